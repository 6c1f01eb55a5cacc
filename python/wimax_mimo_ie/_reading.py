"""From bytes to records."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _inputs, _native
from ._types import Bytes, Data, FilePath, Harq, Layout, ReadOptions, Record

if TYPE_CHECKING:
    from collections.abc import Iterable

    from typing_extensions import Unpack


def decode(
    data: Bytes | str,
    *,
    layout: Layout = "abl",
    harq: Harq = "ctc_ir",
    cqich: bool | None = None,
    bit_offset: int = 0,
    lenient: bool = False,
) -> Record:
    """Return the record of the one IE in `data`, which is its bytes or their hex.

    `layout`, `harq` and `cqich` are the IE's context. With `cqich=None` the indicator is inferred,
    which is sure only for a well-formed IE. `lenient` goes on after a Length that is too long,
    dirty padding or a reserved value, and lists them under "problems".

    Raises:
        DecodeError: The IE is malformed, or whole bytes follow it (code "extra_data").
    """
    options = {
        "layout": layout,
        "harq": harq,
        "cqich": cqich,
        "bit_offset": bit_offset,
        "lenient": lenient,
    }
    return _native.decode(data if isinstance(data, str) else _inputs.as_bytes(data), options)


def decode_all(data: Data, **options: Unpack[ReadOptions]) -> _native.Records:
    """Iterate over a record for each IE in `data`, as `mimo-ie decode` prints them.

    `data` is bytes, text such as a log, a record, an iterable of those, an open file or a `Path`.
    Bare IEs are one connection's, so Mode Change = 0 resolves against the last mode. Bad input
    gives a record with an "error", and raises nothing.
    """
    return _native.Records([_inputs.of_data(data)], dict(options), False)


def dump(
    file: Data | Iterable[FilePath],
    *more_files: Data,
    all: bool = False,
    **options: Unpack[ReadOptions],
) -> _native.Records:
    """Iterate over the MIMO IEs and faults of a capture, in constant memory.

    A file is a path, an open file or pipe, or its contents as bytes. Several files, or an iterable
    of paths, are read as one. With `all`, there is a record for each message instead, as `pack`
    takes it. Damage gives a record with an "error", and raises nothing. The iterator's `summary`
    counts what was read and skipped.

    Raises:
        OSError: A file cannot be read.
    """
    sources = [source for each in (file, *more_files) for source in _inputs.of_files(each)]
    return _native.Records(sources, {**options, "all": all}, True)


def explain(data: Data, *, message: bool = False, **options: Unpack[ReadOptions]) -> str:
    """Return a table of every field of the IEs or messages in `data`, with faults marked.

    `data` is as for `decode_all`. `message` insists that damaged bytes are a message.
    """
    return _native.explain([_inputs.of_data(data)], {**options, "message": message})
