/*
 * depthintra: the lanes' probabilities, and coding under them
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

#define ROW(table) (STEP_ROWS + 64 * (table))

// Run a macro that is written for the count of tables in w3. It must not fall through.
.macro  by_tables what, arguments:vararg
.irp tables, 5, 8, 4, 6, 9
        cmp             w3, #\tables
        b.ne            99f
        \what           \tables, \arguments
99:
.endr
        \what           7, \arguments
.endm

// Run a macro for each table from the first given.
.macro  each_table what, first, tables
.irp table, 0, 1, 2, 3, 4, 5, 6, 7, 8
    .if \table >= \first && \table < \tables
        \what           \table
    .endif
.endr
.endm

.macro  add_weight table
        ldrh            w10, [x8, #ROW(\table)]
        ldr             w10, [x1, x10, lsl #2]
    .if \table
        add             w9, w9, w10
    .else
        add             w9, w16, w10
    .endif
.endm

// x11 and x12 are the coder's low and range, and w13 the misses, reversed.
.macro  code_flags tables, reading
1:      next_lane
        each_table      add_weight, 0, \tables
        lsr             w10, w9, #10
        cmp             w10, #2 * LOGIT_RANGE
        b.hi            3f
2:      ldrh            w10, [x5, x10, lsl #1]
        lsr             x9, x12, #16
        mul             x9, x9, x10
        strh            w10, [x8, #STEP_CHANCES]
        sub             x12, x12, x9
.if \reading
        subs            x10, x11, x9
        orr             w7, w13, w7
        csel            x12, x9, x12, lo
        csel            x11, x11, x10, lo
        csel            w13, w7, w13, lo
.else
        tst             w13, w7
        add             x10, x11, x9
        csel            x12, x9, x12, ne
        csel            x11, x11, x10, ne
.endif
        cmp             x12, x15
        ccmp            w2, #0, #4, hs
        b.ne            1b
        b               9f
3:      sub             w9, w9, w16
        mov             w10, #2 * LOGIT_RANGE
        bic             w10, w10, w9, asr #31
        b               2b
.endm

.macro  flags name, reading
function ff_di_lanes_\name\()_flags_neon, export=1
        ldp             x11, x12, [x4]
        ldr             w13, [x0, #STEP_MISSES]
        movrel          x5, X(ff_di_logit_prob)
        mov             x15, #1 << 24                   // DI_ARITH_BOTTOM
        mov             w16, #LOGIT_RANGE << 10
        add             w16, w16, #512                  // from a sum of weights to 2^10 times its index
        rbit            w13, w13
        start_lanes
        by_tables       code_flags, \reading
9:      stp             x11, x12, [x4]
.if \reading
        rbit            w13, w13
        str             w13, [x0, #STEP_MISSES]
.endif
        rbit            w0, w2
        ret
endfunc
.endm

        flags           read,  1
        flags           write, 0

// A lane on its way through the model: two vectors, its least cost, and the place of its starts.
#define WAITING_LEAST   32
#define WAITING_STARTS  40
#define WAITING         48

.macro  load_costs d, table
        ldrh            w9, [x8, #ROW(\table)]
        add             x9, x1, x9, lsl #5
        ld16            \d, [x9]
.endm

.macro  add_costs table
        load_costs      tb, \table
        h16             sqadd, ta, ta, tb
.endm

.macro  sum_costs tables, unused
1:      next_lane
        load_costs      ta, 0
        each_table      add_costs, 1, \tables
        smin            v0.8h, ta_0.8h, ta_1.8h
        add             x9, x5, x6, lsl #6
        sminv           h0, v0.8h
        str             x9, [x4, #WAITING_STARTS]
        str             h0, [x4, #WAITING_LEAST]
        st16            ta, [x4], #WAITING
        cbnz            w2, 1b
        b               2f
.endm

const   symbol_numbers, align=4
        .short          1, 3, 5, 7, 9,  11, 13, 15
        .short          2, 4, 6, 8, 10, 12, 14, 16
endconst

        pair            least,    0,  0
        pair            fraction, 2,  2
        pair            frame,    3,  3
        pair            whole,    16, 17
        pair            numbers,  18, 19

// From end to end a lane takes longer than a CPU can look ahead. In three short loops the lanes overlap.
function ff_di_lanes_model_neon, export=1
        sub             sp, sp, #32 * WAITING
        mov             x4, sp
        add             x5, x0, #STEP_STARTS
        start_lanes
        by_tables       sum_costs, 0

2:      mov             x3, sp
        mov             w9, #0xFFC
        mov             w10, #0x1003
        dup             v2.8h, w9
        dup             v3.8h, w10
        movi            v4.8h, #0
        movi            v5.16b, #255
        movi            whole_0.16b, #255
        movi            whole_1.16b, #255
3:      add             x9, x3, #WAITING_LEAST
        ld1r            {v0.8h}, [x9]
        ld16            ta, [x3]
        add             v0.8h, v0.8h, v5.8h
        h16             sub,  ta, least, ta             // the cost above the least, with its bits inverted
        i16             sri,  whole, ta, 10             // -1 - its whole bits
        i16             shl,  ta, ta, 2
        b16             bif,  ta, frame, fraction       // twice the weight of its fraction
        h16             ushl, ta, ta, whole
        // The running sums are made for pairs of symbols.
        addp            v1.8h, ta_0.8h, ta_1.8h
        uzp2            v0.8h, ta_0.8h, ta_1.8h
.irp bytes, 14, 12, 8
        ext             v6.16b, v4.16b, v1.16b, #\bytes
        add             v1.8h, v1.8h, v6.8h
.endr
        sub             v0.8h, v1.8h, v0.8h
        stp             q0, q1, [x3], #WAITING
        cmp             x3, x4
        b.lo            3b

        movrel          x9, symbol_numbers
        ld16            numbers, [x9]
        mov             x3, sp
        mov             w10, #(32768 - 16) << 13
        mov             w11, #32768
4:      ldrh            w9, [x3, #30]
        ldr             x5, [x3, #WAITING_STARTS]
        udiv            w9, w10, w9
        ld16            ta, [x3], #WAITING
        fmov            s0, w9
        umull           v2.4s, ta_0.4h, v0.h[0]
        umull2          v3.4s, ta_0.8h, v0.h[0]
        umull           v4.4s, ta_1.4h, v0.h[0]
        umull2          v5.4s, ta_1.8h, v0.h[0]
        shrn            ta_0.4h, v2.4s, #13
        shrn            ta_1.4h, v4.4s, #13
        shrn2           ta_0.8h, v3.4s, #13
        shrn2           ta_1.8h, v5.4s, #13
        h16             add, ta, ta, numbers
        strh            wzr, [x5], #2
        cmp             x3, x4
        st2             {v26.8h, v27.8h}, [x5]
        strh            w11, [x5, #30]
        b.lo            4b
        add             sp, sp, #32 * WAITING
        ret
endfunc

        pair            slot, 0, 0

// x3 to x5 are the states in the order of their turns.
function ff_di_lanes_read_neon, export=1
        ldp             x3, x4, [x1]
        ldr             x5, [x1, #16]
        ldp             x13, x14, [x1, #READER_NEXT]
        add             x15, x0, #STEP_STARTS
        movi            v0.8h, #0
        stp             q0, q0, [x15, #STEP_SYMBOLS - STEP_STARTS]
        stp             q0, q0, [x15, #STEP_SYMBOLS - STEP_STARTS + 32]
        mov             w16, #15
        start_lanes
1:      next_lane
        and             w9, w3, #32767
        add             x6, x15, x6, lsl #6
        dup             v0.8h, w9
        ld16            ta, [x6]
        h16             cmhs, ta, slot, ta
        low_bytes       v0, ta
        shrn            v0.8b, v0.8h, #4                // four bits for each symbol that starts at or below the slot
        fmov            x10, d0
        clz             x10, x10
        eor             w10, w16, w10, lsr #2
        add             x6, x6, x10, lsl #1
        strh            w10, [x8, #STEP_SYMBOLS]
        ldrh            w10, [x6]
        ldrh            w11, [x6, #2]
        lsr             x12, x3, #15
        sub             w9,  w9,  w10
        sub             w11, w11, w10
        mov             x3, x4
        mov             x4, x5
        madd            x5, x12, x11, x9
        // A branch here would be guessed wrong at each word.
        ldr             w9, [x13]
        add             x10, x13, #4
        cmp             x10, x14
        csel            x10, x10, x14, lo
        orr             x9, x9, x5, lsl #32
        cmp             x5, #1 << 23                    // DI_LANE_LOW
        csel            x5,  x9,  x5,  lo
        csel            x13, x10, x13, lo
        cbnz            w2, 1b
        stp             x3, x4,  [x1]
        stp             x5, x13, [x1, #16]
        ret
endfunc

// Read from 2 * symbol bytes before its middle, this has half the widest share at that symbol.
const   hits, align=4
        .fill           16, 2, 0
        .short          16376
        .fill           15, 2, 0
endconst

        pair            dither, 0, 0
        pair            shift,  1, 1

.macro  move_costs table
        load_costs      tb, \table
        h16             sqadd, tb, tb, ta
        st16            tb, [x9]
.endm

.macro  learn tables, unused
1:      next_lane
        ldrh            w10, [x8, #STEP_SYMBOLS]
        add             x9, x12, x6, lsl #6
        add             w4, w4, #317
        add             x11, x9, #2
        sub             x10, x13, x10, lsl #1
        bic             w14, w4, w5
        ld16            tb, [x9]
        ld16            ta, [x11]
        ld16            tc, [x10]
        dup             v0.8h, w14
        h16             uhsub, ta, ta, tb
        h16             sub,   tc, dither, tc
        h16             add,   ta, ta, tc
        h16             sshl,  ta, ta, shift
        each_table      move_costs, 0, \tables
        cbnz            w2, 1b
        ret
.endm

function ff_di_lanes_learn_neon, export=1
        neg             w6, w5
        mov             w7, #-1
        dup             v1.8h, w6
        lsl             w5, w7, w5
        add             x12, x0, #STEP_STARTS
        movrel          x13, hits, 32
        start_lanes
        by_tables       learn, 0
endfunc
