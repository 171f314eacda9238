/*
 * depthintra: what the kernels of the lanes share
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

#include "macros.S"

// A kernel that works on all lanes makes two passes of 16. It has x0 at their place in the step, and x1 in the diagonal.

        pair            west,      16, 17
        pair            north,     18, 19
        pair            northwest, 20, 21
        pair            northeast, 22, 23
        pair            predicted, 24, 25
        pair            constant,  2,  2
        pair            te,        3,  4
        pair            tf,        5,  6

#define ROW(table) (STEP_ROWS + 64 * (table))

.macro  start_passes
        mov             w17, #2
1:
.endm

.macro  end_passes
        add             x0, x0, #32
        add             x1, x1, #32
        subs            w17, w17, #1
        b.gt            1b
.endm

.macro  set value
        movi            v2.8h, #\value
.endm

.macro  offset d, base, bytes
.if (\bytes) < 0
        sub             \d, \base, #-(\bytes)
.else
        add             \d, \base, #\bytes
.endif
.endm

// d = the place of a field of the sample that is dy rows down
.macro  locate d, field, dy
        offset          \d, x1, (\field + 4 + (\dy) * (3 * DIAGONAL + 2))
.endm

// A diagonal's size is a multiple of 16, so one register reaches all neighbours in a row.
// x5 to x7 do so for the values, from this row up, and x9 to x11 for one other field at a time.
.macro  locate_rows field, rows, r0=x9, r1=x10, r2=x11
        locate          \r0, \field, 0
.if \rows > 1
        locate          \r1, \field, -1
.endif
.if \rows > 2
        locate          \r2, \field, -2
.endif
.endm

.macro  locate_values rows=3
        locate_rows     DIAGONAL_VALUE, \rows, x5, x6, x7
.endm

.macro  neighbour d, dx, dy, r0=x9, r1=x10, r2=x11
.if \dy == 0
        ld16            \d, [\r0, #\dx * DIAGONAL]
.elseif \dy == -1
        ld16            \d, [\r1, #\dx * DIAGONAL]
.else
        ld16            \d, [\r2, #\dx * DIAGONAL]
.endif
.endm

.macro  value d, dx, dy
        neighbour       \d, \dx, \dy, x5, x6, x7
.endm

.macro  nearest_values
        locate_values
        value           west,      -1, 0
        value           north,      0, -1
        value           northwest, -1, -1
        value           northeast,  1, -1
.endm

// d = a trail's place for lane 0, by its age in diagonals and the row dy. x0 must be the step's start.
.macro  locate_trail d, age, dy
        ldr             w9, [x0, #STEP_TURN]
.if \age
        sub             w9, w9, #\age
        and             w9, w9, #3
.endif
        add             w9, w9, w9, lsl #4
        add             \d, x0, #STEP_TRAILS + 2 + 2 * \dy
        add             \d, \d, x9, lsl #4
.endm

// The same as start_passes, for a kernel that ends each pass with end_guess. x2 stays at the flags.
.macro  start_guesses
        add             x2, x0, #STEP_EVEN
        mov             x3, #0x0201
        movk            x3, #0x0804, lsl #16
        movk            x3, #0x2010, lsl #32
        movk            x3, #0x8040, lsl #48
        movi            v7.16b, #0
        start_passes
.endm

// Fill the diagonal and note its flags; then the next pass, or the end. ta, tb and tc are the holes at W, N and NE,
// x9 is at this diagonal's, and the bytes of v2 and v3 are the two kinds of even lanes.
.macro  end_guess
        b16             bit, northeast, west,  tc
        b16             bif, northeast, north, tb
        b16             bif, northeast, west,  ta
        b16             and, ta, ta, tb
        ld16            tc, [x0, #STEP_WANTED]
        st16            northeast, [x0, #STEP_FILL]
        st16            ta, [x9]
        b16             bic, tb, predicted, ta
        b16             bit, predicted, northeast, ta
        h16             cmeq, tb, tb, tc
        st16            predicted, [x5]

        dup             v5.2d, x3
        low_bytes       v4, tb
        and             v2.16b, v5.16b, v2.16b
        and             v3.16b, v5.16b, v3.16b
        bic             v4.16b, v5.16b, v4.16b
        addp            v2.16b, v2.16b, v3.16b
        addp            v4.16b, v4.16b, v4.16b
        addp            v2.16b, v2.16b, v4.16b
        addp            v2.16b, v2.16b, v2.16b
        ext             v7.16b, v7.16b, v2.16b, #8
        end_passes
        ext             v2.16b, v7.16b, v7.16b, #8
        zip1            v7.8h, v7.8h, v2.8h
        str             d7, [x2], #8
        st1             {v7.s}[2], [x2]
        ret
.endm

.macro  add_hole d, from, bit, dx, dy
        neighbour       \from, \dx, \dy
        i16             sli, \d, \from, \bit
.endm

// The guess() of neighbours.h, from predicted and the nearest values; then the next pass, or the end.
// The median of an even area is its level already.
.macro  guess hole_rows, by_median
        value           ta, -2, 0
        value           tb,  2, -1
        value           tc,  0, -2
        locate_rows     DIAGONAL_HOLE, 3
        h16             cmeq, northwest, north, northwest
        h16             cmeq, td, north, west
        h16             cmeq, te, north, northeast
        h16             cmeq, ta, north, ta
        h16             cmeq, tb, north, tb
        h16             cmeq, tc, north, tc
        b16             and,  northwest, northwest, td
        b16             and,  ta, ta, te
        b16             and,  tb, tb, tc
        b16             and,  northwest, northwest, ta
        b16             and,  northwest, northwest, tb
        low_bytes       v2, northwest

        // Two chains of four holes, for the low and the high half of a byte.
        neighbour       ta, -1, 0
        neighbour       te, -1, 0
        neighbour       tf, -2, 0
        add_hole        te, tb, 1,  0, -1
        add_hole        tf, td, 1,  2, -1
        add_hole        te, td, 2, -1, -1
        add_hole        tf, td, 2,  0, -2
        add_hole        te, tc, 3,  1, -1
        add_hole        tf, td, 3,  1, -2
        low_bytes       v3, te
        low_bytes       v5, tf
        sli             v3.16b, v5.16b, #4
.if \hole_rows
        mov             w12, #\hole_rows
        dup             v5.8h, w12
        uaddw           td_0.8h, v5.8h, v3.8b
        uaddw2          td_1.8h, v5.8h, v3.16b
.else
        widen           uxtl, td, v3
.endif
        st16            td, [x0, #ROW(2)]
        cmeq            v4.16b, v3.16b, #0
        mvn             v3.16b, v3.16b
        and             v2.16b, v2.16b, v4.16b          // even
        cmeq            v3.16b, v3.16b, #0              // all holes
.if !\by_median
        zip1            td_0.16b, v2.16b, v2.16b
        zip2            td_1.16b, v2.16b, v2.16b
        b16             bit, predicted, north, td
.endif
        st16            predicted, [x0, #STEP_PREDICTION]
        end_guess
.endm

// Store the size and the shift of a slice that is not smooth. The size stays in ta.
.macro  repeat_size
        locate_rows     DIAGONAL_SIZE, 2
        neighbour       ta, -1, 0
        neighbour       tb,  1, -1
        set             48
        h16             urhadd, ta, ta, tb
        h16             uqsub,  tb, ta, constant
        set             11
        i16             ushr,   tb, tb, 5
        st16            ta, [x9]
        h16             umin,   tb, tb, constant
        st16            tb, [x0, #STEP_SHIFT]
.endm

.macro  tap from, coefficient, op=smlal
        h16             sub, tc, \from, west
        \op             ta_0.4s, tc_0.4h, \coefficient
        \op\()2         ta_1.4s, tc_0.8h, \coefficient
        \op             tb_0.4s, tc_1.4h, \coefficient
        \op\()2         tb_1.4s, tc_1.8h, \coefficient
.endm

.macro  far_tap dx, dy, coefficient
        value           tc, \dx, \dy
        tap             tc, \coefficient
.endm

// predicted = the linear predictor of 4 or 11 taps, and te = its eighths
.macro  linear taps
        ldur            q0, [x2, #STEP_COEF - STEP_EVEN]
.if \taps > 4
        ldur            d1, [x2, #STEP_COEF - STEP_EVEN + 16]
.endif
        tap             north,     v0.h[0], smull
        tap             northwest, v0.h[1]
        tap             northeast, v0.h[2]
        far_tap         -2,  0, v0.h[3]
.if \taps > 4
        far_tap          0, -2, v0.h[4]
        far_tap         -2, -1, v0.h[5]
        far_tap         -1, -2, v0.h[6]
        far_tap          1, -2, v0.h[7]
        far_tap          2, -1, v1.h[0]
        far_tap         -2, -2, v1.h[1]
        far_tap          2, -2, v1.h[2]
.endif
        rshrn           predicted_0.4h, ta_0.4s, #10
        rshrn           predicted_1.4h, tb_0.4s, #10
        rshrn2          predicted_0.8h, ta_1.4s, #10
        rshrn2          predicted_1.8h, tb_1.4s, #10
        uzp1            te_0.8h, ta_0.8h, ta_1.8h
        uzp1            te_1.8h, tb_0.8h, tb_1.8h
        movi            v2.8h, #2, lsl #8               // the rounding
        h16             add,  predicted, predicted, west
        h16             add,  te, te, constant
        i16             shl,  te, te, 6
        i16             ushr, te, te, 13
.endm

.macro  add_neighbour d, dx, dy
        neighbour       tc, \dx, \dy
        h16             add, \d, \d, tc
.endm

// From ta = the size at W: ta = near_sizes(), and tb = 16 + the sum of all. Sizes are below 4096, so it fits.
.macro  sum_sizes
        add_neighbour   ta,  0, -1
        neighbour       tb, -2, 0
        set             16
        h16             add, ta, ta, ta
        h16             add, tb, tb, constant
        add_neighbour   tb,  0, -2
        add_neighbour   ta, -1, -1
        add_neighbour   tb, -2, -1
        add_neighbour   ta,  1, -1
        add_neighbour   tb, -3, -1
        add_neighbour   tb, -1, -2
        add_neighbour   tb,  1, -2
        add_neighbour   tb,  2, -2
        add_neighbour   tb, -3, 0
        h16             add, tb, tb, ta
.endm

// The bytes of d = di_log(a - 1) + addend, for a pair above 0. That and tc are lost.
.macro  logarithm d, a, addend
        h16             clz,  tc, \a
        h16             ushl, \a, \a, tc
        low_bytes       tc_0, tc
        uzp2            tc_1.16b, \a\()_0.16b, \a\()_1.16b
        movi            \d\().16b, #56 + \addend
        shl             tc_0.16b, tc_0.16b, #2
        usra            \d\().16b, tc_1.16b, #5
        sub             \d\().16b, \d\().16b, tc_0.16b
.endm

// Store the shift for the bytes of an expected logarithm. That is at most 48, so the shift needs no limit.
.macro  smooth_shift expected, least
        movi            v2.16b, #\least
        uqsub           v2.16b, \expected\().16b, v2.16b
        ushr            v2.16b, v2.16b, #2
        widen           uxtl, tc, v2
        st16            tc, [x0, #STEP_SHIFT]
.endm

// A row of costs is a number whose digits are classes of differences. They are worked out in bytes, 16 lanes to a
// register, and as signed digits around 0. These constants take the place of td, te, tf and the constant.
        plus_one        .req v0
        minus_one       .req v1
        plus_two        .req v2
        minus_two       .req v3
        three           .req v5
        five            .req v6

const   digit_tables, align=4
        .byte           0, 1, 2, 2, 2, 2, 3, 3, -3, -3, -3, -2, -2, -2, -2, -1      // di_sign7() - 3, by a nibble
        .byte           0, 7, 7, 14, 14, 14, 14, 21, 21, 21, 21, 21, 21, 21, 21, 21 // 7 * av_log2(1 + a run up to 7)
endconst

.macro  start_digits
        movrel          x4, digit_tables
        movi            plus_one.16b,  #1
        movi            minus_one.16b, #256 - 1
        movi            plus_two.16b,  #2
        movi            minus_two.16b, #256 - 2
        ldr             q4, [x4]
        movi            three.16b, #3
        movi            five.16b,  #5
.endm

// d = the class of the bytes in a among 3, 5 or 7; plus that many times the digits before, if there are any
.macro  classify d, classes, a, before
.if \classes == 7
        sqshl           \d\().16b, \a\().16b, #4
        ushr            \d\().16b, \d\().16b, #4
        tbl             \d\().16b, {v4.16b}, \d\().16b
    .ifnb \before
        shl             ta_1.16b, \before\().16b, #3
        sub             \d\().16b, \d\().16b, \before\().16b
        add             \d\().16b, \d\().16b, ta_1.16b
    .endif
.elseif \classes == 5
        smin            \d\().16b, \a\().16b, plus_two.16b
        smax            \d\().16b, \d\().16b, minus_two.16b
    .ifnb \before
        mla             \d\().16b, \before\().16b, five.16b
    .endif
.else
        smin            \d\().16b, \a\().16b, plus_one.16b
        smax            \d\().16b, \d\().16b, minus_one.16b
    .ifnb \before
        mla             \d\().16b, \before\().16b, three.16b
    .endif
.endif
.endm

// The same for the differences in ta, which are lost.
.macro  digit d, classes, before
        narrow          sqxtn, \d, ta
        classify        \d, \classes, \d, \before
.endm

// The same for a - b.
.macro  step_digit d, classes, a, b, before
        h16             sub, ta, \a, \b
        digit           \d, \classes, \before
.endm

// Store the row first + weight * high + low, of signed bytes that are not in ta. That and low are lost.
.macro  store_row table, first, high, weight, low
        mov             w12, #\first
        dup             ta_0.8h, w12
        saddw2          ta_1.8h, ta_0.8h, \low\().16b
        saddw           ta_0.8h, ta_0.8h, \low\().8b
        movi            \low\().16b, #\weight
        smlal2          ta_1.8h, \high\().16b, \low\().16b
        smlal           ta_0.8h, \high\().8b,  \low\().8b
        st16            ta, [x0, #ROW(\table)]
.endm

// d = the least of expected and 12 + its low two bits; ta is lost
.macro  expected_class d, expected
        and             ta_0.16b, \expected\().16b, three.16b
        movi            ta_1.16b, #12
        orr             ta_0.16b, ta_0.16b, ta_1.16b
        umin            \d\().16b, \expected\().16b, ta_0.16b
.endm

        pair            scale, 20, 21                   // in the place of northwest

        pair            level, 22, 23
        pair            hole,  24, 25
        pair            most,  3,  4

// Store the size of a smooth diagonal whose samples are known. This sets level, hole and most, the limit of an error.
.macro  smooth_size
        locate          x8, DIAGONAL_HOLE, 0
        locate_rows     DIAGONAL_SIZE, 2
        neighbour       tb, -1, 0
        neighbour       tc,  0, -1
        value           level, 0, 0
        ld16            hole, [x8]
        ld16            ta, [x0, #STEP_PREDICTION]
        set             8
        h16             urhadd, tb, tb, tc
        i16             shl,    most, tb, 2
        h16             add,    most, most, constant
        mvni            v2.8h, #0xF0, lsl #8            // SIZE_MOST
        h16             uabd,   ta, ta, level
        h16             umin,   most, most, constant
        h16             umin,   ta, ta, most
        b16             bit,    ta, tb, hole
        st16            ta, [x9]
.endm

.macro  locate_classes smooth
        movrel          x4, X(ff_di_error_classes), (\smooth * CLASSES)
.endm

        pair            wanted, 16, 17
        pair            shift,  18, 19
        symbol          .req v20
        tried           .req v21

// Take a symbol in the lanes that are tried and want a neighbour's level.
.macro  try_neighbour dx, dy, number
        value           ta, \dx, \dy
        h16             cmeq, ta, ta, wanted
        movi            v1.16b, #\number
        low_bytes       v0, ta
        and             v0.16b, v0.16b, tried.16b
        bit             symbol.16b, v1.16b, v0.16b
.endm

// The symbol_of_miss() of neighbours.h, but for DI_SYMBOL_OTHER; and tb = the distance of wanted from predicted.
// The constant must be 1, v3 the classes' of_size, and the bytes of v4 DI_SYMBOL_ESCAPE.
.macro  symbol_of_miss smooth
        locate_values   2
        ld16            wanted,    [x0, #STEP_WANTED]
        ld16            predicted, [x0, #STEP_PREDICTION]
        ld16            shift,     [x0, #STEP_SHIFT]
        h16             uabd, tb, wanted, predicted
        h16             neg,  tc, shift
        h16             sub,  ta, tb, constant
        h16             ushl, ta, ta, tc
        narrow          uqxtn, v0, ta
        movi            symbol.16b, #2
        tbx             symbol.16b, {v3.16b}, v0.16b
        h16             cmhi, ta, predicted, wanted
        low_bytes       v1, ta
.if \smooth
        cmeq            tried.16b, symbol.16b, v4.16b
        bic             v1.16b, v1.16b, tried.16b
.else
        low_bytes       tried, shift
        cmeq            v22.16b, symbol.16b, v4.16b
        orr             tried.16b, tried.16b, v0.16b
        bic             v1.16b, v1.16b, v22.16b
        cmtst           tried.16b, tried.16b, tried.16b
.endif
        sub             symbol.16b, symbol.16b, v1.16b  // down is the odd one of a pair
        try_neighbour   1, -1, 3
.if !\smooth
        try_neighbour   0, -1, 4
        try_neighbour   -1, 0, 5
.endif
.endm
