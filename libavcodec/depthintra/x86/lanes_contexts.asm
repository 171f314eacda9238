;******************************************************************************
;* depthintra lanes method: predictions and contexts without the tool guesses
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

SECTION_RODATA 32

; Rows of DI_LANE_TREND, DI_LANE_HOLES and DI_LANE_SIZE.
WORDS 405, 707, 1072, 1330
pw_m3: times 16 dw -3

SECTION .text

INIT_YMM avx2

START_CONTEXTS lanes_repeat
.loop:
    LOAD_NEIGHBOURS
    psubw           m0, m10, m12
    psubw           m1, m11, m12
    psubw           m2, m13, m11
    mova           m14, [pb_classes]
    SIGN7           m3, m0
    SIGN7           m4, m1
    SIGN7           m2, m2
    DIGIT           m3, 7, m4
    DIGIT           m3, 7, m2
    movu  [sq + ROW(0)], m3

    mova           m14, [pw_1]
    psignw          m0, m14, m0
    ADD_SIGN        m0, m1
    psubw           m1, m10, AT(value, -2,  0)
    ADD_SIGN        m0, m1
    psubw           m1, m11, AT(value,  0, -2)
    ADD_SIGN        m0, m1
    movu            m1, AT(value, 2, -1)
    psubw           m1, m13
    ADD_SIGN        m0, m1
    psubw           m1, m13, AT(value,  1, -2)
    ADD_SIGN        m0, m1
    paddw           m0, [pw_707]            ; the table's middle
    movu  [sq + ROW(1)], m0

    movu            m0, AT(size, -1, 0)
    pavgw           m0, AT(size, 1, -1)
    movu AT(size, 0, 0), m0
    psrlw           m0, 3
    STORE_SHIFT     m0, 6
    movu            m1, AT(trend, 0, -1)
    pavgw           m1, AT(trend, 1, -1)
    pavgw           m1, AT(trend, -1, 0)
    psrlw           m2, m1, 2
    psubw           m3, m1, m2
    movu AT(trend, 0, 0), m3
    psrlw           m0, 1
    psrlw           m1, 6
    pminuw          m0, [pw_15]
    pminuw          m1, [pw_7]
    psllw           m0, 3
    paddw           m0, m1
    paddw           m0, [pw_1330]
    movu  [sq + ROW(3)], m0
    MEDIAN
    GUESS 1072

; %1 = 5 * %1 + (%2 - m8) within -2..2
%macro ADD_SIGN5 2
    psubw           m7, %2, m8
    CLIPW           m7, [pw_m2], [pw_2]
    DIGIT           %1, 5, m7
%endmacro

START_CONTEXTS lanes_smooth
.loop:
    LOAD_NEIGHBOURS
    movu            m3, AT(hole, -1, 0)
    DISTANCE        m0, [sq + Step.median]
    DISTANCE        m1, [sq + Step.linear]
    psrlw           m2, m0, 1
    paddw           m0, m2
    psubw           m0, m1
    pandn          m14, m3, m0
    movu AT(trend, -1, 0), m14
    DISTANCE        m0, [sq + Step.prediction]
    movu            m1, AT(size, -2, 0)
    pavgw           m1, AT(size, -1, -1)
    psllw           m2, m1, 2
    paddw           m2, [pw_8]
    pminuw          m0, m2
    pblendvb        m9, m0, m1, m3
    movu AT(size, -1, 0), m9

    LINEAR
    movu [sq + Step.linear], m2
    MEDIAN
    movu [sq + Step.median], m8
    paddw          m14, AT(trend,  0, -1)
    paddw          m14, AT(trend, -1, -1)
    paddw          m14, AT(trend,  1, -1)
    pcmpgtw        m14, [pw_m3]
    pblendvb        m8, m8, m2, m14
    mova            m1, [pw_8]
    pblendvb        m0, m1, m0, m14

    SUM_SIZES
    LOG             m9
    LOG             m1
    psubusw         m1, [pw_16]
    STORE_SHIFT     m1, 5

    pand            m2, m1, [pw_3]
    paddw           m2, [pw_12]
    pminuw          m2, m1
    DIGIT           m2, 9, m0
    movu  [sq + ROW(0)], m2
    psubusw         m9, m1
    pminuw          m9, [pw_15]
    psllw           m9, 3
    psrlw           m1, 1
    pminuw          m1, [pw_7]
    paddw           m9, m1
    paddw           m9, [pw_1330]
    movu  [sq + ROW(3)], m9
    pminuw          m1, [pw_4]
    ADD_SIGN5       m1, m10
    ADD_SIGN5       m1, m11
    ADD_SIGN5       m1, m13
    paddw           m1, [pw_405]
    movu  [sq + ROW(1)], m1
    GUESS 1072

%endif
