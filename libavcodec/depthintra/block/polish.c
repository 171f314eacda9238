/*
 * depthintra: the trained loop filter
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

#include "filter.h"
#include "polish.h"

static void set_twice(int16_t *pair, int value)
{
    pair[0] = pair[1] = value;
}

void ff_di_polish_kernel(DIPolishKernel *k, const DISlice *s, int strength)
{
    const int gain = 127 * 256 / av_clip(ff_di_step(s->params.qp, s->params.shift) >> (DI_STEP_BITS + 1), 1, 4064);
    const int8_t *row = ff_di_polish_priors;

    set_twice(k->gain, gain);
    set_twice(k->most, 127 * 256 / gain);
    set_twice(k->strength, k->most[0] * strength);
    for (struct DIPolishUnit *u = k->units; u < k->units + DI_POLISH_UNITS; u++, row += 2) {
        int sum = 0;

        for (int i = 0; i < DI_POLISH_TAPS; i++, row += 2) {
            memcpy(u->weights[i][0], row, 2);
            memcpy(u->weights[i][1], row, 2);
            sum += row[0] + row[1];
        }
        set_twice(u->bias, -128 * sum);
        set_twice(u->limits[0], -row[0] * DI_POLISH_LIMIT);
        set_twice(u->limits[1], row[0] * DI_POLISH_LIMIT);
        set_twice(u->share, row[1] * (32768 / DI_POLISH_SHARE));
    }
}

int ff_di_polishes_tree(const DISlice *s, int x, int y)
{
    for (int i = 0; i < DI_UNITS * DI_UNITS; i++) {
        const DIUnit *u = di_unit(s, x + i % DI_UNITS * DI_MIN_BLOCK, y + i / DI_UNITS * DI_MIN_BLOCK);

        if (u->kind != DI_BLOCK_EMPTY && (u->kind != DI_BLOCK_INTER || u->busy))
            return 1;
    }
    return 0;
}

/* A row waits in spare_rows until the last row that reads it is done. */
void ff_di_polish(DISlice *s, int strength)
{
    const int width = FFALIGN(s->width, 16), spares = DI_POLISH_REACH + 1;
    uint8_t wanted[DI_MAX_SIZE / DI_CTU];
    DIPolishKernel kernel;

    if (!strength)
        return;
    ff_di_polish_kernel(&kernel, s, strength);
    for (int y = 0; y < s->height + DI_POLISH_REACH; y++) {
        const int done = y - DI_POLISH_REACH;

        for (int x = 0; x < width && y < s->height; x += DI_CTU) {
            const uint16_t *src = s->samples + y * s->stride + x;
            uint16_t *dst = s->spare_rows + y % spares * s->stride + x;

            if (!(y % DI_CTU))
                wanted[x / DI_CTU] = ff_di_polishes_tree(s, x, y);
            if (wanted[x / DI_CTU])
                s->dsp.polish(dst, src, s->stride, FFMIN(width - x, DI_CTU), &kernel);
            else
                memcpy(dst, src, DI_CTU * sizeof(*dst));
        }
        if (done >= 0)
            memcpy(s->samples + done * s->stride, s->spare_rows + done % spares * s->stride, s->width * sizeof(*s->samples));
    }
    ff_di_extend_samples(s);
}
