# SPDX-License-Identifier: GPL-2.0-only
"""The Python package, and the examples of moving.md."""
import textwrap

import pytest
from PIL import Image, ImageDraw

from rig.booting.agent import sleep
from rig.building import debian, project
from support import peers, workloads
from support.bench import Bench
from support.lcdctl import cell, looks_like, printed
from support.pictures import differs, noise, png
from support.setups import COLOUR, MONO, TEXT_BUSES, backpack, second_text, text

PAGE = "Documentation/moving.md"
BELL = [4, 14, 14, 14, 31, 0, 4, 0]
# The models number the pins of the backpack at 0x20 from 64, and those of the one at 0x27 from 120.
# A PCF8574 only pulls its pins down, so a high one reads as "z".
BACKPACK_LIGHT, MCP23008_LIGHT, PLATE_LIGHTS = 123, 71, slice(70, 73)
# The kernel sets these LEDs from a work queue.
LED_SECONDS = 0.1
START = """
import os, sys
from sitronix_lcd import DisplayError, Panel, UnsupportedError

def fails(kind, words, function, *args, **kwargs):
    try:
        function(*args, **kwargs)
    except kind as error:
        assert words in str(error), error
    else:
        sys.exit(f"no error about {words}")

def screen(node="/dev/lcd0"):
    with open(node, encoding="utf-8") as file:
        return file.read().splitlines()
"""
RPLCD = """
from sitronix_lcd.rplcd import CharLCD
lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
"""
ADAFRUIT = "import sitronix_lcd.adafruit as LCD"
SMBUS = """
from sitronix_lcd import smbus
bus = smbus.SMBus(1)

def send(address, pins, *values):
    for value in values:
        for nibble in divmod(value, 16):
            bus.write_byte(address, pins(nibble, enable=1))
            bus.write_byte(address, pins(nibble, enable=0))
"""


@pytest.fixture(scope="module")
def guest():
    with Bench("6.12", timed=True,
               files={"": debian.packages("arm64", "python3-pil", "python3-smbus", closure=True)}) as guest:
        yield guest


@pytest.fixture
def bench(guest):
    with guest.test():
        yield guest


def python(bench, *parts):
    bench.put("/root/program.py", "\n".join(map(textwrap.dedent, (START, *parts))))
    return bench.sh("python3 program.py")


def bytes_of_each(bench, lcd, show, changes):
    found = {}
    for number, name in enumerate(changes):
        bench.batch(*show(2 * number), sleep(1))
        lcd.panel.clear()
        bench.batch(*show(2 * number + 1), sleep(1))
        found[name] = lcd.panel["wire_bytes"]
    return found


def test_the_pages_examples_for_a_character_display(bench, tmp_path):
    lcd = bench.add(*TEXT_BUSES["backpack"])
    rplcd, panel, _ = printed(PAGE, "python")
    python(bench, rplcd)
    assert lcd.rows() == ["Gr\xf5\xe2e", "21.5\xdfC"]
    python(bench, panel)
    assert lcd.rows() == ["Tea is ready \0", "80\xdfC".rjust(16)] and cell(lcd, 13, 0) == BELL

    source = tmp_path / "moving.c"
    source.write_text("#include <stdio.h>\nint main(void)\n{\n" + printed(PAGE, "c")[0] + "}\n")
    bench.put("/root/moving", project.program(source).read_bytes())
    bench.sh("chmod +x moving; ./moving")
    assert lcd.rows() == ["Hello", "21.5\xdfC"]


