/*
 * depthintra encoder: choice of the value table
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

#include <math.h>
#include <string.h>

#include "libavutil/intfloat.h"
#include "libavutil/qsort.h"
#include "libavcodec/depthintra/samples/lattice.h"

#include "value_table.h"

#define GAP_SHARE   12      ///< a table pays if over 1/this of the values beside those in use are unused
#define DENSE_ROWS  5       ///< one row of these is marked first
#define LONGEST_GAP 64      ///< times the error; an even grid keeps surfaces flat, but spends levels on a gap

/** Whether values are unused by design and not by chance. Closing chance gaps would bend surfaces. */
static int has_gaps(const DISource *s, int has_holes)
{
    const DIPlane *p = &s->codes;
    const int step = 1 + FFMAX(p->width, p->height) / 64;
    int gaps = 0, count = 0;

    for (int y = 0; y < p->height; y += step) {
        for (int x = y / step % step; x < p->width; x += step) {
            const unsigned code = di_plane_get(p, x, y);

            if (code > has_holes && code < DI_LEVELS - 1) {
                gaps  += 2 - s->used[0][code - 1] - s->used[0][code + 1];
                count += 2;
            }
        }
    }
    return gaps * GAP_SHARE > count;
}

/** How far the sample of a code may move. */
static int tolerance(const DIMapping *m, DIBound bound, int code)
{
    return di_tolerance(bound, code - (code <= m->hole_value));
}

/** The last code that can share a value with another. */
static int end_of_bin(const DIMapping *m, DIBound bound, int first)
{
    /* Codes on the two sides of the hole's value are further apart than they look. */
    const int end = !m->is_float && first <= m->hole_value && m->hole_value ? m->hole_value : DI_LEVELS - 1;
    const int middle = first + tolerance(m, bound, first);
    int last = FFMIN(middle + tolerance(m, bound, first), end);

    while (last < end && last + 1 - tolerance(m, bound, last + 1) <= middle)
        last++;
    return last;
}

/** Where the bin of a code starts, if bins go on from first without gaps. An even grid so stays put from frame to frame. */
static int start_of_bin(const DIMapping *m, DIBound bound, int first, int code)
{
    for (int last; (last = end_of_bin(m, bound, first)) < code; first = last + 1)
        ;
    return first;
}

/**
 * From the codes in use, make a table if it pays or the bound needs one, and the source's map.
 * @param sparse whether the table may follow the codes in use, rather than be an even grid
 */
static void choose_table(DISource *s, DIMapping *m, DIBound bound, int sparse)
{
    const uint8_t *used = s->used[0];

    s->had_gaps = sparse = sparse && has_gaps(s, m->has_holes);
    if (!sparse && !bound.error && !bound.share)
        return;
    s->mapped = 1;
    s->map[0] = m->table[0] = 0;
    m->count  = m->has_holes;
    for (int first = m->has_holes, next = ff_di_next_used(used, first); next < DI_LEVELS; ) {
        int last, error;

        /* An even grid goes on through short gaps. */
        if (sparse)
            first = next;
        else if (m->count == m->has_holes || next - first >= LONGEST_GAP * FFMAX(tolerance(m, bound, first), 1))
            first = start_of_bin(m, bound, first, next);
        last  = end_of_bin(m, bound, first);
        next  = ff_di_next_used(used, last + 1);
        error = tolerance(m, bound, first);
        /* The last bin must not reach beyond what the pixel format holds. */
        while ((sparse || next == DI_LEVELS) && !used[last])
            last--;
        for (int code = first; code <= last; code++)
            s->map[code] = m->count;
        m->table[m->count++] = av_clip((first + last) / 2, last - tolerance(m, bound, last), first + error);
        first = last + 1;
    }
}

static int64_t table_bytes(int (*code)(DIArith *, DIPass, DIMapping *), DIMapping *m)
{
    uint8_t scratch[4096];
    DIArith c;

    ff_di_arith_init_writer(&c, scratch, sizeof(scratch));
    code(&c, DI_WRITE, m);
    return c.pos + 4;
}

void ff_di_table_for_snapping(DISource *s, DIMapping *m, const DIPlane *levels, int64_t byte_cost)
{
    int64_t gain = 0;

    if (!has_gaps(s, m->has_holes))
        return;
    m->table[0] = 0;
    m->count    = m->has_holes;
    for (int code = m->has_holes; (code = ff_di_next_used(s->used[0], code)) < DI_LEVELS; code++)
        m->table[m->count++] = code;
    ff_di_mapping_invert(s->map, m, DI_LEVELS);

    for (int y = 0; y < levels->height; y += 4) {
        const uint16_t *source = di_plane_row(&s->codes, y), *level = di_plane_row(levels, y);

        for (int x = 0; x < levels->width; x++) {
            const int64_t before = source[x] - level[x], after = source[x] - (int64_t)m->table[s->map[level[x]]];
            gain += 4 * (before * before - after * after);
        }
    }
    if (gain <= byte_cost * table_bytes(ff_di_table_code, m))
        m->count = 0;
}

