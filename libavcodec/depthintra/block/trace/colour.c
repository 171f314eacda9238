/*
 * depthintra tracing: the colour of a slice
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

#include "libavcodec/depthintra/format/stream.h"

#include "colour.h"

#define MOST_DIFFERENCE (5 * 255)

/** Repeat the picture's outermost samples over a row that starts at column x. */
static void extend_row(uint8_t *dst, const uint8_t *row, int x, int count, int width)
{
    const int before = FFMAX(-x, 0), inside = FFMIN(width - x, count) - before;

    memset(dst, row[0], before);
    memcpy(dst + before, row + x + before, inside);
    memset(dst + before + inside, row[width - 1], count - before - inside);
}

/** A row of chroma at the luma's size: each sample takes 3/4 of the nearest along each axis, and 1/4 of the next. */
static void enlarge_row(uint8_t *dst, const DILuma *chroma, int y)
{
    const uint8_t *near = chroma->data + (y >> 1) * chroma->stride;
    const uint8_t *next = chroma->data + av_clip((y >> 1) + (y & 1 ? 1 : -1), 0, chroma->height - 1) * chroma->stride;
    int here = 3 * near[0] + next[0], left = here;

    for (int x = 0; x < chroma->width; x++) {
        const int right = x + 1 < chroma->width ? 3 * near[x + 1] + next[x + 1] : here;

        dst[2 * x]     = (3 * here + left  + 8) >> 4;
        dst[2 * x + 1] = (3 * here + right + 8) >> 4;
        left = here;
        here = right;
    }
}

static av_always_inline int difference(uint8_t *const *planes, ptrdiff_t a, ptrdiff_t b)
{
    return FFABS(planes[DI_TRACE_Y][a] - planes[DI_TRACE_Y][b]) +
           2 * (FFABS(planes[DI_TRACE_U][a] - planes[DI_TRACE_U][b]) + FFABS(planes[DI_TRACE_V][a] - planes[DI_TRACE_V][b]));
}

static void set_gradients(const DITraceColour *t, int width, int height)
{
    const ptrdiff_t stride = t->stride, edge = DI_TRACE_MARGIN - 1;
    uint8_t contrasts[MOST_DIFFERENCE + 1], *planes[DI_TRACE_PLANES];

    memcpy(planes, t->planes, sizeof(planes));
    for (int i = 0; i <= MOST_DIFFERENCE; i++)
        contrasts[i] = di_trace_contrast(i);
    for (ptrdiff_t y = -edge; y < height + edge; y++) {
        for (ptrdiff_t at = y * stride - edge; at < y * stride + width + edge; at++) {
            const int across = contrasts[difference(planes, at - 1, at + 1)];
            const int down   = contrasts[difference(planes, at - stride, at + stride)];

            planes[DI_TRACE_ACROSS][at] = across;
            planes[DI_TRACE_DOWN][at]   = down;
            planes[DI_TRACE_HAZARD][at] = 2 + ((across * across + 2 * down * down) >> 10);
        }
    }
}

int ff_di_trace_colour(DITraceColour *t, const DIColour *colour, int x, int y, int width, int height, int gradients)
{
    const DILuma *luma = &colour->luma;
    const size_t stride = width + 2 * DI_TRACE_MARGIN, size = stride * (height + 2 * DI_TRACE_MARGIN);

    av_fast_malloc(&t->store.data, &t->store.size, DI_TRACE_PLANES * size);
    if (!t->store.data)
        return AVERROR(ENOMEM);
    t->stride    = stride;
    t->gradients = gradients;
    for (int i = 0; i < DI_TRACE_PLANES; i++)
        t->planes[i] = t->store.data + i * size + DI_TRACE_MARGIN * (stride + 1);

    for (int row = -DI_TRACE_MARGIN; row < height + DI_TRACE_MARGIN; row++) {
        const int from = av_clip(y + row, 0, luma->height - 1);
        uint8_t chroma[DI_MAX_SIZE];

        for (int i = DI_TRACE_Y; i <= DI_TRACE_V; i++) {
            if (i != DI_TRACE_Y)
                enlarge_row(chroma, colour->chroma + i - DI_TRACE_U, from);
            extend_row(t->planes[i] + row * t->stride - DI_TRACE_MARGIN, i == DI_TRACE_Y ? luma->data + from * luma->stride : chroma,
                       x - DI_TRACE_MARGIN, stride, luma->width);
        }
    }
    if (gradients)
        set_gradients(t, width, height);
    return 0;
}
