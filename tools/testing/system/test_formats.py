# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl show with JPEG, GIF, BMP and XBM."""
import io
import struct
import zlib

import pytest
from PIL import Image, ImageOps

from support.files import BLACK, BLUE, FRAMES, GREEN, PALETTE, RED, WHITE, XBM, bmp, flat_jpeg, gif, saved
from support.lcdctl import assert_close, fails, running, show
from support.pictures import differs, noise, noise_for, png, show_something
from support.setups import COLOUR, GRAPHIC

pytestmark = pytest.mark.only_on("6.12")
SIZE = (96, 64)


@pytest.fixture
def lcd(bench):
    return bench.add("st7628", COLOUR)


def quarters(size):
    picture = Image.new("RGB", (2, 2))
    picture.putdata([RED, GREEN, BLUE, WHITE])
    return picture.resize(size, Image.Resampling.NEAREST)


def assert_quarters(lcd, expected):
    assert_close(lcd.panel.glass().crop((32, 16, 64, 48)).resize((2, 2), Image.Resampling.NEAREST),
                 lambda x, y: expected.resize((2, 2), Image.Resampling.NEAREST).getpixel((x, y)), 20)


@pytest.mark.parametrize("mode, options", [
    ("RGB", {}), ("RGB", {"progressive": True}), ("RGB", {"subsampling": 0}), ("L", {}), ("CMYK", {})])
def test_jpeg(bench, lcd, mode, options):
    content = saved(noise(SIZE, 1, True).convert(mode), "JPEG", **options)
    show(bench, content)
    expected = Image.open(io.BytesIO(content)).convert("RGB")
    assert_close(lcd.panel.glass(), lambda x, y: expected.getpixel((x, y)))


def test_a_photo_is_turned_as_its_exif_says(bench, lcd):
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x112] = orientation
        content = saved(quarters((600, 400)), "JPEG", exif=exif)
        show(bench, content)
        assert_quarters(lcd, ImageOps.exif_transpose(Image.open(io.BytesIO(content))))
        assert (lcd.panel.glass().getbbox()[0] > 0) == (orientation > 4)


@pytest.mark.only_on("6.12")
def test_200_megapixels_fit_in_32_mib(smp):
    lcd = smp.add("st7628", COLOUR)
    smp.put("/root/picture", flat_jpeg(16384, 12288))
    smp.sh("ulimit -v 32768; lcdctl show picture; rm picture")
    assert_close(lcd.panel.glass().crop((8, 0, 88, 64)), lambda x, y: (128,) * 3)


@pytest.mark.parametrize("form, mode", [("BMP", "1"), ("BMP", "L"), ("BMP", "P"), ("BMP", "RGB"), ("BMP", "RGBA"),
                                        ("GIF", "P")])
def test_what_pillow_writes(bench, lcd, form, mode):
    picture = noise(SIZE, 2, True).convert(mode)
    bench.put("/root/wrong.png", saved(picture, form))
    bench.sh("cat wrong.png | lcdctl show -")
    expected = picture.convert("RGB")
    assert_close(lcd.panel.glass(), lambda x, y: expected.getpixel((x, y)))


