"""Each function gives what its command prints, and takes its flags."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import KEEP_MODE, MATRIX_B, ROOT, SAMPLE, context, printed, records

import wimax_mimo_ie as mimo
from wimax_mimo_ie import _types

Options = dict[str, Any]


@pytest.mark.parametrize(
    ("digits", "options"),
    [
        ("e17b5452325c88", {}),
        ("e17b5452325c88", {"cqich": True, "harq": "chase"}),
        ("5e14b1452f", {"bit_offset": 4}),
        ("e1491481", {"lenient": True}),
        ("e13800", {"layout": "baseline"}),
    ],
)
def test_decode(digits: str, options: Options) -> None:
    [expected] = records("decode", digits, **options)
    assert mimo.decode(bytes.fromhex(digits), **options) == expected
    assert mimo.decode(digits, **options) == expected
    assert list(mimo.decode(digits, **options)) == list(expected)


def test_decode_all_goes_on_after_an_error() -> None:
    lines = ["e14b1452e13300", "e1491481", "e13300"]
    assert list(mimo.decode_all(lines)) == records("decode", *lines)


@pytest.mark.parametrize(
    "options", [{}, {"all": True}, {"rcid": 291}, {"cid": 35}, {"cid_type": "normal", "all": True}]
)
def test_dump(options: Options) -> None:
    assert list(mimo.dump(SAMPLE, **options)) == records("dump", SAMPLE, **options)


def test_dump_of_several_files() -> None:
    expected = records("dump", SAMPLE, SAMPLE)
    assert list(mimo.dump(SAMPLE, SAMPLE)) == list(mimo.dump(iter([SAMPLE, SAMPLE]))) == expected


def test_explain() -> None:
    assert mimo.explain(MATRIX_B + KEEP_MODE) == printed("explain", (MATRIX_B + KEEP_MODE).hex())
    assert mimo.explain(SAMPLE) == printed("explain", input=SAMPLE)


def test_pack(tmp_path: Path) -> None:
    source, ours, theirs = ROOT / "samples" / "synthetic.jsonl", tmp_path / "a", tmp_path / "b"
    expected = [bytes.fromhex(line) for line in printed("pack", source).split()]
    assert mimo.pack(source) == mimo.pack(mimo.dump(SAMPLE, all=True), pcap=ours) == expected
    assert mimo.pack(next(mimo.dump(SAMPLE, all=True))) == expected[0]
    theirs.write_text("an older file")
    mimo.pack(source, pcap=theirs)
    assert ours.read_bytes() == theirs.read_bytes()
    assert records("dump", ours, all=True) == records("dump", SAMPLE, all=True)


@pytest.mark.parametrize(
    "options",
    [{}, {"count": 40, "seed": 7, "invalid": True}, {"count": 9, "messages": True, "cqich": False}],
)
def test_generate(options: Options) -> None:
    assert list(mimo.generate(**options)) == records("generate", **options)


def test_generated_labels_hold() -> None:
    for case in mimo.generate(100, invalid=True):
        with pytest.raises(mimo.DecodeError) as raised:
            mimo.decode(bytes.fromhex(case["hex"]), **context(case))
        assert raised.value.code == case["error"]["code"]


def test_transmit() -> None:
    options: Options = {"payload": b"hello", "slots": 2, "rate": "3/4", "chain": "shifted"}
    [expected] = records("transmit", MATRIX_B.hex(), **options)
    sent = mimo.transmit(MATRIX_B, **options)
    arrays = [(sent, expected, key) for key in ("antennas", "space_time", "precoder")]
    streams = zip(sent["streams"], expected["streams"], strict=True)
    for ours, theirs, key in arrays + [(*pair, "symbols") for pair in streams]:
        np.testing.assert_array_equal(ours.pop(key), np.dot(theirs.pop(key), [1, 1j]))
    assert sent == expected


def test_loopback() -> None:
    options: Options = {"snr": 12.5, "channel": "ped-b", "rx": 3, "seed": 4, "transmissions": 2}
    assert [mimo.loopback(MATRIX_B, **options)] == records("loopback", MATRIX_B.hex(), **options)


@pytest.mark.filterwarnings("ignore::wimax_mimo_ie.Note")
def test_a_record_from_a_capture_brings_its_allocation() -> None:
    [expected] = records("loopback", input=SAMPLE, frame=2, rcid=291)
    assert mimo.loopback(SAMPLE, frame=2, rcid=291) == expected
    assert mimo.loopback(list(mimo.dump(SAMPLE, rcid=291))[1]) == expected
    assert expected["payload_bits"] == 288


def test_receive(tmp_path: Path) -> None:
    prefix = tmp_path / "burst"
    printed("transmit", MATRIX_B.hex(), payload=b"hello", iq=prefix)
    expected = records("receive", MATRIX_B.hex(), payload=b"hello", iq=prefix)
    assert [mimo.receive(MATRIX_B, prefix, payload=b"hello")] == expected


def test_receive_undoes_a_known_channel() -> None:
    antennas = mimo.transmit(MATRIX_B, payload=b"hello")["antennas"]
    gains = np.random.default_rng(1).normal(size=(3, 4))
    heard = mimo.receive(MATRIX_B, gains @ antennas, gains=gains)
    assert bytes.fromhex(heard["payload"]).rstrip(b"\xff") == b"hello"


def test_simulate() -> None:
    options: Options = {"max_packets": 20, "seed": 3, "channel": "rayleigh", "threads": 2}
    expected = records("simulate", MATRIX_B.hex(), snr="5:25:10", **options)
    assert mimo.simulate(MATRIX_B, snr="5:25:10", **options) == expected
    assert mimo.simulate(MATRIX_B, snr=np.arange(5, 26, 10), **options) == expected


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("transmit", _types.BurstOptions),
        ("loopback", _types.LoopbackOptions),
        ("receive", _types.ReceiveOptions),
        ("simulate", _types.SimulateOptions),
    ],
)
def test_the_typed_options_are_the_flags(command: str, options: type) -> None:
    flags = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", printed(command, "--help"), re.MULTILINE)
    about_files = {"help", "input", "pretty", "iq", "plot"}
    keys = {flag.replace("-", "_") for flag in flags} - about_files
    unlisted = {"cid", "seed"} if command == "receive" else {"cid"}
    assert keys == set(options.__annotations__) - unlisted
