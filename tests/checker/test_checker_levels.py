"""The levels, the coverings and `light_words`, by counts against brute force and the literature."""

from itertools import combinations

import brute
import galois
import numpy as np
import pytest
from checker import records
from checker.records import FIELDS, circulant, field, shift

import duadic
from duadic._checker import BadCertificate, CheckerError, checker, extras, light_words, verify


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
def test_the_tables_are_those_of_galois(q):
    assert np.array_equal([field(q).add, field(q).mul], brute.tables(q))


def test_the_polynomials_are_those_of_galois():
    # The database itself: `conway_poly` compiles for seconds in each characteristic.
    from galois._databases import ConwayPolyDatabase

    for q in FIELDS:
        [p], [degree] = galois.factors(q)
        if degree > 1:
            terms = dict(zip(*ConwayPolyDatabase().fetch(p, degree), strict=True))
            assert checker.CONWAY[q] == tuple(terms.get(i, 0) for i in range(degree))
            power = field(q).power(np.array([[p]]), degree).item()
            assert power == sum(-terms.get(i, 0) % p * p**i for i in range(degree))


def every_word(q, generator):
    gf, words = field(q), np.zeros((1, generator.shape[1]), np.uint8)
    for row in records.span(q, generator).basis:
        words = gf.add[words[:, None], gf.mul[:, row]].reshape(-1, generator.shape[1])
    return words


def as_set(q, words):
    leading = words[np.arange(len(words)), (words != 0).argmax(1)]
    return set(map(bytes, field(q).mul[field(q).inv[leading][:, None], words]))


@pytest.mark.parametrize("q", FIELDS)
def test_light_words_match_brute_force(q):
    rng = np.random.default_rng(q)
    for length in (1, 7, 12, 150):
        generator = rng.integers(0, q, (int(np.log(5000) / np.log(q)), length))
        generator *= rng.random(length) < 0.9
        words = every_word(q, generator)
        for limit in (brute.distance(words), int(np.median(brute.weights(words))), length):
            found = light_words(q, np.vstack([generator, generator[:1]]), limit)
            assert set(map(bytes, found)) == brute.light_words(words, limit)
            assert len(found) == len(set(map(bytes, found)))


@pytest.mark.parametrize(("q", "n"), [(2, 12), (2, 15), (3, 8), (4, 7), (5, 6), (9, 4)])
def test_light_words_use_symmetries_soundly(q, n):
    rng = np.random.default_rng(n)
    for border in (None, None, (0, 1, 1), (1, 0, 1)):
        code = duadic.circulant_code(q, rng.integers(0, q, n).tolist(), border)
        words = every_word(q, np.array(code.generator))
        for limit in (4, n - 1, n + 1):
            found = light_words(q, code.generator, limit, symmetries=code.symmetries, threads=2)
            assert set(map(bytes, found)) == brute.light_words(words, limit)


def test_the_published_count_of_the_binary_residue_code_of_length_48():
    squares = {i * i % 47 for i in range(1, 47)}
    rows = np.array([[(j - i) % 47 in squares for j in range(47)] for i in range(47)], int)
    extended = np.column_stack([rows, rows.sum(1) % 2])
    words = light_words(2, extended, 16, symmetries=[[*range(1, 47), 0, 47]])
    weights, counts = np.unique(brute.weights(words), return_counts=True)
    assert dict(zip(weights, counts, strict=True)) == {12: 17296, 16: 535095}


def test_the_papers_count_of_the_ternary_code_of_length_76():
    half = [1, 9, 7, 26, 12, 34, 10, 16, 33, 2, 18, 14, 15, 24, 31, 20, 32, 29]
    code = duadic.circulant_code(3, duadic.splitting(37, half).first_row(2, 0, 2), (1, 1, 1))
    words = light_words(3, code.generator, 18, symmetries=code.symmetries)
    assert 2 * len(words) == 79032 and set(brute.weights(words)) == {18}


def test_light_words_refuse_too_much_work_and_false_symmetries():
    generator = np.random.default_rng(0).integers(0, 5, (40, 80))
    assert light_words(5, generator, 22, most_words=10**9) is None
    assert light_words(5, generator, 4, most_words=10**9).shape == (0, 80)
    assert light_words(5, np.zeros((2, 3), int), 3).shape == (0, 3)
    with pytest.raises(BadCertificate, match=r"symmetries\[0\]: this is no automorphism"):
        light_words(5, generator, 4, symmetries=[shift(40)])


