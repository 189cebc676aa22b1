# SPDX-License-Identifier: GPL-2.0-only
"""What the kernel's own DRM drivers need, to take over a node that one of the overlays declares."""
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import Node

from .bench import set_properties

MIPI_DBI = {"compatible": "panel-mipi-dbi-spi", "reset-gpios": None, "write-only": True,
            "width-mm": 20, "height-mm": 13}
# panel-mipi-dbi's file of commands begins with its magic and version 1.
MIPI_DBI_HEADER = b"MIPI DBI" + bytes(7) + b"\x01"
SET_16_BIT_PIXELS = b"\x3a\x01\x05"


def install_firmware(guest, name, content):
    guest.sh("mkdir -p /lib/firmware")
    guest.put(f"/lib/firmware/{name}", content)


def install_mipi_dbi_commands(guest):
    install_firmware(guest, "panel-mipi-dbi-spi.bin", MIPI_DBI_HEADER + SET_16_BIT_PIXELS)


def with_panel_timing(line, wired):
    """The overlay, with the display's size in a panel-timing node."""
    overlay = mainboard.load(line)
    timing = Node("panel-timing")
    set_properties(timing, {"hactive": wired.settings["width"], "vactive": wired.settings["height"]} | dict.fromkeys(
        ["clock-frequency", "hfront-porch", "hback-porch", "hsync-len", "vfront-porch", "vback-porch", "vsync-len"], 0))
    from_overlay.panel_node(overlay)[1].children.append(timing)
    return overlay
