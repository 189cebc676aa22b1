# SPDX-License-Identifier: GPL-2.0-only
"""Messages that come and go: notices, and marquees and animations that end when they are replaced.

An idle guest's clock jumps ahead between two calls, so each story is one script, which takes its own snapshots.
"""
import errno
import itertools
import os
import struct

import pytest
from PIL import ImageChops

from rig.booting.agent import ioctl
from support.drm import Card
from support.files import FRAMES, gif
from support.lcdctl import fails, looks_like, recipe, running
from support.pictures import differs, is_blank, noise_for
from support.setups import GRAPHIC, ONE_OF_EACH, backpack, text

LONG = "'A title that is much longer than any row'"
EXCHANGE, CELLS, MARK, RAW = 0xC5006CB7, 160, 1 << 30, 1 << 31
each_kind = pytest.mark.parametrize("chip", ONE_OF_EACH)
one_kernel = pytest.mark.only_on("6.12")


def story(bench, lcd, script):
    """In the script, "saw TEXT" claims that the screen is now as "lcdctl text" would make it for that text."""
    look = f"cat {lcd.node}" if lcd.is_text else "lcdctl screenshot -"
    output = bench.sh(f"""n=0; saw() {{ n=$((n + 1)); {look} >seen$n; printf "$1" >text$n; }}
        {script}
        wait; for i in $(seq $n); do
            lcdctl text <text$i; {look} | cmp -s - seen$i || echo "snapshot $i is not: $(cat text$i)"; done""")
    assert output == ""


@each_kind
def test_a_notice_comes_and_goes(bench, chip):
    story(bench, bench.add(*ONE_OF_EACH[chip]), r"""
        lcdctl text 'Grüße, old row
second'
        lcdctl text --row 0 --column 2 --width 6 --for 1.5 Tea & sleep 1; saw 'GrTea   ld row\nsecond'
        wait $!; saw 'Grüße, old row\nsecond'
        lcdctl text --for 2 All & sleep 1; saw All
        wait $!; saw 'Grüße, old row\nsecond'""")


@one_kernel
@pytest.mark.parametrize("line", ["st7567,bpp=1", "st7567,bpp=8", "st7567", "st7567,bpp=32", "st7628"])
def test_every_pixel_comes_back(bench, line):
    lcd = bench.add(line, GRAPHIC[line[:6]])
    lcd.draw(noise_for(lcd))
    with running(bench, "exec lcdctl text --row 1 --column 1 --width 5 --scale 2 --top Hi"):
        assert ImageChops.difference(lcd.panel.glass(), noise_for(lcd)).getbbox() == (6, 8, 36, 24)
    assert not differs(lcd.panel, noise_for(lcd))


@one_kernel
def test_raw_codes_and_glyphs_come_back(bench):
    lcd = bench.add(*text(16, 2))
    lcd["glyphs"] = "1 040e0e0e1f000400"
    bench.sh(f"echo raw >{lcd.path}/encoding; printf '\\200\\377\\134\\337' >/dev/lcd0; "
             f"echo utf-8 >{lcd.path}/encoding; lcdctl text --row 1 '\ue001'")
    before = lcd.rows(), lcd.panel.glass()
    assert before[0] == ["\x80\xff\x5c\xdf", "\1"]
    bench.sh("lcdctl text --for 1 ЖДЯЮЩЦБГ")
    assert (lcd.rows(), lcd.panel.glass()) == before


@one_kernel
@each_kind
def test_what_is_written_meanwhile_stays(bench, chip):
    """Even where it is the same as the notice, as the T and the spaces are."""
    story(bench, bench.add(*ONE_OF_EACH[chip]), """
        lcdctl text abcdefghijkl
        lcdctl text --row 0 --for 2 Tea time & sleep 1; lcdctl text --width 5 Tie; saw 'Tie  ime'
        wait $!; saw 'Tie  fghijkl'
        lcdctl text --row 0 --for 2 Tea & sleep 1; lcdctl text Tea; wait $!; saw Tea""")


