# SPDX-License-Identifier: GPL-2.0-only
"""A scripted owner of a display, who answers lcdctl setup's questions.

The owner knows the board's shop name, its size and its I2C address, and sees the terminal, the model's screen and
the backlight. The owner knows nothing of overlays or of the drivers.

These attributes make the owner's mistakes:
  screw      "low" or "high": the contrast screw is at that end until setup says to turn it. The models have no screw,
             so it acts here: the owner then sees nothing, or only blocks, whatever the model shows.
  ignores    how often the owner claims to have turned the screw, but has not
  size_as    what the owner types for the size, at each try
  slip       (question, choice): the owner picks that wrong choice once, and takes it back at the next question
  has_power  whether a board that does not answer has its backlight on
"""
import re
import unicodedata

CORNERS = {"top left": (0, 0), "top right": (1, 0), "bottom left": (0, 1), "bottom right": (1, 1)}
MARGIN, LETTER_WIDTH, LETTER_HEIGHT = 3, 5, 7
GIVE_UP_AFTER = 40


def plain(text):
    """The micro sign and mu look the same."""
    return unicodedata.normalize("NFKC", text)


class Owner:
    def __init__(self, panel, name, found_as=None, is_lit=lambda: True, screw=None):
        """found_as is a pattern for the entry that describes the board, if setup finds it on I2C."""
        self.panel, self.name, self.found_as, self.is_lit = panel, name, found_as, is_lit
        self.size = panel.wiring.settings["width"], panel.wiring.settings["height"]
        self.answers, self.regrets, self.highest_mv = [], False, 0
        self.screw, self.ignores, self.slip, self.has_power = screw, 0, None, True
        self.size_as = ["%dx%d" % self.size]

    def rows(self):
        text, width = plain(self.panel.characters()), self.size[0]
        return [text[at:at + width] for at in range(0, len(text), width)]

    def symbols(self):
        return self.rows()[0][-3:-1]

    def sees_on_characters(self, text):
        expected, rows = [plain(row) for row in re.findall(r"^    \|(.*)\|$", text, re.M)], self.rows()
        # A small pattern in the corner of a bigger screen looks right.
        if "\n".join(map(str.rstrip, rows)).rstrip() == "\n".join(expected):
            return "Exactly that" if self.is_lit() else "backlight is off"
        if not rows[0].startswith(expected[0][:5]):
            return "Wrong characters"
        if "#" in "".join(rows):
            return "# signs too"
        if (len(expected[0]), len(expected)) != self.size:
            return "another size"
        return "Only half a row" if rows[0].endswith("    ") else "other symbols"

    def sees_on_graphics(self):
        picture = self.panel.glass()
        lit, (width, height) = picture.convert("L").point(lambda value: 255 * (value > 200)), self.size

        def is_full(left, top, wide, high):
            return lit.crop((left, top, left + wide, top + high)).getextrema() == (255, 255)

        def has_column(x):
            return is_full(x, height // 4, 1, height // 2)

        def has_row(y):
            return is_full(width // 4, y, width // 2, 1)

        if is_full(0, 0, width, height):
            return "too dark"
        if not (has_column(0) and has_column(width - 1)):
            return "left or right edge is missing"
        if not (has_row(0) and has_row(height - 1)):
            return "top or bottom edge is missing"

        # The wedge fills its corner, and the F is above or below it.
        (corner,) = (name for name, (right, bottom) in CORNERS.items() if is_full(
            width - MARGIN - LETTER_WIDTH if right else MARGIN, MARGIN if bottom else height - MARGIN - LETTER_HEIGHT,
            LETTER_WIDTH, LETTER_HEIGHT))
        if corner != "top left":
            return f"F is at the {corner}"
        first_bar = picture.getpixel((width // 2 + MARGIN, height // 2))
        return "R is blue" if first_bar[2] > first_bar[0] else "Exactly that"

    def sees(self, text):
        if self.screw == "high":
            return "Blocks"
        if self.screw == "low" or not self.panel.glass().getbbox():
            return "Nothing"
        return self.sees_on_characters(text) if self.panel.wiring.chip == "st7066u" else self.sees_on_graphics()

    def wants(self, text):
        """Patterns for the choice to take, with the best first."""
        if self.slip and self.slip[0] in text:
            wrong, self.slip, self.regrets = self.slip[1], None, True
            return [wrong]
        if "Turn the contrast screw" in text:
            self.screw, self.ignores = self.screw if self.ignores else None, max(self.ignores - 1, 0)
        if "when you turn it?" in text:
            return ["^Characters appear" if not self.screw and self.panel.glass().getbbox() else "^No characters"]
        if "What do you see?" in text:
            return [self.sees(text)]
        if "Which two symbols" in text:
            return [f"^{re.escape(self.symbols())} ", "None of these"]
        return [f"^{re.escape(self.name)}$", self.found_as or "None of these"]

    def answer(self, text):
        """Returns what to type, and what that means."""
        if self.regrets:
            self.regrets = False
            return "b", "back"
        if text.endswith("(y/n) "):
            return "n" if "Is the backlight on" in text and not self.has_power else "y", text.splitlines()[-1]
        if text.endswith("? "):
            return self.size_as.pop(0) if self.size_as[1:] else self.size_as[0], "the size"
        choices = re.findall(r"^ +(\d+)  (.*)", text.rpartition("?\n")[2], re.M)
        found = [choice for pattern in self.wants(text) for choice in choices if re.search(pattern, plain(choice[1]))]
        assert found, text
        return found[0]

    def follow(self, terminal, stop_at=None):
        """Answers until the end, or presses Ctrl-C at the first question that has stop_at in it."""
        while (text := terminal.read()) is not None:
            assert len(self.answers) < GIVE_UP_AFTER, terminal.transcript
            self.highest_mv = max(self.highest_mv, int(self.panel.state().get("drive_mv", 0)))
            if stop_at and stop_at in text:
                terminal.type("\x03")
                continue
            typed, meaning = self.answer(text)
            self.answers.append(meaning)
            terminal.type(f"{typed}\n")
        return terminal.status
