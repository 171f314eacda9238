/*
 * depthintra adaptive methods: prediction and contexts of a sample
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

#ifndef AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_CONTEXT_H
#define AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_CONTEXT_H

/**
 * @file
 * Levels may use all 32 bits, so their differences wrap around.
 * W, N, NE and so on name the neighbours by the compass.
 */

#include <stdint.h>

#include "libavutil/common.h"

#include "libavcodec/depthintra/line/common/classes.h"
#include "rows.h"

#define DI_ERROR_MAX (1 << 26)

/** What the code is specialized for. All of it is constant in the fast cases. */
typedef struct DILineKind {
    DIPass pass;
    int    smooth;
    int    network;
    int    aided;
} DILineKind;

/** Where the coder is within a row. */
typedef struct DILinePlace {
    const DILineSpan *span;
    int      x;
    unsigned left_holes;    ///< a bit for each sample to the left, the nearest lowest
    int      broken;        ///< the level is known to differ from the one on the left
} DILinePlace;

typedef struct DILineSample {
    uint32_t  prediction;
    int       fraction;     ///< the exact prediction is prediction + fraction / 16; -8..7
    uint32_t  guesses[DI_GUESSES];
    int       expected;     ///< di_log() of the likely size of the error
    int       local;        ///< the same from the nearest samples only
    DIWeight *rows[5];      ///< of DI_SHAPE_BINS weights
} DILineSample;

static av_always_inline int32_t di_diff(uint32_t a, uint32_t b)
{
    return a - b;
}

static av_always_inline uint32_t di_distance(uint32_t a, uint32_t b)
{
    return FFABSU(di_diff(a, b));
}

static av_always_inline uint32_t di_size(uint32_t a, uint32_t b)
{
    return FFMIN(di_distance(a, b), DI_ERROR_MAX);
}

static av_always_inline uint32_t di_median(uint32_t w, uint32_t n, uint32_t nw)
{
    const int32_t up = di_diff(n, w), down = up >> 31;
    return w + di_clamp(di_diff(n, nw), up & down, up & ~down);
}

/** Holes at W (lowest), N and NW. */
static av_always_inline unsigned di_near_holes(const DILinePlace *at)
{
    return (at->left_holes & 1) | (at->span->near[at->x % (unsigned)DI_SPAN] & 3) << 1;
}

/** Eight times the mean of one kind of error size around a sample. */
static av_always_inline uint32_t di_sizes_around(const DILineRows *r, int which, int x)
{
    return r->size_sums[which][x] + 2 * r->sizes[which][x - 1] + r->sizes[which][x - 2];
}

/** Blend all predictors, each by how well it did on the neighbours. In units of 1/16 from W. */
static av_always_inline int64_t di_blend(const DILineRows *r, int x, DILineSample *s, int linear)
{
    static const uint8_t trust[16] = { 255, 152, 90, 54, 32, 19, 11, 7, 4, 2, 1, 1, 0, 0, 0, 0 };
    const uint32_t *v = r->values + x, *top = v - r->stride;
    int logs[DI_GUESSES], best = INT_MAX, total;
    int64_t sum;

    s->guesses[2] = v[-1] + top[0] - top[-1];
    s->guesses[3] = v[-1] + top[1] - top[0];
    s->guesses[4] = 2 * top[0] - top[-r->stride];
    s->guesses[5] = 2 * v[-1] - v[-2];
    for (int i = 0; i < DI_GUESSES; i++) {
        logs[i] = di_log(di_sizes_around(r, i + 1, x) + 3) + !!i;
        best    = FFMIN(best, logs[i]);
    }
    total = trust[FFMIN(logs[0] - best, 15)];
    sum   = (int64_t)total * linear;
    for (int i = 1; i < DI_GUESSES; i++) {
        const int weight = trust[FFMIN(logs[i] - best, 15)];

        total += weight;
        sum   += (int64_t)(16 * weight) * di_diff(s->guesses[i], v[-1]);
    }
    return sum / total;
}

static av_always_inline int di_running_octave(const DILineRows *r, int x)
{
    return (r->octaves[x >> 1] + r->octaves[(x >> 1) + 1]) >> 2;
}

