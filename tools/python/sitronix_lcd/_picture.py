# SPDX-License-Identifier: GPL-2.0-only
"""Copying a Pillow image to a framebuffer, at whichever depth that has now."""
from __future__ import annotations

import fcntl
import os
import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FBIOGET_VSCREENINFO = 0x4600
FBIO_WAITFORVSYNC = 0x40044620
VSCREENINFO_BYTES = 160

# What each level adds to the high or the low byte of an RGB565 pixel.
_RED_HIGH = bytes(level & 0xF8 for level in range(256))
_GREEN_HIGH = bytes(level >> 5 for level in range(256))
_GREEN_LOW = bytes(level << 3 & 0xE0 for level in range(256))
_BLUE_LOW = bytes(level >> 3 for level in range(256))


def _merge(first: bytes, second: bytes) -> bytes:
    """ORs them as two large numbers, which is far faster than a loop over the pixels."""
    return (int.from_bytes(first, "big") | int.from_bytes(second, "big")).to_bytes(len(first), "big")


def _pack(image: Any, depth: int) -> bytes:
    if depth == 1:
        return bytes(image.convert("L").convert("1", dither=0).tobytes("raw", "1;R"))
    if depth == 8:
        return bytes(image.convert("L").tobytes())
    if depth == 32:
        return bytes(image.convert("RGB").tobytes("raw", "BGRX"))

    red, green, blue = (band.tobytes() for band in image.convert("RGB").split())
    pixels = bytearray(2 * len(red))
    pixels[0::2] = _merge(green.translate(_GREEN_LOW), blue.translate(_BLUE_LOW))
    pixels[1::2] = _merge(red.translate(_RED_HIGH), green.translate(_GREEN_HIGH))
    return bytes(pixels)


def show(fd: int, image: Any) -> None:
    info = fcntl.ioctl(fd, FBIOGET_VSCREENINFO, bytes(VSCREENINFO_BYTES))
    width, height, _, _, _, top, depth = struct.unpack_from("7I", info)
    if image.size != (width, height):
        raise ValueError(f"The image is {image.width}x{image.height}, but the display is {width}x{height}. "
                         "Use image.resize(panel.size).")

    if "A" in image.getbands() or "transparency" in image.info:
        from PIL import Image
        image = Image.alpha_composite(Image.new("RGBA", image.size, "black"), image.convert("RGBA"))
    pixels = _pack(image, depth)
    os.pwrite(fd, pixels, top * len(pixels) // height)


def sync(fd: int) -> None:
    """Unlike fsync(), this reports a bus error."""
    fcntl.ioctl(fd, FBIO_WAITFORVSYNC, bytes(4))
