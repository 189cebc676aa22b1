# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's glass command, in a small terminal."""
import re

import pytest

from rig.building import project
from rig.host import SIM
from support.setups import COLOUR, MONO, text
from support.terminal import Terminal

pytestmark = pytest.mark.only_on("6.12")


@pytest.mark.parametrize("wirings", [[text(16, 2)[1]], [COLOUR], [text(20, 4)[1], MONO, COLOUR]],
                         ids=["character", "colour", "all"])
@pytest.mark.parametrize("columns, rows", [(0, 0), (60, 20)])
def test_watching_fits_the_terminal(bench, wirings, columns, rows):
    """A terminal of unknown size counts as 80x24."""
    for wiring in wirings:
        bench.plug(wiring)
    bench.put("/tmp/glass", project.program(SIM / "guest/glass.c").read_bytes())
    resize = f"stty cols {columns} rows {rows}; " if columns else ""
    terminal = Terminal(bench, resize + "chmod +x /tmp/glass; /tmp/glass --watch & sleep 1; kill $!; wait")
    assert terminal.read() is None
    lines = re.sub(r"\x1b(\[[\d;]*\w|\d)", "", terminal.transcript).splitlines()
    assert sum(line.startswith("panel") for line in lines) == len(wirings)
    assert len(wirings) * 2 < len(lines) <= (rows or 24) - 4 and max(map(len, lines)) <= (columns or 80)
