/*
 * depthintra: between bytes and samples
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

function ff_di_widen_neon, export=1
1:      ldr             q0, [x1], #16
        subs            w2, w2, #16
        widen           uxtl, ta, v0
        st16            ta, [x0], #32
        b.gt            1b
        ret
endfunc

function ff_di_narrow_neon, export=1
1:      ld16            ta, [x1], #32
        subs            w2, w2, #16
        low_bytes       v0, ta
        str             q0, [x0], #16
        b.gt            1b
        ret
endfunc
