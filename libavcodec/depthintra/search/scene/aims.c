/*
 * depthintra: what a frame should be for the frames that refer to it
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


#include "libavcodec/depthintra/search/thresholds.h"

#include "aims.h"

#define LOG_SIDE 4
#define SIDE     (1 << LOG_SIDE)

av_cold void ff_di_aims_uninit(DIAims *a)
{
    av_freep(&a->level_store.data);
    av_freep(&a->spot_store.data);
}

av_cold void ff_di_aim_search_uninit(DIAimSearch *s)
{
    ff_di_scene_search_uninit(&s->poses);
    av_freep(&s->moved_store.data);
}

int ff_di_aims_start(DIAims *a, DIAimSearch *s, const DIPlane *samples, const DIStream *stream)
{
    DIMapping *m = &s->mapping;
    int ret;

    if ((ret = di_plane_alloc(&a->levels, &a->level_store, samples->width, samples->height, 0)) < 0 ||
        (ret = di_plane_alloc(&a->spots,  &a->spot_store,  samples->width, samples->height, 1)) < 0)
        return ret;
    ff_di_mapping_reset(m, stream);
    if (m->is_float) {
        ff_di_grid_init(&m->grid, (DIGridShape){ av_float2int(DI_LOSSY_FLOAT_ERROR), DI_GRID_EXACT });
        m->base = INT32_MAX;
    }
    ff_di_converter_init(&s->converter, m, 0);
    a->last_level = 1;
    for (int y = 0; y < samples->height; y++) {
        const uint16_t *levels = di_plane_row(&a->levels, y);
        uint32_t *spots = di_plane_row(&a->spots, y);

        ff_di_convert(&s->converter, &a->levels, 0, y, samples, 0, y, samples->width);
        for (int x = 0; x < samples->width; x++) {
            spots[x]      = levels[x] || !m->has_holes ? di_scene_pack(levels[x] << DI_PLACE_BITS, 1, DI_AIM_UNIT) : 0;
            a->last_level = FFMAX(a->last_level, levels[x]);
        }
    }
    return 0;
}

/** The Walsh-Hadamard transform of a square. Done twice, it multiplies by the area. */
static void transform(int32_t *v)
{
    for (int half = 1; half < SIDE * SIDE; half *= 2) {
        for (int start = 0; start < SIDE * SIDE; start += 2 * half) {
            for (int i = start; i < start + half; i++) {
                const int32_t sum = v[i] + v[i + half];

                v[i + half] = v[i] - v[i + half];
                v[i]        = sum;
            }
        }
    }
}

/** @param step with DI_PLACE_BITS */
static void add_square(const DIPlane *spots, const DIPlane *moved, int left, int top, int step, int share)
{
    const int width = FFMIN(spots->width - left, SIDE), height = FFMIN(spots->height - top, SIDE);
    const int down = FFMAX(av_log2(step) - 10, 0), far = step / 2;
    int32_t changes[SIDE * SIDE] = { 0 };
    uint8_t weights[SIDE * SIDE] = { 0 };
    int coded = 0, strays = 0;

    for (int y = 0; y < height; y++) {
        const uint32_t *own   = (const uint32_t *)di_plane_row(spots, top + y) + left;
        const uint32_t *other = (const uint32_t *)di_plane_row(moved, top + y) + left;

        for (int x = 0; x < width; x++) {
            const int change = di_scene_mean(other[x]) - di_scene_mean(own[x]), near = FFABS(change) <= far;

            strays += own[x] && other[x] && !near;
            if (own[x] && other[x] && near) {
                changes[y * SIDE + x] = change >> down;
                weights[y * SIDE + x] = di_scene_presence(other[x]);
            }
        }
    }
    transform(changes);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int large = FFABS(changes[i]) > (step >> down) * SIDE * AIM_CODED_16THS / 16;

        coded     += large;
        changes[i] = large ? 0 : changes[i];
    }
    transform(changes);
    share = 16 * share * AIM_HALVING_STRAYS / (AIM_HALVING_STRAYS + 4 * coded + strays);
    for (int y = 0; y < height; y++) {
        uint32_t *own = (uint32_t *)di_plane_row(spots, top + y) + left;

        for (int x = 0; x < width; x++) {
            const int added = (weights[y * SIDE + x] * share + 128) >> 8, weight = di_scene_presence(own[x]) + added;
            const int change = (changes[y * SIDE + x] >> 2 * LOG_SIDE) * (1 << down);

            if (added)
                own[x] = di_scene_pack(av_clip_uintp2(di_scene_mean(own[x]) + change * added / weight, 20), 1, FFMIN(weight, 255));
        }
    }
}

