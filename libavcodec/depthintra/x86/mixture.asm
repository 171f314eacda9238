;******************************************************************************
;* depthintra mixture method: AVX2 kernels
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

SECTION_RODATA

pd_most:  dd 16384                          ; DI_COMPAND_MOST
pd_one:   dd 1 << 12                        ; DI_COMPAND_BITS
pd_half:  dd 1 << 13
pw_unit:  times 2 dw 2047                   ; DI_UNIT_MOST
pw_delta: times 2 dw 8191                   ; DI_DELTA_MOST
pd_start: dd (127 + 12) << 7                ; the top half of that as a float

SECTION .text

INIT_YMM avx2

; The top half of a float is its logarithm, with straight lines between the powers of two.
%macro COMPAND 2 ; register, source
    movu            m2, %2
    psubd           m2, m3
    pabsd           %1, m2
    psrld           %1, xm4
    pminud          %1, m6
    pmaddwd         %1, m5
    paddd           %1, m7
    cvtdq2ps        %1, %1
    psrld           %1, 16
    psubd           %1, m8
    psignd          %1, m2
%endmacro

cglobal di_mixture_compand, 4, 4, 9, dst, src, scale, count
    vpbroadcastd    m3, [scaleq]
    movd           xm4, [scaleq + 4]
    vpbroadcastd    m5, [scaleq + 8]
    vpbroadcastd    m6, [pd_most]
    vpbroadcastd    m7, [pd_one]
    vpbroadcastd    m8, [pd_start]
.loop:
    COMPAND         m0, [srcq]
    COMPAND         m1, [srcq + mmsize]
    packssdw        m0, m1
    vpermq          m0, m0, q3120
    movu        [dstq], m0
    add           srcq, 2 * mmsize
    add           dstq, mmsize
    sub         countd, 16
    jg .loop
    RET

%macro ZEROS 2 ; register, first of 32 inputs
    movu           m14, [inputsq + 2 * %2]
    packsswb       m14, [inputsq + 2 * %2 + mmsize]
    vpermq         m14, m14, q3120
    pcmpeqb        m14, m15
    pmovmskb        %1, m14
%endmacro

; Go through the inputs that are not 0, 64 at a time. The body has the index in at. It uses m14 and m15.
%macro FOR_INPUTS 0
    pxor           m15, m15
.group:
    ZEROS        leftd, 0
    ZEROS          atd, 32
    shl            atq, 32
    or           leftq, atq
    xor          leftq, -1
    jz .next
.input:
    tzcnt          atq, leftq
%endmacro

%macro END_INPUTS 0-1 ; a further array that moves on with the inputs
    blsr         leftq, leftq
    jnz .input
.next:
    add        inputsq, 4 * mmsize
    add          rowsq, 64 << ROW_SHIFT
%if %0
    add             %1, 64 * 4
%endif
    sub         countd, 64
    jg .group
%endmacro

%macro TAKE_INPUT 0 ; into m8, and its row into at
    vpbroadcastw    m8, [inputsq + 2 * atq]
    psllw           m8, 3
    shl            atd, ROW_SHIFT
    add            atq, rowsq
%endmacro

%macro EACH_PART 1-2 8 ; a macro that takes a register and its offset in a row, and how many
%assign n 0
%rep %2
    %1          m %+ n, n * mmsize
%assign n n + 1
%endrep
%endmacro

%macro ADD_PRODUCT 2
    pmulhrsw        m9, m8, [atq + %2]
    paddw           %1, m9
%endmacro

%macro STORE_SUM 2
    movu  [sumsq + %2], %1
%endmacro

; Even and odd outputs are summed apart.
%macro ADD_BYTES 3
    movu           m10, [atq + %3 * mmsize]
    psllw           m9, m10, 8
    pand           m10, m11
    pmulhrsw        m9, m8
    pmulhrsw       m10, m8
    paddw           %1, m9
    paddw           %2, m10
%endmacro

%macro STORE_BYTES 3
    punpcklwd       m8, %1, %2
    punpckhwd       %1, %2
    vinserti128     m9, m8, xmm%1, 1
    vperm2i128      m8, m8, %1, 0x31
    movu [sumsq + 2 * %3 * mmsize], m9
    movu [sumsq + 2 * %3 * mmsize + mmsize], m8
%endmacro

