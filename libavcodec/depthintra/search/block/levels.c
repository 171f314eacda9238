/*
 * depthintra block search: residuals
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
#include "libavcodec/depthintra/block/levels.h"
#include "libavcodec/depthintra/block/recon.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/block/transform.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"

#define COEFS (DI_MAX_COEFS * DI_MAX_COEFS)

typedef struct Coefs {
    int16_t  values[COEFS];
    int      scale;         ///< they are the true ones times 2^scale
    int64_t  inverse;       ///< from a value to steps with 8 fraction bits, itself with 16
    int64_t  bit_cost;      ///< of 1/DI_BIT, where an error of one step costs 2^24
} Coefs;

static void transform(Coefs *c, const DISearch *e, const int16_t *difference, int residual, uint64_t energy)
{
    const int log_width = e->target.site->log_size[0], log_height = e->target.site->log_size[1];
    const int width = 1 << log_width, height = 1 << log_height;
    const int columns = FFMIN(width, DI_MAX_COEFS), rows = FFMIN(height, DI_MAX_COEFS);
    const int64_t step = e->slice.step >> 4;
    int16_t down[DI_MAX_COEFS * DI_CTU];

    if (residual == DI_RESIDUAL_SKIPPED) {
        c->scale = 0;
        memcpy(c->values, difference, width * height * sizeof(*difference));
    } else {
        /* Sums of 32 bits leave no room for values beyond 17. */
        c->scale = FFMAX(di_transform_scale(energy), -2);
        e->slice.dsp.multiply(down, ff_di_matrix(residual, log_height, 0), difference,
                              (const int[]){ rows, height, width, DI_MATRIX_BITS - c->scale, height });
        e->slice.dsp.multiply(c->values, down, ff_di_matrix(residual, log_width, 1),
                              (const int[]){ rows, width, columns, DI_MATRIX_BITS, width });
    }
    c->inverse  = (INT64_C(1) << (24 + DI_STEP_BITS - c->scale)) / e->slice.step;
    c->bit_cost = FFMAX((e->lambda << 16) / FFMAX(step * step, 1) * DI_FULL_WEIGHT / e->target.mean_weight, 1);
}

static int steps_of(const Coefs *c, int index)
{
    return FFMIN(FFABS(c->values[index]) * c->inverse >> 16, DI_MAX_LEVEL << 8);
}

static int64_t error_cost(int steps, int size)
{
    const int64_t error = av_clip(steps - (size << 8), -(1 << 20), 1 << 20);
    return error * error << 8;
}

/** A bit for each coefficient of over so many 256ths of a step. */
static void find_large(uint16_t *bits, const DISearch *e, const Coefs *c, int count, int least)
{
    e->dsp.above(bits, c->values, FFMIN((least << 16) / FFMAX(c->inverse, 1), INT16_MAX), count);
}

/** Find the last coefficient that could be worth a level. @return whether there is one */
static int find_last(int *last, const DISearch *e, const Coefs *c, int width, int height)
{
    uint16_t bits[COEFS / 16];
    int best = -1;

    find_large(bits, e, c, width * height, LAST_LEVEL_256THS);
    for (int i = 0; i < width * height / 16; i++) {
        for (unsigned left = bits[i]; left; left &= left - 1) {
            const int index = 16 * i + ff_ctz(left), y = index >> av_log2(width);
            best = FFMAX(best, ((index & (width - 1)) + y) << 8 | y);
        }
    }
    last[1] = best & 0xFF;
    last[0] = (best >> 8) - last[1];
    return best >= 0;
}

static av_always_inline int64_t size_cost(const Coefs *c, const DIScan *scan, int x, int y, int is_last,
                                          int steps, int size)
{
    DIArith counter = { .cost = size ? DI_BIT : 0 };

    di_code_size(&counter, DI_COUNT, scan, x, y, is_last, size);
    return error_cost(steps, size) + c->bit_cost * counter.cost;
}

/**
 * Choose each level by its cost, in coding order. Then find the last level that
 * is worth keeping. @return whether any is
 */
static int choose_levels(DIBlock *b, DISearch *e, const Coefs *c)
{
    DIScan scan;
    int64_t tail = 0, best = 0;
    int x, y, start[2], found = 0, is_last = 1;

    di_scan_init(&scan, &e->slice, e->target.site, b->residual);
    if (!find_last(start, e, c, scan.width, scan.height))
        return 0;
    di_scan_start(&scan, start);
    memset(b->levels, 0, scan.width * scan.height * sizeof(*b->levels));

    /* tail is what the levels after this place gain over dropping them all. */
    x = start[0];
    y = start[1];
    do {
        const int index = y * scan.width + x, steps = steps_of(c, index);
        int size = FFMAX((steps + 128) >> 8, is_last);
        int64_t cost = size_cost(c, &scan, x, y, is_last, steps, size);

        if (size > is_last) {
            const int64_t lower = size_cost(c, &scan, x, y, is_last, steps, size - 1);

            size -= lower < cost;
            cost  = FFMIN(cost, lower);
        }
        if (size) {
            DIArith counter = { 0 };
            int last[2] = { x, y };
            int64_t loss;

            di_code_last(&counter, DI_COUNT, &scan, last);
            loss = tail + c->bit_cost * counter.cost + (is_last ? cost : size_cost(c, &scan, x, y, 1, steps, size)) - cost;
            if (!found++ || loss < best) {
                best = loss;
                memcpy(b->last, last, sizeof(last));
            }
            b->levels[index] = c->values[index] < 0 ? -size : size;
            scan.sizes[y * DI_SIZES_STRIDE + x] = FFMIN(size, 255);
        }
        tail   += error_cost(steps, 0) - cost;
        is_last = 0;
    } while (di_scan_back(&scan, &x, &y));

    for (x = start[0], y = start[1]; x != b->last[0] || y != b->last[1]; di_scan_back(&scan, &x, &y))
        b->levels[y * scan.width + x] = 0;
    return tail - best > -c->bit_cost * DI_BIT;
}

