/*
 * depthintra block search: the state of the block search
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SEARCH_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SEARCH_H

#include "libavcodec/depthintra/block/site.h"

#include "libavcodec/depthintra/search/effort.h"
#include "dsp.h"

/** A cost is distortion << DI_COST_SHIFT plus lambda * bits. */
#define DI_COST_SHIFT 16
#define DI_NO_COST    (INT64_MAX / 2)

#define DI_CANDIDATES 64
#define DI_FIT_WEIGHT 16    ///< DI_FULL_WEIGHT in the sums that surfaces are fitted on

/** A way to code the current block. */
typedef struct DICandidate {
    uint16_t samples[DI_AREA + DI_SLACK];
    int64_t  distortion;
    int64_t  cost;
    int      bits;
    DIBlock  block;
} DICandidate;

/** Weighted sums along a row of the tree, up to each column. Several share a word. */
typedef struct DIRowSums {
    const uint64_t *places;         ///< n | x << 12 | xx << 32; own_places, or a row that is shared
    uint64_t own_places[DI_CTU + 1];
    uint64_t values[DI_CTU + 1];    ///< v | xv << 32
} DIRowSums;

/** What the colour's metrics say of a rectangle; all 0 without them. Only the direction is set unless DIBlockEffort.guided. */
typedef struct DIGuide {
    int plain;          ///< it has no edge
    int clear;          ///< its edges have one direction
    int direction;      ///< of most of them, or DI_PLANAR
    int along;          ///< the split into halves whose cut follows clear edges, or 0
} DIGuide;

/** The block that modes are tried on. Its arrays are packed. */
typedef struct DITarget {
    DISite  *site;
    DIGuide  guide;
    int      still;                     ///< see ff_di_skip_limit()
    int      count;                     ///< width * height
    uint16_t source[DI_AREA];
    int16_t  weights[DI_AREA];
    int      mean_weight;               ///< of the valid samples
    int      nb_candidates;
    DICandidate *best;
    DICandidate  candidates[DI_CANDIDATES];
} DITarget;

/** What the search may be told besides the levels. All of it is of the whole frame. */
typedef struct DIHints {
    const DIMetricsMap *metrics;        ///< of the colour, or NULL
    const DILuma       *luma;           ///< the same
    const uint8_t      *skipped;        ///< for each 16x16 block: the colour did not change; or NULL
    ptrdiff_t           skipped_stride;
    int                 still_camera;
    const int8_t       *qp_offsets;     ///< for each tree, or NULL
    int                 other_view;     ///< the reference that is another camera's, or -1
    int                 vso, vso_shift;
    const DIPlane      *aims;           ///< DIAims.spots, or NULL
} DIHints;

typedef struct DISearch {
    DISlice     slice;
    DISearchDSP dsp;
    DILineDSP   net_dsp;
    DIBlockEffort    effort;
    DIHints     hints;
    int64_t     lambda;                 ///< for 1/DI_BIT of a bit
    int         unit_weight;            ///< the weight of an ordinary sample

    int         error_limit;            ///< a larger error counts in proportion, not squared

    uint16_t   *source;                 ///< laid out like DISlice.samples
    int16_t    *weights;
    uint16_t   *spare;                  ///< the same, for trials of filters

    DIMotion    last_motion[DI_REFS];        ///< that the search found in each reference
    int         drift;                  ///< the offset that it expects

    struct DIFacts       *facts;        ///< of the current node; NULL without gates
    const struct DITutor *tutor;        ///< NULL but in training

    int         has_sums;
    DIRowSums   sums[DI_CTU];
    uint64_t    full_places[DI_CTU + 1];    ///< of a row whose weights are all full
    DITarget    target;
    DITraceMemo memos[1 << DI_TRACE_MEMO_BITS];
    struct DITreeSearch *tree;
    struct DIRoughCosts *rough;

    void       *memory;
    unsigned    memory_size;
} DISearch;

static inline int64_t di_cost(const DISearch *e, int64_t distortion, int bits)
{
    return (distortion << DI_COST_SHIFT) + e->lambda * bits;
}

/** Whether a distortion, or a change in one, is worth no more than so many whole bits. */
static inline int di_worth_at_most(const DISearch *e, int64_t distortion, int bits)
{
    return distortion * (1 << DI_COST_SHIFT) <= e->lambda * bits * DI_BIT;
}

static inline int64_t di_distortion(const DISearch *e, const uint16_t *samples)
{
    const DITarget *t = &e->target;
    return e->dsp.sse(t->source, samples, t->weights, t->count, e->slice.params.shift, e->error_limit);
}

/** What an error at one sample of the target adds to a cost. */
static inline int64_t di_error_cost(const DISearch *e, int error, int index)
{
    return (int64_t)FFABS(error) * FFMIN(FFABS(error), e->error_limit) * e->target.weights[index] * 2;
}

/** The next free candidate, as an empty block of a kind. */
static inline DICandidate *di_candidate(DISearch *e, int kind)
{
    DICandidate *c = e->target.candidates + e->target.nb_candidates;

    di_block_reset(&c->block, kind);
    return c;
}

/** The same, as a copy of another but for its samples and levels. */
DICandidate *ff_di_candidate_copy(DISearch *e, const DICandidate *from);

/** Rate the next free candidate, whose block and samples are set, and keep it if it may win. */
void ff_di_consider(DISearch *e, DICandidate *c);

/** The same when its bits are known. */
void ff_di_consider_bits(DISearch *e, DICandidate *c, int bits);

/** An estimate of what samples would cost with a residual, comparable only with its like. */
int64_t ff_di_rough_cost(const DISearch *e, const uint16_t *source, const int16_t *weights,
                         const uint16_t *samples, int transposed, int bits);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SEARCH_H */
