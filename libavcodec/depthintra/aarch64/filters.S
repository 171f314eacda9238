/*
 * depthintra: the loop filters, and the way back to levels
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

        pair            least,  2,  3
        pair            most,   4,  5
        pair            limit,  6,  6
        pair            centre, 16, 17
        pair            twice,  18, 19

// below and above point into the rows of a tap and of its opposite.
.macro  wiener_tap below, above, dx, coefficient
        ldur            q_ta_0, [\below, #2 * \dx]
        ldur            q_ta_1, [\below, #2 * \dx + 16]
        ldur            q_tb_0, [\above, #-2 * \dx]
        ldur            q_tb_1, [\above, #-2 * \dx + 16]
        h16             umax, ta, ta, least
        h16             umax, tb, tb, least
        h16             umin, ta, ta, most
        h16             umin, tb, tb, most
        h16             sub,  ta, ta, twice
        h16             add,  ta, ta, tb
        smlal           v20.4s, ta_0.4h, \coefficient
        smlal2          v21.4s, ta_0.8h, \coefficient
        smlal           v22.4s, ta_1.4h, \coefficient
        smlal2          v23.4s, ta_1.8h, \coefficient
.endm

function ff_di_wiener_neon, export=1
        ldr             q0, [x4]
        ldr             d1, [x4, #16]
        add             x4, x4, #24
        ld1r            {v6.8h}, [x4]
        lsl             x2, x2, #1
1:      ld16            centre, [x1]
        add             x5,  x1, x2
        sub             x6,  x1, x2
        add             x7,  x5, x2
        sub             x8,  x6, x2
        add             x9,  x7, x2
        sub             x10, x8, x2
.irp sum, v20.4s, v21.4s, v22.4s, v23.4s
        movi            \sum, #0
.endr
        h16             uqsub, least, centre, limit
        h16             uqadd, most,  centre, limit
        h16             add,   twice, centre, centre
        wiener_tap      x1, x1,   1, v0.h[0]
        wiener_tap      x5, x6,   0, v0.h[1]
        wiener_tap      x5, x6,   1, v0.h[2]
        wiener_tap      x5, x6,  -1, v0.h[3]
        wiener_tap      x1, x1,   2, v0.h[4]
        wiener_tap      x7, x8,   0, v0.h[5]
        wiener_tap      x5, x6,   2, v0.h[6]
        wiener_tap      x5, x6,  -2, v0.h[7]
        wiener_tap      x7, x8,   1, v1.h[0]
        wiener_tap      x7, x8,  -1, v1.h[1]
        wiener_tap      x1, x1,   3, v1.h[2]
        wiener_tap      x9, x10,  0, v1.h[3]
        sqrshrn         ta_0.4h, v20.4s, #8
        sqrshrn         ta_1.4h, v22.4s, #8
        sqrshrn2        ta_0.8h, v21.4s, #8
        sqrshrn2        ta_1.8h, v23.4s, #8
        h16             usqadd, centre, ta
        add             x1, x1, #32
        subs            w3, w3, #16
        st16            centre, [x0], #32
        b.gt            1b
        ret
endfunc

        pair            gain,   6, 6
        pair            unit,   0, 1
        pair            sum,    2, 3
        pair            lowest, 5, 5
        pair            utmost, 6, 6
        pair            share,  7, 7

// Register n = an input of 16 samples, as bytes. td is the centre times the gain.
.macro  polish_input n, from
        ldp             q\n, q7, [\from]
        umax            v\n\().8h, v\n\().8h, least_0.8h
        umax            v7.8h,     v7.8h,     least_1.8h
        umin            v\n\().8h, v\n\().8h, most_0.8h
        umin            v7.8h,     v7.8h,     most_1.8h
        mul             v\n\().8h, v\n\().8h, v6.8h
        mul             v7.8h,     v7.8h,     v6.8h
        rsubhn          v\n\().8b,  v\n\().8h, td_0.8h
        rsubhn2         v\n\().16b, v7.8h,     td_1.8h
.endm

.macro  polish_tap first, second, dx, dy
        mov             x7, #2 * \dx
.if \dy
        mov             x8, #\dy
        madd            x7, x8, x2, x7
.endif
        add             x8, x1, x7
        sub             x7, x1, x7
        polish_input    \first,  x8
        polish_input    \second, x7
.endm

.macro  polish_weigh first, second, w0, w1, op=smlal
        ld2r            {\w0\().16b, \w1\().16b}, [x7], x9
        \op             v0.8h, \first\().8b,   \w0\().8b
        \op\()2         v1.8h, \first\().16b,  \w0\().16b
        smlal           v0.8h, \second\().8b,  \w1\().8b
        smlal2          v1.8h, \second\().16b, \w1\().16b
.endm

function ff_di_polish_neon, export=1
        save_v8_v15
        lsl             x2, x2, #1
        add             x5, x4, #POLISH_SIZE
        mov             x9, #4
1:      ld16            td, [x1]
        ld1r            {v6.4s}, [x4]
        add             x6, x4, #4
        h16             uqsub, least, td, limit
        h16             uqadd, most,  td, limit
        ld1r            {v6.4s}, [x6], #4
        h16             mul,   td, td, gain
        polish_tap      8,  9,   1, 0
        polish_tap      10, 11,  0, 1
        polish_tap      12, 13,  1, 1
        polish_tap      14, 15, -1, 1
        polish_tap      16, 17,  2, 0
        polish_tap      18, 19,  0, 2
        polish_tap      20, 21,  2, 2
        polish_tap      22, 23, -2, 2
        polish_tap      24, 25,  4, 0
        polish_tap      26, 27,  0, 4
        polish_tap      28, 29,  7, 0
        polish_tap      30, 31,  0, 7
        movi            v2.8h, #0
        movi            v3.8h, #0
        add             x7, x4, #POLISH_UNITS
2:      polish_weigh    v8,  v9,  v4, v5, smull
        polish_weigh    v10, v11, v6, v7
        polish_weigh    v12, v13, v4, v5
        polish_weigh    v14, v15, v6, v7
        polish_weigh    v16, v17, v4, v5
        polish_weigh    v18, v19, v6, v7
        polish_weigh    v20, v21, v4, v5
        polish_weigh    v22, v23, v6, v7
        polish_weigh    v24, v25, v4, v5
        polish_weigh    v26, v27, v6, v7
        polish_weigh    v28, v29, v4, v5
        polish_weigh    v30, v31, v6, v7
        ld4r            {v4.4s, v5.4s, v6.4s, v7.4s}, [x7], #16     // signed inputs need no bias
        h16             smax,     unit, unit, lowest
        h16             smin,     unit, unit, utmost
        h16             sqrdmulh, unit, unit, share
        cmp             x7, x5
        h16             add,      sum, sum, unit
        b.lo            2b
        ld1r            {v6.4s}, [x6]                   // the strength
        ld16            td, [x1], #32
        h16             sqrdmulh, sum, sum, gain
        h16             usqadd,   td, sum
        subs            w3, w3, #16
        st16            td, [x0], #32
        b.gt            1b
        restore_v8_v15
        ret
endfunc

        pair            valid,    0,  0
        pair            shift,    16, 16
        pair            floor,    17, 17
        pair            ceiling,  18, 18
        pair            rounding, 19, 19
        pair            bits,     20, 21

function ff_di_to_levels_neon, export=1
        ldp             w5, w6, [x4]
        ldr             w7, [x4, #8]
        mov             w8, #1
        lsl             w8, w8, w5
        lsr             w8, w8, #1
        neg             w5, w5
        dup             v16.8h, w5
        dup             v17.8h, w6
        dup             v18.8h, w7
        dup             v19.8h, w8
        halfword_bits   bits, x5
1:      ld16            ta, [x1], #32
        ld1r            {v0.8h}, [x2], #2
        h16             uqadd, ta, ta, rounding
        h16             ushl,  ta, ta, shift
        h16             cmtst, tb, bits, valid
        h16             umax,  ta, ta, floor
        h16             umin,  ta, ta, ceiling
        b16             and,   ta, ta, tb
        subs            w3, w3, #16
        st16            ta, [x0], #32
        b.gt            1b
        ret
endfunc
