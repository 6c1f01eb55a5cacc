"""What the functions take, and how they refuse the rest."""

import contextlib
import gzip
import io
import pickle
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import KEEP_MODE, MATRIX_B, SAMPLE

import wimax_mimo_ie as mimo

SAMPLE_IES = ["e14b1452", "e15864c900", "e13300", "e14929c0"]


@pytest.mark.parametrize(
    "data",
    [bytearray(MATRIX_B), memoryview(MATRIX_B), np.frombuffer(MATRIX_B, "u1"), "E1 4B 14 52"],
)
def test_an_ie_may_be_any_buffer_or_hex(data: Any) -> None:
    assert mimo.decode(data)["hex"] == next(mimo.decode_all(data))["hex"] == "e14b1452"


def test_an_array_of_wider_numbers_is_not_taken_for_its_memory() -> None:
    numbers: Any = np.array(list(MATRIX_B), "i8")
    with pytest.raises(TypeError, match="64-bit"):
        mimo.decode(numbers)


def test_a_capture_may_be_a_path_an_open_file_or_its_bytes() -> None:
    contents = SAMPLE.read_bytes()
    hex_lines = io.StringIO("\n".join(record["hex"] for record in mimo.dump(SAMPLE, all=True)))
    with SAMPLE.open("rb", buffering=0) as raw:
        files: list[Any] = [str(SAMPLE), contents, io.BytesIO(gzip.compress(contents))]
        for file in [*files, raw, hex_lines]:
            assert [record["hex"] for record in mimo.dump(file)] == SAMPLE_IES


def test_damage_in_a_capture_is_a_record_and_is_counted() -> None:
    found = mimo.dump(SAMPLE.read_bytes()[:-3])
    *good, last = found
    assert [record["hex"] for record in good] == SAMPLE_IES[:3]
    assert (last["frame"], last["error"]["code"]) == (4, "truncated")
    assert found.summary.endswith("3 MIMO IEs, 1 error")


def test_a_missing_file_fails_at_the_call(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError):
        mimo.dump(tmp_path / "none")
    with pytest.raises(FileNotFoundError, match="none"):
        mimo.transmit(MATRIX_B, codebook=tmp_path / "none")


@pytest.mark.parametrize(
    "function", [lambda file: list(mimo.dump(file)), mimo.explain, mimo.pack, mimo.transmit]
)
def test_an_exception_of_the_source_comes_through(function: Callable[[Any], object]) -> None:
    class Broken:
        def read(self, size: int) -> bytes:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        function(Broken())


def test_decode_error_is_a_value_error_that_pickles() -> None:
    with pytest.raises(ValueError, match="Padding at bit 26: expected zeros") as raised:
        mimo.transmit(bytes.fromhex("e1491481"), cqich=False)
    error = pickle.loads(pickle.dumps(raised.value))
    assert isinstance(error, mimo.DecodeError)
    assert (error.code, error.field, error.bit_offset) == ("nonzero_padding", "padding", 26)


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (MATRIX_B + KEEP_MODE, "extra_data"),
        (b"e14b1452", "wrong_type"),
        ("e14b145", "bad_hex"),
        ("", "truncated"),
    ],
)
def test_decode_takes_exactly_one_ie(data: bytes | str, code: str) -> None:
    with pytest.raises(mimo.DecodeError) as raised:
        mimo.decode(data)
    assert raised.value.code == code


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (mimo.decode, {"layout": "ABM"}),
        (mimo.decode, {"bit_offset": -1}),
        (mimo.decode, {"cqich": "perhaps"}),
        (mimo.dump, {"max_bands": 5}),
        (mimo.dump, {"rcid": 1 << 16}),
        (mimo.dump, {"rcid_prefix": True}),
        (mimo.mutate_ie, {"seed": 1 << 70}),
        (mimo.transmit, {"slots": "two"}),
        (mimo.transmit, {"rate": 0.5}),
        (mimo.loopback, {"snr": float("nan")}),
        (mimo.simulate, {"threads": 0}),
        (mimo.simulate, {"snr": range(1 << 60)}),
    ],
)
def test_a_wrong_value_is_refused_by_name(function: Callable[..., object], options: Any) -> None:
    with pytest.raises(ValueError, match=f"^{next(iter(options))}: "):
        function(MATRIX_B, **options)


