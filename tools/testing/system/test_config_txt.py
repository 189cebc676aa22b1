# SPDX-License-Identifier: GPL-2.0-only
"""config.txt belongs to the user, whatever lcdctl setup meets. These tests need no guest."""
import collections
import random
import re

import pytest

from rig.host import run
from support.mock_pi import MockPi
from support.pi_os import STOCK, block

pytestmark = pytest.mark.only_on("6.12")
SET, ADD, REMOVE = "setup --yes --no-test", "setup --yes --no-test --add", "setup --yes --remove"
BEGIN, END = "# BEGIN lcdctl setup\n", "# END lcdctl setup\n"
BOM = "\ufeff"
# With "dtoverlay=" this has 92 characters, so a short parameter still fits in its row and a longer one does not.
FULL = "st7628,mirror-x,mirror-y,invert,bgr,contrast=60,refresh=100,shutdown=keep,x-offset=1"
ONE = block("st7567")


@pytest.fixture
def pi(tmp_path):
    return MockPi(tmp_path / "root")


def inside(*rows, display="st7567"):
    """A block with the user's rows below the display's."""
    return block(display).replace("dtoverlay=\n", "".join(f"{row}\n" for row in rows) + "dtoverlay=\n")


def test_a_new_block_leaves_every_other_byte(pi):
    for old, joint, end in [(STOCK, "", "\n"), (BOM + STOCK.replace("\n", "\r\n"), "", "\r\n"), (BOM, "", "\n"),
                            ("a=1\r\nb=2", "\r\n", "\r\n"), ("a=1\r\n\x1a", "\r\n", "\r\n"), ("", "", "\n"),
                            ("# caf\udce9  \n\n\n", "", "\n"),
                            ("".join(f"#{row}\n" for row in ONE.split("\n")), "", "\n")]:
        pi.config = old
        status, output = pi.run(f"{SET} dtoverlay=st7567")
        assert status == 0 and pi.config == old + joint + block("st7567", end=end), output
        (backup,) = pi.other_files()
        assert re.fullmatch(r"config\.txt\.\d{4}-\d\d-\d\d-1\.bak", backup.name)
        assert backup.read_bytes() == old.encode(errors="surrogateescape")
        assert pi.run(REMOVE)[0] == 0 and pi.config == old + joint
        for path in pi.other_files():
            path.unlink()


def test_an_edited_block_keeps_the_users_lines_and_their_meaning(pi):
    under_pi4 = "[pi4]\n" + ONE.replace("[all]\n", "") + "arm_boost=1\n"
    for old, command, new in [
        (inside("dtparam=spi=on", "# mine", "", "arm_boost=1"), f"{SET} st7628",
         inside("dtparam=spi=on", "# mine", "", "arm_boost=1", display="st7628")),
        (inside("dtparam=spi=on"), REMOVE, "dtparam=spi=on\n"),
        (inside("dtparam=spi=on", display=FULL), REMOVE, "dtparam=spi=on\n"),
        (inside("dtparam=label=desk", display=FULL), REMOVE, ""),
        (inside("dtparam=rotate=90"), f"{ADD} st7032", inside("dtparam=rotate=90", "dtoverlay=st7032")),
        (under_pi4, f"{SET} st7628", under_pi4.replace("st7567", "st7628")),
        (under_pi4, REMOVE, "[pi4]\narm_boost=1\n"),
        (f"[hdmi:1]\n{ONE}hdmi_mode=4\n", REMOVE, "[hdmi:1]\n[all]\nhdmi_mode=4\n"),
        # This overlay has a parameter called audio too.
        (f"dtoverlay=vc4-kms-v3d\n{ONE}dtparam=audio=on\n", REMOVE,
         "dtoverlay=vc4-kms-v3d\ndtoverlay=\ndtparam=audio=on\n"),
        (BOM + ONE, REMOVE, BOM), (ONE.rstrip(), REMOVE, ""), (ONE.replace("\n", " \t\r\n"), REMOVE, ""),
        ("".join(f"  {row}" for row in ONE.splitlines(True)), REMOVE, ""),
        ("a=1\rb=2\r\n" + ONE, REMOVE, "a=1\rb=2\r\n"),
    ]:
        pi.config = old
        status, output = pi.run(command)
        assert (status, pi.config) == (0, new), (old, output)


