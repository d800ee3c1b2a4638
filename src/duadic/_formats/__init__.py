"""What users type or save: text in any encoding, tables, field elements, polynomials and codes.

The Snakefile reads configs through this package, so numpy is imported only when a code is built.
"""

from .elements import parse_elements as parse_elements
from .export import TARGETS as TARGETS
from .export import export_code as export_code
from .polynomials import cyclic_code as cyclic_code
from .reading import parse_code as parse_code
from .reading import read_code as read_code
from .reading import read_codes as read_codes
