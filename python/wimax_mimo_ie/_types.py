"""The types of arguments and results. `mimo-ie COMMAND --help` describes each option."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypedDict

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Record: TypeAlias = dict[str, Any]
Layout: TypeAlias = Literal["abl", "baseline"]
Harq: TypeAlias = Literal["ctc_ir", "ctc-ir", "chase"]
CidType: TypeAlias = Literal["normal", "rcid11", "rcid7", "rcid3"]
Bytes: TypeAlias = bytes | bytearray | memoryview
FilePath: TypeAlias = str | os.PathLike[str]


class Readable(Protocol):
    """An open file, a pipe or the like."""

    def read(self, size: int, /) -> bytes | str: ...


Item: TypeAlias = Bytes | str | Mapping[str, Any]
Data: TypeAlias = Item | os.PathLike[str] | Readable | Iterable[Item]


class ReadOptions(TypedDict, total=False):
    layout: Layout
    harq: Harq
    cqich: bool | None
    bit_offset: int
    lenient: bool
    cid_type: CidType | None
    max_bands: int | None
    rcid: int | None
    cid: int | None
    rcid_prefix: bool


class BurstOptions(ReadOptions, total=False):
    frame: int | None
    seed: int
    payload: Bytes | str | None
    payload_file: FilePath | None
    slots: int | None
    fec: Literal["none", "cc", "ctc"] | None
    rate: Literal["1/2", "2/3", "3/4", "5/6"] | None
    modulation: Literal["qpsk", "16qam", "64qam", "QPSK", "16QAM", "64QAM"] | None
    nep: int | None
    spid: int | None
    diuc_table: FilePath | Mapping[str, Any] | None
    encoding: Literal["vertical", "horizontal"] | None
    chain: Literal["per-stream", "shifted", "interleave-first", "symbol-mapped"]
    demux_base: Literal[0, 1]
    antennas: int | None
    codebook_bits: Literal[3, 6] | None
    codebook: FilePath | Mapping[str, Any] | None


class ChannelOptions(BurstOptions, total=False):
    rx: int | None
    channel: Literal["awgn", "rayleigh", "ped-b", "veh-a"]
    tx_correlation: float
    doppler: float
    cyclic_delay: float
    allocation: Literal["amc", "distributed"]


class LoopbackOptions(ChannelOptions, total=False):
    snr: float | None
    transmissions: int


class ReceiveOptions(BurstOptions, total=False):
    gains: FilePath | ArrayLike | None
    snr: float | None


class SimulateOptions(ChannelOptions, total=False):
    snr: str | ArrayLike
    bytes: int | None
    precoder: Literal["ie", "svd", "search"]
    max_packets: int
    min_errors: int
    threads: int | None
