/*
 * depthintra fuzz targets: a first input from a file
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

/* Usage: make_seed FILE. Writes the file's stream as fuzz.h describes, with no flags. */

#include <stdio.h>

#include "libavformat/avformat.h"

static void write_chunk(const uint8_t *data, int size)
{
    size = FFMIN(size, UINT16_MAX);
    putchar(size & 0xFF);
    putchar(size >> 8);
    if (size)
        fwrite(data, 1, size, stdout);
}

int main(int argc, char **argv)
{
    AVPacket *packet = av_packet_alloc();
    AVFormatContext *file = NULL;
    int ret = !packet ? AVERROR(ENOMEM) : argc != 2 ? AVERROR(EINVAL) : avformat_open_input(&file, argv[1], NULL, NULL);

    if (ret >= 0) {
        putchar(0);
        write_chunk(file->streams[0]->codecpar->extradata, file->streams[0]->codecpar->extradata_size);
    }
    for (; ret >= 0 && (ret = av_read_frame(file, packet)) >= 0; av_packet_unref(packet))
        write_chunk(packet->data, packet->size);
    if (ret == AVERROR_EOF)
        ret = fflush(stdout) || ferror(stdout) ? AVERROR(EIO) : 0;
    if (ret < 0)
        fprintf(stderr, "make_seed FILE: %s\n", av_err2str(ret));

    avformat_close_input(&file);
    av_packet_free(&packet);
    return ret < 0;
}
