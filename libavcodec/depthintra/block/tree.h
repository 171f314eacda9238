/*
 * depthintra block engine: partition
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_TREE_H
#define AVCODEC_DEPTHINTRA_BLOCK_TREE_H

#include "site.h"

enum DISplit {
    DI_SPLIT_NONE,
    DI_SPLIT_QUAD,
    DI_SPLIT_ROWS,          ///< in two
    DI_SPLIT_COLUMNS,
    DI_SPLIT_THREE_ROWS,    ///< 1:2:1
    DI_SPLIT_THREE_COLUMNS,
    DI_SPLITS,
};

/** A bit for each split that a rectangle may have. Quadrants come before any other. */
static inline unsigned di_allowed_splits(const DISlice *s, const DIRect *r, int mtt_depth)
{
    unsigned allowed = 1 << DI_SPLIT_NONE | (!mtt_depth && r->width > DI_MIN_BLOCK) << DI_SPLIT_QUAD;

    if (mtt_depth < s->params.mtt_depth)
        allowed |= (r->height > DI_MIN_BLOCK)     << DI_SPLIT_ROWS       | (r->width > DI_MIN_BLOCK)     << DI_SPLIT_COLUMNS |
                   (r->height > 2 * DI_MIN_BLOCK) << DI_SPLIT_THREE_ROWS | (r->width > 2 * DI_MIN_BLOCK) << DI_SPLIT_THREE_COLUMNS;
    return allowed;
}

/** @return the number of parts, in coding order */
static inline int di_split_rect(DIRect *parts, const DIRect *r, int split)
{
    static const uint8_t quarters[DI_SPLITS][4][4] = {
        [DI_SPLIT_QUAD]          = { { 0, 0, 2, 2 }, { 2, 0, 2, 2 }, { 0, 2, 2, 2 }, { 2, 2, 2, 2 } },
        [DI_SPLIT_ROWS]          = { { 0, 0, 4, 2 }, { 0, 2, 4, 2 } },
        [DI_SPLIT_COLUMNS]       = { { 0, 0, 2, 4 }, { 2, 0, 2, 4 } },
        [DI_SPLIT_THREE_ROWS]    = { { 0, 0, 4, 1 }, { 0, 1, 4, 2 }, { 0, 3, 4, 1 } },
        [DI_SPLIT_THREE_COLUMNS] = { { 0, 0, 1, 4 }, { 1, 0, 2, 4 }, { 3, 0, 1, 4 } },
    };
    int count = 0;

    for (; count < 4 && quarters[split][count][2]; count++) {
        const uint8_t *q = quarters[split][count];

        parts[count] = (DIRect){ r->x + q[0] * r->width / 4, r->y + q[1] * r->height / 4,
                                 q[2] * r->width / 4, q[3] * r->height / 4 };
    }
    return count;
}

static av_always_inline int di_code_split(DIArith *c, DIPass pass, const DISite *site,
                                          unsigned allowed, int split)
{
    int columns;

    if (allowed == 1 << DI_SPLIT_NONE || !di_site_flag(c, pass, site, DI_FLAG_SPLIT, split != DI_SPLIT_NONE))
        return DI_SPLIT_NONE;
    if (allowed >> DI_SPLIT_QUAD & 1 &&
        (!(allowed >> DI_SPLIT_ROWS) || di_site_flag(c, pass, site, DI_FLAG_QUAD, split == DI_SPLIT_QUAD)))
        return DI_SPLIT_QUAD;
    columns = allowed >> DI_SPLIT_COLUMNS & 1;
    if (columns && allowed >> DI_SPLIT_ROWS & 1)
        columns = di_site_flag(c, pass, site, DI_FLAG_VERTICAL, split & 1);
    if (allowed >> (DI_SPLIT_THREE_ROWS + columns) & 1 &&
        di_site_flag(c, pass, site, DI_FLAG_TERNARY, split >= DI_SPLIT_THREE_ROWS))
        return DI_SPLIT_THREE_ROWS + columns;
    return DI_SPLIT_ROWS + columns;
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_TREE_H */
