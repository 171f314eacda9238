/*
 * depthintra mixture method: the likely values of a sample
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

#include <string.h>

#include "libavcodec/mathops.h"

#include "dsp.h"
#include "guesses.h"

#define ONE        (1 << DI_FINE_BITS)
#define HALF       (ONE / 2)
#define PHASE_BITS 12       ///< fraction bits of the taps of columns and rows

#define PHASE_RATE 4        ///< they learn 1/2^this of an error
#define TRUST_POWER  10     ///< a guess's share of the blend falls with this power of its errors
#define OTHER_SCALES 4      ///< a value this far away is another surface's

#define AIDED_TAPS 4        ///< come first
#define BEND_REACH 6        ///< scales, beyond which a tap of the local fit is an edge

enum { BEND, ACROSS, DOWN };

/** The local fit's taps: a place, and the difference that is taken there. */
static const int8_t local_taps[][3] = {
    {  0, -1, ACROSS }, { -1,  0, DOWN }, {  1, -1, ACROSS }, { -1,  0, ACROSS }, {  0, -1, DOWN },
    {  0, -1, BEND   }, { -1,  0, BEND }, {  1, -1, BEND   }, { -1, -1, BEND   }, {  2, -1, BEND },
};

static DIFitShape fit_shape(int local, int aided)
{
    return local ? (DIFitShape){ FF_ARRAY_ELEMS(local_taps) + aided * AIDED_TAPS, 3, 2, 18 } :
                   (DIFitShape){ DI_LINE_MAX_TAPS + aided * AIDED_TAPS, 6, 4, 18 };
}

size_t ff_di_guesser_size(int width, int aided)
{
    const DIFitShape broad = fit_shape(0, aided), local = fit_shape(1, aided);
    return ff_di_fit_size(&broad, width) + ff_di_fit_size(&local, width) + (width + 2) * sizeof(DIGuessColumn);
}

void ff_di_guesser_init(DIGuesser *g, uint8_t *memory, const DIWindow *w, int floats)
{
    for (int local = 0; local < 2; local++) {
        const DIFitShape shape = fit_shape(local, !!w->aids->previous.data);

        ff_di_fit_init(g->fits + local, &shape, (int64_t *)memory);
        memory += ff_di_fit_size(&shape, w->width);
    }
    g->columns = (DIGuessColumn *)memory + 1;
    g->floats  = floats;
}

void ff_di_guesser_start_row(DIGuesser *g, const DIWindow *w)
{
    g->fits[0].tile = g->fits[1].tile = -1;
    g->columns[-1]       = g->columns[0];
    g->columns[w->width] = g->columns[w->width - 1];
    memset(g->row_taps, 0, sizeof(g->row_taps));
}

/** The inverse of di_fine_log(). */
static uint32_t fine_power(int log)
{
    return (uint64_t)(DI_OCTAVE + log % DI_OCTAVE) << (log / DI_OCTAVE) >> 7;
}

/** The number that a float's code stands for, in steps of the floats around another; 0 if they are far apart. */
static int64_t float_steps(uint32_t code, uint32_t other)
{
    const int apart = (int)(code >> 23) - (int)(other >> 23);
    return FFABS(apart) > 1 ? 0 : (int64_t)((code & 0x7FFFFF) | 1 << 23) << (apart + 1) >> 1;
}

/** 1 / z is linear on a plane, so z bends by about 2 * a * b / z between steps of a and b. */
static int64_t plane(const DIGuesser *g, int64_t w, int64_t n, int64_t nw)
{
    const int real = g->floats && nw >> 31;
    const int64_t c = real ? float_steps(nw, nw) : nw;
    const int64_t a = (real ? float_steps(w, nw) : w) - c, b = (real ? float_steps(n, nw) : n) - c;
    int64_t z;

    if (c >> 24 || 8 * (FFABS(a) + FFABS(b)) >= c)
        return (w + n - nw) * ONE;
    z = (c + a + b) * ONE + 2 * ONE * a * b / (c - (a + b) / 2);
    if (!real)
        return z;
    /* Into the next power of two, where the steps differ. */
    z = z < ONE << 23 ? 2 * z - (ONE << 23) : z > ONE << 24 ? z / 2 + (ONE << 23) : z;
    return z + (nw - c) * ONE;
}

/** The nearest two values that are far from the blend, and from each other. */
static void find_others(DIGuesser *g, const DIWindow *w, int x)
{
    static const int8_t places[][2] = {
        { -1,  0 }, {  0, -1 }, {  1, -1 }, { -1, -1 }, {  2, -1 }, { -2,  0 }, {  0, -2 }, {  1, -2 }, {  3, -1 },
        { -2, -1 }, { -3,  0 }, {  2, -2 }, { -1, -2 }, {  4, -1 }, { -4,  0 }, {  0, -3 }, {  6, -1 }, {  3, -3 },
        { -6,  0 }, { -3, -3 }, {  0, -5 }, {  9, -1 }, { -9,  0 }, { 14, -1 },
    };
    const int64_t far = OTHER_SCALES * (int64_t)g->scale + ONE;
    int64_t *other = g->guesses + DI_GUESS_OTHER;
    int found = 0;

    other[0] = other[1] = g->guesses[DI_GUESS_BLEND];
    for (int i = 0; i < FF_ARRAY_ELEMS(places) && found < 2; i++) {
        const int64_t v = di_window_value(w, x + places[i][0], places[i][1]);

        if (FFABS(v - other[1]) > far && FFABS(v - other[0]) > far)
            other[found++] = v;
    }
}

