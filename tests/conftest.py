"""Settings that every test shares."""

import os
import shutil
import subprocess

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

SLOW_FIXTURES = {"browser", "pdflatex"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES.intersection(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def program():
    """Find an optional program. Its absence skips the test, except in CI, where it fails it."""

    def find(*names):
        for name in names:
            if path := shutil.which(name):
                return path
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")

    return find


@pytest.fixture
def small_disk(program):
    """Mount a disk of a given size on a new folder, or resize it. It needs root."""
    mounted = set()

    def mount(folder, size):
        folder.mkdir(exist_ok=True)
        options = f"{'remount,' * (folder in mounted)}size={size}"
        if subprocess.call([program("mount"), "-t", "tmpfs", "-o", options, "small", folder]):
            (pytest.fail if os.environ.get("CI") else pytest.skip)("mounting a disk needs root")
        mounted.add(folder)
        return folder

    yield mount
    for folder in mounted:
        subprocess.check_call([program("umount"), "--lazy", folder])
