"""Force balance of one wedge along its base, as a polynomial in m = 1/F."""

from snailpy.core.jit import inline
from snailpy.core.records import Record


@inline
def excess(
    site: Record, wedge: Record, fx: float, fy: float, fx_by_m: float, fy_by_m: float
) -> tuple[float, float, float]:
    """X(m), constant term first, for the wedge's own loads and the force (fx, fy) + m (...)."""
    fx += wedge.pond_push - site.kh * wedge.weight
    fy -= wedge.weight * (1.0 + site.kv) + wedge.surcharge + wedge.pond_down
    cos, sin = wedge.cos, wedge.sin
    resistance = wedge.cohesion + (fx * sin - fy * cos - wedge.uplift) * wedge.tan_phi
    return (
        -(fx * cos + fy * sin),
        -(fx_by_m * cos + fy_by_m * sin) - resistance,
        -(fx_by_m * sin - fy_by_m * cos) * wedge.tan_phi,
    )


@inline
def relief(wedge: Record, m: float, fx: float, fy: float) -> float:
    """How much the further force (fx, fy) takes off X."""
    along: float = fx * wedge.cos + fy * wedge.sin
    across: float = fx * wedge.sin - fy * wedge.cos
    return along + m * float(wedge.tan_phi) * across
