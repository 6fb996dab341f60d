"""Hom and isomorphism."""

from typing import Any, NamedTuple, TypeAlias, Unpack

from ._columns import Matrix
from ._control import Controls, compute
from ._decomposition import Decomposition
from ._library import create
from ._presentation import Presentation
from ._summand import Summand
from ._table import Matrices, export

Comparable: TypeAlias = Presentation | Summand | Decomposition


class Hom(NamedTuple):
    """The dimension of a space of homomorphisms, and on request a basis."""

    dimension: int
    basis: Matrices | None


def _compare(name: str, source: object, target: object, controls: Controls, **settings: Any) -> Hom:
    if not (isinstance(source, Comparable) and isinstance(target, Comparable)):
        raise TypeError(
            "expected two of Presentation, Summand or Decomposition, "
            f"not {type(source).__name__} and {type(target).__name__}: use read or homology first"
        )
    modules = source._presentation(), target._presentation()
    maps = compute(name, *modules, controls=controls, **settings)
    basis = export(create("homomorphisms_table", maps))["map"] if settings["basis"] else None
    return Hom(maps.get("count"), basis)


def hom(
    source: Comparable,
    target: Comparable,
    *,
    basis: bool = False,
    field: int | None = None,
    **controls: Unpack[Controls],
) -> Hom:
    """The homomorphisms from `source` to `target`: their `dimension`, and on request a `basis`.

    Each matrix has a column for each generator of the source, with its image over the generators of the
    target. A Decomposition stands for the direct sum of its summands. `field` extends the scalars of both.
    """
    return _compare("hom", source, target, controls, basis=bool(basis), field=field)


def isomorphic(
    source: Comparable, target: Comparable, *, field: int | None = None, **controls: Unpack[Controls]
) -> bool:
    """Whether two modules are isomorphic. The answer is exact."""
    return _compare("isomorphism", source, target, controls, basis=False, field=field).dimension == 1


def isomorphism(
    source: Comparable,
    target: Comparable,
    *,
    field: int | None = None,
    verify: bool = False,
    **controls: Unpack[Controls],
) -> Matrix | None:
    """The matrix of an isomorphism, as for `hom`, or None if there is none. `verify` checks it."""
    settings = {"basis": True, "verify": bool(verify), "field": field}
    found = _compare("isomorphism", source, target, controls, **settings).basis
    return found[0] if found else None
