/*
 * depthintra block engine: transforms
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_TRANSFORM_H
#define AVCODEC_DEPTHINTRA_BLOCK_TRANSFORM_H

/**
 * @file
 * Orthonormal DCT-II and DST-VII as matrix products in 16 bits. Each block is
 * scaled by a power of two so that its energy just fits, which serves every
 * bit depth and QP with one kernel.
 */

#include "block.h"

#define DI_MATRIX_BITS 14

/** Fill the matrices. Thread-safe. */
void ff_di_transform_init(void);

/**
 * @param residual DI_RESIDUAL_DCT or DI_RESIDUAL_DST
 * @param by_sample whether a row holds all frequencies of a sample, rather than the reverse
 * @return at most DI_MAX_COEFS frequencies, packed
 */
const int16_t *ff_di_matrix(int residual, int log_size, int by_sample);

/** The e for which values of this total energy, times 2^e, fit 16 bits through any transform. */
static inline int di_transform_scale(uint64_t energy)
{
    return av_clip(14 - di_floor_log2(energy) / 2, -12, 10);
}

/** Turn a block's levels into its residual. */
void ff_di_inverse_transform(int16_t *dst, const DISlice *s, const DIBlock *b, int width, int height);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_TRANSFORM_H */