static int aided_taps(int32_t *tap, const DIWindow *w, int x)
{
    const uint32_t *change = w->planes[DI_AT_CHANGE] + x, *surprise = w->planes[DI_AT_SURPRISE] + x;
    const uint32_t here = di_window_forecast(w, x, 0), step = here - w->planes[DI_AT_FINE][x - 1];

    tap[0] = here ? step + change[-1] : 0;
    tap[1] = here ? change[-w->stride] - change[-1] : 0;
    tap[2] = here ? step + di_window_drift(w, x) + surprise[-1] : 0;
    tap[3] = here ? surprise[-w->stride] - surprise[-1] : 0;
    return AIDED_TAPS;
}

static void gather_taps(DIGuesser *g, const DIWindow *w, int x)
{
    const uint32_t *fine = w->planes[DI_AT_FINE] + x;
    const ptrdiff_t up = -w->stride;
    const uint32_t across = fine[up] - fine[up - 1], down = fine[-1] - fine[up - 1];
    const int first = w->aids->previous.data ? aided_taps(g->taps[0], w, x) : 0;
    const int32_t most = FFMIN(g->scale, 1 << 26) * BEND_REACH;

    for (int i = 0; i < DI_LINE_MAX_TAPS; i++)
        g->taps[0][first + i] = fine[ff_di_line_taps[i][1] * w->stride + ff_di_line_taps[i][0]] - fine[-1];

    /* The local fit starts from the plane, so all but its first two steps count from the plane's. */
    for (int i = 0; i < first; i++)
        g->taps[1][i] = av_clip((uint32_t)g->taps[0][i] - (i & 1 ? 0 : across), -most, most);
    for (int i = 0; i < FF_ARRAY_ELEMS(local_taps); i++) {
        const uint32_t *p = fine + local_taps[i][1] * w->stride + local_taps[i][0];
        const uint32_t tap = local_taps[i][2] == ACROSS ? p[0] - p[-1] - (i < 2 ? 0 : across) :
                             local_taps[i][2] == DOWN   ? p[0] - p[up] - (i < 2 ? 0 : down) :
                                                          p[0] - p[-1] - p[up] + p[up - 1];

        g->taps[1][first + i] = av_clip(tap, -most, most);
    }
}

static int32_t correct(const int16_t *taps, const uint32_t *errors, ptrdiff_t step)
{
    int64_t sum = 0;

    for (int i = 0; i < DI_PHASE_TAPS; i++)
        sum += (int64_t)taps[i] * (int32_t)errors[-(i + 1) * step];
    return av_clipl_int32(sum >> PHASE_BITS);
}

static void blend(DIGuesser *g)
{
    int64_t sum = 0, total = 0;
    int least = INT_MAX;

    for (int k = DI_GUESS_BROAD; k < DI_GUESS_OTHER; k++)
        least = FFMIN(least, g->around.misses[k]);
    for (int k = DI_GUESS_BROAD; k < DI_GUESS_OTHER; k++) {
        const int trust = fine_power(FFMAX(10 * DI_OCTAVE - TRUST_POWER * (g->around.misses[k] - least), 0)) - 1;

        sum   += trust * g->guesses[k];
        total += trust;
    }
    g->guesses[DI_GUESS_BLEND] = sum / total;
}

