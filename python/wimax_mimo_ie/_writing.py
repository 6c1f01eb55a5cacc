"""From records to bytes."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict, overload

from . import _inputs, _native
from ._types import CidType, Data, FilePath, Harq, Layout

if TYPE_CHECKING:
    from typing_extensions import Unpack


class PackOptions(TypedDict, total=False):
    layout: Layout | None
    harq: Harq | None
    cid_type: CidType | None
    max_bands: int | None
    lenient: bool
    pcap: FilePath | None


def encode(
    record: Mapping[str, Any],
    *,
    layout: Layout = "abl",
    harq: Harq | None = None,
    cqich: bool | None = None,
    lenient: bool = False,
) -> bytes:
    """Return the bytes of an IE, given its record or the record's "ie" alone.

    A record's own context wins over the arguments. Flags, "layers" and context that follow from
    the rest may be left out. `lenient` also encodes reserved values and modes that mean nothing.

    Raises:
        ValueError: A key is unknown, a value is out of range, or the IE contradicts itself.
    """
    if not isinstance(record, Mapping):
        raise TypeError(f"expected a record, found {type(record).__name__}")
    options = {"layout": layout, "harq": harq, "cqich": cqich, "lenient": lenient}
    return _native.encode(_native.to_json(record), options)


@overload
def pack(records: Mapping[str, Any], **options: Unpack[PackOptions]) -> bytes: ...  # type: ignore[overload-overlap]
@overload
def pack(records: Data, **options: Unpack[PackOptions]) -> list[bytes]: ...
def pack(records: Data, **options: Unpack[PackOptions]) -> bytes | list[bytes]:
    """Return the HARQ-MAP message of a record of `dump(all=True)`, or a list for several.

    Lengths, counts and CRCs are computed, and the state carries over from record to record. With
    `pcap`, the messages are also written to that file as a capture, once all have been packed.

    Raises:
        ValueError: A record is refused. The message calls the nth record line n.
    """
    pcap = options.pop("pcap", None)
    messages, capture = _native.pack([_inputs.of_data(records)], dict(options), pcap is not None)
    if isinstance(records, Mapping) and len(messages) != 1:
        raise ValueError(f"expected one message, found {len(messages)}")
    if pcap is not None:
        _replace(Path(pcap), capture)
    return messages[0] if isinstance(records, Mapping) else messages


def _replace(path: Path, contents: bytes) -> None:
    """A failure leaves an older file as it was."""
    if not path.is_file():
        path.write_bytes(contents)
        return
    path = path.resolve()
    # A rename would get round the file's own protection.
    path.open("ab").close()
    draft = path.with_name(f".mimo-ie-{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(contents)
        shutil.copymode(path, draft)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
