# SPDX-License-Identifier: GPL-2.0-only
"""One guest serves many tests; each test leaves it as it found it."""
import collections
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from rig.building import debian, initramfs, kernels, project
from rig.host import RigError
from rig.wiring import mainboard
from support.bench import Bench

outcomes = {}


def pytest_addoption(parser):
    parser.addoption("--kernel", default="6.12", choices=list(kernels.BUILT))
    parser.addoption("--thorough", action="store_true", help="also run the slow tests that have a quick relative")
    parser.addoption("--soak", action="store_true", help="run the stress tests at full length")


def boots_built_kernel(config):
    return not config.args or any(not re.match(r"(pi|release)\b", path) for path in config.args)


def pytest_configure(config):
    """Builds before the workers start, where progress can be seen."""
    if hasattr(config, "workerinput") or config.getoption("help") or not boots_built_kernel(config):
        return
    try:
        kernel = kernels.get(config.getoption("kernel"))
        debian.packages("arm64", "busybox-static")
        with ThreadPoolExecutor() as pool:
            for build in [pool.submit(project.lcdctl), pool.submit(mainboard.compiled_overlays), *(
                    pool.submit(each, kernel) for each in (project.drivers, project.models, initramfs.kernel_modules))]:
                build.result()
    except RigError as error:
        pytest.exit(str(error), 1)


def runs_slow_tests(config):
    return config.getoption("thorough") or config.getoption("soak")


def pytest_collection_modifyitems(config, items):
    kernel = config.getoption("kernel")

    def runs_here(item):
        only_on = item.get_closest_marker("only_on")
        is_slow = any(kernel in (marker.args or [kernel]) for marker in item.iter_markers("thorough"))
        return (not only_on or kernel in only_on.args) and (runs_slow_tests(config) or not is_slow)

    # Each change of guest costs a boot, so the tests on two CPUs run together. They are slow, so they come first.
    # The first tests all go to one worker. KUnit is among them, so that only one guest has to run it.
    items[:] = sorted(filter(runs_here, items),
                      key=lambda item: ("smp" not in item.fixturenames, item.originalname != "test_kunit"))


def pytest_runtest_logreport(report):
    if outcomes.get(report.nodeid) != "failed" and (report.when == "call" or not report.passed):
        outcomes[report.nodeid] = report.outcome


def pytest_collectreport(report):
    if report.failed:
        outcomes[report.nodeid] = "failed"


def pytest_unconfigure(config):
    if outcomes and not hasattr(config, "workerinput"):
        counts = collections.Counter(outcomes.values())
        skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
        print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")


@pytest.fixture(scope="session")
def kernel(request):
    return request.config.getoption("kernel")


@pytest.fixture
def is_thorough(request):
    return runs_slow_tests(request.config)


@pytest.fixture
def scale(request):
    """Picks the quick or the long form of a stress test."""
    return lambda quick, long: long if request.config.getoption("soak") else quick


@pytest.fixture(scope="session")
def guests(kernel):
    """Only the guest in use is kept, to save memory."""
    current = {}

    def get(key, **arguments):
        bench = current.get(key)
        if not bench or not bench.usable:
            while current:
                current.popitem()[1].close()
            bench = current[key] = Bench(kernel, **arguments)
        return bench

    yield get
    for bench in current.values():
        bench.close()


@pytest.fixture
def bench(guests):
    """One CPU on instruction-counted time."""
    with guests("timed", timed=True).test() as guest:
        yield guest


@pytest.fixture
def smp(guests):
    """Two CPUs on the host's time, with kmemleak."""
    with guests("smp", timed=False, options="kmemleak=on").test() as guest:
        yield guest
