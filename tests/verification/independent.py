"""The calculations behind every `recomputed` value in figures.toml. They use no part of xlcalc.

Each function returns one paper's values, by the figure's id.
"""

import math

import numpy as np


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
