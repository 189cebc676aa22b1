# SPDX-License-Identifier: GPL-2.0-only
"""What a change of the screen costs, and what a minute of changes costs."""
import os
import statistics
from dataclasses import dataclass, fields, replace
from typing import Any, Callable, Sequence

from rig.booting.agent import Call, read_at, sleep
from rig.booting.guest import DEBUGFS
from rig.host import RigError
from rig.wiring.model import Panel
from support import workloads
from support.bench import Bench

# Longer than the slowest driver needs for a frame on I2C.
WAIT_SECONDS = 1.0
# Longer than any peer's frame timer. The kernel's housekeeping seldom falls into so short a time.
TAIL_SECONDS = 0.2
REPEATS = 7
# A change that takes this long always has ticks in it, and they hardly matter.
LONG_CPU_MS = 5
FULL, FIELD, MINUTE = "full change", "one field", "one minute"

# Gives the calls that replace one screen by another. The first is None if the program must assume nothing.
Show = Callable[[Any, Any], list[Call]]


@dataclass
class Cost:
    bus_bytes: int      # on the wire for SPI and I2C, else as the controller took them
    check_bytes: int    # of a backpack's replug check, which bus_bytes leaves out
    transfers: int
    delay_ms: float     # from the first call to the last byte, so with any frame timer
    bus_ms: float       # from the first byte to the last, so with none
    edge_ms: float      # the same on the edge clock, which leaves out what GPIO calls cost
    models_ms: float    # the models' own instructions, which the next two leave out
    busy_ms: float      # all that the guest ran
    idle_ms: float      # all that it ran in as long a time with nothing to do

    @property
    def cpu_ms(self) -> float:
        return max(0, self.busy_ms - self.idle_ms)

    @property
    def all_bytes(self) -> int:
        return self.bus_bytes + self.check_bytes


# By the workload, and by the way in which the program draws.
Costs = dict[tuple[str, str], Cost]


def measure(guest: Bench, panel: Panel, *changes: list[Call], seconds: float = WAIT_SECONDS) -> Cost:
    """Waits so long after each change."""
    guest.sleep(WAIT_SECONDS)
    with guest.opened(f"{DEBUGFS}/clocks", os.O_RDONLY) as fd:
        def clocks_around(steps: Sequence[list[Call]]) -> list[list[int]]:
            # The first read allocates the file's buffer.
            mark = read_at(fd, 80)
            replies = guest.batch(mark, mark, *(call for calls in steps for call in (*calls, sleep(seconds))), mark)
            return [[int(word) for word in text[:size].split()] for size, text in (replies[1], replies[-1])]

        idle = clocks_around([[]] * len(changes))
        panel.clear()
        start, end = clocks_around(changes)

    def ran_ms(first: list[int], last: list[int]) -> float:
        return (last[1] - first[1]) % 2**32 / 1e6

    state = {key: int(value) for key, value in panel.state().items() if value.isdigit() and len(value) < 20}
    return Cost(state["wire_bytes"] or state["commands"] + state["data"], state["read_bytes"], state["transfers"],
                max(0, state["last_ns"] - start[0]) / 1e6, (state["last_ns"] - state["first_ns"]) / 1e6,
                state["edge_span_ns"] / 1e6, (end[2] - start[2]) / 1e6, ran_ms(start, end), ran_ms(*idle))


def typical(guest: Bench, panel: Panel, prepare: Callable[[], list[Call]], change: Callable[[], list[Call]]) -> Cost:
    """The median of each figure, but the least of the instructions.

    A timer tick costs as much as some changes do. It can only add to a run, so the least is of a run with none.
    """
    def once(seconds: float) -> Cost:
        guest.batch(*prepare())
        return measure(guest, panel, change(), seconds=seconds)

    first = once(WAIT_SECONDS)
    if first.cpu_ms > LONG_CPU_MS:
        return first
    runs = [once(first.delay_ms / 1000 + TAIL_SECONDS) for _ in range(REPEATS)]
    median = Cost(*(statistics.median_low(getattr(run, field.name) for run in runs) for field in fields(Cost)))
    return replace(median, busy_ms=min(run.busy_ms for run in runs), idle_ms=min(run.idle_ms for run in runs))


def each_workload(guest: Bench, panel: Panel, way: str, show: Show, work: dict[str, Sequence[Any]],
                  is_shown: Callable[[Any], bool]) -> Costs:
    """A workload of two screens is one change. A longer one has a change each second."""
    found = {}
    for name, screens in work.items():
        guest.batch(*show(None, screens[0]))
        if len(screens) == 2:
            found[name, way] = typical(guest, panel, lambda: show(*reversed(screens)), lambda: show(*screens))
        else:
            found[name, way] = measure(guest, panel, *map(show, screens, screens[1:]))
        require(is_shown(screens[-1]), f"{name} by {way}")
    return found


def graphic_work(size: tuple[int, int]) -> dict[str, Sequence[Any]]:
    return {**workloads.pictures(size), MINUTE: workloads.minute_of_pictures(size)}


def all_screens(work: dict[str, Sequence[Any]]) -> list[Any]:
    return [screen for screens in work.values() for screen in screens]


def by_number(screens: list[Any], show: Callable[[int], list[Call]]) -> Show:
    """For a program that has all the screens ready."""
    return lambda before, after: show(screens.index(after))


def require(condition: object, what: str) -> None:
    if not condition:
        raise RigError(f"the screen is wrong: {what}")


def ratio(theirs: float, ours: float) -> float:
    return theirs / ours if ours else float("inf")
