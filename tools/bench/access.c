/*
 * The benchmark's timer of random access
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
 * Each line of standard input is a frame's number, a space and a file's name.
 * The file is opened, the frame decoded on one thread, and all closed again.
 * The answer is a line with the CPU seconds that took and the samples' Adler-32.
 * The number -1 means a PNG file, which is read whole, without libavformat.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "libavutil/adler32.h"
#include "libavutil/imgutils.h"
#include "libavcodec/avcodec.h"
#include "libavformat/avformat.h"

static double now(void)
{
    struct timespec t;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
    return (double)t.tv_sec + (double)t.tv_nsec * 1e-9;
}

static int decode(AVCodecContext *decoder, const AVPacket *packet, AVFrame *frame)
{
    const int ret = avcodec_send_packet(decoder, packet);

    return ret < 0 ? ret : avcodec_receive_frame(decoder, frame);
}

static int read_png(const char *path, AVCodecContext *decoder, AVPacket *packet, AVFrame *frame)
{
    FILE *file = fopen(path, "rb");
    int ret = AVERROR(EIO);
    long size;

    if (!file)
        return ret;
    if (!fseek(file, 0, SEEK_END) && (size = ftell(file)) > 0 && size < INT_MAX && !fseek(file, 0, SEEK_SET) &&
        av_new_packet(packet, (int)size) >= 0 && fread(packet->data, size, 1, file) == 1)
        ret = avcodec_open2(decoder, avcodec_find_decoder(AV_CODEC_ID_PNG), NULL);
    fclose(file);
    return ret < 0 ? ret : decode(decoder, packet, frame);
}

static int read_video(AVFormatContext *file, int number, AVCodecContext *decoder, AVPacket *packet, AVFrame *frame)
{
    const AVIndexEntry *entry = file->nb_streams ? avformat_index_get_entry(file->streams[0], number) : NULL;
    int64_t wanted;
    int ret;

    if (!entry)
        return AVERROR_EOF;
    wanted = entry->timestamp;
    if ((ret = avcodec_parameters_to_context(decoder, file->streams[0]->codecpar)) < 0 ||
        (ret = avcodec_open2(decoder, avcodec_find_decoder(decoder->codec_id), NULL)) < 0 ||
        (ret = av_seek_frame(file, 0, wanted, AVSEEK_FLAG_BACKWARD)) < 0)
        return ret;
    do {
        av_packet_unref(packet);
        if ((ret = av_read_frame(file, packet)) < 0 ||
            ((ret = decode(decoder, packet, frame)) < 0 && ret != AVERROR(EAGAIN)))
            return ret;
    } while (packet->dts < wanted);
    /* A decoder with a delay gives the frame up when it is drained. */
    if (ret < 0 || frame->pts < packet->pts)
        ret = decode(decoder, NULL, frame);
    return ret;
}

static int read_frame(const char *path, int number, AVFrame *frame)
{
    AVCodecContext *decoder = avcodec_alloc_context3(NULL);
    AVPacket *packet = av_packet_alloc();
    AVFormatContext *file = NULL;
    int ret;

    if (!decoder || !packet)
        ret = AVERROR(ENOMEM);
    else if (number < 0)
        ret = read_png(path, decoder, packet, frame);
    else if ((ret = avformat_open_input(&file, path, NULL, NULL)) >= 0)
        ret = read_video(file, number, decoder, packet, frame);
    avformat_close_input(&file);
    avcodec_free_context(&decoder);
    av_packet_free(&packet);
    return ret;
}

int main(void)
{
    AVFrame *frame = av_frame_alloc();
    char line[8192], *path;
    int ret = frame ? 0 : AVERROR(ENOMEM);

    while (ret >= 0 && fgets(line, sizeof(line), stdin)) {
        const int number = (int)strtol(line, &path, 10);
        AVAdler sum = 1;
        double seconds;

        path += *path == ' ';
        path[strcspn(path, "\n")] = 0;
        seconds = -now();
        ret = read_frame(path, number, frame);
        seconds += now();
        for (ptrdiff_t y = 0; ret >= 0 && y < frame->height; y++)
            sum = av_adler32_update(sum, frame->data[0] + y * frame->linesize[0],
                                    av_image_get_linesize(frame->format, frame->width, 0));
        if (ret < 0)
            fprintf(stderr, "%s, frame %d: %s\n", path, number, av_err2str(ret));
        else
            printf("%.9f %u\n", seconds, (unsigned)sum);
        av_frame_unref(frame);
    }
    av_frame_free(&frame);
    return ret < 0;
}
