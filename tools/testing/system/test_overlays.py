# SPDX-License-Identifier: GPL-2.0-only
"""Each parameter changes the tree as dts/README says, and the documents agree with the overlays."""
import re
import shutil
import subprocess

import pytest

from rig.host import ROOT
from rig.wiring import mainboard
from rig.wiring.devicetree import parse
from rig.wiring.known_boards import GLASS, PRESETS

pytestmark = pytest.mark.only_on("6.12")
OVERLAYS = sorted(path.name.removesuffix("-overlay.dts") for path in ROOT.glob("dts/*-overlay.dts"))
PHANDLE_STRIDES = {"pwms": 4, "backlight": 1, "pinctrl-0": 1, "leds": 1}


def describe(root):
    """Every property that the board lacks or has otherwise, with phandles as node names."""
    names = {node.cell("phandle"): node.name for node in root.walk()}
    found = {}

    def visit(node, base, path):
        is_panel = set(node.strings("compatible") if "compatible" in node.properties else ()) & set(GLASS)
        for name, value in node.properties.items():
            if name == "phandle" or (base and base.properties.get(name) == value):
                continue
            if name in ("compatible", "status", "sitronix,rom", "sitronix,banner", "pinctrl-names", "label",
                        "sitronix,shutdown", "firmware-name", "sitronix,chip", "sitronix,light-trigger", "function",
                        "linux,default-trigger", "default-state"):
                words = node.strings(name)
            else:
                stride = 3 if name.endswith("gpios") else PHANDLE_STRIDES.get(name)
                words = [names[cell] if stride and not at % stride else cell
                         for at, cell in enumerate(node.cells(name))]
            found[name if is_panel else f"{node.name}/{name}"] = " ".join(map(str, words)).replace("header-gpio ", "")
        if is_panel:
            found["path"] = path
        for child in node.children:
            if child.name != "__symbols__":
                visit(child, base and base.child(child.name), f"{path}/{child.name}")

    visit(root, mainboard.base(), "")
    return found


def tree(*lines):
    return describe(parse(mainboard.merged([mainboard.load(line).blob() for line in lines])))


def with_pin(pins, index, pin=14, flags=0, chip=""):
    return " ".join(f"{chip}{pin if at == index else each} {flags}" for at, each in enumerate(pins))


FOUR, EIGHT, BUS = [6, 13, 19, 26], [4, 17, 27, 5, 6, 13, 19, 26], [4, 5, 9, 16, 17, 18, 22, 23]
LIGHT, PINS = "lcd-pwm-backlight@0", "lcd-backlight-pins@0"
# For each kind of overlay: parameters, and what the last of them changes. None is removal.
PWM = {
    "backlight-pwm": {"backlight": LIGHT, f"{LIGHT}/pwms": "header-pwm 0 200000 0", f"{PINS}/brcm,pins": "12",
                      f"{PINS}/brcm,function": "4", "header-pwm/status": "okay", f"{LIGHT}/pinctrl-0": PINS,
                      ...: ...},
    "backlight-pwm,backlight-pwm-chan=1": {"lcd-pwm-backlight@1/pwms": "header-pwm 1 200000 0", ...: ...},
    "backlight-pwm,backlight-pwm-gpio=18": {f"{PINS}/brcm,pins": "18"},
    "backlight-pwm,backlight-pwm-func=2": {f"{PINS}/brcm,function": "2"},
    "backlight-pwm,backlight-def-brightness=9": {f"{LIGHT}/default-brightness-level": "9"},
}
PANEL = {"refresh=9": {"sitronix,refresh-sec": "9"}, "label=desk": {"label": "desk"},
         "shutdown=keep": {"sitronix,shutdown": "keep"}}
