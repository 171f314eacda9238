/*
 * depthintra sample planes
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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_PLANE_H
#define AVCODEC_DEPTHINTRA_FORMAT_PLANE_H

#include <stddef.h>
#include <stdint.h>

#include "libavutil/error.h"
#include "libavutil/macros.h"
#include "libavutil/intfloat.h"
#include "libavutil/mem.h"

/** A view of unsigned samples: uint16_t, or uint32_t when wide. */
typedef struct DIPlane {
    uint8_t  *data;
    ptrdiff_t linesize;     ///< bytes
    int       width, height;
    int       wide;
} DIPlane;

static inline void *di_plane_row(const DIPlane *p, int y)
{
    return p->data + y * p->linesize;
}

static inline uint32_t di_plane_get(const DIPlane *p, int x, int y)
{
    const void *row = di_plane_row(p, y);
    return p->wide ? ((const uint32_t *)row)[x] : ((const uint16_t *)row)[x];
}

static inline void di_plane_set(const DIPlane *p, int x, int y, uint32_t value)
{
    void *row = di_plane_row(p, y);

    if (p->wide)
        ((uint32_t *)row)[x] = value;
    else
        ((uint16_t *)row)[x] = value;
}

/** Memory for a plane that is kept from frame to frame. Zero it first; av_freep() data. */
typedef struct DIPlaneStore {
    uint8_t *data;
    unsigned size;
} DIPlaneStore;

/** Make p a plane in the store, with undefined samples. */
static inline int di_plane_alloc(DIPlane *p, DIPlaneStore *store, int width, int height, int wide)
{
    const ptrdiff_t linesize = FFALIGN(width, 16) << (1 + wide);

    av_fast_malloc(&store->data, &store->size, linesize * height);
    *p = (DIPlane){ store->data, linesize, width, height, wide };
    return store->data ? 0 : AVERROR(ENOMEM);
}

/** The view of rows y..y+height-1. */
static inline DIPlane di_plane_rows(const DIPlane *p, int y, int height)
{
    return (DIPlane){ di_plane_row(p, y), p->linesize, p->width, height, p->wide };
}

/** The number that a sample stands for: a wide plane of samples holds the bits of floats. */
static inline double di_sample_value(const DIPlane *samples, uint32_t sample)
{
    return samples->wide ? (double)av_int2float(sample) : sample;
}

#endif /* AVCODEC_DEPTHINTRA_FORMAT_PLANE_H */
