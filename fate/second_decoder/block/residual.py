"""The residual of a block (9.9)."""

from collections.abc import Callable
from functools import cache
from math import isqrt
from operator import mul

from ..conventions import Picture, clip, log2, rdiv, s32, sat16, sign
from .node import Flag, Node, Place
from .state import Block, Kind

_MOST_FREQUENCIES = 32
_DIAGONAL_CLASS = (0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 9)

_Basis = Callable[[int, int, int], int]


def read_residual(node: Node, block: Block) -> Picture | None:
    """The residual, if the block has one."""
    state, model = node.state, node.state.model
    after = 0 if block.kind == Kind.DIRECTIONAL else 3 if block.kind == Kind.MOVED else 1 + block.divided
    z, step = node.z, state.step
    lift = (3 * step) >> 5 if state.tools.smooth else 0
    small = node.w <= 32 and node.h <= 32
    if not node.flag(Flag.RESIDUAL + after):
        return None
    if state.tools.tskip and small and state.bit(model.skipped[after]):
        return [[_scaled(K, step, lift, 0) for K in row] for row in _read_coefficients(node, 1, z)]
    basis = _sine if state.tools.dst and small and _read_sine(node, block, after) else _cosine
    return _transform(_read_coefficients(node, 0, z), node.w, node.h, step, lift, basis)


def _read_sine(node: Node, block: Block, after: int) -> bool:
    state, model = node.state, node.state.model
    weights = [model.sine[after, node.z]]
    if state.tools.smooth:
        angular = block.kind == Kind.DIRECTIONAL and block.direction > 1
        weights.append(model.sine_bent[block.bent, 4 if angular else after])
    return state.bit(*weights)


def _read_last(node: Node, k: int, z: int, cw: int, ch: int) -> Place:
    model, coder = node.state.model, node.state.coder

    def read_axis(s: int, b: list[int]) -> int:
        a = model.last.row(k, s - 2 + (z == 4 and s == 5))
        n = 0
        while n < s and coder.adapt(40, (a, n), (b, n)):
            n += 1
        return (1 << (n - 1)) + coder.raw(n - 1) if n else 0

    lx = read_axis(log2(cw), model.last_other.row(0, z))
    return lx, read_axis(log2(ch), model.last_other.row(1, log2(2 * lx)))


@cache
def _order(cw: int, ch: int) -> list[Place]:
    return sorted(((x, y) for x in range(cw) for y in range(ch)), key=lambda place: (sum(place), place[1]))


def _read_coefficients(node: Node, k: int, z: int) -> Picture:
    model, coder = node.state.model, node.state.coder
    cw, ch = min(node.w, _MOST_FREQUENCIES), min(node.h, _MOST_FREQUENCIES)
    lx, ly = _read_last(node, k, z, cw, ch)
    order = _order(cw, ch)
    K = [[0] * cw for _ in range(ch)]
    A = [[0] * (cw + 2) for _ in range(ch + 2)]
    for x, y in order[order.index((lx, ly))::-1]:
        is_last = (x, y) == (lx, ly)
        near = A[y][x + 1] + A[y + 1][x]
        around = near + A[y][x + 2] + A[y + 1][x + 1] + A[y + 2][x]
        busy = min(around if around <= 3 else log2(around * around) // 2 + 2, 6)
        from_last = 5 if is_last else min(log2(2 * (lx + ly - x - y)), 4)
        a = model.level_near.row(k, 4 * busy + min(near, 3))
        b = model.level_place.row(k, z, _DIAGONAL_CLASS[min(x + y, 16)])
        c = model.level_last.row(k, 4 * from_last + (x == 0) + 2 * (y == 0))
        v = int(is_last)
        while v < 3 and coder.adapt(20, (a, v), (b, v), (c, v)):
            v += 1
        if v == 3:
            v = min(3 + coder.number(model.rest.row(min(log2(around), 7))), 32767)
        K[y][x] = coder.with_sign(v)
        A[y][x] = min(v, 255)
    return K


def _scaled(K: int, step: int, lift: int, e: int) -> int:
    return sign(K) * min(((((abs(K) * step + lift) << (e + 12)) >> 19) + 1) >> 1, 32767)


def _transform(K: Picture, w: int, h: int, step: int, lift: int, basis: _Basis) -> Picture:
    energy = min(sum(v * v for row in K for v in row), 1 << 30)
    e = clip(14 - log2(energy * ((step >> 8) + 1) ** 2) // 2, -12, 10)
    scaled = [[_scaled(v, step, lift, e) for v in row] for row in K]
    columns = [[sat16(s32((1 << 13) + sum(map(mul, row, at_x))) >> 14) for row in scaled] for at_x in _matrix(basis, w)]
    return [[sat16(s32((1 << (13 + e)) + sum(map(mul, G, at_y))) >> (14 + e)) for G in columns]
            for at_y in _matrix(basis, h)]


@cache
def _matrix(basis: _Basis, n: int) -> Picture:
    """For each sample, the basis at each frequency that can have a coefficient."""
    return [[basis(n, f, i) for f in range(min(n, _MOST_FREQUENCIES))] for i in range(n)]


def _cosine(n: int, f: int, i: int) -> int:
    return rdiv(isqrt(((2 if f > 0 else 1) << 32) // n) * _sin(f * (2 * i + 1) + n, 2 * n), 1 << 32)


def _sine(n: int, f: int, i: int) -> int:
    return rdiv(isqrt((4 << 32) // (2 * n + 1)) * _sin((2 * f + 1) * (i + 1), 2 * n + 1), 1 << 32)


def _sin(a: int, b: int) -> int:
    """sin(pi * a / b), times 2^30."""
    term = t = 3373259426 * min(a % b, b - a % b) // b
    total, j = 0, 1
    while term != 0:
        total += term if j & 1 else -term
        term = (((term * t) >> 30) * t // (2 * j * (2 * j + 1))) >> 30
        j += 1
    return -total if (a // b) & 1 else total
