# SPDX-License-Identifier: GPL-2.0-only
"""Other people's drivers, from Debian, give the same glass as these on the same wiring."""
import pytest

from support import peers, workloads
from support.bench import Bench
from support.pictures import noise
from support.setups import TEXT_BUSES, board_on


@pytest.fixture(scope="module")
def guest():
    with Bench(peers.KERNEL, timed=True, files=peers.files()) as guest:
        yield guest


@pytest.mark.parametrize("bus, peer", [
    ("backpack", peers.lcdproc), ("backpack", peers.luma_text),
    ("mcp23017", lambda *arguments: peers.lcdproc(*arguments, "mcp23017"))], ids=["LCDproc", "luma", "LCDproc's plate"])
def test_a_character_board(guest, bus, peer):
    rows = workloads.screens(16, 2)["full change"][0]
    with guest.test():
        panel = guest.plug(TEXT_BUSES[bus][1])
        if bus == "mcp23017":
            # LCDproc's driver for the plate omits the 4.1 ms after the first function set, which the model insists on.
            guest.sleep(1)
            panel.send(0x30)
        with peer(guest, panel, [rows]) as show:
            guest.batch(*show(0))
            guest.sleep(5)
            theirs = panel.glass()
            assert theirs.getbbox(), guest.text("/root/log")
        guest.clear_bench(strict=False)

        ours = guest.add(*TEXT_BUSES[bus])
        ours.send("\n".join(rows).encode())
        assert ours.rows() == rows and ours.panel.glass() == theirs


def test_lumas_st7567(guest):
    """It drives a GFX HAT upside down, and at a lower voltage than Pimoroni does."""
    picture, wired = noise((128, 64)), board_on("spi", "pimoroni,gfx-hat", a0=6, reset=5, min_mv=8000)
    with guest.test():
        panel = guest.plug(wired)
        with peers.luma_mono(guest, panel, [picture]) as show:
            guest.batch(*show(0))
            guest.sleep(1)
            theirs = panel.glass(), panel["drive_mv"]
        guest.clear_bench(strict=False)

        ours = guest.add("st7567,gfx-hat,rotate=180,ratio=2,contrast=57", wired)
        ours.draw(picture)
        assert (ours.panel.glass(), ours.panel["drive_mv"]) == theirs and theirs[0] == picture.rotate(180)
