"""What titles, comments and commands state about a matrix. The rest of them is quoted."""

import re

from .._errors import InputError
from .._limits import MAX_LENGTH, is_prime
from .draft import COMMAND, COMMENT, TITLE, Draft, Heading, MetadataSource, Relation, Shape
from .elements import plain_symbols
from .text import limit

check_prose = limit(2**20, "characters in titles and comments")

FIELD = re.compile(
    r"(?:\b(?:GF|FiniteField|GaloisField) ?\( *|Finite [Ff]ield .{0,20}of size |\border="
    r"|\bq *(?::=|[:=]) *|(?:\bover (?:GF|F)|\U0001d53d|\bF(?=_))_?\{?"
    r"|\b[Ff]ield(?: size| order)? *[:=] *)(\d{1,6})(?: *(?:\^|\*\*|,(?= *\d\))) *(\d))?"
)
PARAMETERS = re.compile(
    r"(?<![\w\[])\[ *([1-9]\d{0,5}) *, *(\d{1,6}) *(?:, *(>=|≥|\\geq?)? *(\d{1,6})"
    r"(?: *(?:--?|\.\.) *(\d{1,6}))? *)?(?:; \d+)?\](?:_\{?(\d{1,2})\b\}?)?"
)
_ROUND = re.compile(r"\((\d{1,4}), ?(\d{1,4}(?:, ?\d{1,4})?)\)(?=[ -](?:\w+ ){0,2}[Cc]ode\b)")
_NAMED = re.compile(
    r"(?i)\b(?:(?:(n|k|d)(?:_?min)?) *:?[=:]|(length|dimension|(?:minimum )distance|minimum weight)"
    r"(?: *[=:]| is| of)?) *(\d{1,6})\b(?! *[-+*^/.]+ *\d)"
)
_SIZE = re.compile(r"^(\d{1,6}) ?[x\u00d7] ?(\d{1,6})\b(?=.{0,30}(?i:matrix|array))")
_Q_EXTENSION = re.compile(r"^\? ?(\d{1,6}) (\d{1,6}) ([2-9]|\d\d)\b")
_CHECK = re.compile(
    r"(?i)check[ _-]*mat(?:ri\w*|\b)|(?:kontroll|pr.f|pruef)matrix"
    r"|matri\w+ de (?:contr.le?|parit.|paridad)|^\W*(?:parity[ _-]*checks?|pcm)\W*$"
)
_RELATED = re.compile(
    r"(?i)dual\b(?<!self.dual)|shorten|punctur|exten[ds]|subcode|\bfrom\b|residual|hull|image"
    r"|concaten|\bbest\b|\bbeats?\b|\bthan\b|\bcf\b|\bsee\b|improv"
)
_RING = re.compile(
    r"(over (?:the )?(?:[Rr]ing (?:of )?)?)?(?:\b[Z\u2124][_/]?\{?|\b(?:Integer\w*|Zmod\w*) ?\("
    r"|[Ii]ntegers mod(?:ulo)? )(\d{1,3})"
)
_TERM = r"(?:\d{1,2} ?\*? ?)?(?P=v)(?:\^\d{1,2})?|\d{1,2}"
_POLYNOMIAL = re.compile(
    r"(?<![\w^])(?:\d{1,2} ?[-+] ?)?(?:\d ?\*? ?)?(?P<v>[^\W\d_])(?:\^\d{1,2})?"
    rf"(?: ?(?:[-+]|= ?-?) ?(?:{_TERM})){{1,14}}(?![\w^])"
)
_MODULUS = re.compile(
    r"(?i)(?:(?:prim(?:itive)?|irreducible|field|reduction)[ _.]*poly\w*|modulus)(?: is)?[ :=]*"
    r"(?:(0x[\da-f]+|0[bo]\d+|[1-9]\d*)\b(?! ?[-+*^a-z]\b| ?[-+*]))?"
)
_LEGEND = re.compile(
    r"(?:^|[,;:(]|with|where|and) *(\d\d?) *= *([a-z\u03b1-\u03c9](?:\^\d+)?(?: ?\+ ?1)?)"
    r"(?= *(?:[,;.)]|and|$))"
)
_FILLER = re.compile(
    r"(?i)\b(?:an?|the|of|over|with|where|linear|code|generator|matrix|G)\b|[^\w+?]"
)
_ADJECTIVES = {"binary": 2, "ternary": 3, "quaternary": 4}


