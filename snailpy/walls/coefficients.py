"""Earth-pressure coefficients. Angles are in degrees."""

from math import atan2, cos, degrees, radians, sin, sqrt

from snailpy.errors import InputError


def _require_stable(phi: float, slope: float, tilt: float = 0.0) -> None:
    if max(slope + tilt, -slope) > phi + 1e-9:
        quake = f" with the earthquake's tilt of {tilt:.3g} degrees" if tilt else ""
        raise InputError(
            f"the slope of {slope:.4g} degrees{quake} is steeper than the friction angle of "
            f"{phi:.4g} degrees, so the ground has no equilibrium"
        )


def at_rest(phi: float) -> float:
    """Jaky's K0."""
    return 1 - sin(radians(phi))


def rankine(phi: float, slope: float = 0.0, *, passive: bool = False) -> float:
    """Ka or Kp on a vertical plane; the pressure acts parallel to the ground."""
    _require_stable(phi, slope)
    across = cos(radians(slope))
    root = sqrt(max(across**2 - cos(radians(phi)) ** 2, 0.0)) * (-1 if passive else 1)
    return across * (across - root) / (across + root)


def coulomb(phi: float, friction: float = 0.0, back: float = 0.0, slope: float = 0.0) -> float:
    """Ka with wall `friction`; `back` is from vertical, positive when the soil rests on it."""
    return mononobe_okabe(phi, 0.0, 0.0, friction, back, slope)


def mononobe_okabe(
    phi: float,
    kh: float,
    kv: float = 0.0,
    friction: float = 0.0,
    back: float = 0.0,
    slope: float = 0.0,
) -> float:
    """Kae, for a thrust of (1 - kv) Kae gamma H^2 / 2; kv is positive upward."""
    tilt = degrees(atan2(kh, 1 - kv))
    _require_stable(phi, slope, tilt)
    if friction + back + tilt >= 90 or abs(back - slope) >= 90 or phi - back - tilt >= 90:
        raise InputError(f"no Coulomb wedge can form behind a back at {back:.4g} degrees")
    p, d, e, b, t = map(radians, (phi, friction, back, slope, tilt))
    root = sqrt(max(sin(p + d) * sin(p - b - t), 0.0) / (cos(d + e + t) * cos(e - b)))
    return cos(p - e - t) ** 2 / (cos(t) * cos(e) ** 2 * cos(d + e + t) * (1 + root) ** 2)
