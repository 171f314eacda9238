/*
 * depthintra adaptive methods: syntax of a sample
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with FFmpeg; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#ifndef AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_SYNTAX_H
#define AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_SYNTAX_H

#include "context.h"

/**
 * Code a bit under 1, 2, 3 or 5 weights, and under a network output unless that is negative.
 * @param choice the caller branches on the bit
 */
static av_always_inline int di_line_bit(DIArith *c, DILineRows *r, DILineKind kind, int output,
                                        DIWeight *const *w, int n, int choice, int bit)
{
    const int network = kind.network && output >= 0;
    DIWeight sum = *w[0] + (n > 1 ? *w[1] : 0) + (n > 2 ? *w[2] : 0) + (n > 3 ? *w[3] + *w[4] : 0);
    int p, error, step;

    if (network)
        sum += r->dsp->net_dot(r->net.units, r->net.output[output]) >> DI_NET_DOT_SHIFT;
    p     = ff_di_logit_prob[di_logit_index(sum)];
    bit   = choice ? di_arith_choice(c, kind.pass, p, bit) : di_arith_bit(c, kind.pass, p, bit);
    error = (bit << 16) - p;
    step  = di_logit_step(error, kind.network && !network ? 6 * r->rate : r->rate);
    *w[0] += step;
    if (n > 1) *w[1] += step;
    if (n > 2) *w[2] += step;
    if (n > 3) *w[3] += step;
    if (n > 3) *w[4] += step;
    if (network) {
        /* Small steps would be lost to rounding. Larger ones, taken as often as is fair, are not. */
        r->dither = (r->dither + 81007) & 0x1FFFF;
        if ((step = (error * r->net_rate + r->dither) >> 17))
            r->dsp->net_learn(r->net.output[output], r->net.units, 32 * step);
    }
    return bit;
}

/** @param across the row of DILineModel.across once the sample is known to lie there, else NULL */
static av_always_inline int di_shape_bit(DIArith *c, DILineRows *r, DILineKind kind,
                                         const DILineSample *s, DIWeight *across, int bin,
                                         int choice, int bit)
{
    DIWeight *const w[5] = {
        s->rows[0] + bin, s->rows[1] + bin, s->rows[2] + bin,
        kind.aided ? s->rows[3] + bin : NULL, kind.aided ? s->rows[4] + bin : NULL,
    };

    if (across)
        return di_line_bit(c, r, kind, DI_NET_ACROSS + bin, (DIWeight *[5]){ across + bin }, 1, choice, bit);
    return di_line_bit(c, r, kind, DI_NET_SHAPE + bin, w, kind.aided ? 5 : 3, choice, bit);
}

/** @param late it comes after the sample missed its prediction */
static av_always_inline int di_hole_bit(DIArith *c, DILineRows *r, DILineKind kind,
                                        const DILinePlace *at, int late, int bit)
{
    const unsigned i = at->x % (unsigned)DI_SPAN, left = at->left_holes, near = di_near_holes(at) & 3;
    const uint32_t *v = r->values + at->x;
    DILineModel *m = &r->model;
    DIWeight *w[5] = {
        &m->hole_near[at->span->near[i]][left & 3],
        &m->hole_far[at->broken ? 127 : at->span->far[i]][(left & 1) | (left >> 1 & 6)],
        &m->hole_slope[at->span->shape[i]][2 * di_sign7(di_diff(v[-1], v[-r->stride])) + (left & 1)],
        m->hole_previous, m->hole_colour,
    };

    if (kind.aided && r->previous) {
        const uint32_t *p = r->previous_levels + at->x, *top = p - r->stride;

        w[3] += near | !p[0] << 2 | !p[-1] << 3 | !top[0] << 4 | !p[1] << 5 | !p[r->stride] << 6 |
                !top[1] << 7 | (at->span->near[i] & 4) << 6;
    }
    if (kind.aided && r->luma)
        w[4] += 4 * di_luma_context(r->luma + at->x, r->luma_linesize) + near;
    return di_line_bit(c, r, kind, DI_NET_HOLE + late, w, kind.aided ? 5 : 3, 1, bit);
}

