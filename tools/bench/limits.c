/*
 * depthintra benchmark: what hostile packets and long streams cost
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

/* Each case runs in a process of its own, so that its peak memory is its own. See doc/benchmark.md. */

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/frame/header.h"
#include "libavcodec/depthintra/line/line.h"
#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavutil/avassert.h"
#include "libavutil/lfg.h"
#include "libavutil/mem.h"

#define SLICE_SIZE 256
#define TRIALS     24

static double peak_megabytes(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024.0;
}

static AVCodecContext *open_codec(const AVCodec *codec, const char *options)
{
    AVCodecContext *avctx = avcodec_alloc_context3(codec);
    AVDictionary *dict = NULL;

    av_assert0(avctx && av_dict_parse_string(&dict, options, "=", ":", 0) >= 0);
    avctx->time_base = (AVRational){ 1, 30 };
    av_assert0(avcodec_open2(avctx, NULL, &dict) >= 0);
    av_dict_free(&dict);
    return avctx;
}

/** A key frame with good checks, around any slice. @param method of the line engine; negative for blocks */
static void make_packet(AVPacket *packet, int side, int method, uint8_t *slice)
{
    static DIHeader h;
    uint8_t header[DI_EXTRADATA_MAX];
    DIPacket parts = { .key = 1, .header.data = header, .nb_slices = 1, .slices[0] = { slice, SLICE_SIZE } };
    DIArith c;

    h.stream = (DIStream){ DI_TOOLS_ALL, side, side, AV_PIX_FMT_GRAY16LE, .views = DI_MAX_VIEWS };
    h.params = (DIBlockParams){ .last_level = UINT16_MAX, .perspective = 1, .mtt_depth = DI_MAX_MTT, .bounded = 1 };
    if (!(h.blocks = method < 0))
        slice[0] = method;
    if (method == DI_LINE_LANES || method >= DI_LINE_SUMMED)
        AV_WL32(slice + 1, SLICE_SIZE / 4);
    ff_di_arith_init_writer(&c, header, sizeof(header));
    if (ff_di_stream_code(&c, DI_WRITE, &h.stream, NULL) >= 0)
        ff_di_header_code(&c, DI_WRITE, &h, &parts);
    parts.header.size = ff_di_arith_finish(&c);
    av_assert0(av_new_packet(packet, ff_di_packet_size(&parts)) >= 0);
    ff_di_packet_write(packet->data, &parts, 0);
}

/** @param method as above @return the CPU seconds of the slowest of some packets of zeros, ones and noise */
static double decode_hostile(int side, int method, const char *options, int *frames)
{
    AVCodecContext *decoder = open_codec(avcodec_find_decoder_by_name("depthintra"), options);
    AVPacket *packet = av_packet_alloc();
    AVFrame  *frame  = av_frame_alloc();
    clock_t slowest = 0;
    AVLFG noise;

    av_assert0(packet && frame);
    av_lfg_init(&noise, 1);
    for (int trial = 0; trial < TRIALS; trial++) {
        uint8_t slice[SLICE_SIZE];
        clock_t start;

        for (int i = 0; i < SLICE_SIZE; i++)
            slice[i] = trial < 2 ? -trial : av_lfg_get(&noise);
        make_packet(packet, side, method, slice);
        start    = clock();
        *frames += avcodec_send_packet(decoder, packet) >= 0 && avcodec_receive_frame(decoder, frame) >= 0;
        start    = clock() - start;
        slowest  = FFMAX(slowest, start);
        av_packet_unref(packet);
    }
    av_frame_free(&frame);
    av_packet_free(&packet);
    avcodec_free_context(&decoder);
    return (double)slowest / CLOCKS_PER_SEC;
}

static void refusal(int side, const char *options)
{
    int frames = 0;
    const double seconds = decode_hostile(side, DI_LINE_NETWORK, options, &frames);

    av_assert0(!frames);
    printf("%dx%d refused %s: %.3f ms, %.1f MB\n", side, side, options, 1000 * seconds, peak_megabytes());
}

