# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDproc and lcd4linux through lcdctl serve, with their own units and configuration files, under systemd."""
import contextlib
import gzip
import os
import re

import pytest

from rig.booting.agent import sleep, write
from rig.booting.guest import DEBUGFS
from rig.booting.session import Session
from rig.building import debian
from support import peers, udev
from support.device import Device
from support.lcdctl import cell, recipe, running
from support.systemd import JOURNAL, Systemd

# Each label has its overlay line, its size and its backlight's GPIO.
PANELS = {"text": ("st7066u,display_width=20,display_height=4,pin_bl=14", "20x4", 14),
          "mono": ("st7567,backlight-gpio=12", "21x8", 12),
          "colour": ("st7628,spi0-1,reset-gpio=22,backlight-gpio=16", "16x8", 16),
          "plate": ("st7066u-i2c,adafruit-plate", "16x2", None)}
SELECT, DOWN, UP, LEFT = 0, 2, 3, 4
LAYOUT = """
Widget Words {
    class 'Text'
    expression 'Hot 21\\337C'
    width 8
}
Widget Level {
    class 'Bar'
    expression 34
    min 0
    max 100
    length 10
    direction 'E'
}
Widget Arrow {
    class 'Icon'
    speed 1000
    Bitmap {
        Row1 '*....'
        Row2 '**...'
        Row3 '***..'
        Row4 '****.'
        Row5 '***..'
        Row6 '**...'
        Row7 '*....'
        Row8 '.....'
    }
}
Layout Test {
    Row1 {
        Col1 'Words'
        Col12 'Arrow'
    }
    Row2 {
        Col1 'Level'
    }
}
Layout 'Test'
"""
each_panel = pytest.mark.parametrize("label", ["text", "mono", "colour"])


def packages():
    return debian.packages("arm64", *peers.LCDPROC, "lcd4linux", "systemd", "udev", closure=True)


def files():
    """Half of the packages' bytes are of no use here, and would only slow down the boot."""
    root = packages()
    names = [str(path.relative_to(root)) for path in root.rglob("*") if path.is_symlink() or path.is_file()]
    return {name: root / name for name in names
            if not re.search(r"/(perl[^/]*|gconv|hwdb.d|doc|locale|man|fonts)/", name)} | udev.files()


@pytest.fixture(scope="module")
def booted():
    lines = [(f"{line},label={label}", {}) for label, (line, _, _) in PANELS.items()]
    with Session("debian", True, lines, files=files()) as guest:
        guest.sh("ifconfig lo up; mount -t tmpfs run /run; mkdir -p /run/lock /var /etc/default; modprobe evdev; "
                 "rm -rf /var/run /var/lock; ln -s /run /run/lock /var; cp -p /etc/lcd4linux.conf /root")
        udev.start(guest, "misc graphics backlight leds platform spi i2c")
        yield Systemd(guest, "lcdproc", "lcd4linux")
        assert not guest.problems()


@pytest.fixture
def system(booted):
    """The package makes /etc/LCDd.conf only when it is configured, so this takes the sample that it ships."""
    sample = packages() / "usr/share/doc/lcdproc/LCDd.conf.gz"
    booted.guest.put("/etc/LCDd.conf", gzip.decompress(sample.read_bytes()))
    booted.sh(f"cp -p /root/lcd4linux.conf /etc; rm -f /etc/default/lcdctl-serve {JOURNAL}")
    yield booted
    booted.sh("sudo systemctl stop lcdproc lcd4linux lcdctl-serve; sudo systemctl reset-failed")


def choose(system, label):
    guest = system.guest
    guest.put("/etc/default/lcdctl-serve", f'OPTIONS="--panel {label}"\n')
    name = os.path.basename(guest.sh(f"realpath /sys/class/*/$(readlink /dev/*-{label})/device").strip())
    (path,) = guest.sh(f"ls -d /sys/bus/*/devices/{name}").split()
    return Device(guest, path, guest.panels[list(PANELS).index(label)])


def row_of(lcd, row, length):
    return [cell(lcd, column, row) for column in range(length)]


def dots(lcd, line):
    lcd.guest.sh(f"lcdctl -p {lcd.name} text '{line}'")
    return row_of(lcd, 0, len(line))


def follow_lcdproc(system, label):
    system.sh(recipe("LCDproc").replace("20x4", PANELS[label][1]) + "sleep 3")


