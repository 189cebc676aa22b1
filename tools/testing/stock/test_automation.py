# SPDX-License-Identifier: GPL-2.0-only
"""The recipes for cron, Node-RED and a container, on Debian's kernel, with the project's udev rules."""
import json
import os

import pytest

from rig.booting.agent import write
from rig.booting.session import Session
from rig.building import debian
from support import udev
from support.lcdctl import recipe

pytestmark = pytest.mark.only_on("6.12")

# What the packages' own scripts would have done, and a user in the video group.
INSTALL = """
echo pi:x:1000:1000::/tmp:/bin/sh >> /etc/passwd
sed -i 's/^video.*/&pi/' /etc/group; printf 'pi:x:1000:\\ncrontab:x:101:\\n' >> /etc/group
mkdir -p /var/spool/cron/crontabs /var/run /var/tmp /dev/shm
for part in auth account password session session-noninteractive; do
    echo "${part%-*} required pam_permit.so" > /etc/pam.d/common-$part
done
mount -t cgroup2 cgroup /sys/fs/cgroup
"""
# The guest has no systemd and no network, and its root is an initramfs, which cannot be pivoted.
CONTAINERS_CONF = """
[engine]
cgroup_manager = "cgroupfs"
events_logger = "none"
no_pivot_root = true
pull_policy = "never"
"""
# The image's shell first shows which privileges it has.
SHELL = '#!/bin/busybox sh\nbusybox cat /proc/self/status\nexec busybox sh "$@"\n'
STORAGE_CONF = '[storage]\ndriver = "vfs"\nrunroot = "/run/containers"\ngraphroot = "/var/lib/containers"\n'


@pytest.fixture(scope="module")
def booted():
    files = {"": debian.packages("arm64", "cron", "podman", "crun", "udev", closure=True), **udev.files()}
    with Session("debian", False, [("st7066u,display_width=16,display_height=2", {})], files=files) as guest:
        udev.start(guest, "misc")
        guest.sh(INSTALL)
        yield guest
        assert not guest.problems()


@pytest.fixture
def guest(booted):
    booted.sh("printf 'Old first row\\nOld second row' > /dev/lcd0")
    return booted


def rows(guest):
    return [row.decode("latin-1").rstrip() for row in guest.panels[0].codes()]


def test_cron(guest):
    guest.put("/tmp/crontab", recipe("cron"))
    guest.sh("/usr/bin/crontab -u pi /tmp/crontab; date -s '2030-01-01 12:34:58'")
    # If cron starts too late for 12:35, the job runs a minute later.
    guest.sh("cron -f >/tmp/cron.log 2>&1 & echo $! > /tmp/cron.pid")
    for _ in range(400):
        if rows(guest)[0] in ("12:35", "12:36"):
            break
        guest.sleep(0.25)
    guest.sh("kill $(cat /tmp/cron.pid)")
    assert rows(guest) in (["12:35", "Old second row"], ["12:36", "Old second row"]), guest.text("/tmp/cron.log")


def test_the_calls_that_node_reds_file_node_makes(guest):
    """Node-RED is not in Debian. strace showed these calls for each message, with exactly these settings."""
    (node,) = json.loads(recipe("Node-RED"))
    settings = {"type": "file", "filenameType": "str", "overwriteFile": "true", "appendNewline": False,
                "createDir": False, "encoding": "utf8"}
    assert settings.items() <= node.items()
    for payload, expected in (("Kitchen\n21.5°C", ["Kitchen", "21.5\xdfC"]), ("42", ["42", ""])):
        with guest.opened(node["filename"], os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_CLOEXEC) as fd:
            guest.batch(write(fd, payload.encode()))
        assert rows(guest) == expected


def patiently(guest, script):
    """Podman can take longer on a busy host than the rig waits for one command."""
    guest.put("/tmp/script", script)
    guest.sh("rm -f /tmp/status; (set +e; sh -e /tmp/script >/tmp/log 2>&1; echo $? >/tmp/s; mv /tmp/s /tmp/status) &")
    for _ in range(1800):
        if guest.exists("/tmp/status"):
            break
        guest.sleep(0.5)
    assert guest.text("/tmp/status") == "0", guest.text("/tmp/log")
    return guest.text("/tmp/log")


def test_a_container(guest):
    guest.put("/etc/containers/containers.conf", CONTAINERS_CONF)
    guest.put("/etc/containers/storage.conf", STORAGE_CONF)
    guest.sh("mkdir -p image/bin; cp /bin/busybox image/bin")
    guest.put("/root/image/bin/sh", SHELL)
    guest.sh("chmod 755 image/bin/sh; tar -cf image.tar -C image .")
    patiently(guest, "podman import -q -c ENV=PATH=/bin image.tar docker.io/library/busybox")

    status = patiently(guest, recipe("A container").removeprefix("sudo "))
    assert rows(guest) == ["Hello", ""]
    assert all(line in status for line in ("Uid:\t1000\t", f"CapBnd:\t{0:016}", "NoNewPrivs:\t1")), status
