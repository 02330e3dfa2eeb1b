#!/usr/bin/env python3
"""Draws the figures that `bench.py --json` wrote, as SVG on standard output. Usage: plot.py FIGURES.json"""

import html
import json
import math
import sys
from pathlib import Path

LEFT, DECADE, ROW, TOP = 290, 150, 24, 44
COLOURS = {"cold": "#d08a2e", "warm": "#2a6fb0"}


def position(speedup: float) -> float:
    return round(LEFT + DECADE * math.log10(max(speedup, 1)), 1)


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{html.escape(words)}</text>'


def main() -> int:
    rows = json.loads(Path(sys.argv[1]).read_text())["models"]
    speedups: dict[str, dict[str, float]] = {
        row["model"]: {run: row["tlc"]["seconds"] / row[run]["seconds"] for run in COLOURS} for row in rows
    }
    width, bottom = LEFT + 3 * DECADE + 40, TOP + ROW * len(rows)
    parts = [f'<rect width="{width}" height="{bottom + 50}" fill="white"/>']
    parts += [text(LEFT + 110 * i, 20, f"● {run} cache", "start", COLOURS[run]) for i, run in enumerate(COLOURS)]
    for tick in (1, 3, 10, 30, 100, 300, 1000):
        parts.append(f'<path d="M{position(tick)} {TOP - 12}V{bottom - 8}" stroke="#ddd"/>')
        parts.append(text(position(tick), bottom + 10, str(tick)))
    parts.append(text(LEFT + 1.5 * DECADE, bottom + 32, "times as fast as TLC, whole process"))
    for index, name in enumerate(sorted(speedups, key=lambda name: -speedups[name]["warm"])):
        y = TOP + ROW * index
        xs = {run: position(speedup) for run, speedup in speedups[name].items()}
        parts += [text(LEFT - 10, y + 4, name, "end"), f'<path d="M{xs["cold"]} {y}H{xs["warm"]}" stroke="#999"/>']
        parts += [f'<circle cx="{x}" cy="{y}" r="5" fill="{COLOURS[run]}"/>' for run, x in xs.items()]
    size = f'width="{width}" height="{bottom + 50}" font-family="sans-serif" font-size="12"'
    print("\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *parts, "</svg>"]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
