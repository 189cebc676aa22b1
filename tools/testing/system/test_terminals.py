# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl serve and run, with bytes of the tests' own. stock/ has Debian's programs."""
import errno
import random

import pytest

from rig.booting.agent import SCRATCH, Call, sleep, write
from support.lcdctl import cell, fails, looks_like, running
from support.setups import COLOUR, MONO, ONE_OF_EACH, second_text, text
from support.terminal import Terminal

LINE = "/run/lcdctl/lcd"
BELL = [4, 14, 14, 14, 31, 0, 4, 0]
LCDD = b"\xfeX\xfeC\xfeR\xfeT"
once = pytest.mark.only_on("6.12")


def send(bench, data):
    bench.write(LINE, data)
    bench.sleep(0.2)


@pytest.mark.parametrize("data, rows", [
    (b"old\xfeXa\xfeG\x03\x02b\xdf\\", ["a", "  b°\\"]),
    (b"0123456789abcdefgh\xfeH\xfeMx", ["0x23456789abcdef", "gh"]),
    (b"\xfeD0123456789abcdefgh\xfeG\x01\x03no\xfeG\x11\x02no", ["0123456789abcdef"]),
    (b"\xfeQa\nb\nc", ["b", "c"]),
    (b"\xfeQa\xfeG\x10\x02z", ["a", " " * 15 + "z"]),
    (b"old\x0c\xfeV\x01a\xfeWb\xfe\xc0xyc\xfe|1234dd\x08", ["abcd"]),
], ids=range(6))
@pytest.mark.parametrize("chip", ["st7066u", "st7628"])
def test_serve_text(bench, chip, data, rows):
    lcd = bench.add(*ONE_OF_EACH[chip])
    with running(bench, "exec lcdctl serve" + " --row 6" * (chip == "st7628")):
        send(bench, data)
    assert looks_like(bench, lcd, *[""] * 6 * (chip == "st7628"), *rows)


def test_serve_has_glyphs_on_a_second_panel_and_a_graphic_one(bench):
    bench.add(*text(16, 2))
    for lcd in (bench.add(*second_text(16, 2)),
                bench.add("st7567,self-reset,dc-gpio=4", MONO.but(a0=4, reset=None))):
        with running(bench, f"exec lcdctl -p {lcd.name} serve"):
            send(bench, b"\xfeN\x03" + bytes(BELL) + b"\x03\xff")
            assert cell(lcd, 0, 0) == BELL and cell(lcd, 1, 0) == [31] * 8
            send(bench, b"\xfeN\x03" + bytes(BELL[::-1]))
            assert cell(lcd, 0, 0) == BELL[::-1]


def test_a_glyph_takes_its_slot_only_while_it_shows(bench):
    lcd = bench.add(*text(16, 2))
    lcd["glyphs"] = "7 " + bytes(BELL).hex()
    lcd.send("\ue007БГДЖЗИЙ".encode())
    assert cell(lcd, 0, 0) == BELL and len(set(lcd.panel.codes()[0][:8])) == 8
    lcd.send("ЛБГДЖЗИЙ".encode())
    assert set(lcd.panel.codes()[0][:8]) == set(range(8)) and lcd["glyphs"].endswith("7 040e0e0e1f000400")
    for wrong in ("", "8 " + "00" * 8, "0 00", "0 " + "00" * 9, "0 " + "zz" * 8):
        with pytest.raises(OSError) as failure:
            lcd["glyphs"] = wrong
        assert failure.value.errno == errno.EINVAL


def test_serve_sets_the_light_and_a_safe_contrast(bench):
    """Level 30 is the last within the rated 9.2 V."""
    lcd = bench.add("st7567,backlight-pwm", MONO)
    with running(bench, "exec lcdctl serve"):
        for data, light, contrast in [(b"\xfeF\xfeP\x7f", "z", 27), (b"\xfeB\0\xfeP\0", "1", 20),
                                      (b"\xfe\x99\0\xfeP\xff", "z", 30), (b"\xfe\x99\x7f", "1", 30)]:
            send(bench, data)
            assert (bench.lines()[12], lcd.panel["contrast"]) == (light, contrast)
        assert bench.sh("cat /sys/class/backlight/*/brightness") == "128\n"
    assert lcd.panel["contrast"] == 27 and not bench.exists(LINE)


def test_serve_outlasts_junk_and_clients_that_go(bench):
    lcd = bench.add(*text(20, 4))
    with running(bench, "exec lcdctl serve"):
        bench.put("/tmp/junk", random.Random(1).randbytes(30000) + b"\xfe5" * 5000 + b"\xfeN\0")
        bench.sh(f"cat /tmp/junk > {LINE}; sleep 2")
        with bench.opened(LINE) as fd:
            size, reply = bench.batch(write(fd, b"\xfeXnew\xfe7"), sleep(0.2),
                                      Call("read", (fd, SCRATCH, 9), fetch=9))[2]
        assert reply[:size] == b"\x09" and lcd.rows() == ["new", "", "", ""]