def test_a_mono_display(bench):
    lcd = bench.add("st7567", MONO)
    python(bench, printed(PAGE, "python")[2], "Panel().sync()")
    circle = Image.new("RGB", (128, 64))
    ImageDraw.Draw(circle).ellipse((2, 2, 61, 61), fill="white")
    assert not differs(lcd.panel, circle)

    python(bench, """
        os.environ["LCDCTL_PANEL"] = "st7567"
        panel = Panel()
        del os.environ["LCDCTL_PANEL"]
        panel.write("-one")
        panel.write_field("two", 1, column=2, width=5, align="right")
        panel.contrast += 1
        fails(ValueError, "from 0 to 63", setattr, panel, "contrast", 64)
        fails(UnsupportedError, "show()", panel.define_glyph, 0, [0] * 8)
        fails(DisplayError, "lcdctl: ", panel.write_field, "x", 99)
        from sitronix_lcd.rplcd import CharLCD
        fails(DisplayError, "No character display", CharLCD, "PCF8574", 0x27)
        """)
    assert lcd["contrast"] == "28" and looks_like(bench, lcd, "-one", "    two")


@pytest.mark.parametrize("contrast, is_above_rating", [(30, False), (31, True)])
def test_a_contrast_above_the_rating_gives_a_warning(bench, contrast, is_above_rating):
    lcd = bench.add("st7567", MONO)
    output = python(bench, f"sys.stderr = sys.stdout; Panel().contrast = {contrast}")
    assert (lcd.panel["drive_mv"] > 9200) == is_above_rating == bool(output)
    assert (f"is {lcd.panel['drive_mv'] / 1000:.2f} V" in output) == is_above_rating


@pytest.mark.parametrize("depth", [1, 8, 32])
def test_each_depth(bench, depth):
    lcd = bench.add(f"st7567,bpp={depth}", MONO)
    bench.put("/root/noise.png", png(noise((128, 64))))
    python(bench, "from PIL import Image; panel = Panel(); panel.show(Image.open('noise.png')); panel.sync()")
    assert not differs(lcd.panel, noise((128, 64)))


def test_colours_and_transparency(bench):
    lcd = bench.add("st7628", COLOUR)
    python(bench, """
        from PIL import Image
        panel = Panel()
        image = Image.new("RGBA", panel.size, (255, 255, 255, 0))
        for x, colour in enumerate([(255, 0, 0), (0, 255, 0), (0, 0, 255)]):
            image.putpixel((x, 1), colour)
        panel.show(image)
        panel.sync()
        fails(ValueError, "96x64", panel.show, image.resize((9, 9)))
        """)
    glass = lcd.panel.glass()
    assert [glass.getpixel((x, 1)) for x in range(4)] == [(255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)]


def test_errors_name_the_next_step(bench):
    python(bench, "fails(DisplayError, 'sudo lcdctl setup', Panel); fails(DisplayError, 'After=dev-', Panel)")
    lcd = bench.add(*text(16, 2))
    python(bench, """
        from sitronix_lcd.rplcd import CharLCD
        panel = Panel()
        fails(UnsupportedError, "pin_bl", setattr, panel, "backlight", False)
        fails(UnsupportedError, "backlight-pwm", panel.set_brightness, 50)
        fails(UnsupportedError, "RGB", panel.set_color, 1, 2, 3)
        fails(UnsupportedError, "screw", getattr, panel, "contrast")
        fails(UnsupportedError, "write()", panel.show, None)
        fails(ValueError, "16x2", panel.write_field, "x", 0, column=9, width=8)
        fails(UnsupportedError, "rom=0b", CharLCD, charmap="ST0B")
        fails(UnsupportedError, "font5x11", CharLCD, rows=1, dotsize=10)
        with open("/dev/lcd", "w"):
            fails(DisplayError, "another program", setattr, CharLCD(), "cursor_mode", "line")
        panel.write("0123456789abcdef\\nkept")
        panel.write_field("e\\u0301\\n\\u30ac and too long", 0, column=1, width=5)
        assert len(screen()[0]) == 16 and screen()[0][:3] == "0\\xe9 " and screen()[0][5:] == " 6789abcdef", screen()
        os.setuid(1000)
        fails(DisplayError, "adduser $USER video", Panel)
        """)
    assert lcd.rows()[1] == "kept"


