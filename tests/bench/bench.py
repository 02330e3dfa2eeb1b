#!/usr/bin/env python3
"""Times Fairway beside TLC on the same models, with the same number of workers, and prints a Markdown table.

Times are those of the whole process. A cold run starts with an empty cache and so includes the C++ compiler; a warm
run follows it. Exits with 1 unless both tools agree on every verdict and, where it is ok, on the distinct states.

    tests/bench/bench.py --tlc 'java -XX:+UseParallelGC -cp /path/to/tla2tools.jar tlc2.TLC' A.tla B.tla:Large.cfg
"""

import argparse
import json
import os
import re
import shlex
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Optional

TLC_VERDICTS = {0: "ok", 10: "assumption", 11: "deadlock", 12: "invariant", 13: "property", 14: "assertion"}


@dataclass(frozen=True)
class Model:
    spec: Path
    config: Path

    @staticmethod
    def parse(argument: str) -> "Model":
        spec_name, _, config_name = argument.partition(":")
        spec = Path(spec_name).resolve()
        config = Path(config_name) if config_name else spec.with_suffix(".cfg")
        model = Model(spec, config.resolve() if config.is_file() else spec.parent / config)
        for path in (model.spec, model.config):
            if not path.is_file():
                raise argparse.ArgumentTypeError(f"{path} does not exist")
        return model

    @property
    def name(self) -> str:
        return self.spec.stem if self.config.stem == self.spec.stem else f"{self.spec.stem} ({self.config.stem})"


@dataclass
class Run:
    seconds: float
    peak_mib: float  # Of the largest process, which in a cold run may be the compiler.
    verdict: str = "no answer"
    distinct: Optional[int] = None
    compile_seconds: float = 0

    @property
    def answer(self) -> str:
        """Where a search stops at a violation, the count depends on its order."""
        return f"ok with {self.distinct} states" if self.verdict == "ok" else self.verdict


@dataclass
class Row:
    model: str
    tlc: Run
    cold: Run
    warm: Run
    agrees: bool


def measure(command: list[str], folder: Path, environment: dict[str, str], timeout: float) -> tuple[Run, int, str]:
    """The time and memory of a process, its exit status and its standard output."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        timer = threading.Timer(timeout, os.killpg, [process.pid, signal.SIGKILL])
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            timer.cancel()
        run = Run(time.perf_counter() - start, usage.ru_maxrss / 1024)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return run, process.returncode, output.read().decode(errors="replace")


def run_tlc(model: Model, options: argparse.Namespace) -> Run:
    command = [*options.tlc, "-workers", str(options.workers), "-config", str(model.config), str(model.spec)]
    run, status, output = measure(command, model.spec.parent, {}, options.timeout)
    if status >= 0:
        run.verdict = TLC_VERDICTS.get(status, f"exit {status}")
    if counts := re.findall(r"([\d,]+) distinct states found", output):
        run.distinct = int(counts[-1].replace(",", ""))
    return run


def run_fairway(model: Model, options: argparse.Namespace, cache: str) -> Run:
    command = [*options.fairway, "check", str(model.spec), "--config", str(model.config), "--json"]
    command += ["--workers", str(options.workers), "--engine", options.engine]
    run, _, output = measure(command, model.spec.parent, {"FAIRWAY_CACHE": cache}, options.timeout)
    if output:
        result = json.loads(output)
        run.verdict, run.distinct = result["verdict"], result["distinct"]
        run.compile_seconds = result["seconds"]["compile"]
    return run


def median(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def compare(model: Model, options: argparse.Namespace) -> Row:
    tlc = [run_tlc(model, options) for _ in range(options.tlc_runs)]
    cold, warm = [], []
    for _ in range(options.runs):
        with tempfile.TemporaryDirectory() as cache:
            cold.append(run_fairway(model, options, cache))
            warm.append(run_fairway(model, options, cache))
    agrees = len({run.answer for run in tlc + cold + warm}) == 1 and tlc[0].verdict in TLC_VERDICTS.values()
    row = Row(model.name, median(tlc), median(cold), median(warm), agrees)
    if agrees:
        print(f"{model.name}: TLC {row.tlc.seconds:.2f} s, warm {row.warm.seconds:.2f} s", file=sys.stderr)
    else:
        ours = " and ".join(sorted({run.answer for run in cold + warm}))
        print(f"{model.name}: TLC gives {row.tlc.answer}, Fairway {ours}", file=sys.stderr)
    return row


def mean_speedups(rows: list[Row]) -> dict[str, float]:
    """Geometric means. A fast wrong answer does not count."""
    agreeing = [row for row in rows if row.agrees]
    if not agreeing:
        return {}
    return {
        "cold": statistics.geometric_mean(row.tlc.seconds / row.cold.seconds for row in agreeing),
        "warm": statistics.geometric_mean(row.tlc.seconds / row.warm.seconds for row in agreeing),
    }


def cells(row: Row) -> list[str]:
    seconds = [row.tlc.seconds, row.cold.seconds, row.warm.seconds, row.cold.compile_seconds]
    return [
        row.model,
        row.warm.verdict if row.agrees else "DISAGREES",
        f"{row.warm.distinct or 0:,}",
        *(f"{each:.2f}" for each in seconds),
        *(f"{row.tlc.seconds / run.seconds:.1f}" if row.agrees else "" for run in (row.cold, row.warm)),
        *(f"{run.peak_mib:,.0f}" for run in (row.tlc, row.warm)),
    ]


def markdown(rows: list[Row]) -> str:
    head = ["Model", "Verdict", "States", "TLC s", "Cold s", "Warm s", "Compile s"]
    head += ["TLC / cold", "TLC / warm", "TLC MiB", "Warm MiB"]
    lines = [head, ["---"] * 2 + ["---:"] * (len(head) - 2), *map(cells, rows)]
    if means := mean_speedups(rows):
        lines.append(["Geometric mean", *[""] * 6, f"{means['cold']:.1f}", f"{means['warm']:.1f}", "", ""])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def command_words(text: str) -> list[str]:
    """The program's path is made absolute, because each run starts in its model's folder."""
    words = [text] if Path(text).is_file() else shlex.split(text)
    program = shutil.which(words[0]) if words else None
    if program is None:
        raise argparse.ArgumentTypeError(f"cannot run '{text}'")
    return [os.path.abspath(program), *words[1:]]


def main() -> int:
    built = Path(__file__).resolve().parents[2] / "build" / "fairway"
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+", type=Model.parse, metavar="MODEL.tla[:CONFIG.cfg]")
    parser.add_argument("--tlc", required=True, type=command_words, help="the command that starts TLC")
    parser.add_argument("--fairway", default=str(built), type=command_words)
    parser.add_argument("--engine", default="native")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--runs", type=int, default=1, help="pairs of a cold and a warm run; the median counts")
    parser.add_argument("--tlc-runs", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=3600, help="seconds for one run")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the figures here")
    options = parser.parse_args()

    rows = [compare(model, options) for model in options.models]
    print(markdown(rows))
    if options.json:
        figures = {"workers": options.workers, "models": list(map(asdict, rows)), "speedup": mean_speedups(rows)}
        options.json.write_text(json.dumps(figures, indent=2) + "\n")
    return 0 if all(row.agrees for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
