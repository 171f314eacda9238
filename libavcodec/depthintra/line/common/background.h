/*
 * depthintra line engine: what the frames so far had at each place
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

#ifndef AVCODEC_DEPTHINTRA_LINE_COMMON_BACKGROUND_H
#define AVCODEC_DEPTHINTRA_LINE_COMMON_BACKGROUND_H

/**
 * @file
 * Running means over a camera's frames. With a still camera they give the scene without its
 * noise, and with any they give the patterns of the sensor. They hold no level, only a distance
 * from the last one, so they outlast a change of the mapping.
 */

#include "libavcodec/depthintra/format/plane.h"

#define DI_DRIFT_BITS        4      ///< fraction bits of a drift
#define DI_DRIFT_REACH       1023   ///< levels; a larger change is another surface
#define DI_BACKGROUND_FRAMES 8      ///< from which on a frame's weight stays the same

enum { DI_OFTEN_HOLE, DI_OFTEN_LEFT, DI_OFTEN_ABOVE, DI_OFTENS };

#define DI_BACKGROUND_ALIGN 16

/**
 * A row is stride drifts, of 16 bits: the mean of the levels, less the last of them. Then come stride bytes
 * for each DI_OFTEN_*, of 255: how often the level was 0, the one on the left, and the one above.
 */
typedef struct DIBackground {
    uint8_t *data;
    int      stride;    ///< a multiple of DI_BACKGROUND_ALIGN
    int      frames;    ///< that it has seen, up to DI_BACKGROUND_FRAMES; with 0 there is none
} DIBackground;

static inline uint8_t *di_background_row(const DIBackground *b, int y)
{
    return b->data + (ptrdiff_t)y * b->stride * (sizeof(int16_t) + DI_OFTENS);
}

static inline int16_t *di_drifts(const DIBackground *b, int y)
{
    return (int16_t *)di_background_row(b, y);
}

static inline uint8_t *di_often(const DIBackground *b, int what, int y)
{
    return di_background_row(b, y) + (sizeof(int16_t) + what) * b->stride;
}

/** x86/background.asm knows the layout. Each pointer is to the same column. */
typedef struct DIBackgroundRun {
    int16_t        *drifts;
    uint8_t        *often;          ///< the first of them
    const int16_t  *old_drifts;
    const uint8_t  *old_often;
    const uint16_t *levels, *above, *forecast;  ///< the level before the first is read too
    ptrdiff_t       stride;
    int32_t         weight;         ///< of the levels in how often, of 2^15
    int32_t         kept;           ///< of a drift, of 2^15
} DIBackgroundRun;

/** Update a run of narrow levels. @param count at least DI_BACKGROUND_ALIGN */
typedef void (*DIBackgroundKernel)(const DIBackgroundRun *run, int count);

DIBackgroundKernel ff_di_background_kernel(void);
void ff_di_background_init_x86(DIBackgroundKernel *kernel);
void ff_di_background_init_aarch64(DIBackgroundKernel *kernel);

/**
 * Add a slice's levels to its rows of a background.
 * @param forecast of the levels; needed if before has frames
 */
void ff_di_background_update(const DIBackground *after, const DIBackground *before, const DIPlane *levels,
                             const DIPlane *forecast);

#endif /* AVCODEC_DEPTHINTRA_LINE_COMMON_BACKGROUND_H */
