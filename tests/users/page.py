"""Opens the page of --html in headless Chromium, acts on it as a user would, and reads what it then shows."""

import html
import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any

from harness import HOSTILE, SOURCE, fairway, run_case, write_hostile_model, write_model

CHROMIUM = [
    *"chromium --headless --disable-gpu --disable-quic --disable-sync --no-first-run --user-data-dir=profile --dump-dom".split(),
    *"--disable-background-networking --disable-component-update --no-proxy-server".split(),
    "--host-resolver-rules=MAP * ~NOTFOUND",
    *(["--no-sandbox"] if os.geteuid() == 0 else []),  # Chromium's sandbox does not start as root.
]
HELPERS = """
const texts = selector => [...document.querySelectorAll(selector)].map(node => node.textContent);
const click = selector => document.querySelector(selector).dispatchEvent(new Event("click"));
const press = key => document.dispatchEvent(new KeyboardEvent("keydown", {key}));
"""


def browse(command: list[str], script: str) -> Any:
    """The value of the script, which runs after the page's own."""
    fairway(*command, "--html", "page.html", "--engine", "interpret")
    text = Path("page.html").read_text()
    assert not re.search(r"""\b(src|href)=["']|@import""", text[: text.index("const data")])
    probe = f"<script>{HELPERS} document.body.dataset.answer = JSON.stringify((() => {{ {script} }})());</script>"
    Path("page.html").write_text(text.replace("</body>", probe + "</body>"))
    shown = subprocess.run([*CHROMIUM, Path("page.html").resolve().as_uri()], capture_output=True, text=True)
    answer = re.search('data-answer="(.*?)"', shown.stdout)
    assert answer, shown.stderr
    return json.loads(html.unescape(answer[1]))


def test_stepping() -> None:
    model = write_model(
        "Shelf",
        """VARIABLES count, books
        Init == count = 0 /\\ books = [i \\in 1..3 |-> [title |-> "a long title, to fold", lent |-> FALSE, pages |-> {}]]
        Lend(i) == count' = count + 1 /\\ books' = [books EXCEPT ![i].lent = TRUE]
        Next == Lend(count + 1)
        Few == count < 2""",
        "INIT Init NEXT Next INVARIANT Few",
    )
    script = """
        const look = () => [texts("#sides h3")[0], texts("#sides div.changed"), texts("#sides details:not([open]) > summary").length];
        const last = [...look(), texts(".here")[0].trim()];
        click("#previous");
        press("ArrowLeft");
        const first = look();
        click("#drawing .node:last-of-type");
        return [texts("#verdict"), last, first, texts("#drawing .node").length, texts("#picked .value")[0]];"""
    verdict, last, first, nodes, picked = browse(["check", model], script)
    assert verdict == ["invariant"] and (nodes, picked) == (3, "count = 2")
    assert last[:3] == ["State 3: Lend(2)", ["count = 2  was 1", "lent |-> TRUE  was FALSE"], 2], last
    assert "Lend(i) ==" in last[3] and first == ["State 1: Init", [], 1], (last, first)


def test_lasso() -> None:
    model = write_model(
        "Spin",
        "VARIABLE x\nTurn == x' = IF x = 3 THEN 1 ELSE x + 1\nSpec == x = 0 /\\ [][Turn]_x /\\ WF_x(Turn)\nHome == []<>(x = 0)",
        "SPECIFICATION Spec PROPERTY Home",
    )
    script = 'click("#next"); return [texts(".looping"), texts(".loop"), texts("#fairness li").length, texts("#sides h3")[0]];'
    assert browse(["check", model], script) == [["2", "3", "4"], ["Turn"], 1, "State 2: Turn"]


def test_lanes_and_hidden_variables() -> None:
    model = write_model(
        "Relay",
        """VARIABLES laps, baton
        Init == laps = [r \\in 1..3 |-> 0] /\\ baton = 1
        Run(r) == baton = r /\\ laps' = [laps EXCEPT ![r] = @ + 1] /\\ baton' = (r % 3) + 1
        Next == \\E r \\in 1..3 : Run(r)
        Short == laps[1] < 67""",
        "INIT Init NEXT Next INVARIANT Short",
    )
    script = """
        click("#lanes tbody tr:nth-child(3)");
        const before = [texts("#lanes th"), texts("#lanes .current td"), texts("#sides .change")];
        document.querySelector("#variables input").click();
        return [texts("#lanes tbody tr").length, ...before, texts("#sides .change, #sides .value")];"""
    rows, lanes, row, changes, after = browse(["check", model], script)
    assert (rows, lanes, row) == (200, ["State", "1", "2", "3"], ["3", "", "Run(2)", ""]), (rows, lanes, row)
    assert changes == ["* laps[2] = 1  (was 0)", "* baton = 3  (was 2)"], changes
    assert after == ["* baton = 3  (was 2)", "baton = 3  was 2"], after


def test_other_commands() -> None:
    one = write_model("One", "VARIABLE x\nInit == x = 0\nNext == x < 1 /\\ x' = x + 1")
    two = write_model("Two", "VARIABLE x\nInit == x = 0\nNext == x < 2 /\\ x' = x + 1")
    headings = browse(["compare", one, two], 'return texts("#sides .pair > :first-child h3");')
    assert headings == ["A, One.tla. No such step", "B, Two.tla. State 3: Next"], headings
    induct = ["induct", str(SOURCE / "samples/ticket/TicketLock.tla"), "--config", "Induct", "--invariant", "Ordered"]
    summary, first = browse(induct, 'click("#previous"); return [texts("#summary")[0], texts("#sides h3")[0]];')
    assert "is not inductive" in summary and first == "State 1: Any state with Ordered"


def test_hostile_text() -> None:
    script = 'return [document.title, document.images.length, texts("#sides h3")[0]];'
    title, images, heading = browse(["check", write_hostile_model("<b>")], script)
    assert (title, images) == ("namespace.tla: invariant", 0)
    assert json.loads(heading.removeprefix("State 2: new(")[:-1]) == HOSTILE, heading


run_case(globals())