CHARACTER = PANEL | {
    "display_width=20": {"display-width-chars": "20"}, "display_height=4": {"display-height-chars": "4"},
    "rom=0b": {"sitronix,rom": "0b"},
    "banner=Hi": {"sitronix,banner": "Hi"}, "banner=off": {"sitronix,banner": ""},
    "exec_us=99": {"sitronix,exec-time-us": "99"},
}
ST7066U = CHARACTER | {"linear": {"sitronix,linear": ""}, "font5x11": {"sitronix,font-5x11": ""},
                       "read": {"sitronix,read-enable": ""}}
ST703X = CHARACTER | PWM | {"contrast=9": {"sitronix,contrast": "9"}, "pin_bl=14": {"backlight-gpios": "14 0"},
                            "supply_mv=5000": {"sitronix,supply-millivolt": "5000"},
                            "reset-gpio=14": {"reset-gpios": "14 1"}, "slots=6": {"sitronix,glyph-slots": "6"}}
GRAPHIC = PWM | PANEL | {
    "backlight-gpio=14": {"backlight": "lcd-backlight@e", "lcd-backlight@e/gpios": "14 0",
                          "lcd-backlight@e/compatible": "gpio-backlight"},
    **{f"{name}=9": {f"sitronix,{name}": "9"} for name in ("width", "height", "x-offset", "y-offset", "contrast")},
    **{name: {f"sitronix,{name}": ""} for name in ("mirror-x", "mirror-y", "invert", "console")},
    "invert,invert=off": {"sitronix,invert": None},
    "width-mm=9": {"width-mm": "9"}, "height-mm=9": {"height-mm": "9"}, "rotate=90": {"rotation": "90"},
    "reset-gpio=14": {"reset-gpios": "14 1"},
}
SPI = {
    "spi0-1,spi0-0": {"path": "/header-spi0/display@0", "reg": "0", "spidev@0/status": "disabled",
                      "spidev@1/status": None},
    "spi0-1": {"path": "/header-spi0/display@1", "reg": "1", "spidev@0/status": None, "spidev@1/status": "disabled"},
    **{f"spi1-{ce}": {"path": f"/header-spi1/display@{ce}", "header-spi0/status": None, "header-spi1/status": "okay",
                      **({"reg": str(ce), "spidev@0/status": None, f"spidev@{ce}/status": "disabled"} if ce else {})}
       for ce in range(3)},
    **{f"spi{host}-{ce}": {"path": f"/header-spi{host}/display@{ce}", f"header-spi{host}/status": "okay", ...: ...}
       for host in range(2, 7) for ce in range(3 if host == 2 else 2)},
    "no-reset": {"reset-gpios": None}, "speed=500": {"spi-max-frequency": "500"}, "dc-gpio=14": {"dc-gpios": "14 0"},
}
ON_I2C0 = {"header-i2c0/status": "okay", "header-i2c/status": None, ...: ...}
# The simulated board has no I2C2 to I2C6, so those are only seen to ask for their aliases.
FURTHER_I2C = [f"i2c{number}" for number in range(2, 7)]
I2C = {"i2c0": ON_I2C0 | {"i2c0if/status": "okay", "i2c0mux/status": "okay"}, "i2c_csi_dsi": ON_I2C0,
       "i2c-path=/header-i2c0": ON_I2C0, "i2c0,i2c1": {"header-i2c/status": "okay", ...: ...},
       **dict.fromkeys(FURTHER_I2C)}
