# SPDX-License-Identifier: GPL-2.0-only
"""Buttons and knobs on the simulated header, with the nodes that Pi OS's gpio-key and rotary-encoder overlays make."""
import re

from rig.booting.guest import DEBUGFS
from rig.wiring.devicetree import Node

from .bench import set_properties

ACTIVE_LOW = 1
CONTACT = "/sys/bus/platform/devices/header-gpio/contact"
# Shell functions for a script in the guest. A test is one script, since time passes between two calls to the guest.
FUNCTIONS = f"""set +e
contact() {{ echo $1 $2 > {CONTACT}; }}
press() {{ contact $1 0; sleep ${{2:-0.1}}; contact $1 1; sleep 0.3; }}
turn() {{ for _ in $(seq $3); do for level in 0 1; do for pin in $1 $2; do contact $pin $level; sleep 0.005; done; done
    done; sleep 0.3; }}
plate() {{ case $1 in select) pin=0;; right) pin=1;; down) pin=2;; up) pin=3;; left) pin=4;; esac
    echo host pressed=$((1 << pin)) > {DEBUGFS}/control; sleep ${{2:-0.15}}
    echo host pressed=0 > {DEBUGFS}/control; sleep 0.3; }}
ask() {{ ("$@"; echo "exit $?") & sleep 1; }}
screen() {{ sed 's/ *$//' /dev/lcd0 | tr '\\n' '|'; echo; }}
"""


def node(name, properties, *children):
    made = Node(name, {}, list(children))
    set_properties(made, properties)
    return made


def add(guest, *lines):
    """Each line is what follows "dtoverlay=". Their pull-ups hold the pins high."""
    nodes = []
    for line in lines:
        values = {name: int(value or 1) for name, value in re.findall(r",([\w-]+)=?(\d*)", line)}
        pins = [values[name] for name in ("gpio", "pin_a", "pin_b") if name in values]
        for pin in pins:
            guest.write(CONTACT, f"{pin} 1")
        if line.startswith("gpio-key"):
            key = node("key", {"linux,code": values["keycode"], "gpios": guest.gpio(pins[0], ACTIVE_LOW)})
            nodes.append(node(f"button@{pins[0]:x}", {
                "compatible": "gpio-keys", "autorepeat": "autorepeat" in values or None}, key))
        else:
            nodes.append(node(f"rotary@{pins[0]:x}", {
                "compatible": "rotary-encoder", "gpios": guest.gpio(pins[0]) + guest.gpio(pins[1]), "linux,axis": 0,
                "rotary-encoder,steps": 24, "rotary-encoder,relative-axis": "relative_axis" in values or None,
                "rotary-encoder,rollover": "rollover" in values or None}))
    guest.add_node("/", Node("", {}, nodes))
    guest.sh("modprobe -a evdev gpio_keys rotary_encoder")


def play(guest, script):
    """Returns the lines that the script prints."""
    guest.put("/tmp/play", FUNCTIONS + script)
    return guest.sh(". /tmp/play").splitlines()
