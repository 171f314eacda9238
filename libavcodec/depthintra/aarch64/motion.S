/*
 * depthintra: motion between samples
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

        pair            edge,         2,  2
        pair            sign,         3,  3
        pair            rise_factor,  4,  4
        pair            curve_factor, 5,  5
        pair            steepest,     6,  6
        pair            before,       16, 17
        pair            rise,         18, 19
        pair            after,        20, 21
        pair            second,       22, 23
        pair            nearer,       24, 25

function ff_di_interpolate_neon, export=1
        ldp             w6, w7, [x4, #8]
        ldp             w4, w5, [x4]
        lsl             x3, x3, #1
        mov             w8, #4
        sub             w8, w8, w6
        mul             w8, w8, w6
        lsl             w9, w6, #13
        lsl             w8, w8, #9
        dup             v2.8h, w7
        movi            v3.8h, #0x80, lsl #8
        dup             v4.8h, w9
        dup             v5.8h, w8
        mvni            v6.8h, #0xF0, lsl #8            // 4095
1:      mov             x7, x1
        add             x8, x7, x3
        add             x9, x8, x3
        add             x10, x9, x3
        cmp             w6, #2
        csel            x11, x9, x8, gt
        mov             w12, w4
2:      ld16            before, [x7],  #32
        ld16            second, [x8],  #32
        ld16            rise,   [x9],  #32
        ld16            after,  [x10], #32
        ld16            nearer, [x11], #32
        b16             eor,   before, before, sign
        b16             eor,   ta,     second, sign
        b16             eor,   rise,   rise,   sign
        b16             eor,   after,  after,  sign
        h16             sqsub, before, ta,     before
        h16             sqsub, after,  after,  rise
        h16             sqsub, rise,   rise,   ta
        h16             abs,   ta, before
        h16             abs,   tb, after
        h16             abs,   tc, rise
        h16             uqadd, ta, ta, tb
        h16             uqsub, tb, tc, edge
        h16             umin,  tc, tc, steepest
        i16             ushr,  tb, tb, 3
        i16             shl,   tc, tc, 2
        h16             cmhi,  ta, tb, ta               // an edge
        h16             neg,   td, tc
        h16             smin,  before, before, tc
        h16             smin,  after,  after,  tc
        h16             smax,  before, before, td
        h16             smax,  after,  after,  td
        h16             sqrdmulh, rise,   rise,   rise_factor
        h16             sub,      before, before, after
        h16             sqrdmulh, before, before, curve_factor
        h16             add,      rise,   rise,   before
        h16             usqadd,   second, rise
        subs            w12, w12, #16
        b16             bit,      second, nearer, ta
        st16            second, [x0], #32
        b.gt            2b
        add             x1, x1, x2, lsl #1
        subs            w5, w5, #1
        b.gt            1b
        ret
endfunc

function ff_di_average_neon, export=1
        dup             v2.8h, w4
1:      ld16            ta, [x1], #32
        ld16            tb, [x2], #32
        i16             ushr,   td, ta, 3
        h16             uabd,   tc, ta, tb
        h16             add,    td, td, edge
        h16             urhadd, tb, ta, tb
        h16             cmhi,   tc, tc, td
        subs            w3, w3, #16
        b16             bit,    tb, ta, tc
        st16            tb, [x0], #32
        b.gt            1b
        ret
endfunc
