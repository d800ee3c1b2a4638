"""What users type or save: text in any encoding, tables, field elements, polynomials and codes.

The Snakefile reads configs through this package, so numpy is imported only when a code is built.
"""

from .elements import parse_elements
from .export import TARGETS, export_code
from .polynomials import cyclic_code
from .reading import parse_code, read_code, read_codes

__all__ = [
    "TARGETS",
    "cyclic_code",
    "export_code",
    "parse_code",
    "parse_elements",
    "read_code",
    "read_codes",
]
