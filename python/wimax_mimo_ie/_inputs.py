"""Whatever a caller has, as named streams of bytes for the library's one reader."""

import io
import itertools
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _native

CHUNK_BYTES = 1 << 16

Source = tuple[str, Iterator[bytes]]


def as_bytes(data: Any) -> bytes:
    """Unlike `bytes()`, this refuses a number, and an array of wider numbers."""
    if isinstance(data, bytes):
        return data
    view = memoryview(data)
    if view.itemsize != 1:
        raise TypeError(f"expected bytes, found an array of {8 * view.itemsize}-bit numbers")
    return view.tobytes()


def of_data(data: Any) -> Source:
    """A str is the text itself, and bytes are IEs or messages."""
    if isinstance(data, os.PathLike) or hasattr(data, "read"):
        return of_file(data)
    if _is_collection(data):
        return "the list", map(_line, data)
    return "the data", iter([_line(data)])


def of_files(files: Any) -> list[Source]:
    """One file, or any number of paths."""
    if not _is_collection(files):
        return [of_file(files)]
    rest = iter(files)
    first = list(itertools.islice(rest, 1))
    items = itertools.chain(first, rest)
    are_paths = any(isinstance(item, str | os.PathLike) for item in first)
    return list(map(of_file, items)) if are_paths else [of_data(items)]


def of_file(file: Any) -> Source:
    """A str is a path, and bytes are a file's contents."""
    if isinstance(file, str | os.PathLike):
        # Fail at the call, although the file is opened only when its turn comes.
        os.stat(file)
        return os.fsencode(file).decode(errors="replace"), _read_path(file)
    if hasattr(file, "read"):
        return ascii(getattr(file, "name", "the file")).strip("'"), _read(file)
    if _is_buffer(file):
        return "the data", _slices(as_bytes(file))
    return of_data(file)


def _is_buffer(data: Any) -> bool:
    is_byte_array = getattr(data, "ndim", None) == 1 and getattr(data, "dtype", None) == "uint8"
    return is_byte_array or isinstance(data, bytes | bytearray | memoryview)


def _is_collection(data: Any) -> bool:
    is_one = isinstance(data, str | Mapping) or hasattr(data, "read") or _is_buffer(data)
    return isinstance(data, Iterable) and not is_one


def _line(item: Any) -> bytes:
    if isinstance(item, str):
        return item.removesuffix("\n").encode(errors="replace") + b"\n"
    if isinstance(item, Mapping):
        return _native.to_json(item)
    if _is_buffer(item):
        return as_bytes(item).hex().encode() + b"\n"
    raise TypeError(f"expected bytes, text or a record, found {type(item).__name__}")


def _slices(data: bytes) -> Iterator[bytes]:
    return (data[start : start + CHUNK_BYTES] for start in range(0, len(data), CHUNK_BYTES))


def _read_path(path: str | os.PathLike[str]) -> Iterator[bytes]:
    with open(path, "rb") as file:
        yield from _read(file)


def _read(file: Any) -> Iterator[bytes]:
    # `read` would wait for a whole chunk, and hold back the records of a live capture.
    read = file.readline if isinstance(file, io.TextIOBase) else getattr(file, "read1", file.read)
    while chunk := read(CHUNK_BYTES):
        yield chunk.encode(errors="replace") if isinstance(chunk, str) else as_bytes(chunk)
