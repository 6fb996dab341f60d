"""Our times against the peers', on a logarithmic scale, as SVG."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from jobs import Row
from report import PEERS, number
from timing import Timing

_LEFT, _WIDTH, _RIGHT, _TOP, _LINE = 210, 520, 120, 34, 20
_OURS, _PEER = "#5b4a9b", "#d9822b"


def _text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" {attributes}>{escape(words)}</text>'


def _mark(x: float, y: float, colour: str, timed_out: bool) -> str:
    if timed_out:
        return (
            f'<path d="M{x - 4:.1f} {y - 5}l10 5l-10 5z" fill="white" stroke="{colour}" stroke-width="1.5"/>'
        )
    return f'<circle cx="{x:.1f}" cy="{y}" r="4.5" fill="{colour}"/>'


def _times(row: Row) -> list[tuple[Timing, str]]:
    sides = ((row.peer, _PEER), (row.ours, _OURS))
    return [(timing, colour) for timing, colour in sides if timing and (timing.ok or timing.timed_out)]


def _verdict(row: Row) -> str:
    if row.speed_up is not None:
        return f"{number(row.speed_up)}\N{MULTIPLICATION SIGN}"
    if row.peer is None or not row.ours.ok:
        return ""
    if row.peer.timed_out:
        return f"> {number(row.peer.seconds / row.ours.seconds)}\N{MULTIPLICATION SIGN}"
    return "counts differ" if row.differs else "peer failed"


class _Scale:
    def __init__(self, values: Sequence[float]) -> None:
        low = math.floor(math.log10(min(values, default=1)))
        self.powers = range(low, max(math.ceil(math.log10(max(values, default=1))), low + 1) + 1)

    def x(self, seconds: float) -> float:
        return _LEFT + _WIDTH * (math.log10(seconds) - self.powers[0]) / (len(self.powers) - 1)


def _panel(title: str, rows: Sequence[Row], scale: _Scale, top: int) -> Iterator[str]:
    """Takes len(rows) + 3 lines."""
    bottom = top + _LINE * (len(rows) + 1)
    yield _text(12, top, title, 'font-weight="bold"')
    if any(row.peer for row in rows):
        yield _text(_LEFT + _WIDTH + 20, top, "speed-up", 'font-weight="bold"')
    for power in scale.powers:
        x = scale.x(10.0**power)
        yield f'<path d="M{x:.1f} {top + 10}V{bottom - 10}" stroke="#ddd"/>'
        yield _text(x, bottom, f"{number(10.0**power)} s", 'text-anchor="middle" fill="#555"')
    for line, row in enumerate(rows, 1):
        y, times = top + _LINE * line, _times(row)
        yield _text(_LEFT - 14, y, row.name, 'text-anchor="end"')
        if len(times) == 2:
            start, end = (scale.x(timing.seconds) for timing, _ in times)
            yield f'<path d="M{start:.1f} {y}H{end:.1f}" stroke="#bbb" stroke-width="2"/>'
        yield from (_mark(scale.x(timing.seconds), y, colour, timing.timed_out) for timing, colour in times)
        yield _text(_LEFT + _WIDTH + 20, y, _verdict(row))


def svg(rows: Sequence[Row]) -> str:
    """A panel for each peer, with the inputs that it ran on. Without peers, our times alone."""
    has_peers = any(row.peer for row in rows)
    rows = [row for row in rows if (row.peer if has_peers else row.baseline is None)]
    scale = _Scale([timing.seconds for row in rows for timing, _ in _times(row)])
    parts, top = [], _TOP + 14
    keys = [
        ("indecomp", _OURS, False),
        *[("peer", _PEER, False)] * has_peers,
        ("stopped at the time limit", "#555", True),
    ]
    for n, (label, colour, timed_out) in enumerate(keys):
        parts += [_mark(_LEFT + 100 * n, 16, colour, timed_out), _text(_LEFT + 100 * n + 12, 16, label)]
    for peer, verb in PEERS.items():
        if chosen := [row for row in rows if row.command.startswith(verb)]:
            parts += _panel(f"{verb}, against {peer}" if has_peers else verb, chosen, scale, top)
            top += _LINE * (len(chosen) + 3)
    width, height = _LEFT + _WIDTH + _RIGHT, top - _LINE
    size = f'width="{width}" height="{height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, f'<rect {size} fill="white"/>', *parts, "</svg>", ""])
