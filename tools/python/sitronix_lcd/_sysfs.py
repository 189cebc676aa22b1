# SPDX-License-Identifier: GPL-2.0-only
"""Finding displays in sysfs, and using their files."""
from __future__ import annotations

import errno
import os
import stat

from ._errors import DisplayError

BUS_ERRORS = (errno.EIO, errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT)
# A GPIO in the device tree is three numbers: the chip, the line and the flags.
GPIO_CELLS = 3
# The numbers of GPIO 0 to 27 on the Pi's header.
PHYSICAL_PINS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22,
                 37, 13)
# A backpack that was added without a device tree has these pins too.
USUAL_BACKPACK = {"rs": [0], "rw": [1], "enable": [2], "backlight": [3], "data": [4, 5, 6, 7]}


def names(folder: str) -> list[str]:
    try:
        return sorted(os.listdir(folder))
    except (FileNotFoundError, NotADirectoryError):
        return []


def read_bytes(path: str) -> bytes:
    """A file that does not exist reads as empty."""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except (FileNotFoundError, NotADirectoryError):
        return b""


def read(path: str) -> str:
    return read_bytes(path).decode(errors="replace").rstrip("\0\n")


def open_file(path: str, flags: int, group: str = "video") -> int:
    try:
        return os.open(path, flags)
    except PermissionError:
        raise DisplayError(f"{path}: permission denied. Run 'sudo adduser $USER {group}', "
                           "then log in again.") from None
    except FileNotFoundError:
        raise DisplayError(f"{path} does not exist. Run 'sudo lcdctl doctor' to find out why. "
                           f"A container needs the option '--device {path}'.") from None


def write(path: str, value: object) -> None:
    """After a bus error the driver keeps the value and sends it later, so that is not a failure here."""
    fd = open_file(path, os.O_WRONLY)
    try:
        os.write(fd, str(value).encode())
    except OSError as error:
        if error.errno not in BUS_ERRORS:
            raise
    finally:
        os.close(fd)


class Device:
    """A display that has a driver."""

    def __init__(self, class_folder: str) -> None:
        self.class_folder = class_folder
        self.node = "/dev/" + os.path.basename(class_folder)
        self.is_graphic = self.node.startswith("/dev/fb")
        self.path = os.path.realpath(f"{class_folder}/device")
        self.name = os.path.basename(self.path)
        self.label = self.read("of_node/label") or None
        self.chip = os.path.basename(os.path.realpath(f"{self.path}/driver")).removesuffix("-fb")
        self._has_tree = os.path.exists(f"{self.path}/of_node")
        self._gpios: dict[str, list[int]] = {}

    def is_bound(self) -> bool:
        return os.path.exists(f"{self.path}/bus_type")

    def _require_driver(self) -> None:
        if not self.is_bound():
            raise DisplayError(f"The display {self.name} has lost its driver. Run 'sudo lcdctl doctor' to see why.")

    def has(self, name: str) -> bool:
        self._require_driver()
        return os.path.exists(f"{self.path}/{name}")

    def read(self, name: str) -> str:
        return read(f"{self.path}/{name}")

    def write(self, name: str, value: object) -> None:
        write(f"{self.path}/{name}", value)

    def open(self) -> int:
        """The node's number can change when the driver binds again."""
        self._require_driver()
        self.node = "/dev/" + names(f"{self.path}/{'graphics' if self.is_graphic else 'misc'}")[0]
        fd = open_file(self.node, os.O_RDWR)
        if not stat.S_ISCHR(os.fstat(fd).st_mode):
            os.close(fd)
            raise DisplayError(f"{self.node} is a regular file. Run 'sudo lcdctl doctor' to see how to fix that.")
        return fd

    def _gpio_cells(self, signal: str) -> list[int]:
        """A signal that ends in a slash is a child node with one pin."""
        if signal not in self._gpios:
            data = read_bytes(f"{self.path}/of_node/{signal}{'gpios' if signal.endswith('/') else '-gpios'}")
            self._gpios[signal] = [int.from_bytes(data[at:at + 4], "big") for at in range(0, len(data), 4)]
        return self._gpios[signal]

    def pins(self, signal: str) -> list[int]:
        """The lines of a signal such as "data", numbered on the Pi's header or on the backpack's chip."""
        return self._gpio_cells(signal)[1::GPIO_CELLS] if self._has_tree else USUAL_BACKPACK.get(signal, [])

    def is_active_low(self, signal: str) -> bool:
        return any(flags & 1 for flags in self._gpio_cells(signal)[2::GPIO_CELLS])

    def i2c_client(self) -> str | None:
        """The folder of the display itself or of its backpack, whichever is on an I2C bus."""
        for folder in (self.path, os.path.dirname(self.path)):
            if os.path.exists(f"/sys/bus/i2c/devices/{os.path.basename(folder)}"):
                return folder
        return None

    def i2c_chip(self) -> str:
        """Such as pcf8574. The kernel's name may be lcd-pcf8574-20x4."""
        client = self.i2c_client()
        return read(f"{client}/name").removeprefix("lcd-").partition("-")[0] if client else ""

    def i2c_address(self) -> tuple[int, int] | None:
        """The number of the bus, and the address on it."""
        client = self.i2c_client()
        if not client:
            return None
        bus, _, address = os.path.basename(client).partition("-")
        return int(bus), int(address, 16)


