# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's own way to get Debian's packages."""
from rig.building import debian


def test_a_package_comes_with_what_it_pre_depends_on():
    assert "python3-minimal" in debian.archive("arm64").closure("python3")
