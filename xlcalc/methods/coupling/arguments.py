"""The arguments that the coupling functions share."""

from typing import Annotated

from xlcalc.core import Number, Real

# In degrees: about the twist of the paper's coupling at its maximum torque.
SMALL_TWIST = 3

Twist = Annotated[Real, Number("°", usual=(-SMALL_TWIST, SMALL_TWIST), ru="угол закрутки")]
InnerRadius = Annotated[Real, Number("mm", positive=True, ru="внутренний радиус рабочей части")]
OuterRadius = Annotated[Real, Number("mm", positive=True, ru="наружный радиус рабочей части")]
CordAngle = Annotated[
    Real,
    Number(
        "°",
        positive=True,
        below=90,
        en="angle β of the cords to the radius, at the inner radius",
        ru="угол β нитей к радиусу на внутреннем радиусе",
    ),
]
FamilyAngle = Annotated[
    Real,
    Number(
        "°",
        min=-90,
        max=90,
        en="cord angle at the inner radius: +β or −β, for one family or the other",
        ru="угол нити на внутреннем радиусе: +β или −β, по её направлению",
    ),
]
Layers = Annotated[
    Real,
    Number(whole=True, min=1, en="layers in each direction", ru="число слоёв одного направления"),
]
Cords = Annotated[Real, Number(whole=True, min=1, en="cords in a layer", ru="число нитей в слое")]
CordModulus = Annotated[
    Real, Number("N", positive=True, en="cord modulus E", ru="модуль нити корда E")
]
CordHardening = Annotated[Real, Number(min=0, en="cord hardening b", ru="параметр упрочнения b")]
Discs = Annotated[Real, Number(whole=True, min=1, ru="число дисков")]
