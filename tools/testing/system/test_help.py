# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's command line: its help, its man page, its completion, and what it says about mistakes."""
import re
import shlex

import pytest

from rig.host import ROOT, run
from support.lcdctl import fails
from support.setups import text

pytestmark = pytest.mark.only_on("6.12")


def all_help(bench):
    """The help of each command, by its name. The list of commands has the name ""."""
    overview = bench.sh("lcdctl help")
    return {"": overview} | {name: bench.sh(f"lcdctl help {name}") for name in re.findall(r"^  (\w+) ", overview, re.M)}


def options_in(help_text):
    return re.findall(r"^  (?:-(\w),| {3}) (--[a-z-]+) ([A-Z]?)", help_text, re.M)


def test_usage(bench):
    assert "screenshot" in bench.sh("lcdctl --help") and bench.sh("lcdctl -V") == "lcdctl 0.4.0\n"
    for command in ("lcdctl", "lcdctl frobnicate", "lcdctl show", "lcdctl -w -m text", "lcdctl -d 0 text"):
        assert bench.run(command)[0] == 2


def test_each_help_fits_a_terminal_and_ends_with_examples(bench):
    for name, help_text in all_help(bench).items():
        lines = help_text.splitlines()
        assert len(lines) <= 24 and max(map(len, lines)) < 80, name
        assert bench.sh(f"lcdctl {name} --help") == bench.sh(f"lcdctl -h {name}") == help_text
        if name:
            examples = lines[lines.index("Examples:") + 1:]
            assert len(examples) in (1, 2) and all(f"lcdctl {name}" in example for example in examples)
            assert set(re.findall(r"--[a-z-]+", " ".join(examples))) <= {each[1] for each in options_in(help_text)}


def test_an_option_has_one_form_in_all_commands(bench):
    forms = {(letter, name, bool(value)) for each in all_help(bench).values()
             for letter, name, value in options_in(each)}
    letters = [letter for letter, _, _ in forms if letter]
    assert len(forms) == len({name for _, name, _ in forms}) > 15 and len(letters) == len(set(letters))


def test_the_help_the_man_page_and_the_completion_agree(bench, tmp_path):
    helps = all_help(bench)
    for name, help_text in helps.items():
        (tmp_path / f"help{name}").write_text(help_text)

    def complete(line):
        return run(["bash", "-c", f'lcdctl() {{ cat "$1$2"; }}; . {ROOT}/tools/lcdctl/lcdctl.bash; '
                    f"COMP_WORDS=(lcdctl {shlex.join(line.split(' '))}); COMP_CWORD={len(line.split(' '))}; "
                    '_lcdctl; echo "${COMPREPLY[@]}"'], cwd=tmp_path).split()

    page = re.sub(r"\\f[BIR]|\\", "", (ROOT / "tools/lcdctl/lcdctl.1").read_text())
    commands, options = page.split(".SH OPTIONS")
    commands = commands.replace("field options", re.search(r"field options are (.*)", options)[1])
    synopses = dict(re.findall(r"^\.TP\n(\w+)(.*)", commands, re.M))
    assert list(synopses) == list(helps)[1:] == complete("")
    for name, synopsis in synopses.items():
        listed = {option for _, option, _ in options_in(helps[name])}
        assert listed == set(re.findall(r"--[a-z-]+", synopsis)) == set(complete(f"{name} --")) - {"--help"}, name
        assert all(re.search(rf"^\.B.*{option}\b", options, re.M) for option in listed), name
    assert complete("-p desk console ") == ["on", "off", "auto"] and complete("contrast ") == ["sweep"]
    assert complete("contrast --delay ") == complete("contrast -d ") == []


def test_an_option_that_the_command_does_not_use_is_a_warning(bench):
    lcd = bench.add(*text(16, 2))
    assert bench.sh("lcdctl --json --row 1 text -d 5 --no-dither hi").splitlines() == [
        f"lcdctl: warning: 'text' does not use {option}, so it is ignored" for option in ("--json", "--no-dither")]
    assert lcd.rows() == ["", "hi"]
    assert "--panel" in bench.sh("lcdctl -p lcd0 list").splitlines()[0]
    assert "warning" not in bench.sh("LCDCTL_PANEL=lcd0 lcdctl list; lcdctl text --col 1 --wid 3 --marq hi")


@pytest.mark.parametrize("line, advice", [
    ("txet hi", "Did you mean 'text'?"), ("backlite", "'backlight'?"), ("help docter", "'doctor'?"),
    ("text --colour=red hi", "Did you mean --color?"), ("--marque5 text", "--marquee?"), ("text --widht 3", "--width?"),
    ("text -x-", "Put -- before"), ("text --row", "--row needs a value"), ("list --json=1", "takes no value")])
def test_a_mistake_gets_a_suggestion(bench, line, advice):
    assert advice in fails(bench, f"lcdctl {line}")
