"""What is timed on each input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import scc
from inputs import Input
from timing import Bench, Timing


@dataclass(frozen=True)
class Row:
    name: str
    command: str
    sizes: tuple[int, ...]
    input_bytes: int
    ours: Timing
    output_bytes: int | None = None
    floor: float | None = None
    peer_name: str = ""
    peer: Timing | None = None
    # The plain job that this one is a variant of.
    baseline: "Row | None" = None

    @property
    def differs(self) -> bool:
        """Whether both finished, with answers of different sizes."""
        return self.peer is not None and self.peer.ok and self.ours.ok and self.peer.count != self.ours.count

    @property
    def speed_up(self) -> float | None:
        """The peer's time over ours, if both gave an answer of the same size."""
        return self.least_speed_up if self.peer and self.peer.ok and not self.differs else None

    @property
    def least_speed_up(self) -> float | None:
        """The same, with the time that the peer used if it was stopped or gave another count."""
        if self.peer is None or not self.ours.ok or not (self.peer.ok or self.peer.timed_out):
            return None
        return self.peer.seconds / self.ours.seconds

    @property
    def memory_ratio(self) -> float | None:
        if self.speed_up is None or self.peer is None or not (self.peer.megabytes and self.ours.megabytes):
            return None
        return self.ours.megabytes / self.peer.megabytes

    @property
    def over_baseline(self) -> float | None:
        if self.baseline is None or not (self.baseline.ours.ok and self.ours.ok):
            return None
        return self.ours.seconds / self.baseline.ours.seconds


def _suits_peers(source: Path) -> bool:
    header = scc.header(source)
    return header.parameters == 2 and header.prime == 2 and bool(header.sizes)


def _time(bench: Bench, name: str, arguments: Sequence[str], source: Path, output: Path | None = None) -> Row:
    output = output or bench.work / "output"
    ours = bench.ours(arguments, source, output)
    sizes = scc.header(source).sizes if source.suffix == ".scc" else ()
    row = Row(name, " ".join(arguments), sizes, source.stat().st_size, ours)
    if not ours.ok:
        return row
    if arguments[0] == "present":
        ours = replace(ours, count=sum(scc.header(output).sizes))
    elif arguments[0] == "decompose" and "--basis" not in arguments:
        ours = replace(ours, count=scc.summand_count(output))
    return replace(row, ours=ours, output_bytes=output.stat().st_size, floor=bench.floor(source, output))


def _with_peer(bench: Bench, row: Row, name: str, source: Path, *arguments: str) -> Row:
    if not (bench.peer_python and _suits_peers(source)):
        return row
    return replace(row, peer_name=name, peer=bench.peer(name, source, *arguments))


def _variants(bench: Bench, plain: Row, source: Path) -> Iterator[Row]:
    """`plain` has just written its summands."""
    summands = str((bench.work / "output").replace(bench.work / "summands.sccsum"))
    jobs = [["decompose", "--basis"], ["betti", "--json"], ["decompose", "--group"]]
    for arguments in (*jobs, ["isomorphic", summands], ["isomorphic", summands, "--json"]):
        row = _time(bench, plain.name, arguments, source)
        yield replace(row, command=row.command.replace(summands, "SUMMANDS"), baseline=plain)
    if scc.header(source).prime == 2:
        odd, larger = (_time(bench, plain.name, ["decompose", "--field", q], source) for q in "34")
        yield from (replace(odd, baseline=plain), replace(larger, baseline=odd))


def rows(bench: Bench, item: Input) -> Iterator[Row]:
    source, minimal = item.file(bench.work), bench.work / f"{item.name}.minimal.scc"
    degree = ["--degree", str(item.degree)]
    if item.signed:
        even, odd = (_time(bench, item.name, ["decompose", *degree, "--prime", p], source) for p in "23")
        yield from (even, replace(odd, baseline=even))
        return
    if item.direct:
        yield _time(bench, item.name, ["decompose", *degree, *item.flags.split()], source)
        return
    if item.degree is not None:
        present = _time(bench, item.name, ["present", *degree, *item.flags.split()], source, minimal)
        if item.flags:
            yield present
        else:
            # multipers counts trailing zeros as dimensions.
            peers_degree = item.degree + scc.header(source).trailing_zeros
            yield _with_peer(bench, present, "mpfree", source, str(peers_degree))
        if not present.ours.ok:
            return
        source = minimal
    elif _suits_peers(source):
        # AIDA needs a minimal presentation. If this one is not, both sides get the minimal one.
        prepared = bench.ours_once(["present"], source, minimal)
        if not prepared.ok:
            yield Row(item.name, "present", scc.header(source).sizes, source.stat().st_size, prepared)
            return
        if scc.header(minimal).sizes != scc.header(source).sizes:
            source = minimal
    plain = _time(bench, item.name, ["decompose"], source)
    yield _with_peer(bench, plain, "AIDA", source)
    if item.extras and plain.ours.ok:
        yield from _variants(bench, plain, source)
