/*
 * depthintra: the rANS states of lockstep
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

// Four registers that are used like one: a halfword of all 32 lanes, or a word of 16. On a core that runs in order,
// the work on three of them fills the wait for the fourth.
.macro  quad name, r0, r1, r2, r3
        pair            \name, \r0, \r1
        \name\()_2      .req v\r2
        \name\()_3      .req v\r3
        q_\name\()_2    .req q\r2
        q_\name\()_3    .req q\r3
.endm

.macro  each op, size, d, a, b
.ifb \b
        \op             \d\()_0.\size, \a\()_0.\size
        \op             \d\()_1.\size, \a\()_1.\size
        \op             \d\()_2.\size, \a\()_2.\size
        \op             \d\()_3.\size, \a\()_3.\size
.else
        \op             \d\()_0.\size, \a\()_0.\size, \b\()_0.\size
        \op             \d\()_1.\size, \a\()_1.\size, \b\()_1.\size
        \op             \d\()_2.\size, \a\()_2.\size, \b\()_2.\size
        \op             \d\()_3.\size, \a\()_3.\size, \b\()_3.\size
.endif
.endm

.macro  ld32 d, base, offset
        ldp             q_\d\()_0, q_\d\()_1, [\base, #\offset]
        ldp             q_\d\()_2, q_\d\()_3, [\base, #\offset + 32]
.endm

.macro  st32 a, base, offset
        stp             q_\a\()_0, q_\a\()_1, [\base, #\offset]
        stp             q_\a\()_2, q_\a\()_3, [\base, #\offset + 32]
.endm

        quad            low,     16, 17, 18, 19
        quad            high,    20, 21, 22, 23
        quad            qa,      24, 25, 26, 27
        quad            qb,      28, 29, 30, 31
        quad            qc,      0,  1,  2,  3
        quad            qd,      8,  9,  10, 11
        quad            qe,      12, 13, 14, 15
        quad            ka,      4,  4,  4,  4          // constants
        quad            kb,      5,  5,  5,  5
        quad            kc,      6,  6,  6,  6
        quad            weights, 7,  7,  7,  7

// The sum of these over a set of eight lanes has its size in the top four bits, and below them its offset in a table.
.macro  set_weights
.irp lane, 0, 1, 2, 3, 4, 5, 6, 7
        .short          0x1000 + (16 << \lane)
.endr
.endm

// Run a macro for each set of eight lanes, which is in .Lset.
.macro  each_set what
        .set            .Lset, 0
.rept 256
        \what
        .set            .Lset, .Lset + 1
.endr
.endm

// A shuffle that hands out words to the lanes of a set, and leaves the others.
.macro  hand_out
        .set            .Ltaken, 0
.irp lane, 0, 1, 2, 3, 4, 5, 6, 7
    .if (.Lset >> \lane) & 1
        .byte           .Ltaken, .Ltaken + 1
        .set            .Ltaken, .Ltaken + 2
    .else
        .byte           255, 255
    .endif
.endr
.endm

// One that gathers their words at its end.
.macro  gather
.irp wanted, 0, 1
    .irp lane, 0, 1, 2, 3, 4, 5, 6, 7
        .if ((.Lset >> \lane) & 1) == \wanted
        .byte           2 * \lane, 2 * \lane + 1
        .endif
    .endr
.endr
.endm

const   pull_tables, align=4
        .short          1,   2,   4,    8,    16,   32,   64,    128
        .short          256, 512, 1024, 2048, 4096, 8192, 16384, 32768
        .byte           1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128
        set_weights
        each_set        hand_out
endconst

const   push_tables, align=4
        set_weights
        each_set        gather
endconst

// The halfwords of x9 = the sums of weights for the lanes of a mask; scratch is lost, and may be the mask.
.macro  list_sets mask, scratch
        each            and, 16b, \scratch, \mask, weights
        addp            \scratch\()_0.8h, \scratch\()_0.8h, \scratch\()_1.8h
        addp            \scratch\()_2.8h, \scratch\()_2.8h, \scratch\()_3.8h
        addp            \scratch\()_0.8h, \scratch\()_0.8h, \scratch\()_2.8h
        addp            \scratch\()_0.8h, \scratch\()_0.8h, \scratch\()_0.8h
        mov             x9, \scratch\()_0.d[0]
.endm

// d = the shuffles of those sets, from the table at x8; x10 to x13 = their sizes
.macro  load_shuffles d
        ubfx            x10, x9, #0,  #12
        ubfx            x11, x9, #16, #12
        ubfx            x12, x9, #32, #12
        ubfx            x13, x9, #48, #12
        ldr             q_\d\()_0, [x8, x10]
        ubfx            x10, x9, #12, #4
        ldr             q_\d\()_1, [x8, x11]
        ubfx            x11, x9, #28, #4
        ldr             q_\d\()_2, [x8, x12]
        ubfx            x12, x9, #44, #4
        ldr             q_\d\()_3, [x8, x13]
        lsr             x13, x9, #60
.endm

// The states below 65536 move up, and end_refill gives them their words from x7. Both lose qa; the second, ka and kb.
.macro  start_refill
        cmeq            qa_0.8h, high_0.8h, #0
        cmeq            qa_1.8h, high_1.8h, #0
        cmeq            qa_2.8h, high_2.8h, #0
        cmeq            qa_3.8h, high_3.8h, #0
        each            bit, 16b, high, low, qa
        list_sets       qa, qa
.endm

.macro  end_refill
        ldr             q4, [x7]
        load_shuffles   qa
        add             x10, x7,  x10, lsl #1
        add             x11, x10, x11, lsl #1
        ldr             q5, [x10]
        add             x12, x11, x12, lsl #1
        tbx             low_0.16b, {v4.16b}, qa_0.16b
        ldr             q4, [x11]
        add             x7,  x12, x13, lsl #1
        tbx             low_1.16b, {v5.16b}, qa_1.16b
        ldr             q5, [x12]
        tbx             low_2.16b, {v4.16b}, qa_2.16b
        tbx             low_3.16b, {v5.16b}, qa_3.16b
.endm

// Take the shares from two registers of states, in the lanes of qb.
.macro  pull_shares i, j
        ldp             q_qa_0, q_qa_1, [x0, #BEAT_START + 16 * \i]
        ldp             q_qa_2, q_qa_3, [x0, #BEAT_WIDTH + 16 * \i]
        usubl           qc_0.4s, low_\i\().4h, qa_0.4h
        usubl2          qc_1.4s, low_\i\().8h, qa_0.8h
        usubl           qc_2.4s, low_\j\().4h, qa_1.4h
        usubl2          qc_3.4s, low_\j\().8h, qa_1.8h
        umlal           qc_0.4s, high_\i\().4h, qa_2.4h
        umlal2          qc_1.4s, high_\i\().8h, qa_2.8h
        umlal           qc_2.4s, high_\j\().4h, qa_3.4h
        umlal2          qc_3.4s, high_\j\().8h, qa_3.8h
        uzp2            qa_0.8h, qc_0.8h, qc_1.8h
        uzp1            qa_1.8h, qc_0.8h, qc_1.8h
        uzp2            qa_2.8h, qc_2.8h, qc_3.8h
        uzp1            qa_3.8h, qc_2.8h, qc_3.8h
        bit             high_\i\().16b, qa_0.16b, qb_\i\().16b
        bit             low_\i\().16b,  qa_1.16b, qb_\i\().16b
        bit             high_\j\().16b, qa_2.16b, qb_\j\().16b
        bit             low_\j\().16b,  qa_3.16b, qb_\j\().16b
.endm

function ff_di_lockstep_pull_neon, export=1
        movrel          x8, pull_tables
        movrel          x6, X(ff_di_error_classes)
        lsr             w9,  w4, #16
        mov             w10, #CLASSES
        ldp             q0, q1, [x8], #64
        dup             v4.8h, w4
        dup             v5.8h, w9
        umaddl          x6, w5, w10, x6
        ld32            low,  x0, BEAT_LOW
        ld32            high, x0, BEAT_HIGH
        cmtst           qb_0.8h, v4.8h, v0.8h
        cmtst           qb_1.8h, v4.8h, v1.8h
        cmtst           qb_2.8h, v5.8h, v0.8h
        cmtst           qb_3.8h, v5.8h, v1.8h
        ldur            q7, [x8, #-16]
        ldr             q6, [x6, #CLASSES_BITS]
        add             x6, x1, #STEP_SYMBOLS
        add             x2, x2, #DIAGONAL_VALUE + 4
        mov             x7, x3
        pull_shares     0, 1
        pull_shares     2, 3
        ld32            qc, x6, 0
        signed_bits     v6
        start_refill

        // qb = the count of open bits, and qc = their sign. The other lanes have the symbol 0.
        each            and, 16b, qc, qc, qb
        ld32            qa, x1, STEP_SHIFT
.irp i, 0, 1, 2, 3
        tbl             qb_\i\().16b, {v6.16b}, qc_\i\().16b
.endr
        movi            v4.16b, #2                      // DI_SYMBOL_ESCAPE
        movi            v5.16b, #0
        ldur            q6, [x8, #-32]
        each            add, 16b, qb, qb, qa
        uzp1            qa_0.16b, qc_0.16b, qc_1.16b
        uzp1            qa_1.16b, qc_2.16b, qc_3.16b
        each            smax, 16b, qb, qb, kb
        b16             cmeq, qa, qa, ka
        movi            v5.8h, #1
        b16             and, qa, qa, kc
        each            cmtst, 8h, qc, qc, kb
        addp            v6.16b, qa_0.16b, qa_1.16b
        each            orr, 16b, qc, qc, kb
        addp            v6.16b, v6.16b, v6.16b
        end_refill
        addp            v6.16b, v6.16b, v6.16b

        movi            v4.16b, #255
        each            ushl, 8h, qa, ka, qb
        fmov            w14, s6
        ldp             q4, q5, [x2]
        each            bic, 16b, qa, low, qa
        mla             v4.8h, qa_0.8h, qc_0.8h
        mla             v5.8h, qa_1.8h, qc_1.8h
        ldp             q_qa_0, q_qa_1, [x2, #32]
        movi            v6.8h, #16
        mla             qa_0.8h, qa_2.8h, qc_2.8h
        mla             qa_1.8h, qa_3.8h, qc_3.8h
        each            neg, 8h, qc, qb
        each            sub, 8h, qb, kc, qb
        stp             q4, q5, [x2]
        stp             q_qa_0, q_qa_1, [x2, #32]
        each            ushl, 8h, low,  low,  qc
        each            ushl, 8h, qb,   high, qb
        each            ushl, 8h, high, high, qc
        each            orr, 16b, low,  low,  qb
        start_refill
        st32            high, x0, BEAT_HIGH
        end_refill
        sub             x7, x7, x3
        st32            low, x0, BEAT_LOW
        orr             x0, x14, x7, lsl #31
        ret
endfunc

// The states in the lanes of a mask move down: qe = the high halves, and the mask = the low ones.
// end_spill writes the words that they give before x3, and loses high.
.macro  start_spill mask
        list_sets       \mask, qe
        each            bic, 16b, qe, high, \mask
        each            bsl, 16b, \mask, high, low
.endm

.macro  end_spill
        load_shuffles   high
        tbl             high_3.16b, {low_3.16b}, high_3.16b
        tbl             high_2.16b, {low_2.16b}, high_2.16b
        tbl             high_1.16b, {low_1.16b}, high_1.16b
        tbl             high_0.16b, {low_0.16b}, high_0.16b
        sub             x13, x3,  x13, lsl #1
        stur            q_high_3, [x3,  #-16]
        sub             x12, x13, x12, lsl #1
        stur            q_high_2, [x13, #-16]
        sub             x11, x12, x11, lsl #1
        stur            q_high_1, [x12, #-16]
        sub             x3,  x11, x10, lsl #1
        stur            q_high_0, [x11, #-16]
.endm

        // Whole states, in the place of their halves.
        quad            front, 16, 20, 17, 21
        quad            back,  18, 22, 19, 23

// Put in two registers of states the shares that start at qc and have the widths qa + 1.
// Dividers are slow, so this multiplies by an estimate of 1 / width. After one of Newton's steps, that is too small by
// less than 0.6 * 2^-16, but for rounding; kc takes away more than that can add. The quotient is right or one too small.
.macro  push_shares states, i, j
        uaddl           qb_0.4s, qa_\i\().4h, v5.4h
        uaddl2          qb_1.4s, qa_\i\().8h, v5.8h
        uaddl           qb_2.4s, qa_\j\().4h, v5.4h
        uaddl2          qb_3.4s, qa_\j\().8h, v5.8h
        each            ucvtf,  4s, qd, qb
        each            frecpe, 4s, qe, qd
        each            frecps, 4s, qd, qd, qe
        each            fmul,   4s, qe, qe, qd
        each            ucvtf,  4s, qd, \states
        each            sub,    4s, qe, qe, kc
        each            fmul,   4s, qd, qd, qe
        each            fcvtzu, 4s, qd, qd
        each            mls,    4s, \states, qd, qb
        add             qa_\i\().8h, qa_\i\().8h, v5.8h
        add             qa_\j\().8h, qa_\j\().8h, v5.8h
        each            cmhs,   4s, qe, \states, qb
        uzp1            low_\i\().8h,  \states\()_0.8h, \states\()_1.8h
        uzp1            low_\j\().8h,  \states\()_2.8h, \states\()_3.8h
        uzp1            qe_0.8h, qe_0.8h, qe_1.8h
        uzp1            qe_1.8h, qe_2.8h, qe_3.8h
        uzp1            high_\i\().8h, qd_0.8h, qd_1.8h
        uzp1            high_\j\().8h, qd_2.8h, qd_3.8h
        add             low_\i\().8h,  low_\i\().8h,  qc_\i\().8h
        add             low_\j\().8h,  low_\j\().8h,  qc_\j\().8h
        sub             high_\i\().8h, high_\i\().8h, qe_0.8h
        sub             high_\j\().8h, high_\j\().8h, qe_1.8h
        mla             low_\i\().8h,  qa_\i\().8h,   qe_0.8h
        mla             low_\j\().8h,  qa_\j\().8h,   qe_1.8h
.endm

function ff_di_lockstep_push_neon, export=1
        save_v8_v15
        movrel          x8, push_tables
        mov             w9, #SHARES
        umaddl          x1, w2, w9, x1
        ldr             q7, [x8], #16
        movi            v4.8h, #16
        movi            v5.8h, #1
        movi            v6.4s, #8
        ld32            low,  x0, BEAT_LOW
        ld32            high, x0, BEAT_HIGH
1:      sub             x1, x1, #SHARES
        ld32            qa, x1, SHARES_COUNT
        ld32            qd, x1, SHARES_BITS
        each            sub,   8h, qb, qa, ka
        each            ushl,  8h, qc, high, qb
        each            cmtst, 8h, qc, qc, qc
        start_spill     qc
        each            ushl,  8h, qe, qe, qa
        each            ushl,  8h, qb, qc, qb
        each            ushl,  8h, qc, qc, qa
        end_spill
        each            orr,  16b, high, qe, qb
        ld32            qa, x1, SHARES_BOUNDS
        ld32            qb, x1, SHARES_BOUNDS + 64
        each            orr,  16b, low,  qc, qd

        uzp1            qc_0.8h, qa_0.8h, qa_1.8h
        uzp1            qc_1.8h, qa_2.8h, qa_3.8h
        uzp1            qc_2.8h, qb_0.8h, qb_1.8h
        uzp1            qc_3.8h, qb_2.8h, qb_3.8h
        uzp2            qa_0.8h, qa_0.8h, qa_1.8h
        uzp2            qa_1.8h, qa_2.8h, qa_3.8h
        uzp2            qa_2.8h, qb_0.8h, qb_1.8h
        uzp2            qa_3.8h, qb_2.8h, qb_3.8h
        each            sub,  8h, qa, qa, qc
        each            sub,  8h, qa, qa, kb
        each            cmhi, 8h, qb, high, qa
        start_spill     qb
        end_spill
        each            zip1, 8h, low,  qb, qe
        each            zip2, 8h, high, qb, qe
        push_shares     front, 0, 1
        push_shares     back,  2, 3
        subs            w2, w2, #1
        b.gt            1b
        st32            low,  x0, BEAT_LOW
        st32            high, x0, BEAT_HIGH
        mov             x0, x3
        restore_v8_v15
        ret
endfunc
