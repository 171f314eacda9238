/*
 * depthintra tracing: the decisions of a mask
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

#include "trace.h"

#define CHANGE_RATE 24
#define NET_SHIFT   8   ///< from an error to the step of DILineDSP.net_learn

#define BITS(row, from, count) ((row) >> (DI_TRACE_REACH + (from)) & ((1 << (count)) - 1))

#define MASK_BITS 34
#define WINDOW    21    ///< 5x5 samples without the corners

void ff_di_trace_model_init(DITraceModel *m)
{
    ff_di_logit_load((DIWeight *)m->masks, ff_di_trace_priors, DI_TRACE_WEIGHTS);
    for (int kind = 0; kind < DI_TRACE_KINDS; kind++)
        for (int i = 0; i < DI_NET_UNITS; i++)
            m->output[kind][i] = ff_di_trace_nets[kind].output[i] * (1 << DI_NET_OUTPUT_SHIFT);
}

static int left_bit(const DITraceSpot *p)
{
    return BITS(p->left, -1, 1);
}

/** The two sides of a shape are alike, so its bits are taken relative to the left one. Holes are taken as they are. */
static unsigned flip_of(const DITraceSpot *p)
{
    return p->kind == DI_TRACE_SHAPES && left_bit(p) ? ~0U : 0;
}

/** All that the network sees besides the colour: MASK_BITS, WINDOW and DI_TRACE_FACTS bits. */
static av_always_inline uint64_t gather_bits(const DITraceSpot *p)
{
    const unsigned flip = flip_of(p);
    const uint64_t mask = BITS(p->left ^ flip, -4, 4) | BITS(p->up[0] ^ flip, -4, 9) << 4 | BITS(p->up[1] ^ flip, -4, 9) << 13 |
                          BITS(p->up[2] ^ flip, -3, 7) << 22 | (uint64_t)BITS(p->up[3] ^ flip, -2, 5) << 29;
    const uint64_t marks = BITS(p->marks[0], -1, 3) | BITS(p->marks[1], -2, 5) << 3 | BITS(p->marks[2], -2, 5) << 8 |
                           BITS(p->marks[3], -2, 5) << 13 | BITS(p->marks[4], -1, 3) << 18;

    return mask | marks << MASK_BITS | (uint64_t)p->facts << (MASK_BITS + WINDOW);
}

/** Where each sample of the window lies between the mean colours of the two sides, then how far apart those are. */
static int16_t *put_sides(int16_t *in, const DITraceColour *t, const DITraceSpot *p)
{
    static const int scales[3] = { 1, 2, 2 };
    const ptrdiff_t at = p->y * t->stride + p->x;
    const uint8_t *const planes[3] = { t->planes[DI_TRACE_Y] + at, t->planes[DI_TRACE_U] + at, t->planes[DI_TRACE_V] + at };
    const unsigned flip = flip_of(p);
    uint64_t sums[2] = { 0 };   // Y, U, V and the count, in 16 bits each
    int axis[3], middle = 0, distance = 0, square = 0, gain;

    for (int dy = 0; dy <= 3; dy++) {
        const unsigned row = (dy ? p->up[dy - 1] : p->left) ^ flip;
        const int reach = dy == 3 ? 2 : 3;

        for (int dx = -reach; dx <= (dy ? reach : -1); dx++) {
            const ptrdiff_t i = dx - dy * t->stride;
            const uint64_t sample = planes[0][i] | planes[1][i] << 16 | (uint64_t)planes[2][i] << 32 | UINT64_C(1) << 48;

            sums[0] += sample;
            sums[1] += sample & -(uint64_t)BITS(row, dx, 1);
        }
    }
    sums[0] -= sums[1];
    if (!sums[0] || !sums[1])
        return (int16_t *)memset(in, 0, (WINDOW + 1) * sizeof(*in)) + WINDOW + 1;

    for (int i = 0; i < 3; i++) {
        const int means[2] = { 4U * (uint16_t)(sums[0] >> 16 * i) / (unsigned)(sums[0] >> 48),
                               4U * (uint16_t)(sums[1] >> 16 * i) / (unsigned)(sums[1] >> 48) };
        const int step = (means[1] - means[0]) * scales[i];

        axis[i]   = 8 * step * scales[i];
        middle   += (means[0] + means[1]) * step * scales[i];
        square   += step * step;
        distance += FFABS(step);
    }
    gain = (1 << 29) / (square + 512);
    for (int dy = -2; dy <= 2; dy++) {
        for (int reach = FFABS(dy) == 2 ? 1 : 2, dx = -reach; dx <= reach; dx++) {
            const ptrdiff_t i = dx + dy * t->stride;
            const int64_t along = planes[0][i] * axis[0] + planes[1][i] * axis[1] + planes[2][i] * axis[2] - middle;

            *in++ = av_clip_intp2(along * gain >> 21, 9);
        }
    }
    *in++ = 2 * di_trace_contrast(distance >> 2);
    return in;
}

