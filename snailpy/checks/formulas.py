"""One function for each hand formula. Units are m, kN, kPa and degrees."""

import math

STEEL_MODULUS = 200e6

# Terzaghi's N-gamma for each degree of friction from 0 to 50, as computed by Kumbhojkar (1993).
_N_GAMMA = """
    0 0.01 0.04 0.06 0.10 0.14 0.20 0.27 0.35 0.44 0.56 0.69 0.85 1.04 1.26 1.52 1.82 2.18 2.59 3.07
    3.64 4.31 5.09 6.00 7.08 8.34 9.84 11.60 13.70 16.18 19.13 22.65 26.87 31.94 38.04 45.41 54.36
    65.27 78.61 95.03 115.31 140.51 171.99 211.56 261.60 325.34 407.11 512.84 650.67 831.99 1072.80
"""


def nail_load(ka: float, unit_weight: float, height: float, sv: float, sh: float) -> float:
    """P: the active pressure at the foot of the wall, over one nail's share of the face."""
    return ka * unit_weight * height * sv * sh


def square_spacing(
    strength: float, factor: float, ka: float, unit_weight: float, height: float
) -> float:
    """The spacing at which the bar's `strength` is `factor` times P."""
    return math.sqrt(strength / (factor * ka * unit_weight * height))


def anchor_length(load: float, factor: float, hole: float, bond: float) -> float:
    """The length that holds `factor` times the load, at the ultimate bond stress."""
    return factor * load / (math.pi * hole * bond)


def active_length(head: tuple[float, float], dip: float, phi: float) -> float:
    """Along a nail, from its head to Rankine's plane through the toe."""
    plane = math.radians(45 + phi / 2)
    above = head[1] * math.cos(plane) - head[0] * math.sin(plane)
    closing = math.sin(plane + math.radians(dip))
    return max(above / closing, 0.0) if closing > 0 else math.inf


def bond_from_cone(lowest: float, highest: float, ratio: float) -> float:
    """The ultimate bond for the middle of a soil's range of cone resistance."""
    return (lowest + highest) / 2 / ratio


def bearing_capacity(cohesion: float, phi: float, unit_weight: float, width: float) -> float:
    """Terzaghi's, for a strip on the surface. Above 50 degrees, phi is taken as 50."""
    phi = min(phi, 50)
    angle = math.radians(phi)
    nq = math.exp((1.5 * math.pi - angle) * math.tan(angle)) / (1 - math.sin(angle))
    nc = (nq - 1) / math.tan(angle) if phi > 1e-6 else 1.5 * math.pi + 1
    whole = min(int(phi), 49)
    low, high = map(float, _N_GAMMA.split()[whole : whole + 2])
    return cohesion * nc + unit_weight * width * (low + (phi - whole) * (high - low)) / 2


def combined_tension(tension: float, shear: float) -> float:
    """Juran's equivalent axial force."""
    return math.hypot(tension, 2 * shear)


def transfer_length(bar: float, hole: float, subgrade_modulus: float) -> float:
    """l0 of a bar in a hole, as a beam on an elastic bed. The grout's stiffness is left out."""
    return math.pow(4 * STEEL_MODULUS * math.pi * bar**4 / 64 / (subgrade_modulus * hole), 0.25)


def nail_shear(pressure: float, hole: float, transfer: float) -> float:
    """Tc, when the soil bears on the nail with this pressure."""
    return pressure * hole * transfer / 2


def bending_moment(shear: float, transfer: float) -> float:
    """Schlosser's largest moment."""
    return 0.32 * shear * transfer


def plastic_moment(yield_stress: float, bar: float) -> float:
    return yield_stress * bar**3 / 6


def creep_rate(movement: float, first_time: float, last_time: float) -> float:
    """Movement for each tenfold of time."""
    return movement / math.log10(last_time / first_time)
