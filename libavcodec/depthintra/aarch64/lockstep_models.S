/*
 * depthintra: the shares of the symbols in lockstep, and how they are learnt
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

#define ROW(table)     (STEP_ROWS + 64 * (table))
#define TOTALS(symbol) (BEAT_TOTALS + 64 * (symbol))

// Most loops here take eight lanes. Their rows are these pairs, which a transposition turns into a register a symbol.
        pair            row0, 16, 24
        pair            row1, 17, 25
        pair            row2, 18, 26
        pair            row3, 19, 27
        pair            row4, 20, 28
        pair            row5, 21, 29
        pair            row6, 22, 30
        pair            row7, 23, 31

        pair            ua, 0, 1
        pair            ub, 2, 3
        pair            uc, 4, 5

// x8 to x15 = the halfwords of x14 and x15, shifted left. x17 must be 65535, shifted as far.
.macro  offsets shift
        ubfiz           x8,  x14, #\shift, #16
        and             x9,  x17, x14, lsr #16 - \shift
        and             x10, x17, x14, lsr #32 - \shift
        and             x11, x17, x14, lsr #48 - \shift
        ubfiz           x12, x15, #\shift, #16
        and             x13, x17, x15, lsr #16 - \shift
        and             x14, x17, x15, lsr #32 - \shift
        and             x15, x17, x15, lsr #48 - \shift
.endm

// The model is at x2. This leaves x6 at the lanes' first rows, and x7 half a row into the model.
.macro  start_rows
        add             x6, x1, #ROW(0)
        add             x7, x2, #16
        mov             x17, #65535 << 5
.endm

.macro  load_row d, offset
        ldr             q_\d\()_0, [x2, \offset]
        ldr             q_\d\()_1, [x7, \offset]
.endm

.macro  load_rows address:vararg
        ldp             x14, x15, \address
        offsets         5
        load_row        row0, x8
        load_row        row1, x9
        load_row        row2, x10
        load_row        row3, x11
        load_row        row4, x12
        load_row        row5, x13
        load_row        row6, x14
        load_row        row7, x15
.endm

.macro  start_bounds
        add             x5, x1, #STEP_SYMBOLS
        add             x6, x1, #ROW(0)
        mov             x17, #65535 << 1
        mov             w16, #4
.endm

// v16 to v19 = for two lanes each, the start of the symbol and that of the next, interleaved in units of a size
.macro  load_bounds size
        ldp             x8,  x9,  [x6], #16
        ldp             x14, x15, [x5], #16
        add             x14, x14, x8, lsl #4
        add             x15, x15, x9, lsl #4
        offsets         1
        ldr             s16, [x2, x8]
        ldr             s20, [x2, x9]
        ldr             s17, [x2, x10]
        ldr             s21, [x2, x11]
        ldr             s18, [x2, x12]
        ldr             s22, [x2, x13]
        ldr             s19, [x2, x14]
        ldr             s23, [x2, x15]
        zip1            v16.\size, v16.\size, v20.\size
        zip1            v17.\size, v17.\size, v21.\size
        zip1            v18.\size, v18.\size, v22.\size
        zip1            v19.\size, v19.\size, v23.\size
.endm

function ff_di_lockstep_read_direct_neon, export=1
        start_rows
        mov             x4, x0
        add             x5, x1, #STEP_SYMBOLS
        mov             w16, #4
1:      ldr             q7, [x4], #16
        load_rows       [x6], #16
        ushr            v7.8h, v7.8h, #1
.irp i, 0, 1, 2, 3, 4, 5, 6, 7
        dup             v\i\().8h, v7.h[\i]
.endr
.irp i, 0, 1, 2, 3, 4, 5, 6, 7
        cmhs            row\i\()_0.8h, v\i\().8h, row\i\()_0.8h
        cmhs            row\i\()_1.8h, v\i\().8h, row\i\()_1.8h
.endr
.irp i, 0, 1, 2, 3, 4, 5, 6, 7
        add             v\i\().8h, row\i\()_0.8h, row\i\()_1.8h
.endr
        addp            v0.8h, v0.8h, v1.8h
        addp            v2.8h, v2.8h, v3.8h
        addp            v4.8h, v4.8h, v5.8h
        addp            v6.8h, v6.8h, v7.8h
        addp            v0.8h, v0.8h, v2.8h
        addp            v4.8h, v4.8h, v6.8h
        addp            v0.8h, v0.8h, v4.8h             // minus the count of starts up to the slot
        subs            w16, w16, #1
        mvn             v0.16b, v0.16b
        str             q0, [x5], #16
        b.gt            1b

        start_bounds
2:      load_bounds     4h
        zip1            v16.4s, v16.4s, v17.4s
        zip1            v18.4s, v18.4s, v19.4s
        add             v16.8h, v16.8h, v16.8h
        add             v18.8h, v18.8h, v18.8h
        zip1            v0.2d, v16.2d, v18.2d
        zip2            v1.2d, v16.2d, v18.2d
        subs            w16, w16, #1
        sub             v1.8h, v1.8h, v0.8h
        str             q0, [x0, #BEAT_START]
        str             q1, [x0, #BEAT_WIDTH]
        add             x0, x0, #16
        b.gt            2b
        ret
endfunc

function ff_di_lockstep_write_direct_neon, export=1
        start_bounds
1:      load_bounds     2s
        zip1            v16.2d, v16.2d, v17.2d
        zip1            v18.2d, v18.2d, v19.2d
        add             v16.8h, v16.8h, v16.8h
        add             v18.8h, v18.8h, v18.8h
        subs            w16, w16, #1
        stp             q16, q18, [x0], #32
        b.gt            1b
        ret
endfunc

// By symbol, the row in which it has all that the others can spare.
const   certain_rows, align=5
.irp symbol, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .irp k, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        .short          \k + ((\k > \symbol) & 1) * (32768 - 16)
    .endr
.endr
endconst

function ff_di_lockstep_learn_direct_neon, export=1
        movrel          x3, certain_rows
        start_lanes
1:      next_lane
        ldrh            w9,  [x8, #ROW(0)]
        ldrh            w10, [x8, #STEP_SYMBOLS]
        add             x9,  x1, x9,  lsl #5
        add             x10, x3, x10, lsl #5
        ld16            ua, [x9]
        ld16            ub, [x10]
        h16             sub,  ub, ua, ub
        i16             sshr, ub, ub, DIRECT_RATE
        h16             sub,  ua, ua, ub
        st16            ua, [x9]
        cbnz            w2, 1b
        ret
endfunc

// Put the third rows of the sum on the stack: those of the holes, or others where no hole is near.
.macro  push_third_rows
        ldp             q0, q1, [x1, #ROW(2)]
        ldp             q2, q3, [x1, #ROW(2) + 32]
        ldp             q4, q5, [x1, #ROW(3)]
        ldp             q6, q7, [x1, #ROW(3) + 32]
        cmeq            v16.8h, v0.8h, #0
        cmeq            v17.8h, v1.8h, #0
        cmeq            v18.8h, v2.8h, #0
        cmeq            v19.8h, v3.8h, #0
        bit             v0.16b, v4.16b, v16.16b
        bit             v1.16b, v5.16b, v17.16b
        bit             v2.16b, v6.16b, v18.16b
        bit             v3.16b, v7.16b, v19.16b
        stp             q0, q1, [sp, #-64]!
        stp             q2, q3, [sp, #32]
.endm

// Add a row that has arrived, and load a later one in its place.
.macro  add_row d, from, next
        h16             sqadd, \d, \d, \from
.ifnb \next
        load_row        \from, \next
.endif
.endm

.macro  add_rows address:vararg
        ldp             x14, x15, \address
        offsets         5
        load_row        ua, x8
        load_row        ub, x9
        load_row        uc, x10
        add_row         row0, ua, x11
        add_row         row1, ub, x12
        add_row         row2, uc, x13
        add_row         row3, ua, x14
        add_row         row4, ub, x15
        add_row         row5, uc
        add_row         row6, ua
        add_row         row7, ub
.endm

        least           .req v4
        pair            quotient, 6, 7
        fraction        .req v8
        frame           .req v9
        dividend        .req v10
        low_dividend    .req v11
        // v12 to v15 take the whole bits of costs, below bits that stay 1.

// From the costs of four symbols to their totals, which follow that in a register before, if there is one.
.macro  weigh_four symbol, a, b, c, d, before
.irp cost, v\a\().8h, v\b\().8h, v\c\().8h, v\d\().8h
        sub             \cost, least.8h, \cost          // above the least, with its bits inverted
.endr
        sri             v12.8h, v\a\().8h, #10          // -1 - its whole bits
        sri             v13.8h, v\b\().8h, #10
        sri             v14.8h, v\c\().8h, #10
        sri             v15.8h, v\d\().8h, #10
.irp cost, v\a\().8h, v\b\().8h, v\c\().8h, v\d\().8h
        shl             \cost, \cost, #2
.endr
.irp cost, v\a\().16b, v\b\().16b, v\c\().16b, v\d\().16b
        bif             \cost, frame.16b, fraction.16b  // twice the weight of its fraction
.endr
        ushl            v\a\().8h, v\a\().8h, v12.8h
        ushl            v\b\().8h, v\b\().8h, v13.8h
.ifnb \before
        add             v\a\().8h, v\a\().8h, v\before\().8h
.endif
        ushl            v\c\().8h, v\c\().8h, v14.8h
        add             v\b\().8h, v\b\().8h, v\a\().8h
        ushl            v\d\().8h, v\d\().8h, v15.8h
        str             q\a, [x4, #TOTALS(\symbol)]
        add             v\c\().8h, v\c\().8h, v\b\().8h
        str             q\b, [x4, #TOTALS(\symbol + 1)]
        add             v\d\().8h, v\d\().8h, v\c\().8h
        str             q\c, [x4, #TOTALS(\symbol + 2)]
        str             q\d, [x4, #TOTALS(\symbol + 3)]
.endm

// Store the scale of the lanes before x4. If the quotient was rounded up to a whole number, the remainder is -16..-1.
// Its low half is then no less than the total, which is at most 65520.
.macro  store_scale
        ldr             q2, [x4, #TOTALS(15) - 16]
        fcvtzu          v0.4s, quotient_0.4s
        fcvtzu          v1.4s, quotient_1.4s
        mov             v3.16b, low_dividend.16b
        uzp1            v0.8h, v0.8h, v1.8h
        mls             v3.8h, v0.8h, v2.8h
        cmhs            v3.8h, v3.8h, v2.8h
        add             v0.8h, v0.8h, v3.8h
        str             q0, [x4, #BEAT_SCALE - 16]
.endm

// The weigh() of sum.c, for all lanes. It keeps x0 to x3, and no vector. A division has the next lanes' time to end.
function weigh
        push_third_rows
        start_rows
        mov             w8,  #0xFFC
        mov             w9,  #0x1003
        mov             w10, #SUM_SCALE & 65535
        movk            w10, #SUM_SCALE >> 16, lsl #16
        dup             fraction.8h, w8
        dup             frame.8h, w9
        dup             dividend.4s, w10
        dup             low_dividend.8h, w10
.irp whole, v12, v13, v14, v15
        movi            \whole\().16b, #255
.endr
        ucvtf           dividend.4s, dividend.4s
        mov             x4, x0
        mov             x5, sp
        add             x16, x0, #64
1:      load_rows       [x6], #16
        add_rows        [x6, #ROW(1) - ROW(0) - 16]
        add_rows        [x5], #16
        add_rows        [x6, #ROW(4) - ROW(0) - 16]
        cmp             x4, x0
        b.eq            2f
        store_scale
2:      transpose_8x8H  v16, v17, v18, v19, v20, v21, v22, v23, v0, v1
        transpose_8x8H  v24, v25, v26, v27, v28, v29, v30, v31, v2, v3
.irp i, 0, 1, 2, 3, 4, 5, 6, 7
        smin            v\i\().8h, row\i\()_0.8h, row\i\()_1.8h
.endr
        smin            v0.8h, v0.8h, v1.8h
        smin            v2.8h, v2.8h, v3.8h
        smin            v4.8h, v4.8h, v5.8h
        smin            v6.8h, v6.8h, v7.8h
        smin            v0.8h, v0.8h, v2.8h
        smin            v4.8h, v4.8h, v6.8h
        movi            v1.16b, #255
        smin            least.8h, v0.8h, v4.8h
        add             least.8h, least.8h, v1.8h
        weigh_four      0,  16, 17, 18, 19
        weigh_four      4,  20, 21, 22, 23, 19
        weigh_four      8,  24, 25, 26, 27, 23
        weigh_four      12, 28, 29, 30, 31, 27
        uxtl            v0.4s, v31.4h
        uxtl2           v1.4s, v31.8h
        add             x4, x4, #16
        ucvtf           v0.4s, v0.4s
        ucvtf           v1.4s, v1.4s
        cmp             x4, x16
        fdiv            quotient_0.4s, dividend.4s, v0.4s
        fdiv            quotient_1.4s, dividend.4s, v1.4s
        b.lo            1b
        store_scale
        add             sp, sp, #64
        ret
endfunc

// The search for a symbol takes 16 lanes, and halves the range that each may have. x0 is at their place in the beat.
// Within that range, beforeN is the total before symbol N.
        pair            before1,  12, 13
        pair            before2,  14, 15
        pair            before3,  16, 17
        pair            before4,  18, 19
        pair            before5,  20, 21
        pair            before6,  22, 23
        pair            before7,  24, 25
        pair            symbols,  0,  1         // when reading, the first of the range
        pair            slot,     2,  3
        pair            scale,    4,  5
        pair            constant, 6,  6
        pair            start,    8,  9         // of the range; when writing, these two are totals
        pair            end,      10, 11

// From the total before some symbols to their start; ta and tb are lost.
.macro  start_of d, numbers
        umull           ta_0.4s, \d\()_0.4h, scale_0.4h
        umull           tb_0.4s, \d\()_1.4h, scale_1.4h
        umull2          ta_1.4s, \d\()_0.8h, scale_0.8h
        umull2          tb_1.4s, \d\()_1.8h, scale_1.8h
        shrn            \d\()_0.4h, ta_0.4s, #12
        shrn            \d\()_1.4h, tb_0.4s, #12
        shrn2           \d\()_0.8h, ta_1.4s, #12
        shrn2           \d\()_1.8h, tb_1.4s, #12
        h16             add, \d, \d, \numbers
.endm

.macro  upper_half d, from, next
        b16             bit, \d, \from, tc
.ifnb \next
        ld16            \from, [x4, #64 * \next]
.endif
.endm

.macro  first_halving reading
        add             x4, x0, #TOTALS(0) + 64 * 7
        movi            v6.8h, #8
        ld16            end, [x4]
        ld16            scale, [x4, #BEAT_SCALE - TOTALS(7)]
.if \reading
        ld16            slot, [x0, #BEAT_LOW]
        start_of        end, constant
.else
        ld16            symbols, [x5], #32
.endif
.irp n, 1, 2, 3, 4, 5, 6, 7
        ld16            before\n, [x4, #64 * (\n - 8)]
.endr
.if \reading
        h16             cmhs, tc, slot, end
.else
        h16             cmtst, tc, symbols, constant
.endif
        ld16            ta, [x4, #64 * 4]
        ld16            tb, [x4, #64 * 2]
        b16             and, start, end, tc
        b16             bic, end, end, tc
.if \reading
        b16             and, symbols, constant, tc
.endif
        upper_half      before4, ta, 6
        upper_half      before2, tb, 1
        upper_half      before6, ta, 3
        upper_half      before1, tb, 5
        upper_half      before3, ta, 7
        upper_half      before5, tb
        upper_half      before7, ta
.endm

// ta = whether the lanes are in the upper half of their range
.macro  halve reading, half
        movi            v6.8h, #\half
.if \reading
        h16             add, tc, symbols, constant
        start_of        before\half, tc
        h16             cmhs, ta, slot, before\half
        b16             bit,  symbols, tc, ta
.else
        h16             cmtst, ta, symbols, constant
.endif
.if \half == 4
        b16             bit, before2, before6, ta
        b16             bit, before1, before5, ta
        b16             bit, before3, before7, ta
.elseif \half == 2
        b16             bit, before1, before3, ta
.endif
        b16             bit, start, before\half, ta
        b16             bif, end,   before\half, ta
.endm

.macro  sum name, reading
function ff_di_lockstep_\name\()_sum_neon, export=1
        AARCH64_SIGN_LINK_REGISTER
        stp             x29, x30, [sp, #-16]!
        save_v8_v15
        bl              weigh
        add             x5, x1, #STEP_SYMBOLS
        mov             w16, #2
1:      first_halving   \reading
        halve           \reading, 4
        halve           \reading, 2
        halve           \reading, 1
.if \reading
        st16            symbols, [x5], #32
        h16             sub, end, end, start
        st16            start, [x0, #BEAT_START]
        st16            end,   [x0, #BEAT_WIDTH]
.else
        h16             add, tc, symbols, constant
        movi            v6.8h, #15
        start_of        start, symbols
        b16             and, tc, tc, constant           // the last symbol's total is 0 here, and so is its end
        start_of        end, tc
        h16             zip1, ta, start, end
        h16             zip2, tb, start, end
        stp             q_ta_1, q_tb_1, [x3, #32]
        stp             q_ta_0, q_tb_0, [x3], #64
.endif
        add             x0, x0, #32
        subs            w16, w16, #1
        b.gt            1b
        restore_v8_v15
        ldp             x29, x30, [sp], #16
        AARCH64_VALIDATE_LINK_REGISTER
        ret
endfunc
.endm

        sum             read,  1
        sum             write, 0

const   lane_constants, align=4
.irp i, 0, 1, 2, 3, 4, 5, 6, 7
        .short          317 * \i
.endr
        .short          1, 2, 4, 8, 16, 32, 64, 128
endconst

        lane_symbols    .req v0
        rounding        .req v1
        hit_rounding    .req v2                 // less the widest share
        low_scale       .req v3                 // twice its low 14 bits
        high_scale      .req v4

// Half of a and of b = the steps of the symbols k and k + 1, as bytes. v5 is the total before them, and then after them.
.macro  two_steps k, narrow, size, a, b
        ldr             q6, [x0, #TOTALS(\k)]
        movi            v24.8h, #\k
        movi            v25.8h, #\k + 1
        sub             v26.8h, v6.8h, v5.8h
        ldr             q5, [x0, #TOTALS(\k + 1)]
        cmeq            v24.8h, v24.8h, lane_symbols.8h
        cmeq            v25.8h, v25.8h, lane_symbols.8h
        sqdmulh         v28.8h, v26.8h, low_scale.8h
        sub             v27.8h, v5.8h, v6.8h
        bsl             v24.16b, hit_rounding.16b, rounding.16b
        bsl             v25.16b, hit_rounding.16b, rounding.16b
        sqdmulh         v29.8h, v27.8h, low_scale.8h
        mla             v24.8h, v26.8h, high_scale.8h
        mla             v25.8h, v27.8h, high_scale.8h
        \narrow         \a\().\size, v24.8h, v28.8h
        \narrow         \b\().\size, v25.8h, v29.8h
.endm

// The rows of a lane are in four tables, so all may be loaded before one is stored. x12 to x15 hold those of four lanes.
.macro  move_rows steps, lane
        ubfx            x8,  x12, #16 * \lane, #16
        ubfx            x9,  x13, #16 * \lane, #16
        ubfx            x10, x14, #16 * \lane, #16
        ubfx            x11, x15, #16 * \lane, #16
.irp row, x8, x9, x10, x11
        add             \row, x2, \row, lsl #5
.endr
        widen           sxtl, ua, \steps
        ld16            ub, [x8]
        ld16            ta, [x9]
        ld16            tb, [x10]
        ld16            tc, [x11]
.irp row, ub, ta, tb, tc
        h16             sqadd, \row, \row, ua
.endr
        st16            ub, [x8]
        st16            ta, [x9]
        st16            tb, [x10]
        st16            tc, [x11]
.endm

.macro  move_four_lanes a, b, c, d
        ldr             x12, [x1, #ROW(0)]
        ldr             x13, [x1, #ROW(1)]
        ldr             x14, [x5], #8
        ldr             x15, [x1, #ROW(4)]
        add             x1, x1, #8
        move_rows       \a, 0
        move_rows       \b, 1
        move_rows       \c, 2
        move_rows       \d, 3
.endm

// The lanes that do not learn take steps of 0.
function ff_di_lockstep_learn_sum_neon, export=1
        push_third_rows
        movrel          x6, lane_constants
        mov             x5, sp
        mov             w7, #SUM_SCALE >> 14
        mov             w16, #4
1:      ldp             q24, q25, [x6]
        dup             rounding.8h, w4
        dup             v26.8h, w3
        dup             v27.8h, w7
        ldr             q3, [x0, #BEAT_SCALE]
        ldr             q0, [x1, #STEP_SYMBOLS]
        add             rounding.8h, rounding.8h, v24.8h
        cmtst           v26.8h, v26.8h, v25.8h
        bic             rounding.8h, #255, lsl #8
        and             v3.16b,  v3.16b,  v26.16b
        and             v27.16b, v27.16b, v26.16b
        ushr            high_scale.8h, v3.8h, #14
        add             low_scale.8h, v3.8h, v3.8h
        sub             hit_rounding.8h, rounding.8h, v27.8h
        bic             low_scale.8h, #128, lsl #8
        movi            v5.8h, #0
        two_steps       0,  addhn,  8b,  v16, v17
        two_steps       2,  addhn,  8b,  v18, v19
        two_steps       4,  addhn,  8b,  v20, v21
        two_steps       6,  addhn,  8b,  v22, v23
        two_steps       8,  addhn2, 16b, v16, v17
        two_steps       10, addhn2, 16b, v18, v19
        two_steps       12, addhn2, 16b, v20, v21
        two_steps       14, addhn2, 16b, v22, v23
        transpose_8x16B v16, v17, v18, v19, v20, v21, v22, v23, v24, v25
        move_four_lanes v16, v17, v18, v19
        move_four_lanes v20, v21, v22, v23
        add             x0, x0, #16
        lsr             w3, w3, #8
        add             w4, w4, #8 * 317
        subs            w16, w16, #1
        b.gt            1b
        add             sp, sp, #64
        ret
endfunc
