"""Output in encodings that lack our signs: the C locale, and Windows' code pages."""

import json
import os
import subprocess
import sys

import pytest

from xlcalc.cli.console import make_output_readable

C_LOCALE = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}


def printed(*arguments, encoding, settings):
    command = [sys.executable, "-m", "xlcalc", *arguments]
    return subprocess.check_output(command, env=os.environ | settings).decode(encoding)


@pytest.mark.parametrize(
    ("encoding", "settings", "name", "range_"),
    [
        ("ascii", C_LOCALE, "MR 25", "+/-0.020 mm"),
        ("cp866", {"PYTHONIOENCODING": "cp866"}, "МР 25", "+/-0.020 mm"),
        ("cp1251", {"PYTHONIOENCODING": "cp1251"}, "МР 25", "±0.020 mm"),
        ("cp1252", {"PYTHONIOENCODING": "cp1252"}, "MR 25", "±0.020 mm"),
    ],
)
def test_what_the_encoding_lacks_is_spelt_out(encoding, settings, name, range_):
    answer = printed("call", "GAUGE_SELECT", "2 -0.012", encoding=encoding, settings=settings)
    assert name in answer
    assert range_ in answer


def test_json_keeps_its_text():
    arguments = ("call", "GAUGE_SELECT", "2 -0.012", "--json")
    assert "МР 25" in str(json.loads(printed(*arguments, encoding="ascii", settings=C_LOCALE)))


def test_no_spelling_changes_a_number():
    make_output_readable()
    spelt = "δ = 5·10⁻³ µm, Δ ≤ 10³ ‰, −2 °C".encode("ascii", errors="xlcalc-spell")
    assert spelt == b"delta = 5*10^-3 um, Delta <= 10^3 per mille, -2 degC"
