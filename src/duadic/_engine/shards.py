"""One proof on many machines: a plan of its levels, a share of each for every shard, a merge."""

from collections import Counter
from collections.abc import Callable
from copy import deepcopy

from .._algebra.code import Code
from .._errors import InputError, LimitError
from .checkpoint import seal
from .kernels.levels import Resources
from .planning import planner
from .reasoning.outline import Record
from .search import Search, absorb, advance, begin

SAMPLING_SECONDS = 300


def plan(code: Code, shards: int, resources: Resources) -> Record:
    """Find a good witness, then fix every level that its proof needs."""
    search = Search(code)
    while search.wants_sample(search.limit, patience=SAMPLING_SECONDS):
        search.sample(resources.stop, search.limit)
    search.fix_outline(resources.stop)
    if (steps := search.remaining()) and steps[-1].seconds > planner.HOPELESS:
        raise LimitError(f"the proof for {code} would take centuries.")
    layout, limit = search.outline.layout, search.outline.inner_limit(search.limit)
    levels = (
        planner.plan(layout, step, limit, resources.memory_mb, search.seed, resources.stop).level
        for step in steps
    )
    return {
        "shards": shards,
        "search": search.state(),
        "levels": [begin(v, layout) for v in levels],
    }


def _share(level: Record, shard: int, shards: int) -> range:
    return range(level["total"] * shard // shards, level["total"] * (shard + 1) // shards)


def new_shard(whole: Record, shard: int) -> Record:
    """A shard that has done nothing. For each level, it counts on from the start of its share."""
    starts = (_share(level, shard, whole["shards"]).start for level in whole["levels"])
    levels = [
        {"done": start, "sizes": level["sizes"], "word": []}
        for level, start in zip(whole["levels"], starts, strict=True)
    ]
    return {"plan": seal(whole), "shard": shard, "levels": levels}


def run_shard(
    code: Code, whole: Record, part: Record, resources: Resources, tick: Callable[[], None]
) -> None:
    """Finish the part in place, from wherever it stands."""
    outline = Search(code).restore(whole["search"], "the plan").outline
    for level, progress in zip(whole["levels"], part["levels"], strict=True):
        end = _share(level, part["shard"], whole["shards"]).stop
        for _ in advance(level, progress, outline, end, resources):
            tick()


def merge(code: Code, whole: Record, parts: list[tuple[str, Record]]) -> Search:
    """The finished search, from exactly one of each shard of this plan, each with its source."""
    for source, part in parts:
        if part["plan"] != seal(whole):
            raise InputError(f"{source} is a shard of another proof. Delete it and run again.")
    counts = Counter(part["shard"] for _, part in parts)
    for shard in range(whole["shards"]):
        if counts[shard] > 1:
            sources = " and ".join(source for source, part in parts if part["shard"] == shard)
            raise InputError(f"shard {shard} is repeated, in {sources}. Delete them and run again.")
    if missing := [shard for shard in range(whole["shards"]) if not counts[shard]]:
        raise InputError(f"shard {missing[0]} of {whole['shards']} is missing. Run it first.")
    search = Search(code).restore(whole["search"], "the plan")
    for number, level in enumerate(deepcopy(whole["levels"])):
        for source, part in parts:
            progress, share = part["levels"][number], _share(level, part["shard"], whole["shards"])
            if progress["done"] != share.stop:
                raise InputError(f"{source} is unfinished. Delete it and run again.")
            absorb(level, [progress["word"]], progress["sizes"], len(share))
        search.close(level)
    return search
