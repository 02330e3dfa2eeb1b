#!/usr/bin/env python3
"""Tests of memory limits, checkpoints and MPI, on real processes. Usage: scenarios.py FAIRWAY CHECKERS MPIRUN CASE"""

import contextlib
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Optional

HERE = Path(__file__).resolve().parent
FAIRWAY, CHECKERS, MPIRUN, CASE = sys.argv[1:]
MIB = 1 << 20
EXIT_CODES = {"ok": 0, "invariant": 12, "property": 13, "incomplete": 152}
Result = dict[str, Any]


def checker(config: str, *options: str) -> list[str]:
    return [f"{CHECKERS}/safe_{config}", "--json", *options]


def check(config: str, *options: str) -> list[str]:
    return [FAIRWAY, "check", str(HERE / "Safe.tla"), "--config", config, "--json", *options]


def on_ranks(count: int, command: list[str]) -> list[str]:
    loopback = "--mca btl self,tcp --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo --mca pml ob1".split()
    return [MPIRUN, "--allow-run-as-root", "--oversubscribe", *loopback, "-n", str(count), *command, "--workers", "1"]


@contextlib.contextmanager
def started(command: list[str], file_limit: Optional[int] = None) -> Iterator["subprocess.Popen[bytes]"]:
    def limit() -> None:
        if file_limit is not None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_limit, file_limit))

    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=limit)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def finish(process: "subprocess.Popen[bytes]") -> Result:
    assert process.stdout is not None
    result: Result = json.loads(process.stdout.read())
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == EXIT_CODES.get(result["verdict"], 151), (process.returncode, result)
    return {**result, "peak": usage.ru_maxrss * 1024}


def run(command: list[str], file_limit: Optional[int] = None) -> Result:
    with started(command, file_limit) as process:
        return finish(process)


def expect_all_states(result: Result, dials: int) -> None:
    expected = ("ok", 7 * 6**dials, 5 * dials + 3, 1 + 6**dials * (7 * dials + 12))
    assert (result["verdict"], result["distinct"], result["depth"], result["generated"]) == expected, result


def expect_refusal(result: Result, words: str) -> None:
    assert result["verdict"] == "error" and words in result["message"], result


def saved(folder: str, field: str) -> int:
    """The sum of a field of the manifest; -1 before the first save."""
    with contextlib.suppress(FileNotFoundError):
        return sum(map(int, re.findall(rf"(?m)^{field} (\d+)$", Path(folder, "manifest").read_text())))
    return -1


def wait_until(condition: Callable[[], bool], process: "subprocess.Popen[bytes]") -> None:
    while not condition() and os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None:
        time.sleep(0.0002)


def contents(folder: str) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_spill() -> None:
    bounded = run(checker("Large", "--memory", "48M"))
    expect_all_states(bounded, 7)
    assert bounded["used_disk"] and bounded["peak"] <= 48 * MIB, bounded
    violated = run(checker("Opens", "--memory", "48M", "--workers", "1"))
    assert violated["used_disk"] and len(violated["trace"]) == 31, violated
    assert violated["trace"] == run(checker("Opens"))["trace"]


def test_address_space() -> None:
    """Under `ulimit -v`, many workers leave room for the states, and states that do not fit go to disk."""

    def within(limit: int, command: list[str]) -> Result:
        return run(["sh", "-c", f'ulimit -v {limit // 1024} && exec "$@"', "sh", *command])

    roomy = within(2048 * MIB, checker("Large", "--workers", "64"))
    expect_all_states(roomy, 7)
    assert "used_disk" not in roomy and roomy["warnings"] == ["ulimit -v leaves room for only 16 of the 64 workers"], roomy
    tight = within(104 * MIB, checker("Large", "--workers", "1"))
    expect_all_states(tight, 7)
    assert tight["used_disk"], tight


