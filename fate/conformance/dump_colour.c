/*
 * depthintra conformance: the decoded colour of a file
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

/*
 * Usage: dump_colour FILE
 * For each packet, writes the bytes that the colour's check covers (doc/format.md, 6.1).
 * They stand in for an H.265 decoder in the second decoder.
 */

#include <stdio.h>

#include "libavcodec/depthintra/texture/hevc_decode.h"
#include "libavformat/avformat.h"
#include "libavutil/intreadwrite.h"

static void write_colour(const AVFrame *frame, const DIColour *colour)
{
    for (int i = 0; i < 3; i++)
        for (int y = 0; y < AV_CEIL_RSHIFT(frame->height, !!i); y++)
            fwrite(frame->data[i] + y * frame->linesize[i], 1, AV_CEIL_RSHIFT(frame->width, !!i), stdout);

    for (int y = 0; y < FFALIGN(frame->height, DI_COLOUR_ALIGN) / 4; y++) {
        for (int x = 0; x < FFALIGN(frame->width, DI_COLOUR_ALIGN) / 4; x++) {
            const DIColourUnit *u = colour->units + y * colour->unit_stride + x;
            uint8_t bytes[8] = { u->mode, u->log_size, u->back };

            AV_WL16(bytes + 4, u->mv[0]);
            AV_WL16(bytes + 6, u->mv[1]);
            fwrite(bytes, 1, sizeof(bytes), stdout);
        }
    }
}

int main(int argc, char **argv)
{
    AVCodecContext  *depth   = avcodec_alloc_context3(NULL);
    AVPacket        *packet  = av_packet_alloc();
    AVFrame         *frame   = av_frame_alloc();
    AVFormatContext *file    = NULL;
    DIColourDecoder *decoder = NULL;
    DIColour colour;
    int ret = !depth || !packet || !frame ? AVERROR(ENOMEM) : argc != 2 ? AVERROR(EINVAL) : 0;

    if (ret >= 0 && (ret = avformat_open_input(&file, argv[1], NULL, NULL)) >= 0 &&
        (ret = avcodec_parameters_to_context(depth, file->streams[0]->codecpar)) >= 0 &&
        (ret = ff_di_colour_decoder_open(&decoder, depth, depth->extradata, depth->extradata_size)) >= 0) {
        frame->format = AV_PIX_FMT_YUV420P;
        frame->width  = depth->width;
        frame->height = depth->height;
        ret = av_frame_get_buffer(frame, 0);
    }

    while (ret >= 0 && (ret = av_read_frame(file, packet)) >= 0) {
        if ((ret = ff_di_colour_decode(decoder, packet)) >= 0 &&
            (ret = ff_di_colour_get(decoder, &colour, depth->width, depth->height)) >= 0 &&
            (ret = ff_di_colour_frame(decoder, frame)) >= 0)
            write_colour(frame, &colour);
        av_packet_unref(packet);
    }
    if (ret == AVERROR_EOF)
        ret = fflush(stdout) || ferror(stdout) ? AVERROR(EIO) : 0;
    if (ret < 0)
        fprintf(stderr, "dump_colour FILE: %s\n", av_err2str(ret));

    ff_di_colour_decoder_close(&decoder);
    avformat_close_input(&file);
    avcodec_free_context(&depth);
    av_packet_free(&packet);
    av_frame_free(&frame);
    return ret < 0;
}
