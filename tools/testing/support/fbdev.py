# SPDX-License-Identifier: GPL-2.0-only
"""The framebuffer's ioctls."""
import struct

GET_VAR, PUT_VAR, GET_FIX, PAN, PUT_CONSOLE_MAP, BLANK = 0x4600, 0x4601, 0x4602, 0x4606, 0x4610, 0x4611
PUT_CMAP = 0x4605
WAIT_FOR_VSYNC = 0x40044620
UNBLANK, POWERDOWN = 0, 4
# For a virtual console: the request, and two values of its first byte.
TIOCLINUX, BLANK_SCREEN, UNBLANK_SCREEN = 0x541C, b"\x0e", b"\x04"
VAR = ("xres yres xres_virtual yres_virtual xoffset yoffset bits_per_pixel grayscale".split() +
       [f"{colour}_{part}" for colour in ("red", "green", "blue", "transp")
        for part in ("offset", "length", "msb_right")] +
       """nonstd activate height width accel_flags pixclock left_margin right_margin upper_margin
       lower_margin hsync_len vsync_len sync vmode rotate colorspace r0 r1 r2 r3""".split())


def pack_var(var):
    return struct.pack("<40I", *(var[name] for name in VAR))


def get_var(guest, fd):
    return dict(zip(VAR, struct.unpack("<40I", guest.ioctl(fd, GET_VAR, bytes(160)))))


def put_var(guest, fd, request=PUT_VAR, **changes):
    reply = guest.ioctl(fd, request, pack_var(get_var(guest, fd) | changes))
    return dict(zip(VAR, struct.unpack("<40I", reply)))


def get_fix(guest, fd):
    fields = struct.unpack_from("<16sQ4I3HxxI", guest.ioctl(fd, GET_FIX, bytes(80)))
    return {"id": fields[0].rstrip(b"\0").decode(), "smem_len": fields[2], "visual": fields[5],
            "line_length": fields[9]}


def blank(guest, fd, mode):
    """And waits for the glass."""
    guest.call("ioctl", fd, BLANK, mode)
    guest.call("fsync", fd)
