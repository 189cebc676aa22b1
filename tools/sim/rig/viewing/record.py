# SPDX-License-Identifier: GPL-2.0-only
"""An animation of the panels, from what guest/record.c notes."""
import io
from pathlib import Path
from typing import Iterator

from PIL import Image

from rig.booting.session import Session
from rig.host import RigError, say
from rig.viewing import render

NOTES = "/tmp/.record"
LAST_FRAME_MS = 1500
# The most that a GIF can say.
LONGEST_FRAME_MS = 655350


def start(session: Session) -> None:
    if not session.panels:
        raise RigError("--record needs a panel; add an --overlay")
    session.sh(f"setsid record >{NOTES} 2>&1 & echo $! >{NOTES}.pid; until [ -s {NOTES} ]; do sleep 0.01; done")


def changes(notes: io.BytesIO) -> Iterator[tuple[int, str, Image.Image]]:
    while (line := notes.readline()).endswith(b"\n"):
        if line.startswith(b"record:"):
            say(line.decode().strip())
            return
        ms, size, name = line.decode().split()
        if len(picture := notes.read(int(size))) == int(size):
            yield int(ms), name, Image.open(io.BytesIO(picture)).convert("RGB")


def save(session: Session, path: Path) -> None:
    session.status(f"kill $(cat {NOTES}.pid) 2>/dev/null")
    panels = {panel.name: panel for panel in session.panels}
    rows = [[name for name, panel in panels.items() if (panel.wiring.chip == "st7066u") == is_text]
            for is_text in (True, False)]
    modules: dict[str, Image.Image] = {}
    frames: dict[int, Image.Image] = {}
    for ms, name, dots in changes(io.BytesIO(session.read(NOTES))):
        modules[name] = render.module(panels[name], dots)
        if len(modules) == len(panels):
            sheet = render.arrange([[modules[name] for name in row] for row in rows if row])
            frames[ms] = sheet.quantize(dither=Image.Dither.NONE)

    times = list(frames)
    first, *rest = frames.values()
    lengths = [min(end - begin, LONGEST_FRAME_MS) for begin, end in zip(times, [*times[1:], times[-1] + LAST_FRAME_MS])]
    first.save(path, "GIF", save_all=True, append_images=rest, duration=lengths if rest else LAST_FRAME_MS, loop=0)
