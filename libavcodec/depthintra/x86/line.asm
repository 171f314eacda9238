;******************************************************************************
;* depthintra line engine kernels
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

SECTION_RODATA 32

pw_1:         times 16 dw 1
pw_3:         times 16 dw 3
pw_256:       times 16 dw 256
pw_2047:      times 16 dw 2047
pw_1_16:      times  8 dw 1, 16
pb_1_4:       times 16 db 1, 4
pb_last_word: times 16 db 14, 15
pb_classes:   times  2 db 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 0, 0, 0
pb_limits:    times 16 db 6
              times 16 db 1
pd_unpack:    dd 0, 4, 1, 5, 2, 6, 3, 7
pd_hole:      times  8 dd 0x80000000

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
    FILL_ZEROS      m0, m3
    movu     [filledq], m0
    pshufb          m3, m0, m5
    vpermq          m3, m3, q3333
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

; The low lane gets the 16 dwords of m%1 and m%2 as bytes, the high lane those of m%3 and m%4.
%macro PACK_FACTS 4
    packssdw       m%1, m%2
    packssdw       m%3, m%4
    packsswb       m%1, m%3
    vpermd         m%1, m7, m%1
%endmacro

cglobal di_describe, 5, 8, 9, facts, values, levels, stride, width, changes, up, mask
    lea       changesq, [strideq * 3]
    add       changesq, factsq
    imul           upq, strideq, -4
    mova            m7, [pd_unpack]
    mova            m6, [pb_limits]
    pxor            m8, m8
    psubb           m5, m8, m6
    mova            m4, [pb_classes]
.loop:
    movu            m2, [valuesq]
    movu            m3, [valuesq + mmsize]
    psubd           m0, m2, [valuesq - 4]
    psubd           m1, m3, [valuesq + mmsize - 4]
    psubd           m2, [valuesq + upq]
    psubd           m3, [valuesq + upq + mmsize]
    PACK_FACTS       0, 1, 2, 3
    pminsb          m0, m6
    pmaxsb          m0, m5
    paddb           m0, m6
    vextracti128 [factsq + strideq], m0, 1
    pshufb         xm0, xm4, xm0
    movu      [factsq], xm0

    movu            m2, [levelsq]
    movu            m3, [levelsq + mmsize]
    pcmpeqd         m0, m2, [levelsq - 4]
    pcmpeqd         m1, m3, [levelsq + mmsize - 4]
    pcmpeqd         m2, m8
    pcmpeqd         m3, m8
    PACK_FACTS       0, 1, 2, 3
    pmovmskb     maskd, xm0
    not          maskd
    mov     [changesq], maskw
    pabsb           m0, m0
    vextracti128 [factsq + strideq * 2], m0, 1

    add        valuesq, 2 * mmsize
    add        levelsq, 2 * mmsize
    add         factsq, 16
    add       changesq, 2
    sub         widthd, 16
    jg .loop
    RET

cglobal di_weigh, 5, 7, 4, dst, rows, taps, count, width, i, offset
.loop:
    pxor            m0, m0
    pxor            m1, m1
    mov             id, countd
.tap:
    movsxd     offsetq, dword [tapsq + iq * 8 - 8]
    vpbroadcastd    m2, [tapsq + iq * 8 - 4]
    pmulld          m3, m2, [rowsq + offsetq * 4 + mmsize]
    pmulld          m2, [rowsq + offsetq * 4]
    paddd           m0, m2
    paddd           m1, m3
    dec             id
    jg .tap
    movu        [dstq], m0
    movu [dstq + mmsize], m1
    add          rowsq, 2 * mmsize
    add           dstq, 2 * mmsize
    sub         widthd, 16
    jg .loop
    RET

; m%1..m%3 = the window around %4, in the order that packing makes right
%macro LOAD_WINDOW 4
    movu           m%1, [%4 + strideq - 12]
    movu           m%2, [%4 + strideq * 2 - 12]
    movu          xm%3, [%4 - 16]
    vinserti128    m%3, m%3, [%4 + stride3q - 4], 1
%endmacro

; Pack three vectors of dwords into m%1 and xm%3.
%macro PACK_WINDOW 3
    packssdw       m%1, m%2
    vextracti128  xm%2, m%3, 1
    packssdw      xm%3, xm%2
