# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl doctor, with the boot partition of a Pi 3."""
import functools
import io
import re
import tarfile
import tempfile
from pathlib import Path

import pytest

from rig.booting.pi import base_tree
from rig.host import ROOT, run
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import Node, cells, string
from support.drm import Card
from support.lcdctl import running
from support.pictures import noise, show_something
from support.setups import ALL_BUSES, MONO, ONE_OF_EACH, SPLIT, TEXT_BUSES, backpack

TREE = "/sys/firmware/devicetree/base"
PI_3 = "Raspberry Pi 3 Model B Rev 1.2"
CHANNEL = "i2c-path=i2c1/mux@70/i2c@"


@functools.cache
def boot_partition():
    with tempfile.TemporaryDirectory() as scratch, io.BytesIO() as file:
        for source in (Path(__file__).parents[1] / "support/overlays").iterdir():
            suffix = "dtb" if source.stem == "overlay_map" else "dtbo"
            run(["dtc", "-q", "-@", "-o", f"{scratch}/{source.stem}.{suffix}", source])
        with tarfile.open(fileobj=file, mode="w") as archive:
            for path in (*Path(scratch).iterdir(), *mainboard.compiled_overlays().glob("*.dtbo")):
                archive.add(path, f"boot/firmware/overlays/{path.name}")
            for model in ("pi3", "pi4"):
                archive.add(base_tree(model), f"boot/firmware/{model}.dtb")
        return file.getvalue()


@pytest.fixture
def pi(bench):
    """The running tree says that it is a Pi."""
    bench.put("/tmp/boot.tar", boot_partition())
    bench.put("/tmp/compatible", "raspberrypi,3-model-b\0brcm,bcm2837\0")
    bench.put("/tmp/model", PI_3)
    bench.sh(f"tar -xf /tmp/boot.tar -C /; for name in compatible model; do mount --bind /tmp/$name {TREE}/$name; done")
    yield bench
    bench.sh(f"rm -r /boot; umount {TREE}/compatible {TREE}/model")


def doctor(pi, config, command="lcdctl doctor"):
    pi.put("/boot/firmware/config.txt", config)
    status, output = pi.run(command)
    assert status == ("Problem" in output) and output.count("Problem:") == output.count("Next:")
    return output


def findings(pi, config):
    """All but the advice to reboot, since the panels are not really there."""
    return re.sub(r"Problem: config.txt declares.*\n.*\n", "", doctor(pi, config))


def test_a_healthy_panel(pi):
    pi.add("st7567", MONO)
    output = doctor(pi, "\ufeff# panel\r\n[pi4]\r\n[all]\r\n  dtoverlay=st7567:speed=1000000\r\n"
                        "dtparam=rotate=180\r\ndtoverlay=\r\ndtparam=spi=on\r\n#dtoverlay=st7628\r\n"
                        "[pi5]\r\ndtoverlay=st7066u")
    assert output.startswith("spi0.0 is running as /dev/fb0") and output.count("\n") == 1


