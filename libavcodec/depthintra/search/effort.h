/*
 * depthintra encoder: what each preset tries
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_EFFORT_H
#define AVCODEC_DEPTHINTRA_SEARCH_EFFORT_H

#include "libavutil/macros.h"

#include "libavcodec/depthintra/format/packet.h"
#include "libavcodec/depthintra/line/common/params.h"
#include "options.h"

/** A slice costs some 100 bytes in exact coding and 1 % in lossy coding, and gives a thread its work. */
typedef struct DISlicing {
    int least_area;     ///< samples below which a picture is one slice; else it is two, and
    int pair_shift;     ///< two more for each 2^this samples
    int pair_start;     ///< beyond so many
} DISlicing;

typedef struct DILineEffort {
    DISlicing slices;
    int packed;         ///< use that method where it can be
    DILineMethod lockstep;  ///< with that tool, the method in place of lanes; or 0
    int network;        ///< and not lanes
    int least_gain;     ///< if not 0, the lanes keep a slice on which the network saves less than 1/this
    int mixture[2];     ///< [bounded]: with the tool guesses, 1 + the rate of that method, which then replaces the network
    int taps;           ///< of the linear predictor
    int fit_samples;    ///< about how many it is fitted on
    int rates[2];       ///< of the lanes' learning, without aids and with: their tables are slow anyway
    int trials;         ///< code the slice with other settings too
    int probes;         ///< samples of a block that a vector of the field is rated on
    int reach;          ///< the first step of its search
    int diagonals;      ///< which are tried at every step, not only the last
} DILineEffort;

typedef struct DIBlockEffort {
    DISlicing slices;
    int fast;           ///< the DI_FAST_* flags that are on by default
    int guided;         ///< the colour's metrics, if there are any, narrow the search
    int snap;           ///< try moving the levels to the values in use
    int bound_trials;   ///< QPs at which a bounded frame is tried, against the line engine

    /* Splits. Errors and costs are in the bits that they are worth. */
    int top_down;       ///< split by a threshold on the error, without comparing
    int mtt_depth;
    int clean_halves;   ///< without that, blocks of this side and up are still halved once, unless the depth may be
                        ///< a sensor's and live: it has holes, and there are no B-frames
    int smallest;       ///< side at or below which blocks are not split
    int settled_cost;   ///< no split is tried at a cost up to this,
    int settled_error;  ///< or, for a block of under CHEAP_BLOCK_BITS, at an error up to this
    int halves_ratio;   ///< halves are not tried if the whole costs this many times its quadrants
    int thirds_margin;  ///< thirds are tried if halves the same way came within 1/this of the best,
    int thirds_one_way; ///< and, if this is set, were the better halves

    /* Modes. */
    int mode_slack;     ///< bits beyond its least that a mode must be able to save, twice for regions and directions; see LEAST_*_BITS
    int regions;        ///< the most in a free shape
    int fits;           ///< rounds of fitting regions
    int wedge_steps;    ///< rounds of moving a wedge's ends
    int shape_passes;   ///< 0: masks as they come; 1: smoothed; more: refined sample by sample
    int directions;     ///< 0: only the copies; 1: a coarse search; 2: all 35, then the neighbours of the best
    int residuals;      ///< residuals that are tried in full, and directions
    int transforms;     ///< 1: also residuals without one, offsets on directions, and refills of holes; 2: the sine on all
    int motion_range;   ///< log2 of the first step of the search
    int diagonals;      ///< which are tried at every step, not only the last

    int scene;          ///< 1: frames have one; 2: it follows the camera
    int deblock_trials;
    int wiener_filters;
    int wiener_step;    ///< it is fitted on one sample in this many
} DIBlockEffort;

extern const DILineEffort  ff_di_line_efforts[DI_PRESETS];
extern const DIBlockEffort ff_di_block_efforts[DI_PRESETS];

static inline int di_uses_blocks(const DIStream *s, const DIOptions *o)
{
    return di_mode_is_lossy(s->mode) ||
           (s->mode == DI_MODE_BOUNDED && !o->only_bins && ff_di_block_efforts[o->preset].bound_trials);
}

static inline int di_slice_count(const DISlicing *s, const DIOptions *o, int area)
{
    if (o->slices)
        return o->slices;
    return area < s->least_area ? 1 : FFMIN(2 + 2 * ((area - s->pair_start) >> s->pair_shift), DI_MAX_SLICES);
}

#endif /* AVCODEC_DEPTHINTRA_SEARCH_EFFORT_H */
