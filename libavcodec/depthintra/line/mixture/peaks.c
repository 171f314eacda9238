/*
 * depthintra mixture method: a level under a sum of logistic peaks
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

#include "libavutil/thread.h"

#include "layers.h"
#include "peaks.h"

#define MASS_BITS   30      ///< a peak's whole mass is 2^this
#define WIDTH_BITS  24      ///< fraction bits of a distance in widths
#define TAIL_STEPS  32      ///< entries of tails to a width, over which a tail halves
#define TAIL_WIDTHS 31
#define LEAST_WIDTH (-4)    ///< log2, in levels
#define MOST_WIDTH  28
#define LIGHTEST    13      ///< a peak is left out if the heaviest weighs 2^this times as much
#define HALF        (1 << DI_FINE_BITS >> 1)
#define LN2         710     ///< of 1024

static uint32_t halvings[DI_OCTAVE];                    ///< 2^(MASS_BITS - i / DI_OCTAVE)
static uint32_t tails[TAIL_WIDTHS * TAIL_STEPS + 1];    ///< the mass beyond each distance

static av_cold void init_tables(void)
{
    halvings[0] = 1 << MASS_BITS;
    for (int i = 1; i < DI_OCTAVE; i++)
        halvings[i] = halvings[i - 1] * UINT64_C(4271771996) >> 32;     // 2^(-1/128)
    for (int i = 0; i < TAIL_WIDTHS * TAIL_STEPS; i++) {
        const uint64_t odds = halvings[i % TAIL_STEPS * (DI_OCTAVE / TAIL_STEPS)] >> i / TAIL_STEPS;
        tails[i] = (odds << MASS_BITS) / ((1 << MASS_BITS) + odds);
    }
}

av_cold void ff_di_peaks_init(void)
{
    static AVOnce once = AV_ONCE_INIT;
    ff_thread_once(&once, init_tables);
}

static void set_peaks(DIPeaks *m, const DIGuesser *g, const int16_t *outputs)
{
    const int to_log = DI_OUTPUT_BITS - 8, usual = di_fine_log(g->scale) - (DI_FINE_BITS + 1) * DI_OCTAVE;
    int best = 0;

    for (int k = 1; k < DI_PEAKS; k++)
        if (outputs[DI_OUT_WEIGHT + k] > outputs[DI_OUT_WEIGHT + best])
            best = k;
    m->count = m->weight = m->heaviest = 0;
    for (int k = 0; k < DI_PEAKS; k++) {
        const unsigned less  = (outputs[DI_OUT_WEIGHT + best] - outputs[DI_OUT_WEIGHT + k]) >> to_log;
        const unsigned width = av_clip(usual + (outputs[DI_OUT_WIDTH + k] >> to_log), LEAST_WIDTH * DI_OCTAVE,
                                       MOST_WIDTH * DI_OCTAVE) - LEAST_WIDTH * DI_OCTAVE;

        if (less >= LIGHTEST * DI_OCTAVE)
            continue;
        m->heaviest = k == best ? m->count : m->heaviest;
        m->peaks[m->count] = (DIPeak){
            .centre = g->guesses[k] - g->tilt,
            .offset = outputs[DI_OUT_OFFSET + k] * (INT64_C(2) << (WIDTH_BITS - DI_OUTPUT_BITS)),
            .weight = halvings[less % DI_OCTAVE] >> (MASS_BITS - 18 + less / DI_OCTAVE),
            .gain   = (int)(halvings[width % DI_OCTAVE] >> (MASS_BITS - 16)) << (WIDTH_BITS - 16),
            .shift  = width / DI_OCTAVE,
            .guess  = k,
            .held   = !width || width == (MOST_WIDTH - LEAST_WIDTH) * DI_OCTAVE,
        };
        m->weight += m->peaks[m->count++].weight;
    }
}

/** From the peak's guess to just above a level, in widths. */
static av_always_inline int64_t distance(const DIPeak *p, int64_t level)
{
    return (level * (1 << DI_FINE_BITS) + HALF - p->centre) * p->gain >> p->shift;
}

/** The mass of a peak up to so many widths above its middle. */
static av_always_inline int64_t mass_below(int64_t widths)
{
    const int fraction = WIDTH_BITS - av_log2(TAIL_STEPS);
    const int64_t far = FFMIN(FFABS(widths), ((int64_t)TAIL_WIDTHS << WIDTH_BITS) - 1);
    const uint32_t *t = tails + (far >> fraction);
    const int64_t tail = t[0] - ((t[0] - t[1]) * (far & ((1 << fraction) - 1)) >> fraction);

    return widths < 0 ? tail : (1 << MASS_BITS) - tail;
}

