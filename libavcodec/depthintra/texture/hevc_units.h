/*
 * depthintra: the predictions of an HEVC picture, gathered as it is decoded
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

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_HEVC_UNITS_H
#define AVCODEC_DEPTHINTRA_TEXTURE_HEVC_UNITS_H

#include "libavcodec/avcodec.h"

#include "colour.h"

typedef struct DIUnitMap {
    DIColourUnit *units;        ///< to be freed with av_freep()
    unsigned      allocated;    ///< bytes
    int           width, height;///< of the coded picture, in units
    ptrdiff_t     stride;
} DIUnitMap;

/**
 * Have a decoder write its coding units to the map.
 *
 * @param hevc the native decoder, opened without threads; its opaque must point
 *             to a map, on which ff_di_units_start() is called for each picture
 */
void ff_di_units_attach(AVCodecContext *hevc);

/** Empty the map for a picture of this coded size. */
int ff_di_units_start(DIUnitMap *map, int width, int height);

/**
 * Repeat the outermost units up to multiples of DI_COLOUR_ALIGN samples.
 *
 * @return 0, or an error if the coding units did not cover the picture
 */
int ff_di_units_finish(DIUnitMap *map);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_HEVC_UNITS_H */
