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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_PACKET_H
#define AVCODEC_DEPTHINTRA_FORMAT_PACKET_H

/**
 * @file
 * A packet is a version byte, the sizes of its parts, a header, and slices
 * that each end in a CRC. Every CRC also covers all that precedes the first
 * slice, and in a predicted frame it continues from the packet before. One
 * check thus finds damage to the header and a missing reference too.
 */

#include <stddef.h>
#include <stdint.h>

#include "crc.h"

#define DI_VERSION    1
#define DI_MAX_SLICES 64
#define DI_CRC_SIZE   4
#define DI_CRC_START  UINT32_MAX

typedef struct DIChunk {
    const uint8_t *data;
    size_t         size;
} DIChunk;

typedef struct DIPacket {
    int      key;
    int      mode;                      ///< enum DIMode, of the stream
    DIChunk  header;
    int      nb_slices;
    DIChunk  slices[DI_MAX_SLICES];     ///< without their CRCs
    uint32_t seed;                      ///< the CRC of all before the first slice
} DIPacket;

/** Refuse a version that is not ours, by name. */
int ff_di_check_version(int version, void *log);

size_t ff_di_packet_size(const DIPacket *p);

/**
 * Write ff_di_packet_size() bytes.
 * @param chain what the call for the packet before returned; key frames ignore it
 */
uint32_t ff_di_packet_write(uint8_t *buf, const DIPacket *p, uint32_t chain);

/**
 * Find the parts. Slices that the packet is too short for are left without data.
 * @param chain see ff_di_packet_write(); receives the next packet's
 */
int ff_di_packet_split(DIPacket *p, const uint8_t *buf, size_t size, uint32_t *chain, void *log);

int ff_di_slice_intact(const DIPacket *p, int slice);

/*
 * Where frames are coded ahead, the header of a predicted packet starts with their packets, each
 * after its size, and then a size of 0. An empty header shows the one that was coded last.
 */
#define DI_SIZE_BYTES 5         ///< the most that a size takes

/** Write a size. @return its end */
uint8_t *ff_di_put_size(uint8_t *buf, size_t size);

/** Take a size and so many bytes from the start of a header. @return 1, 0 after the last, or an error */
int ff_di_take_packet(DIChunk *packet, DIChunk *header);

#endif /* AVCODEC_DEPTHINTRA_FORMAT_PACKET_H */
