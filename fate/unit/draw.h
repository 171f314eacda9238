/*
 * Seeded random numbers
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

#ifndef TESTS_DEPTHINTRA_UNIT_DRAW_H
#define TESTS_DEPTHINTRA_UNIT_DRAW_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static inline uint32_t draw_bits(uint32_t *state)
{
    uint32_t h = *state += 0x9E3779B9;

    h = (h ^ h >> 16) * 0x85EBCA6B;
    h = (h ^ h >> 13) * 0xC2B2AE35;
    return h ^ h >> 16;
}

/** From least to most. */
static inline int draw(uint32_t *state, int least, int most)
{
    return least + (int)(draw_bits(state) % (most - least + 1U));
}

/** Between 0 and 1, and neither. */
static inline double draw_fraction(uint32_t *state)
{
    return (draw_bits(state) + 0.5) / 4294967296.0;
}

/** DEPTH_ROUNDS in the environment: 10 asks for ten times the usual work, and 0.2 for a fifth. */
static inline double draw_effort(void)
{
    const char *text = getenv("DEPTH_ROUNDS");

    return text && *text ? strtod(text, NULL) : 1;
}

static inline int draw_rounds(int usual)
{
    return ceil(usual * draw_effort());
}

/** Whether to try this one of a list of cases. Usually all are tried. */
static inline int draw_case(uint32_t index)
{
    return draw_fraction(&index) < draw_effort();
}

/** An element of an array. */
#define DRAW_FROM(state, array) (array)[draw_bits(state) % (sizeof(array) / sizeof(*(array)))]

#endif /* TESTS_DEPTHINTRA_UNIT_DRAW_H */
