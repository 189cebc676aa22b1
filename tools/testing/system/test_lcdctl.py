# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's commands, against the glass."""
import io
import json
import struct
import zlib

import pytest
from PIL import Image, ImageOps

from support.files import FRAMES, gif
from support.lcdctl import assert_close, fails, looks_like, show
from support.pictures import differs, is_blank, noise, noise_for, png, show_something
from support.setups import COLOUR, GRAPHIC, MONO, ONE_OF_EACH, backpack, text

SIZE = (96, 64)


def all_three(bench):
    """The colour panel first, so that the framebuffers' numbers are not the usual ones."""
    colour = bench.add("st7628,spi0-1,reset-gpio=22,rotate=90", COLOUR.but(ce=1, reset=22))
    return bench.add(*text(20, 4)), bench.add("st7567", MONO), colour


def test_list_and_choosing(bench):
    assert "doctor" in fails(bench, "lcdctl list")
    lcd, mono, colour = all_three(bench)
    assert [line.split() for line in bench.sh("lcdctl list").splitlines()[1:]] == [
        ["st7066u", "/dev/lcd0", "20x4", "gpio-4bit", "st7066u", "st7066u@15"],
        ["st7567", "/dev/fb1", "128x64", "spi", "st7567-fb", "spi0.0"],
        ["st7628", "/dev/fb0", "64x96", "spi", "st7628", "spi0.1"]]
    assert "several displays" in fails(bench, "lcdctl clear")
    assert "no display is called" in fails(bench, "lcdctl -p fb7 clear")
    assert "character display" in fails(bench, "lcdctl -p lcd0 contrast")
    for name in ("st7567", "spi0.0", "fb1", "/dev/fb1"):
        assert bench.sh(f"lcdctl -p {name} contrast") == "27\n"


@pytest.mark.only_on("6.12")
def test_advice_for_the_owner_of_a_backpack(bench):
    bench.add("st7066u-i2c,addr=0x26", backpack(0x26))
    assert bench.sh("lcdctl list").splitlines()[1].split()[3] == "i2c-1:0x26"
    assert [(each["bus"], each["backpack"]) for each in json.loads(bench.sh("lcdctl list --json"))] == [
        ("gpio-4bit", "i2c-1:0x26")]
    assert "turn the screw" in fails(bench, "lcdctl contrast 30")
    assert "is a character display" in fails(bench, "lcdctl invert on")
    assert "For two rows: printf" in bench.sh(r"lcdctl text 'C:\new'")
    assert bench.text("/dev/lcd0").split() == [r"C:\new"]


def test_list_as_json(bench):
    assert json.loads(bench.sh("lcdctl list --json")) == []
    bench.add(*text(20, 4), properties={"label": b'a"\\\t\xe9\0'})
    bench.add("st7567", MONO)
    lcd, mono = json.loads(bench.sh("lcdctl list --json"))
    assert (lcd["label"], lcd["kind"], lcd["columns"]) == ('a"\\\té', "character", 20)
    assert mono == {"chip": "st7567", "kind": "mono", "node": "/dev/fb0", "bus": "spi", "driver": "st7567-fb",
                    "backpack": None, "device": "spi0.0", "label": None, "sysfs": "/sys/bus/spi/devices/spi0.0",
                    "width": 128, "height": 64, "columns": 21, "rows": 8}
    assert bench.sh("LCDCTL_PANEL=fb0 lcdctl invert; LCDCTL_PANEL=lcd0 lcdctl -p fb0 invert") == "off\noff\n"


@pytest.mark.parametrize("command, rows", [
    ("lcdctl text 21.5°C and dry", ["21.5\xdfC and dry", ""]),
    ("lcdctl text the quick brown fox jumps", ["the quick brown", ""]),
    ("lcdctl text --wrap the quick brown fox jumps", ["the quick brown", "fox jumps"]),
    ("lcdctl text -w 0123456789abcdefghi", ["0123456789abcdef", "ghi"]),
    (r"printf '\357\273\277a\tb\r\ncaf\351\r\n' | lcdctl text", ["a       b", "caf\x00"]),
    (r"printf 'a\fb\bc\033[2Jd\033[L-e\r!' | lcdctl text", ["bcd-e", "!"]),
    (r"printf 'a\nb\fc\n' | lcdctl text --follow", ["c", ""]),
    ("lcdctl text -- -x", ["-x", ""]),
    ("lcdctl text -5 --align right", [" " * 14 + "-5", ""]),
])
def test_text_on_a_character_panel(bench, command, rows):
    lcd = bench.add(*text(16, 2))
    bench.sh(command)
    assert lcd.rows() == rows


