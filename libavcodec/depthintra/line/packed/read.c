/*
 * depthintra packed method: reader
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

#include "packed.h"

typedef struct Tables {
    uint16_t lookup[DI_PACKED_CODES][1 << DI_HUFF_BITS];
    uint16_t unpacked[256][4];      ///< a group's four symbols
    uint8_t  escapes[256];          ///< a bit for each of them that is 3
    uint8_t  plain[DI_PACKED_ESCAPES];  ///< the count of bits after an escape
    uint16_t least[DI_PACKED_ESCAPES];  ///< its symbol if they are 0
} Tables;

/** Holds its bits in a register, so that a code costs one load and one shift. */
typedef struct Reader {
    const uint8_t *buf;
    size_t   pos, size;
    uint64_t bits;
    unsigned count;
} Reader;

/** Make 56 bits ready. Beyond the end they are arbitrary, and overread() tells. */
static av_always_inline void refill(Reader *r)
{
    r->bits  |= AV_RL64(r->buf + FFMIN(r->pos, r->size)) << r->count;
    r->pos   += (63 - r->count) >> 3;
    r->count |= 56;
}

static av_always_inline unsigned take(Reader *r, unsigned count)
{
    const unsigned value = av_zero_extend(r->bits, count);

    r->bits >>= count;
    r->count -= count;
    return value;
}

/** The last code left enough bits for this one, so it need not wait for the refill. */
static av_always_inline unsigned read_symbol(Reader *r, const uint16_t *lookup)
{
    const unsigned entry = lookup[av_zero_extend(r->bits, DI_HUFF_BITS)];

    refill(r);
    take(r, entry & 63);
    return entry >> 8;
}

static av_always_inline unsigned read_escape(Reader *r, const Tables *t, int code)
{
    const unsigned entry = t->lookup[code][av_zero_extend(r->bits, DI_HUFF_BITS)], total = entry & 63;

    refill(r);
    return t->least[entry >> 8] + (take(r, total) >> (total - t->plain[entry >> 8]));
}

static int overread(const Reader *r)
{
    return r->pos - r->count / 8 > r->size;
}

static int read_tables(Reader *r, Tables *t)
{
    for (int i = 0; i < DI_PACKED_ESCAPES; i++) {
        t->plain[i] = di_packed_plain_bits(i);
        t->least[i] = 3 + ((t->plain[i] ? 4 + i % 4 : i) << t->plain[i]);
    }
    for (int code = 0; code < DI_PACKED_CODES; code++) {
        uint8_t lengths[DI_HUFF_SYMBOLS];
        int symbols, ret;

        refill(r);
        symbols = take(r, 9);
        if (symbols > di_packed_symbols(code))
            return AVERROR_INVALIDDATA;
        for (int i = 0; i < symbols; i++) {
            const int modulus = DI_HUFF_BITS + 1;
            const int source  = i ? lengths[di_packed_length_source(code, i)] : 0;
            const int log     = ff_ctz(r->bits | 8);
            const int rank    = (take(r, 2 * log + 1) >> (log + 1)) + (1 << log) - 1;

            lengths[i] = (source + (rank & 1 ? rank / 2 + 1 : modulus - rank / 2)) % modulus;
            refill(r);
        }
        if ((ret = ff_di_huff_table(t->lookup[code], lengths, code >= DI_PACKED_ESCAPE ? t->plain : NULL, symbols)) < 0)
            return ret;
    }
    for (int quad = 0; quad < 256; quad++) {
        t->escapes[quad] = 0;
        for (int i = 0; i < 4; i++) {
            t->unpacked[quad][i] = quad >> 2 * i & 3;
            t->escapes[quad]    |= (t->unpacked[quad][i] == 3) << i;
        }
    }
    refill(r);
    return 0;
}

/** The rows of context. masks is updated in place; quads and above swap after each row. */
typedef struct Rows {
    uint8_t  *masks, *quads, *quads_above;
    uint64_t *escapes;
} Rows;

static void read_row(Reader *reader, const Tables *t, const Rows *rows, uint16_t *symbols,
                     const uint16_t *above, int spans)
{
    uint8_t *const masks = rows->masks, *const quads = rows->quads;
    const uint8_t *const quads_above = rows->quads_above;
    uint64_t *const escapes = rows->escapes;
    Reader r = *reader;

    memset(symbols, 0, 32 * spans * sizeof(*symbols));
    memset(quads, 0, 8 * spans);
    for (int i = 0; i < spans; i++)
        masks[i] = read_symbol(&r, t->lookup[DI_PACKED_MASK + !!masks[i]]);

    for (int i = 0; i < spans; i += 8) {
        for (uint64_t left = AV_RL64(masks + i); left; left &= left - 1) {
            const int at   = 8 * i + ff_ctzll(left);
            const int quad = read_symbol(&r, t->lookup[di_packed_quad_code[quads_above[at]]]);

            quads[at] = quad;
            AV_COPY64U(symbols + 4 * at, t->unpacked[quad]);
            escapes[at >> 4] |= (uint64_t)t->escapes[quad] << 4 * (at & 15);
        }
    }

    for (int i = 0; 2 * i < spans; i++) {
        for (uint64_t left = escapes[i]; left; left &= left - 1) {
            const int x = 64 * i + ff_ctzll(left);

            symbols[x] = read_escape(&r, t, di_packed_escape_code(above[x]));
        }
        escapes[i] = 0;
    }
    *reader = r;
}

int ff_di_packed_decode(const DILineDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels,
                        const uint8_t *buf, size_t size)
{
    const int       width  = FFALIGN(levels->width, 32);
    const ptrdiff_t stride = FFALIGN(width, 64) + 2 * DI_BAND_PAD;
    const size_t    space  = (dsp->band_rows + 4) * stride * sizeof(uint16_t);
    Reader r = { .buf = buf, .size = size };
    uint16_t *filled, *last_symbols, *band;
    uint8_t *bytes;
    Tables *t;
    Rows rows;
    int ret;

    av_fast_malloc(&scratch->data, &scratch->size, sizeof(*t) + space);
    if (!(t = (void *)scratch->data))
        return AVERROR(ENOMEM);
    bytes        = memset(t + 1, 0, space);
    rows         = (Rows){ bytes, bytes + stride / 2, bytes + stride,
                           (uint64_t *)(bytes + stride * 3 / 2) };
    filled       = (uint16_t *)bytes + stride;
    last_symbols = filled + stride;
    band         = last_symbols + 2 * stride + DI_BAND_PAD;
    if ((ret = read_tables(&r, t)) < 0)
        return ret;

    for (int y = 0; y < levels->height; y += dsp->band_rows) {
        const int height = FFMIN(levels->height - y, dsp->band_rows);
        uint16_t *last = band + (height - 1) * stride;

        for (int i = 0; i < height; i++) {
            read_row(&r, t, &rows, band + i * stride,
                     i ? band + (i - 1) * stride : last_symbols, width / 32);
            FFSWAP(uint8_t *, rows.quads, rows.quads_above);
        }
        if (overread(&r))
            return AVERROR_INVALIDDATA;
        memcpy(last_symbols, last, width * sizeof(*band));

        dsp->unpredict(band, stride, filled, width);
        for (int i = 0; i < height; i++)
            memcpy(di_plane_row(levels, y + i), band + i * stride, levels->width * sizeof(*band));
        memcpy(band - stride, last, width * sizeof(*band));
        dsp->fill_holes(filled, last, width);
    }
    return 0;
}
