/*
 * A depthintra encoder and its file, for the examples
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

#ifndef EXAMPLES_WRITER_H
#define EXAMPLES_WRITER_H

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>

typedef struct Writer {
    AVFormatContext *file;
    AVCodecContext  *encoder;
    AVPacket        *packet;
} Writer;

/**
 * Call writer_free() whether this succeeds or not.
 *
 * @param rate    frames a second; a frame's pts is its number
 * @param options the encoder's, as key=value pairs between spaces
 */
int writer_open(Writer *w, const char *path, enum AVPixelFormat format, int width, int height,
                int rate, const char *options);

int writer_put(Writer *w, const AVFrame *frame);

/** Complete the file. */
int writer_finish(Writer *w);

void writer_free(Writer *w);

#endif /* EXAMPLES_WRITER_H */