@pytest.mark.parametrize(
    "function", [mimo.dump, mimo.explain, mimo.pack, mimo.transmit, mimo.loopback, mimo.simulate]
)
@pytest.mark.parametrize("value", [2, None])
def test_a_misspelled_keyword_is_refused(function: Callable[..., object], value: object) -> None:
    with pytest.raises(TypeError, match="unexpected keyword argument 'slot'"):
        function(MATRIX_B, slot=value)


def test_records_may_hold_numpy_numbers_and_are_refused_by_key() -> None:
    mode = {"matrix": "B", "mt": np.int64(2), "codebook_index": 5, "bit_loading_index": 2}
    assert mimo.encode({"mode_change": mode}) == MATRIX_B
    with pytest.raises(ValueError, match=r"^mode_change\.mt: "):
        mimo.encode({"mode_change": mode | {"mt": 5}})
    endless: dict[str, Any] = {}
    endless["ie"] = endless
    with pytest.raises(ValueError, match="nested too deeply"):
        mimo.encode(endless)


def test_a_refused_record_leaves_the_capture_as_it_was(tmp_path: Path) -> None:
    capture = tmp_path / "kept.pcap"
    capture.write_bytes(b"older")
    with pytest.raises(ValueError, match=r"^line 2: ies\[0\]"):
        mimo.pack([{"ies": []}, {"ies": [{"type": "normal"}]}], pcap=capture)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"older"]


def test_a_note_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(mimo.Note, match="doppler has no effect") as warned:
        mimo.loopback(MATRIX_B, channel="awgn", doppler=5)
    assert warned[0].filename == __file__


def test_mutants_keep_their_framing() -> None:
    ie, message, seen = b"", b"", set()
    for seed in range(200):
        ie, message = mimo.mutate_ie(ie, 8, seed), mimo.mutate_message(message, 60, seed)
        assert mimo.decode(ie, cqich=False, lenient=True)["hex"] == ie.hex()
        assert [record["hex"] for record in mimo.dump(message, all=True)] == [message.hex()]
        assert len(ie) <= 8
        assert len(message) <= 60
        seen |= {ie, message}
    assert len(seen) > 200


@pytest.mark.filterwarnings("ignore::wimax_mimo_ie.Note")
def test_odd_arguments_raise_ordinary_exceptions() -> None:
    """A panic is no `Exception`, so it fails this test."""
    rng = random.Random(1)
    odd: list[Any] = [None, True, -1, 0, 3, 2**31, 2**63, 2**64 - 1, 1e300, 1j, "", "\ud800", b""]
    odd += [[], [[]], [None], {}, {"ie": 1}, object(), np.zeros((2, 0)), np.ones((4, 48))]
    calls: list[tuple[Callable[..., Any], str]] = [
        (mimo.decode, "bit_offset layout lenient"),
        (lambda data, **given: list(mimo.decode_all(data, **given)), "bit_offset rcid"),
        (mimo.explain, "bit_offset max_bands message"),
        (mimo.encode, "cqich"),
        (mimo.pack, "cid_type"),
        (mimo.mutate_ie, "max_size seed"),
        (mimo.mutate_message, "max_size seed"),
        (mimo.transmit, "slots antennas payload nep spid frame codebook diuc_table"),
        (mimo.loopback, "rx snr transmissions doppler cyclic_delay tx_correlation"),
        (lambda data, iq=odd[-1], **given: mimo.receive(data, iq, **given), "iq gains snr"),
        (lambda data, **given: mimo.simulate(data, snr=9, max_packets=1, **given), "bytes rx"),
    ]
    returned = 0
    for function, keys in calls:
        cases = [(MATRIX_B, {key: value}) for key in keys.split() for value in odd]
        noise = [rng.choice([b"", b"\xe1"]) + rng.randbytes(rng.randrange(14)) for _ in range(50)]
        for data, options in cases + [(data, {}) for data in odd + noise]:
            with contextlib.suppress(ValueError, TypeError, OSError):
                function(data, **options)
                returned += 1
    assert returned > 200