static void small_packet(int method, const char *name)
{
    for (int side = 128; side <= 1024; side *= 8) {
        int frames = 0;
        const double seconds = decode_hostile(side, method, "", &frames);

        av_assert0(frames == TRIALS);
        printf("%d bytes of %s for %dx%d: %.0f ns a sample, %.1f MB\n", SLICE_SIZE, name, side, side,
               1e9 * seconds / side / side, peak_megabytes());
    }
}

static void long_stream(int frames, const char *options)
{
    char all[128];
    AVCodecContext *encoder, *decoder = open_codec(avcodec_find_decoder_by_name("depthintra"), "");
    AVFrame  *frame  = av_frame_alloc(), *decoded = av_frame_alloc();
    AVPacket *packet = av_packet_alloc();

    snprintf(all, sizeof(all), "video_size=96x64:pixel_format=gray16le:%s", options);
    encoder = open_codec(avcodec_find_encoder_by_name("depthintra"), all);
    av_assert0(frame && decoded && packet);
    frame->format = encoder->pix_fmt;
    frame->width  = encoder->width;
    frame->height = encoder->height;
    /* With -texture embed this makes the colour grey. */
    av_assert0(av_frame_get_buffer(frame, 0) >= 0 && av_dict_set(&frame->metadata, DI_UNPAIRED_KEY, "1", 0) >= 0);

    printf("%s:", options);
    for (int t = 1; t <= frames; t++) {
        av_assert0(av_frame_make_writable(frame) >= 0);
        for (int y = 0; y < frame->height; y++)
            for (int x = 0; x < frame->width; x++)
                AV_WL16(frame->data[0] + y * frame->linesize[0] + 2 * x, (x + t + y / 2) / 23 % 4 * (900 + y + t % 500));
        frame->pts = t;
        av_assert0(avcodec_send_frame(encoder, frame) >= 0 && avcodec_receive_packet(encoder, packet) >= 0 &&
                   avcodec_send_packet(decoder, packet) >= 0 && avcodec_receive_frame(decoder, decoded) >= 0);
        if (t == frames / 10 || t == frames)
            printf(" %.1f MB after %d frames%c", peak_megabytes(), t, t == frames ? '\n' : ',');
    }
    av_frame_free(&frame);
    av_frame_free(&decoded);
    av_packet_free(&packet);
    avcodec_free_context(&encoder);
    avcodec_free_context(&decoder);
}

int main(void)
{
    static const struct {
        void (*run)(int number, const char *text);
        int         number;
        const char *text;
    } cases[] = {
        { refusal, 1 << 30, "" }, { refusal, DI_MAX_SIZE + 1, "" }, { refusal, 16000, "max_pixels=1000000" },
        { small_packet, DI_LINE_PACKED, "packed" }, { small_packet, DI_LINE_LANES, "lanes" },
        { small_packet, DI_LINE_TABLES, "tables" }, { small_packet, DI_LINE_NETWORK, "network" },
        { small_packet, DI_LINE_MIXTURE, "mixture" }, { small_packet, DI_LINE_SUMMED, "summed" },
        { small_packet, DI_LINE_DIRECT, "direct" }, { small_packet, -1, "blocks" },
        { long_stream, 10000, "g=1" }, { long_stream, 10000, "g=10000:scene_cut=0:views=2:max_error=2" },
        { long_stream, 10000, "g=30:b=100k:threads=2" }, { long_stream, 10000, "g=30:qp=40:texture=embed" },
    };

    av_log_set_level(AV_LOG_FATAL);
    for (int i = 0, status; i < FF_ARRAY_ELEMS(cases); i++) {
        pid_t child;

        if (strstr(cases[i].text, "embed") && !avcodec_find_encoder_by_name("libx265"))
            continue;
        if (!(child = fork())) {
            cases[i].run(cases[i].number, cases[i].text);
            return 0;
        }
        if (child < 0 || waitpid(child, &status, 0) < 0 || status)
            return 1;
    }
    return 0;
}
