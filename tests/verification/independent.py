"""The calculations behind every `recomputed` value in figures.toml. They use no part of xlcalc.

Each function returns one paper's values, by the figure's id.
"""

import math

import numpy as np
from scipy import integrate, optimize, special, stats

from benchmarks import compressor_reference


def chain_wear():
    pitch, length, speed, omega = 12.7, 63.5, 2.57, 19 * 66.9

    def offset(x, wave_speed, harmonics):
        """Equation (3), with x in mm. The strand is a whole number of pitches, so ψ = 0."""
        near, far, whole = x / 1000, (length - x) / 1000, length / 1000
        g = wave_speed**2 - speed**2
        total = 0
        for z, span, lag in ((18, far, speed * near / g), (19, near, -speed * far / g)):
            total += pitch / 2 * (z / math.pi - 1 / math.tan(math.pi / z)) * span / whole
            for k in range(1, harmonics + 1):
                q = k * omega * wave_speed / g
                amplitude = pitch * z / (math.pi * (1 - (k * z) ** 2))
                mode = np.sin(q * span) / math.sin(q * whole)
                total += amplitude * mode * np.cos(k * omega * (near / speed + lag))
        return total

    x = np.linspace(0, length, 50_001)

    def rotation(wave_speed):
        before, here, after = (offset(x + shift, wave_speed, 3) for shift in (-pitch, 0, pitch))
        return np.abs(np.diff((after - 2 * here + before) / pitch)).sum()

    bench_speed = 17 * 1280 * pitch / 60_000
    bench_path = 1800 * bench_speed * 640 * 4.45 * 4 * math.pi * (1 / 17 + 1 / 44) / (110 * pitch)
    intensity = 100 * 2.5 / (49 * pitch) / (bench_path * 0.502 * 1400 / 50)
    bath = math.sqrt(speed / bench_speed)
    tight, slack = rotation(32.19), rotation(math.sqrt(43 / speed / 0.75))
    return {
        "lubrication-bath": bath,
        "drive-intensity": intensity * 1.25 * (1 + math.log(1.3)) * bath,
        "tension": 2000 / speed,
        "wave-speed": math.sqrt(777 / 0.75),
        "vibration-tight": tight,
        "vibration-slack": slack,
        "vibration": tight + slack,
        **{f"offset-least-{k}": offset(x, 32.19, k).min() for k in (1, 3)},
        **{f"offset-greatest-{k}": offset(x, 32.19, k).max() for k in (1, 3)},
    }


def journal_bearing():
    constant = 2 * 41.3 * 0.0008**4
    return {
        "factor-6": 1 / constant,
        "factor-7": constant ** (1 / 5.5),
        "factor-9": 60 / math.pi * (constant ** (1 / 5.5) / 0.0008) ** 4,
        "overheated": 0.4 ** (4 / 5.5),
    }


def coupling_stand():
    torque = np.array([0, 9000, 9000, 50, 50]) * 0.2
    twist = np.arctan(np.array([0, 1.7, 1.8, 0.2, 0.1]) / 180)
    loop = np.trapezoid([*torque, 0], [*twist, 0])  # ∮ returns to where it began
    return {
        "torque": torque[1],
        "twist": math.degrees(twist[1]),
        "stiffness": torque[1] / math.degrees(twist[1]),
        "creep": math.degrees(twist[2] - twist[1]),
        "loop-energy": loop,
        "loss-share": 100 * loop / np.trapezoid(torque[:3], twist[:3]),
        "torque-uncertainty": torque[1] * 0.005 / math.sqrt(3),
    }


