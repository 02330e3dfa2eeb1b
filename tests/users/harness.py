"""What the scripts of this folder share. Each is run as SCRIPT FAIRWAY CASE, in a fresh folder."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
FAIRWAY = sys.argv[1]
HOSTILE = 'q"\\*/\n</script><img src=x onerror="document.title=1"><!--&lt;%s$(x)??/'


def fairway(*arguments: str, **options: Any) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([FAIRWAY, *arguments], capture_output=True, text=True, errors="replace", **options)


def result_of(*arguments: str, **options: Any) -> dict[str, Any]:
    result: dict[str, Any] = json.loads(fairway(*arguments, "--json", **options).stdout)
    return result


def write_model(name: str, body: str, config: str = "INIT Init NEXT Next") -> str:
    Path(f"{name}.tla").write_text(f"---- MODULE {Path(name).name} ----\nEXTENDS Integers, Sequences\n{body}\n====\n")
    Path(f"{name}.cfg").write_text(config)
    return f"{name}.tla"


def write_hostile_model(folder: str) -> str:
    """Its names are words of C++, and its second state holds HOSTILE."""
    literal = '"' + HOSTILE.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    os.mkdir(folder)
    body = f"""VARIABLES class, out
        Init == class = [int |-> ""] /\\ out = return
        new(this) == class' = [int |-> this] /\\ UNCHANGED out \\* */ ends with a backslash \\
        Next == \\E template \\in {{{literal}}} : new(template)
        main == class.int = \"\""""
    config = "CONSTANT return = NULL INIT Init NEXT Next INVARIANT main"
    return write_model(f"{folder}/namespace", "CONSTANT return\n" + body, config)


def run_case(cases: dict[str, Any]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["FAIRWAY_CACHE"] = f"{scratch}/cache"
        cases[f"test_{sys.argv[2]}"]()
