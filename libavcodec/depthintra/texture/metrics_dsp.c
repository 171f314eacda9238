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

#include <string.h>

#include "config.h"

#include "libavutil/attributes.h"
#include "libavutil/common.h"

#include "metrics_dsp.h"

#define EDGE_SQUARE (DI_EDGE_THRESHOLD * DI_EDGE_THRESHOLD)

#define PADDED_STRIDE (DI_STRIP_WIDTH + 2)
#define PADDED_HEIGHT (DI_STRIP_HEIGHT + 2)

int ff_di_gradient_magnitude(int square)
{
    int below = 0;  // the largest number whose square is less

    for (int bit = 1 << (av_log2(square) >> 1); bit; bit >>= 1)
        below += (below + bit) * (below + bit) < square ? bit : 0;
    return below + (square > 0);
}

static int sobel_c(DIMetricsGroup *group, DIGradients *gradients,
                   const uint8_t *src, ptrdiff_t stride, int w, int h)
{
    int largest[DI_GROUP_BLOCKS] = { 0 };
    int edges = 0;

    if (w < DI_STRIP_WIDTH || h < DI_STRIP_HEIGHT)
        memset(gradients, 0, sizeof(*gradients));
    memset(group->complexity, 0, sizeof(group->complexity));

    for (int y = 0; y < h; y++, src += stride) {
        const uint8_t *up = src - stride, *down = src + stride;

        for (int x = 0; x < w; x++) {
            const int falling = down[x + 1] - up[x - 1];
            const int rising  = up[x + 1] - down[x - 1];
            const int gx      = falling + rising + 2 * (src[x + 1] - src[x - 1]);
            const int gy      = falling - rising + 2 * (down[x] - up[x]);
            const int texture = FFABS(src[x] - src[x - 1]) + FFABS(src[x] - src[x + 1]);

            gradients->x[y][x] = gx;
            gradients->y[y][x] = gy;
            largest[x >> 2]    = FFMAX(largest[x >> 2], gx * gx + gy * gy);
            group->complexity[x >> 2] += texture * texture;
        }
    }
    for (int i = 0; i < DI_GROUP_BLOCKS; i++) {
        group->gradient_max[i] = ff_di_gradient_magnitude(largest[i]);
        edges |= largest[i] > EDGE_SQUARE;
    }
    return edges;
}

/* The angular mode whose slope is nearest to that of the edge, which is at
 * right angles to the gradient. Of two equally near, the one nearer an axis. */
static int edge_direction(int gx, int gy)
{
    /* In 64ths: halfway between HEVC's slopes of 0, 2, 5, 9, 13, 17, 21, 26 and 32 32nds */
    static const uint8_t limits[] = { 2, 7, 14, 22, 30, 38, 47, 58 };
    const int major = FFMAX(FFABS(gx), FFABS(gy));
    const int minor = FFMIN(FFABS(gx), FFABS(gy));
    int steps = 0;

    for (int i = 0; i < FF_ARRAY_ELEMS(limits); i++)
        steps += 64 * minor > limits[i] * major;
    if (gx * gy < 0)
        steps = -steps;
    return FFABS(gx) > FFABS(gy) ? 26 + steps : 10 - steps;
}

static void histograms_c(DIHistograms *dst, const DIGradients *gradients)
{
    memset(dst, 0, sizeof(*dst));
    for (int y = 0; y < DI_STRIP_HEIGHT; y++) {
        for (int x = 0; x < DI_STRIP_WIDTH; x++) {
            const int gx = gradients->x[y][x], gy = gradients->y[y][x];

            if (gx * gx + gy * gy > EDGE_SQUARE)
                dst->count[edge_direction(gx, gy) - DI_FIRST_DIRECTION][x >> 2]++;
        }
    }
}

static void merge_c(DIHistograms *dst, const DIHistograms *const src[4])
{
    for (int bin = 0; bin < DI_DIRECTIONS; bin++) {
        for (int side = 0; side < 2; side++) {
            const uint16_t *top = src[side]->count[bin], *bottom = src[side + 2]->count[bin];
            uint16_t *sum = dst->count[bin] + side * DI_GROUP_BLOCKS / 2;

            for (int i = 0; i < DI_GROUP_BLOCKS; i += 2)
                *sum++ = top[i] + top[i + 1] + bottom[i] + bottom[i + 1];
        }
    }
}

static void merge_blocks_c(DIMetricsGroup *dst, const DIMetricsGroup *const src[4])
{
    for (int side = 0, i = 0; side < 2; side++) {
        const DIMetricsGroup *top = src[side], *bottom = src[side + 2];

        for (int j = 0; j < DI_GROUP_BLOCKS; j += 2, i++) {
            dst->complexity[i]   = top->complexity[j]    + top->complexity[j + 1] +
                                   bottom->complexity[j] + bottom->complexity[j + 1];
            dst->gradient_max[i] = FFMAX(FFMAX(top->gradient_max[j],    top->gradient_max[j + 1]),
                                         FFMAX(bottom->gradient_max[j], bottom->gradient_max[j + 1]));
        }
    }
}

/* Remove the largest key from a list that is not empty. */
static unsigned take_largest(unsigned *keys, int *nb_keys)
{
    unsigned largest = keys[--*nb_keys];

    for (int i = 0; i < *nb_keys; i++) {
        const unsigned key = keys[i];

        keys[i] = FFMIN(key, largest);
        largest = FFMAX(key, largest);
    }
    return largest;
}

