/*
 * depthintra packed method: from symbols to the tokens that are written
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

#ifndef AVCODEC_DEPTHINTRA_LINE_PACKED_LISTS_H
#define AVCODEC_DEPTHINTRA_LINE_PACKED_LISTS_H

#include <stdint.h>

/** The Huffman code << 8 | its symbol; and from bit 16, the plain bits that follow an escape. */
typedef uint32_t DIToken;

#define DI_TOKEN_SLACK 16   ///< tokens beyond a list that are spoiled

/** Each appends the tokens of a row, as DILineDSP.classify left it, and returns their end. Nothing needs alignment. */
typedef struct DIPackedLists {
    /**
     * The masks, then the groups that are not 0.
     * @param quads, above 8 bytes for each span, and 0 up to a multiple of 64
     */
    DIToken *(*groups)(DIToken *tokens, const uint8_t *quads, const uint8_t *above, int spans);

    /**
     * @param escapes an entry for each span, and 0 up to an even count
     * @return NULL if a symbol is 65535
     */
    DIToken *(*escapes)(DIToken *tokens, const uint16_t *symbols, const uint16_t *above, const uint32_t *escapes, int spans);
} DIPackedLists;

void ff_di_packed_lists_init(DIPackedLists *lists);
void ff_di_packed_lists_init_x86(DIPackedLists *lists);
void ff_di_packed_lists_init_aarch64(DIPackedLists *lists);

#endif /* AVCODEC_DEPTHINTRA_LINE_PACKED_LISTS_H */
