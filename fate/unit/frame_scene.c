/*
 * depthintra tests: poses and scenes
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/frame/scene.h"

#include "draw.h"

#define WIDTH  120
#define HEIGHT 90
#define FOCUS  100.0
#define LAST   8000
#define ONE    (1 << DI_PLACE_BITS)

/* The camera turns by this about its upright axis, and things then move by that many levels. */
#define TURN 0.05
static const double shift[3] = { 60, -40, 100 };

static DIBlockParams params = { .qp = 22, .last_level = LAST, .least_level = 1, .perspective = 1 };
static DISceneParams settings = { .sides = 1, .memory = 3, .tolerance = 2 };

/** As a pose of distances, or of disparities that are LAST at the distance 1000. */
static DIPose turn_and_shift(void)
{
    const double f = FOCUS / 64, unit = params.perspective ? LAST : 1000;
    const double terms[3][4] = {
        { cos(TURN) - 1,  0, f * sin(TURN), f * shift[0] / unit },
        { 0,              0, 0,             f * shift[1] / unit },
        { -sin(TURN) / f, 0, cos(TURN) - 1,     shift[2] / unit },
    };
    DIPose pose = { 16 };

    for (int i = 0; i < 12; i++)
        pose.terms[i / 4][i % 4] = lrint(terms[i / 4][i % 4] * 65536);
    return pose;
}

Test(frame_scene, a_pose_moves_a_sample_as_a_pinhole_camera_does)
{
    uint32_t state = 1;

    for (int i = 0; i < 400; i++) {
        const int x = draw(&state, 0, WIDTH - 1), y = draw(&state, 0, HEIGHT - 1), level = draw(&state, 1000, LAST);
        const double z = (params.perspective = i & 1) ? level : 1000.0 * LAST / level;
        const double aside = z * (x - (WIDTH - 1) / 2.0) / FOCUS, down = z * (y - (HEIGHT - 1) / 2.0) / FOCUS;
        const double new_z = cos(TURN) * z - sin(TURN) * aside + shift[2];
        const DIPose pose = turn_and_shift();
        DIProjection projection;
        DIPoint3 to;

        ff_di_projection_init(&projection, &pose, &params, WIDTH, HEIGHT);
        cr_assert(di_project(&to, &projection, x, y, level * ONE));
        cr_assert_float_eq((double)to.x / ONE, FOCUS * (cos(TURN) * aside + sin(TURN) * z + shift[0]) / new_z + (WIDTH - 1) / 2.0, 0.08);
        cr_assert_float_eq((double)to.y / ONE, FOCUS * (down + shift[1]) / new_z + (HEIGHT - 1) / 2.0, 0.08);
        cr_assert_float_eq((double)to.level / ONE, params.perspective ? new_z : 1000.0 * LAST / new_z, 0.3);
    }
}

Test(frame_scene, a_wall_stays_a_plane_without_gaps)
{
    static uint32_t spots[2][HEIGHT][WIDTH];
    const DIPlane before = { (uint8_t *)spots[0], sizeof(**spots), WIDTH, HEIGHT, 1 };
    const DIPlane after  = { (uint8_t *)spots[1], sizeof(**spots), WIDTH, HEIGHT, 1 };
    const DISceneRules rules = di_scene_rules(&params, &settings);
    const DIPose pose = turn_and_shift();

    for (int i = 0; i < WIDTH * HEIGHT; i++)
        spots[0][i / WIDTH][i % WIDTH] = di_scene_pack(3000 * ONE, 5, 200);
    ff_di_scene_move(&rules, &after, &before, &pose);
    for (int y = 10; y < HEIGHT - 10; y++) {
        for (int x = 15; x < WIDTH - 5; x++) {
            const double z = (3000 + sin(TURN) * shift[0] + cos(TURN) * shift[2]) /
                             (cos(TURN) + sin(TURN) * (x - (WIDTH - 1) / 2.0) / FOCUS);

            /* The wall's slope of 1.5 levels a sample is not known before the move. */
            cr_assert_float_eq((double)di_scene_mean(spots[1][y][x]) / ONE, z, 1.1, "at %d,%d", x, y);
            cr_assert(di_scene_count(spots[1][y][x]) == 5 && di_scene_presence(spots[1][y][x]) == 200);
        }
    }
    cr_assert_eq(spots[1][HEIGHT / 2][0], 0, "nothing is known of what comes into view");
}

/** The spot after some levels; 0 is a hole. */
static uint32_t watch(const int *levels, int count)
{
    const DISceneRules rules = di_scene_rules(&params, &settings);
    uint32_t spot = 0;

    for (int i = 0; i < count; i++)
        spot = ff_di_scene_see(&rules, spot, levels[i] ? levels[i] * ONE : -1, i);
    return spot;
}

Test(frame_scene, noise_is_averaged_and_holes_are_counted)
{
    const uint32_t spot = watch((const int[]){ 2000, 2006, 0, 1997, 0, 2003, 2001, 0 }, 8);

    cr_assert_float_eq((double)di_scene_mean(spot) / ONE, 2001.4, 0.1);
    cr_assert_eq(di_scene_count(spot), 5);
    cr_assert_float_eq(di_scene_presence(spot), 255 * 5 / 8.0, 1.5);
}

Test(frame_scene, a_patient_scene_keeps_what_a_passing_thing_hides)
{
    static const int passing[] = { 2000, 2000, 2000, 900, 900, 900 }, leaving[] = { 900, 900, 900, 2000 };

    cr_assert_eq(di_scene_mean(watch(passing, 4)), 900 * ONE);
    settings.patient = 1;
    cr_assert_eq(di_scene_mean(watch(passing, 5)), 2000 * ONE);
    cr_assert_eq(di_scene_mean(watch(passing, 6)), 900 * ONE);
    cr_assert_eq(di_scene_mean(watch(leaving, 4)), 2000 * ONE);
}
