# SPDX-License-Identifier: GPL-2.0-only
"""The script that installs what the tests need. These tests need no guest."""
import fcntl
import os
import shutil
import subprocess

import pytest

from rig.host import SIM


@pytest.mark.only_on("6.12")
def test_it_waits_for_another_apt(tmp_path):
    """The real apt runs, with a state of its own and no archive, while this test holds its locks."""
    (tmp_path / "lists/partial").mkdir(parents=True)
    (tmp_path / "status").touch()
    (tmp_path / "apt.conf").write_text("".join(f'{name} "{tmp_path}/{path}";\n' for name, path in {
        "Dir::Etc": "", "Dir::Cache": "", "Dir::State::Lists": "lists", "Dir::State::status": "status"}.items()))
    (tmp_path / "sudo").symlink_to(shutil.which("env"))
    # The script locks its own file, and other tests may be waiting to use it.
    script = shutil.copy(SIM / "need", tmp_path)
    environment = {"APT_CONFIG": tmp_path / "apt.conf", "PATH": f"{tmp_path}:{os.defpath}"}

    with open(tmp_path / "lists/lock", "w") as lists, open(tmp_path / "lock-frontend", "w") as frontend:
        for lock in (lists, frontend):
            fcntl.lockf(lock, fcntl.LOCK_EX)
        with subprocess.Popen([script, "no-such-package"], env=environment, text=True, stderr=subprocess.PIPE) as need:
            assert any("Waiting for cache lock" in line for line in need.stderr)
            frontend.close()
            assert "Unable to locate package no-such-package" in need.stderr.read()