@pytest.mark.parametrize("config, advice", [
    ("dtparam=spi=on", "sudo lcdctl setup"),
    ("dtoverlay=st7567", "Next: reboot"),
    ("[cm5]\ndtoverlay=st7567", r"config.txt:2 applies only to \[cm5\]"),
    ("dtoverlay=st7567,rotation=90", "config.txt:1: st7567 has no parameter 'rotation'.*\n.* rotate,"),
    ("dtoverlay=st7567\ndtparam=flip", "config.txt:2: st7567 has no parameter 'flip'"),
    ("dtoverlay=st7567,speed=fast", "'fast' is not a valid value for speed"),
    ("dtoverlay=st7567" + ",mirror-x" * 10, "cuts this line off after 98"),
    ("dtoverlay=st7567-spi", "st7567-spi.dtbo is missing"),
    ("dtoverlay=st7567\ndtoverlay=st7628,reset-gpio=22", "GPIO 8 is used twice: as the chip select .*\n.*spi0-1"),
    ("dtoverlay=st7066u,pin_bl=20", "GPIO 20 is used twice: as pin_rs .* as pin_bl.*\n.*GPIO 5 is free.* pin_bl=5"),
    ("dtoverlay=button,where=4\ndtoverlay=st7066u,8bit", "GPIO 4 is used twice"),
    ("dtoverlay=st7567,gfx-hat\ndtoverlay=st7066u", "GPIO 6 is used twice"),
    ("dtparam=i2c_arm=on,spi=on\ndtoverlay=st7567-parallel", r"GPIO 7 .* dtparam=\S*spi=on \(.*:1\) .* rd-gpio"),
    ("dtoverlay=vc4-kms-v3d\ndtoverlay=\ndtparam=spi\ndtoverlay=st7066u,pin_bl=10", "GPIO 10 is used twice"),
    ("dtoverlay=dac\ndtoverlay=st7066u", r"GPIO 19 .* dac \(.*:1\).* pin_d6 of st7066u \(.*:2\)"),
    ("dtoverlay=st7066u\ndtoverlay=button", "GPIO 26 .* pin_d7 of st7066u .* where of button.*\n.*pin_d7=5.\n$"),
    ("dtoverlay=old-button\ndtoverlay=st7066u", "GPIO 20 is used twice"),
    ("dtoverlay=button,where=4,colour=green\ndtoverlay=st7066u", "GPIO 6 is used twice"),
    ("dtoverlay=named-pins\ndtoverlay=st7066u", "GPIO 13 is used twice"),
    ("dtoverlay=sensors\ndtoverlay=st7066u,8bit", "GPIO 17 is used twice"),
    ("dtoverlay=sensors\ndtoverlay=st7567,spi0-1", "GPIO 7 is used twice: as the chip select"),
    ("dtoverlay=sensors\ndtoverlay=st7066u-i2c", "I2C address 0x27 is used twice"),
    (f"dtoverlay=mux\ndtoverlay=st7066u-i2c\ndtoverlay=st7066u-i2c,{CHANNEL}2", "I2C address 0x27 is used twice"),
    ("dtparam=i2c_arm=on\ndtoverlay=st7066u,pin_d4=2", "GPIO 2 is used twice"),
    ("dtoverlay=st7066u\ndtparam=pin_rs=40,pin_en=38", "physical pin 38 is pin_en=20(.|\n)*pin 40 is pin_rs=21"),
    ("dtoverlay=st7567\ndtoverlay=button,where=7", "GPIO 7 is used twice"),
    ("dtoverlay=st7567,dc-gpio=9", "GPIO 9 is used twice"),
    ("dtoverlay=st7567,spi1-0", "needs spi1/spidev@0.*\n.*spi1-1cs"),
    ("dtoverlay=spi0-1cs\ndtoverlay=st7567,spi0-1", "wants chip select 1"),
    ("dtoverlay=st7567,backlight-pwm\ndtoverlay=st7066u,backlight-pwm", "GPIO 12 is used twice"),
    ("[pi3]\ndtoverlay=st7066u\n[gpio4=1]\ndtoverlay=button", "GPIO 26 is used twice"),
    ("[gpio4=1]\ndtoverlay=st7066u\n[all]\n[gpio5=0]\ndtoverlay=button", "GPIO 26 is used twice"),
    ("dtoverlay=st7567".encode("utf-16"), "UTF-16"),
    ("[all]\rdtoverlay=st7567\r", "CR alone"),
])
@pytest.mark.only_on("6.12")
def test_a_fault_in_config_txt(pi, config, advice):
    output = doctor(pi, config)
    assert "Problem" in output and re.search(advice, re.sub(r"(?<=\n)Problem: config.txt declares.*\n.*\n", "", output))


@pytest.mark.parametrize("config", [
    "dtoverlay=st7567\ndtoverlay=st7628,spi0-1,reset-gpio=22\ndtoverlay=st7066u,8bit",
    "dtoverlay=st7066u-i2c,pin_rs=2\ndtoverlay=st7567-i2c\ndtoverlay=st7628-parallel,6800",
    "dtoverlay=st7567\n[pi4]\ndtoverlay=st7628\n[none]\n[pi3]\ndtoverlay=st7567,x",
    "dtoverlay=st7567" + ",mirror-x" * 9 + ",",
    "dtoverlay=st7066u\ndtoverlay=st7066u",
    f"dtoverlay=mux\ndtoverlay=st7066u-i2c,{CHANNEL}2\ndtoverlay=st7066u-i2c,{CHANNEL}3",
    "dtparam=spi=on\ndtoverlay=st7567\ndtoverlay=st7628,spi0-1,reset-gpio=22",
    "dtparam=spi=on\ndtparam=spi=off\n[none]\ndtparam=spi=on\n[all]\ndtoverlay=st7567-parallel",
    "dtoverlay=button,gpio_delay_us=2\ndtoverlay=st7567-i2c",
    "dtoverlay=button,spi\ndtoverlay=st7567-parallel",
    "dtoverlay=spi1-1cs,cs0_pin=18\ndtoverlay=st7567,spi1-0",
    "dtoverlay=spi0-1cs,no_miso\ndtoverlay=st7567,dc-gpio=9,reset-gpio=7",
    "dtoverlay=st7567\n[gpio4=1]\ndtoverlay=st7066u\n[gpio4=0]\ndtoverlay=button",
    "dtoverlay=st7567,backlight-pwm\ndtoverlay=sensors\ndtoverlay=button,where=17",
])
@pytest.mark.only_on("6.12")
def test_what_is_no_fault(pi, config):
    assert findings(pi, config) == ""


