"""Titles and comments: how to tell them from a matrix, and what they state about it."""

import re

from .._errors import InputError, LimitError
from .._limits import MAX_LENGTH
from .draft import Draft, Heading, Line, Relation, Shape, Voice, check_rows
from .elements import is_element, plain_symbols, spelled_out
from .text import COMMENT_SIGN, quoted

MAX_PROSE = 2**20

_COMMENT = re.compile(  # the first sign of a comment that is outside a string
    rf'(?:[^"#%/]++|"(?!#)[^"]{{0,200}}+"|(?!{COMMENT_SIGN}|/[/*]|%).)*+'
    r"(?P<sign>#|%|//|(?P<block>/\*))"
)
_PROMPT = re.compile(r" *(?:gap>|sage:|julia>|\.\.\.\.:|>>>?|>(?= )|In ?\[\d+\]:=?|Out\[\d+\][:=])")
_POWER = r"(\d{1,6})(?: *(?:\^|\*\*|,(?= *\d\))) *(\d))?"
FIELD = re.compile(
    r"(?:\b(?:GF|FiniteField|GaloisField) ?\( *|Finite [Ff]ield .{0,20}of size |\border="
    r"|\bq *(?::=|[:=]) *|(?:\bover (?:GF|F)|\U0001d53d|\bF(?=_))_?\{?"
    r"|\b[Ff]ield(?: size| order)? *[:=] *)" + _POWER
)
PARAMETERS = re.compile(
    r"(?<![\w\[])\[ *([1-9]\d{0,5}) *, *(\d{1,6}) *(?:, *(>=|≥|\\geq?)? *(\d{1,6})"
    r"(?: *(?:--?|\.\.) *(\d{1,6}))? *)?\](?:_\{?(\d{1,2})\b\}?)?"
)
_ROUND = re.compile(r"\((\d{1,4}), ?(\d{1,4}(?:, ?\d{1,4})?)\)(?=[ -](?:\w+ ){0,2}[Cc]ode\b)")
_NAMED = re.compile(
    r"(?i)\b(?:(?:(n|k|d)(?:_?min)?) *:?[=:]|(length|dimension|(?:minimum )distance|minimum weight)"
    r"(?: *[=:]| is| of)?) *(\d{1,6})\b(?! *[-+*^/.]+ *\d)"
)
_SIZE = re.compile(r"\b(\d{1,6}) ?[x\u00d7] ?(\d{1,6})\b(?=.{0,30}(?i:matrix|array))")
CHECK = re.compile(
    r"(?i)check[ _-]*matri|(?:kontroll|pr.f|pruef)matrix|matri\w+ de (?:contr.le?|parit.|paridad)"
    r"|^\W*(?:parity[ _-]*checks?|pcm)\W*$"
)
_RELATED = re.compile(
    r"(?i)dual\b(?<!self.dual)|shorten|punctur|exten[ds]|subcode|\bfrom\b|residual|hull|image"
    r"|concaten|\bbest\b|\bbeats?\b|\bthan\b|\bcf\b|\bsee\b|improv"
)
_TERM = r"(?:\d{1,2} ?\*? ?)?(?P=v)(?:\^\d{1,2})?|\d{1,2}"
_POLYNOMIAL = re.compile(
    r"(?<![\w^])(?:\d{1,2} ?[-+] ?)?(?:\d ?\*? ?)?(?P<v>[^\W\d_])(?:\^\d{1,2})?"
    rf"(?: ?(?:[-+]|= ?-?) ?(?:{_TERM})){{1,14}}(?![\w^])"
)
_LEGEND = re.compile(
    r"(?:^|[,;:(]|with|where|and) *(\d\d?) *= *([a-z\u03b1-\u03c9](?:\^\d+)?(?: ?\+ ?1)?)"
    r"(?= *(?:[,;.)]|and|$))"
)
_AFTERWORD = re.compile(r"(?i)^(last modified|time|true|false|where)\b|^\W*$")
_ADJECTIVES = {"binary": 2, "ternary": 3, "quaternary": 4}


