# SPDX-License-Identifier: GPL-2.0-only
"""libFuzzer on the parsers, built from their own sources."""
import re
from pathlib import Path

import pytest

from rig.host import ROOT, need, run
from rig.wiring import mainboard
from support.files import FRAMES, PALETTE, XBM, bmp, flat_jpeg, gif

DRIVER, LCDCTL = ROOT / "drivers/text", ROOT / "tools/lcdctl"
FONT = [DRIVER / f"{name}.c" for name in ("charset", "accents", "font", "glyphs")]
PICTURE = [*FONT, *LCDCTL.glob("formats/*.c"), *(LCDCTL / f"{name}.c" for name in (
    "layout/fit", "layout/picture", "util"))]
TARGETS = {
    "text": ([*FONT, *(DRIVER / f"{name}.c" for name in ("decode", "stream", "cells", "screen", "row")),
              *(DRIVER / f"{name}.c" for name in ("render", "rom", "substitute")),
              *(ROOT / f"drivers/st7066u/{name}.c" for name in ("image", "plan"))],
             [b"\x04\x03" + "\ufeffża\u0308\t\x1b[1m€\r\n▌\x1b]0;x\a\f".encode() + b"\xe9"]),
    **{form: (PICTURE, seeds) for form, seeds in {
        "pnm": [b"P1 2 1 #x\n0 1", b"P3 1 1 9 1 2 3", b"P4 9 1\n\xff\x80", b"P5 1 1 999 \1\2"],
        "bmp": [bmp(8, 1, PALETTE, "0303 0000 0003 00010200 0002 0100 0001"), bmp(16, 3, bytes(12), "00" * 16),
                bmp(1, 0, PALETTE, "00" * 8, header=12)],
        "xbm": [b"/* a */\n" + XBM.encode()],
        "gif": [gif(FRAMES, 1)],
        "jpeg": [flat_jpeg(16, 16)]}.items()},
    "orbital": ([LCDCTL / "terminal/orbital.c", LCDCTL / "util.c"],
                [b"\x10\1a\xfeG\1\2\xfeQ\n\xfeN\0abcdefgh\xfe7\xfe@", b"\x10\1\xfeX\xfeC\xfeR\xfeT\xfeP\1\xfeB\0"]),
    "config": ([LCDCTL / f"{name}.c" for name in ("system/config/config", "system/config/filter", "util")],
               [b"[pi4]\ndtoverlay=st7567:spi1-0,dc-gpio=4\ndtparam=3wire\ninclude x\n[gpio4=1]\ndtoverlay=\n"]),
    "overlay": ([LCDCTL / f"{name}.c" for name in (
        "system/config/tree", "system/config/overlay", "system/config/parameter", "system/config/pins",
        "chips", "util")],
                [path.read_bytes() for path in mainboard.compiled_overlays().glob("*.dtbo")]),
}


@pytest.mark.stress
@pytest.mark.no_kasan
@pytest.mark.parametrize("target", TARGETS)
def test_fuzz(tmp_path, scale, target):
    need("clang", "libclang-rt-dev", "libfdt-dev", "libpng-dev", "libgif-dev", "libjpeg-dev")
    sources, seeds = TARGETS[target]
    entry = "picture" if sources is PICTURE else target
    # glibc's obstack.h aligns a pointer by adding it to NULL.
    excused = ["-fno-sanitize=pointer-overflow"] * (target == "overlay")
    run(["clang", "-g", "-O1", "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all", *excused,
         "-fshort-wchar", "-D_GNU_SOURCE", f"-I{LCDCTL}/include", f"-I{LCDCTL}", f"-I{ROOT}",
         Path(__file__).with_name(f"{entry}.c"), *sources,
         "-lfdt", "-lpng", "-lgif", "-ljpeg", "-o", "fuzzer"], cwd=tmp_path)
    (tmp_path / "board.dtb").write_bytes(mainboard.base_blob().read_bytes())
    (tmp_path / "corpus").mkdir()
    for number, seed in enumerate(seeds):
        (tmp_path / f"corpus/{number}").write_bytes(seed)
    # The reason for refusing a picture is never freed, since it ends the program.
    output = run(["env", f"ASAN_OPTIONS=detect_leaks={int(entry != 'picture')}", "./fuzzer", "-seed=1",
                  f"-max_len={max(512, *map(len, seeds))}", "-verbosity=0",
                  "-print_final_stats=1", f"-max_total_time={scale(5, 60)}", "corpus"], cwd=tmp_path)
    assert int(re.search(r"executed_units: (\d+)", output)[1]) > 1000