def test_a_label_an_address_or_a_pin_chooses(bench):
    displays = [bench.add(*text(16, 2, "label=door")), bench.add(*second_text(20, 4)),
                bench.add("st7066u-i2c", backpack())]
    python(bench, """
        from sitronix_lcd.rplcd import CharLCD
        fails(DisplayError, "several displays: 'door', ", Panel)
        fails(DisplayError, "Choose one of: 'door'", Panel, "window")
        fails(DisplayError, "port=", CharLCD, "PCF8574", 0x27, port=0)
        assert Panel("lcd1").size == (20, 4)
        Panel("door").write("label")
        CharLCD(numbering_mode=10, pin_e=8).write_string("pin")
        lcd = CharLCD(i2c_expander="PCF8574", address=0x27)
        fails(UnsupportedError, "cursor", setattr, lcd, "cursor_mode", "blink")
        lcd.write_string("address")
        """)
    assert [display.rows()[0] for display in displays] == ["label", "pin", "address"]


def test_a_dimmable_backlight(bench):
    bench.add(*text(16, 2, "backlight-pwm"))
    python(bench, "panel = Panel(); panel.backlight = False; panel.set_brightness(50); assert panel.backlight")
    level, most = map(int, bench.sh("cd /sys/class/backlight/*; cat brightness max_brightness").split())
    assert abs(2 * level - most) <= 1


def test_rplcd(bench):
    lcd = bench.add(*TEXT_BUSES["backpack"])
    python(bench, RPLCD, r"""
        assert not {"typing", "re", "subprocess", "unicodedata", "PIL"} & set(sys.modules), "these are slow to import"
        lcd.write_string("ab\ncd\re")
        assert screen() == ["ab", "e cd"] and lcd.cursor_pos == (1, 1)
        lcd.clear()
        lcd.write_string("0123456789abcdef\r\nx")
        assert screen() == ["0123456789abcdef", "x"]
        lcd.shift_display(-2)
        assert screen() == ["23456789abcdef", ""]
        lcd.display_enabled = False
        assert screen() == ["", ""]
        lcd.display_enabled = True
        lcd.home()
        assert screen() == ["0123456789abcdef", "x"]
        fails(ValueError, "outside", setattr, lcd, "cursor_pos", (2, 0))
        lcd.command(0x80 | 0x28)
        lcd.write_string("y")
        assert screen() == ["0123456789abcdef", "y"]

        lcd.clear()
        lcd.write_string("Vol\r\n\xdf\xff\xff")
        assert screen() == ["Vol", "\xb0\u2588\u2588"], screen()

        lcd.clear()
        lcd.text_align_mode = "right"
        lcd.write_string("\rabc")
        assert screen()[0] == "cba".rjust(16)
        lcd.text_align_mode, lcd.write_shift_mode = "left", "display"
        lcd.write_string("xy")
        assert screen()[0] == "xyba".rjust(14)

        lcd.write_shift_mode = "cursor"
        lcd.clear()
        lcd.write_string("same")
        Panel().write("lost\nkept")
        lcd.home()
        lcd.write_string("same")
        assert screen() == ["same", "kept"]

        lcd.create_char(1, [4, 14, 14, 14, 31, 0, 4, 0])
        lcd.write_string("\1 9\xdf a\xdf\xff")
        lcd.write(0x10)
        lcd.cursor_mode, lcd.backlight_enabled = "line", False
        lcd.close()
        """)
    assert lcd.rows()[0][:11] == "same\1 9\xdf a\xe2" and lcd.rows()[0][12] == "\x10" and cell(lcd, 4, 0) == BELL
    assert lcd.panel.cells()[0][13] == "20_" and bench.lines()[BACKPACK_LIGHT] == "0"
    python(bench, RPLCD)
    assert lcd.panel.cells() == [["20"] * 16] * 2 and bench.lines()[BACKPACK_LIGHT] == "z"


def test_a_40x4_is_two_objects(bench):
    lcd = bench.add(*text(40, 4, "pin_en2=16", e2=16))
    python(bench, """
        from sitronix_lcd.rplcd import CharLCD
        fails(UnsupportedError, "each E pin", CharLCD, pin_e=21, cols=40, rows=4)
        CharLCD(pin_e=21, cols=40, rows=2).write_string("top")
        lower = CharLCD(pin_e=16, cols=40, rows=2, auto_linebreaks=False)
        lower.write_string("x" * 1000)
        assert len(lower._known) == 40
        lower.clear()
        lower.write_string("\\nbottom")
        """)
    assert lcd.rows() == ["top", "", "", "bottom"]


