/*
 * depthintra block engine: blocks and slices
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_BLOCK_H
#define AVCODEC_DEPTHINTRA_BLOCK_BLOCK_H

/**
 * @file
 * The block engine codes a slice as 64x64 trees of blocks. It works on levels
 * moved up by DIBlockParams.shift bits; these are called samples here. Holes,
 * and all that lies outside the slice, are not valid: they are predicted like
 * the rest, but nothing is spent on them.
 */

#include <stdint.h>
#include <string.h>

#include "libavcodec/depthintra/block/trace/trace.h"
#include "libavcodec/depthintra/format/memory.h"
#include "libavcodec/depthintra/format/plane.h"
#include "libavcodec/depthintra/format/stream.h"
#include "libavcodec/depthintra/texture/colour.h"
#include "libavcodec/depthintra/texture/metrics.h"

#include "dsp.h"
#include "model.h"
#include "params.h"

#define DI_UNITS      (DI_CTU / DI_MIN_BLOCK)
#define DI_MAX_COEFS  32        ///< frequencies kept along each side
#define DI_MAX_FREE   32        ///< the largest side of a free shape or a sine transform
#define DI_MAX_LEVEL  32767

typedef struct DIRect {
    int x, y, width, height;
} DIRect;

enum DIBlockKind {
    DI_BLOCK_EMPTY,     ///< holds no valid sample, and has no syntax
    DI_BLOCK_DIRECTION, ///< planar, DC or angular
    DI_BLOCK_SURFACE,   ///< one to four regions, each a constant or a plane
    DI_BLOCK_INTER,
};

enum DIShape { DI_SHAPE_WHOLE, DI_SHAPE_WEDGE, DI_SHAPE_CONTOUR, DI_SHAPE_FREE };

enum DIResidual { DI_RESIDUAL_NONE, DI_RESIDUAL_DCT, DI_RESIDUAL_DST, DI_RESIDUAL_SKIPPED };

enum {
    DI_PLANAR,
    DI_DC,
    DI_HORIZONTAL      = 18,
    DI_DIAGONAL        = 34,
    DI_VERTICAL        = 50,
    DI_DIRECTION_COUNT = 67,
};

/** The direction of one of HEVC's 35 intra modes. */
static inline int di_hevc_direction(int mode)
{
    return mode > DI_DC ? 2 * mode - 2 : mode;
}

typedef struct DIRegion {
    int origin;         ///< DI_ORIGIN_*: what it is predicted from
    int cluster;
    int flat;           ///< the cluster's slopes are dropped; with motion, the border's offset
    int offset;         ///< in quantizer steps, as are the slopes
    int slope[2];
} DIRegion;

/** After the one or two frames. */
enum {
    DI_REF_SCENE = 2,
    DI_REF_BOTH,        ///< the mean of the first frame at a vector and of the second at its opposite
    DI_REFS,
};

typedef struct DIMotion {
    int16_t x, y;       ///< of a block, in quarters of a sample
    int16_t ref;
} DIMotion;

/** All the syntax of a block. Only the parts that its kind uses are set. */
typedef struct DIBlock {
    int      kind;
    int      copy;          ///< one of a few predictions with nothing added, in short syntax
    int      direction;
    int      shape;
    int      wedge[2];      ///< the line's ends, clockwise from the bottom left corner
    int      merge;         ///< 1 + the candidate that gives the motion, or 0
    DIMotion motion;
    int      nudged;        ///< masks[0] has the bits of nudge.h
    int      nb_regions;
    DIRegion regions[DI_MAX_REGIONS];   ///< other kinds adjust their prediction by the first
    int      bent;          ///< see bend.h
    int      residual;
    int      last[2];       ///< x and y of the last level in scan order
    uint64_t masks[DI_MAX_REGIONS - 1][DI_CTU];     ///< of regions 1 and up; later ones lie on top
    int16_t  levels[DI_MAX_COEFS * DI_MAX_COEFS];   ///< packed, at most DI_MAX_COEFS a row
} DIBlock;

/** What later blocks need to know of each 4x4 samples. */
typedef struct DIUnit {
    uint8_t  log_size[2];   ///< of the block
    uint8_t  start[2];      ///< its x and y within the tree, in units
    uint8_t  kind;
    uint8_t  busy;          ///< 0: a copy; 2: divided into regions; else 1
    uint8_t  direction;
    uint8_t  bent;
    uint8_t  qp;
    DIMotion motion;
} DIUnit;

/** Where the bits go. */
enum DISyntax {
    DI_SYNTAX_HEADER,
    DI_SYNTAX_HOLES,
    DI_SYNTAX_SPLIT,
    DI_SYNTAX_MODE,
    DI_SYNTAX_MOTION,
    DI_SYNTAX_SHAPE,
    DI_SYNTAX_SURFACE,
    DI_SYNTAX_RESIDUAL,
    DI_SYNTAX_FILTER,
    DI_SYNTAX_BOUND,
    DI_SYNTAX_LINE,
    DI_SYNTAX_KINDS,
};

