# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, at a real pseudo-terminal."""
import re

import pytest

from rig.host import ROOT
from rig.wiring import from_overlay, mainboard
from rig.wiring.known_boards import BACKPACKS, BOARDS, ROMS
from rig.wiring.model import EXPANDER_BASE, FIRST_EXPANDER
from support.lcdctl import printed
from support.owner import Owner
from support.pi_os import CONFIG, STOCK, PiOS, block
from support.pictures import show_something
from support.setups import COLOUR, MONO, SPLIT, backpack, board_on

pytestmark = pytest.mark.only_on("6.12")
NAMES = {line: name for name, line in re.findall(r"^\| ([^|]*) \|[^|]*\| `dtoverlay=(\S+)` \|",
                                                 (ROOT / "Documentation/boards.md").read_text(), re.M)}
USUAL, CLONE = "st7066u-i2c", "st7066u-i2c,adafruit-plate,pin_bl=5,bl_active_low"
QUIET = "--yes --no-test"


@pytest.fixture
def pi(bench):
    system = PiOS(bench)
    yield system
    system.close()


def plug(pi, line, **changes):
    """Connects the board of a line of boards.md, and returns its owner."""
    pi.bench.control("host", **from_overlay.host(mainboard.load(line), 1) or {"expanders": 0})
    if line not in BACKPACKS:
        board = BOARDS[line]
        pi.panel = pi.bench.plug(board_on(board.bus, board.compatible, **board.settings).but(**changes))
        # Setup has to read at these addresses, since a backpack can have them too.
        pi.panel.tolerated = {"i2c-read"}
        return Owner(pi.panel, NAMES[line])

    board = BACKPACKS[line]
    pi.panel = pi.bench.plug(backpack(board.address, rs=board.rs, rw=board.rw, e=board.e, data=board.data)
                             .but(**changes))
    pin, lit = (5, "0") if line == CLONE else board.backlight or (0, None)
    return Owner(pi.panel, NAMES[line], f"backpack, at address {board.address:#x}",
                 lambda: lit in (None, pi.bench.lines()[EXPANDER_BASE + 8 * (board.address - FIRST_EXPANDER) + pin]))


def reaches_the_picture(pi, owner, most_answers=8):
    terminal = pi.start()
    assert owner.follow(terminal) == 0 and len(owner.answers) <= most_answers, terminal.transcript
    assert pi.users_added == ["-a -G video pi"]

    # What counts is the line in config.txt, so this starts again from that, as the next boot would.
    (line,) = re.findall(r"^dtoverlay=(.+)", pi.config, re.M)
    assert pi.config == STOCK + block(line) and len(pi.loaded) == 1
    if "Backpacks are wired in several ways" in terminal.transcript:
        pi.panel.tolerated = set(pi.panel.violations())
    wrong_tries = pi.panel.violations()
    pi.remove("0")
    pi.load(*line.split(","))
    if pi.device.is_text:
        rows = [(f"{row}äД>0123456789abcdefghij")[:owner.size[0]] for row in range(owner.size[1])]
        pi.device.send("\n".join(rows).encode())
        assert all(shown == wanted or (ord(shown) < 8 and wanted > "~")
                   for shown, wanted in zip(pi.panel.characters(), "".join(rows), strict=True))
    else:
        assert show_something(pi.device)()
    assert pi.panel.violations() == wrong_tries and owner.is_lit()
    return line


@pytest.mark.parametrize("line", NAMES)
def test_each_board_of_the_manual(pi, line):
    reaches_the_picture(pi, plug(pi, line), 4 if line == USUAL else 8)


@pytest.mark.parametrize("line, wired", [
    *(("st7567", {"flip_x": x, "flip_y": y}) for x, y in ((1, 1), (0, 0), (1, 0))),
    *(("st7628", {"flip_x": x, "flip_y": y}) for x, y in ((1, 0), (0, 1), (1, 1))),
    ("st7567", {"seg0": 4}), ("st7628", {"seg0": 2, "com0": 6}), ("st7628", {"bgr": 1}), ("st7628", {"untrimmed": 1}),
    ("st7567", {"min_mv": 9500, "max_mv": 9700}), ("st7567", {"min_mv": 8200, "max_mv": 8500}),
    ("st7066u", {"split": 0}), (USUAL, {"width": 20, "height": 4})], ids=str)
