/*
 * Kernels of the colour's edge metrics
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

#include "libavcodec/depthintra/texture/metrics_dsp.h"
#include "libavutil/common.h"
#include "libavutil/mem_internal.h"

#include "checkasm.h"

#define STRIDE 83

/* By kind: noise, 0 and 255 only, gradients about the edge threshold, flat at either end. */
static void fill_samples(uint8_t *dst, int size, int kind)
{
    const int flat = rnd() & 1 ? 255 : 0;

    for (int i = 0; i < size; i++)
        dst[i] = kind == 0 ? rnd() : kind == 1 ? (rnd() & 1) * 255 : kind == 2 ? rnd() % 20 : flat;
}

static void check_sobel(const DIMetricsDSP *dsp)
{
    LOCAL_ALIGNED_32(DIGradients, gradients, [2]);
    uint8_t src[(DI_STRIP_HEIGHT + 2) * STRIDE];
    DIMetricsGroup groups[2][2];    // the second of each pair must stay as it is
    declare_func(int, DIMetricsGroup *, DIGradients *, const uint8_t *, ptrdiff_t, int, int);

    if (!check_func(dsp->sobel, "di_metrics_sobel"))
        return;
    for (int h = 1; h <= DI_STRIP_HEIGHT; h++) {
        for (int w = 1; w <= DI_STRIP_WIDTH; w++) {
            for (int kind = 0; kind < 4; kind++) {
                const int upwards      = rnd() & 1;
                const uint8_t *start   = src + (upwards ? DI_STRIP_HEIGHT : 1) * STRIDE + 1 + rnd() % 16;
                const ptrdiff_t stride = upwards ? -STRIDE : STRIDE;
                int ref, new;

                fill_samples(src, sizeof(src), kind);
                memset(groups, 0xAA, sizeof(groups));
                memset(gradients, 0xAA, 2 * sizeof(*gradients));
                ref = call_ref(groups[0], &gradients[0], start, stride, w, h);
                new = call_new(groups[1], &gradients[1], start, stride, w, h);
                if (!ref != !new || memcmp(groups[0], groups[1], sizeof(groups[0])) ||
                    memcmp(&gradients[0], &gradients[1], sizeof(*gradients)))
                    fail();
            }
        }
    }
    fill_samples(src, sizeof(src), 0);
    bench_new(groups[1], &gradients[1], src + STRIDE + 1, STRIDE, DI_STRIP_WIDTH, DI_STRIP_HEIGHT);
}

/* Every gradient there is, so both sides of every bin's border. */
static void check_histograms(const DIMetricsDSP *dsp)
{
    LOCAL_ALIGNED_32(DIGradients, gradients, [1]);
    LOCAL_ALIGNED_32(DIHistograms, dst, [2]);
    const int range = 2 * 1020 + 1, samples = DI_STRIP_WIDTH * DI_STRIP_HEIGHT;
    declare_func(void, DIHistograms *, const DIGradients *);

    if (!check_func(dsp->histograms, "di_metrics_histograms"))
        return;
    for (int first = 0; first < range * range; first += samples) {
        for (int i = 0; i < samples; i++) {
            /* A step that is coprime to the total mixes the directions in a block. */
            const int n = (first + i) * 104729LL % (range * range);

            gradients->x[i / DI_STRIP_WIDTH][i % DI_STRIP_WIDTH] = n % range - 1020;
            gradients->y[i / DI_STRIP_WIDTH][i % DI_STRIP_WIDTH] = n / range - 1020;
        }
        memset(dst, 0xAA, 2 * sizeof(*dst));
        call_ref(&dst[0], gradients);
        call_new(&dst[1], gradients);
        if (memcmp(&dst[0], &dst[1], sizeof(*dst)))
            fail();
    }
    bench_new(&dst[1], gradients);
}

/* Counts of 0, of max and in between, in histograms from empty to full. */
static void fill_histograms(DIHistograms *dst, int max)
{
    for (int i = 0; i < DI_GROUP_BLOCKS; i++) {
        const int used = rnd() % (DI_DIRECTIONS + 1) >> rnd() % 4;

        for (int bin = 0; bin < DI_DIRECTIONS; bin++)
            dst->count[bin][i] = rnd() % DI_DIRECTIONS >= used ? 0 : rnd() % 4 ? rnd() % (max + 1) : max;
    }
}

