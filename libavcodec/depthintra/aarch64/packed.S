/*
 * depthintra: the packed method's prediction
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

const   places, align=4
        .byte           2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32
endconst

// A running maximum gives each sample the place of the last level, in bytes and plus 2, or 0 if that is further back.
function ff_di_fill_holes_neon, export=1
        movrel          x3, places
        ldr             q2, [x3]
        movi            v3.16b, #0
        movi            v4.16b, #1
        movi            v5.16b, #2
        movi            tb_1.8h, #0
1:      ld16            ta, [x1], #32
        umaxp           v0.16b, ta_0.16b, ta_1.16b
        cmtst           v0.16b, v0.16b, v0.16b
        and             v0.16b, v0.16b, v2.16b
.irp bytes, 15, 14, 12, 8
        ext             v1.16b, v3.16b, v0.16b, #\bytes
        umax            v0.16b, v0.16b, v1.16b
.endr
        sub             v1.16b, v0.16b, v4.16b
        sub             v0.16b, v0.16b, v5.16b
        dup             tb_0.8h, tb_1.h[7]
        dup             tb_1.8h, tb_1.h[7]
        zip1            v6.16b, v0.16b, v1.16b
        zip2            v7.16b, v0.16b, v1.16b
        tbx             tb_0.16b, {v26.16b}, v6.16b
        tbx             tb_1.16b, {v26.16b, v27.16b}, v7.16b
        subs            w2, w2, #16
        st16            tb, [x0], #32
        b.gt            1b
        ret
endfunc

        pair            three,     2,  2
        pair            west,      16, 17
        pair            north,     18, 19
        pair            northwest, 20, 21
        pair            hole_w,    22, 23
        pair            hole_n,    24, 25
        pair            hole_nw,   4,  5
        pair            hole,      4,  5                // the symbol of one

// nw = the symbol of a hole, from the masks of holes at W, N and NW
.macro  hole_symbol w, n, nw
        b16             eor, \nw, \nw, \n
        b16             bsl, \nw, \n, \w
        b16             bic, \nw, three, \nw
.endm

function ff_di_predict_neon, export=1
        movi            v2.8h, #3
        sub             x5, x1, x3, lsl #1
        sub             x6, x2, x3, lsl #1
        sub             x2, x2, #2
        sub             x7, x1, #2
        sub             x8, x5, #2
        sub             x9, x6, #2
1:      ld16            west,      [x2], #32
        ld16            north,     [x6], #32
        ld16            northwest, [x9], #32
        ld16            hole_w,    [x7], #32
        ld16            hole_n,    [x5], #32
        ld16            hole_nw,   [x8], #32
        ld16            td,        [x1], #32
        median          ta, west, north, northwest, tb, tc
        i16             cmeq, hole_w,  hole_w,  0
        i16             cmeq, hole_n,  hole_n,  0
        i16             cmeq, hole_nw, hole_nw, 0
        hole_symbol     hole_w, hole_n, hole_nw
        h16             sub,   ta, ta, td
        i16             cmlt,  tb, ta, 0
        h16             add,   ta, ta, ta
        b16             eor,   ta, ta, tb               // the rank
        h16             cmhs,  tb, ta, hole
        i16             cmeq,  td, td, 0
        i16             ushr,  tb, tb, 15
        h16             uqadd, ta, ta, tb
        b16             bit,   ta, hole, td
        subs            w4, w4, #16
        st16            ta, [x0], #32
        b.gt            1b
        ret
endfunc

function ff_di_classify_neon, export=1
        movi            v16.8h, #3
1:      ld4             {v0.8h, v1.8h, v2.8h, v3.8h}, [x2], #64
        cmhs            v4.8h, v0.8h, v16.8h
        cmhs            v5.8h, v1.8h, v16.8h
        cmhs            v6.8h, v2.8h, v16.8h
        cmhs            v7.8h, v3.8h, v16.8h
.irp symbols, v0.8h, v1.8h, v2.8h, v3.8h
        umin            \symbols, \symbols, v16.8h
.endr
        sli             v4.8h, v5.8h, #1
        sli             v6.8h, v7.8h, #1
        sli             v0.8h, v1.8h, #2
        sli             v2.8h, v3.8h, #2
        sli             v4.8h, v6.8h, #2
        sli             v0.8h, v2.8h, #4
        xtn             v5.4h, v4.4s
        shrn            v4.4h, v4.4s, #16
        xtn             v0.8b, v0.8h
        sli             v5.4h, v4.4h, #4
        xtn             v5.8b, v5.8h
        subs            w3, w3, #32
        str             d0, [x0], #8
        str             s5, [x1], #4
        b.gt            1b
        ret
endfunc

// Rows 0 to 7 are in the even registers from v16 on, and rows 8 to 15 in the odd ones.
.macro  move_rows op
        mov             x6, x0
        each_row        \op, x6, x1, v16, v18, v20, v22, v24, v26, v28, v30
        each_row        \op, x6, x1, v17, v19, v21, v23, v25, v27, v29, v31
.endm

.macro  transpose_rows
        transpose_8x8H  v16, v18, v20, v22, v24, v26, v28, v30, v0, v1
        transpose_8x8H  v17, v19, v21, v23, v25, v27, v29, v31, v0, v1
.endm

        pair            diagonal0,  16, 17
        pair            diagonal1,  18, 19
        pair            diagonal2,  20, 21
        pair            diagonal3,  22, 23
        pair            diagonal4,  24, 25
        pair            diagonal5,  26, 27
        pair            diagonal6,  28, 29
        pair            diagonal7,  30, 31
        pair            last,       6,  7               // W, with holes filled
        pair            last_holes, 8,  9
        pair            above_a,    10, 11              // N and NW take turns in these, and their holes in the next two
        pair            above_b,    12, 13
        pair            holes_a,    14, 15
        pair            holes_b,    4,  5

// d = a pair moved up by a row, with the end of v0 in row 0
.macro  next_row d, a
        ext             \d\()_0.16b, v0.16b, \a\()_0.16b, #14
        ext             \d\()_1.16b, \a\()_0.16b, \a\()_1.16b, #14
.endm

// Turn the symbols of a diagonal into its levels. NW and its holes serve as scratch once they are used.
.macro  restore diagonal, n, nw, n_holes, nw_holes
        ld1r            {v0.8h}, [x2], #2
        ld1r            {v1.8h}, [x5], #2
        next_row        \n, last
        cmeq            v0.8h, v1.8h, #0
        next_row        \n_holes, last_holes
        hole_symbol     last_holes, \n_holes, \nw_holes
        median          \nw, last, \n, \nw, td, last_holes
        h16             cmhi, td, \diagonal, \nw_holes
        h16             cmeq, \nw_holes, \diagonal, \nw_holes
        h16             add,  \diagonal, \diagonal, td      // the rank
        cmtst           td_0.8h, \diagonal\()_0.8h, v3.8h
        cmtst           td_1.8h, \diagonal\()_1.8h, v3.8h
        i16             ushr, \diagonal, \diagonal, 1
        b16             eor,  \diagonal, \diagonal, td
        h16             sub,  \diagonal, \nw, \diagonal
        b16             bic,  \diagonal, \diagonal, \nw_holes
        i16             cmeq, last_holes, \diagonal, 0
        b16             bif,  last, \diagonal, last_holes
.endm

.macro  restore_two first, second
        restore         \first,  above_a, above_b, holes_a, holes_b
        restore         \second, above_b, above_a, holes_b, holes_a
.endm

// Element r of a diagonal is row r at column t - r, so it depends only on the two diagonals before.
function ff_di_unpredict_neon, export=1
        save_v8_v15
        sub             x5, x0, x1, lsl #1
        sub             x1, x1, #1
        lsl             x1, x1, #1
        add             w3, w3, #16                     // DI_BAND_ROWS
        movi            v2.8h, #3
        movi            v3.8h, #1
        b16             eor,  last, last, last
        b16             eor,  above_b, last, last
        i16             cmeq, last_holes, last, 0
        i16             cmeq, holes_b, last, 0
1:      move_rows       ld1
        transpose_rows
        restore_two     diagonal0, diagonal1
        restore_two     diagonal2, diagonal3
        restore_two     diagonal4, diagonal5
        restore_two     diagonal6, diagonal7
        transpose_rows
        move_rows       st1
        add             x0, x0, #16
        subs            w3, w3, #8
        b.gt            1b
        restore_v8_v15
        ret
endfunc