@pytest.mark.parametrize("line, remark", [
    ("include more.txt", "more.txt: No such file"),
    ("dtoverlay=unheard-of,gpiopin=26", "unheard-of.dtbo is missing, so its pins are not checked"),
    ("dtoverlay=pi5-only", "not for this board"),
    ("dtoverlay=button,where=4,colour=blue", "'blue' is not a valid value for colour"),
    ("dtoverlay=\ndtparam=colour", "the board has no parameter 'colour'"),
    ("[weather=fine]\ndtoverlay=button", r"\[weather=fine\] is an unknown filter"),
])
def test_what_it_cannot_follow_it_says_and_leaves(pi, line, remark):
    assert re.fullmatch(f"Note: .*{remark}.*\n", findings(pi, f"dtoverlay=st7066u\n{line}"))


@pytest.mark.parametrize("model, clashes", [("Compute Module 4 Rev 1.0", True), ("4 Model B Rev 1.4", False),
                                            ("of a kind to come", True)])
def test_a_model_sees_its_familys_lines(pi, model, clashes):
    pi.put("/tmp/model", f"Raspberry Pi {model}")
    assert ("GPIO 26" in findings(pi, "[pi4]\ndtoverlay=st7066u\n[cm4]\ndtoverlay=button")) == clashes


@pytest.mark.parametrize("line", ["st7066u,8bit", "st7567", "st7567,gfx-hat", "st7628,3wire",
                                  "st7567-parallel", "st7628-parallel,6800"])
def test_it_knows_the_overlays_default_pins(pi, line):
    overlay = mainboard.load(line)
    node = from_overlay.panel_node(overlay)[1]
    pins = {pin for name in node.properties if name.endswith("-gpios") for pin in node.cells(name)[1::3]}
    pins |= {7, 8, 9, 10, 11} if "reg" in node.properties else set()
    others = "".join(f"dtoverlay=button,where={pin}\n" for pin in range(28))
    assert set(map(int, re.findall(r"GPIO (\d+) is used", doctor(pi, f"{others}dtoverlay={line}")))) == pins


@pytest.mark.parametrize("setting, folder", [("os_prefix=current/", "current/overlays"), ("overlay_prefix=o/", "o")])
def test_prefixes(pi, setting, folder):
    pi.sh(f"cd /boot/firmware; mkdir current; mv overlays {folder}; touch {folder}/README")
    assert findings(pi, f"{setting}\n[tryboot]\nos_prefix=new/\n[all]\ndtoverlay=st7567") == ""


def test_without_the_boards_tree_it_uses_the_running_one(pi):
    pi.add("st7066u", SPLIT)
    pi.sh("rm /boot/firmware/*.dtb")
    output = findings(pi, "dtoverlay=st7066u,pin_en=22\ndtoverlay=button")
    assert "the running one is used" in output and re.findall(r"GPIO \d+ is used", output) == ["GPIO 26 is used"]


