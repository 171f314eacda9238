/*
 * depthintra line search: the method and its parameters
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

#include "libavcodec/depthintra/search/thresholds.h"
#include "search.h"

#define PROBES 2000     ///< about so many tell what a slice is like

typedef struct Texture {
    int smooth;     ///< a linear predictor is likely to do better than repeating neighbours
    int busy;       ///< the percentage of samples that are in no even area
} Texture;

static av_always_inline Texture probe(DIPlane p, int wide)
{
    const int across = 5, down = FFMAX(p.width * p.height / (across * PROBES), 7) | 1;
    int repeats = 0, uneven = 0, edges = 0, count = 1;

    p.wide = wide;
    for (int y = FFMIN(down / 2, p.height / 2 + 1); y < p.height; y += down) {
        for (int x = 1 + y % across; x < p.width; x += across) {
            const uint32_t level = di_plane_get(&p, x, y), w = di_plane_get(&p, x - 1, y);
            const uint32_t n = di_plane_get(&p, x, y - 1), nw = di_plane_get(&p, x - 1, y - 1);
            const int steps = (w != nw) | (n != nw), valid = steps & !!level & !!w & !!n;

            repeats += valid & ((level == w) | (level == n));
            uneven  += valid;
            edges   += steps;
            count++;
        }
    }
    return (Texture){ 100 * repeats < SMOOTH_REPEAT_PERCENT * uneven, 100 * edges / count };
}

static int has_zero(const DIPlane *p)
{
    const uint64_t ones = UINT64_C(0x0001000100010001);

    for (int y = 0; y < p->height; y++) {
        const uint16_t *row = di_plane_row(p, y);
        int x = 0;

        while (!p->wide && x + 4 <= p->width && !((AV_RN64(row + x) - ones) & ~AV_RN64(row + x) & ones << 15))
            x += 4;
        for (; x < p->width; x++)
            if (!di_plane_get(p, x, y))
                return 1;
    }
    return 0;
}

typedef struct Trials {
    DILine            *line;
    const DIPlane     *levels;
    const DILineAids *aids;
    uint8_t           *buf;
    size_t             size;
    DILineParams       best;
    int                best_size;   ///< or the last error
    int                handicap;    ///< bytes that a later trial must save
    int                in_buf;      ///< buf holds the best
} Trials;

static void try_params(Trials *t, const DILineParams *params)
{
    const int size = ff_di_line_encode(t->line, params, t->levels, t->aids, t->buf, t->size);

    if (t->best_size == AVERROR(ENOMEM))
        return;
    t->in_buf = t->best_size < 0 || size == AVERROR(ENOMEM) || (size >= 0 && size < t->best_size - t->handicap);
    if (t->in_buf) {
        t->best      = *params;
        t->best_size = size;
    }
}

static void fit_taps(const Trials *t, DILineParams *p, int taps, int samples)
{
    const int aided = t->aids->previous.data && !di_line_has_lanes(p->method);
    const int share = FFMIN(t->levels->width * t->levels->height / FIT_SHARE, FIT_ENOUGH);

    p->taps = taps;
    ff_di_fit_taps(p, t->levels, aided ? &t->aids->previous : NULL, FFMAX(share, samples));
}

/** The lanes pass over even areas quickly, and spend fewer bits on them. */
static DILineMethod choose_method(const Trials *t, const DILineEffort *effort, Texture texture)
{
    if (effort->network || t->levels->wide)
        return effort->network ? DI_LINE_NETWORK : DI_LINE_TABLES;
    if (!t->aids->lockstep || texture.busy < (effort->lockstep == DI_LINE_DIRECT ? DIRECT_BUSY_PERCENT : SUMMED_BUSY_PERCENT))
        return DI_LINE_LANES;
    return effort->lockstep;
}

/** The lanes decode ten times as fast as the network. Learning from every sample, they often do as well. */
static void try_lanes_first(Trials *t, Texture texture, int least_gain)
{
    DILineParams p = { DI_LINE_LANES, .rate = DI_LINE_RATES - 1 };

    if (texture.smooth)
        fit_taps(t, &p, DI_LANE_TAPS, FIT_ENOUGH);
    try_params(t, &p);
    t->handicap = FFMAX(t->best_size, 0) / least_gain;
}

static void try_adaptive(Trials *t, const DILineEffort *effort)
{
    DILineParams p = { .rate = 1 };
    Texture texture;

    if (effort->mixture[t->aids->bounded] && t->aids->guesses) {
        try_params(t, &(DILineParams){ DI_LINE_MIXTURE, has_zero(t->levels), .rate = effort->mixture[t->aids->bounded] - 1 });
        return;
    }
    texture  = t->levels->wide ? probe(*t->levels, 1) : probe(*t->levels, 0);
    p.method = choose_method(t, effort, texture);
    if (effort->least_gain && !t->levels->wide)
        try_lanes_first(t, texture, effort->least_gain);
    if (texture.smooth)
        fit_taps(t, &p, effort->taps, effort->fit_samples);
    if (di_line_has_lanes(p.method))
        p.rate = effort->rates[t->aids->previous.data || t->aids->luma] + (p.method == DI_LINE_SUMMED && t->aids->bounded);
    else
        p.has_holes = has_zero(t->levels);
    try_params(t, &p);
    if (!effort->trials)
        return;

    p.taps = 0;
    if (!texture.smooth)
        fit_taps(t, &p, effort->taps, effort->fit_samples);
    try_params(t, &p);

    p = t->best;
    for (p.rate = 0; p.rate < DI_LINE_RATES && p.rate <= t->best.rate + 1; p.rate++)
        if (p.rate != 1)
            try_params(t, &p);
}

int ff_di_line_search(DILine *line, const DILineEffort *effort, const DIPlane *levels, const DILineAids *aids,
                      uint8_t *buf, size_t size)
{
    Trials t = { line, levels, aids, buf, FFMIN(size, di_line_raw_size(levels)),
                 .best_size = AVERROR(ERANGE) };

    try_params(&t, &(DILineParams){ DI_LINE_REPEAT });
    if (t.best_size == AVERROR(ERANGE) && effort->packed)
        try_params(&t, &(DILineParams){ DI_LINE_PACKED });
    if (t.best_size == AVERROR(ERANGE))
        try_adaptive(&t, effort);
    if (t.best_size == AVERROR_BUFFER_TOO_SMALL)
        try_params(&t, &(DILineParams){ DI_LINE_RAW });
    return t.in_buf ? t.best_size : ff_di_line_encode(line, &t.best, levels, aids, buf, t.size);
}
