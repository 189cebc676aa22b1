# SPDX-License-Identifier: GPL-2.0-only
"""Picture files, in forms that Pillow does not write."""
import io
import struct

from PIL import Image

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)
PALETTE = bytes.fromhex("0000ff00 00ff0000 ff000000 ffffff00")
XBM = "#define a_width 3\n#define a_height 2\nstatic char a_bits[] = {\n 0x02, 0X05};\n"
FRAMES = [(1, (0, 0, 3, 2), [0] * 6), (3, (0, 0, 2, 1), [1, 3]), (2, (1, 1, 2, 1), [2, 2]), (0, (2, 0, 1, 1), [1])]


def saved(picture, form, **options):
    with io.BytesIO() as file:
        picture.save(file, form, **options)
        return file.getvalue()


def flat_jpeg(width, height):
    """Mid grey. With the usual tables, a block that is like the last is the six bits 001010."""
    header = saved(Image.new("L", (8, 8), 128), "JPEG")
    frame, scan = header.index(b"\xff\xc0") + 5, header.index(b"\xff\xda") + 10
    return (header[:frame] + struct.pack(">2H", height, width) + header[frame + 4:scan] +
            b"\x28\xa2\x8a" * (width * height // 256) + b"\xff\xd9")


def bmp(bpp, compression, extra, pixels, height=2, header=40):
    info = (struct.pack("<I4H", 12, 3, height, 1, bpp) if header == 12 else
            struct.pack("<I2i2HI20x", header, 3, height, 1, bpp, compression))
    return b"BM" + struct.pack("<8xI", 14 + len(info + extra)) + info + extra + bytes.fromhex(pixels)


def gif(frames, loops=None):
    """3x2. A frame is its disposal, its box and its pixels, of which 3 is transparent. Each lasts two seconds."""
    content = b"GIF89a" + struct.pack("<2H3B", 3, 2, 0x81, 0, 0) + bytes(RED + GREEN + BLUE + WHITE)
    if loops is not None:
        content += b"!\xff\x0bNETSCAPE2.0\3\1" + struct.pack("<HB", loops, 0)
    for disposal, box, pixels in frames:
        # With a clear code before each pixel, the codes stay at eight bits.
        codes = bytes(code for pixel in pixels for code in (0x80, pixel)) + b"\x81"
        content += (b"!\xf9\4" + struct.pack("<BH2B", disposal << 2 | 1, 200, 3, 0) +
                    b"," + struct.pack("<4H3B", *box, 0, 7, len(codes)) + codes + b"\0")
    return content + b";"
