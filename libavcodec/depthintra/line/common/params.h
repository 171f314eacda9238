/*
 * depthintra line engine: what every method is given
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

#ifndef AVCODEC_DEPTHINTRA_LINE_COMMON_PARAMS_H
#define AVCODEC_DEPTHINTRA_LINE_COMMON_PARAMS_H

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/depthintra/format/arith.h"
#include "libavcodec/depthintra/format/memory.h"
#include "libavcodec/depthintra/format/plane.h"

#include "background.h"

#define DI_LINE_MAX_TAPS  21
#define DI_LANE_TAPS      11        ///< the most in the lanes method
#define DI_DIRECT_TAPS    4         ///< and in the direct one
#define DI_LINE_PREVIOUS_TAPS 6
#define DI_LINE_COEF_BITS 10        ///< fraction bits of a coefficient
#define DI_LINE_COEF_MAX  8191
#define DI_LINE_RATES     4

typedef enum DILineMethod {
    DI_LINE_RAW,        ///< stored, for noise
    DI_LINE_REPEAT,     ///< the forecast, as it is
    DI_LINE_PACKED,     ///< vector prediction and Huffman codes; not for wide planes
    DI_LINE_LANES,      ///< context models for many rows at once; not for wide planes
    DI_LINE_TABLES,     ///< arithmetic coding under context tables
    DI_LINE_NETWORK,    ///< the same, with a small neural network
    DI_LINE_MIXTURE,    ///< a large network weighs many guesses
    DI_LINE_SUMMED,     ///< lanes with an entropy coder each; not for wide planes
    DI_LINE_DIRECT,     ///< the same, with one context a sample
} DILineMethod;

typedef struct DILineParams {
    DILineMethod method;
    /* The rest applies from DI_LINE_LANES on, but lanes use only rate, taps and coef. */
    int has_holes;                  ///< level 0 may occur
    int rate;                       ///< speed of adaptation, 0..DI_LINE_RATES-1
    int taps;                       ///< 0: samples tend to repeat a neighbour; else a smooth surface
    int coef[DI_LINE_MAX_TAPS];     ///< weights of ff_di_line_taps[], as differences from the left sample
    int previous_coef[DI_LINE_PREVIOUS_TAPS];   ///< the same for the forecast
} DILineParams;

static inline int di_line_has_lanes(DILineMethod method)
{
    return method == DI_LINE_LANES || method >= DI_LINE_SUMMED;
}

/** The kind of a DIMemory. */
static inline int di_line_memory_kind(const DILineParams *p)
{
    return 2 * p->method + !!p->taps;
}

/** The x and y offsets of the linear predictor's inputs, nearest first. */
extern const int8_t ff_di_line_taps[DI_LINE_MAX_TAPS][2];
extern const int8_t ff_di_line_previous_taps[DI_LINE_PREVIOUS_TAPS][2];

/** Pictures that both sides know, of the slice's size. Methods from DI_LINE_LANES on use them. */
typedef struct DILineAids {
    DIPlane        previous;        ///< a forecast of the levels, if data is set
    DIBackground   background;      ///< if it has frames, there is a forecast too
    const uint8_t *luma;            ///< the colour picture with a margin, or NULL
    ptrdiff_t      luma_linesize;
    int            tilted;          ///< levels are corrections, and previous is the ground under them; see mixture/window.h
    int            bounded;         ///< the stream's mode is
    int            guesses;         ///< the stream has that tool
    int            lockstep;        ///< and that one
    int            floats;          ///< levels are the codes of floats, on the exact grid
    const DIMemory *learned;        ///< by the slice before, or NULL
    DIMemory      *learning;        ///< receives what this slice learns, or NULL
} DILineAids;

/** Code all parameters but the method. @param previous there is a forecast */
void ff_di_line_params_code(DIArith *c, DIPass pass, DILineParams *p, int previous);

#endif /* AVCODEC_DEPTHINTRA_LINE_COMMON_PARAMS_H */
