/*
 * Where key frames fall, and that decoding can start at each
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

#include <string.h>

#include <criterion/criterion.h>

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_key_frames, .init = start_log);

static void expect_keys(Clip *c, const char *options, const char *want)
{
    char got[CLIP_FRAMES + 1] = "";
    AVCodecContext *decoder;

    clip_encode(c, "%s", options);
    clip_verify(c);
    for (int i = 0; i < c->count; i++)
        got[i] = c->packets[i]->flags & AV_PKT_FLAG_KEY ? 'K' : '.';
    cr_assert_str_eq(got, want, "%s: %s", c->about, got);

    /* Backwards, and without extradata. */
    decoder = clip_open_decoder(NULL, "");
    for (int start = c->count - 1; start >= 0; start--) {
        avcodec_flush_buffers(decoder);
        for (int i = start, error; got[start] == 'K' && i < c->count; i++) {
            AVFrame *frame = clip_decode_packet(decoder, c->packets[i], &error);

            cr_assert(frame && frames_equal(frame, c->decoded[i]), "%s: frame %d from %d", c->about, i, start);
            av_frame_free(&frame);
        }
    }
    avcodec_free_context(&decoder);
}

Test(codec_key_frames, interval)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 40, 8 };

    expect_keys(&c, "", "KKKKKKKK");
    expect_keys(&c, "g=0", "KKKKKKKK");
    expect_keys(&c, "g=3", "K..K..K.");
    expect_keys(&c, "g=4:views=2:qp=30", "K...K...");
    clip_free(&c);
}

Test(codec_key_frames, forced)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 40, 9, .colour = COLOUR_MATCHING, .forced_keys = 1 << 2 | 1 << 3 };

    expect_keys(&c, "g=4", "K.KK...K.");
    expect_keys(&c, "g=4:qp=30", "K.KK...K.");
    if (CONFIG_LIBX265_ENCODER)
        expect_keys(&c, "g=4:qp=30:texture=embed", "K.KK...K.");
    clip_free(&c);
}

Test(codec_key_frames, scene_cuts)
{
    for (int is_float = 0; is_float < 2; is_float++) {
        Clip c = { is_float ? AV_PIX_FMT_GRAYF32 : AV_PIX_FMT_GRAY16, 48, 40, 7 };

        /* From frame 4 on, all is four times as far. */
        clip_paint(&c);
        for (uint32_t *s = clip_samples(&c, 4); s < clip_samples(&c, 7); s++)
            *s = is_float && *s ? *s + (2 << 23) : 4 * *s;
        expect_keys(&c, "g=100", "K...K..");
        expect_keys(&c, "g=100:qp=30", "K...K..");
        expect_keys(&c, "g=100:views=2", "K...K..");
        expect_keys(&c, "g=100:scene_cut=0", "K......");
        clip_free(&c);
    }
}

Test(codec_key_frames, cameras_that_see_different_scenes_are_no_cut)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 40, 6 };

    clip_paint(&c);
    for (int t = 1; t < c.count; t += 2)
        for (uint32_t *s = clip_samples(&c, t); s < clip_samples(&c, t + 1); s++)
            *s *= 4;
    expect_keys(&c, "g=100:views=2", "K.....");
    clip_free(&c);
}

Test(codec_key_frames, size_format_and_mode_may_change_at_one)
{
    static const enum AVPixelFormat formats[] = {
        AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY16LE, AV_PIX_FMT_GRAY12BE, AV_PIX_FMT_GRAYF32LE, AV_PIX_FMT_YUV420P10LE,
    };
    static const char *const modes[] = {
        "g=1", "g=3:preset=ultrafast", "g=3:max_error=2", "g=3:views=2:preset=slow", "qp=30:preset=ultrafast",
        "g=3:views=2:qp=40:preset=fast", CONFIG_LIBX265_ENCODER ? "g=3:qp=30:preset=fast:texture=embed" : "g=2",
    };
    AVCodecContext *decoder = NULL;
    uint32_t state = 1;

    for (int part = 0; part < 42; part++) {
        const int width = draw(&state, 1, 90), height = draw(&state, 1, 70);
        Clip c = { formats[part % 5], width, height, 3, draw(&state, 0, CONTENT_STEPS), COLOUR_MATCHING, part };

        clip_encode(&c, "%s", DRAW_FROM(&state, modes));
        decoder = decoder ? decoder : clip_open_decoder(&c, "threads=2");
        for (int i = 0, error; i < c.count; i++) {
            AVFrame *frame = clip_decode_packet(decoder, c.packets[i], &error);

            cr_assert(frame && frames_equal(frame, c.recons[i]), "%s: frame %d", c.about, i);
            av_frame_free(&frame);
        }
        clip_free(&c);
    }
    avcodec_free_context(&decoder);
}

Test(codec_key_frames, the_encoder_refuses_a_frame_of_another_size)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 40, 1 };
    AVCodecContext *encoder = clip_open_encoder(&c, "");
    AVFrame *frame;

    c.height = 39;
    clip_paint(&c);
    frame = clip_frame(&c, 0);
    expect_error(avcodec_send_frame(encoder, frame), "size or pixel format");
    av_frame_free(&frame);
    avcodec_free_context(&encoder);
    clip_free(&c);
}

Test(codec_key_frames, a_frame_that_has_not_changed_costs_a_few_bytes)
{
    Clip c = { AV_PIX_FMT_GRAY8, 96, 64, 3, CONTENT_NOISE };

    clip_paint(&c);
    memcpy(clip_samples(&c, 1), clip_samples(&c, 0), 96 * 64 * sizeof(*c.samples));
    clip_encode(&c, "g=3:scene_cut=0");
    clip_verify(&c);
    cr_expect_lt(c.packets[1]->size, 64);
    cr_expect_gt(c.packets[2]->size, 96 * 64 / 2);
    clip_free(&c);
}
