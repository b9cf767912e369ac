"""Earth-pressure coefficients. Angles are in degrees.

These are the classical closed forms, known second-hand from textbooks. The tests hold each of
them to a search of plane wedges.
"""

from math import atan2, cos, degrees, radians, sin, sqrt

from snailpy.errors import InputError


def _require_stable(phi: float, slope: float, seismic_angle: float = 0.0) -> None:
    if max(slope + seismic_angle, -slope) > phi + 1e-9:
        quake = f" with the seismic angle of {seismic_angle:.3g} degrees" if seismic_angle else ""
        raise InputError(
            f"the slope of {slope:.4g} degrees{quake} is steeper than the friction angle of "
            f"{phi:.4g} degrees, so the ground has no equilibrium"
        )


def at_rest(phi: float) -> float:
    """Coefficient at rest of level, normally consolidated ground (Jaky, 1944).

    K0 = 1 - sin φ        φ is the friction angle
    """
    return 1 - sin(radians(phi))


def rankine(phi: float, slope: float = 0.0, *, passive: bool = False) -> float:
    """Active or passive coefficient on a vertical plane (Rankine, 1857).

        Ka = cos β (cos β - r) / (cos β + r)        r = √(cos²β - cos²φ)
        Kp = cos β (cos β + r) / (cos β - r)

    φ is the friction angle, and β the `slope` of the ground, which may not be steeper than φ.
    The pressure acts parallel to the ground.
    """
    _require_stable(phi, slope)
    cos_slope = cos(radians(slope))
    root = sqrt(max(cos_slope**2 - cos(radians(phi)) ** 2, 0.0))
    if passive:
        return cos_slope * (cos_slope + root) / (cos_slope - root)
    return cos_slope * (cos_slope - root) / (cos_slope + root)


def smooth_passive(phi: float, slope: float) -> float:
    """Passive coefficient of the weakest plane wedge on a smooth vertical wall (Coulomb, 1776).

        Kp = cos²φ / (1 - r)²        r = √(sin φ sin(φ + β) / cos β)

    φ is the friction angle, and β the `slope`, negative where the ground falls away from the wall.
    """
    _require_stable(phi, slope)
    phi, beta = radians(phi), radians(slope)
    root = sqrt(max(sin(phi) * sin(phi + beta), 0.0) / cos(beta))
    return cos(phi) ** 2 / (1 - root) ** 2


def coulomb(phi: float, friction: float = 0.0, back: float = 0.0, slope: float = 0.0) -> float:
    """Active coefficient of the worst plane wedge (Coulomb, 1776), for a thrust of Ka gamma H² / 2.

    It is `mononobe_okabe` without an earthquake, and takes the same angles.
    """
    return mononobe_okabe(phi, 0.0, 0.0, friction, back, slope)


def mononobe_okabe(
    phi: float,
    kh: float,
    kv: float = 0.0,
    friction: float = 0.0,
    back: float = 0.0,
    slope: float = 0.0,
) -> float:
    """Seismic active coefficient, for a thrust of (1 - kv) Kae gamma H² / 2 (Mononobe-Okabe).

        Kae = cos²(φ - θ - ψ) / (cos ψ cos²θ cos(δ + θ + ψ) (1 + r)²)
        r   = √(sin(φ + δ) sin(φ - β - ψ) / (cos(δ + θ + ψ) cos(θ - β)))
        ψ   = atan(kh / (1 - kv)), the seismic angle

    φ is the friction angle, δ the wall `friction` and β the `slope` of the ground. θ is the angle
    of the `back` from vertical, positive when the soil rests on it. `kh` and `kv` are inertia
    forces as shares of the weight: kh outward, and kv upward. β + ψ may not exceed φ.
    """
    seismic_angle = degrees(atan2(kh, 1 - kv))
    _require_stable(phi, slope, seismic_angle)
    if max(friction + back + seismic_angle, abs(back - slope), phi - back - seismic_angle) >= 90:
        raise InputError(f"no Coulomb wedge can form behind a back at {back:.4g} degrees")
    phi, delta, theta, beta, psi = map(radians, (phi, friction, back, slope, seismic_angle))
    cos_thrust = cos(delta + theta + psi)
    root = sqrt(
        max(sin(phi + delta) * sin(phi - beta - psi), 0.0) / (cos_thrust * cos(theta - beta))
    )
    return cos(phi - theta - psi) ** 2 / (cos(psi) * cos(theta) ** 2 * cos_thrust * (1 + root) ** 2)
