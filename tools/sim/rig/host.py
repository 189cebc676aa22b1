# SPDX-License-Identifier: GPL-2.0-only
"""The cache, and commands run on the host."""
import contextlib
import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterable, Iterator, Sequence

ROOT = Path(__file__).resolve().parents[3]
SIM = ROOT / "tools/sim"
CACHE = Path(os.environ.get("SITRONIX_LCD_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "sitronix-lcd").resolve()
# Two trees that are tested at once each need their own.
BUILD = CACHE / os.environ.get("SITRONIX_LCD_BUILD", "build")
JOBS = f"-j{len(os.sched_getaffinity(0))}"
PROGRESS_SECONDS = 30

Command = Sequence[str | Path]


class RigError(Exception):
    """A failure that a message explains without a traceback."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run(command: Command, cwd: Path | None = None,
        progress: Callable[[], str] = lambda: "working") -> str:
    """Returns the command's output, and shows signs of life while it is slow."""
    # The make that started us must not pass its variables on to the kernel's.
    env = {key: value for key, value in os.environ.items()
           if key not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR")}
    started = time.monotonic()
    with subprocess.Popen(command, cwd=cwd, env=env | {"LC_ALL": "C.UTF-8"}, text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, errors="replace") as process:
        while True:
            try:
                output = process.communicate(timeout=PROGRESS_SECONDS)[0]
                break
            except subprocess.TimeoutExpired:
                say(f"  {time.monotonic() - started:.0f} s: {progress()}")
    if process.returncode:
        raise RigError(f"{' '.join(map(str, command))} failed:\n{output[-30000:]}")
    return output


def as_root(*command: str | Path) -> Command:
    return [*([] if os.getuid() == 0 else ["sudo"]), *command]


def need(*packages: str) -> None:
    if subprocess.run([SIM / "need", *packages], check=False).returncode:
        raise RigError(f"cannot install {' '.join(packages)}")


@contextlib.contextmanager
def locked(directory: Path) -> Iterator[None]:
    directory.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, make: Callable[[Path], object], *inputs: str | bytes) -> Path:
    """A cache directory, filled by make() if it is missing, unfinished or out of date."""
    directory = CACHE / name
    stamp = directory / ".made"
    key = hashlib.sha256(repr(inputs).encode()).hexdigest()
    with locked(directory):
        if not stamp.exists() or stamp.read_text() != key:
            shutil.rmtree(directory, ignore_errors=True)
            directory.mkdir()
            make(directory)
            stamp.write_text(key)
    return directory


def mirror_sources(files: Iterable[Path], base: Path, target: Path) -> None:
    """Copies the files that differ, so that make rebuilds no more than it must."""
    listing = target / ".sources"
    names = [str(file.relative_to(base)) for file in files]
    for gone in set(listing.read_text().split() if listing.exists() else ()) - set(names):
        (target / gone).unlink(missing_ok=True)
    for name in names:
        copy, content = target / name, (base / name).read_bytes()
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
    listing.write_text("\n".join(names))
