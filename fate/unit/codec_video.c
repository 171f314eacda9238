/*
 * depthintra tests: the tools video and outline, and B-frames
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

#include <math.h>

#include <criterion/criterion.h>

#include "libavutil/pixdesc.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_video, .init = start_log);

#define WIDTH  256
#define HEIGHT 192

static Clip painted(int count, uint32_t (*depth)(int x, int y, int t))
{
    Clip c = { AV_PIX_FMT_GRAY16, WIDTH, HEIGHT, count };

    clip_paint(&c);
    for (int t = 0; t < count; t++)
        for (int i = 0; i < c.width * c.height; i++)
            clip_samples(&c, t)[i] = depth(i % c.width, i / c.width, t);
    return c;
}

static void assert_types(Clip *c, const char *types)
{
    clip_verify(c);
    for (int i = 0; i < c->count; i++)
        cr_assert_eq(av_get_picture_type_char(c->decoded[i]->pict_type), types[i], "%s: frame %d", c->about, i);
}

Test(codec_video, groups_end_before_key_frames_and_with_the_clip)
{
    Clip c = { AV_PIX_FMT_GRAY8, 40, 24, 12 };

    clip_encode(&c, "qp=40:scene_cut=0:g=99");
    assert_types(&c, "IPPPPPPPPPPP");
    clip_encode(&c, "qp=40:scene_cut=0:g=99:bf=3");
    assert_types(&c, "IBBBPBBBPBBP");
    clip_encode(&c, "qp=40:scene_cut=0:g=7:bf=3");
    assert_types(&c, "IBBBPBPIBBBP");
    c.forced_keys = 3 << 4;
    clip_encode(&c, "qp=40:scene_cut=0:g=99:bf=7");
    assert_types(&c, "IBBPIIBBBBBP");
    cr_assert_str_empty(logged);
    clip_free(&c);
}

Test(codec_video, every_length_of_a_group_fits)
{
    for (int most = 1; most <= 17; most++) {
        Clip c = { most & 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAYF32, 20, 9, most + 3, .seed = most };

        clip_round_trip(&c, "qp=30:g=99:scene_cut=0:bf=%d", most);
        cr_assert_eq(!!strstr(logged, "-bf 17 counts as 16"), most == 17, "%s", logged);
    }
}

Test(codec_video, b_frames_that_cannot_be_are_warned_of)
{
    static const char *const cases[][2] = {
        { "g=9", "without -qp" }, { "qp=30", "without a -g" }, { "qp=30:g=9:views=2", "with -views" },
        { "b=1M:maxrate=1M:bufsize=1M:g=9", "with -maxrate" }, { "qp=30:g=9:level=1", "with -level 1" },
        { "qp=30:g=9:tools=-video", "without the tool video" },
    };
    Clip c = { AV_PIX_FMT_GRAY16, 20, 9, 4 };

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        start_log();
        clip_encode(&c, "bf=2:%s", cases[i][0]);
        clip_verify(&c);
        cr_assert(strstr(logged, "-bf does nothing") && strstr(logged, cases[i][1]), "%s", logged);
        cr_assert_neq(c.decoded[1]->pict_type, AV_PICTURE_TYPE_B);
    }
    clip_free(&c);
}

Test(codec_video, a_format_with_more_bits_waits_for_the_frames_before_it)
{
    Clip clips[2] = { { AV_PIX_FMT_GRAY8, 40, 24, 3 }, { AV_PIX_FMT_GRAY16, 40, 24, 3 } };
    AVCodecContext *encoder = clip_open_encoder(clips, "qp=0:max_error=1:g=99:bf=3:scene_cut=0");
    AVCodecContext *decoder = clip_open_decoder(NULL, "");
    AVPacket *packet = av_packet_alloc();
    int got = 0, error;

    clip_paint(clips);
    clip_paint(clips + 1);
    for (int i = 0; i <= 6; i++) {
        AVFrame *frame = i < 6 ? clip_frame(clips + i / 3, i % 3) : NULL;

        cr_assert_eq(avcodec_send_frame(encoder, frame), 0);
        av_frame_free(&frame);
        for (; avcodec_receive_packet(encoder, packet) >= 0; got++) {
            frame = clip_decode_packet(decoder, packet, &error);
            cr_assert(frame && frame->format == clips[got / 3].format, "%s", logged);
            cr_assert_eq(frame->pict_type == AV_PICTURE_TYPE_I, !(got % 3));
            for (int k = 0; k < 40 * 24; k++)
                cr_assert_leq(abs((int)(frame_sample(frame, k % 40, k / 40) - clip_samples(clips + got / 3, got % 3)[k])), 1);
            av_frame_free(&frame);
        }
    }
    cr_assert_eq(got, 6);
    av_packet_free(&packet);
    avcodec_free_context(&encoder);
    avcodec_free_context(&decoder);
    clip_free(clips);
    clip_free(clips + 1);
}

/** Assert that some options leave at most a share of the predicted frames' bytes, with hardly more error. */
static void assert_gain(Clip c, const char *without, const char *with, double share)
{
    double bytes[2], errors[2];

    for (int i = 0; i < 2; i++) {
        clip_encode(&c, "g=99:scene_cut=0:%s", i ? with : without);
        clip_verify(&c);
        bytes[i]  = clip_bytes(&c) - c.packets[0]->size;
        errors[i] = clip_error(&c, 0, 0, c.width, c.height);
    }
    cr_assert(bytes[1] <= share * bytes[0] && errors[1] <= 1.1 * errors[0], "%s: %.0f bytes for %.0f, an error of %.2f for %.2f",
              c.about, bytes[1], bytes[0], errors[1], errors[0]);
    clip_free(&c);
}

