/*
 * No wrong frame passes as good, damage is left as holes, and the next key frame is clean
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include "config_components.h"

#include <criterion/criterion.h>

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_damage, .init = start_log);

#define GOP 3

static const struct {
    enum AVPixelFormat format;
    uint32_t    hole;
    const char *options;
} streams[] = {
    { AV_PIX_FMT_GRAY16,   0,          "preset=ultrafast:slices=2" },
    { AV_PIX_FMT_GRAY16BE, 65535,      "slices=3:holes=65535" },
    { AV_PIX_FMT_GRAY8,    0,          "preset=slow" },
    { AV_PIX_FMT_GRAYF32,  0x7FC00000, "max_error=0.002:slices=2" },
    { AV_PIX_FMT_GRAY16,   0,          "qp=30:slices=2:views=2" },
    { AV_PIX_FMT_GRAY16,   0,          "qp=30:slices=2:bf=1" },
    { AV_PIX_FMT_GRAY10,   0,          "qp=36:max_error=6" },
    { AV_PIX_FMT_GRAYF32,  0x7FC00000, "qp=36" },
#if CONFIG_LIBX265_ENCODER
    { AV_PIX_FMT_GRAY8,    0,          "qp=24:texture=embed" },
    { AV_PIX_FMT_GRAY16,   0,          "texture=embed" },
#endif
};
#define STREAMS ((int)FF_ARRAY_ELEMS(streams))

static void encode(Clip *c, int stream)
{
    *c = (Clip){ streams[stream].format, 21, 70, 2 * GOP, .colour = COLOUR_MATCHING, .hole = streams[stream].hole };
    clip_encode(c, "g=%d:scene_cut=0:%s", GOP, streams[stream].options);
}

/** @return whether the packet gave a frame that is not flagged */
static int feed(const Clip *c, AVCodecContext *decoder, const AVPacket *packet, int index)
{
    const AVFrame *want = c->recons[index];
    int error, good;
    AVFrame *frame = clip_decode_packet(decoder, packet, &error);

    if (!frame)
        return 0;
    good = !(frame->flags & AV_FRAME_FLAG_CORRUPT);
    cr_assert(!good || frames_equal(frame, want), "%s: a wrong frame %d passed as good", c->about, index);
    cr_assert(good || frame->decode_error_flags, "%s", c->about);
    cr_assert(frame->width == c->width && frame->height == c->height && frame->format == c->format, "%s", c->about);
    for (int y = 0; y < c->height && !good; y++) {
        int holes = 0, right = 0;

        for (int x = 0; x < c->width; x++) {
            holes += frame_sample(frame, x, y) == c->hole;
            right += frame_sample(frame, x, y) == frame_sample(want, x, y);
        }
        if (holes < c->width && right < c->width)
            cr_assert_fail("%s: row %d of damaged frame %d is neither right nor holes", c->about, y, index);
    }
    av_frame_free(&frame);
    return good;
}

static AVPacket *copy_packet(const AVPacket *packet, int size)
{
    AVPacket *copy = av_packet_alloc();

    cr_assert(copy && av_new_packet(copy, size) >= 0);
    memset(copy->data, 0, size);
    memcpy(copy->data, packet->data, FFMIN(size, packet->size));
    return copy;
}

/** Decode the first group of frames with one packet replaced, and then the next key frame. */
static void try_damaged(const Clip *c, AVCodecContext *decoder, AVPacket *damaged, int at)
{
    /* A change to the colour's headers may leave all that the depth uses as it was. */
    const int must_notice = !strstr(c->options, "embed");

    for (int i = 0; i <= GOP; i++) {
        const int good = feed(c, decoder, i == at ? damaged : c->packets[i], i);

        if (i < at || i == GOP)
            cr_assert(good, "%s: frame %d, with damage to %d", c->about, i, at);
        else if (must_notice)
            cr_assert_not(good, "%s: frame %d, with damage to %d", c->about, i, at);
    }
    av_packet_free(&damaged);
}

#define FLIPS 10000

Test(codec_damage, flipped_bits)
{
    uint32_t state = 1;

    for (int s = 0; s < STREAMS; s++) {
        AVCodecContext *decoder;
        Clip c;

        encode(&c, s);
        decoder = clip_open_decoder(&c, "");
        for (int i = 0; i < 32 * GOP + draw_rounds((FLIPS + STREAMS - 1) / STREAMS); i++) {
            AVPacket *p = copy_packet(c.packets[i % GOP], c.packets[i % GOP]->size);
            const int bit = i < 32 * GOP ? i / GOP : draw(&state, 0, 8 * p->size - 1);

            p->data[bit / 8] ^= 1 << bit % 8;
            try_damaged(&c, decoder, p, i % GOP);
        }
        avcodec_free_context(&decoder);
        clip_free(&c);
    }
}

