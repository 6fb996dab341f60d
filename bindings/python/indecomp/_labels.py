"""What the axes of a module stand for, and how a module is described to a person."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ._library import Handle, c_text, call

# For each axis "linear", "log", "log:FLOOR" or "log1p", as a list or with commas between them.
Scales: TypeAlias = str | Sequence[str]


class Label(NamedTuple):
    """The name of an axis, which may be empty, and whether grades hold the negative of that quantity."""

    name: str = ""
    is_negated: bool = False


def title(label: Label, axis: int) -> str:
    """What the grades on an axis are, for a person."""
    shown = label.name or f"parameter {axis}"
    return f"\N{MINUS SIGN}({shown})" if label.is_negated else shown


def get_labels(handle: Handle) -> tuple[Label, ...]:
    flag, axes = np.zeros(1, np.int32), range(handle.get("parameters"))
    return tuple(Label(handle.get("label", axis, flag).decode(), bool(flag[0])) for axis in axes)


def set_labels(handle: Handle, labels: Iterable[str | tuple[str, bool]]) -> None:
    if isinstance(labels, str):
        raise TypeError("labels must be a list, with an item for each axis")
    for axis, label in enumerate(labels):
        name, is_negated = label if isinstance(label, tuple | list) else (label, False)
        call(f"{handle.kind}_set_label", handle, axis, c_text(name, "a label"), bool(is_negated))


def get_scales(handle: Handle) -> tuple[str, ...]:
    return tuple(handle.text("scales").split(","))


def joined(scales: Scales) -> str:
    if not isinstance(scales, Sequence) or not all(isinstance(scale, str) for scale in scales):
        raise TypeError(f"scales must have a name such as 'log' for each axis, not {scales!r}")
    return scales if isinstance(scales, str) else ",".join(scales)


def set_scales(handle: Handle, scales: Scales) -> None:
    if text := joined(scales):
        call(f"{handle.kind}_set_scales", handle, c_text(text, "scales"))


def set_calibration(handle: Handle, calibration: str) -> None:
    """Gives a copy what the lifetimes of the original are measured against."""
    call(f"{handle.kind}_set_calibration", handle, c_text(calibration, "the calibration"))


def scales_option(scales: Scales | None) -> tuple[tuple[str, str], ...]:
    return () if scales is None else (("scales", joined(scales)),)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def setting(parameters: int, field: int, labels: Sequence[Label] = ()) -> str:
    axes = ", ".join(title(label, axis) for axis, label in enumerate(labels))
    named = f" ({axes})" if any(label != Label() for label in labels) else ""
    return f"{counted(parameters, 'parameter')}{named}, over F{field}"
