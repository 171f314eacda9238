/*
 * depthintra: the block search's measures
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

        pair            rounding,  2, 2
        pair            kept,      3, 3
        pair            limit,     4, 4
        pair            greatest,  5, 5
        pair            sign,      2, 2
        pair            threshold, 2, 2

.macro  sum_errors rounded
1:      ld16            tb, [x1], #32
        ld16            ta, [x0], #32
        ld16            tc, [x2], #32
.if \rounded
        h16             uqadd, tb, tb, rounding
        b16             and,   tb, tb, kept
.endif
        h16             uabd,     ta, ta, tb
        h16             umin,     tb, ta, limit
        h16             umin,     ta, ta, greatest
        h16             sqrdmulh, tb, tb, tc
        umull           v0.4s, ta_0.4h, tb_0.4h         // four products fit 32 bits
        umlal2          v0.4s, ta_0.8h, tb_0.8h
        umlal           v0.4s, ta_1.4h, tb_1.4h
        umlal2          v0.4s, ta_1.8h, tb_1.8h
        subs            w3, w3, #16
        uadalp          v6.2d, v0.4s
        b.gt            1b
        addp            d0, v6.2d
        fmov            x0, d0
        ret
.endm

function ff_di_sse_neon, export=1
        dup             v4.8h, w5
        mvni            v5.8h, #0x80, lsl #8
        movi            v6.2d, #0
        cbnz            w4, 2f
        sum_errors      0
2:      mov             w6, #1
        lsl             w6, w6, w4
        lsr             w7, w6, #1
        neg             w6, w6
        dup             v2.8h, w7
        dup             v3.8h, w6
        sum_errors      1
endfunc

function ff_di_subtract_neon, export=1
        movi            v2.8h, #0x80, lsl #8
1:      ld16            ta, [x1], #32
        ld16            tb, [x2], #32
        ld16            tc, [x3], #32
        b16             eor,   ta, ta, sign
        b16             eor,   tb, tb, sign
        h16             sqsub, ta, tb, ta
        h16             cmtst, tc, tc, tc
        h16             sqneg, ta, ta                   // never -32768
        subs            w4, w4, #16
        b16             and,   ta, ta, tc
        st16            ta, [x0], #32
        b.gt            1b
        ret
endfunc

// Add half the magnitudes of the two blocks whose rows are v0..v3 to v7.
// The last stage is not computed, as |a + b| + |a - b| = 2 * max(|a|, |b|).
.macro  hadamard
.irp row, v0.8h, v1.8h, v2.8h, v3.8h
        sshl            \row, \row, v4.8h
.endr
.irp row, v0.8h, v1.8h, v2.8h, v3.8h
        smin            \row, \row, v5.8h
.endr
.irp row, v0.8h, v1.8h, v2.8h, v3.8h
        smax            \row, \row, v6.8h
.endr
        add             v16.8h, v0.8h,  v1.8h
        sub             v17.8h, v0.8h,  v1.8h
        add             v18.8h, v2.8h,  v3.8h
        sub             v19.8h, v2.8h,  v3.8h
        add             v0.8h,  v16.8h, v18.8h
        sub             v1.8h,  v16.8h, v18.8h
        add             v2.8h,  v17.8h, v19.8h
        sub             v3.8h,  v17.8h, v19.8h
        trn1            v16.8h, v0.8h,  v1.8h
        trn2            v17.8h, v0.8h,  v1.8h
        trn1            v18.8h, v2.8h,  v3.8h
        trn2            v19.8h, v2.8h,  v3.8h
        add             v0.8h,  v16.8h, v17.8h
        sabd            v1.8h,  v16.8h, v17.8h
        add             v2.8h,  v18.8h, v19.8h
        sabd            v3.8h,  v18.8h, v19.8h
        abs             v0.8h,  v0.8h
        abs             v2.8h,  v2.8h
        trn1            v16.4s, v0.4s,  v1.4s
        trn2            v17.4s, v0.4s,  v1.4s
        trn1            v18.4s, v2.4s,  v3.4s
        trn2            v19.4s, v2.4s,  v3.4s
        umax            v0.8h,  v16.8h, v17.8h
        umax            v1.8h,  v18.8h, v19.8h
        add             v0.8h,  v0.8h,  v1.8h
        uadalp          v7.4s,  v0.8h
.endm

function ff_di_satd_neon, export=1
        neg             w3, w3
        dup             v4.8h, w3
        mvni            v5.8h, #0xF8, lsl #8            // 2047
        movi            v7.4s, #0
        neg             v6.8h, v5.8h
        cmp             w1, #4
        b.eq            3f
        lsl             w4, w1, #1
        lsl             w5, w1, #2
        add             w6, w4, w5
1:      mov             w7, w1
2:      ldr             q1, [x0, x4]
        ldr             q2, [x0, x5]
        ldr             q3, [x0, x6]
        ldr             q0, [x0], #16
        subs            w7, w7, #8
        hadamard
        b.gt            2b
        add             x0, x0, x6
        subs            w2, w2, #4
        b.gt            1b
        b               4f
3:      ld1             {v0.4h, v1.4h, v2.4h, v3.4h}, [x0], #32
        subs            w2, w2, #4
        hadamard
        b.gt            3b
4:      addv            s0, v7.4s
        fmov            w0, s0
        lsl             w0, w0, #1
        ret
endfunc

// Both bytes of halfword i of v3 = 1 << i
.macro  start_bits
        byte_bits       v3, x5
        zip1            v3.16b, v3.16b, v3.16b
.endm

// Store a bit for each mask in ta.
.macro  store_bits
        trn1            v0.16b, ta_0.16b, ta_1.16b
        and             v0.16b, v0.16b, v3.16b
        addv            h0, v0.8h
        str             h0, [x0], #2
.endm

function ff_di_nearer_neon, export=1
        start_bits
1:      ld16            tc, [x1], #32
        ld16            ta, [x2], #32
        ld16            tb, [x3], #32
        h16             uabd, ta, ta, tc
        h16             uabd, tb, tb, tc
        h16             cmhi, ta, ta, tb
        subs            w4, w4, #16
        store_bits
        b.gt            1b
        ret
endfunc

function ff_di_extremes_neon, export=1
        ld16            ta, [x1]
        ld16            tb, [x1], #32
        subs            w2, w2, #16
        b.le            2f
1:      ld16            tc, [x1], #32
        subs            w2, w2, #16
        h16             smin, ta, ta, tc
        h16             smax, tb, tb, tc
        b.gt            1b
2:      smin            v0.8h, ta_0.8h, ta_1.8h
        smax            v1.8h, tb_0.8h, tb_1.8h
        sminv           h0, v0.8h
        smaxv           h1, v1.8h
        str             h0, [x0]
        str             h1, [x0, #2]
        ret
endfunc

function ff_di_above_neon, export=1
        dup             v2.8h, w2
        start_bits
1:      ld16            ta, [x1], #32
        h16             abs,  ta, ta
        h16             cmhi, ta, ta, threshold
        subs            w3, w3, #16
        store_bits
        b.gt            1b
        ret
endfunc

// d = a * b >> 16, unsigned
.macro  high_product d, a, b
        umull           v6.4s, \a\().4h, \b\().4h
        umull2          v7.4s, \a\().8h, \b\().8h
        uzp2            \d\().8h, v6.8h, v7.8h
.endm

function ff_di_guess_levels_neon, export=1
        ld3r            {v16.8h, v17.8h, v18.8h}, [x3]  // shift, inverse, worth
        movrel          x5, X(ff_di_level_bits)
        ld1             {v19.16b, v20.16b}, [x5]
        movi            v21.16b, #0xFF
        neg             v0.8h,  v16.8h
        ushl            v21.8h, v21.8h, v0.8h
        movi            v22.8h, #32
        movi            v23.8b, #15
        movi            v24.4s, #0
        movi            v25.4s, #0
        movi            v26.4s, #0
1:      ld1             {v0.8h}, [x1], #16
        ld1             {v4.8b}, [x2], #8
        abs             v1.8h, v0.8h
        sqabs           v0.8h, v0.8h
        umin            v1.8h, v1.8h, v21.8h
        ushl            v1.8h, v1.8h, v16.8h
        high_product    v1, v1, v17                     // steps
        uqrshrn         v2.8b, v1.8h, #6
        ushr            v3.8b, v2.8b, #4
        umin            v2.8b, v2.8b, v23.8b
        tbl             v2.8b, {v19.16b}, v2.8b
        tbl             v3.8b, {v20.16b}, v3.8b
        add             v2.8b, v2.8b, v3.8b
        uaddl           v2.8h, v2.8b, v4.8b             // bits
        high_product    v3, v2, v18
        add             v3.8h, v3.8h, v22.8h
        cmhi            v3.8h, v1.8h, v3.8h
        shl             v1.8h, v1.8h, #10
        abs             v1.8h, v1.8h
        high_product    v1, v1, v1
        and             v0.16b, v0.16b, v3.16b
        and             v1.16b, v1.16b, v3.16b
        and             v2.16b, v2.16b, v3.16b
        umull           v4.4s, v0.4h, v0.4h
        umlal2          v4.4s, v0.8h, v0.8h
        subs            w4, w4, #8
        uadalp          v25.4s, v2.8h
        uadalp          v26.4s, v1.8h
        uadalp          v24.2d, v4.4s
        b.gt            1b
        addp            d24, v24.2d
        addp            v25.4s, v25.4s, v26.4s
        addp            v25.4s, v25.4s, v25.4s
        stp             d24, d25, [x0]
        ret
endfunc
