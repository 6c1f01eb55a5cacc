"""The commands' rows: whole runs of `mimo-ie`, against the release, tshark or a smaller input."""

import functools
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from tools import RELEASE_COMMIT, ROOT, TARGET, Row, cargo, install, run

MIMO_IE = TARGET / "release" / "mimo-ie"
FRAMES, LINES = 200_000, 500_000
# Matrix B, with 64QAM on one stream and QPSK on the other.
SIMULATE = ("simulate", "e14b1452", "--channel", "ped-b", "--bytes", 240, "--snr", 20)

Command = Sequence[object]


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def prepare() -> None:
    install({"gzip": "gzip", "time": "/usr/bin/time", "tshark": "tshark"})
    cargo("build", "--release", "--bin", "mimo-ie")
    release()


@functools.cache
def release() -> Path:
    """The released binary, which is built once unless MIMO_IE_RELEASE names one."""
    if named := os.environ.get("MIMO_IE_RELEASE"):
        return Path(shutil.which(named) or sys.exit(f"compare: cannot run {named}")).resolve()
    target = TARGET / RELEASE_COMMIT[:7]
    binary = target / "release" / "mimo-ie"
    if not binary.exists():
        # Inside the checkout, Cargo would take the tree for a member of the workspace.
        with tempfile.TemporaryDirectory() as folder:
            run("git", "archive", "--output", Path(folder, "tree.tar"), RELEASE_COMMIT, cwd=ROOT)
            run("tar", "xf", "tree.tar", cwd=folder)
            cargo("build", "--release", "--bin", "mimo-ie", tree=Path(folder), target=target)
    return binary


def timed(*commands: Command, runs: int = 5) -> list[Cost]:
    """Each command's least time and greatest memory. They take turns, and print to nowhere."""
    costs = [Cost(float("inf"), 0.0) for _ in commands]
    for _ in range(runs):
        for index, command in enumerate(commands):
            start = time.perf_counter()
            run("/usr/bin/time", "-f", "%M", "-o", "peak", *command, stdout=subprocess.DEVNULL)
            seconds, mebibytes = time.perf_counter() - start, int(Path("peak").read_text()) / 1024
            costs[index] = Cost(
                min(costs[index].seconds, seconds), max(costs[index].mebibytes, mebibytes)
            )
    return costs


def faster(work: str, ours: Cost, rival: str, theirs: Cost) -> Row:
    return Row(
        work,
        f"{ours.seconds:.2f} s",
        f"{rival}, {theirs.seconds:.2f} s",
        theirs.seconds / ours.seconds,
    )


def require_same_records(ours: Command, theirs: Command) -> None:
    """Our records must hold every key and value of the release's."""

    def holds(new: object, old: object) -> bool:
        if isinstance(new, dict) and isinstance(old, dict):
            return all(key in new and holds(new[key], value) for key, value in old.items())
        if isinstance(new, list) and isinstance(old, list):
            return len(new) == len(old) and all(map(holds, new, old))
        return new == old

    new, old = (
        [json.loads(line) for line in run(*command).splitlines()] for command in (ours, theirs)
    )
    if not old or not holds(new, old):
        sys.exit(f"compare: {' '.join(map(str, ours))} does not print the release's records")


