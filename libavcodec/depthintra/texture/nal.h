/*
 * depthintra: the depth's packet as a NAL unit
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

/**
 * @file
 * The depth packet as a NAL unit, which follows an HEVC access unit.
 *
 * The unit has type 58, layer 0 and temporal ID 0. Its payload is the depth
 * packet with emulation prevention (H.265, 7.4.2). A NAL unit cannot end in
 * 0x00, so the stop byte 0x80 is added to a packet that ends in 0x00 or 0x80,
 * and to no other.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_NAL_H
#define AVCODEC_DEPTHINTRA_TEXTURE_NAL_H

#include <stddef.h>
#include <stdint.h>

#define DI_NAL_DEPTH 58     ///< unspecified in HEVC, and of the kind that opens no access unit
#define DI_HVCC_SIZE 23     ///< of an hvcC without parameter sets

/** A NAL unit inside a packet. */
typedef struct DINal {
    const uint8_t *data;    ///< from the two-byte header on, still escaped
    int size;               ///< at least 2
    int type;
    int count;              ///< units of the packet so far, this one included
    int start;              ///< offset in the packet of its start code or length
    int end;                ///< offset at which to look for the next unit
} DINal;

/** Whether extradata is HEVC's, as hvcC or Annex B, rather than ours or none. */
int ff_di_extradata_is_hevc(const uint8_t *extradata, int size);

/** @return the bytes of a NAL unit's length if the extradata is hvcC, else 0 for Annex B */
int ff_di_nal_length_size(const uint8_t *extradata, int size);

/**
 * Whether a packet consists of NAL units, rather than of plain depth.
 *
 * @param length_size from ff_di_nal_length_size(), here and below
 */
static inline int ff_di_packet_is_hevc(const uint8_t *data, int size, int length_size)
{
    return size > 0 && (length_size || !data[0]);
}

/** The most that ff_di_nal_write() makes of size bytes. */
static inline size_t ff_di_nal_bound(size_t size)
{
    return 3 + 2 + size + size / 2 + 1;
}

/**
 * Write a depth packet as a NAL unit with a start code.
 *
 * @return the bytes written
 */
size_t ff_di_nal_write(uint8_t *dst, const uint8_t *depth, size_t size);

/**
 * Step to the next NAL unit of a packet.
 *
 * @param nal zeroed before the first call
 * @return 1, 0 at the end, or an error, which is logged
 */
int ff_di_nal_next(DINal *nal, const uint8_t *data, int size, int length_size, void *log);

/**
 * Find the depth's NAL unit.
 *
 * @return 1, 0 if there is none, or an error, which is logged
 */
int ff_di_nal_find(DINal *nal, const uint8_t *data, int size, int length_size, void *log);

/**
 * Get the depth packet out of an HEVC-framed packet.
 *
 * @param buf, buf_size as for av_fast_padded_malloc(); receives the depth packet
 * @return the depth packet's size, or an error, which is logged
 */
int ff_di_nal_read(uint8_t **buf, unsigned *buf_size,
                   const uint8_t *data, int size, int length_size, void *log);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_NAL_H */
