import json

import pytest

PAPER = ("16", "45 мм", "7 kN", "1,35", "350", "0.1", "0.15", "0.015")


def test_call_prints_the_value_with_its_unit(cli):
    assert cli("call", "bushing_dmin", *PAPER).out.startswith("30.836127")
    assert cli("call", "BUSHING_MASS", 24, 16, "width=4.5cm").out.endswith(" kg\n")
    assert cli("call", "UNIT_CONVERT", "-1e0", "in", "mm").out == "-25.4\n"


def test_call_takes_a_column_and_explains_a_spoilt_place(cli):
    outcome = cli("call", "UNIT_CONVERT", "{1;x;0,5}", "in", "mm")
    assert outcome.out.split() == ["25.4", "#VALUE!", "12.7"]
    assert "'x' is not a number" in outcome.err


def test_call_gives_warnings(cli):
    assert "unverified" in cli("call", "BUSHING_D_STANDARD", *PAPER).err
    answer = json.loads(cli("call", "BUSHING_D_STANDARD", *PAPER, "--json").out)
    assert (answer["value"], answer["unit"], len(answer["warnings"])) == (32, "mm", 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("call", "BUSHING_MASS", 24, "16 kg", 45), "pin_diameter"),
        (("call", "BUSHING_MASS", "width=45", 24), "should be NAME=VALUE"),
        (("call", "BUSHING_MAS"), "did you mean BUSHING_MASS"),
        (("call",), "NAME"),
        (("functions", "zzz"), "no function matches"),
        (("frobnicate",), "invalid choice"),
    ],
)
def test_bad_input_is_one_line_and_status_2(cli, arguments, message):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err


def test_functions_lists_searches_and_describes(cli):
    assert "UNIT_CONVERT" in cli("functions").out
    found = cli("functions", "втулк").out
    assert "BUSHING_DMIN" in found
    assert "UNIT_CONVERT" not in found
    assert "kg/m³; default 7850" in cli("functions", "bushing_dmin").out
    assert "кг/м³; по умолчанию 7850" in cli("functions", "bushing_dmin", "--lang", "ru").out
