/*
 * Code depth together with its colour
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
 * Pass depth and colour from memory through the depthtexture filter, and write
 * both into one stream. Needs a build with libx265.
 *
 * Usage: with_colour OUTPUT.mp4
 */

#include <stdio.h>
#include <string.h>

#include <libavfilter/avfilter.h>
#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>

#include "writer.h"

#define WIDTH  160
#define HEIGHT 120
#define RATE   30
#define FRAMES 5

#define SOURCE(name, format) "buffer@" name "=pix_fmt=" format ":video_size=" AV_STRINGIFY(WIDTH) "x" \
    AV_STRINGIFY(HEIGHT) ":time_base=1/" AV_STRINGIFY(RATE) "[" name "];"

static const char description[] = SOURCE("depth", "gray16") SOURCE("colour", "rgb24")
                                  "[depth][colour]depthtexture,buffersink@both";

/** In place of a camera: a light board at 1 m slides across a dark wall at 3 m. */
static int capture(AVFrame *frame, enum AVPixelFormat format, int number)
{
    int ret;

    frame->format   = format;
    frame->width    = WIDTH;
    frame->height   = HEIGHT;
    frame->pts      = number;
    frame->duration = 1;
    if ((ret = av_frame_get_buffer(frame, 0)) < 0)
        return ret;
    for (int y = 0; y < HEIGHT; y++) {
        uint8_t *row = frame->data[0] + (ptrdiff_t)y * frame->linesize[0];

        for (ptrdiff_t x = 0; x < WIDTH; x++) {
            const int on_board = x < 40 + 4 * number + y / 2;

            if (format == AV_PIX_FMT_RGB24)
                memset(row + 3 * x, on_board ? 200 : 60, 3);
            else
                ((uint16_t *)row)[x] = on_board ? 1000 : 3000;
        }
    }
    return 0;
}

/** Encode what the filter has ready: depth frames that carry their colour as side data. */
static int drain(AVFilterContext *sink, Writer *writer, AVFrame *frame)
{
    int ret;

    while ((ret = av_buffersink_get_frame(sink, frame)) >= 0) {
        ret = writer_put(writer, frame);
        av_frame_unref(frame);
        if (ret < 0)
            return ret;
    }
    return ret == AVERROR(EAGAIN) || ret == AVERROR_EOF ? 0 : ret;
}

static int record(Writer *writer, AVFilterGraph *graph, AVFrame *frame)
{
    AVFilterContext *depth, *colour, *sink;
    int ret;

    if ((ret = avfilter_graph_parse_ptr(graph, description, NULL, NULL, NULL)) < 0 ||
        (ret = avfilter_graph_config(graph, NULL)) < 0)
        return ret;
    depth  = avfilter_graph_get_filter(graph, "buffer@depth");
    colour = avfilter_graph_get_filter(graph, "buffer@colour");
    sink   = avfilter_graph_get_filter(graph, "buffersink@both");

    for (int number = 0; number < FRAMES; number++)
        if ((ret = capture(frame, AV_PIX_FMT_GRAY16, number)) < 0 ||
            (ret = av_buffersrc_add_frame(depth, frame)) < 0 ||
            (ret = capture(frame, AV_PIX_FMT_RGB24, number)) < 0 ||
            (ret = av_buffersrc_add_frame(colour, frame)) < 0 ||
            (ret = drain(sink, writer, frame)) < 0)
            return ret;

    if ((ret = av_buffersrc_add_frame(depth, NULL)) < 0 || (ret = av_buffersrc_add_frame(colour, NULL)) < 0 ||
        (ret = drain(sink, writer, frame)) < 0)
        return ret;
    return writer_finish(writer);
}

int main(int argc, char **argv)
{
    Writer writer = { 0 };
    AVFilterGraph *graph;
    AVFrame *frame;
    int ret;

    if (argc != 2) {
        fprintf(stderr, "Usage: %s OUTPUT.mp4\n", argv[0]);
        return 2;
    }
    graph = avfilter_graph_alloc();
    frame = av_frame_alloc();
    ret   = writer_open(&writer, argv[1], AV_PIX_FMT_GRAY16, WIDTH, HEIGHT, RATE,
                        "texture=embed qp=20 max_error=4 depth_unit=1/1000");
    if (ret >= 0)
        ret = graph && frame ? record(&writer, graph, frame) : AVERROR(ENOMEM);
    if (ret < 0)
        fprintf(stderr, "%s: %s\n", argv[1], av_err2str(ret));
    av_frame_free(&frame);
    avfilter_graph_free(&graph);
    writer_free(&writer);
    return ret < 0;
}
