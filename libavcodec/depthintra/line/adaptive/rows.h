/*
 * depthintra adaptive methods: the rows around a sample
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

#ifndef AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_ROWS_H
#define AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_ROWS_H

#include <stdint.h>

#include "libavutil/intreadwrite.h"

#include "libavcodec/depthintra/line/common/params.h"
#include "model.h"
#include "network.h"

#define DI_SPAN    8    ///< samples that one decision covers where the picture is even
#define DI_GUESSES 6    ///< the most predictors that compete; the tables method has the first two

/** The rows of DILineDSP.describe. */
enum { DI_FACT_SLOPE, DI_FACT_RISE, DI_FACT_HOLE, DI_FACT_CHANGE, DI_FACTS };

/** The state of a slice. Row pointers are at the current row; those above are at -stride. */
typedef struct DILineRows {
    DILineModel model;
    DINet       net;
    const DILineDSP *dsp;
    DILineParams params;
    int rate, net_rate, dither;
    int width;
    ptrdiff_t stride;

    uint32_t *levels;       ///< as they are coded
    uint32_t *values;       ///< levels, with each hole filled from a neighbour
    uint8_t  *facts[3];     ///< of the rows above, nearest first
    uint8_t  *octaves;      ///< for each two columns, a running average of 2 * di_log(error)
    int32_t  *errors;       ///< of the prediction, or DI_ERROR_HOLE; for the network only

    /* For smooth slices. */
    int       nb_guesses;
    int32_t   taps[DI_LINE_MAX_TAPS][2];    ///< of the rows above, for DILineDSP.weigh
    int       nb_taps;
    int       left_coef[3];                 ///< of the three samples to the left
    uint32_t *linear;                       ///< what the rows above and the forecast add to the prediction
    uint32_t *sizes[DI_GUESSES + 1];        ///< of the coded errors, then of each predictor's
    uint32_t *size_sums[DI_GUESSES + 1];    ///< NW + 2 * N + NE + NN of those

    /* The aids' rows, with one below too. NULL when absent. */
    uint32_t *previous;                     ///< filled like values
    uint32_t *previous_levels;
    const uint8_t *luma;
    ptrdiff_t      luma_linesize;
} DILineRows;

/** What the rows above contribute to the contexts of each sample of a span. */
typedef struct DILineSpan {
    uint8_t shape[DI_SPAN];     ///< 49: the steps to N and NE
    uint8_t trend[DI_SPAN];     ///< 81: the signs of four steps
    uint8_t state[DI_SPAN];     ///< 27: how many steps there are, and one more sign
    uint8_t near[DI_SPAN];      ///< 256: holes; N, NW and NE lowest
    uint8_t far[DI_SPAN];       ///< 128: holes further away
} DILineSpan;

/** Prepare for a slice in scratch. @return NULL if there is no memory */
DILineRows *ff_di_rows_start_slice(const DILineDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                                   int width, const DILineAids *aids);

/** Move on to row y. Its levels are undefined. */
void ff_di_rows_start_row(DILineRows *r, const DILineAids *aids, int y);

/** Pass on what the slice has learned. */
int ff_di_rows_end_slice(const DILineRows *r, const DILineAids *aids);

void ff_di_rows_load(uint32_t *row, const DIPlane *plane, int y);

/** Contexts are summed for eight samples at once, a byte each. */
static av_always_inline void di_span_init(DILineSpan *span, const DILineRows *r, int smooth, int x)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    const ptrdiff_t stride = r->stride;
    const uint8_t *slope = r->facts[0] + x, *rise = slope + DI_FACT_RISE * stride;
    const uint8_t *h1 = slope + DI_FACT_HOLE * stride, *h2 = r->facts[1] + x + DI_FACT_HOLE * stride;
    const uint8_t *h3 = r->facts[2] + x + DI_FACT_HOLE * stride;

#define AT(row, dx)  AV_RN64((row) + (dx))
#define SIGN(dx)     ((AT(slope, dx) >> 2 & ones) + ((AT(slope, dx) + 5 * ones) >> 3 & ones))
#define STEP(v)      (~(v) & ones)
    AV_WN64(span->shape, 7 * AT(slope, 0) + AT(slope, 1));
    if (!smooth) {
        const uint64_t here = SIGN(0), ahead = SIGN(2);
        const uint64_t steps = STEP(SIGN(-1)) + STEP(ahead) + STEP(SIGN(3)) + STEP(AT(rise, -2)) +
                               STEP(AT(rise, 0)) + STEP(AT(rise, 1)) + STEP(AT(rise, 2)) + STEP(AT(rise, 3));

        AV_WN64(span->trend, 27 * AT(rise, 0) + 9 * AT(rise, 1) + 3 * ahead + here);
        AV_WN64(span->state, 3 * steps + AT(rise, -1));
    }
    if (!r->params.has_holes) {
        AV_WN64(span->near, 0);
        AV_WN64(span->far,  0);
        return;
    }
    AV_WN64(span->near, AT(h1, 0) + 2 * AT(h1, -1) + 4 * AT(h1, 1) + 8 * AT(h1, -2) + 16 * AT(h1, 2) +
                        32 * AT(h2, -1) + 64 * AT(h2, 0) + 128 * AT(h2, 1));
    if (AV_RN64(span->near))
        AV_WN64(span->far, AT(h1, 0) + 2 * AT(h1, 1) + 4 * AT(h1, 3) + 8 * AT(h2, -2) + 16 * AT(h2, 2) +
                           32 * AT(h3, 0) + 64 * AT(h3, 1));
    else
        AV_WN64(span->far, 0);
#undef AT
#undef SIGN
#undef STEP
}

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_ROWS_H */
