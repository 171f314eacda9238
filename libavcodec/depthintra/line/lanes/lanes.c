/*
 * depthintra lanes method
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

#include "config_components.h"

#include <string.h>

#include "libavutil/mem.h"
#include "libavutil/mem_internal.h"
#include "libavcodec/mathops.h"

#include "band.h"
#include "lanes.h"
#include "misses.h"
#include "symbols.h"

#define LEAD_IN     12      ///< diagonals before a band's first
#define MARGIN      3       ///< columns beyond the picture that are read
#define STATE_BYTES 7

enum { SMOOTH = 1, GUESSES = 2 };   ///< what a slice's code is specialized for

typedef struct Lanes {
    DILaneModel   model;
    DECLARE_ALIGNED(64, DILaneStep, step);
    DIWeight      runs[2][2][DI_LANES + 1];     ///< [holes][one has ended already][lanes; 0 for all]
    DIEscapeModel escapes;
    DILaneReader  reader;
    uint32_t     *shares;           ///< for the writer: two entries of DILaneStep.starts for each symbol

    const DILanesDSP *dsp;
    const DILineAids *aids;
    int         tables;
    int         shift;              ///< of DILanesDSP.learn
    int         resting;            ///< costs learn on the diagonals that have none of these bits
    DIBand      band;
    DIDiagonal *diagonals;
} Lanes;

static av_always_inline DILane get_lane(Lanes *l, int smooth, int t, int i)
{
    return (DILane){ l->diagonals + t, DI_LANE_ABOVE + i, l->step.prediction[i], l->step.shift[i], smooth };
}

static av_always_inline void previous_contexts(Lanes *l, const DILane *lane, int i, int x, int y)
{
    const DIPlane *plane = &l->aids->previous;
    const ptrdiff_t stride = plane->linesize / 2;
    const uint16_t *p = (const uint16_t *)di_plane_row(plane, y) + x, *top = y ? p - stride : p;
    const int right = x + 1 < plane->width, here = p[0], left = p[-!!x], above = top[0];
    const int w = di_lane_at(lane, -1, 0), n = di_lane_at(lane, 0, -1);
    int context;

    if (!here || !left || !above)
        context = 3 * 125 + !here + 2 * !left + 4 * !above + 8 * !p[right];
    else
        context = ((left == w) + (above == n)) * 125 +
                  di_sign5((here - lane->prediction) >> lane->shift) * 25 +
                  di_sign5((w + here - left  - lane->prediction) >> lane->shift) * 5 +
                  di_sign5((n + here - above - lane->prediction) >> lane->shift);
    l->step.rows[4][i] = DI_LANE_PREVIOUS + context;
    l->step.rows[5][i] = DI_LANE_STEPS + di_sign3(n - w) + 3 *
        di_steps_context(here, left, above, p[right], p[y + 1 < plane->height ? stride : 0], top[right]);
}

/** The contexts that no kernel sets. */
static void aid_contexts(Lanes *l, int t, uint32_t lanes)
{
    const DILineAids *aids = l->aids;
    const int colour = aids->guesses ? DI_ROW_COLOUR : DI_LANE_COLOUR;

    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes), x = t - DI_LANE_LAG * i, y = l->band.top + i;
        const DILane lane = get_lane(l, 0, t, i);
        const int w = di_lane_at(&lane, -1, 0), n = di_lane_at(&lane, 0, -1);

        if (!aids->guesses && aids->previous.data)
            previous_contexts(l, &lane, i, x, y);
        else if (!aids->guesses)
            l->step.rows[4][i] = DI_LANE_STEPS - 1;
        if (aids->luma)
            l->step.rows[l->tables - 1][i] = colour + (w == n ? 0 : lane.prediction == w ? 1 : 2) +
                3 * di_luma_context(aids->luma + y * aids->luma_linesize + x, aids->luma_linesize);
    }
}

static av_always_inline void list_symbols(Lanes *l, int smooth, const DIDiagonal *d, uint32_t lanes, uint32_t misses)
{
    DILaneStep *s = &l->step;
    uint32_t *share = l->shares;

    l->dsp->choose(s, d, smooth, misses);
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes);
        *share++ = AV_RN32(s->starts[i] + s->symbols[i]);
    }
    l->shares = share;
}

