# SPDX-License-Identifier: GPL-2.0-only
"""Scripts that need shaping, and colour emoji, in Debian's fonts. Pillow draws what is expected."""
import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat

from rig.building import debian
from support.bench import Bench
from support.setups import COLOUR, MONO

pytestmark = pytest.mark.only_on("6.12")

PACKAGES = "fonts-lohit-deva fonts-tlwg-loma-ttf fonts-noto-color-emoji fonts-dejavu-core fonts-wqy-microhei".split()
SANS, BOLD, HINDI, THAI = "DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "Lohit-Devanagari.ttf", "Loma.ttf"
JAPANESE, EMOJI = "wqy-microhei.ttc", "NotoColorEmoji.ttf"
# The only size that the emoji font has.
EMOJI_PIXELS = 109


def fonts():
    return debian.packages("arm64", *PACKAGES) / "usr/share/fonts"


@pytest.fixture(scope="module")
def guest(kernel):
    with Bench(kernel, timed=True, files={"usr/share/fonts": fonts()}) as guest:
        yield guest


@pytest.fixture
def bench(guest):
    with guest.test():
        yield guest


@pytest.fixture
def mono(bench):
    return bench.add("st7567", MONO)


@pytest.fixture
def colour(bench):
    return bench.add("st7628", COLOUR)


def shown(lcd, options, words):
    assert lcd.guest.sh(f"lcdctl text {options} '{words}'") == ""
    return lcd.panel.glass()


def ink(picture):
    return picture.crop(picture.getbbox())


def dots(picture):
    """As text, so that a failure shows both pictures."""
    picture = ink(picture.convert("L"))
    return ["".join(".#"[bool(picture.getpixel((x, y)))] for x in range(picture.width)) for y in range(picture.height)]


def drawn(words, file, size, mode="1", engine=ImageFont.Layout.RAQM):
    font = ImageFont.truetype(str(next(fonts().rglob(file))), size, layout_engine=engine)
    assert font.layout_engine == engine
    picture = Image.new(mode, (400, 300))
    ImageDraw.Draw(picture).text((50, 50), words, "white", font, embedded_color=mode == "RGB")
    return picture


@pytest.mark.parametrize("options, words, file, size", [
    ("--size 22", "किताब", HINDI, 22), ("--size 22", "क्षत्रिय", HINDI, 22), ("--size 22", "क्\u200dष", HINDI, 22),
    ("--size 16", "ที่นี่", THAI, 16), ("--size 16 --row 2", "ที่นี่", THAI, 16), ("--size 20", "น้ำ", THAI, 20),
    ("--size 20", "السَّلَام", SANS, 20), ("--font 'DejaVu Sans'", "شاي 25 ml", SANS, 16),
    ("--size 20", "שָׁלוֹם", SANS, 20), ("--scale 4", "किताब", HINDI, 24)])
def test_a_word_is_spelled_as_pillow_spells_it(mono, options, words, file, size):
    expected = dots(drawn(words, file, size))
    assert expected != dots(drawn(words, file, size, engine=ImageFont.Layout.BASIC)), "so the word needs shaping"
    assert dots(shown(mono, options, words)) == expected


def test_wrapping_and_cutting_keep_each_syllable_whole(mono):
    assert shown(mono, "--size 20 --width 8 --wrap", "किताब किताब") == shown(mono, "--size 20", "किताब\nकिताब")
    mono.guest.sh("lcdctl clear")
    assert dots(shown(mono, "--size 22 --width 5", "किकिकि")) == dots(drawn("कि", HINDI, 22))


def test_lines_with_high_and_low_marks_do_not_overlap(mono):
    word = "ที่ปู่"
    expected = dots(drawn(word, THAI, 20))
    both = dots(shown(mono, "--size 20", f"{word}\n{word}"))
    assert both[:len(expected)] == expected == both[-len(expected):] and len(both) >= 2 * len(expected)


def test_fit_leaves_room_for_the_marks(mono):
    word = "ที่ปู่"
    assert dots(shown(mono, "--fit --font sans", word)) in [dots(drawn(word, THAI, size)) for size in range(36, 64)]


