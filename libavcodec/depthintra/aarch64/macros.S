/*
 * depthintra: what the NEON kernels share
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

#include "libavutil/aarch64/asm.S"

#include "layout.h"

// Sixteen samples are a pair of registers, which is named once and then used like one register.
.macro  pair name, low, high
        \name\()_0      .req v\low
        \name\()_1      .req v\high
        q_\name\()_0    .req q\low
        q_\name\()_1    .req q\high
.endm

// An instruction on the halfwords of pairs. The last operand may be an immediate.
.macro  h16 op, d, a, b
.ifb \b
        \op             \d\()_0.8h, \a\()_0.8h
        \op             \d\()_1.8h, \a\()_1.8h
.else
        \op             \d\()_0.8h, \a\()_0.8h, \b\()_0.8h
        \op             \d\()_1.8h, \a\()_1.8h, \b\()_1.8h
.endif
.endm

.macro  i16 op, d, a, immediate
        \op             \d\()_0.8h, \a\()_0.8h, #\immediate
        \op             \d\()_1.8h, \a\()_1.8h, #\immediate
.endm

// The same on their bits.
.macro  b16 op, d, a, b
        \op             \d\()_0.16b, \a\()_0.16b, \b\()_0.16b
        \op             \d\()_1.16b, \a\()_1.16b, \b\()_1.16b
.endm

.macro  ld16 d, address:vararg
        ldp             q_\d\()_0, q_\d\()_1, \address
.endm

.macro  st16 a, address:vararg
        stp             q_\a\()_0, q_\a\()_1, \address
.endm

// d = the low bytes of a pair
.macro  low_bytes d, a
        uzp1            \d\().16b, \a\()_0.16b, \a\()_1.16b
.endm

// d = the bytes of a pair, by an instruction such as sqxtn. d must not be the pair's high half.
.macro  narrow op, d, a
        \op             \d\().8b,  \a\()_0.8h
        \op\()2         \d\().16b, \a\()_1.8h
.endm

// A pair from bytes, by uxtl or sxtl. They must not be in the pair's low half.
.macro  widen op, d, a
        \op             \d\()_0.8h, \a\().8b
        \op\()2         \d\()_1.8h, \a\().16b
.endm

// Byte i of d = 1 << i % 8
.macro  byte_bits d, scratch
        mov             \scratch, #0x0201
        movk            \scratch, #0x0804, lsl #16
        movk            \scratch, #0x2010, lsl #32
        movk            \scratch, #0x8040, lsl #48
        dup             \d\().2d, \scratch
.endm

// Halfword i of a pair = 1 << i
.macro  halfword_bits d, scratch
        byte_bits       \d\()_1, \scratch
        uxtl            \d\()_0.8h, \d\()_1.8b
        shl             \d\()_1.8h, \d\()_0.8h, #8
.endm

// d = w + n - nw, clipped to lie between w and n. d may be nw, but neither of the others.
.macro  median d, w, n, nw, least, most
        h16             umin,  \least, \w, \n
        h16             umax,  \most,  \w, \n
        h16             uqsub, \d, \nw, \least
        h16             uqsub, \d, \most, \d
        h16             umax,  \d, \d, \least
.endm

// Load or store registers, by ld1 or st1, a stride apart.
.macro  each_row op, address, stride, first, others:vararg
        \op             {\first\().8h}, [\address], \stride
.ifnb \others
        each_row        \op, \address, \stride, \others
.endif
.endm

// For a kernel that visits the lanes of the mask in w2. It is kept reversed, so that clz finds the next.
.macro  start_lanes
        rbit            w2, w2
        mov             w17, #1 << 31
.endm

// w6 = the next lane, w7 = its bit, and x8 = its place in the step's arrays of halfwords
.macro  next_lane
        clz             w6, w2
        lsr             w7, w17, w6
        add             x8, x0, x6, lsl #1
        eor             w2, w2, w7
.endm

// Turn the 16 of DIErrorClasses.bits into -16, so that its sum with any shift is negative.
.macro  signed_bits d
        shl             \d\().16b, \d\().16b, #3
        sshr            \d\().16b, \d\().16b, #3
.endm

.macro  save_v8_v15
        stp             d8,  d9,  [sp, #-64]!
        stp             d10, d11, [sp, #16]
        stp             d12, d13, [sp, #32]
        stp             d14, d15, [sp, #48]
.endm

.macro  restore_v8_v15
        ldp             d10, d11, [sp, #16]
        ldp             d12, d13, [sp, #32]
        ldp             d14, d15, [sp, #48]
        ldp             d8,  d9,  [sp], #64
.endm

        pair            ta, 26, 27
        pair            tb, 28, 29
        pair            tc, 30, 31
        pair            td, 0,  1