def test_exhaustion() -> None:
    """Interned values, and then a graph, that outgrow the limit. More memory takes each further."""
    Path("Grow.tla").write_text(
        "---- MODULE Grow ----\nEXTENDS Naturals, Sequences\nVARIABLE s\nInit == s = <<>>\n"
        "Next == Len(s) < 18 /\\ \\E bit \\in {0, 1} : s' = Append(s, bit)\n====\n"
    )
    Path("Grow.cfg").write_text("INIT Init NEXT Next CHECK_DEADLOCK FALSE")
    Path("Graph.cfg").write_text((HERE / "Tiny.cfg").read_text().replace("N = 2", "N = 6"))
    grow = [FAIRWAY, "check", "Grow.tla", "--json"]
    for command, states in ((grow, 2**19 - 1), (check("Graph.cfg"), 7 * 6**6)):
        run([*command, "--simulate", "--behaviours", "1"])  # The compiler's peak is not the search's.
        stopped = run([*command, "--memory", "64M"])
        assert stopped["verdict"] == "incomplete" and "raise --memory" in stopped["message"], stopped
        assert stopped["distinct"] > 0 and stopped["peak"] <= 64 * MIB, stopped
        resumed = run([*command, "--resume", stopped["checkpoint"]])
        assert (resumed["verdict"], resumed["distinct"]) == ("ok", states), resumed


def test_fingerprints() -> None:
    hashed = run(checker("Opens", "--fingerprints"))
    assert hashed["trace"] == run(checker("Opens"))["trace"] and 0 < hashed["collision_risk"] < 1e-6, hashed
    assert run(checker("Live", "--fingerprints"))["violated"] == "Rests"
    expect_all_states(run(checker("Medium", "--fingerprints", "--checkpoint", "saved", "--checkpoint-every", "0")), 5)
    assert "collision_risk" in run(checker("Medium", "--resume", "saved"))


