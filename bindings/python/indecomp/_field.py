"""The field that a caller names by a prime, an order or both."""

from ._arrays import natural
from ._library import Handle, create


def new_over(kind: str, parameters: int, prime: int | None, field: int | None) -> Handle:
    """Creates an empty presentation or complex."""
    if field is None:
        return create(kind, f"{kind}_new", parameters, 2 if prime is None else natural(prime, "prime"))
    handle = create(kind, f"{kind}_new_over", parameters, natural(field, "field", least=2))
    if prime is not None and natural(prime, "prime") != handle.get("prime"):
        raise ValueError(f"the field F{field} does not have the characteristic {prime}")
    return handle
