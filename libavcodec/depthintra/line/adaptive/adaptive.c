/*
 * depthintra adaptive methods, tables and network: rows and spans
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

#include "config_components.h"

#include <string.h>

#include "libavcodec/mathops.h"

#include "adaptive.h"
#include "syntax.h"

/** @return the context of the decision "the span continues the level on its left", or -1 */
static av_always_inline int span_context(const DILineRows *r, DILineKind kind, int x, int left_even)
{
    const ptrdiff_t changes = DI_FACT_CHANGE * r->stride + x / DI_SPAN;
    const uint8_t *up1 = r->facts[0] + changes, *up2 = r->facts[1] + changes;
    const uint32_t *top = r->levels + x - r->stride, level = r->levels[x - 1];
    int context;

    if (AV_RL16(up1) & 0x1FF || top[0] != level || x + DI_SPAN > r->width)
        return -1;
    context = left_even | !up1[-1] << 1 | !up1[1] << 2 | (!up2[0] && top[-r->stride] == level) << 3;
    /* The network does better than this decision, unless the area has been even for two rows. */
    if (kind.network && !(context & 8))
        return -1;
    return context | (!up2[1] && top[DI_SPAN - r->stride] == level) << 4 | !level << 5;
}

static av_always_inline int span_aid_context(const DILineRows *r, int x)
{
    int previous = 0, edges = 0;

    if (r->previous) {
        const uint32_t *p = r->previous_levels + x;
        uint32_t changes = 0;

        for (int i = 0; i < DI_SPAN; i++)
            changes |= p[i] ^ p[-1];
        previous = changes ? 1 : p[0] == r->levels[x - 1] ? 2 : 3;
    }
    if (r->luma)
        for (int i = x; i < x + DI_SPAN; i++)
            edges = FFMAX(edges, di_luma_step(r->luma[i], r->luma[i - r->luma_linesize]));
    return (!r->levels[x - 1] * 3 + edges) * 4 + previous;
}

static av_always_inline void fill_span(uint32_t *row, uint32_t value)
{
    for (int i = 0; i < DI_SPAN; i += 2)
        AV_WN64(row + i, value * UINT64_C(0x100000001));
}

/** @return how many samples of the span have the level on its left; they are stored */
static av_always_inline int code_span(DIArith *c, DILineRows *r, DILineKind kind, int x, int context)
{
    const uint32_t level = r->levels[x - 1];
    const int hole = !level && r->params.has_holes;
    DIWeight *w[5] = { r->model.span + context, r->model.span_aid };
    uint64_t changes = 0;
    int same = 0;

    if (kind.pass == DI_WRITE)
        for (int i = 0; i < DI_SPAN; i += 2)
            changes |= AV_RN64(r->levels + x + i) ^ level * UINT64_C(0x100000001);
    if (kind.aided)
        w[1] += span_aid_context(r, x);
    if (di_line_bit(c, r, kind, -1, w, kind.aided ? 2 : 1, 1, !!changes)) {
        while (kind.pass == DI_WRITE && r->levels[x + same] == level)
            same++;
        same = di_arith_uniform(c, kind.pass, DI_SPAN, same);
    } else {
        same = DI_SPAN;
    }

    if (kind.pass == DI_READ)
        fill_span(r->levels + x, level);
    fill_span(r->values + x, r->values[x - 1]);
    if (kind.network)
        fill_span((uint32_t *)r->errors + x, hole ? DI_ERROR_HOLE : 0);
    if (kind.smooth)
        for (int i = 0; i <= (kind.network ? DI_GUESSES : 2); i++)
            fill_span(r->sizes[i] + x, hole ? r->sizes[i][x - 1] : 0);
    return same;
}

