/*
 * depthintra lockstep method: a slice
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
#include "libavutil/thread.h"

#include "libavcodec/depthintra/line/lanes/symbols.h"

#include "fold.h"
#include "lockstep.h"
#include "states.h"

#define CHUNK   32      ///< diagonals that are transposed at a time, and so stay in the first cache
#define HISTORY 9       ///< those before a diagonal that are read

enum { SMOOTH = 1, SUMMED = 2 };    ///< what a slice's code is specialized for

/** The last DI_LANE_ABOVE lanes of each field of a diagonal. */
typedef struct Above {
    uint32_t value, hole, size, trend;
} Above;

/** Where a margin of the picture has got to, on its way down the lanes. */
typedef struct Margin {
    int y;          ///< the row that it is beside, or comes to next
    int column;     ///< within the margin; negative while it waits for the next round
} Margin;

typedef struct Slice {
    DECLARE_ALIGNED(64, DILockstepModel, model);
    DECLARE_ALIGNED(64, DIBeat, beat);
    DECLARE_ALIGNED(64, DILaneStep, step);
    DECLARE_ALIGNED(64, uint16_t, wanted)[CHUNK + 1][DI_LANES];
    DIDiagonal    diagonals[HISTORY + CHUNK];
    DIEscapeModel escapes;
    DIWeight      calm[2];      ///< by whether the diagonal before was coded
    DILanesDSP    lanes_dsp;
    DILockstepDSP dsp;
    DIFold        fold;
    DIStates      states;
    Above        *above;        ///< for each diagonal of a round
    Margin        left, right;
    uint32_t      lanes;        ///< that are within the picture
    unsigned      coded;        ///< diagonals so far that had symbols
    int           was_coded;
    int           resting;      ///< rows learn from one symbol in this + 1
} Slice;

static av_always_inline void learn(Slice *l, int kind, uint32_t lanes)
{
    /* Lanes next to each other often share their row, and would wait for it to go through memory. */
    static const uint32_t spread[8] = { UINT32_MAX, 0x55555555, [3] = 0x11111111, [7] = 0x01010101 };
    const uint32_t some = lanes & spread[l->resting] << (l->coded & l->resting);

    if (!(kind & SUMMED) && some)
        l->dsp.learn_direct(&l->step, l->model.rows, some);
    if (kind & SUMMED && !(l->coded & l->resting))
        l->dsp.learn_sum(&l->beat, &l->step, l->model.costs, lanes, 181 * (l->coded / (l->resting + 1) & 255));
    l->coded++;
}

/** Complete the last shares. Nothing on the next diagonal waits for this. */
static av_always_inline void write_shares(Slice *l, int kind, uint32_t lanes)
{
    DIShares *shares = l->states.shares - 1;

    if (kind & SUMMED)
        l->dsp.write_sum(&l->beat, &l->step, l->model.costs, shares);
    else
        l->dsp.write_direct(shares, &l->step, l->model.rows);
    for (uint32_t idle = ~lanes; idle; idle &= idle - 1) {
        const int i = ff_ctz(idle);

        shares->bounds[i][0] = shares->bounds[i][1] = shares->count[i] = shares->bits[i] = 0;
    }
}

/** @return the lanes that escape */
static av_always_inline uint32_t read_symbols(Slice *l, int kind, DIDiagonal *d)
{
    uint64_t pulled;

    if (kind & SUMMED)
        l->dsp.read_sum(&l->beat, &l->step, l->model.costs);
    else
        l->dsp.read_direct(&l->beat, &l->step, l->model.rows);
    l->lanes_dsp.settle(&l->step, d, kind & SMOOTH);
    pulled         = l->dsp.pull(&l->beat, &l->step, d, l->states.next, l->lanes, kind & SMOOTH);
    l->states.next = FFMIN(l->states.next + (pulled >> 32), l->states.stop);
    return pulled;
}