@contextlib.contextmanager
def client(guest):
    """Gives a function that sends lines to LCDd. The client has the screen s, with the string t."""
    guest.sh("rm -f pipe; mkfifo pipe")
    with guest.opened("/root/pipe") as pipe, running(guest, "exec nc 127.0.0.1 13666 <pipe"):
        def order(*lines):
            guest.batch(write(pipe, "".join(f"{line}\n" for line in lines).encode("latin-1")), sleep(2))

        order("hello", "screen_add s", "screen_set s -heartbeat off -priority foreground", "widget_add s t string")
        yield order


@each_panel
def test_lcdproc(system, label):
    lcd, guest, light = choose(system, label), system.guest, PANELS[label][2]
    words, degrees = dots(lcd, "Grüße 21°C café"), dots(lcd, "21°C")
    usual = label != "text" and int(lcd["contrast"])
    follow_lcdproc(system, label)

    with client(guest) as order:
        order("widget_set s t 1 1 {Grüße 21°C café}", "widget_add s b hbar", "widget_set s b 1 2 18")
        assert row_of(lcd, 0, 15) == words
        assert [each[0] for each in row_of(lcd, 1, 5)] == [31, 31, 31, 28, 0]
        assert guest.lines()[light] == "1" and (not usual or lcd.panel["contrast"] == usual)

        order("widget_set s t 1 1 21\337C", "widget_del s b", "widget_add s i icon", "widget_set s i 1 2 ARROW_UP",
              "widget_add s f icon", "widget_set s f 2 2 BLOCK_FILLED", "screen_set s -backlight off")
        assert row_of(lcd, 0, 4) == degrees, "the ROM's degree sign"
        assert row_of(lcd, 1, 2) == [[4, 14, 21, 4, 4, 4, 4, 0], [31] * 8] and guest.lines()[light] == "0"

        order("widget_del s i", "widget_del s f", "widget_del s t", "widget_add s n num", "widget_set s n 1 8")
        left, top, right, bottom = lcd.panel.glass().getbbox()
        assert 12 <= right - left <= 18 and bottom - top >= 24, "a big digit"

    system.sh("sed -i s/Contrast=500/Contrast=600/ /etc/LCDd.conf; sudo systemctl restart lcdproc; sleep 3")
    assert guest.lines()[light] == "1" and (not usual or lcd.panel["contrast"] > usual), "a second client"


def test_the_keys_may_be_changed_in_the_stock_file_instead(system):
    lcd, conf = choose(system, "text"), system.guest.text("/etc/LCDd.conf")
    for section, keys in re.findall(r"^(\[\w+\])\n((?:\w+=.*\n)+)", recipe("LCDproc"), re.M):
        for key, value in re.findall(r"^(?!DriverPath)(\w+)=(.*)", keys, re.M):
            conf = re.sub(rf"(?ms)(^{re.escape(section)}$.*?^{key}=)[^\n]*", rf"\g<1>{value}", conf, count=1)
    system.guest.put("/etc/LCDd.conf", conf)
    system.sh("sudo systemctl start lcdctl-serve lcdproc; sleep 3")
    assert "LCDproc Server" in lcd.rows()[0]


def test_the_plates_buttons_reach_the_menu(system):
    lcd, guest = choose(system, "plate"), system.guest
    follow_lcdproc(system, "plate")
    system.sh(recipe("The plate's buttons in LCDproc") + "sleep 3")

    def press(pin):
        """Briefly, since a button that is held repeats."""
        control = f"{DEBUGFS}/control"
        guest.sh(f"echo host pressed={1 << pin} > {control}; sleep 0.15; echo host pressed=0 > {control}; sleep 1")
        return "\n".join(lcd.rows())

    assert ">Options" in press(LEFT)
    assert ">Heartbeat" in press(SELECT)
    assert ">Backlight" in press(DOWN)
    assert ">Heartbeat" in press(UP)
    assert ">Options" in press(LEFT)
    assert "Cli" in press(LEFT), "the server's screen"


def follow_lcd4linux(system, label):
    """lcd4linux shows its own name for the first three seconds."""
    script = recipe("lcd4linux")
    system.sh((script.replace("LK204-25", "LCD1641") if label == "colour" else script) + "sleep 6")


@each_panel
def test_lcd4linux(system, label):
    lcd, guest = choose(system, label), system.guest
    words, (colon,) = dots(lcd, "Hot 21°C"), dots(lcd, ":")
    usual = label != "text" and int(lcd["contrast"])
    follow_lcd4linux(system, label)
    assert cell(lcd, 2, 0) == cell(lcd, 5, 0) == colon, "the recipe's clock"

    conf = guest.text("/etc/lcd4linux.conf").replace("Contrast 128", "Contrast 150\n    Icons 1")
    guest.put("/etc/lcd4linux.conf", conf.replace("Layout 'Main'", LAYOUT))
    system.sh(f"sudo systemctl stop lcd4linux lcdctl-serve; lcdctl -p {label} backlight off; "
              "sudo systemctl start lcdctl-serve lcd4linux; sleep 6")
    assert row_of(lcd, 0, 8) == words
    assert [each[0] for each in row_of(lcd, 1, 5)] == [31, 31, 31, 24, 0]
    assert cell(lcd, 11, 0) == [16, 24, 28, 30, 28, 24, 16, 0]
    assert guest.lines()[PANELS[label][2]] == "1" and (not usual or lcd.panel["contrast"] > usual)