PARALLEL = {
    "6800": {"wr-gpios": None, "rd-gpios": None, "rw-gpios": "27 0", "enable-gpios": "7 0"},
    **{f"d{bit}-gpio=14": {"data-gpios": with_pin(BUS, bit)} for bit in range(8)},
    "cs-gpio=14": {"cs-gpios": "14 1", "path": "/display@e"}, "dc-gpio=14": {"dc-gpios": "14 0"},
    "wr-gpio=14": {"wr-gpios": "14 1"}, "rd-gpio=14": {"rd-gpios": "14 1"},
    "6800,rw-gpio=14": {"rw-gpios": "14 0"}, "6800,enable-gpio=14": {"enable-gpios": "14 0"},
    "read": {"sitronix,read-enable": ""},
}
ST7567 = GRAPHIC | {
    "chip=uc1701": {"sitronix,chip": "uc1701"}, "bpp=1": {"sitronix,bits-per-pixel": "1"},
    "drm": {"sitronix,drm": ""}, "dogm128,generic": {"compatible": "sitronix,st7567-fb"},
    **{f"{name}=7": {f"sitronix,{name}": "7"} for name in ("bias", "ratio", "booster", "duty")},
}
ST7628 = GRAPHIC | {
    "generic": {"compatible": "sitronix,st7628"}, "bgr": {"sitronix,bgr": ""},
    "vop_mv=9500": {"sitronix,vop-millivolt": "9500"}, "hw-scroll": {"sitronix,hardware-scroll": ""},
    "bias=7": {"sitronix,bias": "7"}, "booster=7": {"sitronix,booster": "7"},
    "init=00:000109": {"sitronix,init-sequence": "265"}, "firmware=a.bin": {"firmware-name": "a.bin"},
}
SN3218 = {"rgb": {"led-controller@54/compatible": "si-en,sn3218", "header-i2c/status": "okay", ...: ...}}
WITHOUT_PRESETS = {
    "st7066u": ST7066U | PWM | {
        "8bit": {"data-gpios": with_pin(EIGHT, None)},
        **{f"8bit,pin_d{bit}=14": {"data-gpios": with_pin(EIGHT, bit)} for bit in range(8)},
        **{f"pin_d{4 + at}=14": {"data-gpios": with_pin(FOUR, at)} for at in range(4)},
        "pin_en=14": {"enable-gpios": "14 0", "path": "/st7066u@e"}, "pin_en2=14": {"enable-gpios": "21 0 14 0"},
        "pin_en2=12,pin_en=14": {"enable-gpios": "14 0 12 0", "path": "/st7066u@e"},
        "pin_rs=14": {"rs-gpios": "14 0"}, "pin_rw=14": {"rw-gpios": "14 0"}, "pin_bl=14": {"backlight-gpios": "14 0"}},
    "aip31068": CHARACTER | I2C | {
        "addr=0x3c": {"reg": "60", "path": "/header-i2c/display@3c"},
        "rgb": {"led-controller@62/compatible": "sitronix,lcd-leds-pca9633", "sitronix,light-trigger": "lcd-rgb-light",
                ...: ...},
        "rgb_addr=0x60": {"led-controller@60/reg": "96", ...: ...}},
    "st7032": ST703X | I2C | {"addr=0x3c": {"reg": "60", "path": "/header-i2c/display@3c"}},
    "st7036": ST703X | SPI | SN3218 | {
        "dot3k,rgb": {"lcd-rgb-light/leds": " ".join(f"led@{reg}" for reg in range(1, 10)), ...: ...}},
    "st7066u-i2c": ST7066U | I2C | {
        "bl_active_low": {"backlight-gpios": "gpio@27 3 1"},
        "replug_check=off": {"sitronix,no-replug-check": ""},
        "adafruit-plate,keyboard": {"lcd-plate-keys/sitronix,keyboard": ""},
        "addr=0x3f": {"gpio@3f/reg": "63", "path": "/header-i2c/gpio@3f/st7066u-i2c@3f",
                      "rs-gpios": "gpio@3f 0 0", ...: ...},
        **{f"pin_d{4 + at}=1": {"data-gpios": with_pin([4, 5, 6, 7], at, 1, chip="gpio@27 ")} for at in range(4)},
        **{f"pin_{pin}=7": {f"{name}-gpios": "gpio@27 7 0"}
           for pin, name in (("en", "enable"), ("rs", "rs"), ("rw", "rw"), ("bl", "backlight"))},
        "pin_en2=1": {"enable-gpios": "gpio@27 2 0 gpio@27 1 0", "rw-gpios": None}},
    "st7567": ST7567 | SPI | SN3218 | {
        "3wire": {"sitronix,three-wire": "", "dc-gpios": None},
        "self-reset": {"sitronix,self-reset": "", "reset-gpios": None}},
    "st7567-parallel": ST7567 | PARALLEL,
    "st7567-i2c": ST7567 | I2C | {"addr=0x3c": {"reg": "60", "path": "/header-i2c/display@3c"}},
    "st7628": ST7628 | SPI | {"3wire": {"sitronix,three-wire": "", "dc-gpios": None}},
    "st7628-parallel": ST7628 | PARALLEL,
}
CHANGES = {overlay: changes | PRESETS.get(overlay, {}) for overlay, changes in WITHOUT_PRESETS.items()}


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_each_parameter(overlay):
    tested = {parameters.split(",")[-1].split("=")[0] for parameters in CHANGES[overlay]}
    assert tested == set(parse((mainboard.compiled_overlays() / f"{overlay}.dtbo").read_bytes())
                         .at("__overrides__").properties)

    for parameters, expected in CHANGES[overlay].items():
        line = f"{overlay},{parameters}"
        if parameters in FURTHER_I2C:
            assert [parameters] in [fragment.strings("target-path") for fragment in mainboard.load(line).root.children]
            continue
        before, after = tree(line.rsplit(",", 1)[0]), tree(line)
        changed = {key: after.get(key) for key in before | after if before.get(key) != after.get(key)}
        # An ellipsis says that there is more.
        if ... in expected:
            changed = {key: changed.get(key, ...) for key in expected}
        assert changed == expected, line


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_the_readme_lists_the_same_parameters(overlay):
    entry = re.search(rf"^Name:   {overlay}\n.*?^Params: (.*?)\n\n\n", (ROOT / "dts/README").read_text() + "\n\n",
                      re.M | re.S)[1]
    listed = re.findall(r"^ {8}(\S+)", " " * 8 + entry, re.M)
    assert sorted(listed) == sorted({parameters.split(",")[-1].split("=")[0] for parameters in CHANGES[overlay]})


