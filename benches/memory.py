"""How far resident memory goes beyond the memory limit, under limits below and around what a run needs."""

import argparse
import sys

import process

_SHARES = (0.3, 0.45, 0.6, 0.8, 1.0, 1.2, 1.5, 2.0, 3.0)
_SECONDS = 600


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", nargs=argparse.REMAINDER, help="the program and its arguments")
    command = parser.parse_args().command
    free = process.run(command, _SECONDS)
    if free.code != 0:
        sys.exit(f"memory.py: the command fails without a limit: {free.last_words}")
    worst, least = 0.0, "none of them"
    for limit in (share * free.megabytes for share in _SHARES):
        run = process.run([*command, "--memory-limit", str(int(limit * 1e6))], _SECONDS)
        if run.code not in (0, 1):
            sys.exit(f"memory.py: under {limit:.0f} MB the command ends with {run.code}: {run.last_words}")
        worst = max(worst, run.megabytes / limit)
        if run.code == 0:
            least = f"{limit:.0f} MB"
            break
    print(f"needs {free.megabytes:.0f} MB, holds up to {worst:.2f} times its limit, and ends within {least}")


if __name__ == "__main__":
    main()
