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

#include "lists.h"
#include "packed.h"

/** How a token is written. */
typedef struct Entry {
    uint16_t code;
    uint8_t  length, total;     ///< of the code, and with the plain bits
} Entry;

typedef struct Tables {
    uint32_t counts[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
    Entry    entries[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
} Tables;

/** What the row below needs to know of a row. */
typedef struct Row {
    uint16_t *symbols;
    uint8_t  *quads;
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

/** @param rows zeroed, 8 rows of stride samples @param enough tokens after which to stop */
static DIToken *list_tokens(DIToken *token, const DILineDSP *dsp, const DIPlane *plane,
                            uint16_t *rows, ptrdiff_t stride, size_t enough)
{
    const int width = FFALIGN(plane->width, 32), spans = width / 32;
    uint16_t *levels  = rows + DI_BAND_PAD, *filled = levels + 2 * stride;
    uint8_t  *bytes   = (uint8_t  *)(rows + 6 * stride);
    uint32_t *escapes = (uint32_t *)(rows + 7 * stride);
    Row row = { rows + 4 * stride, bytes }, above = { rows + 5 * stride, bytes + stride };
    const DIToken *const first = token;
    DIPackedLists lists;

    ff_di_packed_lists_init(&lists);
    for (int y = 0; y < plane->height && token && token - first <= enough; y++) {
        memcpy(levels, di_plane_row(plane, y), 2 * plane->width);
        dsp->fill_holes(filled, levels, width);
        dsp->predict(row.symbols, levels, filled, y & 1 ? stride : -stride, width);
        if (width > plane->width)
            memset(row.symbols + plane->width, 0, 2 * (width - plane->width));
        dsp->classify(row.quads, escapes, row.symbols, width);

        token = lists.groups(token, row.quads, above.quads, spans);
        token = lists.escapes(token, row.symbols, above.symbols, escapes, spans);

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
        /* By the rise in length, modulo DI_HUFF_BITS + 1. */
        static const uint8_t ranks[2 * (DI_HUFF_BITS + 1)] = { 0, 1, 3, 5, 7, 9, 11, 10, 8, 6, 4, 2, 0, 1, 3, 5, 7, 9, 11, 10, 8, 6, 4, 2 };
        const int source = i ? lengths[di_packed_length_source(code, i)] : 0;
        const int rank   = ranks[lengths[i] - source + DI_HUFF_BITS + 1], log = av_log2(rank + 1);

        put(w, 2 * log + 1, (2 * (rank + 1 - (1 << log)) + 1) << log);
    }
}

static void count_tokens(uint32_t *counts, const DIToken *token, const DIToken *end)
{
    for (; end - token >= 4; token += 4) {
        counts[(uint16_t)token[0]]++;
        counts[(uint16_t)token[1]]++;
        counts[(uint16_t)token[2]]++;
        counts[(uint16_t)token[3]]++;
    }
    while (token < end)
        counts[(uint16_t)*token++]++;
}

/** Choose a code, and write its lengths. @return the bits that its tokens will take */
static uint64_t make_code(Writer *w, Tables *t, int code)
{
    const int symbols = di_packed_symbols(code);
    const uint32_t *counts = t->counts + code * DI_HUFF_SYMBOLS;
    uint16_t codes[DI_HUFF_SYMBOLS];
    uint8_t lengths[DI_HUFF_SYMBOLS];
    uint64_t bits = 0;

    ff_di_huff_lengths(lengths, counts, symbols);
    ff_di_huff_codes(codes, lengths, symbols);
    put_lengths(w, lengths, code);
    for (int i = 0; i < symbols; i++) {
        const int total = lengths[i] + (code >= DI_PACKED_ESCAPE ? di_packed_plain_bits(i) : 0);

        t->entries[code * DI_HUFF_SYMBOLS + i] = (Entry){ codes[i], lengths[i], total };
        bits += (uint64_t)counts[i] * total;
    }
    return bits;
}

static av_always_inline uint64_t spell(const Entry *e, DIToken token)
{
    return e->code | token >> 16 << e->length;
}

/** Two tokens have at most 48 bits. */
static void put_tokens(Writer *writer, const Entry *entries, const DIToken *token, const DIToken *end)
{
    Writer w = *writer;

    for (; end - token >= 2; token += 2) {
        const Entry *a = entries + (uint16_t)token[0], *b = entries + (uint16_t)token[1];

        put(&w, a->total + b->total, spell(a, token[0]) | spell(b, token[1]) << a->total);
    }
    if (token < end)
        put(&w, entries[(uint16_t)*token].total, spell(entries + (uint16_t)*token, *token));
    *writer = w;
}

int ff_di_packed_encode(const DILineDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels, uint8_t *buf,
                        size_t size)
{
    const ptrdiff_t stride = FFALIGN(levels->width, 64) + 2 * DI_BAND_PAD;
    const size_t    fixed  = sizeof(Tables) + 8 * stride * sizeof(uint16_t);
    const size_t    most   = (size_t)levels->height * (stride + stride / 4 + stride / 32) + DI_TOKEN_SLACK;
    uint8_t head[DI_PACKED_CODES * DI_HUFF_SYMBOLS];
    Writer w = { head };
    DIToken *tokens, *end;
    uint64_t bits = 0;
    Tables *t;

    av_fast_malloc(&scratch->data, &scratch->size, fixed + most * sizeof(DIToken));
    if (!(t = (void *)scratch->data))
        return AVERROR(ENOMEM);
    memset(t, 0, fixed);
    tokens = (DIToken *)((uint8_t *)t + fixed);
    end    = list_tokens(tokens, dsp, levels, (uint16_t *)(t + 1), stride, 8 * size);
    if (!end)
        return AVERROR(ERANGE);
    if (end - tokens > 8 * size)
        return AVERROR_BUFFER_TOO_SMALL;

    count_tokens(t->counts, tokens, end);
    for (int code = 0; code < DI_PACKED_CODES; code++)
        bits += make_code(&w, t, code);
    if (w.ptr - head + (w.count + bits) / 8 + 8 > size)
        return AVERROR_BUFFER_TOO_SMALL;

    memcpy(buf, head, w.ptr - head + 1);
    w.ptr = buf + (w.ptr - head);
    put_tokens(&w, t->entries, tokens, end);
    return w.ptr - buf + !!w.count;
}
