# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's own way to get Debian's packages."""
from concurrent.futures import ThreadPoolExecutor

from rig.building import debian


def test_a_package_comes_with_what_it_pre_depends_on():
    assert "python3-minimal" in debian.archive("arm64").closure("python3")


def test_several_tests_can_use_an_archive_at_once(tmp_path, monkeypatch):
    monkeypatch.setattr(debian, "CACHE", tmp_path)
    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(lambda _: debian.Archive("arm64").names("^busybox-static$"), range(3)))
    assert found == [["busybox-static"]] * 3
