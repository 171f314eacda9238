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

#ifndef AVCODEC_DEPTHINTRA_FRAME_SCENE_H
#define AVCODEC_DEPTHINTRA_FRAME_SCENE_H

/**
 * @file
 * A scene is a running mean of the frames that led to this one, moved along with the camera.
 * It has less noise than any of them, and it keeps what holes and passing things hide.
 */

#include "libavcodec/depthintra/format/plane.h"
#include "libavcodec/depthintra/samples/mask.h"
#include "pose.h"

#define DI_SCENE_MEMORIES   4
#define DI_SCENE_TOLERANCES 8
#define DI_SCENE_COUNT      15  ///< the most

typedef struct DISceneParams {
    int    sides;       ///< the first so many references add to it; 0 if there is none
    int    memory;      ///< a new level has a share of at least 1 / 2^this
    int    tolerance;   ///< levels of one surface differ by 2^this / 512 of theirs at most, or by a few steps
    int    patient;     ///< what comes in front of a level replaces it only once it has stayed as long
    DIPose poses[2];    ///< from each reference to this frame
} DISceneParams;

/** @param pass DI_READ or DI_WRITE */
void ff_di_scene_params_code(DIArith *c, DIPass pass, DISceneParams *p, int nb_refs);

/** A scene is a wide plane of these, 0 where nothing is known. */
static inline uint32_t di_scene_pack(int mean, int count, int presence)
{
    return (uint32_t)mean << 12 | count << 8 | presence;
}

/** A level, with DI_PLACE_BITS. */
static inline int di_scene_mean(uint32_t spot)     { return spot >> 12; }
/** How well that is confirmed. */
static inline int di_scene_count(uint32_t spot)    { return spot >> 8 & DI_SCENE_COUNT; }
/** How often of late the sample was no hole: 0..255. */
static inline int di_scene_presence(uint32_t spot) { return spot & 255; }

/** What a frame's scene is made by. */
typedef struct DISceneRules {
    const DIBlockParams *params;
    const DISceneParams *scene;
    int step;           ///< the quantizer's, with DI_PLACE_BITS
} DISceneRules;

static inline DISceneRules di_scene_rules(const DIBlockParams *params, const DISceneParams *scene)
{
    return (DISceneRules){ params, scene, ff_di_step(params->qp, 0) >> (DI_STEP_BITS - DI_PLACE_BITS) };
}

/**
 * A spot after a frame has shown a level there.
 * @param level with DI_PLACE_BITS, or negative for a hole
 * @param age   the frames that its scene is made of
 */
uint32_t ff_di_scene_see(const DISceneRules *r, uint32_t spot, int level, int age);

/**
 * Add a reference to the scene that it had.
 * @param before of age frames, and not read if that is 0
 * @param frame  the block engine's samples
 * @param valid  or NULL if all are
 */
void ff_di_scene_add(const DISceneRules *r, const DIPlane *scene, const DIPlane *before, int age,
                     const DIPlane *frame, const DIMask *valid);

/** Give a scene as a camera sees it from elsewhere. */
void ff_di_scene_move(const DISceneRules *r, const DIPlane *moved, const DIPlane *scene, const DIPose *pose);

/** Add to a scene another one of the same view. */
void ff_di_scene_merge(const DISceneRules *r, const DIPlane *scene, const DIPlane *other);

/** Give the block engine's samples, with the gaps filled. */
void ff_di_scene_samples(const DISceneRules *r, const DIPlane *samples, const DIPlane *scene);

/** Set the rows from top on of the masks of DIHoleOmens.presence. */
void ff_di_scene_presence(const DIMask *digits, int top, const DIPlane *scene);

#endif /* AVCODEC_DEPTHINTRA_FRAME_SCENE_H */
