"""Runs the commands that the README, the samples and the manual show.

After `$ fairway ...`, the indented lines have to be in its output, in that order; one may end in `...`. In a README, a command
without the `$` is run too. Each has to end with the verdict in the comment after it, such as `# invariant`, or else with
`ok`. A page makes its files with "Save this as `NAME`:" before a fenced block, and
with the comments `<!-- write NAME: TEXT -->`, `<!-- append NAME: TEXT -->` and `<!-- replace NAME: OLD => NEW -->`.
"""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

from harness import FAIRWAY, SOURCE, run_case

EXIT_CODES = {
    "ok": 0,
    "different": 1,
    "assumption": 10,
    "deadlock": 11,
    "invariant": 12,
    "property": 13,
    "assertion": 14,
    "error": 75,
    "model refused": 150,
    "configuration refused": 151,
    "incomplete": 152,
}
PARTS = re.compile(
    r"Save this as `(?P<saved>.+?)`:\s*```\w*\n(?P<text>(?s:.*?))```"
    r"|<!-- (?P<edit>write|append|replace) (?P<name>\S+): (?P<change>.*?) -->"
    r"|^    \$ fairway (?P<shown>.*)\n(?P<output>(?:    (?!\$).*\n|\n(?=    [^$]))*)"
    r"|^    (?:fairway|build/fairway|\./dev run) (?P<plain>.*)",
    re.MULTILINE,
)


def pages() -> list[Path]:
    return sorted([*SOURCE.glob("*.md"), *SOURCE.glob("docs/*.md"), *SOURCE.glob("samples/**/*.md")])


def run(line: str, folder: Path) -> str:
    """Checks the command's verdict, and gives its output."""
    arguments, _, comment = line.partition(" # ")
    verdict = comment.strip() or "ok"
    command = [FAIRWAY, *shlex.split(arguments)]
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == EXIT_CODES[verdict], f"{line}: exit {done.returncode} is not {verdict}\n{done.stdout}"
    return done.stdout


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
                expect_lines(part["output"], run(part["shown"], folder))
                count += 1
            elif page.name == "README.md":
                run(part["plain"], folder)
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