static av_always_inline void code_diagonal(DIArith *c, DIPass pass, Slice *l, int kind, DIDiagonal *d)
{
    const int smooth = kind & SMOOTH;
    DILaneStep *s = &l->step;
    uint32_t escapes = 0;

    (kind & SUMMED ? l->lanes_dsp.guessing[smooth].predict : l->dsp.predict[smooth])(s, d);
    /* One bit tells that nothing happens where all is even. */
    l->was_coded = l->lanes & ~(s->even[0] | s->even[1]) ||
                   (l->lanes && DI_CODE_BIT(c, pass, 64, !!(s->misses & l->lanes), l->calm + l->was_coded));
    if (l->was_coded) {
        if (kind & SUMMED)
            l->lanes_dsp.guessing[smooth].describe(s, d);
        escapes = pass == DI_READ ? read_symbols(l, kind, d) : l->dsp.note[smooth](l->states.shares++, s, d) & l->lanes;
    }
    for (; escapes; escapes &= escapes - 1) {
        const int i = ff_ctz(escapes);
        const DILane lane = { d, DI_LANE_ABOVE + i, s->prediction[i], s->shift[i], smooth };

        di_lane_miss(c, pass, &l->escapes, &lane, DI_SYMBOL_ESCAPE, s->wanted[i]);
    }
    if (kind & SUMMED)
        l->lanes_dsp.guessing[smooth].finish(s, d);
    else if (smooth)
        l->dsp.finish(s, d);
}

/** Give a lane that is beside the picture the value of a sample in it. */
static av_always_inline void extend_lane(Slice *l, int kind, DIDiagonal *to, int lane, const DIDiagonal *from, int from_lane)
{
    di_lane_copy(to, lane, from, from_lane);
    for (int k = 0; k < DI_LANE_TRAILS && kind & SUMMED; k++)
        l->step.trails[l->step.turn].of[k][1 + lane] = 0;
}

/** @return whether the margin has just left a row */
static av_always_inline int advance(const Slice *l, Margin *m)
{
    if (++m->column < DI_FOLD_MARGIN)
        return 0;
    m->column = ++m->y % (unsigned)DI_LANES ? 0 : DI_LANE_SLANT - l->fold.period;
    return 1;
}

/** A row starts with the first sample above it, and ends by repeating its last. */
static av_always_inline void move_margins(Slice *l, DIPass pass, int kind, DIDiagonal *d)
{
    const int height = l->fold.levels->height;
    const int entering = l->left.y % (unsigned)DI_LANES, leaving = l->right.y % (unsigned)DI_LANES;

    /* Until the last lanes begin, they stand for the rows above the slice. */
    for (int i = FFMAX(l->left.y + 1, DI_LANES - DI_LANE_ABOVE); i < DI_LANES; i++)
        di_lane_copy(d, i, &(const DIDiagonal){ 0 }, 0);
    if (l->left.column >= 0)
        extend_lane(l, kind, d, entering, d - l->left.column, entering - 1);
    if (l->right.column >= 0)
        extend_lane(l, kind, d, leaving, d - 1, leaving);
    if (advance(l, &l->left) && l->left.y <= height)
        l->lanes |= 1U << entering;
    advance(l, &l->right);
    if (!l->right.column && l->right.y < height) {
        l->lanes &= ~(1U << l->right.y % (unsigned)DI_LANES);
        if (l->right.y + DI_LANES >= height)
            ff_di_states_retire(&l->states, &l->beat, l->right.y % DI_LANES, pass);
    }
}

static av_always_inline void code_chunk(DIArith *c, DIPass pass, Slice *l, int kind, int first, int count)
{
    if (pass == DI_WRITE)
        memcpy(l->step.wanted, l->wanted[0], sizeof(l->step.wanted));
    for (int t = 0; t < count; t++) {
        const int behind = first + t - DI_LANE_SLANT;
        Above *const from = l->above + first + t, *const to = l->above + (behind < 0 ? behind + l->fold.period : behind);
        DIDiagonal *d = l->diagonals + HISTORY + t;
        const uint32_t lanes = l->lanes;

        AV_WN32(d->value, from->value);
        AV_WN32(d->hole,  from->hole);
        AV_WN32(d->size,  from->size);
        if (kind == SUMMED)
            AV_WN32(d->trend, from->trend);
        l->step.turn = (l->step.turn + 1) & 3;
        code_diagonal(c, pass, l, kind, d);
        move_margins(l, pass, kind, d);

        /* Vector loads wait long for narrower stores, so what the next diagonal needs comes first. */
        if (pass == DI_WRITE)
            memcpy(l->step.wanted, l->wanted[t + 1], sizeof(l->step.wanted));
        if (l->was_coded && pass == DI_WRITE)
            write_shares(l, kind, lanes);
        if (l->was_coded)
            learn(l, kind, lanes);
        *to = (Above){ AV_RN32(d->value + DI_LANES), AV_RN32(d->hole + DI_LANES), AV_RN32(d->size + DI_LANES),
                       kind == SUMMED ? AV_RN32(d->trend + DI_LANES) : 0 };
    }
}

