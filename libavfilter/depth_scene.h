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

/**
 * @file
 * The scene of the depthscene source: a room with boxes and spheres, ray-cast
 * in integers so that every machine draws the same picture.
 *
 * Axes are x to the right, y down and z ahead. Lengths are in 1/256 mm.
 */

#ifndef AVFILTER_DEPTH_SCENE_H
#define AVFILTER_DEPTH_SCENE_H

#include <stdint.h>

#define SCENE_MM      256
#define SCENE_OBJECTS 9

typedef struct SceneVector {
    int64_t v[3];
} SceneVector;

/** The axes of a thing in its parent's coordinates, with 20 fractional bits. */
typedef struct SceneAxes {
    SceneVector axis[3];
} SceneAxes;

typedef struct SceneObject {
    int         sphere;
    SceneVector half_size;      ///< for a sphere, the radius three times
    SceneAxes   view;           ///< the camera's axes in the object's coordinates
    SceneVector eye;            ///< the camera's position in them
    SceneVector light;          ///< the direction to the light in them
    int         x0, x1, y0, y1; ///< columns and rows that can show the object, inclusive
    uint32_t    material;
} SceneObject;

typedef struct DepthScene {
    int         width, height;
    SceneObject room;           ///< a box seen from inside
    SceneObject objects[SCENE_OBJECTS];
} DepthScene;

/** Mix three numbers into 32 random-looking bits. */
static inline uint32_t ff_depth_scene_hash(uint32_t seed, uint32_t a, uint32_t b)
{
    uint32_t h = seed * 0x9E3779B1U + a * 0x85EBCA77U + b * 0xC2B2AE3DU + 1;

    h = (h ^ h >> 15) * 0x2C1B3C6DU;
    h = (h ^ h >> 12) * 0x297A2D39U;
    return h ^ h >> 15;
}

/**
 * Place the camera and the objects. The focal length is 4/5 of the picture's
 * longer side, and the principal point is its centre.
 *
 * @param time   in milliseconds
 * @param offset of the camera along its own x axis, at most 1 m either way
 */
void ff_depth_scene_pose(DepthScene *scene, int width, int height, uint32_t seed,
                         uint32_t time, int offset);

/**
 * Cast the ray of one pixel.
 *
 * @param rgb receives the colour, unless NULL
 * @return the distance along the camera's z axis, between 1 and 8 m
 */
int ff_depth_scene_cast(const DepthScene *scene, int x, int y, uint8_t *rgb);

#endif /* AVFILTER_DEPTH_SCENE_H */