def test_a_display_that_differs_from_its_line(pi, line, wired):
    assert reaches_the_picture(pi, plug(pi, line, **wired)) not in (line, f"{line},addr=0x27")


@pytest.mark.parametrize("rom", ["0b", "a02", "cyrillic", "ascii"])
def test_each_rom(pi, rom):
    assert reaches_the_picture(pi, plug(pi, USUAL, rom=ROMS[rom])).endswith(f",rom={rom}")


@pytest.mark.parametrize("page, blocks, screens", [
    ("README.md", 1, [["21.5\xdfC", ""]] * 2),
    ("Documentation/getting-started.md", None,
     [["Hello", ""], ["Hello", "21.5\xdfC"], ["Hello again", ""], ["Hello again", ""]])], ids=["README", "start"])
def test_the_manuals_commands_as_they_are_printed(pi, page, blocks, screens):
    """The tests of installing run the first one."""
    install, setup, *commands = "".join(printed(page)[:blocks]).splitlines()
    assert install.partition("  #")[0] == "sudo make install" and plug(pi, USUAL).follow(pi.type(setup)) == 0
    for command, screen in zip(commands, screens, strict=True):
        pi.bench.sh(f"lcdctl clear\n{command}" if command.startswith("echo") else command)
        assert pi.device.rows() == screen, command


def test_a_relay_board_is_not_written_to(pi):
    owner = plug(pi, "st7567")
    pi.bench.control("host", expanders=0b10000001, mcp23008=1)
    expander_pins = pi.bench.lines()[EXPANDER_BASE:]
    terminal = pi.start()
    assert "address 0x20 on I2C" in terminal.read() and "address 0x27 on I2C" in terminal.transcript
    for no_answer in ("", "0", "4", "y"):
        terminal.type(f"{no_answer}\n")
        assert "Type a number" in terminal.read()
    terminal.type("3\n")
    assert owner.follow(terminal) == 0 and pi.ever_loaded == ["dtparam", "st7567"]
    assert pi.bench.lines()[EXPANDER_BASE:] == expander_pins


def test_the_warning_and_the_wires_come_before_any_pin_is_driven(pi):
    plug(pi, "st7628")
    terminal = pi.start("st7628")
    assert re.search(r"3\.0 V.*GPIO ?25", terminal.read(), re.S) and set(pi.bench.lines()) == {"z"}
    terminal.type("n\n")
    assert terminal.read() is None and terminal.status == 1 and not pi.ever_loaded and pi.config == STOCK


@pytest.mark.parametrize("question", ["Which display", "What do you see", "Make this change", "video group"])
def test_ctrl_c_changes_nothing(pi, question):
    files, terminal = pi.files(), pi.start()
    assert plug(pi, USUAL).follow(terminal, stop_at=question) == 1 and "nothing was changed" in terminal.transcript
    assert (pi.config, pi.files(), pi.loaded, pi.users_added) == (STOCK, files, [], [])


@pytest.mark.parametrize("free_pages", [0, 1], ids=["backup", "new file"])
def test_a_full_disk_changes_nothing(pi, free_pages):
    pi.bench.plug(MONO)
    assert pi.run(f"{QUIET} st7567")[0] == 0
    pi.bench.sh(f"cd /boot/firmware; head -c {4096 * free_pages} /dev/zero > spare; cat /dev/zero > full || rm spare")
    before = pi.config, pi.files(), list(pi.loaded)
    status, output = pi.run(f"{QUIET} st7567,rotate=180")
    assert status == 1 and "No space left" in output and (pi.config, pi.files(), pi.loaded) == before


def test_a_read_only_boot_partition_is_refused_before_any_question(pi):
    pi.bench.sh("mount -o remount,ro /boot/firmware")
    status, output = pi.run("")
    assert status == 1 and "sudo mount -o remount,rw /boot/firmware" in output and not pi.ever_loaded


