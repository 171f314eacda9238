;******************************************************************************
;* depthintra lockstep method: the direct model's contexts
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

SECTION_RODATA 64

; Signs are summed without their offsets, so each of these is the row at which all are 0.
pw_repeat: times 32 dw 16 + 562
pw_smooth: times 32 dw 16 + 60

SECTION .text

; From m0 = the row where no hole is near, m8 = the prediction and m10..m13
%macro GUESS_DIRECTLY 0
    movu [sq + Step.prediction], m8
    SWAP             0, 9
    pxor            m0, m0
    psubw           m0, AT(hole, 1, -1)
    HOLE_BIT        -1, -1
    HOLE_BIT         0, -1
    HOLE_BIT        -1,  0
    EQUAL           m1, m0, m15
    BLEND           m2, m0, m9, m1
    movu  [sq + ROW(0)], m2
    pxor            m1, m11, m10
    pxor            m2, m11, m12
    pxor            m3, m11, m13
    por             m1, m2
    por             m3, m0
    pxor            m0, [pw_15]
    por             m1, m3
    pminuw          m1, m0
    EQUAL           m1, m1, m15
    STORE_LANE_BITS even, 1, 2
    mov dword [stepq + Step.even + 4], 0
    SWAP             0, 9
    FILL
%endmacro

%macro PREDICT_REPEAT 0
START_CONTEXTS lockstep_predict_repeat
    mova           m14, [pw_1]
.loop:
    LOAD_NEIGHBOURS
    movu            m0, AT(size, -1, 0)
    pavgw           m0, AT(size, 1, -1)
    movu AT(size, 0, 0), m0
    psrlw           m0, 3
    STORE_SHIFT     m0, 6
    MEDIAN
    psubw           m0, m10, m12
    CLIPW           m0, [pw_m2], [pw_2]
    psubw           m7, m11, m12
    CLASS 5
    psubw           m7, m13, m11
    CLASS 5
    STEP_CLASS V(2, -1), m13
    STEP_CLASS     m13, V(1, -2)
    paddw           m0, [pw_repeat]
    GUESS_DIRECTLY
%endmacro

%macro PREDICT_SMOOTH 0
START_CONTEXTS lockstep_predict_smooth
.loop:
    LOAD_NEIGHBOURS
    LINEAR           4
    MEDIAN
    movu            m3, AT(size, -1, 0)
    movu            m4, AT(size, 0, -1)
    paddw           m1, m3, m4
    pavgw           m3, m4
    psllw           m3, 2
    paddw           m3, [pw_8]
    psubusw         m4, m2, m8
    psubusw         m5, m8, m2
    por             m4, m5
    pminuw          m4, [pw_4095]
    COMPARE     gt, m4, m4, m3              ; an edge
    BLEND           m2, m2, m8, m4
    movu [sq + Step.prediction], m2
    psrlw           m0, 1
    BLEND           m5, m0, [pw_4], m4

    paddw           m1, m1
    movu            m3, AT(size, -1, -1)
    paddw           m3, AT(size,  1, -1)
    paddw           m3, AT(size,  1, -2)
    paddw           m3, [pw_7]
    paddw           m3, AT(size, -2,  0)
    paddw           m1, m3
    LOG             m1
    psubusw         m1, [pw_12]
    STORE_SHIFT     m1, 6
    LOAD_SCALE
    pand            m0, m1, [pw_3]
    paddw           m0, [pw_12]
    pminuw          m0, m1
    psrlw           m0, 1
    GUESS_CLASS      5, m10
    GUESS_CLASS      5, m11
    DIGIT           m0, 5, m5
    paddw           m0, [pw_smooth]
    GUESS_DIRECTLY
%endmacro

%macro FINISH 0
cglobal di_lockstep_finish, 2, 3, 11, s, diag, count
    mov         countd, LANES / 16
.loop:
    SET_SIZE
    NEXT_LANES
%endmacro

BOTH_WIDTHS PREDICT_REPEAT
BOTH_WIDTHS PREDICT_SMOOTH
BOTH_WIDTHS FINISH

%endif
