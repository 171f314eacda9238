/*
 * depthintra tests: what changes in the middle of a stream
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

/* Pixel formats, extradata and the colour's description may change after the first frame. */

#include "config_components.h"

#include <criterion/criterion.h>

#include "libavcodec/depthintra/samples/import.h"
#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavutil/intfloat.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_changes, .init = start_log);

Test(codec_changes, every_format_with_a_luma_is_taken)
{
    const int others = AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_XYZ | AV_PIX_FMT_FLAG_HWACCEL;

    for (const AVPixFmtDescriptor *d = NULL; (d = av_pix_fmt_desc_next(d)); )
        if (!(d->flags & others))
            cr_expect(ff_di_can_import(av_pix_fmt_desc_get_id(d)), "%s", d->name);
}

/** Encode a frame and decode it again. */
static AVFrame *pass(AVCodecContext *encoder, AVCodecContext *decoder, AVFrame *frame)
{
    AVPacket *packet = av_packet_alloc();
    int error;

    cr_assert(packet && avcodec_send_frame(encoder, frame) >= 0 && avcodec_receive_packet(encoder, packet) >= 0, "%s", logged);
    av_frame_free(&frame);
    frame = clip_decode_packet(decoder, packet, &error);
    cr_assert(frame && !(frame->flags & AV_FRAME_FLAG_CORRUPT), "%s", logged);
    av_packet_free(&packet);
    return frame;
}

Test(codec_changes, frames_of_any_format_keep_their_numbers)
{
    static const enum AVPixelFormat formats[][2] = {
        { AV_PIX_FMT_GRAY8,    AV_PIX_FMT_GRAY8    }, { AV_PIX_FMT_YUV420P,  AV_PIX_FMT_GRAY8    },
        { AV_PIX_FMT_GRAY16BE, AV_PIX_FMT_GRAY16BE }, { AV_PIX_FMT_GRAY8,    AV_PIX_FMT_GRAY16BE },
        { AV_PIX_FMT_GRAY12,   AV_PIX_FMT_GRAY16BE }, { AV_PIX_FMT_GRAYF32,  AV_PIX_FMT_GRAYF32  },
        { AV_PIX_FMT_GRAY16,   AV_PIX_FMT_GRAYF32  }, { AV_PIX_FMT_RGB24,    AV_PIX_FMT_GRAYF32  },
    };
    AVCodecContext *encoder = clip_open_encoder(&(Clip){ formats[0][0], 40, 24 }, "g=9:scene_cut=0");
    AVCodecContext *decoder = clip_open_decoder(NULL, "");

    for (int i = 0; i < FF_ARRAY_ELEMS(formats); i++) {
        const int to_float = formats[i][1] == AV_PIX_FMT_GRAYF32 && formats[i][0] != AV_PIX_FMT_GRAYF32;
        Clip c = { formats[i][0], 40, 24, 1, .seed = i };
        AVFrame *got;

        start_log();
        clip_paint(&c);
        got = pass(encoder, decoder, clip_frame(&c, 0));
        cr_assert_eq(got->format, formats[i][1], "frame %d", i);
        cr_assert_eq(!!strstr(logged, "the stream changes its format"), i == 2 || i == 5, "frame %d: %s", i, logged);
        for (int k = 0; k < 40 * 24; k++)
            cr_assert_eq(frame_sample(got, k % 40, k / 40), to_float ? av_float2int(c.samples[k]) : c.samples[k]);
        av_frame_free(&got);
        clip_free(&c);
    }
    avcodec_free_context(&encoder);
    avcodec_free_context(&decoder);
}

static void attach_extradata(AVPacket *packet, const uint8_t *data, int size)
{
    uint8_t *copy = av_packet_new_side_data(packet, AV_PKT_DATA_NEW_EXTRADATA, size);

    cr_assert_not_null(copy);
    memcpy(copy, data, size);
}

