/*
 * depthintra: what earlier frames have shown of a scene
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

#include "libavcodec/mathops.h"
#include "scene.h"

#define ONE (1 << DI_PLACE_BITS)

void ff_di_scene_params_code(DIArith *c, DIPass pass, DISceneParams *p, int nb_refs)
{
    if (!(p->sides = di_arith_uniform(c, pass, nb_refs + 1, p->sides)))
        return;
    p->memory    = di_arith_uniform(c, pass, DI_SCENE_MEMORIES, p->memory);
    p->tolerance = di_arith_uniform(c, pass, DI_SCENE_TOLERANCES, p->tolerance);
    p->patient   = di_arith_uniform(c, pass, 2, p->patient);
    for (int i = 0; i < p->sides; i++)
        ff_di_pose_code(c, pass, p->poses + i);
}

static av_always_inline int is_alike(const DISceneRules *r, int a, int b)
{
    return FFABS(a - b) <= r->step + (FFMIN(a, b) << r->scene->tolerance >> 9);
}

static av_always_inline int is_nearer(const DISceneRules *r, int a, int b)
{
    return r->params->perspective ? a < b : a > b;
}

/** The way from a mean to a value, over a count of 1 to 2 * DI_SCENE_COUNT. */
static av_always_inline int part(int way, int count)
{
    return (way * (int64_t)(65536 / count) + 32768) >> 16;
}

static av_always_inline uint32_t see(const DISceneRules *r, uint32_t spot, int level, int age)
{
    const int mean = di_scene_mean(spot), count = di_scene_count(spot), before = di_scene_presence(spot);
    const int presence = before + part((level < 0 ? 0 : 255) - before, age + 1);

    if (level < 0)
        return count ? di_scene_pack(mean, count, presence) : 0;
    if (count && is_alike(r, level, mean))
        return di_scene_pack(mean + part(level - mean, FFMIN(count + 1, 1 << r->scene->memory)),
                             FFMIN(count + 1, DI_SCENE_COUNT), presence);
    /* What comes in front may only be passing. */
    if (r->scene->patient && count > 1 && is_nearer(r, level, mean))
        return di_scene_pack(mean, count - 1, presence);
    return di_scene_pack(level, 1, presence);
}

uint32_t ff_di_scene_see(const DISceneRules *r, uint32_t spot, int level, int age)
{
    return see(r, spot, level, age);
}

void ff_di_scene_add(const DISceneRules *r, const DIPlane *scene, const DIPlane *before, int age,
                     const DIPlane *frame, const DIMask *valid)
{
    const int up = DI_PLACE_BITS - r->params->shift;

    for (int y = 0; y < scene->height; y++) {
        const uint32_t *spots   = age ? di_plane_row(before, y) : NULL;
        const uint16_t *samples = di_plane_row(frame, y);
        uint32_t *dst = di_plane_row(scene, y);

        for (int x = 0; x < scene->width; x++)
            dst[x] = see(r, spots ? spots[x] : 0, !valid || di_mask_get(valid, x, y) ? samples[x] << up : -1, age);
    }
}

/** The slope at a spot, twice over; none at an edge. */
static av_always_inline int slope(uint32_t before, uint32_t here, uint32_t after)
{
    const int up = di_scene_mean(here) - di_scene_mean(before), on = di_scene_mean(after) - di_scene_mean(here);

    return before && after ? mid_pred(0, up + on, mid_pred(0, 4 * up, 4 * on)) : 0;
}

static void move_spots(const DISceneRules *r, const DIPlane *moved, const DIPlane *scene, const DIProjection *p)
{
    for (int y = 0; y < scene->height; y++) {
        const uint32_t *row   = di_plane_row(scene, y), *above = di_plane_row(scene, FFMAX(y - 1, 0));
        const uint32_t *below = di_plane_row(scene, FFMIN(y + 1, scene->height - 1));

        for (int x = 0; x < scene->width; x++) {
            int64_t column, line, level;
            uint32_t *spot;
            DIPoint3 to;

            if (!row[x] || !di_project(&to, p, x, y, di_scene_mean(row[x])))
                continue;
            column = (to.x + ONE / 2) >> DI_PLACE_BITS;
            line   = (to.y + ONE / 2) >> DI_PLACE_BITS;
            if (column < 0 || column >= scene->width || line < 0 || line >= scene->height)
                continue;
            level = (column * ONE - to.x) * slope(row[FFMAX(x - 1, 0)], row[x], row[FFMIN(x + 1, scene->width - 1)]) +
                    (line   * ONE - to.y) * slope(above[x], row[x], below[x]);
            level = av_clip64(to.level + ((level + ONE) >> (DI_PLACE_BITS + 1)), 0, UINT16_MAX * ONE);
            spot  = (uint32_t *)di_plane_row(moved, line) + column;
            if (!*spot || is_nearer(r, level, di_scene_mean(*spot)))
                *spot = di_scene_pack(level, di_scene_count(row[x]), di_scene_presence(row[x]));
        }
    }
}

