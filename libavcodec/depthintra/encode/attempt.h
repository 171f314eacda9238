/*
 * depthintra encoder: one way to code a frame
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_ATTEMPT_H
#define AVCODEC_DEPTHINTRA_ENCODE_ATTEMPT_H

#include "libavcodec/depthintra/frame/references.h"
#include "libavcodec/depthintra/search/options.h"
#include "libavcodec/depthintra/source/source.h"
#include "libavcodec/depthintra/texture/sidedata.h"

/** The frame that is being coded. */
typedef struct DIInput {
    AVCodecContext  *avctx;
    const DIOptions *options;
    const DIStream  *stream;
    DISource        *source;
    DIReferences    *references;
    const DITexture *texture;       ///< NULL if it has no colour
    int64_t          number;        ///< in the input, for messages
    int              key;
    int              other_view;    ///< the reference that is another camera's, or -1
} DIInput;

/** A frame as one engine coded it. Zero it, and set input. */
typedef struct DIAttempt {
    const DIInput *input;
    DIPacket       packet;
    size_t         size;          ///< of the packet, without the statement of a cap, which must not sway a choice
    DIPlane        levels;          ///< as a decoder will have them
    DIPlaneStore   level_store, header_store, slice_store;
    DIHeader       header;
} DIAttempt;

/** Room to turn an attempt's levels into samples. Zero it first. */
typedef struct DIPreview {
    DIPlaneStore store;
    DIExport     export;
} DIPreview;

void ff_di_attempt_uninit(DIAttempt *a);

/** Fill in the parts of the header that both engines share. */
void ff_di_attempt_start(DIAttempt *a, int blocks);

/**
 * Give each slice room, and run a job for each that returns its size.
 * @param limit no slice gets more room than this
 */
int ff_di_attempt_run(DIAttempt *a, size_t limit, int (*job)(AVCodecContext *avctx, void *arg, int slice, int thread),
                      void *arg);

/** Write the header, and set the size. */
int ff_di_attempt_finish(DIAttempt *a);

/** @param samples receives what a decoder will give; if it has no data, it gets the preview's */
int ff_di_attempt_samples(DIPlane *samples, DIPreview *preview, const DIAttempt *a);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_ATTEMPT_H */
