/*
 * depthintra: what the depth's coder sees of the reconstructed colour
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

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_COLOUR_H
#define AVCODEC_DEPTHINTRA_TEXTURE_COLOUR_H

#include <stddef.h>
#include <stdint.h>

#include "libavutil/macros.h"

#include "metrics.h"

#define DI_COLOUR_INTER  255
#define DI_COLOUR_ALIGN  64     ///< samples and units are defined up to a multiple of this
#define DI_COLOUR_MARGIN 8      ///< further samples on every side

/** How HEVC predicted 4x4 luma samples. */
typedef struct DIColourUnit {
    uint8_t mode;       ///< HEVC intra mode 0..34, or DI_COLOUR_INTER
    uint8_t log_size;   ///< of the intra prediction unit, or of the coding unit if inter: 2..6
    uint8_t skipped;    ///< cu_skip_flag
    uint8_t back;       ///< inter: how many pictures before this one its first reference is; else 0
    int16_t mv[2];      ///< x and y in quarter samples, from here to that reference; 0 if intra
} DIColourUnit;

typedef struct DIColour {
    /** The depth's size. Edge samples are repeated to multiples of
     *  DI_COLOUR_ALIGN, and DI_COLOUR_MARGIN more on every side. */
    DILuma luma;
    DILuma chroma[2];       ///< half of that size, rounded up, without margins
    /** One for each 4x4 samples, defined up to multiples of DI_COLOUR_ALIGN. */
    const DIColourUnit *units;
    ptrdiff_t unit_stride;      ///< in units
    uint32_t  checksum;         ///< of all three planes and the units
} DIColour;

/**
 * The width or height of the HEVC picture for that of a depth map: 4:2:0 has
 * no odd sizes, and below 32 libx265 takes a CTU size that high levels forbid.
 */
static inline int ff_di_colour_size(int depth_size)
{
    return FFMAX(FFALIGN(depth_size, 2), 32);
}

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_COLOUR_H */
