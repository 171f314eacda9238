/*
 * Streams that a decoder must refuse, and say why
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/format/packet.h"
#include "libavcodec/depthintra/format/stream.h"
#include "libavutil/mem.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_limits, .init = start_log);

static const DIStream usual = { .tools = DI_TOOLS_LEVEL_1, .width = 64, .height = 48, .pix_fmt = AV_PIX_FMT_GRAY16LE };

/** A key frame with good checksums, whose header ends after the stream's description. */
static AVPacket *key_packet(DIStream stream)
{
    uint8_t header[DI_EXTRADATA_MAX];
    DIPacket parts = { .key = 1, .mode = stream.mode, .header.data = header, .nb_slices = 1, .slices[0].data = header };
    AVPacket *packet = av_packet_alloc();
    DIArith c;

    ff_di_arith_init_writer(&c, header, sizeof(header));
    ff_di_stream_code(&c, DI_WRITE, &stream, NULL);
    parts.header.size = ff_di_arith_finish(&c);
    cr_assert(packet && av_new_packet(packet, ff_di_packet_size(&parts)) >= 0);
    ff_di_packet_write(packet->data, &parts, 0);
    return packet;
}

static int refusal(AVPacket *packet, const char *options)
{
    AVCodecContext *decoder = clip_open_decoder(NULL, options);
    int error;

    start_log();
    cr_assert_null(clip_decode_packet(decoder, packet, &error));
    avcodec_free_context(&decoder);
    av_packet_free(&packet);
    return error;
}

Test(codec_limits, a_later_version)
{
    AVPacket *packet = key_packet(usual);
    char name[32];
    int error;

    packet->data[0]++;
    snprintf(name, sizeof(name), "version %d is not supported", DI_VERSION + 1);
    cr_assert_eq(error = refusal(packet, ""), AVERROR_PATCHWELCOME);
    expect_error(error, name);
}

Test(codec_limits, a_later_version_in_the_extradata)
{
    AVCodecContext *avctx = avcodec_alloc_context3(avcodec_find_decoder_by_name("depthintra"));
    uint8_t *data = av_mallocz(DI_EXTRADATA_MAX + AV_INPUT_BUFFER_PADDING_SIZE);
    int size;

    cr_assert(avctx && data);
    avctx->extradata      = data;
    avctx->extradata_size = size = ff_di_extradata_write(data, &usual);
    data[0] = 9;
    AV_WL32(data + size - DI_CRC_SIZE, ff_di_crc(DI_CRC_START, data, size - DI_CRC_SIZE));
    expect_error(avcodec_open2(avctx, NULL, NULL), "version 9 is not supported");
    avcodec_free_context(&avctx);
}

Test(codec_limits, padding_after_the_extradata_changes_nothing)
{
    for (int i = 0; i < 2000; i++) {
        uint8_t data[DI_EXTRADATA_MAX + 3] = { 0 };
        DIStream stream = usual, read = { 0 };
        int size;

        stream.tools       = i * 31;
        stream.views       = i % 3;
        stream.camera.unit = (AVRational){ i % 2, i % 2 * i + 1 };
        size = ff_di_extradata_write(data, &stream);
        cr_assert_eq(ff_di_extradata_read(&read, data, size + i % 4, NULL), 0);
        cr_assert(read.tools == stream.tools && read.views == stream.views && !read.camera.kind &&
                  !read.camera.has_intrinsics && !av_cmp_q(read.camera.unit, stream.camera.unit), "%d", i);
        cr_assert_eq(ff_di_extradata_read(&read, data, size - 1, NULL), AVERROR_INVALIDDATA);
    }
}

Test(codec_limits, an_unknown_tool)
{
    DIStream stream = usual;
    int error;

    stream.tools |= 1 << 29;
    cr_assert_eq(error = refusal(key_packet(stream), ""), AVERROR_PATCHWELCOME);
    expect_error(error, "coding tool 29");
}

Test(codec_limits, an_unknown_pixel_format)
{
    AVPacket *packet = key_packet(usual);
    uint32_t chain = 0;
    DIPacket parts;
    DIArith c;

    cr_assert_eq(ff_di_packet_split(&parts, packet->data, packet->size, &chain, NULL), 0);
    ff_di_arith_init_writer(&c, (uint8_t *)parts.header.data, parts.header.size);
    di_arith_golomb(&c, DI_WRITE, 0, 0);
    di_arith_golomb(&c, DI_WRITE, 1, 58);
    cr_assert_gt(ff_di_arith_finish(&c), 0);
    expect_error(refusal(packet, "check_crc=0"), "pixel format 58");
}

Test(codec_limits, values_that_the_pixel_format_cannot_have)
{
    DIStream stream = usual;

    stream.has_hole_value = 1;
    stream.hole_value     = 65536;
    expect_error(refusal(key_packet(stream), ""), "hole value");
    stream.pix_fmt    = AV_PIX_FMT_GRAYF32LE;
    stream.hole_value = 0x7F800000;
    expect_error(refusal(key_packet(stream), ""), "hole value");
    stream.mode      = DI_MODE_BOUNDED;
    stream.bound.error = INFINITY;
    expect_error(refusal(key_packet(stream), ""), "error bound");
}

Test(codec_limits, a_size_beyond_the_formats)
{
    DIStream stream = usual;

    stream.height = DI_MAX_SIZE + 1;
    expect_error(refusal(key_packet(stream), ""), "64x16385; the limit is 16384x16384");
}

Test(codec_limits, max_pixels_is_applied_before_memory_is_taken)
{
    DIStream stream = usual;

    stream.width = stream.height = 8000;
    stream.views = DI_MAX_VIEWS;
    av_max_alloc(8 << 20);
    expect_error(refusal(key_packet(stream), "max_pixels=1000000"), "exceeds specified max pixel count");
    cr_assert_neq(refusal(key_packet(stream), "max_pixels=1000000"), AVERROR(ENOMEM));
}

Test(codec_limits, max_pixels_admits_what_fits)
{
    Clip c = { AV_PIX_FMT_GRAY16, 64, 48, 1 };

    clip_encode(&c, "qp=30");
    clip_decode(&c, "max_pixels=3072");
    expect_error(refusal(av_packet_clone(c.packets[0]), "max_pixels=3071"), "exceeds specified max pixel count");
    clip_free(&c);
}