def is_check_name(name: str) -> bool:
    return bool(re.fullmatch(r"(?i)(parity)?_?check_?(mat(rix)?)?|pcm", name.replace(" ", "")))


def parse_name(draft: Draft, name: str, place: str) -> None:
    """The name of a matrix, as in `H = ...`."""
    if is_check_name(name):
        draft.check = place
    elif re.fullmatch(r"H(?![a-z]{2})\w*|h(\d*|[xz])|(?i:.*(parity|check).*)|\w+_H", name):
        draft.suspect = f"{place}: the matrix is named {name}"


def parse_command(draft: Draft, command: str, place: str) -> None:
    """The command whose output is the matrix."""
    if re.search(r"(?i)transpos|\.T\b", command):
        draft.sideways = place
    if re.search(r"(?i)gen(erator)?_?mat", command):
        draft.check = draft.suspect = ""
    elif _CHECK.search(command) and not re.search(r"(?i)dual|kernel|null|linearcode", command):
        draft.check, draft.generator = place, ""
        draft.unread = [quote for quote in draft.unread if quote[0] != place]
    else:
        for name in re.findall(r"\w+", command):
            parse_name(draft, name, place)


def without_facts(text: str) -> str:
    text = _plain(text)
    text = _POLYNOMIAL.sub(" ", text) if "=" in text and "^" in text else text
    for pattern in (PARAMETERS, _NAMED, _SIZE, _Q_EXTENSION, FIELD, _LEGEND):
        text = pattern.sub(" ", text)
    return text


def _plain(text: str) -> str:
    text = re.sub(r"\\(?:mathbb|mathrm|mathbf|text) ?\{?(GF|F|Z)\}?", r"\1", plain_symbols(text))
    return " ".join(text.replace("$", "").split())


def parse_metadata(draft: Draft, words: str, place: str, source: MetadataSource = TITLE) -> None:
    draft.prose += len(words) + 20
    check_prose(draft.prose)
    text = _plain(words)
    firm = source < COMMENT and not _RELATED.search(text)
    if source is not COMMAND:
        _parse_kind(draft, text, place, source)
    _parse_field(draft, text, place, source)
    rest = _parse_modulus(draft, text, place, source)
    text = _ROUND.sub(r"[\1,\2]", text) if "^" not in text else text
    for n, k, least, low, high, order in PARAMETERS.findall(text):
        distance = (int(low), MAX_LENGTH if least else int(high or low)) if low else None
        if int(k) <= int(n):
            sure = firm and bool(low or re.search(r"(?i)code|param|^\[", text))
            draft.headings.append(Heading(place, int(n), int(k), distance, sure))
        if order:
            draft.state_field(int(order), place, source)
    if named := {(a or b).lower(): int(value) for a, b, value in _NAMED.findall(text)}:
        n, k = named.get("n", named.get("length")), named.get("k", named.get("dimension"))
        d = named.get("d", named.get("minimum distance", named.get("minimum weight")))
        sure = firm and ("n" not in named or k is not None)  # a lone n may be a circulant's order
        draft.headings.append(Heading(place, n, k, (d, d) if d else None, sure))
    if size := (firm and _SIZE.match(text)) or (source is TITLE and _Q_EXTENSION.match(text)):
        draft.shapes.append(Shape(place, int(size[1]), int(size[2])))
        if size.re is _Q_EXTENSION:
            draft.state_field(int(size[3]), place)
    if _FILLER.sub("", without_facts(rest)) and draft.check != place:
        draft.unread.append((place, words.strip()))


