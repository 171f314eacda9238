/*
 * depthintra packed method: Huffman codes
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

#ifndef AVCODEC_DEPTHINTRA_LINE_PACKED_HUFFMAN_H
#define AVCODEC_DEPTHINTRA_LINE_PACKED_HUFFMAN_H

/**
 * @file
 * A slice of the packed method builds several small codes and is over in a
 * tenth of a millisecond, so the general builders of vlc.h and huffman.h would
 * take much of its time. These have one level and never allocate.
 */

#include <stdint.h>

#define DI_HUFF_BITS    11      ///< the longest code
#define DI_HUFF_SYMBOLS 256

/** Code lengths for the given counts; 0 for a symbol that does not occur. */
void ff_di_huff_lengths(uint8_t *lengths, const uint32_t *counts, int symbols);

/**
 * Canonical codes, first bit lowest: shorter ones first, then by symbol.
 * @return 0, or AVERROR_INVALIDDATA if there are more codes than fit
 */
int ff_di_huff_codes(uint16_t *codes, const uint8_t *lengths, int symbols);

/**
 * Fill a table from DI_HUFF_BITS bits to symbol << 8 | length.
 * Bits that start no code give 0.
 * @param plain if not NULL, for each symbol the bits that follow its code, and that count in that length
 */
int ff_di_huff_table(uint16_t *table, const uint8_t *lengths, const uint8_t *plain, int symbols);

#endif /* AVCODEC_DEPTHINTRA_LINE_PACKED_HUFFMAN_H */
