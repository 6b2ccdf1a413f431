"""The reference compressor by scipy's LSODA, sharing no code with xlcalc.

One cavity is integrated over its cycle, again and again. Each sweep reads its neighbours from the
sweep before, until the efficiency repeats.
"""

import math

import numpy as np
from scipy.integrate import odeint

R, K = 81.49, 1.12
CV = R / (K - 1)
CP = K * CV
DIAMETER, PITCH, V_MAX, GAP = 0.1, 90, 180e-6, 30e-6
P_S, P_D, T_S, T_OIL = 0.2e6, 1e6, 273.15, 313.15
ALPHA, DROP, OIL_DENSITY, C_OIL = 500, 1e-4, 970, 1900
OPENS = 720 - 360 * math.sqrt(0.5 / 4)
CHOKED = (2 / (K + 1)) ** (K / (K - 1))
ANGLES = np.arange(721.0)
TRAPPED = P_S * V_MAX / (R * T_S)


def efficiency(rpm: float, oil_ratio: float) -> float:
    """Isothermal efficiency; 0 with no delivery."""
    squeeze = [volume(360) / volume(angle) if angle > 360 else 1 for angle in ANGLES]
    pressures = [min(P_S * ratio**K, P_D) for ratio in squeeze]
    temperatures = [T_S * (p / P_S) ** (1 - 1 / K) for p in pressures]
    discharge, history = temperatures[-1], [math.inf, math.inf]
    volumes = np.array([volume(angle) for angle in ANGLES])
    for _ in range(100):
        path = _sweep(6 * rpm, oil_ratio, pressures, temperatures, discharge)
        mass, energy = path[:, 0], path[:, 1]
        pressures = ((K - 1) * energy / volumes).tolist()
        temperatures = (energy / (CV * mass)).tolist()
        work, net, out, out_temperature = path[-1, 3:]
        discharge = out_temperature / out if net > 0 else discharge
        tip_speed = math.pi * DIAMETER * rpm / 60
        work += oil_ratio * mass[360] * ((P_D - P_S) / OIL_DENSITY + tip_speed**2)
        latest = net * R * T_S * math.log(P_D / P_S) / work
        # Two quiet sweeps, since one may be the turn of a swing.
        if all(abs(latest - earlier) < 3e-4 for earlier in history[-2:]):
            return max(float(latest), 0)
        history.append(latest)
    raise RuntimeError(f"no periodic state at {rpm} rpm and an oil ratio of {oil_ratio}")


def bump(x: float) -> float:
    y = max(min(x, 2 - x), 0)
    return 2 * y * y if y < 0.5 else 1 - 2 * (1 - y) ** 2


def volume(angle: float) -> float:
    return V_MAX * (bump(angle / 360) + 0.001)


def _inflow(area: float, p: float, t: float, other_p: float, other_t: float) -> tuple[float, float]:
    """Mass flow into the cavity, and the temperature that it carries."""
    high, low, source, sign = (other_p, p, other_t, 1) if other_p > p else (p, other_p, t, -1)
    ratio = max(low / high, CHOKED)
    # The root's slope is infinite at equal pressures, which stalls LSODA; go linear next to them.
    linear = min(1, (1 - ratio) / 1e-5)
    ratio = min(ratio, 1 - 1e-5)
    drop = ratio ** (2 / K) - ratio ** ((K + 1) / K)
    return sign * linear * area * high * math.sqrt(2 * K / ((K - 1) * R * source) * drop), source


def _sweep(
    omega: float, oil_ratio: float, pressures: list[float], temperatures: list[float], back: float
) -> np.ndarray:
    sealed = 0.7 / (1 + oil_ratio)

    def slopes(state: np.ndarray, angle: float) -> list[float]:
        mass, energy, oil = state[:3].tolist()
        mass, energy = max(mass, 1e-15), max(energy, 1e-12)
        t, p = energy / (CV * mass), (K - 1) * energy / volume(angle)
        if angle <= 360:
            to_suction, heat = 0.8 * 15e-4 * bump(angle / 180), 0.0
        else:
            to_suction = sealed * 1.5 * DIAMETER * GAP * min(1, (720 - angle) / 90)
            heat = 3 * ALPHA * (oil - t) / (DROP * OIL_DENSITY * omega)
        flows = [_inflow(to_suction, p, t, P_S, T_S)]
        for other in (angle - PITCH, angle + PITCH):
            if 0 <= other < 720:
                i, share = int(other), other % 1
                other_p = pressures[i] + share * (pressures[i + 1] - pressures[i])
                other_t = temperatures[i] + share * (temperatures[i + 1] - temperatures[i])
                area = 9.83 * GAP * DIAMETER * (1 - abs((angle + other) / 720 - 1))
                flows.append(_inflow(sealed * area, p, t, other_p, other_t))
        delivered = 0.0
        if angle > OPENS:
            port = 0.8 * 6e-4 * bump(2 * (angle - OPENS) / (720 - OPENS))
            flows.append(_inflow(port, p, t, P_D, back))
            delivered = -flows[-1][0] / omega
        y = min(angle, 720 - angle) / 360
        work = p * V_MAX * 4 * min(y, 1 - y) / (360 if angle > 360 else -360)
        enthalpy = CP * sum(flow * source for flow, source in flows) / omega
        gain = sum(flow for flow, _ in flows) / omega
        out = max(delivered, 0)
        warming = enthalpy + work + oil_ratio * mass * heat
        return [gain, warming, -heat / C_OIL, work, delivered, out, out * t]

    start = 0.001 * TRAPPED
    scale = TRAPPED * np.array([1e-3, 1e-3 * CV * T_S, T_S / TRAPPED, R * T_S, 1, 1, T_S])
    state = [start, start * CV * T_S, T_OIL, 0, 0, 0, 0]
    # odeint is LSODA with the least overhead: solve_ivp would flatter the comparison.
    return odeint(slopes, state, ANGLES, rtol=1e-5, atol=1e-6 * scale, tcrit=[720], mxstep=20_000)
