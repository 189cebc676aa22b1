# SPDX-License-Identifier: GPL-2.0-only
"""A boot from config.txt lines, as on a Pi."""
from typing import Any, Sequence

from rig.booting.emulator import warnings
from rig.booting.guest import Guest, cpus_for
from rig.host import RigError
from rig.wiring import from_overlay, mainboard
from rig.wiring.model import Panel, Wiring


class Session(Guest):
    """Each line comes with the settings in which its panel differs from the usual module."""

    def __init__(self, kernel: str, timed: bool, lines: Sequence[tuple[str, dict[str, int]]],
                 **arguments: Any) -> None:
        overlays = [mainboard.load(line, cpus_for(timed)) for line, _ in lines]
        super().__init__(kernel, timed, overlays, **arguments)
        self.panels: list[Panel] = []
        try:
            host = {"expanders": 0}
            for overlay in overlays:
                host |= {key: host.get(key, 0) | value for key, value in from_overlay.host(overlay, self.cpus).items()}
            self.control("host", **host)
            for overlay, (line, changes) in zip(overlays, lines):
                self.plug(line, from_overlay.derive(overlay, self.cpus), changes)
            self.sh("coldplug")
            if arguments.get("firmware_fb"):
                self.remove_firmware_fb()
        except BaseException:
            self.close()
            raise

    def plug(self, line: str, wired: Wiring | None, changes: dict[str, int]) -> None:
        if not wired:
            return
        twins = sum(panel.wiring.chip == wired.chip for panel in self.panels)
        name = wired.chip + (f"-{twins + 1}" if twins else "")
        try:
            self.panels.append(Panel(self, name, wired.but(None, **changes)))
        except OSError:
            raise RigError(f"{line}: there is no {wired.chip} module with "
                           f"{wired.settings | changes}") from None

    def problems(self) -> list[str]:
        return [line for panel in self.panels for line in panel.complaints()] + [
            f"kernel: {line}" for line in warnings(self.log())]
