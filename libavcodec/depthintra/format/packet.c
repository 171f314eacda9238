/*
 * depthintra packet framing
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

#include "libavutil/log.h"
#include "libavcodec/bytestream.h"

#include "packet.h"

#define PREDICTED 0x80      ///< in the version byte

int ff_di_check_version(int version, void *log)
{
    if (version == DI_VERSION)
        return 0;
    av_log(log, AV_LOG_ERROR, "Format version %d is not supported: this decoder knows version %d. "
           "The data is damaged, or a newer FFmpeg is needed.\n", version, DI_VERSION);
    return version > DI_VERSION ? AVERROR_PATCHWELCOME : AVERROR_INVALIDDATA;
}

/* Sizes take seven bits a byte, lowest first; the top bit says that more follow. */

static int size_length(size_t size)
{
    return av_log2(size) / 7 + 1;
}

uint8_t *ff_di_put_size(uint8_t *buf, size_t size)
{
    for (; size >> 7; size >>= 7)
        bytestream_put_byte(&buf, size | 0x80);
    bytestream_put_byte(&buf, size);
    return buf;
}

static size_t get_size(GetByteContext *gb)
{
    uint64_t size = 0;

    for (int shift = 0; shift < 35; shift += 7) {
        const unsigned byte = bytestream2_get_byte(gb);

        size |= (uint64_t)(byte & 0x7F) << shift;
        if (!(byte & 0x80))
            return FFMIN(size, INT_MAX);
    }
    return INT_MAX;
}

size_t ff_di_packet_size(const DIPacket *p)
{
    size_t size = 2 + size_length(p->header.size) + p->header.size;

    for (int i = 0; i < p->nb_slices; i++)
        size += (i < p->nb_slices - 1 ? size_length(p->slices[i].size) : 0) +
                p->slices[i].size + DI_CRC_SIZE;
    return size;
}

uint32_t ff_di_packet_write(uint8_t *buf, const DIPacket *p, uint32_t chain)
{
    const uint8_t *start = buf;
    uint32_t seed;

    bytestream_put_byte(&buf, DI_VERSION | (p->key ? 0 : PREDICTED));
    bytestream_put_byte(&buf, p->mode * DI_MAX_SLICES + p->nb_slices - 1);
    buf = ff_di_put_size(buf, p->header.size);
    for (int i = 0; i < p->nb_slices - 1; i++)
        buf = ff_di_put_size(buf, p->slices[i].size);
    bytestream_put_buffer(&buf, p->header.data, p->header.size);

    seed  = ff_di_crc(p->key ? DI_CRC_START : chain, start, buf - start);
    chain = DI_CRC_START;
    for (int i = 0; i < p->nb_slices; i++) {
        bytestream_put_buffer(&buf, p->slices[i].data, p->slices[i].size);
        /* Stored inverted, so that zeros appended to a packet do not pass. */
        bytestream_put_le32(&buf, ~ff_di_crc(seed, p->slices[i].data, p->slices[i].size));
        chain = ff_di_crc(chain, buf - DI_CRC_SIZE, DI_CRC_SIZE);
    }
    return chain;
}

int ff_di_packet_split(DIPacket *p, const uint8_t *buf, size_t size, uint32_t *chain, void *log)
{
    GetByteContext gb;
    int ret;

    if (!size)
        return AVERROR_INVALIDDATA;
    if ((ret = ff_di_check_version(buf[0] & ~PREDICTED, log)) < 0)
        return ret;
    bytestream2_init(&gb, buf, size);
    p->key         = !(bytestream2_get_byte(&gb) & PREDICTED);
    p->mode        = bytestream2_peek_byte(&gb) / DI_MAX_SLICES;
    p->nb_slices   = bytestream2_get_byte(&gb) % DI_MAX_SLICES + 1;
    p->header.size = get_size(&gb);
    for (int i = 0; i < p->nb_slices - 1; i++)
        p->slices[i].size = get_size(&gb);
    if (p->header.size > bytestream2_get_bytes_left(&gb))
        return AVERROR_INVALIDDATA;
    p->header.data = gb.buffer;
    bytestream2_skip(&gb, p->header.size);

    p->seed = ff_di_crc(p->key ? DI_CRC_START : *chain, buf, bytestream2_tell(&gb));
    *chain  = DI_CRC_START;
    for (int i = 0; i < p->nb_slices; i++) {
        const size_t left = bytestream2_get_bytes_left(&gb);
        DIChunk *slice = p->slices + i;

        if (i == p->nb_slices - 1)
            slice->size = FFMAX(left, DI_CRC_SIZE) - DI_CRC_SIZE;
        slice->data = slice->size + DI_CRC_SIZE <= left ? gb.buffer : NULL;
        if (slice->data)
            *chain = ff_di_crc(*chain, slice->data + slice->size, DI_CRC_SIZE);
        bytestream2_skip(&gb, slice->size + DI_CRC_SIZE);
    }
    return 0;
}

int ff_di_slice_intact(const DIPacket *p, int slice)
{
    const DIChunk *s = p->slices + slice;
    return s->data && ~ff_di_crc(p->seed, s->data, s->size) == AV_RL32(s->data + s->size);
}

int ff_di_take_packet(DIChunk *packet, DIChunk *header)
{
    GetByteContext gb;

    bytestream2_init(&gb, header->data, header->size);
    packet->size = get_size(&gb);
    packet->data = gb.buffer;
    if (packet->size > bytestream2_get_bytes_left(&gb))
        return AVERROR_INVALIDDATA;
    *header = (DIChunk){ packet->data + packet->size, bytestream2_get_bytes_left(&gb) - packet->size };
    return !!packet->size;
}
