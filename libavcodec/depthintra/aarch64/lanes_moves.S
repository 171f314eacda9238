/*
 * depthintra: moving the lanes' samples and costs into place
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

function ff_di_lanes_gather_neon, export=1
        lsl             x1, x1, #1
        lsl             x3, x3, #1
1:      mov             x5, x2
        each_row        ld1, x5, x3, v16, v18, v20, v22, v24, v26, v28, v30
        each_row        ld1, x5, x3, v17, v19, v21, v23, v25, v27, v29, v31
        transpose_8x8H  v16, v18, v20, v22, v24, v26, v28, v30, v0, v1
        transpose_8x8H  v17, v19, v21, v23, v25, v27, v29, v31, v2, v3
        st1             {v16.8h, v17.8h}, [x0], x1
        st1             {v18.8h, v19.8h}, [x0], x1
        st1             {v20.8h, v21.8h}, [x0], x1
        st1             {v22.8h, v23.8h}, [x0], x1
        st1             {v24.8h, v25.8h}, [x0], x1
        st1             {v26.8h, v27.8h}, [x0], x1
        st1             {v28.8h, v29.8h}, [x0], x1
        st1             {v30.8h, v31.8h}, [x0], x1
        add             x2, x2, #16
        subs            w4, w4, #8
        b.gt            1b
        ret
endfunc

.macro  load_levels low, high
        ld1             {\low\().8h, \high\().8h}, [x6], x8
        ld1             {v0.8h, v1.8h}, [x7], x8
        bic             \low\().16b,  \low\().16b,  v0.16b
        bic             \high\().16b, \high\().16b, v1.16b
.endm

function ff_di_lanes_scatter_neon, export=1
        lsl             x1, x1, #1
        mov             x8, #DIAGONAL
1:      mov             x5, x0
        mov             x4, #0
2:      add             x6, x2, x4
        add             x7, x6, #DIAGONAL_HOLE + 4
        add             x6, x6, #DIAGONAL_VALUE + 4
        load_levels     v16, v17
        load_levels     v18, v19
        load_levels     v20, v21
        load_levels     v22, v23
        load_levels     v24, v25
        load_levels     v26, v27
        load_levels     v28, v29
        load_levels     v30, v31
        transpose_8x8H  v16, v18, v20, v22, v24, v26, v28, v30, v0, v1
        transpose_8x8H  v17, v19, v21, v23, v25, v27, v29, v31, v2, v3
        each_row        st1, x5, x1, v16, v18, v20, v22, v24, v26, v28, v30
        each_row        st1, x5, x1, v17, v19, v21, v23, v25, v27, v29, v31
        eor             x4, x4, #32
        cbnz            x4, 2b
        add             x0, x0, #16
        add             x2, x2, #8 * DIAGONAL
        subs            w3, w3, #8
        b.gt            1b
        ret
endfunc

function ff_di_lanes_load_neon, export=1
1:      ldr             q0, [x1], #16
        subs            w2, w2, #1
        shll            ta_0.8h, v0.8b,  #8
        shll2           ta_1.8h, v0.16b, #8
        st16            ta, [x0], #32
        b.gt            1b
        ret
endfunc
