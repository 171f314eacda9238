/*
 * depthintra packed method: its codes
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

#ifndef AVCODEC_DEPTHINTRA_LINE_PACKED_PACKED_H
#define AVCODEC_DEPTHINTRA_LINE_PACKED_PACKED_H

/**
 * @file
 * Each sample becomes a symbol (see DILineDSP.predict). A row is then three
 * lists of Huffman codes: for every 32 samples, which groups of four are not
 * all 0; those groups, with symbols capped at 3; and what the capped symbols
 * were. Contexts come from the symbols above and never from samples, so the
 * entropy coder and the predictor each run in a tight loop of their own.
 */

#include "libavutil/common.h"

#include "libavcodec/depthintra/line/common/dsp.h"
#include "libavcodec/depthintra/line/common/params.h"
#include "huffman.h"

enum {
    DI_PACKED_MASK   = 0,                       ///< 2 codes
    DI_PACKED_QUAD   = DI_PACKED_MASK + 2,      ///< 3 codes
    DI_PACKED_ESCAPE = DI_PACKED_QUAD + 3,      ///< 5 codes
    DI_PACKED_CODES  = DI_PACKED_ESCAPE + 5,
};

/** Escapes below this have a code each; then there are four to each doubling. */
#define DI_PACKED_DIRECT  16
#define DI_PACKED_ESCAPES 64

static inline int di_packed_symbols(int code)
{
    return code < DI_PACKED_ESCAPE ? DI_HUFF_SYMBOLS : DI_PACKED_ESCAPES;
}

/** How many follow an escape. */
static inline unsigned di_packed_plain_bits(unsigned index)
{
    return (index / 4 - 2) & -(index >= DI_PACKED_DIRECT);
}

/* Which code a group takes, by the group above. Each of its four symbols weighs 0, 1, 1 or 2. */
#define QUAD0(w)   (DI_PACKED_QUAD + ((w) >= 2) + ((w) >= 5))
#define QUAD1(w)   QUAD0(w),  QUAD0((w) + 1),  QUAD0((w) + 1),  QUAD0((w) + 2)
#define QUAD2(w)   QUAD1(w), QUAD1((w) + 1), QUAD1((w) + 1), QUAD1((w) + 2)
#define QUAD3(w)   QUAD2(w), QUAD2((w) + 1), QUAD2((w) + 1), QUAD2((w) + 2)
static const uint8_t di_packed_quad_code[256] = { QUAD3(0), QUAD3(1), QUAD3(1), QUAD3(2) };

/** Which code an escape takes, by the symbol above. */
static inline int di_packed_escape_code(unsigned above)
{
    static const uint8_t classes[41] = { 0, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3,
                                         3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4 };

    return DI_PACKED_ESCAPE + classes[FFMIN(above, 40)];
}

/** Which symbol's code length predicts this one's: its mirror image in sign, if earlier. */
static inline int di_packed_length_source(int code, int symbol)
{
    const int mirror = (symbol & 0x55) << 1 | (symbol >> 1 & 0x55);

    return code >= DI_PACKED_QUAD && code < DI_PACKED_ESCAPE ? FFMIN(mirror, symbol - 1) : symbol - 1;
}

int ff_di_packed_encode(const DILineDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels, uint8_t *buf,
                        size_t size);
int ff_di_packed_decode(const DILineDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels,
                        const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_LINE_PACKED_PACKED_H */
