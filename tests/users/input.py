"""Files as people save them, files beyond the limits, and text that must stay text."""

import json
import os
import re
import resource
from collections.abc import Callable
from pathlib import Path

from harness import HOSTILE, fairway, result_of, run_case, write_hostile_model, write_model

TLA = """A title, déjà vu, before the module.
---- MODULE Clock ----
EXTENDS Naturals \\* café
CONSTANT Last
VARIABLES hour, bell
Init == hour = 0 /\\ bell = "still"
Next == \\/ (* naïve *) /\\ hour < Last
                       /\\ hour' = hour + 1
                       /\\ bell' = "ring"
        \\/ hour' = 0 /\\ bell' = "still"
====
And some text after it: £5.
"""
DAFNY = """// café
const Last: nat
datatype State = State(hour: nat, bell: string) /* naïve */
predicate Init(s: State) { s == State(0, "still") }
predicate Next(s: State, t: State) {
        t == State(0, "still") || (s.hour < Last && t == State(s.hour + 1, "ring"))
}
"""
CONFIG = "\\* déjà vu\nCONSTANT Last = 4\nINIT Init\nNEXT Next\n"
SAVED_AS: dict[str, Callable[[str], bytes]] = {
    "plain": str.encode,
    "with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "latin-1": lambda text: text.encode("latin-1"),
    "windows-1252": lambda text: text.replace("é", "€").encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" " * 8, "\t").encode(),
    "модель 时钟 unended": lambda text: text.rstrip().encode(),
}


def test_encodings() -> None:
    for folder, save in SAVED_AS.items():
        os.mkdir(folder)
        for name, text in {"Clock.tla": TLA, "Clock.dfy": DAFNY, "Clock.cfg": CONFIG}.items():
            Path(folder, name).write_bytes(save(text))
        for model in ("Clock.tla", "Clock.dfy"):
            result = result_of("check", f"{folder}/{model}", "--engine", "native" if "时" in folder else "interpret")
            assert (result["verdict"], result["distinct"], result["depth"]) == ("ok", 5, 5), (folder, result)


def test_extension_in_capitals() -> None:
    Path("CLOCK.DFY").write_text(DAFNY)
    Path("CLOCK.cfg").write_text(CONFIG)
    assert result_of("check", "CLOCK.DFY", "--engine", "interpret")["distinct"] == 5


def test_ambiguous_files() -> None:
    for name, content, expected in [
        ("Clock.tla", TLA.replace("ring", "rïng").encode("latin-1"), "Clock.tla:9:37: error: this character is not UTF-8"),
        ("Clock.dfy", DAFNY.replace('"ring', '"rïng').encode("latin-1"), "Clock.dfy:6:78: error: this character is not UTF-8"),
        ("Clock.cfg", CONFIG.replace("4", '"ï"').encode("latin-1"), "Clock.cfg:2:18: error: this character is not UTF-8"),
        ("Clock.tla", TLA.encode("utf-32"), "it is in UTF-32"),
        ("Clock.tla", TLA.encode("utf-16")[:-1], "is not valid"),
        ("Clock.dfy", b"\x7fELF\x02\x01\x01\0" + DAFNY.encode(), "is not a text file"),
    ]:
        Path("Clock.tla").write_text(TLA)
        Path("Clock.cfg").write_text(CONFIG)
        Path(name).write_bytes(content)
        result = result_of("check", name.replace(".cfg", ".tla"))
        assert result["verdict"] == "error" and expected in result["message"], result


def test_hostile_text() -> None:
    folder = 'a b$(touch x)#:\\"`'
    model = write_hostile_model(folder)
    result = result_of("check", model, "--engine", "native", "--dot", "graph.dot", "--itf", "trace.json")
    assert result["violated"] == "main" and result["trace"][1]["state"] == {"class": {"int": HOSTILE}, "out": "NULL"}
    assert json.loads(Path("trace.json").read_text())["states"][1]["class"] == {"int": HOSTILE}
    outside_labels = re.sub(r'"(?:\\.|[^"\\\n])*"', "", Path("graph.dot").read_text())
    assert "0 -> 1 [label=];" in outside_labels and "script" not in outside_labels
    assert fairway("emit", model, "-o", "x.cpp", "--depfile", "x.d").returncode == 0
    assert 'a\\ b$$(touch\\ x)\\#\\:\\"`/namespace.tla' in Path("x.d").read_text()
    assert not Path("x").exists() and Path("cache").stat().st_mode & 0o777 == 0o700
    # In C++, the constant for "a" would by itself be called like this variable.
    twin = write_model(
        "Twin",
        'VARIABLE s_a\nInit == s_a = <<>>\nNext == Len(s_a) < 2 /\\ s_a\' = Append(s_a, "a")\nShort == Len(s_a) < 2',
        "INIT Init NEXT Next INVARIANT Short",
    )
    result = result_of("check", twin, "--engine", "native")
    assert result["verdict"] == "invariant" and result["trace"][2]["state"] == {"s_a": ["a", "a"]}, result


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


