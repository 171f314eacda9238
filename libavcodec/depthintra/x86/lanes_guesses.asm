;******************************************************************************
;* depthintra lanes method: predictions and contexts with the tool guesses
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

%define TRAIL_SIZE (2 * (LANES + 2))
%define GIVEN_SIZE (4 * (LANES + 2))

%define TRAIL(at, k, dy)  [sq + at %+ q + Step.trails + (k) * TRAIL_SIZE + 2 * (1 + (dy))]
%define FORECAST(dx, dy)  [givenq + ((dx) + 3 * (dy)) * GIVEN_SIZE + 2 * (1 + (dy))]
%define DRIFT(dx, dy)     [givenq + ((dx) + 3 * (dy)) * GIVEN_SIZE + 2 * (1 + (dy)) + GIVEN_SIZE / 2]

; DI_ROW_*
%assign FIRST  258
%assign SECOND FIRST  + 588
%assign THIRD  SECOND + 729
%assign FOURTH THIRD  + 675
%assign USUAL  FOURTH + 700
%assign MOVED  USUAL  + 210
%assign STEPS  MOVED  + 450

SECTION_RODATA 64

; Signs are summed without their offsets, so each of these is the row at which all of a table's are 0.
pw_repeat0:  times 32 dw FIRST  + 4
pw_repeat1:  times 32 dw SECOND + 364
pw_repeat3:  times 32 dw THIRD  + 337
pw_repeat4:  times 32 dw FOURTH + 12
pw_smooth0:  times 32 dw FIRST  + 72
pw_smooth1:  times 32 dw SECOND + 12
pw_smooth3:  times 32 dw THIRD  + 14
pw_smooth4:  times 32 dw FOURTH + 37
pw_usual:    times 32 dw USUAL  + 32
pw_moved:    times 32 dw MOVED  + 62
pw_steps:    times 32 dw STEPS  + 364
pw_m4:       times 32 dw -4
pw_m2048:    times 32 dw -2048
pb_runs:     times 4 db 0, 1, 1, 2, 2, 2, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0
WORDS 2047

SECTION .text

INIT_YMM avx2

; %1 = the offset of the trail %2 diagonals back
%macro FIND_TRAIL 2
    mov           %1d, [sq + Step.turn]
    sub           %1d, %2
    and           %1d, 3
    imul          %1d, 4 * TRAIL_SIZE
%endmacro

%macro STORE_ROW 2
    paddw           m0, [pw_%2]
    movu [sq + ROW(%1)], m0
%endmacro

; m5 = the class of the holes
%macro HOLE_CLASS 0
    movu            m5, [sq + ROW(2)]
    pand            m6, m5, [pw_3]
    EQUAL           m6, m6, [pw_3]
    pminuw          m5, m14
    psubw           m5, m6
%endmacro

%macro PREDICT_REPEAT 0
START_CONTEXTS lanes_predict_repeat
.loop:
    LOAD_NEIGHBOURS
    movu            m0, AT(size, -1, 0)
    pavgw           m0, AT(size, 1, -1)
    movu AT(size, 0, 0), m0
    psrlw           m0, 3
    STORE_SHIFT     m0, 6
    MEDIAN
    GUESS 0
%endmacro

BOTH_WIDTHS PREDICT_REPEAT

%macro DESCRIBE_REPEAT 0
START_CONTEXTS lanes_describe_repeat
    FIND_TRAIL    here, 4
    FIND_TRAIL    west, 1
.loop:
    LOAD_NEIGHBOURS
    LOAD_SCALE
    pxor            m0, m0
    psubw           m7, m10, m12
    CLASS 7
    psubw           m7, m11, m12
    CLASS 7
    STEP_CLASS TRAIL(west, 0, 0), TRAIL(here, 0, -1)
    mova            m7, [pw_3]
    pand            m7, [sq + ROW(2)]
    DIGIT           m0, 4, m7
    STORE_ROW        0, repeat0

    psubw           m0, m10, m12
    SIGN            m0, m0
    STEP_CLASS     m11, m12
    STEP_CLASS     m13, V(1, -2)
    movu            m7, TRAIL(west, 1, 0)
    CLASS 3
    STEP_CLASS V(2, -1), m13
    STEP_CLASS     m13, m11
    STORE_ROW        1, repeat1

    pxor            m0, m0
    GUESS_CLASS      5, m10, m10, V(-2, 0)
    GUESS_CLASS      5, m10
    STEP_CLASS V(-2, 0), V(-3, 0)
    STEP_CLASS     m12, V(-1, -2)
    GUESS_CLASS      3, V(2, -1)
    STORE_ROW        3, repeat3

    mova            m7, [pw_7]
    pminuw          m7, AT(trend, 0, -1)
    mova            m0, [pb_runs]
    pshufb          m0, m7
    GUESS_CLASS      7, m13
    GUESS_CLASS      5, m10, m13, m11
    GUESS_CLASS      5, m11, m11, V(0, -2)
    STORE_ROW        4, repeat4
    NEXT_LANES
