/*
 * depthintra block engine: directional prediction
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

#include "intra.h"

/** Samples moved in 32 rows, by the distance from the horizontal or vertical direction. */
static const uint8_t slopes[17] = { 0, 1, 2, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 26, 29, 32 };

int ff_di_direction_along(int dx, int dy)
{
    const int steep = FFABS(dy) >= FFABS(dx), major = steep ? dy : dx, minor = steep ? dx : dy;
    const int slope = major ? FFABS(64 * minor / major) : 0;
    int i = 0;

    while (i < 16 && slope > slopes[i] + slopes[i + 1])
        i++;
    if ((dx < 0) != (dy < 0))
        return steep ? DI_VERTICAL + i : DI_HORIZONTAL - i;
    return steep ? DI_VERTICAL - i : DI_HORIZONTAL + i;
}

static void predict_angular(uint16_t *dst, const DISlice *s, const DISite *site, int direction)
{
    const int side = di_is_transposed(direction);
    const int away = side ? DI_HORIZONTAL - direction : direction - DI_VERTICAL;
    const int angle  = away < 0 ? -slopes[-away] : slopes[away];
    const int width  = 1 << site->log_size[side], height = 1 << site->log_size[!side];
    const int edge   = s->tools & DI_TOOL_EDGES ? FFMIN(4 * (s->step >> DI_STEP_BITS), INT16_MAX) : INT16_MAX;
    const uint16_t *ref = site->lines[side] + 1;
    uint16_t extended[2 * DI_CTU + 1 + DI_SLACK];

    if (angle < 0) {
        const int inverse = (32 << 8) / -angle;

        /* The line goes on past the corner with the other side's samples. */
        memcpy(extended + DI_CTU, site->lines[side], (width + 18) * sizeof(*ref));
        for (int i = 1; i < -(height * angle >> 5); i++)
            extended[DI_CTU - i] = site->lines[!side][FFMIN((i * inverse + 128) >> 8, height)];
        ref = extended + DI_CTU + 1;
    }
    s->dsp.angular(dst, ref, width, height, angle, edge);
}

static void predict_dc(uint16_t *dst, const DISite *site)
{
    const int width = site->rect.width, height = site->rect.height;
    uint64_t four = (width + height) / 2;

    for (int axis = 0; axis < 2; axis++)
        for (int i = 1; i <= 1 << site->log_size[axis]; i++)
            four += site->lines[axis][i];
    four = (uint32_t)four / (width + height) * UINT64_C(0x0001000100010001);
    for (int i = 0; i < width * height; i += 4)
        AV_WN64(dst + i, four);
}

void ff_di_predict_natural(uint16_t *dst, const DISlice *s, DISite *site, int direction)
{
    ff_di_site_find_lines(site, s);
    if (direction == DI_PLANAR)
        s->dsp.planar(dst, site->lines[0] + 1, site->lines[1] + 1, site->rect.width, site->rect.height);
    else if (direction == DI_DC)
        predict_dc(dst, site);
    else
        predict_angular(dst, s, site, direction);
}

void ff_di_predict_direction(uint16_t *dst, const DISlice *s, DISite *site, int direction)
{
    uint16_t natural[DI_AREA + DI_SLACK];

    ff_di_predict_natural(di_is_transposed(direction) ? natural : dst, s, site, direction);
    if (di_is_transposed(direction))
        s->dsp.transpose(dst, natural, site->rect.height, site->rect.width);
}
