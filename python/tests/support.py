"""The checkout's files, and the command that the package is held against."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SAMPLE = ROOT / "samples" / "synthetic.pcap"
COMMAND = os.environ.get("MIMO_IE", "mimo-ie")

MATRIX_B = bytes.fromhex("e14b1452")
KEEP_MODE = bytes.fromhex("e13300")


def vectors(*names: str) -> list[dict[str, Any]]:
    files = (ROOT / "testvectors" / f"{name}.jsonl" for name in names)
    found = [json.loads(line) for file in files for line in file.read_text().splitlines()]
    assert found
    return found


def context(record: dict[str, Any]) -> dict[str, Any]:
    given = record["context"]
    return {
        "layout": given["layout"],
        "harq": given["harq_mode"],
        "cqich": given["cqich_indicator"],
    }


def printed(*arguments: object, **options: object) -> str:
    """What the command prints, given the flags that these keyword arguments are named after."""
    words = [COMMAND, *map(str, arguments)]
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if key == "cqich":
            words += [flag, "yes" if value else "no"]
        elif value is True:
            words.append(flag)
        else:
            words.append(f"{flag}={value.hex() if isinstance(value, bytes) else value}")
    run = subprocess.run(words, capture_output=True, text=True, check=False)
    assert run.returncode in (0, 1), run.stderr
    assert run.stdout, run.stderr
    return run.stdout


def records(*arguments: object, **options: object) -> list[dict[str, Any]]:
    return [json.loads(line) for line in printed(*arguments, **options).splitlines()]
