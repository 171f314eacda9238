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

#include <string.h>

#include "libavutil/qsort.h"

#include "value_table.h"

#define GAP_SHARE   12      ///< a table pays if over 1/this of the values beside those in use are unused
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

/**
 * From the codes in use, make a table if it pays or the error needs one, and the source's map.
 * @param error  how far a code may move
 * @param sparse whether the table may follow the codes in use, rather than be an even grid
 */
static void choose_table(DISource *s, DIMapping *m, int error, int sparse)
{
    const uint8_t *used = s->used[0];
    /* Codes on the two sides of the hole's value are further apart than they look. */
    const int seam = m->is_float ? 0 : m->hole_value;

    sparse = sparse && has_gaps(s, m->has_holes);
    if (!sparse && !error)
        return;
    s->mapped = 1;
    s->map[0] = m->table[0] = 0;
    m->count  = m->has_holes;
    for (int first = ff_di_next_used(used, m->has_holes); first < DI_LEVELS; ) {
        int last = FFMIN(first + 2 * error, first <= seam && seam ? seam : DI_LEVELS - 1);
        const int next = ff_di_next_used(used, last + 1);

        /* The last bin must not reach beyond what the pixel format holds. */
        while ((sparse || next == DI_LEVELS) && !used[last])
            last--;
        for (int code = first; code <= last; code++)
            s->map[code] = m->count;
        m->table[m->count++] = (first + last) / 2;
        /* An even grid goes on through short gaps. */
        first = sparse || next - last > LONGEST_GAP * error || next == DI_LEVELS ? next : last + 1;
    }
}

void ff_di_table_for_snapping(DISource *s, DIMapping *m, const DIPlane *levels, int64_t byte_cost)
{
    uint8_t scratch[4096];
    int64_t gain = 0;
    DIArith c;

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
    ff_di_arith_init_writer(&c, scratch, sizeof(scratch));
    ff_di_table_code(&c, DI_WRITE, m);
    if (gain <= byte_cost * (int64_t)(c.pos + 4))
        m->count = 0;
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
    return 0;
}

int ff_di_table_for_lines(DISource *s, AVCodecContext *avctx, DIMapping *m, int lut, float bound)
{
    const int error = m->is_float ? 0 : FFMIN(bound, DI_LEVELS);

    if (m->wide)
        return lut ? table_from_wide(s, m) : 0;
    if (lut || error) {
        ff_di_source_mark_used(s, avctx);
        choose_table(s, m, error, lut);
    }
    return 0;
}
