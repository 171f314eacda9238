;******************************************************************************
;* depthintra encoder kernels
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

SECTION_RODATA 32

pw_1:     times 16 dw 1
pw_15:    times 16 dw 15
pw_32:    times 16 dw 32
pw_255:   times 16 dw 255
pq_1:     times  4 dq 1
pw_2047:  times 16 dw 2047
pw_32767: times 16 dw 32767

cextern di_level_bits

SECTION .text

INIT_YMM avx2

; %1 = |%2 - %3|, unsigned; %4 is clobbered
%macro DISTANCE 4
    psubusw         %4, %3, %2
    psubusw         %1, %2, %3
    por             %1, %4
%endmacro

; Store the signs of the words of m0, inverted.
%macro STORE_BITS 0
    vextracti128   xm1, m0, 1
    packsswb       xm0, xm1
    pmovmskb     maskd, xm0
    not          maskd
    mov        [bitsq], maskw
    add          bitsq, 2
%endmacro

cglobal di_sse, 6, 6, 10, src, recon, weights, count, shift, limit
    movd           xm9, limitd
    vpbroadcastw    m9, xm9
    movsxdifnidn countq, countd
    movd           xm0, shiftd
    pcmpeqw         m5, m5
    psllw           m5, xm0
    pabsw           m4, m5
    psrlw           m4, 1
    mova            m6, [pw_32767]
    pxor            m3, m3
    pxor            m7, m7
    pxor            m8, m8
.loop:
    paddusw         m0, m4, [reconq + countq * 2 - mmsize]
    pand            m0, m5
    movu            m1, [srcq + countq * 2 - mmsize]
    DISTANCE        m0, m0, m1, m2
    pminuw          m0, m6
    pminuw          m1, m0, m9
    pmulhrsw        m1, [weightsq + countq * 2 - mmsize]
    pmaddwd         m0, m1
    punpckhdq       m1, m0, m7
    punpckldq       m0, m7
    paddq           m3, m0
    paddq           m8, m1
    sub         countq, 16
    jg .loop
    paddq           m3, m8
    vextracti128   xm0, m3, 1
    paddq          xm3, xm0
    pshufd         xm0, xm3, q1032
    paddq          xm3, xm0
    movq           rax, xm3
    RET

cglobal di_subtract, 5, 5, 5, dst, src, prediction, weights, count
    movsxdifnidn countq, countd
    mova            m4, [pw_32767]
.loop:
    movu            m0, [srcq + countq * 2 - mmsize]
    movu            m1, [predictionq + countq * 2 - mmsize]
    psubusw         m2, m1, m0
    psubusw         m0, m1
    pminuw          m2, m4
    pminuw          m0, m4
    psubw           m0, m2
    psignw          m0, [weightsq + countq * 2 - mmsize]
    movu [dstq + countq * 2 - mmsize], m0
    sub         countq, 16
    jg .loop
    RET

; Add four rows in m0..m3 to m6. The last stage uses |a + b| + |a - b| = 2 * max(|a|, |b|).
%macro SATD_ROWS 0
    REPX {psraw x, xm7}, m0, m1, m2, m3
    REPX {CLIPW x, m9, m8}, m0, m1, m2, m3
    SUMSUB_BADC      w, 0, 1, 2, 3, 4
    SUMSUB_BADC      w, 0, 2, 1, 3, 4
    SBUTTERFLY      wd, 0, 1, 4
    SBUTTERFLY      wd, 2, 3, 4
    SBUTTERFLY      dq, 0, 2, 4
    SBUTTERFLY      dq, 1, 3, 4
    SBUTTERFLY     qdq, 0, 1, 4
    SBUTTERFLY     qdq, 2, 3, 4
    SUMSUB_BADC      w, 0, 1, 2, 3, 4
    REPX {pabsw x, x}, m0, m1, m2, m3
    pmaxsw          m0, m2
    pmaxsw          m1, m3
    paddw           m0, m1
    pmaddwd         m0, m5
    paddd           m6, m0
%endmacro

cglobal di_satd, 4, 7, 11, src, width, height, shift, x, row, stride3
    movd           xm7, shiftd
    mova            m5, [pw_1]
    mova            m8, [pw_2047]
    pxor            m6, m6
    psubw           m9, m6, m8
    movsxdifnidn widthq, widthd
    lea       stride3q, [widthq * 3]
    cmp         widthd, 8
    jl .four
    je .eight
.wide:
    mov           rowq, srcq
    mov             xd, widthd
.column:
    movu            m0, [rowq]
    movu            m1, [rowq + widthq * 2]
    movu            m2, [rowq + widthq * 4]
    movu            m3, [rowq + stride3q * 2]
    SATD_ROWS
    add           rowq, mmsize
    sub             xd, 16
    jg .column
    lea           srcq, [srcq + widthq * 8]
    sub        heightd, 4
    jg .wide
    jmp .sum
