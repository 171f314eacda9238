/*
 * depthintra: what a slice has learned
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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_MEMORY_H
#define AVCODEC_DEPTHINTRA_FORMAT_MEMORY_H

/**
 * @file
 * A slice of a predicted frame starts from the model that the last slice with
 * its number left, if that was of the same kind, rather than from trained weights.
 */

#include <string.h>

#include "libavutil/error.h"
#include "libavutil/mem.h"

typedef struct DIMemory {
    int      kind;      ///< any number that tells models apart; 0 for none
    void    *data;
    unsigned size;
} DIMemory;

/** @param m may be NULL @return whether the model was recalled */
static inline int di_memory_recall(void *model, size_t size, const DIMemory *m, int kind)
{
    if (!m || m->kind != kind)
        return 0;
    memcpy(model, m->data, size);
    return 1;
}

/** @param m may be NULL */
static inline int di_memory_keep(DIMemory *m, int kind, const void *model, size_t size)
{
    if (!m)
        return 0;
    av_fast_malloc(&m->data, &m->size, size);
    m->kind = m->data ? kind : 0;
    if (!m->data)
        return AVERROR(ENOMEM);
    memcpy(m->data, model, size);
    return 0;
}

#endif /* AVCODEC_DEPTHINTRA_FORMAT_MEMORY_H */
