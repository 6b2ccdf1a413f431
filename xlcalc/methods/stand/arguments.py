"""The arguments that the stand's functions share, and the paper's programme as their defaults."""

from typing import Annotated

from xlcalc.core import Floats, Number, Sample

PEAK_FORCE = 9000.0
FINAL_FORCE = 50.0
STAGE_TIME = 45 * 60.0

ROPE_RADIUS = Number(
    "mm", positive=True, en="radius at which the rope pulls", ru="радиус приложения силы каната"
)
INDICATOR_RADIUS = Number(
    "mm", positive=True, en="radius at which the indicator reads", ru="радиус установки индикатора"
)

Times = Annotated[Floats, Sample("min", fewest=3, paired=True, ru="моменты времени")]
Forces = Annotated[Floats, Sample("N", fewest=3, paired=True, ru="усилия в канате")]
Readings = Annotated[
    Floats, Sample("mm", fewest=3, paired=True, en="indicator readings", ru="показания индикатора")
]
RopeRadius = Annotated[float, ROPE_RADIUS]
IndicatorRadius = Annotated[float, INDICATOR_RADIUS]
PeakForce = Annotated[float, Number("N", positive=True, ru="наибольшее усилие")]
FinalForce = Annotated[
    float, Number("N", positive=True, en="force of the last hold", ru="усилие последней выдержки")
]

# The corners of a synthetic test, for the examples.
EXAMPLE_LOADS = ([0, 45, 90, 135, 180], [0, 9000, 9000, 50, 50])
EXAMPLE_LOG = (*EXAMPLE_LOADS, [0, 1.7, 1.8, 0.2, 0.1], 200, 180)
