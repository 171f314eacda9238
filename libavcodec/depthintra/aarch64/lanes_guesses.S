/*
 * depthintra: the predictions and contexts of the lanes, with the tool guesses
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

.macro  load_scale
        ld16            scale, [x0, #STEP_SHIFT]
        mvni            ta_0.8h, #0x80, lsl #8
        h16             neg, scale, scale
        ushl            scale_0.8h, ta_0.8h, scale_0.8h
        ushl            scale_1.8h, ta_0.8h, scale_1.8h
.endm

// A digit for how far a guess is off. from is that guess less the prediction.
.macro  off_digit d, classes, from, before
        h16             sqrdmulh, ta, \from, scale
        digit           \d, \classes, \before
.endm

// The same for from + a - b.
.macro  moved_digit d, classes, from, a, b, before
        h16             sub, ta, \a, \b
        h16             add, ta, ta, \from
        off_digit       \d, \classes, ta, \before
.endm

// d = hole_class(); ta is lost
.macro  hole_class d
        ld16            ta, [x0, #ROW(2)]
        low_bytes       \d, ta
        bic             ta_0.16b, three.16b, \d\().16b
        umin            \d\().16b, \d\().16b, plus_one.16b
        cmeq            ta_0.16b, ta_0.16b, #0
        sub             \d\().16b, \d\().16b, ta_0.16b
.endm

function ff_di_lanes_predict_repeat_neon, export=1
        start_guesses
        nearest_values
        repeat_size
        median          predicted, west, north, northwest, ta, tb
        guess           ROW_HOLES, by_median=1
endfunc

        down            .req v24
        across          .req v25

function ff_di_lanes_describe_repeat_neon, export=1
        locate_trail    x13, 1, 0
        locate_trail    x14, 0, -1
        start_digits
        start_passes
        nearest_values
        step_digit      down,   7, west,  northwest
        step_digit      across, 7, north, northwest
        movi            v31.16b, #7
        mul             v31.16b, v31.16b, down.16b
        add             v31.16b, v31.16b, across.16b
        add             x15, x13, #TRAIL_ROW
        ld16            ta, [x13], #32
        ld16            tb, [x14], #32
        step_digit      v30, 3, ta, tb, v31
        ld16            ta, [x0, #ROW(2)]
        low_bytes       v31, ta
        and             v31.16b, v31.16b, three.16b
        store_row       0, (ROW_FIRST + 292), v30, 4, v31

        classify        down,   3, down
        classify        across, 3, across, down
        value           ta, 1, -2
        step_digit      v30, 3, northeast, ta
        ld16            ta, [x15]
        digit           v31, 3, v30
        value           tb, 2, -1
        step_digit      v30, 3, tb, northeast, v31
        step_digit      v31, 3, northeast, north, v30
        store_row       1, (ROW_SECOND + 364), across, 81, v31

        ld16            predicted, [x0, #STEP_PREDICTION]
        value           ta, -3, 0
        value           tc, -2, 0
        step_digit      v7,  3, tc, ta
        value           ta, -1, -2
        h16             sub, tc, west, tc
        h16             sub, tb, tb, predicted
        h16             sub, ta, northwest, ta
        digit           v20, 3, v7
        mov             v7.16b, v20.16b
        load_scale
        off_digit       v28, 3, tb, v7
        h16             sub, west, west, predicted
        h16             add, ta, west, tc
        off_digit       v30, 5, ta
        off_digit       v31, 5, west, v30
        store_row       3, (ROW_THIRD + 337), v31, 27, v28

        locate          x10, DIAGONAL_TREND, -1
        neighbour       ta, 0, -1
        ldr             q29, [x4, #16]
        narrow          uqxtn, v28, ta
        movi            v7.16b, #21
        tbx             v7.16b, {v29.16b}, v28.16b
        h16             sub, ta, northeast, predicted
        off_digit       v30, 7, ta
        add             v7.16b, v7.16b, v30.16b
        moved_digit     v30, 5, west, northeast, north
        value           ta, 0, -2
        h16             sub, tb, north, predicted
        moved_digit     v31, 5, tb, north, ta, v30
        store_row       4, (ROW_FOURTH + 87), v7, 25, v31
        end_passes
        ret
endfunc

// d = d + 1 where ta equals a neighbour, and else 0
.macro  count_run d, dx, dy
        value           tc, \dx, \dy
        h16             cmeq, tc, tc, ta
        h16             sub,  \d, \d, tc
        b16             and,  \d, \d, tc
.endm

function ff_di_lanes_finish_repeat_neon, export=1
        locate_trail    x13, 1, 0
        locate_trail    x14, 0, 0
        start_passes
        locate_values   2
        locate          x8, DIAGONAL_HOLE, 0
        locate_rows     DIAGONAL_TREND, 2
        value           ta, 0, 0
        ld16            tb, [x13], #32
        neighbour       td, 0, -1
        ld16            te, [x0, #STEP_PREDICTION]
        ld16            tf, [x8]
        add             x15, x14, #TRAIL_ROW
        count_run       tb, -1, 0
        count_run       td, 0, -1
        h16             sub, te, ta, te
        b16             bic, te, te, tf
        st16            tb, [x14], #32
        st16            td, [x9]
        st16            te, [x15]
        end_passes
        ret
endfunc

// Start the next trail from those at W, N and NE, and leave a quarter of it in d.
.macro  start_trail d
        ld1             {v30.8h, v31.8h}, [x14], x4
        ld1             {v0.8h,  v1.8h},  [x15], x4
        h16             urhadd, tc, tc, td
        ld1             {v0.8h,  v1.8h},  [x13], x4
        h16             urhadd, tc, tc, td
        st1             {v30.8h, v31.8h}, [x16], x4
        i16             ushr,   \d, tc, 2
.endm

// Take the predictor in ta where the next trail is below tb, the least so far.
.macro  try_predictor
        start_trail     tc
        h16             cmhi, td, tb, tc
        h16             umin, tb, tb, tc
        b16             bit,  predicted, ta, td
.endm

function ff_di_lanes_predict_smooth_neon, export=1
        locate_trail    x13, 1, 0
        locate_trail    x14, 3, -1
        locate_trail    x15, 2, -1
        locate_trail    x16, 0, 0
        mov             x4, #TRAIL_ROW
        start_guesses
        nearest_values
        linear          11
        st16            predicted, [x0, #STEP_LINEAR]
        median          ta, west, north, northwest, tb, tc
        st16            ta, [x0, #STEP_MEDIAN]
        start_trail     tf
        start_trail     tc
        h16             cmhi, td, tf, tc
        h16             umin, tb, tf, tc
        b16             bit,  predicted, ta, td
        h16             add, ta, west, north
        h16             sub, ta, ta, northwest
        try_predictor
        value           ta, -2, 0
        h16             sub, ta, west, ta
        h16             add, ta, west, ta
        try_predictor
.irp trail, x13, x14, x15, x16
        sub             \trail, \trail, #TRAIL - 32
.endr
        set             8
        h16             cmhi, tf, tf, tb
        b16             bit,  te, constant, tf
        st16            te, [x0, #STEP_FRACTION]

        locate_rows     DIAGONAL_SIZE, 3
        neighbour       ta, -1, 0
        sum_sizes
        logarithm       v0, tb, -16
        widen           uxtl, ta, v0
        st16            ta, [x0, #STEP_EXPECTED]
        smooth_shift    v0, 6
        guess           ROW_HOLES, by_median=0
endfunc

        pair            off_west,  8,  9
        pair            off_north, 10, 11
        holes           .req v7

function ff_di_lanes_describe_smooth_neon, export=1
        stp             d8,  d9,  [sp, #-32]!
        stp             d10, d11, [sp, #16]
        start_digits
        start_passes
        locate_values
        value           west,     -1, 0
        value           north,     0, -1
        value           northeast, 1, -1
        ld16            predicted, [x0, #STEP_PREDICTION]
        load_scale
        hole_class      holes
        h16             sub, off_west,  west,  predicted
        h16             sub, off_north, north, predicted

        value           ta, 1, -2
        moved_digit     v30, 5, off_north, northeast, ta, holes
        off_digit       v28, 7, off_north
        value           ta, -1, -2
        h16             sub, ta, off_west, ta
        value           predicted, 0, -2
        h16             add, ta, ta, predicted
        off_digit       v31, 5, ta, v28
        store_row       0, (ROW_FIRST + 87), v30, 35, v31

        // predicted stays the value two above, for the last row.
        ld16            ta, [x0, #STEP_FRACTION]
        low_bytes       v30, ta
        add             v30.16b, v30.16b, holes.16b
        shl             holes.16b, holes.16b, #3
        add             holes.16b, holes.16b, v30.16b
        value           tb, -2, 0
        moved_digit     v30, 5, off_west, west, tb
        value           ta, -2, -1
        moved_digit     v31, 5, off_north, tb, ta, v30
        store_row       1, (ROW_SECOND + 12), holes, 25, v31

        off_digit       v30, 7, off_west
        moved_digit     v7,  5, off_north, north, predicted, v30
        moved_digit     v30, 5, off_west, northeast, north
        value           ta, 2, -1
        step_digit      v31, 3, ta, northeast, v30
        store_row       4, (ROW_FOURTH + 262), v7, 15, v31

        ld16            ta, [x0, #STEP_EXPECTED]
        low_bytes       v30, ta
        expected_class  v30, v30
        value           ta, -1, -1
        moved_digit     v7, 5, off_west, north, ta, v30
        ld16            ta, [x0, #STEP_LINEAR]
        ld16            tb, [x0, #STEP_PREDICTION]
        h16             sub, ta, ta, tb
        off_digit       v31, 7, ta
        store_row       3, (ROW_THIRD + 17), v7, 7, v31
        end_passes
        ldp             d10, d11, [sp, #16]
        ldp             d8,  d9,  [sp], #32
        ret
endfunc

// Add the error of the predictor in ta to the next trail.
.macro  finish_trail
        ld16            tb, [x13]
        h16             uabd, ta, ta, level
        i16             ushr, tc, tb, 2
        h16             umin, ta, ta, most
        h16             sub,  ta, ta, tc
        b16             bic,  ta, ta, hole
        h16             add,  tb, tb, ta
        st1             {v28.8h, v29.8h}, [x13], x4
.endm

function ff_di_lanes_finish_smooth_neon, export=1
        locate_trail    x13, 0, 0
        mov             x4, #TRAIL_ROW
        start_passes
        locate_values   2
        smooth_size

        ld16            ta, [x0, #STEP_LINEAR]
        finish_trail
        ld16            ta, [x0, #STEP_MEDIAN]
        finish_trail
        value           west,      -1, 0
        value           north,      0, -1
        value           northwest, -1, -1
        h16             add, ta, west, north
        h16             sub, ta, ta, northwest
        finish_trail
        value           ta, -2, 0
        h16             sub, ta, west, ta
        h16             add, ta, west, ta
        finish_trail
        sub             x13, x13, #TRAIL - 32
        end_passes
        ret
endfunc

        pair            here,  8,  9
        pair            usual, 10, 11
        pair            off,   22, 23                   // the forecast less the prediction
        absent          .req v12
        agreeing        .req v13
        lane_bits       .req v14

.macro  given d, field, dx, dy
        offset          x12, x2, (\field + 2 + (\dx) * GIVEN + (\dy) * (3 * GIVEN + 2))
        ld16            \d, [x12]
.endm

// The fine() of guesses.c.
.macro  fine d, a
        i16             sqshl, \d, \a, 4
        bic             \d\()_0.8h, #15
        bic             \d\()_1.8h, #15
.endm

// From a neighbour's value, which is lost: a digit for the step of the forecast from there, and one for the
// forecast moved as it was there. The background's move is added to usual.
.macro  follow from, dx, dy, step, step_before, moved, moved_before
        given           tb, GIVEN_FORECAST, \dx, \dy
        step_digit      \step, 3, here, tb, \step_before
        neighbour       ta, \dx, \dy
        h16             sub,   \from, \from, tb
        h16             cmtst, tb, tb, tb
        b16             bic,   tb, tb, ta               // known
        given           tc, GIVEN_DRIFT, \dx, \dy
        b16             and,   \from, \from, tb
        b16             and,   tc, tc, tb
        fine            tb, \from
        h16             add,   ta, off, \from
        h16             sqsub, tb, tb, tc
        i16             sshr,  tb, tb, 1
        h16             sqadd, usual, usual, tb
        off_digit       \moved, 5, ta, \moved_before
.endm

function ff_di_lanes_aid_neon, export=1
        save_v8_v15
        byte_bits       lane_bits, x3
        movi            agreeing.16b, #0
        start_digits
        start_passes
        locate_values   2
        locate_rows     DIAGONAL_HOLE, 2
        given           here, GIVEN_FORECAST, 0, 0
        value           ta, 0, 0
        neighbour       tb, 0, 0
        b16             bic,  ta, ta, tb
        h16             cmeq, ta, ta, here
        i16             cmeq, tb, here, 0
        low_bytes       v30, ta
        low_bytes       absent, tb
        and             v30.16b, v30.16b, lane_bits.16b
        addp            v30.16b, v30.16b, v30.16b
        ext             agreeing.16b, agreeing.16b, v30.16b, #8

        // The low digits of row 7.
        value           west,      -1, 0
        value           north,      0, -1
        value           northwest, -1, -1
        given           ta, GIVEN_FORECAST, 1, 0
        step_digit      v30, 3, here, ta
        given           ta, GIVEN_FORECAST, 0, 1
        step_digit      v31, 3, here, ta, v30
        step_digit      v30, 3, west,  northwest, v31
        step_digit      v15, 3, north, northwest, v30

        ld16            predicted, [x0, #STEP_PREDICTION]
        load_scale
        given           tb, GIVEN_DRIFT, 0, 0
        h16             sub, off, here, predicted
        fine            usual, off
        h16             sqadd, usual, usual, tb
        follow          west,  -1, 0, v7,,     v16
        follow          north, 0, -1, v17, v7, v18, v16
        store_row       7, (ROW_STEPS + 364), v17, 81, v15

        hole_class      holes
        off_digit       v30, 5, off
        bic             v18.16b, v18.16b, absent.16b
        bit             v30.16b, three.16b, absent.16b
        movi            v31.16b, #6
        mla             v30.16b, holes.16b, v31.16b
        store_row       6, (ROW_MOVED + 62), v30, 25, v18

        i16             ushr,     tb, scale, 2
        h16             sqrdmulh, ta, usual, tb
        narrow          sqxtn, v30, ta
        movi            v16.16b, #256 - 6
        movi            v17.16b, #7
        movi            v18.16b, #14
        smin            v30.16b, v30.16b, v31.16b
        smax            v30.16b, v30.16b, v16.16b
        bit             v30.16b, v17.16b, absent.16b
        mla             v30.16b, holes.16b, v18.16b
        value           ta, 1, -1
        h16             sub, ta, ta, predicted
        off_digit       v31, 5, ta
        store_row       5, (ROW_USUAL + 32), v30, 5, v31
        add             x2, x2, #32
        end_passes
        addp            v0.16b, agreeing.16b, agreeing.16b
        addp            v0.16b, v0.16b, v0.16b
        fmov            w0, s0
        restore_v8_v15
        ret
endfunc