def test_serve_is_for_the_video_group_and_replaces_no_file(bench):
    bench.add(*text(16, 2))
    with running(bench, "ln -s /dev/pts/99 /tmp/left; exec lcdctl serve /tmp/left"):
        assert bench.sh("stat -L -c '%G %a' /tmp/left") == "video 660\n"
        assert "Permission denied" in bench.run("su nobody -c 'echo x > /tmp/left'")[1]
    assert "File exists" in fails(bench, "echo mine > /tmp/mine; lcdctl serve /tmp/mine")
    assert bench.text("/tmp/mine") == "mine"


@once
@pytest.mark.parametrize("options, data, row", [
    ("", LCDD + "Grüße 21°C café".encode("latin-1"), "Grüße 21°C café"),
    ("", LCDD + b"\xdfe 1\xdf \xdfC\xff\x7e\x7f\xadx\\", "ße 1° °C█→← x\\"),
    ("", LCDD + b"\xfeX\xe1\xdf", "ä°"), ("", LCDD + b"\x0c\xfeD\xe1\xdf", "ä°"),
    ("--encoding rom", LCDD + b"\xe1\xdf", "ä°"), ("--encoding latin1", b"\xe4\xdf", "äß"),
], ids=range(6))
def test_serve_reads_latin_1_from_lcdd_only(bench, options, data, row):
    lcd = bench.add(*text(16, 2))
    with running(bench, f"exec lcdctl serve {options}"):
        send(bench, data)
    assert looks_like(bench, lcd, row)


@once
def test_serve_refuses_an_unknown_encoding(bench):
    assert "latin1 or rom" in fails(bench, "lcdctl serve --encoding utf8")


@once
def test_a_second_serve_leaves_the_first_ones_link(bench):
    lcd = bench.add(*text(16, 2))
    with running(bench, "exec lcdctl serve"):
        assert "another 'lcdctl serve'" in fails(bench, "cd /run/lcdctl; lcdctl serve lcd")
        send(bench, b"first")
        assert lcd.rows()[0] == "first"
        # This stale link leads to a terminal that a running server has under another name.
        with running(bench, f"ln -s $(readlink {LINE}) /tmp/stale; exec lcdctl serve /tmp/stale"):
            assert bench.sh("readlink /tmp/stale") != bench.sh(f"readlink {LINE}")


@once
def test_serve_leaves_no_link_after_an_unbind_or_a_closed_pipe(bench):
    lcd = bench.add(*text(16, 2))
    with running(bench, "{ sleep 0.5; exec lcdctl serve; } | true", 2):
        send(bench, b"alive")
        assert lcd.rows()[0] == "alive"
        lcd.unbind()
        send(bench, b"x")
        assert bench.names("/run/lcdctl") == []


@pytest.mark.parametrize("command, rows", [
    ("lcdctl run stty size", ["4 20"]),
    ("lcdctl run --row 2 --width 9 stty size", ["", "", "2 9"]),
    ("lcdctl run echo -n --wrap 'é°'", ["--wrap é°"]),
    ("lcdctl run seq 1000", ["998", "999", "1000"]),
    (r"lcdctl run printf 'gone\033[H\033[2J\033[3;5H\033[1;31mx\033[2b\033(0q'", ["", "", "    xxx─"]),
    ("printf 'one\\ntwo' | lcdctl run sh -c 'x=$(cat); printf \"\\033c\"; echo $x'", ["one two"]),
    (r"""{ sleep 1; printf '\033[A\n'; } | lcdctl run sh -c 'printf "\033[?1h"; read key; echo ${key#?}'""",
     ["^[OA", "OA"]),
    (r"lcdctl run printf '=\033[18b>é\033[b\033(0q\033[19b'", ["=" * 19 + ">", "éé" + "─" * 18, "──"]),
    (r"lcdctl run printf '\033[3b\033[?3ba\033]0;title\a\033[2b'", ["aaa"]),
    (rf"lcdctl run printf '\033[{'1;' * 200}ma'", ["a"]),
    ("lcdctl text 0123456789next; lcdctl run --row 0 --width 10 printf ガギグ", ["ガギグ    next"]),
    (r"lcdctl run --row 3 printf 'old\nhello\n\033(B\033[m'", ["", "", "", "hello"]),
    (r"lcdctl run --row 3 printf 'hello\n\n'", []),
    ("lcdctl run printf 'a\u2028b\u2029c'", ["a b c"]),
], ids=range(14))
def test_run_shows_what_a_terminal_would(bench, command, rows):
    lcd = bench.add(*text(20, 4))
    bench.sh(command)
    assert looks_like(bench, lcd, *rows)


