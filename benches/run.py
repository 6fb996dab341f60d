#!/usr/bin/env python3
"""Times the program, and AIDA and mpfree beside it, and prints the figures as Markdown. Needs Linux."""

import argparse
import shlex
import sys
from dataclasses import replace
from fnmatch import fnmatchcase
from importlib.util import find_spec
from pathlib import Path

import inputs
import jobs
import machine
import plot
import report
from timing import Bench


def degrees(text: str) -> list[int]:
    return [int(word) for word in text.split(",")]


def positive(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise ValueError(text)
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="the inputs to run, as shell patterns (default: all)")
    add("--program", type=Path, required=True, help="the indecomp program")
    add("--folder", type=Path, help="run on its .scc files in place of generated inputs")
    add("--degree", type=degrees, default=[1], help="for the folder's complexes: Q or Q,R,... (default: 1)")
    add("--skip", action="append", default=[], metavar="NAME", help="leave out inputs; may be repeated")
    add("--list", action="store_true", help="only print the names of the inputs")
    add("--extras", action="store_true", help="time variants such as --basis on every input, not only a few")
    add("--repeats", type=int, default=3, help="take the best of this many runs (default: 3)")
    add("--threads", type=int, help="passed to the program")
    add("--time-limit", type=positive, default=30, metavar="S", help="for each run (default: 30)")
    add("--peer-time-limit", type=positive, metavar="S", help="for each run of a peer (default: the same)")
    add(
        "--peer-python",
        type=shlex.split,
        default=[sys.executable] if find_spec("multipers") else [],
        metavar="CMD",
        help="a Python that has multipers, or '' for no peers (default: this one, if it has)",
    )
    add(
        "--work", type=Path, help="for inputs and scratch files (default: bench, beside the program's folder)"
    )
    add("--tsv", type=Path, metavar="OUT", help="every figure (default: results.tsv in the work folder)")
    add("--plot", type=Path, metavar="OUT.svg", help="draw our times against the peers'")
    return parser.parse_args()


def choose(arguments: argparse.Namespace) -> list[inputs.Input]:
    items = list(
        inputs.in_folder(arguments.folder, arguments.degree) if arguments.folder else inputs.generated()
    )
    for pattern in arguments.names:
        if not any(fnmatchcase(item.name, pattern) for item in items):
            raise ValueError(f"no input is named {pattern}: see --list")
    chosen = [
        replace(item, extras=item.extras or arguments.extras)
        for item in items
        if any(fnmatchcase(item.name, pattern) for pattern in arguments.names or ["*"])
        and not any(fnmatchcase(item.name, pattern) for pattern in arguments.skip)
    ]
    if not chosen:
        raise ValueError("there are no inputs")
    return chosen


def main(arguments: argparse.Namespace) -> int:
    """Fails if the program did. A time limit, or a peer's failure, is a result."""
    chosen = choose(arguments)
    if arguments.list:
        print(*(item.name for item in chosen), sep="\n")
        return 0
    program = arguments.program.resolve(strict=True)
    bench = Bench(
        program=program,
        peer_python=arguments.peer_python,
        work=arguments.work or program.parent.parent / "bench",
        repeats=max(arguments.repeats, 1),
        limit=arguments.time_limit,
        peer_limit=arguments.peer_time_limit or arguments.time_limit,
        threads=arguments.threads,
    )
    bench.work.mkdir(parents=True, exist_ok=True)
    setting, tsv, rows = machine.describe(bench), arguments.tsv or bench.work / "results.tsv", []
    for item in chosen:
        for row in jobs.rows(bench, item):
            peer = f", {row.peer_name} {report.seconds(row.peer)}" if row.peer else ""
            print(f"{row.name}: {row.command} {report.seconds(row.ours)}{peer}", file=sys.stderr)
            rows.append(row)
            report.write_tsv(tsv, rows)  # After each row, so that an interrupted run keeps its figures.
    print(report.markdown(rows, setting))
    print(f"Every figure is in {tsv}", file=sys.stderr)
    if arguments.plot:
        arguments.plot.write_text(plot.svg(rows))
    return int(not all(row.ours.ok or row.ours.timed_out for row in rows))


if __name__ == "__main__":
    try:
        sys.exit(main(parse_arguments()))
    except (OSError, ValueError) as error:
        sys.exit(f"run.py: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