def test_a_program_outlives_its_driver(bench):
    lcd = bench.add(*TEXT_BUSES["backpack"])
    unbind, bind = (f"os.system('echo {lcd.name} > {lcd.driver}/{name}')" for name in ("unbind", "bind"))
    python(bench, "panel = Panel()", unbind, SMBUS, """
        fails(DisplayError, "lost its driver", getattr, panel, "backlight")
        fails(DisplayError, "lost its driver", panel.write, "")
        """, bind, """
        send(0x27, lambda nibble, enable: nibble << 4 | enable << 2 | 1, *b"early")
        panel.write_field(21.5, 1)
        """)
    assert lcd.rows() == ["early", "21.5"]


def test_notices_on_a_character_display(bench):
    lcd = bench.add(*TEXT_BUSES["backpack"])
    python(bench, """
        import time
        panel = Panel()
        with panel.notice("Door\\n\\xb0", align="center"):
            panel.write("under\\nneath")
            assert screen() == ["      Door", "       \\xb0"], screen()
        panel.notice("Hi", 0.2, row=1, column=1, width=3)
        assert screen() == ["under", "nHi h"]
        time.sleep(0.4)
        assert screen() == ["under", "neath"]
        fails(ValueError, "16x2", panel.notice, "x", row=2)
        notices = [panel.notice("kept") for _ in range(32)]
        fails(DisplayError, "too many", panel.notice, "x")
        """)
    assert lcd.rows() == ["under", "neath"]


def test_a_notice_on_a_graphic_display_goes_with_its_program(bench):
    lcd = bench.add("st7567", MONO)
    python(bench, """
        import subprocess, time
        glass = lambda: subprocess.check_output("lcdctl screenshot /tmp/glass.png && cat /tmp/glass.png", shell=True)
        panel = Panel()
        panel.write("Door")
        wanted = glass()
        fails(DisplayError, "lcdctl: ", panel.notice, "x", row=99)
        with panel.notice("Door"):
            panel.write("under")
            time.sleep(0.2)
            assert glass() == wanted
        assert glass() != wanted
        panel.notice("Bell", row=1)
        time.sleep(0.2)
        os._exit(0)
        """)
    bench.sleep(0.1)
    assert looks_like(bench, lcd, "under")


def test_a_program_outlives_an_unplugged_backpack(bench):
    lcd = bench.declare("st7066u-i2c", expanders=False)
    python(bench, RPLCD, """
        lcd.create_char(0, [4, 14, 14, 14, 31, 0, 4, 0])
        lcd.write_string("back\\0")
        fails(DisplayError, "does not answer", Panel().sync)
        """)
    lcd.panel = bench.plug(backpack())
    bench.control("host", expanders=0xFF)
    bench.sleep(5)
    assert lcd.rows() == ["back\0", ""] and cell(lcd, 4, 0) == BELL


@pytest.mark.parametrize("line, wired, address, pins", [
    ("st7066u-i2c", backpack(), 0x27, "nibble << 4 | 8 | enable << 2 | rs"),
    ("st7066u-i2c,mjkdz", backpack(0x20, rs=6, rw=5, e=4, data=(0, 1, 2, 3)), 0x20, "nibble | enable << 4 | rs << 6")],
    ids=["usual", "mjkdz"])
