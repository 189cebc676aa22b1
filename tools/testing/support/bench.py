# SPDX-License-Identifier: GPL-2.0-only
"""A guest in which tests plug in panels and apply overlays at run time."""
import contextlib
import os
import re

from rig.booting.agent import SCRATCH, read_at, sleep, write
from rig.booting.emulator import warnings
from rig.booting.guest import DEBUGFS, Guest
from rig.building import project
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import Node, cells, flatten, string
from rig.wiring.model import Panel
from rig.wiring.overlay import LOCAL_PHANDLES

from .device import Device

# Longer than a flush of /dev/lcd. Waiting shows that one comes without fsync, which hd44780 lacks.
SETTLE_SECONDS = 0.5
# More than any model needs from power-on, for drivers that do not wait.
POWER_ON_SECONDS = 0.3
# On Linux 7 a thread prints the log, and gets its turn when the guest idles.
LOG_LAG_SECONDS = 0.02
# Longer than the kernel's deferred_probe_timeout.
DEFERRED_PROBE_SECONDS = 12
# The nodes of a board's RGB backlight and buttons.
EXTRAS = r"led-controller@|lcd-(plate|rgb)-"
HOST_SETTINGS = """spi_9bit spi_max_transfer spare_reads expanders mcp23008 mcp23017 pressed i2c_bus
    mux_channel led_chip led_address direct_gpio""".split()
# Each Pi's GPIO controller, and whether it is on the CPU's own chip. A Pi 5's is behind PCIe, which posts writes.
GPIO_HOSTS = {"pi3": ("brcm,bcm2835-gpio", True), "pi4": ("brcm,bcm2711-gpio", True),
              "pi5": ("raspberrypi,rp1-gpio", False)}


def set_properties(node, properties):
    """None removes one, True makes an empty one, and numbers become cells."""
    for name, value in properties.items():
        if value is None:
            node.properties.pop(name, None)
        elif value is True:
            node.properties[name] = b""
        elif isinstance(value, bytes):
            node.properties[name] = value
        elif isinstance(value, str):
            node.properties[name] = string(value)
        else:
            node.properties[name] = cells(*value) if isinstance(value, list) else cells(value)


