"""Growth of a chain's mean pitch with running time, and the life that follows from it."""

from xlcalc.core import Real, Source, Text, caution, function
from xlcalc.core.compare import above
from xlcalc.methods.chain.arguments import (
    PAPER_CHAIN,
    BearingArea,
    Designation,
    DrivenTeeth,
    DriveTeeth,
    Efficiency,
    GuideRollerLinks,
    Hours,
    Links,
    LoadFactor,
    Lubrication,
    OptionalDrivenTeeth,
    PermittedWear,
    SlackPower,
    Speed,
    Tensioning,
    TightPower,
    VibrationAngle,
    WearIntensity,
)
from xlcalc.methods.chain.bench import bench_intensity
from xlcalc.methods.chain.duty import EFFICIENCY, pressure, service_factor
from xlcalc.methods.chain.joint import friction_path, rotation, two_sprocket_rotation
from xlcalc.methods.papers import CHAIN_WEAR

PAPER_VIBRATION_ANGLE = 0.61  # the only published value
PERMITTED_WEAR = 0.03

_INTERNAL = (PAPER_CHAIN, 19, 18, 40, 2.57, 2000, 1.3, "periodic", "bath", 43)
_ORDINARY = (PAPER_CHAIN, 19, 57, 110, 2.57, 2000, 1.3, "periodic", "bath")
_WORN_OUT = Text(
    "the pitch grows by over 3 %, where a chain is usually scrapped and the law is untested",
    "шаг растёт более чем на 3 %: такую цепь обычно бракуют, и закон изнашивания там не проверен",
)
_NO_VIBRATION = Text(
    "vibration_angle is 0, as LibreOffice also sends an empty cell; leave it out for 0.61 rad",
    "vibration_angle равен 0 (так LibreOffice передаёт и пустую ячейку); без него берётся 0,61 рад",
)


@function(
    "CHAIN_WEAR",
    unit="%",
    source=Source(CHAIN_WEAR, equation="14"),
    ru="Увеличение среднего шага роликовой цепи в передаче с внутренним зацеплением.",
    example=(1000, *_INTERNAL),
)
def wear(
    hours: Hours,
    chain: Designation,
    drive_teeth: DriveTeeth,
    guide_roller_links: GuideRollerLinks,
    links: Links,
    speed: Speed,
    tight_strand_power: TightPower,
    load_factor: LoadFactor,
    tensioning: Tensioning,
    lubrication: Lubrication,
    slack_strand_power: SlackPower = 0.0,
    efficiency: Efficiency = EFFICIENCY,
    vibration_angle: VibrationAngle = PAPER_VIBRATION_ANGLE,
    driven_teeth: OptionalDrivenTeeth = None,
    bearing_area: BearingArea = None,
    wear_intensity: WearIntensity = None,
) -> Real:
    """Growth of a roller chain's mean pitch in a drive with internal engagement: I·K·S·p.

    The paper's text lists a rotation on the driven sprocket, but its equation and example drop it.
    driven_teeth adds it: with 57 teeth the example rises by 8 %, from 1.7231 to 1.8655 %.
    An ordinary drive is CHAIN_WEAR_TWO_SPROCKET.
    """
    lap = _internal_lap(drive_teeth, guide_roller_links, driven_teeth, vibration_angle)
    duty = (speed, tight_strand_power, load_factor, tensioning, lubrication, slack_strand_power)
    return _worn(hours * _rate(chain, lap, links, *duty, efficiency, bearing_area, wear_intensity))


@function(
    "CHAIN_WEAR_TWO_SPROCKET",
    unit="%",
    source=Source(CHAIN_WEAR, equation="9, 14"),
    ru="Увеличение среднего шага роликовой цепи в обычной передаче с двумя звёздочками.",
    example=(1000, *_ORDINARY),
)
def two_sprocket_wear(
    hours: Hours,
    chain: Designation,
    drive_teeth: DriveTeeth,
    driven_teeth: DrivenTeeth,
    links: Links,
    speed: Speed,
    tight_strand_power: TightPower,
    load_factor: LoadFactor,
    tensioning: Tensioning,
    lubrication: Lubrication,
    slack_strand_power: SlackPower = 0.0,
    efficiency: Efficiency = EFFICIENCY,
    vibration_angle: VibrationAngle = 0.0,
    bearing_area: BearingArea = None,
    wear_intensity: WearIntensity = None,
) -> Real:
    """Growth of a roller chain's mean pitch in an ordinary drive with two sprockets: I·K·S·p.

    By default vibration adds nothing, as in the bench test.
    """
    lap = two_sprocket_rotation(drive_teeth, driven_teeth) + vibration_angle
    duty = (speed, tight_strand_power, load_factor, tensioning, lubrication, slack_strand_power)
    return _worn(hours * _rate(chain, lap, links, *duty, efficiency, bearing_area, wear_intensity))


