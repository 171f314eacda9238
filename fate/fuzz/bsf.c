/*
 * depthintra fuzz targets: the bitstream filter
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

#include "libavcodec/bsf.h"
#include "libavcodec/depthintra/texture/nal.h"
#include "libavutil/avassert.h"
#include "libavutil/opt.h"

#include "fuzz.h"

/** The flags of an input. */
enum { KEEP_DEPTH = 1, ANNEXB = 2 };

/* Lengths that the filter wrote must lead exactly to the packet's end. */
static void check_lengths(const AVPacket *packet, int flags)
{
    int64_t at = 0;

    while (at + 6 <= packet->size) {
        av_assert0(flags & KEEP_DEPTH || (packet->data[at + 4] >> 1 & 63) != DI_NAL_DEPTH);
        at += 4 + (int64_t)AV_RB32(packet->data + at);
    }
    av_assert0(at == packet->size);
}

void fuzz_bsf(GetByteContext *input)
{
    const int flags = bytestream2_get_byte(input);
    AVPacket *packet = av_packet_alloc();
    AVBSFContext *bsf;

    av_assert0(packet && av_bsf_alloc(av_bsf_get_by_name("depthintra_texture"), &bsf) >= 0);
    bsf->par_in->codec_id = AV_CODEC_ID_DEPTHINTRA;
    bsf->par_in->width    = flags >> 2 << (flags >> 4);
    bsf->par_in->height   = flags >> 2;
    av_opt_set_int(bsf->priv_data, "keep_depth", !!(flags & KEEP_DEPTH), 0);
    av_opt_set_int(bsf->priv_data, "annexb",     !!(flags & ANNEXB),     0);
    fuzz_extradata(&bsf->par_in->extradata, &bsf->par_in->extradata_size, input);

    if (av_bsf_init(bsf) >= 0)
        while (fuzz_chunk(packet, input))
            if (av_bsf_send_packet(bsf, packet) >= 0 && av_bsf_receive_packet(bsf, packet) >= 0 && !(flags & ANNEXB))
                check_lengths(packet, flags);
    av_bsf_free(&bsf);
    av_packet_free(&packet);
}
