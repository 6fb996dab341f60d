"""The field that a caller names by a prime, an order or both."""

from ._arrays import natural
from ._library import Handle, call, get, new


def order(field: int | None) -> int | None:
    """The library's option, in which 0 would stand for None."""
    return None if field is None else natural(field, "field", least=2)


def new_over(kind: str, parameters: int, prime: int | None, field: int | None) -> Handle:
    """Creates an empty presentation or complex."""
    if field is None:
        return new(kind, parameters, 2 if prime is None else natural(prime, "prime"))
    handle = Handle(kind)
    call(f"{kind}_new_over", parameters, order(field), handle)
    if prime is not None and natural(prime, "prime") != get(f"{kind}_prime", handle):
        raise ValueError(f"the field F{field} does not have the characteristic {prime}")
    return handle
