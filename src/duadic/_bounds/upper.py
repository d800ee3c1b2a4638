"""Upper bounds on the distance of a linear code: Singleton, Griesmer and sphere packing."""

from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate
from math import comb

from .._limits import MAX_LENGTH


def upper_bound(q: int, length: int, dimension: int) -> int:
    """The greatest distance that none of the three rules out.

    >>> upper_bound(2, 23, 12), upper_bound(3, 13, 3), upper_bound(7, 8, 4)
    (7, 9, 5)
    """
    distances = range(1, length + 1)
    return bisect_left(distances, True, key=lambda d: not is_possible(q, length, dimension, d))


def is_possible(q: int, length: int, dimension: int, distance: int) -> bool:
    # Griesmer's sum has Singleton's bound in it, as each of its terms is at least 1.
    needed, term = dimension, distance
    for _ in range(min(dimension, distance.bit_length())):
        needed, term = needed + term - 1, -(-term // q)
    if needed > length:
        return False
    if length > MAX_LENGTH:
        return True
    # An even distance is punctured to an odd one first, which only tightens the packing.
    packed = length - (distance + 1) % 2
    return _balls(q, packed)[(distance - 1) // 2] <= q ** (packed - dimension)


@lru_cache(maxsize=256)
def _balls(q: int, length: int) -> list[int]:
    return list(accumulate(comb(length, w) * (q - 1) ** w for w in range(length // 2 + 1)))
