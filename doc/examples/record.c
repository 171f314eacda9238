/*
 * Record depth from memory to a file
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

/**
 * @file
 * Write a second of 16-bit depth, exactly, with its unit and intrinsics.
 *
 * Usage: record OUTPUT.mp4
 */

#include <stdio.h>

#include "writer.h"

#define WIDTH  320
#define HEIGHT 240
#define RATE   30

/** In place of a camera: a slanted wall that recedes, in millimetres, with holes at the left. */
static void capture(uint16_t depth[HEIGHT][WIDTH], int number)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            depth[y][x] = x < 8 ? 0 : 1000 + 3 * x + y + 10 * number;
}

static int record(Writer *writer, AVFrame *frame)
{
    static uint16_t depth[HEIGHT][WIDTH];

    /* The encoder copies a frame that has no buffer reference, so this memory can be used again. */
    frame->format      = AV_PIX_FMT_GRAY16;
    frame->width       = WIDTH;
    frame->height      = HEIGHT;
    frame->data[0]     = (uint8_t *)depth;
    frame->linesize[0] = sizeof(depth[0]);
    frame->duration    = 1;

    for (int number = 0; number < RATE; number++) {
        int ret;

        capture(depth, number);
        frame->pts = number;
        if ((ret = writer_put(writer, frame)) < 0)
            return ret;
    }
    return writer_finish(writer);
}

int main(int argc, char **argv)
{
    Writer writer = { 0 };
    AVFrame *frame;
    int ret;

    if (argc != 2) {
        fprintf(stderr, "Usage: %s OUTPUT.mp4\n", argv[0]);
        return 2;
    }
    frame = av_frame_alloc();
    ret   = writer_open(&writer, argv[1], AV_PIX_FMT_GRAY16, WIDTH, HEIGHT, RATE,
                        "depth_unit=1/1000 depth_kind=distance intrinsics=262.5,262.5,159.5,119.5");
    if (ret >= 0)
        ret = frame ? record(&writer, frame) : AVERROR(ENOMEM);
    if (ret < 0)
        fprintf(stderr, "%s: %s\n", argv[1], av_err2str(ret));
    av_frame_free(&frame);
    writer_free(&writer);
    return ret < 0;
}
