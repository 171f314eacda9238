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
%define V(dx, dy)         AT(value, dx, dy)
%define ROW(table)        Step.rows + (table) * 2 * LANES

%macro WORDS 1-*
%rep %0
pw_%1: times 32 dw %1
%rotate 1
%endrep
%endmacro

SECTION_RODATA 64

WORDS 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 14, 15, 16, 255, 256, 257, 4095
pw_m1:       times 32 dw -1
pw_m2:       times 32 dw -2
pw_m6:       times 32 dw -6
pw_one_log:  times 32 dw 127 * 4
pb_classes:  times 4 db 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 0, 0, 0
pb_bits:     times 4 db 1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0
pb_upper:    times 32 db 0, -8
pd_half:     times 16 dd 512
pw_lane_bits: dw 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768
              times 16 dw 0

; AVX-512 has no comparisons that give vectors, nor what takes them. These stand in for both widths.
%macro COMPARE 4
%if mmsize == 64
    vpcmp%1w        k1, %3, %4
    vpmovm2w        %2, k1
%else
    pcmp%1w         %2, %3, %4
%endif
%endmacro

%macro EQUAL 3
    COMPARE         eq, %1, %2, %3
%endmacro

; %1 = %4 ? %3 : %2
%macro BLEND 4
%if mmsize < 64
    pblendvb        %1, %2, %3, %4
%elifidn %1, %2
    vpternlogd      %1, %4, %3, 0xB8
%elifidn %1, %3
    vpternlogd      %1, %4, %2, 0xE2
%else
    mova            %1, %4
    vpternlogd      %1, %2, %3, 0xAC
%endif
%endmacro

; %1 = the sign of %2, with m14 = 1
%macro SIGN 2
%if mmsize == 64
    pminsw          %1, %2, m14
    pmaxsw          %1, [pw_m1]
%else
    psignw          %1, m14, %2
%endif
%endmacro

%macro ONES 1
%if mmsize == 64
    mova            %1, [pw_m1]
%else
    pcmpeqw         %1, %1
%endif
%endmacro

; General register %1 = a bit for each word of register number %2; number %3 is clobbered
%macro LANE_BITS 3
%if mmsize == 64
    vpmovw2m        k1, m%2
    kmovd           %1, k1
%else
    vextracti128  xm%3, m%2, 1
    packsswb      xm%3, xm%2, xm%3
    pmovmskb        %1, xm%3
%endif
%endmacro

; Add the bits of register number %2 to those of the lanes before in %1, through maskd.
%macro ADD_LANE_BITS 3
%if mmsize == 64
    LANE_BITS       %1, %2, %3
%else
    LANE_BITS    maskd, %2, %3
    shr             %1, 16
    shl          maskd, 16
    or              %1, maskd
%endif
%endmacro

; Store the bits of register number %2 in Step.%1, through maskd.
%macro STORE_LANE_BITS 3
    LANE_BITS    maskd, %2, %3
%if mmsize == 64
    mov [flagsq + Step.%1], maskd
%else
    mov [flagsq + Step.%1], maskw
%endif
%endmacro

; %1 = all ones in the lanes of the low bits of %2
%macro SPREAD_LANES 2
%if mmsize == 64
    kmovd           k1, %2
    vpmovm2w       m%1, k1
%else
    movd          xm%1, %2
    vpbroadcastw   m%1, xm%1
    pand           m%1, [pw_lane_bits]
    pcmpeqw        m%1, [pw_lane_bits]
%endif
%endmacro

; Instantiate a macro for AVX2 and for AVX-512.
%macro BOTH_WIDTHS 1+
INIT_YMM avx2
    %1
%if HAVE_AVX512ICL_EXTERNAL
INIT_ZMM avx512icl
    %1
%endif
INIT_YMM avx2
%endmacro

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
    SIGN            m7, %2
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

; Go back to .loop with these pointers moved on, unless a register holds all lanes.
%macro REPEAT_FOR 1-*
%if mmsize < 2 * LANES
%rep %0
    add             %1, mmsize
%rotate 1
%endrep
    dec         countd
    jg .loop
%endif
%endmacro

%macro NEXT_LANES 0
    REPEAT_FOR      sq, diagq
    RET
%endmacro

; From m8 = the prediction and m10..m13, all that both kinds share; then on to the next lanes.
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
    EQUAL           m1, m1, m15                 ; even
    EQUAL           m0, m0, [pw_255]            ; all holes
    BLEND           m8, m8, m11, m1
    movu [sq + Step.prediction], m8
    STORE_LANE_BITS even, 1, 2
    STORE_LANE_BITS even + 4, 0, 2
    FILL
%endmacro

