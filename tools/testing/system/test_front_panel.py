# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl status, menu, number and key, on displays with buttons and knobs. test_pages.py checks the layout."""
import io
import re

import pytest
from PIL import Image

from rig.booting.agent import Call, write
from support import buttons, pages
from support.buttons import play
from support.lcdctl import fails, printed, running
from support.pictures import differs
from support.setups import GRAPHIC, TEXT_BUSES, backpack, text
from support.terminal import Terminal

pytestmark = pytest.mark.only_on("6.12")

MANUAL = "Documentation/front-panel.md"
THREE_BUTTONS, KNOB = (re.findall("dtoverlay=(.*)", block) for block in printed(MANUAL, "ini"))
*_, NAS, RADIO = printed(MANUAL)
BACKPACK = "st7066u-i2c,display_width=20,display_height=4", backpack(width=20, height=4)
ABSOLUTE_KNOB = "rotary-encoder,pin_a=17,pin_b=27"
UP, DOWN, SELECT = 17, 27, 22
PAGES = "for name in one two three; do echo $name > $name; done\n"
STOP = "\nkill $status; wait $status"


def words(line):
    """What "screen" printed, without bars, rules and the spaces between the words."""
    return re.sub(" ?[|] ?", "|", " ".join(re.sub("[·─▁-▏]", " ", line).split())).strip("|")


def shown(bench, script):
    return [words(line) for line in play(bench, script)]


def test_the_usual_pages_take_turns_and_leave_nothing_behind(bench):
    lcd = bench.add(*text(16, 2))
    assert [re.sub(r"\d[\d.]*( .B)?", "9", line) for line in shown(bench, """
        hostname kitchen; echo before > /dev/lcd0; date -s '2031-03-04 05:06' > /dev/null; lcdctl status & status=$!
        sleep 2; for _ in 1 2 3 4 5; do screen; sleep 5; done; kill -KILL $status; sleep 0.1""")] == [
        "kitchen|No network", "CPU 9%", "Memory 9%|Free 9", "Tue 9 Mar|9:9", "kitchen|No network"]
    assert lcd.rows() == ["before", ""]


def test_a_page_that_fails_shows_why_and_the_others_go_on(bench):
    bench.add(*text(20, 4))
    for name, script in {"good": r"printf 'Tank\nLevel\t40%%\n\033[2J\f'", "quiet": "", "fails": "echo half; exit 3",
                         "hangs": "sleep 600 & wait", "floods": "yes"}.items():
        bench.put(f"/root/{name}", f"#!/bin/sh\n{script}\n")
    assert shown(bench, """
        chmod +x good quiet fails hangs floods; rm -f fifo; mkfifo fifo
        echo 'P1 is text' > note; chmod +x note; : > a.png
        lcdctl status --interval 2 good quiet fails hangs floods fifo note ./absent a.png & status=$!
        for wait in 1 2 7 7 7 2 2 4.5; do sleep $wait; screen; done; pidof sleep yes""" + STOP) == [
        "Tank|Level 40%", "fails|Error|Exit status 3", "hangs|Error|No answer in 5 s", "floods|Error|Too much text",
        "fifo|Error|No answer in 5 s", "P1 is text", "absent|Error|No such file or dire",
        "a.png|Error|A picture needs a gr"]
    assert "no page or file 'adress'" in fails(bench, "lcdctl status adress")


def test_a_long_line_scrolls_to_its_end_before_the_page_turns(bench):
    bench.add(*text(16, 1))
    assert shown(bench, PAGES + """
        echo abcdefghijklmnopqrstuvwxyz > long; lcdctl status --interval 1 long one & status=$!
        for wait in 1 4 1.2; do sleep $wait; screen; done""" + STOP) == ["abcdefghijklmnop", "klmnopqrstuvwxyz", "one"]


def test_under_voltage_shows_at_once_and_stays_for_a_minute(bench):
    bench.add(*text(16, 2))
    assert shown(bench, PAGES + """
        mount -t tmpfs none /sys/class; sensor=/sys/class/hwmon/hwmon0; mkdir -p $sensor; echo rpi_volt > $sensor/name
        alarm() { echo $1 > $sensor/in0_lcrit_alarm; }; alarm 0; lcdctl status --interval 20 one & status=$!
        sleep 2; screen; alarm 1; sleep 1.5; alarm 0; screen; sleep 25; screen; sleep 20; screen; sleep 40; screen
        """ + STOP + "; umount /sys/class") == [
        "one", "Power warning|Low voltage", "one", "Power warning|Low voltage", "one"]


def test_on_one_row_a_menus_title_shows_first(bench):
    bench.add(*text(16, 1))
    buttons.add(bench, "gpio-key,gpio=22,keycode=314")
    assert shown(bench, "ask lcdctl menu --title Delete? No Yes; screen; sleep 1; screen; press 22") == [
        "Delete?", "▶No ▼", "No", "exit 0"]