%endmacro

%macro SCALE_WINDOW 3
    psrad          m%1, xm9
    psrad          m%2, xm9
    psrad          m%3, xm9
    PACK_WINDOW     %1, %2, %3
    CLIPW          m%1, m12, m11
    CLIPW          m%3, m12, m11
    pmullw         m%1, m10
    pmullw         m%3, m10
%endmacro

%macro STORE_VIEW 3
    movu [inputsq + %1 * 48], m%2
    movu [inputsq + %1 * 48 + mmsize], xm%3
%endmacro

cglobal di_net_window, 5, 6, 14, inputs, values, errors, stride, scale, stride3
    shl        strideq, 2
    neg        strideq
    lea       stride3q, [strideq * 3]
    vpbroadcastd    m8, [scaleq]
    movd           xm9, [scaleq + 4]
    vpbroadcastw   m10, [scaleq + 8]
    vpbroadcastw   m11, [scaleq + 12]
    pxor           m13, m13
    psubw          m12, m13, m11
    mova            m7, [pw_256]

    LOAD_WINDOW      0, 1, 2, valuesq
    psubd           m0, m8
    psubd           m1, m8
    psubd           m2, m8
    pcmpeqd         m3, m0, m13
    pcmpeqd         m4, m1, m13
    pcmpeqd         m5, m2, m13
    SCALE_WINDOW     0, 1, 2
    STORE_VIEW       0, 0, 2
    PACK_WINDOW      3, 4, 5
    pandn           m3, m7
    pandn           m5, m7
    STORE_VIEW       1, 3, 5

    LOAD_WINDOW      0, 1, 2, errorsq
    mova            m8, [pd_hole]
    pcmpeqd         m3, m0, m8
    pcmpeqd         m4, m1, m8
    pcmpeqd         m5, m2, m8
    SCALE_WINDOW     0, 1, 2
    PACK_WINDOW      3, 4, 5
    pandn           m0, m3, m0
    pandn           m2, m5, m2
    STORE_VIEW       2, 0, 2
    pabsw           m0, m0
    pabsw           m2, m2
    STORE_VIEW       3, 0, 2
    pand            m3, m7
    pand            m5, m7
    STORE_VIEW       4, 3, 5
    RET

cglobal di_net_layer, 4, 4, 10, out, in, weights, count
    pxor            m0, m0
    pxor            m1, m1
    pxor            m2, m2
    pxor            m3, m3
.loop:
    vpbroadcastd    m4, [inq]
    vpbroadcastd    m5, [inq + 4]
%assign n 0
%rep 4
    pmaddwd         m6, m4, [weightsq + n * mmsize]
    pmaddwd         m7, m5, [weightsq + (n + 4) * mmsize]
    paddd           m6, m7
    paddd      m %+ n, m6
%assign n n + 1
%endrep
    add            inq, 8
    add       weightsq, 8 * mmsize
    sub         countd, 4
    jg .loop
    REPX {psrad x, 6}, m0, m1, m2, m3
    packusdw        m0, m1
    packusdw        m2, m3
    REPX {vpermq x, x, q3120}, m0, m2
    REPX {pminuw x, [pw_2047]}, m0, m2
    movu        [outq], m0
    movu [outq + mmsize], m2
    RET

cglobal di_net_dot, 2, 2, 2, units, weights
    movu            m0, [unitsq]
    movu            m1, [unitsq + mmsize]
    pmaddwd         m0, [weightsq]
    pmaddwd         m1, [weightsq + mmsize]
    paddd           m0, m1
    HADDD           m0, m1
    movd           eax, xm0
    RET

cglobal di_net_learn, 3, 3, 3, weights, units, step
    movd           xm2, stepd
    vpbroadcastw    m2, xm2
    movu            m0, [unitsq]
    movu            m1, [unitsq + mmsize]
    REPX {psllw x, 4}, m0, m1
    REPX {pmulhrsw x, m2}, m0, m1
    paddsw          m0, [weightsq]
    paddsw          m1, [weightsq + mmsize]
    movu    [weightsq], m0
    movu [weightsq + mmsize], m1
    RET

%endif
