# SPDX-License-Identifier: GPL-2.0-only
"""A DRM client with dumb buffers."""
import struct

from rig.booting.agent import SCRATCH, Call, ioctl, load, store
from rig.viewing.pixels import pack

# Where the arrays that an ioctl points to go.
ARRAYS = SCRATCH + 0x1000
SET_MASTER, DROP_MASTER = 0x641E, 0x641F
UNIVERSAL_PLANES, ATOMIC, VBLANK_RELATIVE, ALLOW_MODESET = 2, 3, 1, 0x400
# In struct drm_mode_modeinfo
MODE_FLAGS_OFFSET = 28
FORMATS = {16: b"RG16", 32: b"XR24"}


def request(number, layout, *values):
    return 0xC0006400 | struct.calcsize(layout) << 16 | number, struct.pack(layout, *values)


class Card:
    def __init__(self, guest, path):
        self.guest = guest
        self.fd = guest.keep_open(path)
        self.call(0xA0, "<4Q8I", 0, ARRAYS, ARRAYS + 4, 0, 0, 1, 1, 0, 0, 0, 0, 0)
        self.crtc, self.connector = struct.unpack("<2I", self.array(8))
        for modes in (0, 1):
            reply = self.call(0xA7, "<4Q12I", 0, ARRAYS, 0, 0, modes, 0, 0, 0, self.connector,
                              0, 0, 0, 0, 0, 0, 0)
        self.size_mm = reply[12:14]
        self.mode = self.array(68)

    def call(self, number, layout, *values):
        return struct.unpack(layout, self.guest.ioctl(self.fd, *request(number, layout, *values)))

    def array(self, size):
        return self.guest.batch(load(ARRAYS, size))[0][1]

    def dumb(self, width, height, bpp):
        """Returns the handle, the pitch and the size."""
        return self.call(0xB2, "<6IQ", height, width, bpp, 0, 0, 0, 0)[-3:]

    def buffer(self, width, height, bpp):
        """Returns the framebuffer's id, its address and its pitch."""
        handle, pitch, size = self.dumb(width, height, bpp)
        offset = self.call(0xB3, "<2IQ", handle, 0, 0)[2]
        return self.framebuffer(handle, width, height, bpp, pitch), self.guest.keep_mapped(self.fd, size, offset), pitch

    def framebuffer(self, handle, width, height, bpp, pitch, offset=0):
        return self.call(0xB8, "<3I4s13I4x4Q", 0, width, height, FORMATS[bpp], 0, handle, 0, 0, 0, pitch, 0, 0, 0,
                         offset, *[0] * 7)[0]

    def filled(self, picture, bpp):
        """Returns the framebuffer's id and its address."""
        fb, address, pitch = self.buffer(*picture.size, bpp)
        data, row = pack(picture, bpp), picture.width * bpp // 8
        self.guest.batch(store(address, b"".join(data[at:at + row].ljust(pitch, b"\0")
                                                 for at in range(0, len(data), row))))
        return fb, address

    def change_mode(self, offset, layout, value):
        mode = bytearray(self.mode)
        struct.pack_into(layout, mode, offset, value)
        self.mode = bytes(mode)

    def allow(self, capability):
        self.guest.ioctl(self.fd, 0x4010640D, struct.pack("<2Q", capability, 1))

    def set_plane(self, fb, x, y, width, height):
        self.allow(UNIVERSAL_PLANES)
        self.call(0xB5, "<QI4x", ARRAYS, 1)
        (plane,) = struct.unpack("<I", self.array(4))
        self.call(0xB7, "<4I2i6I", plane, self.crtc, fb, 0, x, y, width, height, 0, 0, height << 16, width << 16)

    def atomic(self, *changes):
        """Each change is an object, the name of one of its properties, and a value."""
        self.allow(ATOMIC)
        objects, _, values = zip(*changes)
        ids, count = [self.property_id(*change[:2]) for change in changes], len(changes)
        self.guest.batch(store(ARRAYS, struct.pack(f"<{count}Q{3 * count}I", *values, *objects, *[1] * count, *ids)))
        self.call(0xBC, "<2I6Q", ALLOW_MODESET, count, *(ARRAYS + offset * count for offset in (8, 12, 16, 0)), 0, 0)

    def property_id(self, owner, name):
        count = self.call(0xB9, "<2Q3I4x", ARRAYS, ARRAYS + 256, 32, owner, 0)[2]
        return next(prop for prop in struct.unpack(f"<{count}I", self.array(4 * count))
                    if self.call(0xAA, "<2Q2I32s2I", 0, 0, prop, 0, b"", 0, 0)[4].rstrip(b"\0") == name.encode())

    def wait_vblank(self, count):
        """The call that waits for so many more. Its reply has the sequence number and the time."""
        return ioctl(self.fd, *request(0x3A, "<2I2q", VBLANK_RELATIVE, count, 0, 0))

    def set_crtc(self, fb, x=0, y=0):
        """With no framebuffer, turns it off."""
        self.guest.batch(store(ARRAYS, struct.pack("<I", self.connector)))
        self.call(0xA2, "<Q7I68s", ARRAYS, bool(fb), self.crtc, fb, x, y, 0, bool(fb), self.mode)

    def flip(self, fb):
        """The calls that flip and wait for the event."""
        return [ioctl(self.fd, *request(0xB0, "<4IQ", self.crtc, fb, 1, 0, 0)),
                Call("read", (self.fd, SCRATCH, 32), fetch=32)]

    def dirty(self, fb, *clips):
        return [store(ARRAYS, b"".join(struct.pack("<4H", *clip) for clip in clips)),
                ioctl(self.fd, *request(0xB1, "<4IQ", fb, 0, 0, len(clips), ARRAYS * bool(clips)))]

    def dpms(self, on):
        self.call(0xAB, "<Q2I", 0 if on else 3, self.property_id(self.connector, "DPMS"), self.connector)
