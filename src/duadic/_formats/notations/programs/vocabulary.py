"""What the functions and operators of a program do to its field and its matrix."""

import re
from dataclasses import replace

from ...._errors import InputError
from ...draft import Draft, Heading, Row, Shape
from .fields import FieldWords
from .lists import by_lines, one_row, unshaped
from .values import Answer, Field, Formula, Listed, Matrix, Power, Space, Value

_RESIDUES = re.compile(r"[Mm]atrix(Space)? *\(|LinearCode|MatCode|\bZ\(\d|\bOne\(")
_WEIGHTS = re.compile(r"(verify)?min(imum|imal)?(dist|weight|word).*|weight(distr|enum).*|spectrum")
_QUERIES = re.compile(
    r"(is|has|set(seed|verbose|columns|nthreads)|print|show|disp|view|number|random).*|loadpackage"
    r"|(monomial|permutation)?(automorphism)?group.*|order|size|cardinality|factored.*|len|length"
    r"|wordlength|dim|dimension|(matrix)?rank(mat)?|n(rows|cols)|shape|redundancy|coveringradius|cputime"
    r"|gf(rank|weight)|parameters|type|str|latex|dualweightdistribution|fprintf|(bklc|bdlc).*bound|realtime"
)
_CONSTRUCTIONS = re.compile(r"code|exten|punctur|shorten|sub|dual|sum|augm|expurg|constr|hull|conc")
_HARMLESS_OPTIONS = {"dtype", "sparse", "immutable", "copy", "name"}