int ff_di_dominant_angle(const uint16_t *count, ptrdiff_t stride, int *direction)
{
    unsigned keys[DI_DIRECTIONS], peak;
    int nb_keys = 0, metric;

    /* Keys order the bins by count, and equal counts by lowest bin. */
    for (int bin = 0; bin < DI_DIRECTIONS; bin++) {
        keys[nb_keys] = count[bin * stride] << 6 | (63 - bin);
        nb_keys      += count[bin * stride] > 0;
    }
    if (!nb_keys) {
        *direction = DI_NO_DIRECTION;
        return 0;
    }

    peak       = take_largest(keys, &nb_keys);
    metric     = peak >> 6;
    *direction = DI_FIRST_DIRECTION + 63 - (peak & 63);

    /* Equation 3 with alpha = 3/4, rounded down at each step */
    while (metric && nb_keys) {
        const unsigned rival = take_largest(keys, &nb_keys);
        const int distance   = (int)(peak & 63) - (int)(rival & 63);

        if (4 * (rival >> 6) < 3 * metric)
            break;
        metric = metric * (DI_DIRECTIONS - FFABS(distance)) / DI_DIRECTIONS;
    }
    return metric;
}

static void peaks_c(DIMetricsGroup *group, const DIHistograms *histograms)
{
    for (int i = 0; i < DI_GROUP_BLOCKS; i++) {
        int direction;

        group->dominant_angle[i] = ff_di_dominant_angle(&histograms->count[0][i],
                                                        DI_GROUP_BLOCKS, &direction);
        group->direction[i]      = direction;
    }
}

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

int ff_di_metrics_strip(const DIMetricsDSP *dsp, DIMetricsGroup *group, DIGradients *gradients,
                        const DILuma *luma, int x, int y)
{
    const int w = FFMIN(DI_STRIP_WIDTH, luma->width - x), h = FFMIN(DI_STRIP_HEIGHT, luma->height - y);
    uint8_t padded[PADDED_HEIGHT * PADDED_STRIDE];

    if (x > 0 && x + DI_STRIP_WIDTH < luma->width && y > 0 && y + DI_STRIP_HEIGHT < luma->height)
        return dsp->sobel(group, gradients, luma->data + y * luma->stride + x, luma->stride, w, h);

    pad_strip(padded, luma, x, y);
    return dsp->sobel(group, gradients, padded + PADDED_STRIDE + 1, PADDED_STRIDE, w, h);
}

/* Returns whether the strip has an edge sample; if not, the histograms are not written. */
static int measure_strip(const DIMetricsDSP *dsp, DIMetricsGroup *group, DIHistograms *histograms,
                         const DILuma *luma, int x, int y)
{
    LOCAL_ALIGNED_32(DIGradients, gradients, [1]);

    if (!ff_di_metrics_strip(dsp, group, gradients, luma, x, y)) {
        ff_di_metrics_no_peaks(group);
        return 0;
    }
    dsp->histograms(histograms, gradients);
    dsp->peaks(group, histograms);
    return 1;
}

static int patch_c(const DIMetricsDSP *dsp, DIMetricsGroup *groups, ptrdiff_t stride,
                   DIHistograms *quarters, const DILuma *luma, int x, int y)
{
    static const DIHistograms empty;
    LOCAL_ALIGNED_32(DIHistograms, storage, [4]);
    int edges = 0;

    for (int quarter = 0; quarter < 4; quarter++) {
        const DIHistograms *counts[4] = { &empty, &empty, &empty, &empty };

        for (int i = 0; i < 4; i++) {
            const int column = 2 * (quarter & 1) + (i & 1), left = x + column * DI_STRIP_WIDTH;
            const int row    = (quarter & 2) + (i >> 1),    top  = y + row * DI_STRIP_HEIGHT;

            if (left < luma->width && top < luma->height &&
                measure_strip(dsp, groups + row * stride + column, &storage[i], luma, left, top)) {
                counts[i] = &storage[i];
                edges    |= 1 << quarter;
            }
        }
        if (edges >> quarter)
            dsp->merge(&quarters[quarter], counts);
    }
    return edges;
}

int ff_di_block_sad(const uint8_t *a, const uint8_t *b, ptrdiff_t stride, int w, int h)
{
    int sum = 0;

    for (int y = 0; y < h; y++)
        for (int x = 0; x < w; x++)
            sum += FFABS(a[y * stride + x] - b[y * stride + x]);
    return sum;
}

static void sad_c(uint16_t *dst, const uint8_t *a, const uint8_t *b, ptrdiff_t stride,
                  int blocks, int h)
{
    for (int i = 0; i < blocks; i++)
        dst[i] = ff_di_block_sad(a + 16 * i, b + 16 * i, stride, 16, h);
}

av_cold void ff_di_metrics_dsp_init(DIMetricsDSP *dsp)
{
    dsp->sobel        = sobel_c;
    dsp->histograms   = histograms_c;
    dsp->merge        = merge_c;
    dsp->merge_blocks = merge_blocks_c;
    dsp->peaks        = peaks_c;
    dsp->wide_peaks   = peaks_c;
    dsp->patch        = patch_c;
    dsp->sad          = sad_c;

#if ARCH_X86 && HAVE_X86ASM
    ff_di_metrics_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_metrics_dsp_init_aarch64(dsp);
#endif
}
