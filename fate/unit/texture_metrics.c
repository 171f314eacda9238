/*
 * The block metrics against blocks worked out on paper, and against the
 * papers' formulas in floating point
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

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/texture/metrics.h"
#include "libavutil/cpu.h"
#include "libavutil/lfg.h"
#include "libavutil/mem.h"

/* intraPredAngle of the HEVC standard for modes 2 to 34 */
static const int hevc_angle[33] = {
     32,  26,  21,  17,  13,  9,  5,  2, 0, -2, -5, -9, -13, -17, -21, -26,
    -32, -26, -21, -17, -13, -9, -5, -2, 0,  2,  5,  9,  13,  17,  21,  26, 32
};

static int sample(const DILuma *l, int x, int y)
{
    return l->data[av_clip(y, 0, l->height - 1) * l->stride + av_clip(x, 0, l->width - 1)];
}

/* Search for the mode that predicts at right angles to the gradient. */
static int reference_bin(double gx, double gy)
{
    const int vertical = fabs(gx) > fabs(gy);
    const double angle = 32 * (vertical ? gy / gx : gx / gy);
    double best_error  = INFINITY;
    int best = 0;

    for (int bin = vertical ? 16 : 0; bin <= (vertical ? 32 : 16); bin++) {
        const double error = fabs(hevc_angle[bin] - angle) + 1e-9 * abs(hevc_angle[bin]);

        if (error < best_error) {
            best_error = error;
            best       = bin;
        }
    }
    return best;
}

static int fullest_bin(const int *histogram)
{
    int best = 0;

    for (int bin = 1; bin < 33; bin++)
        if (histogram[bin] > histogram[best])
            best = bin;
    return best;
}

static DIBlockMetrics reference(const DILuma *l, int x0, int y0, int w, int h)
{
    DIBlockMetrics m = { 0 };
    int histogram[33] = { 0 }, peak;
    double c;

    for (int y = y0; y < y0 + h && y < l->height; y++) {
        for (int x = x0; x < x0 + w && x < l->width; x++) {
            double gx = 0, gy = 0;

            for (int i = -1; i <= 1; i++) {
                gx += (2 - abs(i)) * (sample(l, x + 1, y + i) - sample(l, x - 1, y + i));
                gy += (2 - abs(i)) * (sample(l, x + i, y + 1) - sample(l, x + i, y - 1));
            }
            m.gradient_max = fmax(m.gradient_max, ceil(sqrt(gx * gx + gy * gy)));
            m.complexity  += pow(abs(sample(l, x, y) - sample(l, x - 1, y)) +
                                 abs(sample(l, x, y) - sample(l, x + 1, y)), 2);
            if (sqrt(gx * gx + gy * gy) > 50)
                histogram[reference_bin(gx, gy)]++;
        }
    }

    peak            = fullest_bin(histogram);
    c               = histogram[peak];
    m.direction     = c ? peak + 2 : DI_NO_DIRECTION;
    histogram[peak] = 0;
    while (c) {
        const int rival = fullest_bin(histogram);

        if (histogram[rival] < 0.75 * c)
            break;
        c = floor(c * (1 - abs(peak - rival) / 33.0) + 1e-9);
        histogram[rival] = 0;
    }
    m.dominant_angle = c;
    return m;
}

static void expect_metrics(DIBlockMetrics got, DIBlockMetrics want)
{
    if (memcmp(&got, &want, sizeof(got)))
        cr_assert_fail("got %d %d %d %d, want %d %d %d %d",
                       got.gradient_max, got.dominant_angle, got.direction, got.complexity,
                       want.gradient_max, want.dominant_angle, want.direction, want.complexity);
}

/* The middle 8x8 block of a picture that is low on one side of the line a * x + b * y = 0. */
static DIBlockMetrics measure_step(int a, int b, int low, int high)
{
    uint8_t data[24][24];
    const DILuma luma = { data[0], 24, 24, 24 };
    DIMetricsGroup groups[16];
    DIMetricsMap map;
    DIMetricsDSP dsp;

    ff_di_metrics_dsp_init(&dsp);
    for (int y = 0; y < 24; y++)
        for (int x = 0; x < 24; x++)
            data[y][x] = a * (x - 12) + b * (y - 12) < 0 ? low : high;
    cr_assert_leq(ff_di_metrics_map_init(&map, groups, 24, 24), sizeof(groups));
    ff_di_metrics_picture(&dsp, &map, &luma, 0, 24);
    return ff_di_metrics_at(&map, 3, 8, 8);
}