/** The modes as they are reported. */
enum DIReported {
    DI_REPORT_EMPTY,
    DI_REPORT_COPY,
    DI_REPORT_PLANAR,
    DI_REPORT_DC,
    DI_REPORT_ANGULAR,
    DI_REPORT_PLANE,
    DI_REPORT_WEDGE,
    DI_REPORT_CONTOUR,
    DI_REPORT_PALETTE,
    DI_REPORT_SKIP,
    DI_REPORT_INTER,
    DI_REPORT_MODES,
};

typedef struct DIStats {
    int64_t bits[DI_SYNTAX_KINDS];      ///< in units of 1/DI_BIT
    int64_t area[DI_REPORT_MODES];
    int64_t directions;                 ///< blocks with a coded direction
    int64_t matched, inherited, selected;   ///< those where the colour's mode is the same, is offered, and both
    int64_t mark;                       ///< the coder's position when bits was last added to
} DIStats;

/** The colour, and earlier frames, from the slice's first row on. */
typedef struct DIBlockAids {
    const DIColour     *colour;         ///< NULL unless the stream may depend on it
    const DIMetricsMap *metrics;        ///< of that colour, unless inheritance is off
    int            top;                 ///< the slice's first row in it and in the references
    int            nb_refs;
    unsigned       choices;             ///< a bit for each DIMotion.ref that a block may have
    const DIPlane *refs;                ///< whole frames as samples, holes filled
    int            ref_distance[2];     ///< how many frames back each is
    const DIMask  *previous_valid;      ///< of the whole first reference, or NULL
    const DIMask  *ahead_valid;         ///< the same of a frame ahead
    const DIMask  *presence;            ///< of the whole scene, as in DIHoleOmens; or NULL
    const DIMemory *learned;            ///< by the slice before, or NULL
    DIMemory      *learning;            ///< receives what this slice learns, or NULL
} DIBlockAids;

/** The state that coding a slice needs on both sides. Zero it, then call ff_di_slice_init(). */
typedef struct DISlice {
    DIBlockModel  model;
    DIBlockDSP    dsp;
    DIBlockParams params;
    DIBlockAids   aids;
    DITracer      tracer;
    DIOutliner    outliner;
    unsigned      tools;
    int           width, height;

    uint16_t     *samples;      ///< with margins, and whole trees
    ptrdiff_t     stride;
    uint16_t     *spare_rows;   ///< DI_POLISH_REACH + 1
    DIMask        valid;
    DIUnit       *units;
    ptrdiff_t     unit_stride;

    /* The current tree. */
    int           tree_x, tree_y;
    uint64_t      done[2 * DI_UNITS + 1];   ///< a bit a unit from (-1, -1): it is reconstructed
    int           qp;
    int           step;         ///< with DI_STEP_BITS
    int           edge;         ///< a larger difference between neighbours is an edge

    DIStats      *stats;        ///< or NULL
    uint8_t      *drawing;      ///< NULL, or receives a picture of the modes
    ptrdiff_t     drawing_linesize;

    void         *memory;
    unsigned      memory_size;
    DIPlaneStore bound_stores[3];
} DISlice;

/** Make a block of a kind with one region, nothing added and no residual. */
static inline void di_block_reset(DIBlock *b, int kind)
{
    memset(b, 0, offsetof(DIBlock, masks));
    b->kind              = kind;
    b->nb_regions        = 1;
    b->regions[0].origin = DI_ORIGIN_PREDICTED;
}

static inline int di_mask_count(const DIBlock *b)
{
    return b->nb_regions - 1 + b->nudged;
}

static inline DIUnit *di_unit(const DISlice *s, int x, int y)
{
    return s->units + (y >> 2) * s->unit_stride + (x >> 2);
}

/** Whether a sample in or next to the current tree is reconstructed. */
static inline int di_is_done(const DISlice *s, int x, int y)
{
    return s->done[((y - s->tree_y) >> 2) + 1] >> (((x - s->tree_x) >> 2) + 1) & 1;
}

/** The unit at a sample, or NULL if it is not reconstructed. */
static inline const DIUnit *di_neighbour(const DISlice *s, int x, int y)
{
    return di_is_done(s, x, y) ? di_unit(s, x, y) : NULL;
}

static inline void di_set_done(DISlice *s, const DIRect *r, int done)
{
    const uint64_t bits = di_low_bits(r->width >> 2) << (((r->x - s->tree_x) >> 2) + 1);
    uint64_t *row = s->done + ((r->y - s->tree_y) >> 2) + 1;

    for (int i = 0; i < r->height >> 2; i++)
        row[i] = done ? row[i] | bits : row[i] & ~bits;
}

static inline void di_copy_block(uint16_t *dst, ptrdiff_t dst_stride, const uint16_t *src,
                                 ptrdiff_t src_stride, int width, int height)
{
    for (int y = 0; y < height; y++, dst += dst_stride, src += src_stride) {
        if (width == 4)
            memcpy(dst, src, 4 * sizeof(*dst));
        else
            for (int x = 0; x < width; x += 8)
                memcpy(dst + x, src + x, 8 * sizeof(*dst));
    }
}

/** Book the bits since the last call. */
static av_always_inline void di_account(const DISlice *s, const DIArith *c, DIPass pass, int syntax)
{
    if (pass == DI_READ && s->stats) {
        const int64_t position = ff_di_arith_position(c);

        s->stats->bits[syntax] += position - s->stats->mark;
        s->stats->mark          = position;
    }
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_BLOCK_H */
