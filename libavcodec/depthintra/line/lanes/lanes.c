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
#include "libavcodec/mathops.h"

#include "lanes.h"
#include "symbols.h"

#define SLANT       (DI_LANE_LAG * DI_LANES)    ///< diagonals from a sample to the one a band below it
#define LEAD_IN     12      ///< diagonals before a band's first
#define MARGIN      3       ///< columns beyond the picture that are read
#define STATE_BYTES 7

#define WORD_SHIFT(i) (16 * (AV_HAVE_BIGENDIAN ? 3 - (i) : (i)))

typedef struct Lanes {
    DILaneModel   model;
    DILaneStep    step;
    DIEscapeModel escapes;
    DIWeight      runs[2][2][DI_LANES + 1];     ///< [holes][one has ended already][lanes; 0 for all]
    DILaneReader  reader;
    uint32_t     *shares;           ///< for the writer: two entries of DILaneStep.starts for each symbol

    const DILanesDSP  *dsp;
    const DIPlane     *plane;
    const DILineAids *aids;
    int         resting;            ///< costs learn on the diagonals that have none of these bits
    int         top;                ///< the band's first row
    DIDiagonal *diagonals;
} Lanes;

/** Code which lanes of an even area miss their guess, as the gaps between them. */
static av_always_inline uint32_t code_even(DIArith *c, DIPass pass, DIWeight model[2][DI_LANES + 1],
                                           uint32_t lanes, uint32_t misses)
{
    uint32_t found = 0;

    while (lanes) {
        const uint32_t wanted = lanes & misses;
        const int count = av_popcount(lanes);
        int skip;

        if (!DI_CODE_BIT(c, pass, 48, !!wanted, &model[!!found][count], &model[!!found][0]))
            break;
        skip = di_arith_uniform(c, pass, count, av_popcount(lanes & ~wanted & (wanted - 1)));
        while (skip--)
            lanes &= lanes - 1;
        found |= lanes & -lanes;
        lanes &= lanes - 1;
    }
    return found;
}

static av_always_inline unsigned miss_probability(const Lanes *l, size_t i, int aided)
{
    const DIWeight *w = l->model.missed;
    const uint16_t (*rows)[DI_LANES] = l->step.rows;

    return ff_di_logit_prob[di_logit_index(w[rows[0][i]] + w[rows[1][i]] + w[rows[2][i]] + w[rows[3][i]] +
                                           (aided ? w[rows[4][i]] + w[rows[5][i]] : 0))];
}

/** Code a bit for each lane: whether it misses its guess. @return those that do */
static av_always_inline uint32_t code_missed(DIArith *coder, DIPass pass, const Lanes *l, uint32_t lanes,
                                             uint32_t misses, int aided)
{
    uint64_t low = coder->low, range = coder->range;

    misses &= pass == DI_READ ? 0 : lanes;
    /* di_arith_bit(), with the coder's other fields left in memory. */
    for (; lanes; lanes &= lanes - 1) {
        const uint64_t split = (range >> 16) * miss_probability(l, (unsigned)ff_ctz(lanes), aided);
        const uint32_t lane  = lanes & -lanes;
        const uint64_t rest  = range - split;
        const int hit = pass == DI_READ ? low >= split : !(misses & lane);

        /* These become conditional moves. A difference that wraps is the larger. */
        low     = pass == DI_READ ? FFMIN(low, low - split) : low + (split & -(uint64_t)hit);
        range   = hit ? rest : split;
        misses |= pass == DI_READ ? lane & (hit - 1) : 0;
        if (range < DI_ARITH_BOTTOM) {
            coder->low   = low;
            coder->range = range;
            di_arith_renorm(coder, pass);
            low   = coder->low;
            range = coder->range;
        }
    }
    coder->low   = low;
    coder->range = range;
    return misses;
}

static av_noinline uint32_t read_missed(DIArith *c, const Lanes *l, uint32_t lanes, int aided)
{
    return aided ? code_missed(c, DI_READ, l, lanes, 0, 1) : code_missed(c, DI_READ, l, lanes, 0, 0);
}

static av_noinline uint32_t write_missed(DIArith *c, const Lanes *l, uint32_t lanes, uint32_t misses, int aided)
{
    return aided ? code_missed(c, DI_WRITE, l, lanes, misses, 1) : code_missed(c, DI_WRITE, l, lanes, misses, 0);
}

static av_noinline void learn_missed(Lanes *l, uint32_t lanes, uint32_t misses, int aided)
{
    for (; lanes; lanes &= lanes - 1) {
        const size_t i = (unsigned)ff_ctz(lanes);
        const int step = di_logit_step(((misses >> i & 1) << 16) - miss_probability(l, i, aided), 64);

        for (int table = 0; table < DI_LANE_TABLES; table++)
            l->model.missed[l->step.rows[table][i]] += step;
        for (int table = DI_LANE_TABLES; table < DI_LANE_TABLES + 2 * aided; table++)
            l->model.missed[l->step.rows[table][i]] += step;
    }
}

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
    l->step.rows[DI_LANE_TABLES][i]     = DI_LANE_PREVIOUS + context;
    l->step.rows[DI_LANE_TABLES + 1][i] = DI_LANE_STEPS + di_sign3(n - w) + 3 *
        di_steps_context(here, left, above, p[right], p[y + 1 < plane->height ? stride : 0], top[right]);
}

