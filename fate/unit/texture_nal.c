/*
 * The depth's NAL unit, and the bitstream filter that keeps or drops it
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

#include "libavutil/crc.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavcodec/bsf.h"
#include "libavcodec/depthintra/texture/nal.h"

#include "texture_log.h"

#define BYTES(s) (const uint8_t *)(s), (int)sizeof(s) - 1

#define VPS   "\x40\x01\x0C"
#define SLICE "\x26\x01\xAF\0\0\3\1"
#define DEPTH "\x74\x01\x01\0\0\3\2\0\x80"

static uint8_t *buf;
static unsigned buf_size;
static AVBSFContext *bsf;
static AVPacket *pkt;

static void finish(void)
{
    av_freep(&buf);
    av_bsf_free(&bsf);
    av_packet_free(&pkt);
}

TestSuite(texture_nal, .init = start_log, .fini = finish);

static void expect_depth(const uint8_t *want, int want_size,
                         const uint8_t *data, int size, int length_size)
{
    static const uint8_t padding[AV_INPUT_BUFFER_PADDING_SIZE];

    cr_assert_eq(ff_di_nal_read(&buf, &buf_size, data, size, length_size, NULL), want_size);
    cr_assert_arr_eq(buf, want, want_size);
    cr_assert_arr_eq(buf + want_size, padding, sizeof(padding));
}

Test(texture_nal, every_short_packet_of_awkward_bytes_comes_back)
{
    static const uint8_t awkward[] = { 0, 1, 3, 4, 0x80 };

    for (int size = 0, count = 1; size <= 6; size++, count *= 5) {
        for (int n = 0; n < count; n++) {
            uint8_t depth[6], nal[32] = { 0 };
            int written;

            for (int i = 0, rest = n; i < size; i++, rest /= 5)
                depth[i] = awkward[rest % 5];
            written = ff_di_nal_write(nal, depth, size);
            cr_assert_leq(written, ff_di_nal_bound(size));
            cr_assert_neq(nal[written - 1], 0);
            for (int i = 3; i + 3 <= written; i++)
                cr_assert_gt(AV_RB24(nal + i), 2);
            expect_depth(depth, size, nal, written, 0);
            expect_depth(depth, size, nal, written + 2, 0);
        }
    }
}

Test(texture_nal, no_byte_is_spent_needlessly)
{
    uint8_t nal[32];

    cr_assert_eq(ff_di_nal_write(nal, BYTES("\1\0\0\4\x81")), 10);
    cr_assert_arr_eq(nal, "\0\0\1\x74\1" "\1\0\0\4\x81", 10);
    cr_assert_eq(ff_di_nal_write(nal, BYTES("\1\0\0\2\0")), 12);
    cr_assert_arr_eq(nal, "\0\0\1" DEPTH, 12);
}

Test(texture_nal, depth_is_found_in_either_framing)
{
    expect_depth(BYTES("\1\0\0\2\0"), BYTES("\0\0\0\1" VPS "\0\0\1" SLICE "\0\0\1" DEPTH), 0);
    expect_depth(BYTES("\1\0\0\2\0"), BYTES("\0\0\0\1" DEPTH "\0\0\0\1" SLICE), 0);
    expect_depth(BYTES("\1\0\0\2\0"), BYTES("\0\0\0\7" SLICE "\0\0\0\x09" DEPTH), 4);
    expect_depth(BYTES("\1\0\0\2\0"), BYTES("\7" SLICE "\x09" DEPTH), 1);

    cr_assert(ff_di_packet_is_hevc(BYTES("\0\0\0\1" VPS), 0));
    cr_assert(ff_di_packet_is_hevc(BYTES("\7" SLICE), 1));
    cr_assert_not(ff_di_packet_is_hevc(BYTES("\x81\0\0\1"), 0));
    cr_assert_not(ff_di_packet_is_hevc(NULL, 0, 0));
}

Test(texture_nal, bad_framing_is_named)
{
    expect_error(ff_di_nal_read(&buf, &buf_size, BYTES("\0\0\1" SLICE), 0, NULL), "without depth");
    expect_error(ff_di_nal_read(&buf, &buf_size, BYTES("\0\0\1"), 0, NULL), "without depth");
    expect_error(ff_di_nal_read(&buf, &buf_size, BYTES("\0\0\1\x74"), 0, NULL), "shorter");
    expect_error(ff_di_nal_read(&buf, &buf_size, BYTES("\0\0"), 4, NULL), "shorter");
    expect_error(ff_di_nal_read(&buf, &buf_size, BYTES("\0\0\0\x0A" DEPTH), 4, NULL), "longer");
    expect_error(ff_di_nal_read(&buf, &buf_size, BYTES("\xFF\xFF\xFF\xFF" DEPTH), 4, NULL), "longer");
}

Test(texture_nal, our_extradata_is_told_from_hevcs)
{
    uint8_t data[32];

    memset(data, 0xFD, sizeof(data));
    data[0] = 1;
    cr_assert(ff_di_extradata_is_hevc(data, 32));
    cr_assert_eq(ff_di_nal_length_size(data, 32), 2);

    AV_WL32(data + 28, av_crc(av_crc_get_table(AV_CRC_32_IEEE_LE), UINT32_MAX, data, 28));
    cr_assert_not(ff_di_extradata_is_hevc(data, 32));
    cr_assert_eq(ff_di_nal_length_size(data, 32), 0);
    data[15] = 0;
    cr_assert_not(ff_di_extradata_is_hevc(data, 32));

    cr_assert(ff_di_extradata_is_hevc(BYTES("\0\0\0\1" VPS)));
    cr_assert_eq(ff_di_nal_length_size(BYTES("\0\0\0\1" VPS)), 0);
    cr_assert_not(ff_di_extradata_is_hevc(NULL, 0));
}

static int filter(const char *options, const uint8_t *data, int size)
{
    finish();
    cr_assert_eq(av_bsf_alloc(av_bsf_get_by_name("depthintra_texture"), &bsf), 0);
    cr_assert_geq(av_set_options_string(bsf->priv_data, options, "=", ":"), 0);
    bsf->par_in->codec_id  = AV_CODEC_ID_DEPTHINTRA;
    bsf->par_in->codec_tag = MKTAG('D', 'P', 'T', 'I');
    bsf->par_in->width     = 641;
    bsf->par_in->height    = 3;
    cr_assert_eq(av_bsf_init(bsf), 0);

    cr_assert((pkt = av_packet_alloc()) && !av_new_packet(pkt, size));
    memcpy(pkt->data, data, size);
    pkt->pts = 7;
    cr_assert_eq(av_bsf_send_packet(bsf, pkt), 0);
    return av_bsf_receive_packet(bsf, pkt);
}

static void expect_filtered(const char *options, const uint8_t *want, int size)
{
    cr_assert_eq(filter(options, BYTES("\0\0\0\1" VPS "\0\0\1" SLICE "\0\0\1" DEPTH)), 0);
    cr_assert_eq(pkt->size, size);
    cr_assert_arr_eq(pkt->data, want, size);
    cr_assert_eq(pkt->pts, 7);
}

Test(texture_nal, filter_makes_plain_hevc)
{
    expect_filtered("", BYTES("\0\0\0\3" VPS "\0\0\0\7" SLICE));
    cr_assert_eq(bsf->par_out->codec_id, AV_CODEC_ID_HEVC);
    cr_assert_eq(bsf->par_out->codec_tag, 0);
    cr_assert(bsf->par_out->width == 642 && bsf->par_out->height == 32);
    cr_assert_eq(ff_di_nal_length_size(bsf->par_out->extradata, bsf->par_out->extradata_size), 4);

    expect_filtered("keep_depth=1", BYTES("\0\0\0\3" VPS "\0\0\0\7" SLICE "\0\0\0\x09" DEPTH));
    expect_filtered("annexb=1", BYTES("\0\0\0\1" VPS "\0\0\0\1" SLICE));
    cr_assert_eq(bsf->par_out->extradata_size, 0);
}

Test(texture_nal, filter_refuses_plain_depth)
{
    expect_error(filter("", BYTES("\1\0\0\1" SLICE)), "-texture embed");
}
