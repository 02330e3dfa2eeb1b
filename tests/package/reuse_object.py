#!/usr/bin/env python3
"""A compiler launcher that spares the FetchContent test a second build of Fairway.

usage: reuse_object.py BUILD SOURCE FETCHED COMPILER ARGUMENTS...

FETCHED is a copy of SOURCE, from which BUILD was built. Where a command compiles a file of the copy with the very flags
that BUILD used for the original, the object is copied from there. Every other command runs.
"""

import json
import os
import shlex
import shutil
import sys
from pathlib import Path

NAMING_OUTPUTS = ("-o", "-MT", "-MF")


def essence(words: list[str], renamed: dict[str, str]) -> list[str]:
    """The arguments that decide what is compiled. A path within a macro goes into the object, so it is not renamed."""
    kept = []
    for before, word in zip(words, words[1:]):
        if word == "-MD" or word in NAMING_OUTPUTS or before in NAMING_OUTPUTS:
            continue
        for old, new in renamed.items():
            word = word if word.startswith("-D") else word.replace(old, new)
        kept.append(word)
    return kept


def main() -> None:
    build, source, fetched, *command = sys.argv[1:]
    renamed = {fetched: source, fetched.removesuffix("-src") + "-build": build}
    wanted = essence(command, renamed)
    for entry in json.loads(Path(build, "compile_commands.json").read_text()):
        if entry["file"] != wanted[-1]:
            continue
        words = shlex.split(entry["command"])
        built = Path(entry["directory"], words[words.index("-o") + 1])
        if essence(words, {}) == wanted and built.exists():
            output = command[command.index("-o") + 1]
            shutil.copyfile(built, output)
            Path(command[command.index("-MF") + 1]).write_text(f"{output}:\n")
            return
    if command[-1].startswith(tuple(renamed)):
        print("compiled anew:", command[-1], flush=True)
    os.execvp(command[0], command)


if __name__ == "__main__":
    main()
