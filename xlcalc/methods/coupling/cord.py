"""One straight cord, from the fixed inner ring to the outer ring that turns."""

from dataclasses import dataclass

import numpy as np

from xlcalc.core import Real, require
from xlcalc.core.compare import at_most


@dataclass(frozen=True)
class Cord:
    """`span` is Φ°, the central angle between the ends of the untwisted cord."""

    inner: Real
    outer: Real
    span: Real
    twist: Real

    @classmethod
    def laid(cls, twist: Real, inner: Real, outer: Real, angle: Real) -> "Cord":
        """The cord laid at this angle to the radius, after a twist."""
        require(inner < outer, "outer_radius must be above inner_radius")
        cord = cls(inner, outer, angle - np.arcsin(inner / outer * np.sin(angle)), twist)
        require(
            at_most(np.abs(cord.span + twist), cord.tangent_span),
            "at this twist a cord wraps around the inner ring, and is no longer straight",
        )
        return cord

    @property
    def tangent_span(self) -> Real:
        """The central angle at which the cord is a tangent to the inner ring."""
        return np.arccos(self.inner / self.outer)

    @property
    def length(self) -> Real:
        return self._chord(self.span + self.twist)

    @property
    def rest_length(self) -> Real:
        return self._chord(self.span)

    @property
    def inner_angle(self) -> Real:
        """Eq. (7)."""
        turn = self.span + self.twist
        return np.arctan2(self.outer * np.sin(turn), self.outer * np.cos(turn) - self.inner)

    @property
    def strain(self) -> Real:
        """Eq. (29), from l² − l₀² as a product, which keeps its digits at a small twist."""
        half = self.twist / 2
        gain: Real = 4 * self.inner * self.outer * np.sin(self.span + half) * np.sin(half)
        rest = self.rest_length
        return gain / (rest * (self.length + rest))

    @property
    def lever(self) -> Real:
        """The cord's distance from the axis, r_A·sin α_A, which is also dl/dΘ."""
        sine: Real = np.sin(self.span + self.twist)
        return self.inner * self.outer * sine / self.length

    @property
    def lever_rate(self) -> Real:
        """The derivative of the lever by the twist."""
        cosine: Real = np.cos(self.span + self.twist)
        return (self.inner * self.outer * cosine - self.lever**2) / self.length

    def _chord(self, turn: Real) -> Real:
        """Eq. (8)."""
        return np.hypot(self.outer * np.cos(turn) - self.inner, self.outer * np.sin(turn))