#if CONFIG_LIBX265_ENCODER
Test(codec_damage, flipped_bits_in_the_colour_layer)
{
    Clip c = { AV_PIX_FMT_GRAY8, 40, 36, GOP, .colour = COLOUR_NOISY };
    AVCodecContext *decoder;
    uint32_t state = 4;
    int flagged = 0;

    /* At this preset the depth does not depend on the colour. */
    clip_encode(&c, "g=%d:preset=ultrafast:texture=embed:texture_qp=20", GOP);
    clip_decode(&c, "layer=texture");
    decoder = clip_open_decoder(&c, "layer=texture");
    for (int i = 0; i < 600 * GOP; i++) {
        const int t = i % GOP, damaged = i / GOP % GOP;
        AVPacket *p = copy_packet(c.packets[t], c.packets[t]->size);
        AVFrame *frame;
        int error, good;

        if (t == damaged)
            p->data[draw(&state, 0, p->size - 1)] ^= 1 << i % 8;
        frame    = clip_decode_packet(decoder, p, &error);
        good     = frame && !(frame->flags & AV_FRAME_FLAG_CORRUPT);
        flagged += frame && !good;
        cr_assert(good ? frames_equal(frame, c.decoded[t]) : t >= damaged, "round %d, frame %d", i / GOP, t);
        av_frame_free(&frame);
        av_packet_free(&p);
    }
    cr_assert_gt(flagged, 0);
    avcodec_free_context(&decoder);
    clip_free(&c);
}
#endif

Test(codec_damage, cut_and_lengthened_packets)
{
    uint32_t state = 2;

    for (int s = 0; s < STREAMS; s++) {
        AVCodecContext *decoder;
        Clip c;

        encode(&c, s);
        decoder = clip_open_decoder(&c, "");
        for (int i = 0; i < 20 * GOP; i++) {
            const int whole = c.packets[i % GOP]->size, way = i / GOP;
            const int size  = way < 6 ? way + 1 : way < 11 ? whole + 5 - way : way < 15 ? whole + way - 10 :
                              draw(&state, 1, whole - 1);

            try_damaged(&c, decoder, copy_packet(c.packets[i % GOP], size), i % GOP);
        }
        avcodec_free_context(&decoder);
        clip_free(&c);
    }
}

Test(codec_damage, dropped_repeated_and_reordered_packets)
{
    /* Frames 0 and 3 are key frames. After each order, which frames are good. */
    static const char *const orders[][2] = {
        { "02345", "+-+++" }, { "12345", "--+++" }, { "01245", "+++--" }, { "011234", "++--++" },
        { "0012", "++++" }, { "02134", "+--++" }, { "0415", "+---" }, { "31045", "+-+--" },
    };

    for (int s = 0; s < STREAMS; s++) {
        Clip c;

        encode(&c, s);
        for (int i = 0; i < FF_ARRAY_ELEMS(orders); i++) {
            AVCodecContext *decoder = clip_open_decoder(&c, "");
            char got[8] = "";

            for (int k = 0; orders[i][0][k]; k++)
                got[k] = feed(&c, decoder, c.packets[orders[i][0][k] - '0'], orders[i][0][k] - '0') ? '+' : '-';
            cr_assert_str_eq(got, orders[i][1], "%s: %s gives %s", c.about, orders[i][0], got);
            avcodec_free_context(&decoder);
        }
        clip_free(&c);
    }
}

Test(codec_damage, other_slices_survive)
{
    AVCodecContext *decoder;
    AVFrame *frame;
    int error;
    Clip c;

    encode(&c, 1);
    c.packets[0]->data[c.packets[0]->size - 6] ^= 1;
    decoder = clip_open_decoder(&c, "");
    cr_assert_not_null(frame = clip_decode_packet(decoder, c.packets[0], &error));
    cr_assert(frame->flags & AV_FRAME_FLAG_CORRUPT);
    cr_assert_not_null(strstr(logged, "to 69 are damaged"), "%s", logged);
    for (int x = 0; x < c.width; x++) {
        cr_assert_eq(frame_sample(frame, x, 0), c.samples[x]);
        cr_assert_eq(frame_sample(frame, x, 69), 65535);
    }
    av_frame_free(&frame);
    avcodec_free_context(&decoder);

    decoder = clip_open_decoder(&c, "err_detect=explode");
    cr_assert_null(clip_decode_packet(decoder, c.packets[0], &error));
    cr_assert_eq(error, AVERROR_INVALIDDATA);
    avcodec_free_context(&decoder);
    clip_free(&c);
}

Test(codec_damage, damaged_extradata_loses_nothing)
{
    Clip c;

    encode(&c, 4);
    for (int i = 0; i < c.parameters->extradata_size; i++) {
        c.parameters->extradata[i] ^= 1 << i % 8;
        clip_verify(&c);
        c.parameters->extradata[i] ^= 1 << i % 8;
    }
    clip_free(&c);
}

/* Without checksums the damage reaches the syntax. This is mostly for the sanitizers. */
Test(codec_damage, unchecked_damage_leaves_no_trace_after_a_key_frame)
{
    static const char *const options[] = { "", ":syntax_stats=1" };
    uint32_t state = 3;

    for (int s = 0; s < STREAMS; s++) {
        AVCodecContext *decoder;
        char text[64];
        Clip c;

        encode(&c, s);
        snprintf(text, sizeof(text), "check_crc=0:max_pixels=20000%s", options[s & 1]);
        decoder = clip_open_decoder(&c, text);
        for (int i = 0; i < draw_rounds(150); i++) {
            for (int t = 0, error; t < GOP; t++) {
                AVPacket *p = copy_packet(c.packets[t], c.packets[t]->size);
                AVFrame *frame;

                if (t == i % GOP) {
                    const int at = draw(&state, 1, i & 1 ? FFMIN(p->size - 1, 24) : p->size - 1);
                    p->data[at] ^= draw(&state, 1, 255);
                }
                frame = clip_decode_packet(decoder, p, &error);
                av_frame_free(&frame);
                av_packet_free(&p);
            }
            cr_assert(feed(&c, decoder, c.packets[GOP], GOP), "%s: round %d", c.about, i);
        }
        avcodec_free_context(&decoder);
        clip_free(&c);
    }
}