def devices() -> list[Device]:
    # /dev/lcd has no device, and other drivers' framebuffers have no bus_type.
    return [Device(f"{folder}/{name}")
            for folder, prefix in (("/sys/class/misc", "lcd"), ("/sys/class/graphics", "fb"))
            for name in names(folder)
            if name.startswith(prefix) and os.path.exists(f"{folder}/{name}/device/bus_type")]


def character_devices() -> list[Device]:
    return [device for device in devices() if not device.is_graphic]


def require(among: list[Device], kind: str) -> None:
    if not among:
        cause = f"No {kind} was found" if os.path.exists("/sys/module/sitronix_lcd") else "The driver is not loaded"
        raise DisplayError(f"{cause}. Run 'sudo lcdctl setup' to add a display, "
                           "or 'sudo lcdctl doctor' to find out what is wrong. At boot, a service must wait for the "
                           "display. For /dev/lcd0, its unit needs Wants=dev-lcd0.device and After=dev-lcd0.device.")


def choose(among: list[Device], name: str | None = None, kind: str = "display",
           advice: str = "Give one of these names to Panel()") -> Device:
    """As for lcdctl, the environment can give the name, and a label wins over other names."""
    require(among, kind)
    name = name or os.environ.get("LCDCTL_PANEL")
    found = among
    if name:
        node = os.path.realpath(os.path.join("/dev", name))
        found = ([device for device in among if device.label == name]
                 or [device for device in among if name in (device.name, device.chip) or device.node == node])
    if len(found) == 1:
        return found[0]

    choices = ", ".join(repr(device.label or device.name) for device in among)
    if not found:
        raise DisplayError(f"No {kind} is called {name!r}. Choose one of: {choices}.")
    raise DisplayError(f"There are several displays: {choices}. {advice}, "
                       "or put a name in the environment variable LCDCTL_PANEL.")


def choose_by_wiring(bus: int | None = None, address: int | None = None, enable_pin: int | None = None) -> Device:
    """A character display. The arguments matter only if there are several."""
    among = character_devices()

    def matches(device: Device) -> bool:
        place = device.i2c_address()
        if place:
            return place[1] == address and bus in (None, place[0])
        return enable_pin in device.pins("enable")

    found = list(filter(matches, among))
    return found[0] if len(found) == 1 else choose(
        among, kind="character display", advice="Give the E pin, or the address and the bus (port= or busnum=)")
