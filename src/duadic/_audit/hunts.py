"""A find claims only that its code exists. The checker sees to that, from the matrix alone."""

from .._certificates.faults import require, same
from .manifest import STUDY, TARGETS, Study
from .state import AuditState


def check_hunts(state: AuditState, study: Study) -> None:
    if not study.hunts or (content := state.json(TARGETS)) is None:
        return
    with state.at(TARGETS):
        targets = {entry["name"]: entry["target"] for entry in content["targets"]}
        same("the list of finds", sorted(study.finds), sorted(f"finds/{n}.json" for n in targets))
        named = (hunt["target"] for hunt in study.hunts if hunt["target"])
        require(all(one in targets.values() for one in named), f"it lacks a target of {STUDY}")
        for name, target in targets.items():
            if (find := state.json(file := f"finds/{name}.json")) is None:
                continue
            with state.at(file, name, "targets of hunts"):
                if find["found"]:
                    same("the name", find["name"], name)
                    for key in ("q", "length", "dimension"):
                        same(key, find[key], target[key])
                    require(find["lower"] >= target["distance"], "it falls short of its target")
                    state.trusted["finds: that the construction gives the matrix"] += 1