static uint64_t energy_of(const DISearch *e, const int16_t *difference)
{
    int16_t range[2];
    int64_t largest;

    e->dsp.extremes(range, difference, e->target.count);
    largest = FFMAX(-range[0], range[1]);
    return largest * largest * e->target.count;
}

/** By the log of a block's width in coefficients, less 2: a bit for each doubling of the diagonal. */
static uint8_t place_bits[4][COEFS];

static av_cold void init_place_bits(void)
{
    for (int log = 2; log < 2 + FF_ARRAY_ELEMS(place_bits); log++)
        for (int i = 0; i < DI_MAX_COEFS << log; i++)
            place_bits[log - 2][i] = ff_di_log2(av_zero_extend(i, log) + (i >> log) + 1) * DI_GUESS_BIT / DI_BIT;
}

av_cold void ff_di_guess_residual_init(void)
{
    static AVOnce once = AV_ONCE_INIT;
    ff_thread_once(&once, init_place_bits);
}

int64_t ff_di_guess_residual(const DISearch *e, const DICandidate *from, int residual)
{
    const DITarget *t = &e->target;
    const int width = FFMIN(t->site->rect.width, DI_MAX_COEFS), count = width * FFMIN(t->site->rect.height, DI_MAX_COEFS);
    const int64_t step = e->slice.step >> 4;
    int16_t difference[DI_AREA];
    DIGuessScale scale;
    DILevelSums sums;
    int64_t inverse, gain;
    Coefs c;

    e->dsp.subtract(difference, t->source, from->samples, t->weights, t->count);
    transform(&c, e, difference, residual, energy_of(e, difference));
    inverse       = c.inverse >> (8 - DI_GUESS_STEP);
    scale.shift   = av_clip(di_floor_log2(inverse) - 14, 0, 15);
    scale.inverse = FFMIN(inverse >> scale.shift, INT16_MAX);
    /* A level of 1 gains twice what its coefficient has beyond half a step. */
    scale.worth   = FFMIN(c.bit_cost * DI_BIT / DI_GUESS_BIT >> (9 - DI_GUESS_STEP), UINT16_MAX);
    e->dsp.guess_levels(&sums, c.values, place_bits[av_log2(width) - 2], &scale, count);
    if (!sums.bits)
        return DI_NO_COST;
    gain = (int64_t)(sums.energy << (DI_COST_SHIFT + 4) >> (2 * c.scale + 4)) - (sums.error / 16 * (step * step >> (2 * DI_STEP_BITS - 12)));
    if (t->mean_weight != DI_FULL_WEIGHT)
        gain = gain / DI_FULL_WEIGHT * t->mean_weight;
    return from->cost - gain + e->lambda * (GUESSED_RESIDUAL_BITS * DI_BIT + sums.bits * (DI_BIT / DI_GUESS_BIT));
}

void ff_di_try_residual(DISearch *e, const DICandidate *from, int residual)
{
    DITarget *t = &e->target;
    DISite *site = t->site;
    /* What a hole holds does not matter: each round lets it take what the last one put there. */
    const int rounds = site->count < t->count && residual != DI_RESIDUAL_SKIPPED ? 1 + e->effort.transforms : 1;
    int16_t difference[DI_AREA], coded[DI_AREA];
    int bits = -1;
    Coefs coefs;

    e->dsp.subtract(difference, t->source, from->samples, t->weights, t->count);
    for (int round = 0; round < rounds; round++) {
        DICandidate *c = ff_di_candidate_copy(e, from);

        c->block.copy = 0;
        if (bits < 0)
            bits = (from->block.copy ? ff_di_block_cost(&e->slice, site, &c->block) : from->bits) -
                   ff_di_residual_cost(&e->slice, site, &c->block);
        c->block.residual = residual;
        transform(&coefs, e, difference, residual, energy_of(e, difference));
        if (!choose_levels(&c->block, e, &coefs))
            return;
        ff_di_inverse_transform(coded, &e->slice, &c->block, site->rect.width, site->rect.height);
        e->slice.dsp.add(c->samples, from->samples, coded, t->count);
        ff_di_consider_bits(e, c, bits + ff_di_residual_cost(&e->slice, site, &c->block));
        if (round + 1 == rounds || c->cost > t->best->cost + t->best->cost / REFILL_MARGIN)
            return;
        for (int i = 0; i < t->count; i++)
            difference[i] = t->weights[i] ? difference[i] : av_clip_int16(coded[i] * 3 / 2);
    }
}
