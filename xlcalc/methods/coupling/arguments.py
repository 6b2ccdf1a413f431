"""The arguments that the coupling functions share."""

from typing import Annotated

from xlcalc.core import Number, Real

# In degrees: about the twist of the paper's coupling at its maximum torque.
SMALL_TWIST = 3

INNER_RADIUS = Number("mm", positive=True, ru="внутренний радиус рабочей части")
OUTER_RADIUS = Number("mm", positive=True, ru="наружный радиус рабочей части")
CORD_ANGLE = Number(
    "°",
    positive=True,
    below=90,
    en="angle β of the cords to the radius, at the inner radius",
    ru="угол β нитей к радиусу на внутреннем радиусе",
)
LAYERS = Number(
    whole=True, min=1, en="layers in each direction", ru="число слоёв одного направления"
)
CORDS = Number(whole=True, min=1, en="cords in a layer", ru="число нитей в слое")
CORD_MODULUS = Number("N", positive=True, en="cord modulus E", ru="модуль нити корда E")
CORD_HARDENING = Number(min=0, en="cord hardening b", ru="параметр упрочнения b")
DISCS = Number(whole=True, min=1, ru="число дисков")

Twist = Annotated[Real, Number("°", usual=(-SMALL_TWIST, SMALL_TWIST), ru="угол закрутки")]
InnerRadius = Annotated[Real, INNER_RADIUS]
OuterRadius = Annotated[Real, OUTER_RADIUS]
CordAngle = Annotated[Real, CORD_ANGLE]
Layers = Annotated[Real, LAYERS]
Cords = Annotated[Real, CORDS]
CordModulus = Annotated[Real, CORD_MODULUS]
CordHardening = Annotated[Real, CORD_HARDENING]
Discs = Annotated[Real, DISCS]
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