def test_an_unclear_file_stays_and_the_line_is_named(pi):
    for old, command, reason in [
        (ONE.replace(BEGIN, ""), REMOVE, "txt:4:\nIt has no '# BEGIN"),
        ("a=1\n" + ONE.replace(END, ""), REMOVE, "txt:2:\nIt has no '# END"),
        (END + BEGIN, f"{SET} st7567", "txt:1:"), (ONE + ONE, REMOVE, "txt:6:\n'# BEGIN lcdctl setup' is there twice"),
        (ONE.rstrip() + "arm_boost=1\n", REMOVE, "txt:5:\nMove the text after"),
        (inside("dtparam=contrast=30"), f"{SET} st7567,contrast=20", "txt:4:\nIt would change the new display"),
        (ONE.replace("dtoverlay=\n", "") + "dtparam=invert\n", f"{ADD} st7032", "txt:5:\nIts overlay is unclear"),
        ("[pi5]\n" + ONE.replace("[all]\n", ""), f"{ADD} st7032", "txt:4:\nA display there is only for [pi5]"),
        ("a=1\ndtoverlay=st7567\n", REMOVE, "txt:2 declares a display"),
        (ONE.replace("\n", "\r"), REMOVE, "CR alone"), ("a=1\rb=2\r", f"{SET} st7567", "CR alone"),
        (ONE.encode("utf-16").decode(errors="surrogateescape"), REMOVE, "UTF-16"),
        ("#" * (1 << 20) + "\n", REMOVE, "larger than 1 MiB"), ("#" * (1 << 20), f"{SET} st7567", "would exceed 1 MiB"),
    ]:
        pi.config = old
        status, output = pi.run(command)
        assert status == 1 and reason in output and pi.config == old and not pi.other_files(), output
    pi.file.unlink()
    pi.file.mkdir()
    assert "Is a directory" in pi.run(REMOVE)[1]


def read_until(process, text):
    seen = ""
    while text not in seen:
        seen += (more := process.stdout.read(1))
        assert more, seen


def test_a_second_run_waits_for_the_first(pi):
    pi.config = STOCK
    first = pi.start("setup --no-test st7567")
    read_until(first, "(y/n)")
    second = pi.start(f"{ADD} st7032")
    read_until(second, "waits for it to end")
    assert "Saved" in first.communicate("y\ny\n")[0] and "Saved" in second.communicate()[0]
    assert pi.config == STOCK + block("st7567", "st7032")


def test_an_editors_change_during_the_questions_stays(pi):
    pi.config = STOCK
    process = pi.start("setup --no-test st7567")
    read_until(process, "(y/n)")
    pi.config += "arm_boost=1\n"
    assert "changed it meanwhile" in process.communicate("y\ny\n")[0] and process.returncode == 1
    assert pi.config == STOCK + "arm_boost=1\n" and not pi.other_files()