static av_always_inline void di_smooth_contexts(DILineRows *r, DILineKind kind, const DILinePlace *at,
                                                DILineSample *s)
{
    const int x = at->x;
    const uint32_t *v = r->values + x, w = v[-1], n = v[-r->stride];
    const int linear = (int32_t)(r->linear[x] + r->left_coef[0] * w + r->left_coef[1] * v[-2] +
                                 r->left_coef[2] * v[-3]) >> (DI_LINE_COEF_BITS - 4);
    int64_t chosen;

    s->guesses[0] = w + ((linear + 8) >> 4);
    s->guesses[1] = di_median(w, n, v[-r->stride - 1]);
    if (kind.network)
        chosen = di_blend(r, x, s, linear);
    else if (di_sizes_around(r, 1, x) < di_sizes_around(r, 2, x) * 3 / 2 + 4)
        chosen = linear;
    else
        chosen = 16 * (int64_t)di_diff(s->guesses[1], w);
    s->prediction = w + ((chosen + 8) >> 4);
    s->fraction   = ((chosen + 8) & 15) - 8;
    s->local      = di_log(di_sizes_around(r, 0, x) + 7) - 12;
    s->expected   = (s->local + di_running_octave(r, x)) >> 1;

    s->rows[0] = r->model.shape[FFMIN(s->expected, 20) * 16 + s->fraction + 8];
    s->rows[1] = r->model.trend[FFMIN(s->local >> 1, 8) * 25 + di_sign5(di_diff(w, s->prediction)) * 5 +
                                di_sign5(di_diff(n, s->prediction))];
    s->rows[2] = r->model.state[at->broken ? 8 : di_near_holes(at)][FFMIN(s->local, 39)];
}

static av_always_inline void di_repeat_contexts(DILineRows *r, const DILinePlace *at, DILineSample *s)
{
    static const uint8_t signs[7] = { 0, 0, 0, 1, 2, 2, 2 };
    const unsigned i = at->x % (unsigned)DI_SPAN;
    const uint32_t *v = r->values + at->x, w = v[-1], nw = v[-r->stride - 1];
    const unsigned rise = di_sign7(di_diff(w, nw));

    s->prediction = di_median(w, v[-r->stride], nw);
    s->rows[0] = r->model.shape[at->span->shape[i] * 7 + rise];
    s->rows[1] = r->model.trend[at->span->trend[i] * 9 + signs[rise] * 3 + di_sign3(di_diff(w, v[-2]))];
    s->rows[2] = r->model.state[at->broken ? 8 : di_near_holes(at)][at->span->state[i]];
}

/** The sizes that a sample of a slice that is not smooth seldom needs. */
static av_always_inline void di_repeat_sizes(const DILineRows *r, int x, DILineSample *s)
{
    const uint32_t *top = r->values + x - r->stride;

    s->fraction = 0;
    s->expected = di_running_octave(r, x);
    s->local    = di_log(di_size(r->values[x - 1], top[-1]) + di_size(top[0], top[-1]) +
                         di_size(top[1], top[0]));
}

static av_always_inline void di_aid_contexts(DILineRows *r, DILineKind kind, int x, DILineSample *s)
{
    const uint32_t w = r->values[x - 1], n = r->values[x - r->stride];
    int previous = 375, colour = 0;

    if (r->previous && r->previous_levels[x]) {
        const uint32_t *p = r->previous + x, *top = p - r->stride;
        const int shift = kind.smooth ? FFMAX(s->expected / 4 - 1, 0) : 0;

        previous = ((p[-1] == w) + (top[0] == n)) * 125 +
                   di_sign5(di_diff(p[0], s->prediction) >> shift) * 25 +
                   di_sign5(di_diff(w + p[0] - p[-1],  s->prediction) >> shift) * 5 +
                   di_sign5(di_diff(n + p[0] - top[0], s->prediction) >> shift);
    }
    if (r->luma) {
        colour = di_luma_context(r->luma + x, r->luma_linesize) * 3 + (w == n ? 0 : s->prediction == w ? 1 : 2);
    } else {
        const uint32_t *p = r->previous_levels + x;
        colour = di_steps_context(p[0], p[-1], p[-r->stride], p[1], p[r->stride], p[1 - r->stride]) * 3 +
                 di_sign3(di_diff(n, w));
    }
    s->rows[3] = r->model.previous[previous];
    s->rows[4] = r->model.colour[colour];
}