def screw_compressor():
    """The speed at which the orifice gives d = 3 is worked out for a cavity that fills ideally."""
    oil_flow = 0.6 * 12e-6 * math.sqrt(2 * 970 * 0.8e6)
    rpm = 60 * oil_flow / (3 * 4 * compressor_reference.TRAPPED)
    ratios = [3, 3.5, 4, 4.5, 5]  # the peak is flat, so a parabola finds it better than a search
    efficiencies = [compressor_reference.efficiency(1000, ratio) for ratio in ratios]
    curvature, slope, _ = np.polyfit(np.log(ratios), efficiencies, 2)
    return {
        "pressure-fed": 100 * compressor_reference.efficiency(rpm, 3),
        "fed-speed": rpm,
        "best-ratio": math.exp(-slope / (2 * curvature)),
    }


def furnace_no():
    minor = math.sqrt(1 / (2 * math.pi))  # the half-axis of an ellipse of 1 m², at 2 to 1
    quarter, _ = integrate.quad(lambda t: math.hypot(2 * math.sin(t), math.cos(t)), 0, math.pi / 2)
    air = 1.1 * 2 / 0.21  # moles for one of methane, whose burning keeps the number of moles
    return {"ellipse": 1 / (minor * quarter), "oxygen": 0.1 * 2 / (1 + air)}


def piston_rings():
    heights = np.repeat([1.983, 1.989, 1.995, 2.001, 2.007], [21, 20, 31, 29, 1])
    sigma = heights.std(ddof=1)
    skewness, excess = (np.mean((heights - heights.mean()) ** k) / sigma**k for k in (3, 4))
    return {
        "fit-tolerance-2.5": 0.070 - 0.030 + 0.012,
        "variation": 100 * sigma / heights.mean(),
        "skewness-ratio": abs(skewness) / math.sqrt(6 / 102),
        "excess-ratio": abs(excess - 3) / math.sqrt(24 / 102),
        **{f"within-{k}": math.erf(k / math.sqrt(2)) for k in (1, 2, 3)},
    }


def gost_8051():
    """The peaks of Appendix 2 by direct integration, for a tolerance of 1 about zero."""

    def accepted(size, error, law):
        if law == "normal":
            return special.ndtr((0.5 - size) / error) - special.ndtr((-0.5 - size) / error)
        reach = math.sqrt(3) * error
        return np.clip((0.5 - size + reach) / (2 * reach), 0, 1)

    def share(start, end, sigma, chance):
        size = np.linspace(start, end, 4001)
        return integrate.simpson(stats.norm.pdf(size, scale=sigma) * chance(size), x=size)

    def beyond(start, sigma, error, law):
        return share(start, 0.5 + 8 * error, sigma, lambda size: accepted(size, error, law))

    def m(sigma, error, law):
        return 200 * beyond(0.5, sigma, error, law)

    def n(sigma, error, law):
        return 200 * share(0, 0.5, sigma, lambda size: 1 - accepted(size, error, law))

    def c(sigma, error, law):
        def surplus(overshoot):
            return beyond(0.5 + overshoot, sigma, error, law) - 0.00135

        return optimize.brentq(surplus, 0, 7 * error)

    def peak(figure, *arguments):
        best = optimize.minimize_scalar(lambda s: -figure(s, *arguments), bounds=(0.3, 1))
        return -best.fun

    both = ("normal", "uniform")
    return {
        f"{figure.__name__}-{law}-{percent}": peak(figure, percent / 100, law)
        for figure, laws in ((m, both), (n, both), (c, ["normal"]))
        for law in laws
        for percent in (1.6, 3, 5, 8, 10, 12, 16)
    }


def gost_r_8736():
    """Grubbs' limits where the table is off. The squared statistic, scaled to 0…1, is beta."""
    cells = {0.01: (26, 27), 0.05: (3, 8, 15, 16, 18, 20, 21, 23)}
    return {
        f"grubbs-{q}-{n}": (n - 1) * math.sqrt(stats.beta.isf(q / n, 0.5, n / 2 - 1) / n)
        for q, counts in cells.items()
        for n in counts
    }


def iso_286():
    it7 = 21
    return {"upper-25-js7": it7 / 2, "lower-25-js7": -it7 / 2}
