"""Files to read and paths to write."""

import os
from typing import NamedTuple, Protocol, Self, TypeAlias

from ._arrays import natural
from ._control import OPTIONS, Controls, Recipe, compute, run
from ._library import Handle


class _Readable(Protocol):
    def read(self) -> bytes | str: ...


Path: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Path | _Readable


class Text(NamedTuple):
    """The contents of a file, and how to take them."""

    content: bytes
    prefix: str
    prime: int | None
    degree: int | None
    cycles: bool = False
    recipe: Recipe = ()
    field: int | None = None

    @classmethod
    def load(cls, source: Source, prime: int | None, degree: int | None, field: int | None) -> Self:
        prime = None if prime is None else natural(prime, "prime", least=2)
        degree = None if degree is None else natural(degree, "degree")
        field = None if field is None else natural(field, "field", least=2)
        if hasattr(source, "read"):
            content = source.read()
            encoded = content.encode() if isinstance(content, str) else bytes(content)
            return cls(encoded, "", prime, degree, field=field)
        with open(os.fspath(source), "rb") as file:
            return cls(file.read(), f"{os.fsdecode(source)}: ", prime, degree, field=field)

    def parse(self, kind: str, controls: Controls) -> Handle:
        name, arguments = f"{kind}_read_buffer", (self.content, len(self.content))
        settings = {key: getattr(self, key) for key in ("prime", "field", "degree", "cycles", "recipe")}
        try:
            return compute(name, *arguments, controls=controls, place=self.prefix, **settings)
        except ValueError as error:
            error.args = (f"{self.prefix}{error}",)
            raise


def write(
    subject: Handle, form: str, path: Path, *arguments: object, controls: Controls, recipe: Recipe = ()
) -> None:
    """Writes an object of the library in one of its formats."""
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("embedded null byte in a path")
    name = f"{subject.kind}_write_{form}"
    run(name, subject, encoded, *arguments, OPTIONS, controls=controls, recipe=recipe)