def test_the_overlays_use_only_labels_that_every_pi_has():
    for path in mainboard.compiled_overlays().glob("*.dtbo"):
        root = parse(path.read_bytes())
        assert root.strings("compatible") == ["brcm,bcm2835"]
        assert set(root.at("__fixups__").properties) <= {"gpio", "pwm", "i2c_arm", "i2c0", "i2c0if", "i2c0mux",
                                                         "i2c_csi_dsi"}


@pytest.mark.parametrize("line", ["st7066u,8bit", "st7567", "st7628", "st7567-parallel", "st7628-parallel,6800"])
def test_no_default_pin_is_used_twice(line):
    found = tree(f"{line},backlight-pwm")
    pins = [pin for name, value in found.items() if name.endswith(("gpios", "brcm,pins")) for pin in value.split()[::2]]
    assert "12" in pins and len(set(pins)) == len(pins) > 2


def test_every_documented_line_fits_and_loads():
    lines = [line for path in (ROOT / "README.md", *ROOT.glob("Documentation/*.md"))
             for line in re.findall(r"^dtoverlay=(?:st|aip)\S*", path.read_text(), re.M)]
    assert len(lines) > 10
    for line in lines:
        assert len(line) <= 98 and tree(line.removeprefix("dtoverlay="))["path"]


if shutil.which("dtmerge"):
    @pytest.mark.parametrize("overlay", OVERLAYS)
    def test_the_pis_dtmerge_agrees(tmp_path, overlay):
        for parameters in CHANGES[overlay].keys() - FURTHER_I2C:
            subprocess.run(["dtmerge", mainboard.base_blob(), tmp_path / "merged.dtb",
                            mainboard.compiled_overlays() / f"{overlay}.dtbo", *parameters.split(",")], check=True)
            assert describe(parse((tmp_path / "merged.dtb").read_bytes())) == tree(f"{overlay},{parameters}")
