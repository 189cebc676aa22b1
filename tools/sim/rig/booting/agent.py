# SPDX-License-Identifier: GPL-2.0-only
"""System calls made in the guest, through guest/agent.c."""
import contextlib
import mmap
import os
import shlex
import socket
import struct
from dataclasses import dataclass
from typing import Iterator

from rig.host import RigError

SCRATCH = 0x10000000
READ_BYTES = 1 << 15
AT_FDCWD = -100
# As the number of bytes to fetch: as many as the call returns.
RESULT_BYTES = -1
# A guest on counted time stands still between two batches, and then lets this much time pass.
PAUSE_US = 100_000
# The further pauses before and after a call that does the work of several, so that the drivers get time around it.
MORE_PAUSES = {"read_file": (1, 3), "write_file": (1, 1), "getdents64": (0, 1)}
READ_WRITE = mmap.PROT_READ | mmap.PROT_WRITE
# The agent's own, and the kernel's. A 32-bit agent gets only calls whose arguments are alike.
NUMBERS = {arch: {"none": -1, "shell": -2, "read_file": -3, "write_file": -4} | numbers for arch, numbers in {
    "arm64": {"fcntl": 25, "inotify_init1": 26, "inotify_add_watch": 27, "ioctl": 29, "ftruncate": 46, "openat": 56,
              "close": 57, "getdents64": 61, "memfd_create": 279,
              "lseek": 62, "read": 63, "write": 64, "pread": 67, "pwrite": 68, "fsync": 82, "nanosleep": 101,
              "delete_module": 106, "clock_gettime": 113, "sched_setscheduler": 119, "munmap": 215, "mmap": 222},
    "armhf": {"read": 3, "write": 4, "close": 6, "ioctl": 54, "munmap": 91, "fsync": 118, "mmap": 192,
              "getdents64": 217, "openat": 322}}.items()}


@dataclass
class Call:
    """One call. data is put at address before it, and fetch bytes are taken from there after."""
    name: str
    args: tuple[int, ...] = ()
    data: bytes = b""
    fetch: int = 0
    address: int = SCRATCH

    def pack(self, arch: str) -> bytes:
        args = (*self.args, 0, 0, 0, 0, 0, 0)[:6]
        return struct.pack("<11q", NUMBERS[arch][self.name], *args, self.address, len(self.data),
                           self.address, self.fetch) + self.data + bytes(-len(self.data) % 8)


def write(fd: int, data: bytes, offset: int | None = None) -> Call:
    if offset is None:
        return Call("write", (fd, SCRATCH, len(data)), data)
    return Call("pwrite", (fd, SCRATCH, len(data), offset), data)


def read_at(fd: int, size: int = 4096, offset: int = 0) -> Call:
    return Call("pread", (fd, SCRATCH, size, offset), fetch=size)


def store(address: int, data: bytes) -> Call:
    return Call("none", data=data, address=address)


def load(address: int, size: int) -> Call:
    return Call("none", fetch=size, address=address)


def ioctl(fd: int, request: int, data: bytes) -> Call:
    return Call("ioctl", (fd, request, SCRATCH), data, len(data))


def sleep(seconds: float) -> Call:
    return Call("nanosleep", (SCRATCH,), struct.pack("<2q", *divmod(round(seconds * 1e9), 10**9)))


def shell(command: str) -> Call:
    return Call("shell", (SCRATCH,), command.encode() + b"\0")


def clock(clock_id: int = 1) -> Call:
    return Call("clock_gettime", (clock_id, SCRATCH), fetch=16)


def nanoseconds(reply: tuple[int, bytes]) -> int:
    seconds, rest = struct.unpack("<2q", reply[1])
    return int(seconds * 10**9 + rest)


