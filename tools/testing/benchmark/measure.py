# SPDX-License-Identifier: GPL-2.0-only
"""What one change costs."""
import os
import statistics
from dataclasses import dataclass, fields
from typing import Callable

from rig.booting.agent import Call, read_at, sleep
from rig.booting.guest import DEBUGFS
from rig.host import RigError
from rig.wiring.model import Panel
from support.bench import Bench

# Longer than the slowest driver needs for a frame on I2C.
WAIT_SECONDS = 1.0
# A timer tick more or less is as much as some changes cost.
REPEATS = 5


@dataclass
class Cost:
    bus_bytes: int      # on the wire for SPI and I2C, else as the controller took them
    transfers: int
    glass_ms: float     # from the first call to the last byte
    bus_ms: float       # from the first byte to the last
    cpu_ms: float
    edge_ms: float      # the same on the edge clock, which leaves out what GPIO calls cost
    models_ms: float    # the models' own instructions, which the CPU time leaves out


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
                max(0, busy(start, end) - busy(idle, start)) / 1e6, state["edge_span_ns"] / 1e6,
                (end[2] - start[2]) / 1e6)


def typical(guest: Bench, panel: Panel, prepare: Callable[[], list[Call]], change: Callable[[], list[Call]]) -> Cost:
    """The median of each figure."""
    runs = []
    for _ in range(REPEATS):
        guest.batch(*prepare())
        runs.append(measure(guest, panel, change()))
    return Cost(*(statistics.median_low(getattr(run, field.name) for run in runs) for field in fields(Cost)))


def require(condition: object, what: str) -> None:
    if not condition:
        raise RigError(f"the glass is wrong: {what}")


def ratio(theirs: float, ours: float) -> float:
    return theirs / ours if ours else float("inf")
