# SPDX-License-Identifier: GPL-2.0-only
"""The same picture, dot for dot, on every bus."""
import pytest

from rig.booting.agent import Call, write
from rig.viewing.pixels import pack
from rig.wiring import mainboard
from rig.wiring.devicetree import Node, cells, flatten
from rig.wiring.overlay import LOCAL_PHANDLES, Overlay
from support.bench import GPIO_HOSTS, Bench, set_properties
from support.pictures import differs, noise_for, show_something
from support.setups import ALL_BUSES, COLOUR, COLOUR_BUSES, GRAPHIC_BUSES, MONO, PARALLEL


@pytest.mark.parametrize("bus", GRAPHIC_BUSES)
def test_a_picture_and_a_change_to_it(bench, bus):
    device = bench.add(*GRAPHIC_BUSES[bus])
    assert device["bus_type"].endswith(bus.split("-")[1])
    assert not device.panel.glass().getbbox() and device.panel["display"]
    picture = noise_for(device)
    device.draw(picture)
    assert not differs(device.panel, picture)
    picture.paste(noise_for(device, 1).crop((0, 0, 19, 11)), (40, 30))
    device.draw(picture)
    assert not differs(device.panel, picture)
    assert device.panel["reads"] == 0


@pytest.mark.parametrize("host", GPIO_HOSTS)
@pytest.mark.parametrize("bus", ["st7567-8080", "st7567-6800", "st7628-8080", "st7628-6800"])
def test_strobes_keep_their_times_on_each_pi(bench, bus, host):
    """The model checks the times. All other tests have a GPIO controller that the driver does not know."""
    bench.set_gpio_host(host)
    assert show_something(bench.add(*GRAPHIC_BUSES[bus]))()


class SlowTimerBench(Bench):
    """Has the 19.2 MHz timer of a Pi 3, and a CPU so fast that its instructions cannot make up for a short wait.

    QEMU runs at most one instruction a nanosecond. So the timer runs ten times slower than the kernel is told.
    """
    TIMER_HZ, SPEED_UP = 19_200_000, 10

    def __init__(self, kernel):
        rate = Node("fragment@0", {"target-path": b"/timer\0"},
                    [Node("__overlay__", {"clock-frequency": cells(self.TIMER_HZ)})])
        super().__init__(kernel, timed=True, overlays=[Overlay(flatten(Node("", {}, [rate])), mainboard.base())])

    def start(self, command, *arguments):
        super().start([*command, "-cpu", f"cortex-a76,cntfrq={self.TIMER_HZ // self.SPEED_UP}"], *arguments)


@pytest.mark.only_on("6.12")
def test_strobes_keep_their_times_with_a_slow_timer(kernel):
    with SlowTimerBench(kernel) as guest, guest.test() as bench:
        assert "19.20MHz" in bench.sh("dmesg | grep arch_timer")
        bench.set_gpio_host("pi3")
        assert bench.add(*GRAPHIC_BUSES["st7628-8080"]).panel["display"]


@pytest.mark.parametrize("host", [{}, {"spi_9bit": 1}, {"spi_max_transfer": 31},
                                  {"spi_9bit": 1, "spi_max_transfer": 31}], ids=str)
def test_three_wire_at_every_length(bench, host):
    bench.control("host", **host or {"spi_9bit": 0})
    device = bench.add(*COLOUR_BUSES["st7628-3wire"])
    picture = noise_for(device)
    device.draw(picture)
    for width in range(1, 18):
        picture.paste(noise_for(device, width).crop((0, 0, width, 1)), (3, 2 * width))
        device.panel.clear()
        device.draw(picture)
        assert not differs(device.panel, picture)
        assert (0 in device.panel.log()) != ("spi_9bit" in host), "only packing pads"


@pytest.mark.parametrize("line, wired", [("st7567", MONO), ("st7628", COLOUR)])
def test_the_clock_and_the_transfer_size_are_kept_to(bench, line, wired):
    bench.control("host", spi_max_transfer=50)
    device = bench.add(line + ",speed=32000000", wired)
    assert show_something(device)() and "spi-max-frequency is held" in bench.news()


@pytest.mark.parametrize("flag, host, ce", [("spi0-1", 0, 1), ("spi1-0", 1, 0), ("spi1-2", 1, 2),
                                            ("spi2-2", 2, 2), ("spi3-0", 3, 0), ("spi6-1", 6, 1)])
