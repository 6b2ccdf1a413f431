"""Finds the calculations, so that adding one touches only its own module."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache

from xlcalc import methods, metrology
from xlcalc.core.catalogue import DECLARED, Function


@cache
def calculations() -> Mapping[str, Function]:
    """Every function of `methods` and `metrology`, by cell name. Rule files may call these."""
    packages = (metrology, methods)
    for package in packages:
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)
    homes = tuple(package.__name__ for package in packages)
    return {
        name: function
        for name, function in sorted(DECLARED.items())
        if function.compute.__module__.startswith(homes)
    }
