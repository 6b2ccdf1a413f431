"""Gauges for linear sizes: a built-in list or a plant's own, and the choice by GOST 8.051."""

from xlcalc.metrology.gauges.built_in import built_in_gauges
from xlcalc.metrology.gauges.choice import Assessment, assess, candidates, feature_of, recommend
from xlcalc.metrology.gauges.gauge import Gauge, GaugeList
from xlcalc.metrology.gauges.lookup import find_gauge
from xlcalc.metrology.gauges.plant import gauges_from_rows, load_gauges

__all__ = [
    "Assessment",
    "Gauge",
    "GaugeList",
    "assess",
    "built_in_gauges",
    "candidates",
    "feature_of",
    "find_gauge",
    "gauges_from_rows",
    "load_gauges",
    "recommend",
]