def test_the_marquee_scrolls_long_lines_only(bench):
    lcd = bench.add(*text(8, 2))
    seen = bench.sh("printf '0123456789\\nfixed' | lcdctl text -n 1 -d 2000 & sleep 1; "
                    "for i in $(seq 13); do cat /dev/lcd0; sleep 2; done; wait").splitlines()
    assert seen[0::2] == [("0123456789   " * 2)[at:at + 8].rstrip() for at in range(13)]
    assert set(seen[1::2]) == {"fixed"} and lcd.rows() == ["01234567", "fixed"]


@pytest.mark.only_on("6.12")
def test_a_marquee_rests_at_its_start(bench):
    bench.add(*text(8, 1))
    assert bench.sh("lcdctl text -n 1 0123456789 & sleep 1.3; cat /dev/lcd0; sleep 0.65; cat /dev/lcd0; wait"
                    ).split() == ["01234567", "23456789"]


@pytest.mark.parametrize("line", ["st7567", "st7567,bpp=1", "st7567,bpp=8", "st7567,bpp=32", "st7628"])
def test_text_on_a_graphic_panel(bench, line):
    lcd = bench.add(line, GRAPHIC[line[:6]])
    bench.sh("lcdctl text -w ' L' " + "x" * 21)
    glass = lcd.panel.glass()
    letter = Image.new("RGB", (glass.width, 8))
    letter.paste("white", (6, 0, 7, 7))
    letter.paste("white", (6, 6, 11, 7))
    assert glass.crop((0, 0, glass.width, 8)) == letter
    assert glass.crop((0, 8, glass.width, 16)).getbbox() == (0, 2, glass.width // 6 * 6 - 1, 7)


@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_clear(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    assert show_something(lcd)()
    bench.sh("lcdctl clear")
    assert is_blank(lcd.panel)


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def make_png(size, colour_type, depth, sample, interlaced=False, extra=b""):
    """Pillow writes few of PNG's forms. sample(x, y) gives a pixel's values."""
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
              (0, 1, 1, 2)] if interlaced else [(0, 0, 1, 1)]
    data = b""
    for left, top, step_x, step_y in passes:
        for y in range(top, size[1], step_y):
            bits = "".join(f"{value:0{depth}b}" for x in range(left, size[0], step_x)
                           for value in sample(x, y))
            bits += "0" * (-len(bits) % 8)
            data += b"\0" + int(bits, 2).to_bytes(len(bits) // 8)
    return (b"\x89PNG\r\n\x1a\n" +
            chunk(b"IHDR", struct.pack(">2I5B", *size, depth, colour_type, 0, 0, interlaced)) +
            extra + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b""))


@pytest.mark.parametrize("colour_type, depths", [
    (0, [1, 2, 4, 8, 16]), (2, [8, 16]), (3, [1, 2, 4, 8]), (4, [8, 16]), (6, [8, 16])])
def test_every_form_of_png(bench, colour_type, depths):
    lcd = bench.add("st7628", COLOUR)
    for depth, interlaced in [(depth, interlaced) for depth in depths for interlaced in (0, 1)]:
        top = 2**depth - 1

        def sample(x, y):
            return [(x * 2731 + y * 977 + channel * 21845) % (top + 1)
                    for channel in range({0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[colour_type])]

        def expected(x, y):
            values = [255 * value / top for value in sample(x, y)]
            if colour_type == 3:
                return (values[0], 255 - values[0], 0) if values[0] else (0, 0, 0)
            alpha = values.pop() / 255 if colour_type >= 4 else 1
            return [alpha * value for value in (values * 3)[:3]]

        palette = b"" if colour_type != 3 else chunk(b"PLTE", b"".join(
            bytes([255 * index // top, 255 - 255 * index // top, 0]) for index in range(top + 1))
        ) + chunk(b"tRNS", b"\0")
        show(bench, make_png(SIZE, colour_type, depth, sample, interlaced, palette))
        assert_close(lcd.panel.glass(), expected)


@pytest.mark.parametrize("content, pixels", [
    (b"P1\n# note\n3 2\n010\r\n1 0 1", "wkwkwk"),
    (b"P2 3 2 4 0 4 0 4 0 4\n", "kwkwkw"),
    (b"P3 3 2 1  1 0 0  0 1 0  0 0 1  1 1 1  0 0 0  1 0 0", "rgbwkr"),
    (b"P4 3 2\n\x40\xa0", "wkwkwk"),
    (b"P5 3 2 65535\n\0\0\xff\xff\0\x0a\xff\xff\0\0\xff\xff", "kwkwkw"),
    (b"P6 3#c\n2 255\n" + bytes.fromhex("ff0000 00ff00 0000ff ffffff 000000 ff0000"), "rgbwkr"),
])
def test_every_form_of_pnm_from_a_pipe(bench, content, pixels):
    lcd = bench.add("st7628", COLOUR)
    colours = {"k": (0, 0, 0), "w": (255,) * 3, "r": (255, 0, 0), "g": (0, 255, 0), "b": (0, 0, 255)}
    bench.put("/root/picture", content)
    bench.sh("cat picture | lcdctl show -")
    assert_close(lcd.panel.glass(), lambda x, y: colours[pixels[y // 32 * 3 + x // 32]])


def test_a_picture_is_scaled_to_fit(bench):
    lcd = bench.add("st7628", COLOUR)
    show(bench, png(Image.new("RGB", (300, 600), "white")))
    assert lcd.panel.glass().getbbox() == (32, 0, 64, 64)
    show(bench, png(Image.new("RGB", (4000, 1), "white")))
    assert lcd.panel.glass().getbbox() == (0, 31, 96, 32)


@pytest.mark.only_on("6.12")
def test_enlarged_pixel_art_shrinks_evenly(bench):
    """The first has the sizes of qrencode's default picture."""
    lcd = bench.add("st7567", MONO)
    for side, factor, shown in ((37, 3, 37), (29, 10, 58)):
        art = noise((side, side))
        show(bench, png(art.resize((side * factor,) * 2, Image.Resampling.NEAREST)), "--negative")
        expected = Image.new("RGB", (128, 64))
        expected.paste(art.resize((shown, shown), Image.Resampling.NEAREST), ((128 - shown) // 2, (64 - shown) // 2))
        assert not differs(lcd.panel, expected)


@pytest.mark.parametrize("line, option, dark_is_driven", [
    ("st7567", "", True), ("st7567,invert", "", True), ("st7567,bpp=1", "--negative", False)])
def test_mono_is_true_to_light_and_dark(bench, line, option, dark_is_driven):
    lcd = bench.add(line, MONO)
    picture = noise((128, 64))
    show(bench, png(picture), option)
    assert not differs(lcd.panel, ImageOps.invert(picture) if dark_is_driven else picture)
    bench.sh(f"lcdctl {option} screenshot shot.png")
    assert Image.open(io.BytesIO(bench.read("/root/shot.png"))).convert("RGB").tobytes() == picture.tobytes()


def test_greys_are_dithered(bench):
    lcd = bench.add("st7567", MONO)
    show(bench, png(Image.new("L", (128, 64), 191)))
    assert 0.23 < lcd.panel.glass().convert("1").histogram()[255] / (128 * 64) < 0.27
    bench.sh("lcdctl --no-dither show picture")
    assert is_blank(lcd.panel)


def test_a_colour_screenshot(bench):
    lcd = bench.add("st7628", COLOUR)
    lcd.draw(noise_for(lcd))
    bench.sh("lcdctl screenshot - > shot.png")
    shot = Image.open(io.BytesIO(bench.read("/root/shot.png"))).convert("RGB")
    assert_close(lcd.panel.glass(), lambda x, y: shot.getpixel((x, y)))
    assert "No such file" in fails(bench, "lcdctl screenshot /none/shot.png")


def test_a_bad_picture_leaves_the_panel_alone(bench):
    lcd = bench.add("st7628", COLOUR)
    shown, good = show_something(lcd), png(noise(SIZE, 3, True))
    huge = good[:8] + chunk(b"IHDR", struct.pack(">2I5B", 6000, 6000, 8, 2, 0, 0, 0)) + good[33:]
    for content, message in [
            (b"", "not a PNG, JPEG"), (b"Plain text", "not a PNG, JPEG"),
            (good[:len(good) // 2], "cut short"), (good[:20], "cut short"),
            (good[:900] + b"\0\0\0\0" + good[904:], "broken PNG"), (huge, "25 megapixels"),
            (b"P6 99999999999999999999 9 255 ", "25 megapixels"), (b"P5 0 9 255 ", "empty"),
            (b"P5 4 4 255 abc", "cut short"), (b"P2 1 1 0 0", "header"), (b"P2 2 1 3 4 1", "pixel")]:
        bench.put("/root/picture", content)
        assert message in fails(bench, "lcdctl show picture")
    assert "Is a directory" in fails(bench, "lcdctl show /")
    assert shown()


def test_the_pattern_on_a_character_panel(bench):
    lcd = bench.add(*text(8, 2))
    assert "display_width=" in bench.sh("lcdctl test")
    assert lcd.rows() == ["1abcdef>", "2abcdef>"]


@pytest.mark.parametrize("chip, fault, cure", [
    ("st7567", {"seg0": 4}, "x-offset=4"), ("st7567", {"flip_x": 1}, "mirror-x"),
    ("st7567", {"flip_y": 0}, "mirror-y"), ("st7628", {"com0": 3}, "y-offset=3"),
    ("st7628", {"flip_x": 1, "flip_y": 1}, "rotate=180"), ("st7628", {"bgr": 1}, "bgr")])
def test_the_pattern_shows_each_fault_and_names_its_cure(bench, chip, fault, cure):
    seen = []
    for line, wired in ((chip, {}), (chip, fault), (f"{chip},{cure}", fault)):
        lcd = bench.add(line, GRAPHIC[chip].but(**wired))
        assert cure.rstrip("34") in bench.sh("lcdctl test")
        seen.append(lcd.panel.glass())
        bench.clear_bench()
    assert seen[0].getbbox() == (0, 0, *seen[0].size) and seen[0] != seen[1] and seen[0] == seen[2]


def test_contrast_and_invert(bench):
    lcd = bench.add("st7567", MONO)
    assert bench.sh("lcdctl contrast 29; lcdctl invert on; lcdctl contrast; lcdctl invert") == "29\non\n"
    assert lcd.panel["contrast"] == 29 and lcd.panel.glass().getextrema()[0] == (255, 255)
    assert "must be 0 to 63" in fails(bench, "lcdctl contrast 64")
    assert "on or off" in fails(bench, "lcdctl invert maybe")
    bench.sh("lcdctl contrast sweep & sleep 3; kill $!; wait")
    assert lcd.panel["contrast"] == 29


def test_backlight(bench):
    bench.add("st7567", MONO)
    assert "backlight-gpio=" in fails(bench, "lcdctl backlight on")
    bench.add(*text(16, 2, "backlight-pwm"))
    for argument, lit in (("off", "z"), ("on", "1"), ("0", "z"), ("50", "1")):
        bench.sh(f"lcdctl -p lcd0 backlight {argument}")
        assert bench.lines()[12] == lit
    assert bench.sh("cat /sys/class/backlight/*/brightness; lcdctl -p lcd0 backlight") == "128\non\n"


@pytest.mark.parametrize("command, package", [
    ("run true", "libvterm-dev"), ("text --size 9 a", "libfreetype-dev"), ("show a.gif", "libgif-dev")])
def test_a_missing_plugin_names_its_package(bench, command, package):
    bench.add("st7567", MONO)
    bench.sh("cp /usr/local/bin/lcdctl /tmp; echo GIF89a > a.gif; /tmp/lcdctl text 中")
    assert package in fails(bench, f"/tmp/lcdctl {command}")


@pytest.mark.only_on("6.12")
def test_plugins_are_found_after_the_program_is_replaced(bench):
    lcd = bench.add("st7628", COLOUR)
    bench.put("/root/picture", gif(FRAMES[:1]))
    bench.sh("cd /usr/local/bin; cp lcdctl old; { sleep 1; rm old; cat /root/picture; } | ./old show -")
    assert not differs(lcd.panel, Image.new("RGB", SIZE, "red"))


@pytest.mark.only_on("6.12")
def test_many_words_need_little_memory(bench):
    lcd = bench.add(*text(16, 2))
    bench.sh("set -- $(seq 20000); ulimit -v 32768; lcdctl text $@")
    assert lcd.rows() == ["1 2 3 4 5 6 7 8", ""]


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_clearing_several_rows(bench, chip):
    lcd = bench.add(*text(20, 4) if chip == "st7066u" else ONE_OF_EACH[chip])
    assert bench.sh("seq 4 | lcdctl text; lcdctl clear --row 1 --scale 2") == ""
    assert looks_like(bench, lcd, "1", "", "", "4")
