/*
 * depthintra block search: fewer modes and splits, by the metrics of the colour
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
 * The colour only narrows the search. Planes and regions are always tried, and so are the
 * quadrants of a block that has much error, so a depth edge is found whatever the colour shows.
 */

#include "libavcodec/depthintra/block/inherit.h"
#include "libavcodec/depthintra/block/tree.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"

DIGuide ff_di_guide(const DISearch *e, const DIRect *r)
{
    DIGuide guide = { .direction = DI_PLANAR };
    DIBlockMetrics m;

    if (!e->hints.metrics)
        return guide;
    m = ff_di_strongest_metrics(e->hints.metrics, &e->slice, r);
    guide.direction = di_hevc_direction(m.direction);
    /* Without free shapes an edge needs the splits: pruning them then costs several per cent. */
    if (!e->effort.guided || !(e->slice.tools & DI_TOOL_PALETTE))
        return guide;
    guide.plain = !m.direction;
    guide.clear = m.direction && CLEAR_EDGE_SHARE * m.dominant_angle >= FFMIN(r->width, r->height);
    if (guide.clear)
        guide.along = FFABS(guide.direction - DI_HORIZONTAL) <= ALONG_ANGLES ? DI_SPLIT_ROWS :
                      FFABS(guide.direction - DI_VERTICAL)   <= ALONG_ANGLES ? DI_SPLIT_COLUMNS : DI_SPLIT_NONE;
    return guide;
}

int ff_di_guide_settles(const DISearch *e, const DICandidate *c)
{
    return e->target.guide.plain && c->block.nb_regions == 1 && c->cost < e->lambda * PLAIN_BLOCK_BITS * DI_BIT;
}

unsigned ff_di_guide_splits(const DISearch *e, const DICandidate *leaf)
{
    const DIGuide *guide = &e->target.guide;
    const int halves = guide->along ^ 1, thirds = halves + DI_SPLIT_THREE_ROWS - DI_SPLIT_ROWS;

    if (ff_di_guide_settles(e, leaf))
        return 1 << DI_SPLIT_NONE;
    if (guide->clear && leaf->block.nb_regions > 1 && leaf->bits < ONE_EDGE_BITS * DI_BIT &&
        di_worth_at_most(e, leaf->distortion, GOOD_FOR_ONE_EDGE_BITS))
        return 1 << DI_SPLIT_NONE;
    /* Cuts across the edge seldom pay. */
    return ~(guide->along ? 1U << thirds | (leaf->cost < e->lambda * ACROSS_SPLIT_BITS * DI_BIT) << halves : 0);
}
