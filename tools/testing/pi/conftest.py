# SPDX-License-Identifier: GPL-2.0-only
import pytest

from rig.booting.guest import Guest


@pytest.fixture(scope="session")
def models():
    """The guest in which the panels are. It loads no driver. Each Pi brings new panels, and takes them away again."""
    with Guest("debian", timed=False, modules=[]) as guest:
        yield guest
