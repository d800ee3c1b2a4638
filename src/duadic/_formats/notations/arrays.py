"""NumPy's .npy and .npz files, and SciPy's sparse matrices in .npz. A pickle is never loaded."""

import io
import zipfile
import zlib
from functools import lru_cache
from math import prod
from tokenize import TokenError
from typing import Any

from ..._errors import InputError, LimitError
from ..draft import Draft, Row, Shape, check_codes, check_rows
from ..elements import check_entries
from ..text import MAX_BYTES, limit, quoted
from .records import codes_in


def recognises(data: bytes) -> bool:
    name = data[30 : 30 + int.from_bytes(data[26:28], "little")]  # of an archive's first member
    return data[:6] == b"\x93NUMPY" or (data[:4] == b"PK\x03\x04" and name[-4:] == b".npy")


def read(data: bytes) -> list[Draft]:
    if not data.startswith(b"PK"):
        return [_dense(_array(data), "NumPy")]
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_codes(len(members := archive.infolist()))
            limit(2 * MAX_BYTES, "unpacked bytes")(sum(member.file_size for member in members))
            arrays = {member.filename[:-4]: _array(archive.read(member)) for member in members}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError("this .npz file is damaged.") from None
    if {"format", "shape", "data"} <= arrays.keys():
        return [_dense(_from_sparse(arrays), "SciPy, sparse")]
    check_entries(sum(array.size for array in arrays.values()))
    return list(codes_in({key: array.tolist() for key, array in arrays.items()}, Draft(unit="row")))


def _array(data: bytes) -> Any:
    import numpy as np

    stream = io.BytesIO(data)
    try:
        old = (reader := np.lib.format).read_magic(stream) == (1, 0)
        header = reader.read_array_header_1_0 if old else reader.read_array_header_2_0
        shape, by_columns, kind = header(stream)
    except (ValueError, SyntaxError, TypeError, TokenError):
        raise InputError("the header of this .npy file is damaged.") from None
    if kind.kind not in "biufSU" or not kind.itemsize:
        raise InputError(f"the array holds {kind}, not numbers. duadic loads no pickles.")
    check_entries(prod(max(size, 1) for size in shape))
    if min(shape, default=0) < 0 or len(body := stream.read()) != prod(shape) * kind.itemsize:
        raise InputError(f"the data are not those of one array of shape {shape}.")
    array = np.frombuffer(body, kind).reshape(shape, order="F" if by_columns else "C")
    return array.view(np.uint8) if kind.kind == "b" else array


def _from_sparse(arrays: dict[str, Any]) -> Any:
    import numpy as np

    layout = str(arrays["format"].tolist()).removeprefix("b'").rstrip("'")
    if layout not in ("csr", "csc", "coo"):
        raise InputError(f"the sparse format {quoted(layout)} is not read. Save it as csr.")
    try:
        height, width = arrays["shape"].tolist()
        check_entries(max(height, 1) * max(width, 1))
        if layout == "coo":
            places = [*arrays["coords"]] if "coords" in arrays else [arrays["row"], arrays["col"]]
        else:
            counts = np.diff(arrays["indptr"])
            check_entries(int(np.abs(counts.astype(float)).sum()))
            places = [np.repeat(np.arange(len(counts)), counts), arrays["indices"]]
        flat = np.ravel_multi_index(places[:: -1 if layout == "csc" else 1], (height, width))
        sums = np.bincount(flat, arrays["data"], height * width)  # SciPy adds repeated entries
    except LimitError:
        raise
    except (KeyError, TypeError, ValueError):
        raise InputError("the arrays of this sparse matrix do not fit together.") from None
    return sums.reshape(height, width)


def _dense(array: Any, origin: str) -> Draft:
    if array.ndim != 2:
        raise InputError(f"a matrix needs rows and columns, not shape {array.shape}.")
    check_rows(len(array))
    name = lru_cache(256)(str)
    rows = [Row(i, [*map(name, row.tolist())]) for i, row in enumerate(array, 1)]
    return Draft(rows, origin=origin, unit="row", shapes=[Shape("the header", *array.shape)])