#define GRADIENTS 13

static int16_t *put_gradients(int16_t *in, const DITraceColour *t, const DITraceSpot *p)
{
    static const int8_t places[GRADIENTS][2] = {
        { 0, -2 }, { -1, -1 }, { 0, -1 }, { 1, -1 }, { -2, 0 }, { -1, 0 }, { 0, 0 },
        { 1, 0 }, { 2, 0 }, { -1, 1 }, { 0, 1 }, { 1, 1 }, { 0, 2 },
    };

    for (int i = 0; i < GRADIENTS; i++) {
        const ptrdiff_t at = (p->y + places[i][1]) * t->stride + p->x + places[i][0];

        *in++ = t->gradients ? 2 * t->planes[DI_TRACE_ACROSS][at] - 128 : 0;
        *in++ = t->gradients ? 2 * t->planes[DI_TRACE_DOWN][at]   - 128 : 0;
    }
    return in;
}

/** @return the log-odds of a 1, after flip_of(), without the near weight */
static DIWeight run_network(int16_t *units, DITracer *t, const DITraceSpot *p, uint64_t bits)
{
#define PAIR(a, b) { 0, 0, a, b }, { DI_NET_ONE, 0, a, b }, { 0, DI_NET_ONE, a, b }, { DI_NET_ONE, DI_NET_ONE, a, b }
    static const int16_t nibbles[16][4] = { PAIR(0, 0), PAIR(DI_NET_ONE, 0), PAIR(0, DI_NET_ONE), PAIR(DI_NET_ONE, DI_NET_ONE) };
    const DITraceNet *net = ff_di_trace_nets + p->kind;
    int16_t inputs[DI_TRACE_INPUTS], hidden[DI_NET_UNITS], *in = inputs;

    /* Four bits at a time. The last bit is always set, as the bias. */
    for (bits |= UINT64_C(1) << 63; in < inputs + 64; in += 4, bits >>= 4)
        memcpy(in, nibbles[bits & 15], sizeof(*nibbles));
    put_gradients(put_sides(in, &t->colour, p), &t->colour, p);
    t->dsp.net_layer(hidden, inputs, net->first, DI_TRACE_INPUTS);
    t->dsp.net_layer(units, hidden, net->second, DI_NET_UNITS);
    return t->dsp.net_dot(units, t->model->output[p->kind]) >> DI_NET_DOT_SHIFT;
}

static DIWeight *near_weight(const DITracer *t, const DITraceSpot *p)
{
    const unsigned flip = flip_of(p);

    return t->model->masks[p->kind].near +
           (BITS(p->left ^ flip, -2, 2) | BITS(p->up[0] ^ flip, -2, 5) << 2 | BITS(p->up[1] ^ flip, -1, 3) << 7 |
            BITS(p->up[2] ^ flip, 0, 1) << 10);
}

DIWeight ff_di_trace_odds(DITracer *t, const DITraceSpot *p)
{
    const uint64_t bits  = gather_bits(p);
    const uint32_t place = 1U << 31 | p->y << 15 | p->x;
    DITraceMemo *memo = t->memos + ((bits + place) * UINT64_C(0x9E3779B97F4A7C15) >> (64 - DI_TRACE_MEMO_BITS));
    int16_t units[DI_NET_UNITS];

    if (memo->bits != bits || memo->place != place)
        *memo = (DITraceMemo){ bits, place, run_network(units, t, p, bits) + *near_weight(t, p) };
    return memo->odds;
}

int ff_di_trace_change(DIArith *c, DIPass pass, DITracer *t, const DITraceSpot *p, int change)
{
    const int invert = p->kind == DI_TRACE_HOLES && left_bit(p);
    DIWeight *near = near_weight(t, p);
    int16_t units[DI_NET_UNITS];
    int error;

    change = invert ^ di_logit_code(c, pass, run_network(units, t, p, gather_bits(p)) + *near, change ^ invert, &error);
    *near += di_logit_step(error, CHANGE_RATE);
    t->dsp.net_learn(t->model->output[p->kind], units, (error + (1 << NET_SHIFT >> 1)) >> NET_SHIFT);
    return change;
}

int ff_di_trace_run(DIArith *c, DIPass pass, DITracer *t, const DIRun *run, int kind, int same)
{
    const DITraceColour *colour = &t->colour;

    return ff_di_code_run(c, pass, &t->model->masks[kind].runs, run,
                          colour->gradients ? colour->planes[DI_TRACE_HAZARD] + run->y * colour->stride + run->x : NULL, same);
}
