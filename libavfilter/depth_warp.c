/*
 * View synthesis for depthsynth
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

#include "depth_warp.h"

/* Disparities that differ by more than this belong to different surfaces. */
#define JUMP (2 * WARP_PIXEL)

/* The index of the farther neighbour of the gap from start to end - 1, or -1 if it has none. */
static int background(int start, int end, int width, int32_t left, int32_t right)
{
    return end < width && (!start || right < left) ? end : start - 1;
}

static void fill_unknown(int32_t *disparity, int width)
{
    for (int start = 0, end; start < width; start = end + 1) {
        int from;

        for (end = start; end < width && disparity[end] == WARP_NONE; end++)
            ;
        from = background(start, end, width, disparity[FFMAX(start - 1, 0)],
                          disparity[FFMIN(end, width - 1)]);
        for (int x = start; x < end; x++)
            disparity[x] = from < 0 ? 0 : disparity[from];
    }
}

void ff_depth_warp_prepare(int32_t *disparity, int width, int grow)
{
    fill_unknown(disparity, width);

    while (grow--) {
        int32_t left = disparity[0];

        for (int x = 0; x < width; x++) {
            const int32_t own     = disparity[x];
            const int32_t nearest = FFMAX(left, disparity[FFMIN(x + 1, width - 1)]);

            if (nearest - own > JUMP)
                disparity[x] = nearest;
            left = own;
        }
    }
}

typedef struct Point {
    int32_t source, target, disparity;
} Point;

/* Draw the piece of surface from a up to b. One that faces away covers no pixel. */
static void draw_span(WarpSample *samples, int width, Point a, Point b)
{
    const int length = b.target - a.target;
    const int end    = FFMIN(AV_CEIL_RSHIFT(b.target, WARP_BITS), width);

    for (int x = FFMAX(AV_CEIL_RSHIFT(a.target, WARP_BITS), 0); x < end; x++) {
        const int part          = x * WARP_PIXEL - a.target;
        const int32_t disparity = a.disparity + (b.disparity - a.disparity) * part / length;

        if (disparity > samples[x].disparity)
            samples[x] = (WarpSample) { disparity, a.source + (b.source - a.source) * part / length };
    }
}

static Point moved(Point p, int by)
{
    return (Point) { p.source + by, p.target + by, p.disparity };
}

void ff_depth_warp_project(const WarpView *view, const int32_t *disparity, int width)
{
    Point left = { 0 };

    for (int x = 0; x < width; x++)
        view->samples[x] = (WarpSample) { WARP_NONE };

    /* Neighbours on one surface are joined; a surface ends half a pixel beyond its last sample. */
    for (int x = 0; x < width; x++) {
        const int32_t shift = ROUNDED_DIV((int64_t)disparity[x] * view->travel, 1 << 16);
        const Point point   = { x * WARP_PIXEL, x * WARP_PIXEL - shift, disparity[x] };
        const int joined    = x && FFABS(point.disparity - left.disparity) <= JUMP;

        if (x && !joined)
            draw_span(view->samples, width, left, moved(left, WARP_PIXEL / 2));
        draw_span(view->samples, width, joined ? left : moved(point, -WARP_PIXEL / 2), point);
        left = point;
    }
    draw_span(view->samples, width, left, moved(left, WARP_PIXEL / 2));
}

static void fill_gaps(WarpChoice *row, int width, int weight)
{
    for (int start = 0, end; start < width; start = end + 1) {
        int from;

        for (end = start; end < width && row[end].disparity == WARP_NONE; end++)
            ;
        from = background(start, end, width, row[FFMAX(start - 1, 0)].disparity,
                          row[FFMIN(end, width - 1)].disparity);
        /* A row that has left the picture altogether stays where it was. */
        for (int x = start; x < end; x++)
            row[x] = from < 0 ? (WarpChoice) { { x * WARP_PIXEL, x * WARP_PIXEL }, 0, weight } : row[from];
    }
}

void ff_depth_warp_choose(WarpChoice *dst, const WarpView *views, int nb_views, int width)
{
    const int first  = FFABS(views[0].travel);
    const int weight = nb_views > 1 && first ? ROUNDED_DIV(256 * first, first + FFABS(views[1].travel)) : 0;

    for (int x = 0; x < width; x++) {
        const WarpSample a = views[0].samples[x];
        const WarpSample b = nb_views > 1 ? views[1].samples[x] : (WarpSample) { WARP_NONE };
        const int64_t lead = (int64_t)a.disparity - b.disparity;

        dst[x] = (WarpChoice) {
            .source    = { a.source, b.source },
            .disparity = FFMAX(a.disparity, b.disparity),
            .weight    = lead > JUMP ? 0 : lead < -JUMP ? 256 : weight,
        };
    }
    fill_gaps(dst, width, weight);
}

int ff_depth_warp_interpolate(const uint16_t *row, int width, int32_t position)
{
    const int clipped = av_clip(position, 0, (width - 1) * WARP_PIXEL);
    const int x       = clipped >> WARP_BITS;
    const int64_t t   = clipped & (WARP_PIXEL - 1), one = WARP_PIXEL;
    const int a = row[FFMAX(x - 1, 0)],         b = row[x];
    const int c = row[FFMIN(x + 1, width - 1)], d = row[FFMIN(x + 2, width - 1)];
    const int64_t curve = t * ((c - a) * one * one +
                               t * ((2 * a - 5 * b + 4 * c - d) * one + t * (3 * (b - c) + d - a)));

    return b + ROUNDED_DIV(curve, 2 * one * one * one);
}
