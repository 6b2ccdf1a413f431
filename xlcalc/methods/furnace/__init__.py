"""Nitric oxide in the furnace of a gas-fired boiler.

The paper's result comes from a 3-D flow solver and can't be reproduced here. What it names, the
chemistry and the five sections, is supplied by us.
"""