def _parse_kind(draft: Draft, text: str, place: str, source: MetadataSource) -> None:
    generator = re.search(r"(?i)generat\w+[ _-]*matri|^generators?\W*$", text)
    if _CHECK.search(text):
        if source < COMMENT or re.match(r"(?i)\W*(this )?is (a|the|its) [\w-]* ?check", text):
            doubt = generator or re.search(r"(?i)\bnot?\b|omit|\bdual\b(?<!self.dual)", text)
            draft.check, draft.generator = place, place if doubt else ""
        elif not draft.generator:
            draft.suspect = f"{place}: a comment speaks of a parity-check matrix"
    elif generator and not (draft.check and source is COMMENT):  # the nearer title decides
        draft.suspect = draft.check and f"{draft.check} speaks of a parity-check matrix"
        draft.check, draft.generator = "", place
    elif re.search(r"(?i)\bparity(?![ -]+(check )?(code|bit))|\bH *[:=]|^H$|\w [(]?H\b", text):
        draft.suspect = f"{place}: the words may describe a parity-check matrix"
    if name := source is TITLE and re.fullmatch(r"(\w+) ?[:=]+", text):
        parse_name(draft, name[1], place)
    if re.search(r"\bI(_?\{?\w{1,3}\}?)? ?(\||\\mid|[,:] ?[A-Z]\b)|(?i:identity|systematic"
                 r"|right[ -]\w* ?(half|part|block)|redundan|parity part)", text):  # fmt: skip
        draft.partial = place
    if re.search(r"(?i)transpos|\^\{?(T\b|\\top)|column(?!s? ?[:=]? ?\d)(?<!\d column)", text):
        draft.sideways = place
    if re.search(r"(?i)(?<!self.)\bdual (code )?of (this|the (fol|mat|row))", text):
        draft.suspect = f"{place}: the words speak of the dual code"
    if re.search(r"(?i)\badditive\b", text):
        draft.warnings.append(f"{place}: despite 'additive', all multiples of the rows are taken.")


def _parse_field(draft: Draft, text: str, place: str, source: MetadataSource) -> None:
    for found in FIELD.finditer(text):
        draft.state_field(int(found[1]) ** int(found[2] or 1), place, source)
    for word in re.findall(r"\b(?:binary|ternary|quaternary)\b", text.lower()):
        draft.adjectives[_ADJECTIVES[word]] = place
    for over, order in _RING.findall(text):
        if int(order) > 3 and not is_prime(int(order)):
            message = f"{place}: the integers modulo {order} are no field."
            if over and source < COMMENT and not _RELATED.search(text):
                raise InputError(message)
            draft.warnings.append(message)
    draft.equalities += [(place, a, b.replace(" ", "")) for a, b in _LEGEND.findall(text)]


def _parse_modulus(draft: Draft, text: str, place: str, source: MetadataSource) -> str:
    """Record each polynomial that is the field's, not the code's. Return the other words."""
    rest, cyclic = text, re.search(r"(?i)cyclic|twisted|circulant|BCH|Goppa|\bQ[CT]\b|CRC", text)
    polynomials = [m for m in _POLYNOMIAL.finditer(text) if "^" in m[0]] if "^" in text else []
    for found in polynomials:
        before = text[max(0, found.start() - 60) : found.start()]
        of_code = r"(?i)(generat\w+|check) poly\w*\W*(is )?$|\b[gh]\w?(\(.\))? ?= ?$"
        spans = re.search(r"(?i)generat\w+( by)? (?!.*root)([\w<(]++ ?){0,4}$", before)
        if re.search(of_code, before) or (spans and (cyclic or "code" in before.lower())):
            continue
        tied = re.search(r"(?i)(primitive|irreducible|minimal|field) (pol|el)|modulus|root", before)
        named = tied or "=" in found[0] or re.search(r"(?i)primitive|defining|/ ?[(<]", before)
        if named or FIELD.search(text):
            doubtful = bool(cyclic and not tied and "=" not in found[0])
            firm = bool(named and source < COMMENT and not doubtful and found[0][-2:] != "-1")
            draft.relations.append(Relation(place, found[0], firm, doubtful))
            rest = rest if doubtful else _MODULUS.sub("", rest.replace(found[0], ""))
    if not polynomials and (said := _MODULUS.search(text)) and "conway" not in text.lower():
        number = "0o" * ("octal" in text.lower()) + (said[1] or text[said.end() :] or "?")
        draft.relations.append(Relation(place, number, firm=False))
        rest = text.replace(said[0], "") if said[1] else text
    return rest
