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

#include <stdint.h>

#include "options.h"

typedef struct DIEffort {
    int fast;           ///< the DI_FAST_* flags that are on by default
    int top_down;       ///< split by a threshold on the error, without comparing
    int mtt_depth;
    int smallest;       ///< side below which blocks are not split
    int settled;        ///< no split is tried if the error is worth fewer bits than this
    int prune;          ///< 0..2: how soon unpromising splits and modes are left out
    int regions;        ///< the most in a free shape
    int fits;           ///< rounds of fitting regions
    int wedge_steps;    ///< rounds of moving a wedge's ends
    int shape_passes;   ///< 0: masks as they come; 1: smoothed; more: refined sample by sample
    int directions;     ///< 0: few; 1: a coarse search; 2: all 35, then the neighbours of the best
    int residuals;      ///< predictions that are tried with a residual
    int transforms;     ///< of those, how many with every kind of transform
    int motion_range;   ///< log2 of the first step of the search
    int deblock_trials;
    int wiener_filters;
    int wiener_step;    ///< it is fitted on one sample in this many
} DIEffort;

extern const DIEffort ff_di_efforts[DI_PRESETS];

#endif /* AVCODEC_DEPTHINTRA_SEARCH_EFFORT_H */