Test(codec_changes, new_extradata_describes_even_a_lost_frame)
{
    Clip first = { AV_PIX_FMT_GRAY8, 16, 8, 1 }, second = { AV_PIX_FMT_GRAY16, 24, 10, 1 };
    AVCodecContext *decoder;
    AVRational unit;
    AVFrame *frame;
    int error;

    clip_encode(&first, "depth_unit=1/10");
    clip_encode(&second, "depth_unit=1/5000");
    decoder = clip_open_decoder(&first, "");
    attach_extradata(second.packets[0], second.parameters->extradata, second.parameters->extradata_size);
    second.packets[0]->data[5] ^= 1;
    frame = clip_decode_packet(decoder, second.packets[0], &error);
    cr_assert(frame && frame->flags & AV_FRAME_FLAG_CORRUPT);
    cr_assert(frame->width == 24 && frame->height == 10 && frame->format == AV_PIX_FMT_GRAY16);
    cr_assert(av_opt_get_q(decoder->priv_data, "depth_unit", 0, &unit) >= 0 && unit.den == 5000);
    av_frame_free(&frame);
    avcodec_free_context(&decoder);
    clip_free(&first);
    clip_free(&second);
}

Test(codec_changes, repeated_extradata_does_not_break_prediction)
{
    Clip c = { AV_PIX_FMT_GRAY16, 24, 10, 3 };

    clip_encode(&c, "g=9:scene_cut=0");
    attach_extradata(c.packets[1], c.parameters->extradata, c.parameters->extradata_size);
    attach_extradata(c.packets[2], (const uint8_t[]){ 9, 9, 9 }, 3);
    clip_verify(&c);
    clip_free(&c);
}

#if CONFIG_LIBX265_ENCODER
#include "libavcodec/bsf.h"

Test(codec_changes, new_extradata_can_start_an_hevc_track)
{
    Clip plain = { AV_PIX_FMT_GRAY16, 48, 32, 1 }, both = { AV_PIX_FMT_GRAY16, 48, 32, 2, .colour = COLOUR_MATCHING };
    AVCodecContext *decoder;
    AVBSFContext *bsf;
    int error;

    clip_encode(&plain, "g=1");
    clip_encode(&both, "texture=embed:g=2:scene_cut=0");
    decoder = clip_open_decoder(&plain, "");
    cr_assert(av_bsf_list_parse_str("depthintra_texture=keep_depth=1", &bsf) >= 0 &&
              avcodec_parameters_copy(bsf->par_in, both.parameters) >= 0 && av_bsf_init(bsf) >= 0);
    for (int i = 0; i < both.count; i++) {
        AVFrame *frame;

        cr_assert(av_bsf_send_packet(bsf, both.packets[i]) >= 0 && av_bsf_receive_packet(bsf, both.packets[i]) >= 0);
        if (!i)
            attach_extradata(both.packets[i], bsf->par_out->extradata, bsf->par_out->extradata_size);
        frame = clip_decode_packet(decoder, both.packets[i], &error);
        cr_assert(frame && frames_equal(frame, both.recons[i]), "%s", logged);
        av_frame_free(&frame);
    }
    av_bsf_free(&bsf);
    avcodec_free_context(&decoder);
    clip_free(&plain);
    clip_free(&both);
}

Test(codec_changes, late_colour_has_its_own_range_at_once)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 32, 3, .colour = COLOUR_GAPS };
    AVCodecContext *encoder = clip_open_encoder(&c, "texture=embed:g=9:scene_cut=0");
    AVCodecContext *decoder = clip_open_decoder(NULL, "layer=texture");

    clip_paint(&c);
    for (int i = 0; i < c.count; i++) {
        AVFrame *frame = clip_frame(&c, i);
        DITexture t;

        if (ff_di_texture_from_frame(&t, frame, NULL) > 0)
            t.header->color_range = AVCOL_RANGE_JPEG;
        frame = pass(encoder, decoder, frame);
        cr_expect_eq(frame->color_range, i ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG, "frame %d", i);
        cr_expect_eq(!!(frame->flags & AV_FRAME_FLAG_KEY), i < 2, "frame %d", i);
        av_frame_free(&frame);
    }
    avcodec_free_context(&encoder);
    avcodec_free_context(&decoder);
    clip_free(&c);
}
#endif