def test_kills() -> None:
    """Each run is killed twice: once it has saved a seeded number of states, and in half the cases during a save."""
    generator = random.Random(8)
    lasso = run(checker("Live"))
    during_a_save = 0
    for moment in range(20):
        config, folder = ("Medium", "Live")[moment // 2 % 2], f"kill{moment}"

        def is_saving() -> bool:
            return sum(log.stat().st_size for log in Path(folder).glob("*.log")) > saved(folder, "log_bytes")

        first = generator.randrange(7 * 6**5 // 2)
        for option, states in (("--checkpoint", first), ("--resume", first + generator.randrange(7 * 6**5 // 2))):
            with started(checker(config, option, folder, "--checkpoint-every", "0")) as process:
                wait_until(lambda: saved(folder, "states") >= states and (moment % 2 == 0 or is_saving()), process)
            during_a_save += is_saving()
        workers = str(generator.randint(1, 3))
        command = check(config, "--engine", "interpret") if moment % 5 == 0 else checker(config)
        resumed = run([*command, "--resume", folder, "--workers", workers])
        if config == "Medium":
            expect_all_states(resumed, 5)
        else:
            assert all(resumed[key] == lasso[key] for key in ("violated", "distinct", "trace", "loop")), resumed
    assert during_a_save > 0


def test_signals() -> None:
    """From the evaluator's layout to a packed one, and back."""
    command = check("Large", "--engine", "interpret", "--checkpoint-every", "0")
    with started([*command, "--checkpoint", "saved"]) as process:
        wait_until(lambda: saved("saved", "states") > 5000, process)
        expect_refusal(run(checker("Large", "--resume", "saved")), "another run is using")
        process.send_signal(signal.SIGINT)
        first = finish(process)
    assert (first["verdict"], first["checkpoint"]) == ("incomplete", "saved"), first
    assert first["distinct"] == saved("saved", "states")
    with started(checker("Large", "--resume", "saved", "--checkpoint", "copy")) as process:
        wait_until(lambda: saved("copy", "states") > 0, process)
        process.send_signal(signal.SIGTERM)
        assert finish(process)["distinct"] == saved("copy", "states") >= first["distinct"]
    expect_all_states(run(checker("Large", "--resume", "copy")), 7)


def test_refusals() -> None:
    run(checker("Medium", "--checkpoint", "saved", "--checkpoint-every", "0", "--no-deadlock"))
    before = contents("saved")
    expect_refusal(run(checker("Medium", "--checkpoint", "saved")), "saved has a checkpoint already")
    expect_refusal(run(checker("Large", "--resume", "saved")), "saved is of another text or configuration of Safe")
    expect_refusal(run(checker("Medium", "--resume", "saved")), "was not checked for deadlock")
    expect_refusal(run(checker("Medium", "--resume", "absent")), "there is no checkpoint in absent")
    assert contents("saved") == before and not Path("absent").exists()

    generator = random.Random(3)
    for attempt in range(24):
        name = sorted(before)[attempt % 2]
        damaged = bytearray(before[name])
        place = generator.randrange(len(damaged))
        if attempt % 4 < 2:
            damaged[place] ^= 1 << generator.randrange(8)
        else:
            del damaged[place:]
        Path("saved", name).write_bytes(damaged)
        expect_refusal(run(checker("Medium", "--resume", "saved", "--no-deadlock")), f"saved/{name}")
        assert contents("saved") == {**before, name: bytes(damaged)}
        Path("saved", name).write_bytes(before[name])
    Path("saved/manifest").write_bytes(before["manifest"].replace(b"checkpoint 2", b"checkpoint 3"))
    expect_refusal(run(checker("Medium", "--resume", "saved")), "needs a later release")


def test_full_disk() -> None:
    stopped = run(checker("Medium", "--checkpoint", "saved", "--checkpoint-every", "0"), file_limit=200_000)
    assert stopped["verdict"] == "incomplete" and "cannot write saved/states-0-0.log" in stopped["message"], stopped
    assert 0 < saved("saved", "states") < stopped["distinct"]
    expect_all_states(run(checker("Medium", "--resume", "saved")), 5)

    os.mkdir("full")
    os.symlink("/dev/full", "full/states-0-0.log")
    stopped = run(checker("Medium", "--checkpoint", "full", "--checkpoint-every", "0"))
    assert stopped["verdict"] == "incomplete" and "No space left on device" in stopped["message"], stopped

    spilling = run(checker("Large", "--memory", "48M"), file_limit=MIB)
    assert spilling["verdict"] == "incomplete" and "cannot write a temporary file" in spilling["message"], spilling


def test_stored_format() -> None:
    """Every release has to go on from the checkpoint in version1, which is never to be written again."""
    for engine in ("interpret", "native"):
        shutil.copytree(HERE / "version1", engine)
        resumed = run(check("Tiny", "--engine", engine, "--resume", engine))
        expect_all_states(resumed, 2)
        assert not resumed["warnings"] and saved(engine, "states") > 0, resumed


def test_ranks() -> None:
    for count in (1, 2, 4):
        expect_all_states(run(on_ranks(count, checker("Medium"))), 5)
    alone, together = run(checker("Opens")), run(on_ranks(2, checker("Opens", "--memory", "56M")))
    assert all(together[key] == alone[key] for key in ("violated", "distinct", "depth")), together
    assert len(together["trace"]) == len(alone["trace"]) and together["bytes_sent"] > 0 and together["used_disk"]
    expect_refusal(run(on_ranks(2, checker("Live"))), "cannot be checked under MPI")


def test_lost_rank() -> None:
    with started(on_ranks(2, checker("Large", "--checkpoint", "saved", "--checkpoint-every", "0"))) as job:
        wait_until(lambda: saved("saved", "states") > 20_000, job)
        ranks = "".join(path.read_text() for path in Path(f"/proc/{job.pid}/task").glob("*/children")).split()
        os.kill(int(ranks[-1]), signal.SIGKILL)
        output, _ = job.communicate()
        assert job.returncode != 0 and b'"ok"' not in output
    assert saved("saved", "states") < 7 * 6**7
    shutil.copytree("saved", "regrouped")
    expect_all_states(run(on_ranks(2, checker("Large", "--resume", "saved"))), 7)
    shutil.copytree("regrouped", "alone")
    expect_all_states(run(on_ranks(3, checker("Large", "--resume", "regrouped"))), 7)
    expect_all_states(run(checker("Large", "--resume", "alone")), 7)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ.update(FAIRWAY_CACHE=f"{CHECKERS}/cache", TMPDIR=scratch)
        globals()[f"test_{CASE}"]()
