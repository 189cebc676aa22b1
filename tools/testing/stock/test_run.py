# SPDX-License-Identifier: GPL-2.0-only
"""tools/sim/run, on Debian's own kernels, with the overlays applied at boot."""
import subprocess

import pytest
from PIL import Image, ImageSequence

from rig.booting.agent import Call, sleep, store
from rig.booting.session import Session
from rig.building import debian, project
from rig.host import SIM
from rig.viewing.pixels import pack
from support.pictures import differs, noise

ALL_THREE = ["st7066u", "st7567", "st7628,spi0-1,reset-gpio=22"]


def run(tmp_path, script, *arguments):
    (tmp_path / "script").write_bytes(script.encode())
    result = subprocess.run([SIM / "run", *arguments, "script"], cwd=tmp_path, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.returncode, result.stdout


def test_a_script_with_files_and_output(tmp_path):
    """On this lean kernel the timing checks are at their sharpest."""
    Image.new("RGB", (96, 64), "red").save(tmp_path / "red.png")
    status, output = run(
        tmp_path, "\ufeffecho Hi > /dev/lcd\r\nlcdctl show red.png\r\nlcdctl list\r\nglass\r\n",
        "--timed", "--overlay", "st7066u", "--overlay", "st7628-parallel,backlight-gpio=14",
        "--file", "red.png", "--out", "out")
    assert status == 0 and "8080" in output and "█   █" in output, output
    assert "row0 48 69 20" in (tmp_path / "out/st7066u.txt").read_text()
    assert Image.open(tmp_path / "out/st7628.png").getpixel((31, 31)) == (250, 14, 26)
    assert "$var wire 1" in (tmp_path / "out/st7628.vcd").read_text()


def test_a_users_own_program_is_run_recorded_and_watched(tmp_path):
    (tmp_path / "app.py").write_text(
        "import time\nfrom PIL import Image\nfor level in (255, 0, 255):\n"
        "    open('/dev/fb-st7567', 'wb').write(Image.new('L', (256, 64), level).tobytes())\n    time.sleep(1)\n")
    status, output = run(tmp_path, "glass --watch & python3 app.py; kill $!; wait", "--timed", "--overlay", "st7567",
                         "--package", "python3-pil", "--file", "app.py", "--record", "app.gif")
    assert status == 0 and output.count("⣿" * 64) == 2 * 16 and output.endswith("\x1b[r\x1b8"), output
    frames = [(frame.convert("L").getpixel((99, 99)) < 128, frame.info["duration"])
              for frame in ImageSequence.Iterator(Image.open(tmp_path / "app.gif"))]
    assert [dark for dark, ms in frames if ms > 900][-3:] == [True, False, True]


@pytest.mark.parametrize("script, arguments, message", [
    ("exit 3", [], "ended with status 3"),
    ("true", ["--timed", "--overlay", "st7066u", "--panel", "osc_khz=50"], "write-while-busy"),
    ("echo '<2>WARNING: made up' > /dev/kmsg", [], "kernel: "),
    ("true", ["--overlay", "st7567,colour=red"], "no parameter 'colour'"),
    ("true", ["--overlay", "st7567,speed=fast"], "not a number"),
    ("true", ["--overlay", "st9999"], "no overlay 'st9999'"),
    ("true", ["--file", "absent"], "No such file"),
    ("true", ["--package", "no-such-package"], "no package"),
    ("true", ["--record", "a.gif"], "needs a panel"),
])
def test_each_kind_of_failure(tmp_path, script, arguments, message):
    status, output = run(tmp_path, script, *arguments)
    assert status == 1 and message in output and "Traceback" not in output, output


def test_16_kib_pages_and_no_charlcd():
    with Session("debian-16k", True, [(line, {}) for line in ALL_THREE]) as guest:
        assert "KernelPageSize:       16 kB" in guest.text("/proc/self/smaps")
        guest.write("/dev/lcd0", "no charlcd here")
        assert guest.panels[0].codes()[0].startswith(b"no charlcd here") and not guest.exists("/dev/lcd")

        for panel in guest.panels[1:]:
            fd = guest.open(f"/dev/fb-{panel.name}")
            address = guest.mmap(fd, 16384)
            for seed in range(2):
                picture = noise(panel.glass().size, seed, panel.name == "st7628")
                guest.batch(store(address, pack(picture, 16)), Call("fsync", (fd,)) if seed else sleep(0.1))
                assert not differs(panel, picture)
        assert not guest.problems()


def test_a_full_width_curses_screen():
    files = {"/": project.lcdctl(), "": debian.packages("arm64", "dialog", "ncurses-base", closure=True)}
    with Session("debian", True, [("st7066u,display_width=20,display_height=4", {})], files=files) as guest:
        guest.sh("lcdctl run dialog --no-shadow --begin 0 0 --infobox Tea 4 20")
        seen = guest.panels[0].glass()
        guest.put("/tmp/box", f"┌{'─' * 18}┐\n│{' Tea':18}│\n│{'':18}│\n└{'─' * 18}┘")
        guest.sh("lcdctl text </tmp/box")
        assert seen == guest.panels[0].glass() and not guest.problems()
