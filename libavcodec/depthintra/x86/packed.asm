;******************************************************************************
;* depthintra packed method: prediction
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

%define DI_BAND_ROWS 16

SECTION_RODATA 64

pw_row_above: dw 32
%assign n 0
%rep 31
              dw n
%assign n n + 1
%endrep
pw_1:         times 16 dw 1
pw_3:         times 16 dw 3
pw_1_16:      times  8 dw 1, 16
pb_1_4:       times 16 db 1, 4
pb_last_word: times 16 db 14, 15

SECTION .text

INIT_YMM avx2

; %1 takes %2 where it is 0
%macro FILL_ZEROS 2
    pcmpeqw         m2, %1, m4
    pand            m2, %2
    por             %1, m2
%endmacro

cglobal di_fill_holes, 3, 3, 6, filled, levels, width
    pxor            m3, m3                  ; the last value so far
    pxor            m4, m4
    mova            m5, [pb_last_word]
.loop:
    movu            m0, [levelsq]
    pslldq          m1, m0, 2
    FILL_ZEROS      m0, m1
    pslldq          m1, m0, 4
    FILL_ZEROS      m0, m1
    pslldq          m1, m0, 8
    FILL_ZEROS      m0, m1
    pshufb          m1, m0, m5
    vperm2i128      m1, m1, m1, 0x08
    FILL_ZEROS      m0, m1
    pshufb          m1, m0, m5
    vpermq          m1, m1, q3333
    FILL_ZEROS      m0, m3
    FILL_ZEROS      m1, m3
    movu     [filledq], m0
    mova            m3, m1
    add        levelsq, mmsize
    add        filledq, mmsize
    sub         widthd, 16
    jg .loop
    RET

; %1 = the median predictor of w = %2, n = %3, nw = %4; %4 and %5 are clobbered
%macro MEDIAN 5
    pminuw          %1, %2, %3
    pmaxuw          %5, %2, %3
    pmaxuw          %4, %1
    pminuw          %4, %5
    paddw           %1, %5
    psubw           %1, %4
%endmacro

; %3 = the symbol of a hole, from the hole masks of w = %1, n = %2, nw = %3
%macro HOLE_SYMBOL 3
    pxor            %3, %2
    pblendvb        %3, %1, %2, %3
    pandn           %3, [pw_3]
%endmacro

cglobal di_predict, 5, 5, 7, symbols, levels, filled, stride, width
    neg        strideq
    pxor            m6, m6
.loop:
    movu            m1, [filledq - 2]
    movu            m2, [filledq + strideq * 2]
    movu            m3, [filledq + strideq * 2 - 2]
    MEDIAN          m0, m1, m2, m3, m4
    pcmpeqw         m1, m6, [levelsq - 2]
    pcmpeqw         m2, m6, [levelsq + strideq * 2]
    pcmpeqw         m3, m6, [levelsq + strideq * 2 - 2]
    HOLE_SYMBOL     m1, m2, m3
    movu            m5, [levelsq]
    psubw           m0, m5
    psraw           m1, m0, 15
    paddw           m0, m0
    pxor            m0, m1                  ; rank
    psubusw         m1, m3, m0
    pcmpeqw         m1, m6
    psrlw           m1, 15
    paddusw         m0, m1
    pcmpeqw         m5, m6
    pblendvb        m0, m0, m3, m5
    movu    [symbolsq], m0
    add       symbolsq, mmsize
    add        levelsq, mmsize
    add        filledq, mmsize
    sub         widthd, 16
    jg .loop
    RET

cglobal di_classify, 4, 5, 3, quads, escapes, symbols, width, mask
    mova            m2, [pw_3]
.loop:
    pminuw          m0, m2, [symbolsq]
    pminuw          m1, m2, [symbolsq + mmsize]
    packuswb        m0, m1
    vpermq          m0, m0, q3120
    psllw           m1, m0, 1
    pand            m1, m0
    psllw           m1, 6
    pmovmskb     maskd, m1
    mov     [escapesq], maskd
    pmaddubsw       m0, [pb_1_4]
    pmaddwd         m0, [pw_1_16]
    vextracti128   xm1, m0, 1
    packusdw       xm0, xm1
    packuswb       xm0, xm0
    movq      [quadsq], xm0
    add       symbolsq, 2 * mmsize
    add         quadsq, 8
    add       escapesq, 4
    sub         widthd, 32
    jg .loop
    RET

; %1 = %2 moved up by one word, with the word in %3 below it
%macro NEXT_ROW 3
    vinserti128     %1, %3, xm%2, 1
    palignr         %1, m%2, %1, 14
%endmacro

; Word r of a vector is row r at column t - r: a diagonal depends only on the
; two before it. m9 and m10 hold w and nw, m11 and m12 their hole masks.
cglobal di_unpredict, 4, 8, 16, 8 * mmsize, band, stride, filled, width, top, low, high, i
    add        strideq, strideq
    mov           topq, bandq
    sub           topq, strideq
    sub        strideq, 2
    pxor            m9, m9
    pxor           m10, m10
    pcmpeqw        m11, m11
    pcmpeqw        m12, m12
    pxor           m13, m13
    add         widthd, DI_BAND_ROWS
