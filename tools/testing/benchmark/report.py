# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's tables, in Markdown."""
from dataclasses import dataclass
from typing import Mapping

from .measure import MINUTE, Cost, Costs

UNITS = {"bus_bytes": "bytes", "all_bytes": "bytes", "bus_ms": "bus ms", "delay_ms": "delay ms", "cpu_ms": "CPU ms"}
CHANGE_FIGURES = ("bus_bytes", "bus_ms", "delay_ms", "cpu_ms")
MINUTE_FIGURES = ("all_bytes", "cpu_ms")
# Two figures count as a draw if they are within this ratio, or if they differ by less than can be measured.
DRAW = 1.01
RESOLUTION_MS = 0.002


@dataclass
class Headline:
    """A row of the manual: this suite, the peer that is best at just this, and what nothing could beat."""
    what: str
    unit: str
    ours: float
    peer: str
    theirs: float
    limit: float | None


class Report:
    """Prints each comparison as it comes, and keeps the summary, the losses and the targets for the end."""

    def __init__(self) -> None:
        self.targets: list[tuple[str, str, str, str]] = []
        self.summary: dict[str, list[Headline]] = {}
        self.losses: list[tuple[str, str, str]] = []

    @staticmethod
    def row(*cells: object) -> None:
        print("|", " | ".join(map(str, cells)), "|", flush=True)

    def table(self, title: str, *columns: str) -> None:
        print(f"\n### {title}\n")
        self.row(*columns)
        print("|" + "---|" * len(columns))

    def compare(self, title: str, ours: Costs, theirs: Costs) -> None:
        """Each row is of the same workload, drawn in the same way."""
        self.table(title, "Workload", *(word for field in CHANGE_FIGURES for word in (UNITS[field], "Peer's")))
        for key, peers in theirs.items():
            fields = MINUTE_FIGURES if key[0] == MINUTE else CHANGE_FIGURES
            pairs = {UNITS[field]: (getattr(ours[key], field), getattr(peers, field)) for field in fields}
            self.row(", ".join(key), *(cell for field in CHANGE_FIGURES for cell in (
                map(figure, pairs[UNITS[field]]) if UNITS[field] in pairs else ("", ""))))
            lost = [f"{figure(mine)} {unit} against {figure(its)}" for unit, (mine, its) in pairs.items()
                    if mine > max(DRAW * its, its + RESOLUTION_MS)]
            if lost:
                self.losses.append((title, ", ".join(key), "; ".join(lost)))

    def headline(self, panel: str, what: str, workload: str, field: str, ours: Cost, peers: Mapping[str, Costs],
                 limit: float | None = None) -> None:
        """Compares with the best peer, used in the way that is best for it."""
        theirs, best = min((getattr(cost, field), f"{name}, {way}") for name, costs in peers.items()
                           for (its_workload, way), cost in costs.items() if its_workload == workload)
        self.add_headline(panel, what, UNITS[field], getattr(ours, field), best, theirs, limit)

    def add_headline(self, panel: str, what: str, unit: str, ours: float, peer: str, theirs: float,
                     limit: float | None = None) -> None:
        self.summary.setdefault(panel, []).append(Headline(what, unit, ours, peer, theirs, limit))

    def minute(self, what: str, ours: Cost, peers: Mapping[str, Costs]) -> None:
        for field in MINUTE_FIGURES:
            self.headline("One minute of a status screen", what, MINUTE, field, ours, peers)

    def target(self, name: str, value: float, unit: str, at_most: float | None = None,
               at_least: float | None = None) -> None:
        bound = f"at most {at_most:g}" if at_least is None else f"at least {at_least:g}"
        is_met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
        self.targets.append((name, f"{value:.4g}{unit}", f"{bound}{unit}", "yes" if is_met else "NO"))

    def finish(self) -> bool:
        for panel, rows in self.summary.items():
            self.table(panel, "", "This suite", "Best peer", "Limit")
            for row in rows:
                self.row(f"{row.what}, {row.unit}", figure(row.ours), f"{figure(row.theirs)} ({row.peer})",
                         figure(row.limit) if row.limit else "")
        self.table("Rows that this suite loses", "Comparison", "Workload", "This suite against the peer")
        for loss in self.losses:
            self.row(*loss)
        self.table("Targets", "", "Measured", "Target", "Met")
        for target in self.targets:
            self.row(*target)
        return all(target[3] != "NO" for target in self.targets)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}" if value >= 0.1 else f"{round(value, 3):g}"
