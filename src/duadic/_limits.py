"""The fields and lengths that duadic serves, checked without importing anything heavy."""

from ._errors import InputError, LimitError

MAX_ORDER = 64
MAX_LENGTH = 1024


def is_prime(n: int) -> bool:
    """For the small numbers that are orders and lengths."""
    return 1 < n < 10**4 and all(n % d for d in range(2, n))


def characteristic(q: int) -> int:
    """The prime of which q is a power. Refuses any q that is not a supported field's order."""
    if q > MAX_ORDER:
        raise LimitError(f"GF({q}) is too large: the limit is a field of order {MAX_ORDER}.")
    primes = [p for p in range(2, q + 1) if q % p == 0 and is_prime(p)]
    if len(primes) != 1:
        raise InputError(f"there is no field of order {q}: the order must be a prime power.")
    return primes[0]


def check_length(length: int) -> None:
    if length > MAX_LENGTH:
        raise LimitError(f"length {length:,} is too large: the limit is {MAX_LENGTH:,}.")


def check_modulus(n: int) -> None:
    if n < 3 or n % 2 == 0:
        raise InputError(f"n = {n} has no splitting: n must be odd and at least 3.")
    check_length(2 * n + 2)


def check_residue(q: int, p: int, extend: bool) -> None:
    characteristic(q)
    check_length(p + extend)
    if p < 3 or not is_prime(p):
        raise InputError(f"the length of a quadratic residue code is an odd prime, not {p}.")
    if pow(q, (p - 1) // 2, p) != 1:
        raise InputError(
            f"GF({q}) has no quadratic residue code of length {p}: "
            f"{q} is not a non-zero square modulo {p}."
        )
