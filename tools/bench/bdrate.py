"""The Bjontegaard rate difference."""
from typing import Optional

import numpy as np
from scipy.interpolate import PchipInterpolator

Curve = list[tuple[float, float]]   # bytes and PSNR


def bd_rate(anchor: Curve, test: Curve) -> Optional[float]:
    """In per cent; None if a curve has under three points, or they share under half of the anchor's range."""
    points = [dict(sorted((psnr, np.log(size)) for size, psnr in curve if np.isfinite(psnr)))
              for curve in (anchor, test)]
    if min(map(len, points)) < 3:
        return None
    a, t = (PchipInterpolator(list(p), list(p.values())) for p in points)
    low, high = max(a.x[0], t.x[0]), min(a.x[-1], t.x[-1])
    if high - low < (a.x[-1] - a.x[0]) / 2:
        return None
    return 100 * float(np.expm1((t.integrate(low, high) - a.integrate(low, high)) / (high - low)))
