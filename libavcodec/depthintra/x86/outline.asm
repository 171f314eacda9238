;******************************************************************************
;* depthintra: the network for masks
;*
;* This file is part of FFmpeg.
;*
;* FFmpeg is free software; you can redistribute it and/or
;* modify it under the terms of the GNU Lesser General Public
;* License as published by the Free Software Foundation; either
;* version 2.1 of the License, or (at your option) any later version.
;*
;* FFmpeg is distributed in the hope that it will be useful,
;* but WITHOUT ANY WARRANTY; without even the implied warranty of
;* MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
;* Lesser General Public License for more details.
;*
;* You should have received a copy of the GNU Lesser General Public
;* License along with FFmpeg; if not, write to the Free Software
;* Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
;******************************************************************************

%include "libavutil/x86/x86util.asm"

%if ARCH_X86_64 && HAVE_AVX2_EXTERNAL

struc Pass
    .units: resw 16
    .count: resd 1
    .picks: resw 24
endstruc

SECTION .text

INIT_YMM avx2

cglobal di_outline_predict, 3, 5, 2, pass, rows, output, k, row
    pxor            m0, m0
    pxor            m1, m1
    xor             kd, kd
.next:
    movzx         rowd, word [passq + Pass.picks + kq * 2]
    shl           rowd, 5
    paddsw          m0, [rowsq + rowq]
    inc             kd
    cmp             kd, [passq + Pass.count]
    jl .next
    pmaxsw          m0, m1
    movu [passq + Pass.units], m0
    pmaddwd         m0, [outputq]
    HADDD           m0, m1
    movd           eax, xm0
    RET

cglobal di_outline_learn, 5, 5, 5, pass, rows, output, row, k
    movd           xm0, rowd
    movd           xm1, kd
    vpbroadcastw    m0, xm0
    vpbroadcastw    m1, xm1
    movu            m2, [outputq]
    movu            m3, [passq + Pass.units]
    pmulhrsw        m0, m2
    psignw          m0, m3
    pmulhrsw        m1, m3
    paddsw          m2, m1
    movu     [outputq], m2
    mov             kd, [passq + Pass.count]
.next:
    movzx         rowd, word [passq + Pass.picks + kq * 2 - 2]
    shl           rowd, 5
    paddsw          m4, m0, [rowsq + rowq]
    movu [rowsq + rowq], m4
    dec             kd
    jg .next
    RET

%endif
