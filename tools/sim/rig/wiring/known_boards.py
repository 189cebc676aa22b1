# SPDX-License-Identifier: GPL-2.0-only
"""Each known board as the simulator builds it, and what its line in config.txt should do.

None of this may come from boards.toml, the drivers or the overlays, because the tests compare those with it.
The facts are from the board's datasheet where there is one. Otherwise another library's bytes for an asymmetric
picture were fed to the model. The orientation here is the one that showed that picture, and the voltage is the
one that those bytes gave. boards.md names each library.

A new monochrome board needs a line in GLASS and one in MONO_PRESETS. Any other board needs one in BOARDS or
BACKPACKS, one in GLASS if it has a new compatible, and one in PRESETS if it has a preset.
"""
from types import EllipsisType
from typing import NamedTuple

Settings = dict[str, int]

ST7567A, ST7567S, ST7565R, ST7565P, UC1701 = range(1, 6)
AIP31068, ST7032, ST7036 = range(1, 4)
MONO_CHIPS = {"st7567": 0, "st7567a": ST7567A, "st7567s": ST7567S, "st7565r": ST7565R, "st7565p": ST7565P,
              "uc1701": UC1701}
ROMS = {"0a": 0, "0b": 1, "a02": 2, "cyrillic": 3, "ascii": 4, "katakana": 5}
PCA9633, SN3218, SN3193, SGM31323, DFROBOT_2D = range(1, 6)
# By the end of the compatible of a backlight's chip.
LED_CHIPS = {"pca9633": PCA9633, "leds-pca9633": PCA9633, "sn3218": SN3218,
             "leds-grove-v5": SGM31323, "leds-dfrobot-30": SGM31323,
             "leds-dfrobot-6b": SN3193, "leds-waveshare": SN3193, "leds-dfrobot-2d": DFROBOT_2D}
TOLERANCE = 0.03


def around(millivolts: int) -> Settings:
    return {"min_mv": round(millivolts * (1 - TOLERANCE)), "max_mv": round(millivolts * (1 + TOLERANCE))}


def mono(variant: int, bias: int, millivolts: int, **bonding: int) -> tuple[str, Settings]:
    """On a Pi's 3.3 V."""
    return "st7567", {"width": 128, "height": 64, "variant": variant, "bias": bias, "supply_mv": 3300,
                      **around(millivolts), **bonding}


def st703x(variant: int, width: int, height: int, millivolts: int) -> tuple[str, Settings]:
    rom = ROMS["katakana" if variant == ST7032 else "ascii"]
    return "st7066u", {"variant": variant, "width": width, "height": height, "rom": rom, "bias": 5,
                       **around(millivolts)}


TIANMA_MONO = "st7567", {"width": 128, "height": 64, "flip_y": 1, "bias": 9, "min_mv": 8800, "max_mv": 9200}
TIANMA_COLOUR = "st7628", {"width": 96, "height": 64, "min_mv": 9200, "max_mv": 9800}
ONE_ROW = "st7066u", {"width": 16, "height": 1}

# The model and its settings, by compatible. flip_x and flip_y say how the LCD is wired to the chip.
GLASS: dict[str, tuple[str, Settings]] = {
    "sitronix,st7066u": ONE_ROW,
    "tianma,tm161fbcwvbya": ONE_ROW,
    "displaytech,161g": ONE_ROW,
    "focuslcds,c161clbsblw6wn55xaa": ONE_ROW,
    "i-core,aip31068": ("st7066u", {"variant": AIP31068, "width": 16, "height": 2}),
    "zettler,aqm0802": st703x(ST7032, 8, 2, 4488),
    "zettler,aqm1602": st703x(ST7032, 16, 2, 4488),
    "displayvisions,dogm081": st703x(ST7036, 8, 1, 4702),
    "displayvisions,dogm162": st703x(ST7036, 16, 2, 4950),
    "displayvisions,dogm163": st703x(ST7036, 16, 3, 5346),
    "pimoroni,display-o-tron": st703x(ST7036, 16, 3, 4514),

    "sitronix,st7567-fb": TIANMA_MONO,
    "tianma,tm12864j1ccwgwa": TIANMA_MONO,
    "sitronix,st7567s-i2c12864": mono(ST7567S, 9, 9339, flip_y=1),
    "pimoroni,gfx-hat": mono(0, 7, 9158, flip_y=1),
    "jlx,jlx12864": mono(0, 7, 6358, flip_x=1),
    "eastrising,erc12864": mono(0, 7, 10733, flip_x=1),
    "eastrising,erc12864-1": mono(ST7565R, 9, 8762, flip_y=1),
    "sitronix,st7565-gmg12864": mono(ST7565R, 9, 9858, flip_y=1),
    "displayvisions,dogm128": mono(ST7565R, 9, 10363, flip_x=1, seg0=4),
    "displayvisions,dogm132": mono(ST7565R, 6, 7583, flip_x=1, width=132, height=32, duty=33),
    "newhaven,nhd-c12864": mono(ST7565P, 9, 10052, flip_x=1),
    "newhaven,nhd-c12832": mono(ST7565P, 6, 6358, flip_x=1, height=32, duty=33),
    "sitronix,st7567-mini12864": mono(UC1701, 9, 8050, flip_y=1),
    "displayvisions,dogs102": mono(UC1701, 9, 9521, flip_x=1, seg0=30, width=102),
    "opensmart,os12864": mono(0, 7, 8633, flip_x=1),
    "enh,dg128064i": mono(0, 9, 8691, flip_x=1),
    "displaytech,64128n": mono(ST7565P, 9, 8361, flip_x=1),

    "sitronix,st7628": TIANMA_COLOUR,
    "tianma,tm9664a2kfwg": TIANMA_COLOUR,
    # Its voltage is unknown. These are what the model's OTP gives with the libraries' two contrasts, 57 and 63.
    "nokia,1600-lcd": ("st7628", {"width": 96, "height": 68, "seg0": 1, "com0": 1, "min_mv": 9280, "max_mv": 9520}),
}

