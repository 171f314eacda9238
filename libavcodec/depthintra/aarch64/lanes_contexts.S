/*
 * depthintra: the predictions and contexts of the lanes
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

#include "lanes_common.S"

// Until the prediction is made, its registers hold digits.
        down            .req v24
        across          .req v25

function ff_di_lanes_repeat_neon, export=1
        start_guesses
        nearest_values
        repeat_size
        locate_rows     DIAGONAL_TREND, 2
        neighbour       tb,  0, -1
        neighbour       tc,  1, -1
        neighbour       td, -1, 0
        h16             urhadd, tb, tb, tc
        h16             urhadd, tb, tb, td
        i16             ushr,   tc, tb, 2
        h16             sub,    tc, tb, tc
        st16            tc, [x9]
        uqshrn          v0.8b,  ta_0.8h, #4
        uqshrn          v1.8b,  tb_0.8h, #6
        uqshrn2         v0.16b, ta_1.8h, #4
        uqshrn2         v1.16b, tb_1.8h, #6
        movi            v2.16b, #15
        movi            v3.16b, #7
        umin            v0.16b, v0.16b, v2.16b
        umin            v1.16b, v1.16b, v3.16b
        store_row       3, LANE_SIZE, v0, 8, v1

        start_digits
        step_digit      down,   7, west,  northwest
        step_digit      across, 7, north, northwest
        step_digit      v30,    7, northeast, north, across
        store_row       0, (LANE_SHAPE + 171), down, 49, v30

        classify        down,   3, down
        classify        across, 3, across, down
        value           ta, -2, 0
        step_digit      v30, 3, west, ta
        value           ta,  0, -2
        step_digit      v31, 3, north, ta, v30
        value           ta,  2, -1
        step_digit      v30, 3, ta, northeast, v31
        value           ta,  1, -2
        step_digit      v31, 3, northeast, ta, v30
        store_row       1, (LANE_TREND + 364), across, 81, v31

        median          predicted, west, north, northwest, ta, tb
        guess           LANE_HOLES, by_median=1
endfunc

// d = the distance of a predictor in the step from W, at most the constant
.macro  missed_by d, predictor
        ld16            \d, [x0, #\predictor]
        h16             uabd, \d, \d, west
        h16             umin, \d, \d, constant
.endm

        expected        .req v28
        fraction        .req v29

function ff_di_lanes_smooth_neon, export=1
        start_guesses
        nearest_values

        // Complete the diagonal before.
        locate          x9, DIAGONAL_HOLE, 0
        neighbour       td, -1, 0
        mvni            v2.8h, #0xF0, lsl #8            // SIZE_MOST
        missed_by       tf, STEP_MEDIAN
        missed_by       tb, STEP_LINEAR
        missed_by       ta, STEP_PREDICTION
        i16             usra, tf, tf, 1
        h16             sub,  tf, tf, tb
        b16             bic,  tf, tf, td
        locate_rows     DIAGONAL_SIZE, 2
        neighbour       tb, -2, 0
        neighbour       tc, -1, -1
        set             8
        h16             urhadd, tb, tb, tc
        i16             shl,    tc, tb, 2
        h16             add,    tc, tc, constant
        h16             umin,   ta, ta, tc
        b16             bit,    ta, tb, td
        st16            ta, [x9, #-DIAGONAL]
        locate_rows     DIAGONAL_TREND, 2
        st16            tf, [x9, #-DIAGONAL]

        add_neighbour   tf,  0, -1
        add_neighbour   tf, -1, -1
        add_neighbour   tf,  1, -1
        mvni            v2.8h, #2
        h16             cmgt, tf, tf, constant          // the linear predictor leads
        linear          11
        st16            predicted, [x0, #STEP_LINEAR]
        median          ta, west, north, northwest, tb, tc
        set             8
        st16            ta, [x0, #STEP_MEDIAN]
        b16             bif, predicted, ta, tf
        b16             bif, te, constant, tf

        locate_rows     DIAGONAL_SIZE, 3
        neighbour       ta, -1, 0
        sum_sizes
        set             1
        h16             add, ta, ta, constant
        logarithm       v0, ta, 0
        logarithm       expected, tb, -16
        low_bytes       fraction, te
        smooth_shift    expected, 5
        movi            v2.16b, #15
        movi            v3.16b, #7
        uqsub           v0.16b, v0.16b, expected.16b
        ushr            v1.16b, expected.16b, #1
        umin            v0.16b, v0.16b, v2.16b
        umin            v1.16b, v1.16b, v3.16b
        store_row       3, LANE_SIZE, v0, 8, v1

        start_digits
        expected_class  v30, expected
        store_row       0, LANE_SHAPE, v30, 9, fraction
        movi            v29.16b, #4
        ushr            expected.16b, expected.16b, #1
        umin            expected.16b, expected.16b, v29.16b
        step_digit      v30, 5, west,      predicted
        step_digit      v31, 5, north,     predicted, v30
        step_digit      v30, 5, northeast, predicted, v31
        store_row       1, (LANE_TREND + 62), expected, 125, v30
        guess           LANE_HOLES, by_median=0
endfunc
