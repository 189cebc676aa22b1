# SPDX-License-Identifier: GPL-2.0-only
"""Debian's userspace drivers and the Python package, in programs that stay running and show what they are told.

Each takes its orders from a pipe. It gives a function from a screen's number to the calls that show it.
"""
import contextlib

from rig.booting.agent import write
from rig.building import debian
from rig.wiring.devicetree import Node

from .bench import POWER_ON_SECONDS
from .lcdctl import running

# The lean kernel that has sockets, spidev and all of the kernel's own peers.
KERNEL = "7"
LCDPROC = "lcdproc cme- libconfig-model-lcdproc-perl- udev- adduser- debconf- ucf-".split()
START_SECONDS = 20
LCDD = """
[server]
Driver=hd44780
DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/
Heartbeat=off
ServerScreen=no
User=root
[hd44780]
Device=/dev/i2c-1
Size={size}
DelayBus=false
Backlight=yes
"""
CONNECTIONS = {
    "backpack": "ConnectionType=i2c\nPort=0x27\nBacklightInvert=yes\n" + "".join(
        f"i2c_line_{name}={1 << pin}\n" for pin, name in enumerate("RS RW EN BL D4 D5 D6 D7".split())),
    "mcp23017": "ConnectionType=piplate\nPort=0x20\n",
}
# A Python program is the code that opens the display, and the code that shows "screen" on it.
LUMA_TEXT = """
from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780
lcd = hd44780(pcf8574(port=1, address=0x27, pulse_time=0), width={columns}, height={rows})
lcd.persist = True
""", "lcd.text = screen"
# luma.lcd asks for RPi.GPIO, which needs a real Pi. These are the same calls on the kernel's GPIO device.
LUMA_MONO = """
import fcntl, os, struct
from luma.core.interface.serial import spi
from luma.lcd.device import st7567

class Gpio:
    LOW, HIGH, OUT, lines = 0, 1, 8, {{}}

    def setup(self, pin, flags):
        request = bytearray(struct.pack("<I284xQ264xI28x", pin, flags, 1))
        (name,) = (name for name in os.listdir("/sys/bus/platform/devices/header-gpio") if "gpiochip" in name)
        fcntl.ioctl(open("/dev/" + name), 0xC250B407, request)
        self.lines[pin] = struct.unpack_from("<i", request, 588)[0]

    def output(self, pin, level):
        fcntl.ioctl(self.lines[pin], 0xC010B40F, struct.pack("<2Q", level, 1))

    def cleanup(self, pins=None):
        pass

lcd = st7567(spi(gpio=Gpio(), gpio_DC={dc}, gpio_RST={reset}), gpio=Gpio())
lcd.persist = True
""", "lcd.display(screen)"
OPEN_PANEL = "from sitronix_lcd import Panel\nlcd = Panel()"
PACKAGE_TEXT = {
    "Panel": (OPEN_PANEL, "lcd.write(screen)"),
    "RPLCD class": ("from sitronix_lcd.rplcd import CharLCD\nlcd = CharLCD('PCF8574', 0x27)",
                    r"lcd.home(); lcd.write_string(screen.replace('\n', '\r\n'))")}
PACKAGE_MONO = OPEN_PANEL, "lcd.show(screen)"
SERVER = """
{start}
screens = {screens}
for line in open("pipe"):
    screen = screens[int(line)]
    {show}
"""


def files():
    return {"": debian.packages("arm64", *LCDPROC, "lcdproc-extra-drivers", "python3-luma.lcd", "python3-spidev",
                                closure=True)}


@contextlib.contextmanager
def _program(guest, command):
    guest.sh("rm -f pipe log; mkfifo pipe")
    pipe = guest.keep_open("/root/pipe")
    with running(guest, command, START_SECONDS):
        yield pipe


def switch_on_i2c(guest, connection="backpack"):
    guest.control("host", expanders=0xFF, mcp23017=connection == "mcp23017")
    guest.add_node("i2c1", Node("", {"status": b"okay\0"}))
    guest.sh("modprobe i2c-dev")
    guest.sleep(POWER_ON_SECONDS)


@contextlib.contextmanager
def lcdproc(guest, panel, screens, connection="backpack"):
    switch_on_i2c(guest, connection)
    guest.sh("ifconfig lo up")
    guest.put("/root/LCDd.conf", LCDD.format(size=f"{len(screens[0][0])}x{len(screens[0])}") + CONNECTIONS[connection])
    with _program(guest, "LCDd -f -c LCDd.conf & sleep 5; nc 127.0.0.1 13666 <pipe >/dev/null") as pipe:
        guest.batch(write(pipe, ("hello\nscreen_add s\n" + "".join(
            f"widget_add s {row} string\n" for row in range(len(screens[0])))).encode()))

        def show(number, shown=None):
            """Leaves out the rows that are on the screen already, if it is told what that shows."""
            orders = "".join(f'widget_set s {row} 1 {row + 1} "{line}"\n' for row, line in enumerate(screens[number])
                             if not shown or shown[row] != line)
            return [write(pipe, orders.encode())] if orders else []

        yield show


@contextlib.contextmanager
def _python(guest, program, screens, options=""):
    guest.put("/root/peer.py", SERVER.format(start=program[0], screens=screens, show=program[1]))
    with _program(guest, f"exec python3 {options} peer.py") as pipe:
        assert not guest.text("/root/log"), guest.text("/root/log")
        yield lambda number: [write(pipe, b"%d\n" % number)]


def python_text(guest, program, screens, options=""):
    return _python(guest, program, ["\n".join(rows) for rows in screens], options)


def python_pictures(guest, program, pictures):
    for number, picture in enumerate(pictures):
        guest.put(f"/root/{number}.bits", picture.convert("1").tobytes())
    return _python(guest, ("from PIL import Image\n" + program[0], program[1]),
                   f"[Image.frombytes('1', {pictures[0].size}, open(f'{{number}}.bits', 'rb').read()) "
                   f"for number in range({len(pictures)})]")


def luma_text_program(guest, panel):
    switch_on_i2c(guest)
    settings = panel.wiring.settings
    return LUMA_TEXT[0].format(columns=settings["width"], rows=settings["height"]), LUMA_TEXT[1]


def luma_mono_program(guest, panel):
    guest.add_node("spi0", Node("", {"status": b"okay\0", "#address-cells": b"\0\0\0\1", "#size-cells": bytes(4)}, [
        Node("peer@0", {"compatible": b"rohm,dh2228fv\0", "reg": bytes(4),
                        "spi-max-frequency": (8000000).to_bytes(4, "big")})]))
    guest.sh("modprobe spidev")
    guest.sleep(POWER_ON_SECONDS)
    settings = panel.wiring.settings
    return LUMA_MONO[0].format(dc=settings["a0"], reset=settings["reset"]), LUMA_MONO[1]


def luma_text(guest, panel, screens):
    return python_text(guest, luma_text_program(guest, panel), screens)


def luma_mono(guest, panel, pictures):
    return python_pictures(guest, luma_mono_program(guest, panel), pictures)
