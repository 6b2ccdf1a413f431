"""Physical dimensions.

Unlike in SI, angle is a dimension here. That keeps degrees from passing as per cent, and keeps a
factor of 2π from slipping in unseen between a speed of rotation and a frequency.
"""

from typing import NamedTuple

_BASE_SYMBOLS = ("m", "kg", "s", "K", "mol", "rad")


class Dimension(NamedTuple):
    """The exponent of each base quantity."""

    length: float = 0
    mass: float = 0
    time: float = 0
    temperature: float = 0
    amount: float = 0
    angle: float = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(_exponent(a + b) for a, b in zip(self, other, strict=True)))

    def over(self, other: "Dimension") -> "Dimension":
        return self.times(other.power(-1))

    def power(self, exponent: float) -> "Dimension":
        return Dimension(*(_exponent(a * exponent) for a in self))

    @property
    def si_unit(self) -> str:
        """The coherent SI unit, in base units."""
        powers = zip(_BASE_SYMBOLS, self, strict=True)
        return "·".join(symbol if n == 1 else f"{symbol}^{n:g}" for symbol, n in powers if n)

    def __str__(self) -> str:
        return _NAMES.get(self) or f"a quantity in {self.si_unit}"


def _exponent(value: float) -> float:
    """Rounded, so that equal ones compare equal; and three thirds, each so rounded, make one."""
    return round(value, 9) if abs(value - round(value, 3)) > 1e-7 else round(value, 3)


NONE = Dimension()
LENGTH = Dimension(length=1)
ANGLE = Dimension(angle=1)
TEMPERATURE = Dimension(temperature=1)
FREQUENCY = Dimension(time=-1)
ROTATION = Dimension(time=-1, angle=1)
ENERGY = Dimension(length=2, mass=1, time=-2)

_NAMES = {
    NONE: "a plain number",
    LENGTH: "a length",
    ANGLE: "an angle",
    TEMPERATURE: "a temperature",
    FREQUENCY: "a frequency",
    ROTATION: "a speed of rotation",
    ENERGY: "a torque or an energy",
    Dimension(length=2): "an area",
    Dimension(length=3): "a volume",
    Dimension(mass=1): "a mass",
    Dimension(time=1): "a time",
    Dimension(length=1, time=-1): "a speed",
    Dimension(length=1, time=-2): "an acceleration",
    Dimension(length=2, time=-1): "a kinematic viscosity",
    Dimension(length=3, time=-1): "a volume flow",
    Dimension(mass=1, time=-1): "a mass flow",
    Dimension(length=-3, mass=1): "a density",
    Dimension(length=1, mass=1, time=-2): "a force",
    Dimension(length=-1, mass=1, time=-2): "a pressure",
    Dimension(length=2, mass=1, time=-3): "a power",
}
