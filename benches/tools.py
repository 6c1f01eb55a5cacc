"""What all measurements need: running programs, installing them, and a row of results."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()

# Version 0.1.0.
RELEASE_COMMIT = "2eac58afb47635ad96b2b10066b27451ec95ff30"


class Row(NamedTuple):
    work: str
    ours: str
    theirs: str = ""
    ratio: float | None = None


def run(*command: object, **options: Any) -> str:
    """The command's output. Ends the script, with the command's own words, if it fails."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    words = [str(word) for word in command]
    done = subprocess.run(words, text=True, check=False, **options)
    if done.returncode != 0:
        sys.exit(f"{done.stderr or ''}compare: {' '.join(words)} ended with {done.returncode}")
    return done.stdout or ""


def cargo(*arguments: object, tree: Path = ROOT, target: Path = TARGET) -> str:
    return run("cargo", *arguments, "--locked", "--target-dir", target, cwd=tree, stderr=None)


def install(packages: dict[str, str]) -> None:
    """Installs each Debian package whose command or header is missing."""
    missing = [
        name for name, sign in packages.items() if not (shutil.which(sign) or Path(sign).is_file())
    ]
    if not missing:
        return
    if not shutil.which("apt-get"):
        sys.exit(f"compare: install the equivalents of Debian's {', '.join(missing)}")
    apt = ["sudo"] * (os.geteuid() != 0) + ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]
    run(*apt, "update", stdout=sys.stderr, stderr=None)
    run(*apt, "install", "-y", *missing, stdout=sys.stderr, stderr=None)
