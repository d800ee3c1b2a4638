"""The one place where a user's bytes become text. It imports nothing heavy."""

import codecs
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .._errors import InputError, LimitError
from .._files import Place

MAX_BYTES = 64 * 2**20
UNKNOWN = "\N{REPLACEMENT CHARACTER}"  # for a letter of a code page, which the file does not name
COMMENT_SIGN = r"#(?![A-Z/0]{3,7}[!?]|N/A|NV\b)"
"""A pattern for the # of a comment, but not of a spreadsheet's #REF!, which must not hide a row."""

_PLAIN = {
    **dict.fromkeys("\r\x85\u2028\u2029", "\n"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060", ""),
    **dict.fromkeys([*"\xa0\u202f\u3000\f\v", *map(chr, range(0x2000, 0x200B))], " "),
    **{chr(0xFF10 + digit): str(digit) for digit in range(10)},
}
_DASHES = re.compile("[\u2010-\u2015\u2212]")
_RANGE = re.compile(r"([0-9]{1,9})(?:\s*(?:--?|\.\.|to)\s*([0-9]{1,9}))?")


def limit(most: int, what: str) -> Callable[[int], None]:
    def check(count: int) -> None:
        if count > most:
            raise LimitError(f"there are too many {what}: the limit is {most:,}.")

    return check


def read_text(path: Place) -> str:
    """The file's text, with plain spaces and line ends. Lines keep their numbers."""
    data = read_bytes(path)
    with at(path):
        return decode(data)


def read_bytes(path: Place) -> bytes:
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise LimitError(f"{path}: the file is too large: the limit is {MAX_BYTES >> 20} MB.")
    return data


def decode(data: bytes) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a workbook or an archive, not text. Save it as CSV or as text.")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"the {encoding.upper()} text is damaged. Save it as UTF-8.") from None
        # Windows code pages agree on dashes, quotes and spaces, but not on letters.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
        text = re.sub("[^\0-\x7f\xa0\u2013-\u201e]", UNKNOWN, text)
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("this is not a text file.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
    for character, plain in _PLAIN.items():  # far quicker on a large file than `translate`
        text = text.replace(character, plain)
    pasted = "```" in text or "\x1b" in text  # from Markdown, or from a terminal with its colours
    return re.sub(r"(?m)^```\w*$|\x1b\[[\d;]*[mK]", "", text) if pasted else text


def _encoding(data: bytes) -> str:
    if data[:4] in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):  # it begins with UTF-16's mark
        return "utf-32"
    if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if 4 * abs(even - odd) > len(start):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def plain_dashes(text: str) -> str:
    return text if text.isascii() else _DASHES.sub("-", text)


def interval(text: str) -> tuple[int, int] | None:
    """The ends of "12-14" with any dash, or of a lone "12". None if the text is neither."""
    match = _RANGE.fullmatch(plain_dashes(text).strip())
    return (int(match[1]), int(match[2] or match[1])) if match else None


def integer(text: str) -> int | None:
    """The integer that the text spells, perhaps as 12.0 or 1.2E+01. None if it spells none."""
    if re.fullmatch(r"[-+]?[0-9]{1,9}(\.[0-9]*)?([eE][-+]?0*[0-9])?", text):
        return int(float(text)) if float(text).is_integer() else None
    return None


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put the place before the message of any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        joint = ", " if re.match(r"(line|row|entry) \d", str(error)) else ": "
        raise type(error)(f"{place}{joint}{error}") from None
