# SPDX-License-Identifier: GPL-2.0-only
"""The benches that the tests use. They are written out here, not read from the overlays."""
from rig.wiring.known_boards import GLASS, ST7567S
from rig.wiring.model import Wiring, data_lines

SPLIT = Wiring("st7066u", "6800", {"width": 16, "height": 1, "split": 1, "e": 21, "a0": 20,
                                   **data_lines(6, 13, 19, 26)})
EIGHT_BIT = data_lines(4, 17, 27, 5, 6, 13, 19, 26)
MONO = Wiring("st7567", "spi", {"width": 128, "height": 64, "flip_y": 1, "bias": 9,
                                "min_mv": 8800, "max_mv": 9200, "a0": 24, "reset": 25})
COLOUR = Wiring("st7628", "spi", {"width": 96, "height": 64, "min_mv": 9200, "max_mv": 9800,
                                  "a0": 24, "reset": 25})
# Hands a character panel's node to the kernel's own driver.
HD44780 = {"compatible": "hit,hd44780"}
PARALLEL = {"cs": 8, "wr": 27, "rd": 7, **data_lines(4, 5, 9, 16, 17, 18, 22, 23)}


def text(columns, rows, parameters="", **changes):
    """An overlay line and the bench for it."""
    line = f"st7066u,display_width={columns},display_height={rows}"
    return (line + "," + parameters if parameters else line,
            SPLIT.but(width=columns, height=rows, split=0).but(**changes))


def backpack(address=0x27, width=16, height=2, rs=0, rw=1, e=2, data=(4, 5, 6, 7)):
    first = 64 + 8 * (address - 0x20)
    return Wiring("st7066u", "6800", {"width": width, "height": height, "a0": first + rs, "e": first + e,
                                      **data_lines(*(first + pin for pin in data))}).but(rw=rw and first + rw)


def board_on(bus, compatible, **pins):
    chip, glass = GLASS[compatible]
    return Wiring(chip, bus, glass | pins)


# Fits on the header beside a character panel on the default pins.
def second_text(columns, rows):
    return text(columns, rows, "pin_en=14,pin_rs=15,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25",
                e=14, a0=15, d4=22, d5=23, d6=24, d7=25)


TEXT_BUSES = {
    "4bit": text(16, 2),
    "8bit": text(16, 2, "8bit", **EIGHT_BIT),
    "backpack": ("st7066u-i2c", backpack()),
    "mcp23008": ("st7066u-i2c,mcp23008", backpack(0x20, rs=1, rw=None, e=2, data=(3, 4, 5, 6))),
    "mcp23017": ("st7066u-i2c,adafruit-plate", backpack(0x20, rs=15, rw=14, e=13, data=(12, 11, 10, 9))),
    "aip31068": ("aip31068", board_on("i2c", "i-core,aip31068", addr=0x3E)),
    "st7032": ("st7032", board_on("i2c", "zettler,aqm1602", addr=0x3E)),
    "st7036": ("st7036,dogm162", board_on("spi", "displayvisions,dogm162", a0=24, reset=25)),
}
MONO_BUSES = {
    "st7567-spi": ("st7567", MONO),
    "st7567-8080": ("st7567-parallel", MONO.but("8080", **PARALLEL)),
    "st7567-6800": ("st7567-parallel,6800", MONO.but("6800", **PARALLEL)),
    "st7567-i2c": ("st7567-i2c", MONO.but("i2c", addr=0x3F, a0=None, reset=None)),
    "st7567-3wire": ("st7567,chip=st7567s,3wire", MONO.but("spi3", variant=ST7567S, a0=None)),
}
COLOUR_BUSES = {
    "st7628-spi": ("st7628", COLOUR),
    "st7628-3wire": ("st7628,3wire", COLOUR.but("spi3", a0=None)),
    "st7628-8080": ("st7628-parallel", COLOUR.but("8080", **PARALLEL)),
    "st7628-6800": ("st7628-parallel,6800", COLOUR.but("6800", **PARALLEL)),
}
GRAPHIC_BUSES = MONO_BUSES | COLOUR_BUSES
ALL_BUSES = TEXT_BUSES | GRAPHIC_BUSES
GRAPHIC = {"st7567": MONO, "st7628": COLOUR}
ONE_OF_EACH = {"st7066u": TEXT_BUSES["4bit"], "st7567": ("st7567", MONO),
               "st7628": ("st7628", COLOUR)}
