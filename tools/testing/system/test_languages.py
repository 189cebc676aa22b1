# SPDX-License-Identifier: GPL-2.0-only
"""Each language's letters, as CLDR lists them, against the model's own charts of the ROMs."""
import re
import unicodedata

import pytest
from PIL import Image, ImageOps

from rig.host import ROOT
from rig.wiring.from_overlay import ROMS
from support import languages
from support.marks import quick_and_slow
from support.setups import MONO, text

pytestmark = pytest.mark.only_on("6.12")
SLOTS = 8
SIGNS = "▶◀⏸⏹⏺⏏⏩⏪⏭⏮⏯♪♫♥★✓✗™℃℉☀☁☂☃❄⚡⛅☾⚠"
# Those that print alike, and the two that a ROM's chart says one code serves for.
ALIKE = ("AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ aа cс eе hһ iі jј lӏ oоο pр sѕ xх yу "
         "ËЁ ëё ÏЇΪ ïї ÐĐ ÓΌ óό ГΓ ПΠ ФΦ кκ µμ 'ʼ βß bЬ ●⏺ ♫♬").split()


def add(bench, rom):
    return bench.add(*text(20, 4, f"rom={rom}", rom=ROMS[rom]))


def looks(lcd, letters):
    """Each letter's character in the ROM, or else its dots."""
    found = {}
    for start in range(0, len(letters), SLOTS):
        some = letters[start:start + SLOTS]
        lcd.send("".join(some).encode())
        cgram = bytes.fromhex(lcd.panel.state()["cgram"])
        for letter, shown in zip(some, lcd.panel.characters()):
            found[letter] = cgram[8 * ord(shown):][:8] if ord(shown) < SLOTS else shown
    return found


def all_letters():
    return sorted({letter for language in languages.promised() for letter in languages.letters(language)})


@pytest.mark.parametrize("rom", quick_and_slow(ROMS, ["0a", "cyrillic"]))
def test_every_letter_is_shown_as_itself(bench, rom):
    shown = looks(add(bench, rom), all_letters() + list(SIGNS))
    for letter, look in shown.items():
        assert any(look) if isinstance(look, bytes) else look == letter or any(
            {look, letter} <= set(group) for group in ALIKE), letter

    for language in languages.promised():
        letters = languages.letters(language)
        assert len({shown[letter] for letter in letters}) == len(letters), language
    assert len({shown[sign] for sign in SIGNS}) == len(SIGNS)


def test_an_accent_is_drawn_and_not_dropped(bench):
    """On the one ROM with no Latin letters but ASCII's. Accents on one base must all differ."""
    letters = [letter for letter in all_letters() if len(unicodedata.normalize("NFD", letter)) > 1]
    shown = looks(add(bench, "cyrillic"), letters)
    for base in {unicodedata.normalize("NFD", letter)[0] for letter in letters}:
        family = [shown[letter] for letter in letters if unicodedata.normalize("NFD", letter)[0] == base]
        assert base not in family and len(set(family)) == len(family), base


def test_vietnamese_has_at_least_its_base_letters(bench):
    shown = looks(add(bench, "0a"), languages.letters("vi"))
    assert len({shown[letter] for letter in "aăâdđeêoôơuưAĂÂDĐEÊOÔƠUƯ"}) == 24 and "?" not in shown.values()
    assert shown["ấ"] == shown["â"] and shown["ờ"] not in (shown["ơ"], shown["ò"])


@pytest.mark.parametrize("rom", quick_and_slow(ROMS, ["a02", "ascii"]))
def test_no_question_mark_when_the_slots_run_out(bench, rom):
    lcd = add(bench, rom)
    letters = "".join(all_letters() + languages.letters("vi")) + SIGNS + "".join(map(chr, range(0x2580, 0x25A0)))
    for start in range(0, len(letters), 80):
        lcd.send("\n".join(re.findall(".{1,20}", letters[start:start + 80])).encode())
        assert not {"?", "\ufffd"} & set(lcd.panel.characters()), letters[start:start + 80]


@pytest.mark.parametrize("rom", ROMS)
def test_what_is_read_back_is_what_the_rom_shows(bench, rom):
    lcd = add(bench, rom)
    lcd["encoding"] = "raw"
    codes = [code for code in range(0x10, 0x100) if code != 0x1B]
    for start in range(0, len(codes), 20):
        bench.charlcd(b"\f" + bytes(codes[start:start + 20]))
        for ours, theirs in zip(bench.text(lcd.node).split("\n")[0], lcd.panel.characters()):
            assert ours == theirs or (ours, theirs, rom) == ("\ufffd", " ", "0a")


