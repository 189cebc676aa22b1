# SPDX-License-Identifier: GPL-2.0-only
"""Pictures in the formats of a framebuffer."""
from PIL import Image, ImageChops


def pack(picture: Image.Image, bpp: int) -> bytes:
    if bpp == 1:
        return bytes(picture.convert("1", dither=Image.Dither.NONE).tobytes("raw", "1;R"))
    if bpp == 8:
        return bytes(picture.convert("L").tobytes())
    if bpp == 32:
        return bytes(picture.convert("RGB").tobytes("raw", "BGRX"))
    red, green, blue = picture.convert("RGB").split()
    low = ImageChops.add(green.point(lambda level: level << 3 & 0xE0), blue.point(lambda level: level >> 3))
    high = ImageChops.add(red.point(lambda level: level & 0xF8), green.point(lambda level: level >> 5))
    return bytes(Image.merge("LA", (low, high)).tobytes())
