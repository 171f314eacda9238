/*
 * libdepthintra: a muxer on a file descriptor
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

#ifndef DEPTHINTRA_MUXER_H
#define DEPTHINTRA_MUXER_H

#include <libavformat/avformat.h>

#include "index.h"

/** All that a file states before its first frame. */
typedef struct Header {
    const AVOutputFormat *format;
    AVCodecParameters    *parameters;
    AVDictionary         *tags;
    AVRational            time_base;    ///< of the packets that the muxer is given
} Header;

typedef struct Muxer {
    int              fd;
    int              error;     ///< errno, if a write has failed
    int              recording;
    AVRational       time_base;
    AVFormatContext *file;
} Muxer;

/** @return the muxer for a name's ending, or NULL */
const AVOutputFormat *muxer_format(const char *path);

/**
 * Free it after an error too.
 * @param whole the packets that are to come, for a sealed file; NULL for a recording, which is readable after each
 */
int muxer_open(Muxer *m, int fd, const Header *header, const Index *whole);
int muxer_write(Muxer *m, AVPacket *packet);
int muxer_finish(Muxer *m);
void muxer_free(Muxer *m);

#endif /* DEPTHINTRA_MUXER_H */