static void check_merge(const DIMetricsDSP *dsp)
{
    LOCAL_ALIGNED_32(DIHistograms, src, [4]);
    LOCAL_ALIGNED_32(DIHistograms, dst, [2]);
    const DIHistograms *const quarters[4] = { &src[2], &src[0], &src[3], &src[1] };
    declare_func(void, DIHistograms *, const DIHistograms *const *);

    if (!check_func(dsp->merge, "di_metrics_merge"))
        return;
    for (int i = 0; i < 4; i++)
        fill_histograms(&src[i], 32 * 32);
    memset(dst, 0xAA, 2 * sizeof(*dst));
    call_ref(&dst[0], quarters);
    call_new(&dst[1], quarters);
    if (memcmp(&dst[0], &dst[1], sizeof(*dst)))
        fail();
    bench_new(&dst[1], quarters);
}

static void check_merge_blocks(const DIMetricsDSP *dsp)
{
    DIMetricsGroup src[4], dst[2][2];
    const DIMetricsGroup *const quarters[4] = { &src[2], &src[0], &src[3], &src[1] };
    declare_func(void, DIMetricsGroup *, const DIMetricsGroup *const *);

    if (!check_func(dsp->merge_blocks, "di_metrics_merge_blocks"))
        return;
    for (int i = 0; i < 4 * DI_GROUP_BLOCKS; i++) {
        src[i % 4].complexity[i / 4]   = rnd() % (32 * 32 * 510 * 510 + 1);
        src[i % 4].gradient_max[i / 4] = rnd() % 1142;
    }
    memset(dst, 0xAA, sizeof(dst));
    call_ref(dst[0], quarters);
    call_new(dst[1], quarters);
    if (memcmp(dst[0], dst[1], sizeof(dst[0])))
        fail();
    bench_new(dst[1], quarters);
}

static void check_peaks(void (*peaks)(DIMetricsGroup *, const DIHistograms *), const char *name, int most)
{
    LOCAL_ALIGNED_32(DIHistograms, src, [1]);
    DIMetricsGroup groups[2][2];
    declare_func(void, DIMetricsGroup *, const DIHistograms *);

    if (!check_func(peaks, "di_metrics_%s", name))
        return;
    for (int max = 0; max <= most; max++) {
        fill_histograms(src, max);
        memset(groups, 0xAA, sizeof(groups));
        call_ref(groups[0], src);
        call_new(groups[1], src);
        if (memcmp(groups[0], groups[1], sizeof(groups[0])))
            fail();
    }
    bench_new(groups[1], src);
}

#define PATCH_STRIDE (2 * DI_PATCH_WIDTH + 7)
#define PATCH_ROWS   (2 * DI_PATCH_HEIGHT + 2)
#define GROUP_STRIDE (DI_PATCH_STRIPS + 1)

static void compare_patch(const DIMetricsDSP *dsp, const DILuma *luma, int x, int y, int timed)
{
    LOCAL_ALIGNED_32(DIHistograms, quarters, [2], [4]);
    DIMetricsGroup groups[2][DI_PATCH_STRIPS * GROUP_STRIDE];
    int edges, new;
    declare_func(int, const DIMetricsDSP *, DIMetricsGroup *, ptrdiff_t, DIHistograms *, const DILuma *, int, int);

    memset(groups, 0xAA, sizeof(groups));
    edges = call_ref(dsp, groups[0], GROUP_STRIDE, quarters[0], luma, x, y);
    new   = call_new(dsp, groups[1], GROUP_STRIDE, quarters[1], luma, x, y);
    if (new != edges || memcmp(groups[0], groups[1], sizeof(groups[0])))
        fail();
    for (int i = 0; i < 4; i++)
        if (edges >> i & 1 && memcmp(&quarters[0][i], &quarters[1][i], sizeof(DIHistograms)))
            fail();
    if (timed)
        bench_new(dsp, groups[1], GROUP_STRIDE, quarters[1], luma, x, y);
}

/* Give the middle of 3x3 samples a gradient of two numbers of one parity, 1020 >= major >= minor >= 0,
 * whose sum is at most 1530. It is mirrored and transposed at random. */
static void paint_gradient(uint8_t *middle, int major, int minor)
{
    const int way = rnd();
    const int along = (way & 1 ? -1 : 1) * (way & 4 ? PATCH_STRIDE : 1), across = (way & 2 ? -1 : 1) * (way & 4 ? 1 : PATCH_STRIDE);
    const int first = FFMIN(major / 2, 255), second = FFMAX((major + minor) / 2 - first - 255, 0);
    const int pairs[4][2] = {
        { along, first }, { along + across, (major + minor) / 2 - first - second },
        { across, second }, { along - across, (major - minor) / 2 - first + second },
    };

    for (int i = 0; i < 4; i++) {
        middle[pairs[i][0]]  = FFMAX(pairs[i][1], 0);
        middle[-pairs[i][0]] = FFMAX(-pairs[i][1], 0);
    }
}

