"""The results as Markdown, for people, and as TSV, with every figure."""

import csv
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from jobs import Row
from timing import Timing

PEERS = {"AIDA": "decompose", "mpfree": "present"}
# Below this, our time is mostly that of starting a process, which the peer is spared.
_SUBSTANTIAL_SECONDS = 0.1

_METHOD = """\
Our figures are for the whole process, writing included. The floor is the time just to read the input's
bytes and write the output's. A peer runs inside multipers: its time is reading plus computing, with the
conversions that multipers makes but without start-up, imports or writing, and its memory is the peak
above the size after importing. The speed-up is the peer's time over ours. The count is of summands, or
for `present` of generators and relations together. AIDA needs a minimal presentation, so where it applies
both sides decompose a minimal one. In the mean, a peer that was stopped or gave another count has the
time that it used. A row where either side failed is left out."""


def number(value: float | None) -> str:
    """Three digits, and no exponent."""
    if value is None:
        return ""
    return f"{value:,.0f}" if value >= 100 else f"{float(f'{value:.3g}'):.9f}".rstrip("0").rstrip(".")


def seconds(timing: Timing) -> str:
    return (
        number(timing.seconds)
        if timing.ok
        else f"> {number(timing.seconds)}"
        if timing.timed_out
        else "failed"
    )


def _table(rows: Sequence[dict[str, str]]) -> str:
    """The first two columns are words, and the others figures."""
    rule = ["---", "---", *["---:"] * (len(rows[0]) - 2)]
    return "\n".join(f"| {' | '.join(line)} |" for line in [rows[0], rule, *(row.values() for row in rows)])


def _our_cells(row: Row) -> dict[str, str]:
    return {
        "input": row.name,
        "command": f"`{row.command}`",
        "sizes": " ".join(map(str, row.sizes)),
        "count": number(row.ours.count),
        "s": seconds(row.ours),
        "floor s": number(row.floor),
        "MB": number(row.ours.megabytes),
    }


def _peer_cells(row: Row, name: str) -> dict[str, str]:
    peer, speed_up = row.peer or Timing("absent", 0), number(row.speed_up)
    if row.speed_up is None and row.least_speed_up is not None:
        speed_up = f"> {number(row.least_speed_up)}"
    return {
        f"{name} s": seconds(peer) if row.peer else "",
        "of it reading": number(peer.read_seconds),
        f"{name} MB": number(peer.megabytes),
        f"{name} count": number(peer.count) + (" (differs)" if row.differs else ""),
        "speed-up": speed_up,
    }


def _mean(peer: str, rows: Sequence[Row]) -> str:
    slow = [row for row in rows if row.peer and row.peer.seconds >= _SUBSTANTIAL_SECONDS]
    ratios = [row.least_speed_up for row in slow if row.least_speed_up is not None]
    if not ratios:
        return ""
    return (
        f"Speed-up on the {len(ratios)} inputs where {peer} takes {_SUBSTANTIAL_SECONDS} s or more: "
        f"{number(geometric_mean(ratios))} in geometric mean, and {number(min(ratios))} at least."
    )


def markdown(rows: Sequence[Row], setting: dict[str, str]) -> str:
    parts = ["\n".join(f"- {name}: {value}" for name, value in setting.items())]
    for peer, verb in PEERS.items():
        chosen = [row for row in rows if row.baseline is None and row.command.startswith(verb)]
        timed = [row for row in chosen if row.peer is not None]
        if chosen:
            cells = [_our_cells(row) | (_peer_cells(row, peer) if timed else {}) for row in chosen]
            parts += [f"## {verb}", _table(cells), _mean(peer, timed)]
    variants = [
        _our_cells(row) | {"against": f"`{row.baseline.command}`", "time ratio": number(row.over_baseline)}
        for row in rows
        if row.baseline is not None
    ]
    if variants:
        parts += ["## Variants", _table(variants)]
    failures = [
        f"- {row.name}, {who} {timing.status}"
        for row in rows
        for who, timing in ((f"`{row.command}`", row.ours), (row.peer_name, row.peer))
        if timing is not None and not (timing.ok or timing.timed_out)
    ]
    return "\n\n".join(filter(None, [*parts, "\n".join(failures), _METHOD]))


def _figures(row: Row) -> dict[str, object]:
    peer = row.peer
    finished = peer if peer and peer.ok else None
    return {
        "input": row.name,
        "command": row.command,
        "sizes": " ".join(map(str, row.sizes)),
        "input_bytes": row.input_bytes,
        "output_bytes": row.output_bytes,
        "status": row.ours.status,
        "count": row.ours.count,
        "seconds": row.ours.seconds,
        "megabytes": row.ours.megabytes,
        "floor_seconds": row.floor,
        "over_baseline": row.over_baseline,
        "peer": row.peer_name,
        "peer_status": peer and ("count differs" if row.differs else peer.status),
        "peer_count": peer and peer.count,
        "peer_seconds": peer and peer.seconds,
        "peer_read_seconds": peer and peer.read_seconds,
        "peer_compute_seconds": finished and finished.seconds - (finished.read_seconds or 0),
        "peer_megabytes": peer and peer.megabytes,
        "speed_up": row.speed_up,
        "least_speed_up": row.least_speed_up,
        "memory_ratio": row.memory_ratio,
    }


def write_tsv(path: Path, rows: Sequence[Row]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(_figures(rows[0]))
        for row in rows:
            writer.writerow(
                f"{cell:.6g}" if isinstance(cell, float) else cell for cell in _figures(row).values()
            )
