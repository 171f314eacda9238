/*
 * depthintra encoder: the search's thresholds, and what each trades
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_THRESHOLDS_H
#define AVCODEC_DEPTHINTRA_SEARCH_THRESHOLDS_H

/* Those that differ by preset are in effort.c, and those of a paper stand with its method.
 * None is part of the format. An error of N bits is one that costs as much as N bits do. */

#define LAMBDA_PER_MILLE       80    ///< a bit is worth this much of a squared step; more gives fewer bits and more error
#define ROUGH_BIT_32NDS        20    ///< of a step: what a bit counts beside the Hadamard cost

/* Splits. More is faster and larger, unless a line says otherwise. */
#define CHEAP_BLOCK_BITS       40    ///< see DIBlockEffort.settled_error
#define BAYES_THIRDS_MARGIN    32    ///< the least DIBlockEffort.thirds_margin with DI_FAST_BAYES, which sets thirds_one_way too
#define CLEAN_HALVES_MARGIN    8     ///< DIBlockEffort.clean_halves are not tried if quadrants lost by 1/this
#define GATE_QUARTERS          (-2)  ///< with DI_FAST_GATES, what a gate must say to open;
#define VIDEO_GATE_QUARTERS    (-8)  ///< and where later frames inherit what is lost
#define ABANDONED_SHARE        8     ///< a split that is given up counts 1/this more, for its other parts; more is slower

/* With the colour's metrics. More is faster and larger, unless a line says otherwise. */
#define CLEAR_EDGE_SHARE       4     ///< a direction is clear if its samples would span 1/this of the block
#define ALONG_ANGLES           12    ///< how far from an axis, of 32, an edge still runs along it
#define PLAIN_BLOCK_BITS       32    ///< without an edge, a cheaper block of one region gets no oblique directions or splits
#define ACROSS_SPLIT_BITS      45    ///< a cheaper block is not halved across its edge,
#define ALONG_MARGIN           30    ///< nor one whose halves along it won by 1/this
#define ONE_EDGE_BITS          55    ///< where there is one edge, regions of fewer bits are not split,
#define GOOD_FOR_ONE_EDGE_BITS 16    ///< if they leave no more error than this

/* DI_FAST_SKIP. More is faster, and misses slow motion, unless a line says otherwise. */
#define STILL_CHANGE           1     ///< a block of the colour is still if its luma changed by no more than this,
#define STILL_TEXTURE_16THS    8     ///< plus so much of the steps to both sides of its samples,
#define STILL_USUAL_16THS      24    ///< or of the change that is usual in the frame, if that is less
#define MOVED_SHARE            6     ///< the camera stands still if under 1/this of the blocks moved (more is slower),
#define WITNESS_SHARE          16    ///< and over 1/this have an edge that did not
#define STILL_NOISE_QUARTERS   3     ///< of a bit a sample: a still block with less error gets no regions
#define STILL_MARGIN           20    ///< nor halves, if its quadrants lost by 1/this
#define STILL_EXACT_FRAMES     7     ///< after a predicted frame that was smaller exact, so many are not tried lossy

/* What a mode takes at least. It is not tried if the best so far costs no more; more is faster and larger. */
#define LEAST_COPY_BITS        2
#define LEAST_PLANE_BITS       4
#define LEAST_MOTION_BITS      5
#define LEAST_DIRECTION_BITS   5
#define LEAST_REGIONS_BITS     8
#define LEAST_RESIDUAL_BITS    10
#define LEAST_PAIR_BITS        6     ///< two regions, once their error is known
#define LEAST_REGION_BITS      10    ///< each of three or more
#define LEAST_LEVELS_BITS      6     ///< a residual, once its prediction is known

/* Errors that are left alone. More is faster, and leaves more error. */
#define GOOD_FOR_OFFSET_BITS   4     ///< no offset or slopes are tried on motion
#define GOOD_FOR_BENDING_BITS  8
#define GOOD_FOR_RESIDUAL_BITS 7
#define GOOD_FOR_NUDGES_BITS   8
#define GOOD_FOR_REGIONS_BITS  14    ///< no further region is tried
#define REGION_GAIN_BITS       12    ///< a further region that removes no more ends the search
#define GOOD_FOR_WIENER_BITS   4     ///< a tree is not filtered
#define GOOD_FOR_FITTING_BITS  8     ///< a filter is not fitted on a tree
#define POLISH_ROWS            7     ///< one row of these decides the strength of the trained filter

/* How near the best a candidate must be to get more work. */
#define RESIDUAL_MARGIN        8     ///< a residual is tried if its guessed cost is within 1/this of the best; more is faster
#define HAD_RESIDUALS          3     ///< the most with DI_FAST_HAD
#define GUESSED_RESIDUAL_BITS  1     ///< that guess takes so many besides the levels
#define REFILL_MARGIN          4     ///< holes are filled again within 1/this of the best cost; more is faster
#define ADJUSTED_RATIO         2     ///< a direction gets an offset below this many times the best; more is slower
#define CONTOUR_SHARE          4     ///< a contour must remove 1/this of the best's error; more is slower

