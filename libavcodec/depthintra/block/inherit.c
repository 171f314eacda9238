/*
 * depthintra block engine: what blocks take from the colour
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
#include "inherit.h"

static DIBlockMetrics metrics_at(const DISlice *s, int log_size, int x, int y)
{
    return ff_di_metrics_at(s->aids.metrics, log_size, x, s->aids.top + y);
}

int ff_di_colour_direction(const DISlice *s, const DIRect *r)
{
    const DIColourUnit *unit = di_colour_unit(s, r->x, r->y);
    int mode = unit->mode;

    /* A block that the colour predicts by motion has no mode, but its edges have a direction. */
    if (mode == DI_COLOUR_INTER)
        mode = s->aids.metrics ? metrics_at(s, unit->log_size, r->x, r->y).direction : DI_PLANAR;
    return di_hevc_direction(mode);
}

int ff_di_inherited_direction(const DISlice *s, const DIRect *r, int *context)
{
    const int log_size = (av_log2(r->width) + av_log2(r->height)) / 2;
    const int threshold = s->params.thresholds[log_size - 2];
    const DIColourUnit *unit;
    DIBlockMetrics m;
    int direction, offered = 1;

    *context = 0;
    if (s->params.inherit == DI_INHERIT_OFF)
        return -1;
    unit      = di_colour_unit(s, r->x, r->y);
    m         = metrics_at(s, unit->log_size, r->x, r->y);
    direction = ff_di_colour_direction(s, r);
    switch (s->params.inherit) {
    case DI_INHERIT_GRADIENTMAX:
        offered = !threshold || m.gradient_max > threshold;
        break;
    case DI_INHERIT_DOMINANTANGLE:
        offered = !threshold || m.dominant_angle > threshold;
        break;
    case DI_INHERIT_ADAPTIVE:
        offered  = direction > DI_DC;
        *context = 3 * (unit->log_size >= log_size) + (m.gradient_max > 24) +
                   (m.direction && FFABS(di_hevc_direction(m.direction) - direction) <= 2);
        break;
    }
    return offered ? direction : -1;
}

DIBlockMetrics ff_di_strongest_metrics(const DIMetricsMap *map, const DISlice *s, const DIRect *r)
{
    const int side = FFMIN(r->width, r->height);
    DIBlockMetrics best = { .gradient_max = -1 };

    for (int y = r->y; y < FFMIN(r->y + r->height, s->height); y += side) {
        for (int x = r->x; x < FFMIN(r->x + r->width, s->width); x += side) {
            const DIBlockMetrics m = ff_di_metrics_at(map, av_log2(side), x, s->aids.top + y);

            if (m.gradient_max > best.gradient_max)
                best = m;
        }
    }
    return best;
}

int ff_di_colour_context(const DISlice *s, const DIRect *r)
{
    const DIBlockMetrics m = ff_di_strongest_metrics(s->aids.metrics, s, r);
    const int log_side = av_log2(FFMIN(r->width, r->height));
    const int strength = (m.gradient_max > 12) + (m.gradient_max > 30) + (m.gradient_max > 80) + (m.gradient_max > 200);
    const int way      = !m.direction ? 0 : FFABS(m.direction - 10) <= 4 ? 1 : FFABS(m.direction - 26) <= 4 ? 2 : 3;

    return (strength * 4 + way) * 2 +
           (di_colour_unit(s, r->x + r->width / 2, r->y + r->height / 2)->log_size < log_side);
}

void ff_di_contour_mask(uint64_t *mask, const DISlice *s, const DIRect *r)
{
    int mean = 0;

    if (s->tracer.model) {
        ff_di_trace_contour(mask, &s->tracer.colour, r->x, r->y, r->width, r->height);
        return;
    }
    for (int y = 0; y < r->height; y++) {
        const uint8_t *luma = di_luma_at(s, r->x, r->y + y);

        for (int x = 0; x < r->width; x++)
            mean += luma[x];
    }
    mean >>= av_log2(r->width * r->height);
    for (int y = 0; y < r->height; y++) {
        const uint8_t *luma = di_luma_at(s, r->x, r->y + y);
        uint64_t row = 0;

        for (int x = r->width - 1; x >= 0; x--)
            row = 2 * row + (luma[x] > mean);
        mask[y] = row;
    }
}