@pytest.mark.only_on("6.12")
def test_a_missing_module(pi):
    script, builds = "/usr/share/sitronix-lcd/need-headers", "/var/lib/sitronix-lcd"
    pi.run("rmmod st7628; cd /lib/modules/*; cp modules.dep /tmp; sed -i /st7628/d modules.dep")
    pi.sh(f"mkdir -p {builds} /usr/share/sitronix-lcd")
    outputs = [doctor(pi, "dtoverlay=st7628")]
    pi.put(script, (ROOT / "tools/packaging/need-headers").read_bytes())
    for change in (f"chmod +x {script}", f"touch {builds}/$(uname -r).waiting", f"touch {builds}/$(uname -r).log"):
        pi.sh(change)
        outputs.append(doctor(pi, "dtoverlay=st7628"))
    pi.sh(f"cp /tmp/modules.dep /lib/modules/*/; rm -r {builds} {script}")

    not_installed, no_headers, waiting, failed = outputs
    assert "Next: install sitronix-lcd again" in not_installed
    assert re.search(f'Next: .*"sudo apt install linux-headers-{pi.kernel.release}".* reboot.\n$', no_headers)
    assert "Next: wait until it is built" in waiting
    assert failed.count("Problem") == 1 and f"could not be built for Linux {pi.kernel.release}" in failed


@pytest.mark.only_on("6.12")
def test_a_build_that_failed_for_the_next_kernel(pi):
    pi.add("st7567", MONO)
    pi.sh("mkdir -p /lib/modules/9.0 /var/lib/sitronix-lcd; touch /var/lib/sitronix-lcd/9.0.log")
    output = doctor(pi, "dtoverlay=st7567")
    pi.sh("rm -r /lib/modules/9.0 /var/lib/sitronix-lcd")
    assert re.search("is running.*\nProblem: the drivers could not be built for Linux 9.0.*\n"
                     " *Next: install the newest.* /var/lib/sitronix-lcd/9.0.log", output)


def test_a_module_not_loaded(pi):
    pi.apply(mainboard.load("st7066u"))
    assert "sudo modprobe st7066u" in doctor(pi, "dtoverlay=st7066u")


def test_a_refused_probe(pi):
    pi.declare("st7567,contrast=99")
    assert "sitronix,contrast must be 0 to 63" in doctor(pi, "dtoverlay=st7567,contrast=99")


def test_a_pin_that_config_txt_does_not_show(pi):
    pi.add("st7567,backlight-gpio=20", MONO)
    pi.declare("st7066u")
    assert re.search("needs GPIO 20 for rs-gpios, but the kernel has given it to 'lcd-backlight@14'.*\n"
                     ".*GPIO 5 is free", doctor(pi, "dtoverlay=st7066u"))


def test_an_aqm1602_that_does_not_answer(pi):
    pi.declare("st7032")
    assert "may also need an I2C repeater" in doctor(pi, "dtoverlay=st7032")


def test_a_deferred_probe(pi):
    pi.declare("st7066u", properties={"rs-gpios": pi.gpio(99)})
    assert re.search("waiting for another device.*rs-gpios", doctor(pi, "dtoverlay=st7066u"))


@pytest.mark.parametrize("expanders, advice", [
    (0, r"no other address answers.*SDA and SCL\."),
    (0x40, "use 'dtoverlay=st7066u-i2c,display_width=20,addr=0x26'")])
def test_a_backpack_at_another_address(pi, expanders, advice):
    pi.control("host", expanders=expanders)
    pi.declare("st7066u-i2c", pi.plug(backpack()), expanders=False)
    assert re.search(f"backpack at 0x27 .* did not answer.*\n.*{advice}",
                     doctor(pi, "dtoverlay=st7066u-i2c,addr=0x27,display_width=20"))


@pytest.mark.only_on("6.12")
def test_a_backpack_behind_a_multiplexer(pi):
    """It is on channel 3, at 0x26. The first line is for another display."""
    pi.control("host", expanders=0x40, mux_channel=4)
    pi.declare("st7066u-i2c", expanders=False)
    assert "the chip at 0x70 may be a multiplexer" in doctor(pi, "dtoverlay=st7066u-i2c")

    pi.control("unload")
    bus = {"#address-cells": cells(1), "#size-cells": cells(0)}
    pi.add_node("i2c1", Node("", bus | {"status": string("okay")}, [Node(
        "mux@70", bus | {"compatible": string("nxp,pca9548"), "reg": cells(0x70)},
        [Node(f"i2c@{channel}", bus | {"reg": cells(channel)}) for channel in (2, 3)])]))
    pi.sh("modprobe i2c-mux-pca954x")
    pi.declare("st7066u-i2c,i2c-path=/header-i2c/mux@70/i2c@3", expanders=False)
    assert f"use 'dtoverlay=st7066u-i2c,{CHANNEL}3,label=b,addr=0x26'" in doctor(
        pi, f"dtoverlay=mux\ndtoverlay=st7066u-i2c,{CHANNEL}2,label=a\ndtoverlay=st7066u-i2c,{CHANNEL}3,label=b")


