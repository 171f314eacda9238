/*
 * depthintra encoder: from a frame to levels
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

#ifndef AVCODEC_DEPTHINTRA_SOURCE_SOURCE_H
#define AVCODEC_DEPTHINTRA_SOURCE_SOURCE_H

#include "libavutil/frame.h"
#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/format/plane.h"
#include "libavcodec/depthintra/samples/mapping.h"

#define DI_SOURCE_JOBS 8

/** The frame being coded. Zero it first. */
typedef struct DISource {
    DIPlane  samples;           ///< native; the bits of floats
    DIPlane  codes;             ///< see mapping.h; narrow unless the mapping is wide
    int      mapped;            ///< levels are map[code] rather than codes
    int      marked;            ///< used is up to date
    int      had_gaps;          ///< an earlier frame; this only tells which order of work is quicker
    uint16_t map[DI_LEVELS];
    uint8_t  used[DI_SOURCE_JOBS][DI_LEVELS];   ///< [0]: whether each code occurs

    DIPlaneStore sample_store, code_store, float_store;
    uint32_t    *hash;
    int          warned_of_chroma, warned_of_alpha;
} DISource;

void ff_di_source_uninit(DISource *s);

/**
 * Set samples; refuse colour, and warn of anything else that the frame holds besides depth.
 * @param floats the samples are to be floats, even if the frame has integers
 */
int ff_di_source_read(DISource *s, AVCodecContext *avctx, const AVFrame *frame, int64_t number, int floats);

/** Set the mapping, which is freshly reset, and the codes for the line engine. ff_di_table_for_lines() follows. */
int ff_di_source_map_exact(DISource *s, DIMapping *m, DIBound bound);

void ff_di_source_mark_used(DISource *s, AVCodecContext *avctx);

/** Mark only what occurs in one row of so many. */
void ff_di_source_mark_some(DISource *s, int step);

/** The first code from this one on that is in use, or DI_LEVELS. */
int ff_di_next_used(const uint8_t *used, int code);

/**
 * Set the mapping and narrow codes for the block engine, with no table.
 * @param range receives the least and greatest code
 */
int ff_di_source_map_lossy(DISource *s, AVCodecContext *avctx, DIMapping *m, int *range);

/**
 * The same for a bounded stream, with levels such that one distance from them keeps the bound for all.
 * @return that distance, AVERROR_BUFFER_TOO_SMALL if the levels would not fit, or another error
 */
int ff_di_source_map_bounded(DISource *s, AVCodecContext *avctx, DIMapping *m, DIBound bound, int *range);

/**
 * The levels of some rows: a view of the codes, or written to the same rows of space.
 * @param space narrow, and needed only if mapped is set
 */
DIPlane ff_di_source_levels(const DISource *s, const DIPlane *space, int top, int height);

#endif /* AVCODEC_DEPTHINTRA_SOURCE_SOURCE_H */
