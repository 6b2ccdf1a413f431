"""Brings together what the file, the plan and the options say of each characteristic."""

from dataclasses import replace

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.core.text import Text, in_quotes, quoted
from xlcalc.files.places import Places
from xlcalc.inspection.readers.heading import size_within
from xlcalc.inspection.readers.stated_size import same_limits
from xlcalc.inspection.series import Intake, Series, listed
from xlcalc.inspection.settings import Settings, Setup
from xlcalc.inspection.units import same_unit
from xlcalc.metrology.sizes import Size

_NOT_IN_FILE = Text(
    "The plan's characteristic {name} is not in the file.",
    "Параметра {name} из плана нет в файле.",
)
_NOT_IN_PLAN = Text("{name} is not in the plan.", "Параметра {name} нет в плане.")
_OTHER_SIZE = Text(
    "The file's title says {stated}, but the readings were judged against {used}.",
    "В заголовке файла указано {stated}, а результаты оценены по размеру {used}.",
)


def match_setups(intake: Intake, settings: Settings) -> list[Setup]:
    """The setup of each series. What the plan has and the file lacks joins the series, empty."""
    entries = [settings.planned_for(series.name, *series.aliases) for series in intake.series]
    one_of_each = entries == [None] and [entry.column for entry in settings.planned] == [None]
    if one_of_each and not intake.series[0].named:
        entries = [settings.planned[0]]
    if settings.planned and not any(entries):
        wanted = listed(quoted(entry.name) for entry in settings.planned)
        found = listed(quoted(series.name) for series in intake.series)
        raise InputError(
            f"has {found}, but none of the plan's characteristics, {wanted}; set their column keys"
        )
    for series, entry in zip(intake.series, entries, strict=True):
        if entry is None and settings.planned:
            intake.notice("not-in-plan", _NOT_IN_PLAN, name=in_quotes(series.name))
        elif entry and entries.count(entry) == 1:
            series.name = entry.name
    model = intake.series[0]
    for entry in settings.planned:
        if entry not in entries:
            intake.notice("not-in-file", _NOT_IN_FILE, name=in_quotes(entry.name))
            nothing = np.array([], dtype=object)
            places = Places(np.array([], dtype=np.int32))
            parts = None if model.parts is None else nothing
            intake.series.append(Series(entry.name, nothing, places, parts, product=model.product))
            entries.append(entry)
    several = len(entries) > 1
    setups = [
        _setup(series, entry or Setup(), settings, several)
        for series, entry in zip(intake.series, entries, strict=True)
    ]
    _notice_other_size(intake, [setup.size for setup in setups if setup.size])
    return setups


def _notice_other_size(intake: Intake, sizes: list[Size]) -> None:
    """A title that gives one of the nominal sizes with limits that nothing was judged by."""
    for stated in filter(None, map(size_within, intake.titles)):
        alike = [size for size in sizes if size.nominal and size.nominal == stated.nominal]
        if alike and not any(same_limits(size, stated) for size in alike):
            intake.notice("other-size", _OTHER_SIZE, stated=stated, used=alike[0])


def _setup(series: Series, entry: Setup, settings: Settings, several: bool) -> Setup:
    setup = settings.options.over(entry.over(settings.defaults))
    size = _agreed_size(
        series.name,
        {"--size": settings.options.size, "the plan": entry.size, "the file": series.size},
    )
    if size is None and series.size_fault:
        raise series.size_fault
    # A choice that is made for all characteristics gives way to what one says of itself.
    own_choice = not several or entry.unit
    if series.unit and setup.unit and own_choice and not same_unit(series.unit, setup.unit):
        raise InputError(
            f"{quoted(series.name)} is in {series.unit} by the file, not in {setup.unit}"
        )
    feature = setup.feature
    if several and entry.feature is None and size and size.tolerance_class:
        feature = size.feature
    return replace(
        setup,
        name=series.name,
        size=size,
        feature=feature,
        unit=series.unit or setup.unit,
        readings=setup.readings or ("deviations" if series.deviations else None),
        sampled=setup.sampled or series.sampled,
    )


def _agreed_size(name: str, stated: dict[str, Size | None]) -> Size | None:
    known = [(source, size) for source, size in stated.items() if size]
    for source, size in known[1:]:
        if not same_limits(size, known[0][1]):
            raise InputError(
                f"{quoted(name)} is {size} by {source}, but {known[0][1]} by {known[0][0]}; "
                "correct one, or leave one out"
            )
    return known[0][1] if known else None