def test_an_i2c_panel_at_another_address(pi):
    line, wired = ALL_BUSES["st7567-i2c"]
    device = pi.add(line, wired.but(addr=0x3C))
    assert "use 'dtoverlay=st7567-i2c,addr=0x3c'" in doctor(pi, "dtoverlay=st7567-i2c")
    assert device.panel.log() == [] and device.panel["reads"] == 0


def test_a_light_that_the_user_turned_off(pi):
    pi.add("st7567,backlight-gpio=12", MONO)["backlight"] = 0
    assert re.fullmatch("Note: the backlight .*\nspi0.0 is running.*\n", doctor(pi, "dtoverlay=st7567"))


@pytest.mark.only_on("6.12")
def test_a_voltage_above_the_modules_rating(pi):
    pi.add("st7567", MONO)["contrast"] = 31
    output = doctor(pi, "dtoverlay=st7567")
    assert re.search(r"Problem: spi0.0: the LCD voltage is 9.\d+ V, but .* 8.8 to 9.2 V", output)


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("chip, blank", [("st7066u", r"printf '\033[Ld' > /dev/lcd"),
                                         ("st7567", "echo 4 > /sys/class/graphics/fb0/blank")])
def test_a_blanked_display(pi, chip, blank):
    line, wired = ONE_OF_EACH[chip]
    pi.add(line, wired)
    pi.sh(blank)
    output = doctor(pi, f"dtoverlay={line}")
    assert "is blanked" in output and "is running" not in output
    pi.sh(re.search("to turn it on, run (.*).\n", output)[1].replace("sudo", ""))
    assert "is running" in doctor(pi, f"dtoverlay={line}")


@pytest.mark.only_on("6.12")
def test_a_display_that_a_drm_program_controls(pi):
    card = Card(pi, pi.add(*ONE_OF_EACH["st7628"]).card)
    card.set_crtc(card.filled(noise((96, 64), colour=True), 16)[0])
    assert re.fullmatch("Note: a DRM program controls spi0.0.*\n", doctor(pi, "dtoverlay=st7628"))


@pytest.mark.parametrize("chip, node", [("st7066u", "/dev/lcd0"), ("st7567", "/dev/fb0")])
def test_a_regular_file_in_the_place_of_the_node(pi, chip, node):
    """As on a system without the udev rules, which replace such a file."""
    line, wired = ONE_OF_EACH[chip]
    pi.sh(f"echo hi > {node}")
    device = pi.add(line, wired)
    for command in ("text Hello", "text --row 0 Hello", "test", "clear", "bar 50"):
        status, output = pi.run(f"lcdctl {command}")
        assert status == 1 and f"{node} is a regular file" in output
    assert pi.text(node) == "hi"

    pi.sh(re.search(f"{node} is a regular file.*\n *Next: run sudo (.*) to make", doctor(pi, f"dtoverlay={line}"))[1])
    shown = show_something(device)()
    pi.sh(f"rm {node}")
    assert shown


def test_permissions(pi):
    pi.add("st7066u", SPLIT)
    pi.sh("echo pi:x:1000:1000::/:/bin/sh >> /etc/passwd")
    assert "adduser $USER video" in doctor(pi, "dtoverlay=st7066u", "su pi -c '/usr/local/bin/lcdctl doctor'")
    assert "video group" in pi.run("su pi -c '/usr/local/bin/lcdctl text hello'")[1]


def test_the_older_boot_folder(pi):
    pi.sh("mv /boot/firmware/* /boot; echo dtoverlay=st7567,x > /boot/config.txt")
    assert "/boot/config.txt:1: st7567 has no parameter 'x'" in pi.run("lcdctl doctor")[1]


