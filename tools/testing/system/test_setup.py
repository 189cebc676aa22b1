# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, at a real pseudo-terminal."""
import re

import pytest

from rig.host import ROOT
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import Node, cells, string
from rig.wiring.known_boards import BACKPACKS, BOARDS, ROMS
from rig.wiring.model import EXPANDER_BASE, FIRST_EXPANDER
from support.lcdctl import printed
from support.marks import quick_and_slow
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
        return Owner(pi.panel, NAMES[line])

    board = BACKPACKS[line]
    pi.panel = pi.bench.plug(backpack(board.address, *board.size, rs=board.rs, rw=board.rw, e=board.e, data=board.data)
                             .but(**changes))
    pin, lit = (5, "0") if line == CLONE else board.backlight or (0, None)
    return Owner(pi.panel, NAMES[line], f"backpack, at address {board.address:#x}",
                 lambda: lit in (None, pi.bench.lines()[EXPANDER_BASE + 8 * (board.address - FIRST_EXPANDER) + pin]))


def reaches_the_picture(pi, owner, most_answers=8, arguments=""):
    terminal = pi.start(arguments)
    assert owner.follow(terminal) == 0 and len(owner.answers) <= most_answers, terminal.transcript
    assert pi.users_added == ["-a -G video pi"]
    assert terminal.transcript.endswith("sudo systemctl enable --now lcdctl-status\n")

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


# The quick form has each backpack, and one board of each other overlay. "make check-all" runs the rest.
TYPICAL = {*BACKPACKS, *{line.partition(",")[0]: line for line in NAMES}.values()}


@pytest.mark.parametrize("line", quick_and_slow(NAMES, TYPICAL))
def test_each_board_of_the_manual(pi, line):
    reaches_the_picture(pi, plug(pi, line), 4 if line == USUAL else 8)


@pytest.mark.parametrize("line, wired", [
    *(("st7567", {"flip_x": x, "flip_y": y}) for x, y in ((1, 1), (0, 0), (1, 0))),
    *(("st7628", {"flip_x": x, "flip_y": y}) for x, y in ((1, 0), (0, 1), (1, 1))),
    ("st7567", {"seg0": 4}), ("st7628", {"seg0": 2, "com0": 6}), ("st7628", {"bgr": 1}), ("st7628", {"untrimmed": 1}),
    ("st7567", {"min_mv": 8200, "max_mv": 8500}), ("st7066u", {"split": 0})], ids=str)
def test_a_display_that_differs_from_its_line(pi, line, wired):
    assert reaches_the_picture(pi, plug(pi, line, **wired)) not in (line, f"{line},addr=0x27")


def test_a_known_module_is_not_taken_above_its_rated_voltage(pi):
    owner, terminal = plug(pi, "st7567", min_mv=9500, max_mv=9700), pi.start("st7567")
    assert owner.follow(terminal, stop_at="goes no higher") == 1
    assert "rated for 8.8 to 9.2 V" in terminal.transcript and 9100 < owner.highest_mv <= 9200
    (further,) = re.findall(r"run: sudo lcdctl setup (.*generic)", terminal.transcript)
    reaches_the_picture(pi, owner, arguments=further, most_answers=16)


@pytest.mark.parametrize("screw, ignores, most_answers", [("low", 0, 6), ("high", 0, 6), ("high", 2, 14)])
def test_the_screw_at_either_end(pi, screw, ignores, most_answers):
    owner = plug(pi, USUAL)
    owner.screw, owner.ignores = screw, ignores
    assert reaches_the_picture(pi, owner, most_answers) == f"{USUAL},addr=0x27"


@pytest.mark.parametrize("size, typed", [((20, 4), ["big", "204", "99x9", "2004"]), ((20, 2), ["20 x 2"])], ids=str)
def test_a_bigger_display_does_not_pass_for_a_16x2(pi, size, typed):
    owner = plug(pi, USUAL, width=size[0], height=size[1])
    owner.size_as = list(typed)
    assert reaches_the_picture(pi, owner, 9) == f"{USUAL},addr=0x27,display_width=%d,display_height=%d" % size


@pytest.mark.parametrize("line, slip", [
    (USUAL, ("What do you see", "backlight is off")), ("st7567", ("Which display", "EA DOGM128"))], ids=str)
def test_a_wrong_answer_is_taken_back(pi, line, slip):
    owner = plug(pi, line)
    owner.slip = slip
    assert reaches_the_picture(pi, owner).removesuffix(",addr=0x27") == line and "back" in owner.answers


def test_exactly_that_is_taken_back(pi):
    owner = plug(pi, "st7567", flip_x=1, flip_y=1)
    owner.slip = "What do you see", "Exactly that"
    assert "mirror" in reaches_the_picture(pi, owner)


def test_an_address_as_i2cdetect_shows_it(pi):
    assert reaches_the_picture(pi, plug(pi, USUAL), arguments=f"{USUAL},addr=27") == f"{USUAL},addr=0x27"


