/*
 * depthintra block engine: context tables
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_MODEL_H
#define AVCODEC_DEPTHINTRA_BLOCK_MODEL_H

#include <assert.h>
#include <stddef.h>

#include "libavcodec/depthintra/block/outline/outline.h"
#include "libavcodec/depthintra/block/trace/model.h"
#include "libavcodec/depthintra/samples/mask.h"

/** The flags of a block or node that depend on its surroundings. */
enum DIFlag {
    DI_FLAG_SPLIT,
    DI_FLAG_QUAD,
    DI_FLAG_VERTICAL,
    DI_FLAG_TERNARY,
    DI_FLAG_INTER,
    DI_FLAG_SKIP,
    DI_FLAG_COPY,
    DI_FLAG_COPY_SURFACE,
    DI_FLAG_COPY_PLANAR,
    DI_FLAG_COPY_VERTICAL,
    DI_FLAG_SURFACE,
    DI_FLAG_DIVIDED,
    DI_FLAG_FREE,
    DI_FLAG_CONTOUR,
    DI_FLAG_THIRD,
    DI_FLAG_RESIDUAL,       ///< 4: after a direction, one surface, several, motion
    DI_FLAG_PROBABLE = DI_FLAG_RESIDUAL + 4,
    DI_FLAG_PLANAR,
    DI_FLAG_MERGE,
    DI_FLAG_NUDGED,
    DI_FLAGS,
};

#define DI_MAX_REGIONS  4
#define DI_MAX_CLUSTERS 4
#define DI_MPMS         6
#define DI_NUMBER_BINS  14

/** An adaptive Exp-Golomb code. */
typedef struct DINumberModel {
    DIWeight longer[DI_NUMBER_BINS];
} DINumberModel;

typedef struct DITreeModel {
    DIWeight size[25 * 3][DI_FLAGS];        ///< by width, height and depth of binary splits
    DIWeight border[3 * 16][DI_FLAGS];      ///< by area and the steps along the top and left
    DIWeight neighbours[9 * 9][DI_FLAGS];   ///< by their sizes and kinds
    DIWeight cover[3 * 4][DI_FLAGS];        ///< by the share of holes
    DIWeight metrics[4 * 40][DI_FLAGS];     ///< by area and the colour's metrics
    DIWeight probable[2][DI_MPMS], probable_inherited[3];
    DIWeight inherited[2][6];
    DINumberModel qp;
} DITreeModel;

enum { DI_ORIGIN_CLUSTER, DI_ORIGIN_NEW, DI_ORIGIN_FLOOR, DI_ORIGIN_PREDICTED, DI_ORIGINS };

typedef struct DIRegionModel {
    DIWeight cluster[3][DI_MAX_CLUSTERS][3];    ///< [single, first or later region][rank][its size]
    DIWeight floor[3];
    DIWeight more;
    DIWeight flat[3][2];
    DIWeight moved[DI_ORIGINS][2][7];           ///< [..][divided][size of the region]
    DIWeight tilted[DI_ORIGINS][2][7];
    DIWeight tilted_too[2][2];
    DIWeight sign[DI_ORIGINS];
    DINumberModel offset[DI_ORIGINS][7], offset_any[DI_ORIGINS];
    DINumberModel slope[2][3], slope_size[7];
    DIWeight at_break[2], far_side[2][2];
    DINumberModel from_break[2];
} DIRegionModel;

typedef struct DIResidualModel {
    DIWeight skipped[4], sine[4][5];
    DINumberModel last[2][5], last_other[2][6];
    DIWeight by_neighbours[2][7 * 4][3];        ///< [skipped][..][nonzero, above 1, above 2]
    DIWeight by_place[2][5][10][3];
    DIWeight by_last[2][6 * 4][3];
    DINumberModel rest[8];
} DIResidualModel;

typedef struct DIMotionModel {
    DIWeight merge[3], view[1];
    DINumberModel vector[2];
    DIWeight nudge_shape[256], nudge_before[16][81], nudge_last[3][4];
} DIMotionModel;

/** Of the tool smooth. */
typedef struct DISmoothModel {
    DIWeight bent[2][2][5], bent_near[3];   ///< [copy][moved][size]; by the neighbours that are
    DIWeight sine[2][5];                    ///< [bent][kind of prediction, with angles last]
} DISmoothModel;

/** Of the tool video. */
typedef struct DIVideoModel {
    DIWeight ref[4][3], ref_like[4][3];     ///< [the choices][that one]; by the first merge's
    DIWeight merge[4][4][3];                ///< [place][its reference][the block's size]
    DIWeight fine[2][5];                    ///< [the predictor is][size]
    DINumberModel vector[2][2], vector_after[3];    ///< [fine][axis]; by the other axis
} DIVideoModel;

/** Up to trace, nothing but weights, so that it can be handled as one array. */
typedef struct DIBlockModel {
    DISmoothModel   smooth;
    DIVideoModel    video;
    DITreeModel     tree;
    DIRegionModel   region;
    DIResidualModel residual;
    DIMotionModel   motion;
    DIWeight        filtered[3][3];
    DIMaskModel     shapes;
    DIMaskModel     holes;
    DITraceModel    trace;
    DIOutlineModel  outline;
} DIBlockModel;

#define DI_WEIGHTS_BEFORE(member) (offsetof(DIBlockModel, member) / sizeof(DIWeight))
#define DI_BLOCK_WEIGHTS  (DI_WEIGHTS_BEFORE(trace) - DI_WEIGHTS_BEFORE(tree))
#define DI_SMOOTH_WEIGHTS DI_WEIGHTS_BEFORE(shapes)

static_assert(DI_BLOCK_WEIGHTS == 29586, "the trained weights are part of the format; new ones go after them");

extern const int8_t ff_di_block_priors[DI_BLOCK_WEIGHTS];
/** Where the two overlap, these count with the tool smooth. */
extern const int8_t ff_di_smooth_priors[DI_SMOOTH_WEIGHTS];

#define DI_BLOCK_RATE 40

/**
 * Code a number below 2^24 under one or two models.
 * @param other may be NULL
 */
static av_always_inline unsigned di_code_number(DIArith *c, DIPass pass, DINumberModel *model,
                                                DINumberModel *other, unsigned value)
{
    const int wanted = av_log2(++value);
    int log = 0;

    for (; log < 23; log++) {
        const int bin = FFMIN(log, DI_NUMBER_BINS - 1);
        DIWeight *const w[4] = { model->longer + bin, other ? other->longer + bin : NULL };

        if (!di_logit_bit(c, pass, w, other ? 2 : 1, DI_BLOCK_RATE, wanted > log))
            break;
    }
    return (1U << log | di_arith_raw(c, pass, log, value)) - 1;
}

static av_always_inline int di_code_signed(DIArith *c, DIPass pass, DINumberModel *model,
                                           DINumberModel *other, int value)
{
    const int size = di_code_number(c, pass, model, other, FFABS(value));
    return size && di_arith_uniform(c, pass, 2, value < 0) ? -size : size;
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_MODEL_H */
