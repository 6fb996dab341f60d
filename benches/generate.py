"""Seeded inputs, as the text of scc2020 files."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from random import Random

from datasets import blurred

Grade = tuple[float, ...]
# A grade, and a boundary in the file's notation.
Cell = tuple[Grade, str]


def _scc(*blocks: Sequence[Cell]) -> str:
    """The file of these blocks, lowest dimension first."""
    sizes = " ".join(str(len(block)) for block in reversed(blocks))
    lines = [f"{' '.join(map(str, grade))} ; {faces}" for block in reversed(blocks) for grade, faces in block]
    return "\n".join(["scc2020", str(len(blocks[0][0][0])), f"{sizes} 0", *lines, ""])


def _boundary(faces: Iterable[int], signs: Iterable[int] | None = None) -> str:
    if signs is None:
        return " ".join(map(str, sorted(faces)))
    return " ".join(f"{face}:{sign}" for face, sign in sorted(zip(faces, signs, strict=True)))


def _join(grades: Iterable[Grade]) -> Grade:
    return tuple(map(max, *grades))


def _near_pairs(points: Sequence[tuple[float, float]], radius: float) -> dict[tuple[int, int], float]:
    buckets: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    pairs = {}
    for n, point in enumerate(points):
        x, y = (math.floor(value / radius) for value in point)
        for key in product((x - 1, x, x + 1), (y - 1, y, y + 1)):
            for other in buckets.get(key, ()):
                if (length := math.dist(point, points[other])) < radius:
                    pairs[other, n] = length
        buckets[x, y].append(n)
    return pairs


def rips(count: int, *, triangles: bool = False, signed: bool = False) -> str:
    """Points near a circle, graded by distance and codensity, each joined to about ten neighbours."""
    random, radius = Random(count), 3.5 / math.sqrt(count)
    polar = [(random.gauss(1, 0.17), random.uniform(0, math.tau)) for _ in range(count)]
    pairs = _near_pairs([(r * math.cos(angle), r * math.sin(angle)) for r, angle in polar], radius)
    density = [0.0] * count
    above: list[list[int]] = [[] for _ in range(count)]
    for (low, high), length in pairs.items():
        above[low].append(high)
        for end in (low, high):
            density[end] += 1 - length / radius
    vertices = [((0.0, round(1 / (1 + value), 9)), "") for value in density]
    edges = [
        (
            _join([(round(length, 9), 0), *(vertices[end][0] for end in pair)]),
            _boundary(pair, (-1, 1) if signed else None),
        )
        for pair, length in pairs.items()
    ]
    if not triangles:
        return _scc(vertices, edges)
    numbers = {pair: n for n, pair in enumerate(pairs)}
    sides = [
        (numbers[b, c], numbers[a, c], numbers[a, b])
        for a in range(count)
        for b, c in combinations(above[a], 2)
        if (b, c) in pairs
    ]
    signs = (1, -1, 1) if signed else None
    return _scc(
        vertices, edges, [(_join(edges[n][0] for n in side), _boundary(side, signs)) for side in sides]
    )


def image(side: int, channels: int) -> str:
    """The cubical complex of a smoothed random image. A cell appears with the last of its pixels."""
    random = Random(side)
    planes = [[round(255 * value) for value in blurred(side, random)] for _ in range(channels)]
    pixels: list[Grade] = list(zip(*planes, strict=True))
    pairs = [(n, n + 1) for n in range(side * side) if (n + 1) % side]
    pairs += [(n, n + side) for n in range(side * (side - 1))]
    numbers = {pair: n for n, pair in enumerate(pairs)}
    squares = []
    for row, column in product(range(side - 1), repeat=2):
        a, b, c, d = (side * (row + down) + column + across for down, across in product((0, 1), repeat=2))
        sides = numbers[a, b], numbers[c, d], numbers[a, c], numbers[b, d]
        squares.append((_join(pixels[n] for n in (a, b, c, d)), _boundary(sides)))
    edges = [(_join(pixels[n] for n in pair), _boundary(pair)) for pair in pairs]
    return _scc([(pixel, "") for pixel in pixels], edges, squares)


def graph(count: int) -> str:
    """A triangulated grid. The vertices share one grade, and each edge has two random weights."""
    random, width = Random(count), math.isqrt(count)
    pairs = [
        (n, n + step)
        for n in range(count)
        for step in ((1, width, width + 1) if (n + 1) % width else (width,))
        if n + step < count
    ]
    weights = [(round(random.uniform(1, 2), 9), round(random.uniform(1, 2), 9)) for _ in pairs]
    return _scc([((0, 0), "")] * count, list(zip(weights, map(_boundary, pairs), strict=True)))


def _independent(count: int, width: int, random: Random) -> list[int]:
    """Random independent vectors over F2, as sets of bits."""
    vectors: list[int] = []
    pivots: dict[int, int] = {}
    while len(vectors) < count:
        vector = reduced = random.getrandbits(width)
        while reduced.bit_length() in pivots:
            reduced ^= pivots[reduced.bit_length()]
        if reduced:
            pivots[reduced.bit_length()] = reduced
            vectors.append(vector)
    return vectors


def _batch(generators: Sequence[Grade], columns: Iterable[int]) -> str:
    top, rows = _join(generators), range(len(generators))
    relations = [(top, _boundary(row for row in rows if column >> row & 1)) for column in columns]
    return _scc([(grade, "") for grade in generators], relations)


def tied_generic(count: int) -> str:
    """Dense random relations at one grade, over twice as many incomparable generators: one summand."""
    generators = [(n, 2 * count - n) for n in range(2 * count)]
    return _batch(generators, _independent(count, 2 * count, Random(count)))


def tied_repeated(count: int) -> str:
    """Copies of one summand, with a relation over three incomparable generators, in random bases."""
    random = Random(count)
    first, second, third = (_independent(count, count, random) for _ in range(3))
    columns = [a | b << count | c << 2 * count for a, b, c in zip(first, second, third, strict=True)]
    return _batch([(n, 2 - n) for n in range(3) for _ in range(count)], columns)
