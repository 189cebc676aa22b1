# SPDX-License-Identifier: GPL-2.0-only
"""recipes.md, and lcdctl with Debian's own programs and fonts. The Pi's tests run the systemd units."""
import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont

from rig.building import debian
from support import peers
from support.bench import Bench
from support.lcdctl import cell, looks_like, printed, recipe, running
from support.setups import COLOUR, MONO, backpack, text

PACKAGES = [*peers.LCDPROC, *"lcd4linux procps dialog ncurses-bin ncurses-base python3-pil fontconfig-config".split(),
            "whiptail", "fonts-dejavu-core", "fonts-wqy-microhei", "xfonts-terminus"]
PANELS = {"st7066u": text(20, 4, "pin_bl=14"), "st7567": ("st7567,backlight-gpio=14", MONO),
          "st7628": ("st7628,backlight-gpio=14", COLOUR)}
SIZES = {"st7066u": (20, 4), "st7567": (21, 8), "st7628": (16, 8)}
each_panel = pytest.mark.parametrize("chip", PANELS)


def packages():
    return debian.packages("arm64", *PACKAGES, closure=True)


@pytest.fixture(scope="module")
def guest():
    with Bench(peers.KERNEL, timed=True, files={"": packages()}) as guest:
        guest.sh("ifconfig lo up; mkdir -p /var/lock /var/run")
        yield guest


@pytest.fixture
def bench(guest):
    with guest.test():
        yield guest


def dots(lcd, *lines):
    """Of these lines, cell by cell."""
    lcd.guest.put("/tmp/lines", "\n".join(lines))
    lcd.guest.sh("lcdctl text </tmp/lines")
    return [[cell(lcd, column, row) for column in range(len(line))] for row, line in enumerate(lines)]


@each_panel
def test_watch(bench, chip):
    lcd = bench.add(*PANELS[chip])
    seen = []
    with running(bench, "date -s 2030-01-01; " + recipe("Any terminal program").strip() + " +%Y"):
        for year in (2030, 2041):
            bench.sh(f"date -s {year}-06-01; sleep 2")
            seen.append([cell(lcd, column, 0) for column in range(4)])
    assert seen == dots(lcd, "2030", "2041")


@pytest.mark.parametrize("chip", ["st7066u", "st7567"])
def test_dialog(bench, chip):
    lcd = bench.add(*PANELS[chip])
    bench.sh("lcdctl run dialog --no-shadow --begin 0 0 --infobox Tea 3 9")
    box = ["┌───────┐", "│ Tea   │", "└───────┘"]
    assert [[cell(lcd, column, row) for column in range(9)] for row in range(3)] == dots(lcd, *box)


def test_a_whiptail_menu_shows_its_items(bench):
    lcd = bench.add(*PANELS["st7567"])
    command = next(block for block in printed("Documentation/recipes.md") if "whiptail" in block)
    with running(bench, f"sleep 9 | {command}", 3):
        rows = [[cell(lcd, column, row) for column in range(16)] for row in (1, 2)]
    for row, item in zip(rows, dots(lcd, "Radio", "Timer")):
        in_reverse = [[31 - line for line in letter] for letter in item]
        assert any(row[at:at + 5] in (item, in_reverse) for at in range(12))


@each_panel
def test_clear_tput_and_an_unflushed_print(bench, chip):
    lcd = bench.add(*PANELS[chip])
    bench.sh("lcdctl run sh -c 'echo junk; /usr/bin/clear; tput cup 2 3; printf x'")
    assert looks_like(bench, lcd, "", "", "   x")
    bench.put("/root/loop.py", "import time\nfor n in range(9):\n    print('turn', n)\n    time.sleep(10)\n")
    with running(bench, "exec lcdctl run python3 loop.py", 15, freeze=True):
        assert looks_like(bench, lcd, "turn 0", "turn 1")


@each_panel
def test_the_big_clock(bench, chip):
    lcd = bench.add(*PANELS[chip])
    with running(bench, "date -s '2030-01-01 12:34:58'\n" + recipe("A big clock"), 5, freeze=True):
        seen = lcd.panel.glass()
    scale, top = {"st7066u": (4, 0), "st7567": (4, 16), "st7628": (3, 20)}[chip]
    bench.sh(f"lcdctl text --align center --scale {scale} 12:35")
    assert seen == ImageChops.offset(lcd.panel.glass(), 0, top) and seen.getbbox()