def write_dafny(name: str, text: str, value: str = "0") -> str:
    Path(name).write_text(f"{text}\npredicate Init(x: int) {{ x == {value} }}\npredicate Next(x: int, y: int) {{ y == x }}")
    return name


def test_limits() -> None:
    def holding(name: str, value: str, definitions: str = "") -> str:
        return write_model(name, f"VARIABLE x\n{definitions}\nInit == x = {value}\nNext == x' = x")

    for i in range(300):
        Path(f"Link{i}.tla").write_text(f"---- MODULE Link{i} ----\nEXTENDS Link{i + 1}\n====")
        Path(f"Ring{i}.tla").write_text(f"---- MODULE Ring{i} ----\nEXTENDS Ring{(i + 1) % 3}\n====")
        write_dafny(f"link{i}.dfy", f'include "link{i + 1}.dfy"')
    deep = 100_000
    doubling = "D0(n) == n\n" + "".join(f"D{i + 1}(n) == D{i}(n) + D{i}(n + 1)\n" for i in range(12))
    for model, expected in [
        (holding("Large", "0", "\\* " + "x" * (8 << 20)), "Large.tla: it is larger than 8 MiB"),
        (holding("Nested", "(" * deep + "0" + ")" * deep), r"Nested.tla:\d+:\d+: error: .* nested more than"),
        (holding("Chain", "+".join(["1"] * deep)), r"Chain.tla:\d+:\d+: error: .* nested more than"),
        (write_dafny("nested.dfy", "", "(" * deep + "0" + ")" * deep), r"nested.dfy:\d+:\d+: error: .* nested too deeply"),
        (write_dafny("chain.dfy", "", "+".join(["1"] * deep)), r"chain.dfy:\d+:\d+: error: .* nested too deeply"),
        (write_model("Set", "CONSTANT C", "CONSTANT C = " + "{" * deep), r"Set.cfg:1:\d+: error: .* nested more than"),
        ("Link0.tla", r"Link200.tla:2:9: error: .* more than 200 deep"),
        ("link0.dfy", r"link200.dfy:1:\d+: error: .* more than 200 deep"),
        ("Ring0.tla", r"Ring2.tla:2:9: error: .* in a circle"),
        (holding("Runaway", "F(0)", "RECURSIVE F(_)\nF(n) == 1 + F(n + 1)"), r"Runaway.tla:\d+:\d+: error: .* too deep"),
        (holding("RunawayTail", "F(0)", "RECURSIVE F(_)\nF(n) == F(n)"), r"RunawayTail.tla:\d+:\d+: error: .* too deep"),
        (write_dafny("runaway.dfy", "function F(n: int): int { 1 + F(n + 1) }", "F(0)"), r"runaway.dfy:\d+:\d+: error: .* too deep"),
        (holding("Huge", "{s : s \\in SUBSET (1..50)}"), r"Huge.tla:\d+:\d+: error: .*too (large|many)"),
        (holding("Sieve", "{s \\in SUBSET (1..50) : s = {}}"), r"Sieve.tla:\d+:\d+: error: .*too large to filter"),
        (holding("Wide", "[i \\in 1..100000000000 |-> 0]"), r"Wide.tla:\d+:\d+: error: .*too (large|many)"),
        (holding("Doubling", "D12(0)", doubling), "^$"),
        (holding("Line", "{" + ",".join(f'<<{i}, "é">>' for i in range(deep)) + "}"), "^$"),
    ]:
        for engine in ("interpret", "native") if model.startswith("Runaway") else ("interpret",):
            result = result_of("check", model, "--engine", engine, "--workers", "1", preexec_fn=cap)
            assert re.search(expected, result["message"]), (model, result["message"][:500])


run_case(globals())