def split_lines(text: str) -> list[Line]:
    """The lines, with comments set apart, prompts dropped and GAP's continued lines joined."""
    check_rows(text.count("\n"))
    lines, pending, opened = [], [], 0
    for number, line in enumerate(text.split("\n"), 1):
        comment = ""
        if opened or "#" in line or "%" in line or "/" in line:
            line, comment, still = _uncommented(line, bool(opened))
            opened = (opened or number) if still else 0
        if prompt := _PROMPT.match(line):
            line = line[prompt.end() :]
        if line.endswith("\\") and not line.endswith("\\\\"):
            pending.append(line[:-1])
            continue
        lines.append(Line(number - len(pending), "".join([*pending, line]).strip(), comment))
        pending = []
    if opened:
        raise InputError(f"line {opened}: this comment is not closed.")
    if pending:
        raise InputError(f"line {number}: the line is continued, but nothing follows.")
    return lines


def _uncommented(line: str, inside: bool) -> tuple[str, str, bool]:
    kept, comments, place = list[str](), list[str](), 0
    for _ in range(1000):
        if inside:
            if (end := line.find("*/", place)) < 0:
                return "".join(kept), " ".join([*comments, line[place:]]), True
            comments.append(line[place:end])
            place, inside = end + 2, False
        if not (found := _COMMENT.match(line, place)):
            return "".join([*kept, line[place:]]), " ".join(comments), False
        kept.append(line[place : found.start("sign")])
        place, inside = found.end(), bool(found["block"])
        if not inside:
            return "".join(kept), " ".join([*comments, line[place:]]), False
    raise LimitError("a line has too many comments.")


def has_words(text: str) -> bool:
    """Whether there is a word that cannot be a row of field elements."""
    words = re.finditer(r"(?<![\w\\])[^\W\d]{3,}\b", plain_symbols(text[:2000]))
    return any(spelled_out(word[0]) is None for word in words)


def is_check_name(name: str) -> bool:
    return bool(re.fullmatch(r"(?i)(parity)?_?check_?(mat(rix)?)?|pcm", name.replace(" ", "")))


def hear_name(draft: Draft, name: str, place: str) -> None:
    """The name of a matrix, as in `H = ...`."""
    if is_check_name(name):
        draft.check = place
    elif re.fullmatch(r"H(?![a-z]{2})\w*|h\d*|(?i:.*(parity|check).*)", name):
        draft.suspect = f"{place}: the matrix is named {name}"


def hear_comments(draft: Draft, lines: list[Line]) -> None:
    for line in lines:
        if line.comment:
            hear(draft, line.comment, f"line {line.number}", Voice.COMMENT)


def check_prose(size: int, place: str) -> None:
    if size > MAX_PROSE:
        raise LimitError(f"{place}: the limit for titles and comments is {MAX_PROSE >> 20} MB.")


def hear(draft: Draft, text: str, place: str, voice: Voice = Voice.TITLE) -> str:
    """Record what the words state, and return the rest of them."""
    draft.prose += len(text) + 20
    check_prose(draft.prose, place)
    text = re.sub(r"\\(?:mathbb|mathrm|mathbf|text) ?\{?(GF|F|Z)\}?", r"\1", plain_symbols(text))
    text = " ".join(text.replace("$", "").split())
    firm = voice is not Voice.COMMENT and not _RELATED.search(text)
    _hear_meaning(draft, text, place, voice)
    _hear_field(draft, text, place, voice)
    text = _ROUND.sub(r"[\1,\2]", text) if "^" not in text else text
    for n, k, least, low, high, order in PARAMETERS.findall(text):
        distance = (int(low), MAX_LENGTH if least else int(high or low)) if low else None
        if int(k) <= int(n):
            sure = firm and bool(low or re.search(r"(?i)code|param|^\[", text))
            draft.headings.append(Heading(place, int(n), int(k), distance, sure))
        if order:
            draft.state_field(int(order), place, voice)
    if named := {(a or b).lower(): int(value) for a, b, value in _NAMED.findall(text)}:
        n, k = named.get("n", named.get("length")), named.get("k", named.get("dimension"))
        d = named.get("d", named.get("minimum distance", named.get("minimum weight")))
        sure = firm and ("n" not in named or k is not None)  # a lone n may be a circulant's order
        draft.headings.append(Heading(place, n, k, (d, d) if d else None, sure))
    if size := _SIZE.search(text):
        draft.shapes.append(Shape(place, int(size[1]), int(size[2]), firm and not size.start()))
    if "=" in text and "^" in text:
        text = _POLYNOMIAL.sub(" ", text)
    for pattern in (PARAMETERS, _NAMED, _SIZE, FIELD, _LEGEND):
        text = pattern.sub(" ", text)
    return text


