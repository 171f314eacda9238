;******************************************************************************
;* depthintra line engine: the background's kernel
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

struc Run
    .drifts:     resq 1
    .often:      resq 1
    .old_drifts: resq 1
    .old_often:  resq 1
    .levels:     resq 1
    .above:      resq 1
    .forecast:   resq 1
    .stride:     resq 1
    .weight:     resd 1
    .kept:       resd 1
endstruc

SECTION_RODATA 32

pw_reach: times 16 dw 1023

SECTION .text

INIT_YMM avx2

; Move the next of the three rates toward the mask m2.
%macro OFTEN 0
    pmovzxbw        m3, [oldq]
    psrlw           m2, 8
    psubw           m2, m3
    pmulhrsw        m2, m6
    paddw           m2, m3
    vextracti128   xm3, m2, 1
    packuswb       xm2, xm3
    movu        [newq], xm2
    add           oldq, strideq
    add           newq, strideq
%endmacro

cglobal di_background, 2, 7, 8, run, last, x, stride, old, new, row
    sub          lastd, 16
    xor             xd, xd
    mov        strideq, [runq + Run.stride]
    vpbroadcastw    m6, [runq + Run.weight]
    vpbroadcastw    m7, [runq + Run.kept]
    pxor            m5, m5
.loop:
    ; The last 16 may overlap those before.
    cmp             xd, lastd
    cmovg           xd, lastd
    mov           oldq, [runq + Run.old_often]
    mov           newq, [runq + Run.often]
    add           oldq, xq
    add           newq, xq
    mov           rowq, [runq + Run.levels]
    movu            m0, [rowq + 2 * xq]
    pcmpeqw         m2, m0, m5
    OFTEN
    pcmpeqw         m2, m0, [rowq + 2 * xq - 2]
    OFTEN
    mov           rowq, [runq + Run.above]
    pcmpeqw         m2, m0, [rowq + 2 * xq]
    OFTEN

    mov           rowq, [runq + Run.forecast]
    movu            m1, [rowq + 2 * xq]
    pminuw          m2, m0, m1
    pmaxuw          m3, m0, m1
    psubw           m3, m2
    psubusw         m3, [pw_reach]
    pcmpeqw         m2, m5
    pcmpeqw         m3, m5
    pandn           m2, m3
    psubw           m1, m0
    psllw           m1, 4
    mov           rowq, [runq + Run.old_drifts]
    paddsw          m1, [rowq + 2 * xq]
    pmulhrsw        m1, m7
    pand            m1, m2
    mov           rowq, [runq + Run.drifts]
    movu [rowq + 2 * xq], m1
    cmp             xd, lastd
    lea             xd, [xq + 16]
    jl .loop
    RET

%endif