/** The levels that are still possible, and the masses below the first and up to the last. */
typedef struct Span {
    int64_t first, last;
    int64_t below, upto;
} Span;

/** Code whether the level is above another, and keep that part of the span. */
static int split(DIArith *c, DIPass pass, const DIPeaks *m, Span *s, int64_t at, uint32_t level)
{
    const int shift = FFMAX(di_floor_log2((s->upto - s->below) | 1) - 40, 0);
    int64_t mass = 0;
    int above;

    at = av_clip64(at, s->first, s->last - 1);
    for (const DIPeak *p = m->peaks; p < m->peaks + m->count; p++)
        mass += p->weight * mass_below(distance(p, at) - p->offset);
    above = di_arith_bit(c, pass, av_clip(((((s->upto - mass) >> shift) + 1) << 16) / (((s->upto - s->below) >> shift) + 2),
                                          1, 65535), level > at);
    *s = above ? (Span){ at + 1, s->last, mass, s->upto } : (Span){ s->first, at, s->below, mass };
    return above;
}

/** Step away from the heaviest peak, twice as far each time, until the level is passed; then halve. */
static Span search(DIArith *c, DIPass pass, const DIPeaks *m, uint32_t last, uint32_t level)
{
    const DIPeak *start = m->peaks + m->heaviest;
    Span s = { 1, last, 0, m->weight << MASS_BITS };
    const int up = split(c, pass, m, &s, (start->centre + HALF) >> DI_FINE_BITS, level);
    int64_t step = 1 << FFMAX(start->shift + LEAST_WIDTH + 1, 0);

    while (s.first < s.last && split(c, pass, m, &s, up ? s.first + step - 1 : s.last - step, level) == up)
        step *= 2;
    while (s.first < s.last)
        split(c, pass, m, &s, (s.first + s.last) / 2, level);
    return s;
}

/* The slopes of the logarithm of the level's mass. Those of a peak count by its share of that mass. */
void ff_di_peaks_deltas(int16_t *deltas, const DIPeaks *m)
{
    const int64_t one = 1 << MASS_BITS, reach = INT64_C(64) << WIDTH_BITS;
    int64_t masses[DI_PEAKS], ends[DI_PEAKS][2], widths[DI_PEAKS][2], total = 1;

    for (int i = 0; i < m->count; i++) {
        for (int end = 0; end < 2; end++) {
            widths[i][end] = distance(m->peaks + i, m->level - INT64_C(1) + end);
            ends[i][end]   = mass_below(widths[i][end] - m->peaks[i].offset);
        }
        total += masses[i] = m->peaks[i].weight * (ends[i][1] - ends[i][0] + 1) >> 2;
    }
    for (int i = 0; i < m->count; i++) {
        const DIPeak *p = m->peaks + i;
        const int64_t share = (masses[i] << DI_DELTA_BITS) / total, size = widths[i][1] - widths[i][0];
        int64_t tail, narrower;

        deltas[DI_OUT_WEIGHT + p->guess] = share - ((int64_t)p->weight << DI_DELTA_BITS) / m->weight;
        if (!share)
            continue;
        tail     = mass_below(-size);
        narrower = (av_clip64(widths[i][1], -reach, reach) * (one - ends[i][1]) -
                    av_clip64(widths[i][0], -reach, reach) * ends[i][0]) >> MASS_BITS;
        narrower = (narrower * LN2 >> 10) + (size >> 10 ? (size * LN2 >> 10) * tail / (one - 2 * tail) : 1 << WIDTH_BITS);
        deltas[DI_OUT_OFFSET + p->guess] = share * (ends[i][0] + ends[i][1] - one) / one;
        deltas[DI_OUT_WIDTH + p->guess]  = p->held ? 0 : av_clip_intp2(-narrower * share / (1 << WIDTH_BITS), 13);
    }
}

uint32_t ff_di_peaks_code(DIArith *c, DIPass pass, DIPeaks *m, const DIGuesser *g, const int16_t *outputs,
                          uint32_t last, uint32_t level)
{
    Span s;

    set_peaks(m, g, outputs);
    s           = search(c, pass, m, last, level);
    m->surprise = (1 << DI_DELTA_BITS) - ((s.upto - s.below) >> (MASS_BITS - DI_DELTA_BITS)) / m->weight;
    return m->level = s.first;
}