int ff_di_aims_add(DIAims *reference, const DIAims *frame, DIAimSearch *s, const DIStream *stream, DIBlockParams params,
                   int share)
{
    const DIPlane *spots = &reference->spots, *moved = &frame->spots;
    DISceneParams scene = { .tolerance = 3 };
    const DISceneRules rules = di_scene_rules(&params, &scene);
    int ret;

    params.last_level = frame->last_level;
    if ((ret = ff_di_pyramid_build(&s->poses.from, &frame->levels,   NULL, 0, &params)) < 0 ||
        (ret = ff_di_pyramid_build(&s->poses.to, &reference->levels, NULL, 0, &params)) < 0)
        return ret;
    ff_di_search_pose(scene.poses, &s->poses, stream, &params);
    if (scene.poses->bits) {
        if ((ret = di_plane_alloc(&s->moved, &s->moved_store, spots->width, spots->height, 1)) < 0)
            return ret;
        ff_di_scene_move(&rules, moved = &s->moved, &frame->spots, scene.poses);
    }
    for (int y = 0; y < spots->height; y += SIDE)
        for (int x = 0; x < spots->width; x += SIDE)
            add_square(spots, moved, x, y, rules.step, share);
    return 0;
}

int ff_di_aims_pay(const DIAims *last, const DIAims *before)
{
    int64_t balance = 0;

    for (int y = 0; y < last->spots.height; y += 2) {
        const uint32_t *spots = di_plane_row(&last->spots, y), *others = di_plane_row(&before->spots, y);

        for (int x = 0; x < last->spots.width; x++)
            balance += FFMAX(di_scene_presence(spots[x]) - DI_AIM_UNIT, 0) - AIM_FLICKER_WEIGHT * DI_AIM_UNIT * (!spots[x] != !others[x]);
    }
    return balance >= 0;
}

void ff_di_aims_extend(DIAims *a, int more)
{
    for (int y = 0; y < a->spots.height; y++) {
        uint32_t *spots = di_plane_row(&a->spots, y);

        for (int x = 0; x < a->spots.width; x++) {
            const int weight = di_scene_presence(spots[x]);

            if (weight > DI_AIM_UNIT)
                spots[x] = di_scene_pack(di_scene_mean(spots[x]), 1, FFMIN(weight + (weight - DI_AIM_UNIT) * more / 16, 255));
        }
    }
}

int ff_di_aims_boost(const DIAims *a, int left, int top)
{
    int sum = 0, count = 0;

    for (int y = top; y < FFMIN(top + DI_CTU, a->spots.height); y += 4) {
        for (int x = left; x < FFMIN(left + DI_CTU, a->spots.width); x += 4) {
            const int weight = di_scene_presence(di_plane_get(&a->spots, x, y));

            sum   += weight;
            count += !!weight;
        }
    }
    return count ? AIM_QP_QUARTERS * (di_rough_log2(sum) - di_rough_log2((uint64_t)count * DI_AIM_UNIT)) / 4 : -1;
}

int ff_di_aims_usual_boost(const DIAims *a)
{
    int64_t sum = 0, count = 0;

    for (int y = 0; y < a->spots.height; y += DI_CTU) {
        for (int x = 0; x < a->spots.width; x += DI_CTU) {
            const int boost = ff_di_aims_boost(a, x, y);

            sum   += FFMAX(boost, 0);
            count += boost >= 0;
        }
    }
    return count ? sum / count : 0;
}
