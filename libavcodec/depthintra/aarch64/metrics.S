/*
 * depthintra: the colour metrics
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

#define DIRECTIONS  33
#define STRIP_ROW   128         // bytes in a row of DIGradients.x
#define GRADIENTS_Y (4 * STRIP_ROW)

const   columns, align=4
        .short          0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
endconst

// The horizontal halves of the two filters, for three rows.
        pair            difference_a, 8,  9
        pair            difference_b, 10, 11
        pair            difference_c, 12, 13
        pair            smoothed_a,   14, 15
        pair            smoothed_b,   24, 25
        pair            smoothed_c,   30, 31
        pair            inside,       5,  6

// The row's samples stay in v3, with those on their left in v2 and on their right in v4.
.macro  filter_row difference, smoothed
        ldur            q2, [x7, #-1]
        ldur            q4, [x7, #1]
        ld1             {v3.16b}, [x7], x3
        usubl           \difference\()_0.8h, v4.8b,  v2.8b
        usubl2          \difference\()_1.8h, v4.16b, v2.16b
        uaddl           \smoothed\()_0.8h, v4.8b,  v2.8b
        uaddl2          \smoothed\()_1.8h, v4.16b, v2.16b
        umlal           \smoothed\()_0.8h, v3.8b,  v7.8b
        umlal2          \smoothed\()_1.8h, v3.16b, v7.16b
.endm

// Each of four registers gets the squares of one block's row.
.macro  square op, r0, r1, r2, r3, a
        \op             \r0\().4s, \a\()_0.4h, \a\()_0.4h
        \op\()2         \r1\().4s, \a\()_0.8h, \a\()_0.8h
        \op             \r2\().4s, \a\()_1.4h, \a\()_1.4h
        \op\()2         \r3\().4s, \a\()_1.8h, \a\()_1.8h
.endm

// v16 to v19 sum the complexity, and v20 to v23 keep the largest squares. The row above makes way for the gradients.
.macro  sobel_row y, above, here, below
.if \y
        cmp             w5, #\y
        b.eq            3f
.endif
        uabdl           ta_0.8h, v3.8b,  v2.8b
        uabdl2          ta_1.8h, v3.16b, v2.16b
        uabal           ta_0.8h, v3.8b,  v4.8b
        uabal2          ta_1.8h, v3.16b, v4.16b
        filter_row      difference_\below, smoothed_\below
        b16             and, ta, ta, inside
    .if \y
        square          umlal, v16, v17, v18, v19, ta
    .else
        square          umull, v16, v17, v18, v19, ta
    .endif
        h16             add, td, difference_\here, difference_\here
        h16             add, difference_\above, difference_\above, difference_\below
        h16             sub, smoothed_\above, smoothed_\below, smoothed_\above
        h16             add, td, td, difference_\above
        b16             and, smoothed_\above, smoothed_\above, inside
        b16             and, td, td, inside
        st16            smoothed_\above, [x1, #\y * STRIP_ROW + GRADIENTS_Y]
        st16            td, [x1, #\y * STRIP_ROW]
    .if \y
        square          smull, v26, v27, v28, v29, smoothed_\above
        square          smlal, v26, v27, v28, v29, td
        umax            v20.4s, v20.4s, v26.4s
        umax            v21.4s, v21.4s, v27.4s
        umax            v22.4s, v22.4s, v28.4s
        umax            v23.4s, v23.4s, v29.4s
    .else
        square          smull, v20, v21, v22, v23, smoothed_\above
        square          smlal, v20, v21, v22, v23, td
    .endif
.endm

function ff_di_metrics_sobel_neon, export=1
        save_v8_v15
        cmp             w5, #4
        b.eq            1f
        movi            v0.8h, #0
        add             x7, x1, #2 * GRADIENTS_Y
0:      stp             q0, q0, [x7, #-32]!
        cmp             x7, x1
        b.hi            0b
1:      movrel          x8, columns
        movi            v7.16b, #2
        add             x9, x0, #GROUP_GRADIENT_MAX
        sub             x2, x2, x3
        mov             w6, #4
2:      ld16            inside, [x8]
        dup             v0.8h, w4
        cmgt            inside_0.8h, v0.8h, inside_0.8h
        cmgt            inside_1.8h, v0.8h, inside_1.8h
        mov             x7, x2
        filter_row      difference_a, smoothed_a
        filter_row      difference_b, smoothed_b
        sobel_row       0, a, b, c
        sobel_row       1, b, c, a
        sobel_row       2, c, a, b
        sobel_row       3, a, b, c
3:      umaxp           v20.4s, v20.4s, v21.4s
        umaxp           v22.4s, v22.4s, v23.4s
        addp            v16.4s, v16.4s, v17.4s
        addp            v18.4s, v18.4s, v19.4s
        umaxp           v20.4s, v20.4s, v22.4s
        addp            v16.4s, v16.4s, v18.4s
        // Below 2^22, a float's root is whole only if the number is a square.
        ucvtf           v20.4s, v20.4s
        fsqrt           v20.4s, v20.4s
        fcvtpu          v20.4s, v20.4s
        xtn             v20.4h, v20.4s
        str             q16, [x0], #16
        str             d20, [x9], #8
        add             x1, x1, #32
        add             x2, x2, #16
        sub             w4, w4, #16
        subs            w6, w6, #1
        b.gt            2b
        ld16            ta, [x9, #-32]
        umax            v0.8h, ta_0.8h, ta_1.8h
        umaxv           h0, v0.8h
        fmov            w0, s0
        cmp             w0, #50                         // DI_EDGE_THRESHOLD
        cset            w0, hi
        restore_v8_v15
        ret
endfunc

const   slope_limits, align=4
        .short          2, 7, 14, 22, 30, 38, 47, 58    // those of edge_direction()
endconst

        pair            major, 2,  3
        pair            minor, 4,  5
        pair            steps, 6,  7
        pair            gx,    16, 17
        pair            gy,    18, 19

// d = the modes of the next 16 gradients, and 0 for those that are no edge
.macro  directions d
        ld16            gy, [x1, #GRADIENTS_Y]
        ld16            gx, [x1], #32
        h16             abs,  ta, gx
        h16             abs,  tb, gy
        b16             eor,  gx, gx, gy
        h16             cmhi, gy, ta, tb
        h16             umin, minor, ta, tb
        h16             umax, major, ta, tb
        uzp2            v16.16b, gx_0.16b, gx_1.16b
        low_bytes       v17, gy                         // nearer vertical than horizontal
        narrow          uqxtn, v18, major
        narrow          uqxtn, v19, minor
        i16             shl, minor, minor, 6
.irp limit, 0, 1, 2, 3, 4, 5, 6, 7
        mul             ta_0.8h, major_0.8h, v0.h[\limit]
        mul             ta_1.8h, major_1.8h, v0.h[\limit]
    .if \limit
        h16             cmhi, ta, minor, ta
        h16             add,  steps, steps, ta
    .else
        h16             cmhi, steps, minor, ta
    .endif
.endr
        umull           ta_0.8h, v18.8b,  v18.8b
        umull2          ta_1.8h, v18.16b, v18.16b
        umull           tb_0.8h, v19.8b,  v19.8b
        umull2          tb_1.8h, v19.16b, v19.16b
        h16             uqadd, ta, ta, tb
        cmhi            ta_0.8h, ta_0.8h, v1.8h
        cmhi            ta_1.8h, ta_1.8h, v1.8h
        low_bytes       v18, steps                      // negative
        low_bytes       v19, ta
        cmlt            v16.16b, v16.16b, #0
        eor             v16.16b, v16.16b, v17.16b       // the steps go up
        bsl             v17.16b, v25.16b, v24.16b
        eor             v18.16b, v18.16b, v16.16b
        sub             v17.16b, v17.16b, v16.16b
        add             v17.16b, v17.16b, v18.16b
        and             \d\().16b, v17.16b, v19.16b
.endm

.macro  count_mode first, second
        cmeq            v4.16b, \first\().16b,  v0.16b
        cmeq            v5.16b, \second\().16b, v0.16b
        add             v2.16b, v2.16b, v4.16b
        add             v3.16b, v3.16b, v5.16b
.endm

function ff_di_metrics_histograms_neon, export=1
        sub             sp, sp, #256
        movrel          x2, slope_limits
        ldr             q0, [x2]
        mov             w2, #50 * 50
        dup             v1.8h, w2
        movi            v24.16b, #10
        movi            v25.16b, #26
        mov             x2, sp
        mov             w3, #16
1:      directions      v20
        subs            w3, w3, #1
        str             q20, [x2], #16
        b.gt            1b

        // Byte i of each register is a sample of block i.
        ld4             {v16.16b, v17.16b, v18.16b, v19.16b}, [sp], #64
        ld4             {v20.16b, v21.16b, v22.16b, v23.16b}, [sp], #64
        ld4             {v24.16b, v25.16b, v26.16b, v27.16b}, [sp], #64
        ld4             {v28.16b, v29.16b, v30.16b, v31.16b}, [sp], #64
        movi            v0.16b, #2                      // DI_FIRST_DIRECTION
        movi            v1.16b, #1
        mov             w3, #DIRECTIONS
2:      cmeq            v2.16b, v16.16b, v0.16b
        cmeq            v3.16b, v17.16b, v0.16b
        count_mode      v18, v19
        count_mode      v20, v21
        count_mode      v22, v23
        count_mode      v24, v25
        count_mode      v26, v27
        count_mode      v28, v29
        count_mode      v30, v31
        add             v0.16b, v0.16b, v1.16b
        neg             v2.16b, v2.16b
        ssubl           v4.8h, v2.8b,  v3.8b
        ssubl2          v5.8h, v2.16b, v3.16b
        subs            w3, w3, #1
        stp             q4, q5, [x0], #32
        b.gt            2b
        ret
endfunc

// d = op on the 2x2 blocks of a top and a bottom group
.macro  combine op, size, d, top, bottom, offset=0
        ld16            ta, [\top,    #\offset]
        ld16            tb, [\bottom, #\offset]
        \op             ta_0.\size, ta_0.\size, tb_0.\size
        \op             ta_1.\size, ta_1.\size, tb_1.\size
        \op\()p         \d\().\size, ta_0.\size, ta_1.\size
.endm

function ff_di_metrics_merge_neon, export=1
        ldp             x2, x3, [x1]
        ldp             x4, x5, [x1, #16]
        mov             w1, #DIRECTIONS
1:      ld16            ta, [x2], #32
        ld16            tb, [x4], #32
        ld16            tc, [x3], #32
        ld16            td, [x5], #32
        h16             add, ta, ta, tb
        h16             add, tc, tc, td
        addp            v2.8h, ta_0.8h, ta_1.8h
        addp            v3.8h, tc_0.8h, tc_1.8h
        subs            w1, w1, #1
        stp             q2, q3, [x0], #32
        b.gt            1b
        ret
endfunc

function ff_di_metrics_merge_blocks_neon, export=1
        ldp             x2, x3, [x1]
        ldp             x4, x5, [x1, #16]
        combine         add,  4s, v0, x2, x4
        combine         add,  4s, v1, x2, x4, 32
        combine         add,  4s, v2, x3, x5
        combine         add,  4s, v3, x3, x5, 32
        combine         umax, 8h, v4, x2, x4, GROUP_GRADIENT_MAX
        combine         umax, 8h, v5, x3, x5, GROUP_GRADIENT_MAX
        stp             q0, q1, [x0]
        stp             q2, q3, [x0, #32]
        stp             q4, q5, [x0, #GROUP_GRADIENT_MAX]
        ret
endfunc

        pair            key,     16, 17                 // the one taken last
        pair            metric,  18, 19
        pair            peak,    20, 21                 // 63 - its bin
        pair            working, 22, 23
        pair            low_six, 2,  2
        pair            number,  3,  3
        pair            by_33,   4,  4

// An instruction on pairs of any size of element.
.macro  both size, op, d, a, b
        \op             \d\()_0.\size, \a\()_0.\size, \b\()_0.\size
        \op             \d\()_1.\size, \a\()_1.\size, \b\()_1.\size
.endm

.macro  both_by size, op, d, a, immediate
        \op             \d\()_0.\size, \a\()_0.\size, #\immediate
        \op             \d\()_1.\size, \a\()_1.\size, #\immediate
.endm

// The keys are those of ff_di_dominant_angle(), for 16 blocks in halfwords or 8 in words. All go through its loop
// together, until the last has stopped. This leaves the metric, and the direction in tc.
.macro  peaks size
        movi            v2.\size, #63
        movi            v3.\size, #63
        movi            v5.\size, #1
        movi            key_0.16b, #0
        movi            key_1.16b, #0
        mov             x4, sp
        mov             x5, x1
        add             x6, sp, #DIRECTIONS * 32
1:
.ifc \size, 8h
        ld16            ta, [x5], #32
        i16             shl, ta, ta, 6
.else
        ldr             q0, [x5], #32
        ushll           ta_0.4s, v0.4h, #6
        ushll2          ta_1.4s, v0.8h, #6
.endif
        b16             orr, ta, ta, number
        sub             v3.\size, v3.\size, v5.\size
        both            \size, umax, key, key, ta
        st16            ta, [x4], #32
        cmp             x4, x6
        b.lo            1b
        both_by         \size, ushr, metric, key, 6
        b16             and, peak, key, low_six
        movi            v3.\size, #65
        both            \size, cmtst, working, metric, metric
        both            \size, sub, tc, number, peak
        b16             and, tc, tc, working
        movi            v3.\size, #DIRECTIONS

        // The keys below the last wrap round to the top, in their order.
2:      mov             x4, sp
        ld16            ta, [x4], #32
        both            \size, sub, ta, ta, key
3:
.rept 4
        ld16            tb, [x4], #32
        ld16            td, [x4], #32
        both            \size, sub,  tb, tb, key
        both            \size, sub,  td, td, key
        both            \size, umax, tb, tb, td
        both            \size, umax, ta, ta, tb
.endr
        cmp             x4, x6
        b.lo            3b
        both            \size, add,  key, key, ta
        both_by         \size, cmlt, ta, ta, 0
        both_by         \size, ushr, tb, key, 6
        both            \size, add,  td, metric, metric
        both_by         \size, shl,  tb, tb, 2
        both            \size, add,  td, td, metric
        b16             and, working, working, ta
        both            \size, cmhs, tb, tb, td
        b16             and, ta, key, low_six
        b16             and, working, working, tb
        both            \size, uabd, ta, ta, peak
        b16             and, ta, ta, working            // a distance of 0 changes nothing
        both            \size, sub,     ta, number, ta
        both            \size, mul,     metric, metric, ta
        both            \size, sqdmulh, metric, metric, by_33
        both            \size, cmtst,   ta, metric, metric
        b16             and, working, working, ta
        orr             v0.16b, working_0.16b, working_1.16b
        xtn             v0.8b, v0.8h
        fmov            x4, d0
        cbnz            x4, 2b
.endm

function ff_di_metrics_peaks_neon, export=1
        sub             sp, sp, #DIRECTIONS * 32
        mov             w2, #993                        // 2^15 / 33, rounded up: exact to 256 * 33
        dup             v4.8h, w2
        peaks           8h
        low_bytes       v0, tc
        st16            metric, [x0, #GROUP_DOMINANT_ANGLE]
        str             q0, [x0, #GROUP_DIRECTION]
        add             sp, sp, #DIRECTIONS * 32
        ret
endfunc

function ff_di_metrics_wide_peaks_neon, export=1
        sub             sp, sp, #DIRECTIONS * 32
        mov             w2, #65075263 & 0xFFFF          // 2^31 / 33, rounded up
        movk            w2, #65075263 >> 16, lsl #16
        dup             v4.4s, w2
        add             x2, x0, #GROUP_DOMINANT_ANGLE
        add             x3, x0, #GROUP_DIRECTION
        mov             w7, #2
0:      peaks           4s
        uzp1            v0.8h, tc_0.8h, tc_1.8h
        uzp1            v1.8h, metric_0.8h, metric_1.8h
        xtn             v0.8b, v0.8h
        str             q1, [x2], #16
        str             d0, [x3], #8
        add             x1, x1, #16
        subs            w7, w7, #1
        b.gt            0b
        add             sp, sp, #DIRECTIONS * 32
        ret
endfunc

function ff_di_metrics_sad_neon, export=1
1:      mov             x6, #0
        mov             w7, w5
        movi            v2.8h, #0
2:      ldr             q0, [x1, x6]
        ldr             q1, [x2, x6]
        add             x6, x6, x3
        uabd            v0.16b, v0.16b, v1.16b
        subs            w7, w7, #1
        uadalp          v2.8h, v0.16b
        b.gt            2b
        addv            h2, v2.8h
        add             x1, x1, #16
        add             x2, x2, #16
        subs            w4, w4, #1
        str             h2, [x0], #2
        b.gt            1b
        ret
endfunc
