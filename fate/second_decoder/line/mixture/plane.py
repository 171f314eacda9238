"""The guess that continues a plane in the reciprocal of the depth (7.9, `plane`)."""

from ...conventions import div


def plane(left: int, up: int, corner: int, real_levels: bool) -> int:
    real = real_levels and corner >= 1 << 31

    def size(v: int) -> int:
        if not real:
            return v
        d = (v >> 23) - (corner >> 23)
        return 0 if abs(d) > 1 else (((1 << 23) + (v & 0x7FFFFF)) << (d + 1)) >> 1

    c = size(corner)
    a, b = size(left) - c, size(up) - c
    if c >= 1 << 24 or 8 * (abs(a) + abs(b)) >= c:
        return 16 * (left + up - corner)
    z = 16 * (c + a + b) + div(32 * a * b, c - div(a + b, 2))
    if real:
        z = (2 * z - (1 << 27) if z < 1 << 27 else z // 2 + (1 << 27) if z > 1 << 28 else z) + 16 * (corner - c)
    return z
