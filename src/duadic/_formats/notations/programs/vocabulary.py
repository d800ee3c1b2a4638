"""What the functions and operators of a program do to its field and its matrix."""

import re
from collections.abc import Sequence

from ...._errors import InputError
from ...draft import Draft, Heading, Row, Shape
from .fields import FieldWords
from .lists import lines_of, one_row, unshaped
from .values import Answer, Data, Field, Formula, Listed, Matrix, Options, Power, Space, Value

_WEIGHTS = re.compile(r"(verify)?min(imum|imal)?(dist|weight|word).*|weight(distr|enum).*|spectrum")
_QUERIES = re.compile(
    r"(is|has|set(seed|verbose|columns|nthreads)|print|show|disp|view|number|random).*|loadpackage"
    r"|(monomial|permutation)?(automorphism)?group.*|order|size|cardinality|factored.*|len|length"
    r"|wordlength|dim|dimension|(matrix)?rank(mat)?|n(rows|cols)|shape|redundancy|coveringradius|cputime"
    r"|gf(rank|weight)|parameters|type|str|latex|dualweightdistribution|fprintf|(bklc|bdlc).*bound|realtime"
    r"|(en|de)code.*|codeword.*|syndrome.*|(hamming)?weight|support|write.*|save.*|powerstructure"
)
_CONSTRUCTIONS = re.compile(r"code|exten|punctur|shorten|sub|dual|sum|augm|expurg|constr|hull|conc")
_TRUTHS = Formula("true"), Formula("false")
_HARMLESS_OPTIONS = {"dtype", "sparse", "immutable", "copy", "name", "nrows", "ncols"}