def test_the_report_has_the_facts_and_nothing_that_identifies_the_pi(pi):
    pi.add("st7567,label=kitchen", MONO)
    pi.add_node("/", Node("", {"serial-number": string("10000000c0ffee42")}))
    pi.sh("hostname kitchen; echo 'st7567-fb spi0.0: hello from kitchen, C0FFEE42' > /dev/kmsg; "
          "echo 'wlan0: connected' > /dev/kmsg")
    output = doctor(pi, "dtparam=i2c_arm_baudrate=50000\ndtoverlay=dac,secret=1\ndtoverlay=st7567,label=kitchen\n"
                        "dtparam=refresh=0\n[0x0badcafe]\ndtoverlay=st7066u", "lcdctl doctor --report")
    pi.sh("hostname '(none)'")
    for fact in (f"Model: {PI_3}", f"Kernel: {pi.kernel.release} aarch64", "dtparam=i2c_arm_baudrate=50000",
                 "  dtoverlay=dac\n", "dtoverlay=st7567,label=HOST\n  dtparam=refresh=0", "st7066u  (under [SERIAL])",
                 "Display spi0.0: tianma,tm12864j1ccwgwa, 128x64, /dev/fb0", "contrast: 27", "errors: 0",
                 "spi0.0: hello from HOST, SERIAL", "spi0.0 is running"):
        assert fact in output, output
    assert not re.search("kitchen|c0ffee42|badcafe|secret=1|wlan0", output, re.I), output


def holding(pi, node):
    """A program that has the node open, and a password among its arguments."""
    pi.put("/root/weather", f"#!/bin/sh\nexec 3<{node}\nkill -STOP $$\n")
    return running(pi, "chmod +x weather; exec ./weather --password hunter2")


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("line, wired", [TEXT_BUSES["backpack"], TEXT_BUSES["st7032"]], ids=["backpack", "st7032"])
def test_a_program_with_the_i2c_bus_open_gets_a_note(pi, line, wired):
    pi.add(line, wired)
    pi.sh("modprobe i2c-dev")
    bus = "/dev/i2c-" + pi.i2c_device(0x27 if line == "st7066u-i2c" else 0x3E).split("/")[-1].split("-")[0]
    assert "Note" not in doctor(pi, f"dtoverlay={line}")
    with holding(pi, bus) as process:
        for command in ("lcdctl doctor", "lcdctl doctor --report"):
            output = doctor(pi, f"dtoverlay={line}", command)
            assert f"Note: weather (process {process}) has {bus} open, which is the I2C bus of" in output
            assert output.count("Note") == 1 and "is running as" in output and "hunter2" not in output
            assert "python" not in output


@pytest.mark.only_on("6.12")
def test_a_python_program_with_the_i2c_bus_open_gets_the_command_that_moves_it(pi):
    """The guest has no Python, so a shell takes its name."""
    pi.add(*TEXT_BUSES["backpack"])
    pi.sh("modprobe i2c-dev; cp /bin/busybox /tmp/python3.11; ln -sf /tmp/python3.11 /tmp/sh")
    with running(pi, "exec /tmp/sh -c 'exec 3</dev/i2c-1; kill -STOP $$'"):
        assert "start it as 'python3 -m sitronix_lcd program.py'" in doctor(pi, "dtoverlay=st7066u-i2c")


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("bus, node, noted", [
    ("4bit", "/dev/gpiomem", True), ("4bit", "/dev/gpiomem0", True), ("4bit", "/dev/i2c-77", False),
    ("backpack", "/dev/gpiomem", False), ("backpack", "/dev/i2c-77", False)])
def test_only_a_program_that_can_reach_the_panel_gets_a_note(pi, bus, node, noted):
    """The guest has no such devices, so files stand in for them."""
    pi.add(*TEXT_BUSES[bus])
    pi.put(node, "")
    with holding(pi, node) as process:
        output = doctor(pi, f"dtoverlay={TEXT_BUSES[bus][0]}")
    pi.sh(f"rm {node}")
    assert (f"Note: weather (process {process}) has {node} open, which can change the pins" in output) == noted
    assert output.count("Note") == noted and "is running as" in output


@pytest.mark.only_on("6.12")
def test_a_program_that_mapped_the_gpio_memory_and_closed_it_gets_a_note(pi):
    pi.add("st7567", MONO)
    pi.put("/dev/gpiomem", bytes(4096))
    with pi.opened("/dev/gpiomem") as fd:
        pi.keep_mapped(fd, 4096)
    output = doctor(pi, "dtoverlay=st7567")
    pi.sh("rm /dev/gpiomem")
    assert re.match(r"Note: agent \(process \d+\) has /dev/gpiomem open, which can change the pins of spi0.0", output)
