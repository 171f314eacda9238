/*
 * depthintra: the network of outlines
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

        pair            zero,        2, 2
        pair            row_step,    3, 3
        pair            output_step, 4, 4

function ff_di_outline_predict_neon, export=1
        ldr             w3, [x0, #PASS_COUNT]
        add             x4, x0, #PASS_PICKS
        ld16            tc, [x2]
        movi            ta_0.8h, #0
        movi            ta_1.8h, #0
        movi            v2.8h,   #0
1:      ldrh            w5, [x4], #2
        add             x5, x1, x5, lsl #5
        ld16            tb, [x5]
        subs            w3, w3, #1
        h16             sqadd, ta, ta, tb
        b.gt            1b
        h16             smax,  ta, ta, zero
        st16            ta, [x0]
        smull           v0.4s, ta_0.4h, tc_0.4h
        smlal2          v0.4s, ta_0.8h, tc_0.8h
        smlal           v0.4s, ta_1.4h, tc_1.4h
        smlal2          v0.4s, ta_1.8h, tc_1.8h
        addv            s0, v0.4s
        fmov            w0, s0
        ret
endfunc

function ff_di_outline_learn_neon, export=1
        dup             v3.8h, w3
        dup             v4.8h, w4
        ld16            ta, [x0]
        ld16            tb, [x2]
        ldr             w3, [x0, #PASS_COUNT]
        add             x4, x0, #PASS_PICKS
        h16             sqrdmulh, tc, tb, row_step
        h16             cmtst,    td, ta, ta
        h16             sqrdmulh, ta, ta, output_step
        b16             and,      tc, tc, td
        h16             sqadd,    tb, tb, ta
        st16            tb, [x2]
1:      ldrh            w5, [x4], #2
        add             x5, x1, x5, lsl #5
        ld16            ta, [x5]
        subs            w3, w3, #1
        h16             sqadd, ta, ta, tc
        st16            ta, [x5]
        b.gt            1b
        ret
endfunc