def hex_lines(count: int) -> Path:
    path = Path(f"{count}.txt")
    path.write_text("e14b1452\ne13800\ne17b5452325c88\ne13800\n" * (count // 4))
    return path


@functools.cache
def capture(frames: int) -> Path:
    """A pcap file whose frames have 8 IEs each, two of them MIMO IEs."""
    normal = {"type": "normal", "rcid": 77, "nep": 4, "nsch": 3}
    harq = {**normal, "rcid": 291, "harq": {"ai_sn": 1, "spid": 0, "acid": 2}}
    mode = {"matrix": "B", "mt": 2, "codebook_index": 5, "bit_loading_index": 2}
    switch = {"type": "harq_mode_switch", "harq_mode": "ctc_ir"}
    mimo = [normal, {"type": "mimo", "ie": {"mode_change": mode}}, switch]
    # tshark expects 16-bit CIDs until it has seen a format.
    zeros = [
        "safety_pattern",
        "amc_subchannel_type",
        "broadcast_symbols",
        "dl_amc_symbols",
        "ul_amc_symbols",
    ]
    first = {
        "type": "format",
        "format": {"cid_type": "rcid11", "max_bands": 12, **dict.fromkeys(zeros, 0)},
    }

    path = Path(f"{frames}.pcap")
    opening, repeated = (
        json.dumps({"ies": ies}) + "\n" for ies in ([first], [*mimo, *mimo, normal, harq])
    )
    run(release(), "pack", "--pcap", path, input=opening + repeated * (frames - 1))
    return path


def against_release(arguments: Command, sample: Path, whole: Path) -> list[Cost]:
    require_same_records([MIMO_IE, *arguments, sample], [release(), *arguments, sample])
    return timed([MIMO_IE, *arguments, whole], [release(), *arguments, whole])


def lines() -> Iterator[Row]:
    ours, theirs = against_release(["decode", "--input"], hex_lines(100), hex_lines(LINES))
    yield faster(f"`decode --input`, {LINES:,} lines", ours, "0.1.0", theirs)


def dump() -> Iterator[Row]:
    ours, theirs = against_release(["dump", "--all"], capture(100), capture(FRAMES))
    yield faster(f"`dump --all`, {FRAMES:,} frames", ours, "0.1.0", theirs)
    yield Row("… peak memory", f"{ours.mebibytes:.1f} MiB", f"0.1.0, {theirs.mebibytes:.1f} MiB")


def tshark() -> Iterator[Row]:
    dissect = ["tshark", "-n", "-T", "ek", "-r"]
    if "compact_dlmap" not in run(*dissect, capture(100)):
        sys.exit("compare: tshark does not read the capture's IEs")
    frames = FRAMES // 2
    (ours,) = timed([MIMO_IE, "dump", "--all", capture(frames)])
    (theirs,) = timed([*dissect, capture(frames)], runs=2)
    yield faster(f"`dump --all`, {frames:,} frames", ours, "tshark", theirs)


def gzip() -> Iterator[Row]:
    def both(frames: int) -> tuple[Command, Command]:
        run("gzip", "--keep", "--force", capture(frames))
        file = f"{capture(frames)}.gz"
        return [MIMO_IE, "dump", file], ["sh", "-c", 'gzip -dc "$0" | "$1" dump', file, release()]

    require_same_records(*both(100))
    ours, theirs = timed(*both(FRAMES))
    yield faster(f"`dump`, {FRAMES:,} frames in gzip", ours, "`gzip -dc` into 0.1.0", theirs)


def search() -> Iterator[Row]:
    message = bytes.fromhex("e03c201234300e14b145208514bb60")
    size = 20_000_000
    fillings = {
        "The search, random bytes": random.Random(1).randbytes(size),
        "… long false candidates": b"\xf7" * size,
    }
    for work, filling in fillings.items():
        Path("wrapped").write_bytes(b"VND\x01\x00\x00\x07" + message + filling + message)
        command = [MIMO_IE, "dump", "wrapped"]
        if len(run(*command).splitlines()) != 2:
            sys.exit("compare: the search does not find the two messages")
        (cost,) = timed(command, runs=3)
        yield Row(work, f"{size / cost.seconds / 1e6:.1f} MB/s")


def packet_rates(*commands: Command, runs: int) -> list[float]:
    """Packets a second. A point ends on its hundredth error, so their numbers may differ."""
    packets = [json.loads(run(*command))["packets"] for command in commands]
    return [
        count / cost.seconds
        for count, cost in zip(packets, timed(*commands, runs=runs), strict=True)
    ]


def simulate() -> Iterator[Row]:
    for fec in ("cc", "ctc"):
        arguments = [*SIMULATE, "--threads", 1, "--fec", fec]
        ours, theirs = packet_rates([MIMO_IE, *arguments], [release(), *arguments], runs=20)
        yield Row(
            f"`simulate --fec {fec}`",
            f"{ours:,.0f} packets/s",
            f"0.1.0, {theirs:,.0f}",
            ours / theirs,
        )


def threads() -> Iterator[Row]:
    command = [MIMO_IE, *SIMULATE, "--max-packets", 10_000, "--min-errors", 0, "--threads"]
    two, one = packet_rates([*command, 2], [*command, 1], runs=3)
    yield Row(
        "`simulate --threads 2`", f"{two:,.0f} packets/s", f"one thread, {one:,.0f}", two / one
    )


def scaling() -> Iterator[Row]:
    """The ratio is how much longer ten times the input takes."""
    loopback = ["loopback", "e14b1452", "--snr", 40, "--slots"]
    works: list[tuple[str, Command, object, object]] = [
        (
            f"`decode`, {2 * LINES:,} lines",
            ["decode", "--input"],
            hex_lines(2 * LINES),
            hex_lines(LINES // 5),
        ),
        ("`dump`, 500,000 frames", ["dump", "--all"], capture(500_000), capture(50_000)),
        ("`loopback`, 50,000 slots", loopback, 50_000, 5_000),
    ]
    for work, arguments, whole, tenth in works:
        large, small = timed([MIMO_IE, *arguments, whole], [MIMO_IE, *arguments, tenth], runs=3)
        ours, theirs = (
            f"{cost.seconds:.2f} s, {cost.mebibytes:.0f} MiB" for cost in (large, small)
        )
        yield Row(work, ours, f"a tenth, {theirs}", large.seconds / small.seconds)
