# SPDX-License-Identifier: GPL-2.0-only
"""What each release offered works with today's drivers. The lists come from that release's own files."""
import io
import json
import os
import re
import struct
import sys

import pytest
from PIL import Image

from rig.booting.agent import SCRATCH, Call
from rig.building import debian, project
from rig.host import ROOT, run
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import parse
from support import released
from support.pi_os import STOCK, PiOS
from support.pictures import differs, noise_for, png, show_something
from support.released import FIRST, RELEASES, SECOND, THIRD
from support.setups import ALL_BUSES, COLOUR, MONO, backpack, text

each_release = pytest.mark.parametrize("commit", RELEASES)
# The value that the manual gives, or any that is in range.
WRITES = {"reinit": 1, "refresh": 7, "backlight": 0, "rom": "0b", "encoding": "raw", "contrast": 9, "invert": 1,
          "dither": 1, "idle": 1, "partial": "1 2", "shutdown": "keep", "glyphs": "0 040e0e0e1f000400",
          "replug_check": 0}
# What the releases give for the other files, for the three panels of the test.
READS = {"bus_type": ("gpio-4bit", "spi", "spi"), "columns": ("16",), "rows": ("2",), "console": (None, "0", "0"),
         "max_contrast": (None, "63", "127")}
COMMANDS = ["list", "--version", "-V", "--help", "-h", "-p lcd0 text -w a few words", "--panel st7567 text --wrap word",
            "-p spi0.0 text -m -n 1 -d 1 more than a row of this panel can hold", "-p /dev/lcd0 clear", "-p lcd0 test",
            "-p st7066u text --marquee --loops 1 --delay 1 -- -more than sixteen cells", "test -p st7567",
            "show --negative --no-dither picture.png", "screenshot --negative -", "contrast", "contrast 27",
            "contrast -d 1 sweep", "invert", "invert on", "invert off", "-p lcd0 backlight", "-p lcd0 backlight off",
            "-p st7567 backlight 50", "-p lcd0 backlight on", "doctor"]
MORE_COMMANDS = ["list --json", "-p desk text --row 1 --column 2 --width 9 --align right hi",
                 "-p desk clear --row 0 --col 1",
                 "-p lcd0 text -f < /dev/null", "-p lcd0 text --follow < /dev/null", "-p lcd0 bar 50",
                 "-p lcd0 text -s 2 12", "-p st7567 text --scale 2 --color black --background white hi",
                 "-p st7567 text --fit hi", "-p st7567 text --font /root/font.ttf --size 12 hi", "-p lcd0 run true",
                 "console", "console auto", "-p lcd0 serve /tmp/port & sleep 1; kill $!; wait $!"]
THIRD_COMMANDS = ["help", "help text", "-p desk text --for 1 Doorbell", "-p st7567 text --row 1 --for 1 Doorbell",
                  "-p st7567 show --row 1 --scale 2 --loops 1 --delay 1 picture.png", "-p st7567 bar --scale 2 40",
                  "-p st7567 clear --row 1 --scale 2", "-p st7567 screenshot -", "wiring st7567",
                  "-p desk serve --encoding rom /tmp/port & sleep 1; kill $!; wait $!", "doctor --report",
                  "setup --dry-run st7628,spi0-1,reset-gpio=22", "setup --yes --no-test st7066u-i2c",
                  "setup --yes --no-test --add st7628,spi0-1,reset-gpio=22", "setup --yes --remove"]
