/*
 * depthintra: edge metrics of the colour
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include "libavutil/common.h"
#include "libavutil/mem_internal.h"

#include "metrics.h"

#define PATCH_LEVEL 2

static const DIHistograms   no_edges;
static const DIMetricsGroup outside;

void ff_di_metrics_gradients(const DIMetricsDSP *dsp, DIGradients *gradients,
                             const DILuma *luma, int x, int y)
{
    DIMetricsGroup unused;

    ff_di_metrics_strip(dsp, &unused, gradients, luma, x, y);
}

typedef struct PicturePass {
    const DIMetricsDSP *dsp;
    const DIMetricsMap *map;
    const DILuma       *luma;
} PicturePass;

typedef struct Measured {
    const DIMetricsGroup *group;
    const DIHistograms   *histograms;   ///< &no_edges if all are empty
} Measured;

/* NULL outside the picture */
static DIMetricsGroup *find_group(const PicturePass *pass, int level, int column, int row)
{
    if (column >= pass->map->stride[level] || row << (level + DI_METRICS_MIN_LOG2) >= pass->luma->height)
        return NULL;
    return pass->map->level[level] + row * pass->map->stride[level] + column;
}

static Measured find_peaks(const PicturePass *pass, DIMetricsGroup *group, const DIHistograms *histograms, int level)
{
    if (histograms == &no_edges)
        ff_di_metrics_no_peaks(group);
    else if (1 << 2 * (level + DI_METRICS_MIN_LOG2) <= DI_PEAKS_MAX_COUNT)
        pass->dsp->peaks(group, histograms);
    else
        pass->dsp->wide_peaks(group, histograms);
    return (Measured) { group, histograms };
}

/* Fill in a group of 8x8 blocks, once DIMetricsDSP.patch has been over it. */
static Measured finish_quarter(const PicturePass *pass, const DIHistograms *histograms, int column, int row)
{
    DIMetricsGroup *group = find_group(pass, PATCH_LEVEL - 1, column, row);
    const DIMetricsGroup *strips[4];

    if (!group)
        return (Measured) { &outside, &no_edges };
    for (int i = 0; i < 4; i++) {
        const DIMetricsGroup *strip = find_group(pass, 0, 2 * column + (i & 1), 2 * row + (i >> 1));

        strips[i] = strip ? strip : &outside;
    }
    pass->dsp->merge_blocks(group, strips);
    return find_peaks(pass, group, histograms, PATCH_LEVEL - 1);
}

/* Fill in a group of PATCH_LEVEL or above, and all the smaller blocks that it covers. */
static Measured measure_group(const PicturePass *pass, DIHistograms *histograms, int level, int column, int row)
{
    LOCAL_ALIGNED_32(DIHistograms, storage, [4]);
    DIMetricsGroup *group = find_group(pass, level, column, row);
    const DIHistograms   *counts[4];
    const DIMetricsGroup *quarters[4];
    int edges = 0;

    if (!group)
        return (Measured) { &outside, &no_edges };
    if (level == PATCH_LEVEL)
        edges = pass->dsp->patch(pass->dsp, find_group(pass, 0, column * DI_PATCH_STRIPS, row * DI_PATCH_STRIPS),
                                 pass->map->stride[0], storage, pass->luma, column * DI_PATCH_WIDTH, row * DI_PATCH_HEIGHT);
    for (int i = 0; i < 4; i++) {
        const int x = 2 * column + (i & 1), y = 2 * row + (i >> 1);
        const Measured quarter = level > PATCH_LEVEL ? measure_group(pass, &storage[i], level - 1, x, y) :
                                 finish_quarter(pass, edges >> i & 1 ? &storage[i] : &no_edges, x, y);

        quarters[i] = quarter.group;
        counts[i]   = quarter.histograms;
        edges      |= (quarter.histograms != &no_edges) << i;
    }
    pass->dsp->merge_blocks(group, quarters);
    if (edges)
        pass->dsp->merge(histograms, counts);
    return find_peaks(pass, group, edges ? histograms : &no_edges, level);
}

void ff_di_metrics_picture(const DIMetricsDSP *dsp, const DIMetricsMap *map,
                           const DILuma *luma, int y_start, int y_end)
{
    const PicturePass pass = { dsp, map, luma };
    const int top = DI_METRICS_LEVELS - 1;
    LOCAL_ALIGNED_32(DIHistograms, histograms, [1]);

    for (int y = y_start; y < y_end; y += 1 << DI_METRICS_MAX_LOG2)
        for (int column = 0; column < map->stride[top]; column++)
            measure_group(&pass, histograms, top, column, y >> DI_METRICS_MAX_LOG2);
}