static av_always_inline void code_symbols(DIArith *c, DIPass pass, Lanes *l, int smooth, int t, uint32_t lanes)
{
    DIDiagonal *d = l->diagonals + t;
    DILaneStep *s = &l->step;

    l->dsp->model(s, l->model.costs, lanes, l->tables);
    if (pass == DI_WRITE)
        list_symbols(l, smooth, d, lanes, s->misses & lanes);
    else
        l->dsp->read(s, &l->reader, lanes);
    if (!(t & l->resting))
        l->dsp->learn(s, l->model.costs, lanes, l->tables, 181 * t / (l->resting + 1), l->shift);
    for (uint32_t open = l->dsp->settle(s, d, smooth) & lanes; open; open &= open - 1) {
        const int i = ff_ctz(open);
        const DILane lane = get_lane(l, smooth, t, i);

        di_lane_miss(c, pass, &l->escapes, &lane, s->symbols[i], s->wanted[i]);
    }
}

static av_always_inline void code_diagonal(DIArith *c, DIPass pass, Lanes *l, int kind, int t, uint32_t lanes)
{
    const int smooth = kind & SMOOTH;
    DIDiagonal *d = l->diagonals + t;
    DILaneStep *s = &l->step;
    uint32_t calm = lanes, broken[2];

    if (pass == DI_WRITE)
        memcpy(s->wanted, l->band.wanted[t], sizeof(s->wanted));
    (kind & GUESSES ? l->dsp->guessing[smooth].predict : l->dsp->contexts[smooth])(s, d);
    if (kind & GUESSES && l->aids->previous.data)
        calm &= l->dsp->aid(s, d, l->band.given + t);
    for (int holes = 0; holes < 2; holes++) {
        broken[holes] = di_lanes_even(c, pass, l->runs[holes], s->even[holes] & calm, s->misses);
        lanes        ^= s->even[holes] & calm;
    }
    if (!(lanes | broken[0] | broken[1]))
        return;

    if (kind & GUESSES)
        l->dsp->guessing[smooth].describe(s, d);
    if (l->aids->luma || (!(kind & GUESSES) && l->aids->previous.data))
        aid_contexts(l, t, lanes | broken[0] | broken[1]);
    for (int holes = 0; holes < 2; holes++)
        for (uint32_t left = broken[holes]; left; left &= left - 1)
            s->rows[2][ff_ctz(left)] = (kind & GUESSES ? DI_ROW_BROKEN : DI_LANE_BROKEN) + holes;

    if (!smooth && lanes) {
        if (pass == DI_READ)
            s->misses = 0;
        for (uint32_t left = lanes; left; di_arith_renorm(c, pass))
            left = l->dsp->flags[pass](s, l->model.missed, left, l->tables, c);
        if (!(t & l->resting))
            ff_di_misses_learn(l->model.missed, s, lanes, l->tables, l->aids);
        lanes &= s->misses;
    }
    if ((lanes |= broken[0] | broken[1]))
        code_symbols(c, pass, l, smooth, t, lanes);
}

/** Give a lane that is beside the picture the value of a sample in it. */
static av_always_inline void extend_lane(Lanes *l, int kind, DIDiagonal *to, int to_lane,
                                         const DIDiagonal *from, int from_lane)
{
    di_lane_copy(to, to_lane, from, from_lane);
    for (int k = 0; k < DI_LANE_TRAILS && kind & GUESSES; k++)
        l->step.trails[l->step.turn].of[k][1 + to_lane] = 0;
    /* The next diagonal works out a smooth sample's errors. Here there are none. */
    if (kind == SMOOTH)
        l->step.prediction[to_lane] = l->step.linear[to_lane] = l->step.median[to_lane] =
            to->value[DI_LANE_ABOVE + to_lane];
}