@pytest.mark.parametrize("line, has_power, cause", [
    (USUAL, True, "SDA and SCL are probably swapped"), (USUAL, False, "probably has no power")],
    ids=["swapped", "no power"])
def test_a_display_that_does_not_answer(pi, line, has_power, cause):
    """With either mistake, the chip acknowledges nothing. Only its backlight differs."""
    owner, files = plug(pi, line), pi.files()
    owner.has_power = has_power
    pi.bench.control("host", expanders=0)
    terminal = pi.start()
    assert owner.follow(terminal) == 1 and cause in terminal.transcript, terminal.transcript
    assert (pi.config, pi.files(), pi.loaded) == (STOCK, files, [])


@pytest.mark.parametrize("plugged, line, right", [(USUAL, f"{USUAL},addr=0x3f", f"{USUAL},addr=0x27"),
                                                  ("aip31068", "aip31068,addr=0x3c", "aip31068,addr=0x3e")])
def test_a_wrong_address_gets_the_right_command(pi, plugged, line, right):
    owner, terminal = plug(pi, plugged), pi.start(line)
    assert owner.follow(terminal) == 1 and f"  sudo lcdctl setup {right}\n" in terminal.transcript and not pi.loaded


@pytest.mark.parametrize("fault, reason", [("old", "too old"), ("missing", "apt install raspi-utils-dt"),
                                           ("failing", "could not load")])
def test_a_line_that_cannot_be_tried_is_saved_for_the_next_boot(pi, fault, reason):
    owner = plug(pi, USUAL, width=20, height=4)
    owner.size_as = {"old": ["LCD2004A"], "missing": ["20\u00d74"], "failing": ["4 20"]}[fault]
    pi.load("dtparam", "i2c_arm=on")
    pi.is_old, pi.can_load = fault == "old", fault != "failing"
    if fault == "missing":
        pi.bench.sh("rm /tmp/bin/dtoverlay")
    terminal = pi.start()
    assert owner.follow(terminal) == 0 and reason in terminal.transcript and "Reboot" in terminal.transcript
    assert pi.config == STOCK + block(f"{USUAL},addr=0x27,display_width=20,display_height=4") and len(pi.loaded) == 1


def search(pi):
    """Returns what setup prints before its first question, and the line that the first choice gives."""
    terminal = pi.start("--dry-run")
    text = terminal.read()
    terminal.type("1\n")
    while terminal.read() is not None:
        terminal.type("16x2\n")
    return text, terminal.transcript.removeprefix(text)


def test_the_search_skips_a_monitors_bus_and_names_another_by_its_alias(pi):
    plug(pi, USUAL)
    pi.bench.control("host", i2c_bus=1)
    pi.bench.add_node("i2c0", Node("", {"status": string("okay")}))
    found, rest = search(pi)
    assert "Something answers at address 0x27" in found and f"{USUAL},i2c0,addr=0x27" in rest, rest
    phandle = mainboard.base().at("header-i2c0").properties["phandle"]
    pi.bench.add_node("/", Node("", {}, [Node("hdmi", {"ddc": phandle})]))
    assert "No new device answers" in search(pi)[0]


def test_the_search_behind_a_multiplexer(pi):
    plug(pi, USUAL)
    pi.bench.control("host", mux_channel=3)
    pi.load("dtparam", "i2c_arm=on")
    assert "dtoverlay=i2c-mux" in search(pi)[0]

    sizes = {"#address-cells": cells(1), "#size-cells": cells(0)}
    channels = [Node(f"i2c@{number}", sizes | {"reg": cells(number)}) for number in range(8)]
    pi.bench.control("unload")
    pi.bench.add_node("i2c1", Node("", sizes | {"status": string("okay")}, [
        Node("mux@70", sizes | {"compatible": string("nxp,pca9548"), "reg": cells(0x70)}, channels)]))
    # This leaves the backpack's channel selected.
    pi.bench.sh("modprobe -a i2c-dev i2c-mux-pca954x; "
                "i2cget -y $(basename $(readlink /sys/bus/i2c/devices/*-0070/channel-2) | cut -c5-) 0x27")
    found, rest = search(pi)
    assert found.count("Something answers") == 1 and "needs i2c1/mux@70/i2c@2" in rest, found + rest
    assert "put a dtoverlay=i2c-mux line above it" in rest

    # With its channel always connected, the backpack is on the main bus in effect.
    pi.bench.sh("echo 2 | tee /sys/bus/i2c/devices/*-0070/idle_state")
    found, rest = search(pi)
    assert found.count("Something answers") == 1 and f"{USUAL},addr=0x27" in rest, found + rest


@pytest.mark.parametrize("rom", quick_and_slow(["0b", "a02", "cyrillic", "ascii"], ["a02", "ascii"]))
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