.columns:
    mov           lowq, bandq
    lea          highq, [bandq + strideq * 8]
%assign n 0
%rep 8
    movu      xm %+ n, [lowq]
    vinserti128 m %+ n, m %+ n, [highq], 1
    add           lowq, strideq
    add          highq, strideq
%assign n n + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%assign n 0
%rep 8
    mova [rsp + n * mmsize], m %+ n
%assign n n + 1
%endrep

    xor             id, id
.diagonal:
    vpbroadcastw    m0, [filledq]
    vpbroadcastw    m1, [topq]
    pcmpeqw         m1, m13
    NEXT_ROW        m2, 9, m0               ; n
    NEXT_ROW        m3, 11, m1
    MEDIAN          m0, m9, m2, m10, m1
    HOLE_SYMBOL    m11, m3, m12
    mova            m4, [rsp + iq]
    pcmpeqw         m5, m4, m12             ; is a hole
    psubusw         m6, m4, m12
    pminuw          m6, [pw_1]
    psubw           m4, m6                  ; rank
    psllw           m6, m4, 15
    psraw           m6, 15
    psrlw           m4, 1
    pxor            m4, m6
    psubw           m0, m4
    pandn           m0, m5, m0
    pcmpeqw        m11, m0, m13
    pand            m9, m11
    por             m9, m0
    mova    [rsp + iq], m0
    mova           m10, m2
    mova           m12, m3
    add        filledq, 2
    add           topq, 2
    add             id, mmsize
    cmp             id, 8 * mmsize
    jl .diagonal

%assign n 0
%rep 8
    mova       m %+ n, [rsp + n * mmsize]
%assign n n + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
    mov           lowq, bandq
    lea          highq, [bandq + strideq * 8]
%assign n 0
%rep 8
    movu        [lowq], xm %+ n
    vextracti128 [highq], m %+ n, 1
    add           lowq, strideq
    add          highq, strideq
%assign n n + 1
%endrep
    add          bandq, 16
    sub         widthd, 8
    jg .columns
    RET

%if HAVE_AVX512ICL_EXTERNAL
INIT_ZMM avx512icl

; Call %1 with each register, its lane, and the place of that lane's row.
%macro EACH_ROW 1
    mov           lowq, bandq
    lea          highq, [bandq + eightq * 2]
%assign n 0
%rep 8
    %1               n, 0, lowq
    %1               n, 1, lowq + eightq
    %1               n, 2, highq
    %1               n, 3, highq + eightq
    add           lowq, strideq
    add          highq, strideq
%assign n n + 1
%endrep
%endmacro

%macro LOAD_ROW 3
%if %2
    vinserti32x4 m %+ %1, m %+ %1, [%3], %2
%else
    movu     xm %+ %1, [%3]
%endif
%endmacro

%macro STORE_ROW 3
    vextracti32x4 [%3], m %+ %1, %2
%endmacro

; m9 and m10 hold w and nw; m11 and m12 the levels there.
%macro DIAGONAL 1
    vpbroadcastw   m16, [filledq + %1 * 2]
    vpbroadcastw   m17, [topq + %1 * 2]
    mova           m18, m9
    mova           m19, m11
    vpermt2w       m18, m15, m16            ; n
    vpermt2w       m19, m15, m17
    MEDIAN         m16, m9, m18, m10, m17
    pminuw         m20, m19, m13
    pminuw         m12, m13
    pminuw         m17, m11, m13
    vpternlogd     m17, m20, m12, 0xD4      ; n == nw ? w : n
    pmullw         m17, m14                 ; the symbol of a hole
    vpcmpuw         k1, m%1, m17, 4
    psubusw        m17, m%1, m17
    pminuw         m17, m13
    psubw          m%1, m17                 ; rank
    psllw          m17, m%1, 15
    psraw          m17, 15
    psrlw          m%1, 1
    pxor           m%1, m17
    vpsubw  m11{k1}{z}, m16, m%1
    vpcmpuw     k1{k1}, m16, m%1, 4
    vmovdqu16   m9{k1}, m11
    mova           m%1, m11
    mova           m10, m18
    mova           m12, m19
%endmacro

; The same for twice the rows, since each diagonal waits for the last.
cglobal di_unpredict, 4, 8, 21, band, stride, filled, width, top, low, high, eight
    add        strideq, strideq
    mov           topq, bandq
    sub           topq, strideq
    sub        strideq, 2
    lea         eightq, [strideq * 8]
    REPX {pxor x, x}, m9, m10, m11, m12
    vpbroadcastd   m13, [pw_1]
    vpbroadcastd   m14, [pw_3]
    mova           m15, [pw_row_above]
    add         widthd, 2 * DI_BAND_ROWS
.columns:
    EACH_ROW  LOAD_ROW
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
    REPX {DIAGONAL x}, 0, 1, 2, 3, 4, 5, 6, 7
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
    EACH_ROW STORE_ROW
    add          bandq, 16
    add        filledq, 16
    add           topq, 16
    sub         widthd, 8
    jg .columns
    RET
%endif

%endif