static av_always_inline void code_band(DIArith *coder, DIPass pass, Lanes *l, int kind)
{
    const int width = l->band.levels->width, height = l->band.height;
    DIArith c = *coder;

    for (int t = -LEAD_IN; t < width + MARGIN + DI_LANE_LAG * (height - 1); t++) {
        const int first = t < width ? 0 : (t - width) / DI_LANE_LAG + 1;
        const int end   = t < 0 ? 0 : FFMIN(t / DI_LANE_LAG + 1, height);
        DIDiagonal *d = l->diagonals + t;

        /* The last two rows of the band before are still in place, further on. */
        AV_COPY32U(d->value, d[DI_LANE_SLANT].value + DI_LANES);
        AV_COPY32U(d->hole,  d[DI_LANE_SLANT].hole  + DI_LANES);
        AV_COPY32U(d->size,  d[DI_LANE_SLANT].size  + DI_LANES);
        AV_COPY32U(d->trend, d[DI_LANE_SLANT].trend + DI_LANES);
        if (t < -MARGIN)
            continue;
        l->step.turn = t & 3;
        code_diagonal(&c, pass, l, kind, t, (UINT64_C(1) << end) - (UINT64_C(1) << FFMIN(first, end)));
        if (kind & GUESSES)
            l->dsp->guessing[kind & SMOOTH].finish(&l->step, d);

        /* A row starts with the first sample above it, and ends by repeating its last. */
        if (end < height) {
            extend_lane(l, kind, d, end, l->diagonals + DI_LANE_LAG * (end - 1), end - 1);
            if (kind == SMOOTH)
                d[-1].size[DI_LANE_ABOVE + end] = 0;
        }
        if (first) {
            extend_lane(l, kind, d, first - 1, d - 1, first - 1);
            if (kind == SMOOTH && t - DI_LANE_LAG * (first - 1) > width)
                d[-1].size[DI_LANE_ABOVE + first - 1] = 0;
        }
    }
    *coder = c;
}

static av_always_inline void code_bands(DIArith *c, DIPass pass, Lanes *l, int smooth)
{
    while (ff_di_band_next(&l->band) && !(pass == DI_WRITE && di_arith_full(c))) {
        if (pass == DI_WRITE)
            ff_di_band_read(&l->band);
        if (l->aids->guesses && l->aids->previous.data)
            ff_di_band_read_aids(&l->band, l->aids);
        if (!l->aids->guesses)
            code_band(c, pass, l, smooth);
        else if (smooth)
            code_band(c, pass, l, GUESSES | SMOOTH);
        else
            code_band(c, pass, l, GUESSES);
        if (pass == DI_READ)
            ff_di_band_write(&l->band, l->diagonals);
    }
}

static void load_priors(Lanes *l, int smooth)
{
    const int guesses = l->aids->guesses, all = l->aids->learning || l->aids->luma;
    const int rows = guesses ? all ? DI_ROW_COUNT : DI_ROW_USUAL : all ? DI_LANE_ROWS : DI_LANE_PREVIOUS;

    l->dsp->load(l->model.costs, guesses ? ff_di_guess_priors[smooth] : ff_di_lane_priors[smooth], rows);
    if (!smooth)
        ff_di_logit_load(l->model.missed, guesses ? ff_di_guess_missed_priors : ff_di_lane_missed_priors, rows);
}

static int keep_model(const Lanes *l, const DILineParams *params)
{
    return di_memory_keep(l->aids->learning, di_line_memory_kind(params), &l->model, sizeof(l->model));
}

static Lanes *start_slice(const DILanesDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                          const DIPlane *plane, const DILineAids *aids, size_t shares)
{
    const size_t diagonals = LEAD_IN + plane->width + 2 * DI_LANE_SLANT + MARGIN;
    const size_t size = sizeof(Lanes) + diagonals * sizeof(DIDiagonal) + ff_di_band_size(plane->width, aids);
    const int previous = !!aids->previous.data, colour = !!aids->luma;
    Lanes *l;

    av_fast_malloc(&scratch->data, &scratch->size, size + shares * sizeof(*l->shares));
    if (!(l = (void *)scratch->data))
        return NULL;
    memset(&l->step, 0, size - offsetof(Lanes, step));
    l->dsp       = dsp;
    l->aids      = aids;
    l->tables    = aids->guesses ? 5 + 3 * previous + colour : 4 + 2 * (previous | colour);
    l->resting   = (1 << (DI_LINE_RATES - 1 - params->rate)) - 1;
    /* Lanes learn at once, and overshoot where many share their rows. */
    l->shift     = 7 + (aids->guesses ? previous + !!params->taps : 0);
    l->diagonals = (DIDiagonal *)(l + 1) + LEAD_IN;
    l->shares    = (uint32_t *)((uint8_t *)l + size);
    ff_di_band_init(&l->band, (uint8_t *)((DIDiagonal *)(l + 1) + diagonals), dsp, plane);
    if (!di_memory_recall(&l->model, sizeof(l->model), aids->learned, di_line_memory_kind(params)))
        load_priors(l, !!params->taps);
    for (int i = 0; i < params->taps; i++)
        l->step.coef[i] = params->coef[i];
    /* The odds that an even area ends grow with its lanes, from about 1 in 150 for one. */
    for (int i = 0; i < 4 * DI_LANES; i++)
        l->runs[i & 1][i >> 1 & 1][i / 4 + 1] = (di_log(i / 4) - 29) * 11357;
    return l;
}