static av_always_inline void code_round(DIArith *coder, DIPass pass, Slice *l, int kind, int diagonals)
{
    const DIFold *f = &l->fold;
    DIArith c = *coder;

    for (int t = 0; t < diagonals; t += CHUNK) {
        const int count = FFMIN(diagonals - t, CHUNK);

        for (int i = 0; i < DI_LANES && pass == DI_WRITE; i += DI_GATHERED_ROWS)
            l->lanes_dsp.gather(l->wanted[0] + i, DI_LANES, f->rows + i * f->stride + t, f->stride, FFALIGN(count, 8));
        code_chunk(&c, pass, l, kind, t, count);
        if (pass == DI_READ)
            l->lanes_dsp.scatter(f->rows + t, f->stride, l->diagonals + HISTORY, FFALIGN(count, 8));
        memmove(l->diagonals, l->diagonals + count, HISTORY * sizeof(*l->diagonals));
    }
    *coder = c;
}

static int count_diagonals(const DIPlane *p)
{
    const int last = p->height - 1;

    return last / DI_LANES * di_fold_period(p->width) + DI_FOLD_MARGIN + DI_LANE_LAG * (last % DI_LANES) + p->width;
}

/** @return whether it is complete: a writer with less than a byte a sample is likely to run out, and stops when it has */
static av_always_inline int code_rounds(DIArith *c, DIPass pass, Slice *l, const DILineParams *p)
{
    const int tight = pass == DI_WRITE && c->size < (size_t)l->fold.levels->width * l->fold.levels->height;
    const int total = count_diagonals(l->fold.levels), period = l->fold.period;

    for (int round = 0; round * period < total; round++) {
        const int diagonals = FFMIN(total - round * period, period);

        if (CONFIG_DEPTHINTRA_ENCODER && pass == DI_WRITE &&
            (di_arith_full(c) || (tight && c->pos + ff_di_states_least_size(&l->states) > c->size)))
            return 0;
        if (pass == DI_WRITE)
            ff_di_fold_copy(&l->fold, round, pass);
        if (p->method == DI_LINE_SUMMED && p->taps)
            code_round(c, pass, l, SUMMED | SMOOTH, diagonals);
        else if (p->method == DI_LINE_SUMMED)
            code_round(c, pass, l, SUMMED, diagonals);
        else if (p->taps)
            code_round(c, pass, l, SMOOTH, diagonals);
        else
            code_round(c, pass, l, 0, diagonals);
        if (pass == DI_READ)
            ff_di_fold_copy(&l->fold, round, pass);
    }
    return 1;
}

static av_cold void direct_rows(DIDirectRow *rows, const int8_t *costs, int count)
{
    static const uint16_t quarters[4] = { 65535, 55109, 46341, 38968 };

    for (int row = 0; row < count; row++) {
        unsigned before[DI_LANE_SYMBOLS], total = 0;
        uint64_t scale;

        for (int k = 0; k < DI_LANE_SYMBOLS; k++, costs++) {
            before[k] = total;
            total    += quarters[*costs & 3] >> (*costs >> 2);
        }
        scale = ((32768U - DI_LANE_SYMBOLS) << 16) / total;
        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            rows[row][k] = (before[k] * scale >> 16) + k;
    }
}

static DIDirectRow direct_start[2][DI_DIRECT_ROWS + 1];

static av_cold void init_direct_start(void)
{
    for (int smooth = 0; smooth < 2; smooth++)
        direct_rows(direct_start[smooth], ff_di_direct_priors[smooth], DI_DIRECT_ROWS);
}

