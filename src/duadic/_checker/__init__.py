"""The checker: recomputes one certificate, and imports nothing else of duadic."""

from .checker import BadCertificate, Verdict, light_words, verify, work

__all__ = ["BadCertificate", "Verdict", "light_words", "verify", "work"]
