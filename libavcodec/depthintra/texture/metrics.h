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

/**
 * @file
 * Edge metrics of blocks of 8-bit luma.
 *
 * GradientMax and DominantAngle follow "Depth video coding based on intra mode
 * inheritance from texture" (Mora et al., 2014), equations 1 to 3. The
 * complexity of vertical texture is the sum of (|C[x] - C[x-1]| +
 * |C[x] - C[x+1]|)^2 over a block.
 *
 * The bitstream depends on these results, so they are exact integers. Filters
 * read across block borders and repeat the picture's outermost samples; the
 * part of a block that lies outside the picture counts for nothing.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_METRICS_H
#define AVCODEC_DEPTHINTRA_TEXTURE_METRICS_H

#include <stddef.h>
#include <stdint.h>

#include "libavutil/common.h"

#include "metrics_dsp.h"

#define DI_METRICS_MIN_LOG2 2
#define DI_METRICS_MAX_LOG2 6
#define DI_METRICS_LEVELS   (DI_METRICS_MAX_LOG2 - DI_METRICS_MIN_LOG2 + 1)

typedef struct DIBlockMetrics {
    /** Largest Sobel magnitude, 0..1141. Rounded up, so that "above an integer
     *  threshold" means the same as it does for the real number. */
    int gradient_max;
    /** Edge samples in the fullest direction, less the penalty for rival
     *  directions; 0..4096. */
    int dominant_angle;
    /** HEVC angular mode, 2..34, that runs along most edge samples (the lowest
     *  of equals), or DI_NO_DIRECTION if there are none. */
    int direction;
    /** Complexity of vertical texture, at most 510^2 a sample. */
    int complexity;
} DIBlockMetrics;

/** The metrics of all aligned square blocks of a picture. */
typedef struct DIMetricsMap {
    DIMetricsGroup *level[DI_METRICS_LEVELS];   ///< 4x4 first
    int             stride[DI_METRICS_LEVELS];  ///< groups in a row
} DIMetricsMap;

/**
 * Lay out a map in a buffer.
 *
 * @param buffer aligned to 4 bytes, or NULL to learn the size only
 * @return the bytes that the map takes
 */
static inline size_t ff_di_metrics_map_init(DIMetricsMap *map, void *buffer,
                                            int width, int height)
{
    size_t groups = 0;

    for (int i = 0; i < DI_METRICS_LEVELS; i++) {
        const int log2_size = i + DI_METRICS_MIN_LOG2;

        map->level[i]  = buffer ? (DIMetricsGroup *)buffer + groups : NULL;
        map->stride[i] = AV_CEIL_RSHIFT(width, log2_size + DI_GROUP_LOG2);
        groups += (size_t)map->stride[i] * AV_CEIL_RSHIFT(height, log2_size);
    }
    return groups * sizeof(DIMetricsGroup);
}

/**
 * Look up the aligned block of 2^log2_size samples a side that holds the sample
 * (x, y), which must be in the picture. The direction is in range whatever the
 * map holds, so it can index a table.
 */
static inline DIBlockMetrics ff_di_metrics_at(const DIMetricsMap *map,
                                              int log2_size, int x, int y)
{
    const int level = log2_size - DI_METRICS_MIN_LOG2;
    const int lane  = (x >> log2_size) & (DI_GROUP_BLOCKS - 1);
    const DIMetricsGroup *group = map->level[level] + (y >> log2_size) * map->stride[level] +
                                  (x >> (log2_size + DI_GROUP_LOG2));
    const unsigned bin = group->direction[lane] - DI_FIRST_DIRECTION;

    return (DIBlockMetrics) {
        .gradient_max   = group->gradient_max[lane],
        .dominant_angle = group->dominant_angle[lane],
        .direction      = bin < DI_DIRECTIONS ? group->direction[lane] : DI_NO_DIRECTION,
        .complexity     = group->complexity[lane] & INT32_MAX,
    };
}

/**
 * Fill in the map for all blocks in rows y_start to y_end - 1 of the picture.
 * Calls for different rows may run side by side.
 *
 * @param y_start a multiple of 64
 * @param y_end   a multiple of 64, or the picture's height
 */
void ff_di_metrics_picture(const DIMetricsDSP *dsp, const DIMetricsMap *map,
                           const DILuma *luma, int y_start, int y_end);

/**
 * Get the Sobel gradients of the 64x4 samples from (x, y), which must be in the
 * picture. They are 0 outside it.
 */
void ff_di_metrics_gradients(const DIMetricsDSP *dsp, DIGradients *gradients,
                             const DILuma *luma, int x, int y);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_METRICS_H */
