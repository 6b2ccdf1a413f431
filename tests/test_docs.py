"""The manual's examples run, its links lead somewhere, and its reference is current."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import xlcalc
from xlcalc.api.formula_engine import evaluate_formula
from xlcalc.api.reference import reference

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# The tutorial builds files step by step, and has a test of its own.
TUTORIAL = ROOT / "docs" / "rules-tutorial.md"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def each_page(language=None):
    pages = [p for p in PAGES if not language or (blocks(p, language) and p != TUTORIAL)]
    return pytest.mark.parametrize("page", pages, ids=lambda p: p.relative_to(ROOT).as_posix())


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "140")  # a narrow terminal would wrap the tables


def squeezed(text):
    return " ".join(text.split())


@each_page("console")
def test_commands_print_what_the_page_shows(page, scratch, cli):
    for block in blocks(page, "console"):
        for step in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
            command, _, shown = step.partition("\n")
            program, *arguments = shlex.split(command, comments=True)
            assert program == "xlcalc"
            outcome = cli(*arguments)
            assert outcome.status != 2 or "xlcalc: " in shown, outcome.err
            printed = squeezed(outcome.out + outcome.err)
            for piece in re.split(r"\n|\.\.\.", shown):
                assert squeezed(piece) in printed, command


@pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")
@each_page("pycon")
def test_python_examples(page, scratch):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(examples).failed == 0


@each_page()
def test_links_and_function_names_exist(page):
    text = page.read_text(encoding="utf-8")
    targets = re.findall(r"\]\((?!https?:|#)([\w./-]+\.\w+)[#)]", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []
    subjects = {name.partition("_")[0] for name in xlcalc.functions()}
    named = re.findall(r"\b([A-Z]{2,})((?:_[A-Z0-9]+)+)\b(?![_*…])", text)
    ours = {subject + rest for subject, rest in named if subject in subjects}
    assert ours - xlcalc.functions().keys() == set()


def test_the_reference_is_current():
    assert (ROOT / "docs" / "functions.md").read_text(encoding="utf-8") == reference()


@pytest.mark.parametrize("page", ["README.md", "docs/quick-start-ru.md"])
def test_cells_show_what_the_first_pages_say(page):
    rows = re.findall(r"^\| `=(.+)` \| (.+) \|$", (ROOT / page).read_text(encoding="utf-8"), re.M)
    assert len(rows) >= 3
    for formula, shown in rows:
        if "-ru" in page:
            formula, shown = formula.replace(",", ".").replace(";", ","), shown.replace(",", ".")
        value = evaluate_formula(formula)
        if isinstance(value, str):
            assert value.startswith(shown.removesuffix(" …"))
        else:
            assert value == pytest.approx(float(re.match(r"[\d.]+", shown)[0]), abs=5e-4)


def test_the_readme_makes_its_protocol(scratch, cli):
    (command,) = re.findall(r"&& python -m xlcalc (.+)", (ROOT / "README.md").read_text("utf-8"))
    assert cli(*shlex.split(command)).status == 0
    assert Path("protocol.xlsx").exists()
