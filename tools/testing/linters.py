# SPDX-License-Identifier: GPL-2.0-only
"""make lint. Each check returns what it has to complain of."""
import re
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable

from rig.building import kernels, project
from rig.host import ROOT, RigError, mirror_sources, run, say
from rig.wiring import mainboard
from rig.wiring.known_boards import GLASS

BINDINGS = ROOT / "Documentation/devicetree/bindings"
# Between them, these set every property that an overlay can.
GRAPHIC = ("rotate=90,mirror-x,mirror-y,invert,width=64,height=32,x-offset=1,y-offset=1,contrast=9,"
           "console,label=a,shutdown=off,refresh=5,width-mm=9,height-mm=9")
LINES = ["st7066u,8bit,pin_en2=12,pin_rw=16,pin_bl=14,read,rom=0b,banner=Hi,label=a,shutdown=keep,exec_us=99,refresh=5",
         "st7066u,linear,font5x11,backlight-pwm", "st7066u-i2c,pin_en2=1", "st7066u-i2c,adafruit-plate",
         "st7066u-i2c,mcp23008,i2c0", "aip31068,rgb", "aip31068,grove-v5", "st7066u-i2c,replug_check=off",
         "st7032,supply_mv=5000,contrast=9,reset-gpio=4,rom=katakana,slots=6",
         "st7036,dothat,pin_bl=4,rgb", "st7567,chip=st7567s,3wire,self-reset,duty=49,height=48,bias=8,spi6-1",
         "st7567,dogs102,no-reset",
         f"st7567,{GRAPHIC},bias=7,ratio=1,booster=5,bpp=1,drm,backlight-gpio=12", "st7567,gfx-hat,spi1-2,rgb",
         "st7567-i2c,jlx12864,reset-gpio=4", "st7567-parallel,6800,read,erc12864",
         f"st7628,{GRAPHIC},3wire,bgr,vop_mv=9500,hw-scroll,bias=9,booster=6,init=d701df",
         "st7628-parallel,generic,backlight-pwm,firmware=a.bin"]


def tracked(*patterns: str) -> list[str]:
    listed = run(["git", "ls-files", "--cached", "--others", "--exclude-standard", *patterns], cwd=ROOT)
    return [name for name in listed.splitlines() if (ROOT / name).is_file()]


def checkpatch() -> str:
    tree = kernels.source("6.12")
    command = [str(tree / "scripts/checkpatch.pl"), "--strict", "--no-tree", "--terse", "--no-summary",
               "--show-types", "--file"]
    files = tracked("*.c", "*.h")

    def check(some: list[str]) -> str:
        return complaints(lambda: run([*command, *some], cwd=ROOT))

    with ThreadPoolExecutor() as pool:
        found = "".join(pool.map(check, (files[0::2], files[1::2])))
    # The plugins must spell their libraries' names as those do.
    return re.sub(r"^tools/lcdctl/(formats/(gif|jpeg)|layout/font-|terminal/run).*CHECK:CAMELCASE: .*\n", "",
                  found, flags=re.M)


def compiler_and_sparse() -> str:
    """In a fresh folder, so that every file is looked at every time, and on its own, so that it lacks no #include."""
    kernel = kernels.get("debian")
    with tempfile.TemporaryDirectory() as scratch:
        mirror_sources(project.driver_sources(), ROOT, Path(scratch))
        output = kernel.make(f"M={scratch}", "W=1", "C=1", "STLCD_UNITY=n", *project.driver_variables(kernel),
                             "modules")
    # What sparse finds inside the kernel's own headers is not ours to mend.
    return "".join(line for line in output.splitlines(True)
                   if not line.startswith(str(kernel.root)) and "note: in included file" not in line)


def shellcheck() -> str:
    scripts = [name for name in tracked()
               if re.match(rb"#!/.*\b(ba)?sh\n|.*\n# shellcheck shell", (ROOT / name).read_bytes())]
    return run(["shellcheck", *scripts], cwd=ROOT)


def flake8() -> str:
    return run([sys.executable, "-m", "flake8", *tracked("*.py")], cwd=ROOT)


def mypy() -> str:
    with tempfile.TemporaryDirectory() as scratch:
        return run([sys.executable, "-m", "mypy", "--no-error-summary", f"--cache-dir={scratch}"], cwd=ROOT)


def device_trees() -> str:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        shutil.copytree(BINDINGS, scratch / "bindings")
        output = run(["dt-doc-validate", "-u", "bindings", "bindings"], cwd=scratch)
        run(["dt-mk-schema", "-j", "-o", "schema.json", "bindings"], cwd=scratch)

        for binding in BINDINGS.rglob("*.yaml"):
            if "\nexamples:" in binding.read_text():
                (scratch / "example.dts").write_text(run(["dt-extract-example", binding]))
                run(["dtc", "-q", "-o", f"{binding.stem}.dtb", "example.dts"], cwd=scratch)
        overlays = [path.stem for path in mainboard.compiled_overlays().glob("*.dtbo")]
        for number, line in enumerate(overlays + LINES):
            tree = mainboard.merged([mainboard.load(line).blob()])
            (scratch / f"{line.split(',')[0]}-{number}.dtb").write_bytes(tree)
        # Were the schemas not to match our nodes at all, there would be no complaint either.
        (scratch / "wrong.dtb").write_bytes(mainboard.merged([mainboard.load("st7567,contrast=64").blob()]))

        found = run(["dt-validate", "-s", "schema.json", *sorted(scratch.glob("*.dtb"))], cwd=scratch)
    # QEMU's own nodes are not ours to mend.
    ours = [entry for entry in re.split(r"\n(?=\S)", found)
            if re.search(r"schema: .*sitronix|" + "|".join(GLASS), entry)]
    if not any("wrong.dtb" in entry for entry in ours):
        output += "dt-validate accepts a wrong contrast\n"
    return output + "".join(f"{entry}\n" for entry in ours if "wrong.dtb" not in entry)


def complaints(check: Callable[[], str]) -> str:
    try:
        return check()
    except RigError as error:
        return str(error).partition(" failed:\n")[2] or str(error)


def main(wanted: list[str]) -> int:
    checks = [check for check in (checkpatch, compiler_and_sparse, shellcheck, flake8, mypy, device_trees)
              if not wanted or check.__name__ in wanted]
    failed = False
    with ThreadPoolExecutor() as pool:
        for check, output in zip(checks, pool.map(complaints, checks)):
            say(f"{output}{check.__name__}: {'FAILED' if output else 'clean'}")
            failed |= bool(output)
    return failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
