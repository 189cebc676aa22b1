# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's tables, in Markdown."""
from dataclasses import dataclass
from typing import Any, Mapping

from .measure import Cost

COLUMNS = (("bus_bytes", "Bytes", 0), ("glass_ms", "ms to glass", 1), ("cpu_ms", "CPU ms", 3))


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
    """Prints each comparison as it comes, and keeps the summary and the targets for the end."""

    def __init__(self) -> None:
        self.targets: list[tuple[str, str, str, str]] = []
        self.summary: dict[str, list[Headline]] = {}

    @staticmethod
    def row(*cells: object) -> None:
        print("|", " | ".join(map(str, cells)), "|", flush=True)

    def table(self, title: str, *columns: str) -> None:
        print(f"\n### {title}\n")
        self.row(*columns)
        print("|" + "---|" * len(columns))

    def compare(self, title: str, ours: Mapping[Any, Cost], theirs: Mapping[Any, Cost]) -> None:
        self.table(title, "Workload", *(word for _, name, _ in COLUMNS for word in (name, "Peer's", "x")))
        for key, peers in theirs.items():
            cells = [key if isinstance(key, str) else ", ".join(filter(None, key))]
            for field, _, digits in COLUMNS:
                mine, its = getattr(ours[key], field), getattr(peers, field)
                # With nothing to do on either side, a ratio would be of two errors of measurement.
                times = f"{its / mine:.1f}" if mine and peers.bus_bytes else "-"
                cells += [f"{mine:.{digits}f}", f"{its:.{digits}f}", times]
            self.row(*cells)

    def headline(self, panel: str, what: str, field: str, ours: Cost, peers: Mapping[str, Cost],
                 limit: float | None = None) -> None:
        best = min(peers, key=lambda name: float(getattr(peers[name], field)))
        unit = {"bus_bytes": "bytes", "glass_ms": "ms", "cpu_ms": "CPU ms"}[field]
        self.summary.setdefault(panel, []).append(
            Headline(what, unit, getattr(ours, field), best, getattr(peers[best], field), limit))

    def target(self, name: str, value: float, unit: str, at_most: float | None = None,
               at_least: float | None = None, settled_for: float | None = None) -> None:
        """A target that is out of reach shows as missed, but fails the run only beyond what was settled for."""
        def within(bound: float | None) -> bool:
            return bound is not None and (value <= bound if at_least is None else value >= bound)

        bound = at_most if at_least is None else at_least
        side = "most" if at_least is None else "least"
        self.targets.append((name, f"{value:.4g}{unit}", f"at {side} {bound:g}{unit}",
                             "yes" if within(bound) else "no, as known" if within(settled_for) else "NO"))

    def finish(self) -> bool:
        for panel, rows in self.summary.items():
            self.table(panel, "", "This suite", "Best peer", "Limit")
            for row in rows:
                self.row(f"{row.what}, {row.unit}", figure(row.ours), f"{figure(row.theirs)} ({row.peer})",
                         figure(row.limit) if row.limit else "")
        self.table("Targets", "", "Measured", "Target", "Met")
        for target in self.targets:
            self.row(*target)
        return all(target[3] != "NO" for target in self.targets)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}" if value >= 1 else f"{value:.2g}"
