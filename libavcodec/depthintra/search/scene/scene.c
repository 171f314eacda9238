/*
 * depthintra: the choice of a frame's scene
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


#include "search.h"

#define PROBES 1500

av_cold void ff_di_scene_search_uninit(DISceneSearch *s)
{
    av_freep(&s->from.store.data);
    av_freep(&s->to.store.data);
}

typedef struct Costs {
    int64_t bits[DI_SCENE_MEMORIES][DI_SCENE_TOLERANCES];
    int     probes;
} Costs;

/** The bits that each memory and tolerance would leave at some samples of a reference, roughly. */
static Costs rate_side(const DIReferences *r, const DIPlane *levels, const DIPose *pose, int side)
{
    const DIBlockParams *params = &r->header->params;
    const int age = ff_di_scene_age(r, side), width = levels->width, area = width * levels->height;
    DISceneParams trial = { .patient = !pose->bits };
    const DISceneRules rules = di_scene_rules(params, &trial);
    DIProjection projection;
    Costs costs = { 0 };

    ff_di_projection_init(&projection, pose, params, width, levels->height);
    for (int i = 0; i < area && age; i += area / PROBES | 1) {
        const int x = i % width, y = i / width, level = di_plane_get(r->refs + side, x, y) << (DI_PLACE_BITS - params->shift);
        DIPoint3 to = { x << DI_PLACE_BITS, y << DI_PLACE_BITS, level };
        int64_t wanted;

        if ((params->least_level && !di_mask_get(r->valid + side, x, y)) || (pose->bits && !di_project(&to, &projection, x, y, level)))
            continue;
        to.x = (to.x + (1 << DI_PLACE_BITS >> 1)) >> DI_PLACE_BITS;
        to.y = (to.y + (1 << DI_PLACE_BITS >> 1)) >> DI_PLACE_BITS;
        if (to.x < 0 || to.x >= width || to.y < 0 || to.y >= levels->height ||
            (wanted = di_plane_get(levels, to.x, to.y)) < params->least_level)
            continue;
        wanted = (wanted << DI_PLACE_BITS) - to.level + level;
        costs.probes++;
        for (trial.memory = 0; trial.memory < DI_SCENE_MEMORIES; trial.memory++) {
            for (trial.tolerance = 0; trial.tolerance < DI_SCENE_TOLERANCES; trial.tolerance++) {
                const int mean = di_scene_mean(ff_di_scene_see(&rules, di_plane_get(&r->sides[side]->scene, x, y), level, age));
                const int64_t error = av_clip64(wanted - mean, -(1 << 24), 1 << 24);

                costs.bits[trial.memory][trial.tolerance] += di_rough_log2(error * error + (int64_t)rules.step * rules.step / 8 + 1);
            }
        }
    }
    return costs;
}

static int64_t least_mean(const Costs *c)
{
    int64_t least = INT64_MAX;

    for (int i = 0; i < DI_SCENE_MEMORIES * DI_SCENE_TOLERANCES && c->probes; i++)
        least = FFMIN(least, c->bits[i / DI_SCENE_TOLERANCES][i % DI_SCENE_TOLERANCES] / c->probes);
    return least;
}

/** What leaves the picture can look like a move of the camera, but then the scene as it stands knows better. */
static Costs check_pose(const DIReferences *r, const DIPlane *levels, DIPose *pose, int side)
{
    const Costs still = rate_side(r, levels, &(DIPose){ 0 }, side), moved = pose->bits ? rate_side(r, levels, pose, side) : still;

    if (least_mean(&still) < least_mean(&moved))
        pose->bits = 0;
    return pose->bits ? moved : still;
}

int ff_di_search_scene(DISceneParams *scene, DISceneSearch *s, const DIReferences *r, const DIPlane *levels, int poses)
{
    const DIHeader *h = r->header;
    int64_t least = INT64_MAX;
    Costs costs[2] = { 0 };
    int ret;

    *scene = (DISceneParams){ .sides = h->nb_refs };
    if (poses && (ret = ff_di_pyramid_build(&s->to, levels, NULL, 0, &h->params)) < 0)
        return ret;
    for (int side = 0; side < scene->sides; side++) {
        if (poses) {
            if ((ret = ff_di_pyramid_build(&s->from, r->refs + side, h->params.least_level ? r->valid + side : NULL,
                                           h->params.shift, &h->params)) < 0)
                return ret;
            ff_di_search_pose(scene->poses + side, s, &h->stream, &h->params);
        }
        costs[side] = check_pose(r, levels, scene->poses + side, side);
    }
    for (int memory = 0; memory < DI_SCENE_MEMORIES; memory++) {
        for (int tolerance = 0; tolerance < DI_SCENE_TOLERANCES; tolerance++) {
            /* Averaging also helps the frames after this one. */
            const int64_t cost = costs[0].bits[memory][tolerance] + costs[1].bits[memory][tolerance] -
                                 FFMIN(tolerance, 5) * (costs[0].probes + costs[1].probes + 1);

            if (cost < least) {
                least            = cost;
                scene->memory    = memory;
                scene->tolerance = tolerance;
            }
        }
    }
    scene->patient = !scene->poses[0].bits;
    return 0;
}
