;******************************************************************************
;* depthintra lanes method: what its kernels share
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

%define LANES 32

struc Diagonal
    .value: resw 2 + LANES
    .hole:  resw 2 + LANES
    .size:  resw 2 + LANES
    .trend: resw 2 + LANES
endstruc

struc Step
    .wanted:     resw LANES
    .prediction: resw LANES
    .fill:       resw LANES
    .shift:      resw LANES
    .linear:     resw LANES
    .median:     resw LANES
    .fraction:   resw LANES
    .expected:   resw LANES
    .rows:       resw 9 * LANES
    .symbols:    resw LANES
    .chances:    resw LANES
    .starts:     resw 32 * LANES
    .even:       resd 2
    .misses:     resd 1
    .coef:       resw 12
    .turn:       resd 1
    .trails:     resw 4 * 4 * (LANES + 2)
endstruc

%define AT(field, dx, dy) [diagq + ((dx) + 3 * (dy)) * Diagonal_size + Diagonal. %+ field + 2 * (2 + (dy))]
%define ROW(table)        Step.rows + (table) * 2 * LANES

%macro WORDS 1-*
%rep %0
pw_%1: times 16 dw %1
%rotate 1
%endrep
%endmacro

SECTION_RODATA 32

WORDS 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 14, 15, 16, 255, 256, 257, 4095
pw_m2:       times 16 dw -2
pw_m6:       times 16 dw -6
pw_one_log:  times 16 dw 127 * 4
pb_classes:  times 2 db 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 0, 0, 0
pb_bits:     times 2 db 1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0
pb_upper:    times 16 db 0, -8
pd_half:     times 8 dd 512

; %1 = %1 * %2 + %3
%macro DIGIT 3
    pmullw          %1, [pw_%2]
    paddw           %1, %3
%endmacro

; %1 = the class 0..6 of %2
%macro SIGN7 2
    pmaxsw          %1, %2, [pw_m6]
    pminsw          %1, [pw_6]
    paddw           %1, [pw_6]
    pshufb          %1, m14, %1
%endmacro

; %1 = 3 * %1 + the sign of %2
%macro ADD_SIGN 2
    psignw          m7, m14, %2
    DIGIT           %1, 3, m7
%endmacro

; m8 = the median of m10 = W, m11 = N and m12 = NW
%macro MEDIAN 0
    pminuw          m8, m10, m11
    pmaxuw          m6, m10, m11
    pmaxuw          m7, m12, m8
    pminuw          m7, m6
    paddw           m8, m6
    psubw           m8, m7
%endmacro

%macro LOAD_NEIGHBOURS 0
    movu           m10, AT(value, -1,  0)
    movu           m11, AT(value,  0, -1)
    movu           m12, AT(value, -1, -1)
    movu           m13, AT(value,  1, -1)
%endmacro

%macro STORE_SHIFT 2
    psubusw         m7, %1, [pw_%2]
    psrlw           m7, 2
    pminuw          m7, [pw_11]
    movu [sq + Step.shift], m7
%endmacro

%macro HOLE_BIT 2
    paddw           m0, m0
    psubw           m0, AT(hole, %1, %2)
%endmacro

%macro NEXT_LANES 0
    add             sq, mmsize
    add          diagq, mmsize
    dec         countd
    jg .loop
    RET
%endmacro

; From m8 = the prediction and m10..m13, all that both kinds share; then on to the next 16 lanes.
%macro GUESS 1 ; the first row of the holes' table
    pxor            m0, m0
    psubw           m0, AT(hole, 1, -2)
    HOLE_BIT         0, -2
    HOLE_BIT         2, -1
    HOLE_BIT        -2,  0
    HOLE_BIT         1, -1
    HOLE_BIT        -1, -1
    HOLE_BIT         0, -1
    HOLE_BIT        -1,  0
%if %1
    paddw           m1, m0, [pw_%1]
    movu  [sq + ROW(2)], m1
%else
    movu  [sq + ROW(2)], m0
