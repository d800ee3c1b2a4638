"""A config file as YAML: its values, and the line of each."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, ClassVar, NamedTuple

import yaml

from .._errors import InputError, LimitError
from .._files import Place
from .._formats.text import UNKNOWN, at, line_at, quoted, read_text

Route = Sequence[str | int]
"""The keys and list places that lead to a value."""

MAX_DEPTH = 64
MAX_VALUES = 50_000
MAX_CHARACTERS = 1_000_000
"""An alias counts as all that it stands for, since whatever reads the values walks through it."""

_NO_PROSE = re.compile(
    r".*:|\s*([-\[{%]|\w+\s*=|\w+_\w+|[a-z]+( +\S+)?$|(?i:\w+ +(\d+|true|false)$))"
)


def read_config(path: Place) -> dict[str, Any]:
    """The keys and values of a config file, in any encoding and below any title."""
    text = read_text(path)
    with at(path):
        root = _compose(text)
        if root is None:
            raise InputError("the file is empty. A study needs cases or proofs.")
        if not isinstance(root, yaml.MappingNode):
            raise InputError(f"line {root.start_mark.line + 1}: a config is lines of 'key: value'.")
        try:
            return dict(_Loader("").construct_document(root))
        except yaml.YAMLError as error:
            raise _explained(error, text) from None


def line_of(path: Place, route: Route) -> int | None:
    """The line of the value, or of the nearest value that holds it."""
    node, line = _compose(read_text(path)), None
    for step in route:
        if isinstance(node, yaml.SequenceNode) and isinstance(step, int) and step < len(node.value):
            node = node.value[step]
            line = node.start_mark.line + 1
        elif isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if plain_key(key.value) == step:
                    node, line = value, key.start_mark.line + 1
                    break
    return line


def check_inline(value: Any) -> None:
    """Hold text such as `[3, 5]`, which is read as YAML in its turn, to the limits of a file."""
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            check_inline(item)
    elif isinstance(value, str) and re.search(r"[*\[{]|[-?] +[-?] ", value):
        with suppress(yaml.YAMLError):
            yaml.compose(value, _Bounded)


def plain_key(key: object) -> str:
    return re.sub(r"[\s_-]+", "_", str(key).strip().casefold())


class _Extent(NamedTuple):
    """The size of a value with its aliases written out."""

    depth: int
    values: int
    characters: int


class _Bounded(yaml.SafeLoader):
    """Stops at the first value that is too deep, too large or part of itself."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._extents: dict[Any, _Extent] = {}
        self._level = self._values = self._characters = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        event = self.peek_event()
        line, before = event.start_mark.line + 1, (self._values, self._characters)
        if isinstance(event, yaml.AliasEvent):
            node = super().compose_node(parent, index)
            if node not in self._extents:
                raise LimitError(f"line {line}: the alias *{event.anchor} is part of itself.")
            self._count(self._extents[node], line)
            return node
        self._count(_Extent(1, 1, len(getattr(event, "value", ""))), line)
        self._level += 1
        node = super().compose_node(parent, index)
        self._level -= 1
        depth = 1 + max((self._extents[part].depth for part in _parts(node)), default=0)
        self._extents[node] = _Extent(depth, self._values - before[0], self._characters - before[1])
        return node

    def _count(self, extent: _Extent, line: int) -> None:
        self._values += extent.values
        self._characters += extent.characters
        if self._level + extent.depth > MAX_DEPTH:
            raise LimitError(f"line {line}: values are nested too deep: the limit is {MAX_DEPTH}.")
        if self._values > MAX_VALUES or self._characters > MAX_CHARACTERS:
            raise LimitError(
                f"line {line}: there is too much here, with every alias written out: the limit is "
                f"{MAX_VALUES:,} values and {MAX_CHARACTERS:,} characters."
            )


def _parts(node: Any) -> list[yaml.Node]:
    if isinstance(node, yaml.MappingNode):
        return [part for pair in node.value for part in pair]
    return node.value if isinstance(node, yaml.SequenceNode) else []


class _Loader(_Bounded):
    """YAML without its surprises: 011 is not nine, 1:30 is not ninety, and a date stays text."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]

    def compose_scalar_node(self, anchor: Any) -> yaml.ScalarNode:
        node = super().compose_scalar_node(anchor)
        if UNKNOWN in node.value:
            raise InputError(
                f"line {node.start_mark.line + 1}: a letter here is in an unknown encoding. "
                "Save the file as UTF-8."
            )
        return node

    def compose_mapping_node(self, anchor: Any) -> yaml.MappingNode:
        node = super().compose_mapping_node(anchor)
        lines: dict[str, int] = {}
        for key, _ in node.value:
            name, line = plain_key(key.value), key.start_mark.line + 1
            if name in lines:
                raise InputError(f"line {line}: the key {name} is already on line {lines[name]}.")
            lines[name] = line
        return node

    def construct_object(self, node: yaml.Node, deep: bool = False) -> Any:
        try:
            return super().construct_object(node, deep)
        except InputError:
            raise
        except (ValueError, LookupError, AttributeError):  # from a tag, as in `!!int many`
            line, kind = node.start_mark.line + 1, node.tag.rpartition(":")[2]
            raise InputError(f"line {line}: {quoted(node.value)} is no {kind}.") from None


for _tag, _pattern in {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"0|-?[1-9][0-9]{0,30}",
    "float": r"-?[0-9]+\.[0-9]*[1-9]",
    "merge": r"<<",
}.items():
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"(?:{_pattern})$"), None)


@lru_cache(1)  # an error's line is looked up in the file that was just read
def _compose(text: str) -> yaml.Node | None:
    if len(text) > MAX_CHARACTERS:
        raise LimitError(f"the file is too large: the limit is {MAX_CHARACTERS:,} characters.")
    # YAML allows a tab only inside quotes, where it is rare. Indenting with one stays an error.
    text = "\n".join(line.rstrip(" \t") for line in _without_title(text).split("\n"))
    text = re.sub(r"(?<=\S) *\t[ \t]*", " ", text)
    try:
        return yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        raise _explained(error, text) from None


def _without_title(text: str) -> str:
    """Blank the lines of prose above the first key. A key that lacks its colon is no prose."""
    lines = text.split("\n")
    for number, line in enumerate(lines):
        if re.match(r"\s*(#|$)", line):
            continue
        if _NO_PROSE.match(line):
            return "\n".join(lines)
        lines[number] = ""
    return text


def _explained(error: yaml.YAMLError, text: str) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        line = line_at(text, getattr(error, "position", 0))
        return InputError(f"line {line}: YAML allows no control character.")
    line, problem = error.problem_mark.line + 1, str(error.problem)
    if "'\\t'" in problem:
        problem = "indent with spaces, not tabs"
    elif error.context_mark and error.context_mark.line + 1 != line:
        problem += f" ({error.context} from line {error.context_mark.line + 1})"
    return InputError(f"line {line}: this is not valid YAML: {problem}.")