/** @param room receives the place of so many more bytes, aligned to 64 */
static Slice *start_slice(const DILockstep *c, const DILineParams *params, const DIPlane *levels, size_t more, uint8_t **room)
{
    static AVOnce once = AV_ONCE_INIT;
    const size_t rows = ff_di_fold_size(levels->width), above = FFALIGN(di_fold_period(levels->width) * sizeof(Above), 64);
    Slice *l;

    av_fast_malloc(&c->scratch->data, &c->scratch->size, 63 + sizeof(*l) + rows + above + more);
    if (!c->scratch->data)
        return NULL;
    l = (Slice *)di_lockstep_model(c);
    memset(&l->beat, 0, sizeof(*l) - offsetof(Slice, beat) + rows + above);
    ff_di_fold_init(&l->fold, (uint8_t *)(l + 1), levels);
    l->above        = (Above *)((uint8_t *)(l + 1) + rows);
    *room           = (uint8_t *)l->above + above;
    l->lanes_dsp    = *c->lanes;
    l->dsp          = c->dsp;
    l->resting      = (1 << (DI_LINE_RATES - 1 - params->rate)) - 1;
    l->right.column = -DI_FOLD_MARGIN - levels->width;
    for (int i = 0; i < params->taps; i++)
        l->step.coef[i] = params->coef[i];
    if (params->method == DI_LINE_SUMMED) {
        c->lanes->load(l->model.costs, ff_di_summed_priors[!!params->taps], DI_ROW_USUAL);
    } else {
        ff_thread_once(&once, init_direct_start);
        memcpy(l->model.rows, direct_start[!!params->taps], sizeof(l->model.rows));
    }
    return l;
}

#if CONFIG_DEPTHINTRA_ENCODER
int ff_di_lockstep_encode(const DILockstep *coder, const DILineParams *params, const DIPlane *levels, uint8_t *buf, size_t size)
{
    const int diagonals = count_diagonals(levels);
    DILineParams p = *params;
    uint8_t *room;
    Slice *l = start_slice(coder, params, levels, ff_di_states_writer_size(diagonals), &room);
    int length, rest;
    DIArith c;

    if (!l)
        return AVERROR(ENOMEM);
    if (size < 4)
        return AVERROR_BUFFER_TOO_SMALL;
    ff_di_states_init_writer(&l->states, room, diagonals);
    ff_di_arith_init_writer(&c, buf + 4, size - 4);
    ff_di_line_params_code(&c, DI_WRITE, &p, 0);
    if (!code_rounds(&c, DI_WRITE, l, &p))
        return AVERROR_BUFFER_TOO_SMALL;
    if ((length = ff_di_arith_finish(&c)) < 0)
        return length;
    AV_WL32(buf, length);
    rest = ff_di_states_write(&l->states, &l->beat, &l->dsp, FFMIN(levels->height, DI_LANES), buf + 4 + length, size - 4 - length);
    return rest < 0 ? rest : 4 + length + rest;
}
#endif

#if CONFIG_DEPTHINTRA_DECODER
int ff_di_lockstep_decode(const DILockstep *coder, DILineMethod method, const DIPlane *levels, const uint8_t *buf, size_t size)
{
    DILineParams p = { method };
    size_t length;
    uint8_t *room;
    DIArith c;
    Slice *l;
    int ret;

    if (size < 4 || (length = AV_RL32(buf)) > size - 4)
        return AVERROR_INVALIDDATA;
    ff_di_arith_init_reader(&c, buf + 4, length);
    ff_di_line_params_code(&c, DI_READ, &p, 0);
    size -= 4 + length;
    if (!(l = start_slice(coder, &p, levels, ff_di_states_reader_size(size), &room)))
        return AVERROR(ENOMEM);
    if ((ret = ff_di_states_read(&l->states, &l->beat, room, FFMIN(levels->height, DI_LANES), buf + 4 + length, size)) < 0)
        return ret;
    code_rounds(&c, DI_READ, l, &p);
    return ff_di_states_check(&l->states, &l->beat);
}
#endif
