"""Every rule file that ships."""

import json
import tomllib

import jsonschema
import pytest

from xlcalc.cli.rules import STARTER
from xlcalc.rules import load_rule
from xlcalc.rules.document import SCHEMA_FILE
from xlcalc.rules.examples import failed_examples
from xlcalc.rules.folders import built_in_rules

SCHEMA = json.loads(SCHEMA_FILE.read_text(encoding="utf-8"))
pytestmark = pytest.mark.parametrize(
    "path", [*built_in_rules().values(), STARTER], ids=lambda path: path.stem
)


def test_it_has_a_source_and_examples_that_pass(path):
    rule = load_rule(path)
    assert rule.source.en
    assert rule.checks
    assert rule.examples
    assert failed_examples(rule) == []


def test_an_editor_would_accept_it(path):
    jsonschema.validate(tomllib.loads(path.read_text(encoding="utf-8")), SCHEMA)