%endif

    pxor            m1, m11, m10
    pxor            m2, m11, m12
    pxor            m3, m11, m13
    pxor            m4, m11, AT(value, -2,  0)
    pxor            m5, m11, AT(value,  2, -1)
    pxor            m6, m11, AT(value,  0, -2)
    por             m1, m2
    por             m3, m4
    por             m5, m6
    por             m1, m3
    por             m5, m0
    por             m1, m5
    pcmpeqw         m1, m15                 ; even
    pcmpeqw         m0, [pw_255]            ; all holes
    pblendvb        m8, m8, m11, m1
    movu [sq + Step.prediction], m8
    packsswb        m1, m0
    vpermq          m1, m1, q3120
    pmovmskb     maskd, m1
    mov [flagsq + Step.even], maskw
    shr          maskd, 16
    mov [flagsq + Step.even + 4], maskw

    movu            m0, AT(hole, -1,  0)
    movu            m1, AT(hole,  0, -1)
    movu            m2, AT(hole,  1, -1)
    pblendvb        m3, m13, m10, m2
    pblendvb        m3, m11, m3, m1
    pblendvb        m3, m10, m3, m0
    movu [sq + Step.fill], m3
    pand            m0, m1
    movu AT(hole, 0, 0), m0
    pblendvb        m3, m8, m3, m0
    movu AT(value, 0, 0), m3
    pandn           m0, m8
    pcmpeqw         m0, [sq + Step.wanted]
    vextracti128   xm1, m0, 1
    packsswb       xm0, xm1
    pmovmskb     maskd, xm0
    not          maskd
    mov [flagsq + Step.misses], maskw

    add         flagsq, 2
    NEXT_LANES
%endmacro

%macro START_CONTEXTS 1
cglobal di_lanes_%1, 2, 10, 16, s, diag, flags, count, mask, step, here, west, ahead, north
    mov         flagsq, sq
    mov          stepq, sq
    mov         countd, LANES / 16
    pxor           m15, m15
%endmacro

; %1 = |m10 - %2|, at most 4095
%macro DISTANCE 2
    movu            m7, %2
    psubusw         %1, m10, m7
    psubusw         m7, m10
    por             %1, m7
    pminuw          %1, [pw_4095]
%endmacro

; m0 and m1 += the weighted differences of two taps from W
%macro TAPS 5
    movu            m2, AT(value, %2, %3)
    movu            m3, AT(value, %4, %5)
    vpbroadcastd    m5, [stepq + Step.coef + 2 * %1]
    psubw           m2, m10
    psubw           m3, m10
    SBUTTERFLY      wd, 2, 3, 4
    pmaddwd         m2, m5
    pmaddwd         m3, m5
    paddd           m0, m2
    paddd           m1, m3
%endmacro

; %1 = di_log(%1): the exponent of a float, and the top of its mantissa
%macro LOG 1
    pcmpeqd         m6, m6
    punpckhwd       m7, %1, m15
    punpcklwd       %1, m15
    psubd           m7, m6
    psubd           %1, m6
    cvtdq2ps        m7, m7
    cvtdq2ps        %1, %1
    psrld           m7, 21
    psrld           %1, 21
    packusdw        %1, m7
    psubw           %1, [pw_one_log]
%endmacro

; %1 = 2^%2 for words of 0..15; %3 is clobbered
%macro POWER 3
    pmullw          %3, %2, [pw_257]
    paddb           %3, [pb_upper]
    mova            %1, [pb_bits]
    pshufb          %1, %3
%endmacro

; m2 = the linear predictor from m10 = W, and m0 = its fraction
%macro LINEAR 0
    mova            m0, [pd_half]
    mova            m1, m0
    TAPS             0,  0, -1, -1, -1
    TAPS             2,  1, -1, -2,  0
    TAPS             4,  0, -2, -2, -1
    TAPS             6, -1, -2,  1, -2
    TAPS             8,  2, -1, -2, -2
    TAPS            10,  2, -2, -1,  0
    pslld           m2, m0, 6
    pslld           m3, m1, 6
    pslld           m0, 22
    pslld           m1, 22
    REPX {psrld x, 16}, m2, m3
    REPX {psrld x, 29}, m0, m1
    packusdw        m2, m3
    packusdw        m0, m1
    paddw           m2, m10
    movu [sq + Step.linear], m2
%endmacro

; From m9 = the size at W, m9 = the sum of the near sizes and m1 = 15 + that of all
%macro SUM_SIZES 0
    paddw           m9, AT(size,  0, -1)
    paddw           m9, m9
    paddw           m9, AT(size, -1, -1)
    paddw           m9, AT(size,  1, -1)
    paddw           m1, m9, [pw_15]
    paddw           m1, AT(size, -2,  0)
    paddw           m1, AT(size,  0, -2)
    paddw           m1, AT(size, -2, -1)
    paddw           m1, AT(size, -3, -1)
    paddw           m1, AT(size, -1, -2)
    paddw           m1, AT(size,  1, -2)
    paddw           m1, AT(size,  2, -2)
    paddw           m1, AT(size, -3,  0)
%endmacro

%endif
