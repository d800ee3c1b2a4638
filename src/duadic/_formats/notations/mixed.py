"""Text in which matrices stand among titles, prompts, statements and whatever else."""

import re

from ..._errors import InputError
from ..blocks import Blocks
from ..draft import Choices, Draft
from ..lines import Line
from ..titles import has_list, with_lone_headings
from . import latex, rows
from .programs.parser import Parser

_HIDDEN = re.compile(r"<an? [^<>]{0,80}(vector|matrix)[^<>]{0,80}>")


def read(lines: list[Line], choices: Choices) -> list[Draft]:
    blocks = Blocks(with_lone_headings(lines), choices)
    if latex.recognises(lines):
        return latex.read(blocks)
    parser, done = Parser(blocks) if any(has_list(line.text) for line in lines) else None, 0
    for number, text, _, _ in lines:
        if number <= done or not text or (done := rows.read(blocks, number - 1)) >= number:
            continue
        if hidden := "<" in text and _HIDDEN.search(text):
            blocks.failure = InputError(f"line {number}: GAP hides the entries. Try Print(G).")
        if parser and not (hidden or rows.is_announced(lines, number)):
            done = parser.statements(number)
        else:
            blocks.add_words(number, text)
    if parser:
        parser.fill_drafts()
    return blocks.finish()
