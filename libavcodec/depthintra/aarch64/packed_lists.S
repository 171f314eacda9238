/*
 * depthintra packed method: lists of tokens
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

// Run a macro for each set of eight words, which is in .Lset.
.macro  each_choice what
        .set            .Lset, 0
.rept 256
        .set            .Lcount, 0
        \what
        .set            .Lset, .Lset + 1
.endr
.endm

// A shuffle that brings the set to the front.
.macro  to_front
.irp word, 0, 1, 2, 3, 4, 5, 6, 7
    .if (.Lset >> \word) & 1
        .byte           2 * \word, 2 * \word + 1
        .set            .Lcount, .Lcount + 1
    .endif
.endr
        .fill           8 - .Lcount, 2, 0
.endm

// The bytes of its tokens.
.macro  token_bytes
.irp word, 0, 1, 2, 3, 4, 5, 6, 7
        .set            .Lcount, .Lcount + ((.Lset >> \word) & 1)
.endr
        .byte           4 * .Lcount
.endm

const   choices, align=4
        each_choice     token_bytes
        each_choice     to_front
endconst

// By the count of bits in the group above.
const   quad_codes, align=4
        .byte           2, 2, 3, 3, 3, 4, 4, 4, 4, 0, 0, 0, 0, 0, 0, 0
endconst

// By the symbol above, up to 47.
const   escape_codes, align=4
        .byte           5, 6, 6, 6
        .fill           6,  1, 7
        .fill           30, 1, 8
        .fill           8,  1, 9
endconst

.macro  find_choices
        movrel          x6, choices
        add             x7, x6, #256
.endm

// For the set in x8: v2 = its shuffle, and x9 = the bytes of its tokens
.macro  load_choice
        ldr             q2, [x7, x8, lsl #4]
        ldrb            w9, [x6, x8]
.endm

function ff_di_packed_groups_neon, export=1
        byte_bits       v4, x4
        movi            v5.4s, #1, lsl #8
        mov             x4, x0
        mov             x5, x1
        mov             x6, x2
        mov             w7, w3
1:      ld16            ta, [x5], #32
        ld16            tb, [x6], #32
        subs            w7, w7, #4
        cmtst           ta_0.16b, ta_0.16b, ta_0.16b
        cmtst           ta_1.16b, ta_1.16b, ta_1.16b
        cmtst           tb_0.2d, tb_0.2d, tb_0.2d
        cmtst           tb_1.2d, tb_1.2d, tb_1.2d
        and             ta_0.16b, ta_0.16b, v4.16b
        and             ta_1.16b, ta_1.16b, v4.16b
        uzp1            v1.4s, tb_0.4s, tb_1.4s
        addp            v0.16b, ta_0.16b, ta_1.16b
        and             v1.16b, v1.16b, v5.16b
        uaddlp          v0.8h, v0.16b
        uadalp          v1.4s, v0.8h
        str             q1, [x4], #16
        b.gt            1b

        mov             x4, x0
        add             x0, x0, w3, uxtw #2
        movrel          x5, quad_codes
        ldr             q4, [x5]
        find_choices
2:      ldrb            w8, [x4], #4
        ldr             d0, [x1], #8
        ldr             d1, [x2], #8
        subs            w3, w3, #1
        cbz             w8, 3f
        load_choice
        cnt             v1.8b, v1.8b
        tbl             v1.8b, {v4.16b}, v1.8b
        zip1            v0.16b, v0.16b, v1.16b
        tbl             v0.16b, {v0.16b}, v2.16b
        uxtl            ta_0.4s, v0.4h
        uxtl2           ta_1.4s, v0.8h
        st16            ta, [x0]
        add             x0, x0, x9
3:      b.gt            2b
        ret
endfunc

.macro  list_eight symbols, above, first_bit
        ubfx            x8, x10, #\first_bit, #8
        load_choice
        umax            v4.8h, v4.8h, \symbols\().8h
        tbl             v0.16b, {\symbols\().16b}, v2.16b
        tbl             v1.16b, {\above\().16b}, v2.16b
        st2             {v0.8h, v1.8h}, [x0], x9
.endm

// The escapes are first listed as their symbol and the one above, so that the rest works on full vectors.
function ff_di_packed_escapes_neon, export=1
        mov             x5, x0
        movi            v4.8h, #0
        find_choices
1:      ldr             w10, [x3], #4
        subs            w4, w4, #1
        cbz             w10, 2f
        ld1             {v16.8h, v17.8h, v18.8h, v19.8h}, [x1]
        ld1             {v20.8h, v21.8h, v22.8h, v23.8h}, [x2]
        list_eight      v16, v20, 0
        list_eight      v17, v21, 8
        list_eight      v18, v22, 16
        list_eight      v19, v23, 24
2:      add             x1, x1, #64
        add             x2, x2, #64
        b.gt            1b

        movrel          x6, escape_codes
        ld1             {v16.16b, v17.16b, v18.16b}, [x6]
        movi            v19.8h, #3
        movi            v20.8h, #16
        movi            v21.8h, #13
        movi            v22.8h, #47
        movi            v23.8h, #4
3:      ld2             {v0.8h, v1.8h}, [x5]
        sub             v0.8h, v0.8h, v19.8h            // value
        umin            v3.8h, v1.8h, v22.8h
        umax            v1.8h, v0.8h, v20.8h
        tbl             v3.16b, {v16.16b, v17.16b, v18.16b}, v3.16b
        clz             v2.8h, v1.8h
        sub             v5.8h, v21.8h, v2.8h            // the count of plain bits, for 16 or more
        sub             v2.8h, v2.8h, v21.8h
        ushl            v2.8h, v1.8h, v2.8h
        ushl            v6.8h, v2.8h, v5.8h
        add             v2.8h, v2.8h, v23.8h
        mla             v2.8h, v5.8h, v23.8h
        sub             v1.8h, v1.8h, v6.8h
        umin            v0.8h, v0.8h, v2.8h
        sli             v0.8h, v3.8h, #8
        st2             {v0.8h, v1.8h}, [x5], #32
        cmp             x5, x0
        b.lo            3b

        umaxv           h4, v4.8h
        umov            w4, v4.h[0]
        eor             w4, w4, #0xFFFF
        cmp             w4, #0
        csel            x0, x0, xzr, ne
        ret
endfunc
