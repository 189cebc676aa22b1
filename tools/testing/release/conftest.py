# SPDX-License-Identifier: GPL-2.0-only
import pytest

from rig.host import need


@pytest.fixture(scope="session", autouse=True)
def packages():
    """All at the start, so that none is being installed while a test copies this machine."""
    need("git", "patch", "lintian", "build-essential", "debhelper", "dh-dkms", "libpng-dev", "libfdt-dev",
         "gcc-arm-linux-gnueabihf")
