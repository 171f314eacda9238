/*
 * depthintra: the direct predictors, and the symbols that lockstep writes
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

#include "lanes_common.S"

// The guess_directly() of direct.c, from predicted and the nearest values; then the next pass, or the end.
// Where no hole is near, the row is first + weight * v24 + v25, and the lanes of v20 are even. All three are bytes.
.macro  guess_directly first, weight
        locate_rows     DIAGONAL_HOLE, 2
        neighbour       te, -1, 0
        neighbour       tb,  0, -1
        neighbour       td, -1, -1
        neighbour       tc,  1, -1
        low_bytes       v5, te
        low_bytes       v6, tb
        low_bytes       v0, td
        low_bytes       v1, tc
        movi            v2.16b, #15
        sli             v5.16b, v6.16b, #1
        sli             v0.16b, v1.16b, #1
        movi            v6.16b, #(\first) % \weight
        sli             v5.16b, v0.16b, #2
        movi            v1.16b, #256 - (\first) / \weight
        and             v5.16b, v5.16b, v2.16b
        cmeq            v0.16b, v5.16b, #0
        sub             v6.16b, v5.16b, v6.16b          // with v1, the digits of the row of these holes
        cmeq            v2.16b, v5.16b, v2.16b
        bit             v6.16b, v25.16b, v0.16b
        bit             v1.16b, v24.16b, v0.16b
        bit             v2.16b, v20.16b, v0.16b
        store_row       0, (\first), v1, \weight, v6
        ld16            predicted, [x0, #STEP_PREDICTION]
        neighbour       ta, -1, 0
        movi            v3.16b, #0
        end_guess
.endm

function ff_di_lockstep_predict_repeat_neon, export=1
        start_guesses
        nearest_values
        repeat_size
        median          predicted, west, north, northwest, ta, tb
        st16            predicted, [x0, #STEP_PREDICTION]
        start_digits
        value           tb, 2, -1
        value           tc, 1, -2
        h16             sub, predicted, west, northwest
        h16             sub, northwest, north, northwest
        h16             sub, ta, northeast, north
        h16             sub, tb, tb, northeast
        h16             sub, tc, northeast, tc
        narrow          sqxtn, v4,  predicted
        narrow          sqxtn, v20, northwest
        narrow          sqxtn, v24, ta
        narrow          sqxtn, v28, tb
        narrow          sqxtn, v25, tc
        classify        v4,  5, v4
        classify        v28, 3, v28
        classify        v20, 5, v20, v4
        classify        v25, 3, v25, v28
        classify        v24, 5, v24, v20
        cmeq            v20.16b, v24.16b, #0
        guess_directly  (DIRECT_HOLES + 562), 9
endfunc

function ff_di_lockstep_predict_smooth_neon, export=1
        start_guesses
        nearest_values
        linear          4
        locate_rows     DIAGONAL_SIZE, 3
        median          tf, west, north, northwest, tb, tc
        neighbour       ta, -1, 0
        neighbour       tb,  0, -1
        set             8
        h16             uabd,   td, predicted, tf
        h16             urhadd, tc, ta, tb
        h16             add,    ta, ta, tb
        i16             shl,    tc, tc, 2
        neighbour       tb, -1, -1
        h16             add,    tc, tc, constant
        h16             add,    ta, ta, ta
        h16             add,    tb, tb, constant
        mvni            v2.8h, #0xF0, lsl #8            // SIZE_MOST
        h16             add,    ta, ta, tb
        h16             umin,   td, td, constant
        neighbour       tb,  1, -1
        h16             cmhi,   td, td, tc              // an edge
        neighbour       tc, -2, 0
        set             8
        h16             add,    ta, ta, tb
        neighbour       tb,  1, -2
        b16             bit,    predicted, tf, td
        h16             add,    ta, ta, tc
        b16             bit,    te, constant, td
        h16             add,    ta, ta, tb
        st16            predicted, [x0, #STEP_PREDICTION]
        logarithm       v28, ta, -12
        low_bytes       v29, te
        h16             cmeq, te, north, west
        h16             cmeq, tf, north, northeast
        h16             cmeq, td, north, northwest
        smooth_shift    v28, 6
        b16             and, te, te, tf
        h16             neg, tc, tc
        b16             and, te, te, td
        mvni            v2.8h, #0x80, lsl #8
        h16             ushl, scale, constant, tc
        h16             sub, ta, west,  predicted
        h16             sub, tc, north, predicted
        h16             sqrdmulh, predicted, ta, scale
        h16             sqrdmulh, tc, tc, scale
        low_bytes       v20, te
        start_digits
        expected_class  v28, v28
        narrow          sqxtn, v24, predicted
        narrow          sqxtn, v30, tc
        ushr            v28.16b, v28.16b, #1
        ushr            v25.16b, v29.16b, #1
        classify        v30, 5, v30
        classify        v24, 5, v24, v28
        mla             v25.16b, v30.16b, five.16b
        guess_directly  (DIRECT_HOLES + 60), 25
endfunc

function ff_di_lockstep_finish_neon, export=1
        start_passes
        locate_values   1
        smooth_size
        end_passes
        ret
endfunc

        pair            symbols, 20, 21
        pair            count,   22, 23

// x3 is at the shares, and v7 gathers the escapes.
.macro  note name, smooth
function ff_di_lockstep_note_\name\()_neon, export=1
        add             x3, x0, #SHARES_COUNT
        mov             x0, x1
        mov             x1, x2
        locate_classes  \smooth
        ldp             q6, q5, [x4]
        ldr             q3, [x4, #CLASSES_OF_SIZE]
        add             x2, x0, #STEP_SYMBOLS
        movi            v4.16b, #2
        movi            v7.16b, #0
        signed_bits     v5
        start_passes
        set             1
        symbol_of_miss  \smooth

        // A level of 0 is a hole, unless it was the guess of a valid sample.
        locate          x9, DIAGONAL_HOLE, 0
        ld16            tc, [x9]
        i16             cmeq, td, tb, 0
        i16             cmeq, ta, wanted, 0
        h16             sub,  tb, tb, constant
        b16             orn,  hole, tc, td
        b16             orr,  td, td, ta                // the symbol is the guess or the other one
        b16             and,  hole, hole, ta
        ld16            ta, [x0, #STEP_FILL]
        b16             eor,  tc, tc, hole
        st16            hole, [x9]
        low_bytes       v0, td
        low_bytes       v1, tc
        b16             bit,  wanted, ta, hole
        neg             v1.16b, v1.16b
        st16            wanted, [x5]
        bsl             v0.16b, v1.16b, symbol.16b
        byte_bits       v1, x4
        widen           uxtl, symbols, v0
        cmeq            v0.16b, v0.16b, v4.16b
        st16            symbols, [x2], #32

        tbl             tc_0.16b, {v5.16b}, symbols_0.16b
        tbl             tc_1.16b, {v5.16b}, symbols_1.16b
        and             v0.16b, v0.16b, v1.16b
        movi            v1.16b, #0
        b16             add, tc, tc, shift
        addp            v0.16b, v0.16b, v0.16b
        smax            count_0.16b, tc_0.16b, v1.16b
        smax            count_1.16b, tc_1.16b, v1.16b
        ext             v7.16b, v7.16b, v0.16b, #8
        h16             ushl, td, constant, count
.if \smooth
        // Only here do some classes start between multiples of their widths.
        tbl             ta_0.16b, {v6.16b}, symbols_0.16b
        tbl             ta_1.16b, {v6.16b}, symbols_1.16b
        h16             ushl, ta, ta, shift
        h16             sub,  td, td, constant
        h16             sub,  tb, tb, ta
.else
        locate          x9, DIAGONAL_SIZE, 0
        ld16            ta, [x9]
        h16             sub,  td, td, constant
        set             3
        i16             usra, shift, symbols, 1
        h16             sub,  shift, shift, constant
        i16             shl,  shift, shift, 5
        h16             mla,  shift, ta, constant
        set             5                               // DI_SYMBOL_W
        h16             cmhi, tc, symbols, constant
        i16             ushr, shift, shift, 2
        b16             bit,  ta, shift, tc
        st16            ta, [x9]
.endif
        b16             and, tb, tb, td
        st16            tb, [x3, #SHARES_BITS - SHARES_COUNT]
        st16            count, [x3], #32
        end_passes
        addp            v0.16b, v7.16b, v7.16b
        addp            v0.16b, v0.16b, v0.16b
        fmov            w0, s0
        ret
endfunc
.endm

        note            repeat, 0
        note            smooth, 1
