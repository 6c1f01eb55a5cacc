"""The reference PHY: the burst that an IE announces."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from . import _inputs, _native
from ._types import (
    BurstOptions,
    Data,
    FilePath,
    LoopbackOptions,
    ReceiveOptions,
    Record,
    SimulateOptions,
)

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


def transmit(data: Data, **options: Unpack[BurstOptions]) -> Record:
    """Return every stage of the burst that the IE in `data` announces.

    `data` is the IE's bytes, hex or record, or a message or the `Path` of a capture, from which
    `rcid` and `frame` choose. "antennas" is a complex numpy array, antennas by tones. "space_time",
    "precoder" and each stream's "symbols" are complex arrays too. `mimo-ie transmit --help`
    describes the options, such as `payload`, `slots`, `fec` and `antennas`.

    Raises:
        DecodeError: The IE is malformed.
        ValueError: The IE, the payload or an option makes no burst.
    """
    return _native.transmit([_inputs.of_data(data)], dict(options))


def loopback(data: Data, **options: Unpack[LoopbackOptions]) -> Record:
    """Send the burst through a channel to the receiver, and return the report.

    It takes the arguments of `transmit`, and `snr` in dB, `channel`, `rx` and the other options of
    `mimo-ie loopback`. Wrong bits raise nothing: see "ok" and "bit_errors". To replay a whole
    capture, call it for each record of `dump`.
    """
    return _native.loopback([_inputs.of_data(data)], dict(options))


def receive(data: Data, iq: ArrayLike | FilePath, **options: Unpack[ReceiveOptions]) -> Record:
    """Decode the burst from the tones of another transmitter, and return the report.

    `iq` is a complex array, antennas by tones, or the prefix of IQ files. Given the `payload` that
    was sent, "departure" names the first stage that differs from the reference. It takes the other
    arguments of `transmit`, and `gains` and `snr`.
    """
    arrays = {"iq": _complex_rows(iq), "gains": _complex_rows(options.get("gains"))}
    return _native.receive([_inputs.of_data(data)], {**options, **arrays})


def _complex_rows(given: ArrayLike | FilePath | None) -> object:
    if given is None or isinstance(given, str | os.PathLike):
        return given
    # Scripts that only decode need not wait for numpy to load.
    import numpy

    return numpy.atleast_2d(numpy.asarray(given, dtype=complex))


def simulate(data: Data, **options: Unpack[SimulateOptions]) -> list[Record]:
    """Measure the burst's packet error rate on all cores, and return a record for each SNR.

    `snr` is in dB: a number, a sequence or "FROM:TO:STEP". A point ends after `max_packets`, or
    once it has `min_errors`. It takes the other options of `mimo-ie simulate`.
    """
    return _native.simulate([_inputs.of_data(data)], dict(options))
