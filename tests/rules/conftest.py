from textwrap import dedent

import pytest

from xlcalc.rules import RuleError, load_rule

HEAD = 'format = 1\ntitle = "A test"\n'


@pytest.fixture(autouse=True)
def rule_folder(tmp_path, monkeypatch):
    folder = tmp_path / "own rules"
    folder.mkdir()
    monkeypatch.setenv("XLCALC_RULES", str(folder))
    return folder


@pytest.fixture
def write(rule_folder):
    """Save a rule in the user's folder. The body starts on line 3."""

    def save(body, name="mine"):
        path = rule_folder / f"{name}.toml"
        path.write_text(HEAD + dedent(body).lstrip("\n"), encoding="utf-8")
        return path

    return save


@pytest.fixture
def rule(write):
    return lambda body, name="mine": load_rule(write(body, name))


@pytest.fixture
def problems(rule):
    """What is wrong with a rule, as "line: message"."""

    def found(body):
        with pytest.raises(RuleError) as raised:
            rule(body)
        return [f"{problem.line}: {problem.message}" for problem in raised.value.problems]

    return found


@pytest.fixture
def bar(write):
    """A rule with round figures: 10 kN on 100 mm² is 100 MPa, which is the limit."""
    return write(
        """
        [inputs]
        force = { unit = "kN", positive = true, label = { en = "axial force", ru = "сила" } }
        area = { unit = "mm²", positive = true }
        limit = { unit = "MPa", default = 100 }
        [[steps]]
        name = "stress"
        formula = "force / area"
        unit = "MPa"
        [[steps]]
        name = "load"
        formula = "if(stress > limit / 2, 'heavy', 'light')"
        [[checks]]
        id = "strength"
        require = "stress <= limit"
        clause = "4.1"
        message = { en = "too thin", ru = "мало сечение" }
        """,
        "bar",
    )