# What differs on a supply of 5 V. No library confirms the ST7032's, which is taken to need what it does on 3.3 V.
ON_5_VOLTS: dict[str, Settings] = {
    "displayvisions,dogm081": {"bias": 4, **around(4200)},
    "displayvisions,dogm162": {"bias": 4, **around(4500)},
    "displayvisions,dogm163": {"bias": 4, **around(4800)},
}

# No line in boards.md selects these compatibles. Each has the same LCD as the default of an overlay.
ALIASES = {"tianma,tm161fbcwvbya", "displaytech,161g", "focuslcds,c161clbsblw6wn55xaa", "sitronix,st7567-fb",
           "sitronix,st7628"}

# The compatible of each preset that all three ST7567 overlays have. These boards have no fixed pins.
MONO_PRESETS = {
    "jlx12864": "jlx,jlx12864",
    "erc12864": "eastrising,erc12864",
    "erc12864-1": "eastrising,erc12864-1",
    "gmg12864": "sitronix,st7565-gmg12864",
    "dogm128": "displayvisions,dogm128",
    "dogm132": "displayvisions,dogm132",
    "nhd-c12832": "newhaven,nhd-c12832",
    "nhd-c12864": "newhaven,nhd-c12864",
    "mini12864": "sitronix,st7567-mini12864",
    "dogs102": "displayvisions,dogs102",
    "os12864": "opensmart,os12864",
    "enh-dg128064i": "enh,dg128064i",
    "64128n": "displaytech,64128n",
}


class Board(NamedTuple):
    compatible: str
    bus: str
    settings: Settings  # its pins or address, and whatever differs from GLASS


class Backpack(NamedTuple):
    """A character display on an I2C expander. The pins are the expander's."""
    address: int
    rs: int
    rw: int | None
    e: int
    data: tuple[int, int, int, int]
    backlight: tuple[int, str] | None = None  # its pin, and the level that turns it on; "z" is not driven
    size: tuple[int, int] = (16, 2)


def on_5_volts(compatible: str, bus: str, pins: Settings) -> Board:
    return Board(compatible, bus, pins | {"supply_mv": 5000} | ON_5_VOLTS.get(compatible, {}))


ON_GPIOS = {"e": 21, "a0": 20, "d4": 6, "d5": 13, "d6": 19, "d7": 26}
ON_SPI = {"a0": 24, "reset": 25}
ON_I2C = {"addr": 0x3E}

# The board for each line in boards.md, wired as its maker or the manual says.
BOARDS = {
    "st7066u": Board("sitronix,st7066u", "6800", ON_GPIOS | {"split": 1}),
    "st7066u,display_height=2": Board("sitronix,st7066u", "6800", ON_GPIOS | {"height": 2}),
    "st7066u,display_width=20,display_height=4":
        Board("sitronix,st7066u", "6800", ON_GPIOS | {"width": 20, "height": 4}),
    **{f"aip31068{backlight}": Board("i-core,aip31068", "i2c", ON_I2C) for backlight in (
        "", ",rgb", ",rgb_addr=0x60", ",waveshare", ",grove-v5", ",dfrobot-2d", ",dfrobot-30", ",dfrobot-6b")},
    "st7032": Board("zettler,aqm1602", "i2c", ON_I2C),
    "st7032,aqm0802": Board("zettler,aqm0802", "i2c", ON_I2C),
    "st7032,supply_mv=5000": on_5_volts("zettler,aqm1602", "i2c", ON_I2C),
    "st7036,dogm081": Board("displayvisions,dogm081", "spi", ON_SPI),
    "st7036,dogm162": Board("displayvisions,dogm162", "spi", ON_SPI),
    "st7036": Board("displayvisions,dogm163", "spi", ON_SPI),
    "st7036,dogm081,supply_mv=5000": on_5_volts("displayvisions,dogm081", "spi", ON_SPI),
    "st7036,dogm162,supply_mv=5000": on_5_volts("displayvisions,dogm162", "spi", ON_SPI),
    "st7036,supply_mv=5000": on_5_volts("displayvisions,dogm163", "spi", ON_SPI),
    "st7036,dot3k": Board("pimoroni,display-o-tron", "spi", {"a0": 25}),
    "st7036,dothat": Board("pimoroni,display-o-tron", "spi", {"a0": 25, "reset": 12}),
    "st7567": Board("tianma,tm12864j1ccwgwa", "spi", ON_SPI),
    "st7567-i2c,i2c12864": Board("sitronix,st7567s-i2c12864", "i2c", {"addr": 0x3F}),
    "st7567,gfx-hat": Board("pimoroni,gfx-hat", "spi", {"a0": 6, "reset": 5}),
    **{f"st7567,{name}": Board(compatible, "spi", ON_SPI) for name, compatible in MONO_PRESETS.items()},
    "st7628": Board("tianma,tm9664a2kfwg", "spi", ON_SPI),
    "st7628,nokia1600": Board("nokia,1600-lcd", "spi3", {"reset": 25}),
}

