# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs, unmodified, and the manual's examples."""
import re
import tempfile
from pathlib import Path

import pytest
from PIL import Image

from rig.building import debian, kernels, toolchain
from rig.host import ROOT, run
from support import fbdev
from support.pictures import differs, noise_for, png
from support.setups import GRAPHIC

# fbi needs Ghostscript only for its PDF viewer.
PACKAGES = ["libdrm-tests", "fbset", "fbi", "python3.11-minimal", "ghostscript-"]


@pytest.fixture
def clients(guests):
    files = {"": debian.packages("arm64", *PACKAGES, closure=True)}
    with guests("clients", timed=True, files=files, console=True).test() as guest:
        yield guest


def add(guest, chip, line=None):
    """With the console on it, but no cursor."""
    device = guest.add(line or chip, GRAPHIC[chip])
    guest.write("/dev/tty1", "\x1bc\x1b[?25l")
    guest.sleep(0.5)
    return device


def test_modetest_sets_a_mode(clients):
    lcd = add(clients, "st7628")
    listing = clients.sh("modetest -M st7628")
    assert "20x13" in listing and "RG16 XR24" in listing
    clients.sh("(while [ ! -e done ]; do sleep 1; done | "
               "modetest -M st7628 -s SPI-1:96x64) >log 2>&1 & sleep 5")
    bars = [lcd.panel.glass().getpixel((6 + 96 * bar // 7, 10)) for bar in range(7)]
    clients.sh("touch done; while pidof modetest; do sleep 1; done; rm done")
    # SMPTE: grey, yellow, cyan, green, magenta, red, blue.
    assert [[level > 128 for level in bar] for bar in bars] == [
        [1, 1, 1], [1, 1, 0], [0, 1, 1], [0, 1, 0], [1, 0, 1], [1, 0, 0], [0, 0, 1]]


def test_modetest_flips(clients):
    lcd = add(clients, "st7628")
    lcd.panel.clear()
    output = clients.sh("sleep 2 | modetest -M st7628 -s SPI-1:96x64@RG16 -v")
    # modetest counts 60 flips, of which the first need not wait.
    assert 20 < float(re.search(r"freq: ([\d.]+)Hz", output)[1]) <= 70 * 60 / 59
    # The second buffer is plain 0x77, and takes turns with the bars.
    plain = "\u0177" * 2 * 96 * 8
    assert "".join(map(chr, lcd.panel.log()[:65000])).count(plain) >= 8


@pytest.mark.parametrize("chip", GRAPHIC)
def test_fbset(clients, chip):
    lcd = add(clients, chip)
    width = lcd.panel.wiring.settings["width"]
    assert f"geometry {width} 64 {width} 64 16" in clients.sh(f"/bin/fbset -fb {lcd.node} -i")
    assert clients.run(f"/bin/fbset -fb {lcd.node} -xres 640 -yres 480")[0]
    if chip == "st7567":
        clients.sh(f"/bin/fbset -fb {lcd.node} -depth 1 -vyres 128")
        var = fbdev.get_var(clients, clients.keep_open(lcd.node))
        assert (var["bits_per_pixel"], var["yres_virtual"]) == (1, 128)
    lcd.draw(noise_for(lcd))
    assert not differs(lcd.panel, noise_for(lcd))


@pytest.mark.parametrize("chip", GRAPHIC)
def test_fbi(clients, chip):
    lcd = add(clients, chip)
    picture = noise_for(lcd).point(lambda level: 255 * (level > 127))
    clients.put("/root/picture.png", png(picture))
    clients.sh(f"fbi -d {lcd.node} -T 1 -noverbose picture.png; sleep 10")
    wrong = differs(lcd.panel, picture)
    clients.sh("killall fbi; while pidof fbi; do sleep 1; done")
    assert not wrong


def console_text(kernel, size, *lines):
    """As the kernel's 8x8 font shows them."""
    source = (kernels.source(kernels.BUILT[kernel][0]) / "lib/fonts/font_8x8.c").read_text()
    font = bytes.fromhex("".join(re.findall(r"^\t0x(\w\w),", source, re.M)))
    picture = Image.new("1", size)
    for row, line in enumerate(lines):
        for column, code in enumerate(line.encode()):
            picture.paste(Image.frombytes("1", (8, 8), font[8 * code:8 * code + 8]),
                          (8 * column, 8 * row))
    return picture.convert("RGB")


@pytest.mark.parametrize("line", ["st7567", "st7567,bpp=1", "st7567,bpp=8", "st7567,bpp=32", "st7628"])
def test_the_console_scrolls(clients, kernel, line):
    lcd = add(clients, line[:6], line)
    clients.write("/dev/tty1", "\n".join(f"line {number}" for number in range(11)))
    clients.sleep(0.5)
    glass = lcd.panel.glass().point(lambda level: 255 * (level > 127))
    assert glass == console_text(kernel, glass.size, *(f"line {number}" for number in range(3, 11)))


def test_every_console_colour_is_readable_in_mono(clients, kernel):
    lcd = add(clients, "st7567")
    clients.write("/dev/tty1", "".join(f"\x1b[{bold};3{colour}mA" for bold in (0, 1)
                                       for colour in range(1 - bold, 8)) + "\x1b[0m\n" +
                  "".join(f"\x1b[1;37;4{colour}mB" for colour in range(8)))
    clients.sleep(0.5)
    assert not differs(lcd.panel, console_text(kernel, (128, 64), "A" * 15, "B" * 8))


EXAMPLES = {
    ("st7567", "sh"): lambda x, y: (255 * (y < 8),) * 3,
    ("st7567", "c"): lambda x, y: (255 * (x == 2 * y),) * 3,
    ("st7567", "python"): lambda x, y: (255 * ((x // 8 + y // 8) % 2),) * 3,
    ("st7628", "sh"): lambda x, y: (255 * (y < 8),) * 3,
    ("st7628", "c"): lambda x, y: (255, 0, 0),
    ("st7628", "python"): lambda x, y: (0, y << 2 | y >> 4, 0),
}


@pytest.mark.parametrize("chip, language", EXAMPLES)
def test_the_manuals_examples(clients, chip, language):
    lcd = add(clients, chip)
    (code,) = re.findall(rf"```{language}\n(.*?)```", (ROOT / f"Documentation/{chip}.md").read_text(), re.S)
    if language == "c":
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "a.c").write_text(code)
            run([toolchain.compiler("arm64"), "-Wall", "-Werror", "-static", "a.c"], cwd=Path(scratch))
            code = Path(scratch, "a.out").read_bytes()
    clients.put("/root/example", code)
    command = {"sh": "sh", "c": "", "python": "python3.11"}[language]
    clients.sh(f"ln -s {lcd.node} /dev/fb-{chip}; {command} ./example; rm /dev/fb-{chip}; sleep 1")
    glass = lcd.panel.glass()
    assert list(glass.getdata()) == [EXAMPLES[chip, language](x, y)
                                     for y in range(glass.height) for x in range(glass.width)]
