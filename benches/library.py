"""The library's rows: Criterion times our side, and peers.cpp the other libraries'."""

import functools
import json
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools import ROOT, TARGET, Row, cargo, install, run

PACKAGE = ("--package", "wimax-mimo-ie-benches")
COUNT, PEERS = TARGET / "release" / "count", TARGET / "release" / "peers"


def prepare() -> None:
    install(
        {
            "g++": "g++",
            "libitpp-dev": "/usr/include/itpp/itcomm.h",
            "libliquid-dev": "/usr/include/liquid/liquid.h",
            "libvolk2-dev": "/usr/include/volk/volk.h",
            "valgrind": "valgrind",
        }
    )
    benchmarks()
    source = ROOT / "benches" / "peers.cpp"
    if not PEERS.exists() or PEERS.stat().st_mtime < source.stat().st_mtime:
        run(
            "g++",
            "-std=c++17",
            "-O3",
            "-march=native",
            source,
            "-o",
            PEERS,
            "-litpp",
            "-lliquid",
            "-lvolk",
        )


@functools.cache
def benchmarks() -> Path:
    """Builds `count` and the benchmarks, and gives the path of the latter."""
    targets = ("--bin", "count", "--bench", "library")
    log = cargo(
        "build", "--release", *PACKAGE, *targets, "--message-format=json-render-diagnostics"
    )
    messages = [json.loads(line) for line in log.splitlines()]
    return next(
        Path(m["executable"]) for m in messages if m.get("target", {}).get("name") == "library"
    )


def criterion(name: str) -> float:
    """IEs or bits a second in the benchmark's fastest sample."""
    with tempfile.TemporaryDirectory() as home:
        run(benchmarks(), "--bench", "--exact", name, env={**os.environ, "CRITERION_HOME": home})
        result = Path(home, name, "new")
        units = json.loads((result / "benchmark.json").read_text())["throughput"]["Elements"]
        sample = json.loads((result / "sample.json").read_text())
    calls = max(calls / ns for calls, ns in zip(sample["iters"], sample["times"], strict=True))
    return float(units * calls * 1e9)


def counts() -> dict[str, int]:
    return {key: int(count) for key, count in map(str.split, run(COUNT).splitlines())}


def codec(name: str) -> Iterator[Row]:
    pairs = [(criterion(f"{name}/typed"), criterion(f"{name}/raw")) for _ in range(2)]
    typed, raw = map(max, zip(*pairs, strict=True))
    yield Row(
        f"`{name}`, an IE", f"{1e9 / typed:,.1f} ns", f"raw view, {1e9 / raw:,.0f} ns", typed / raw
    )
    yield Row("… allocations", str(counts()[name]))


def decode() -> Iterator[Row]:
    yield from codec("decode")
    run(
        "valgrind",
        "--tool=callgrind",
        "--callgrind-out-file=calls",
        "--toggle-collect=*decode_each*",
        COUNT,
    )
    total = next(
        line for line in Path("calls").read_text().splitlines() if line.startswith("totals:")
    )
    yield Row(
        "… instructions, with the calling loop", f"{int(total.split()[1]) / counts()['ies']:.0f}"
    )


def encode() -> Iterator[Row]:
    yield from codec("encode")


def speed(rate: float) -> str:
    return f"{rate / 1e6:,.{0 if rate > 1e8 else 1 if rate > 1e7 else 2}f} Mbit/s"


def kernel(work: str, benchmark: str, peer: str, peer_kernel: str) -> Row:
    """The two sides take turns, so that a change in the machine's speed meets both."""
    pairs = [(criterion(benchmark), float(run(PEERS, peer_kernel).split()[1])) for _ in range(2)]
    ours, theirs = map(max, zip(*pairs, strict=True))
    return Row(work, speed(ours), f"{peer}, {speed(theirs)}", ours / theirs)


def mapper() -> Iterator[Row]:
    yield kernel("64QAM mapping", "map/fast", "liquid-dsp", "map")


def demapper() -> Iterator[Row]:
    yield kernel("64QAM soft demapping", "demap/fast", "IT++", "demap")


def viterbi() -> Iterator[Row]:
    yield kernel("Soft Viterbi, 288 bits, 5 dB", "viterbi/fast", "VOLK", "viterbi")
    yield kernel("… 20 dB", "viterbi/strong", "VOLK", "viterbi-strong")


def ctc() -> Iterator[Row]:
    yield kernel("CTC, 480 bits, 8 iterations", "ctc/fast", "IT++", "ctc")
