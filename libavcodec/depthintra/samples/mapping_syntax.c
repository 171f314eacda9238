/*
 * depthintra: the syntax of a frame's mapping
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

#include "lattice.h"
#include "mapping.h"
#include "numbers.h"

/* Gaps between a sensor's values change slowly, so each is coded against an
 * average of those before. An entry that is missing doubles a gap. */
int ff_di_table_code(DIArith *c, DIPass pass, DIMapping *m)
{
    DINumberModel models[4] = { 0 };
    DIWeight same[4][4] = { 0 }, twice[4] = { 0 }, smaller[4] = { 0 };
    uint32_t expected = 1, last = 0;
    int history = 0;

    m->table[0] = m->has_holes ? 0 : di_arith_golomb(c, pass, 6, m->table[0]);
    for (int i = 1; i < m->count; i++) {
        const int size = FFMIN(av_log2(expected), 3);
        uint32_t gap = pass == DI_WRITE ? m->table[i] - m->table[i - 1] : 0;
        const int hit = DI_CODE_BIT(c, pass, DI_NUMBER_RATE, gap == expected, &same[size][history & 3]);

        if (hit) {
            gap = expected;
        } else if (size > 1 && DI_CODE_BIT(c, pass, DI_NUMBER_RATE, gap == 2 * expected, twice + size)) {
            gap = 2 * expected;
        } else if (size && DI_CODE_BIT(c, pass, DI_NUMBER_RATE, gap < expected, smaller + size)) {
            gap = expected - 1 - di_number_code(c, pass, models + size, expected - 1 - gap);
        } else {
            gap = expected + 1 + di_number_code(c, pass, models + size, gap - expected - 1);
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
    DINumberModel lengths = { 0 };
    DIWeight returns = 0;
    int ret;

    if (count > samples)
        return AVERROR_INVALIDDATA;
    for (int i = 0; i < count; i++) {
        DIHoleRun run = pass == DI_WRITE ? m->runs[i] : (DIHoleRun){ 0 };

        if (i) {
            const uint32_t next = m->runs[i - 1].start + 1;
            const uint32_t skip = di_number_code(c, pass, &lengths, run.start - next);

            if (skip >= samples - next)
                return AVERROR_INVALIDDATA;
            run.start = next + skip;
        }
        if (i > 1 && DI_CODE_BIT(c, pass, DI_NUMBER_RATE, run.bits == m->runs[i - 2].bits, &returns))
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
        DIGridShape shape = m->grid.shape;

        shape.error     = di_arith_raw(c, pass, 31, shape.error);
        shape.precision = di_arith_uniform(c, pass, DI_GRID_EXACT + 1, shape.precision);
        shape.log_bins  = stream->tools & DI_TOOL_RELATIVE ? di_arith_golomb(c, pass, 7, shape.log_bins) : 0;
        if (!di_float_is_finite(shape.error) || (unsigned)shape.log_bins > DI_GRID_MOST_BINS)
            return AVERROR_INVALIDDATA;
        ff_di_grid_init(&m->grid, shape);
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
    if (!m->is_float && stream->tools & DI_TOOL_RELATIVE && di_arith_uniform(c, pass, 2, m->warped)) {
        if (pass == DI_READ)
            ff_di_mapping_warp(m, stream->bound, NULL);
        return 0;
    }
    if (m->wide || !di_arith_uniform(c, pass, 2, !!m->count))
        return 0;
    last = di_arith_golomb(c, pass, 7, m->count - 1);
    if (last >= DI_LEVELS)
        return AVERROR_INVALIDDATA;
    m->count = last + 1;
    if (m->guesses && m->is_float && di_arith_uniform(c, pass, 2, !!m->lattice)) {
        m->lattice = di_arith_raw(c, pass, 31, m->lattice);
        return ff_di_lattice_code(c, pass, m);
    }
    return ff_di_table_code(c, pass, m);
}
