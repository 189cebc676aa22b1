# SPDX-License-Identifier: GPL-2.0-only
"""sigrok, which knows nothing of the models, must read from a trace what the model took."""
import re
import subprocess

from rig.host import need
from rig.viewing import vcd
from support.pictures import show_something
from support.setups import ALL_BUSES


def decode(bench, tmp_path, bus, decoder, annotation):
    need("sigrok-cli")
    line, wired = ALL_BUSES[bus]
    device = bench.add(line, wired.but(trace=1))
    assert show_something(device)()
    (tmp_path / "trace.vcd").write_text(vcd.trace(device.panel))
    # Not checked: with this decoder, Debian 12's sigrok-cli aborts as it exits.
    output = subprocess.run(["sigrok-cli", "-I", "vcd:compress=2", "-i", tmp_path / "trace.vcd",
                             "-P", decoder, "-A", annotation], capture_output=True, text=True,
                            check=not decoder.startswith("parallel")).stdout
    return device.panel.log(), [(label, int(value, 16)) for label, value in
                                re.findall(r"^\S+ (.*?)([0-9a-fA-F]{2})$", output, re.M)]


def test_spi(bench, tmp_path):
    log, decoded = decode(bench, tmp_path, "st7567-spi", "spi:clk=sclk:mosi=mosi:cs=ce", "spi=mosi-data")
    assert [value for _, value in decoded] == [word & 0xFF for word in log] and len(log) > 2000


def test_i2c(bench, tmp_path):
    log, decoded = decode(bench, tmp_path, "st7567-i2c", "i2c:scl=scl:sda=sda:address_format=unshifted",
                          "i2c=address-write:data-write")
    words, a0 = [], None
    for label, value in decoded:
        if label.startswith("Address"):
            assert value == 0x3F << 1
            a0 = None
        elif a0 is None:
            a0 = {0x00: 0, 0x40: 0x100}[value]
        else:
            words.append(a0 | value)
    assert words == log and len(log) > 2000


def test_parallel(bench, tmp_path):
    lines = ":".join(f"d{bit}=d{bit}" for bit in range(8))
    log, decoded = decode(bench, tmp_path, "st7567-6800", f"parallel:clk=e:clock_edge=falling:{lines}",
                          "parallel=items")
    # The first edge is the pull-up's, before chip select. The decoder never reports the last.
    assert [value for _, value in decoded[1:]] == [word & 0xFF for word in log[:-1]] and len(log) > 2000
