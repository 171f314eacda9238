/*
 * depthintra stream parameters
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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_STREAM_H
#define AVCODEC_DEPTHINTRA_FORMAT_STREAM_H

#include <stdint.h>

#include "libavutil/pixfmt.h"
#include "libavutil/rational.h"
#include "libavcodec/defs.h"

#include "arith.h"

#define DI_MAX_SIZE  16384      ///< of width and height
#define DI_MAX_VIEWS 16
#define DI_MAX_AHEAD 4          ///< frames that are decoded and not yet shown

enum {
    DI_TOOL_LUT       = 1 << 0,
    DI_TOOL_MTT       = 1 << 1,
    DI_TOOL_ANGULAR67 = 1 << 2,
    DI_TOOL_WEDGE     = 1 << 3,
    DI_TOOL_CONTOUR   = 1 << 4,
    DI_TOOL_SDC       = 1 << 5,
    DI_TOOL_PLANE     = 1 << 6,
    DI_TOOL_PALETTE   = 1 << 7,
    DI_TOOL_COPY      = 1 << 8,
    DI_TOOL_DST       = 1 << 9,
    DI_TOOL_TSKIP     = 1 << 10,
    DI_TOOL_DEBLOCK   = 1 << 11,
    DI_TOOL_WIENER    = 1 << 12,
    DI_TOOL_EDGES     = 1 << 13,
    DI_TOOL_NUDGE     = 1 << 14,
    DI_TOOL_COLOUR    = 1 << 15,
    DI_TOOL_TRACE     = 1 << 16,
    DI_TOOL_GUESSES   = 1 << 17,
    DI_TOOL_RELATIVE  = 1 << 18,
    DI_TOOL_SMOOTH    = 1 << 19,
    DI_TOOL_VIDEO     = 1 << 20,
    DI_TOOL_OUTLINE   = 1 << 21,
    DI_TOOL_LOCKSTEP  = 1 << 22,
    DI_TOOLS_LEVEL_1  = (1 << 16) - 1,
    DI_TOOLS_ALL      = (1 << 23) - 1,
    /** Those that may still change, for which both sides need -strict experimental. */
    DI_TOOLS_EXPERIMENTAL = 0,
};

enum DIMode {
    DI_MODE_LOSSLESS,
    DI_MODE_BOUNDED,
    DI_MODE_LOSSY,
    DI_MODE_LOSSY_BOUNDED,
    DI_MODES,
};

enum DIKind {
    DI_KIND_UNKNOWN,
    DI_KIND_DISTANCE,
    DI_KIND_DISPARITY,
    DI_KINDS,
};

/** What the samples mean. Also the payload of AV_FRAME_DATA_DEPTH_CAMERA. */
typedef struct DICamera {
    AVRational unit;            ///< metres a value; 0/1 if unknown
    int        kind;            ///< enum DIKind
    int        has_intrinsics;
    AVRational intrinsics[4];   ///< fx, fy, cx, cy in pixels
    int        width, height;   ///< of the picture that the intrinsics describe; not coded
} DICamera;

/** A valid sample moves by no more than the larger of error and share times its magnitude. */
typedef struct DIBound {
    float error;
    float share;    ///< below 1; 0 without the tool relative
} DIBound;

static inline double di_tolerance(DIBound bound, double sample)
{
    return FFMAX(bound.error, bound.share * FFABS(sample));
}

/** What the options fix. It stands in the extradata and in every key frame. */
typedef struct DIStream {
    unsigned tools;
    int      width, height;
    enum AVPixelFormat pix_fmt;
    int      color_range;       ///< enum AVColorRange, carried for Y planes
    int      mode;              ///< enum DIMode
    DIBound  bound;             ///< in the two bounded modes, else zeros
    int      has_hole_value;    ///< besides NaN and infinities, which always are holes
    uint32_t hole_value;        ///< a sample, or the bits of a float
    int      views;             ///< frames that are kept for reference; 0 if all are key frames
    int      ahead;             ///< packets may hold frames that later ones show; with one view, and no colour
    int      embedded;          ///< packets hold HEVC colour too
    DICamera camera;
} DIStream;

/** The formats that a stream can have, by their number in it. */
extern const enum AVPixelFormat ff_di_stream_formats[];
extern const int                ff_di_stream_format_count;

static inline int di_mode_is_lossy(int mode)
{
    return mode >= DI_MODE_LOSSY;
}

static inline int di_mode_profile(int mode)
{
    return di_mode_is_lossy(mode)  ? AV_PROFILE_DEPTHINTRA_LOSSY :
           mode == DI_MODE_BOUNDED ? AV_PROFILE_DEPTHINTRA_BOUNDED : AV_PROFILE_DEPTHINTRA_LOSSLESS;
}

/**
 * Code all but the mode, which is set already.
 * @param pass DI_READ or DI_WRITE; only reading can fail, and logs why
 */
int ff_di_stream_code(DIArith *c, DIPass pass, DIStream *s, void *log);

#define DI_EXTRADATA_MAX 128

/** @param buf DI_EXTRADATA_MAX bytes @return the size */
int ff_di_extradata_write(uint8_t *buf, const DIStream *s);
int ff_di_extradata_read(DIStream *s, const uint8_t *buf, int size, void *log);

#endif /* AVCODEC_DEPTHINTRA_FORMAT_STREAM_H */
