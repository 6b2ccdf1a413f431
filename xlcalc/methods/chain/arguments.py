"""The arguments that the chain functions share."""

from typing import Annotated

from xlcalc.core import Choice, Number, Real, Words

PAPER_CHAIN = "ПР-12,7-18,2"


def _teeth(en: str, ru: str) -> Number:
    return Number(whole=True, min=3, max=10_000, usual=(9, 150), en=en, ru=ru)


DRIVE_TEETH = _teeth("teeth of the driving sprocket", "число зубьев ведущей звёздочки")
DRIVEN_TEETH = _teeth("teeth of the driven sprocket", "число зубьев ведомой звёздочки")
GUIDE_ROLLER_LINKS = _teeth(
    "links around a guide roller", "число звеньев по окружности отклоняющего ролика"
)
SPEED = Number("m/s", positive=True, usual=(0, 15), en="chain speed", ru="скорость цепи")

Designation = Annotated[
    str,
    Words(
        en="designation, such as ПР-12,7-18,2, PR-12.7-18.2 or 08B-1",
        ru="обозначение цепи, например ПР-12,7-18,2 или 08B-1",
    ),
]
Hours = Annotated[Real, Number("h", min=0, en="running time", ru="наработка")]
DriveTeeth = Annotated[Real, DRIVE_TEETH]
DrivenTeeth = Annotated[Real, DRIVEN_TEETH]
OptionalDrivenTeeth = Annotated[Real | None, DRIVEN_TEETH]
GuideRollerLinks = Annotated[Real, GUIDE_ROLLER_LINKS]
Links = Annotated[
    Real, Number(whole=True, min=4, en="links in the loop", ru="число звеньев в контуре")
]
Speed = Annotated[Real, SPEED]
TightPower = Annotated[
    Real, Number("W", positive=True, en="power in a tight strand", ru="мощность в ведущей ветви")
]
SlackPower = Annotated[
    Real, Number("W", min=0, en="power in a slack strand", ru="мощность в ведомой ветви")
]
LoadFactor = Annotated[
    Real,
    Number(min=1, usual=(1, 3), en="load fluctuation K_d", ru="коэффициент динамичности нагрузки"),
]
Tensioning = Annotated[
    str, Choice({"automatic": "автоматическое", "periodic": "периодическое"}, ru="натяжение")
]
Lubrication = Annotated[
    str, Choice({"bath": "ванна", "periodic": "периодическая", "none": "нет"}, ru="смазка")
]
Efficiency = Annotated[Real, Number(positive=True, max=1, ru="КПД передачи")]
VibrationAngle = Annotated[
    Real,
    Number(
        "rad",
        min=0,
        usual=(0, 3),
        en="joint rotation in a lap from vibration, φ_k",
        ru="поворот шарнира за оборот от колебаний ветвей",
    ),
]
BearingArea = Annotated[
    Real | None,
    Number(
        "mm²", positive=True, en="bearing area of a joint", ru="площадь опорной поверхности шарнира"
    ),
]
WearIntensity = Annotated[
    Real | None,
    Number(
        "%/(MPa·m)",
        positive=True,
        en="wear intensity I, in place of the bench test's",
        ru="удельная интенсивность изнашивания вместо стендовой",
    ),
]
PermittedWear = Annotated[
    Real,
    Number(
        "%",
        positive=True,
        below=100,
        usual=(0.1, 3),
        en="permitted growth of the pitch",
        ru="допустимое увеличение шага",
    ),
]