@pytest.mark.parametrize("squeezed", [False, True])
@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 27])
def test_a_search_meets_exactly_the_words_of_its_level(q, squeezed, monkeypatch):
    """Squeezed, small levels are sliced, shared, halved and chunked as large ones are."""
    rng = np.random.default_rng(q)
    if squeezed:
        monkeypatch.setattr(checker, "SLICE_WORDS", 1)
        monkeypatch.setattr(checker.Search, "listing_cost", lambda self, digits: -digits)
        monkeypatch.setattr(checker, "BUCKET_WORDS", 8)
        monkeypatch.setattr(checker, "TASK_PAIRS", 50)
    dimension, met = int(np.log(20000) / np.log(q)), 0
    for size, length in [(dimension - 1, 20), (dimension, 24), (dimension + 3, 60)]:
        generator = rng.integers(0, q, (dimension, length))
        code, words = records.span(q, generator), every_word(q, generator)
        for weight in range(min(size, 6 if q < 9 else 3) + 1):
            places = rng.permutation(length)
            columns, window = places[:size], places[size : size + rng.integers(4 if q < 9 else 2)]
            limit = int(np.median(brute.weights(words)))
            stops = [*sorted(rng.integers(0, size + 1, weight).tolist()), size]
            pieces = records.collision(0, weight, limit, columns, [], {}, stops)["pieces"]
            boxes = checker.piece_boxes(checker.Item(pieces, ""), size, weight)
            run = extras.Collecting(length)
            run.memory = 2**16 if squeezed else run.memory
            level = checker.Level(0, columns, weight, limit, boxes, [window])
            run.levels(code, [level], limit, np.arange(length)[None])
            wanted = (brute.weights(words[:, columns]) == weight) & ~words[:, window].any(1)
            expected = brute.light_words(words[wanted], limit)
            assert as_set(q, np.concatenate(run.found)) == expected
            met += len(expected)
    assert met > 50


def test_a_scan_that_runs_out_of_room_says_where_to_go_on():
    """Three equal words on each side, and room for four pairs."""
    words, out = (
        np.zeros((checker.OUTSIDE + 1, 3 + checker.CHUNK), np.uint64),
        np.zeros((9, 3), int),
    )
    words[checker.FIRST], starts = 1, np.array([0, 3, 3], np.uint32)
    assert checker.scan(words, 0, words, starts, (1, 0), out[:4])[:2] == (1, 3)
    assert checker.scan(words, 1, words, starts, (1, 0), out)[:2] == (3, 6)


@pytest.mark.parametrize(("q", "size"), [(4, 4), (5, 3), (7, 4)])
def test_boxes_that_are_halved_by_their_symbols_lose_no_word(q, size, monkeypatch):
    monkeypatch.setattr(checker, "SLICE_WORDS", 1)
    generator = np.random.default_rng(q).integers(0, q, (4, 9))
    words, run = every_word(q, generator), extras.Collecting(9)
    run.memory = 2000  # for three words in a quarter
    level = checker.Level(0, np.arange(size), 3, 9, [[range(size)] * 3], [np.array([8])])
    run.levels(records.span(q, generator), [level], 9, np.arange(9)[None])
    wanted = (brute.weights(words[:, :size]) == 3) & (words[:, 8] == 0)
    assert as_set(q, np.concatenate(run.found)) == brute.light_words(words[wanted], 9) != set()


@pytest.mark.parametrize(("q", "size"), [(2, 80), (3, 36), (7, 24), (64, 16)])
def test_a_block_with_more_checks_than_a_limb_holds_loses_no_word(q, size):
    rng = np.random.default_rng(q)
    generator = rng.integers(1, q, (int(np.log(5000) / np.log(q)), size))
    generator *= rng.random(generator.shape).argsort(1) < 2
    generator[0] = rng.integers(1, q, size)
    code, run = records.span(q, generator), extras.Collecting(size)
    assert size - code.dimension > code.gf.per_limb
    levels = [checker.Level(0, np.arange(size), w, 4, [[range(size)] * w]) for w in range(5)]
    run.levels(code, levels, 4, np.arange(size)[None])
    expected = brute.light_words(every_word(q, generator), 4)
    assert as_set(q, np.concatenate(run.found)) == expected != set()


def test_checks_beyond_the_first_limb_count():
    """The block has 38 checks, and a word of weight 2 satisfies all but the last."""
    generator = np.zeros((2, 44), int)
    generator[0, [0, 2, 39]], generator[1, 1:] = 1, 1
    proof = records.record(5, generator, 3, [range(40)], records.enumerations([3], 2))
    assert verify(records.certificate(5, generator, 3, proof)).status == "holds"