#if CONFIG_DEPTHINTRA_ENCODER
/** Write the symbols backward from end, down to start at most. @return the first byte, or NULL */
static uint8_t *write_symbols(const uint8_t *start, uint8_t *end, const uint32_t *first, const uint32_t *share)
{
    uint64_t a = DI_LANE_LOW, b = DI_LANE_LOW, c = DI_LANE_LOW;

    while (share-- > first) {
        const uint16_t *bounds = (const uint16_t *)share;
        const uint64_t width = AV_RN16(bounds + 1) - AV_RN16(bounds);
        uint64_t state = c;

        if (state >= width * (DI_LANE_LOW << 32 >> DI_LANE_PRECISION)) {
            if (end - start < 4)
                return NULL;
            end -= 4;
            AV_WL32(end, state);
            state >>= 32;
        }
        c = b;
        b = a;
        a = (state / width << DI_LANE_PRECISION) + state % width + AV_RN16(bounds);
    }
    if (end - start < DI_LANE_STATES * STATE_BYTES)
        return NULL;
    for (int i = 0; i < DI_LANE_STATES; i++)
        for (int byte = STATE_BYTES - 1; byte >= 0; byte--)
            *--end = (i == 0 ? c : i == 1 ? b : a) >> 8 * byte;
    return end;
}

int ff_di_lanes_encode(const DILanesDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                       const DIPlane *levels, const DILineAids *aids, uint8_t *buf, size_t size)
{
    Lanes *l = start_slice(dsp, scratch, params, levels, aids, (size_t)levels->width * levels->height);
    DILineParams p = *params;
    const uint32_t *shares;
    uint8_t *symbols;
    int length;
    DIArith c;

    if (!l)
        return AVERROR(ENOMEM);
    if (size < 4)
        return AVERROR_BUFFER_TOO_SMALL;
    shares = l->shares;
    ff_di_arith_init_writer(&c, buf + 4, size - 4);
    ff_di_line_params_code(&c, DI_WRITE, &p, 0);
    code_bands(&c, DI_WRITE, l, !!p.taps);
    if ((length = keep_model(l, &p)) < 0 || (length = ff_di_arith_finish(&c)) < 0)
        return length;
    AV_WL32(buf, length);
    if (!(symbols = write_symbols(buf + 4 + length, buf + size, shares, l->shares)))
        return AVERROR_BUFFER_TOO_SMALL;
    memmove(buf + 4 + length, symbols, buf + size - symbols);
    return 4 + length + (buf + size - symbols);
}
#endif

#if CONFIG_DEPTHINTRA_DECODER
int ff_di_lanes_decode(const DILanesDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels,
                       const DILineAids *aids, const uint8_t *buf, size_t size)
{
    const size_t fixed = 4 + DI_LANE_STATES * STATE_BYTES;
    DILineParams p = { DI_LINE_LANES };
    const uint8_t *next;
    DIArith c;
    Lanes *l;

    if (size < fixed || AV_RL32(buf) > size - fixed)
        return AVERROR_INVALIDDATA;
    ff_di_arith_init_reader(&c, buf + 4, AV_RL32(buf));
    ff_di_line_params_code(&c, DI_READ, &p, 0);
    if (!(l = start_slice(dsp, scratch, &p, levels, aids, 0)))
        return AVERROR(ENOMEM);
    next = buf + 4 + AV_RL32(buf);
    for (int i = 0; i < DI_LANE_STATES; i++, next += STATE_BYTES)
        l->reader.states[i] = AV_RL64(next) << 8 >> 8;
    l->reader.next = next;
    l->reader.end  = buf + size;

    code_bands(&c, DI_READ, l, !!p.taps);
    /* The states end as the writer began them. */
    for (int i = 0; i < DI_LANE_STATES; i++)
        if (l->reader.states[i] != DI_LANE_LOW)
            return AVERROR_INVALIDDATA;
    return keep_model(l, &p);
}
#endif
