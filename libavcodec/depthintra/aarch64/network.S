/*
 * depthintra: the network method's layers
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

// v16 to v21 = the six runs of neighbours around an address; x3 is a row's bytes
.macro  load_window at
        sub             x5, \at, #12
        sub             x5, x5, x3
        sub             x6, x5, x3
        sub             x7, x6, x3
        ldp             q16, q18, [x5]
        ldp             q17, q19, [x6]
        ldur            q20, [\at, #-16]
        ldur            q21, [x7, #8]
.endm

// d = the inputs for two runs, and mask = whether they equal the words of v6
.macro  scale_runs d, mask, first, second
        cmeq            v28.4s, \first\().4s,  v6.4s
        cmeq            v29.4s, \second\().4s, v6.4s
        sshl            \first\().4s,  \first\().4s,  v1.4s
        sshl            \second\().4s, \second\().4s, v1.4s
        uzp1            \mask\().8h, v28.8h, v29.8h
        sqxtn           \d\().4h, \first\().4s
        sqxtn2          \d\().8h, \second\().4s
        smin            \d\().8h, \d\().8h, v3.8h
        smax            \d\().8h, \d\().8h, v4.8h
        mul             \d\().8h, \d\().8h, v2.h[0]
.endm

// The inputs go to v22..v24, and the masks to v25..v27.
.macro  scale_window
        scale_runs      v22, v25, v16, v17
        scale_runs      v23, v26, v18, v19
        scale_runs      v24, v27, v20, v21
.endm

// Store a view, which an operation on bits makes of three times two registers.
.macro  store_view op, a0, b0, a1, b1, a2, b2
        \op             v16.16b, \a0\().16b, \b0\().16b
        \op             v17.16b, \a1\().16b, \b1\().16b
        \op             v18.16b, \a2\().16b, \b2\().16b
        st1             {v16.8h, v17.8h, v18.8h}, [x0], #48
.endm

function ff_di_net_window_neon, export=1
        ld4r            {v0.4s, v1.4s, v2.4s, v3.4s}, [x4]
        lsl             x3, x3, #2
        load_window     x1
        neg             v1.4s, v1.4s
        dup             v3.8h, v3.h[0]
        movi            v5.8h, #1, lsl #8               // DI_NET_ONE
        movi            v6.4s, #0
        neg             v4.8h, v3.8h
.irp run, v16.4s, v17.4s, v18.4s, v19.4s, v20.4s, v21.4s
        sub             \run, \run, v0.4s
.endr
        scale_window
        st1             {v22.8h, v23.8h, v24.8h}, [x0], #48
        store_view      bic, v5, v25, v5, v26, v5, v27

        load_window     x2
        movi            v6.4s, #0x80, lsl #24           // DI_ERROR_HOLE
        scale_window
        store_view      bic, v22, v25, v23, v26, v24, v27
        abs             v22.8h, v16.8h
        abs             v23.8h, v17.8h
        abs             v24.8h, v18.8h
        st1             {v22.8h, v23.8h, v24.8h}, [x0], #48
        store_view      and, v5, v25, v5, v26, v5, v27
        ret
endfunc

// Add eight units' products with the two inputs in v4. Each input keeps its own sums until the end.
.macro  eight_units op, s0, s1, s2, s3
        ld16            td, [x2], #32
        \op             \s0\().4s, td_0.4h, v4.4h
        \op\()2         \s1\().4s, td_0.8h, v4.8h
        \op             \s2\().4s, td_1.4h, v4.4h
        \op\()2         \s3\().4s, td_1.8h, v4.8h
.endm

.macro  two_inputs op
        ld1r            {v4.4s}, [x1], #4
        eight_units     \op, v16, v17, v18, v19
        eight_units     \op, v20, v21, v22, v23
        eight_units     \op, v24, v25, v26, v27
        eight_units     \op, v28, v29, v30, v31
.endm

.macro  activate d, s0, s1, s2, s3
        addp            \s0\().4s, \s0\().4s, \s1\().4s
        addp            \s2\().4s, \s2\().4s, \s3\().4s
        sqshrun         \d\().4h, \s0\().4s, #6
        sqshrun2        \d\().8h, \s2\().4s, #6
        umin            \d\().8h, \d\().8h, v5.8h
.endm

function ff_di_net_layer_neon, export=1
        mvni            v5.8h, #0xF8, lsl #8            // DI_NET_MAX
        sub             w3, w3, #2
        two_inputs      smull
1:      subs            w3, w3, #2
        two_inputs      smlal
        b.gt            1b
        activate        v0, v16, v17, v18, v19
        activate        v1, v20, v21, v22, v23
        activate        v2, v24, v25, v26, v27
        activate        v3, v28, v29, v30, v31
        st1             {v0.8h, v1.8h, v2.8h, v3.8h}, [x0]
        ret
endfunc

// d = the bytes of four runs
.macro  run_bytes d, a, b, c, e
        sqxtn           \d\().4h, \a\().4s
        sqxtn2          \d\().8h, \b\().4s
        sqxtn           v30.4h, \c\().4s
        sqxtn2          v30.8h, \e\().4s
        sqxtn           \d\().8b,  \d\().8h
        sqxtn2          \d\().16b, v30.8h
.endm

// A pair = the bytes of the six runs, in the order of DINetBytes
.macro  window_bytes d, r0, r1, r2, r3, r4, r5
        run_bytes       \d\()_0, \r0, \r2, \r1, \r3
        run_bytes       \d\()_1, \r4, \r5, \r4, \r5
.endm

// ta = the window, shifted and within the limit
.macro  limited_bytes
.irp run, v16.4s, v17.4s, v18.4s, v19.4s, v20.4s, v21.4s
        sshl            \run, \run, v1.4s
.endr
        window_bytes    ta, v16, v17, v18, v19, v20, v21
        b16             smin, ta, ta, most
        b16             smax, ta, ta, least
.endm

// The products of one run with the weights of eight units.
.macro  weigh_run op, input, offset
        ldp             q0, q1, [x7, #\offset]
        \op             v8.8h,  v0.8b,  \input\().8b
        \op\()2         v9.8h,  v0.16b, \input\().16b
        \op             v10.8h, v1.8b,  \input\().8b
        \op\()2         v11.8h, v1.16b, \input\().16b
.endm

// The same for a view. Four halfwords hold a unit's sum until its factor, v12, is due.
.macro  weigh_view s0, s1
        weigh_run       smull, v2, -768
        weigh_run       smlal, v3, -512
        weigh_run       smlal, v4, -256
        weigh_run       smlal, v5, 0
        weigh_run       smlal, v6, 256
        weigh_run       smlal, v7, 512
        addp            v8.8h,  v8.8h,  v9.8h
        addp            v10.8h, v10.8h, v11.8h
        add             x7, x7, #32
        saddlp          v8.4s,  v8.8h
        saddlp          v10.4s, v10.8h
        mla             \s0\().4s, v8.4s,  v12.4s
        mla             \s1\().4s, v10.4s, v12.4s
.endm

// Add eight units' products with the two inputs in v4.
.macro  weigh_pair s0, s1
        ld2             {v0.8h, v1.8h}, [x7], #32
        smlal           \s0\().4s, v0.4h, v4.h[0]
        smlal2          \s1\().4s, v0.8h, v4.h[0]
        smlal           \s0\().4s, v1.4h, v4.h[1]
        smlal2          \s1\().4s, v1.8h, v4.h[1]
.endm

// Run a macro on the sums of each eight of 32 or 64 units.
.macro  each_eight what, units
        \what           v16, v17
        \what           v18, v19
        \what           v20, v21
        \what           v22, v23
.if \units > 32
        \what           v24, v25
        \what           v26, v27
        \what           v28, v29
        \what           v30, v31
.endif
.endm

.macro  clear_sums s0, s1
        movi            \s0\().4s, #0
        movi            \s1\().4s, #0
.endm

// Set the sums to the products of the inputs at x6 with the weights at an offset.
.macro  pair_layer units, inputs, offset
        mov             x7, #\offset
        add             x7, x7, x15
        mov             w8, #\inputs / 2
        each_eight      clear_sums, \units
1:      ldr             s4, [x6], #4
        subs            w8, w8, #1
        each_eight      weigh_pair, \units
        b.gt            1b
.endm

.macro  store_units s0, s1
        sqshrun         v0.4h, \s0\().4s, #6
        sqshrun2        v0.8h, \s1\().4s, #6
        umin            v0.8h, v0.8h, v5.8h
        str             q0, [x6], #16
.endm

        pair            most,  3, 3
        pair            least, 4, 4
        pair            ones,  5, 5

// The stack has 32 bytes for each view, whose place the first layer's units then take.
function ff_di_net_whole_neon, export=1
        save_v8_v15
        sub             sp, sp, #5 * 32
        mov             x15, x5
        ld4r            {v0.4s, v1.4s, v2.4s, v3.4s}, [x4], #16
        lsl             x3, x3, #2
        load_window     x1
        neg             v1.4s, v1.4s
        mov             v13.16b, v2.16b
        dup             v3.16b, v3.b[0]
        movi            v5.16b, #1
        neg             v4.16b, v3.16b
.irp run, v16.4s, v17.4s, v18.4s, v19.4s, v20.4s, v21.4s
        sub             \run, \run, v0.4s
.endr
        window_bytes    tb, v16, v17, v18, v19, v20, v21
        limited_bytes
        b16             umin, tb, tb, ones
        st16            ta, [sp]
        st16            tb, [sp, #32]

        load_window     x2
        movi            v0.4s, #0x80, lsl #24           // DI_ERROR_HOLE
        cmeq            v6.4s,  v16.4s, v0.4s
        cmeq            v7.4s,  v17.4s, v0.4s
        cmeq            v22.4s, v18.4s, v0.4s
        cmeq            v23.4s, v19.4s, v0.4s
        cmeq            v24.4s, v20.4s, v0.4s
        cmeq            v25.4s, v21.4s, v0.4s
        window_bytes    tb, v6, v7, v22, v23, v24, v25
        limited_bytes
        b16             bic, ta, ta, tb
        b16             and, tb, tb, ones
        abs             tc_0.16b, ta_0.16b
        abs             tc_1.16b, ta_1.16b
        orr             v0.16b, tb_0.16b, tb_1.16b
        st16            ta, [sp, #64]
        st16            tc, [sp, #96]
        st16            tb, [sp, #128]
        umaxv           b0, v0.16b
        umov            w9, v0.b[0]                     // whether the view of the holes counts

        mov             x6, x4
        pair_layer      64, 16, BYTES_EXTRAS

        mov             x6, sp
        add             x7, x15, #768
        add             w9, w9, #4
        mov             w10, #0x12                      // the views of flags
2:      ld4r            {v2.4s, v3.4s, v4.4s, v5.4s}, [x6], #16
        ld2r            {v6.4s, v7.4s}, [x6]
        add             x6, x6, #16
        mov             v12.16b, v13.16b
        tbz             w10, #0, 3f
        movi            v12.4s, #1, lsl #8              // DI_NET_ONE
3:      lsr             w10, w10, #1
        subs            w9, w9, #1
        each_eight      weigh_view, 64
        add             x7, x7, #5 * 256
        b.gt            2b

        mvni            v5.8h, #0xF8, lsl #8            // DI_NET_MAX
        mov             x6, sp
        each_eight      store_units, 64
        mov             x6, sp
        pair_layer      32, 64, BYTES_SECOND
        mov             x6, x0
        each_eight      store_units, 32
        add             sp, sp, #5 * 32
        restore_v8_v15
        ret
endfunc

function ff_di_net_dot_neon, export=1
        ld1             {v0.8h, v1.8h, v2.8h, v3.8h}, [x0]
        ld1             {v4.8h, v5.8h, v6.8h, v7.8h}, [x1]
        smull           v16.4s, v0.4h, v4.4h
        smlal2          v16.4s, v0.8h, v4.8h
        smlal           v16.4s, v1.4h, v5.4h
        smlal2          v16.4s, v1.8h, v5.8h
        smlal           v16.4s, v2.4h, v6.4h
        smlal2          v16.4s, v2.8h, v6.8h
        smlal           v16.4s, v3.4h, v7.4h
        smlal2          v16.4s, v3.8h, v7.8h
        addv            s0, v16.4s
        fmov            w0, s0
        ret
endfunc

        pair            step, 2, 2

function ff_di_net_learn_neon, export=1
        dup             v2.8h, w2
.rept 2
        ld16            ta, [x1], #32
        ld16            tb, [x0]
        i16             shl,      ta, ta, 4
        h16             sqrdmulh, ta, ta, step
        h16             sqadd,    ta, ta, tb
        st16            ta, [x0], #32
.endr
        ret
endfunc