static void aid_contexts(Lanes *l, int smooth, int t, uint32_t lanes)
{
    const DILineAids *aids = l->aids;

    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes), x = t - DI_LANE_LAG * i, y = l->top + i;
        const DILane lane = get_lane(l, smooth, t, i);
        const int w = di_lane_at(&lane, -1, 0), n = di_lane_at(&lane, 0, -1);

        if (aids->previous.data)
            previous_contexts(l, &lane, i, x, y);
        else
            l->step.rows[DI_LANE_TABLES][i] = DI_LANE_STEPS - 1;
        if (aids->luma)
            l->step.rows[DI_LANE_TABLES + 1][i] = DI_LANE_COLOUR + (w == n ? 0 : lane.prediction == w ? 1 : 2) +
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

static av_always_inline void gather(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int count)
{
    for (; count >= 4; count -= 4, dst += 4, src += 4 * stride) {
        dst[0] = src[0];
        dst[1] = src[stride];
        dst[2] = src[2 * stride];
        dst[3] = src[3 * stride];
    }
    for (int i = 0; i < count; i++)
        dst[i] = src[i * stride];
}

static av_always_inline void scatter(uint16_t *dst, ptrdiff_t stride, const uint16_t *values,
                                     const uint16_t *holes, int count)
{
    for (; count >= 4; count -= 4, values += 4, holes += 4, dst += 4 * stride) {
        const uint64_t four = AV_RN64(values) & ~AV_RN64(holes);

        dst[0]          = four >> WORD_SHIFT(0);
        dst[stride]     = four >> WORD_SHIFT(1);
        dst[2 * stride] = four >> WORD_SHIFT(2);
        dst[3 * stride] = four >> WORD_SHIFT(3);
    }
    for (int i = 0; i < count; i++)
        dst[i * stride] = values[i] & ~holes[i];
}

/** Code the lanes first..end-1 of diagonal t. */
static av_always_inline void code_diagonal(DIArith *c, DIPass pass, Lanes *l, int smooth, int t,
                                           int first, int end)
{
    const int aided = l->aids->previous.data || l->aids->luma;
    const ptrdiff_t down = l->plane->linesize / 2 - DI_LANE_LAG;
    uint16_t *level = (uint16_t *)di_plane_row(l->plane, l->top) + t;
    uint32_t lanes = (UINT64_C(1) << end) - (UINT64_C(1) << first), misses, known = 0;
    DIDiagonal *d = l->diagonals + t;
    DILaneStep *s = &l->step;

    if (pass == DI_WRITE)
        gather(s->wanted + first, level + first * down, down, end - first);
    l->dsp->contexts[smooth](s, d);
    misses = s->misses & lanes;

    for (int holes = 0; holes < 2; holes++) {
        const uint32_t even = s->even[holes] & lanes;
        const uint32_t broken = code_even(c, pass, l->runs[holes], even, misses);

        for (uint32_t left = broken; left; left &= left - 1)
            s->rows[2][ff_ctz(left)] = DI_LANE_BROKEN + holes;
        lanes ^= even;
        known |= broken;
    }
    if (aided)
        aid_contexts(l, smooth, t, lanes | known);
    if (!smooth && lanes) {
        const uint32_t asked = lanes;

        lanes = pass == DI_READ ? read_missed(c, l, asked, aided) : write_missed(c, l, asked, misses, aided);
        if (!(t & l->resting))
            learn_missed(l, asked, lanes, aided);
    }
    if ((lanes |= known)) {
        l->dsp->model(s, l->model.costs, lanes, aided);
        if (pass == DI_WRITE)
            list_symbols(l, smooth, d, lanes, misses);
        else
            l->dsp->read(s, &l->reader, lanes);
        if (!(t & l->resting))
            l->dsp->learn(s, l->model.costs, lanes, aided, 181 * t / (l->resting + 1));
        for (misses = l->dsp->settle(s, d, smooth) & lanes; misses; misses &= misses - 1) {
            const int i = ff_ctz(misses);
            const DILane lane = get_lane(l, smooth, t, i);

            di_lane_miss(c, pass, &l->escapes, &lane, s->symbols[i], s->wanted[i]);
        }
    }
    if (pass == DI_READ)
        scatter(level + first * down, down, d->value + DI_LANE_ABOVE + first,
                d->hole + DI_LANE_ABOVE + first, end - first);
}

