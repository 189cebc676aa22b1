# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDproc and lcd4linux, through lcdctl serve."""
import pytest

from rig.booting.agent import sleep, write
from rig.building import debian
from support import peers
from support.bench import Bench
from support.lcdctl import cell, recipe, running
from support.setups import COLOUR, MONO, text

PACKAGES = [*peers.LCDPROC, "lcd4linux"]
PANELS = {"st7066u": text(20, 4, "pin_bl=14"), "st7567": ("st7567,backlight-gpio=14", MONO),
          "st7628": ("st7628,backlight-gpio=14", COLOUR)}
SIZES = {"st7066u": (20, 4), "st7567": (21, 8), "st7628": (16, 8)}
LIGHT = 14
LAYOUT = """
Widget Words {
    class 'Text'
    expression 'Hot 21\\337C'
    width 8
}
Widget Level {
    class 'Bar'
    expression 34
    min 0
    max 100
    length 10
    direction 'E'
}
Widget Arrow {
    class 'Icon'
    speed 1000
    Bitmap {
        Row1 '*....'
        Row2 '**...'
        Row3 '***..'
        Row4 '****.'
        Row5 '***..'
        Row6 '**...'
        Row7 '*....'
        Row8 '.....'
    }
}
Layout Test {
    Row1 {
        Col1 'Words'
        Col12 'Arrow'
    }
    Row2 {
        Col1 'Level'
    }
}
Layout 'Test'
"""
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
def test_lcdproc(bench, chip):
    lcd, (columns, rows) = bench.add(*PANELS[chip]), SIZES[chip]
    (hello,) = dots(lcd, "Hello")
    usual = chip != "st7066u" and int(lcd["contrast"])
    conf = recipe("LCDproc").replace("20x4", f"{columns}x{rows}").replace("[server]", "[server]\nServerScreen=no")
    bench.put("/root/LCDd.conf", conf)
    bench.sh("rm -f pipe; mkfifo pipe")
    pipe = bench.keep_open("/root/pipe")

    def order(*lines):
        bench.batch(write(pipe, "".join(f"{line}\n" for line in lines).encode()), sleep(1))

    with running(bench, "exec lcdctl serve"):
        with running(bench, "LCDd -f -c LCDd.conf & sleep 2; nc 127.0.0.1 13666 <pipe", 4):
            order("hello", "screen_add s", "screen_set s -heartbeat off", "widget_add s t string",
                  "widget_set s t 1 1 Hello", "widget_add s b hbar", "widget_set s b 1 2 18")
            assert [cell(lcd, column, 0) for column in range(5)] == hello
            assert [cell(lcd, column, 1)[0] for column in range(5)] == [31, 31, 31, 28, 0]
            assert bench.lines()[LIGHT] == "1" and (not usual or lcd.panel["contrast"] == usual)

            order("widget_del s b", "widget_add s i icon", "widget_set s i 1 2 ARROW_UP", "screen_set s -backlight off")
            assert cell(lcd, 0, 1) == [4, 14, 21, 4, 4, 4, 4, 0] and bench.lines()[LIGHT] == "0"

            order("widget_del s i", "widget_del s t", "widget_add s n num", "widget_set s n 1 8")
            left, top, right, bottom = lcd.panel.glass().getbbox()
            assert 12 <= right - left <= 18 and bottom - top >= 24, "a big digit"

        bench.put("/root/LCDd.conf", conf.replace("Contrast=500", "Contrast=600"))
        with running(bench, "exec LCDd -f -c LCDd.conf", 3):
            assert bench.lines()[LIGHT] == "1" and (not usual or lcd.panel["contrast"] > usual), "a second client"


@each_panel
def test_lcd4linux(bench, chip):
    lcd = bench.add(*PANELS[chip])
    (words,) = dots(lcd, "Hot 21°C")
    usual = chip != "st7066u" and int(lcd["contrast"])
    conf = recipe("lcd4linux").replace("Contrast 128", "Contrast 150\n    Icons 1")
    bench.put("/root/lcd4linux.conf", (conf.replace("LK204-25", "LCD1641") if chip == "st7628" else conf) + LAYOUT)
    bench.sh("chmod 600 lcd4linux.conf; lcdctl backlight off")
    with running(bench, "exec lcdctl serve"), running(bench, "exec lcd4linux -F -q -f lcd4linux.conf", 4):
        assert [cell(lcd, column, 0) for column in range(8)] == words, bench.text("/root/log")
        assert [cell(lcd, column, 1)[0] for column in range(5)] == [31, 31, 31, 24, 0]
        assert cell(lcd, 11, 0) == [16, 24, 28, 30, 28, 24, 16, 0]
        assert bench.lines()[LIGHT] == "1" and (not usual or lcd.panel["contrast"] > usual)
