# SPDX-License-Identifier: GPL-2.0-only
"""Layers as a program uses them."""
import functools
import struct
import tempfile
from pathlib import Path

from rig.booting.agent import NUMBERS, SCRATCH, Call, ioctl, write
from rig.building import toolchain
from rig.host import ROOT, run

NEW_LAYER, MAX_LAYERS = 0x40186CB8, 32
KINDS = CLAIM, IDLE, NOTICE, TOP = 1, 2, 3, 4
POLLIN, POLLHUP = 1, 16
NUMBERS["arm64"] |= {"ppoll": 73, "pidfd_open": 434, "pidfd_getfd": 438}


@functools.cache
def compiled(source, arch):
    """A static program, which finds the user header as it would once that is installed."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "main.c").write_text(source)
        run([toolchain.compiler(arch), "-Wall", "-Werror", "-static", "-s", f"-I{ROOT}/drivers/uapi", "main.c"],
            cwd=Path(folder))
        return Path(folder, "a.out").read_bytes()


def request(node_fd, kind, x, y, width, height, flags=0):
    return ioctl(node_fd, NEW_LAYER, struct.pack("<6I", kind, flags, x, y, width, height))


def made_by_a_32_bit_program(guest, node, *numbers):
    """Takes the layer's descriptor from that program, which is then killed."""
    if not guest.exists("/root/new-layer"):
        guest.put("/root/new-layer", compiled(Path(__file__).with_name("new-layer.c").read_text(), "armhf"))
    pid, its_fd = map(int, guest.sh(f"/root/new-layer {' '.join(map(str, numbers))} <>{node}").split())
    process = guest.call("pidfd_open", pid)
    fd = guest.call("pidfd_getfd", process, its_fd)
    guest.sh(f"kill -KILL {pid}")
    guest.batch(polling(process, 60), Call("close", (process,)))
    return fd


def polling(fd, seconds=0):
    return Call("ppoll", (SCRATCH, 1, SCRATCH + 8), struct.pack("<ihh2q", fd, POLLIN, 0, seconds, 0), fetch=8)


class Layer:
    def __init__(self, device, kind, x, y, width, height, node_fd=None, bits=64):
        guest = device.guest
        self.guest, self.kind = guest, kind
        self.places = [(x + i % width, y + i // width) for i in range(width * height)]
        if bits == 32:
            self.fd = made_by_a_32_bit_program(guest, device.node, kind, x, y, width, height)
        elif node_fd:
            self.fd = guest.batch(request(node_fd, kind, x, y, width, height))[0][0]
        else:
            with guest.opened(device.node) as node_fd:
                self.fd = guest.batch(request(node_fd, kind, x, y, width, height))[0][0]
        guest.descriptors.append(self.fd)

    def writing(self, values):
        values = [*map(ord, values)] if isinstance(values, str) else values
        return write(self.fd, struct.pack(f"<{len(values)}I", *values))

    def show(self, values):
        self.guest.batch(self.writing(values), Call("fsync", (self.fd,)))
        return self

    def events(self):
        return struct.unpack("<6xh", self.guest.batch(polling(self.fd))[0][1])[0]

    def close(self):
        self.guest.let_go(self.fd)