def test_smbus(bench, line, wired, address, pins):
    lcd = bench.add(line, wired)
    lcd["backlight"] = 0
    bench.sh("modprobe i2c-dev")
    python(bench, SMBUS, f"""
        instruction, data = (lambda nibble, enable, rs=rs: {pins} for rs in (0, 1))
        for start in ([0x33, 0x32], [3, 3, 3, 2]):
            send({address}, instruction, *start, 0x28, 0x0c, 0x01, 0x06, 0x48)
            send({address}, data, *{BELL})
            send({address}, instruction, 0xc2)
            send({address}, data, *b"Hi\\xdf\\1")
            assert screen()[1][:5] == "  Hi\\xb0", screen()
        fails(UnsupportedError, "process_call", bus.process_call, {address}, 0, 0)

        bus.write_byte(0x23, 0x5a)
        assert bus.read_byte(0x23) == 0x5a
        fails(OSError, "Errno", bus.read_byte_data, 0x48, 0)
        """)
    assert lcd.rows() == ["", "  Hi\xdf\1"] and cell(lcd, 5, 1) == BELL and lcd["backlight"] == "1"
    assert bench.lines()[88:96] == "0z0zz0z0", "the pins of the other chip"


def test_adafruits_plate(bench):
    lcd = bench.add(*TEXT_BUSES["mcp23017"])
    bench.sh("modprobe evdev")
    bench.control("host", pressed=1 << 3)
    python(bench, ADAFRUIT, f"""
        lcd = LCD.Adafruit_CharLCDPlate()
        lcd.create_char(2, {BELL})
        lcd.clear()
        lcd.message("9\\xdf\\2\\n\\u03a9")
        lcd.move_right()
        lcd.blink(True)
        lcd.set_color(1.0, 0.0, 0.2)
        assert [key for key in (LCD.SELECT, LCD.RIGHT, LCD.DOWN, LCD.UP, LCD.LEFT) if lcd.is_pressed(key)] == [LCD.UP]
        """)
    bench.sleep(LED_SECONDS)
    assert lcd.rows() == [" 9\xdf\2", " \xf4"] and lcd.panel.cells()[1][2] == "20#"
    assert bench.lines()[PLATE_LIGHTS] == "010", "each LED is lit by a 0"
    python(bench, ADAFRUIT, "LCD.Adafruit_CharLCDPlate().set_backlight(0)")
    bench.sleep(LED_SECONDS)
    assert bench.lines()[PLATE_LIGHTS] == "111"


def test_adafruits_backpack_is_lit_by_0(bench):
    bench.add(*TEXT_BUSES["mcp23008"])
    for level, light in ((1, "0"), (0, "1")):
        python(bench, ADAFRUIT, f"LCD.Adafruit_CharLCDBackpack().set_backlight({level})")
        assert bench.lines()[MCP23008_LIGHT] == light


def test_a_split_16x1_takes_both_ways_to_address_it(bench):
    lcd = bench.add(*text(16, 1, split=1))
    python(bench, """
        from sitronix_lcd.rplcd import CharLCD
        for size in ({"cols": 8, "rows": 2}, {"cols": 16, "rows": 1}):
            CharLCD(**size).write_string("0123456789abcdef")
            assert screen() == ["0123456789abcdef"]
        """)
    assert lcd.rows() == ["0123456789abcdef"]


@pytest.mark.parametrize("name", peers.PACKAGE_TEXT)
def test_the_package_adds_no_bytes_on_a_backpack(bench, name):
    lcd = bench.add("st7066u-i2c,display_width=20,display_height=4", backpack(width=20, height=4))
    changes = workloads.screens(20, 4)
    screens = [rows for pair in changes.values() for rows in pair]
    with peers.python_text(bench, peers.PACKAGE_TEXT[name], screens) as show:
        assert bytes_of_each(bench, lcd, show, changes) == {
            "full change": 329, "one field": 11, "two corners": 22, "same frame": 0, "scroll": 329}
    assert lcd.rows() == changes["scroll"][1]


def test_the_package_adds_no_bytes_on_an_st7567(bench):
    lcd, changes = bench.add("st7567", MONO), workloads.pictures((128, 64))
    with peers.python_pictures(bench, peers.PACKAGE_MONO, [each for pair in changes.values() for each in pair]) as show:
        assert bytes_of_each(bench, lcd, show, changes) == {
            "full change": 1048, "one field": 14, "two corners": 8, "same frame": 0, "scroll": 129}
    assert not differs(lcd.panel, changes["scroll"][1])
