/*
 * depthintra: residuals, and transposed blocks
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

#include "libavcodec/aarch64/neon.S"
#include "macros.S"

// Add a row of b, in two registers, times a factor, to as many sums as the width needs.
.macro  accumulate width, s0, s1, s2, s3, low, high, factor
        smlal           \s0\().4s, \low\().4h,  \factor
.if \width > 4
        smlal2          \s1\().4s, \low\().8h,  \factor
.endif
.if \width > 8
        smlal           \s2\().4s, \high\().4h, \factor
        smlal2          \s3\().4s, \high\().8h, \factor
.endif
.endm

.macro  start_sums width, s0, s1, s2, s3
        mov             \s0\().16b, v6.16b
.if \width > 4
        mov             \s1\().16b, v6.16b
.endif
.if \width > 8
        mov             \s2\().16b, v6.16b
        mov             \s3\().16b, v6.16b
.endif
.endm

.macro  store_sums width, s0, s1, s2, s3, to
        sshl            \s0\().4s, \s0\().4s, v7.4s
        sqxtn           v2.4h, \s0\().4s
.if \width > 4
        sshl            \s1\().4s, \s1\().4s, v7.4s
        sqxtn2          v2.8h, \s1\().4s
.endif
.if \width > 8
        sshl            \s2\().4s, \s2\().4s, v7.4s
        sshl            \s3\().4s, \s3\().4s, v7.4s
        sqxtn           v3.4h, \s2\().4s
        sqxtn2          v3.8h, \s3\().4s
        stp             q2, q3, [\to], #32
.elseif \width > 4
        str             q2, [\to], #16
.else
        str             d2, [\to], #8
.endif
.endm

// Two rows of dst at a time; an odd last row is computed twice. x5 and x6 are the strides of b and a, in bytes.
.macro  multiply width
1:      cmp             w3, #1
        add             x7, x1, x6
        add             x8, x0, x5
        csel            x7, x1, x7, eq
        csel            x8, x0, x8, eq
        mov             x9, #0
2:      start_sums      \width, v16, v17, v18, v19
        start_sums      \width, v20, v21, v22, v23
        add             x10, x2, x9
        mov             x11, #0
3:      ldr             s0, [x1, x11]
        ldr             s1, [x7, x11]
.if \width > 8
        ld1             {v2.8h, v3.8h}, [x10], x5
        ld1             {v4.8h, v5.8h}, [x10], x5
.elseif \width > 4
        ldp             q2, q4, [x10], #32
.else
        ldp             d2, d4, [x10], #16
.endif
        add             x11, x11, #4
        accumulate      \width, v16, v17, v18, v19, v2, v3, v0.h[0]
        accumulate      \width, v20, v21, v22, v23, v2, v3, v1.h[0]
        accumulate      \width, v16, v17, v18, v19, v4, v5, v0.h[1]
        accumulate      \width, v20, v21, v22, v23, v4, v5, v1.h[1]
        cmp             x11, x4
        b.lt            3b
        store_sums      \width, v16, v17, v18, v19, x0
        store_sums      \width, v20, v21, v22, v23, x8
.if \width > 8
        add             x9, x9, #32
        cmp             x9, x5
        b.lt            2b
.endif
        add             x1, x7, x6
        mov             x0, x8
        subs            w3, w3, #2
        b.gt            1b
        ret
.endm

function ff_di_multiply_neon, export=1
        ldp             w5, w7, [x3, #8]
        ldr             w6, [x3, #16]
        ldp             w3, w4, [x3]
        mov             w8, #1
        lsl             w8, w8, w7
        lsr             w8, w8, #1
        neg             w7, w7
        dup             v6.4s, w8
        dup             v7.4s, w7
        lsl             w4, w4, #1
        lsl             w5, w5, #1
        lsl             w6, w6, #1
        cmp             w5, #16
        b.eq            8f
        b.lt            4f
        multiply        16
8:      multiply        8
4:      multiply        4
endfunc

function ff_di_add_neon, export=1
1:      ld16            ta, [x1], #32
        ld16            tb, [x2], #32
        subs            w3, w3, #16
        h16             usqadd, ta, tb
        st16            ta, [x0], #32
        b.gt            1b
        ret
endfunc

function ff_di_transpose_neon, export=1
        lsl             w4, w2, #1
        lsl             w5, w3, #1
        cmp             w2, #4
        b.eq            3f
        cmp             w3, #4
        b.eq            4f
1:      mov             x6, x0
        mov             x9, x1
        mov             w8, w2
2:      mov             x7, x9
        each_row        ld1, x7, x4, v0, v1, v2, v3, v4, v5, v6, v7
        transpose_8x8H  v0, v1, v2, v3, v4, v5, v6, v7, v16, v17
        each_row        st1, x6, x5, v0, v1, v2, v3, v4, v5, v6, v7
        add             x9, x9, #16
        subs            w8, w8, #8
        b.gt            2b
        add             x0, x0, #16
        add             x1, x1, x4, lsl #3
        subs            w3, w3, #8
        b.gt            1b
        ret

        // With a side of four, a load or a store does it.
3:      ld4             {v0.4h, v1.4h, v2.4h, v3.4h}, [x1], #32
        mov             x6, x0
.irp row, v0.4h, v1.4h, v2.4h, v3.4h
        st1             {\row}, [x6], x5
.endr
        add             x0, x0, #8
        subs            w3, w3, #4
        b.gt            3b
        ret

4:      mov             x7, x1
        each_row        ld1, x7, x4, v0, v1, v2, v3
        add             x1, x1, #16
        subs            w2, w2, #8
        st4             {v0.8h, v1.8h, v2.8h, v3.8h}, [x0], #64
        b.gt            4b
        ret
endfunc
