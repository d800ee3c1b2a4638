"""NumPy's .npy files. A pickle is never loaded."""

import io
from math import prod
from tokenize import TokenError

from ..._errors import InputError
from ..draft import Draft, Row, Shape, check_rows
from ..elements import check_entries


def recognises(data: bytes) -> bool:
    return data.startswith(b"\x93NUMPY")


def read(data: bytes) -> Draft:
    import numpy as np
    from numpy.lib import format

    stream = io.BytesIO(data)
    try:
        old = format.read_magic(stream) == (1, 0)
        header = format.read_array_header_1_0 if old else format.read_array_header_2_0
        shape, by_columns, kind = header(stream)
    except (ValueError, SyntaxError, TypeError, TokenError):
        raise InputError("the header of this .npy file is damaged.") from None
    if kind.kind not in "biuf":
        raise InputError(f"the array holds {kind}, not numbers. duadic loads no pickles.")
    if len(shape) != 2 or min(shape) < 0:
        raise InputError(f"a matrix needs rows and columns, not shape {shape}.")
    check_rows(shape[0])
    check_entries(prod(shape))
    if len(body := stream.read()) != prod(shape) * kind.itemsize:
        raise InputError(f"the data are not those of one array of shape {shape}.")
    array = np.frombuffer(body, kind).reshape(shape, order="F" if by_columns else "C")
    values, places = np.unique(
        array.view(np.uint8) if kind.kind == "b" else array, return_inverse=True
    )
    if len(values) > 128:
        raise InputError("the array has more distinct entries than any field that duadic serves.")
    names = np.array([str(value) for value in values.tolist()], dtype=object)
    rows = [Row(i, row) for i, row in enumerate(names[places.reshape(shape)].tolist(), 1)]
    return Draft(rows, unit="row", shapes=[Shape("the header", *shape)])