def _hear_meaning(draft: Draft, text: str, place: str, voice: Voice) -> None:
    generator = re.search(r"(?i)generat\w+[ _-]*matri|^generators?\W*$", text)
    if not CHECK.search(text):
        if generator:
            draft.generator = place
        elif re.search(
            r"(?i)\bparity(?![ -]+(check )?(code|bit))|\bH *[:=]|^H$|\b(matrix|dual) H\b", text
        ):
            draft.suspect = f"{place}: the words may describe a parity-check matrix"
    elif voice is Voice.COMMENT:
        draft.suspect = f"{place}: a comment speaks of a parity-check matrix"
    else:
        draft.check = place
        if generator or re.search(r"(?i)\bnot\b|\bdual\b(?<!self.dual)", text):
            draft.generator = place
    if re.search(r"\bI(?:_?\{?\w{1,3}\}?)? ?(?:\||\\mid)", text):
        draft.partial = place
    for pattern, doubt in (
        (r"transpos|\^\{?(?:T\b|\\top)|columns (?:are|span|gen)|as columns", "its rows"),
        (r"\badditive\b", "all multiples of its rows"),
        (r"(?<!self.)\bdual (?:code )?of (?:this|the (?:following|matrix|rows))", "its own rows"),
    ):
        if found := re.search(pattern, text, re.IGNORECASE):
            draft.warnings.append(
                f"{place}: despite '{found[0]}', the matrix is read as written, by {doubt}."
            )


def _hear_field(draft: Draft, text: str, place: str, voice: Voice) -> None:
    for found in FIELD.finditer(text):
        draft.state_field(int(found[1]) ** int(found[2] or 1), place, voice)
    for word in re.findall(r"\b(?:binary|ternary|quaternary)\b", text.lower()):
        draft.adjectives[_ADJECTIVES[word]] = place
    ring = re.search(r"\bover (?:the ring )?[Z\u2124][_/]?\{?(\d{1,3})", text)
    if ring and any(int(ring[1]) % d == 0 for d in range(2, int(ring[1]))):
        message = f"{place}: the integers modulo {ring[1]} are no field."
        if voice is not Voice.COMMENT and not _RELATED.search(text):
            raise InputError(message)
        draft.warnings.append(message)
    draft.equalities += [(place, a, b.replace(" ", "")) for a, b in _LEGEND.findall(text)]
    for found in _POLYNOMIAL.finditer(text) if "^" in text else ():
        before = text[max(0, found.start() - 40) : found.start()]
        of_code = re.search(
            r"(?i)(generat\w+|check) poly\w*\W*(is )?$|\b[gh]\w?(\(.\))? ?= ?$", before
        )
        firm = re.search(r"(?i)(primitive|irreducible|minimal|defining|modulus|root|/ ?\()", before)
        if "^" in found[0] and not of_code and (firm or "=" in found[0] or FIELD.search(text)):
            draft.relations.append(Relation(place, found[0], bool(firm or "=" in found[0])))


def hear_after(draft: Draft, line: Line, row: list[str], strict: bool) -> None:
    """Words below a matrix should state facts about it. Others may say what to do with it."""
    rest = hear(draft, line.text, f"line {line.number}")
    check_title(line.number, rest, row)
    if rest == " ".join(line.text.split()) and not _AFTERWORD.search(line.text):
        message = (
            f"line {line.number}: {quoted(line.text)} follows the matrix, and is not understood."
        )
        if strict:
            raise InputError(f"{message} Put # before a comment.")
        draft.warnings.append(message)


def check_title(line: int, rest: str, row: list[str]) -> None:
    """A damaged row must not pass for a title, since the code would silently shrink."""
    words = re.findall(r"""[^\s,;|&"'=:\[\]()]+""", rest)
    if len(row) == 1:
        size = len(row[0])
        digits = (sum(map(str.isdecimal, word)) for word in words)
        alike = size > 2 and any(size - 1 <= count <= size for count in digits if count > 2)
    else:
        entries = sum(is_element(w) or (len(w) > 2 and bool(spelled_out(w))) for w in words)
        alike = len(words) - len(row) <= 2 and entries >= max(2, len(row) - 1)
        alike |= len(words) == len(row) and any(re.fullmatch(r"[01]{3,}", word) for word in words)
    if alike:
        raise InputError(
            f"line {line}: this may be a title or a row. Put # before a title, "
            "or only entries in a row."
        )