@each_panel
def test_now_playing(bench, chip):
    lcd, columns = bench.add(*PANELS[chip]), SIZES[chip][0]
    title = "A Song That Goes On And On And On"
    alphabet = "".join(set(title))
    letters = dict(zip(map(tuple, dots(lcd, alphabet)[0]), alphabet))
    with running(bench, f"title() {{ echo {title}; }}; percent() {{ echo 50; }}\n{recipe('Now playing')}", 4):
        bench.sh("kill -STOP $(pidof lcdctl); sleep 0.1")
        row = "".join(letters[tuple(cell(lcd, column, 0))] for column in range(columns))
        assert (title + "   " + title).index(row) > 4
        assert cell(lcd, columns // 2 - 1, 1)[3] == 31 and cell(lcd, columns // 2 + 1, 1)[3] == 0


def test_python_on_each_kind_of_panel(bench):
    lcd, mono = bench.add(*text(16, 2)), bench.add("st7567", MONO)
    colour = bench.add("st7628,spi0-1,reset-gpio=22", COLOUR.but(ce=1, reset=22))
    bench.sh(f"ln -sf {mono.node} /dev/fb-st7567; ln -sf {colour.node} /dev/fb-st7628")
    for kind in ("character", "mono", "colour"):
        bench.put("/root/recipe.py", recipe(f"Python on a {kind} panel"))
        bench.sh("python3 recipe.py; sleep 1")
    assert lcd.rows() == ["21.5\xdfC \0", "Gr\xf5\xe2e"] and cell(lcd, 7, 0) == [4, 14, 14, 14, 31, 0, 4, 0]
    assert mono.panel.glass().crop((0, 0, 64, 64)).getbbox() == (2, 2, 62, 62)
    assert [colour.panel.glass().getpixel(at) for at in ((0, 0), (48, 32))] == [(0, 0, 255), (255, 255, 0)]


def test_the_first_script_of_getting_started(bench):
    lcd = bench.add("st7066u-i2c", backpack())
    bench.put("/root/hello.py", *printed("Documentation/getting-started.md", "python"))
    bench.sh("python3 hello.py")
    assert lcd.rows() == ["Tea is ready!", "80\xdfC"]


def inked(picture):
    return picture.crop(picture.getbbox()).convert("1").tobytes()


@pytest.mark.parametrize("options, words, file", [
    ("--font 'DejaVu Sans:bold'", "H", "dejavu/DejaVuSans-Bold.ttf"),
    ("--font /usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf", "é", "dejavu/DejaVuSerif.ttf"),
    ("--font 'DejaVu Sans'", "茶", "wqy/wqy-microhei.ttc"), ("--font 'DejaVu Sans'", "ガ", "wqy/wqy-microhei.ttc"),
    ("--scale 3", "茶", "wqy/wqy-microhei.ttc")])
def test_a_glyph_is_the_one_that_pillow_draws(bench, options, words, file):
    lcd = bench.add(*PANELS["st7567"])
    assert bench.sh(f"lcdctl text --row 1 {options} {'--size 24' * ('font' in options)} {words}") == ""
    expected = Image.new("1", (64, 64))
    ImageDraw.Draw(expected).text((9, 9), words, 1, ImageFont.truetype(
        str(packages() / "usr/share/fonts/truetype" / file), 24))
    assert inked(lcd.panel.glass()) == inked(expected)


def test_fonts_by_name_and_to_fit(bench):
    lcd = bench.add(*PANELS["st7628"])
    assert "no font is called 'Nonesuch'" in bench.sh("lcdctl text --font Nonesuch --fit 12:34")
    bench.sh("lcdctl text --font sans --fit 12:34")
    assert 88 <= lcd.panel.glass().getbbox()[2] <= 96 and len(lcd.panel.glass().getcolors()) > 8, "and smooth"
    bench.sh("lcdctl text --font /usr/share/fonts/X11/misc/ter-u16n_unicode.pcf.gz █")
    assert lcd.panel.glass().getbbox() == (0, 0, 8, 16)


def test_a_bitmap_font_with_its_own_character_set(bench):
    lcd = bench.add(*PANELS["st7567"])

    def shown(charset, words):
        bench.sh(f"lcdctl text --font /usr/share/fonts/X11/misc/ter-u16n_{charset}.pcf.gz {words}")
        return lcd.panel.glass()

    for charset, own, lacking, at_its_code in [("iso-8859-2", "čaő", "è", "č"), ("koi8-r", "Иaж", "é", "И"),
                                               ("cp1251", "Иaж", "é", "й")]:
        assert shown(charset, own) == shown("unicode", own)
        assert shown(charset, lacking) != shown("unicode", at_its_code)