void ff_di_guess(DIGuesser *g, const DIWindow *w, int x)
{
    const DIGuessColumn *c = g->columns + x;
    const int64_t left = di_window_value(w, x - 1, 0), n = di_window_value(w, x, -1);
    const int64_t nw = di_window_value(w, x - 1, -1), ne = di_window_value(w, x + 1, -1);
    const int64_t forecast = w->aids->previous.data ? di_window_forecast(w, x, 0) : 0;
    int64_t *guess = g->guesses;

    for (int k = 0; k < DI_PEAKS; k++)
        g->around.misses[k] = (3 * c[-1].misses[k] + 3 * c[0].misses[k] + 2 * c[1].misses[k] + 4) >> 3;
    g->around.slow_miss = (c[-1].slow_miss + c[0].slow_miss + 2 * c[1].slow_miss + 2) >> 2;
    g->scale            = fine_power(g->around.misses[DI_GUESS_BLEND] + (DI_FINE_BITS - 1) * DI_OCTAVE);

    gather_taps(g, w, x);
    guess[DI_GUESS_BROAD]  = left + ff_di_fit_predict(g->fits, x, g->taps[0]);
    guess[DI_GUESS_LOCAL]  = left + n - nw + ff_di_fit_predict(g->fits + 1, x, g->taps[1]);
    g->column_part         = correct(c->taps, w->planes[DI_AT_FIT_ERROR] + x, 1);
    guess[DI_GUESS_PHASED] = guess[DI_GUESS_BROAD] + g->column_part +
                             correct(g->row_taps, w->planes[DI_AT_COLUMN_ERROR] + x, w->stride);
    guess[DI_GUESS_MEDIAN] = av_clip64(left + n - nw, FFMIN(left, n), FFMAX(left, n));
    guess[DI_GUESS_PLANE]  = w->aids->tilted ? left + n - nw : plane(g, left / ONE, n / ONE, nw / ONE);
    guess[DI_GUESS_W]      = left;
    guess[DI_GUESS_N]      = n;
    guess[DI_GUESS_NE]     = ne;
    guess[DI_GUESS_ALONG]  = 2 * left - di_window_value(w, x - 2, 0);
    guess[DI_GUESS_DOWN]   = 2 * n - di_window_value(w, x, -2);
    guess[DI_GUESS_AHEAD]  = left + ne - n;
    guess[DI_GUESS_EARLIER] = nw;
    guess[DI_GUESS_USUAL]   = di_window_value(w, x, -2);
    for (int k = 0; k < 2 && forecast; k++) {
        const int32_t *change = (const int32_t *)w->planes[DI_AT_CHANGE + k] + x;

        guess[DI_GUESS_EARLIER + k] = forecast + k * di_window_drift(w, x);
        if (!k || !w->aids->tilted)
            guess[DI_GUESS_EARLIER + k] += mid_pred(change[-1], change[-w->stride], change[1 - w->stride]);
    }
    blend(g);
    find_others(g, w, x);
    g->tilt = di_window_tilt(w, x);
}

/** Normalized least mean squares. */
static void adapt(int16_t *taps, const uint32_t *errors, ptrdiff_t step, int32_t error, uint32_t scale)
{
    const int shift = FFMAX(av_log2(scale) - 6, 0);
    const int64_t e = av_clip_intp2(error >> shift, 15), floor = scale >> shift;
    int64_t v[DI_PHASE_TAPS], energy = 4 * floor * floor + e * e, gain;

    for (int i = 0; i < DI_PHASE_TAPS; i++) {
        v[i]    = av_clip_intp2((int32_t)errors[-(i + 1) * step] >> shift, 15);
        energy += v[i] * v[i];
    }
    gain = e * (INT64_C(1) << (PHASE_BITS + 16 - PHASE_RATE)) / energy;
    for (int i = 0; i < DI_PHASE_TAPS; i++)
        taps[i] = av_clip_int16(taps[i] + ((gain * v[i] + 32768) >> 16));
}

void ff_di_guesser_learn(DIGuesser *g, const DIMixtureDSP *dsp, const DIWindow *w, int x)
{
    const int64_t fine = di_window_at(w, DI_AT_LEVEL, x, 0) ? di_window_value(w, x, 0) : 0;
    const int32_t broad = di_guess_error(g, DI_GUESS_BROAD, fine);
    uint32_t *const *p = w->planes;
    const uint32_t *above = p[DI_AT_FINE] + x - w->stride;
    DIGuessColumn *c = g->columns + x;

    memcpy(c->misses, g->around.misses, sizeof(c->misses));
    c->slow_miss = g->around.slow_miss;
    if (!fine)
        return;
    for (int k = 0; k < DI_PEAKS; k++) {
        const int miss = di_fine_log(FFABS(di_guess_error(g, k, fine)) + HALF) - (DI_FINE_BITS - 1) * DI_OCTAVE;

        c->misses[k] += (miss - c->misses[k]) >> 2;
        if (k == DI_GUESS_BLEND)
            c->slow_miss += (miss - c->slow_miss + 16) >> 5;
    }
    p[DI_AT_ERROR][x]        = di_guess_error(g, DI_GUESS_BLEND, fine);
    p[DI_AT_FIT_ERROR][x]    = broad;
    p[DI_AT_COLUMN_ERROR][x] = (uint32_t)broad - g->column_part;
    adapt(c->taps, p[DI_AT_FIT_ERROR] + x, 1, p[DI_AT_COLUMN_ERROR][x], g->scale);
    adapt(g->row_taps, p[DI_AT_COLUMN_ERROR] + x, w->stride, di_guess_error(g, DI_GUESS_PHASED, fine), g->scale);
    /* Bits grow with the logarithm of an error, so one that is large counts for little. */
    ff_di_fit_learn(g->fits, dsp, g->taps[0], p[DI_AT_FINE][x] - p[DI_AT_FINE][x - 1], g->scale + 4 * (int64_t)FFABS(broad));
    ff_di_fit_learn(g->fits + 1, dsp, g->taps[1], p[DI_AT_FINE][x] - p[DI_AT_FINE][x - 1] - above[0] + above[-1],
                    g->scale + 2 * (int64_t)FFABS(di_guess_error(g, DI_GUESS_LOCAL, fine)));
}
