"""The matrices of a text, and which of the words around them belong to each."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from .._errors import InputError
from .account import span
from .draft import COMMAND, COMMENT, TITLE, Choices, Draft, MetadataSource, Texts, check_codes
from .elements import Elements, split_entries, unpacked
from .lines import Line
from .metadata import PARAMETERS, check_prose, parse_command, parse_metadata
from .text import quoted
from .titles import RULE, check_title, is_title

Words = list[tuple[int, str, MetadataSource | None]]  # None for a command that was followed
Parts = Iterator[tuple[Draft, Texts]]

_VECTOR = re.compile(r"(?i)word|(vector|weight|spectr|messag|receiv|syndr|error|poly)(?!.*code)")
_CHANGE = re.compile(r"(?i)(?:exten|punctur|shorten|subcode|(?<!self)(?<!self.)dual)\w*\(")


class Blocks:
    """Notations hand over each matrix and all other text, from the top of the file down."""

    def __init__(self, lines: list[Line], choices: Choices) -> None:
        self.lines, self.choices, self.drafts = lines, choices, list[Draft]()
        self.ahead = Draft()  # the draft of the next matrix
        self.failure = InputError("there is no matrix in this file.")  # unless one is found
        self._words: Words = []
        self._commands: dict[str, str] = {}  # by the name that each defines
        self._size = self._commented = 0

    def add_words(self, line: int, text: str, source: MetadataSource | None = TITLE) -> None:
        self._size += len(text) + 20
        check_prose(self._size)
        typed = source is TITLE and self.lines[line - 1].prompted and not is_title(text)
        self._words.append((line, text, COMMAND if typed else source))

    def open(self, line: int, printed: bool = True) -> Draft:
        """The draft of a matrix that begins here. If `printed`, it may be a command's output."""
        words, draft, self.ahead = self._pending(line), self.ahead, Draft()
        if self.drafts and words:  # what stands below a matrix, before a blank line, is its own
            end = self.drafts[-1].lines[1]
            end = next(filter(self._is_blank, range(end + 1, words[-1][0])), end)
            self._close([word for word in words if word[0] <= end])
            words = [word for word in words if word[0] > end]
        last = max((n for n, _, source in words if source in (COMMAND, None)), default=0)
        said = -1
        for number, text, source in words:
            if source is not None:
                parse_metadata(draft, text, f"line {number}", source)
            if source in (COMMAND, None):
                whole = re.sub(r"\w+", lambda m: f"{m[0]} {self._commands.get(m[0], '')}", text)
                self._commands |= re.findall(r"^(\w+) *:?=(.{0,200})", text)
                if number == last and printed and not self.lines[line - 1].prompted:
                    parse_command(draft, whole, f"line {number}")
            elif number < line and not RULE.fullmatch(text.strip()):
                draft.label = draft.label if number <= said + 1 else text.strip(" #%/:=*")
                draft.aside, said = bool(_VECTOR.search(text)), number
        draft.aside |= said < last
        # Codes with names of their own stay apart, even if they are equal.
        draft.group = draft.label if re.search(r"(?i)\bcode \w\d*\b", draft.label) else "text"
        draft.lines = line, line
        self.drafts.append(draft)
        check_codes(len(self.drafts))
        return draft

    def matrices(self, rows: Texts, cuts: list[int] | None, printed: bool = True) -> Parts:
        """Rows that follow each other, as one matrix or as several. `cuts` are known starts."""
        draft = self.open(rows[0][0], printed)
        for start, end in pairwise([0, *(self._cuts(draft, rows) if cuts is None else cuts), None]):
            part, draft = rows[start:end], self.open(rows[start][0]) if start else draft
            draft.lines = part[0][0], part[-1][0] + part[-1][1].count("\n")
            yield draft, part

    def warn_of_gaps(self, draft: Draft, starts: list[int]) -> None:
        gaps = [b for a, b in pairwise(starts) if any(map(self._is_blank, range(a + 1, b)))]
        if gaps and not len(gaps) == len(starts) - 1 > 1:
            said = "a blank line is not taken to end the matrix. Add a title, or see --lines"
            draft.warnings.append(f"line {gaps[0]}: {said}.")

    def _cuts(self, draft: Draft, rows: Texts) -> list[int]:
        """Blank lines and comments may stand inside a matrix, so they alone do not end it."""
        gaps = [[x for x in self.lines[a[0] : b[0] - 1] if not x.text] for a, b in pairwise(rows)]
        labels = {i: "".join(line.comment for line in gap).strip() for i, gap in enumerate(gaps, 1)}
        labels = {i: label for i, label in labels.items() if label and not RULE.fullmatch(label)}
        for pattern in (PARAMETERS, re.compile(r"(?i)^(?!.*(row|word|part|block|half)).*\bcode\b")):
            if labels and all(map(pattern.search, [draft.label, *labels.values()])):
                return list(labels)
        least = min(map(len, gaps), default=0)
        cuts = [i for i, gap in enumerate(gaps, 1) if len(gap) > least or i in labels]
        with suppress(InputError):
            if cuts and not draft.states_height(len(rows)) and sum(len(t) for _, t in rows) < 2**24:
                entries = [unpacked(split_entries(text), self.choices.q or 2) for _, text in rows]
                parts = [entries[a:b] for a, b in pairwise([0, *cuts, None])]
                if (min(map(len, parts)) > 1 or [*labels] == cuts) and _are_matrices(parts):
                    return cuts
        return []

    def finish(self) -> list[Draft]:
        """The drafts that are codes. A field that one states is that of those below it."""
        if not (filled := [draft for draft in self.drafts if draft.rows or draft.shapes]):
            raise self.failure
        self._close(words := self._pending(len(self.lines)))
        for line, text, source in words:
            changes = "=" in text or not self.lines[line - 1].prompted
            if changes and source in (TITLE, COMMAND) and _CHANGE.search(text):
                raise InputError(f"line {line}: duadic cannot follow {quoted(text)}. See --lines.")
        self.drafts[-1].fields = self.ahead.fields | self.drafts[-1].fields
        self.drafts[-1].relations += self.ahead.relations
        for before, draft in pairwise(self.drafts):
            draft.fields = draft.fields or before.fields
            if draft.order(None) == before.order(None) and not draft.program:
                draft.relations = draft.relations or before.relations
        kept = [draft for draft in filled if not self._is_aside(draft)] or filled
        self._pass_over(kept)
        return kept

    def _pass_over(self, kept: list[Draft]) -> None:
        """Quote the other blocks. What is quoted beside a matrix must not be a damaged row."""
        owner, chosen = kept[0], set(kept)
        for draft in self.drafts:
            if (owner := draft if draft in chosen else owner) is not draft:
                text = self.lines[draft.lines[0] - 1].text
                owner.unread += [*draft.unread, (span(draft.lines), text)]
                if draft.check and not owner.generator and draft.lines < owner.lines:
                    owner.suspect = f"{draft.check} speaks of a parity-check matrix"
        quotes = {place: text for draft in kept for place, text in draft.unread}
        for draft in (draft for draft in kept if draft.rows):
            above = range(draft.lines[0] - 1, 0, -1)
            for side in (above, range(draft.lines[1] + 1, len(self.lines) + 1)):
                number = next((n for n in side if self.lines[n - 1].text), 0)
                text = quotes.get(f"line {number}", "")
                named = re.match(r"[^\W\d][\w ]*[:=]" if side is not above else r"\w+ *:?=", text)
                if text and not (named or _VECTOR.search(text) or self.lines[number - 1].prompted):
                    check_title(number, self.lines[number - 1].text, draft.rows[-1].entries)

    def _is_aside(self, draft: Draft) -> bool:
        """Beside a matrix, a single row is most often a word, and two columns are a table."""
        q = draft.order(self.choices.q) or 2
        first = unpacked(draft.rows[0].entries, q) if draft.rows else []
        wide = len(first) > 2 or draft.transposed
        if draft.states_height(len(draft.rows)) or (len(draft.rows) > 1 and wide):
            return False
        with suppress(InputError):
            return draft.aside or not wide or len(self.drafts) == 1 or not Elements(q).row(first)
        return True

    def _pending(self, line: int) -> Words:
        """The words and comments up to this line that no matrix has yet."""
        for number, _, comment, _ in self.lines[self._commented : line]:
            if comment.strip():
                self.add_words(number, comment, COMMENT)
        words, self._words, self._commented = self._words, [], max(line, self._commented)
        return sorted(words, key=lambda word: word[0])

    def _close(self, words: Words) -> None:
        """What follows a matrix binds no more than a comment."""
        draft = self.drafts[-1]
        for line, text, source in words:
            if source is not None:
                parse_metadata(draft, text, f"line {line}", max(source, COMMENT))
            below = source is TITLE and line <= draft.lines[1] + 1 and not re.search("[:=]", text)
            if below and (f"line {line}", text) in draft.unread[-1:]:
                draft.warnings.append(f"line {line}: {quoted(text)} is not understood.")

    def _is_blank(self, number: int) -> bool:
        return self.lines[number - 1][1:3] == ("", "")


def _are_matrices(parts: list[list[list[str]]]) -> bool:
    """Whether the parts differ in width, or repeat, or each starts its own echelon form."""
    widths = [{len(row) for row in part} for part in parts]
    if len(set().union(*widths)) > 1:
        return max(map(len, widths)) == 1
    zeros = [[[entry in ("0", ".") for entry in row] for row in part] for part in parts]
    stairs = all(row[: i + 1] == [True] * i + [False] for p in zeros for i, row in enumerate(p))
    reduced = any(len(p) > 1 and all(row[: len(p)].count(False) == 1 for row in p) for p in zeros)
    return (stairs and reduced) or (len(parts[0]) > 1 and all(p == parts[0] for p in parts))