%endmacro

BOTH_WIDTHS DESCRIBE_REPEAT

; %1 = %2 + 1 where m0 equals %3, else 0
%macro COUNT_RUN 3
    EQUAL           m1, m0, %3
    movu            m2, %2
    psubw           m2, m1
    pand            m2, m1
    movu            %1, m2
%endmacro

%macro FINISH_REPEAT 0
START_CONTEXTS lanes_finish_repeat
    FIND_TRAIL    here, 0
    FIND_TRAIL    west, 1
.loop:
    movu            m0, V(0, 0)
    COUNT_RUN TRAIL(here, 0, 0), TRAIL(west, 0, 0), V(-1, 0)
    COUNT_RUN AT(trend, 0, 0), AT(trend, 0, -1), V(0, -1)
    psubw           m0, [sq + Step.prediction]
    movu            m1, AT(hole, 0, 0)
    pandn           m1, m0
    movu TRAIL(here, 1, 0), m1
    NEXT_LANES
%endmacro

BOTH_WIDTHS FINISH_REPEAT

; m3 = the plane and m4 = the line along the row, from W, N and NW
%macro SLOPES 3
    paddw           m3, %1, %2
    paddw           m4, %1, %1
    psubw           m3, %3
    psubw           m4, V(-2, 0)
%endmacro

%macro PREDICT_SMOOTH 0
START_CONTEXTS lanes_predict_smooth
    FIND_TRAIL    here, 0
    FIND_TRAIL    west, 1
    FIND_TRAIL   ahead, 2
    FIND_TRAIL   north, 3
.loop:
    LOAD_NEIGHBOURS
    LINEAR
    movu [sq + Step.linear], m2
    MEDIAN
    movu [sq + Step.median], m8
    ; The low bits of the least error name its predictor.
%assign k 0
%rep 4
    movu            m3, TRAIL(north, k, -1)
    pavgw           m3, TRAIL(ahead, k, -1)
    pavgw           m3, TRAIL(west, k, 0)
    movu TRAIL(here, k, 0), m3
%if k
    pand            m3, [pw_m4]
    por             m3, [pw_ %+ k]
    pminuw          m1, m3
%else
    pand            m1, m3, [pw_m4]
%endif
%assign k k + 1
%endrep
    SLOPES         m10, m11, m12
    psllw           m5, m1, 15
    psllw           m1, 14
    EQUAL           m6, m1, m15
    psraw           m5, 15
    psraw           m1, 15
    BLEND           m2, m2, m8, m5
    BLEND           m3, m3, m4, m5
    BLEND           m8, m2, m3, m1
    mova            m1, [pw_8]
    BLEND           m0, m1, m0, m6
    movu [sq + Step.fraction], m0

    movu            m9, AT(size, -1, 0)
    SUM_SIZES
    LOG             m1
    psubusw         m1, [pw_16]
    movu [sq + Step.expected], m1
    STORE_SHIFT     m1, 6
    GUESS 0
%endmacro

BOTH_WIDTHS PREDICT_SMOOTH

%macro DESCRIBE_SMOOTH 0
START_CONTEXTS lanes_describe_smooth
.loop:
    LOAD_NEIGHBOURS
    LOAD_SCALE
    HOLE_CLASS
    mova            m0, m5
    GUESS_CLASS      5, m13, m11, V(1, -2)
    GUESS_CLASS      7, m11
    GUESS_CLASS      5, m10, V(0, -2), V(-1, -2)
    STORE_ROW        0, smooth0

    pmullw          m0, m5, [pw_9]
    paddw           m0, [sq + Step.fraction]
    GUESS_CLASS      5, m10, m10, V(-2, 0)
    GUESS_CLASS      5, m11, V(-2, 0), V(-2, -1)
    STORE_ROW        1, smooth1

    movu            m1, [sq + Step.expected]
    pand            m0, m1, [pw_3]
    paddw           m0, [pw_12]
    pminuw          m0, m1
    GUESS_CLASS      5, m10, m11, m12
    GUESS_CLASS      7, [sq + Step.linear]
    STORE_ROW        3, smooth3

    pxor            m0, m0
    GUESS_CLASS      7, m10
    GUESS_CLASS      5, m11, m11, V(0, -2)
    GUESS_CLASS      5, m10, m13, m11
    STEP_CLASS V(2, -1), m13
    STORE_ROW        4, smooth4
    NEXT_LANES
