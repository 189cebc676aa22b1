# SPDX-License-Identifier: GPL-2.0-only
"""One measurement, and the tables that they go in."""
import os
from dataclasses import dataclass

from rig.agent import Call, read_at, sleep
from rig.guest import DEBUGFS
from rig.host import RigError
from rig.panel import Panel
from support.bench import Bench

# Longer than the slowest driver needs for a frame on I2C.
WAIT_SECONDS = 1.0


@dataclass
class Cost:
    bus_bytes: int      # on the wire for SPI and I2C, else as the controller took them
    transfers: int
    glass_ms: float     # from the first call to the last byte
    bus_ms: float       # from the first byte to the last
    cpu_ms: float
    edge_ms: float      # the same on the edge clock, which leaves out what GPIO calls cost


def measure(guest: Bench, panel: Panel, calls: list[Call], wait: float = WAIT_SECONDS) -> Cost:
    """The CPU time is the whole guest's, less that of the same wait with nothing to do."""
    guest.sleep(WAIT_SECONDS)
    panel.clear()
    with guest.opened(f"{DEBUGFS}/clocks", os.O_RDONLY) as fd:
        mark = read_at(fd, 80)
        replies = guest.batch(mark, sleep(wait), mark, *calls, sleep(wait), mark)
    idle, start, end = ([int(word) for word in text[:size].split()]
                        for size, text in (replies[0], replies[2], replies[-1]))

    def busy(first: list[int], last: list[int]) -> int:
        return (last[1] - first[1]) % 2**32

    state = {key: int(value) for key, value in panel.state().items() if value.isdigit() and len(value) < 20}
    return Cost(state["wire_bytes"] or state["commands"] + state["data"], state["transfers"],
                max(0, state["last_ns"] - start[0]) / 1e6, (state["last_ns"] - state["first_ns"]) / 1e6,
                max(0, busy(start, end) - busy(idle, start)) / 1e6, state["edge_span_ns"] / 1e6)


def require(condition: object, what: str) -> None:
    if not condition:
        raise RigError(f"the glass is wrong: {what}")


def ratio(theirs: float, ours: float) -> float:
    return theirs / ours if ours else float("inf")


class Report:
    """Prints Markdown, and keeps the targets for the end."""

    def __init__(self) -> None:
        self.targets: list[tuple[str, str, str, str]] = []

    @staticmethod
    def row(*cells: object) -> None:
        print("|", " | ".join(map(str, cells)), "|", flush=True)

    def table(self, title: str, *columns: str) -> None:
        print(f"\n### {title}\n")
        self.row(*columns)
        print("|" + "---|" * len(columns))

    def comparison(self, title: str) -> None:
        self.table(title, "Workload", "Bytes", "Peer's", "x", "ms to glass", "Peer's", "x",
                   "CPU ms", "Peer's", "x")

    def compare(self, name: str, ours: Cost, theirs: Cost) -> None:
        cells: list[object] = [name]
        for field, digits in (("bus_bytes", 0), ("glass_ms", 1), ("cpu_ms", 2)):
            mine, peers = getattr(ours, field), getattr(theirs, field)
            # With nothing to do on either side, a ratio would be of two errors of measurement.
            times = f"{peers / mine:.1f}" if mine and theirs.bus_bytes else "-"
            cells += [f"{mine:.{digits}f}", f"{peers:.{digits}f}", times]
        self.row(*cells)

    def target(self, name: str, value: float, unit: str, at_most: float | None = None,
               at_least: float | None = None) -> None:
        met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
        limit = (f"at most {at_most:g}{unit}" if at_most is not None else
                 f"at least {at_least:g}{unit}" if at_least is not None else "")
        self.targets.append((name, f"{value:.4g}{unit}", limit, ("yes" if met else "NO") if limit else ""))

    def finish(self) -> bool:
        self.table("Targets", "", "Measured", "Target", "Met")
        for target in self.targets:
            self.row(*target)
        return all(target[3] != "NO" for target in self.targets)