class Meaning(FieldWords):
    def __init__(self, draft: Draft, text: str, line: int) -> None:
        super().__init__(draft, line)
        self.asked: list[Matrix] = []
        self._magma = ":=" in text
        draft.program |= any(w in text for w in ("atrix", "Code", "Z(", "One(")) and bool(
            _RESIDUES.search(text)
        )

    def assign(self, name: str, generators: list[str], value: Value) -> None:
        if isinstance(value, Answer) and value.step:
            raise self.cannot(value.step)
        self.names[name] = value
        for other in generators:
            self.names[other] = self.generator(value)

    def matrix(self, value: Value) -> Matrix:
        if isinstance(value, Listed):
            return Matrix(self.resolved(unshaped(self.draft, value, matlab=not self._magma)))
        if isinstance(value, Matrix):
            return value
        raise self.cannot(value.step if isinstance(value, Answer) and value.step else "this step")

    def stacked(self, items: list[Value] | list[Listed]) -> Matrix:
        rows: list[Row] = []
        for item in items:
            if isinstance(item, Listed):
                if not re.fullmatch(r"[-+]{2,}", item.body):  # Sage's rule between blocks
                    rows += self.resolved([one_row(self.draft, item)])
            elif isinstance(item, Matrix) and item == Matrix(item.rows):
                if len(items) > 1 and len(item.rows) > 1:
                    raise InputError(
                        f"line {self.line}: this is a list of matrices. Give one matrix."
                    )
                rows += item.rows
            else:
                raise self.cannot("a list of such things")
        return Matrix(rows)

    def index(self, value: Value) -> Value:
        if isinstance(value, Field):  # Sage's F['x']
            return Formula("x")
        return value if isinstance(value, Answer) else Answer("an index")

    def apply(self, function: Value, arguments: list[Value]) -> Value:
        """F(...) or F ! ..., for a field or a space F."""
        if len(arguments) == 1 and isinstance(function, Field | Formula | Space):
            if isinstance(arguments[0], int | Power) and not isinstance(function, Space):
                return arguments[0]
            if isinstance(function, Space) and function.rows is not None:
                return self._shaped(arguments[0], function.rows, function.columns)
            if isinstance(function, Space):
                self.draft.headings.append(Heading(f"line {self.line}", length=function.columns))
                return self.stacked(arguments)
            if isinstance(function, Field):
                self.use(function)
                return self.matrix(arguments[0])
        raise self.cannot("this call")

    def operate(self, left: Value, operator: str, right: Value) -> Value:
        if operator == "!":
            if isinstance(left, Formula) and isinstance(right, Listed | Matrix):
                return right  # an unknown space, so a flat list stays without a shape
            return self.apply(left, [right])
        if not (isinstance(left, Listed | Matrix) or isinstance(right, Listed | Matrix)):
            return self.arithmetic(left, operator, right)
        scalar, matrix = (right, left) if isinstance(left, Listed | Matrix) else (left, right)
        if operator == "*" and (isinstance(scalar, Power) or scalar in (1, -1)):
            self.scale_by(scalar)
            return matrix
        if operator == "mod" and isinstance(right, int):
            self.use(self.residues(right))
            return left
        if operator == "^" and right in (Formula("T"), Formula("t")):
            return self.call("transpose", [left], {})
        return Answer(f"the operator {operator}" if operator in "+-*^@" else "")

    def call(self, name: str, arguments: list[Value], options: dict[str, Value]) -> Value:
        word = re.sub(r"[_.]", "", name).lower()
        data = [it for it in arguments if isinstance(it, Listed | Matrix)]
        if not data and (value := self.field_word(name, word, arguments, options)) is not None:
            return value
        if re.fullmatch(r"[kr]?(matrix|vector)?space", word) and not data:
            return self._space(arguments, "matrix" in word)
        if word == "nullcode" and isinstance(arguments[0] if arguments else None, int):
            self.draft.headings.append(Heading(f"line {self.line}", dimension=0))
            return Answer()
        if word == "linearcode" and arguments == [Formula("G")] and not options:
            return Formula("C")  # the matrix above has no name
        if _WEIGHTS.fullmatch(word) or _QUERIES.fullmatch(word):
            return self._query(word, arguments)
        if len(data) == 1:
            others = [it for it in arguments if it is not data[0]]
            if (value := self._on_matrix(name, word, data[0], others, options)) is not None:
                return value
        codes = data and all(isinstance(it, Matrix) and it.code for it in data)
        if not codes or _CONSTRUCTIONS.search(word):
            raise self.cannot(name)
        self.draft.warnings.append(f"line {self.line}: {name} is taken to change nothing.")
        return Answer(name)

    def _query(self, word: str, arguments: list[Value]) -> Answer:
        if word.startswith(("set", "random")) and any(isinstance(it, Matrix) for it in arguments):
            return Answer(word)
        for it in arguments[:1] if _WEIGHTS.fullmatch(word) else ():
            if not isinstance(it, Formula):
                self.asked.append(replace(self.matrix(it), code=True))
        return Answer()

    def _space(self, arguments: list[Value], of_matrices: bool) -> Space:
        sizes = self._sizes(arguments)
        if not 1 <= len(sizes) <= 1 + of_matrices:
            raise self.cannot("this space")
        return Space(sizes[0] if of_matrices else None, sizes[-1])

    def _sizes(self, arguments: list[Value]) -> list[int]:
        """The numbers after a field, which may be one that the file does not define."""
        if arguments and isinstance(arguments[0], Field | Formula):
            if isinstance(arguments[0], Formula) and arguments[0].text in "kmnr":
                raise InputError(f"line {self.line}: {arguments[0].text} has no value.")
            self.use(arguments[0])
            arguments = arguments[1:]
        sizes = [it for it in arguments if isinstance(it, int) and it >= 0]
        if len(sizes) < len(arguments):
            raise InputError(f"line {self.line}: the matrix's size is unknown. Give it in numbers.")
        return sizes

    def _on_matrix(
        self, name: str, word: str, data: Value, others: list[Value], options: dict[str, Value]
    ) -> Value | None:
        if re.fullmatch(r"(immutable|k|r)?matrix|mat|(as)?array|reshape|vector", word):
            return self._built(name, data, others, options)
        if word == "gf":
            self.use(self.array_field(name, others, options))
            return self.matrix(data)
        if re.fullmatch(r"linearcode|generatormatcode|.*fromgeneratormatrix", word):
            return self._code(name, data, others, options)
        if re.fullmatch(r"checkmatcode|ldpccode|.*from(parity)?checkmatrix", word):
            return self._dual(self._code(name, data, others, options))
        if word == "mod" and len(others) == 1:
            return self.operate(data, "mod", others[0])
        if word in ("astype", "copy") or (others or options):
            return data if word in ("astype", "copy") else None
        matrix = self.matrix(data)
        if word in ("t", "transpose", "transposedmat", "permutedims"):
            if matrix.derived or matrix.code:
                return Answer(name)
            return replace(matrix, transposed=not matrix.transposed)
        if re.fullmatch(r"dual(code)?|rightkernel", word):
            return self._dual(replace(matrix, code=True))
        if re.fullmatch(r"gen(erator)?mat(rix)?|basis(matrix)?|echelonform|rref|rowreduce", word):
            return replace(matrix, code=False, derived=True)
        checks = re.fullmatch(r"(parity)?checkmat(rix)?", word) and matrix.code
        if checks or name in (".right_kernel_matrix", ".null_space"):
            return self._dual(replace(matrix, code=False, derived=True))
        return None

    def _dual(self, matrix: Matrix) -> Matrix:
        return replace(matrix, dual=0 if matrix.dual else self.line)

    def _built(
        self, name: str, data: Value, others: list[Value], options: dict[str, Value]
    ) -> Value:
        known = bool(others) and isinstance(others[0], Field)
        if name == "ImmutableMatrix" and others and isinstance(others[0], int):
            others = [Field(others[0]), *others[1:]]
        named = [options[key] for key in ("nrows", "ncols") if key in options]
        if unknown := set(options) - _HARMLESS_OPTIONS - {"nrows", "ncols"}:
            raise self.cannot(f"the option {min(unknown)}")
        sizes = self._sizes(others + named)
        if name.endswith("reshape") and (len(sizes) != 2 or name == "reshape"):
            raise self.cannot("reshape")  # unlike the method, MATLAB's function fills columns first
        if name.lower() == "vector":
            return data
        if len(sizes) == 2:
            return self._shaped(data, sizes[0], sizes[1], again=name == ".reshape")
        if len(sizes) == 1:
            return self._half_shaped(name, data, sizes[0], "ncols" in options)
        if sizes:
            raise self.cannot(name)
        if (
            name == "matrix"
            and known
            and isinstance(data, Listed)
            and not re.search("[;\n]", data.body)
        ):
            return self.stacked([data])  # Sage makes one row of it
        if name in ("array", "asarray") and isinstance(data, Listed) and "," in data.body:
            return data  # it may yet be reshaped
        return self.matrix(data)

    def _shaped(self, data: Value, rows: int, columns: int, again: bool = False) -> Matrix:
        shape = Shape(
            f"line {self.line if not isinstance(data, Listed) else data.line}", rows, columns
        )
        if isinstance(data, Listed) and ";" not in data.body:
            return Matrix(self.resolved(self.draft.folded(by_lines(self.draft, data), shape)))
        matrix = self.matrix(data)
        if again or matrix != Matrix(matrix.rows):
            raise self.cannot("a new shape")
        self.draft.shapes.append(shape)
        return matrix

    def _half_shaped(self, name: str, data: Value, count: int, columns: bool) -> Matrix:
        """In Matrix(F, 3, [...]) the 3 counts columns for Magma, but rows for Sage."""
        if not isinstance(data, Listed):
            rows = self.matrix(data).rows
            if not rows or count not in (len(rows), len(rows[0].entries)):
                raise InputError(f"line {self.line}: the matrix has no {count} rows or columns.")
            return self.matrix(data)
        other = -(-len(one_row(Draft(), data).entries) // (count or 1))
        if name == "Matrix" and not (self._magma or columns) and count != other:
            raise InputError(
                f"line {data.line}: {count} counts columns in Magma but rows in Sage. "
                "Give both numbers."
            )
        return self._shaped(data, *((other, count) if self._magma or columns else (count, other)))

    def _code(
        self, name: str, data: Value, others: list[Value], options: dict[str, Value]
    ) -> Matrix:
        place, flags = f"line {self.line}", list[bool]()
        for key, it in [*(("", it) for it in others), *options.items()]:
            if isinstance(it, int) and (key == "q" or (name == "linear_code" and not key)):
                self.use(Field(it))
            elif isinstance(it, int) and len(others) == 2 and others[1] is it:  # LinearCode<F, n |
                self.draft.headings.append(Heading(place, length=it))
                data = self.stacked([data]) if isinstance(data, Listed) else data
            elif isinstance(it, int) and key in ("", "d"):
                self.draft.headings.append(Heading(place, distance=(it, it)))
            elif it in (Formula("true"), Formula("false")) and key in ("", "parity", "ParityCheck"):
                flags.append(it == Formula("true"))
            elif isinstance(it, Field | str) or (isinstance(it, Formula) and it.text in "FK"):
                self.use(it)
            else:
                raise self.cannot(f"this argument of {name}")
        code = replace(self.matrix(data), code=True)
        return self._dual(code) if flags[:1] == [True] else code
