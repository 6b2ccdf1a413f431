"""A strand as a moving string, shaken at both ends by the polygons that the chain runs on."""

import math
from dataclasses import dataclass

import numpy as np

from xlcalc.core import Floats, NoSolutionError, Real, Text, caution, require

NEAR_RESONANCE = 0.1  # |sin q_k·L| below which a harmonic is magnified over tenfold
_POINTS_PER_WAVE = 100
_FEWEST_POINTS = 20_000
_MOST_WAVES = 2000

_RESONANT = Text(
    "harmonic {order} is near resonance, where this undamped model overstates the vibration",
    "гармоника {order} близка к резонансу: модель без демпфирования завышает колебания",
)


@dataclass(frozen=True)
class Strand:
    """It runs from the guide roller, at x = 0, to the driving sprocket."""

    pitch: float
    drive_teeth: int
    roller_links: int
    length: float
    speed: float
    wave_speed: float
    harmonics: int
    meshing_rate: float  # Ω = z₁·ω₁

    def offset(self, x: Real) -> Real:
        """Eq. (3): how far a joint is off the line between the ends, when it is at x."""
        self._mind_resonance()
        rest, v = self.length - x, self.speed
        drift = v / (self.wave_speed**2 - v**2)
        # 2π·ψ, up to whole turns: the roller lags the sprocket by the strand's odd part of a link.
        lag = math.tau * self.length / self.pitch
        total = (
            self._mean_rise(self.roller_links) * rest + self._mean_rise(self.drive_teeth) * x
        ) / self.length
        for k in self._orders:
            q, rate = self._wave_number(k), k * self.meshing_rate
            from_roller = np.sin(q * rest) * np.cos(rate * (x / v + drift * x) + k * lag)
            from_sprocket = np.sin(q * x) * np.cos(rate * (x / v - drift * rest))
            total = total + (
                self._amplitude(self.roller_links, k) * from_roller
                + self._amplitude(self.drive_teeth, k) * from_sprocket
            ) / math.sin(q * self.length)
        return total

    def bend(self, x: Real) -> Real:
        """The angle between a joint's two links. Near an end, (3) is continued past it."""
        before, after = self.offset(x - self.pitch), self.offset(x + self.pitch)
        return (after - 2 * self.offset(x) + before) / self.pitch

    def positions(self) -> Floats:
        """Points along the strand, close enough to resolve its shortest wave."""
        slowness = 1 / self.speed + 1 / (self.wave_speed - self.speed)
        waves = self.harmonics * self.meshing_rate * slowness * self.length / math.tau
        require(
            waves <= _MOST_WAVES,
            f"over {_MOST_WAVES} waves lie on the strand; take fewer harmonics or a shorter strand",
        )
        return np.linspace(0, self.length, max(round(_POINTS_PER_WAVE * waves), _FEWEST_POINTS))

    def detuning(self) -> list[float]:
        """|sin q_k·L| of each harmonic. It is 1 for a wave so long that the strand is rigid."""
        phases = (self._wave_number(k) * self.length for k in self._orders)
        return [abs(math.sin(max(phase, math.pi / 2))) for phase in phases]

    def _mind_resonance(self) -> None:
        for order, detuning in enumerate(self.detuning(), 1):
            require(detuning > 1e-9, f"harmonic {order} is at resonance", NoSolutionError)
            caution(_RESONANT.format(order=order), when=detuning < NEAR_RESONANCE)

    @property
    def _orders(self) -> range:
        return range(1, self.harmonics + 1)

    def _wave_number(self, k: int) -> float:
        return k * self.meshing_rate * self.wave_speed / (self.wave_speed**2 - self.speed**2)

    def _mean_rise(self, teeth: int) -> float:
        return self.pitch / 2 * (teeth / math.pi - 1 / math.tan(math.pi / teeth))

    def _amplitude(self, teeth: int, k: int) -> float:
        return self.pitch * teeth / (math.pi * (1 - (k * teeth) ** 2))
