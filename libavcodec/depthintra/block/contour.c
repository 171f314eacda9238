/*
 * depthintra tracing: two regions from the colour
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

#include "contour.h"
#include "dsp.h"

#define ROUNDS 2    ///< of moving the threshold to the middle between the two sides

/** Weights for Y, U and V: how each varies with the one that varies most. Chroma counts twice. */
static void find_axis(int *axis, const DITraceColour *t, ptrdiff_t first, int width, int height)
{
    int64_t sums[3] = { 0 }, products[3][3] = { { 0 } };
    int widest = 0;

    /* Every other sample of every other row. */
    for (ptrdiff_t row = first; row < first + height * t->stride; row += 2 * t->stride) {
        for (ptrdiff_t at = row; at < row + width; at += 2) {
            const int v[3] = { t->planes[DI_TRACE_Y][at], 2 * t->planes[DI_TRACE_U][at], 2 * t->planes[DI_TRACE_V][at] };

            for (int i = 0; i < 3; i++) {
                sums[i] += v[i];
                for (int k = 0; k < 3; k++)
                    products[i][k] += v[i] * v[k];
            }
        }
    }
    for (int i = 0; i < 3; i++) {
        for (int k = 0; k < 3; k++)
            products[i][k] = products[i][k] * (width * height / 4) - sums[i] * sums[k];
        widest = products[i][i] > products[widest][widest] ? i : widest;
    }
    for (int i = 0; i < 3; i++)
        axis[i] = (i ? 32 : 16) * products[widest][i] / (products[widest][widest] + 1);
}

void ff_di_trace_contour(uint64_t *mask, const DITraceColour *t, int x, int y, int width, int height)
{
    const int count = width * height;
    int along[DI_AREA], axis[3], sum = 0, middle;

    find_axis(axis, t, y * t->stride + x, width, height);
    for (int row = 0, i = 0; row < height; row++) {
        for (ptrdiff_t at = (y + row) * t->stride + x, end = at + width; at < end; at++, i++) {
            sum += along[i] = t->planes[DI_TRACE_Y][at] * axis[0] + t->planes[DI_TRACE_U][at] * axis[1] +
                              t->planes[DI_TRACE_V][at] * axis[2];
        }
    }
    middle = sum / count;
    // NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): the rows above have set count samples
    for (int round = 0; round < ROUNDS; round++) {
        int high = 0, high_sum = 0;

        for (int i = 0; i < count; i++) {
            high     += along[i] > middle;
            high_sum += along[i] > middle ? along[i] : 0;
        }
        if (high && high < count)
            middle = (high_sum / high + (sum - high_sum) / (count - high)) / 2;
    }
    for (int row = 0; row < height; row++) {
        mask[row] = 0;
        for (int i = width - 1; i >= 0; i--)
            mask[row] = 2 * mask[row] + (along[row * width + i] > middle);
    }
    // NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult)
}
