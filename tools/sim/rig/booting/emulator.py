# SPDX-License-Identifier: GPL-2.0-only
"""A running QEMU, with the agent in it and its console in a file."""
import re
import socket
import subprocess
import tempfile
from pathlib import Path
from typing import TypeVar

from rig.booting.agent import Agent
from rig.host import Command, RigError

WHOLE_READ_BYTES = 1 << 30
ANSWER_SECONDS = 90
# Printed for any overlay that changes a status at run time.
OVERLAY_NOTICE = re.compile(r"^.*memory leak will occur if overlay removed.*\n", re.M)
TROUBLE = re.compile(
    r"WARNING:|BUG:|UBSAN:|Oops|Call trace:|"
    r"Kernel panic|INFO: (task|rcu|trying)|ODEBUG:|OF: ERROR|\*ERROR\*|turning off the locking")

AnyEmulator = TypeVar("AnyEmulator", bound="Emulator")


class Emulator(Agent):
    def __init__(self, arch: str) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        self.directory = Path(self.scratch.name)
        self.log_file = self.directory / "console"
        self.log_file.touch()
        ours, self.far_end = socket.socketpair()
        super().__init__(ours, arch)

    def start(self, command: Command, terminal: bool = False, seconds: float = ANSWER_SECONDS,
              semihosted: bool = False) -> None:
        """The command connects the character devices "console" and, unless semihosted, "agent" to the guest."""
        serial = "stdio,signal=off,logfile" if terminal else "file,path"
        agent = (["-semihosting-config", "enable=on,target=native,userspace=on"] if semihosted else
                 ["-chardev", f"socket,id=agent,fd={self.far_end.fileno()}"])
        if semihosted:
            # A read then waits for all that it asks for, so the guest does the same work however fast the host sends.
            self.far_end.setsockopt(socket.SOL_SOCKET, socket.SO_RCVLOWAT, WHOLE_READ_BYTES)
        stdin = self.far_end.fileno() if semihosted else None if terminal else subprocess.DEVNULL
        with self.far_end, open(self.directory / "qemu", "w") as errors:
            self.qemu = subprocess.Popen(
                [*command, "-chardev", f"{serial}={self.log_file},id=console", *agent],
                pass_fds=[self.far_end.fileno()], stdin=stdin, stderr=errors)
        try:
            self.channel.settimeout(seconds)
            self.receive(1)
            self.prepare()
        except BaseException:
            self.close()
            raise

    def prepare(self) -> None:
        """What is left to do once the agent answers."""

    def __enter__(self: AnyEmulator) -> AnyEmulator:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.qemu.kill()
        self.qemu.wait()
        self.channel.close()
        self.scratch.cleanup()

    def log(self, first_byte: int = 0) -> str:
        with open(self.log_file, errors="replace") as file:
            file.seek(first_byte)
            return OVERLAY_NOTICE.sub("", file.read())

    def lost(self, reason: str) -> RigError:
        self.qemu.kill()
        self.qemu.wait()
        return RigError(f"{reason}\n{(self.directory / 'qemu').read_text()}{self.log()[-3000:]}")


def warnings(log: str) -> list[str]:
    return [line for line in log.splitlines() if TROUBLE.search(line)]
