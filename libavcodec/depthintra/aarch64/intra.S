/*
 * depthintra: directions and planes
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

        pair            edge,     2, 2
        pair            fraction, 3, 3
        pair            mask,     3, 3
        pair            bits,     4, 5

// x7 = the row's first sample, x8 = the nearer of that and the next, v3 = the fraction of 2^15
.macro  next_angular_row
        add             w6, w6, w4
        sbfx            x7, x6, #5, #27
        ubfiz           w9, w6, #10, #5
        ubfx            w8, w6, #4, #1
        add             x7, x1, x7, lsl #1
        dup             v3.8h, w9
        add             x8, x7, x8, lsl #1
.endm

function ff_di_angular_neon, export=1
        dup             v2.8h, w5
        mov             w6, #0
        cmp             w2, #8
        b.le            3f
1:      next_angular_row
        add             x9, x7, #2
        mov             w10, w2
2:      ld16            ta, [x7], #32
        ld16            tb, [x9], #32
        ld16            tc, [x8], #32
        h16             uabd,     td, ta, tb
        h16             sub,      tb, tb, ta
        h16             sqrdmulh, tb, tb, fraction
        h16             cmhi,     td, td, edge
        h16             add,      ta, ta, tb
        subs            w10, w10, #16
        b16             bit,      ta, tc, td
        st16            ta, [x0], #32
        b.gt            2b
        subs            w3, w3, #1
        b.gt            1b
        ret

        // The excess of a row of four is written over by the next.
3:      lsl             w2, w2, #1
4:      next_angular_row
        ldr             q16, [x7]
        ldur            q17, [x7, #2]
        ldr             q18, [x8]
        uabd            v0.8h,  v16.8h, v17.8h
        sub             v17.8h, v17.8h, v16.8h
        sqrdmulh        v17.8h, v17.8h, v3.8h
        cmhi            v0.8h,  v0.8h,  v2.8h
        add             v16.8h, v16.8h, v17.8h
        subs            w3, w3, #1
        bit             v16.16b, v18.16b, v0.16b
        st1             {v16.8h}, [x0], x2
        b.gt            4b
        ret
endfunc

const   from_one, align=4
        .short          1, 2, 3, 4, 5, 6, 7, 8
endconst

// The weights are scaled to add up to 2^16, so a sample is the high half of a sum. Eight columns go at a time.
function ff_di_planar_neon, export=1
        add             x5, x1, w3, uxtw #1
        add             x6, x2, w4, uxtw #1
        ld1r            {v1.8h}, [x5]                   // top right
        ld1r            {v2.8h}, [x6]                   // bottom left
        movrel          x5, from_one
        clz             w6, w3
        clz             w7, w4
        sub             w6, w6, #16
        sub             w7, w7, #16
        ldr             q3, [x5]
        dup             v6.8h, w6                       // log2(2^15 / width)
        dup             v5.4s, w7                       // log2(2^15 / height)
        movi            v4.8h, #8
        movi            v7.8h, #0x80, lsl #8
        ushl            v3.8h, v3.8h, v6.8h             // the weight of the top right
        ushl            v4.8h, v4.8h, v6.8h
        lsl             w8, w3, #1
1:      ldr             q0, [x1], #16
        usubl           v18.4s, v2.4h, v0.4h
        usubl2          v19.4s, v2.8h, v0.8h
        ushll           v16.4s, v0.4h, #15
        ushll2          v17.4s, v0.8h, #15
        ushl            v18.4s, v18.4s, v5.4s           // from one row to the next
        ushl            v19.4s, v19.4s, v5.4s
        umlal           v16.4s, v3.4h, v1.4h
        umlal2          v17.4s, v3.8h, v1.8h
        sub             v6.8h,  v7.8h, v3.8h            // the weight of the left
        add             v3.8h,  v3.8h, v4.8h
        mov             x5, x0
        mov             x6, x2
        mov             w7, w4
2:      ldr             d0, [x6], #8
.irp row, 0, 1, 2, 3
        umull           v20.4s, v6.4h, v0.h[\row]
        umull2          v21.4s, v6.8h, v0.h[\row]
        add             v16.4s, v16.4s, v18.4s
        add             v17.4s, v17.4s, v19.4s
        raddhn          v20.4h, v20.4s, v16.4s
        raddhn2         v20.8h, v21.4s, v17.4s
        st1             {v20.8h}, [x5], x8
.endr
        subs            w7, w7, #4
        b.gt            2b
        add             x0, x0, #16
        subs            w3, w3, #8
        b.gt            1b
        ret
endfunc

function ff_di_plane_neon, export=1
        ld3r            {v0.4s, v1.4s, v2.4s}, [x4]
        movrel          x5, from_one
        ldr             d3, [x5]
        halfword_bits   bits, x5
        uxtl            v3.4s, v3.4h
        sub             v0.4s, v0.4s, v1.4s
        mla             v0.4s, v3.4s, v1.4s             // the first four of a row
        shl             v1.4s, v1.4s, #2
        mov             x9, #8
        cmp             w2, #8
        b.eq            3f
        b.lt            5f
        lsl             w8, w2, #1
1:      mov             v16.16b, v0.16b
        add             v17.4s, v16.4s, v1.4s
        add             v18.4s, v17.4s, v1.4s
        add             v19.4s, v18.4s, v1.4s
        add             v0.4s,  v19.4s, v1.4s
        mov             x5, x0
        mov             x6, x1
        mov             w7, w3
2:      ld1r            {v3.8h}, [x6], x9
        ld16            ta, [x5]
        sqshrun         tb_0.4h, v16.4s, #8
        sqshrun         tb_1.4h, v18.4s, #8
        sqshrun2        tb_0.8h, v17.4s, #8
        sqshrun2        tb_1.8h, v19.4s, #8
        h16             cmtst, tc, bits, mask
.irp sum, v16.4s, v17.4s, v18.4s, v19.4s
        add             \sum, \sum, v2.4s
.endr
        b16             bit, ta, tb, tc
        subs            w7, w7, #1
        st1             {v26.8h, v27.8h}, [x5], x8
        b.gt            2b
        add             x0, x0, #32
        add             x1, x1, #2
        subs            w2, w2, #16
        b.gt            1b
        ret

3:      add             v1.4s, v0.4s, v1.4s
4:      ld1r            {v3.8h}, [x1], x9
        ldr             q16, [x0]
        sqshrun         v17.4h, v0.4s, #8
        sqshrun2        v17.8h, v1.4s, #8
        cmtst           v3.8h, v3.8h, bits_0.8h
        add             v0.4s, v0.4s, v2.4s
        add             v1.4s, v1.4s, v2.4s
        bit             v16.16b, v17.16b, v3.16b
        subs            w3, w3, #1
        str             q16, [x0], #16
        b.gt            4b
        ret

5:      ld1r            {v3.4h}, [x1], x9
        ldr             d16, [x0]
        sqshrun         v17.4h, v0.4s, #8
        cmtst           v3.4h, v3.4h, bits_0.4h
        add             v0.4s, v0.4s, v2.4s
        bit             v16.8b, v17.8b, v3.8b
        subs            w3, w3, #1
        str             d16, [x0], #8
        b.gt            5b
        ret
endfunc
