"""Thermal and prompt NO, at one temperature or along a profile."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    Floats,
    Number,
    Rows,
    Sample,
    Source,
    Text,
    caution,
    complete_rows,
    function,
    in_unit,
    require,
)
from xlcalc.core.compare import above, at_most
from xlcalc.methods.furnace import kinetics
from xlcalc.methods.papers import FURNACE_NO

ATMOSPHERE = 101_325.0
_CHECKED = (1800, 2200)  # K
_COLDEST, _HOTTEST = 250, 4000  # K
_STEP = 1.0  # K; the rate changes by about 2 % over it
_MOST_STEPS = 200_000

_TEMPERATURE = "температура газа"
FlameTemperature = Annotated[
    float, Number("K", min=_COLDEST, max=_HOTTEST, usual=_CHECKED, ru=_TEMPERATURE)
]
Time = Annotated[float, Number("s", positive=True, en="residence time", ru="время пребывания")]
Oxygen = Annotated[
    float, Number(positive=True, max=1, en="mole fraction of O₂", ru="мольная доля O₂")
]
Nitrogen = Annotated[
    float, Number(positive=True, max=1, en="mole fraction of N₂", ru="мольная доля N₂")
]
Pressure = Annotated[
    float,
    # Wide, but a bare number of pascals, bars or megapascals falls outside it.
    Number(
        "kPa", positive=True, usual=(20, 5000), en="absolute pressure", ru="абсолютное давление"
    ),
]
Initial = Annotated[
    float, Number("ppm", min=0, max=100_000, en="NO at the start", ru="начальное содержание NO")
]
Times = Annotated[Floats, Sample("s", fewest=2, paired=True, ru="моменты времени")]
Temperatures = Annotated[
    Floats, Sample("K", min=_COLDEST, max=_HOTTEST, fewest=2, paired=True, ru="температуры газа")
]

_OURS = Source(FURNACE_NO, ours=True)
_PROFILE = ([0, 0.1, 0.3, 1], [1500, 2050, 1900, 1300], 0.0176, 0.72)
_RECALLED = Text(
    "the rate constants are unverified; at 1800–2200 K they give 7–21 % more NO than GRI-Mech 3.0",
    "константы скорости не сверены; при 1800–2200 К они дают на 7–21 % больше NO, чем GRI-Mech 3.0",
)
_UNCHECKED = Text(
    "prompt NO is a rough estimate, not checked against any outside value",
    "быстрый NO — грубая оценка, не проверенная по независимым данным",
)
_DEPLETED = Text(
    "this NO would use up over a tenth of the oxygen, which is taken as constant",
    "на этот NO ушло бы более десятой части кислорода, а его доля принята постоянной",
)
_PEAK_OUTSIDE = Text(
    "the peak temperature is outside the method's range, 1800 to 2200 K",
    "наибольшая температура вне области применения метода, от 1800 до 2200 К",
)


@function(
    "FURNACE_NO_THERMAL",
    unit="ppm",
    source=_OURS,
    ru="Термический NO (по Зельдовичу) за время пребывания при постоянной температуре.",
    example=(2000, 0.02, 0.0176, 0.72),
)
def thermal(
    temperature: FlameTemperature,
    time: Time,
    oxygen: Oxygen,
    nitrogen: Nitrogen,
    pressure: Pressure = ATMOSPHERE,
    initial: Initial = 0.0,
) -> float:
    """Thermal (Zeldovich) NO after a time at one temperature, in the wet gas."""
    _require_mixture(oxygen, nitrogen)
    formed = kinetics.thermal(initial, time, temperature, oxygen, nitrogen, pressure)
    _caution_about_thermal(formed - initial, oxygen)
    return formed


@function(
    "FURNACE_NO_EQUILIBRIUM",
    unit="ppm",
    source=_OURS,
    ru="Равновесное содержание NO, к которому стремится термический NO.",
    example=(2000, 0.0176, 0.72),
)
def equilibrium(temperature: FlameTemperature, oxygen: Oxygen, nitrogen: Nitrogen) -> float:
    """NO at equilibrium, which thermal NO approaches given time."""
    _require_mixture(oxygen, nitrogen)
    limit = kinetics.equilibrium(temperature, oxygen, nitrogen)
    _caution_about_thermal(limit, oxygen)
    return limit


@function(
    "FURNACE_NO_PROMPT",
    unit="ppm",
    source=_OURS,
    ru="Быстрый NO (по Фенимору, в форме Де Сота) при постоянном составе. Грубая оценка.",
    example=(1600, 0.002, 0.05, 0.72, 0.04),
)
def prompt(
    temperature: Annotated[
        float, Number("K", min=_COLDEST, max=_HOTTEST, usual=(1200, 1600), ru=_TEMPERATURE)
    ],
    time: Time,
    oxygen: Oxygen,
    nitrogen: Nitrogen,
    fuel: Annotated[
        float, Number(positive=True, max=1, en="mole fraction of fuel", ru="мольная доля топлива")
    ],
    fuel_factor: Annotated[float, Number(positive=True, ru="поправка на вид топлива")] = 1.0,
) -> float:
    """Prompt (Fenimore) NO in De Soete's form, at a constant composition. A rough estimate."""
    _require_mixture(oxygen, nitrogen, fuel)
    formed = fuel_factor * kinetics.prompt_rate(temperature, oxygen, nitrogen, fuel) * time
    require(
        at_most(formed, 2 * min(oxygen, nitrogen)),
        "this is more NO than the gas can make; the time must be that in the flame front",
    )
    caution(_UNCHECKED)
    return formed


