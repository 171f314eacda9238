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

#ifndef AVCODEC_DEPTHINTRA_FRAME_ATTEMPT_H
#define AVCODEC_DEPTHINTRA_FRAME_ATTEMPT_H

#include "libavcodec/depthintra/samples/export.h"
#include "libavcodec/depthintra/search/bayes.h"
#include "libavcodec/depthintra/search/rate.h"
#include "libavcodec/depthintra/search/slice.h"
#include "libavcodec/depthintra/search/source.h"
#include "libavcodec/depthintra/texture/hevc_decode.h"
#include "libavcodec/depthintra/texture/hevc_encode.h"

#include "encode.h"
#include "guides.h"

/** A frame as one engine coded it. */
typedef struct DIAttempt {
    DIEncoder   *encoder;
    DIPacket     packet;
    size_t       size;          ///< of the packet
    DIPlane      levels;        ///< as a decoder will have them
    DIPlaneStore level_store, header_store, slice_store;
    DIOpenSlice *open_slices;   ///< of the block engine, in a stream with a cap
    DIPlane      uncorrected;   ///< the levels of those
    DIPlaneStore uncorrected_store;
    DIHeader     header;
} DIAttempt;

typedef struct DIWorker {
    DILine    line;
    DISearch *search;
} DIWorker;

enum { DI_WARNED_OF_INTRINSICS = 1, DI_WARNED_OF_RATE = 2, DI_WARNED_OF_MARKER = 4 };

struct DIEncoder {
    AVCodecContext *avctx;
    DIOptions  options;
    DIStream   stream;
    DICamera   given_camera;    ///< by the options
    int        warned;          ///< DI_WARNED_* flags

    /* The current frame. */
    int        key;
    int        has_texture;
    DITexture  texture;
    DIHints    hints;
    DIPlaneStore skipped_store, offset_store;

    int64_t    frames;
    int        since_key;
    uint32_t   chain;
    DIRate     rate;
    DIBayes    bayes[2][DI_MAX_SLICES];     ///< [key]

    DIColourEncoder *colour_encoder;
    DIColourDecoder *colour_decoder;
    AVPacket        *colour_packet;
    DIPlaneStore     packet_store, sample_store;

    DIWorker  *workers;
    int        nb_workers;
    DIAttempt *lines, *blocks;      ///< the second only in the lossy modes
    DIGuides   guides;
    DISource   source;
    DIExport   export;
};

void ff_di_attempt_free(DIAttempt **a);

/** Fill in the parts of the header that both engines share. */
void ff_di_attempt_start(DIAttempt *a, DIEncoder *e, int blocks);

/**
 * Give each slice room, and run a job for each that returns its size.
 * @param limit no slice gets more room than this
 */
int ff_di_attempt_run(DIAttempt *a, size_t limit,
                      int (*job)(AVCodecContext *avctx, void *attempt, int slice, int thread));

/** Write the header, and set the size. */
int ff_di_attempt_finish(DIAttempt *a);

/** Turn an attempt's levels into samples. */
void ff_di_attempt_samples(const DIAttempt *a, const DIPlane *samples);

/**
 * @param bound how far a sample may move
 * @return 0, or AVERROR_BUFFER_TOO_SMALL if it takes more than limit bytes
 */
int ff_di_attempt_lines(DIAttempt *a, DIEncoder *e, float bound, size_t limit);

/** @return 0, or AVERROR_BUFFER_TOO_SMALL if the block engine cannot code the frame well */
int ff_di_attempt_blocks(DIEncoder *e, int qp);

/**
 * Write that attempt again without searching, and correct each level that is further than bound from its code.
 * @return as ff_di_attempt_blocks()
 */
int ff_di_attempt_correct(DIEncoder *e, int bound);

#endif /* AVCODEC_DEPTHINTRA_FRAME_ATTEMPT_H */
