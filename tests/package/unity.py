#!/usr/bin/env python3
"""Builds a small component in groups, whose files would clash or change their meaning if they were merely joined."""

import subprocess
import tempfile
from pathlib import Path

CMAKE = Path(__file__).resolve().parents[2] / "cmake"
# For each file: what it keeps private, and an expression that has to give 1.
PARTS = {
    "a": ("int pick(int) { return 1; }\nconstexpr int kOne = 1;\nusing Size = char;", "pick(0) * kOne * sizeof(Size)"),
    "b_calls_the_public_overload": ("", "pick(0) - 1"),
    "c_repeats_a_constant": ("constexpr int kOne = 2;", "kOne - 1"),
    "d_repeats_an_alias": ("using Size = char;", "sizeof(Size)"),
    "e_changes_an_alias": ("using Size = short;", "sizeof(Size) - 1"),
}


def write_project(folder: Path) -> None:
    (folder / "parts").mkdir()
    (folder / "parts/public.h").write_text("#pragma once\ninline int pick(long) { return 2; }\n")
    for name, (private, one) in PARTS.items():
        unnamed = f"namespace {{\n{private}\n}}  // namespace\n"
        text = f'\n#include "parts/public.h"\nnamespace parts {{\n{unnamed}int {name}() {{ return {one}; }}\n}}\n'
        (folder / f"parts/{name}.cpp").write_text(text)
    (folder / "parts/CMakeLists.txt").write_text("fairway_component(parts)\n")
    declarations = "".join(f"int {name}();" for name in PARTS)
    all_one = " && ".join(f"parts::{name}() == 1" for name in PARTS)
    (folder / "main.cpp").write_text(f"namespace parts {{ {declarations} }}\nint main() {{ return !({all_one}); }}\n")
    (folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.25)\nproject(Parts CXX)\n"
        f'include("{CMAKE}/Component.cmake")\ninclude("{CMAKE}/UnityBuild.cmake")\n'
        "add_subdirectory(parts)\nadd_executable(main main.cpp)\ntarget_link_libraries(main parts)\n"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        write_project(Path(scratch))
        build = Path(scratch, "build")
        subprocess.run(["cmake", "-S", scratch, "-B", build, "-DFAIRWAY_UNITY_BUILD=ON"], check=True)
        groups = [file.read_text() for file in sorted(build.glob("parts/unity/*.cxx"))]
        members = ["".join(name[0] for name in PARTS if f"/{name}.cpp" in group) for group in groups]
        assert members == ["ad", "bce"], members
        subprocess.run(["cmake", "--build", build], check=True)
        subprocess.run([build / "main"], check=True)


if __name__ == "__main__":
    main()