def test_a_second_run_changes_the_block_and_a_second_display_is_added(pi):
    owner = plug(pi, USUAL)
    assert pi.run(f"{QUIET} {USUAL},label=a")[0] == 0
    pi.bench.write(CONFIG, pi.config + "arm_boost=1\n")
    terminal = pi.start()
    assert "1  Change the display" in terminal.read()
    terminal.type("1\n")
    assert owner.follow(terminal) == 0
    first = f"{USUAL},addr=0x27"
    assert pi.config == STOCK + block(first) + "arm_boost=1\n" and len(pi.loaded) == 1

    for _ in range(2):
        status, output = pi.run(f"{QUIET} --add st7567")
        assert status == 0 and pi.config == STOCK + block(first, "st7567") + "arm_boost=1\n" and len(pi.loaded) == 2
    assert "needs no change" in output and pi.run(f"{QUIET} st7628")[0] == 2

    # arm_boost must not end up under [cm4].
    assert pi.run("--remove --yes")[0] == 0 and pi.config == STOCK + "[all]\narm_boost=1\n" and not pi.loaded


def test_a_display_that_was_loaded_at_boot_is_changed_for_the_next_boot(pi):
    pi.bench.put(CONFIG, block("st7066u"))
    pi.bench.add("st7066u", SPLIT)
    status, output = pi.run("--yes st7066u,pin_en=12")
    assert status == 0 and "Reboot" in output and pi.config == block("st7066u,pin_en=12") and not pi.ever_loaded


def test_a_long_line_is_split_and_read_back(pi):
    line = "st7628,mirror-x,mirror-y,invert,bgr,contrast=60,refresh=100,shutdown=keep,x-offset=1,y-offset=3,label=desk"
    pi.panel = pi.bench.plug(COLOUR)
    assert pi.run(f"{QUIET} {line}")[0] == 0 and "\ndtparam=y-offset=3,label=desk\n" in pi.config
    assert "needs no change" in pi.run(f"{QUIET} {line}")[1]


def test_a_dry_run(pi):
    files = pi.files()
    status, output = pi.run("--dry-run st7567")
    assert status == 0 and "+ dtoverlay=st7567\n" in output
    assert (pi.config, pi.files(), pi.ever_loaded) == (STOCK, files, [])


@pytest.mark.parametrize("config, line, reason", [
    ("", "st7567,rotation=90", "has no parameter 'rotation'"), ("", "st7567-spi", "st7567-spi.dtbo is missing"),
    ("", "'st7567\narm_freq=9000'", "no line break"), ("", "$(printf 'st7567\\rx')", "no line break"),
    ("", "vc4-kms-v3d", "not the overlay of a display"), ("", "st7066u,pin_rs=21", "GPIO 21 is used twice"),
    ("", "st7066u,pin_rs=38", "pin 38 is pin_rs=20"), ("", "st7066u,display_width=99", "display-width-chars"),
    ("dtoverlay=st7567\n", "st7567", "declares that display already"),
    ("dtoverlay=st7066u\n", "st7567,dc-gpio=21", "GPIO 21 is used twice"),
    ("", "st7567,speed=fast", "not a valid value")], ids=lambda value: repr(value)[:24])
def test_what_cannot_work_is_refused_with_the_reason(pi, config, line, reason):
    pi.bench.put(CONFIG, config)
    status, output = pi.run(f"{QUIET} {line}")
    assert status and reason in output and pi.config == config and not pi.loaded, output


def test_a_pin_that_something_else_holds_is_refused(pi):
    pi.bench.add("st7066u", SPLIT)
    status, output = pi.run(f"{QUIET} st7567,reset-gpio=20")
    assert status == 1 and "needs GPIO 20" in output and not pi.ever_loaded, output


def test_a_fault_elsewhere_in_the_file_does_not_stop_it(pi):
    pi.bench.put(CONFIG, "dtoverlay=st7066u,nonsense\n")
    status, output = pi.run("--dry-run st7567")
    assert status == 0 and "nonsense" not in output


def test_a_script_that_gives_no_answers_is_told_what_to_do(pi):
    status, output = pi.bench.run("lcdctl setup st7567")
    assert status == 1 and "--yes --no-test LINE" in output and pi.config == STOCK
