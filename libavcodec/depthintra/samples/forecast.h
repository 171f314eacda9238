/*
 * depthintra: an earlier frame in this frame's levels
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_FORECAST_H
#define AVCODEC_DEPTHINTRA_SAMPLES_FORECAST_H

#include "libavcodec/depthintra/format/plane.h"

#include "mapping.h"
#include "mask.h"

#define DI_FIELD_BLOCK 64       ///< side of a block of a DIField
#define DI_FIELD_REACH 255

typedef struct DIFieldVector {
    int16_t x, y, ref;
} DIFieldVector;

/** Where the line engine's forecast takes each block from. */
typedef struct DIField {
    int columns, rows;
    DIFieldVector *vectors;
    unsigned size;
} DIField;

/** Turns samples into the nearest levels of a mapping. */
typedef struct DIConverter {
    const DIMapping *mapping;
    int      use_table;
    uint16_t entries[DI_LEVELS];
} DIConverter;

/** @param use_table levels index the mapping's table, if it has one, and are not just codes */
void ff_di_converter_init(DIConverter *c, const DIMapping *m, int use_table);

/** Convert count samples from (x, y) on, repeating the plane's edges, to levels from (to_x, to_y) on. */
void ff_di_convert(const DIConverter *c, const DIPlane *levels, int to_x, int to_y,
                   const DIPlane *samples, int x, int y, int count);

/** Make a field of zeros for a picture. */
int ff_di_field_reset(DIField *f, int width, int height);

/** The vector that the one at an index is coded against. */
DIFieldVector ff_di_field_predictor(const DIField *f, int index);

/** @param pass DI_READ or DI_WRITE */
void ff_di_field_code(DIArith *c, DIPass pass, DIField *f, int nb_refs);

/** Fill the rows of a forecast, the first of which is row top of the picture. */
void ff_di_forecast(const DIPlane *levels, int top, const DIConverter *c, const DIField *f,
                    const DIPlane *const *refs);

/**
 * Turn rows of narrow levels into the block engine's samples, in place.
 * @param valid if not NULL, receives which of them were not 0; each 0 then takes a neighbour's value
 */
void ff_di_levels_to_samples(const DIPlane *levels, const DIMask *valid, int last_level, int shift);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_FORECAST_H */
