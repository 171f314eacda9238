/*
 * depthintra: the adaptive methods' work on whole rows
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

const   step_classes, align=4
        .byte           0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 0, 0, 0
endconst

// v20..v23 = v16..v19 op the 16 words at an address
.macro  compare op, from
        ld1             {v20.4s, v21.4s, v22.4s, v23.4s}, [\from], #64
        \op             v20.4s, v16.4s, v20.4s
        \op             v21.4s, v17.4s, v21.4s
        \op             v22.4s, v18.4s, v22.4s
        \op             v23.4s, v19.4s, v23.4s
.endm

// v0 = the words in four registers as bytes, by sqxtn or uqxtn
.macro  to_bytes op, r0, r1, r2, r3
        \op             ta_0.4h, \r0\().4s
        \op             ta_1.4h, \r2\().4s
        \op\()2         ta_0.8h, \r1\().4s
        \op\()2         ta_1.8h, \r3\().4s
        narrow          \op, v0, ta
.endm

// v0 = the limit + the step from the values at an address, which is clipped to that limit
.macro  clipped_step from, limit, negative
        compare         sub, \from
        to_bytes        sqxtn, v20, v21, v22, v23
        smin            v0.16b, v0.16b, \limit\().16b
        smax            v0.16b, v0.16b, \negative\().16b
        add             v0.16b, v0.16b, \limit\().16b
.endm

function ff_di_describe_neon, export=1
        movrel          x5, step_classes
        ldr             q1, [x5]
        movi            v2.16b, #6
        movi            v3.16b, #256 - 6
        movi            v4.16b, #1
        movi            v5.16b, #256 - 1
        byte_bits       v6, x5
        sub             x5, x1, #4
        sub             x6, x1, x3, lsl #2
        sub             x7, x2, #4
        add             x8, x0, x3
        add             x9, x8, x3
        add             x10, x9, x3
1:      ld1             {v16.4s, v17.4s, v18.4s, v19.4s}, [x1], #64
        clipped_step    x5, v2, v3
        tbl             v0.16b, {v1.16b}, v0.16b
        str             q0, [x0], #16
        clipped_step    x6, v4, v5
        str             q0, [x8], #16

        ld1             {v16.4s, v17.4s, v18.4s, v19.4s}, [x2], #64
        compare         cmeq, x7
        to_bytes        uqxtn, v16, v17, v18, v19
        uqsub           v0.16b, v4.16b, v0.16b
        str             q0, [x9], #16
        uzp1            ta_0.8h, v20.8h, v21.8h
        uzp1            ta_1.8h, v22.8h, v23.8h
        low_bytes       v0, ta
        bic             v0.16b, v6.16b, v0.16b
.rept 3
        addp            v0.16b, v0.16b, v0.16b
.endr
        subs            w4, w4, #16
        str             h0, [x10], #2
        b.gt            1b
        ret
endfunc

function ff_di_weigh_neon, export=1
        add             x3, x2, w3, uxtw #3
1:      mov             x5, x2
.irp sum, v16.4s, v17.4s, v18.4s, v19.4s
        movi            \sum, #0
.endr
2:      ldrsw           x6, [x5]
        ldr             d0, [x5], #8
        add             x6, x1, x6, lsl #2
        ld1             {v20.4s, v21.4s, v22.4s, v23.4s}, [x6]
        cmp             x5, x3
        mla             v16.4s, v20.4s, v0.s[1]
        mla             v17.4s, v21.4s, v0.s[1]
        mla             v18.4s, v22.4s, v0.s[1]
        mla             v19.4s, v23.4s, v0.s[1]
        b.lo            2b
        add             x1, x1, #64
        subs            w4, w4, #16
        st1             {v16.4s, v17.4s, v18.4s, v19.4s}, [x0], #64
        b.gt            1b
        ret
endfunc
