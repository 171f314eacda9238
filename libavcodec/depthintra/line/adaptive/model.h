/*
 * depthintra adaptive methods: context tables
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

#ifndef AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_MODEL_H
#define AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_MODEL_H

#include <stdint.h>

#include "libavcodec/depthintra/format/logit.h"

/** The decisions that depend on the shape of the neighbourhood. */
enum {
    DI_BIN_EXACT,                       ///< the sample equals its prediction
    DI_BIN_SIGN,
    DI_BIN_PIVOT,                       ///< 2, by sign: the magnitude is beyond the expected octave
    DI_BIN_REPEAT = DI_BIN_PIVOT + 2,   ///< 3: the sample equals W, N, NE
    DI_BIN_ACROSS = DI_BIN_REPEAT + 3,  ///< the sample lies across an edge from its prediction
    DI_SHAPE_BINS,
};

/** The decisions that depend on the size of the errors nearby. */
enum {
    DI_BIN_UP,                          ///< 6: one more octave up
    DI_BIN_DOWN   = DI_BIN_UP + 6,      ///< 4: one more octave down
    DI_BIN_HIGH   = DI_BIN_DOWN + 4,    ///< 3: the first bit within the octave
    DI_BIN_SECOND = DI_BIN_HIGH + 3,    ///< 3: the second
    DI_SIZE_BINS  = DI_BIN_SECOND + 3,
};

#define DI_SIZE_LEVELS 20

typedef struct DILineModel {
    DIWeight shape[343][DI_SHAPE_BINS];
    DIWeight trend[729][DI_SHAPE_BINS];
    DIWeight state[9][40][DI_SHAPE_BINS];               ///< [holes at W, NW, N; 8: a broken span]
    DIWeight previous[376][DI_SHAPE_BINS];
    DIWeight colour[3 * 243][DI_SHAPE_BINS];            ///< without colour, the steps of the forecast
    DIWeight across[8][DI_SHAPE_BINS];
    DIWeight size[2][DI_SIZE_LEVELS][DI_SIZE_BINS];     ///< [across an edge]
    DIWeight spread[2][4 * 9][DI_SIZE_BINS];
    DIWeight hole_near[256][4];
    DIWeight hole_far[128][8];
    DIWeight hole_slope[49][2 * 7];
    DIWeight hole_previous[512];
    DIWeight hole_colour[4 * 81];
    DIWeight span[2 * 32];
    DIWeight span_aid[2 * 3 * 4];
} DILineModel;

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_MODEL_H */
