"""The checker: recomputes one certificate, and imports nothing else of duadic."""

from .checker import BadCertificate, Verdict
from .extras import covering_fault, light_words, verify, work

__all__ = ["BadCertificate", "Verdict", "covering_fault", "light_words", "verify", "work"]
