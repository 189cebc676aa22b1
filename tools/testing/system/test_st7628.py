# SPDX-License-Identifier: GPL-2.0-only
"""The ST7628's own settings."""
import errno

import pytest
from PIL import Image

from support import fbdev
from support.kernel_drivers import MIPI_DBI_HEADER, install_firmware
from support.pictures import differs, noise, show_something
from support.setups import COLOUR, board_on

SIZE = (96, 64)


@pytest.fixture
def lcd(bench):
    return bench.add("st7628", COLOUR)


def test_it_starts_on_table_1_with_all_ram_cleared(lcd):
    log = lcd.panel.log()
    assert max(word for word in log if word < 0x100) <= 0x3A
    assert log[log.index(0x2A):] == [0x2A, 0x100, 0x161, 0x2B, 0x100, 0x145, 0x2C,
                                     *[0x100] * (98 * 70 * 2), 0x29]


def test_it_starts_without_a_reset_line(bench):
    lcd = bench.add("st7628", COLOUR.but(reset=None), properties={"reset-gpios": None})
    assert 0x01 in lcd.panel.log() and show_something(lcd)()


@pytest.mark.parametrize("parameter, swapped", [("bgr", False), ("bgr=off", True)])
def test_colour_order(bench, parameter, swapped):
    lcd = bench.add(f"st7628,{parameter}", COLOUR.but(bgr=1))
    lcd.draw(Image.new("RGB", SIZE, "red"))
    assert not differs(lcd.panel, Image.new("RGB", SIZE, "blue" if swapped else "red"))


@pytest.mark.parametrize("parameters, millivolts", [
    ("vop_mv=9200", 9200), ("vop_mv=9800", 9800), ("generic,vop_mv=12000", 12000)])
def test_vop(bench, parameters, millivolts):
    lcd = bench.add(f"st7628,{parameters}", COLOUR.but(min_mv=millivolts, max_mv=millivolts))
    assert lcd.panel["drive_mv"] == millivolts and show_something(lcd)()


def test_idle_and_partial_modes(bench):
    lcd = bench.add("st7628,y-offset=4", COLOUR.but(com0=4))
    picture = noise(SIZE, colour=True)
    lcd.draw(picture)
    lcd["idle"], lcd["partial"] = 1, "10 19"
    expected = Image.new("RGB", SIZE)
    expected.paste(picture.point(lambda value: 255 * (value > 127)).crop((0, 10, 96, 20)), (0, 10))
    for junk in ("5", "19 10", "0 64", "1 2 3", "-1 5", "on", "1019"):
        with pytest.raises(OSError) as refusal:
            lcd["partial"] = junk
        assert refusal.value.errno == errno.EINVAL
    lcd["reinit"] = 1
    assert (lcd["idle"], lcd["partial"]) == ("1", "10 19") and not differs(lcd.panel, expected)
    lcd["idle"], lcd["partial"] = 0, "off"
    assert not differs(lcd.panel, picture)


def test_hardware_scrolling_with_partial_mode(bench):
    lcd = bench.add("st7628,hw-scroll", COLOUR)
    tall = noise((96, 200), colour=True)
    for top, partial in ((0, "off"), (8, "off"), (24, "off"), (32, "0 63"), (40, "off"), (30, "off")):
        lcd["partial"] = partial
        lcd.draw(tall.crop((0, top, 96, top + 64)))
        assert not differs(lcd.panel, tall.crop((0, top, 96, top + 64)))
    assert 0x37 in lcd.panel.log()
    lcd["reinit"] = 1
    assert not differs(lcd.panel, tall.crop((0, 30, 96, 94)))


def test_the_framebuffer_is_one_rgb565_frame(bench, lcd):
    fd = bench.keep_open(lcd.node)
    assert fbdev.get_fix(bench, fd)["id"] == "st7628drmfb" and len(bench.read(lcd.node)) == 96 * 64 * 2
    assert fbdev.put_var(bench, fd, bits_per_pixel=8)["bits_per_pixel"] == 16
    with pytest.raises(OSError):
        fbdev.put_var(bench, fd, bits_per_pixel=32)