@pytest.mark.parametrize("sample, codes", [
    ("コンニチハ", "baddc6c1ca"), ("こんにちは", "baddc6c1ca"), ("がぱヴ", "b6decadfb3de"), ("か\u3099ッー", "b6deafb0"),
    ("Ａｚ１！　「。、・」", "417a312120a2a1a4a5a3")])
def test_japanese_on_rom_0a(bench, sample, codes):
    lcd = add(bench, "0a")
    for command in (f"echo '{sample}' > /dev/lcd0", f"lcdctl text '{sample}'",
                    f"printf '\f{sample}' > /dev/lcd; sleep 1"):
        bench.sh(f": > /dev/lcd0; {command}")
        assert lcd.panel.codes()[0].rstrip().hex() == codes


def test_the_nearest_thing_when_slots_are_short(bench):
    lcd = add(bench, "0a")
    lcd.send("Завтра будет дождь\nи мокрый снег".encode())
    # The four with no good substitute get slots, and those whose capitals are in the ROM go without.
    assert re.fullmatch("[3#]aB[T#]pa [6#]y#e[T#] #o##[b#] +[u#] MoKp## cHe[r#] +",
                        re.sub("[\0-\7]", "#", lcd.panel.characters()))

    lcd.send("▁▂▃▄▅▆▇█\n██▌\n█▎".encode())
    glass = lcd.panel.glass().convert("1")
    dots = [glass.crop((5 * column, 8 * row, 5 * column + 5, 8 * row + 8)).histogram()[255]
            for column, row in [*((column, 0) for column in range(8)), (2, 1), (1, 2)]]
    wrong = [abs(seen - meant) for seen, meant in zip(dots, [*range(5, 45, 5), 24, 8])]
    assert sorted(wrong)[-2] == 0 and max(wrong) <= 5


@pytest.mark.parametrize("arguments, row", [
    ("שלום", " " * 16 + "םולש"), ("--align left 'חם (21C)'", "(21C) םח"), ("a אב 12 c", "a 12 בא c"),
    ("--row 0 --width 3 שלום", "ולש"), ("--row 0 --width 3 -n 1 -d 1 שלום", "ולש")])
def test_lcdctl_puts_right_to_left_text_in_order(bench, arguments, row):
    lcd = add(bench, "0a")
    bench.sh(f"lcdctl text {arguments}")
    assert bench.text(lcd.node).split("\n")[0] == row


def test_the_manual_counts_the_languages():
    assert f"{len(languages.promised())} languages" in (ROOT / "Documentation/characters.md").read_text()


def test_the_manuals_sheet_of_glyphs(bench, tmp_path):
    """Drawn by lcdctl on a graphic panel, a screenful at a time."""
    drawn = [int(code, 16) for code in re.findall(r"^\t{ (0x\w+),", (ROOT / "drivers/text/glyphs.c").read_text(), re.M)]
    glyphs = sorted({*map(chr, [*range(0x21, 0x7F), *range(0x2580, 0x25A0), *drawn]), *all_letters(),
                     *languages.letters("vi")})
    mono, columns = bench.add("st7567", MONO), 42
    sheet = Image.new("1", (8 * columns, 11 * -(-len(glyphs) // columns) + 2))
    for first in range(0, len(glyphs), 8 * 21):
        some = glyphs[first:first + 8 * 21]
        bench.put("/root/glyphs", "".join(some))
        bench.sh("lcdctl text --align left --wrap < glyphs")
        glass = mono.panel.glass()
        for at in range(len(some)):
            (row, column), (to_row, to_column) = divmod(at, 21), divmod(first + at, columns)
            sheet.paste(glass.crop((6 * column, 8 * row, 6 * column + 5, 8 * row + 8)),
                        (8 * to_column + 2, 11 * to_row + 2))

    sheet = ImageOps.invert(sheet.convert("L")).resize((3 * sheet.width, 3 * sheet.height), Image.NEAREST).convert("1")
    sheet.save(tmp_path / "glyphs.png", optimize=True)
    assert Image.open(ROOT / "Documentation/glyphs.png").tobytes() == sheet.tobytes(), f"today's is in {tmp_path}"