ADAFRUIT_PLATE = Backpack(0x20, rs=15, rw=14, e=13, data=(12, 11, 10, 9))
BACKPACKS = {
    "st7066u-i2c": Backpack(0x27, rs=0, rw=1, e=2, data=(4, 5, 6, 7), backlight=(3, "z")),
    "st7066u-i2c,display_width=20,display_height=4":
        Backpack(0x27, rs=0, rw=1, e=2, data=(4, 5, 6, 7), backlight=(3, "z"), size=(20, 4)),
    "st7066u-i2c,lcm1602": Backpack(0x27, rs=0, rw=1, e=2, data=(4, 5, 6, 7), backlight=(3, "0")),
    "st7066u-i2c,mjkdz": Backpack(0x20, rs=6, rw=5, e=4, data=(0, 1, 2, 3), backlight=(7, "0")),
    "st7066u-i2c,mcp23008": Backpack(0x20, rs=1, rw=None, e=2, data=(3, 4, 5, 6), backlight=(7, "1")),
    "st7066u-i2c,adafruit-plate": ADAFRUIT_PLATE,
    "st7066u-i2c,adafruit-plate,pin_bl=5,bl_active_low": ADAFRUIT_PLATE,
}

# The properties that a preset changes in the device tree. None is a removal, and an ellipsis says that there is more.
Changes = dict[str | EllipsisType, str | EllipsisType | None]
ON_ANY_MONO_BUS: dict[str, Changes] = {name: {"compatible": compatible} for name, compatible in MONO_PRESETS.items()}
# By overlay, and then by preset.
PRESETS: dict[str, dict[str, Changes]] = {
    "st7066u-i2c": {
        "lcm1602": {"backlight-gpios": "gpio@27 3 1"},
        "mjkdz": {"backlight-gpios": "gpio@20 7 1", ...: ...},
        "mcp23008": {"gpio@20/compatible": "sitronix,lcd-mcp23008", "rw-gpios": None, ...: ...},
        "adafruit-plate": {"gpio@20/compatible": "sitronix,lcd-mcp23017", "backlight-gpios": None, ...: ...},
    },
    "aip31068": {
        name: {f"led-controller@{address}/compatible": f"sitronix,lcd-leds-{name}", ...: ...}
        for name, address in (("grove-v5", "30"), ("dfrobot-2d", "2d"), ("dfrobot-30", "30"), ("dfrobot-6b", "6b"),
                              ("waveshare", "6b"))
    },
    "st7032": {"aqm0802": {"compatible": "zettler,aqm0802"}},
    "st7036": {
        "dogm081": {"compatible": "displayvisions,dogm081"},
        "dogm162": {"compatible": "displayvisions,dogm162"},
        "dot3k": {"compatible": "pimoroni,display-o-tron", "dc-gpios": "25 0", "reset-gpios": None},
        "dothat": {"compatible": "pimoroni,display-o-tron", "dc-gpios": "25 0", "reset-gpios": "12 1"},
    },
    "st7567": {
        **ON_ANY_MONO_BUS,
        "gfx-hat": {"compatible": "pimoroni,gfx-hat", "dc-gpios": "6 0", "reset-gpios": "5 1",
                    "spi-max-frequency": "1000000"},
    },
    "st7567-i2c": {**ON_ANY_MONO_BUS, "i2c12864": {"compatible": "sitronix,st7567s-i2c12864"}},
    "st7567-parallel": ON_ANY_MONO_BUS,
    "st7628": {"nokia1600": {"compatible": "nokia,1600-lcd", "sitronix,three-wire": "", "dc-gpios": None}},
}
