/*
 * The ray-cast scene of depthscene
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

#include "libavutil/common.h"

#include "depth_scene.h"

/* Fractions are divided, not shifted: C defines that for negative numbers too. */
#define ONE   (1 << 20)
#define TURN  (1 << 16)
#define MM(x) ((int64_t)(x) * SCENE_MM)
#define MISS  INT64_MAX

/* The origin is the room's centre. */
static const SceneVector room_size = { { MM(2800), MM(1500), MM(3200) } };
static const SceneVector to_light  = { { -ONE * 4 / 9, -ONE * 7 / 9, -ONE * 4 / 9 } };
static const SceneAxes   upright   = { { { { ONE, 0, 0 } }, { { 0, ONE, 0 } }, { { 0, 0, ONE } } } };

static int64_t dot(SceneVector a, SceneVector b)
{
    return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

/* origin + t * direction */
static SceneVector along(SceneVector origin, SceneVector direction, int64_t t)
{
    for (int i = 0; i < 3; i++)
        origin.v[i] += direction.v[i] * t / ONE;
    return origin;
}

/* The coordinates of a vector on other axes. */
static SceneVector onto(const SceneAxes *axes, SceneVector p)
{
    return (SceneVector) { { dot(axes->axis[0], p) / ONE, dot(axes->axis[1], p) / ONE,
                             dot(axes->axis[2], p) / ONE } };
}

static int64_t square_root(int64_t n)
{
    int64_t root = 0;

    for (int64_t bit = 1 << 24; bit; bit >>= 1)
        root += (root + bit) * (root + bit) <= n ? bit : 0;
    return root;
}

/* The Taylor series up to x^9, on the first quarter turn; good to 10^-5. */
static int64_t sine(uint32_t angle)
{
    const int64_t two_pi = 6588397;
    const int half  = angle % (TURN / 2);
    const int64_t x = FFMIN(half, TURN / 2 - half) * two_pi / TURN;
    int64_t sum = ONE;

    for (int n = 8; n; n -= 2)
        sum = ONE - sum * x / ONE * x / ONE / (n * (n + 1));
    return (angle & TURN / 2 ? -sum : sum) * x / ONE;
}

/* Turn axes about y by yaw, after tilting them upwards by pitch. */
static SceneAxes rotation(uint32_t yaw, uint32_t pitch)
{
    const int64_t sy = sine(yaw),   cy = sine(yaw   + TURN / 4);
    const int64_t sp = sine(pitch), cp = sine(pitch + TURN / 4);

    return (SceneAxes) { { { { cy,             0,  -sy            } },
                           { { sy * sp / ONE,  cp,  cy * sp / ONE } },
                           { { sy * cp / ONE, -sp,  cy * cp / ONE } } } };
}

typedef struct Choices {
    uint32_t seed, count;
    uint32_t time;
} Choices;

static int choose(Choices *c, int min, int max)
{
    return min + ff_depth_scene_hash(c->seed, c->count++, 0) % (max - min + 1);
}

/* An angle that goes round once in a random time between period and twice that, in ms. */
static uint32_t spin(Choices *c, int period)
{
    const int phase = choose(c, 0, TURN - 1);

    return phase + (uint64_t)c->time * TURN / choose(c, period, 2 * period);
}

static int64_t swing(Choices *c, int64_t amplitude, int period)
{
    return amplitude * sine(spin(c, period)) / ONE;
}

typedef struct Camera {
    SceneVector position;
    SceneAxes   axes;
} Camera;

static Camera place_camera(Choices *c, int offset)
{
    const int yaw = swing(c, TURN / 50, 9000);
    Camera camera;

    camera.axes          = rotation(yaw, swing(c, TURN / 200, 7000) - TURN / 36);
    camera.position.v[0] = swing(c, MM(350), 8000);
    camera.position.v[1] = swing(c, MM(80),  5000) + MM(100);
    camera.position.v[2] = swing(c, MM(200), 11000) - MM(2800);
    camera.position      = along(camera.position, camera.axes.axis[0], offset);
    return camera;
}

static void relate(SceneObject *o, const Camera *camera, SceneVector centre, const SceneAxes *axes)
{
    for (int i = 0; i < 3; i++)
        o->view.axis[i] = onto(axes, camera->axes.axis[i]);
    o->eye   = onto(axes, along(camera->position, centre, -ONE));
    o->light = onto(axes, to_light);
}

/* Project the corners of the object's box, which are all in front of the camera. */
static void find_bounds(SceneObject *o, int width, int height)
{
    o->x0 = o->y0 = INT_MAX;
    o->x1 = o->y1 = INT_MIN;
    for (int corner = 0; corner < 8; corner++) {
        SceneVector p;
        int x, y;

        for (int i = 0; i < 3; i++)
            p.v[i] = (corner >> i & 1 ? 1 : -1) * o->half_size.v[i] - o->eye.v[i];
        p = onto(&o->view, p);
        x = width  / 2 + p.v[0] * 4 * FFMAX(width, height) / (5 * p.v[2]);
        y = height / 2 + p.v[1] * 4 * FFMAX(width, height) / (5 * p.v[2]);
        o->x0 = FFMIN(o->x0, x - 2);
        o->x1 = FFMAX(o->x1, x + 2);
        o->y0 = FFMIN(o->y0, y - 2);
        o->y1 = FFMAX(o->y1, y + 2);
    }
}

/* The objects keep to the cells of a 3x3 grid. Spheres float, and boxes stand or tumble. */
static void place_object(SceneObject *o, Choices *c, const Camera *camera, int index)
{
    const int row = index / 3, standing = index % 2 == 0 && index != 4;
    SceneVector centre;
    SceneAxes axes;

    o->sphere   = index % 2;
    o->material = choose(c, 0, 0xFFFFFF);
    for (int i = 0; i < 3; i++)
        o->half_size.v[i] = o->sphere && i ? o->half_size.v[0] : MM(choose(c, 180, 340));

    centre.v[0] = MM((index % 3 - 1) * (1000 + 350 * row) + choose(c, -150, 150));
    centre.v[2] = MM(1250 * row - 200 + choose(c, -150, 150));
    if (standing) {
        o->half_size.v[1] += MM(220 * row);
        centre.v[1] = room_size.v[1] - o->half_size.v[1];
        axes        = rotation(choose(c, 0, TURN - 1), 0);
    } else {
        const uint32_t yaw = spin(c, 7000);

        axes         = rotation(yaw, spin(c, 12000));
        centre.v[0] += swing(c, MM(300), 4000);
        centre.v[1]  = swing(c, MM(300), 3000) + MM(750 - 450 * row);
    }
    relate(o, camera, centre, &axes);
}

void ff_depth_scene_pose(DepthScene *scene, int width, int height, uint32_t seed,
                         uint32_t time, int offset)
{
    Choices choices     = { .seed = seed, .time = time };
    const Camera camera = place_camera(&choices, offset);

    scene->width          = width;
    scene->height         = height;
    scene->room.half_size = room_size;
    scene->room.material  = choose(&choices, 0, 0xFFFFFF);
    relate(&scene->room, &camera, (SceneVector) { { 0 } }, &upright);

    for (int i = 0; i < SCENE_OBJECTS; i++) {
        place_object(&scene->objects[i], &choices, &camera, i);
        find_bounds(&scene->objects[i], width, height);
    }
}

typedef struct Hit {
    const SceneObject *object;
    SceneVector        ray;     ///< in the object's coordinates; its z is 1 in the camera's
    int64_t            t;       ///< the distance, or MISS
    int                axis;    ///< that a box's face is at right angles to
} Hit;

static Hit aim(const SceneObject *o, int64_t right, int64_t down)
{
    return (Hit) {
        .object = o,
        .ray    = along(along(o->view.axis[2], o->view.axis[0], right), o->view.axis[1], down),
        .t      = MISS,
    };
}

/* Where the ray meets the plane of the nearer (side -1) or farther (1) face on an axis. */
static int64_t face_distance(const Hit *hit, int axis, int side)
{
    const int64_t d = hit->ray.v[axis];
    const int64_t e = hit->object->eye.v[axis];

    return (side * hit->object->half_size.v[axis] - (d < 0 ? -e : e)) * ONE / FFMAX(FFABS(d), 1);
}

static void leave_box(Hit *hit)
{
    for (int i = 0; i < 3; i++) {
        const int64_t t = face_distance(hit, i, 1);

        if (t < hit->t) {
            hit->t    = t;
            hit->axis = i;
        }
    }
}

static void enter_box(Hit *hit)
{
    int64_t entry = 0;

    leave_box(hit);
    for (int i = 0; i < 3; i++) {
        const int64_t t = face_distance(hit, i, -1);

        if (t > entry) {
            entry     = t;
            hit->axis = i;
        }
    }
    hit->t = entry < hit->t ? entry : MISS;
}

static void enter_sphere(Hit *hit)
{
    const SceneObject *o      = hit->object;
    const int64_t length2     = dot(hit->ray, hit->ray) / ONE;
    const int64_t middle      = -dot(o->eye, hit->ray) / length2;
    const SceneVector nearest = along(o->eye, hit->ray, middle);
    const int64_t half_chord2 = o->half_size.v[0] * o->half_size.v[0] - dot(nearest, nearest);

    if (half_chord2 > 0)
        hit->t = middle - square_root(half_chord2 * ONE / length2);
}

/* Random values 0..255 on a grid of 2^log2_step, and bilinear in between. */
static int mottle(uint32_t seed, uint32_t u, uint32_t v, int log2_step)
{
    const uint32_t h0 = ff_depth_scene_hash(seed, u >> log2_step,       v >> log2_step);
    const uint32_t h1 = ff_depth_scene_hash(seed, (u >> log2_step) + 1, v >> log2_step);
    const uint32_t h2 = ff_depth_scene_hash(seed, u >> log2_step,       (v >> log2_step) + 1);
    const uint32_t h3 = ff_depth_scene_hash(seed, (u >> log2_step) + 1, (v >> log2_step) + 1);
    const int fu = u >> (log2_step - 8) & 255, fv = v >> (log2_step - 8) & 255;

    return (((h0 >> 24) * (256 - fu) + (h1 >> 24) * fu) * (256 - fv) +
            ((h2 >> 24) * (256 - fu) + (h3 >> 24) * fu) * fv) >> 16;
}

/* Matt surfaces under a distant light look the same from every camera. Tiles and
 * stripes give the colour edges that the depth does not have. */
static void shade(uint8_t *rgb, const Hit *hit, int room)
{
    const SceneObject *o = hit->object;
    const SceneVector p  = along(o->eye, hit->ray, hit->t);
    const int side       = hit->ray.v[hit->axis] < 0;
    const uint32_t u     = p.v[(hit->axis + 1) % 3] + MM(4096);
    const uint32_t v     = p.v[(hit->axis + 2) % 3] + MM(4096);
    const uint32_t paint = room ? ff_depth_scene_hash(o->material, hit->axis, side) : o->material;
    const int log2_tile  = room ? 17 : 15;  // 512 and 128 mm
    const int dark       = (u >> log2_tile ^ (paint & 1 ? v >> log2_tile : 0)) & 1;
    const int64_t facing = o->sphere ? dot(p, o->light) / o->half_size.v[0]
                                     : o->light.v[hit->axis] * (side ? 1 : -1);
    const int light      = 176 + facing * 80 / ONE;
    const int albedo     = 208 - 44 * dark + mottle(paint, u, v, log2_tile - 3) * 48 / 256;

    for (int i = 0; i < 3; i++) {
        const int tint = paint >> 8 * i & 255;

        rgb[i] = (room ? 176 + tint / 4 : 64 + tint * 3 / 4) * light * albedo >> 16;
    }
}

int ff_depth_scene_cast(const DepthScene *scene, int x, int y, uint8_t *rgb)
{
    const int64_t focal = 8LL * FFMAX(scene->width, scene->height);     // in tenths of a pixel
    const int64_t right = (2LL * x + 1 - scene->width)  * 5 * ONE / focal;
    const int64_t down  = (2LL * y + 1 - scene->height) * 5 * ONE / focal;
    Hit nearest = aim(&scene->room, right, down);

    leave_box(&nearest);
    for (int i = 0; i < SCENE_OBJECTS; i++) {
        const SceneObject *o = &scene->objects[i];
        Hit hit;

        if (y < o->y0 || y > o->y1 || x < o->x0 || x > o->x1)
            continue;
        hit = aim(o, right, down);
        if (o->sphere)
            enter_sphere(&hit);
        else
            enter_box(&hit);
        if (hit.t < nearest.t)
            nearest = hit;
    }
    if (rgb)
        shade(rgb, &nearest, nearest.object == &scene->room);
    return nearest.t;
}
