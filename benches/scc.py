"""What the first lines of an scc file say."""

from itertools import islice
from pathlib import Path
from typing import NamedTuple


class Header(NamedTuple):
    parameters: int
    # Highest dimension first, without the trailing zeros.
    sizes: tuple[int, ...]
    trailing_zeros: int
    prime: int


def _first_lines(path: Path, count: int) -> tuple[list[list[str]], int]:
    """The words of the first lines that have any, and the prime that a comment among them names."""
    lines, prime = [], 2
    with path.open(errors="replace") as file:
        for line in islice(file, 1000):
            text, _, comment = line.partition("#")
            match comment.split():
                case ["prime", number] if number.isdigit():
                    prime = int(number)
            if text.split():
                lines.append(text.split())
            if len(lines) == count:
                return lines, prime
    raise ValueError(f"{path} has no header")


def header(path: Path) -> Header:
    (keyword, parameters, words), prime = _first_lines(path, 3)
    if keyword != ["scc2020"]:
        raise ValueError(f"{path} is not in scc2020")
    sizes = list(map(int, words))
    while sizes and sizes[-1] == 0:
        sizes.pop()
    return Header(int(parameters[0].removesuffix("Z")), tuple(sizes), len(words) - len(sizes), prime)


def summand_count(path: Path) -> int:
    """Of a file in scc2020sum."""
    lines = _first_lines(path, 2)[0]
    return int((_first_lines(path, 3)[0] if lines[1][0] == "field" else lines)[-1][0])
