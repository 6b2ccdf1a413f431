"""Writes a note in the form that its file's name asks for, whole or not at all."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from xlcalc.core.errors import InputError
from xlcalc.core.text import Lang, Text, quoted
from xlcalc.files.output import write_output
from xlcalc.reports.note import page, register, workbook
from xlcalc.reports.note import sweep as sweep_sheets
from xlcalc.reports.note.content import Note
from xlcalc.rules import Results
from xlcalc.rules.search import Sweep

_PAGES = (".html", ".htm")


def write_note(
    results: Results,
    path: str | PathLike[str],
    lang: Lang = "en",
    *,
    labels: Sequence[str] | None = None,
    data: str | PathLike[str] | None = None,
) -> None:
    """Write .xlsx or .html: the full note of one case, or tables of several.

    `labels` name the cases in those tables. `data` is the file that the inputs were read from,
    which the note cites.
    """
    path = _destination(path, lang, (".xlsx", *_PAGES))
    note = Note(results, lang, None if data is None else Path(data))
    is_page = path.suffix.lower() in _PAGES
    if not results.size:
        raise InputError("there is no case to write a note of")
    if labels is not None and len(labels) != results.size:
        raise InputError(f"there are {len(labels)} labels for {results.size} cases")
    if results.size == 1:
        form = page.case_page(note) if is_page else workbook.build_workbook(note)
    else:
        cases = range(1, results.size + 1) if labels is None else labels
        tables = register.registers(note, [str(case) for case in cases])
        form = page.cases_page(note, tables) if is_page else register.build_workbook(note, tables)
    content = form.encode(errors="replace") if isinstance(form, str) else form.to_bytes()
    write_output(path, content, [*results.rule.files, *filter(None, [note.data])])


def write_sweep(
    sweep: Sweep,
    path: str | PathLike[str],
    lang: Lang = "en",
    *,
    show: Sequence[str] | None = None,
) -> None:
    """Write .xlsx, with each check's margins and the steps in `show`: by default, the numeric."""
    path, results = _destination(path, lang, (".xlsx",)), sweep.results
    numeric = [name for name, step in results.rule.steps.items() if step.type.form == "number"]
    for name in show or ():
        results.values(name)  # refuses a name that the rule lacks
    book = sweep_sheets.build_workbook(Note(results, lang), sweep.name, show or numeric)
    write_output(path, book.to_bytes(), results.rule.files)


def _destination(name: str | PathLike[str], lang: str, suffixes: Sequence[str]) -> Path:
    if lang not in Text._fields:
        raise InputError(f"the language is en or ru, not {quoted(lang)}")
    if (path := Path(name)).suffix.lower() not in suffixes:
        raise InputError(f"{path}: the output's name must end in {' or '.join(suffixes[:2])}")
    return path