@function(
    "CHAIN_LIFE",
    unit="h",
    source=Source(CHAIN_WEAR, equation="14", ours=True),
    ru="Ресурс цепи по износу в передаче с внутренним зацеплением.",
    example=_INTERNAL,
)
def life(
    chain: Designation,
    drive_teeth: DriveTeeth,
    guide_roller_links: GuideRollerLinks,
    links: Links,
    speed: Speed,
    tight_strand_power: TightPower,
    load_factor: LoadFactor,
    tensioning: Tensioning,
    lubrication: Lubrication,
    slack_strand_power: SlackPower = 0.0,
    efficiency: Efficiency = EFFICIENCY,
    vibration_angle: VibrationAngle = PAPER_VIBRATION_ANGLE,
    driven_teeth: OptionalDrivenTeeth = None,
    bearing_area: BearingArea = None,
    wear_intensity: WearIntensity = None,
    permitted_wear: PermittedWear = PERMITTED_WEAR,
) -> Real:
    """Running time at which CHAIN_WEAR reaches the permitted growth of the pitch, 3 % by default.

    Wear alone is counted: neither fatigue nor the run-in.
    """
    lap = _internal_lap(drive_teeth, guide_roller_links, driven_teeth, vibration_angle)
    duty = (speed, tight_strand_power, load_factor, tensioning, lubrication, slack_strand_power)
    rate = _rate(chain, lap, links, *duty, efficiency, bearing_area, wear_intensity)
    return permitted_wear / rate


@function(
    "CHAIN_LIFE_TWO_SPROCKET",
    unit="h",
    source=Source(CHAIN_WEAR, equation="9, 14", ours=True),
    ru="Ресурс цепи по износу в обычной передаче с двумя звёздочками.",
    example=_ORDINARY,
)
def two_sprocket_life(
    chain: Designation,
    drive_teeth: DriveTeeth,
    driven_teeth: DrivenTeeth,
    links: Links,
    speed: Speed,
    tight_strand_power: TightPower,
    load_factor: LoadFactor,
    tensioning: Tensioning,
    lubrication: Lubrication,
    slack_strand_power: SlackPower = 0.0,
    efficiency: Efficiency = EFFICIENCY,
    vibration_angle: VibrationAngle = 0.0,
    bearing_area: BearingArea = None,
    wear_intensity: WearIntensity = None,
    permitted_wear: PermittedWear = PERMITTED_WEAR,
) -> Real:
    """Running time at which CHAIN_WEAR_TWO_SPROCKET reaches the permitted growth, 3 % by default.

    Wear alone is counted: neither fatigue nor the run-in.
    """
    lap = two_sprocket_rotation(drive_teeth, driven_teeth) + vibration_angle
    duty = (speed, tight_strand_power, load_factor, tensioning, lubrication, slack_strand_power)
    rate = _rate(chain, lap, links, *duty, efficiency, bearing_area, wear_intensity)
    return permitted_wear / rate


def _internal_lap(
    drive_teeth: Real, guide_roller_links: Real, driven_teeth: Real | None, vibration_angle: Real
) -> Real:
    """Eq. (6): a joint's whole rotation in a lap."""
    caution(_NO_VIBRATION, when=vibration_angle == 0)
    return rotation(drive_teeth, guide_roller_links, driven_teeth) + vibration_angle


def _rate(
    chain: str,
    lap_rotation: Real,
    links: Real,
    speed: Real,
    tight_power: Real,
    load_factor: Real,
    tensioning: str,
    lubrication: str,
    slack_power: Real,
    efficiency: Real,
    bearing_area: Real | None,
    intensity: Real | None,
) -> Real:
    """Eq. (14) for one second of running."""
    return (
        (bench_intensity(chain, bearing_area) if intensity is None else intensity)
        * service_factor(chain, speed, load_factor, tensioning, lubrication)
        * friction_path(1.0, chain, links, speed, lap_rotation)
        * pressure(chain, speed, tight_power, slack_power, efficiency, bearing_area)
    )


def _worn(growth: Real) -> Real:
    caution(_WORN_OUT, when=above(growth, PERMITTED_WEAR))
    return growth