%assign ROW_SHIFT 7                         ; log2 of the bytes of a row
cglobal di_mixture_first, 4, 6, 16, sums, rows, inputs, count, at, left
    REPX {pxor x, x}, m0, m1, m2, m3, m4, m5, m6, m7
    pcmpeqw        m11, m11
    psllw          m11, 8
    FOR_INPUTS
    TAKE_INPUT
    prefetcht0 [atq + 8 * 128]              ; most inputs are not 0
    prefetcht0 [atq + 8 * 128 + 64]
    ADD_BYTES       m0, m1, 0
    ADD_BYTES       m2, m3, 1
    ADD_BYTES       m4, m5, 2
    ADD_BYTES       m6, m7, 3
    END_INPUTS
    STORE_BYTES     m0, m1, 0
    STORE_BYTES     m2, m3, 1
    STORE_BYTES     m4, m5, 2
    STORE_BYTES     m6, m7, 3
    RET

%macro ACTIVATE 2
    pmaxsw          %1, m8, [sumsq + %2]
    psraw           %1, 2
    pminsw          %1, m9
    movu [unitsq + %2], %1
%endmacro

cglobal di_mixture_activate, 2, 2, 10, units, sums
    pxor            m8, m8
    vpbroadcastd    m9, [pw_unit]
    EACH_PART ACTIVATE
    RET

%macro LOAD_DELTAS 2
    movu            %1, [deltasq + %2]
%endmacro

%macro ADD_DOT 2
    pmaddwd         m9, %1, [atq + %2]
    paddd           m8, m9
%endmacro

%macro CLEAR_DOTS 2
    movu [rsp + 2 * %2], m8
    movu [rsp + 2 * %2 + mmsize], m8
%endmacro

%macro FINISH_DOTS 2
    paddd           m8, m10, [rsp + 2 * %2]
    paddd           m9, m10, [rsp + 2 * %2 + mmsize]
    REPX {psrad x, 14}, m8, m9
    packssdw        m8, m9
    vpermq          m8, m8, q3120
    pminsw          m8, m11
    pmaxsw          m8, m12
    pcmpgtw         m9, m13, [inputsq - 8 * mmsize + %2]
    pand            m8, m9
    movu  [backq + %2], m8
%endmacro

%macro LEARN 2
    pmulhrsw        m9, m8, %1
    paddw           m9, m10
    psraw           m9, xm11
    paddsw          m9, [atq + %2]
    movu    [atq + %2], m9
%endmacro

%macro CLEAR 2
    pxor            %1, %1
%endmacro

%macro LAYER 1 ; outputs
%assign ROW_SHIFT 6 + %1 / 64               ; 8 for 128, and 7 for 64
cglobal di_mixture_forward_%1, 3, 6, 16, sums, rows, inputs, count, at, left
    EACH_PART CLEAR, %1 / 16
    mov         countd, 128
    FOR_INPUTS
    TAKE_INPUT
    EACH_PART ADD_PRODUCT, %1 / 16
    END_INPUTS
    EACH_PART STORE_SUM, %1 / 16
    RET

cglobal di_mixture_backward_%1, 4, 8, 16, 16 * mmsize, back, rows, inputs, deltas, count, at, left, dots
    EACH_PART LOAD_DELTAS, %1 / 16
    pxor            m8, m8
    EACH_PART CLEAR_DOTS
    mov          dotsq, rsp
    mov         countd, 128
    FOR_INPUTS
    mov        deltasd, atd
    shl            atd, ROW_SHIFT
    add            atq, rowsq
    pxor            m8, m8
    EACH_PART ADD_DOT, %1 / 16
    HADDD           m8, m9
    movd [dotsq + 4 * deltasq], xm8
    END_INPUTS   dotsq
    vpbroadcastd   m10, [pd_half]
    vpbroadcastd   m11, [pw_delta]
    vpbroadcastd   m13, [pw_unit]
    pxor           m12, m12
    psubw          m12, m11
    EACH_PART FINISH_DOTS
    RET

cglobal di_mixture_learn_%1, 5, 6, 16, rows, inputs, deltas, at, left, count
    EACH_PART LOAD_DELTAS, %1 / 16
    movd          xm10, atd                 ; the dither
    movd          xm11, leftd               ; the shift
    vpbroadcastw   m10, xm10
    mov         countd, 128
    FOR_INPUTS
    TAKE_INPUT
    EACH_PART LEARN, %1 / 16
    END_INPUTS
    RET
%endmacro

LAYER 128
LAYER 64

cglobal di_mixture_correlate, 3, 4, 2, sums, v, taps, at
.row:
    vpbroadcastd    m0, [vq]
    xor            atd, atd
.part:
    pmovzxdq        m1, [vq + 4 * atq]
    pmuldq          m1, m0
    paddq           m1, [sumsq]
    movu       [sumsq], m1
    add          sumsq, mmsize
    add            atd, 4
    cmp            atd, tapsd
    jle .part
    add             vq, 4
    dec          tapsd
    jg .row
    RET

%endif
