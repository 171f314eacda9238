/*
 * depthintra block engine: the surroundings of a block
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_SITE_H
#define AVCODEC_DEPTHINTRA_BLOCK_SITE_H

#include "block.h"
#include "fit.h"

#define DI_BORDER_LINES 4   ///< rows above and columns to the left that are looked at

/** A stretch of the border that looks like one surface. */
typedef struct DICluster {
    int        count;       ///< of samples next to the block
    int        level;       ///< their mean
    DISurface  surface;
} DICluster;

/**
 * What both sides derive for a rectangle before its syntax. The costly parts
 * are made on demand, and once for all the candidates that an encoder tries.
 */
typedef struct DISite {
    DIRect    rect;
    int       log_size[2];
    int       count;                ///< of valid samples
    uint64_t  valid[DI_CTU];
    DIWeight *flags[5];             ///< rows of DITreeModel
    int       nb_flags;
    int       base;                 ///< a sample nearby, for want of better

    int       has_lines;
    /** The samples from the corner on, along the top and down the left; gaps are filled. */
    uint16_t  lines[2][1 + 2 * DI_CTU + DI_SLACK];

    int       nb_clusters;          ///< negative until they are made
    DICluster clusters[DI_MAX_CLUSTERS];    ///< largest first

    int       has_labels;
    uint64_t  above[DI_MAX_CLUSTERS][DI_BORDER_LINES];  ///< mask rows: the cluster is the nearest
    uint8_t   beside[DI_MAX_CLUSTERS][DI_CTU];          ///< the left margins of such rows
    int8_t    ring[2 * DI_CTU];     ///< the nearest cluster up the left and along the top, or -1

    int       has_directions;
    uint8_t   probable[DI_MPMS];    ///< [0] is always DI_PLANAR
    int       inherited;            ///< the colour's direction if it is offered, else -1
    int       inherit_context;
} DISite;

/** @param mtt_depth binary and ternary splits above this rectangle */
void ff_di_site_init(DISite *site, DISlice *s, const DIRect *rect, int mtt_depth);

void ff_di_site_find_lines(DISite *site, const DISlice *s);
void ff_di_site_find_clusters(DISite *site, const DISlice *s);
void ff_di_site_find_labels(DISite *site, const DISlice *s);
void ff_di_site_find_directions(DISite *site, const DISlice *s);

static av_always_inline int di_site_flag(DIArith *c, DIPass pass, const DISite *site, int flag, int bit)
{
    DIWeight *const *rows = site->flags;
    DIWeight sum = rows[0][flag] + rows[1][flag] + rows[2][flag] + rows[3][flag];
    int error, step;

    if (site->nb_flags > 4)
        sum += rows[4][flag];
    if (pass == DI_COUNT) {
        c->cost += di_logit_cost(sum, bit);
        return bit;
    }
    bit  = di_logit_code(c, pass, sum, bit, &error);
    step = di_logit_step(error, 16);
    for (int i = 0; i < site->nb_flags; i++)
        rows[i][flag] += step;
    return bit;
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_SITE_H */
