/*
 * depthintra: what a frame may be predicted from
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

#ifndef AVCODEC_DEPTHINTRA_FRAME_REFERENCES_H
#define AVCODEC_DEPTHINTRA_FRAME_REFERENCES_H

#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/block/block.h"
#include "libavcodec/depthintra/block/outline/holes.h"
#include "libavcodec/depthintra/line/line.h"

#include "header.h"

/** A decoded frame, and what was known before it. */
typedef struct DIKept {
    DIPlane      samples;
    DIBackground background;    ///< if the line engine coded it
    DIPlane      scene;         ///< if the block engine did
    int          age;           ///< the frames that the scene is made of
    uint32_t     scale[3];      ///< tells what its levels stand for
    DIPlaneStore store, background_store, scene_store;
} DIKept;

/** Earlier frames and the colour, kept the same way by both sides. Zero it first. */
typedef struct DIReferences {
    DIKept       pool[DI_MAX_VIEWS + 1];
    DIKept      *shown[DI_MAX_VIEWS];   ///< the last frames since the key frame, the latest first
    DIKept      *ahead[DI_MAX_AHEAD + 1];   ///< the last is shown first
    DIKept      *current;
    int          views, kept, nb_ahead;

    DIMemory     learned[2][DI_MAX_SLICES];     ///< [by the block engine]
    DIMemory     learning[2][DI_MAX_SLICES];

    DIColour     colour;        ///< set by the caller if the header uses it
    DIMetricsMap metrics;
    DIMetricsDSP metrics_dsp;

    /* Made by ff_di_references_prepare(). */
    const DIHeader *header;
    const DIKept   *sides[2];
    const DIPlane  *sources[2];    ///< their samples
    int          distances[2];
    DIConverter  converter;
    DIPlane      refs[3];       ///< as the engine takes them, then DI_REF_SCENE; the line engine has one
    DIMask       valid[2];
    DIMask       presence[DI_PRESENCE_BITS];
    DIPlaneStore ref_stores[3], valid_store, metrics_store;
    DIPlane      spare_scenes[3];
    DIPlaneStore spare_stores[3];
} DIReferences;

void ff_di_references_uninit(DIReferences *r);

/** Forget all frames, at a key frame or after a loss. */
void ff_di_references_reset(DIReferences *r, int views);

/**
 * Set sources: the frame one round of cameras back, if there is one yet, then the frame
 * just before, if that is another, or the next frame that was coded ahead.
 * @return how many there are
 */
int ff_di_references_list(DIReferences *r);

/** Room for the current frame's samples. */
int ff_di_references_current(DIReferences *r, DIPlane *samples, const DIStream *stream, int wide);

/** Make the current frame a reference, as one of the engines coded it. It is ahead until it is shown. */
void ff_di_references_keep(DIReferences *r, int blocks);

/** Show the last frame that was kept. @return its samples */
const DIPlane *ff_di_references_show(DIReferences *r);

/** Derive what the slices of a frame need. Its header must outlive them. */
int ff_di_references_prepare(DIReferences *r, AVCodecContext *avctx, const DIHeader *h, int nb_slices);

/** The frames that a reference's scene is made of, or 0 if it is of no use to the current frame. */
int ff_di_scene_age(const DIReferences *r, int side);

/** After that, make the frame's scene, if it has one. */
int ff_di_references_scene(DIReferences *r, AVCodecContext *avctx, int nb_slices);

/** Also makes the slice's forecast. */
DILineAids ff_di_line_aids(DIReferences *r, int slice);

/** Add the levels of a slice with those aids to the current frame's background, if the stream has one. */
void ff_di_line_remember(DIReferences *r, int slice, const DILineAids *aids, const DIPlane *levels);

DIBlockAids ff_di_block_aids(DIReferences *r, int slice);

#endif /* AVCODEC_DEPTHINTRA_FRAME_REFERENCES_H */