class Meaning(FieldWords):
    def __init__(self, draft: Draft, magma: bool, own: bool) -> None:
        super().__init__(draft, own)
        self.kept: dict[Draft, dict[str, Data]] = {}  # what becomes of each matrix, by name
        self._magma = magma

    def keep(self, *values: Value, name: str = "#") -> Answer:
        """Note what became of a matrix. The name "?" says that its weights are asked for."""
        for value in (value for value in values if isinstance(value, Data)):
            kept = self.kept.setdefault(value.draft, {})
            kept[name + "#" * (len(kept) % 99) if name in "?#" else name] = value
        return Answer()

    def is_of_a_matrix(self, value: Value | None) -> bool:
        if isinstance(value, Listed):  # beside other lists, a single row is a word
            return len(self.kept) == 1 or bool(re.search("[;\n]", value.body))
        return isinstance(value, Matrix) or bool(getattr(value, "step", ""))

    def where(self, value: Value, name: str, meaning: Value) -> Value:
        """Magma's `value where name := meaning`."""
        if self.names.get(name, meaning) != meaning or not isinstance(value, Data | Answer):
            raise self.cannot("where")
        self.names[name] = meaning
        return value._replace(rows=self.resolved(value.rows)) if type(value) is Matrix else value

    def matrix(self, value: Value) -> Matrix:
        if isinstance(value, Listed):
            self.draft = value.draft
            return Matrix(self.resolved(unshaped(value, matlab=not self._magma)), value.draft)
        if isinstance(value, Matrix):
            return value
        raise self.cannot(getattr(value, "step", "") or "this step")

    def stacked(self, items: Sequence[Value]) -> Matrix:
        rows: list[Row] = []
        for item in items:
            if isinstance(item, Listed) and item.draft is self.draft:
                if not re.fullmatch(r"[-+]{2,}", item.body):  # Sage's rule between blocks
                    rows += self.resolved([one_row(item)])
            elif isinstance(item, Matrix) and item == Matrix(item.rows, self.draft):
                rows += item.rows
            elif len(items) == 1 and isinstance(item, Matrix):
                return item
            else:
                raise self.cannot("a list of such things")
        return Matrix(rows, self.draft)

    def apply(self, function: Value, arguments: list[Value]) -> Value:
        """F(...) or F ! ..., for a field or a space F."""
        if len(arguments) == 1 and isinstance(function, Field | Formula | Space):
            if isinstance(function, Space):
                self.use(function.field, residues=True)
                if function.rows is not None:
                    return self._shaped(arguments[0], function.rows, function.columns)
                self.draft.headings.append(Heading(f"line {self.line}", length=function.columns))
                return self.stacked(arguments)
            if isinstance(arguments[0], int | Power):
                return arguments[0]
            if isinstance(function, Field):
                self.use(function)
                return self.matrix(arguments[0])
        raise self.cannot("this call")

    def operate(self, left: Value, operator: str, right: Value) -> Value:
        if operator == "!":
            self.draft.program = True
            unknown = isinstance(left, Formula | Answer) and isinstance(right, Data)  # a space
            return right if unknown else self.apply(left, [right])
        if not (isinstance(left, Data) or isinstance(right, Data)):
            return self.arithmetic(left, operator, right)
        scalar, matrix = (right, left) if isinstance(left, Data) else (left, right)
        if operator == "*" and (isinstance(scalar, Power) or scalar in (1, -1)):
            self.draft.program |= isinstance(scalar, Power)
            if isinstance(scalar, Power) and scalar.base.startswith("Z("):  # if it is in the field
                self.draft.equalities.append((f"line {self.line}", scalar.base, scalar.base))
            return matrix
        if operator == "mod" and isinstance(right, int):
            self.use(self.residues(right))
            return left
        if operator == "^" and right in (Formula("T"), Formula("t")):
            return self.call("transpose", [left], {})
        return Answer(f"the operator {operator}" if operator in "+-*^@" else "")

    def call(self, name: str, arguments: list[Value], options: Options) -> Value:
        word = re.sub(r"[_.]", "", name).lower()
        data = [value for value in arguments if isinstance(value, Data)]
        others: list[Value] = [value for value in arguments if not isinstance(value, Data)]
        if not data and (value := self.field_word(word, arguments, options)) is not None:
            return value
        if re.fullmatch(r"[kr]?(matrix|vector)?space", word) and not data:
            if not 1 <= len(sizes := self._sizes(arguments)) <= 1 + ("matrix" in word):
                raise self.cannot("this space")
            return Space(arguments[0], sizes[0] if "matrix" in word else None, sizes[-1])
        for value in arguments[:1] if _WEIGHTS.fullmatch(word) else ():
            if isinstance(value, Answer) and value.step:  # we do not know the code that it asks of
                raise InputError(str(self.cannot(value.step)))
            if isinstance(value, Data):
                self.keep(self.matrix(value)._replace(code=True), name="?")
        if _WEIGHTS.fullmatch(word) or _QUERIES.fullmatch(word):
            return Answer(word * bool(data and word.startswith("set")))
        if word in ("sub", "subspace", "span", "linearcode") and data:
            data = [self.stacked(data)] if data[1:] or word[0] == "s" else data
        if len(data) == 1 and (value := self._on(data[0], name, others, options)):
            return value
        if _CONSTRUCTIONS.search(word) or not any(getattr(value, "code", 0) for value in data):
            raise self.cannot(name)
        self.draft.warnings.append(f"line {self.line}: {name} is taken to change nothing.")
        return Answer(name)

    def _sizes(self, arguments: list[Value]) -> list[int]:
        """The numbers after a field, which may be one that the file does not define."""
        if arguments and isinstance(arguments[0], Field | Formula):
            known = not (isinstance(arguments[0], Formula) and arguments[0].text in "kmnr")
            self.use(arguments[0])
            arguments = arguments[known:]
        sizes = [size for size in arguments if isinstance(size, int) and size >= 0]
        if len(sizes) < len(arguments):
            raise self.cannot("a matrix whose field or size is unknown")
        return sizes

    def _on(self, data: Value, name: str, others: list[Value], options: Options) -> Value | None:
        word = re.sub(r"[_.]", "", name).lower()
        if re.fullmatch(r"(immutable|k|r)?matrix|mat|(as)?array|reshape|vector|changering", word):
            self.draft.program |= word not in ("array", "asarray", "reshape")
            return self._built(name, data, others, options)
        if word == "gf":
            self.use(self.array_field(name, others, options))
            return self.matrix(data)
        if re.fullmatch(r"(linear|generatormat)code|.*fromgeneratormatrix|sub(space)?|span", word):
            return self._code(name, data, others, options)
        if re.fullmatch(r"checkmatcode|ldpccode|.*from(parity)?checkmatrix", word):
            return self._dual(self._code(name, data, others, options))
        if word == "mod" and len(others) == 1:
            return self.operate(data, "mod", others[0])
        if word in ("astype", "copy") or others or options:
            return data if word in ("astype", "copy") else None
        matrix = self.matrix(data)
        if word in ("t", "transpose", "transposedmat", "permutedims"):
            flipped = matrix._replace(transposed=not matrix.transposed)
            return Answer(name) if matrix.derived or matrix.code else flipped
        if re.fullmatch(r"dual(code)?|rightkernel", word):
            return self._dual(matrix._replace(code=True))
        if re.fullmatch(r"gen(erator)?mat(rix)?|basis(matrix)?|echelonform|rref|rowreduce", word):
            return matrix._replace(code=False, derived=True)
        checks = re.fullmatch(r"(parity)?checkmat(rix)?", word) and matrix.code
        checks = checks or name in (".right_kernel_matrix", ".null_space")
        return self._dual(matrix._replace(code=False, derived=True)) if checks else None

    def _dual(self, matrix: Matrix) -> Matrix:
        return matrix._replace(dual=0 if matrix.dual else self.line)

    def _built(self, name: str, data: Value, others: list[Value], options: Options) -> Value:
        if name == "ImmutableMatrix" and others and isinstance(others[0], int):
            others = [Field(others[0]), *others[1:]]
        named = [options[key] for key in ("nrows", "ncols") if key in options]
        sizes = self._sizes(others + named)
        # Unlike the method, MATLAB's function reshape fills columns first.
        reshapes = name.endswith("reshape") and (len(sizes) != 2 or name == "reshape")
        if reshapes or sizes[2:] or set(options) - _HARMLESS_OPTIONS:
            raise self.cannot(name)
        if len(sizes) == 2:
            return self._shaped(data, sizes[0], sizes[1], again=name == ".reshape")
        if name.lower().endswith(("vector", "ring")) or not isinstance(data, Listed):
            return data
        if sizes:
            return self._half_shaped(name, data, sizes[0], "ncols" in options)
        return data if "array" in name and "," in data.body else self.matrix(data)  # or reshaped

    def _shaped(self, data: Value, rows: int, columns: int, again: bool = False) -> Matrix:
        shape = Shape(f"line {getattr(data, 'line', self.line)}", rows, columns)
        if isinstance(data, Listed) and ";" not in data.body:
            lines = [data.draft.row(*line) for line in lines_of(data)]
            return Matrix(self.resolved(data.draft.folded(lines, shape)), data.draft)
        matrix = self.matrix(data)
        if again or matrix != Matrix(matrix.rows, matrix.draft):
            raise self.cannot("a new shape")
        self.draft.shapes.append(shape)
        return matrix

    def _half_shaped(self, name: str, data: Listed, count: int, columns: bool) -> Matrix:
        """In Matrix(F, 3, [...]) the 3 counts columns for Magma, but rows for Sage."""
        other = -(-len(one_row(data._replace(draft=Draft())).entries) // (count or 1))
        if name == "Matrix" and not (self._magma or columns) and count != other:
            raise InputError(f"line {data.line}: {count} counts columns in Magma but rows in Sage.")
        return self._shaped(data, *((other, count) if self._magma or columns else (count, other)))

    def _code(self, name: str, data: Value, others: list[Value], options: Options) -> Matrix:
        place, flags = f"line {self.line}", list[bool]()
        self.draft.program |= name != "linear_code"
        for key, value in [*(("", value) for value in others), *options.items()]:
            if isinstance(value, int) and (key == "q" or (name == "linear_code" and not key)):
                self.use(Field(value))
            elif isinstance(value, int) and others[1:] == [value]:  # LinearCode<F, n | ...>
                self.draft.headings.append(Heading(place, length=value))
                data = self.stacked([data])
            elif isinstance(value, int) and key in ("", "d"):
                self.draft.headings.append(Heading(place, distance=(value, value)))
            elif value in _TRUTHS and key in ("", "parity", "ParityCheck"):
                flags.append(value == _TRUTHS[0])
            elif isinstance(value, Space):
                self.apply(value, [data])
            elif isinstance(value, Field | str) or value in [*map(Formula, "FKV")]:
                self.use(value)
            else:
                raise self.cannot(f"this argument of {name}")
        code = self.matrix(data)._replace(code=True)
        return self._dual(code) if flags[:1] == [True] else code
