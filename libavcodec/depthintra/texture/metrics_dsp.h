/*
 * depthintra: kernels of the colour's edge metrics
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
 * Kernels of the edge metrics. Each works on a group: 16 blocks side by side,
 * one to a vector lane.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_METRICS_DSP_H
#define AVCODEC_DEPTHINTRA_TEXTURE_METRICS_DSP_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "libavutil/mem_internal.h"

#define DI_EDGE_THRESHOLD  50   ///< an edge sample's Sobel magnitude is above this
#define DI_DIRECTIONS      33   ///< histogram bins: HEVC's angular modes
#define DI_FIRST_DIRECTION 2    ///< the mode of bin 0
#define DI_NO_DIRECTION    0

#define DI_GROUP_LOG2   4
#define DI_GROUP_BLOCKS (1 << DI_GROUP_LOG2)
#define DI_STRIP_WIDTH  (4 * DI_GROUP_BLOCKS)   ///< a strip is a group of 4x4 blocks
#define DI_STRIP_HEIGHT 4
#define DI_PATCH_STRIPS 4   ///< along each side of a patch, which is a group of 16x16 blocks
#define DI_PATCH_WIDTH  (DI_PATCH_STRIPS * DI_STRIP_WIDTH)
#define DI_PATCH_HEIGHT (DI_PATCH_STRIPS * DI_STRIP_HEIGHT)

/** The largest count that DIMetricsDSP.peaks takes: a 16x16 block's. */
#define DI_PEAKS_MAX_COUNT 256

typedef struct DILuma {
    const uint8_t *data;    ///< needs neither alignment nor padding
    ptrdiff_t      stride;
    int            width, height;
} DILuma;

/* The assembly knows the layout of the next three structures. */

/** See DIBlockMetrics for the fields. Needs no vector alignment. */
typedef struct DIMetricsGroup {
    uint32_t complexity[DI_GROUP_BLOCKS];
    uint16_t gradient_max[DI_GROUP_BLOCKS];
    uint16_t dominant_angle[DI_GROUP_BLOCKS];
    uint8_t  direction[DI_GROUP_BLOCKS];
} DIMetricsGroup;

/** -1020..1020; positive where the luma rises to the right (x) or downwards (y). */
typedef struct DIGradients {
    DECLARE_ALIGNED(32, int16_t, x)[DI_STRIP_HEIGHT][DI_STRIP_WIDTH];
    DECLARE_ALIGNED(32, int16_t, y)[DI_STRIP_HEIGHT][DI_STRIP_WIDTH];
} DIGradients;

/** Edge samples by direction and block, 0..4096. */
typedef struct DIHistograms {
    DECLARE_ALIGNED(32, uint16_t, count)[DI_DIRECTIONS][DI_GROUP_BLOCKS];
} DIHistograms;

typedef struct DIMetricsDSP {
    /**
     * Filter a strip, and set complexity and gradient_max of its blocks.
     *
     * @param src  columns -1..64 of rows -1..4 must be readable
     * @param w, h 1..64 and 1..4; samples beyond them count as flat
     * @return nonzero if there is an edge sample
     */
    int (*sobel)(DIMetricsGroup *group, DIGradients *gradients,
                 const uint8_t *src, ptrdiff_t stride, int w, int h);

    /** Count the edge samples of a strip. */
    void (*histograms)(DIHistograms *dst, const DIGradients *gradients);

    /**
     * Add up 2x2 blocks into blocks of twice the size.
     *
     * @param src the top left, top right, bottom left and bottom right groups
     */
    void (*merge)(DIHistograms *dst, const DIHistograms *const src[4]);

    /** The same for complexity and gradient_max, of which the largest is taken. */
    void (*merge_blocks)(DIMetricsGroup *dst, const DIMetricsGroup *const src[4]);

    /** Set dominant_angle and direction from counts up to DI_PEAKS_MAX_COUNT. */
    void (*peaks)(DIMetricsGroup *group, const DIHistograms *histograms);

    /** The same from counts of any size. */
    void (*wide_peaks)(DIMetricsGroup *group, const DIHistograms *histograms);

    /**
     * Measure the 4x4 blocks of a patch, and count the edge samples of its 8x8 blocks.
     * The C version is made of the kernels above, so it needs no twin where they have theirs.
     *
     * @param groups   the patch's first; those wholly outside the picture are not written
     * @param stride   groups in a row
     * @param quarters in the order of merge(); one without an edge sample need not be written
     * @param x, y     in the picture, and multiples of the patch's sides
     * @return a bit for each quarter that has an edge sample
     */
    int (*patch)(const struct DIMetricsDSP *dsp, DIMetricsGroup *groups, ptrdiff_t stride,
                 DIHistograms *quarters, const DILuma *luma, int x, int y);

    /**
     * Sums of absolute differences for a row of blocks that are 16 samples wide.
     *
     * @param blocks at least 1
     * @param h      1..16
     */
    void (*sad)(uint16_t *dst, const uint8_t *a, const uint8_t *b, ptrdiff_t stride,
                int blocks, int h);
} DIMetricsDSP;

void ff_di_metrics_dsp_init(DIMetricsDSP *dsp);
void ff_di_metrics_dsp_init_x86(DIMetricsDSP *dsp);
void ff_di_metrics_dsp_init_aarch64(DIMetricsDSP *dsp);

/** DIMetricsDSP.sobel on a strip that starts anywhere in the picture. */
int ff_di_metrics_strip(const DIMetricsDSP *dsp, DIMetricsGroup *group, DIGradients *gradients,
                        const DILuma *luma, int x, int y);

/** DIMetricsDSP.peaks for a group without edge samples. */
static inline void ff_di_metrics_no_peaks(DIMetricsGroup *group)
{
    memset(group->dominant_angle, 0, sizeof(group->dominant_angle));
    memset(group->direction, DI_NO_DIRECTION, sizeof(group->direction));
}

/** Sum of absolute differences of up to 16x16 samples. */
int ff_di_block_sad(const uint8_t *a, const uint8_t *b, ptrdiff_t stride, int w, int h);

/** The length of a Sobel gradient, rounded up, from its square. */
int ff_di_gradient_magnitude(int square);

/**
 * DominantAngle of one histogram.
 *
 * @param count  DI_DIRECTIONS counts, stride elements apart
 * @param direction receives the mode of the highest peak
 */
int ff_di_dominant_angle(const uint16_t *count, ptrdiff_t stride, int *direction);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_METRICS_DSP_H */