# Prints each public name of the package, with the named parameters of each function and method.
# One that takes only *args and **kwargs accepts any, and has None.
PYTHON_NAMES = """
import importlib, inspect, json, sys
sys.path.insert(0, sys.argv[1])
names = {}
def note(name, value):
    parameters = list(inspect.signature(value).parameters) if inspect.isfunction(value) else []
    named = [each for each in parameters if each not in ("args", "kwargs")]
    names[name] = None if parameters == ["self", "args", "kwargs"] else named
for module in map(importlib.import_module, sys.argv[2:]):
    for name, value in vars(module).items():
        if name in getattr(module, "__all__", ()) or name[0] != "_" and not inspect.ismodule(value) and (
                getattr(value, "__module__", module.__name__) == module.__name__):
            note(f"{module.__name__}.{name}", value)
            for member, each in inspect.getmembers(value) if inspect.isclass(value) else ():
                if member[0] != "_" or member.endswith("__") and inspect.isfunction(each):
                    note(f"{module.__name__}.{name}.{member}", each)
print(json.dumps(names))
"""
LATER_BUSES = {"mcp23008", "mcp23017", "aip31068", "st7032", "st7036", "st7567-3wire"}


def as_compiled_then(commit, line):
    name, comma, parameters = line.partition(",")
    return f"{released.tree(commit)}/dts/{name}.dtbo{comma}{parameters}"


def manuals_lines(commit):
    return sorted({line for path in released.tree(commit).glob("Documentation/*.md")
                   for line in re.findall(r"(?:^|\| `)dtoverlay=((?:st|aip)[^\s`]*)", path.read_text(), re.M)})


@pytest.mark.parametrize("commit, bus", [(commit, bus) for commit in RELEASES for bus in ALL_BUSES
                                         if commit != FIRST or bus not in LATER_BUSES])
def test_its_compiled_overlays(bench, commit, bus):
    line, wired = ALL_BUSES[bus]
    assert show_something(bench.add(as_compiled_then(commit, line), wired))()


@each_release
def test_its_compiled_pwm_backlight(bench, commit):
    bench.add(as_compiled_then(commit, "st7567,backlight-pwm"), MONO)
    assert bench.lines()[12] == "1"


@pytest.mark.parametrize("overlays", ["today's", "the release's"])
@pytest.mark.parametrize("bus, parameter, trigger, most", [("aip31068", ",rgb", "lcd-rgb-light", 255),
                                                           ("mcp23017", "", "lcd-plate-light", 1)])
def test_its_leds_and_keys(bench, overlays, bus, parameter, trigger, most):
    line, wired = ALL_BUSES[bus][0] + parameter, ALL_BUSES[bus][1]
    bench.add(line if overlays == "today's" else as_compiled_then(SECOND, line), wired)
    led = "/sys/class/leds/rgb:backlight"
    assert bench.names("/sys/class/leds") == [f"{colour}:backlight" for colour in ("blue", "green", "red", "rgb")]
    files = {"multi_index": "red green blue", "multi_intensity": f"{most} {most} {most}", "max_brightness": str(most),
             "brightness": str(most)}
    assert {name: bench.text(f"{led}/{name}") for name in files} == files
    assert f"[{trigger}]" in bench.text(f"{led}/trigger")

    bench.sh("lcdctl backlight --color red; sleep 0.1")
    assert bench.leds() == [0, 0, 255, 0] if parameter else bench.lines()[70:73] == "011"
    if not parameter:
        bench.sh("modprobe evdev")
        keys = bench.keep_open("/dev/input/event0", os.O_RDONLY)
        bench.control("host", pressed=1)
        event = bench.batch(Call("read", (keys, SCRATCH, 48), fetch=48))[0][1]
        assert struct.unpack_from("<16x2Hi", event) == (1, 0x13A, 1), "BTN_SELECT, which types nothing"


@pytest.mark.only_on("6.12")
@each_release
def test_its_parameters_and_lines_mean_the_same(commit):
    lines = manuals_lines(commit) + [f"{path.stem},{parameter}={'0x21' if parameter == 'addr' else '01'}"
                                     for path in released.tree(commit).glob("dts/*.dtbo")
                                     for parameter in parse(path.read_bytes()).at("__overrides__").properties]
    assert len(lines) > 200

    def meaning(line):
        overlay = mainboard.load(line)
        node = from_overlay.panel_node(overlay)[1]
        buses = {from_overlay.bus_of(fragment, 1) for fragment in overlay.root.children
                 if any("reg" in each.properties for each in fragment.walk())}
        return from_overlay.derive(overlay, 1), from_overlay.host(overlay, 1), buses, node.name, {
            name: value if not name.endswith(("gpios", "backlight", "phandle")) else node.cells(name)[1::3]
            for name, value in node.properties.items()}

    for line in lines:
        assert meaning(line) == meaning(as_compiled_then(commit, line)), line