/* Every gradient that samples can have, but for its symmetries. */
static void compare_gradients(const DIMetricsDSP *dsp, uint8_t *src)
{
    const int columns = DI_PATCH_WIDTH / 3, cells = columns * (DI_PATCH_HEIGHT / 3);
    const DILuma luma = { src, PATCH_STRIDE, DI_PATCH_WIDTH, DI_PATCH_HEIGHT };
    int cell = 0;

    for (int major = 0; major <= 1020; major++) {
        for (int minor = major & 1; minor <= FFMIN(major, 1530 - major); minor += 2) {
            paint_gradient(src + (cell / columns * 3 + 1) * PATCH_STRIDE + cell % columns * 3 + 1, major, minor);
            if (!(cell = (cell + 1) % cells))
                compare_patch(dsp, &luma, 0, 0, 0);
        }
    }
    compare_patch(dsp, &luma, 0, 0, 0);
}

/* Ramps under some noise, whose blocks have a few full bins; and flat strips. */
static void fill_ramps(uint8_t *dst)
{
    const int across = rnd() % 24, down = rnd() % 24, noise = 1 + (rnd() % 64 >> rnd() % 4), flat = rnd();

    for (int y = 0; y < PATCH_ROWS; y++)
        for (int x = 0; x < PATCH_STRIDE; x++)
            dst[y * PATCH_STRIDE + x] = flat >> (x / 70 + y / 9 * 8) & 1 ? 99 :
                                        FFABS((x * across + y * down) % 384 - 192) + rnd() % noise;
}

static void check_patch(const DIMetricsDSP *dsp)
{
    uint8_t src[PATCH_ROWS * PATCH_STRIDE];

    if (!check_func(dsp->patch, "di_metrics_patch"))
        return;
    for (int i = 0; i < 4 * (DI_PATCH_WIDTH + 2); i++) {
        const int x = i & 1 ? DI_PATCH_WIDTH : 0, y = rnd() & 1 ? DI_PATCH_HEIGHT : 0, upwards = rnd() & 1;
        const DILuma luma = { src + (upwards ? (PATCH_ROWS - 1) * PATCH_STRIDE : 0), upwards ? -PATCH_STRIDE : PATCH_STRIDE,
                              x + 1 + i / 4, y + 1 + rnd() % (DI_PATCH_HEIGHT + 2) };

        if (i & 2)
            fill_ramps(src);
        else
            fill_samples(src, sizeof(src), rnd() % 4);
        compare_patch(dsp, &luma, x, y, 0);
    }
    compare_gradients(dsp, src);
    fill_samples(src, sizeof(src), 0);
    compare_patch(dsp, &(DILuma) { src, PATCH_STRIDE, PATCH_STRIDE, PATCH_ROWS }, DI_PATCH_WIDTH, DI_PATCH_HEIGHT, 1);
}

static void check_sad(const DIMetricsDSP *dsp)
{
    uint8_t a[16 * STRIDE], b[16 * STRIDE];
    uint16_t dst[2][STRIDE / 16 + 2];
    declare_func(void, uint16_t *, const uint8_t *, const uint8_t *, ptrdiff_t, int, int);

    if (!check_func(dsp->sad, "di_metrics_sad"))
        return;
    for (int i = 0; i < 256; i++) {
        const int blocks = 1 + rnd() % (STRIDE / 16), h = 1 + i / 4 % 16;

        fill_samples(a, sizeof(a), i % 4);
        fill_samples(b, sizeof(b), i % 4);
        memset(dst, 0xAA, sizeof(dst));
        call_ref(dst[0], a, b, STRIDE, blocks, h);
        call_new(dst[1], a, b, STRIDE, blocks, h);
        if (memcmp(dst[0], dst[1], sizeof(dst[0])))
            fail();
    }
    bench_new(dst[1], a, b, STRIDE, 4, 16);
}

void checkasm_check_depthtexture(void)
{
    DIMetricsDSP dsp;

    ff_di_metrics_dsp_init(&dsp);

    check_sobel(&dsp);
    report("sobel");
    check_histograms(&dsp);
    report("histograms");
    check_merge(&dsp);
    check_merge_blocks(&dsp);
    report("merge");
    check_peaks(dsp.peaks, "peaks", DI_PEAKS_MAX_COUNT);
    check_peaks(dsp.wide_peaks, "wide_peaks", 64 * 64);
    report("peaks");
    check_patch(&dsp);
    report("patch");
    check_sad(&dsp);
    report("sad");
}
