/*
 * Pictures of the texture metrics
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

#include "depth_draw.h"

static uint8_t *pixel(const AVFrame *out, int x, int y)
{
    return out->data[0] + (ptrdiff_t)y * out->linesize[0] + x;
}

static void fill(AVFrame *out, int x, int y, int w, int h, int value)
{
    for (int i = y; i < FFMIN(y + h, out->height); i++)
        memset(pixel(out, x, i), av_clip_uint8(value), FFMIN(w, out->width - x));
}

static void draw_gradients(AVFrame *out, const DILuma *luma, const DIMetricsDSP *dsp)
{
    LOCAL_ALIGNED_32(DIGradients, g, [1]);

    for (int y = 0; y < out->height; y += DI_STRIP_HEIGHT) {
        for (int x = 0; x < out->width; x += DI_STRIP_WIDTH) {
            ff_di_metrics_gradients(dsp, g, luma, x, y);
            for (int i = 0; i < FFMIN(DI_STRIP_HEIGHT, out->height - y); i++) {
                for (int j = 0; j < FFMIN(DI_STRIP_WIDTH, out->width - x); j++) {
                    const int square = g->x[i][j] * g->x[i][j] + g->y[i][j] * g->y[i][j];

                    *pixel(out, x + j, y + i) = av_clip_uint8(ff_di_gradient_magnitude(square));
                }
            }
        }
    }
}

/* A line through the middle of a block, along an angular mode. */
static void draw_direction(AVFrame *out, int x, int y, int size, int mode)
{
    static const uint8_t slopes[] = { 0, 2, 5, 9, 13, 17, 21, 26, 32 };     // in 32nds
    const int vertical = mode >= 18;
    const int steps    = vertical ? 26 - mode : mode - 10;
    const int slope    = FFSIGN(steps) * slopes[FFABS(steps)];

    for (int i = 0; i < size; i++) {
        const int across = (32 * size + (2 * i + 1 - size) * slope) / 64;
        const int px     = x + (vertical ? across : i);
        const int py     = y + (vertical ? i : across);

        if (px < out->width && py < out->height)
            *pixel(out, px, py) = 255;
    }
}

static void draw_block(AVFrame *out, enum DepthDraw metric, int log2_size,
                       const DITexture *texture, int x, int y)
{
    const DIBlockMetrics m = ff_di_metrics_at(&texture->metrics, log2_size, x, y);
    const int size = 1 << log2_size;
    int change;

    switch (metric) {
    case DRAW_GRADIENT_MAX:
        fill(out, x, y, size, size, m.gradient_max);
        break;
    case DRAW_DOMINANT_ANGLE:
        /* A sharp straight edge right across the block has 2 * size samples. */
        fill(out, x, y, size, size, m.dominant_angle * 128 / size);
        break;
    case DRAW_DIRECTION:
        if (m.direction != DI_NO_DIRECTION)
            draw_direction(out, x, y, size, m.direction);
        break;
    case DRAW_COMPLEXITY:
        fill(out, x, y, size, size, 4 * ff_di_gradient_magnitude(m.complexity >> 2 * log2_size));
        break;
    case DRAW_CHANGE:
        change = texture->change[(y >> DI_CHANGE_LOG2) * texture->change_stride + (x >> DI_CHANGE_LOG2)];
        fill(out, x, y, size, size, change * 8 / DI_CHANGE_ONE);
        break;
    }
}

void ff_depth_draw(AVFrame *out, enum DepthDraw metric, int log2_size,
                   const DITexture *texture, const DIMetricsDSP *dsp)
{
    fill(out, 0, 0, out->width, out->height, 0);
    if (!texture)
        return;
    if (metric == DRAW_GRADIENT) {
        draw_gradients(out, &texture->luma, dsp);
        return;
    }

    if (metric == DRAW_CHANGE)
        log2_size = DI_CHANGE_LOG2;
    for (int y = 0; y < out->height; y += 1 << log2_size)
        for (int x = 0; x < out->width; x += 1 << log2_size)
            draw_block(out, metric, log2_size, texture, x, y);
}
