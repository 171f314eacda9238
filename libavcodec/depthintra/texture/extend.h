/*
 * depthintra: margins around a plane of the colour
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

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_EXTEND_H
#define AVCODEC_DEPTHINTRA_TEXTURE_EXTEND_H

#include <string.h>

#include "libavutil/common.h"

#include "metrics.h"

/**
 * Copy a plane into a larger one, repeating its edge samples.
 *
 * @param width, height of the destination, margins included
 * @param margin        columns to the left of the source, and rows above it
 */
static inline void ff_di_extend_plane(uint8_t *dst, ptrdiff_t stride, int width, int height,
                                      const DILuma *src, int margin)
{
    for (int y = 0; y < height; y++, dst += stride) {
        const uint8_t *row = src->data + av_clip(y - margin, 0, src->height - 1) * src->stride;

        memset(dst, row[0], margin);
        memcpy(dst + margin, row, src->width);
        memset(dst + margin + src->width, row[src->width - 1], width - margin - src->width);
    }
}

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_EXTEND_H */
