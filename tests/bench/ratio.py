#!/usr/bin/env python3
"""Times some commands in turns, and prints each one's median time, its ratio to the first's, and its peak memory.

    tests/bench/ratio.py 'build/fairway check M.tla --workers 2' 'build/fairway check M.tla --workers 1'
"""

import argparse
import shlex
import sys
from pathlib import Path

from bench import measure, median


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("commands", nargs="+")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--timeout", type=float, default=3600, help="seconds for one run")
    options = parser.parse_args()

    turns = [
        [measure(shlex.split(command), Path.cwd(), {}, options.timeout) for command in options.commands]
        for _ in range(options.runs)
    ]
    medians = [median([run for run, _, _ in runs]) for runs in zip(*turns)]
    for command, run, (_, status, output) in zip(options.commands, medians, turns[-1]):
        print(f"{run.seconds:.2f} s, ratio {run.seconds / medians[0].seconds:.2f}, {run.peak_mib:,.0f} MiB: {command}")
        print("    " + " ".join([f"exit {status}:", *output.splitlines()[-2:]]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
