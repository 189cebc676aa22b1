# SPDX-License-Identifier: GPL-2.0-only
"""The Python package in a virtual environment. Debian's setuptools builds it, so nothing is downloaded."""
import ast
import re
import shutil

import pytest

from rig.host import ROOT, need, run

PACKAGE = ROOT / "tools/python/sitronix_lcd"
DESCRIBE = """
import importlib.metadata, os, sitronix_lcd.adafruit, sitronix_lcd.rplcd, sitronix_lcd.smbus
print(importlib.metadata.version("sitronix-lcd"), sitronix_lcd.__path__[0], *os.listdir(sitronix_lcd.__path__[0]))
"""


@pytest.mark.parametrize("source", ["{}/tools/python", "git+file://{}#subdirectory=tools/python"],
                         ids=["checkout", "git"])
def test_pip_install(tmp_path, source):
    need("git", "python3-venv", "python3-pip", "python3-setuptools", "python3-wheel")
    checkout, python = tmp_path / "checkout", tmp_path / "venv/bin/python"
    shutil.copytree(PACKAGE.parent, checkout / "tools/python", ignore=shutil.ignore_patterns("build", "*.egg-info"))
    run(["sh", "-ec", "git init -q; git add .; git -c user.name=test -c user.email=test@example.org commit -qm test"],
        cwd=checkout)
    run(["/usr/bin/python3", "-m", "venv", "--without-pip", "--system-site-packages", tmp_path / "venv"])
    run([python, "-m", "pip", "--isolated", "install", "--no-index", "--no-build-isolation", source.format(checkout)])

    version, folder, *files = run([python, "-Ic", DESCRIBE]).split()
    assert f'PACKAGE_VERSION="{version}"' in (ROOT / "dkms.conf").read_text()
    assert folder.startswith(f"{tmp_path}/venv/")
    assert set(files) >= {"py.typed", *(path.name for path in PACKAGE.glob("*.py"))}


def test_the_syntax_is_that_of_the_oldest_python():
    minor = re.search(r'requires-python = ">=3\.(\d+)"', (PACKAGE.parent / "pyproject.toml").read_text())[1]
    assert [ast.parse(path.read_text(), feature_version=(3, int(minor))) for path in PACKAGE.glob("*.py")]
