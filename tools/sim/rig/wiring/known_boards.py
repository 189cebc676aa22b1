# SPDX-License-Identifier: GPL-2.0-only
"""The glass of each known board, by its compatible. None of this comes from the drivers.

It is from the board's spec where there is one. Otherwise it is the bonding under which another
library's bytes for a lopsided picture showed that picture, and the voltage that those bytes gave.
boards.md names each library.
"""
Settings = dict[str, int]

ST7567A, ST7567S, ST7565R, ST7565P, UC1701 = range(1, 6)
AIP31068, ST7032, ST7036 = range(1, 4)
MONO_CHIPS = {"st7567": 0, "st7567a": ST7567A, "st7567s": ST7567S, "st7565r": ST7565R, "st7565p": ST7565P,
              "uc1701": UC1701}
ROMS = {"0a": 0, "0b": 1, "a02": 2, "cyrillic": 3, "ascii": 4, "katakana": 5}
PCA9633, SN3218, SN3193, SGM31323, DFROBOT_2D = range(1, 6)
# By the end of the compatible of a backlight's chip.
LED_CHIPS = {"pca9633": PCA9633, "sn3218": SN3218, "leds-grove-v5": SGM31323, "leds-dfrobot-30": SGM31323,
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

    "sitronix,st7628": TIANMA_COLOUR,
    "tianma,tm9664a2kfwg": TIANMA_COLOUR,
}

# What differs on a supply of 5 V. No library confirms the ST7032's, which is taken to need what it does on 3.3 V.
ON_5_VOLTS: dict[str, Settings] = {
    "displayvisions,dogm081": {"bias": 4, **around(4200)},
    "displayvisions,dogm162": {"bias": 4, **around(4500)},
    "displayvisions,dogm163": {"bias": 4, **around(4800)},
}