@one_kernel
@each_kind
def test_another_program_writes_meanwhile(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    story(bench, lcd, f"""
        lcdctl text New; cat {lcd.node} >new; lcdctl text abcdefghijkl
        lcdctl text --row 0 --for 2 Tx & sleep 1; cat new >{lcd.node}; wait $!; saw New
        lcdctl text --row 0 --marquee {LONG} & sleep 1; cat new >{lcd.node}; wait $!; saw New""")


@one_kernel
@each_kind
def test_a_top_notice_stays_above_all_writers(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    story(bench, lcd, f"""
        printf 'new\\nscreen' | lcdctl text; cat {lcd.node} >new; lcdctl text old
        lcdctl text --row 0 --top Bell & top=$!; sleep 1
        cat new >{lcd.node}; saw 'Bell\\nscreen'
        lcdctl text --for 2 plain & sleep 1; saw Bell; sleep 99; saw 'Bell\\nscreen'
        kill $top; sleep 0.1; saw 'new\\nscreen'
        {{ echo one; sleep 2; echo two; sleep 2; }} | lcdctl text --row 1 --top --follow & sleep 1
        lcdctl text under; saw 'under\\none'; sleep 2; saw 'under\\ntwo'; wait $!; saw under""")


@one_kernel
@pytest.mark.parametrize("chip, command", [("st7066u", "bar --row 1 40"), ("st7567", "bar --row 1 40"),
                                           ("st7628", "show --loops 1 --delay 1 picture"),
                                           ("st7066u", "text 'a\uf000\uf0ff\ue001ガلا\u2028x\u0301'")], ids=range(4))
def test_a_notice_looks_like_plain_drawing(bench, chip, command):
    lcd = bench.add(*ONE_OF_EACH[chip])
    bench.put("/root/picture", gif(FRAMES, 0))
    bench.sh(f"lcdctl clear; lcdctl {command}")
    expected = lcd.panel.glass()
    for option in ("--top", "--for 86400"):
        bench.sh("lcdctl clear")
        with running(bench, f"exec lcdctl {command} {option}"):
            assert lcd.panel.glass() == expected and expected.getbbox()
        assert is_blank(lcd.panel)


@one_kernel
def test_an_endless_animation_ends_with_its_time(bench):
    bench.put("/root/picture", gif(FRAMES, 0))
    story(bench, bench.add(*ONE_OF_EACH["st7628"]), "lcdctl text old; lcdctl show --top --for 3 picture; saw old")


@one_kernel
@pytest.mark.parametrize("chip, orders", [("st7066u", list(itertools.permutations(range(3)))), ("st7567", [(1, 0, 2)])])
def test_overlapping_notices_end_in_any_order(bench, chip, orders):
    script = "lcdctl text 0123456789\n"
    for order in orders:
        for n, letter in enumerate("ABC"):
            script += f"lcdctl text --column {2 * n} --width 5 --for 99 {letter * 5} & p{n}=$!; sleep 1\n"
        for ended in range(1, 4):
            row = list("0123456789")
            for n in sorted(order[ended:]):
                row[2 * n:2 * n + 5] = "ABC"[n] * 5
            script += f"kill $p{order[ended - 1]}; wait $p{order[ended - 1]} 2>/dev/null || :; saw {''.join(row)}\n"
    story(bench, bench.add(*ONE_OF_EACH[chip]), script)


@one_kernel
@each_kind
def test_an_interrupted_notice_leaves_nothing(bench, chip):
    story(bench, bench.add(*ONE_OF_EACH[chip]), """
        lcdctl text old
        for signal in 1 15 10 9; do
            setsid lcdctl text --for 99 notice & sleep 1; saw notice
            status=0; { kill -$signal -$!; wait $!; } 2>/dev/null || status=$?
            [ $status = $((128 + signal)) ]; saw old
        done
        (trap '' HUP; exec lcdctl text --for 3 notice) & sleep 1; kill -HUP $!; sleep 1; saw notice; wait $!""")


@one_kernel
@each_kind
def test_a_stopped_marquee_blocks_nobody(bench, chip):
    story(bench, bench.add(*ONE_OF_EACH[chip]), f"""
        lcdctl text --row 0 --marquee --delay 1 {LONG} & sleep 1.6; kill -STOP $!
        lcdctl text new; saw new; kill -CONT $!; wait $!; saw new""")


@one_kernel
@each_kind
def test_the_newest_writer_ends_a_marquee(bench, chip):
    story(bench, bench.add(*ONE_OF_EACH[chip]), f"""
        lcdctl text --row 0 --marquee {LONG} & old=$!; sleep 1
        lcdctl text --row 1 beside; sleep 1; kill -0 $old
        lcdctl text --row 0 --marquee {LONG} & wait $old; sleep 1; kill -0 $!
        lcdctl text --row 0 Short; wait $!; saw 'Short\\nbeside'
        lcdctl text --marquee --delay 2000 {LONG} & sleep 1; lcdctl text {LONG}; wait $!; saw {LONG}""")


@one_kernel
def test_a_follower_stops_scrolling_until_its_next_line(bench):
    story(bench, bench.add(*text(16, 2)), f"""
        {{ echo {LONG}; sleep 3; echo next; }} | lcdctl text --row 0 --follow --marquee &
        sleep 1; lcdctl text --row 0 Short; sleep 1; saw Short; wait $!; saw next""")


@one_kernel
@each_kind
def test_a_repeated_line_takes_its_field_back(bench, chip):
    story(bench, bench.add(*ONE_OF_EACH[chip]), r"""
        for n in 1 2 3; do echo 12:00; sleep 2; done | lcdctl text --row 1 --follow &
        sleep 1; lcdctl text Menu; saw Menu; sleep 2; saw 'Menu\n12:00'
        lcdctl text --row 1 --for 3 Tea & sleep 2; saw 'Menu\nTea'""")


@one_kernel
def test_a_line_is_appended_below_a_marquee(bench):
    lcd = bench.add(*text(8, 2))
    bench.sh("printf ab >/dev/lcd0; lcdctl text -n 1 -d 1 0123456789; echo more >>/dev/lcd0")
    assert lcd.rows() == ["01234567", "more"]


@one_kernel
def test_a_long_notice_scrolls(bench):
    story(bench, bench.add(*text(8, 2)), """
        lcdctl text old; lcdctl text --delay 2000 --for 4 0123456789 &
        sleep 1; saw 01234567; sleep 2; saw 12345678; wait $!; saw old
        seq 9 | lcdctl text -d 2000 --for 4 & sleep 3; saw '1\\n 3 4 5 6'; wait $!
        { echo 0123456789; sleep 4; } | lcdctl text -f --top -d 2000 & sleep 3; saw 12345678; wait $!
        lcdctl text --wrap --for 2 0123456789 & sleep 1; saw '01234567\\n89'; wait $!
        lcdctl text --wrap -d 2000 --for 4 one, two, three & sleep 3; saw 'ne, two,'; wait $!""")


@one_kernel
@each_kind
def test_a_marquee_goes_on_under_a_notice(bench, chip):
    story(bench, bench.add(*ONE_OF_EACH[chip]), """
        lcdctl text --width 4 --marquee --delay 4000 0123456789 & marquee=$!; sleep 1
        lcdctl text --width 4 --for 8 Tea & sleep 5; saw Tea; wait $!; saw 2345; sleep 4; saw 3456
        lcdctl text --width 4 --for 2 Tea & sleep 1; lcdctl text new; wait $marquee; wait $!; saw new""")


@one_kernel
@each_kind
def test_the_recipes_for_a_hook_and_a_notice(bench, chip):
    hook, notice = recipe("A music player's hook"), recipe("A notice")
    story(bench, bench.add(*ONE_OF_EACH[chip]), f"""
        TITLE={LONG}; {hook} first=$!; sleep 1
        TITLE=-Short; {hook} wait $first; wait $!; saw '\\055Short'
        {notice} sleep 4; lcdctl text new; saw Doorbell; wait $!; saw new""")


@one_kernel
@pytest.mark.parametrize("chip", ["st7066u", "st7567"])
def test_two_users_of_the_video_group(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    users = {name: bench.read(f"/etc/{name}") for name in ("passwd", "group")}
    try:
        bench.put("/etc/passwd", users["passwd"] + b"one:x:1001:1001::/:/bin/sh\ntwo:x:1002:1002::/:/bin/sh\n")
        bench.put("/etc/group", users["group"].replace(b"video:x:44:", b"video:x:44:one,two"))
        story(bench, lcd, f"""
            chgrp video {lcd.node}; chmod 660 {lcd.node}; lcdctl text old
            su one -c 'umask 077; /usr/local/bin/lcdctl text --for 2 first' & sleep 1
            su two -c '/usr/local/bin/lcdctl text --for 3 second' & sleep 2; saw second; wait $!; saw old""")
    finally:
        for name, content in users.items():
            bench.put(f"/etc/{name}", content)


@one_kernel
def test_one_notice_too_many(bench):
    bench.add(*text(16, 2))
    assert "already has 32 notices" in bench.sh("""for n in $(seq 32); do lcdctl text --for 9 $n & done; sleep 5
        lcdctl text --for 1 more && exit 1; wait""")


@one_kernel
@each_kind
def test_drawing_on_a_blanked_display_is_no_success(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    bench.sh(r"printf '\033[Ld' >/dev/lcd" if lcd.is_text else "echo 1 >/sys/class/graphics/fb0/blank")
    for command in ("bar 5", "text --top --for 1 a", "text ALARM"):
        message = fails(bench, f"lcdctl {command}")
        assert "is blanked" in message
    bench.sh(message.partition("on: ")[2].replace("sudo ", ""))
    assert looks_like(bench, lcd, "ALARM")


@one_kernel
def test_an_animation_ends_when_it_is_replaced(bench):
    bench.put("/root/picture", gif(FRAMES, 0))
    story(bench, bench.add(*ONE_OF_EACH["st7628"]), """
        lcdctl show --width 4 picture & sleep 1; lcdctl text --row 5 beside; sleep 3; kill -0 $!
        lcdctl text new; wait $!; saw new""")


@one_kernel
@pytest.mark.parametrize("setup, command", [(("st7066u-i2c", backpack()), f"text --marquee --delay 2000 {LONG}"),
                                            (ONE_OF_EACH["st7628"], "show picture")], ids=["marquee", "animation"])
def test_bus_errors_end_nothing(bench, setup, command):
    lcd = bench.add(*setup)
    bench.put("/root/picture", gif(FRAMES, 0))
    bench.sh("rm -f log")
    with running(bench, f"exec lcdctl {command}") as pid:
        bench.control("host", fail_skip=0, fail_count=60000)
        bench.sleep(3)
        bench.control("host", fail_count=0)
        bench.sh(f"sleep 3; cat {lcd.node} >before; sleep 3; cat {lcd.node} >after; kill -0 {pid}")
    assert bench.read("/root/before") != bench.read("/root/after")
    assert bench.text("/root/log").count("lcdctl: ") == 1


@one_kernel
def test_a_wrong_time_is_refused(bench):
    lcd = bench.add(*text(16, 2))
    bench.sh("lcdctl text old")
    for seconds in ("0", "-1", "5s", "nan", "86401", "''"):
        assert "--for must be" in fails(bench, f"lcdctl text --for {seconds} x")
    assert "choose one" in fails(bench, "lcdctl text --for 1 --follow")
    assert looks_like(bench, lcd, "old")


def test_exchanging_cells(bench):
    lcd = bench.add(*text(16, 2))
    lcd.send(b"abc")
    fd = bench.keep_open(lcd.node)

    def cells(expected, wanted):
        return b"".join(struct.pack(f"<{len(part)}I", *part).ljust(4 * CELLS, b"\0") for part in (expected, wanted))

    old = bench.ioctl(fd, EXCHANGE, cells(b"axc", [MARK | ord("A"), ord("B"), RAW | MARK | 0x80]))
    bench.call("fsync", fd)
    assert struct.unpack_from("<4I", old) == tuple(b"abc ") and lcd.rows()[0] == "Ab\x80"
    assert bench.text(lcd.node).startswith("Ab")
    bench.sh("lcdctl text --width 1 A")
    assert struct.unpack_from("<3I", bench.ioctl(fd, EXCHANGE, cells([], []))) == (*b"Ab", RAW | MARK | 0x80)

    results = bench.attempt(*(ioctl(fd, EXCHANGE, cells(b"A", [value])) for value in (0, 10, 0x110000)),
                            ioctl(bench.keep_open(lcd.node, os.O_RDONLY), EXCHANGE, cells([], [])),
                            ioctl(fd, EXCHANGE + 1, cells([], [])))
    assert [-result for result, _ in results] == [errno.EINVAL] * 3 + [errno.EBADF, errno.ENOTTY]


@one_kernel
def test_only_a_notice_shows_over_a_drm_program(bench):
    lcd = bench.add(*ONE_OF_EACH["st7628"])
    card = Card(bench, lcd.card)
    card.set_crtc(card.filled(noise_for(lcd), 16)[0])
    assert "belongs to a DRM program" in fails(bench, "lcdctl text ALARM")
    with running(bench, "exec lcdctl text --row 0 --top ALARM 2>said"):
        assert ImageChops.difference(lcd.panel.glass(), noise_for(lcd)).getbbox() == (0, 0, 96, 8)
    assert not differs(lcd.panel, noise_for(lcd)) and not bench.read("/root/said")
