# SPDX-License-Identifier: GPL-2.0-only
"""Wires a model to the pins that an overlay names.

The glass is that of the named module, whatever else the overlay says, so a wrong
offset, mirror or voltage shows as it would on the bench.
"""
from rig.host import RigError
from rig.wiring import mainboard
from rig.wiring.devicetree import Node
from rig.wiring.known_boards import GLASS, LED_CHIPS, MONO_CHIPS, ON_5_VOLTS, ROMS, Settings
from rig.wiring.model import EXPANDER_BASE, EXPANDERS, Wiring, data_lines
from rig.wiring.overlay import Overlay

PINS = {"dc": "a0", "rs": "a0", "wr": "wr", "rd": "rd", "rw": "rw", "cs": "cs", "reset": "reset"}


def panel_node(overlay: Overlay) -> tuple[Node, Node] | None:
    """The fragment that declares a panel, and the panel's node."""
    return next(((fragment, node) for fragment in overlay.root.children for node in fragment.walk()
                 if set(node.strings("compatible")) & set(GLASS)), None)


def slot(expander: Node) -> int:
    if (address := expander.cell("reg")) not in EXPANDERS:
        raise RigError(f"no backpack has the address {address:#x}; they have 0x20 to 0x27, or 0x38 to 0x3f")
    return EXPANDERS.index(address)


def lines(overlay: Overlay, node: Node, name: str) -> list[int]:
    cells = node.cells(f"{name}-gpios")
    found = []
    for phandle, pin in zip(cells[::3], cells[1::3]):
        expander = overlay.node(phandle)
        found.append(pin + (EXPANDER_BASE + 8 * slot(expander) if expander else 0))
    return found


def is_expander(node: Node) -> bool:
    return {"gpio-controller", "reg"} <= set(node.properties)


def bus_of(fragment: Node, cpus: int) -> str:
    """The name of the board's node that a fragment adds to, or the path that it gives."""
    root = mainboard.base(cpus)
    if "target" in fragment.properties:
        return next(node.name for node in root.walk() if node.cell("phandle") == fragment.cell("target"))
    (path,) = fragment.strings("target-path")
    return "".join(root.at("aliases").strings(path) if path in root.at("aliases").properties else path).strip("/")


def spi_host(fragment: Node, cpus: int) -> int:
    return int(bus_of(fragment, cpus).removeprefix("header-spi"))


def host(overlay: Overlay, cpus: int) -> Settings:
    """For the models' "host" command: the other chips on the board, and the I2C bus that they are on."""
    found = {}
    for fragment in overlay.root.children:
        if bus_of(fragment, cpus) == "header-i2c0":
            found["i2c_bus"] = 1
        for node in fragment.walk():
            chip = "".join(node.strings("compatible")).rpartition(",")[2].removeprefix("lcd-")
            if is_expander(node):
                found |= dict.fromkeys({"expanders", chip} - {"pcf8574"}, 1 << slot(node))
            elif chip in LED_CHIPS:
                found |= {"led_chip": LED_CHIPS[chip], "led_address": node.cell("reg")}
    return found


def character_glass(node: Node, glass: Settings) -> Settings:
    size = node.cell("display-width-chars", glass["width"]), node.cell("display-height-chars", glass["height"])
    glass = glass | {"width": size[0], "height": size[1],
                     "split": size == (16, 1) and "sitronix,linear" not in node.properties,
                     "tall": "sitronix,font-5x11" in node.properties,
                     "rom": ROMS.get("".join(node.strings("sitronix,rom")).lower(), glass.get("rom", 0))}
    if node.cell("sitronix,supply-millivolt") == 5000:
        glass |= {"supply_mv": 5000} | ON_5_VOLTS.get(node.strings("compatible")[0], {})
    return glass


def graphic_glass(node: Node, glass: Settings) -> Settings:
    glass = glass | {key: node.cell(f"sitronix,{key}") for key in ("width", "height", "duty")
                     if f"sitronix,{key}" in node.properties}
    glass |= {"variant": MONO_CHIPS.get(name.lower(), 0) for name in node.strings("sitronix,chip")}
    if glass.get("flip_y"):
        glass["com0"] = max(0, glass.get("duty", 65) - 1 - glass["height"])
    return glass


def derive(overlay: Overlay, cpus: int) -> Wiring | None:
    found = panel_node(overlay)
    if not found:
        return None
    fragment, node = found
    chip, glass = next(GLASS[name] for name in node.strings("compatible") if name in GLASS)
    settings = (character_glass if chip == "st7066u" else graphic_glass)(node, glass)
    settings |= data_lines(*lines(overlay, node, "data"))
    settings |= dict(zip(("e", "e2"), lines(overlay, node, "enable")))
    settings |= {pin: line for name, pin in PINS.items() for line in lines(overlay, node, name)}

    if "data-gpios" in node.properties:
        return Wiring(chip, "6800" if "e" in settings else "8080", settings)
    if "spi-max-frequency" not in node.properties:
        return Wiring(chip, "i2c", settings | {"addr": node.cell("reg")})
    return Wiring(chip, "spi3" if "sitronix,three-wire" in node.properties else "spi",
                  settings | {"spi": spi_host(fragment, cpus), "ce": node.cell("reg")})
