# SPDX-License-Identifier: GPL-2.0-only
"""A running QEMU guest with the simulated header."""
import re
import socket
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence, TypeVar

from . import board, build, initramfs, kernels
from .agent import Agent
from .host import RigError
from .overlay import Overlay

DEBUGFS = "/sys/kernel/debug/lcdsim"
ANSWER_SECONDS = 90
COMMAND_LINE = "console=tty1 console=ttyAMA0 loglevel=5 oops=panic panic=-1"
# Printed for any overlay that changes a status at run time.
OVERLAY_NOTICE = re.compile(r"^.*memory leak will occur if overlay removed.*\n", re.M)
TROUBLE = re.compile(
    r"WARNING:|BUG:|UBSAN:|Oops|Call trace:|"
    r"Kernel panic|INFO: (task|rcu|trying)|ODEBUG:|OF: ERROR|\*ERROR\*|turning off the locking")

AnyGuest = TypeVar("AnyGuest", bound="Guest")


class Guest(Agent):
    """Timed guests have one CPU and count instructions, at 1 GHz; the others have two."""

    def __init__(self, kernel: str, timed: bool, overlays: Sequence[Overlay] = (),
                 files: dict[str, Path] | None = None, options: str = "", console: bool = False,
                 modules: Sequence[Path] | None = None, terminal: bool = False) -> None:
        self.kernel = kernels.get(kernel)
        self.cpus = cpus_for(timed)
        self.scratch = tempfile.TemporaryDirectory()
        directory = Path(self.scratch.name)
        self.log_file = directory / "console"
        initramfs.write(directory / "initramfs", self.kernel,
                        build.drivers(self.kernel) if modules is None else modules, files or {})
        (directory / "dtb").write_bytes(board.merged([overlay.blob() for overlay in overlays], self.cpus))

        options += " fbcon=map:0" if console else ""
        serial = "stdio,signal=off,logfile" if terminal else "file,path"
        ours, theirs = socket.socketpair()
        with theirs, open(directory / "qemu", "w") as errors:
            self.qemu = subprocess.Popen([
                *board.machine(self.cpus), *(["-icount", "shift=0,sleep=off"] if timed else []),
                "-kernel", self.kernel.image, "-initrd", directory / "initramfs",
                "-dtb", directory / "dtb",
                "-append", f"{COMMAND_LINE} lcdsim.timed={int(timed)} {options}",
                "-chardev", f"{serial}={self.log_file},id=console", "-serial", "chardev:console",
                "-chardev", f"socket,id=agent,fd={theirs.fileno()}",
                "-device", "virtio-serial-device", "-device", "virtserialport,chardev=agent",
            ], pass_fds=[theirs.fileno()], stdin=None if terminal else subprocess.DEVNULL,
                stderr=errors)
        super().__init__(ours)
        try:
            ours.settimeout(ANSWER_SECONDS)
            self.receive(1)
            self.sh("modprobe lcdsim")
            self.write("/proc/sys/kernel/printk", "5" if terminal else "7")
        except BaseException:
            self.close()
            raise

    def __enter__(self: AnyGuest) -> AnyGuest:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.qemu.kill()
        self.qemu.wait()
        self.channel.close()
        self.scratch.cleanup()

    def log(self) -> str:
        text = self.log_file.read_text(errors="replace") if self.log_file.exists() else ""
        return OVERLAY_NOTICE.sub("", text)

    def lost(self, reason: str) -> RigError:
        self.qemu.kill()
        self.qemu.wait()
        qemu = Path(self.scratch.name, "qemu").read_text()
        return RigError(f"{reason}\n{qemu}{self.log()[-3000:]}")

    def control(self, *words: object, **settings: int) -> None:
        self.write(f"{DEBUGFS}/control", " ".join(
            [*map(str, words), *(f"{key}={int(value)}" for key, value in settings.items())]))

    def apply(self, overlay: Overlay) -> None:
        """At run time, which only the kernels built here can do."""
        self.write(f"{DEBUGFS}/overlay", overlay.blob())

    def lines(self) -> str:
        """For each line, 0 or 1 if the host drives it, else z."""
        return self.text(f"{DEBUGFS}/lines")


def cpus_for(timed: bool) -> int:
    return 1 if timed else 2


def warnings(log: str) -> list[str]:
    return [line for line in log.splitlines() if TROUBLE.search(line)]