@function(
    "FURNACE_NO_OUTLET",
    unit="ppm",
    source=_OURS,
    ru="Термический NO в конце температурного профиля, линейного между точками.",
    example=_PROFILE,
)
def outlet(
    times: Times,
    temperatures: Temperatures,
    oxygen: Oxygen,
    nitrogen: Nitrogen,
    pressure: Pressure = ATMOSPHERE,
    initial: Initial = 0.0,
) -> float:
    """Thermal NO at the end of a temperature profile, which is straight between its points."""
    times, temperatures = complete_rows(times=times, temperatures=temperatures)
    return _along(times, temperatures, oxygen, nitrogen, pressure, initial)[-1]


@function(
    "FURNACE_NO_PROFILE",
    source=_OURS,
    ru="Таблица термического NO в каждой точке температурного профиля.",
    example=_PROFILE,
)
def profile(
    times: Times,
    temperatures: Temperatures,
    oxygen: Oxygen,
    nitrogen: Nitrogen,
    pressure: Pressure = ATMOSPHERE,
    initial: Initial = 0.0,
) -> Rows:
    """Table of thermal NO at each point of a temperature profile."""
    times, temperatures = complete_rows(times=times, temperatures=temperatures)
    formed = np.array(_along(times, temperatures, oxygen, nitrogen, pressure, initial))
    rows = np.column_stack([times, temperatures, in_unit(formed, "ppm")]).tolist()
    return [["time, s", "temperature, K", "NO, ppm"], *rows]


def _along(
    times: Floats,
    temperatures: Floats,
    oxygen: float,
    nitrogen: float,
    pressure: float,
    initial: float,
) -> list[float]:
    _require_mixture(oxygen, nitrogen)
    durations, rises = np.diff(times), np.diff(temperatures)
    require(bool(np.all(durations >= 0)), "the times must not fall from one point to the next")
    require(
        np.abs(rises).sum() / _STEP + len(rises) < _MOST_STEPS,
        "the profile has too many points or swings; thin it out",
    )
    formed = [initial]
    for start, rise, duration in np.column_stack([temperatures[:-1], rises, durations]).tolist():
        steps, now = max(1, math.ceil(abs(rise) / _STEP)), formed[-1]
        for step in range(steps):
            temperature = start + rise * (step + 0.5) / steps
            now = kinetics.thermal(now, duration / steps, temperature, oxygen, nitrogen, pressure)
        formed.append(now)
    peak = temperatures.max()
    caution(_PEAK_OUTSIDE, when=above(_CHECKED[0], peak) | above(peak, _CHECKED[1]))
    _caution_about_thermal(max(formed) - initial, oxygen)
    return formed


def _require_mixture(*fractions: float) -> None:
    require(at_most(sum(fractions), 1), "the mole fractions add up to more than 1")


def _caution_about_thermal(formed: float, oxygen: float) -> None:
    caution(_DEPLETED, when=formed / 2 > oxygen / 10)
    caution(_RECALLED)