@pytest.mark.stress
@pytest.mark.no_kasan
@pytest.mark.parametrize("fault", ["signal=KILL", "error=ENOSPC"])
def test_a_fault_at_each_system_call(pi, tmp_path, fault, scale):
    """The quick form starts where the saving does. Until then, setup only reads."""
    old, new, log = STOCK + ONE + "a=1\n", STOCK + block("st7628") + "a=1\n", tmp_path / "calls"
    pi.config = old
    assert pi.run(f"{SET} st7628", ["strace", "-o", log])[0] == 0
    rows = [row for row in log.read_text().splitlines() if re.match(r"\w+\(", row)]
    first = next(at for at, row in enumerate(rows) if scale(".bak", "config.txt") in row)
    counts, outcomes = collections.Counter(), set()
    for at, name in enumerate(row.partition("(")[0] for row in rows):
        counts[name] += 1
        if at < first or (fault != "signal=KILL" and name in ("brk", "mmap", "munmap", "exit_group")):
            continue
        for path in pi.other_files():
            path.unlink()
        pi.config = old
        status, output = pi.run(f"{SET} st7628", ["strace", "-o", log, f"--inject={name}:{fault}:when={counts[name]}"])
        assert pi.config in (old, new) and (pi.config == new or (status and "Saved" not in output)), rows[at]
        assert all(path.read_text() == old for path in pi.boot.glob("*.bak")), rows[at]
        assert fault == "signal=KILL" or pi.config == new or not pi.other_files(), rows[at]
        outcomes.add(pi.config)
        if pi.config == old and pi.other_files():
            assert pi.run(f"{SET} st7628")[0] == 0 and pi.config == new and not any(pi.boot.glob("*-new"))
    assert outcomes == {old, new}


@pytest.mark.parametrize("name, text", [("mounts", b"overlayroot / overlay rw,relatime,lowerdir=/media/root-ro 0 0\n"),
                                        ("cmdline", b"boot=overlay console=tty1\n")], ids=["Bookworm", "Bullseye"])
def test_a_root_that_forgets_is_refused(pi, name, text):
    pi.config = STOCK
    pi.put(f"proc/{name}", text)
    status, output = pi.run(f"{SET} st7567")
    assert status == 1 and "Overlay File System" in output and pi.config == STOCK
    assert pi.run("setup --dry-run st7567")[0] == 0


FILTERS = ["[all]", "[pi4]", "[pi5]", "[cm4]", "[none]", "[gpio4=1]", "[hdmi:1]"]
OTHERS = ["", "# a comment", "arm_boost=1", "dtparam=spi=on", "dtparam=audio=on", "dtparam=linear", "dtoverlay=",
          "dtoverlay=vc4-kms-v3d", "dtoverlay=w1-gpio", "#dtoverlay=st7567", "include extra.txt", "# caf\udce9"]
INCLUDED = ["[pi5]", "dtoverlay=dwc2", "dtparam=dr_mode=host"]
DISPLAYS = ["st7567", "st7567,rotate=180", "st7032", "st7066u-i2c", "st7066u-i2c,addr=0x26", f"{FULL},label=desk"]
SHIELDS = ("[all]", "dtoverlay=")


def is_setups(text):
    return bool(re.match(r"# (BEGIN|END) lcdctl setup$|dtoverlay=st7|dtparam=label=desk$", text)) or text in SHIELDS


def meaning(config):
    """The user's lines, each with its filters. A dtparam line also has the overlay that it is for on each Pi."""
    found, filters = [], {}
    overlays = dict.fromkeys([(model, level) for model in ("pi4", "pi5", "cm4") for level in (0, 1)])
    for row in config.removeprefix(BOM).split("\n"):
        for text in [row.strip()] + INCLUDED * (row.strip() == "include extra.txt"):
            active = [(model, level) for model, level in overlays if "none" not in filters
                      and filters.get("model", model) in (model, model.replace("cm", "pi"))
                      and (level or "gpio" not in filters)]
            if text and not is_setups(text):
                found.append((text, text[0] not in "#[" and dict(filters),
                              text.startswith("dtparam=") and [overlays[each] for each in active]))
            if text == "[all]":
                filters = {}
            elif match := re.fullmatch(r"\[(none|gpio|hdmi)?(.*)\]", text):
                filters[match[1] or "model"] = match[2]
            elif text.startswith("dtoverlay="):
                # A display may come, change and go. No other overlay may gain or lose a parameter.
                overlays |= dict.fromkeys(active, None if is_setups(text) else text)
    return found


