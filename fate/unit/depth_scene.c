/*
 * The geometry of depthscene
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include <math.h>

#include <criterion/criterion.h>

#include "libavfilter/depth_scene.h"

#define METRE (1000 * SCENE_MM)

/* The pixel formats rely on this range, and the bounds on objects being in front. */
Test(depth_scene, distances_stay_between_1_and_8_metres)
{
    int nearest = 8 * METRE, farthest = 0;
    DepthScene scene;

    for (uint32_t seed = 0; seed < 600; seed++) {
        ff_depth_scene_pose(&scene, 24, 24, seed, seed * 7000003, ((int)seed % 3 - 1) * METRE);
        for (int i = 0; i < 24 * 24; i++) {
            const int distance = ff_depth_scene_cast(&scene, i % 24, i / 24, NULL);

            nearest  = fmin(nearest, distance);
            farthest = fmax(farthest, distance);
        }
    }
    cr_assert(nearest > METRE && farthest < 8 * METRE, "%d to %d", nearest, farthest);
}

/* A sample is seen focal length * offset / distance pixels further left by the
 * second camera, unless something hides it. */
Test(depth_scene, two_cameras_agree)
{
    DepthScene left, right;
    int tried = 0, agreed = 0;

    ff_depth_scene_pose(&left,  2000, 1500, 3, 1234, 0);
    ff_depth_scene_pose(&right, 2000, 1500, 3, 1234, METRE / 10);
    for (int y = 0; y < 1500; y += 31) {
        for (int x = 200; x < 2000; x += 29, tried++) {
            const double distance = ff_depth_scene_cast(&left, x, y, NULL);
            const int there       = lrint(x - 1600 * 0.1 * METRE / distance);

            agreed += fabs(ff_depth_scene_cast(&right, there, y, NULL) / distance - 1) < 0.001;
        }
    }
    cr_assert_gt(agreed, tried * 0.95, "%d of %d", agreed, tried);
}

/* The rectangles that speed the search up cut nothing off. */
Test(depth_scene, bounds_change_nothing)
{
    DepthScene scene, unbounded;
    int different = 0;

    for (int seed = 0; seed < 8; seed++) {
        ff_depth_scene_pose(&scene, 160, 120, seed, seed * 900, 0);
        unbounded = scene;
        for (SceneObject *o = unbounded.objects; o < unbounded.objects + SCENE_OBJECTS; o++) {
            o->x0 = o->y0 = 0;
            o->x1 = o->y1 = 160;
        }
        for (int i = 0; i < 160 * 120; i++)
            different += ff_depth_scene_cast(&scene,     i % 160, i / 160, NULL) !=
                         ff_depth_scene_cast(&unbounded, i % 160, i / 160, NULL);
    }
    cr_assert_eq(different, 0);
}