/** A surface that is stretched has gaps of a sample. */
static av_always_inline uint32_t close_gap(const DISceneRules *r, uint32_t before, uint32_t here, uint32_t after)
{
    const int a = di_scene_mean(before), b = di_scene_mean(after);

    if (here || !before || !after)
        return here;
    return !is_alike(r, a, b) ? is_nearer(r, a, b) ? after : before :
           di_scene_pack((a + b + 1) >> 1, di_scene_count(before), (di_scene_presence(before) + di_scene_presence(after)) >> 1);
}

void ff_di_scene_move(const DISceneRules *r, const DIPlane *moved, const DIPlane *scene, const DIPose *pose)
{
    DIProjection projection;

    ff_di_projection_init(&projection, pose, r->params, scene->width, scene->height);
    memset(moved->data, 0, moved->linesize * moved->height);
    move_spots(r, moved, scene, &projection);
    for (int y = 0; y < moved->height; y++) {
        uint32_t *row = di_plane_row(moved, y);

        for (int x = 1; x < moved->width - 1; x++)
            row[x] = close_gap(r, row[x - 1], row[x], row[x + 1]);
    }
    for (int y = 1; y < moved->height - 1; y++) {
        const uint32_t *above = di_plane_row(moved, y - 1), *below = di_plane_row(moved, y + 1);
        uint32_t *row = di_plane_row(moved, y);

        for (int x = 0; x < moved->width; x++)
            row[x] = close_gap(r, above[x], row[x], below[x]);
    }
}

static av_always_inline uint32_t merge(const DISceneRules *r, uint32_t a, uint32_t b)
{
    const int presence = (di_scene_presence(a) + di_scene_presence(b) + 1) >> 1;
    const uint32_t surer = di_scene_count(b) > di_scene_count(a) ? b : a;

    return di_scene_pack(a && b && is_alike(r, di_scene_mean(a), di_scene_mean(b)) ?
                         (di_scene_mean(a) + di_scene_mean(b) + 1) >> 1 : di_scene_mean(surer), di_scene_count(surer), presence);
}

void ff_di_scene_merge(const DISceneRules *r, const DIPlane *scene, const DIPlane *other)
{
    for (int y = 0; y < scene->height; y++) {
        const uint32_t *src = di_plane_row(other, y);
        uint32_t *dst = di_plane_row(scene, y);

        for (int x = 0; x < scene->width; x++)
            dst[x] = merge(r, dst[x], src[x]);
    }
}

void ff_di_scene_samples(const DISceneRules *r, const DIPlane *samples, const DIPlane *scene)
{
    const int down = DI_PLACE_BITS - r->params->shift, most = r->params->last_level << r->params->shift;

    for (int y = 0; y < scene->height; y++) {
        const uint32_t *src = di_plane_row(scene, y);
        uint16_t *dst = di_plane_row(samples, y);

        for (int x = 0, end; x < scene->width; x = end) {
            uint32_t spot = src[x];
            int sample;

            for (end = x + 1; !spot && end < scene->width && !src[end]; end++)
                ;
            /* A gap shows what is behind. */
            if (!spot && x)
                spot = src[x - 1];
            if (!src[x] && end < scene->width && (!spot || is_nearer(r, di_scene_mean(spot), di_scene_mean(src[end]))))
                spot = src[end];
            sample = FFMIN((di_scene_mean(spot) + (1 << down >> 1)) >> down, most);
            for (int i = x; i < end; i++)
                dst[i] = sample;
        }
    }
}

void ff_di_scene_presence(const DIMask *digits, int top, const DIPlane *scene)
{
    for (int y = 0; y < scene->height; y++) {
        const uint32_t *spots = di_plane_row(scene, y);

        for (int left = 0; left < scene->width; left += 64) {
            uint64_t words[3] = { 0 };

            for (int x = FFMIN(left + 64, scene->width) - 1; x >= left; x--) {
                /* Never and always have a grade of their own. */
                const unsigned grade = (di_scene_presence(spots[x]) * 13 + 390) >> 9;

                for (int i = 0; i < 3; i++)
                    words[i] = 2 * words[i] + (grade >> i & 1);
            }
            for (int i = 0; i < 3; i++)
                digits[i].bits[(top + y) * digits->stride + left / 64] = words[i];
        }
    }
}
