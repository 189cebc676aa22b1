# SPDX-License-Identifier: GPL-2.0-only
"""Wires a model to the pins that an overlay names.

The glass is that of the named module, whatever else the overlay says, so a wrong
offset, mirror or voltage shows as it would on the bench.
"""
from . import board
from .devicetree import Node
from .overlay import Overlay
from .panel import EXPANDER_BASE, FIRST_EXPANDER, Wiring, data_lines

MONO = {"width": 128, "height": 64}
TIANMA_MONO = MONO | {"flip_y": 1, "bias": 9, "min_mv": 8800, "max_mv": 9200}
TIANMA_COLOUR = {"width": 96, "height": 64, "min_mv": 9200, "max_mv": 9800}


def around(millivolts: int) -> dict[str, int]:
    """No spec gives these boards' ranges, only the voltage that other software drives them at."""
    return {"min_mv": millivolts - 300, "max_mv": millivolts + 300}


MODULES: dict[str, tuple[str, dict[str, int]]] = {
    "sitronix,st7066u": ("st7066u", {}),
    "tianma,tm161fbcwvbya": ("st7066u", {}),
    "displaytech,161g": ("st7066u", {}),
    "focuslcds,c161clbsblw6wn55xaa": ("st7066u", {}),
    "sitronix,st7567-fb": ("st7567", TIANMA_MONO),
    "tianma,tm12864j1ccwgwa": ("st7567", TIANMA_MONO),
    "pimoroni,gfx-hat": ("st7567", MONO | {"flip_y": 1, "bias": 7} | around(9160)),
    "jlx,jlx12864": ("st7567", MONO | {"flip_x": 1, "bias": 7} | around(6360)),
    "eastrising,erc12864": ("st7567", MONO | {"flip_x": 1, "bias": 7} | around(10730)),
    "sitronix,st7567-mini12864": ("st7567", MONO | {"flip_y": 1, "bias": 9} | around(8050)),
    "sitronix,st7628": ("st7628", TIANMA_COLOUR),
    "tianma,tm9664a2kfwg": ("st7628", TIANMA_COLOUR),
}
ROMS = {"0a": 0, "0b": 1, "a02": 2, "cyrillic": 3}
PINS = {"dc": "a0", "rs": "a0", "wr": "wr", "rd": "rd", "rw": "rw", "cs": "cs", "reset": "reset"}


def panel_node(overlay: Overlay) -> tuple[Node, Node] | None:
    """The fragment that declares a panel, and the panel's node."""
    return next(((fragment, node) for fragment in overlay.root.children for node in fragment.walk()
                 if set(node.strings("compatible")) & set(MODULES)), None)


def lines(overlay: Overlay, node: Node, name: str) -> list[int]:
    cells = node.cells(f"{name}-gpios")
    found = []
    for phandle, pin in zip(cells[::3], cells[1::3]):
        expander = overlay.node(phandle)
        found.append(pin + (EXPANDER_BASE + 8 * (expander.cell("reg") % 8) if expander else 0))
    return found


def is_expander(node: Node) -> bool:
    return {"gpio-controller", "reg"} <= set(node.properties)


def expanders(overlay: Overlay) -> int:
    """For the models' "host" command."""
    return sum(1 << (node.cell("reg") - FIRST_EXPANDER) % 8 for node in overlay.root.walk() if is_expander(node))


def derive(overlay: Overlay, cpus: int) -> Wiring | None:
    found = panel_node(overlay)
    if not found:
        return None
    fragment, node = found
    chip, glass = next(MODULES[name] for name in node.strings("compatible") if name in MODULES)
    settings = glass | data_lines(*lines(overlay, node, "data"))
    settings |= dict(zip(("e", "e2"), lines(overlay, node, "enable")))
    settings |= {pin: line for name, pin in PINS.items() for line in lines(overlay, node, name)}

    if chip == "st7066u":
        size = node.cell("display-width-chars", 16), node.cell("display-height-chars", 1)
        settings |= {"width": size[0], "height": size[1],
                     "split": size == (16, 1) and "sitronix,linear" not in node.properties,
                     "tall": "sitronix,font-5x11" in node.properties,
                     "rom": ROMS.get("".join(node.strings("sitronix,rom")).lower(), 0)}
    else:
        settings |= {key: node.cell(f"sitronix,{key}", glass[key]) for key in ("width", "height")}
        if settings.get("flip_y"):
            settings["com0"] = max(0, glass["height"] - settings["height"])

    if "data-gpios" in node.properties:
        return Wiring(chip, "6800" if "e" in settings else "8080", settings)
    if "spi-max-frequency" not in node.properties:
        return Wiring(chip, "i2c", settings | {"addr": node.cell("reg")})
    host = fragment.cell("target") == board.base(cpus).at("header-spi1").cell("phandle")
    return Wiring(chip, "spi3" if "sitronix,three-wire" in node.properties else "spi",
                  settings | {"spi": host, "ce": node.cell("reg")})