@each_release
def test_its_sysfs_files(bench, commit):
    devices = (bench.add(*text(16, 2, "pin_bl=14")), bench.add("st7567", MONO),
               bench.add("st7628,spi0-1,reset-gpio=22", COLOUR.but(ce=1, reset=22)))
    reference = (released.tree(commit) / "Documentation/ABI/testing/sysfs-driver-sitronix-lcd").read_text()
    on_a_backpack = bench.add("st7066u-i2c", backpack())
    for names, description in re.findall(r"((?:What:.*/devices/.*\n)+)Description:(.*)", reference):
        chips = re.findall(r"ST7\w+", description.partition(". ")[0].partition(": ")[0])
        owners = [device for device in devices if not chips or device.panel.wiring.chip.upper() in chips]
        for name in re.findall(r"(\w+)\n", names):
            for device in {"backlight": owners[:1], "replug_check": [on_a_backpack]}.get(name, owners):
                if name in WRITES:
                    device[name] = WRITES[name]
                expected = WRITES[name] if name in WRITES else READS[name][devices.index(device)]
                assert name == "reinit" or device[name].split("\n")[0] == str(expected), name
    for counter in ("bus_bytes", "errors", "flushes", "recoveries", "updates"):
        assert devices[1].debugfs(counter).isdigit()


def install_lcdctl(bench, root):
    bench.put("/tmp/lcdctl", (project.lcdctl(root=root) / "usr/local/bin/lcdctl").read_bytes())


@pytest.mark.parametrize("program", ["today's", *RELEASES])
def test_its_lcdctl_commands(bench, program):
    lcd, mono = bench.add(*text(16, 2, "pin_bl=14,label=desk")), bench.add("st7567,backlight-pwm", MONO)
    if program != "today's":
        install_lcdctl(bench, released.tree(program))
    lcdctl = "lcdctl" if program == "today's" else "/tmp/lcdctl"
    bench.put("/root/picture.png", png(Image.new("RGB", (8, 8))))
    for command in COMMANDS:
        bench.sh(f"{lcdctl} {command}")

    bench.put("/root/picture.png", png(noise_for(mono)))
    bench.sh(f"{lcdctl} show --negative picture.png; {lcdctl} -p lcd0 text kept")
    assert not differs(mono.panel, noise_for(mono)) and lcd.rows() == ["kept", ""]


def test_the_second_releases_lcdctl_commands(bench):
    bench.add(*text(16, 2, "label=desk"))
    bench.add("st7567", MONO)
    font = next(debian.packages("arm64", "fonts-dejavu-core").rglob("DejaVuSans.ttf"))
    bench.put("/root/font.ttf", font.read_bytes())
    for command in MORE_COMMANDS:
        bench.sh(f"lcdctl {command}")


@pytest.fixture
def pi(bench):
    system = PiOS(bench)
    yield system
    system.close()


@pytest.mark.only_on("6.12")
def test_the_third_releases_lcdctl_commands(bench, pi):
    bench.add(*text(16, 2, "label=desk"))
    bench.add("st7567", MONO)
    bench.put("/root/picture.png", png(Image.new("RGB", (8, 8))))
    for command in THIRD_COMMANDS:
        assert "does not use" not in bench.sh(f"lcdctl {command}")


