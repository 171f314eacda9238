/*
 * depthintra: between the lanes' levels and their symbols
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

.macro  choose smooth
        locate_classes  \smooth
        ldr             q3, [x4, #CLASSES_OF_SIZE]
        halfword_bits   tf, x4
        add             x2, x0, #STEP_SYMBOLS
        set             1
        movi            v4.16b, #2                      // DI_SYMBOL_ESCAPE
        movi            v7.16b, #1                      // DI_SYMBOL_OTHER
        start_passes
        symbol_of_miss  \smooth
        h16             umin, tb, tb, wanted
        i16             cmeq, tb, tb, 0
        dup             v1.8h, w3
        low_bytes       v0, tb
        cmtst           tb_0.8h, tf_0.8h, v1.8h
        cmtst           tb_1.8h, tf_1.8h, v1.8h
        bit             symbol.16b, v7.16b, v0.16b
        widen           uxtl, ta, symbol
        b16             and, ta, ta, tb
        lsr             w3, w3, #16
        st16            ta, [x2], #32
        end_passes
        ret
.endm

function ff_di_lanes_choose_neon, export=1
        cbnz            w2, 2f
        choose          0
2:      choose          1
endfunc

        pair            symbols, 16, 17
        pair            settled, 20, 21
        pair            plain,   22, 23

// ta = whether the symbol is below a number
.macro  below number, d=ta
        set             \number
        h16             cmhi, \d, constant, symbols
.endm

// The symbols below a number repeat a neighbour, unless a lower one says otherwise.
.macro  repeat_below number, dx, dy, d=ta
        value           tb, \dx, \dy
        below           \number, \d
        b16             bit, settled, tb, \d
.endm

.macro  settle smooth
        locate_classes  \smooth
        ldp             q3, q4, [x4]
        byte_bits       v5, x4
        movi            v7.16b, #0
        add             x2, x0, #STEP_SYMBOLS
        start_passes
        locate_values   2
        ld16            symbols,   [x2], #32
        ld16            shift,     [x0, #STEP_SHIFT]
        ld16            predicted, [x0, #STEP_PREDICTION]

        // Open are an escape, and a class that has bits or a shift.
        low_bytes       v0, symbols
        low_bytes       v1, shift
        tbl             v6.16b, {v4.16b}, v0.16b
        movi            v2.16b, #2
        orr             v1.16b, v1.16b, v6.16b
        cmeq            v0.16b, v0.16b, v2.16b
        cmgt            v6.16b, v1.16b, #0
        movi            v2.16b, #16
        cmhi            v1.16b, v2.16b, v1.16b
        and             v1.16b, v1.16b, v6.16b
        orr             v0.16b, v0.16b, v1.16b
        and             v0.16b, v0.16b, v5.16b
        addp            v0.16b, v0.16b, v0.16b
        ext             v7.16b, v7.16b, v0.16b, #8

        set             1
        tbl             settled_0.16b, {v3.16b}, symbols_0.16b
        tbl             settled_1.16b, {v3.16b}, symbols_1.16b
        h16             cmtst, ta, symbols, constant
        h16             ushl,  settled, settled, shift
        h16             add,   settled, settled, constant
        h16             sub,   tb, predicted, settled
        h16             add,   settled, predicted, settled
        b16             bit,   settled, tb, ta
.if !\smooth
        repeat_below    6, -1, 0, plain
        repeat_below    5, 0, -1
.endif
        repeat_below    4, 1, -1
        locate          x9, DIAGONAL_HOLE, 0
        ld16            tc, [x9]
        ld16            tb, [x0, #STEP_FILL]
        value           td, 0, 0
        b16             bit,  tb, predicted, tc
        below           2
        i16             cmeq, predicted, symbols, 0
        b16             bit,  settled, tb, ta
        b16             bit,  settled, td, predicted
        b16             eor,  tc, tc, predicted
        b16             bic,  tc, ta, tc                // the guess keeps a hole, and the other symbol turns it
        st16            settled, [x5]
        st16            tc, [x9]
.if !\smooth
        locate          x9,  DIAGONAL_TREND, 0
        locate          x10, DIAGONAL_SIZE, 0
        ld16            tb, [x9]
        ld16            tc, [x10]
        movi            v2.8h, #1, lsl #8
        b16             bic, ta, constant, ta
        h16             add, tb, tb, ta
        st16            tb, [x9]
        i16             usra, shift, symbols, 1
        set             3
        h16             sub,  shift, shift, constant
        i16             shl,  shift, shift, 5
        h16             mla,  shift, tc, constant
        i16             ushr, shift, shift, 2
        b16             bif,  tc, shift, plain
        st16            tc, [x10]
.endif
        end_passes
        addp            v0.16b, v7.16b, v7.16b
        addp            v0.16b, v0.16b, v0.16b
        fmov            w0, s0
        ret
.endm

function ff_di_lanes_settle_neon, export=1
        cbnz            w2, 2f
        settle          0
2:      settle          1
endfunc