@pytest.mark.parametrize("content, pixels", [
    (bmp(4, 0, PALETTE, "32100000 01200000"), "rgbwbg"),
    (bmp(2, 0, PALETTE, "18000000 e4", height=-2), "rgbwbg"),
    (bmp(8, 0, bytes.fromhex("0000ff 00ff00"), "01000100 00010000", header=12), "rgrgrg"),
    (bmp(2, 0, b"", PALETTE.hex() + "e4000000 18000000"), "rgbwbg"),
    (bmp(8, 1, PALETTE, "0303 0000 0003 00010200 0001"), "rgbwww"),
    (bmp(4, 2, PALETTE, "0312 0000 00020100 0230 0001"), "kwrgbg"),
    (bmp(16, 0, b"", "007ce0031f000000 ff7f0000007c0000"), "wkrrgb"),
    (bmp(16, 3, struct.pack("<3I", 0xF800, 0x7E0, 0x1F), "00f8e0071f000000 ffff000000f80000"), "wkrrgb"),
    (bmp(32, 3, struct.pack("<4I52x", 0xFF, 0xFF00, 0xFF0000, 0xFF000000),
         "ff0000ff 00ff00ff 0000ffff ffffffff ffffff00 ff0000ff", header=108), "wkrrgb"),
    (XBM.encode(), "wkwkwk"),
    (("\ufeff/* width 9 */\n// 0x1\n" + XBM).replace("\n", "\r\n").encode(), "wkwkwk"),
    (XBM.replace("char", "short").replace("0x02", "0xff02").encode("utf-16"), "wkwkwk"),
    (gif([(0, (0, 0, 3, 2), [0, 1, 2, 3, 0, 1])]).replace(b"\0,", b"\0\0,"), "rgbkrg"),
    (b"GIF89a\3\0\2\0\0\0\0" + gif([(0, (0, 0, 3, 2), [0] * 6)])[25:], "kkkkkk"),
], ids=range(14))
def test_what_pillow_does_not_write(bench, lcd, content, pixels):
    show(bench, content)
    colours = dict(zip("rgbwk", (RED, GREEN, BLUE, WHITE, BLACK)))
    assert_close(lcd.panel.glass(), lambda x, y: colours[pixels[y // 32 * 3 + x // 32]])


SHOWN = [[RED] * 6, [GREEN] + [RED] * 5, [RED] * 4 + [BLUE] * 2, [RED, RED, GREEN, RED, BLACK, BLACK]]


def test_each_frame_of_an_animation(bench, lcd):
    bench.put("/root/picture", gif(FRAMES, 0))
    bench.sh("lcdctl show picture & sleep 1; for i in 0 1 2 3 4; do lcdctl screenshot $i.png; sleep 2; done; kill $!")
    assert [list(Image.open(io.BytesIO(bench.read(f"/root/{i}.png"))).convert("RGB").resize(
        (3, 2), Image.Resampling.NEAREST).getdata()) for i in range(5)] == SHOWN + SHOWN[:1]


@pytest.mark.parametrize("loops, options, frames", [(None, "", 4), (2, "", 12), (0, "--loops 2", 8)])
def test_how_often_it_plays(bench, lcd, loops, options, frames):
    before = int(lcd.debugfs("flushes"))
    show(bench, gif(FRAMES, loops), options)
    assert int(lcd.debugfs("flushes")) - before == frames


def test_a_still_gif_ends_at_once(bench, lcd):
    bench.put("/root/picture", gif(FRAMES[:1], 0)[:-1])
    with running(bench, "lcdctl show picture && echo ended > ended"):
        assert bench.text("/root/ended") == "ended" and not differs(lcd.panel, Image.new("RGB", SIZE, RED))


def test_a_bad_picture_leaves_the_panel_alone(bench, lcd):
    shown, picture = show_something(lcd), noise(SIZE, 3, True)
    jpeg, progressive = saved(picture, "JPEG"), saved(picture, "JPEG", progressive=True)
    frame = progressive.index(b"\xff\xc2") + 5
    for content, message in [
            *((content[:-300], "cut short") for content in (jpeg, progressive, saved(picture, "BMP"))),
            (jpeg[:900] + b"\xff\xd3" + jpeg[902:], "broken JPEG"), (flat_jpeg(20000, 12000)[:999], "210 megapixels"),
            (progressive[:frame] + b"\x20\0\x20\0" + progressive[frame + 4:], "progressive JPEG is 25"),
            (gif(FRAMES)[:-4], "cut short"), (gif(FRAMES[:1] * 1001), "1000 frames"), (gif([]), "empty"),
            (gif([(0, (0, 0, 9000, 9000), [0])]), "12.5 megapixels"), (gif(FRAMES)[:-1] + b"?", "broken GIF"),
            (bmp(8, 0, PALETTE, "", height=99999), "25 megapixels"), (bmp(24, 4, b"", "00"), "kind of BMP"),
            (b"BM" + bytes(99), "broken BMP"), (XBM[:-8].encode(), "cut short"),
            (saved(picture, "TIFF"), "is TIFF"), (b"RIFF\0\0\0\0WEBPVP8 ", "is WebP"),
            (b"\0\0\0\x18ftypheic", "is HEIC"), (b"<?xml version='1.0'?>\n<svg>", "is SVG"),
            (b"<?xml version='1.0'?><!--" + b" " * 999 + b"--><svg width='9' height='9'/>", "is SVG"),
            (b" " * 999 + b"<img width='9' height='9'>", "not a PNG"), (jpeg[:-9], "cut short"),
            (progressive[:progressive.rindex(b"\xff\xc4")], "cut short"), (progressive[:-9], "cut short")]:
        bench.put("/root/picture", content)
        assert message in fails(bench, "lcdctl show picture")
    assert "not a PNG" in fails(bench, "lcdctl show /dev/zero")
    assert shown()


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("progressive", [False, True])
def test_a_jpeg_needs_no_end_marker(bench, lcd, progressive):
    content = saved(noise(SIZE, 1, True), "JPEG", progressive=progressive)
    show(bench, content[:-2])
    expected = Image.open(io.BytesIO(content))
    assert_close(lcd.panel.glass(), lambda x, y: expected.getpixel((x, y)))


@pytest.mark.only_on("6.12")
def test_a_jpeg_without_memory_is_not_called_broken(bench, lcd):
    content = saved(quarters(SIZE), "JPEG", progressive=True)
    frame = content.index(b"\xff\xc2") + 5
    bench.put("/root/picture", content[:frame] + struct.pack(">2H", 4800, 4800) + content[frame + 4:])
    assert fails(bench, "ulimit -v 32768; lcdctl show picture") == "lcdctl: picture: out of memory\n"


@pytest.mark.only_on("6.12")
def test_a_png_is_turned_as_its_exif_says(bench, lcd):
    plain = png(quarters((48, 32)))
    for orientation in range(1, 9):
        order, mark = ("<", b"II") if orientation % 2 else (">", b"MM")
        data = b"eXIf" + mark + struct.pack(f"{order}HI3HI2HI", 42, 8, 1, 0x112, 3, 1, orientation, 0, 0)
        chunk = struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))
        # The chunk may stand before the pixels, or after them.
        before, after = (plain[:at] + chunk + plain[at:] for at in (33, -12))
        show(bench, before if orientation % 4 < 2 else after)
        assert_quarters(lcd, ImageOps.exif_transpose(Image.open(io.BytesIO(before))))
    show(bench, plain[:-12])
    assert_quarters(lcd, quarters(SIZE))


def icon(colour):
    picture = Image.new("RGBA", (16, 16))
    picture.paste(colour, (4, 4, 12, 12))
    return picture


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("chip, colour, options, inside, outside", [
    ("st7628", "black", "", BLACK, WHITE), ("st7628", "white", "", WHITE, BLACK), ("st7628", "blue", "", BLUE, BLACK),
    ("st7628", "black", "--background red", BLACK, RED), ("st7628", "black", "--color red", RED, BLACK),
    ("st7567", "black", "", WHITE, BLACK), ("st7567", "white", "", BLACK, WHITE),
    ("st7567", "black", "--negative", BLACK, WHITE), ("st7567", "white", "--color white", WHITE, BLACK)])
def test_an_icon_on_transparency_is_visible(bench, chip, colour, options, inside, outside):
    """The model gives a driven mono dot as white."""
    lcd = bench.add(chip, GRAPHIC[chip])
    show(bench, png(icon(colour)), options)
    glass = lcd.panel.glass()
    assert [glass.getpixel((glass.width // 2, y)) for y in (32, 2)] == [inside, outside]


@pytest.mark.only_on("6.12")
def test_color_paints_the_dark_parts_of_an_opaque_picture(bench, lcd):
    show(bench, XBM.encode(), "--color red --background blue")
    assert_close(lcd.panel.glass(), lambda x, y: RED if (x // 32 + y // 32) % 2 else BLUE)


@pytest.mark.only_on("6.12")
def test_even_stripes_stay_even(bench):
    lcd = bench.add("st7567", GRAPHIC["st7567"])
    show(bench, png(Image.frombytes("L", (48, 24), b"\0\xff" * 24 * 24)))
    assert lcd.panel.glass().crop((16, 32, 112, 33)).convert("L").tobytes() == b"\xff\xff\0\0" * 24


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("line", ["st7567,bpp=1", "st7628"])
@pytest.mark.parametrize("options, box, square", [
    ("--row 4 --width 4", (0, 32, 24, 48), (8, 36, 16, 44)),
    ("--row 1 --column 3 --width 6 --scale 1", (18, 8, 54, 16), (34, 10, 38, 14)),
    ("--row 7 --column 1 --width 4", (6, 56, 30, 64), (16, 58, 20, 62))])
def test_a_picture_in_a_field(bench, line, options, box, square):
    lcd = bench.add(line, GRAPHIC[line[:6]])
    expected = noise_for(lcd)
    lcd.draw(expected)
    show(bench, png(icon("white" if line == "st7628" else "black")), options)
    expected.paste("black", box)
    expected.paste("white", square)
    assert not differs(lcd.panel, expected)