@pytest.mark.parametrize("word", ["किताब ", "سلام عليكم "], ids=["Hindi", "Arabic"])
def test_a_long_marquee_starts_as_a_short_one_in_little_memory(mono, word):
    def first_screen(words):
        mono.guest.put("/tmp/words", words)
        mono.guest.sh("""lcdctl clear; (ulimit -d 32768; exec lcdctl text -m -d 60000 --size 12 </tmp/words) &
            while kill -0 $! && [ -z "$(tr -d '\\0' </dev/fb0)" ]; do sleep 1; done; sleep 1; kill $!""")
        return mono.panel.glass()

    assert first_screen(word * (100000 // len(word.encode()))) == first_screen(word * 50)


def test_a_run_of_marks_is_cut_short(mono):
    short = dots(shown(mono, "--size 8", "x" + "\u0301" * 30))
    assert dots(shown(mono, "--size 8 -n 1", "x" + "\u0301" * 20000)) == short and "#" in "".join(short)


def test_arabic_starts_at_the_right(mono):
    left, _, right, _ = shown(mono, "--size 16", "شاي").getbbox()
    assert left > 90 and right > 124


@pytest.mark.parametrize("options, emoji", [
    *(("--size 48", emoji) for emoji in ("🍵", "😀", "❤\ufe0f", "🇸🇪", "👍🏿", "👩\u200d🚀", "1\ufe0f\u20e3")),
    ("--scale 6", "🍵"), ("--size 48 --font 'Noto Color Emoji'", "🍵")])
def test_an_emoji_has_its_colours(colour, options, emoji):
    seen, expected = ink(shown(colour, options, emoji)), ink(drawn(emoji, EMOJI, EMOJI_PIXELS, "RGB"))
    # The font's pictures are 128 dots high.
    assert all(abs(ours - theirs * 48 / 128) < 3 for ours, theirs in zip(seen.size, expected.size))
    difference = ImageChops.difference(*(each.resize((6, 6), Image.Resampling.BOX) for each in (seen, expected)))
    assert max(ImageStat.Stat(difference).mean) < 16


def test_an_emoji_is_a_line_drawing_on_a_mono_panel(mono):
    face = dots(shown(mono, "--size 32", "🤔"))
    assert 28 <= len(face) <= 32 and 0.1 < "".join(face).count("#") / len("".join(face)) < 0.4


@pytest.mark.parametrize("kana", "ひが")
def test_large_hiragana_come_from_a_japanese_font(mono, kana):
    assert dots(shown(mono, "--scale 2", kana)) == dots(drawn(kana, JAPANESE, 16))


def test_the_built_in_font_still_draws_what_it_has(mono):
    assert shown(mono, "", "ひが") == shown(mono, "", "ヒカ゛")
    assert shown(mono, "--scale 2", "ガe\u0301x\u0301\u200by") == shown(mono, "--scale 2", "カ゛éxy")


@pytest.mark.parametrize("name", ["DejaVuSans-Bold", "DejaVu Sans Bold", "DejaVu Sans-12:bold", "sans-serif:bold"])
def test_each_name_of_a_bold_font(mono, name):
    assert dots(shown(mono, f"--size 24 --font '{name}'", "H")) == dots(drawn("H", BOLD, 24))


@pytest.mark.parametrize("name, used", [("DejaVuSans-Heavy", "DejaVu Sans Book"),
                                        ("Lohit Devanagari:bold", "Lohit Devanagari Regular")])
def test_a_style_that_is_not_installed_gets_a_warning(mono, name, used):
    assert f"no font is called '{name}', so {used} is used" in mono.guest.sh(f"lcdctl text --font '{name}' H")


def test_plain_text_loads_no_font_library(mono):
    def libraries(arguments):
        return mono.guest.sh(f"LD_DEBUG=files lcdctl text {arguments}")

    assert "libraqm" in libraries("--scale 2 किताब")
    for arguments in ("Grüße ひらがな", "--scale 2 12:34°", "--fit Tea"):
        assert not any(name in libraries(arguments) for name in ("libraqm", "libharfbuzz", "libfreetype"))
