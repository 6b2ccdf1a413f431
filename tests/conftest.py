import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from xlcalc.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

REFERENCE_DATA = Path(__file__).parents[2] / "shared"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI has everything that a test can need, so there a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def public_data():
    """The folder of other people's test data, which lies beside the checkout and not in it."""
    folder = REFERENCE_DATA / "public"
    if not folder.is_dir():
        pytest.skip("the third-party test data is not beside this checkout, in ../shared/public")
    return folder


@pytest.fixture(scope="session", autouse=True)
def no_rules_of_the_developers(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XLCALC_RULES", str(tmp_path_factory.mktemp("own-rules")))
        yield


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the xlcalc command in this process."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return run
