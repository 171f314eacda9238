;******************************************************************************
;* depthintra: the trained loop filter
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

struc Kernel
    .most:     resd 1
    .gain:     resd 1
    .strength: resd 1
    .units:
endstruc

struc Unit
    .weights: resd 12
    .bias:    resd 1
    .limits:  resd 2
    .share:   resd 1
endstruc

SECTION_RODATA 32

pw_middle: times 16 dw 0x8080               ; 128 in the high byte, and a half to round it
pw_sign:   times 16 dw 0x8000
pw_high:   times 16 dw 0xFF00

SECTION .text

INIT_YMM avx2

; The high bytes get 128 + the input. m13 and m14 hold the range of a neighbour, and the stack what to subtract.
%macro INPUT 2
    pmaxuw          %1, m13, [%2]
    pminuw          %1, m14
    pmullw          %1, m15
    psubw           %1, [rsp]
%endmacro

%macro PAIR 3 ; register, x, y
    imul           atq, strideq, 2 * %3
    INPUT           %1, srcq + atq + 2 * %2
    neg            atq
    INPUT          m12, srcq + atq - 2 * %2
    psrlw           %1, 8
    pand           m12, [pw_high]
    por             %1, m12
%endmacro

cglobal di_polish, 5, 7, 16, mmsize, dst, src, stride, width, kernel, at, end
    lea           endq, [kernelq + Kernel.units + 16 * Unit_size]
.loop:
    movu            m0, [srcq]
    vpbroadcastd   m14, [kernelq + Kernel.most]
    vpbroadcastd   m15, [kernelq + Kernel.gain]
    psubusw        m13, m0, m14
    paddusw        m14, m0
    pmullw          m0, m15
    psubw           m0, [pw_middle]
    mova         [rsp], m0
    PAIR            m0,  1, 0
    PAIR            m1,  0, 1
    PAIR            m2,  1, 1
    PAIR            m3, -1, 1
    PAIR            m4,  2, 0
    PAIR            m5,  0, 2
    PAIR            m6,  2, 2
    PAIR            m7, -2, 2
    PAIR            m8,  4, 0
    PAIR            m9,  0, 4
    PAIR           m10,  7, 0
    PAIR           m11,  0, 7
    pxor           m15, m15
    lea            atq, [kernelq + Kernel.units]
.unit:
    vpbroadcastd   m12, [atq + Unit.bias]
%assign n 0
%rep 12
    vpbroadcastd   m13, [atq + Unit.weights + 4 * n]
    pmaddubsw      m13, m %+ n, m13
    paddw          m12, m13
%assign n n + 1
%endrep
    vpbroadcastd   m13, [atq + Unit.limits]
    vpbroadcastd   m14, [atq + Unit.limits + 4]
    pmaxsw         m12, m13
    pminsw         m12, m14
    vpbroadcastd   m13, [atq + Unit.share]
    pmulhrsw       m12, m13
    paddw          m15, m12
    add            atq, Unit_size
    cmp            atq, endq
    jb .unit
    vpbroadcastd   m13, [kernelq + Kernel.strength]
    mova           m14, [pw_sign]
    pmulhrsw       m15, m13
    pxor            m0, m14, [srcq]
    paddsw          m0, m15
    pxor            m0, m14
    movu        [dstq], m0
    add           srcq, mmsize
    add           dstq, mmsize
    sub         widthd, 16
    jg .loop
    RET

%endif