def test_the_pages_pause_for_a_writer_but_not_for_a_notice(bench):
    bench.add(*text(16, 2))
    assert shown(bench, PAGES + """
        lcdctl status one & status=$!; sleep 1; lcdctl text --for 1 Bell & sleep 0.5; screen; sleep 1; screen
        echo mine > /dev/lcd0; screen; sleep 100; echo mine > /dev/lcd0; sleep 118; screen; sleep 5; screen
        """ + STOP) == ["Bell", "one", "mine", "mine", "one"]


@pytest.mark.parametrize("size, chip", [("128x64", "st7567"), ("96x64", "st7628")])
def test_a_page_a_picture_and_a_menu_on_a_graphic_display(bench, size, chip):
    lcd, page = bench.add(chip, GRAPHIC[chip]), b"Tank\t40%\nPump\ton\n"
    buttons.add(bench, "gpio-key,gpio=22,keycode=314")
    picture, file = Image.new("RGB", lcd.panel.glass().size, "white"), io.BytesIO()
    picture.paste("black", (8, 8, 30, 50))
    picture.save(file, "PNG")
    bench.put("/root/logo.png", file.getvalue())
    bench.put("/root/tank", page)

    def looks_as(frame):
        return not differs(lcd.panel, frame.dots) if chip == "st7567" else all(
            abs(a - b) < 9 for a, b in zip(lcd.panel.glass().tobytes(), frame.dots.tobytes()))

    with running(bench, "exec lcdctl status tank"):
        assert looks_as(pages.frames(size, "-", text=page)[0])
        with running(bench, "exec lcdctl menu --title Tea --start b a b c d e"):
            assert looks_as(pages.frames(size, "menu", "1", "Tea", *"abcde")[0])
        assert looks_as(pages.frames(size, "-", text=page)[0])
    with running(bench, "exec lcdctl status logo.png"):
        as_a_page = lcd.panel.glass()
    bench.sh("lcdctl show logo.png")
    assert as_a_page == lcd.panel.glass()


def test_a_menu_on_the_plate_takes_the_buttons_from_status_and_gives_them_back(bench):
    bench.add(*TEXT_BUSES["mcp23017"])
    assert shown(bench, PAGES + """
        modprobe evdev; lcdctl status --interval 600 one two three & status=$!; sleep 1; plate down; screen
        ask lcdctl menu a b c d; screen; plate down; plate down; screen; plate select; screen
        ask lcdctl menu --title Pick --start c a b c; screen; plate left
        ask lcdctl menu a b; ask lcdctl key; plate right; plate right
        plate up; screen; plate up; screen
        cat /dev/input/event0 > events & reader=$!; plate up; test -s events; echo $?
        echo mine > /dev/lcd0; plate up; test -s events; echo $?; kill $reader""" + STOP) == [
        "two", "▶a|b ▼", "b ▲|▶c ▼", "c", "exit 0", "two", "Pick|▶c ▲", "exit 3",
        "right", "exit 0", "a", "exit 0", "one", "three", "1", "0"]


def test_three_buttons(bench):
    bench.add(*BACKPACK)
    buttons.add(bench, *THREE_BUTTONS)
    bench.put("/root/items", "\ufeffone\r\n\r\nZoë\r\n")
    assert shown(bench, f"""
        lcdctl clear; items() {{ lcdctl menu "$@" < items; }}; many() {{ seq 99 | lcdctl menu; }}
        ask items; press {SELECT}; ask items --index --start 2; press {DOWN}; press {DOWN}; press {SELECT}
        ask many; press {DOWN} 1.05; press {SELECT}
        ask lcdctl number --title Heat --unit C --start 0 --step 4 -5 5; press {DOWN}; screen
        press {DOWN}; press {SELECT}; ask lcdctl menu --timeout 2 a b; press {UP}; sleep 1; screen; sleep 1; screen
        lcdctl key --timeout 1; echo $?""") == [
        "one", "exit 0", "3", "exit 0", "8", "exit 0", "Heat -4C", "-5", "exit 0", "▶a|b", "exit 4", "", "4"]


@pytest.mark.parametrize("line", [KNOB[0], ABSOLUTE_KNOB, ABSOLUTE_KNOB + ",rollover"])
def test_one_click_of_a_knob_is_one_step(bench, line):
    """An absolute knob counts from 0 to 24. This turns it past both ends, in two programs.

    The kernel's driver misses the first click after it has loaded, since the pins rest high.
    """
    bench.add(*BACKPACK)
    buttons.add(bench, line, KNOB[1], "gpio-key,gpio=23,keycode=278")
    assert shown(bench, """
        ask lcdctl number --follow --start 50 0 99; turn 27 17 3; turn 17 27 1; press 23
        ask lcdctl number --start 50 0 99; turn 27 17 3; turn 17 27 30; press 22
        ask lcdctl key; turn 17 27 1; ask lcdctl key; turn 27 17 1""") == [
        "49", "48", "49", "50", "exit 3", "77", "exit 0", "clockwise", "exit 0", "anticlockwise", "exit 0"]


