"""The chains of GOST 13568-97 and their bench tests, in SI, found by designation."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache

from xlcalc.core import NotFoundError, Text, caution
from xlcalc.core.resources import read_data
from xlcalc.core.text import quoted

STANDARD = "GOST 13568-97"
# By the number of strands: the factors on the test load (clause В.3) and on the life (В.4).
_STRAND_FACTORS = {1: (1.0, 1.0), 2: (1.8, 0.8), 3: (2.5, 0.6), 4: (3.0, 0.5)}
_AS_LATIN = str.maketrans("ПРАВ,−–—‑", "PRAB.----")
_AROUND_DESIGNATION = re.compile(r"\s+|ЦЕПЬ|CHAIN|(?:ГОСТ|GOST)\s*13568(?:-\d+)?|ISO\s*606")

_RESTORED_CELLS = {
    "designation": Text("the designation", "обозначение"),
    "links": Text("the number of links", "число звеньев"),
    "load_dan": Text("the load", "нагрузка"),
    "run_in_h": Text("the run-in time", "время приработки"),
    "failure_free_life_h": Text("the failure-free life", "безотказная наработка"),
}
_EQUIVALENT = Text(
    "{typed} is taken as {designation} of GOST 13568-97, whose data may differ from its own",
    "{typed} принята за {designation} по ГОСТ 13568-97; её собственные данные могут отличаться",
)


@dataclass(frozen=True)
class Bench:
    """A chain's reliability test of Appendix В. `restored` names what the scan left in doubt."""

    links: int
    drive_teeth: int
    driven_teeth: int
    turns_per_second: float
    load: float
    wearing_time: float  # the failure-free life less the run-in
    elongation: float  # over the measured length
    restored: tuple[Text, ...]


@dataclass(frozen=True)
class Chain:
    designation: str
    iso606: str
    strands: int
    pitch: float
    inner_width: float
    pin_diameter: float
    roller_diameter: float
    breaking_load: float
    mass_per_length: float
    bearing_area: float | None
    measured_links: int
    pitch_limits: tuple[float, float]  # shares of the pitch
    bench: Bench
    status: str


def find_chain(designation: str) -> Chain:
    """The chain of this designation, in either alphabet, or of its ISO 606 or 1975 name."""
    key, known = _key(designation), _by_key()
    if key not in known:
        nearest = get_close_matches(key, known, n=1)
        advice = f"did you mean {known[nearest[0]].designation}?" if nearest else "see CHAIN_TABLE"
        raise NotFoundError(
            f"chain: {quoted(designation)} is not a roller chain of {STANDARD}; {advice}"
        )
    chain = known[key]
    if key != _key(chain.designation):
        caution(_EQUIVALENT.format(typed=quoted(designation), designation=chain.designation))
    return chain


@cache
def all_chains() -> tuple[Chain, ...]:
    rows = read_data(__file__, "chains")
    tests = {row["designation"]: row for row in read_data(__file__, "bench_tests")}
    # A chain of several strands shares the joint, and so the test, of its single-strand kin.
    tests_by_joint = {
        _joint(row): tests[row["designation"]] for row in rows if row["strands"] == "1"
    }
    areas = {_joint(row): row for row in read_data(__file__, "bearing_areas")}
    measurement = {row["pitch_mm"]: row for row in read_data(__file__, "measurement")}
    return tuple(
        _chain(
            row, tests_by_joint[_joint(row)], areas.get(_joint(row)), measurement[row["pitch_mm"]]
        )
        for row in rows
    )


@cache
def _by_key() -> dict[str, Chain]:
    known = {_key(chain.designation): chain for chain in all_chains()}
    for chain in all_chains():
        if chain.iso606:
            known[chain.iso606] = known[chain.iso606.removesuffix("-1")] = chain
    single = {(c.pitch, c.inner_width): c for c in all_chains() if c.strands == 1}
    for row in read_data(__file__, "bearing_areas"):
        known[_key(row["designation_1975"])] = single[_joint(row)]
    return known


def _key(designation: str) -> str:
    bare = _AROUND_DESIGNATION.sub("", designation[:100].upper()).translate(_AS_LATIN)
    return re.sub(r"PR(?=\d)", "PR-", bare)


def _joint(row: dict[str, str]) -> tuple[float, float]:
    return float(row["pitch_mm"]) / 1000, float(row["inner_width_mm"]) / 1000


def _chain(
    row: dict[str, str],
    test: dict[str, str],
    area: dict[str, str] | None,
    measurement: dict[str, str],
) -> Chain:
    strands = int(row["strands"])
    pitch, inner_width = _joint(row)
    load_factor, life_factor = _STRAND_FACTORS[strands]
    bench = _bench(test)
    return Chain(
        designation=row["designation"],
        iso606=row["iso606"],
        strands=strands,
        pitch=pitch,
        inner_width=inner_width,
        pin_diameter=float(row["pin_diameter_mm"]) / 1000,
        roller_diameter=float(row["roller_diameter_mm"]) / 1000,
        breaking_load=float(row["breaking_load_kn"]) * 1000,
        mass_per_length=float(row["mass_kg_per_m"]),
        bearing_area=strands * float(area["bearing_area_mm2"]) / 1e6 if area else None,
        measured_links=int(measurement["measured_links"]),
        pitch_limits=(
            float(measurement["pitch_lower_pct"]) / 100,
            float(measurement["pitch_upper_pct"]) / 100,
        ),
        # The run-in is scaled with the life: in full it would outlast the test of 4ПР-50,8.
        bench=replace(
            bench, load=bench.load * load_factor, wearing_time=bench.wearing_time * life_factor
        ),
        status=row["status"],
    )


def _bench(test: dict[str, str]) -> Bench:
    confirmed = test["confirmed_by_paper"].split()
    return Bench(
        links=int(test["links"]),
        drive_teeth=int(test["teeth_driving"]),
        driven_teeth=int(test["teeth_driven"]),
        turns_per_second=float(test["speed_rpm"]) / 60,
        load=float(test["load_dan"]) * 10,
        wearing_time=(float(test["failure_free_life_h"]) - float(test["run_in_h"])) * 3600,
        elongation=float(test["limit_elongation_mm"]) / 1000,
        restored=tuple(
            _RESTORED_CELLS[cell]
            for cell in test["garbled_in_scan"].split()
            if cell not in confirmed
        ),
    )
