/*
 * libdepthintra: where the frames of a file are
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/* A demuxer makes the index once. After that a frame is one read, from any thread or forked process. */

#ifndef DEPTHINTRA_INDEX_H
#define DEPTHINTRA_INDEX_H

#include <libavcodec/codec_par.h>

#include "depthintra.h"

typedef struct Entry {
    int64_t offset;
    int64_t time;       ///< in the index's time base
    int     size;
    uint8_t key;
    uint8_t hidden;     ///< it comes before a cut, and is there only for others to refer to
} Entry;

typedef struct Index {
    DepthintraReadOptions source;
    int                   fd;       ///< the source, if it has no function; else -1

    AVCodecParameters *parameters;
    AVRational         time_base;
    Entry             *entries;
    int64_t            nb_entries, room;
    int64_t           *frames;      ///< the entry of each frame
    int64_t            nb_frames;
} Index;

static inline double index_seconds(int64_t time, AVRational time_base)
{
    return (double)time * time_base.num / time_base.den;
}

/** Make the index, and check that no frame is lost. The caller has set source and fd, and zeroed the rest. */
int index_make(Index *index);

/** Free all but the source. */
void index_clear(Index *index);

/** Read exactly so many bytes of the file. */
int index_read(const Index *index, void *buffer, size_t size, int64_t offset);

#endif /* DEPTHINTRA_INDEX_H */
