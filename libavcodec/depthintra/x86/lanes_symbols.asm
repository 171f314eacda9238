;******************************************************************************
;* depthintra lanes: between levels and symbols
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

%include "libavcodec/depthintra/x86/lanes_common.asm"

%if ARCH_X86_64 && HAVE_AVX2_EXTERNAL

SECTION .text

%macro CHOOSE 0
cglobal di_lanes_choose, 4, 7, 14, s, diag, smooth, misses, classes, base, count
    LOAD_CLASSES
    vbroadcasti128 m12, [classesq + 32]
    neg        smoothd
    movd          xm13, smoothd
    vpbroadcastw   m13, xm13
    pxor           m11, m11
    mov         countd, LANES / 16
.loop:
    movu            m0, [sq + Step.wanted]
    movu            m1, [sq + Step.prediction]
    movu            m2, [sq + Step.shift]
    psubusw         m3, m1, m0
    psubusw         m4, m0, m1
    por             m4, m3
    EQUAL           m5, m4, m11
    EQUAL           m6, m0, m11
    por             m5, m6                  ; DI_SYMBOL_OTHER
    pminuw          m3, [pw_1]              ; down
    psubw           m4, [pw_1]
%if mmsize == 64
    vpsrlvw         m4, m4, m2
%else
    ; >> shift, as the high half of a product with 2^(16 - shift)
    mova            m6, [pw_16]
    psubw           m6, m2
    POWER           m7, m6, m8
    pmulhuw         m7, m4
    EQUAL           m6, m2, m11
    BLEND           m4, m7, m4, m6
%endif
    pminuw          m7, m4, [pw_15]
    EQUAL           m8, m7, m4
    pshufb          m7, m12, m7
    pand            m7, [pw_255]
    mova            m9, [pw_2]
    BLEND           m7, m9, m7, m8
    EQUAL           m8, m7, m9              ; an escape
    pandn           m3, m8, m3
    paddw           m7, m3
    por             m4, m2
    EQUAL           m4, m4, m11
    por             m4, m13                 ; W and N are not tried
    ONES            m6
    pxor            m6, m4
    BLEND           m6, m6, m8, m13         ; NE is
    EQUAL           m1, m0, AT(value, 1, -1)
    pand            m1, m6
    BLEND           m7, m7, [pw_3], m1
    EQUAL           m1, m0, AT(value, 0, -1)
    pandn           m1, m4, m1
    BLEND           m7, m7, [pw_4], m1
    EQUAL           m1, m0, AT(value, -1, 0)
    pandn           m1, m4, m1
    BLEND           m7, m7, [pw_5], m1
    BLEND           m7, m7, [pw_1], m5
    SPREAD_LANES     1, missesd
    pand            m1, m7
    movu [sq + Step.symbols], m1
    shr        missesd, 16
    REPEAT_FOR      sq, diagq
    RET
%endmacro

%macro SETTLE 0
cglobal di_lanes_settle, 3, 8, 14, s, diag, smooth, classes, base, count, open, mask
    LOAD_CLASSES
    vbroadcasti128 m12, [classesq]
    vbroadcasti128 m13, [classesq + 16]
    pxor           m11, m11
    mov         countd, LANES / 16
    xor          opend, opend
.loop:
    movu            m0, [sq + Step.symbols]
    movu            m1, [sq + Step.shift]
    movu           m10, [sq + Step.prediction]
    pshufb          m2, m12, m0
    pshufb          m3, m13, m0
    pand            m3, [pw_255]
    mova            m4, [pw_16]
    COMPARE     gt, m4, m4, m3                ; is a class
    paddw           m3, m1
    COMPARE     gt, m3, m3, m11
    pand            m3, m4
    EQUAL           m5, m0, [pw_2]
    por             m3, m5
    ADD_LANE_BITS opend, 3, 5

    POWER           m3, m1, m5
    pmullw          m2, m3
    paddw           m2, [pw_1]
    psllw           m3, m0, 15
    psraw           m3, 15
    pxor            m2, m3
    psubw           m2, m3
    paddw           m2, m10
    movu            m5, AT(value, 1, -1)
    EQUAL           m6, m0, [pw_4]
    BLEND           m5, m5, AT(value, 0, -1), m6
    EQUAL           m6, m0, [pw_5]
    BLEND           m5, m5, AT(value, -1, 0), m6
    BLEND           m2, m5, m2, m4
    movu            m5, AT(hole, 0, 0)
    movu            m6, [sq + Step.fill]
    BLEND           m6, m6, m10, m5
    EQUAL           m7, m0, [pw_1]
    BLEND           m2, m2, m6, m7
    EQUAL           m8, m0, m11
    BLEND           m2, m2, AT(value, 0, 0), m8
    movu AT(value, 0, 0), m2
    por             m8, m7
    pand            m5, m8
    pxor            m5, m7
    movu AT(hole, 0, 0), m5

    test       smoothd, smoothd
    jnz .next
    pandn           m8, [pw_256]
    paddw           m8, AT(trend, 0, 0)
    movu AT(trend, 0, 0), m8
    movu            m5, AT(size, 0, 0)
    pand            m0, [pw_14]
    psubw           m0, [pw_6]
    paddw           m1, m1
    paddw           m0, m1
    psllw           m0, 4
    pmullw          m6, m5, [pw_3]
    paddw           m0, m6
    psrlw           m0, 2
    BLEND           m5, m5, m0, m4
    movu AT(size, 0, 0), m5
.next:
    REPEAT_FOR      sq, diagq
    mov            eax, opend
    RET
%endmacro

BOTH_WIDTHS CHOOSE
BOTH_WIDTHS SETTLE

%endif
