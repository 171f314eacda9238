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
    const int video = s->tools & DI_TOOL_VIDEO;
    int count = 0;

    /* Every block passes on a motion, its own or a neighbour's. */
    for (int i = 0; i < 2; i++)
        if (units[i])
            offer(list, &count, units[i]->motion);
    if (s->aids.colour) {
        const DIColourUnit *u = di_colour_unit(s, r->x + r->width / 2, r->y + r->height / 2);

        for (int ref = 0; ref < s->aids.nb_refs; ref++)
            if (u->back == s->aids.ref_distance[ref])
                offer(list, &count, (DIMotion){ av_clip(video ? u->mv[0] : di_whole_motion(u->mv[0]), -DI_MAX_MOTION, DI_MAX_MOTION),
                                                av_clip(video ? u->mv[1] : di_whole_motion(u->mv[1]), -DI_MAX_MOTION, DI_MAX_MOTION), ref });
    }
    if (s->aids.choices >> DI_REF_SCENE & 1)
        offer(list, &count, (DIMotion){ 0, 0, DI_REF_SCENE });
    if (units[2])
        offer(list, &count, units[2]->motion);
    if (s->aids.choices >> DI_REF_BOTH)
        offer(list, &count, (DIMotion){ 0, 0, DI_REF_BOTH });
    for (int ref = 0; ref < s->aids.nb_refs; ref++)
        offer(list, &count, (DIMotion){ 0, 0, ref });
    return FFMIN(count, video ? DI_MERGES : DI_MERGES - 1);
}

DIMotion ff_di_motion_predictor(const DISlice *s, const DIRect *r, int ref)
{
    DIMotion list[DI_MERGES];
    const int count = ff_di_merge_candidates(list, s, r);

    for (int i = 0; i < count; i++)
        if (list[i].ref == ref)
            return list[i];
    /* Things move on from the frame before to the frame ahead. */
    for (int i = 0; i < count && s->aids.choices >> DI_REF_BOTH && ref != DI_REF_SCENE; i++) {
        const int sign = (ref == 1) == (list[i].ref == 1) ? 1 : -1;

        if (list[i].ref != DI_REF_SCENE)
            return (DIMotion){ sign * list[i].x, sign * list[i].y, ref };
    }
    return (DIMotion){ 0, 0, ref };
}

/** Copy from a place in the slice. */
static void fetch_whole(uint16_t *dst, ptrdiff_t stride, const DISlice *s, const DIPlane *ref, const DIRect *r)
{
    const int first = av_clip(-r->x, 0, r->width), end = av_clip(ref->width - r->x, first, r->width);

    for (int y = 0; y < r->height; y++, dst += stride) {
        const uint16_t *row = di_plane_row(ref, av_clip(s->aids.top + r->y + y, 0, ref->height - 1));

        for (int x = 0; x < first; x++)
            dst[x] = row[0];
        if (end > first)
            memcpy(dst + first, row + r->x + first, (end - first) * sizeof(*dst));
        for (int x = end; x < r->width; x++)
            dst[x] = row[ref->width - 1];
    }
}

#define ROOM     (DI_CTU + 32)  ///< a row of a block with its rim, and what kernels touch after that
#define RIM_ROWS (DI_CTU + 5)

typedef struct Patch {
    const uint16_t *data;
    ptrdiff_t       stride;
} Patch;

static int sharp_step(const DISlice *s)
{
    return FFMIN((s->step >> DI_STEP_BITS) + s->edge, INT16_MAX);
}

/** The samples of one reference at a vector, where they are or in one of two buffers. */
static Patch find_patch(uint16_t buffers[2][RIM_ROWS * ROOM], const DISlice *s, const DIRect *r, DIMotion m)
{
    const DIPlane *ref = s->aids.refs + m.ref;
    const int across = m.x & (DI_WHOLE - 1), down = m.y & (DI_WHOLE - 1);
    const DIRect from = { r->x + (m.x >> 2) - !!across, r->y + (m.y >> 2) - !!down, r->width + 3 * !!across, r->height + 3 * !!down };
    const int top = s->aids.top + from.y, width = FFALIGN(r->width, 16);
    Patch p = { buffers[0], ROOM };

    if (from.x >= 0 && from.x + width + 3 <= ref->width && top >= 0 && top + from.height <= ref->height)
        p = (Patch){ (const uint16_t *)di_plane_row(ref, top) + from.x, ref->linesize / 2 };
    else
        fetch_whole(buffers[0], ROOM, s, ref, &(DIRect){ from.x, from.y, width + 3, from.height });
    if (across) {
        s->dsp.interpolate(buffers[1], p.data, p.stride, 1, (const int[]){ width, from.height, across, sharp_step(s) });
        p = (Patch){ buffers[1], width };
    }
    if (down) {
        s->dsp.interpolate(buffers[!across], p.data, p.stride, p.stride, (const int[]){ width, r->height, down, sharp_step(s) });
        p = (Patch){ buffers[!across], width };
    }
    return p;
}

static Patch find_mean(uint16_t buffers[5][RIM_ROWS * ROOM], const DISlice *s, const DIRect *r, DIMotion m)
{
    const int width = FFALIGN(r->width, 16);
    Patch before, ahead;

    if (m.ref != DI_REF_BOTH)
        return find_patch(buffers, s, r, m);
    before = find_patch(buffers,     s, r, (DIMotion){  m.x,  m.y, 0 });
    ahead  = find_patch(buffers + 2, s, r, (DIMotion){ -m.x, -m.y, 1 });
    for (int y = 0; y < r->height; y++)
        s->dsp.average(buffers[4] + y * width, before.data + y * before.stride, ahead.data + y * ahead.stride, width,
                       FFMIN(2 * sharp_step(s), INT16_MAX));
    return (Patch){ buffers[4], width };
}

void ff_di_fetch(uint16_t *dst, const DISlice *s, const DIRect *r, DIMotion motion)
{
    uint16_t buffers[5][RIM_ROWS * ROOM];
    const Patch p = find_mean(buffers, s, r, motion);

    di_copy_block(dst, r->width, p.data, p.stride, r->width, r->height);
}

void ff_di_fetch_any(uint16_t *dst, ptrdiff_t stride, const DISlice *s, const DIRect *r, DIMotion motion)
{
    uint16_t buffers[5][RIM_ROWS * ROOM];
    const Patch p = find_mean(buffers, s, r, motion);

    for (int y = 0; y < r->height; y++)
        memcpy(dst + y * stride, p.data + y * p.stride, r->width * sizeof(*dst));
}

#define PROBES 8    ///< along each side

int ff_di_border_offset(const DISlice *s, const DIRect *r, DIMotion motion)
{
    int sorted[2 * PROBES], count = 0, sum = 0, trim;
    uint16_t above[DI_CTU], beside[DI_CTU];

    ff_di_fetch_any(above,  1, s, &(DIRect){ r->x, r->y - 1, r->width, 1 }, motion);
    ff_di_fetch_any(beside, 1, s, &(DIRect){ r->x - 1, r->y, 1, r->height }, motion);

    for (int i = 0; i < 2 * PROBES; i++) {
        const int along = 2 * (i >> 1) + 1;
        const int x = i & 1 ? r->x - 1 : r->x + along * r->width  / (2 * PROBES);
        const int y = i & 1 ? r->y + along * r->height / (2 * PROBES) : r->y - 1;
        int change, at;

        if (x < 0 || y < 0 || !di_mask_get(&s->valid, x, y))
            continue;
        change = s->samples[y * s->stride + x] - (i & 1 ? beside[y - r->y] : above[x - r->x]);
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