def test_the_third_releases_ioctls(bench):
    """Its lcdctl makes a notice with STLCD_IOC_EXCHANGE, and a screenshot with STLCD_FBIO_GET_GLASS."""
    lcd, mono = bench.add(*text(16, 2)), bench.add("st7567", MONO)
    install_lcdctl(bench, released.tree(THIRD))
    bench.sh("lcdctl -p lcd0 text before; /tmp/lcdctl -p lcd0 text --for 2 notice & sleep 1")
    assert lcd.rows() == ["notice", ""]
    bench.sleep(2)
    assert lcd.rows() == ["before", ""]

    mono.draw(noise_for(mono))
    bench.sh("/tmp/lcdctl -p st7567 screenshot --negative /tmp/shot.png")
    assert not differs(mono.panel, Image.open(io.BytesIO(bench.read("/tmp/shot.png"))).convert("RGB"))


@pytest.mark.only_on("6.12")
def test_the_block_that_the_third_releases_setup_wrote(bench, pi):
    install_lcdctl(bench, released.tree(THIRD))
    lines = ["st7066u-i2c,addr=0x3f,display_width=20,display_height=4,rom=a02,shutdown=keep,label=desk,banner=Hello",
             "st7567,rotate=180"]
    configs = []
    for programs in (("/tmp/lcdctl", "/tmp/lcdctl"), ("/tmp/lcdctl", "lcdctl"), ("lcdctl", "lcdctl")):
        for program, line in zip(programs, lines):
            bench.sh(f"{program} setup --yes --no-test --add {line}")
        configs.append(pi.config)
        bench.sh("lcdctl setup --yes --remove")
        assert pi.config == STOCK
    assert len(set(configs)) == 1 and "\ndtparam=" in configs[0], "the long line is continued"


@pytest.mark.only_on("6.12")
def test_the_third_releases_python_names():
    modules = ["sitronix_lcd", *(f"sitronix_lcd.{name}" for name in ("adafruit", "rplcd", "smbus"))]
    now, then = (json.loads(run([sys.executable, "-c", PYTHON_NAMES, root / "tools/python", *modules]))
                 for root in (ROOT, released.tree(THIRD)))
    assert then["sitronix_lcd.rplcd.CharLCD.write_string"] and "sitronix_lcd.Panel.close" in then
    assert not {name: parameters for name, parameters in then.items()
                if name not in now or parameters and now[name] is not None
                and now[name][:len(parameters)] != parameters}


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("commit, count, commands", [(FIRST, 19, COMMANDS), (SECOND, 36, COMMANDS + MORE_COMMANDS),
                                                     (THIRD, 30, COMMANDS + MORE_COMMANDS + THIRD_COMMANDS)])
def test_those_commands_have_each_of_its_options(commit, count, commands):
    source = "".join(path.read_text() for name in ("main.c", "options.c", "command.h", "commands/*.c")
                     for path in released.tree(commit).glob(f"tools/lcdctl/{name}"))
    # An array of plain strings has "= " or "[])" before its brace.
    options = re.findall(r"(?<!= )(?<!\[\]\))\{ (?:'\w', |0, )?\"([a-z-]+)\", ", source)
    assert len(options) == count and not {*options} - {*re.findall(r"[a-z][a-z-]*", " ".join(commands))}


@pytest.mark.parametrize("commit", [SECOND, THIRD])
def test_its_json(bench, commit):
    bench.add("st7066u-i2c,label=desk", backpack())
    bench.add("st7567", MONO)
    install_lcdctl(bench, released.tree(commit))
    now, then = (json.loads(bench.sh(f"{program} list --json")) for program in ("lcdctl", "/tmp/lcdctl"))
    assert len(now) == 2 and all(old.items() <= new.items() for old, new in zip(then, now, strict=True))
    assert then[0] == {"chip": "st7066u", "kind": "character", "node": "/dev/lcd0", "bus": "gpio-4bit",
                       "driver": "st7066u", "device": "st7066u-i2c@27", "label": "desk", "width": 16, "height": 2,
                       "sysfs": "/sys/bus/platform/devices/st7066u-i2c@27", "columns": 16, "rows": 2}
