/*
 * depthintra: what a frame's levels stand for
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

#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/depthintra/format/logit.h"

#include "mapping.h"

void ff_di_mapping_reset(DIMapping *m, const DIStream *stream)
{
    m->is_float       = !!(av_pix_fmt_desc_get(stream->pix_fmt)->flags & AV_PIX_FMT_FLAG_FLOAT);
    m->has_hole_value = stream->has_hole_value;
    m->hole_value     = stream->hole_value;
    m->has_holes      = m->is_float || m->has_hole_value;
    m->base           = 0;
    m->wide           = 0;
    m->nb_runs        = 0;
    m->count          = 0;
    if (m->is_float)
        ff_di_mapping_set_grid(m, 0, DI_GRID_EXACT);
}

void ff_di_mapping_uninit(DIMapping *m)
{
    av_freep(&m->runs);
    m->runs_size = 0;
}

void ff_di_mapping_set_grid(DIMapping *m, uint32_t error, int precision)
{
    m->grid_error     = error;
    m->grid_precision = precision;
    ff_di_grid_init(&m->grid, error, precision);
}

int ff_di_mapping_add_run(DIMapping *m, uint32_t start, uint32_t bits)
{
    DIHoleRun *runs = av_fast_realloc(m->runs, &m->runs_size, (m->nb_runs + 1) * sizeof(*runs));

    if (!runs)
        return AVERROR(ENOMEM);
    m->runs = runs;
    runs[m->nb_runs++] = (DIHoleRun){ start, bits };
    return 0;
}

size_t ff_di_mapping_max_size(const DIMapping *m)
{
    return 64 + 64 * (size_t)m->count + 16 * (size_t)m->nb_runs;
}

int ff_di_mapping_nearest(const DIMapping *m, uint32_t code)
{
    int low = FFMIN(m->has_holes, m->count - 1), high = m->count - 1;

    while (low < high) {
        const int middle = (low + high) / 2;

        if (code > m->table[middle] + (m->table[middle + 1] - m->table[middle]) / 2)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void ff_di_mapping_invert(uint16_t *entries, const DIMapping *m, int count)
{
    int code = m->has_holes;

    entries[0] = 0;
    for (int i = FFMIN(m->has_holes, m->count - 1); i < m->count; i++) {
        const int64_t end = i + 1 < m->count ? m->table[i] + (m->table[i + 1] - m->table[i]) / 2 + INT64_C(1) : count;

        for (; code < FFMIN(end, count); code++)
            entries[code] = i;
    }
}

/** Adaptive Exp-Golomb codes for numbers below 2^32 - 1. */
typedef struct NumberModel {
    DIWeight longer[32];
    DIWeight first[32];
} NumberModel;

#define RATE 256

static uint32_t code_number(DIArith *c, DIPass pass, NumberModel *model, uint32_t value)
{
    const int wanted = av_log2(++value);
    int log = 0, first;

    while (log < 31 && DI_CODE_BIT(c, pass, RATE, wanted > log, model->longer + log))
        log++;
    if (!log--)
        return 0;
    first = DI_CODE_BIT(c, pass, RATE / 2, value >> log & 1, model->first + log);
    return ((2U + first) << log | di_arith_raw(c, pass, log, value)) - 1;
}

/* Gaps between a sensor's values change slowly, so each is coded against an
 * average of those before. An entry that is missing doubles a gap. */
int ff_di_table_code(DIArith *c, DIPass pass, DIMapping *m)
{
    NumberModel models[4] = { 0 };
    DIWeight same[4][4] = { 0 }, twice[4] = { 0 }, smaller[4] = { 0 };
    uint32_t expected = 1, last = 0;
    int history = 0;

    m->table[0] = m->has_holes ? 0 : di_arith_golomb(c, pass, 6, m->table[0]);
    for (int i = 1; i < m->count; i++) {
        const int size = FFMIN(av_log2(expected), 3);
        uint32_t gap = pass == DI_WRITE ? m->table[i] - m->table[i - 1] : 0;
        const int hit = DI_CODE_BIT(c, pass, RATE, gap == expected, &same[size][history & 3]);

        if (hit) {
            gap = expected;
        } else if (size > 1 && DI_CODE_BIT(c, pass, RATE, gap == 2 * expected, twice + size)) {
            gap = 2 * expected;
        } else if (size && DI_CODE_BIT(c, pass, RATE, gap < expected, smaller + size)) {
            gap = expected - 1 - code_number(c, pass, models + size, expected - 1 - gap);
        } else {
            gap = expected + 1 + code_number(c, pass, models + size, gap - expected - 1);
        }
        m->table[i] = m->table[i - 1] + gap;
        if (m->table[i] <= m->table[i - 1])
            return AVERROR_INVALIDDATA;
        history  = (2 * history + hit) & 3;
        expected = i > 2 ? FFMIN(gap, last) : gap;
        last     = gap;
    }
    return m->is_float || m->table[m->count - 1] < DI_LEVELS ? 0 : AVERROR_INVALIDDATA;
}

static int code_runs(DIArith *c, DIPass pass, DIMapping *m, uint32_t samples)
{
    const uint32_t count = di_arith_golomb(c, pass, 0, m->nb_runs);
    NumberModel lengths = { 0 };
    DIWeight returns = 0;
    int ret;

    if (count > samples)
        return AVERROR_INVALIDDATA;
    for (int i = 0; i < count; i++) {
        DIHoleRun run = pass == DI_WRITE ? m->runs[i] : (DIHoleRun){ 0 };

        if (i) {
            const uint32_t next = m->runs[i - 1].start + 1;
            const uint32_t skip = code_number(c, pass, &lengths, run.start - next);

            if (skip >= samples - next)
                return AVERROR_INVALIDDATA;
            run.start = next + skip;
        }
        if (i > 1 && DI_CODE_BIT(c, pass, RATE, run.bits == m->runs[i - 2].bits, &returns))
            run.bits = m->runs[i - 2].bits;
        else
            run.bits = di_arith_raw(c, pass, 32, run.bits);
        if (pass == DI_READ && (ret = ff_di_mapping_add_run(m, run.start, run.bits)) < 0)
            return ret;
    }
    return 0;
}

static int code_floats(DIArith *c, DIPass pass, DIMapping *m, const DIStream *stream)
{
    if (!di_arith_uniform(c, pass, 2, m->grid.exact)) {
        const uint32_t error     = di_arith_raw(c, pass, 31, m->grid_error);
        const int      precision = di_arith_uniform(c, pass, DI_GRID_EXACT + 1, m->grid_precision);

        if (!di_float_is_finite(error))
            return AVERROR_INVALIDDATA;
        ff_di_mapping_set_grid(m, error, precision);
    }
    m->wide = di_arith_uniform(c, pass, 2, m->wide);
    m->base = di_arith_raw(c, pass, 32, m->base);
    return code_runs(c, pass, m, stream->width * stream->height);
}

int ff_di_mapping_code(DIArith *c, DIPass pass, DIMapping *m, const DIStream *stream)
{
    uint32_t last;
    int ret;

    if (m->is_float && (ret = code_floats(c, pass, m, stream)) < 0)
        return ret;
    if (m->wide || !di_arith_uniform(c, pass, 2, !!m->count))
        return 0;
    last = di_arith_golomb(c, pass, 7, m->count - 1);
    if (last >= DI_LEVELS)
        return AVERROR_INVALIDDATA;
    m->count = last + 1;
    return ff_di_table_code(c, pass, m);
}
