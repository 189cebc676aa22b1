# SPDX-License-Identifier: GPL-2.0-only
"""The layout of lcdctl's status pages and menus, and the readings behind them. These tests need no guest."""
import os
import re
import subprocess

import pytest
from PIL import Image, ImageChops

from rig.host import need
from support import pages
from support.pages import BUILT_IN, SIZES, frames

pytestmark = pytest.mark.only_on("6.12")

LONG_MENU = ["menu", "2", "A title that is too long to fit", "One", "Two", "An item that is too long to fit", *"4567"]
OTHER_SIZES = {"8x2": "st7066u", "40x2": "st7066u", "16x3": "st7066u", "128x32": "st7567", "64x128": "st7567"}
ORANGE, RED = (255, 150, 0), (255, 40, 40)


def screens(found):
    """The text of each screen before it scrolls, with single spaces, and without bars, graphs and rules."""
    first = {frame.screen: frame for frame in reversed(found)}
    return [[" ".join(re.sub("[·─▁-▏]", " ", row).split()) for row in first[number].rows] for number in sorted(first)]


def test_the_manuals_pictures_are_up_to_date():
    for path, drawn in pages.pictures().items():
        assert not ImageChops.difference(Image.open(path).convert("RGB"), drawn).getbbox(), pages.__doc__


@pytest.mark.parametrize("size, chip", [each for each in (SIZES | OTHER_SIZES).items() if each[1] != "st7066u"])
def test_nothing_touches_an_edge(size, chip):
    for page in (*([name] for name in BUILT_IN), LONG_MENU):
        for frame in frames(size, *page, chip=chip, HARD="1"):
            left, top, right, bottom = frame.dots.getbbox()
            assert left and top and right < frame.dots.width and bottom < frame.dots.height, page


@pytest.mark.parametrize("size, chip", [each for each in (SIZES | OTHER_SIZES).items() if each[1] == "st7066u"])
def test_nothing_is_cut_off_unseen(size, chip):
    words = [f"w{number}" for number in range(10, 70)]
    lines = [" ".join(words[:15]), " ".join(words[15:30]) + "\t99%",
             " ".join(words[30:33]) + "\t" + " ".join(words[33:50]), *words[50:]]
    seen = " ".join(row for frame in frames(size, "-", chip=chip, text="\n".join(lines).encode()) for row in frame.rows)
    assert [word for word in [*words, "99%"] if word not in seen] == []


def test_one_row_shows_one_fact_at_a_time():
    assert [row for page in BUILT_IN for (row,) in screens(frames("16x1", page))] == [
        "raspberrypi", "192.168.1.23", "CPU 29%", "Temp 48°C", "Memory 41%", "Disks", "root 37%", "backup 93%",
        "media 82%", "Wed 10 Jun 08:41", "wlan0", "Down 2.4 MB/s", "Up 37 KB/s", "Wi-Fi 72%",
        "Power warning", "Low voltage"]


@pytest.mark.parametrize("encoding, end", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                           ("latin-1", "\r")])
def test_a_page_is_read_however_it_was_saved(encoding, end):
    text = end.join(["Küche", "", "\x1b[31mHerd\x1b[0m\t\t21°C ", "Tank\t50,0 %", "%s\b\a\t-5%", ""]).encode(encoding)
    assert [frame.rows for frame in frames("20x4", "-", text=text)] == [
        ["Küche ──────────────", "Herd            21°C", "Tank ████···· 50,0 %", "%s   ··········  -5%"]]


def test_only_high_values_are_orange_or_red():
    def colours(percent):
        (frame,) = frames("96x64", "-", text=b"Disks\nroot\t%d%%" % percent)
        return {colour for _, colour in frame.dots.getcolors()} & {ORANGE, RED}

    assert [colours(percent) for percent in (79, 80, 89, 90)] == [set(), {ORANGE}, {ORANGE}, {RED}]


def on_a_machine(tmp_path, script):
    """Runs the script with a network, mounts and a host name of its own. It calls "page NAME" for each result."""
    need("iproute2")
    output = subprocess.run(["unshare", "--map-root-user", "--net", "--mount", "--uts", "sh", "-ec", f"""
        page() {{ timeout 20 {pages.program(real_readings=True)} st7066u 40 4 $1; echo next; }}
        mount -t sysfs none /sys; hostname nas
        {script}"""], cwd=tmp_path, env={"PATH": "/usr/bin:/usr/sbin"}, check=True, stdout=subprocess.PIPE).stdout
    return [[row for screen in screens(pages.parse(each, "40x4")) for row in screen if row]
            for each in output.split(b"next\n")[:-1]]