/** Give a lane that is beside the picture the value of a sample in it. */
static av_always_inline void extend_lane(Lanes *l, int smooth, DIDiagonal *to, int to_lane,
                                         const DIDiagonal *from, int from_lane)
{
    to->value[DI_LANE_ABOVE + to_lane] = from->value[DI_LANE_ABOVE + from_lane];
    to->hole[DI_LANE_ABOVE + to_lane]  = from->hole[DI_LANE_ABOVE + from_lane];
    to->size[DI_LANE_ABOVE + to_lane]  = from->size[DI_LANE_ABOVE + from_lane];
    to->trend[DI_LANE_ABOVE + to_lane] = from->trend[DI_LANE_ABOVE + from_lane];
    /* The next diagonal works out a smooth sample's errors. Here there are none. */
    if (smooth)
        l->step.prediction[to_lane] = l->step.linear[to_lane] = l->step.median[to_lane] =
            to->value[DI_LANE_ABOVE + to_lane];
}

static av_always_inline void code_band(DIArith *coder, DIPass pass, Lanes *l, int smooth)
{
    const int width = l->plane->width, height = FFMIN(l->plane->height - l->top, DI_LANES);
    DIArith c = *coder;

    for (int t = -LEAD_IN; t < width + MARGIN + DI_LANE_LAG * (height - 1); t++) {
        const int first = t < width ? 0 : (t - width) / DI_LANE_LAG + 1;
        const int end   = t < 0 ? 0 : FFMIN(t / DI_LANE_LAG + 1, height);
        DIDiagonal *d = l->diagonals + t;

        /* The last two rows of the band before are still in place, further on. */
        AV_COPY32U(d->value, d[SLANT].value + DI_LANES);
        AV_COPY32U(d->hole,  d[SLANT].hole  + DI_LANES);
        AV_COPY32U(d->size,  d[SLANT].size  + DI_LANES);
        AV_COPY32U(d->trend, d[SLANT].trend + DI_LANES);
        if (t < -MARGIN)
            continue;
        code_diagonal(&c, pass, l, smooth, t, FFMIN(first, end), end);

        /* A row starts with the first sample above it, and ends by repeating its last. */
        if (end < height) {
            extend_lane(l, smooth, d, end, l->diagonals + DI_LANE_LAG * (end - 1), end - 1);
            if (smooth)
                d[-1].size[DI_LANE_ABOVE + end] = 0;
        }
        if (first) {
            extend_lane(l, smooth, d, first - 1, d - 1, first - 1);
            if (smooth && t - DI_LANE_LAG * (first - 1) > width)
                d[-1].size[DI_LANE_ABOVE + first - 1] = 0;
        }
    }
    *coder = c;
}

static void load_priors(DILaneModel *model, int smooth, int rows)
{
    const int8_t *priors = ff_di_lane_priors[smooth];

    for (int row = 0; row < rows; row++)
        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            model->costs[row][k] = *priors++ * (1 << DI_LANE_PRIOR_SHIFT);
    ff_di_logit_load(model->missed, ff_di_lane_missed_priors, rows);
}

static int keep_model(const Lanes *l, const DILineParams *params)
{
    return di_memory_keep(l->aids->learning, di_line_memory_kind(params), &l->model, sizeof(l->model));
}

static Lanes *start_slice(const DILanesDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                          const DIPlane *plane, const DILineAids *aids, size_t shares)
{
    const size_t size = sizeof(Lanes) + (LEAD_IN + plane->width + 2 * SLANT + MARGIN) * sizeof(DIDiagonal);
    Lanes *l;

    av_fast_malloc(&scratch->data, &scratch->size, size + shares * sizeof(*l->shares));
    if (!(l = (void *)scratch->data))
        return NULL;
    memset(l, 0, size);
    if (!di_memory_recall(&l->model, sizeof(l->model), aids->learned, di_line_memory_kind(params)))
        load_priors(&l->model, !!params->taps, aids->learning || aids->luma ? DI_LANE_ROWS : DI_LANE_PREVIOUS);
    for (int i = 0; i < params->taps; i++)
        l->step.coef[i] = params->coef[i];
    /* The odds that an even area ends grow with its lanes, from about 1 in 150 for one. */
    for (int i = 0; i < 4 * DI_LANES; i++)
        l->runs[i & 1][i >> 1 & 1][i / 4 + 1] = (di_log(i / 4) - 29) * 11357;
    l->dsp       = dsp;
    l->resting   = (1 << (DI_LINE_RATES - 1 - params->rate)) - 1;
    l->plane     = plane;
    l->aids      = aids;
    l->diagonals = (DIDiagonal *)(l + 1) + LEAD_IN;
    l->shares    = (uint32_t *)((uint8_t *)l + size);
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
    for (; l->top < levels->height && !di_arith_full(&c); l->top += DI_LANES) {
        if (p.taps)
            code_band(&c, DI_WRITE, l, 1);
        else
            code_band(&c, DI_WRITE, l, 0);
    }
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

    for (; l->top < levels->height; l->top += DI_LANES) {
        if (p.taps)
            code_band(&c, DI_READ, l, 1);
        else
            code_band(&c, DI_READ, l, 0);
    }
    /* The states end as the writer began them. */
    for (int i = 0; i < DI_LANE_STATES; i++)
        if (l->reader.states[i] != DI_LANE_LOW)
            return AVERROR_INVALIDDATA;
    return keep_model(l, &p);
}
#endif
