/*
 * depthintra least squares in integers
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

#ifndef AVCODEC_DEPTHINTRA_LINE_COMMON_LSQ_H
#define AVCODEC_DEPTHINTRA_LINE_COMMON_LSQ_H

#include <stdint.h>

#define DI_LSQ_MAX 32

/**
 * Normal equations. Row i holds the products of input i with inputs i..n-1
 * and, in column n, with the target. Sums must stay below 2^62.
 */
typedef struct DILsq {
    int     n;
    int64_t sum[DI_LSQ_MAX][DI_LSQ_MAX + 1];
} DILsq;

/** Room for the rows of so many inputs, each from its diagonal on and padded to a multiple of 4. */
#define DI_LSQ_TERMS(n) ((n) * ((n) / 2 + 4))

/** Set the equations from such rows. */
void ff_di_lsq_load(DILsq *s, const int64_t *rows, int n);

/**
 * Solve for coefficients with frac (at most 16) fraction bits, each within
 * -limit..limit. Rounding errors are made up for by the coefficients before.
 * Integers keep the result, and so the stream, the same on every CPU.
 * The sums are destroyed.
 */
void ff_di_lsq_solve(DILsq *s, int *coef, int frac, int limit);

#endif /* AVCODEC_DEPTHINTRA_LINE_COMMON_LSQ_H */