class Bench(Guest):
    def __init__(self, kernel, options="", files=None, **arguments):
        super().__init__(kernel, options=options + " kunit.enable=1 kunit.autorun=1 suspend.pm_test_delay=0",
                         files={"/": project.lcdctl(), **(files or {})},
                         **arguments)
        self.usable = True
        self.panels = []
        self.descriptors = []
        self.mappings = []
        self.log_start = 0
        self.excuses = []

    def prepare(self):
        super().prepare()
        # Once after boot, the kernel probes all deferred devices again, and meanwhile lists none as deferred.
        if self.cpus == 1:
            self.sleep(DEFERRED_PROBE_SECONDS)

    def lost(self, reason):
        self.usable = False
        return super().lost(reason)

    @contextlib.contextmanager
    def test(self):
        """Whatever a test does, a violation or a kernel warning fails it."""
        yield self
        assert self.usable
        self.usable = False
        self.clear_bench()
        assert all(any(re.search(excuse, line) for excuse in self.excuses)
                   for line in warnings(self.news())), self.news()
        self.excuses = []
        self.log_start = self.log_file.stat().st_size
        self.usable = True

    def close_all(self):
        while self.mappings:
            self.call("munmap", *self.mappings.pop())
        while self.descriptors:
            self.call("close", self.descriptors.pop())

    def clear_bench(self, strict=True):
        """The kernel's own drivers are not held to the models' rules."""
        self.close_all()
        self.control("host", fail_count=0)
        self.control("unload")
        found = [line for panel in self.panels for line in panel.complaints(panel.tolerated)]
        while self.panels:
            self.control("detach", self.panels.pop().name)
        self.control("host", **dict.fromkeys(HOST_SETTINGS, 0))
        # /dev/lcd lasts as long as the module.
        if self.exists("/sys/module/st7066u"):
            self.call("delete_module", SCRATCH, 0, data=b"st7066u\0")
        assert not (strict and found), "\n".join(found)

    def excuse(self, pattern):
        """A complaint that the kernel makes in this test whatever the driver does."""
        self.excuses.append(pattern)

    def news(self):
        """The kernel's log since this test began."""
        if self.qemu.poll() is None:
            self.sleep(LOG_LAG_SECONDS)
        return self.log(self.log_start)

    def keep_open(self, path, flags=os.O_RDWR):
        self.descriptors.append(self.open(path, flags))
        return self.descriptors[-1]

    def let_go(self, fd):
        self.descriptors.remove(fd)
        self.call("close", fd)

    def keep_mapped(self, fd, size, offset=0, **how):
        self.mappings.append((self.mmap(fd, size, offset, **how), size))
        return self.mappings[-1][0]

    def plug(self, wired):
        """A model alone."""
        panel = Panel(self, f"panel{len(self.panels)}", wired)
        panel.tolerated = set()
        self.panels.append(panel)
        return panel

    def gpio(self, line, flags=0):
        return [mainboard.base(self.cpus).at("header-gpio").cell("phandle"), line, flags]

    def supply(self, overlay, line):
        """Adds a regulator on a GPIO to the overlay, and returns its phandle."""
        node = Node(f"supply-{line}")
        phandle = LOCAL_PHANDLES + 100 + line
        set_properties(node, {"compatible": "regulator-fixed", "regulator-name": node.name,
                              "gpio": self.gpio(line), "enable-active-high": True,
                              "phandle": phandle})
        overlay.root.children.insert(0, Node(f"fragment@{100 + line}", {"target-path": b"/\0"},
                                             [Node("__overlay__", {}, [node])]))
        return phandle

    def declare(self, line, panel=None, properties=None, supplies=None, expanders=True):
        """Applies an overlay, with changes to the panel's node, and loads modules by modalias."""
        overlay = mainboard.load(line, self.cpus) if isinstance(line, str) else line
        fragment, node = from_overlay.panel_node(overlay)
        set_properties(node, {f"{name}-supply": self.supply(overlay, pin)
                              for name, pin in (supplies or {}).items()} | (properties or {}))
        host = from_overlay.host(overlay, self.cpus)
        if host and expanders:
            self.control("host", **host | ({"expanders": 0xFF | host["expanders"]} if "expanders" in host else {}))

        self.apply(overlay)
        if "reg" not in node.properties:
            path = f"/sys/bus/platform/devices/{node.name}"
        elif "spi-max-frequency" in node.properties:
            path = f"/sys/bus/spi/devices/spi{from_overlay.spi_host(fragment, self.cpus)}.{node.cell('reg')}"
        else:
            path = self.i2c_device(node.cell("reg"))
        for each in [self.i2c_device(each.cell("reg")) for each in overlay.root.walk()
                     if from_overlay.is_expander(each)] + [path]:
            if not self.exists(f"{each}/driver"):
                self.status(f"modprobe '{self.text(f'{each}/modalias')}'")
        extras = [each for each in overlay.root.walk() if re.match(EXTRAS, each.name)]
        for each in extras:
            self.status(f"modprobe 'of:N{each.name.partition('@')[0]}T(null)C{each.strings('compatible')[0]}'")
        if extras or not self.exists(f"{path}/bus_type"):
            # A deferred probe runs from a work queue.
            self.sleep(1)
        device = Device(self, path, panel)
        device.settle()
        return device

    def with_kernels_expander(self, line):
        """The overlay, with its PCF8574 left to the kernel's own GPIO driver, which adds no children."""
        overlay = mainboard.load(line, self.cpus)
        node = next(filter(from_overlay.is_expander, overlay.root.walk()))
        set_properties(node, {"compatible": "nxp,pcf8574"})
        overlay.root.children.append(Node("fragment@99", {"target-path": b"/\0"},
                                          [Node("__overlay__", {}, [node.children.pop()])]))
        return overlay

    def i2c_device(self, address):
        (name,) = (name for name in self.names("/sys/bus/i2c/devices") if name.endswith(f"-{address:04x}"))
        return f"/sys/bus/i2c/devices/{name}"

    def add_node(self, target, node):
        """Adds the node's properties and children to the target."""
        fragment = Node("fragment@0", {"target-path": string(target)},
                        [Node("__overlay__", node.properties, node.children)])
        self.write(f"{DEBUGFS}/overlay", flatten(Node("", {}, [fragment])))

    def set_i2c_clock(self, hertz):
        """As dtparam=i2c_arm_baudrate does. It must come before the panels."""
        self.add_node("i2c1", Node("", {"clock-frequency": cells(hertz)}))

    def set_gpio_host(self, name):
        """It must come before the panels. Without it, the host is of an unknown make, and posts its writes."""
        compatible, direct = GPIO_HOSTS[name]
        self.control("host", direct_gpio=direct)
        self.add_node("/header-gpio", Node("", {"compatible": string(compatible)}))

    def properties_of(self, line):
        node = from_overlay.panel_node(mainboard.load(line, self.cpus))[1]
        return {name: node.cells(name) for name in node.properties}

    def add(self, line, wired, **arguments):
        device = self.declare(line, self.plug(wired), **arguments)
        assert device.bound, self.news()
        return device

    def add_peer(self, line, wired, properties):
        """The same node, for one of the kernel's own drivers."""
        panel = self.plug(wired)
        self.sleep(POWER_ON_SECONDS)
        device = self.declare(line, panel, properties)
        assert device.bound, self.news()
        self.free_from_console()
        return device

    def free_from_console(self):
        """As a user of the kernel's own drivers must. Some consoles come only with their first text."""
        self.sh("echo text > /dev/tty1; sleep 0.1; "
                "for con in /sys/class/vtconsole/*; do ! grep -q frame $con/name || echo 0 > $con/bind; done")

    def charlcd(self, *writes):
        """Opens /dev/lcd, makes each write, and waits for the glass."""
        with self.opened("/dev/lcd", os.O_WRONLY) as fd:
            self.batch(*(write(fd, data.encode() if isinstance(data, str) else data)
                         for data in writes))
        self.sleep(SETTLE_SECONDS)

    def suspend(self):
        """Suspends and resumes every device."""
        self.write("/sys/power/pm_test", "devices")
        self.write("/sys/power/state", "freeze")

    def refresh_once(self, device):
        """In one batch, since time passes between batches."""
        with self.opened(f"{device.path}/refresh", os.O_WRONLY) as fd:
            self.batch(write(fd, b"2"), sleep(3.5), write(fd, b"0", 0))

    def failing_allocation(self, nth, call):
        """Returns the call's result, and by how many it fell short of nth allocations."""
        for name, value in (("ignore-gfp-wait", "N"), ("verbose", "0")):
            self.write(f"/sys/kernel/debug/failslab/{name}", value)
        with self.opened("/proc/self/fail-nth") as fd:
            replies = self.attempt(write(fd, b"%d" % nth), call, read_at(fd, 16), write(fd, b"0"))
        return replies[1][0], int(replies[2][1][:replies[2][0]])