def test_other_chip_selects(bench, flag, host, ce):
    assert show_something(bench.add(f"st7567,{flag}", MONO.but(spi=host, ce=ce)))()


@pytest.mark.parametrize("guest", ["bench", "smp"])
def test_two_panels_share_a_bus_and_a_dc_pin(request, guest):
    bench = request.getfixturevalue(guest)
    mono = bench.add("st7567", MONO)
    colour = bench.add("st7628,spi0-1,reset-gpio=22", COLOUR.but(ce=1, reset=22))
    nodes = {device: bench.keep_open(device.node) for device in (mono, colour)}
    for seed in range(4):
        bench.batch(*(write(fd, pack(noise_for(device, seed), 16), 0) for device, fd in nodes.items()),
                    *(Call("fsync", (fd,)) for fd in nodes.values()))
        assert not any(differs(device.panel, noise_for(device, seed)) for device in nodes)

    mono.unbind()
    assert show_something(colour, 9)(), "the line outlives the panel that asked for it first"


@pytest.mark.parametrize("bus", ["8080", "6800"])
def test_status_reads(bench, bus):
    parameters = ",read" + ",6800" * (bus == "6800")
    device = bench.add("st7567-parallel" + parameters, MONO.but(bus, **PARALLEL))
    assert device.debugfs("status") == "status: 00\ndisplay: on\nseg: normal\nreset: done"
    bench.write(f"/sys/class/graphics/{device.node[5:]}/blank", "4")
    device.settle()
    assert "display: off" in device.debugfs("status")
    bench.clear_bench()

    device = bench.add("st7628-parallel,bgr" + parameters, COLOUR.but(bus, bgr=1, **PARALLEL))
    status = dict(line.split(": ") for line in device.debugfs("status").splitlines())
    assert [status[key] for key in ("id", "power_mode", "memory_access", "pixel_format")] == [
        "1d 9c 35", "9c", "08", "05"]
    assert show_something(device)()


def test_chip_select_and_rd_may_be_tied(bench):
    device = bench.add("st7567-parallel,wr-gpio=8", MONO.but("8080", **PARALLEL).but(
        cs=None, rd=None, wr=8), properties={"cs-gpios": None, "rd-gpios": None})
    assert show_something(device)()


def test_a_dc_pin_is_told_by_its_bank_and_its_number(bench):
    """On a controller with three cells, two pins of one bank begin with the same."""
    banks = Node("banks")
    set_properties(banks, {"compatible": "lcdsim-banked-gpio", "gpio-controller": True, "#gpio-cells": 3,
                           "phandle": LOCAL_PHANDLES + 99})
    overlay = mainboard.load("st7567")
    overlay.root.children.insert(0, Node("fragment@99", {"target-path": b"/\0"}, [Node("__overlay__", {}, [banks])]))
    first = bench.add(overlay, MONO.but(a0=17), properties={"dc-gpios": [LOCAL_PHANDLES + 99, 2, 1, 0]})
    phandle = int.from_bytes(bench.read("/sys/firmware/devicetree/base/banks/phandle"))
    second = bench.add("st7567,spi0-1,reset-gpio=22", MONO.but(ce=1, reset=22, a0=18),
                       properties={"dc-gpios": [phandle, 2, 2, 0]})
    assert show_something(first)() and show_something(second, 1)()


@pytest.mark.parametrize("properties, select_ns", [
    ({}, 60), pytest.param({"spi-cs-setup-delay-ns": 5000}, 5000, marks=pytest.mark.only_on("6.12", "7"))])
def test_the_host_gets_the_longer_chip_select_delay(bench, properties, select_ns):
    assert bench.add("st7567", MONO, properties=properties).panel["select_ns"] == select_ns


@pytest.mark.parametrize("bus", [name for name in ALL_BUSES if ALL_BUSES[name][1].bus != "i2c" and
                                 not ALL_BUSES[name][1].expander_address()])
def test_no_pin_is_high_while_the_supply_is_off(bench, bus):
    """The model sees to the moments in between."""
    line, wired = ALL_BUSES[bus]
    device = bench.add(line, wired.but(power=14), supplies={"vddi" if "st7628" in bus else "vdd": 14})
    shown = show_something(device)
    bench.suspend()
    assert shown() and not device.panel.violations()
