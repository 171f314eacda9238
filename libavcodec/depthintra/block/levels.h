/*
 * depthintra block engine: syntax of a residual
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_LEVELS_H
#define AVCODEC_DEPTHINTRA_BLOCK_LEVELS_H

/**
 * @file
 * Levels are scanned by diagonals, each from its top right, and coded from the
 * last one that is not 0 back to the first.
 */

#include "site.h"

#define DI_SIZES_STRIDE (DI_MAX_COEFS + 2)

/** The state of a scan. */
typedef struct DIScan {
    DIResidualModel *model;
    int skipped;
    int width, height;      ///< of the levels
    int size_class;
    int last_diagonal;
    /** The magnitudes coded so far, capped at 255, with a margin of zeros. */
    uint8_t sizes[DI_SIZES_STRIDE * DI_SIZES_STRIDE];
} DIScan;

static av_always_inline void di_scan_init(DIScan *scan, DISlice *s, const DISite *site, int residual)
{
    scan->model      = &s->model.residual;
    scan->skipped    = residual == DI_RESIDUAL_SKIPPED;
    scan->width      = FFMIN(site->rect.width,  DI_MAX_COEFS);
    scan->height     = FFMIN(site->rect.height, DI_MAX_COEFS);
    scan->size_class = (site->log_size[0] + site->log_size[1] - 4) / 2;
}

static av_always_inline void di_scan_start(DIScan *scan, const int *last)
{
    scan->last_diagonal = last[0] + last[1];
    memset(scan->sizes, 0, (FFMIN(scan->last_diagonal + 1, scan->height) + 2) * DI_SIZES_STRIDE);
}

/** Step back in scan order. @return 0 if there is nothing before */
static av_always_inline int di_scan_back(const DIScan *scan, int *x, int *y)
{
    const int diagonal = *x + *y - 1;

    if (*y && *x + 1 < scan->width) {
        ++*x;
        --*y;
        return 1;
    }
    *y = FFMIN(diagonal, scan->height - 1);
    *x = diagonal - *y;
    return diagonal >= 0;
}

static av_always_inline void di_code_last(DIArith *c, DIPass pass, const DIScan *scan, int *last)
{
    DIResidualModel *m = scan->model;
    const int sides[2] = { scan->width, scan->height };

    for (int axis = 0; axis < 2; axis++) {
        const int log_side = av_log2(sides[axis]), wanted = av_log2(2 * last[axis]);
        DINumberModel *by_side  = &m->last[scan->skipped][log_side - 2 + (scan->size_class == 4 && log_side == 5)];
        DINumberModel *by_other = axis ? &m->last_other[1][av_log2(2 * last[0])] :
                                         &m->last_other[0][scan->size_class];
        int octave = 0;

        while (octave < log_side && DI_CODE_BIT(c, pass, DI_BLOCK_RATE, wanted > octave,
                                                by_side->longer + octave, by_other->longer + octave))
            octave++;
        last[axis] = octave ? 1 << (octave - 1) | di_arith_raw(c, pass, octave - 1, last[axis]) : 0;
    }
}

/** Code a magnitude. The caller stores it in sizes. @param is_last it is known not to be 0 */
static av_always_inline int di_code_size(DIArith *c, DIPass pass, const DIScan *scan, int x, int y,
                                         int is_last, int size)
{
    static const uint8_t places[16] = { 0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8 };
    const uint8_t *n = scan->sizes + y * DI_SIZES_STRIDE + x;
    const int near = n[1] + n[DI_SIZES_STRIDE];
    const int all  = near + n[2] + n[DI_SIZES_STRIDE + 1] + n[2 * DI_SIZES_STRIDE];
    const int diagonal = x + y, left = scan->last_diagonal - diagonal;
    DIResidualModel *m = scan->model;
    DIWeight *a = m->by_neighbours[scan->skipped][FFMIN(all <= 3 ? all : av_log2(all * all) / 2 + 2, 6) * 4 + FFMIN(near, 3)];
    DIWeight *b = m->by_place[scan->skipped][scan->size_class][diagonal < 16 ? places[diagonal] : 9];
    DIWeight *d = m->by_last[scan->skipped][(is_last ? 5 : FFMIN(av_log2(2 * left), 4)) * 4 + !x + 2 * !y];
    int coded = is_last;

    while (coded < 3 && DI_CODE_BIT(c, pass, 20, size > coded, a + coded, b + coded, d + coded))
        coded++;
    if (coded < 3)
        return coded;
    coded += di_code_number(c, pass, &m->rest[FFMIN(av_log2(all), 7)], NULL, size - 3);
    return FFMIN(coded, DI_MAX_LEVEL);
}

static av_always_inline void di_code_levels(DIArith *c, DIPass pass, DISlice *s, const DISite *site,
                                            DIBlock *b)
{
    DIScan scan;
    int x, y, is_last = 1;

    di_scan_init(&scan, s, site, b->residual);
    di_code_last(c, pass, &scan, b->last);
    di_scan_start(&scan, b->last);
    if (pass == DI_READ)
        memset(b->levels, 0, scan.width * scan.height * sizeof(*b->levels));
    x = b->last[0];
    y = b->last[1];
    do {
        int16_t *level = b->levels + y * scan.width + x;
        const int size = di_code_size(c, pass, &scan, x, y, is_last, FFABS(*level));

        if (size) {
            *level = di_arith_uniform(c, pass, 2, *level < 0) ? -size : size;
            scan.sizes[y * DI_SIZES_STRIDE + x] = FFMIN(size, 255);
        }
        is_last = 0;
    } while (di_scan_back(&scan, &x, &y));
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_LEVELS_H */
