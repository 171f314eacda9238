/*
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

/* When memory runs out the codec gives an error, never a wrong frame, and recovers. */

#include "config_components.h"

#include <criterion/criterion.h>

#include "libavutil/mem.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_memory, .init = start_log);

/* Sizes that a request may have, from too little for anything to enough for all. */
#define EACH_LIMIT(limit) for (size_t limit = 1000; limit < 30000000; limit += limit / 3)

static const struct {
    enum AVPixelFormat format;
    const char *options;
} streams[] = {
    { AV_PIX_FMT_GRAY8,   "preset=ultrafast" },
    { AV_PIX_FMT_GRAY16,  "g=2:max_error=1:holes=9" },
    { AV_PIX_FMT_GRAYF32, "g=2:preset=slow" },
    { AV_PIX_FMT_GRAYF32, "g=2:qp=50:max_error=0.1:preset=ultrafast" },
    { AV_PIX_FMT_GRAY8,   CONFIG_LIBX265_ENCODER ? "g=2:qp=40:preset=fast:texture=embed" : "g=2:qp=40" },
};

/** @return 0, or the error */
static int encode(AVCodecContext *encoder, const AVFrame *frame, AVPacket *packet)
{
    const int ret = avcodec_send_frame(encoder, frame);
    return ret < 0 ? ret : avcodec_receive_packet(encoder, packet);
}

Test(codec_memory, encoder)
{
    for (int s = 0; s < FF_ARRAY_ELEMS(streams); s++) {
        Clip c = { streams[s].format, 50, 34, 2, .colour = COLOUR_MATCHING };
        int failures = 0, ret = 0;

        clip_encode(&c, "%s", streams[s].options);
        EACH_LIMIT(limit) {
            AVCodecContext *encoder = clip_open_encoder(&c, c.options), *decoder = clip_open_decoder(&c, "");

            for (int i = 0, error; i < c.count; i++) {
                AVFrame *frame = clip_frame(&c, i), *recon = av_frame_alloc();
                AVPacket *packet = av_packet_alloc();

                cr_assert(recon && packet);
                av_max_alloc(limit);
                ret = encode(encoder, frame, packet);
                av_max_alloc(INT_MAX);
                if (ret < 0) {
                    cr_assert_eq(ret, AVERROR(ENOMEM), "%s: %s within %zu", c.about, av_err2str(ret), limit);
                    cr_assert_eq(encode(encoder, frame, packet), 0, "%s: no recovery from %zu", c.about, limit);
                    failures++;
                }
                av_frame_free(&frame);
                frame = clip_decode_packet(decoder, packet, &error);
                cr_assert(avcodec_receive_frame(encoder, recon) >= 0 && frame && frames_equal(frame, recon),
                          "%s: frame %d within %zu", c.about, i, limit);
                av_frame_free(&frame);
                av_frame_free(&recon);
                av_packet_free(&packet);
            }
            avcodec_free_context(&encoder);
            avcodec_free_context(&decoder);
        }
        cr_assert(failures && !ret, "%s", c.about);
        clip_free(&c);
    }
}

Test(codec_memory, decoder)
{
    for (int s = 0; s < FF_ARRAY_ELEMS(streams); s++) {
        Clip c = { streams[s].format, 50, 34, 2, .colour = COLOUR_MATCHING };
        int failures = 0;

        clip_encode(&c, "%s", streams[s].options);
        EACH_LIMIT(limit) {
            AVCodecContext *decoder = clip_open_decoder(&c, "");

            /* Once within the limit, and again without. */
            for (int i = 0, error; i < 2 * c.count; i++) {
                AVFrame *frame;

                av_max_alloc(i < c.count ? limit : INT_MAX);
                frame = clip_decode_packet(decoder, c.packets[i % c.count], &error);
                av_max_alloc(INT_MAX);
                if (i < c.count && (!frame || frame->flags & AV_FRAME_FLAG_CORRUPT))
                    failures++;
                else
                    cr_assert(frame && frames_equal(frame, c.recons[i % c.count]), "%s: packet %d, %zu", c.about, i, limit);
                av_frame_free(&frame);
            }
            avcodec_free_context(&decoder);
        }
        cr_assert_gt(failures, 0, "%s", c.about);
        clip_free(&c);
    }
}