def test_presses_are_not_typed_and_a_keyboard_and_a_power_button_are_not_taken(bench):
    set_event_bit, set_key_bit, create, enter = 0x40045564, 0x40045565, 0x5501, 28
    bench.add(*BACKPACK)
    buttons.add(bench, f"gpio-key,gpio=22,keycode={enter},autorepeat", "gpio-key,gpio=23,keycode=116")
    bench.sh("modprobe uinput")
    keyboard = bench.keep_open("/dev/uinput")
    bench.batch(Call("ioctl", (keyboard, set_event_bit, 1)), Call("ioctl", (keyboard, set_key_bit, enter)),
                write(keyboard, b"keyboard".ljust(1116, b"\0")), Call("ioctl", (keyboard, create)))
    assert shown(bench, """
        exec 3< /dev/tty1; cat <&3 > typed & console=$!; typed() { wc -l < typed; }
        ask lcdctl key; ls -l /proc/$(pidof lcdctl)/fd | grep -c input/; press 22 2; typed
        press 22; typed; kill $console""") == ["1", "select", "exit 0", "0", "1"]


def test_the_first_press_on_a_dark_display_only_wakes_it(bench):
    """The kernel may run a timer up to an eighth late, so 30 seconds end within 34."""
    lcd = bench.add(*BACKPACK)
    buttons.add(bench, *THREE_BUTTONS)
    assert shown(bench, PAGES + f"""
        lit() {{ cat {lcd.path}/backlight; }}
        lcdctl status --idle 10 --interval 600 one two & status=$!; sleep 8; lit; sleep 4; lit
        press {DOWN} 1; lit; screen; press {DOWN}; screen; sleep 12; lit; echo hi > /dev/lcd0; sleep 20; lit {STOP}
        lcdctl backlight off; ask lcdctl key; press {UP}; press {SELECT}; sleep 29; lit; sleep 5; lit""") == [
        "1", "0", "1", "one", "two", "0", "1", "select", "exit 0", "1", "0"]


def test_a_terminals_keys_and_advice_without_one(bench):
    bench.add(*text(16, 2))
    assert all("dtoverlay=gpio-key" in fails(bench, f"lcdctl {line}") for line in ("menu a", "number 1 2", "key"))
    terminal = Terminal(bench, """modes() { stty -a 2>&1 | grep -oE -e '-?(isig|icanon)'; }
        seq 5 | lcdctl menu; lcdctl number 1 9; echo $?; lcdctl key & sleep 1; modes; kill $!; wait; modes""")
    for keys in ("\x1b[B\x1bOB\x1b[1;5B\x1b[Ax\r", "\x1b"):
        bench.sleep(2)
        terminal.type(keys)
    assert terminal.read() is None
    assert terminal.transcript.replace("Terminated", "").split() == ["3", "3", "isig", "-icanon", "isig", "icanon"]


def test_the_nas_panel(bench):
    bench.add(*BACKPACK)
    buttons.add(bench, *KNOB)
    bench.put("/root/mounts", "/dev/sda1 /root/media ext4 rw 0 0\n")
    assert [line.split("|")[0] for line in shown(bench, f"""
        hostname nas; mkdir -p media; mount -t tmpfs -o size=4m none media; head -c 3145728 /dev/zero > media/film
        sh -c 'mount --bind mounts /proc/$$/mounts; exec {NAS}' & status=$!
        sleep 1; screen; turn 17 27 2; screen; turn 17 27 1; screen; sleep 62; lcdctl backlight {STOP}; umount media
        """)] == ["nas", "Disk 75%", "Network", "off"]


def test_the_radio(bench):
    bench.add(*BACKPACK)
    buttons.add(bench, *KNOB)
    bench.put("/root/radio", RADIO)
    bench.put("/root/mpc", """#!/bin/sh
        case $* in current) sed -n "$(cat station)p" stations;; playlist) cat stations;; volume) echo 'volume: 50%';;
        '-q play '*) echo $3 > station;; '-q volume '*) echo $3 >> volumes;; *) exit 1;; esac""")
    assert len(RADIO.splitlines()) <= 10
    assert shown(bench, """
        printf 'Classic FM\\nJazz 24\\n' > stations; echo 1 > station; chmod +x mpc
        PATH=/root:$PATH setsid sh radio & radio=$!
        sleep 1; screen; press 22; turn 17 27 2; screen; press 22; screen
        turn 17 27 1; turn 17 27 2; cat volumes; sleep 4; screen; sleep 30; lcdctl backlight
        kill -TERM -$radio; sleep 1""") == [
        "Classic FM", "Station|Classic FM|▶Jazz 24", "Jazz 24", "55", "60", "Jazz 24", "off"]
