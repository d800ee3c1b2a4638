"""Polynomials on a field's tables, constant term first, and the roots of x^n - a.

galois has these too, but compiles for seconds, and its factoring gives up on x^105 - 1.
"""

import numpy as np

from .fields import Field, Symbols


def divide(field: Field, dividend: Symbols, divisor: Symbols) -> tuple[Symbols, Symbols]:
    """The quotient and the remainder, which is empty if it is zero."""
    rest, degree = dividend.copy(), len(divisor) - 1
    quotient = np.zeros(max(len(rest) - degree, 0), dtype=np.uint8)
    for i in reversed(range(len(quotient))):
        if leading := rest[i + degree]:
            quotient[i] = field.mul[leading, field.inv[divisor[-1]]]
            part = slice(i, i + degree + 1)
            rest[part] = field.add[rest[part], field.mul[field.neg[quotient[i]], divisor]]
    return quotient, _trimmed(rest)


def _trimmed(polynomial: Symbols) -> Symbols:
    return polynomial[: np.flatnonzero(polynomial).max(initial=-1) + 1]


def common_divisor(field: Field, first: Symbols, second: Symbols) -> Symbols:
    """The greatest one, made monic."""
    first, second = _trimmed(first), _trimmed(second)
    while len(second):
        first, second = second, divide(field, first, second)[1]
    return field.mul[field.inv[first[-1]], first]


def powers(field: Field, element: int) -> Symbols:
    """The distinct powers of a non-zero element, from 1 on."""
    found = [1]
    while (following := field.mul[found[-1], element]) != 1:
        found.append(following)
    return np.array(found, dtype=np.uint8)


def root_powers(field: Field, modulus: Symbols, count: int) -> Symbols:
    """1, x, x^2, ... modulo a monic polynomial, one a row."""
    rows = np.zeros((count, len(modulus)), dtype=np.uint8)
    rows[0, 0] = 1
    for i in range(1, count):
        rows[i, 1:] = rows[i - 1, :-1]
        rows[i] = field.add[rows[i], field.mul[field.neg[rows[i, -1]], modulus]]
    return rows[:, :-1]


def primitive_factor(field: Field, n: int, twist: int) -> Symbols:
    """An irreducible factor of x^n - twist whose roots have order n times that of the twist.

    n must be coprime to q. At a root t, the sum of t^e over a cyclotomic coset lies in the field.
    Roots at which all these sums agree are conjugate, so the sums split off an irreducible factor.
    """
    twists = powers(field, twist)
    order = n * len(twists)

    def sparse(exponents: list[int], constant: int) -> Symbols:
        """The sum of these powers of x, less the constant, modulo x^n - twist."""
        result = np.zeros(n, dtype=np.uint8)
        result[0] = field.neg[constant]
        for exponent in exponents:
            result[exponent % n] = field.add[result[exponent % n], twists[exponent // n]]
        return result

    factor = np.zeros(n + 1, dtype=np.uint8)
    factor[[0, n]] = field.neg[twist], 1
    for prime in (d for d in range(2, n + 1) if n % d == 0 and is_prime(d)):
        lesser = common_divisor(field, factor, sparse([order // prime], 1))
        factor = divide(field, factor, lesser)[0]
    degree = len(_coset(1, field.q, order))
    for exponent in range(1, order):
        if len(factor) - 1 == degree:
            break
        if exponent == min(coset := _coset(exponent, field.q, order)):
            total = np.append(divide(field, sparse(coset, 0), factor)[1], np.uint8(0))
            for constant in range(field.q):
                total[0] = constant
                if len(part := common_divisor(field, factor, total)) > 1:
                    factor = part
                    break
    return factor


def _coset(member: int, q: int, modulus: int) -> list[int]:
    members = [member % modulus]
    while (following := members[-1] * q % modulus) != members[0]:
        members.append(following)
    return members


def is_prime(number: int) -> bool:
    return number > 1 and all(number % d for d in range(2, int(number**0.5) + 1))