/** Code a signed error that is not 0: its sign, its octave from the expected one, and the rest. */
static av_always_inline uint32_t di_code_error(DIArith *c, DILineRows *r, DILineKind kind,
                                               const DILinePlace *at, const DILineSample *s,
                                               DIWeight *across, uint32_t error)
{
    const uint32_t size = FFABSU((int32_t)error);
    const int wanted   = av_log2(size), pivot = FFMAX(s->expected - 3, 0) >> 2;
    const int negative = di_shape_bit(c, r, kind, s, across, DI_BIN_SIGN, 0, error >> 31);
    const int beyond   = di_shape_bit(c, r, kind, s, across, DI_BIN_PIVOT + negative, 1, wanted > pivot);
    DIWeight *by_size, *by_spread;
    uint32_t coded = 1;
    int octave = pivot + beyond, rest, side;

    if (!octave)
        return 1 - 2 * negative;
    by_size   = r->model.size[!!across][s->expected < DI_SIZE_LEVELS ? s->expected :
                                        DI_SIZE_LEVELS - 4 + (s->expected & 3)];
    by_spread = r->model.spread[!!across][di_clamp(((s->local - s->expected) >> (2 - kind.smooth)) + 3, 0, 8) * 4 +
                                          (di_near_holes(at) & 3)];

#define SIZE_BIT(bin, choice, bit)                                              \
    di_line_bit(c, r, kind, across ? -1 : DI_NET_SIZE + (bin),                  \
                (DIWeight *[5]){ by_size + (bin), by_spread + (bin) }, 2, choice, bit)

    if (beyond)
        while (octave < 31 && SIZE_BIT(DI_BIN_UP + FFMIN(octave - pivot - 1, 5), 1, wanted > octave))
            octave++;
    else
        while (octave > 0 && SIZE_BIT(DI_BIN_DOWN + FFMIN(pivot - octave, 3), 1, wanted < octave))
            octave--;
    side = di_clamp(octave - pivot, 0, 2);
    rest = octave;
    if (rest) {
        rest--;
        coded = 2 + SIZE_BIT(DI_BIN_HIGH + side, 0, size >> rest & 1);
    }
    if (rest) {
        rest--;
        coded = 2 * coded + SIZE_BIT(DI_BIN_SECOND + side, 0, size >> rest & 1);
        coded = coded << rest | di_arith_raw(c, kind.pass, rest, size);
    }
#undef SIZE_BIT
    return (coded ^ -negative) + negative;
}

/**
 * Code a valid level that differs from its prediction.
 * @param error receives the size of the error that was spelled out, if one was
 */
static av_always_inline uint32_t di_code_miss(DIArith *c, DILineRows *r, DILineKind kind,
                                              const DILinePlace *at, DILineSample *s, uint32_t level,
                                              uint32_t *error)
{
    const uint32_t *v = r->values + at->x, w = v[-1], n = v[-r->stride], ne = v[-r->stride + 1];
    const uint32_t p = s->prediction;
    const uint32_t to_w = di_distance(w, p), to_n = di_distance(n, p), to_ne = di_distance(ne, p);
    const uint32_t reach = FFMAX3(to_w, to_n, to_ne);
    uint32_t base = p;

    if (!kind.smooth && reach > 1) {
        if (to_w > 1 && di_shape_bit(c, r, kind, s, NULL, DI_BIN_REPEAT, 1, level == w))
            return w;
        if (to_n > 1 && n != w && di_shape_bit(c, r, kind, s, NULL, DI_BIN_REPEAT + 1, 1, level == n))
            return n;
        if (to_ne > 1 && ne != w && ne != n &&
            di_shape_bit(c, r, kind, s, NULL, DI_BIN_REPEAT + 2, 1, level == ne))
            return ne;
    }
    if (!kind.smooth && !kind.network)
        di_repeat_sizes(r, at->x, s);
    if (reach >> (s->expected / 4) >= (kind.smooth ? 12 : 6)) {
        const uint32_t other = reach == to_w ? w : reach == to_n ? n : ne;

        if (di_shape_bit(c, r, kind, s, NULL, DI_BIN_ACROSS, 1,
                         di_distance(level, other) < di_distance(level, p) / 2))
            base = other;
    }
    if (base == p) {
        level = p + di_code_error(c, r, kind, at, s, NULL, level - p);
    } else {
        DIWeight *across = r->model.across[2 * FFMIN(s->expected / 4, 3) + (di_diff(base, p) < 0)];

        if (kind.smooth && di_shape_bit(c, r, kind, s, across, DI_BIN_EXACT, 1, level == base))
            return base;
        level = base + di_code_error(c, r, kind, at, s, across, level - base);
    }
    *error = di_size(level, base);
    return level;
}

