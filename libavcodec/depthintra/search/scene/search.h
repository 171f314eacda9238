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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_SCENE_SEARCH_H
#define AVCODEC_DEPTHINTRA_SEARCH_SCENE_SEARCH_H

#include "libavcodec/depthintra/frame/references.h"

#define DI_PYRAMID_LAYERS 8

/** Means over squares, each layer's twice as wide as those of the one before. They are shares of the last level, or negative. */
typedef struct DIPyramid {
    int count;
    struct DIPyramidLayer {
        float *values;
        int    width, height;
        int    side;        ///< of a square
    } layers[DI_PYRAMID_LAYERS];
    DIPlaneStore store;
} DIPyramid;

/** Zero it first. */
typedef struct DISceneSearch {
    DIPyramid from, to;
} DISceneSearch;

void ff_di_scene_search_uninit(DISceneSearch *s);

/**
 * @param levels with shift fraction bits
 * @param valid  or NULL, if the holes are the levels below least_level
 */
int ff_di_pyramid_build(DIPyramid *p, const DIPlane *levels, const DIMask *valid, int shift, const DIBlockParams *params);

/** Find how the camera has moved between two pyramids; it stands still unless that pays for its bits. */
void ff_di_search_pose(DIPose *pose, const DISceneSearch *s, const DIStream *stream, const DIBlockParams *params);

/**
 * Choose the scene of the frame that the references are prepared for.
 * @param poses whether to look for those
 */
int ff_di_search_scene(DISceneParams *scene, DISceneSearch *s, const DIReferences *r, const DIPlane *levels, int poses);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_SCENE_SEARCH_H */
