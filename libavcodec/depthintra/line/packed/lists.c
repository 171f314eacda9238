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

#include "config.h"

#include "libavutil/intmath.h"
#include "libavutil/intreadwrite.h"

#include "lists.h"
#include "packed.h"

/** A bit for each byte that is not 0. */
static inline unsigned nonzero_bytes(uint64_t v)
{
    const uint64_t low = UINT64_C(0x7F7F7F7F7F7F7F7F);
    return (((v | ((v & low) + low)) & ~low) * UINT64_C(0x0002040810204081)) >> 56;
}

static DIToken *groups_c(DIToken *masks, const uint8_t *quads, const uint8_t *above, int spans)
{
    DIToken *token = masks + spans;

    for (int first = 0; first < spans; first += 8) {
        uint64_t left = 0;

        for (int i = first; i < FFMIN(first + 8, spans); i++) {
            const uint64_t mask = nonzero_bytes(AV_RL64(quads + 8 * i));

            masks[i] = (DI_PACKED_MASK + !!AV_RN64(above + 8 * i)) << 8 | mask;
            left    |= mask << 8 * (i - first);
        }
        for (; left; left &= left - 1) {
            const int at = 8 * first + ff_ctzll(left);

            *token++ = di_packed_quad_code[above[at]] << 8 | quads[at];
        }
    }
    return token;
}

static DIToken *escapes_c(DIToken *token, const uint16_t *symbols, const uint16_t *above, const uint32_t *escapes, int spans)
{
    unsigned overflow = 0;

    for (int i = 0; i < spans; i += 2) {
        for (uint64_t left = escapes[i] | (uint64_t)escapes[i + 1] << 32; left; left &= left - 1) {
            const int      x     = 32 * i + ff_ctzll(left);
            const unsigned value = symbols[x] - 3;
            const unsigned extra = (av_log2(value) - 2) & -(value >= DI_PACKED_DIRECT);
            const unsigned index = (value >> extra) + (extra ? 4 * extra + 4 : 0);

            overflow |= value + 4;
            *token++  = av_zero_extend(value, extra) << 16 | di_packed_escape_code(above[x]) << 8 | index;
        }
    }
    return overflow >> 16 ? NULL : token;
}

void ff_di_packed_lists_init(DIPackedLists *lists)
{
    *lists = (DIPackedLists){ groups_c, escapes_c };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_packed_lists_init_x86(lists);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_packed_lists_init_aarch64(lists);
#endif
}