@pytest.mark.parametrize(("size", "cycle"), [(7, 7), (9, 9), (9, 8), (10, 6), (5, 1), (5, 0)])
def test_the_rotation_box_holds_a_rotation_of_each_support(size, cycle):
    rest = size - cycle
    for weight in range(1, size + 1):
        box = checker.rotation_box(size, cycle, weight)
        for support in combinations(range(size), weight):
            rotations = (
                sorted(p if p < rest else rest + (p + turn) % cycle for p in support)
                for turn in range(max(cycle, 1))
            )
            assert any(
                all(p in places for p, places in zip(r, box, strict=True)) for r in rotations
            )


@pytest.mark.parametrize("seed", range(40))
def test_an_orbit_covering_holds_up_to_the_least_blocking_set(seed):
    rng, run = np.random.default_rng(seed), checker.Run()
    n = (13, 16, 17, 19)[seed % 4]
    places = np.arange(n)
    generators = [(places + 1) % n, places * (3, 9, 2, 7)[seed % 4] % n][: seed % 3]
    group = checker.list_group(generators, n, run)
    count = rng.integers(1, 3) if generators else 25
    windows = [rng.permutation(n)[: rng.integers(2, 6)] for _ in range(count)]
    sets = np.arange(2**n)
    for image in {int((1 << image).sum()) for w in windows for image in group[:, w].astype(int)}:
        sets = sets[sets & image != 0]
    least = int(np.bitwise_count(sets).min())

    def check(points):
        for task in checker.orbit_tasks(checker.Item({}, ""), windows, points, group, run):
            task()

    check(least - 1)
    for points in (least, n + 5):
        with pytest.raises(checker.Fault, match="meet every image"):
            check(points)


def one_short(kernel, masked):
    def broken(a, rows, b, starts, wanted, lanes, out):
        row, made = kernel(a, rows, b, starts, wanted, lanes, out)
        return row, made - (made > 1 and bool(wanted[0]) == masked)

    return broken


def shifted(kernel, column):
    def broken(left, done, right, starts, wanted, out):
        done, made, tried = kernel(left, done, right, starts, wanted, out)
        out[:made, column] = np.maximum(out[:made, column] - 1, 0)
        return done, made, tried

    return broken


@pytest.mark.parametrize(
    ("name", "breaking", "how", "message"),
    [
        ("match", one_short, False, r"a list has \d+ words, not"),
        ("match", one_short, True, "the slices of two lists have"),
        ("scan", shifted, 0, "a traced word"),
        ("scan", shifted, 1, "a traced word"),
        ("scan", shifted, 2, "a traced word has another weight"),
    ],
)
def test_a_fault_in_a_kernel_stops_the_checker(name, breaking, how, message, monkeypatch):
    code = records.span(3, np.random.default_rng(0).integers(0, 3, (10, 24)))
    level = checker.Level(0, np.arange(10), 6, 14, [[range(10)] * 6], [np.arange(10, 13)])
    monkeypatch.setattr(checker, "SLICE_WORDS", 1)
    monkeypatch.setattr(checker.Search, "listing_cost", lambda self, digits: -digits)
    monkeypatch.setattr(checker, name, breaking(getattr(checker, name), how))
    with pytest.raises(CheckerError, match=message):
        extras.Collecting(24).levels(code, [level], 14, np.arange(24)[None])


def test_a_traced_word_must_lie_in_its_box_and_have_its_key():
    frame = checker.Frame(records.span(3, [[1, 0, 1, 1], [0, 1, 1, 2]]), (0, 1), (2,))
    box = ((range(1), range(1, 2)), (range(1, 2), range(1, 3)))

    def trace(*points):
        return frame.codewords(box, [np.array(point)[:, None] for point in points], np.array([1]))

    assert trace((0, 1), (1, 2)).tolist() == [[1, 2, 0, 2]]
    for points, fault in [
        ([(0, 2), (1, 1)], "is not in its box"),
        ([(1, 1), (1, 2)], "is not in its box"),
        ([(0, 1), (1, 1)], "has another key"),
    ]:
        with pytest.raises(CheckerError, match=fault):
            trace(*points)


def test_each_kernel_is_compiled_once():
    """A second signature would cost seconds, and two processes could mix them up in the cache."""
    light_words(3, circulant(3, [0, 1, 2, 2, 1]), 6, symmetries=[shift(5)])
    verify(records.proved("orbits"))
    kernels = {name: k for name, k in vars(checker).items() if hasattr(k, "signatures")}
    assert len(kernels["scan"].signatures) == 1
    assert not [name for name, kernel in kernels.items() if len(kernel.signatures) > 1]
