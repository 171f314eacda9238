/*
 * The inputs and guarded outputs that the tests of all depthintra kernels share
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

#include "libavutil/avassert.h"
#include "libavutil/common.h"

#include "depthintra.h"

void checkasm_di_outputs(Outputs *o, const void *start, size_t size)
{
    const size_t whole = size + 2 * GUARD, offset = GUARD - sizeof(int64_t) * (rnd() % 8);

    av_assert0(whole <= sizeof(o->memory[0]));
    for (size_t i = 0; i < whole; i++)
        o->memory[2][i] = rnd();
    if (start)
        memcpy(o->memory[2] + offset, start, size);
    o->ref  = (uint8_t *)memcpy(o->memory[0], o->memory[2], whole) + offset;
    o->new  = (uint8_t *)memcpy(o->memory[1], o->memory[2], whole) + offset;
    o->size = size;
}

int checkasm_di_differ(const Outputs *o, size_t slack)
{
    const size_t start = (uint8_t *)o->ref - o->memory[0], end = start + o->size + slack;

    for (int i = 0; i < 2; i++)
        if (memcmp(o->memory[i], o->memory[2], start) ||
            memcmp(o->memory[i] + end, o->memory[2] + end, o->size + 2 * GUARD - end))
            return 1;
    return !!memcmp(o->ref, o->new, o->size);
}

int checkasm_di_between(int least, int most)
{
    const int way = rnd() % 6;
    return !way ? least : way == 1 ? most : least + (int)(rnd() % (most - least + 1U));
}

static uint32_t boundary(int bits)
{
    const uint32_t half = 1U << (bits - 1), values[] = { 0, 1, half - 1, half, 2 * half - 1 };
    return values[rnd() % FF_ARRAY_ELEMS(values)];
}

static uint32_t draw(uint32_t *last, int kind, int bits)
{
    switch (kind) {
    case DRAW_NOISE:      return rnd();
    case DRAW_BOUNDARIES: return boundary(rnd() % 4 ? bits : 16);
    case DRAW_SMOOTH:     return rnd() % 16 ? *last + rnd() % 15 - 7 : 0;
    case DRAW_RUNS:       return *last = rnd() % 24 ? *last : rnd() % 3 ? *last + rnd() % 5 - 2 : boundary(bits);
    default:              return *last;
    }
}

void checkasm_di_draw16(void *dst, int count, int kind)
{
    uint32_t last = boundary(16);

    for (int i = 0; i < count; i++)
        ((uint16_t *)dst)[i] = draw(&last, kind, 16);
}

void checkasm_di_draw32(void *dst, int count, int kind)
{
    uint32_t last = boundary(rnd() & 1 ? 16 : 32);

    for (int i = 0; i < count; i++)
        ((uint32_t *)dst)[i] = draw(&last, kind, 32);
}

void checkasm_di_draw_range(int16_t *dst, int count, int kind, int least, int most)
{
    const int ends[] = { least, most, av_clip(0, least, most) };
    const int flat = ends[rnd() & 1];

    for (int i = 0; i < count; i++)
        dst[i] = kind == DRAW_FLAT ? flat : kind == DRAW_NOISE || !(rnd() % 4) ?
                 checkasm_di_between(least, most) : ends[rnd() % 3];
}

void checkasm_check_depthintra(void)
{
    checkasm_di_samples();
    report("samples");
    checkasm_di_line();
    report("line");
    checkasm_di_lanes();
    report("lanes");
    checkasm_di_lockstep();
    report("lockstep");
    checkasm_di_mixture();
    report("mixture");
    checkasm_di_block();
    report("block");
    checkasm_di_search();
    report("search");
}
