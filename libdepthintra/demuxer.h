/*
 * libdepthintra: a demuxer on the source of an index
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

#ifndef DEPTHINTRA_DEMUXER_H
#define DEPTHINTRA_DEMUXER_H

#include <libavformat/avformat.h>

#include "index.h"
#include "seal.h"

typedef struct Demuxer {
    const Index     *index;
    int64_t          position;
    int              error;     ///< errno, if a read has failed
    AVIOContext     *io;
    AVFormatContext *file;
    AVStream        *stream;    ///< the depth; the others are discarded
    AVPacket        *packet;
    char             seal[SEAL_SIZE + 1];   ///< the tag as it was at first, or ""; reading can replace the demuxer's
} Demuxer;

/** Close it after an error too. @param seekable if not, the file is read as a pipe would be */
int  demuxer_open(Demuxer *d, const Index *index, int seekable);
void demuxer_close(Demuxer *d);

/** Read the depth's next packet. @return 0, or a code of FFmpeg's */
int demuxer_next(Demuxer *d);

#endif /* DEPTHINTRA_DEMUXER_H */
