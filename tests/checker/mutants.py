"""Change the checker's conditions one at a time, and list the changes that no quick test notices.

    .venv/bin/python tests/checker/mutants.py [FUNCTION...]

The tests run first, to compile the kernels and to see which lines each of them reaches. Each mutant
then runs in a fork of that process, so that only a mutated kernel is compiled again.
"""

import __future__

import ast
import copy
import inspect
import mmap
import os
import resource
import sys
import time
from collections import Counter, defaultdict
from functools import reduce
from pathlib import Path

import numba
import pytest
from _pytest.runner import runtestprotocol

from duadic._checker import checker

FILES = "conditions", "arguments", "verify", "state", "script", "levels"
SLOW = "junk alone compiling cache_that published papers light_words galois releases hopeless"
SLOW += " occurs"
SECONDS = 1  # of tests for each mutant: those that caught its neighbours, and then the quickest
# These only arrange the work or report it, and the counts of lists guard the first kind.
SKIPPED = {"balance", "Search.quarters", "Search.listing_cost", "compiled", "main", "digest"}
SKIPPED |= {"Run.__init__", "Run.milliseconds", "Run.tick", "Run.afford", "Claim.interval"}
KERNELS = {"branch", "match", "scan"}  # the others are arithmetic

GUARDS = {"require", "expect", "insist"}
NAMES = {"all": "any", "any": "all", "min": "max", "max": "min"}
RELATIONS = {ast.Lt: [ast.LtE], ast.LtE: [ast.Lt], ast.Gt: [ast.GtE], ast.GtE: [ast.Gt]}
RELATIONS[ast.Eq] = [ast.LtE, ast.GtE]


def altered(node, **fields):
    return type(node)(**dict(ast.iter_fields(node)) | fields)


def changes(node, kernel):
    """The nodes that may take this one's place."""
    match node:
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in GUARDS:
            yield altered(node, args=[ast.Constant(True), *node.args[1:]])
        case ast.Name(id=name) if name in NAMES:
            yield altered(node, id=NAMES[name])
        case ast.Attribute(attr=name) if name in NAMES:
            yield altered(node, attr=NAMES[name])
        case ast.BoolOp(values=values):
            yield from values
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                for new in RELATIONS.get(type(op), []):
                    yield altered(node, ops=[*ops[:i], new(), *ops[i + 1 :]])
        case ast.If() | ast.IfExp():
            yield from (altered(node, test=ast.Constant(value)) for value in (True, False))
        case ast.BinOp(op=ast.Add() | ast.Sub() | ast.FloorDiv()) if not kernel:
            yield node.left
        case ast.AugAssign(target=target, value=value) if not kernel:
            yield ast.Assign([target], value)
        case ast.For() | ast.comprehension() if not kernel:
            yield altered(node, iter=ast.parse(f"[*({ast.unparse(node.iter)})][:-1]").body[0].value)


def functions():
    for node in ast.parse(Path(checker.__file__).read_text()).body:
        owner = f"{node.name}." if isinstance(node, ast.ClassDef) else ""
        for inner in node.body if owner else [node]:
            if isinstance(inner, ast.FunctionDef) and (
                inner.name in KERNELS or "compiled" not in map(ast.unparse, inner.decorator_list)
            ):
                yield owner + inner.name, inner


def first_line(node):
    return ast.unparse(ast.fix_missing_locations(node)).strip().splitlines()[0]


def mutants(name, function):
    """Each as its statement's lines, a description, and the source of the changed function."""
    for statement in (node for node in ast.walk(function) if isinstance(node, ast.stmt)):
        nodes = [statement]
        for node in nodes:
            nodes += [n for n in ast.iter_child_nodes(node) if not isinstance(n, ast.stmt)]
            for new in changes(node, name in KERNELS):
                mutant = copy.deepcopy(function, {id(node): new})
                mutant.decorator_list = []
                end = statement.body[0].lineno - 1 if "body" in statement._fields else None
                lines = range(statement.lineno, (end or statement.end_lineno) + 1)
                text = f"{name}:{lines[0]}: {first_line(node)}  ->  {first_line(new)}"
                yield lines, text, ast.unparse(ast.fix_missing_locations(mutant))


def install(name, source):
    made = {}
    exec(compile(source, name, "exec", __future__.annotations.compiler_flag), vars(checker), made)
    [mutant], target = made.values(), reduce(getattr, name.split("."), checker)
    if name in KERNELS:
        setattr(checker, name, numba.njit(mutant, nogil=True))
    else:
        inspect.unwrap(getattr(target, "func", target)).__code__ = mutant.__code__


def passes(test):
    for cached in (checker.count, checker.make_frame, checker.make_field):
        cached.cache_clear()
    checker.VERIFIED.clear()
    return not any(report.failed for report in runtestprotocol(test, log=False))


def survey(tests):
    """The tests that reach each line, and the seconds of each test."""
    reaching, seconds = defaultdict(set), {}

    def trace(frame, event, argument):
        if frame.f_code.co_filename == checker.__file__:
            reaching[frame.f_lineno].add(test)
            return trace

    for test in tests:
        sys.settrace(trace)
        assert passes(test), f"{test.nodeid} fails with no mutant"
        sys.settrace(None)
        start = time.process_time()  # once more, with all compiled and nothing traced
        passes(test)
        seconds[test] = time.process_time() - start
    return reaching, seconds


def first_failure(name, source, tests):
    """The test that fails, hangs or crashes, or None."""
    running = mmap.mmap(-1, 4)
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (3 * SECONDS + 5 * (name in KERNELS),) * 2)
            resource.setrlimit(resource.RLIMIT_AS, (2**33,) * 2)
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            install(name, source)
            for i, test in enumerate(tests):
                running[:] = i.to_bytes(4)
                if not passes(test):
                    break
            else:
                os._exit(0)
        finally:
            os._exit(1)
    return tests[int.from_bytes(running[:])] if os.waitpid(child, 0)[1] else None


class Mutating:
    def pytest_runtestloop(self, session):
        (reaching, seconds), counts = survey(session.items), Counter()
        source, trees = Path(checker.__file__).read_text().splitlines(), dict(functions())
        for name in sys.argv[1:] or (name for name in trees if name not in SKIPPED):
            compiled = name in KERNELS
            calls = [i for i, line in enumerate(source, 1) if f" = {name}(" in line]
            catches = Counter()
            for lines, text, mutant in mutants(name, trees[name]):
                tests = set().union(*(reaching[line] for line in (calls if compiled else lines)))
                chosen, spent = [], 0
                for test in sorted(tests, key=lambda t: (-catches[t], seconds[t], t.nodeid)):
                    if (spent := spent + seconds[test]) <= SECONDS:
                        chosen.append(test)
                caught = first_failure(name, mutant, chosen) if chosen else None
                catches[caught] += 1
                counts["caught" if caught else "survived"] += 1
                if not caught:
                    print(text, flush=True)
            print(f"{name} is done; so far {dict(counts)}", file=sys.stderr, flush=True)
        return True


if __name__ == "__main__":
    files = [str(Path(__file__).with_name(f"test_checker_{name}.py")) for name in FILES]
    quick = " and ".join(f"not {word}" for word in SLOW.split())
    options = ["-q", "-s", "--tb=no", "--assert=plain", "-p", "no:faulthandler", "-k", quick]
    sys.exit(pytest.main([*files, *options], plugins=[Mutating()]))