/** A difference as a network input, on a logarithmic scale. */
static av_always_inline int di_signed_log(uint32_t a, uint32_t b)
{
    const int log = 8 * di_log(FFMIN(di_distance(a, b), 1 << 20));
    return di_diff(a, b) < 0 ? -log : log;
}

/** The kernels load two at a time, and would wait for two narrow stores. */
static av_always_inline void di_set_extras(DINetSample *in, int i, uint16_t first, uint16_t second)
{
    AV_WN32A(in->extras + i, HAVE_BIGENDIAN ? (uint32_t)first << 16 | second : (uint32_t)second << 16 | first);
}

static av_always_inline void di_network_contexts(DILineRows *r, DILineKind kind, const DILinePlace *at,
                                                 const DILineSample *s)
{
    /* Differences are scaled so that the expected error reads about 0.4. */
    static const uint8_t gains[16]  = { 128, 108, 91, 76, 64, 54, 45, 38, 32, 27, 23, 19, 16, 13, 11, 10 };
    static const uint8_t limits[16] = { 4, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 27, 32, 39, 47, DI_NET_LIMIT };
    const int shift = FFMAX(s->expected / 4 - 3, 0), step = s->expected - 4 * shift;
    const uint32_t *v = r->values + at->x, *top = v - r->stride, p = s->prediction;
    DINetSample in;

    in.scale[0] = p;
    in.scale[1] = shift;
    in.scale[2] = gains[step];
    in.scale[3] = limits[step];
    di_set_extras(&in, 0, DI_NET_ONE, 32 * FFMIN(s->expected, 12));
    di_set_extras(&in, 2, 64 * (s->expected & 3), 32 * di_clamp(s->local - s->expected, -16, 16));
    di_set_extras(&in, 4, 32 * s->fraction >> FFMIN(s->expected / 4, 8), 2 * DI_NET_ONE * at->broken);
    di_set_extras(&in, 6, di_signed_log(v[-1], p), di_signed_log(top[0], p));
    di_set_extras(&in, 8, di_signed_log(top[1], p), 16 * FFMIN(s->expected, 40));
    if (kind.smooth) {
#define SCALED(i) (di_clamp(di_diff(s->guesses[i], p) >> shift, -limits[step], limits[step]) * gains[step])
        di_set_extras(&in, 10, SCALED(0), SCALED(1));
        di_set_extras(&in, 12, SCALED(2), SCALED(3));
        di_set_extras(&in, 14, SCALED(4), SCALED(5));
#undef SCALED
    } else {
        di_set_extras(&in, 10, DI_NET_ONE * (v[-1] == top[-1]), DI_NET_ONE * (top[0] == top[-1]));
        di_set_extras(&in, 12, DI_NET_ONE * (top[0] == top[1]), DI_NET_ONE * (v[-1] == v[-2]));
        di_set_extras(&in, 14, DI_NET_ONE * (top[0] == top[-r->stride]), DI_NET_ONE * (top[-r->stride] == top[-r->stride - 1]));
    }
    di_net_run(&r->net, r->dsp, v, r->errors + at->x, r->stride, &in);
}

static av_always_inline void di_sample_contexts(DILineRows *r, DILineKind kind, const DILinePlace *at,
                                                DILineSample *s)
{
    if (kind.smooth)
        di_smooth_contexts(r, kind, at, s);
    else
        di_repeat_contexts(r, at, s);
    if (kind.aided)
        di_aid_contexts(r, kind, at->x, s);
    if (kind.network && !kind.smooth)
        di_repeat_sizes(r, at->x, s);
    if (kind.network)
        di_network_contexts(r, kind, at, s);
}

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_CONTEXT_H */