static double hills(double x, double y)
{
    return 3000 + 300 * sin(x / 5 + sin(y / 9)) * cos(y / 6 + x / 31);
}

static uint32_t creeping(int x, int y, int t)
{
    return lrint(hills(x + t * 0.5, y + t * 0.25));
}

Test(codec_video, motion_is_finer_than_a_sample)
{
    /* This preset does not follow the camera. */
    assert_gain(painted(4, creeping), "qp=34:preset=fast:tools=-video", "qp=34:preset=fast", 0.6);
}

/** The camera rolls, and comes nearer. */
static uint32_t approaching(int x, int y, int t)
{
    const double aside = x - (WIDTH - 1) / 2.0, down = y - (HEIGHT - 1) / 2.0, roll = 0.03 * t;
    const double u = aside * cos(roll) - down * sin(roll), v = aside * sin(roll) + down * cos(roll);
    double z = 3000;

    for (int i = 0; i < 10; i++)
        z = 3000 + (hills(u * z / 6000, v * z / 6000) - 3000) / 2 - 70 * t;
    return lrint(z);
}

Test(codec_video, the_scene_follows_the_camera)
{
    assert_gain(painted(4, approaching), "qp=34:tools=-video", "qp=34", 0.85);
}

/** A wall of rubble, and before half of it a door that is shut in the frames 4 and 5. */
static uint32_t hidden(int x, int y, int t)
{
    uint32_t state = 1 + x / 2 + y / 2 * WIDTH;

    draw(&state, 0, 1);
    return t / 2 == 2 && x < WIDTH / 2 ? 500 : draw(&state, 3000, 3200);
}

Test(codec_video, what_was_hidden_is_not_coded_again)
{
    assert_gain(painted(7, hidden), "qp=34:tools=-video", "qp=34", 0.3);
}

static uint32_t fading(int x, int y, int t)
{
    return lrint(3000 + (hills(x, y) - 3000) * (t - 4) / 4 + (hills(y, x) - 3000) * t / 8);
}

Test(codec_video, b_frames_lie_between_their_references)
{
    assert_gain(painted(9, fading), "qp=34", "qp=34:bf=7", 0.6);
}

/** Shadows, whose borders flicker. */
static uint32_t shadows(int x, int y, int t)
{
    uint32_t state = 1 + x + (y + t * HEIGHT) * WIDTH;

    draw(&state, 0, 1);
    return hills(x, y) + draw(&state, -30, 30) > 3100 ? 0 : 2000;
}

Test(codec_video, outlines_of_holes_take_fewer_bits)
{
    assert_gain(painted(9, shadows), "qp=34:tools=-outline", "qp=34", 0.9);
}