def test_run_passes_on_signals_and_the_status(bench):
    lcd = bench.add(*text(16, 2))
    for command, status in [("sh -c 'exit 7'", 7), ("sh -c 'kill -9 $$'", 137), ("/etc", 126),
                            ("sleep 99 & sleep 1; kill $!; wait $!", 143)]:
        assert bench.run(f"lcdctl run {command}")[0] == status
    assert bench.run("lcdctl run absent") == (127, "lcdctl: absent: No such file or directory\n")
    assert bench.run(r"{ sleep 1; printf '\3'; sleep 1; } | lcdctl run sleep 99")[0] == 130
    bench.sh("""lcdctl run sh -c 'trap "echo caught; exit" USR1; while :; do sleep 1; done 2>&-' &
                sleep 2; kill -USR1 $!; wait""")
    assert lcd.rows()[0] == "caught"


def test_run_has_colours_and_joined_lines(bench):
    lcd = bench.add("st7628", COLOUR)
    bench.sh(r"lcdctl run -s 2 printf '\033[38;2;255;0;0m──\033[0;7m '")
    glass = lcd.panel.glass()
    assert sorted(glass.getcolors())[:2] == [(48, (255, 0, 0)), (192, (255, 255, 255))]
    assert glass.crop((0, 0, 24, 16)).getbbox() == (0, 6, 24, 8)


def at_terminal(bench, command):
    """The transcript has the terminal's settings before and after the command, if they differ."""
    terminal = Terminal(bench, f'old=$(stty -g); {command}; status=$?; [ "$(stty -g)" = "$old" ] || '
                               'echo "changed from $old to $(stty -g)"; (exit $status)')
    bench.sleep(1)
    return terminal


def finish(terminal, keys=""):
    terminal.type(keys)
    terminal.read()
    assert "changed" not in terminal.transcript
    return terminal.status


@once
@pytest.mark.parametrize("mode, codes", [("l", "[H[F"), ("h", "OHOF")])
def test_run_translates_home_and_end(bench, mode, codes):
    bench.add(*text(20, 4))
    terminal = at_terminal(bench, rf"""lcdctl run sh -c 'printf "\033[?1{mode}"; head -n1 >/tmp/keys'""")
    assert finish(terminal, "\033[H\033[F\033OH\033OF\033[1~\033[4~\033[7~\033[8~\r") == 0
    assert bench.text("/tmp/keys").replace("\033", "") == codes * 4


@once
def test_backspace_erases_a_whole_character(bench):
    bench.add(*text(20, 4))
    assert finish(at_terminal(bench, "lcdctl run sh -c 'head -n1 >/tmp/keys'"), "aé\x7fb\r") == 0
    assert bench.read("/tmp/keys") == b"ab\n"


@once
@pytest.mark.parametrize("chip", ["st7066u", "st7628"])
@pytest.mark.parametrize("output, has_cursor", [("ab", True), (r"ab\033[?25l", False)])
def test_run_shows_a_cursor_until_the_end(bench, chip, output, has_cursor):
    lcd = bench.add(*ONE_OF_EACH[chip])
    terminal = at_terminal(bench, f"""lcdctl run sh -c 'stty -echo; printf "{output}"; read line'""")
    assert [row for row in cell(lcd, 2, 0) if row] == [31] * has_cursor
    assert finish(terminal, "\r") == 0 and looks_like(bench, lcd, "ab")


@once
def test_the_cursor_takes_turns_with_a_character(bench):
    bench.add(*text(16, 2))
    terminal = at_terminal(bench, r"""lcdctl run sh -c 'printf "ab\b"; read line'""")
    assert set(bench.sh("for _ in $(seq 12); do head -n1 /dev/lcd0; sleep 0.1; done").split()) == {"ab", "a_"}
    assert finish(terminal, "\r") == 0


@once
@pytest.mark.parametrize("signal, status", [("SEGV", 139), ("ABRT", 134), ("PIPE", 141), ("ALRM", 142), ("TERM", 143)])
def test_run_restores_the_terminal_after_a_signal(bench, signal, status):
    bench.add(*text(16, 2))
    terminal = at_terminal(bench, "lcdctl run cat")
    assert "-icanon" in bench.sh(f"stty -a </proc/$(pidof lcdctl)/fd/0; kill -{signal} $(pidof lcdctl)")
    assert finish(terminal) == status


@once
def test_run_restores_the_terminal_after_an_error(bench):
    lcd = bench.add(*text(16, 2))
    terminal = at_terminal(bench, "lcdctl run cat")
    lcd.unbind()
    assert finish(terminal, "x") == 1
