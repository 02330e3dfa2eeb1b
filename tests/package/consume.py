#!/usr/bin/env python3
"""Uses Fairway as another project does: installed and then moved, as a .deb, and through FetchContent."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Union

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
Word = Union[str, Path]


def run(*command: Word, status: int = 0, **environment: str) -> str:
    done = subprocess.run(
        command, env={**os.environ, **environment}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    assert done.returncode == status, f"{command} ended with {done.returncode}:\n{done.stdout}"
    return done.stdout


def cached(build: Path, name: str) -> str:
    return str(re.findall(rf"(?m)^{name}:\w+=(.*)", (build / "CMakeCache.txt").read_text())[0])


def edit(file: Path, old: str, new: str) -> None:
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


class Consumer:
    def __init__(self, folder: Path, *settings: str) -> None:
        self.source = folder
        self.build = folder / "build"
        shutil.copytree(HERE / "consumer", folder)
        run("cmake", "-S", folder, "-B", self.build, *settings)

    def make(self, *targets: str) -> str:
        return run("cmake", "--build", self.build, "--parallel", "2", *(["--target", *targets] if targets else []))

    def test(self, count: int, *options: str) -> None:
        assert f"0 tests failed out of {count}\n" in run("ctest", "--test-dir", self.build, "--output-on-failure", *options)

    def expect_nothing_to_do(self, *targets: str) -> None:
        output = self.make(*targets)
        assert not re.search("Translating|Building|Linking", output), output

    def expect_regeneration(self, target: str, file: str) -> None:
        generated = self.build / f"{target}.fairway" / "checker.cpp"
        before = generated.read_bytes()
        (self.source / file).touch()
        assert "Translating" in self.make(target), file
        assert generated.read_bytes() == before
        self.expect_nothing_to_do(target)


def check_dependencies(consumer: Consumer) -> None:
    consumer.expect_nothing_to_do("counter", "jar")
    for file in ["specs/Counter.tla", "specs/Counter.cfg", "specs/Base.tla"]:
        consumer.expect_regeneration("counter", file)
    consumer.expect_regeneration("jar", "specs/steps.dfy")

    edit(consumer.source / "modules/Limits.tla", "Most == 2", "Most == 1")
    consumer.make("counter")
    failed = run("ctest", "--test-dir", consumer.build, "--output-on-failure", "-R", "counter", status=8)
    assert "Expected 3 distinct states, but there are '2'" in failed, failed

    edit(consumer.source / "specs/Counter.tla", "Limits == INSTANCE Limits", "")
    edit(consumer.source / "specs/Counter.tla", "Limits!Most", "3")
    (consumer.source / "modules/Limits.tla").unlink()
    consumer.make("counter")
    failed = run("ctest", "--test-dir", consumer.build, "--output-on-failure", "-R", "counter", status=8)
    assert "Expected the verdict ok, but it is error" in failed, failed
    consumer.expect_nothing_to_do("counter")


def check_standalone(checker: Path) -> None:
    assert "coins = [1, 1]" in run(checker, "-workers", "2", "-deadlock", "--lncheck=final", status=12)
    assert '"verdict": "invariant"' in run(checker, "--json", status=12)
    assert "usage: jar [OPTIONS]" in run(checker, "--help")
    for refused in ["--workers", "--workers=0", "--json=1", "--config=x", "--fast", "jar.dfy"]:
        assert "See 'jar --help'" in run(checker, refused, status=151)
    assert not re.search("llvm|tree.sitter|boost", run("ldd", checker) + run("nm", checker), re.IGNORECASE)


def check_program(prefix: Path, scratch: Path) -> None:
    """The compiler has to get the headers from the moved tree, though the source tree is still there."""
    compiler = scratch / "logging-c++"
    compiler.write_text(f'#!/bin/sh\necho "$@" >"{scratch}/arguments"\nexec {os.environ.get("CXX", "c++")} "$@"\n')
    compiler.chmod(0o755)
    model = prefix / "share/doc/fairway/samples/peterson/Peterson.tla"
    environment = {"CXX": str(compiler), "FAIRWAY_CACHE": str(scratch / "cache")}
    output = run(prefix / "bin/fairway", "check", model, "--engine", "native", "--json", status=0, **environment)
    assert '"engine": "native"' in output and f"-I {prefix}/" in (scratch / "arguments").read_text()
    java = prefix / "share/fairway/java-home/bin/java"
    assert "No error has been found" in run(java, "-cp", "tla2tools.jar", "tlc2.TLC", model, status=0, **environment)


def check_manuals(prefix: Path) -> None:
    page = (prefix / "share/man/man1/fairway.1").read_text()
    assert ".SS fairway compare" in page and r"\-\-refines" in page and "@" not in page
    completion = prefix / "share/bash-completion/completions/fairway"
    script = 'source "$0"; cd "$1"; COMP_WORDS=(fairway "${@:2}"); COMP_CWORD=$(($# - 1)); _fairway; echo "${COMPREPLY[*]}"'
    for typed, offered in [
        ("co", "compare"),
        ("compare --re", "--refines"),
        ("check --re", "--resume"),
        ("check --ref", ""),
        ("check --engine n", "native"),
        ("check --engine = i", "interpret"),
        ("check j", "jar.dfy"),
        ("check --config jar.c", "jar.cfg"),
    ]:
        assert run("bash", "-c", script, completion, HERE / "consumer/specs", *typed.split()) == offered + "\n", typed


def installed(build: Path, scratch: Path) -> None:
    run("cmake", "--install", build, "--prefix", scratch / "first place")
    prefix = (scratch / "first place").rename(scratch / "moved here")
    for file in prefix.glob("lib*/**/*.cmake"):
        assert not any(str(path) in file.read_text() for path in (SOURCE, build, scratch)), file
    check_program(prefix, scratch)
    check_manuals(prefix)

    found = f"-DCMAKE_PREFIX_PATH={prefix}"
    with_ninja = Consumer(scratch / "with ninja", "-GNinja", "-DCMAKE_CXX_COMPILER=g++", found)
    with_make = Consumer(scratch / "with make", "-GUnix Makefiles", "-DCMAKE_CXX_COMPILER=clang++", found)
    for consumer in (with_ninja, with_make):
        consumer.make()
        consumer.test(3)
    generated = "jar.fairway/checker.cpp"
    assert (with_ninja.build / generated).read_bytes() == (with_make.build / generated).read_bytes()
    check_standalone(with_ninja.build / "jar")
    for consumer in (with_ninja, with_make):
        check_dependencies(consumer)


def deb(build: Path, scratch: Path) -> None:
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", scratch)
    [package] = scratch.glob("fairway_*.deb")
    assert "libstdc++6" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, scratch / "root")
    assert list(scratch.glob("root/usr/lib*/**/cmake/Fairway/FairwayConfig.cmake"))
    check_program(scratch / "root/usr", scratch)


def fetched(build: Path, scratch: Path) -> None:
    # The files as they are now, committed or not, since the objects of the build are of those.
    repository = scratch / "fairway.git"
    git: list[Word] = ["git", "--git-dir", repository, "--work-tree", SOURCE, "-C", SOURCE]
    run("git", "init", "--bare", "--initial-branch=main", repository)
    (repository / "info/exclude").write_text(f"/{os.path.relpath(build, SOURCE)}/\n")
    run(*git, "add", "--all")
    run(*git, "-c", "user.name=test", "-c", "user.email=", "commit", "--no-gpg-sign", "--no-verify", "-m", "Snapshot")

    folder = scratch / "consumer"
    launcher = [sys.executable, "-S", HERE / "reuse_object.py", build, SOURCE, folder / "build/_deps/fairway-src"]
    same = ["CMAKE_BUILD_TYPE", "CMAKE_C_COMPILER", "CMAKE_CXX_COMPILER", "CMAKE_C_FLAGS", "CMAKE_CXX_FLAGS"]
    same += ["FAIRWAY_WERROR", "FAIRWAY_TLA_GRAMMAR", "FAIRWAY_UNITY_BUILD"]
    same += ["LLVM_DIR", "TREE_SITTER_INCLUDE_DIR", "TREE_SITTER_LIBRARY"]
    settings = [f"-D{name}={cached(build, name)}" for name in same]
    settings += [f"-DCMAKE_{language}_COMPILER_LAUNCHER={';'.join(map(str, launcher))}" for language in ("C", "CXX")]
    consumer = Consumer(folder, "-GNinja", f"-DFAIRWAY_URL={repository.as_uri()}", *settings)
    compiled = re.findall("compiled anew: .*/(.*)", consumer.make())
    assert compiled == ["build_info.cpp"], compiled
    consumer.test(3)
    consumer.expect_nothing_to_do()


def main() -> None:
    ways = {way.__name__: way for way in (installed, deb, fetched)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("way", choices=ways)
    parser.add_argument("build", type=Path, help="a complete build of this source tree")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        ways[arguments.way](arguments.build.absolute(), Path(scratch).resolve())


if __name__ == "__main__":
    main()
