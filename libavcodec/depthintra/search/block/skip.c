/*
 * depthintra block search: fewer modes where the colour stands still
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

/**
 * @file
 * The five candidate sets of "Fast Mode Decision for Depth Video Coding Using
 * H.264/MVC", section 2.2. Its macroblock is a 16x16 block here; its Inter 8x8 is motion
 * in less than half of one, or at a small variance any such block; its Intra 4x4 modes
 * 3 to 8 are the oblique angles of blocks smaller than one.
 */

#include "libavcodec/depthintra/block/tree.h"

#include "modes.h"

#define MACROBLOCK 16
#define LEAST_QP   22

static int colour_skipped(const DISearch *e, const DIRect *r)
{
    const DISlice *s = &e->slice;

    for (int y = r->y; y < FFMIN(r->y + r->height, s->height) && e->hints.skipped; y += MACROBLOCK)
        for (int x = r->x; x < FFMIN(r->x + r->width, s->width); x += MACROBLOCK)
            if (!e->hints.skipped[(s->aids.top + y) / MACROBLOCK * e->hints.skipped_stride + x / MACROBLOCK])
                return 0;
    return !!e->hints.skipped;
}

int ff_di_variance_threshold(int qp)
{
    return 15 * (qp / 22) + qp % 22 - 5;
}

/**
 * The threshold is for 8 bits, so deeper samples and their QP are scaled down to that.
 * Below the paper's least QP it falls with the square of the step.
 */
static int has_small_variance(const DISearch *e, const DIRect *r)
{
    const DISlice *s = &e->slice;
    const int excess = FFMAX(av_log2(s->params.last_level) - 7, 0);
    const int qp = s->qp - 6 * excess, finer = (FFMAX(LEAST_QP - qp, 0) + 2) / 3;
    int64_t sum = 0, squares = 0, count = 0;

    for (int y = r->y; y < r->y + r->height; y += 2) {
        for (ptrdiff_t at = y * s->stride + r->x, end = at + r->width; at < end; at += 2) {
            sum     += e->source[at];
            squares += (int64_t)e->source[at] * e->source[at];
            count   += !!e->weights[at];
        }
    }
    return !count || (squares - sum * sum / count) / count << finer >> 2 * (excess + s->params.shift) <=
                     ff_di_variance_threshold(FFMAX(qp, LEAST_QP));
}

int ff_di_candidate_set(int colour_skipped, int upper_skipped, int small_variance)
{
    if (colour_skipped)
        return !upper_skipped ? DI_SET_NO_OBLIQUE : small_variance ? DI_SET_WHOLE_INTER : DI_SET_NO_SMALL;
    return small_variance ? DI_SET_NO_SMALL_OR_OBLIQUE : DI_SET_ALL;
}

int ff_di_skip_limit(const DISearch *e, const DIRect *r, unsigned *tries, unsigned *splits)
{
    const DIRect around = { r->x & -MACROBLOCK, r->y & -MACROBLOCK, FFMAX(r->width, MACROBLOCK), FFMAX(r->height, MACROBLOCK) };
    const DIUnit *upper = di_neighbour(&e->slice, around.x, around.y - 1);
    const int area = r->width * r->height, half = MACROBLOCK * MACROBLOCK / 2, skipped = colour_skipped(e, &around);
    const int set  = ff_di_candidate_set(skipped, upper && upper->kind == DI_BLOCK_INTER && !upper->busy,
                                         has_small_variance(e, &around));

    if (set == DI_SET_WHOLE_INTER)
        *tries &= DI_TRY_MOTION | DI_TRY_RESIDUAL;
    if (set == DI_SET_NO_SMALL && area < half)
        *tries &= ~DI_TRY_MOTION;
    if (set == DI_SET_WHOLE_INTER || set == DI_SET_NO_SMALL_OR_OBLIQUE) {
        const int least = set == DI_SET_WHOLE_INTER ? 2 * half : half;

        *splits &= area < 2 * least ? 1 << DI_SPLIT_NONE :
                   area < 4 * least ? 1 << DI_SPLIT_NONE | 1 << DI_SPLIT_ROWS | 1 << DI_SPLIT_COLUMNS : ~0;
    }
    if ((set == DI_SET_NO_OBLIQUE || set == DI_SET_NO_SMALL_OR_OBLIQUE) && area < 2 * half && *tries & DI_TRY_DIRECTIONS)
        *tries ^= DI_TRY_DIRECTIONS | (~*tries & DI_TRY_FEW_DIRECTIONS);
    return skipped && e->hints.still_camera;
}