/* Rounding. Less than half saves bits, and adds error. */
#define OFFSET_ROUNDING        7     ///< sixteenths of a step
#define SLOPE_ROUNDING         6
#define LAST_LEVEL_256THS      135   ///< a smaller coefficient cannot be the last; here more saves bits

/* Masks. More gives simpler masks, and more error. */
#define STRETCH_BITS           7     ///< what a change within an even area must save
#define CHANGE_EIGHTHS         4     ///< of a change's own bits, which elsewhere it must save
#define CLEAR_GAIN_BITS        6     ///< beyond this they are not counted; more is slower
#define FLIP_BITS              5     ///< a sample is not flipped at a greater loss; more is slower

/* The colour's offset from the depth. */
#define ALIGN_EDGE_SHARE       32    ///< it is judged at steps of over 1/this of the depth's range; more is slower
#define ALIGN_LUMA_STEP        48    ///< a larger step counts no more, so that a few edges do not rule
#define ALIGN_MARGIN           8     ///< it must be 1/this better than none; more follows chance

/* Motion. More is slower, and finds more. */
#define VIEW_REACH             192   ///< samples along the rows, in another camera's picture
#define VIEW_STEP              6     ///< between the trials of blocks there; more is faster
#define LARGE_AREA             (32 * 32) ///< smaller blocks search only near their neighbours' motion; more is faster
#define MOTION_ROUNDS          4     ///< moves at one step, for blocks,
#define HOLE_ROUNDS            3     ///< for the hole mask,
#define FIELD_ROUNDS           2     ///< and for the forecast
#define HOLE_VECTOR_SAMPLES    60    ///< mismatches that a new vector of the hole mask must save; more gives fewer
#define FIELD_VECTOR_SHARE     12    ///< one of the forecast must save 1/this of its probes; more gives more

/* What later frames copy, with B-frames. More gives references more bits, unless a line says otherwise. */
#define AIM_CODED_16THS        7     ///< of a step: a larger coefficient of a change is taken to be coded anew
#define AIM_HALVING_STRAYS     8     ///< so many changed samples, or a quarter as many such coefficients, halve a square's weight
#define AIM_QP_QUARTERS        9     ///< the fall of the QP for twice the weight
#define AIM_RISE_8THS          7     ///< of that of its last frame, by which a whole group's QP rises; more gives more error
#define AIM_QP_STEP            2     ///< trees differ from the frame by multiples of this
#define AIM_GROUPS             2     ///< that are expected after those in sight
#define AIM_FLICKER_WEIGHT     35    ///< what a hole that comes or goes takes from a group's gain; more gives fewer B-frames

/* DIBlockEffort.top_down: errors that are accepted. More is faster and coarser. */
#define QUICK_PLANE_BITS       48    ///< twice this, before motion is searched
#define QUICK_REGIONS_BITS     96
#define QUICK_CURVE_BITS       160   ///< the guessed cost of a plane with a residual, in a block that could be split,
#define QUICK_CURVE_ERROR_BITS 70    ///< and the error that this leaves;
#define QUICK_EDGE_BITS        5000  ///< it is not guessed above this error, and here more is slower
#define QUICK_RESIDUAL_BITS    24    ///< in a plane, before it gets a residual
#define QUICK_MISFIT_BITS      160   ///< the same in regions; twice this, before they are refused

/* Its guesses in place of counted bits. More makes that mode rarer. */
#define GUESSED_PLANE_BITS     10
#define GUESSED_REGION_BITS    20
#define GUESSED_OUTLINE_8THS   14    ///< of a bit, for each step along a mask's border

/* A bounded frame of the block engine. More leaves more to the corrections. */
#define BOUND_QP_OFFSET        12    ///< above the QP whose step is a little over the width of a bin
#define BOUND_QP_STEP          3     ///< between DIBlockEffort.bound_trials

/* The line engine. */
#define NETWORK_GAIN_RATIO     3     ///< the network is taken never to beat the lanes by more than this ratio,
#define NETWORK_GAIN_BYTES     1024  ///< and so many bytes; more is slower in lossy coding
#define SMOOTH_REPEAT_PERCENT  58    ///< a slice in which fewer samples repeat a neighbour gets the linear predictor
#define FIT_SHARE              256   ///< which is fitted on one sample in so many, if that is more than the preset asks,
#define FIT_ENOUGH             2000  ///< up to this count
#define SUMMED_BUSY_PERCENT    20    ///< a slice with fewer samples outside even areas is left to the lanes; more is smaller,
#define DIRECT_BUSY_PERCENT    2     ///< and slower

#endif /* AVCODEC_DEPTHINTRA_SEARCH_THRESHOLDS_H */
