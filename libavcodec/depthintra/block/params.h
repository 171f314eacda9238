/*
 * depthintra block engine: frame parameters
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_PARAMS_H
#define AVCODEC_DEPTHINTRA_BLOCK_PARAMS_H

#include "libavcodec/depthintra/format/arith.h"

#define DI_MAX_QP     99
#define DI_MAX_SHIFT  4
#define DI_MAX_MTT    4
#define DI_STEP_BITS  8     ///< fraction bits of a quantizer step

enum DIInherit {
    DI_INHERIT_OFF,
    DI_INHERIT_ALWAYS,
    DI_INHERIT_GRADIENTMAX,
    DI_INHERIT_DOMINANTANGLE,
    DI_INHERIT_ADAPTIVE,
    DI_INHERITS,
};

#define DI_INHERIT_SIZES 5      ///< 4x4 to 64x64

typedef struct DIBlockParams {
    int qp;
    int vary_qp;        ///< each tree has a QP of its own
    int last_level;     ///< no level is higher; at least 1
    int shift;          ///< last_level << shift fits 16 bits
    int least_level;    ///< 0 or 1: no valid sample's level is lower
    int masked;         ///< level 0 is coded as a mask; least_level is then 1
    int edge_scale;     ///< 0..7: an edge is a step of more than (2 + this) / 16 quantizer steps
    int perspective;    ///< samples are distances: their reciprocals form planes
    int mtt_depth;      ///< binary and ternary splits may nest this deep
    int bounded;
    int bound;          ///< levels that are further off than this are corrected
    int mixture;        ///< 0, or 1 + the rate at which the mixture method codes the corrections
    int inherit;        ///< enum DIInherit; with colour only
    int thresholds[DI_INHERIT_SIZES];
} DIBlockParams;

/** The paper's thresholds for a criterion. */
void ff_di_default_thresholds(int *thresholds, int inherit);

/** @param pass DI_READ or DI_WRITE @param colour the frame may depend on colour */
void ff_di_block_params_code(DIArith *c, DIPass pass, DIBlockParams *p, unsigned tools, int colour);

/** 2^((qp - 4) / 6 + shift), at most 65536, with DI_STEP_BITS. */
int ff_di_step(int qp, int shift);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_PARAMS_H */
