"""Codes for the engine's tests, and ways to run the engine with a method of the test's choice."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st

from duadic import circulant_code, linear_code
from duadic._algebra.fields import field
from duadic._engine import words
from duadic._engine.kernels import levels
from duadic._engine.kernels.levels import Resources
from duadic._engine.planning import methods, windows
from duadic._engine.reasoning import images

LARGEST = {2: 15, 3: 9, 4: 7, 5: 6, 7: 5, 8: 5, 9: 4, 16: 3, 25: 3, 27: 3, 49: 2, 61: 2, 64: 2}
"""The dimensions up to which brute force is quick."""


def convolve(q, left, right):
    over, n = field(q), len(left)
    shifts = np.array(right)[(np.arange(n)[:, None] - np.arange(n)) % n]
    return over.sum(over.mul[np.array(left), shifts])


@st.composite
def circulants(draw):
    """Pure or bordered; often singular, down to low ranks; often fixed by a multiplier."""
    q = draw(st.sampled_from([2, 3, 4, 5, 7, 8, 9]))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    bordered = draw(st.booleans())
    n = LARGEST[q] - bordered - draw(st.sampled_from([0, 0, 1, 2]))
    row = rng.integers(0, q, n)
    if draw(st.booleans()):
        row = row[np.minimum(np.arange(n), -np.arange(n) % n)]
    factor = np.zeros(n, dtype=int)
    step = draw(st.sampled_from([d for d in range(1, n + 1) if n % d == 0]))
    match draw(st.sampled_from(["plain", "difference", "periodic"])):
        case "difference" if step < n:
            factor[[0, step]] = 1, field(q).neg[1]
        case "periodic":
            factor[::step] = 1
        case _:
            factor[0] = 1
    return circulant_code(q, convolve(q, row, factor), rng.integers(0, q, 3) if bordered else None)


@st.composite
def matrices(draw):
    """Any rate, with dependent rows, zero rows, and zero or repeated columns."""
    q = draw(st.sampled_from(sorted(LARGEST)))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    rows = draw(st.sampled_from([LARGEST[q], LARGEST[q], LARGEST[q] - 1, 1]))
    length = draw(st.sampled_from([rows, rows + 2, 2 * rows, 2 * rows + 3, 3 * rows - 1, 80]))
    matrix = rng.integers(0, q, (rows, length))
    matrix *= rng.random(matrix.shape) < draw(st.sampled_from([1, 1, 0.4]))
    if draw(st.booleans()):
        matrix = np.vstack([matrix, matrix[:1], 0 * matrix[:1]])
        matrix = np.hstack([0 * matrix[:, :1], matrix, matrix[:, :2]])
    return linear_code(matrix, q)


def outline_words(outline, limit, method=None, **resources):
    portions = words.light_words(outline, limit, Resources(**resources), method)
    found = [bytes(word) for portion in portions for word in portion]
    assert len(found) == len(set(found))
    return set(found)


def all_words(code, limit, method, symmetry=True, **resources):
    """The set of words up to the limit, with every level done by one method."""
    return outline_words(words.outline_for(code, limit, symmetry), limit, method, **resources)


def least(outline, found):
    """The least word of each orbit under the group that works inside the levels."""
    return set(map(bytes, images.least(outline.layout.field, outline.level_maps, found, 2**30)))


def collision_levels(layout, block, weight, limit):
    """The level on the largest covering windows of each kind, whatever they cost."""
    question = methods.problem(layout, block, weight, limit, 2048)
    families = windows.families(question.outside, question.moved, question.order, question.points)
    chosen = {}
    for family in sorted(families, key=lambda family: -family.size):
        if family.kind not in chosen and family.windows <= 12 and (family.size or weight < 5):
            outside, stop = layout.outside(layout.blocks[block].columns), Resources().stop
            covered = (
                windows.random(family, outside, layout.group, question.points, 0, 10**6, stop)
                if family.kind == "orbits"
                else windows.sure(family, outside, question.points, 0)
            )
            if not isinstance(covered, int):
                chosen[family.kind] = methods.collide(layout, block, question, covered, 0).level
    return chosen


def rearranged(level, **changes):
    return replace(level, pieces=[replace(piece, **changes) for piece in level.pieces])


def level_words(level, outline, **resources):
    """The least word of each orbit that the level finds, and its list sizes."""
    layout, share = outline.layout, range(levels.batch_count(level))
    batches = list(levels.run(level, layout, share, Resources(**resources), lightest_only=False))
    found = least(outline, np.vstack([words for words, _ in batches]))
    return found, np.sum([sizes for _, sizes in batches], axis=0).tolist()
