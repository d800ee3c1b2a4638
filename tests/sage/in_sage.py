"""Run a JSON list of texts as Sage would, and print what each has made of the code C."""

import json
import sys

import passagemath_modules
from sage.repl.preparse import preparse_file


def number(x):
    """An element's coefficients over the prime field are its digits."""
    over = x.parent()
    digits = x.polynomial().list() if over.degree() > 1 else [x]
    return sum(int(digit) * int(over.characteristic()) ** i for i, digit in enumerate(digits))


def described(text):
    scope = dict(vars(passagemath_modules))
    exec(preparse_file(text), scope)
    code = scope["C"]
    rows = code.generator_matrix().echelon_form().rows()
    return {
        "q": int(code.base_field().order()),
        "length": int(code.length()),
        "echelon": [list(map(number, row)) for row in rows],
        "printed": code.generator_matrix().str(),
    }


print(json.dumps(list(map(described, json.load(sys.stdin)))))
