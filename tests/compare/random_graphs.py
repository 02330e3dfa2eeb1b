#!/usr/bin/env python3
"""Compares seeded random graphs, written as TLA+, and holds each answer against one that is found another way.

Steps and the length of the shortest difference come from sets of edges. Fairness comes from `fairway check`, with B's
specification as a property of A.
"""

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, Optional

Edges = set[tuple[int, int]]
START = -1  # The initial states are its successors.
CASES = 120


def module(name: str, variable: str, edges: Edges, fairness: str, more: str = "") -> str:
    def action(parity: int) -> str:
        pairs = ", ".join(f"<<{s}, {t}>>" for s, t in sorted(edges) if s != START and t % 2 == parity)
        return f"\\E e \\in {{{pairs}}} : {variable} = e[1] /\\ {variable}' = e[2]"

    initial = ", ".join(str(t) for s, t in sorted(edges) if s == START)
    conditions = "".join(f" /\\ {k}F_{variable}({a})" for k, a in zip(fairness, ["Even", "Odd"]) if k != "-")
    return (
        f"---- MODULE {name} ----\nEXTENDS Integers\nVARIABLE {variable}\nEven == {action(0)}\nOdd == {action(1)}\n"
        f"Spec == {variable} \\in {{{initial}}} /\\ [][Even \\/ Odd]_{variable}{conditions}\n{more}\n====\n"
    )


def depths(edges: Edges) -> dict[int, int]:
    found = {START: 0}
    queue = [START]
    for state in queue:
        for source, target in sorted(edges):
            if source == state and target not in found:
                found[target] = found[state] + 1
                queue.append(target)
    return found


def shortest_difference(a: Edges, b: Edges, fold: int, refines: bool) -> Optional[int]:
    """The states in a trace that ends with a step of one side alone. State s of A is s // fold in B."""
    depth = depths(a)
    images = {(s // fold, t // fold) for s, t in a if s in depth}
    only_a = [depth[s] + 1 for s, t in a if s in depth and s // fold != t // fold and (s // fold, t // fold) not in b]
    only_b = [depth[s] + 1 for s in depth for u, v in b - images if u == s // fold and u != v and not refines]
    # With hidden variables, B's steps are judged once all of A has proved to be B's; its initial states at once.
    if only_a and fold > 1:
        only_b = [length for length in only_b if length == 1]
    return min(only_a + only_b, default=None)


def run(fairway: str, folder: Path, arguments: str) -> Any:
    command = [fairway, *arguments.split(), "--engine", "interpret", "--json"]
    return json.loads(subprocess.run(command, cwd=folder, capture_output=True, check=False).stdout)


def try_case(seed: int, fairway: str, folder: Path) -> str:
    chance = random.Random(seed)
    fold, refines = chance.choice([1, 2]), chance.random() < 0.5
    a = {(START, 0)} | {(s, chance.randrange(8)) for s in range(8) for _ in range(2)}
    b = {(s // fold, t // fold) for s, t in a}
    for _ in range(chance.choice([0, 0, 1, 2])):
        side, size = chance.choice([(a, 8), (b, 8 // fold)])
        side ^= {(chance.randrange(START, size), chance.randrange(1, size))}
    fair_a, fair_b = ("".join(chance.choices("-WS", k=2)) for _ in range(2))
    image = "x" if fold == 1 else f"x \\div {fold}"
    (folder / "A.tla").write_text(module("A", "x", a, fair_a, f"y == {image}\nB == INSTANCE B\nRefines == B!Spec"))
    (folder / "B.tla").write_text(module("B", "y", b, fair_b))
    (folder / "Map.tla").write_text("---- MODULE Map ----\nEXTENDS A\n====\n")
    (folder / "A.cfg").write_text("SPECIFICATION Spec PROPERTY Refines CHECK_DEADLOCK FALSE")
    (folder / "B.cfg").write_text("SPECIFICATION Spec")

    answer = run(fairway, folder, "compare A B --map Map.tla" + " --refines" * refines)
    context = f"seed {seed}: {answer}"
    expected = shortest_difference(a, b, fold, refines)
    if expected:
        assert answer["verdict"] == "different", context
        assert max(len(answer["trace"]), len(answer["trace_b"])) == expected, context
        assert answer["difference"] in ("only_a", "only_b"), context
    elif refines and run(fairway, folder, "check A")["verdict"] == "property":
        assert (answer["verdict"], answer["difference"]) == ("different", "fairness"), context
    else:
        reached = depths(a).keys() - {START}
        assert answer["verdict"] == "ok", context
        assert answer["distinct"] == len(reached), context
        assert answer["distinct_b"] == len({s // fold for s in reached}), context
        assert answer["steps"] == sum(s in reached and s != t for s, t in a), context
    return str(answer["difference"])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        seen = Counter(try_case(seed, sys.argv[1], Path(folder)) for seed in range(CASES))
    print(seen)
    assert len(seen) == 4, "some kind of answer never came up"


if __name__ == "__main__":
    main()
