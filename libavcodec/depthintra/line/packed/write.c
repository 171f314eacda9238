/*
 * depthintra packed method: writer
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

#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavcodec/mathops.h"

#include "packed.h"

/** code << 8 | symbol in the low 12 bits, then 4 bits of extra length, then the extra bits */
typedef uint32_t Token;

typedef struct Tables {
    uint32_t counts[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
    uint16_t codes[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
    uint8_t  lengths[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
} Tables;

/** What the row below needs to know of a row. */
typedef struct Row {
    uint16_t *symbols;
    uint8_t  *quads;
    uint8_t  *masks;
} Row;

/** Unlike put_bits(), flushes without a branch. Eight bytes beyond the data are written. */
typedef struct Writer {
    uint8_t *ptr;
    uint64_t bits;
    unsigned count;
} Writer;

static av_always_inline void put(Writer *w, unsigned count, uint64_t bits)
{
    w->bits  |= bits << w->count;
    w->count += count;
    AV_WL64(w->ptr, w->bits);
    w->ptr   += w->count >> 3;
    w->bits >>= w->count & ~7;
    w->count &= 7;
}

/** A bit for each byte that is not 0. */
static inline unsigned nonzero_bytes(uint64_t v)
{
    const uint64_t low = UINT64_C(0x7F7F7F7F7F7F7F7F);
    return (((v | ((v & low) + low)) & ~low) * UINT64_C(0x0002040810204081)) >> 56;
}

static Token *list_groups(Token *token, const Row *row, const Row *above, int spans)
{
    for (int i = 0; i < spans; i++) {
        row->masks[i] = nonzero_bytes(AV_RL64(row->quads + 8 * i));
        *token++ = (DI_PACKED_MASK + !!above->masks[i]) << 8 | row->masks[i];
    }
    for (int i = 0; i < spans; i += 8) {
        for (uint64_t left = AV_RL64(row->masks + i); left; left &= left - 1) {
            const int at = 8 * i + ff_ctzll(left);
            *token++ = di_packed_quad_code[above->quads[at]] << 8 | row->quads[at];
        }
    }
    return token;
}

/** @return NULL if a residual has no symbol */
static Token *list_escapes(Token *token, const Row *row, const Row *above,
                           const uint32_t *escapes, int spans)
{
    unsigned overflow = 0;

    for (int i = 0; i < spans; i += 2) {
        for (uint64_t left = escapes[i] | (uint64_t)escapes[i + 1] << 32; left; left &= left - 1) {
            const int      x     = 32 * i + ff_ctzll(left);
            const unsigned value = row->symbols[x] - 3;
            const unsigned extra = (av_log2(value) - 2) & -(value >= DI_PACKED_DIRECT);
            const unsigned index = (value >> extra) + (extra ? 4 * extra + 4 : 0);

            overflow |= value + 4;
            *token++  = av_zero_extend(value, extra) << 16 | extra << 12 |
                        di_packed_escape_code(above->symbols[x]) << 8 | index;
        }
    }
    return overflow >> 16 ? NULL : token;
}

/** @param rows zeroed, 8 rows of stride samples @param enough tokens after which to stop */
static Token *list_tokens(Token *token, const DILineDSP *dsp, const DIPlane *plane,
                          uint16_t *rows, ptrdiff_t stride, size_t enough)
{
    const int width = FFALIGN(plane->width, 32), spans = width / 32;
    uint16_t *levels  = rows + DI_BAND_PAD, *filled = levels + 2 * stride;
    uint8_t  *bytes   = (uint8_t  *)(rows + 6 * stride);
    uint32_t *escapes = (uint32_t *)(rows + 7 * stride);
    Row row   = { rows + 4 * stride, bytes,          bytes + stride / 2 };
    Row above = { rows + 5 * stride, bytes + stride, bytes + stride * 3 / 2 };
    const Token *const first = token;

    for (int y = 0; y < plane->height && token && token - first <= enough; y++) {
        memcpy(levels, di_plane_row(plane, y), 2 * plane->width);
        dsp->fill_holes(filled, levels, width);
        dsp->predict(row.symbols, levels, filled, y & 1 ? stride : -stride, width);
        memset(row.symbols + plane->width, 0, 2 * (width - plane->width));
        dsp->classify(row.quads, escapes, row.symbols, width);

        token = list_groups(token, &row, &above, spans);
        token = list_escapes(token, &row, &above, escapes, spans);

        FFSWAP(Row, row, above);
        levels += y & 1 ? -stride : stride;
        filled += y & 1 ? -stride : stride;
    }
    return token;
}

static void put_lengths(Writer *w, const uint8_t *lengths, int code)
{
    int symbols = di_packed_symbols(code);

    while (symbols && !lengths[symbols - 1])
        symbols--;
    put(w, 9, symbols);
    for (int i = 0; i < symbols; i++) {
        const int modulus = DI_HUFF_BITS + 1;
        const int source  = i ? lengths[di_packed_length_source(code, i)] : 0;
        const int up      = (lengths[i] - source + modulus) % modulus;
        const int rank    = 2 * up <= modulus ? FFMAX(2 * up - 1, 0) : 2 * (modulus - up);
        const int log     = av_log2(rank + 1);

        put(w, 2 * log + 1, (2 * (rank + 1 - (1 << log)) + 1) << log);
    }
}

int ff_di_packed_encode(const DILineDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels, uint8_t *buf,
                        size_t size)
{
    const ptrdiff_t stride = FFALIGN(levels->width, 64) + 2 * DI_BAND_PAD;
    const size_t    fixed  = sizeof(Tables) + 8 * stride * sizeof(uint16_t);
    const size_t    most   = (size_t)levels->height * (stride + stride / 4 + stride / 32);
    uint8_t head[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
    Writer w = { head };
    Token *tokens, *end;
    uint64_t bits = 0;
    Tables *t;

    av_fast_malloc(&scratch->data, &scratch->size, fixed + most * sizeof(Token));
    if (!(t = (void *)scratch->data))
        return AVERROR(ENOMEM);
    memset(t, 0, fixed);
    tokens = (Token *)((uint8_t *)t + fixed);
    end    = list_tokens(tokens, dsp, levels, (uint16_t *)(t + 1), stride, 8 * size);
    if (!end)
        return AVERROR(ERANGE);
    if (end - tokens > 8 * size)
        return AVERROR_BUFFER_TOO_SMALL;

    for (const Token *token = tokens; token < end; token++) {
        t->counts[*token & 0xFFF]++;
        bits += *token >> 12 & 15;
    }
    for (int code = 0; code < DI_PACKED_CODES; code++) {
        const int first = code * DI_HUFF_SYMBOLS, symbols = di_packed_symbols(code);

        ff_di_huff_lengths(t->lengths + first, t->counts + first, symbols);
        ff_di_huff_codes(t->codes + first, t->lengths + first, symbols);
        put_lengths(&w, t->lengths + first, code);
        for (int i = first; i < first + symbols; i++)
            bits += (uint64_t)t->counts[i] * t->lengths[i];
    }
    if (w.ptr - head + (w.count + bits) / 8 + 8 > size)
        return AVERROR_BUFFER_TOO_SMALL;

    memcpy(buf, head, w.ptr - head + 1);
    w.ptr = buf + (w.ptr - head);
    for (const Token *token = tokens; token < end; token++) {
        const int index = *token & 0xFFF, length = t->lengths[index];
        put(&w, length + (*token >> 12 & 15), t->codes[index] | *token >> 16 << length);
    }
    return w.ptr - buf + !!w.count;
}
