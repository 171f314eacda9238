/*
 * What the tests of all depthintra kernels share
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

#ifndef TESTS_CHECKASM_DEPTHINTRA_H
#define TESTS_CHECKASM_DEPTHINTRA_H

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/depthintra/line/lanes/step.h"

#include "checkasm.h"

/** What checkasm_di_draw16() fills a buffer with. */
enum { DRAW_NOISE, DRAW_BOUNDARIES, DRAW_SMOOTH, DRAW_RUNS, DRAW_FLAT, DRAW_KINDS };

#define GUARD 256       ///< bytes on each side of an output

/** The output of the reference and that of the version under test, aligned for any integer but not for vectors. */
typedef struct Outputs {
    void   *ref, *new;
    size_t  size;
    uint8_t memory[3][2 * GUARD + 16384];   ///< the third is what both held at first
} Outputs;

/** Make two equal outputs of size bytes: a copy of start, or noise if that is NULL. */
void checkasm_di_outputs(Outputs *o, const void *start, size_t size);

/** Whether they differ, or either version wrote before them or more than slack bytes past them. */
int checkasm_di_differ(const Outputs *o, size_t slack);

/** A number from least to most, and often one of these two. */
int checkasm_di_between(int least, int most);

void checkasm_di_draw16(void *dst, int count, int kind);
void checkasm_di_draw32(void *dst, int count, int kind);

/** Values from least to most; unless kind is DRAW_NOISE, mostly the two ends and 0. */
void checkasm_di_draw_range(int16_t *dst, int count, int kind, int least, int most);

/** A set of lanes that is not empty. */
uint32_t checkasm_di_any_lanes(void);
/** DI_LANE_LAG + 1 diagonals and a step, with levels that are often near their prediction or equal to a neighbour. */
void checkasm_di_draw_lanes(DIDiagonal *d, DILaneStep *s, int kind);
/** Check a kernel that works on the last of some diagonals. */
void checkasm_di_diagonal(void (*kernel)(DILaneStep *, DIDiagonal *), const char *name, int smooth);

void checkasm_di_samples(void);
void checkasm_di_line(void);
void checkasm_di_lanes(void);
void checkasm_di_lockstep(void);
void checkasm_di_mixture(void);
void checkasm_di_block(void);
void checkasm_di_search(void);

#endif /* TESTS_CHECKASM_DEPTHINTRA_H */
