"""A chain's wear intensity, from the bench test that GOST 13568-97 makes it pass."""

from xlcalc.core import Real, Source, Text, caution, function
from xlcalc.methods.chain.arguments import PAPER_CHAIN, BearingArea, Designation
from xlcalc.methods.chain.joint import friction_path, two_sprocket_rotation
from xlcalc.methods.chain.standard import tabulated_area
from xlcalc.methods.chain.tables import STANDARD, Chain, find_chain
from xlcalc.methods.papers import CHAIN_WEAR

MEAN_LOAD_SHARE = 0.502  # eq. (9): a joint's mean load over a lap, as a share of the tight strand's

_SOURCE = Source(f"{STANDARD}, Appendix В; {CHAIN_WEAR}", equation="9")
_RESTORED = Text(
    "{cell} in the bench test of {chain} was restored from a damaged scan; "
    "check it against Appendix В of GOST 13568-97",
    "значение «{cell}» в режиме испытаний {chain} восстановлено по повреждённому скану; "
    "сверьте его с приложением В ГОСТ 13568-97",
)
_SEVERAL_STRANDS = Text(
    "the bench test of several strands is xlcalc's extrapolation from that of one, "
    "by the factors of clauses В.3 and В.4",
    "режим испытаний многорядной цепи — экстраполяция xlcalc с однорядной "
    "по коэффициентам пунктов В.3 и В.4",
)


@function(
    "CHAIN_BENCH_WEAR",
    unit="%",
    source=_SOURCE,
    ru="Предельное увеличение шага при стендовых испытаниях, без приработки.",
    example=(PAPER_CHAIN,),
)
def bench_wear(chain: Designation) -> float:
    """Growth of the pitch that ends the bench test, run-in not counted: δ/(N·t)."""
    found = _tested(chain)
    return found.bench.elongation / (found.measured_links * found.pitch)


@function(
    "CHAIN_BENCH_HOURS",
    unit="h",
    source=_SOURCE,
    ru="Безотказная наработка на стенде за вычетом приработки.",
    example=(PAPER_CHAIN,),
)
def bench_hours(chain: Designation) -> float:
    """Failure-free life on the bench, less the run-in."""
    return _tested(chain).bench.wearing_time


@function(
    "CHAIN_BENCH_SPEED",
    unit="m/s",
    source=_SOURCE,
    ru="Скорость цепи при стендовых испытаниях.",
    example=(PAPER_CHAIN,),
)
def bench_speed(chain: Designation) -> float:
    """Speed of the chain in its bench test: z₁·n₁·t."""
    found = find_chain(chain)
    return found.bench.drive_teeth * found.bench.turns_per_second * found.pitch


@function(
    "CHAIN_BENCH_ROTATION",
    unit="rad",
    source=_SOURCE,
    ru="Поворот шарнира за оборот контура при стендовых испытаниях.",
    example=(PAPER_CHAIN,),
)
def bench_rotation(chain: Designation) -> Real:
    """A joint's rotation in one lap of the bench test."""
    bench = find_chain(chain).bench
    return two_sprocket_rotation(bench.drive_teeth, bench.driven_teeth)


@function(
    "CHAIN_BENCH_PATH",
    unit="m",
    source=_SOURCE,
    ru="Путь трения в шарнире за время стендовых испытаний.",
    example=(PAPER_CHAIN,),
)
def bench_path(chain: Designation) -> Real:
    """Friction path of a joint in the bench test, run-in not counted."""
    bench = _tested(chain).bench
    return friction_path(
        bench.wearing_time, chain, bench.links, bench_speed(chain), bench_rotation(chain)
    )


@function(
    "CHAIN_BENCH_PRESSURE",
    unit="MPa",
    source=_SOURCE,
    ru="Среднее давление в шарнире при стендовых испытаниях.",
    example=(PAPER_CHAIN,),
)
def bench_pressure(chain: Designation, bearing_area: BearingArea = None) -> Real:
    """Mean pressure in a joint in the bench test: 0.502·F/A."""
    found = _tested(chain)
    area = tabulated_area(found) if bearing_area is None else bearing_area
    return MEAN_LOAD_SHARE * found.bench.load / area


@function(
    "CHAIN_WEAR_INTENSITY",
    unit="%/(MPa·m)",
    source=_SOURCE,
    ru="Удельная интенсивность изнашивания цепи по её стендовым испытаниям.",
    example=(PAPER_CHAIN,),
)
def bench_intensity(chain: Designation, bearing_area: BearingArea = None) -> Real:
    """Wear intensity I of a chain that just passes its bench test: Δt/(S·p) there."""
    return bench_wear(chain) / (bench_path(chain) * bench_pressure(chain, bearing_area))


def _tested(chain: str) -> Chain:
    """The chain, with a caution for whatever is in doubt in its bench test."""
    found = find_chain(chain)
    for cell in found.bench.restored:
        caution(_RESTORED.format(cell=cell, chain=found.designation))
    caution(_SEVERAL_STRANDS, when=found.strands > 1)
    return found