def test_lcdproc_carries_on_when_the_service_restarts_or_crashes(system):
    lcd = choose(system, "text")
    words = dots(lcd, "café 0")
    follow_lcdproc(system, "text")
    with client(system.guest) as order:
        order("widget_set s t 1 1 {café 0}", "widget_add s n string")
        for number, event in enumerate(["restart", "kill -s KILL", "restart"]):
            before = system.show("lcdctl-serve", "MainPID")
            system.sh(f"sudo systemctl daemon-reload; sudo systemctl {event} lcdctl-serve; sleep 3")
            order(f"widget_set s n 1 2 {number}")
            assert system.show("lcdctl-serve", "MainPID") not in (before, "0")
            assert row_of(lcd, 0, 6) == words and lcd.rows()[1] == str(number), event


def test_lcd4linux_carries_on_when_the_service_restarts(system):
    lcd = choose(system, "text")
    follow_lcd4linux(system, "text")
    pid = system.show("lcd4linux", "MainPID")
    system.sh("sudo systemctl restart lcdctl-serve; sleep 2")
    before = lcd.rows()[0]
    system.sh("sleep 5")
    assert re.fullmatch(r"\d\d:\d\d:\d\d", before) and lcd.rows()[0] != before
    assert system.show("lcd4linux", "MainPID") == pid != "0"


def test_lcdproc_carries_on_without_systemd(system):
    lcd, guest = choose(system, "text"), system.guest
    words = dots(lcd, "café")
    follow_lcdproc(system, "text")
    system.sh("sudo systemctl stop lcdproc lcdctl-serve")
    with contextlib.ExitStack() as first:
        first.enter_context(running(guest, "exec lcdctl -p text serve"))
        with running(guest, "exec LCDd -f -c /etc/LCDd.conf", 3), client(guest) as order:
            order("widget_set s t 1 1 café", "widget_add s n string")
            first.close()
            order("widget_set s n 1 2 meanwhile")
            guest.sh("lcdctl -p text clear")
            with running(guest, "exec lcdctl -p text serve"):
                assert row_of(lcd, 0, 4) == words and lcd.rows()[1] == "meanwhile"
                order("widget_set s n 1 2 later")
                assert lcd.rows()[1] == "later" and len(guest.sh("pidof lcdctl").split()) == 1
    assert guest.status("pidof lcdctl"), "nothing stays after the last client"


def test_the_video_group_may_use_the_service_at_once(system):
    lcd = choose(system, "text")
    assert system.sh("sudo systemctl start lcdctl-serve; stat -L -c '%G %a' /run/lcdctl/lcd; stat -c %A /run/lcdctl"
                     ) == "video 660\ndrwxr-xr-x\n"
    system.guest.write("/run/lcdctl/lcd", b"\xfeXserved", os.O_APPEND)
    system.sh("sleep 1; sudo systemctl stop lcdctl-serve")
    assert lcd.rows()[0] == "served" and not system.guest.exists("/run/lcdctl")


@pytest.mark.parametrize("options, message", [("", "several displays"), ("--pannel text", "no option"),
                                              ("--panel text --scale 2", "only on a graphic")])
def test_wrong_usage_fails_the_service_at_once(system, options, message):
    system.guest.put("/etc/default/lcdctl-serve", f'OPTIONS="{options}"\n')
    assert system.run("sudo systemctl start lcdctl-serve")[0]
    system.sh("sleep 3")
    assert [system.show("lcdctl-serve", name) for name in ("Result", "NRestarts")] == ["exit-code", "0"]
    assert message in system.guest.text(JOURNAL)


def test_the_service_waits_for_a_late_driver(system):
    lcd = choose(system, "text")
    system.guest.put("/etc/default/lcdctl-serve", 'OPTIONS="--panel text --encoding rom"\n')
    lcd.unbind()
    system.sh(f"(sleep 5; echo {lcd.name} > {lcd.driver}/bind) & sudo systemctl start lcdctl-serve; wait")
    log = system.guest.text(JOURNAL)
    assert "no display is called 'text'" in log and log.endswith("is a Matrix Orbital display of 20x4")