%endmacro

BOTH_WIDTHS DESCRIBE_SMOOTH

; Add the distance from %2, at most m1, to trail %1, but in the holes m2.
%macro TRACK 2
    DISTANCE        m0, %2
    pminuw          m0, m1
    movu            m5, TRAIL(here, %1, 0)
    psrlw           m6, m5, 2
    psubw           m0, m6
    pandn           m0, m2, m0
    paddw           m0, m5
    movu TRAIL(here, %1, 0), m0
%endmacro

%macro FINISH_SMOOTH 0
START_CONTEXTS lanes_finish_smooth
    FIND_TRAIL    here, 0
.loop:
    SET_SIZE
    movu            m5, V(-1, 0)
    SLOPES          m5, V(0, -1), V(-1, -1)
    TRACK            0, [sq + Step.linear]
    TRACK            1, [sq + Step.median]
    TRACK            2, m3
    TRACK            3, m4
    NEXT_LANES
%endmacro

BOTH_WIDTHS FINISH_SMOOTH

; %1 = a difference of levels with the fraction bits of a drift
%macro FINE 1
    CLIPW           %1, [pw_m2048], [pw_2047]
    psllw           %1, 4
%endmacro

; Move the background m1 as it was at a neighbour, and add a class for the forecast m10, moved likewise.
%macro MOVE 2
    movu            m2, FORECAST(%1, %2)
    movu            m3, V(%1, %2)
    psubw           m3, m2
    EQUAL           m2, m2, m15
    por             m2, AT(hole, %1, %2)
    pandn           m4, m2, m3
    FINE            m3
    psubsw          m3, DRIFT(%1, %2)
    psraw           m3, 1
    pandn           m2, m3
    paddsw          m1, m2
    paddw           m7, m4, m12
    pmulhrsw        m7, m9
    pandn           m7, m11, m7
    CLASS 5
%endmacro

cglobal di_lanes_aid, 3, 6, 16, s, diag, given, count, agree, mask
    pxor           m15, m15
    xor         agreed, agreed
    mov         countd, LANES / 16
.loop:
    LOAD_SCALE
    HOLE_CLASS
    movu           m10, FORECAST(0, 0)
    EQUAL          m11, m10, m15
    psubw          m12, m10, m8
    mova            m1, m12
    FINE            m1
    paddsw          m1, DRIFT(0, 0)
    pmulhrsw        m7, m12, m9
    CLIPW           m7, [pw_m2], [pw_2]
    BLEND           m7, m7, [pw_3], m11
    pmullw          m0, m5, [pw_6]
    paddw           m0, m7
    MOVE            -1, 0
    MOVE             0, -1
    STORE_ROW        6, moved

    psrlw           m2, m9, 2
    pmulhrsw        m1, m2
    CLIPW           m1, [pw_m6], [pw_6]
    BLEND           m1, m1, [pw_7], m11
    pmullw          m0, m5, [pw_14]
    paddw           m0, m1
    GUESS_CLASS      5, V(1, -1)
    STORE_ROW        5, usual

    psubw           m0, m10, FORECAST(-1, 0)
    SIGN            m0, m0
    STEP_CLASS     m10, FORECAST(0, -1)
    STEP_CLASS     m10, FORECAST(1, 0)
    STEP_CLASS     m10, FORECAST(0, 1)
    STEP_CLASS V(-1, 0), V(-1, -1)
    STEP_CLASS V(0, -1), V(-1, -1)
    STORE_ROW        7, steps

    movu            m0, AT(hole, 0, 0)
    pandn           m0, V(0, 0)
    EQUAL           m0, m0, m10
    ADD_LANE_BITS agreed, 0, 1
    REPEAT_FOR      sq, diagq, givenq
    mov            eax, agreed
    RET

%endif