static av_always_inline void code_row(DIArith *coder, DILineRows *r, DILineKind kind)
{
    const int has_holes = r->params.has_holes, width = r->width;
    uint32_t *const levels = r->levels;
    DILineSpan span;
    DILinePlace at = { &span };
    DIArith c = *coder;
    int left_even = 1;

    for (int x = 0; x < width; x += DI_SPAN) {
        const int context = span_context(r, kind, x, left_even), end = FFMIN(x + DI_SPAN, width);

        at.x = x;
        if ((at.broken = context >= 0)) {
            at.x         += code_span(&c, r, kind, x, context);
            at.left_holes = at.left_holes << (at.x - x) | (has_holes && !levels[x - 1] ? (1 << (at.x - x)) - 1 : 0);
            left_even     = 1;
            if (at.x == end)
                continue;
        }
        di_span_init(&span, r, kind.smooth, x);
        for (; at.x < end; at.x++) {
            const int holes_near = span.near[at.x - x] | (at.left_holes & 3);
            const uint32_t level = di_code_sample(&c, r, kind, &at, holes_near, levels[at.x]);

            levels[at.x]  = level;
            at.left_holes = 2 * at.left_holes + (has_holes & !level);
            at.broken     = 0;
        }
        left_even = levels[x] == levels[x + DI_SPAN - 1] && levels[x] == levels[x + DI_SPAN / 2];
    }
    *coder = c;
}

static av_always_inline void code_any_row(DIArith *c, DIPass pass, DILineRows *r)
{
    const int network = r->params.method == DI_LINE_NETWORK, aided = r->previous || r->luma;

    /* Floats with many values come here at every preset, and get code of their own. So does the network. */
    if (r->params.taps && !network && !aided)
        code_row(c, r, (DILineKind){ pass, .smooth = 1 });
    else if (r->params.taps && network && !aided)
        code_row(c, r, (DILineKind){ pass, .smooth = 1, .network = 1 });
    else if (network && !aided)
        code_row(c, r, (DILineKind){ pass, .network = 1 });
    else
        code_row(c, r, (DILineKind){ pass, !!r->params.taps, network, aided });
}

#if CONFIG_DEPTHINTRA_ENCODER
int ff_di_adaptive_encode(const DILineDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                          const DIPlane *levels, const DILineAids *aids, uint8_t *buf, size_t size)
{
    DILineParams p = *params;
    DILineRows *r;
    DIArith c;
    int ret;

    ff_di_arith_init_writer(&c, buf, size);
    ff_di_line_params_code(&c, DI_WRITE, &p, !!aids->previous.data);
    if (!(r = ff_di_rows_start_slice(dsp, scratch, &p, levels->width, aids)))
        return AVERROR(ENOMEM);
    for (int y = 0; y < levels->height && !di_arith_full(&c); y++) {
        ff_di_rows_start_row(r, aids, y);
        ff_di_rows_load(r->levels, levels, y);
        code_any_row(&c, DI_WRITE, r);
    }
    ret = ff_di_rows_end_slice(r, aids);
    return ret < 0 ? ret : ff_di_arith_finish(&c);
}
#endif

#if CONFIG_DEPTHINTRA_DECODER
static void store_row(const DIPlane *plane, int y, const uint32_t *row)
{
    uint16_t *narrow = di_plane_row(plane, y);
    const int width = plane->width;
    int x = 0;

    if (plane->wide) {
        memcpy(narrow, row, width * sizeof(*row));
        return;
    }
    for (; x + 4 <= width; x += 4) {
        narrow[x]     = row[x];
        narrow[x + 1] = row[x + 1];
        narrow[x + 2] = row[x + 2];
        narrow[x + 3] = row[x + 3];
    }
    for (; x < width; x++)
        narrow[x] = row[x];
}

int ff_di_adaptive_decode(const DILineDSP *dsp, DIPlaneStore *scratch, DILineMethod method,
                          const DIPlane *levels, const DILineAids *aids, const uint8_t *buf, size_t size)
{
    DILineParams p = { .method = method };
    DILineRows *r;
    DIArith c;

    ff_di_arith_init_reader(&c, buf, size);
    ff_di_line_params_code(&c, DI_READ, &p, !!aids->previous.data);
    if (!(r = ff_di_rows_start_slice(dsp, scratch, &p, levels->width, aids)))
        return AVERROR(ENOMEM);
    for (int y = 0; y < levels->height; y++) {
        ff_di_rows_start_row(r, aids, y);
        code_any_row(&c, DI_READ, r);
        store_row(levels, y, r->levels);
    }
    return ff_di_rows_end_slice(r, aids);
}
#endif