; From m8 = the prediction and m10..m13, fill the diagonal and find the misses; then on to the next lanes.
%macro FILL 0
    movu            m0, AT(hole, -1,  0)
    movu            m1, AT(hole,  0, -1)
    movu            m2, AT(hole,  1, -1)
    BLEND           m3, m13, m10, m2
    BLEND           m3, m11, m3, m1
    BLEND           m3, m10, m3, m0
    movu [sq + Step.fill], m3
    pand            m0, m1
    movu AT(hole, 0, 0), m0
    BLEND           m3, m8, m3, m0
    movu AT(value, 0, 0), m3
    pandn           m0, m8
    EQUAL           m0, m0, [sq + Step.wanted]
    pxor            m0, [pw_m1]
    STORE_LANE_BITS misses, 0, 1
    add         flagsq, 2
    NEXT_LANES
%endmacro

%macro START_CONTEXTS 1
cglobal di_%1, 2, 10, 16, s, diag, flags, count, mask, step, here, west, ahead, north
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
%if cpuflag(avx512icl)
    vpdpwssd        m0, m2, m5
    vpdpwssd        m1, m3, m5
%else
    pmaddwd         m2, m5
    pmaddwd         m3, m5
    paddd           m0, m2
    paddd           m1, m3
%endif
%endmacro

; %1 = di_log(%1): the exponent of a float, and the top of its mantissa
%macro LOG 1
    ONES            m6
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
%if mmsize == 64
    mova            %3, [pw_1]
    vpsllvw         %1, %3, %2
%else
    pmullw          %3, %2, [pw_257]
    paddb           %3, [pb_upper]
    mova            %1, [pb_bits]
    pshufb          %1, %3
%endif
%endmacro

; m2 = the linear predictor from m10 = W, and m0 = its fraction
%macro LINEAR 0-1 11 ; taps
    mova            m0, [pd_half]
    mova            m1, m0
    TAPS             0,  0, -1, -1, -1
    TAPS             2,  1, -1, -2,  0
%if %1 > 4
    TAPS             4,  0, -2, -2, -1
    TAPS             6, -1, -2,  1, -2
    TAPS             8,  2, -1, -2, -2
    TAPS            10,  2, -2, -1,  0
%endif
    pslld           m2, m0, 6
    pslld           m3, m1, 6
    pslld           m0, 22
    pslld           m1, 22
    REPX {psrld x, 16}, m2, m3
    REPX {psrld x, 29}, m0, m1
    packusdw        m2, m3
    packusdw        m0, m1
    paddw           m2, m10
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

; m8 = the prediction, m9 = 32767 >> the shift, m14 = 1
%macro LOAD_SCALE 0
    mova           m14, [pw_1]
%if mmsize == 64
    psrlw           m9, [pw_m1], 1
    vpsrlvw         m9, m9, [sq + Step.shift]
%else
    mova            m8, [pw_15]
    psubw           m8, [sq + Step.shift]
    POWER           m9, m8, m7
    psubw           m9, m14
%endif
    movu            m8, [sq + Step.prediction]
%endmacro

; m7 = how far %1 + %2 - %3, or just %1, is from the prediction
%macro OFF 1-3
%if %0 == 1
    movu            m7, %1
    psubw           m7, m8
%else
    paddw           m7, %1, %2
    psubw           m7, %3
    psubw           m7, m8
%endif
    pmulhrsw        m7, m9
%endmacro

; m0 = its classes so far, and one more of 3, 5 or 7 for m7
%macro CLASS 1
%if %1 == 3
    SIGN            m7, m7
%elif %1 == 5
    CLIPW           m7, [pw_m2], [pw_2]
%else
    CLIPW           m7, [pw_m6], [pw_6]
    paddw           m7, [pw_6]
    mova            m6, [pb_classes]
    pshufb          m7, m6, m7
%endif
    DIGIT           m0, %1, m7
%endmacro

%macro GUESS_CLASS 2-4 ; classes, the guess
    OFF %{2:-1}
    CLASS %1
%endmacro

; One more class for the sign of %1 - %2
%macro STEP_CLASS 2
%ifid %1
    psubw           m7, %1, %2
%else
    movu            m7, %1
    psubw           m7, %2
%endif
    CLASS 3
%endmacro

; Set the sizes of a smooth diagonal. m10 = its values, m2 = its holes, m1 = the most that an error counts
%macro SET_SIZE 0
    movu           m10, V(0, 0)
    movu            m2, AT(hole, 0, 0)
    movu            m3, AT(size, -1, 0)
    pavgw           m3, AT(size, 0, -1)
    psllw           m1, m3, 2
    paddw           m1, [pw_8]
    DISTANCE        m0, [sq + Step.prediction]
    pminuw          m0, m1
    BLEND           m0, m0, m3, m2
    movu AT(size, 0, 0), m0
%endmacro

cextern di_error_classes

; classesq = ff_di_error_classes + smoothd
%macro LOAD_CLASSES 0
    imul      classesd, smoothd, 48
    lea          baseq, [di_error_classes]
    add       classesq, baseq
%endmacro

%endif
