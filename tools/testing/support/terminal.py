# SPDX-License-Identifier: GPL-2.0-only
"""A command at a real pseudo-terminal in a guest."""
import re
import struct

from rig.booting.agent import SCRATCH, Call, write

TIOCGPTN, TIOCSPTLCK = 0x80045430, 0x40045431
PROMPT = r"(?:to stop:|\(y/n\)|such as \w+\?) $"


class Terminal:
    """on_request is called with the words of each @@...@@ that a stand-in program prints."""

    def __init__(self, guest, command, on_request=None):
        self.guest, self.on_request = guest, on_request
        self.transcript, self.status = "", None
        self.fd = guest.open("/dev/ptmx")
        guest.ioctl(self.fd, TIOCSPTLCK, bytes(4))
        (number,) = struct.unpack("<I", guest.ioctl(self.fd, TIOCGPTN, bytes(4)))
        # Open here too, or a read would fail until the command has opened it.
        self.other_end = guest.open(f"/dev/pts/{number}")
        guest.put("/tmp/at-terminal", f"exec <>/dev/pts/{number} >&0 2>&0; trap : INT; {command}\necho @@exit $?@@")
        assert guest.status("setsid sh /tmp/at-terminal &") == 0

    def read(self):
        """What the command prints up to its next question. At its end this gives None."""
        data = b""
        while not re.search(PROMPT.encode(), data):
            ((size, more),) = self.guest.batch(Call("read", (self.fd, SCRATCH, 4096), fetch=4096))
            data += more[:size].replace(b"\r", b"")
            if request := re.search(rb"@@(.*)@@\n", data):
                data = data.replace(request[0], b"")
                name, *words = request[1].decode().split()
                if name == "exit":
                    self.status = int(words[0])
                    break
                self.on_request(name, *words)

        self.transcript += data.decode()
        if self.status is None:
            return data.decode()
        for fd in (self.fd, self.other_end):
            self.guest.call("close", fd)
        return None

    def type(self, text):
        self.guest.batch(write(self.fd, text.encode()))
