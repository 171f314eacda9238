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

#include <string.h>

#include "libavutil/common.h"
#include "libavutil/mem_internal.h"

#include "metrics.h"

#define PADDED_STRIDE (DI_STRIP_WIDTH + 2)
#define PADDED_HEIGHT (DI_STRIP_HEIGHT + 2)

static const DIHistograms   no_edges;
static const DIMetricsGroup outside;

/* Copy the strip at (x, y) with a margin of one sample, repeating the picture's border. */
static void pad_strip(uint8_t *dst, const DILuma *luma, int x, int y)
{
    const int inside = FFMIN(luma->width - x, PADDED_STRIDE - 1);

    for (int i = 0; i < PADDED_HEIGHT; i++, dst += PADDED_STRIDE) {
        const uint8_t *row = luma->data + av_clip(y + i - 1, 0, luma->height - 1) * luma->stride;

        dst[0] = row[FFMAX(x - 1, 0)];
        memcpy(dst + 1, row + x, inside);
        memset(dst + 1 + inside, row[luma->width - 1], PADDED_STRIDE - 1 - inside);
    }
}

/* DIMetricsDSP.sobel on a strip anywhere in the picture. */
static int filter_strip(const DIMetricsDSP *dsp, DIMetricsGroup *group, DIGradients *gradients,
                        const DILuma *luma, int x, int y)
{
    const int w = FFMIN(DI_STRIP_WIDTH, luma->width - x), h = FFMIN(DI_STRIP_HEIGHT, luma->height - y);
    uint8_t padded[PADDED_HEIGHT * PADDED_STRIDE];

    if (x > 0 && x + DI_STRIP_WIDTH < luma->width && y > 0 && y + DI_STRIP_HEIGHT < luma->height)
        return dsp->sobel(group, gradients, luma->data + y * luma->stride + x, luma->stride, w, h);

    pad_strip(padded, luma, x, y);
    return dsp->sobel(group, gradients, padded + PADDED_STRIDE + 1, PADDED_STRIDE, w, h);
}

void ff_di_metrics_gradients(const DIMetricsDSP *dsp, DIGradients *gradients,
                             const DILuma *luma, int x, int y)
{
    DIMetricsGroup unused;

    filter_strip(dsp, &unused, gradients, luma, x, y);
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

static Measured measure_group(const PicturePass *pass, DIHistograms *histograms,
                              int level, int column, int row);

/* The next two return whether there are edges; if not, the histograms are not written. */

static int measure_strip(const PicturePass *pass, DIMetricsGroup *group,
                         DIHistograms *histograms, int column, int row)
{
    LOCAL_ALIGNED_32(DIGradients, gradients, [1]);

    if (!filter_strip(pass->dsp, group, gradients, pass->luma, column * DI_STRIP_WIDTH, row * DI_STRIP_HEIGHT))
        return 0;
    pass->dsp->histograms(histograms, gradients);
    return 1;
}

static int measure_quarters(const PicturePass *pass, DIMetricsGroup *group,
                            DIHistograms *histograms, int level, int column, int row)
{
    LOCAL_ALIGNED_32(DIHistograms, storage, [4]);
    const DIHistograms   *counts[4];
    const DIMetricsGroup *quarters[4];
    int edges = 0;

    for (int i = 0; i < 4; i++) {
        const Measured quarter = measure_group(pass, &storage[i], level - 1,
                                               2 * column + (i & 1), 2 * row + (i >> 1));
        quarters[i] = quarter.group;
        counts[i]   = quarter.histograms;
        edges      |= quarter.histograms != &no_edges;
    }
    for (int side = 0, i = 0; side < 2; side++) {
        const DIMetricsGroup *top = quarters[side], *bottom = quarters[side + 2];

        for (int j = 0; j < DI_GROUP_BLOCKS; j += 2, i++) {
            group->complexity[i]   = top->complexity[j]    + top->complexity[j + 1] +
                                     bottom->complexity[j] + bottom->complexity[j + 1];
            group->gradient_max[i] = FFMAX(FFMAX(top->gradient_max[j],    top->gradient_max[j + 1]),
                                           FFMAX(bottom->gradient_max[j], bottom->gradient_max[j + 1]));
        }
    }
    if (edges)
        pass->dsp->merge(histograms, counts);
    return edges;
}

/* Fill in one group of the map, and all the smaller blocks that it covers. */
static Measured measure_group(const PicturePass *pass, DIHistograms *histograms,
                              int level, int column, int row)
{
    const int log2_size = level + DI_METRICS_MIN_LOG2;
    DIMetricsGroup *group;
    int edges;

    if (column >= pass->map->stride[level] || row << log2_size >= pass->luma->height)
        return (Measured) { &outside, &no_edges };

    group = pass->map->level[level] + row * pass->map->stride[level] + column;
    edges = level ? measure_quarters(pass, group, histograms, level, column, row)
                  : measure_strip(pass, group, histograms, column, row);
    if (!edges) {
        memset(group->dominant_angle, 0, sizeof(group->dominant_angle));
        memset(group->direction, DI_NO_DIRECTION, sizeof(group->direction));
        return (Measured) { group, &no_edges };
    }

    if (1 << 2 * log2_size <= DI_PEAKS_MAX_COUNT)
        pass->dsp->peaks(group, histograms);
    else
        ff_di_metrics_peaks_c(group, histograms);
    return (Measured) { group, histograms };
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