/** How much less 1/z is at an entry of a table of exact floats than at the one before. */
static double inverse_gap(const DIMapping *m, int i)
{
    return 1.0 / av_int2float(m->table[i - 1] & INT32_MAX) - 1.0 / av_int2float(m->table[i] & INT32_MAX);
}

/** Take the least gap for one step. Gaps of a few steps make that exact enough to count the steps in longer ones. */
static void choose_lattice(DIMapping *m)
{
    double step = INFINITY;

    if (!m->guesses || !m->grid.exact || m->count < 3 || m->table[1] <= 1U << 31)
        return;
    for (int i = 2; i < m->count; i++)
        step = FFMIN(step, inverse_gap(m, i));
    for (int most = 2; most <= 512; most *= 4) {
        double sum = step, steps = 1;

        for (int i = 2; i < m->count; i++) {
            const double gap = inverse_gap(m, i);

            if (gap < most * step) {
                sum   += gap;
                steps += rint(gap / step);
            }
        }
        step = sum / steps;
    }
    m->lattice = av_float2int(FFMIN(step, 1e30));
    if (table_bytes(ff_di_lattice_code, m) + 4 >= table_bytes(ff_di_table_code, m))
        m->lattice = 0;
}

#define HASH_BITS 18

static uint32_t *find_slot(uint32_t *hash, uint32_t code)
{
    unsigned slot = code * 0x9E3779B1 >> (32 - HASH_BITS);

    for (int probe = 1; hash[2 * slot] && hash[2 * slot] != code; probe++)
        slot = av_zero_extend(slot + probe, HASH_BITS);
    return hash + 2 * slot;
}

#define COMPARE(a, b) FFDIFFSIGN(*(a), *(b))

/** If the source's wide codes have few values, make a table of them and replace them by levels. */
static int table_from_wide(DISource *s, DIMapping *m)
{
    const DIPlane wide = s->codes;
    const size_t hash_size = 2 * sizeof(*s->hash) << HASH_BITS;
    /* A table costs about as much as spelling each of its values once. */
    const int most = FFMIN(DI_LEVELS, wide.width * wide.height / 3 + 2);
    int count = 1, ret;

    if (!s->hash && !(s->hash = av_malloc(hash_size)))
        return AVERROR(ENOMEM);
    memset(s->hash, 0, hash_size);
    m->table[0] = 0;
    for (int y = 0; y < wide.height; y++) {
        const uint32_t *row = di_plane_row(&wide, y);

        for (int x = 0; x < wide.width; x++) {
            uint32_t *slot = find_slot(s->hash, row[x]);

            if (*slot == row[x])
                continue;
            if (count == most)
                return 0;
            m->table[count++] = *slot = row[x];
        }
    }
    AV_QSORT(m->table, count, uint32_t, COMPARE);
    for (int level = 1; level < count; level++)
        find_slot(s->hash, m->table[level])[1] = level;

    if ((ret = di_plane_alloc(&s->codes, &s->code_store, wide.width, wide.height, 0)) < 0)
        return ret;
    for (int y = 0; y < wide.height; y++)
        for (int x = 0; x < wide.width; x++)
            di_plane_set(&s->codes, x, y, find_slot(s->hash, di_plane_get(&wide, x, y))[1]);
    m->count = count;
    m->wide  = 0;
    choose_lattice(m);
    return 0;
}

/** More rows can only close gaps, so a few may settle it. */
static int is_clearly_dense(DISource *s, const DIMapping *m)
{
    if (s->marked || s->had_gaps)
        return 0;
    ff_di_source_mark_some(s, DENSE_ROWS);
    return !has_gaps(s, m->has_holes);
}

int ff_di_table_for_lines(DISource *s, AVCodecContext *avctx, DIMapping *m, int lut, DIBound bound)
{
    /* The grid has kept the bound of floats. */
    if (m->is_float)
        bound = (DIBound){ 0 };
    if (m->wide)
        return lut ? table_from_wide(s, m) : 0;
    if (!bound.error && !bound.share && (!lut || is_clearly_dense(s, m)))
        return 0;
    ff_di_source_mark_used(s, avctx);
    choose_table(s, m, bound, lut);
    return 0;
}