class Agent:
    def __init__(self, channel: socket.socket, arch: str) -> None:
        self.channel, self.arch = channel, arch
        self.pauses_due = 0

    def receive(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            try:
                part = self.channel.recv(size - len(data))
            except (TimeoutError, ConnectionError) as error:
                raise self.lost(f"the guest does not answer ({error})") from None
            if not part:
                raise self.lost("the guest has stopped")
            data += part
        return bytes(data)

    def lost(self, reason: str) -> RigError:
        return RigError(reason)

    def attempt(self, *calls: Call) -> list[tuple[int, bytes]]:
        """Makes the calls back to back. A failed one's result is a negative errno."""
        message = b"".join(call.pack(self.arch) for call in calls)
        before, after = MORE_PAUSES.get(calls[0].name, (0, 0)) if calls else (0, 0)
        pauses, self.pauses_due = self.pauses_due + before, 1 + after
        try:
            self.channel.sendall(struct.pack("<2q", len(message), pauses * PAUSE_US) + message)
        except OSError as error:
            raise self.lost(f"the guest does not listen ({error})") from None
        return [self.reply(call) for call in calls]

    def reply(self, call: Call) -> tuple[int, bytes]:
        (result,) = struct.unpack("<q", self.receive(8))
        return result, self.receive(result if call.fetch == RESULT_BYTES else call.fetch)

    def batch(self, *calls: Call) -> list[tuple[int, bytes]]:
        replies = self.attempt(*calls)
        for call, (result, _) in zip(calls, replies):
            if result < 0:
                raise OSError(-result, f"{call.name} {call.data[:80]!r}: {os.strerror(-result)}")
        return replies

    def call(self, name: str, *args: int, data: bytes = b"") -> int:
        return self.batch(Call(name, args, data))[0][0]

    def open(self, path: str, flags: int = os.O_RDWR) -> int:
        return self.call("openat", AT_FDCWD, SCRATCH, flags | os.O_CLOEXEC | os.O_NOCTTY, 0o755,
                         data=path.encode() + b"\0")

    @contextlib.contextmanager
    def opened(self, path: str, flags: int = os.O_RDWR) -> Iterator[int]:
        fd = self.open(path, flags)
        try:
            yield fd
        except RigError:
            raise
        except BaseException:
            self.call("close", fd)
            raise
        self.call("close", fd)

    def read(self, path: str) -> bytes:
        return self.batch(Call("read_file", (SCRATCH,), path.encode() + b"\0", RESULT_BYTES))[0][1]

    def text(self, path: str) -> str:
        return self.read(path).decode().removesuffix("\n")

    def write(self, path: str, content: bytes | str, flags: int = os.O_TRUNC) -> None:
        """As the shell's ">", or with os.O_APPEND its ">>"."""
        data = content.encode() if isinstance(content, str) else content
        self.call("write_file", SCRATCH, flags, len(data), data=path.encode() + b"\0" + data)

    def put(self, path: str, content: bytes | str) -> None:
        self.write(path, content, os.O_CREAT | os.O_TRUNC)

    def exists(self, path: str) -> bool:
        with contextlib.suppress(FileNotFoundError), self.opened(path, os.O_PATH):
            return True
        return False

    def names(self, path: str) -> list[str]:
        with self.opened(path, os.O_RDONLY) as fd:
            entries = self.batch(Call("getdents64", (fd, SCRATCH, READ_BYTES), fetch=RESULT_BYTES))[0][1]
        names = []
        while entries:
            names.append(entries[19:entries.index(b"\0", 19)].decode())
            entries = entries[struct.unpack_from("<H", entries, 16)[0]:]
        return sorted(set(names) - {".", ".."})

    def ioctl(self, fd: int, request: int, data: bytes) -> bytes:
        return self.batch(ioctl(fd, request, data))[0][1]

    def mmap(self, fd: int, size: int, offset: int = 0, protection: int = READ_WRITE,
             flags: int = mmap.MAP_SHARED) -> int:
        # A 32-bit agent counts the offset in units of 4 KiB.
        return self.call("mmap", 0, size, protection, flags, fd, offset >> 12 * (self.arch == "armhf"))

    def sleep(self, seconds: float) -> None:
        self.batch(sleep(seconds))

    def status(self, command: str) -> int:
        """Runs a shell command, whose output goes to the console."""
        waited = self.batch(shell(command))[0][0]
        return os.waitstatus_to_exitcode(waited)

    def run(self, script: str) -> tuple[int, str]:
        status = self.status(f"exec >/tmp/.output 2>&1 </dev/null; eval {shlex.quote(script)}")
        return status, self.read("/tmp/.output").decode(errors="replace")

    def sh(self, script: str) -> str:
        status, output = self.run("set -e; " + script)
        if status:
            raise RigError(f"'{script}' ended with status {status}:\n{output}")
        return output