/** Note what the samples after a valid one need to know of it. */
static av_always_inline void di_store_sample(DILineRows *r, DILineKind kind, const DILineSample *s,
                                             int x, uint32_t level, uint32_t error)
{
    r->values[x] = level;
    if (kind.network)
        r->errors[x] = FFMAX(di_diff(level, s->prediction), -INT32_MAX);
    if (kind.smooth) {
        r->sizes[0][x] = error;
        for (int i = 0; i < (kind.network ? DI_GUESSES : 2); i++)
            r->sizes[i + 1][x] = di_size(level, s->guesses[i]);
    }
    /* Where samples tend to repeat, only the size of a miss is of interest. */
    if (kind.smooth || error) {
        uint8_t *o = r->octaves + (x >> 1);
        const int near = o[-1] + o[0] + o[0] + o[1], now = 2 * di_log(error);

        o[0] = kind.smooth ? (7 * near + 4 * now + 16) >> 5 : (3 * near + 4 * now - 24) >> 4;
    }
}

/** The same for a hole. */
static av_always_inline void di_store_hole(DILineRows *r, DILineKind kind, const DILinePlace *at)
{
    /* Within holes, values spread from the side where they were seen last. */
    const int x = at->x;
    const ptrdiff_t from = x - ((di_near_holes(at) & 3) == 1 ? r->stride : 1);

    r->values[x] = r->values[from];
    if (kind.network)
        r->errors[x] = DI_ERROR_HOLE;
    if (kind.smooth)
        for (int i = 0; i <= (kind.network ? DI_GUESSES : 2); i++)
            r->sizes[i][x] = r->sizes[i][from];
}

/** @param holes_near whether any of the ten nearest samples is a hole @return the level */
static av_always_inline uint32_t di_code_sample(DIArith *c, DILineRows *r, DILineKind kind,
                                                const DILinePlace *at, int holes_near, uint32_t level)
{
    DILineSample s;
    uint32_t error = 0;

    /* Far from holes the common case comes first, and takes one decision. */
    if (kind.network)
        di_sample_contexts(r, kind, at, &s);
    if (holes_near && di_hole_bit(c, r, kind, at, 0, !level)) {
        di_store_hole(r, kind, at);
        return 0;
    }
    if (!kind.network)
        di_sample_contexts(r, kind, at, &s);
    if (di_shape_bit(c, r, kind, &s, NULL, DI_BIN_EXACT, 1, level == s.prediction)) {
        level = s.prediction;
    } else if (!holes_near && r->params.has_holes && di_hole_bit(c, r, kind, at, 1, !level)) {
        di_store_hole(r, kind, at);
        return 0;
    } else {
        level = di_code_miss(c, r, kind, at, &s, level, &error);
    }
    di_store_sample(r, kind, &s, at->x, level, error);
    return level;
}

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_SYNTAX_H */
