#!/usr/bin/env python3
"""Runs end-to-end cases of the `fairway` command.

A case is one file: a comment, input files, and commands with their exact output.

    What the case is about.
    --- file Model.tla
    the file's text
    --- run
    $ fairway check Model
    > a further line of the command
    a line of standard output
    ! a line of standard error
    [exit 12]

Each command runs in bash, in a fresh folder that the case's commands share, with a cache of its own. SOURCE names the
source tree. Times, the folder's path and random names are masked.
"""

import argparse
import difflib
import os
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
FOLDERS = [SOURCE / "tests" / "cli" / "cases", SOURCE / "tests" / "golden"]
SESSION_MARK = "--- run\n"
SECONDS_BEFORE_GIVING_UP = 300
MASKS = [
    (r'("(?:translate|compile|search)": ?)[0-9.e+-]+', r"\1#"),
    (r"[0-9.]+( to (?:translate|compile|search))", r"#\1"),
    (r"llvmcache-[0-9a-f]+", "llvmcache-#"),
    (r"(?m)^[0-9]+ s: [0-9,]+ states, depth .*\n", ""),  # Progress, which only a slow machine gets to show.
]


def write_inputs(text: str, folder: Path) -> None:
    parts = re.split(r"(?m)^--- file (.+)\n", text)
    for name, content in zip(parts[1::2], parts[2::2]):
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content)
        if content.startswith("#!"):
            path.chmod(0o755)


def masked_lines(output: bytes, prefix: str, folder: Path) -> str:
    text = output.decode(errors="backslashreplace").replace(str(folder), "$PWD")
    for pattern, mask in MASKS:
        text = re.sub(pattern, mask, text)
    return "".join(f"{prefix}{line}\n" for line in text.splitlines())


def run_command(written: str, folder: Path, fairway: Path) -> str:
    environment = {
        **os.environ,
        "PATH": f"{fairway.parent}{os.pathsep}{os.environ['PATH']}",
        "FAIRWAY_CACHE": str(folder / "cache"),
        "SOURCE": str(SOURCE),
        "LC_ALL": "C",
    }
    command = ["bash", "-o", "pipefail", "-c", re.sub(r"(?m)^[$>] ", "", written)]
    with subprocess.Popen(
        command,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as shell:
        try:
            out, err = shell.communicate(timeout=SECONDS_BEFORE_GIVING_UP)
        except (subprocess.TimeoutExpired, KeyboardInterrupt):
            os.killpg(shell.pid, signal.SIGKILL)
            raise
    status = f"[exit {shell.returncode}]\n" if shell.returncode else ""
    return masked_lines(out, "", folder) + masked_lines(err, "! ", folder) + status


def regenerate(case: str, fairway: Path) -> str:
    """The case, with the output that its commands give now."""
    inputs, session = case.split(SESSION_MARK)
    commands = re.findall(r"(?m)^\$ .*\n(?:> .*\n)*", session)
    if not commands:
        raise ValueError("a case needs a command")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        write_inputs(inputs, folder)
        return inputs + SESSION_MARK + "\n".join(each + run_command(each, folder, fairway) for each in commands)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", type=Path, help="default: all")
    parser.add_argument("--fairway", type=Path, default=SOURCE / "build" / "fairway")
    parser.add_argument("--update", action="store_true", help="rewrite each case with the output that it gives now")
    arguments = parser.parse_args()

    failed = False
    for path in arguments.cases or sorted(each for folder in FOLDERS for each in folder.glob("*.txt")):
        expected = path.read_text()
        actual = regenerate(expected, arguments.fairway.resolve())
        if arguments.update:
            path.write_text(actual)
        elif actual != expected:
            failed = True
            difference = difflib.unified_diff(expected.splitlines(True), actual.splitlines(True), str(path), "actual")
            sys.stdout.writelines(difference)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
