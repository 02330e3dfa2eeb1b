"""Runs the commands that the README, the samples and the manual show.

After `$ fairway ...`, the indented lines have to be in its output, in that order; one may end in `...`. A command without
the `$`, in a README, has to give a verdict. A page makes its files with "Save this as `NAME`:" before a fenced block, and
with the comments `<!-- write NAME: TEXT -->`, `<!-- append NAME: TEXT -->` and `<!-- replace NAME: OLD => NEW -->`.
"""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

from harness import FAIRWAY, SOURCE, run_case

VERDICTS = {0, 1, 10, 11, 12, 13, 14}
PARTS = re.compile(
    r"Save this as `(?P<saved>.+?)`:\s*```\w*\n(?P<text>(?s:.*?))```"
    r"|<!-- (?P<edit>write|append|replace) (?P<name>\S+): (?P<change>.*?) -->"
    r"|^    \$ fairway (?P<shown>.*)\n(?P<output>(?:    (?!\$).*\n|\n(?=    [^$]))*)"
    r"|^    (?:fairway|build/fairway|\./dev run) (?P<plain>[^#\n]*)",
    re.MULTILINE,
)


def pages() -> list[Path]:
    return sorted([*SOURCE.glob("*.md"), *SOURCE.glob("docs/*.md"), *SOURCE.glob("samples/**/*.md")])


def run(arguments: str, folder: Path) -> "subprocess.CompletedProcess[str]":
    command = [FAIRWAY, *shlex.split(arguments)]
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def edit(path: Path, how: str, change: str) -> None:
    before = "" if how == "write" else path.read_text()
    old, _, new = change.partition(" => ")
    assert how != "replace" or old in before, change
    path.write_text(before.replace(old, new) if how == "replace" else f"{before}\n{change}\n")


def expect_lines(shown: str, printed: str) -> None:
    lines = iter(printed.splitlines())
    for line in (line[4:] for line in shown.splitlines() if line.strip()):
        found = any(each == line or (line.endswith("...") and each.startswith(line[:-3])) for each in lines)
        assert found, f"{line!r} is missing from:\n{printed}"


def test_commands() -> None:
    shutil.copytree(SOURCE / "samples", "samples")
    count = 0
    for page in pages():
        folder = page.parent.relative_to(SOURCE) if page.name == "README.md" else Path()
        for part in PARTS.finditer(page.read_text()):
            if part["saved"]:
                Path(part["saved"]).write_text(part["text"])
            elif part["edit"]:
                edit(Path(part["name"]), part["edit"], part["change"])
            elif part["shown"]:
                expect_lines(part["output"], run(part["shown"], folder).stdout)
                count += 1
            elif page.name == "README.md":
                done = run(part["plain"], folder)
                assert done.returncode in VERDICTS, f"{page}: {part['plain']}\n{done.stdout}"
                count += 1
    assert count > 25


def test_links() -> None:
    for page in pages():
        for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", re.sub("`.*?`", "", page.read_text())):
            path = page.parent / target if target else page
            assert path.exists(), f"{page} links to {target}"
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text()) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
            assert not anchor or anchor in anchors, f"{page} links to {target}#{anchor}"


run_case(globals())
