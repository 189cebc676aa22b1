# SPDX-License-Identifier: GPL-2.0-only
"""Pictures in the formats of a framebuffer."""
import struct

from PIL import Image


def pack(picture: Image.Image, bpp: int) -> bytes:
    if bpp == 1:
        return bytes(picture.convert("1", dither=Image.Dither.NONE).tobytes("raw", "1;R"))
    if bpp == 8:
        return bytes(picture.convert("L").tobytes())
    if bpp == 32:
        return bytes(picture.convert("RGB").tobytes("raw", "BGRX"))
    words = [red >> 3 << 11 | green >> 2 << 5 | blue >> 3
             for red, green, blue in picture.convert("RGB").getdata()]
    return struct.pack(f"<{len(words)}H", *words)
