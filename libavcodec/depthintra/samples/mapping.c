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

#include "libavutil/intfloat.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

#include "mapping.h"

void ff_di_mapping_reset(DIMapping *m, const DIStream *stream)
{
    m->is_float       = !!(av_pix_fmt_desc_get(stream->pix_fmt)->flags & AV_PIX_FMT_FLAG_FLOAT);
    m->has_hole_value = stream->has_hole_value;
    m->hole_value     = stream->hole_value;
    m->has_holes      = m->is_float || m->has_hole_value;
    m->last_code      = m->is_float ? 0 : (1 << av_pix_fmt_desc_get(stream->pix_fmt)->comp[0].depth) - 1;
    m->base           = 0;
    m->wide           = 0;
    m->nb_runs        = 0;
    m->guesses        = !!(stream->tools & DI_TOOL_GUESSES);
    m->warped         = 0;
    m->count          = 0;
    m->lattice        = 0;
    if (m->is_float)
        ff_di_grid_init(&m->grid, (DIGridShape){ 0, DI_GRID_EXACT });
}

void ff_di_mapping_uninit(DIMapping *m)
{
    av_freep(&m->runs);
    m->runs_size = 0;
}

/** di_tolerance() of an integer, rounded down, without floating point. */
static uint32_t whole_tolerance(DIBound bound, uint32_t sample)
{
    const uint32_t share = av_float2int(bound.share), shift = 150 - (share >> 23);
    const uint32_t part  = shift < 40 ? (uint64_t)((share & 0x7FFFFF) | 1 << 23) * sample >> shift : 0;

    return FFMAX(part, (uint32_t)FFMIN(bound.error, UINT16_MAX));
}

void ff_di_mapping_warp(DIMapping *m, DIBound bound, uint16_t *levels)
{
    const int64_t one = 1 << 16;
    int code = 0;

    m->warped   = 1;
    m->table[0] = 0;
    m->count    = m->has_holes;
    if (levels && m->has_holes)
        levels[code++] = 0;
    for (int64_t place = m->has_holes * one, step; m->count < DI_LEVELS; place += step) {
        const uint32_t here = m->table[m->count++] = FFMIN((place + one / 2) / one, m->last_code);

        /* The least tolerance of a sample that may come here sets the step. */
        step = (whole_tolerance(bound, FFMAX((int64_t)here - whole_tolerance(bound, here) - 1, 0)) * one + one / 2 - 1) * 2 /
               (2 * DI_WARP_REACH + 1);
        for (; levels && code < DI_LEVELS && code * one < place + step / 2; code++)
            levels[code] = m->count - 1;
        if (place >= m->last_code * one)
            return;
    }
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