Test(texture_metrics, steps)
{
    /* Two columns of 8 samples see 4 * 100, and each differs by 100 from one neighbour. */
    expect_metrics(measure_step(1, 0, 20, 120), (DIBlockMetrics) { 400, 16, 26, 16 * 100 * 100 });
    expect_metrics(measure_step(0, 1, 255, 0),  (DIBlockMetrics) { 1020, 16, 10, 0 });
    /* Diagonals of 7 and 8 samples see (300, 300), and the next ones, of 6 and 7, (100, 100). */
    expect_metrics(measure_step(1, -1, 0, 100), (DIBlockMetrics) { 425, 28, 18, 15 * 100 * 100 });
    cr_assert_eq(measure_step(1, 1, 0, 100).direction, 2);
    /* 4 * 12 is no edge and 4 * 13 is one. */
    expect_metrics(measure_step(1, 0, 0, 12), (DIBlockMetrics) { 48, 0, DI_NO_DIRECTION, 16 * 144 });
    expect_metrics(measure_step(1, 0, 0, 13), (DIBlockMetrics) { 52, 16, 26, 16 * 169 });
}

/* A ramp that is constant along a mode's direction of prediction has that mode. */
Test(texture_metrics, ramps_along_each_mode)
{
    DIGradients gradients = { 0 };
    DIHistograms histograms;
    DIMetricsDSP dsp;

    ff_di_metrics_dsp_init(&dsp);
    for (int mode = 2; mode < 34; mode++) {
        const int angle = hevc_angle[mode - 2];

        /* Sobel's gain on a ramp is 8. */
        gradients.x[0][0] = 8 * (mode < 18 ? angle : 32);
        gradients.y[0][0] = 8 * (mode < 18 ? 32 : angle);
        dsp.histograms(&histograms, &gradients);
        cr_assert_eq(histograms.count[mode - DI_FIRST_DIRECTION][0], 1, "mode %d", mode);
    }
}

Test(texture_metrics, rival_peaks)
{
    uint16_t count[DI_DIRECTIONS] = { [10] = 100, [21] = 74 };
    int direction;

    cr_assert_eq(ff_di_dominant_angle(count, 1, &direction), 100);
    cr_assert_eq(direction, 12);
    count[21] = 75;     // 100 * 22 / 33
    cr_assert_eq(ff_di_dominant_angle(count, 1, &direction), 66);
    count[9] = 50;      // then 66 * 32 / 33
    cr_assert_eq(ff_di_dominant_angle(count, 1, &direction), 64);
    count[32] = 47;     // less than 3/4 of 64
    cr_assert_eq(ff_di_dominant_angle(count, 1, &direction), 64);
}

Test(texture_metrics, magnitude_is_rounded_up)
{
    cr_assert_eq(ff_di_gradient_magnitude(0), 0);
    for (int root = 1; root <= 1443; root++) {
        cr_assert_eq(ff_di_gradient_magnitude(root * root), root);
        cr_assert_eq(ff_di_gradient_magnitude(root * root + 1), root + 1);
    }
}

/* Patches of flat grey, noise, rings and the extremes. */
static void paint(uint8_t *data, int width, int height, AVLFG *lfg)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const unsigned random = av_lfg_get(lfg);
            const int kinds[] = { 128, random & 255, 128 + 120 * sin(hypot(x - 40, y - 30) / 3),
                                  random % 24, x & 1 ? 255 : 0, x & 2 ? 255 : 0, random & 1 ? 255 : 0 };

            data[y * width + x] = kinds[(x / 70 + y / 66 * 3 + 1) % FF_ARRAY_ELEMS(kinds)];
        }
    }
}

static void check_picture(const DIMetricsDSP *dsp, const DILuma *luma)
{
    DIMetricsMap map;
    void *buffer = av_malloc(ff_di_metrics_map_init(&map, NULL, luma->width, luma->height));

    cr_assert_not_null(buffer);
    ff_di_metrics_map_init(&map, buffer, luma->width, luma->height);
    ff_di_metrics_picture(dsp, &map, luma, 0, luma->height);
    for (int size = 4; size <= 64; size *= 2)
        for (int y = 0; y < luma->height; y += size)
            for (int x = 0; x < luma->width; x += size)
                expect_metrics(ff_di_metrics_at(&map, av_log2(size), x, y), reference(luma, x, y, size, size));
    av_free(buffer);
}

Test(texture_metrics, pictures_match_the_formulas)
{
    static const int sizes[][2] = { { 1, 1 }, { 1, 70 }, { 67, 1 }, { 64, 64 }, { 129, 9 },
                                    { 128, 12 }, { 283, 135 }, { 1030, 7 } };
    DIMetricsDSP dsp[2];
    AVLFG lfg;

    av_lfg_init(&lfg, 1);
    ff_di_metrics_dsp_init(&dsp[0]);
    av_force_cpu_flags(0);
    ff_di_metrics_dsp_init(&dsp[1]);
    av_force_cpu_flags(-1);

    for (int i = 0; i < FF_ARRAY_ELEMS(sizes); i++) {
        const int width = sizes[i][0], height = sizes[i][1];
        uint8_t *data = av_malloc(width * height);  // no padding, for the sanitizer

        cr_assert_not_null(data);
        paint(data, width, height, &lfg);
        check_picture(&dsp[0], &(DILuma) { data, width, width, height });
        check_picture(&dsp[1], &(DILuma) { data + (height - 1) * width, -width, width, height });
        av_free(data);
    }
}