.eight:
    movu           xm0, [srcq]
    movu           xm1, [srcq + 16]
    movu           xm2, [srcq + 32]
    movu           xm3, [srcq + 48]
    SATD_ROWS
    add           srcq, 64
    sub        heightd, 4
    jg .eight
    jmp .sum
.four:
    movq           xm0, [srcq]
    movq           xm1, [srcq + 8]
    movq           xm2, [srcq + 16]
    movq           xm3, [srcq + 24]
    SATD_ROWS
    add           srcq, 32
    sub        heightd, 4
    jg .four
.sum:
    HADDD           m6, m10
    movd           eax, xm6
    add            eax, eax
    RET

cglobal di_nearer, 5, 6, 4, bits, src, first, second, count, mask
.loop:
    movu            m3, [srcq]
    movu            m0, [firstq]
    movu            m1, [secondq]
    DISTANCE        m0, m0, m3, m2
    DISTANCE        m1, m1, m3, m2
    pminuw          m1, m0
    pcmpeqw         m0, m1
    STORE_BITS
    add           srcq, mmsize
    add         firstq, mmsize
    add        secondq, mmsize
    sub         countd, 16
    jg .loop
    RET

cglobal di_extremes, 3, 3, 4, range, values, count
    movu            m0, [valuesq]
    mova            m1, m0
.loop:
    pminsw          m0, [valuesq]
    pmaxsw          m1, [valuesq]
    add        valuesq, mmsize
    sub         countd, 16
    jg .loop
    vextracti128   xm2, m0, 1
    vextracti128   xm3, m1, 1
    pminsw         xm0, xm2
    pmaxsw         xm1, xm3
    mova           xm2, [pw_32767]
    paddw          xm3, xm2, [pw_1]
    pxor           xm0, xm3
    pxor           xm1, xm2
    phminposuw     xm0, xm0
    phminposuw     xm1, xm1
    pxor           xm0, xm3
    pxor           xm1, xm2
    punpcklwd      xm0, xm1
    movd      [rangeq], xm0
    RET

cglobal di_above, 4, 5, 3, bits, values, threshold, count, mask
    movd           xm2, thresholdd
    vpbroadcastw    m2, xm2
.loop:
    pabsw           m0, [valuesq]
    pminuw          m1, m0, m2
    pcmpeqw         m0, m1
    STORE_BITS
    add        valuesq, mmsize
    sub         countd, 16
    jg .loop
    RET

cglobal di_guess_levels, 5, 5, 16, sums, values, places, scale, count
    pxor           xm7, xm7
    pinsrw         xm7, [scaleq], 0
    pcmpeqw         m8, m8
    psrlw           m8, xm7
    vpbroadcastw    m9, [scaleq + 2]
    vpbroadcastw   m10, [scaleq + 4]
    vbroadcasti128 m11, [di_level_bits]
    vbroadcasti128 m12, [di_level_bits + 16]
    mova           m13, [pw_32]
    mova           m14, [pw_15]
    mova           m15, [pw_1]
    REPX {pxor x, x}, m4, m5, m6
.loop:
    pabsw           m0, [valuesq]
    pminuw          m1, m0, m8
    psllw           m1, xm7
    pmulhuw         m1, m9                  ; steps
    paddw           m2, m1, m13
    psrlw           m3, m2, 10
    psrlw           m2, 6
    pminuw          m2, m14
    pminuw          m3, m14
    pshufb          m2, m11, m2
    pshufb          m3, m12, m3
    paddb           m2, m3
    pand            m2, [pw_255]
    pmovzxbw        m3, [placesq]
    paddw           m2, m3                  ; bits
    pmulhuw         m3, m2, m10
    paddw           m3, m13
    pcmpgtw         m3, m1, m3
    pminuw          m0, [pw_32767]
    psllw           m1, 10
    pmulhw          m1, m1
    REPX {pand x, m3}, m0, m1, m2
    pmaddwd         m0, m0
    pmaddwd         m1, m15
    pmaddwd         m2, m15
    psrlq           m3, m0, 32
    pmuludq         m0, [pq_1]
    paddq           m0, m3
    paddq           m4, m0
    paddd           m5, m2
    paddd           m6, m1
    add        valuesq, mmsize
    add        placesq, mmsize / 2
    sub         countd, 16
    jg .loop
    phaddd          m5, m6
    pshufd          m5, m5, q3120
    SBUTTERFLY     qdq, 4, 5, 0
    paddq           m4, m5                  ; neither the bits nor the error carry
    vextracti128   xm0, m4, 1
    paddq          xm4, xm0
    movu       [sumsq], xm4
    RET

%endif
