"""The vectors of testvectors/, through the package."""

from typing import Any

import numpy as np
import pytest
from support import context, vectors

import wimax_mimo_ie as mimo

Vector = dict[str, Any]


def meaning(record: mimo.Record) -> tuple[object, object]:
    return record["resolved"], next((problem["code"] for problem in record["problems"]), None)


@pytest.mark.parametrize("vector", vectors("ie-valid", "ie-edges"))
def test_well_formed_ies_decode_and_encode(vector: Vector) -> None:
    data = bytes.fromhex(vector["hex"])
    record = mimo.decode(data, **context(vector))
    assert (record["ie"], record["context"]) == (vector["ie"], vector["context"])
    assert mimo.encode(vector["ie"], **context(vector), lenient=True) == data
    assert mimo.encode(record, lenient=True) == data
    if "resolved" in vector:
        assert meaning(record) == (vector["resolved"], vector["problem"])


@pytest.mark.parametrize("vector", vectors("ie-invalid", "ie-faults"))
def test_malformed_ies_raise_with_their_place(vector: Vector) -> None:
    data = bytes.fromhex(vector["hex"])
    options = {**context(vector), "bit_offset": vector.get("start", 0)}
    with pytest.raises(mimo.DecodeError) as raised:
        mimo.decode(data, **options)
    error = raised.value
    assert error.code == vector["error"]
    if "field" in vector:
        assert (error.field, error.bit_offset) == (vector["field"], vector["bit_offset"])
    if vector.get("lenient"):
        record = mimo.decode(data, **options, lenient=True)
        assert record["ie"] == vector["lenient"]["ie"]
        faults = [(fault["error"], fault["bit_offset"]) for fault in vector["lenient"]["faults"]]
        problems = [(problem["code"], problem["bit_offset"]) for problem in record["problems"]]
        assert problems[: len(faults)] == faults


@pytest.mark.parametrize("vector", vectors("ie-sequences"))
def test_a_connection_remembers_its_mode(vector: Vector) -> None:
    steps = vector["steps"]
    found = mimo.decode_all((bytes.fromhex(step["hex"]) for step in steps), **context(vector))
    assert list(map(meaning, found)) == [(step["resolved"], step["problem"]) for step in steps]


@pytest.mark.filterwarnings("ignore::wimax_mimo_ie.Note")
@pytest.mark.parametrize("vector", vectors("transmit"))
def test_the_transmitter_sends_the_tones(vector: Vector) -> None:
    options: Any = {key: vector[key] for key in ("slots", "fec", "rate", "modulation", "antennas")}
    sent = mimo.transmit(
        bytes.fromhex(vector["hex"]), payload=bytes.fromhex(vector["payload"]), **options
    )
    assert sent["layers"][0]["coded"] == vector["coded"]
    assert [stream["bits"] for stream in sent["streams"]] == vector["stream_bits"]
    antennas = sent["antennas"]
    assert antennas.dtype == complex
    assert antennas.shape == (vector["antennas"], 48 * vector["slots"])
    np.testing.assert_allclose(antennas[:, :4], np.dot(vector["first_tones"], [1, 1j]), atol=1e-5)
