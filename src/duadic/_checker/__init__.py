"""The checker: recomputes one certificate, and imports nothing else of duadic."""

from .checker import VERSION, BadCertificate, CheckerError, Verdict, verify
from .extras import covering_fault, light_words, work

__all__ = [
    "VERSION",
    "BadCertificate",
    "CheckerError",
    "Verdict",
    "covering_fault",
    "light_words",
    "verify",
    "work",
]
