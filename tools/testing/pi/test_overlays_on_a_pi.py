# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay, through the kernel's own BCM pin, SPI and I2C drivers."""
import os
import re

import pytest

from rig.booting.agent import Call, store, write
from rig.booting.emulator import warnings
from rig.booting.pi import BarePi, base_tree
from rig.viewing.pixels import pack
from rig.wiring import mainboard, pi_trace
from support import fbdev
from support.marks import quick_and_slow
from support.pictures import differs, noise
from support.setups import ALL_BUSES, COLOUR, EIGHT_BIT, MONO, SPLIT, backpack

# The Pi, and the architecture of the programs on it.
MACHINES = [("pi3", "arm64"), ("pi3", "armhf"), ("pi2", "armhf"), ("pi4", "arm64")]
PWM = "backlight-pwm,backlight-pwm-chan=1,backlight-pwm-gpio=13"
# Each boot has as many panels as fit on the header, and names the device of each.
BOOTS = {
    "spi": {
        "spi0.0": ("st7567,backlight-pwm,backlight-pwm-chan=0", MONO.but(cs=8)),
        "spi0.1": (f"st7628,spi0-1,reset-gpio=22\ndtparam={PWM}", COLOUR.but(cs=7, reset=22)),
        "st7066u@15": ("st7066u,8bit,pin_d5=16", SPLIT.but(**EIGHT_BIT).but(d5=16))},
    "8080": {"display@8": ALL_BUSES["st7567-8080"], "st7066u@15": ("st7066u", SPLIT)},
    "6800": {"display@8": ALL_BUSES["st7628-6800"]},
    "i2c": {
        "1-003f": ALL_BUSES["st7567-i2c"],
        "st7066u-i2c@27": ("st7066u-i2c", backpack()),
        "1-003e": ALL_BUSES["st7032"],
        "1-003d": ("aip31068,addr=0x3d", ALL_BUSES["aip31068"][1].but(addr=0x3D)),
        "spi0.1": ("st7036,dogm162,spi0-1,no-reset", ALL_BUSES["st7036"][1].but(cs=7, reset=None)),
        "spi0.0": ("st7628,3wire", COLOUR.but("spi3", a0=None, cs=8))},
}
# How a program's calls reach the driver does not depend on the bus. QEMU's Pi 4 has no I2C interrupt.
CASES = [(*machine, boot) for machine in MACHINES for boot in BOOTS
         if (machine != ("pi3", "armhf") or boot == "spi") and (machine[0] != "pi4" or boot != "i2c")]
# Every overlay on one Pi, and each other machine once. The Pi 4 differs most in its GPIOs.
QUICK_CASES = [*(("pi3", "arm64", boot) for boot in BOOTS), ("pi3", "armhf", "spi"), ("pi2", "armhf", "spi"),
               ("pi4", "arm64", "8080")]


def test_the_boots_have_every_overlay():
    assert {line.split(",")[0] for panels in BOOTS.values() for line, _ in panels.values()} == {
        path.stem for path in mainboard.compiled_overlays().glob("*.dtbo")}


def check_text(pi, panel, node):
    with pi.opened(node, os.O_WRONLY | os.O_TRUNC) as fd:
        pi.batch(write(fd, b"a whole row: 16!"), Call("fsync", (fd,)))
    pi.catch_up()
    assert panel.codes()[0] == b"a whole row: 16!"


def check_pictures(pi, panel, node):
    size, colour = panel.glass().size, panel.wiring.chip == "st7628"
    with pi.opened(node) as fd:
        assert (fbdev.get_var(pi, fd)["xres"], fbdev.get_var(pi, fd)["yres"]) == size
        address = pi.mmap(fd, 2 * size[0] * size[1])
        for seed in range(2):
            picture = noise(size, seed, colour)
            data = pack(picture, 16)
            pi.batch(store(address, data) if seed else write(fd, data), Call("fsync", (fd,)))
            pi.write("/dev/tty1", "login: ")
            pi.catch_up()
            assert not differs(panel, picture), "by mmap" if seed else "by write"

    pi.sh(f"lcdctl --panel {node} text '█'")
    pi.catch_up()
    assert panel.glass().getbbox() == (0, 0, 5, 8)


@pytest.mark.parametrize("model, arch, boot", quick_and_slow(CASES, QUICK_CASES))
def test_each_panel_shows_the_right_picture(models, model, arch, boot):
    lines, wirings = zip(*BOOTS[boot].values())
    config = "".join(f"dtoverlay={line}\n" for line in lines)
    # No QEMU has the PWM, and its Pi 4 faults where the others ignore the driver's writes.
    has_pwm = "backlight-pwm" in config and model != "pi4"
    with BarePi(model, arch, models, config if has_pwm else config.replace("pwm,", "pwm=off,"), wirings) as pi:
        assert pi.sh("uname -m").strip() == ("armv7l" if model == "pi2" else "aarch64")
        nodes = {row.split()[-1]: row.split()[1] for row in pi.sh("lcdctl list").splitlines()}
        for name, panel in zip(BOOTS[boot], pi.panels):
            (check_text if panel.wiring.chip == "st7066u" else check_pictures)(pi, panel, nodes[name])
        if has_pwm:
            assert pi.wires.functions[12:14] == [pi_trace.ALT0] * 2, "both PWM pins are switched"
        assert not pi.complaints() and not warnings(pi.log()), "\n".join([*pi.complaints(), pi.log()])


def test_the_doctor_asks_the_kernel_and_the_bus(models):
    config = "dtoverlay=st7567,dc-gpio=14,reset-gpio=7\ndtoverlay=st7066u-i2c,display_width=20\n"
    with BarePi("pi3", "arm64", models, config, [backpack(0x23)]) as pi:
        pi.sh("mkdir -p /boot/firmware/overlays")
        pi.put("/boot/firmware/bcm2710-rpi-3-b.dtb", base_tree("pi3").read_bytes())
        pi.put("/boot/firmware/config.txt", config)
        for name in ("st7567", "st7066u-i2c"):
            pi.put(f"/boot/firmware/overlays/{name}.dtbo",
                   (mainboard.compiled_overlays() / f"{name}.dtbo").read_bytes())
        _, output = pi.run("lcdctl doctor")
    assert re.search(r"GPIO 7 for reset-gpios, but the kernel has given it to 'spi0 CS1'", output), output
    assert re.search(r"GPIO 14 for dc-gpios, but the kernel has given it to \w+\.serial", output), output
    assert "use 'dtoverlay=st7066u-i2c,display_width=20,addr=0x23'" in output
