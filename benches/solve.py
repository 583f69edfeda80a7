#!/usr/bin/env python3
"""Measures `solve --changes` and `solve --threads` on DIMACS files, for docs/performance.md.

Build with `cargo build --release` first.
"""

import argparse
import json
import random
import subprocess
from pathlib import Path
from statistics import geometric_mean, median

BINARY = Path(__file__).resolve().parent.parent / "target/release/fulkerson"

# The host's speed drifts, so whatever is compared takes turns, and each figure is a median.
TURNS = 15
ROUNDS = 10


def fulkerson(*arguments: str | Path, given: str = "") -> str:
    command = [BINARY, *arguments]
    return subprocess.run(command, input=given, check=True, capture_output=True, text=True).stdout


def seconds(file: Path, *flags: str, given: str = "") -> list[float]:
    """The time from the arcs to the value, for each answer."""
    answers = fulkerson("solve", file, "--value-only", "--json", *flags, given=given)
    stages = (json.loads(answer)["seconds"] for answer in answers.splitlines())
    return [stage["build"] + stage["solve"] for stage in stages]


def changes(file: Path) -> dict[str, float]:
    with file.open() as lines:
        capacities = [int(line.split()[3]) for line in lines if line.startswith("a")]
    draws = random.Random(1)

    def rounds(size: int) -> list[float]:
        text = ""
        for _ in range(ROUNDS):
            for arc in draws.sample(range(len(capacities)), size):
                text += f"{arc + 1} {draws.choice([capacities[arc] // 2, capacities[arc] * 2])}\n"
            text += "\n"
        return seconds(file, "--changes=-", given=text)[1:]

    afresh, many, one = [], [], []
    for _ in range(3):
        afresh += seconds(file)
        many += rounds(len(capacities) // 1000)
        one += rounds(1)
    return {
        "afresh ÷ median round": median(afresh) / median(many),
        "afresh ÷ slowest round": median(afresh) / max(many),
        "one change, µs": 1e6 * median(one),
    }


def threads(file: Path) -> dict[str, float]:
    turns = [seconds(file, "--threads=1") + seconds(file, "--threads=2") for _ in range(TURNS)]
    return {"one thread ÷ two": median(one / two for one, two in turns)}


def main() -> None:
    tables = {table.__name__: table for table in (changes, threads)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()

    rows = {file.stem: tables[arguments.table](file) for file in arguments.files}
    columns = list(next(iter(rows.values())))
    means = {column: geometric_mean(row[column] for row in rows.values()) for column in columns}
    print("| network |", " | ".join(columns), "|\n|---|" + "--:|" * len(columns))
    for name, row in [*rows.items(), ("geometric mean", means)]:
        print(f"| {name} |", " | ".join(f"{figure:.2f}" for figure in row.values()), "|")


if __name__ == "__main__":
    main()
