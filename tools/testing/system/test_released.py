# SPDX-License-Identifier: GPL-2.0-only
"""What the first release offered works with today's drivers. The lists come from that release's own files."""
import re

import pytest
from PIL import Image

from rig import board, build, wiring
from rig.devicetree import parse
from support import released
from support.pictures import differs, noise_for, png, show_something
from support.wirings import ALL_BUSES, COLOUR, MONO, text

# The value that the manual gives, or any that is in range.
WRITES = {"reinit": 1, "refresh": 0, "backlight": 0, "rom": "0b", "encoding": "raw", "contrast": 9, "invert": 1,
          "dither": 1, "idle": 1, "partial": "1 2"}
COMMANDS = ["list", "--version", "-V", "--help", "-h", "-p lcd0 text -w a few words", "--panel st7567 text --wrap word",
            "-p spi0.0 text -m -n 1 -d 1 more than a row of this panel can hold", "-p /dev/lcd0 clear", "-p lcd0 test",
            "-p st7066u text --marquee --loops 1 --delay 1 -- -more than sixteen cells", "test -p st7567",
            "show --negative --no-dither picture.png", "screenshot --negative -", "contrast", "contrast 27",
            "contrast -d 1 sweep", "invert", "invert on", "invert off", "-p lcd0 backlight", "-p lcd0 backlight off",
            "-p st7567 backlight 50", "-p lcd0 backlight on", "doctor"]
LATER_BUSES = {"mcp23008", "mcp23017", "aip31068", "st7032", "st7036", "st7567-3wire"}


def as_compiled_then(line):
    name, comma, parameters = line.partition(",")
    return f"{released.tree()}/dts/{name}.dtbo{comma}{parameters}"


def manuals_lines():
    return sorted({line for path in released.tree().glob("Documentation/*.md")
                   for line in re.findall(r"^dtoverlay=(st\S*)", path.read_text(), re.M)})


@pytest.mark.parametrize("bus", [bus for bus in ALL_BUSES if bus not in LATER_BUSES])
def test_its_compiled_overlays(bench, bus):
    line, wired = ALL_BUSES[bus]
    assert show_something(bench.add(as_compiled_then(line), wired))()


def test_its_compiled_pwm_backlight(bench):
    bench.add(as_compiled_then("st7567,backlight-pwm"), MONO)
    assert bench.lines()[12] == "1"


@pytest.mark.only_on("6.12")
def test_its_parameters_and_lines_mean_the_same():
    lines = manuals_lines() + [f"{path.stem},{parameter}=1" for path in released.tree().glob("dts/*.dtbo")
                               for parameter in parse(path.read_bytes()).at("__overrides__").properties]
    assert len(lines) > 200

    def meaning(line):
        overlay = board.load(line)
        node = wiring.panel_node(overlay)[1]
        return wiring.derive(overlay, 1), node.name, {
            name: value if not name.endswith(("gpios", "backlight", "phandle")) else node.cells(name)[1::3]
            for name, value in node.properties.items()}

    for line in lines:
        assert meaning(line) == meaning(as_compiled_then(line)), line


def test_its_sysfs_files(bench):
    devices = (bench.add(*text(16, 2, "pin_bl=14")), bench.add("st7567", MONO),
               bench.add("st7628,spi0-1,reset-gpio=22", COLOUR.but(ce=1, reset=22)))
    reference = (released.tree() / "Documentation/ABI/testing/sysfs-driver-sitronix-lcd").read_text()
    for names, description in re.findall(r"((?:What:.*/devices/.*\n)+)Description:(.*)", reference):
        owners = [device for device in devices
                  if "ST7" not in description or device.panel.wiring.chip.upper() in description]
        for name in re.findall(r"(\w+)\n", names):
            for device in owners[:1] if name == "backlight" else owners:
                if name in WRITES:
                    device[name] = WRITES[name]
                assert name == "reinit" or device[name] == str(WRITES.get(name, device[name] or None))
    for counter in ("bus_bytes", "errors", "flushes", "recoveries", "updates"):
        assert devices[1].debugfs(counter).isdigit()


@pytest.mark.parametrize("program", ["today's", "the release's"])
def test_its_lcdctl_commands(bench, program):
    lcd, mono = bench.add(*text(16, 2, "pin_bl=14")), bench.add("st7567,backlight-pwm", MONO)
    tree = build.lcdctl() if program == "today's" else build.lcdctl(root=released.tree())
    bench.put("/tmp/lcdctl", (tree / "usr/local/bin/lcdctl").read_bytes())
    bench.put("/root/picture.png", png(Image.new("RGB", (8, 8))))
    options = re.findall(r'\{ "([a-z-]+)", ', (released.tree() / "tools/lcdctl/main.c").read_text())
    assert len(options) == 19 and all(re.search(rf"\b{option}\b", " ".join(COMMANDS)) for option in options)
    for command in COMMANDS:
        bench.sh(f"/tmp/lcdctl {command}")

    bench.put("/root/picture.png", png(noise_for(mono)))
    bench.sh("/tmp/lcdctl show --negative picture.png; /tmp/lcdctl -p lcd0 text kept")
    assert not differs(mono.panel, noise_for(mono)) and lcd.rows() == ["kept", ""]