UNTRIMMED = COLOUR.but(untrimmed=1)
# A Nokia phone's sequence, with the Tianma's voltage. It ends by turning the display on.
TABLE = bytes.fromhex("d701df e00100 00010a e300 00010a e100 1100 c0029400 c30103 c40107 c50121 cb0101 d0011d 2900")


def test_an_untrimmed_chip_needs_its_drive_set(bench):
    for parameters, works in (("", False), (",vop_mv=9500", False), (",vop_mv=9500,booster=4", True)):
        assert show_something(bench.add("st7628" + parameters, UNTRIMMED))() == works
        bench.clear_bench()
    assert show_something(bench.add("st7628,vop_mv=9500,booster=6,bias=7", UNTRIMMED.but(bias=7)))()


def test_the_nokia_starts_with_its_libraries_contrast_and_its_own_voltage(bench):
    lcd = bench.add("st7628,nokia1600", board_on("spi3", "nokia,1600-lcd", reset=25))
    assert lcd.panel["contrast"] == 0x39 and 0xC0 not in lcd.panel.log()


def test_the_drive_is_set_in_the_order_of_working_drivers(bench):
    log = bench.add("st7628,vop_mv=9520,bias=9,booster=8", UNTRIMMED).panel.log()
    assert log[1:15] == [0xD7, 0x1DF, 0xE0, 0x100, 0xE3, 0xE1, 0x11, 0xC0, 0x194, 0x100, 0xC3, 0x103, 0xC4, 0x107]


@pytest.mark.parametrize("way", ["parameter", "property", "file", "mipi-dbi-cmd's file"])
def test_a_start_up_table(bench, way):
    install_firmware(bench, "lcd.bin", MIPI_DBI_HEADER * ("cmd" in way) + TABLE)
    line = {"parameter": ",init=d701df:1100:c0029400:c40107", "property": ""}.get(way, ",firmware=lcd.bin")
    lcd = bench.add("st7628" + line, UNTRIMMED, properties={"sitronix,init-sequence": TABLE} if not line else {})
    shown = show_something(lcd)
    assert shown()

    lcd.panel.fault("dip")
    lcd.panel.clear()
    bench.refresh_once(lcd)
    assert shown() and not {0x01, 0x28, 0xE0} & set(lcd.panel.log())


@pytest.mark.parametrize("parameters, message", [
    ("init=1100e200", "sitronix,init-sequence is refused: byte 2 (0xe2) could write the OTP"),
    ("init=2200", "byte 0 (0x22) is a test command"),
    ("firmware=hot.bin", "hot.bin is refused: byte 4 (0xff) takes the drive voltage past 18 V"),
    ("firmware=absent.bin", "cannot load 'absent.bin'"),
    ("firmware=hot.bin,init=1100", "not both"),
])
def test_a_harmful_table_is_refused_whole(bench, parameters, message):
    install_firmware(bench, "hot.bin", bytes.fromhex("1100 c002ff01"))
    lcd = bench.declare(f"st7628,{parameters}", bench.plug(COLOUR))
    assert not lcd.bound and message in bench.news() and lcd.panel.log() == []


@pytest.mark.parametrize("parameters, most", [("vop_mv=18000,contrast=127", 63), ("vop_mv=17000", 88),
                                              ("init=d701df1100c0026701", 64)])
def test_no_contrast_passes_18_volts(bench, parameters, most):
    lcd = bench.add(f"st7628,generic,{parameters}", COLOUR)
    bench.sh("lcdctl -d 1 contrast sweep")
    lcd["contrast"] = most
    assert lcd["max_contrast"] == str(most) and lcd.panel["drive_mv"] == 18000
    with pytest.raises(OSError):
        lcd["contrast"] = most + 1
