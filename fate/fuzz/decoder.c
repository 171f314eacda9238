/*
 * depthintra fuzz targets: the decoder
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

#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/format/packet.h"
#include "libavcodec/depthintra/texture/nal.h"
#include "libavutil/adler32.h"
#include "libavutil/avassert.h"
#include "libavutil/cpu.h"
#include "libavutil/imgutils.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "fuzz.h"

#define MAX_PIXELS (192 * 96)
#define MAX_TOTAL  (4 * MAX_PIXELS)     ///< samples of all frames of one input

/** The flags of an input. */
enum {
    STATISTICS  = 1 << 0,
    DRAW        = 1 << 1,
    TEXTURE     = 1 << 2,
    EXPLODE     = 1 << 3,
    FLUSH       = 1 << 4,   ///< before the third packet
    KEEP_CHECKS = 1 << 5,   ///< rather than mend them, so that changes get past
    PLAIN_C     = 1 << 6,   ///< the sanitizers do not see into assembly
    UNCHECKED   = 1 << 8,
};

static void mend_checks(AVPacket *packet, uint32_t *chain)
{
    uint32_t next = *chain;
    DIPacket parts;

    if (ff_di_packet_split(&parts, packet->data, packet->size, &next, NULL) < 0)
        return;
    for (const DIChunk *s = parts.slices; s < parts.slices + parts.nb_slices; s++)
        if (s->data)
            AV_WL32((uint8_t *)s->data + s->size, ~ff_di_crc(parts.seed, s->data, s->size));
    ff_di_packet_split(&parts, packet->data, packet->size, chain, NULL);
}

static AVAdler add_frame(AVAdler sum, const AVFrame *frame)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);

    for (int i = 0; i < d->nb_components; i++)
        for (int y = 0; y < AV_CEIL_RSHIFT(frame->height, i ? d->log2_chroma_h : 0); y++)
            sum = av_adler32_update(sum, frame->data[i] + y * frame->linesize[i],
                                    av_image_get_linesize(frame->format, frame->width, i));
    return sum;
}

/** @return a checksum of all frames */
static AVAdler decode(GetByteContext input, int flags)
{
    AVCodecContext *avctx = avcodec_alloc_context3(avcodec_find_decoder_by_name("depthintra"));
    AVPacket *packet = av_packet_alloc();
    AVFrame  *frame  = av_frame_alloc();
    uint32_t chain = 0;
    AVAdler sum = 1;

    av_assert0(avctx && packet && frame);
    av_force_cpu_flags(flags & PLAIN_C ? 0 : -1);
    avctx->max_pixels      = MAX_PIXELS;
    avctx->err_recognition = flags & EXPLODE ? AV_EF_EXPLODE : 0;
    av_opt_set_int(avctx->priv_data, "syntax_stats", !!(flags & STATISTICS), 0);
    av_opt_set_int(avctx->priv_data, "draw",         !!(flags & DRAW),       0);
    av_opt_set_int(avctx->priv_data, "layer",        !!(flags & TEXTURE),    0);
    av_opt_set_int(avctx->priv_data, "check_crc",    !(flags & UNCHECKED),   0);
    fuzz_extradata(&avctx->extradata, &avctx->extradata_size, &input);

    if (avcodec_open2(avctx, NULL, NULL) >= 0) {
        for (int i = 0, total = 0; total < MAX_TOTAL && fuzz_chunk(packet, &input); i++) {
            if (flags & FLUSH && i == 2)
                avcodec_flush_buffers(avctx);
            if (!(flags & (KEEP_CHECKS | UNCHECKED)))
                mend_checks(packet, &chain);
            if (avcodec_send_packet(avctx, packet) >= 0 && avcodec_receive_frame(avctx, frame) >= 0)
                sum = add_frame(sum, frame);
            total += FFMAX(avctx->width * avctx->height, MAX_TOTAL / 32);
        }
    }
    avcodec_free_context(&avctx);
    av_packet_free(&packet);
    av_frame_free(&frame);
    return sum;
}

void fuzz_decoder(GetByteContext *input)
{
    const int flags = bytestream2_get_byte(input);

    decode(*input, flags);
}

/* Whatever the bytes, the assembly and the C must make the same of them. */
void fuzz_unchecked(GetByteContext *input)
{
    const int flags = (bytestream2_get_byte(input) & ~(PLAIN_C | TEXTURE)) | UNCHECKED;
    GetByteContext chunks = *input;
    AVPacket *chunk = av_packet_alloc();
    int has_colour = 0;

    av_assert0(chunk);
    /* That does not hold of the hevc decoder. Packets with NAL units are the next target's. */
    for (int i = 0; fuzz_chunk(chunk, &chunks); i++)
        has_colour |= i ? chunk->size && !chunk->data[0] : ff_di_extradata_is_hevc(chunk->data, chunk->size);
    av_packet_free(&chunk);
    av_assert0(has_colour || decode(*input, flags) == decode(*input, flags | PLAIN_C));
}

void fuzz_colour(GetByteContext *input)
{
    const int flags = bytestream2_get_byte(input);

    decode(*input, flags & KEEP_CHECKS ? flags : flags | UNCHECKED);
}