def test_the_address_follows_the_default_route(tmp_path):
    """Two ends of a virtual cable stand in for each adapter. No packet leaves the namespace."""
    found = on_a_machine(tmp_path, """
        carrier() { ip link set $1-far $2; until ip link show $1 | grep -q "state $3"; do sleep 0.1; done; }
        adapter() { ip link add $1 type veth peer name $1-far; ip address add $2 dev $1; ip link set $1 up
            carrier $1 up UP; }
        ip link set lo up; adapter docker0 172.17.0.1/16; page address
        adapter wlan0 198.51.100.5/24; ip route add default via 198.51.100.1 metric 600; page address
        adapter eth0 192.0.2.7/24; ip route add default via 192.0.2.1 metric 100; page address
        ip address add 2001:db8::7/64 dev eth0 nodad; ip route add default via 2001:db8::1; page address
        ip -4 route flush default; page address
        ip route add default via 192.0.2.1; carrier eth0 down LOWERLAYERDOWN; page address
        mount -t tmpfs none /sys/class/net; mkdir -p /sys/class/net/wlan0/device; page address; page network""")
    assert [rows[:2] for rows in found[:-1]] == [["nas", address] for address in (
        "No network", "198.51.100.5", "192.0.2.7", "192.0.2.7", "2001:db8::7", "No network", "198.51.100.5")]
    assert found[-1] == ["wlan0", "Down 0 B/s", "Up 0 B/s"]


def test_the_readings_of_a_pi(tmp_path):
    """Files take the place of the kernel's. Reading the disk's sensor, which is a FIFO here, would block."""
    (tmp_path / "stat").write_text("cpu  20 1 5 60 10 1 2 1 15 0\n")
    (tmp_path / "meminfo").write_text("MemTotal: 1048576 kB\nMemFree: 9 kB\nMemAvailable: 786432 kB\nSwapTotal: 0 kB\n")
    (tmp_path / "route").write_text("wlan0\t00000000\t010200C0\t0003\t0\t0\t600\t00000000\t0\t0\t0\n")
    (tmp_path / "wireless").write_text("Inter-| sta-|   Quality\n wlan0: 0000   40.  -70.  -256  0  0  0  0  0  0\n")
    assert on_a_machine(tmp_path, """
        ip link add wlan0 type veth; ip address add 192.0.2.7/24 dev wlan0; ip link set wlan0 up; ip link set veth0 up
        until ip link show wlan0 | grep -q 'state UP'; do sleep 0.1; done
        mount -t tmpfs none /proc; mkdir /proc/net; cp stat meminfo /proc; cp route wireless /proc/net
        mount -t tmpfs none /sys/class; cd /sys/class; mkdir -p thermal/thermal_zone0 thermal/thermal_zone1 hwmon/hwmon0
        page cpu; page memory; page network; page warning
        echo nvme > thermal/thermal_zone0/type; mkfifo thermal/thermal_zone0/temp
        echo cpu-thermal > thermal/thermal_zone1/type; echo 47736 > thermal/thermal_zone1/temp; page cpu
        echo rpi_volt > hwmon/hwmon0/name
        for alarm in 0 1; do echo $alarm > hwmon/hwmon0/in0_lcrit_alarm; page warning; done""") == [
        ["CPU 30%"], ["Memory 25%", "Free 768 MB", "Total 1.0 GB"], ["wlan0", "Wi-Fi 50%"], [],
        ["CPU 30%", "Temp 48°C"], [], ["Power warning", "Low voltage"]]


def test_only_local_disks_show_and_each_once(tmp_path):
    """Each mount is a tmpfs with 100 pages, under a table that calls it something else."""
    mounts = [("/dev/sda1", "my disk", "ext4", 25), ("/dev/sda1", "my disk/again", "ext4", 1),
              ("/dev/sdb1", "windows", "fuseblk", 90), ("server:/home", "nfs", "nfs4", 2),
              ("/dev/sdc1", "nfs/inner", "ext4", 3), ("//server/share", "smb", "cifs", 4),
              ("/dev/loop0", "snap", "squashfs", 100), ("tmpfs", "ram", "tmpfs", 5), ("tank", "pool", "zfs", 0)]
    (tmp_path / "mounts").write_text("".join(
        f"{source} {tmp_path}/" + path.replace(" ", r"\040") + f" {kind} rw 0 0\n" for source, path, kind, _ in mounts))
    page = os.sysconf("SC_PAGE_SIZE")
    assert on_a_machine(tmp_path, "".join(
        f"mkdir '{path}'; mount -t tmpfs -o nr_blocks=100 none '{path}'; head -c {used * page} /dev/zero > '{path}/x'\n"
        for _, path, _, used in mounts) + "mount -t tmpfs none /proc; cp mounts /proc; page disks") == [
        ["Disks", "my disk 25%", "pool 0%", "windows 90%"]]
