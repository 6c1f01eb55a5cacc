"""Measures the decoding rate beside the same job through a subprocess.

Usage: python rate.py PATH_OF_MIMO_IE, with release builds of both. Each figure is the best of
five runs, in IEs for a second of CPU time, that of child processes included.
"""

import json
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import wimax_mimo_ie as mimo

COUNT = 100_000
COUNT_OF_PROCESSES = 200


def cpu_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def rate(job: Callable[[], Iterable[mimo.Record]]) -> float:
    def once() -> float:
        start = cpu_seconds()
        count = sum(record["ie"] is not None for record in job())
        return count / (cpu_seconds() - start)

    return max(once() for _ in range(5))


def through_subprocess(*arguments: str | Path) -> Iterable[mimo.Record]:
    pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen([sys.argv[1], *arguments], stdout=pipe, stderr=quiet, text=True) as child:
        yield from map(json.loads, child.stdout or ())


def main() -> None:
    cases = list(mimo.generate(COUNT, messages=True, harq="ctc_ir"))
    ies = [bytes.fromhex(case["hex"]) for case in cases]
    few = ies[:COUNT_OF_PROCESSES]
    with tempfile.TemporaryDirectory() as folder:
        capture = Path(folder, "cases.pcap")
        mimo.pack([case["message"] for case in cases], pcap=capture)
        del cases
        jobs: dict[str, Callable[[], Iterable[mimo.Record]]] = {
            "decode, a call for each IE": lambda: map(mimo.decode, ies),
            "decode, a process for each IE": lambda: (
                record for ie in few for record in through_subprocess("decode", ie.hex())
            ),
            "dump": lambda: mimo.dump(capture),
            "dump, one process": lambda: through_subprocess("dump", capture),
        }
        for name, job in jobs.items():
            print(f"{name:32}{rate(job):10,.0f}")


if __name__ == "__main__":
    main()
