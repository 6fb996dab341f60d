"""What presentations, complexes and filtrations have in common: each holds an object of the library."""

from ._arrays import natural
from ._library import Handle, create


class Owner:
    """Holds an object of the library."""

    __slots__ = ("_handle",)
    _handle: Handle

    @property
    def parameters(self) -> int:
        """The number of parameters."""
        return int(self._handle.get("parameters"))


class OverField(Owner):
    """Holds one that has a field of its own."""

    __slots__ = ()

    @property
    def prime(self) -> int:
        """The characteristic of the field."""
        return int(self._handle.get("prime"))

    @property
    def field(self) -> int:
        """The number of elements of the field."""
        return int(self._handle.get("field"))


def new_over(kind: str, parameters: int, prime: int | None, field: int | None) -> Handle:
    """Creates an empty presentation or complex, over the field named by a prime, an order or both."""
    if field is None:
        return create(f"{kind}_new", parameters, 2 if prime is None else natural(prime, "prime"))
    handle = create(f"{kind}_new_over", parameters, natural(field, "field", least=2))
    if prime is not None and natural(prime, "prime") != handle.get("prime"):
        raise ValueError(f"the field F{field} does not have the characteristic {prime}")
    return handle
