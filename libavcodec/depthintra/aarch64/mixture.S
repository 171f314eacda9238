/*
 * depthintra: the mixture method's network and fits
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

// A float's exponent and the top of its mantissa are di_fine_log(), plus a constant.
function ff_di_mixture_compand_neon, export=1
        ld3r            {v0.4s, v1.4s, v2.4s}, [x2]
        neg             v1.4s, v1.4s
        movi            v3.8h, #0x40, lsl #8            // DI_COMPAND_MOST
        movi            v4.4s, #0x10, lsl #8            // 1 << DI_COMPAND_BITS
        mov             w4, #(127 + 12) * 128
        dup             v5.8h, w4
1:      ldp             q16, q17, [x1], #32
        sub             v16.4s, v16.4s, v0.4s
        sub             v17.4s, v17.4s, v0.4s
        uzp2            v18.8h, v16.8h, v17.8h
        abs             v16.4s, v16.4s
        abs             v17.4s, v17.4s
        ushl            v16.4s, v16.4s, v1.4s
        ushl            v17.4s, v17.4s, v1.4s
        uqxtn           v19.4h, v16.4s
        uqxtn2          v19.8h, v17.4s
        umin            v19.8h, v19.8h, v3.8h
        umull           v16.4s, v19.4h, v2.h[0]
        umull2          v17.4s, v19.8h, v2.h[0]
        add             v16.4s, v16.4s, v4.4s
        add             v17.4s, v17.4s, v4.4s
        ucvtf           v16.4s, v16.4s
        ucvtf           v17.4s, v17.4s
        cmlt            v18.8h, v18.8h, #0
        uzp2            v16.8h, v16.8h, v17.8h
        sub             v17.8h, v5.8h,  v16.8h
        sub             v16.8h, v16.8h, v5.8h
        bit             v16.16b, v17.16b, v18.16b
        subs            w3, w3, #8
        str             q16, [x0], #16
        b.gt            1b
        ret
endfunc

function ff_di_mixture_activate_neon, export=1
        movi            v4.8h, #0
        mvni            v5.8h, #0xF8, lsl #8            // DI_UNIT_MOST
        mov             w2, #128
1:      ld1             {v0.8h, v1.8h, v2.8h, v3.8h}, [x1], #64
.irp unit, v0.8h, v1.8h, v2.8h, v3.8h
        sshr            \unit, \unit, #2
        smax            \unit, \unit, v4.8h
        smin            \unit, \unit, v5.8h
.endr
        subs            w2, w2, #32
        st1             {v0.8h, v1.8h, v2.8h, v3.8h}, [x0], #64
        b.gt            1b
        ret
endfunc

// d = a bit in each of 16 bytes, for the units in two registers that are not 0; if inner, and not DI_UNIT_MOST
.macro  mark_units d, low, high, inner
.if \inner
        cmeq            v6.8h, \low\().8h,  v5.8h
        bic             \low\().16b,  \low\().16b,  v6.16b
        cmeq            v6.8h, \high\().8h, v5.8h
        bic             \high\().16b, \high\().16b, v6.16b
.endif
        umaxp           \d\().16b, \low\().16b, \high\().16b
        cmtst           \d\().16b, \d\().16b, \d\().16b
        and             \d\().16b, \d\().16b, v7.16b
.endm

.macro  mark_half d, units, offset, inner
        ldp             q0, q1, [\units, #\offset]
        ldp             q2, q3, [\units, #\offset + 32]
        mark_units      v0, v0, v1, \inner
        mark_units      v2, v2, v3, \inner
        addp            \d\().16b, v0.16b, v2.16b
.endm

// Most units are 0, and no branch predictor knows which. So they are found 64 at a time, and the others visited.
// The code up to end_units runs for each, with x10 = its index, x11 = its row and v0 = 8 times its value.
// v0 to v7 are not kept from one to the next.
.macro  each_unit units, rows, log_row, inner=0
8:      byte_bits       v7, x9
.if \inner
        mvni            v5.8h, #0xF8, lsl #8
.endif
        mark_half       v4, \units, 0,  \inner
        mark_half       v0, \units, 64, \inner
        addp            v0.16b, v4.16b, v0.16b
        addp            v0.16b, v0.16b, v0.16b
        fmov            x9, d0
        cbz             x9, 7f
9:      rbit            x10, x9
        clz             x10, x10
        sub             x12, x9, #1
        add             x11, \rows, x10, lsl #\log_row
        and             x9, x9, x12
.if !\inner
        ldr             h0, [\units, x10, lsl #1]
        shl             v0.4h, v0.4h, #3
.endif
.endm

.macro  end_units units, rows, log_row, count
        cbnz            x9, 9b
7:      add             \units, \units, #128
        add             \rows, \rows, #64 << \log_row
        subs            \count, \count, #64
.endm

// A row of sums or deltas is in v16 and up. Run a macro on each four of those registers.
.macro  each_quarter width, what, arguments:vararg
        \what           v16, v17, v18, v19, \arguments
        \what           v20, v21, v22, v23, \arguments
.if \width > 64
        \what           v24, v25, v26, v27, \arguments
        \what           v28, v29, v30, v31, \arguments
.endif
.endm

.macro  clear r0, r1, r2, r3, unused
.irp r, \r0\().8h, \r1\().8h, \r2\().8h, \r3\().8h
        movi            \r, #0
.endr
.endm

.macro  move r0, r1, r2, r3, op, address
        \op             {\r0\().8h, \r1\().8h, \r2\().8h, \r3\().8h}, [\address], #64
.endm

.macro  add_products r0, r1, r2, r3, bits
.if \bits == 8
        ldp             q2, q4, [x11], #32
        shll            v1.8h, v2.8b,  #8
        shll2           v2.8h, v2.16b, #8
        shll            v3.8h, v4.8b,  #8
        shll2           v4.8h, v4.16b, #8
.else
        ld1             {v1.8h, v2.8h, v3.8h, v4.8h}, [x11], #64
.endif
.irp r, v1.8h, v2.8h, v3.8h, v4.8h
        sqrdmulh        \r, \r, v0.h[0]
.endr
        add             \r0\().8h, \r0\().8h, v1.8h
        add             \r1\().8h, \r1\().8h, v2.8h
        add             \r2\().8h, \r2\().8h, v3.8h
        add             \r3\().8h, \r3\().8h, v4.8h
.endm

.macro  forward width, bits, log_row
        each_quarter    \width, clear, 0
        each_unit       x2, x1, \log_row
        each_quarter    \width, add_products, \bits
        end_units       x2, x1, \log_row, w3
        b.gt            8b
        each_quarter    \width, move, st1, x0
        ret
.endm

function ff_di_mixture_first_neon, export=1
        forward         128, 8, 7
endfunc

.macro  dot r0, r1, r2, r3, unused
        ld1             {v2.8h, v3.8h, v4.8h, v5.8h}, [x11], #64
        smlal           v0.4s, v2.4h, \r0\().4h
        smlal2          v1.4s, v2.8h, \r0\().8h
        smlal           v0.4s, v3.4h, \r1\().4h
        smlal2          v1.4s, v3.8h, \r1\().8h
        smlal           v0.4s, v4.4h, \r2\().4h
        smlal2          v1.4s, v4.8h, \r2\().8h
        smlal           v0.4s, v5.4h, \r3\().4h
        smlal2          v1.4s, v5.8h, \r3\().8h
.endm

.macro  step_row r0, r1, r2, r3, unused
        sqrdmulh        v1.8h, \r0\().8h, v0.h[0]
        sqrdmulh        v2.8h, \r1\().8h, v0.h[0]
        sqrdmulh        v3.8h, \r2\().8h, v0.h[0]
        sqrdmulh        v4.8h, \r3\().8h, v0.h[0]
        ld1             {v10.8h, v11.8h, v12.8h, v13.8h}, [x11]
.irp r, v1.8h, v2.8h, v3.8h, v4.8h
        add             \r, \r, v8.8h
        sshl            \r, \r, v9.8h
.endr
        sqadd           v1.8h, v1.8h, v10.8h
        sqadd           v2.8h, v2.8h, v11.8h
        sqadd           v3.8h, v3.8h, v12.8h
        sqadd           v4.8h, v4.8h, v13.8h
        st1             {v1.8h, v2.8h, v3.8h, v4.8h}, [x11], #64
.endm

.macro  layer width, log_row
function ff_di_mixture_forward_\width\()_neon, export=1
        mov             w3, #128
        forward         \width, 16, \log_row
endfunc

function ff_di_mixture_backward_\width\()_neon, export=1
        each_quarter    \width, move, ld1, x3
        movi            v0.8h, #0
.irp offset, 0, 32, 64, 96, 128, 160, 192, 224
        stp             q0, q0, [x0, #\offset]
.endr
        mov             w3, #128
        mov             w4, #8191                       // DI_DELTA_MOST
        neg             w5, w4
        each_unit       x2, x1, \log_row, inner=1
        movi            v0.4s, #0x08, lsl #8            // a quarter of the rounding
        movi            v1.4s, #0
        each_quarter    \width, dot, 0
        add             v0.4s, v0.4s, v1.4s
        addv            s0, v0.4s
        fmov            w6, s0
        asr             w6, w6, #14
        cmp             w6, w4
        csel            w6, w6, w4, lt
        cmp             w6, w5
        csel            w6, w6, w5, gt
        strh            w6, [x0, x10, lsl #1]
        end_units       x2, x1, \log_row, w3
        add             x0, x0, #128
        b.gt            8b
        ret
endfunc

function ff_di_mixture_learn_\width\()_neon, export=1
        save_v8_v15
        each_quarter    \width, move, ld1, x2
        neg             w4, w4
        dup             v8.8h, w3
        dup             v9.8h, w4
        mov             w3, #128
        each_unit       x1, x0, \log_row
        each_quarter    \width, step_row, 0
        end_units       x1, x0, \log_row, w3
        b.gt            8b
        restore_v8_v15
        ret
endfunc
.endm

        layer           128, 8
        layer           64,  7

function ff_di_mixture_correlate_neon, export=1
        cbz             w2, 3f
1:      mov             x3, x1
        ld1r            {v0.4s}, [x1], #4
        mov             w4, w2
2:      ldr             q1, [x3], #16
        ldp             q2, q3, [x0]
        subs            w4, w4, #4
        smlal           v2.2d, v1.2s, v0.2s
        smlal2          v3.2d, v1.4s, v0.4s
        stp             q2, q3, [x0], #32
        b.ge            2b
        subs            w2, w2, #1
        b.gt            1b
3:      ret
endfunc
