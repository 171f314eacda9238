/*
 * depthintra block engine: prediction from other frames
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

#include "inherit.h"
#include "motion.h"

static void offer(DIMotion *list, int *count, DIMotion motion)
{
    for (int i = 0; i < *count; i++)
        if (!memcmp(list + i, &motion, sizeof(motion)))
            return;
    if (*count < DI_MERGES)
        list[(*count)++] = motion;
}

int ff_di_merge_candidates(DIMotion *list, const DISlice *s, const DIRect *r)
{
    const DIUnit *units[3] = {
        di_neighbour(s, r->x - 1, r->y + r->height - 1),
        di_neighbour(s, r->x + r->width - 1, r->y - 1),
        di_neighbour(s, r->x + r->width, r->y - 1),
    };
    int count = 0;

    /* Every block passes on a motion, its own or a neighbour's. */
    for (int i = 0; i < 2; i++)
        if (units[i])
            offer(list, &count, units[i]->motion);
    if (s->aids.colour) {
        const DIColourUnit *u = di_colour_unit(s, r->x + r->width / 2, r->y + r->height / 2);

        for (int ref = 0; ref < s->aids.nb_refs; ref++)
            if (u->back == s->aids.ref_distance[ref])
                offer(list, &count, (DIMotion){ av_clip((u->mv[0] + 2) >> 2, -DI_MAX_MOTION, DI_MAX_MOTION),
                                                av_clip((u->mv[1] + 2) >> 2, -DI_MAX_MOTION, DI_MAX_MOTION), ref });
    }
    if (units[2])
        offer(list, &count, units[2]->motion);
    for (int ref = 0; ref < s->aids.nb_refs; ref++)
        offer(list, &count, (DIMotion){ 0, 0, ref });
    return count;
}

DIMotion ff_di_motion_predictor(const DISlice *s, const DIRect *r, int ref)
{
    DIMotion list[DI_MERGES];
    const int count = ff_di_merge_candidates(list, s, r);

    for (int i = 0; i < count; i++)
        if (list[i].ref == ref)
            return list[i];
    return (DIMotion){ 0, 0, ref };
}

static int reference_sample(const DISlice *s, DIMotion motion, int x, int y)
{
    const DIPlane *ref = s->aids.refs + motion.ref;
    const uint16_t *row = di_plane_row(ref, av_clip(s->aids.top + y + motion.y, 0, ref->height - 1));

    return row[av_clip(x + motion.x, 0, ref->width - 1)];
}

void ff_di_fetch(uint16_t *dst, const DISlice *s, const DIRect *r, DIMotion motion)
{
    const DIPlane *ref = s->aids.refs + motion.ref;
    const int left = r->x + motion.x, top = s->aids.top + r->y + motion.y;

    if (left >= 0 && left + r->width <= ref->width && top >= 0 && top + r->height <= ref->height)
        di_copy_block(dst, r->width, (const uint16_t *)di_plane_row(ref, top) + left, ref->linesize / 2,
                      r->width, r->height);
    else
        ff_di_fetch_any(dst, r->width, s, r, motion);
}

void ff_di_fetch_any(uint16_t *dst, ptrdiff_t stride, const DISlice *s, const DIRect *r, DIMotion motion)
{
    const DIPlane *ref = s->aids.refs + motion.ref;
    const int left = r->x + motion.x, top = s->aids.top + r->y + motion.y;
    const int first = av_clip(-left, 0, r->width), end = av_clip(ref->width - left, first, r->width);

    for (int y = 0; y < r->height; y++, dst += stride) {
        const uint16_t *row = di_plane_row(ref, av_clip(top + y, 0, ref->height - 1));

        for (int x = 0; x < first; x++)
            dst[x] = row[0];
        if (end > first)
            memcpy(dst + first, row + left + first, (end - first) * sizeof(*dst));
        for (int x = end; x < r->width; x++)
            dst[x] = row[ref->width - 1];
    }
}

#define PROBES 8    ///< along each side

int ff_di_border_offset(const DISlice *s, const DIRect *r, DIMotion motion)
{
    int sorted[2 * PROBES], count = 0, sum = 0, trim;

    for (int i = 0; i < 2 * PROBES; i++) {
        const int along = 2 * (i >> 1) + 1;
        const int x = i & 1 ? r->x - 1 : r->x + along * r->width  / (2 * PROBES);
        const int y = i & 1 ? r->y + along * r->height / (2 * PROBES) : r->y - 1;
        int change, at;

        if (x < 0 || y < 0 || !di_mask_get(&s->valid, x, y))
            continue;
        change = s->samples[y * s->stride + x] - reference_sample(s, motion, x, y);
        for (at = count++; at && sorted[at - 1] > change; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = change;
    }
    trim = 3 * count / 8;
    for (int i = trim; i < count - trim; i++)
        sum += sorted[i];
    return count ? sum / (count - 2 * trim) : 0;
}

void ff_di_add_offset(uint16_t *samples, const DISlice *s, int count, int offset)
{
    const int part = FFMIN(count, 256);
    int16_t change[256];

    if (!offset)
        return;
    for (int i = 0; i < part; i += 4)
        AV_WN64(change + i, (uint16_t)av_clip_int16(offset) * UINT64_C(0x0001000100010001));
    for (int i = 0; i < count; i += part)
        s->dsp.add(samples + i, samples + i, change, part);
}

void ff_di_predict_motion(uint16_t *dst, const DISlice *s, const DIRect *r, DIMotion motion, int flat)
{
    ff_di_fetch(dst, s, r, motion);
    if (!flat)
        ff_di_add_offset(dst, s, r->width * r->height, ff_di_border_offset(s, r, motion));
}
