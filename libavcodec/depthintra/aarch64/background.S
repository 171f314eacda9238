/*
 * depthintra: the running means of a camera's frames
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

        pair            weight, 2,  2
        pair            kept,   3,  3
        pair            reach,  4,  4
        pair            level,  16, 17

// Move the next of the three rates toward the masks in ta.
.macro  often
        ld1             {v1.16b}, [x14], x9
        low_bytes       v0, ta
        usubl           ta_0.8h, v0.8b,  v1.8b
        usubl2          ta_1.8h, v0.16b, v1.16b
        h16             sqrdmulh, ta, ta, weight
        low_bytes       v0, ta
        add             v0.16b, v0.16b, v1.16b
        st1             {v0.16b}, [x13], x9
.endm

function ff_di_background_neon, export=1
        ldp             x2,  x3,  [x0, #RUN_DRIFTS]
        ldp             x4,  x5,  [x0, #RUN_OLD_DRIFTS]
        ldp             x6,  x7,  [x0, #RUN_LEVELS]
        ldp             x8,  x9,  [x0, #RUN_FORECAST]
        ldp             w10, w11, [x0, #RUN_WEIGHT]
        dup             v2.8h, w10
        dup             v3.8h, w11
        mvni            v4.8h, #0xFC, lsl #8            // 1023
        sub             w1, w1, #16
        mov             x10, #0
1:      add             x11, x6, x10, lsl #1
        add             x12, x7, x10, lsl #1
        add             x13, x3, x10
        add             x14, x5, x10
        ld16            level, [x11]
        ldur            q_tb_0, [x11, #-2]
        ldur            q_tb_1, [x11, #14]
        ld16            tc, [x12]
        i16             cmeq, ta, level, 0
        often
        h16             cmeq, ta, level, tb
        often
        h16             cmeq, ta, level, tc
        often

        add             x11, x8, x10, lsl #1
        add             x12, x4, x10, lsl #1
        add             x13, x2, x10, lsl #1
        ld16            ta, [x11]
        ld16            tb, [x12]
        h16             umin,     tc, ta, level
        h16             uabd,     td, ta, level
        h16             sub,      ta, ta, level
        h16             cmtst,    tc, tc, tc
        h16             cmhs,     td, reach, td
        i16             shl,      ta, ta, 4
        b16             and,      tc, tc, td
        h16             sqadd,    ta, ta, tb
        h16             sqrdmulh, ta, ta, kept
        b16             and,      ta, ta, tc
        st16            ta, [x13]

        // The last 16 may overlap those before.
        cmp             x10, x1
        b.eq            2f
        add             x10, x10, #16
        cmp             x10, x1
        csel            x10, x10, x1, lt
        b               1b
2:      ret
endfunc
