"""Loads the library, owns its handles, and turns its statuses into exceptions."""

import ctypes
import itertools
import sys
from pathlib import Path
from typing import Any

from ._causes import advised
from ._signatures import CONSTANTS, RESULTS, signatures

_EXCEPTIONS: dict[int, type[Exception]] = {
    1: ValueError,
    2: ValueError,
    3: OSError,
    5: TimeoutError,
    6: MemoryError,
}


def _load() -> dict[str, Any]:
    suffix = {"darwin": "dylib", "win32": "dll"}.get(sys.platform, "so")
    path = Path(__file__).with_name(f"libindecomp.{suffix}")
    try:
        library = ctypes.CDLL(str(path))  # CDLL, unlike PyDLL, releases the GIL during each call.
    except OSError as error:
        raise ImportError(f"indecomp cannot load its library: {error}") from error
    if (found := library.indecomp_abi_version()) != CONSTANTS["ABI_VERSION"]:
        raise ImportError(f"{path} has ABI version {found}, which is not that of this package")
    functions = {}
    for name, result, arguments in signatures():
        function = functions[name] = library[f"indecomp_{name}"]
        function.restype, function.argtypes = result, arguments
    return functions


_FUNCTIONS = _load()


class Handle(ctypes.c_void_p):
    """Owns one object of the library.

    It exists before the call that fills it, so no exception can come between and leak the object. Only
    its last reference frees it, so no thread can free what another still uses.
    """

    def __init__(self, kind: str) -> None:
        super().__init__()
        self.kind, self._free = kind, _FUNCTIONS[f"{kind}_free"]

    def get(self, name: str, *arguments: object) -> Any:
        """Calls the function of this name for its kind, which cannot fail."""
        return get(f"{self.kind}_{name}", self, *arguments)

    def text(self, name: str, *arguments: object) -> str:
        """The same, for a function that writes a text as snprintf does."""
        room = ctypes.create_string_buffer(self.get(name, *arguments, None, 0) + 1)
        self.get(name, *arguments, room, len(room))
        return room.value.decode()

    def __del__(self) -> None:
        if self.value:
            self._free(self.value)


def c_text(text: object, name: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{name} must be a string, not {type(text).__name__}")
    if "\0" in text:
        raise ValueError(f"embedded null character in {name}")
    return text.encode()


def get(name: str, *arguments: object) -> Any:
    """Calls a function that cannot fail."""
    return _FUNCTIONS[name](*arguments)


def texts(name: str, *arguments: object, first: int = 0) -> list[str]:
    """Calls a function with one more argument, which counts up until there is no text."""
    every = (get(name, *arguments, index) for index in itertools.count(first))
    return [text.decode() for text in itertools.takewhile(lambda text: text is not None, every)]


def cause_name(cause: int) -> str:
    return str(get("cause_name", cause).decode())


def call(name: str, *arguments: object) -> None:
    """Calls a function that returns a status. ctypes passes a Handle by address where it is a result."""
    error = Handle("error")
    if status := _FUNCTIONS[name](*arguments, error):
        message = get("error_message", error).decode(errors="replace")
        raise advised(_EXCEPTIONS.get(status, RuntimeError), message, cause_name(get("error_cause", error)))


def create(name: str, *arguments: object) -> Handle:
    """Calls a function whose last argument is a new object."""
    result = Handle(RESULTS[name])
    call(name, *arguments, result)
    return result