def edit(config, rng):
    """What a person does in an editor, mostly in or near the block, and how editors save it."""
    rows = config.removeprefix(BOM).replace("\r\n", "\n").split("\n")
    for _ in range(rng.randrange(3)):
        at = rng.randrange(max(len(rows) - rng.choice([8, 99]), 0), len(rows))
        row = rows[at]
        rows[at:at + 1] = rng.choice([[rng.choice(OTHERS), row]] * 6 + [[rng.choice(FILTERS), row]] * 2 + [
            [], [row, row], [f"  {row}"], [f"{row} "], [f"#{row}"], [row + "arm_boost=1" * row.startswith("# ")]])
        rows = rows or [""]
    return BOM * (rng.random() < 0.2) + rng.choice(["\n", "\r\n"]).join(rows).rstrip("\r\n" * (rng.random() < 0.2))


@pytest.mark.stress
@pytest.mark.no_kasan
def test_random_files_and_edits(pi, scale):
    pi.put("boot/firmware/extra.txt", "\n".join(INCLUDED).encode())
    changes = collections.Counter()
    for seed in range(scale(40, 1000)):
        rng = random.Random(seed)
        pi.config = "".join(f"{rng.choice(FILTERS + OTHERS)}\n" for _ in range(rng.randrange(10)))
        for step in range(5):
            pi.config = old = edit(pi.config, rng)
            command, line = rng.choice([SET, SET, ADD, REMOVE][:4 if step else 1]), rng.choice(DISPLAYS)
            status, output = pi.run(command if command == REMOVE else f"{command} {line}")
            new, story = pi.config, f"seed {seed}: {command} {line}\n{old!r}\n{pi.config!r}\n{output}"
            assert status in (0, 1, 2) and meaning(new) == meaning(old), story
            kept = iter(new.removeprefix(BOM).splitlines())
            assert all(row in kept for row in old.removeprefix(BOM).splitlines() if not is_setups(row.strip())), story
            if status:
                assert new == old or "no display was removed" in output, story
            elif command == REMOVE:
                assert not re.search(r"^\s*dtoverlay=st7", new, re.M) or "declares a display" in output, story
            else:
                assert f"dtoverlay={line.removesuffix(',label=desk')}" in map(str.strip, new.splitlines()), story
            changes[command] += new != old
            for path in pi.other_files():
                path.unlink()
    assert min(changes.values()) >= 15, "so the edits leave most files usable"


def test_an_address_needs_no_0x(pi):
    pi.config = ""
    for typed, saved in {"st7066u-i2c,addr=27": "addr=0x27", "st7066u-i2c:addr=3F": "addr=0x3f",
                         "aip31068,rgb_addr=60": "rgb_addr=0x60", "aip31068,rgb_addr=96": "rgb_addr=96",
                         "st7066u-i2c,addr=32": "addr=32", "st7066u-i2c,addr=39": "addr=39"}.items():
        output = pi.run(f"setup --dry-run {typed}")[1]
        assert f",{saved}\n  + dtoverlay=\n" in output and ("write addr=0x39" in output) == ("39" in typed), output
    pi.config = "dtoverlay=st7066u-i2c,addr=3f\n"
    assert "addr=0x3f" in pi.run("wiring")[1]


def test_a_bus_that_is_not_there_yet(pi, tmp_path):
    (tmp_path / "bus.dts").write_text("/dts-v1/; /plugin/; &{/} { i2c@b { }; };")
    run(["dtc", "-q", "-o", pi.boot / "overlays/i2c-gpio.dtbo", tmp_path / "bus.dts"])
    bus, display = "dtoverlay=i2c-gpio\n", "dtoverlay=st7066u-i2c,i2c-path=/i2c@%s\n"
    for config, advice in {display % "b" + bus: "move dtoverlay=i2c-gpio (/boot/firmware/config.txt:2) above it",
                           display % "b": "put a dtoverlay=i2c-gpio line above it",
                           bus + display % "11": "(in hexadecimal): /i2c@b."}.items():
        pi.config = config
        assert advice in pi.run("wiring")[1]
