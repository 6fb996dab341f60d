#!/usr/bin/env python3
"""Times the program and GAP's Meataxe on a growing family, and checks that their summands agree."""

import argparse
import json
import random
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from itertools import count, product
from pathlib import Path
from typing import NamedTuple

from report import number

Grade = tuple[int, ...]


class Case(NamedTuple):
    """A presentation on the grid of whole numbers below `side`. Its columns are dense, and hold codes."""

    field: int
    side: int
    generators: list[Grade]
    relations: list[Grade]
    columns: list[list[int]]

    def scc(self) -> str:
        lines = ["scc2020", f"field {self.field}", str(len(self.generators[0]))]
        lines.append(f"{len(self.relations)} {len(self.generators)} 0")
        for grade, column in zip(self.relations, self.columns, strict=True):
            entries = (f"{row}:{code}" for row, code in enumerate(column) if code)
            lines.append(" ".join([*map(str, grade), ";", *entries]))
        lines += (" ".join([*map(str, grade), ";"]) for grade in self.generators)
        return "\n".join(lines) + "\n"


class Verdict(NamedTuple):
    total_dimension: int
    seconds: float
    # Each summand's dimension at each point of the grid, sorted.
    vectors: list[list[int]]


def random_case(seed: int, field: int, side: int, size: int, parameters: int = 2) -> Case:
    """`size` generators, and half as many relations again, each just above up to three of them."""
    chance = random.Random(seed)
    generators = [tuple(chance.randrange(side - 1) for _ in range(parameters)) for _ in range(size)]
    case = Case(field, side, generators, [], [])
    for _ in range(3 * size // 2):
        rows = chance.sample(range(size), min(size, chance.randint(1, 3)))
        join = map(max, zip(*(generators[row] for row in rows), strict=True))
        case.relations.append(tuple(x + chance.randrange(2) for x in join))
        case.columns.append([chance.randrange(1, field) if row in rows else 0 for row in range(size)])
    return case


def by_gap(cases: Sequence[Case], limit: float) -> list[Verdict]:
    calls = "".join(f"Judge({json.dumps(case)[1:-1]});\n" for case in cases)
    command = ["gap", "-A", "-q", "-o", "8g", "--quitonbreak", str(Path(__file__).with_suffix(".g"))]
    done = subprocess.run(command, input=calls, stdout=subprocess.PIPE, text=True, timeout=limit, check=True)
    rows = (json.loads(line) for line in done.stdout.splitlines() if line.startswith("["))
    return [Verdict(size, milliseconds / 1000, sorted(vectors)) for size, milliseconds, vectors in rows]


def by_program(program: Path, case: Case) -> Verdict:
    """Its time is the whole process, which also tabulates the dimensions."""
    parameters, text = len(case.generators[0]), case.scc()
    grid = ["--grid", ",".join(map(str, range(case.side)))] * parameters
    start = time.perf_counter()
    table = subprocess.check_output([str(program), "blockcode", "-", *grid], input=text, text=True)
    seconds = time.perf_counter() - start
    found: defaultdict[int, dict[Grade, int]] = defaultdict(dict)
    for line in table.splitlines()[1:]:
        summand, *point, dimension = (int(float(word)) for word in line.split())
        found[summand][tuple(point)] = dimension
    points = list(product(range(case.side), repeat=parameters))
    vectors = sorted([dimensions.get(point, 0) for point in points] for dimensions in found.values())
    return Verdict(sum(map(sum, vectors)), seconds, vectors)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, required=True, help="the indecomp program")
    parser.add_argument("--field", type=int, default=2, help="its order (default: 2)")
    parser.add_argument(
        "--until", type=float, default=60, metavar="S", help="GAP's longest time (default: 60)"
    )
    arguments = parser.parse_args()
    if shutil.which("gap") is None:
        print("Skipped the comparison with the Meataxe: GAP is not installed.")
        return
    print(
        "## Against the Meataxe\n\n| grid | generators | total dimension | summands | s | GAP s | speed-up |"
    )
    print("| --- |" + " ---: |" * 6)
    for side in count(4, 2):
        case = random_case(side, arguments.field, side, 2 * side)
        ours = min((by_program(arguments.program, case) for _ in range(3)), key=lambda run: run.seconds)
        try:
            (theirs,) = by_gap([case], 3 * arguments.until)
        except subprocess.TimeoutExpired:
            print(f"\nGAP was stopped after {3 * arguments.until:g} s on the next, with {side} on each axis.")
            return
        if ours.vectors != theirs.vectors:
            sys.exit(f"meataxe.py: the summands differ with {side} on each axis")
        figures = 2 * side, ours.total_dimension, len(ours.vectors), ours.seconds, theirs.seconds
        cells = map(number, [*figures, theirs.seconds / ours.seconds])
        print(f"| {side} by {side} | {' | '.join(cells)} |", flush=True)
        if theirs.seconds >= arguments.until:
            return


if __name__ == "__main__":
    main()
