"""Streams, threads and Ctrl-C."""

import _thread
import itertools
import os
import signal
import threading
import time
from collections.abc import Callable

import pytest
from support import MATRIX_B, SAMPLE

import wimax_mimo_ie as mimo

PCAP_HEADER_BYTES = 24


def test_dump_reads_only_as_far_as_it_is_asked() -> None:
    contents = SAMPLE.read_bytes()

    class Endless:
        reads = 0

        def read(self, size: int) -> bytes:
            self.reads += 1
            return contents[PCAP_HEADER_BYTES if self.reads > 1 else 0 :]

    source = Endless()
    *_, last = itertools.islice(mimo.dump(source, all=True), 4000)
    assert (last["frame"], source.reads) == (4000, 1000)


def test_dump_follows_a_pipe_and_lets_its_writer_run() -> None:
    reading, writing = os.pipe()
    with open(reading, "rb") as pipe, open(writing, "wb", buffering=0) as writer:
        threading.Timer(0.05, writer.write, [SAMPLE.read_bytes()]).start()
        assert next(mimo.dump(pipe))["hex"] == MATRIX_B.hex()


def test_an_iterator_refuses_to_be_entered_twice() -> None:
    class Reentrant:
        def read(self, size: int) -> bytes:
            return bytes.fromhex(next(found)["hex"])

    found = mimo.dump(Reentrant())
    with pytest.raises(ValueError, match="already running"):
        next(found)


@pytest.mark.parametrize(
    "call",
    [
        lambda size: mimo.loopback(MATRIX_B, slots=size, snr=0, transmissions=4),
        lambda size: mimo.simulate(MATRIX_B, snr=0, max_packets=size, min_errors=0, threads=1),
    ],
)
def test_other_threads_run_during_a_long_call(call: Callable[[int], object]) -> None:
    size, ticks = 4, [0.0]
    while ticks[-1] - ticks[0] < 0.5:
        size *= 2
        worker = threading.Thread(target=call, args=[size])
        ticks = [time.monotonic()]
        worker.start()
        while worker.is_alive():
            time.sleep(0.001)
            ticks.append(time.monotonic())
    longest_wait = max(later - earlier for earlier, later in itertools.pairwise(ticks))
    assert longest_wait < (ticks[-1] - ticks[0]) / 2


def test_ctrl_c_ends_a_simulation() -> None:
    # A background job starts with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        mimo.simulate(MATRIX_B, snr=[0, 1], max_packets=10**12, min_errors=0)
