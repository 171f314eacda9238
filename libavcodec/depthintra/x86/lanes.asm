;******************************************************************************
;* depthintra lanes method: kernels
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

%define LANES       32
%define DITHER_BITS 7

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
    .rows:       resw 6 * LANES
    .symbols:    resw LANES
    .starts:     resw 32 * LANES
    .even:       resd 2
    .misses:     resd 1
    .coef:       resw 12
endstruc

struc Reader
    .states: resq 3
    .next:   resq 1
    .end:    resq 1
endstruc

%define AT(field, dx, dy) [diagq + ((dx) + 3 * (dy)) * Diagonal_size + Diagonal. %+ field + 2 * (2 + (dy))]
%define ROW(table)        Step.rows + (table) * 2 * LANES

SECTION_RODATA 32

; 405, 707, 1072 and 1330 are rows of DI_LANE_TREND, DI_LANE_HOLES and DI_LANE_SIZE.
%macro WORDS 1-*
%rep %0
pw_%1: times 16 dw %1
%rotate 1
%endrep
%endmacro

WORDS 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 14, 15, 16, 255, 256, 257, 405, 707, 1072, 1330, 4095, 12288
pw_m2:       times 16 dw -2
pw_m3:       times 16 dw -3
pw_m6:       times 16 dw -6
pw_one_log:  times 16 dw 127 * 4
pw_iota:     dw 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
pw_hit:      times 15 dw 0
             dw 16376
             times 16 dw 0
pb_classes:  times 2 db 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 0, 0, 0
pw_sign:     times 16 dw 0x8000
pw_dither:   times 16 dw (317 << (16 - DITHER_BITS)) & 0xFFFF
pb_powers:   times 2 db 128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0
pb_bits:     times 2 db 1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0
pb_upper:    times 16 db 0, -8
pw_lane_bits: dw 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768
pb_halves:   times 16 db -5, 3
pb_last:     times 16 db 14, 15
pd_half:     times 8 dd 512
sd_scale:    dq 268304384.0         ; 32752 << 13

cextern di_error_classes

SECTION .text

INIT_YMM avx2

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

; From m8 = the prediction and m10..m13, all that both kinds share; then on to the next 16 lanes.
%macro GUESS 0
    pxor            m0, m0
    psubw           m0, AT(hole, 1, -2)
    HOLE_BIT         0, -2
    HOLE_BIT         2, -1
    HOLE_BIT        -2,  0
    HOLE_BIT         1, -1
    HOLE_BIT        -1, -1
    HOLE_BIT         0, -1
    HOLE_BIT        -1,  0
    paddw           m1, m0, [pw_1072]
    movu  [sq + ROW(2)], m1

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

    add             sq, mmsize
    add          diagq, mmsize
    add         flagsq, 2
    dec         countd
    jg .loop
    RET
%endmacro

%macro START_CONTEXTS 1
cglobal di_lanes_%1, 2, 6, 16, s, diag, flags, count, mask, step
    mov         flagsq, sq
    mov          stepq, sq
    mov         countd, LANES / 16
    pxor           m15, m15
%endmacro

START_CONTEXTS repeat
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
    GUESS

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

; %1 = 5 * %1 + (%2 - m8) within -2..2
%macro ADD_SIGN5 2
    psubw           m7, %2, m8
    CLIPW           m7, [pw_m2], [pw_2]
    DIGIT           %1, 5, m7
%endmacro

START_CONTEXTS smooth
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
    packusdw        m0, m1                  ; the fraction
    paddw           m2, m10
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
    GUESS

; iq = twice the next lane, which is taken from lanesd
%macro NEXT_LANE 0
    tzcnt           id, lanesd
    add             id, id
    blsr        lanesd, lanesd
%endmacro

%macro COSTS_OF 2 ; register, table
    movzx         %1d, word [sq + iq + ROW(%2)]
    shl           %1d, 5
%endmacro

cglobal di_lanes_model, 4, 6, 14, s, costs, lanes, aided, i, row
    mova            m5, [pw_12288]
    mova            m6, [pb_powers]
    mova            m7, [pb_last]
    mova            m8, [pw_iota]
    pcmpeqw         m9, m9
    mova           m10, [pw_sign]
    mova           m11, [pw_257]
    mova           m12, [pb_halves]
    movq          xm13, [sd_scale]
.loop:
    NEXT_LANE
    COSTS_OF       row, 0
    movu            m0, [costsq + rowq]
%assign table 1
%rep 5
%if table == 4
    test       aidedd, aidedd
    jz .summed
%endif
    COSTS_OF       row, table
    paddsw          m0, [costsq + rowq]
%assign table table + 1
%endrep
.summed:
    pxor            m0, m10
    vextracti128   xm1, m0, 1
    pminuw         xm1, xm0
    phminposuw     xm1, xm1
    vpbroadcastw    m1, xm1
    psubw           m0, m1
    pminuw          m0, m5
    psllw           m1, m0, 6
    psrlw           m1, 1
    pxor            m1, m9
    psrlw           m0, 10
    pmullw          m0, m11
    paddb           m0, m12
    pshufb          m0, m6, m0              ; 4096 >> whole bits
    pmulhuw         m0, m1

    pslldq          m1, m0, 2
    paddw           m1, m0
    pslldq          m2, m1, 4
    paddw           m1, m2
    pslldq          m2, m1, 8
    paddw           m1, m2
    pshufb          m2, m1, m7
    vperm2i128      m3, m2, m2, 0x08
    paddw           m1, m3
    psubw           m1, m0
    vextracti128   xm3, m2, 1
    paddw          xm2, xm3
    ; A double divides these exactly enough for the quotient's whole part.
    psrld          xm2, 16
    cvtdq2pd       xm2, xm2
    divsd          xm2, xm13, xm2
    cvttpd2dq      xm2, xm2
    vpbroadcastw    m2, xm2
    pmullw          m0, m1, m2
    pmulhuw         m1, m2
    psrlw           m0, 13
    psllw           m1, 3
    paddw           m0, m8
    paddw           m0, m1
    shl             id, 5
    movu [sq + iq + Step.starts], m0
    mov word [sq + iq + Step.starts + mmsize], 32768
    test        lanesd, lanesd
    jnz .loop
    RET

cglobal di_lanes_read, 3, 12, 2, s, reader, lanes, i, first, second, third, next, slot, symbol, start, width
    mov             firstq, [readerq + Reader.states]
    mov             secondq, [readerq + Reader.states + 8]
    mov             thirdq, [readerq + Reader.states + 16]
    mov          nextq, [readerq + Reader.next]
    pxor            m1, m1
    movu [sq + Step.symbols], m1
    movu [sq + Step.symbols + mmsize], m1
.loop:
    NEXT_LANE
    mov          slotd, firstd
    and          slotd, 32767
    movd           xm0, slotd
    vpbroadcastw    m0, xm0
    imul        startd, id, 32
    add         startq, sq
    movu            m1, [startq + Step.starts]
    pcmpgtw         m1, m0
    pmovmskb   symbold, m1
    tzcnt      symbold, symbold             ; twice the symbol, plus two
    movzx       widthd, word [startq + symbolq + Step.starts]
    movzx       startd, word [startq + symbolq + Step.starts - 2]
    sub         widthd, startd
    sub          slotd, startd
    shr             firstq, 15
    imul        widthq, firstq
    mov             firstq, secondq
    mov             secondq, thirdq
    lea             thirdq, [widthq + slotq]
    shr        symbold, 1
    dec        symbold
    mov [sq + iq + Step.symbols], symbolw
    cmp             thirdq, 1 << 23
    jb .fill
.next:
    test        lanesd, lanesd
    jnz .loop
    mov [readerq + Reader.states], firstq
    mov [readerq + Reader.states + 8], secondq
    mov [readerq + Reader.states + 16], thirdq
    mov [readerq + Reader.next], nextq
    RET
.fill:
    shl             thirdq, 32
    mov          slotd, [nextq]
    or              thirdq, slotq
    add          nextq, 4
    cmp          nextq, [readerq + Reader.end]
    cmova        nextq, [readerq + Reader.end]
    jmp .next

; %1 = 2^%2 for words of 0..11; %3 is clobbered
%macro POWER 3
    pmullw          %3, %2, [pw_257]
    paddb           %3, [pb_upper]
    mova            %1, [pb_bits]
    pshufb          %1, %3
%endmacro

%macro LOAD_CLASSES 0
    imul      classesd, smoothd, 48
    lea          baseq, [di_error_classes]
    add       classesq, baseq
%endmacro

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
    pcmpeqw         m5, m4, m11
    pcmpeqw         m6, m0, m11
    por             m5, m6                  ; DI_SYMBOL_OTHER
    pminuw          m3, [pw_1]              ; down
    psubw           m4, [pw_1]
    ; >> shift, as the high half of a product with 2^(16 - shift)
    mova            m6, [pw_16]
    psubw           m6, m2
    POWER           m7, m6, m8
    pmulhuw         m7, m4
    pcmpeqw         m6, m2, m11
    pblendvb        m4, m7, m4, m6
    pminuw          m7, m4, [pw_15]
    pcmpeqw         m8, m7, m4
    pshufb          m7, m12, m7
    pand            m7, [pw_255]
    mova            m9, [pw_2]
    pblendvb        m7, m9, m7, m8
    pcmpeqw         m8, m7, m9              ; an escape
    pandn           m3, m8, m3
    paddw           m7, m3
    por             m4, m2
    pcmpeqw         m4, m11
    por             m4, m13                 ; W and N are not tried
    pcmpeqw         m6, m6
    pxor            m6, m4
    pblendvb        m6, m6, m8, m13         ; NE is
    pcmpeqw         m1, m0, AT(value, 1, -1)
    pand            m1, m6
    pblendvb        m7, m7, [pw_3], m1
    pcmpeqw         m1, m0, AT(value, 0, -1)
    pandn           m1, m4, m1
    pblendvb        m7, m7, [pw_4], m1
    pcmpeqw         m1, m0, AT(value, -1, 0)
    pandn           m1, m4, m1
    pblendvb        m7, m7, [pw_5], m1
    pblendvb        m7, m7, [pw_1], m5
    movd           xm1, missesd
    vpbroadcastw    m1, xm1
    pand            m1, [pw_lane_bits]
    pcmpeqw         m1, m11
    pandn           m1, m7
    movu [sq + Step.symbols], m1
    shr        missesd, 16
    add             sq, mmsize
    add          diagq, mmsize
    dec         countd
    jg .loop
    RET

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
    pcmpgtw         m4, m3                  ; is a class
    paddw           m3, m1
    pcmpgtw         m3, m11
    pand            m3, m4
    pcmpeqw         m5, m0, [pw_2]
    por             m3, m5
    vextracti128   xm5, m3, 1
    packsswb       xm3, xm5
    pmovmskb     maskd, xm3
    shr          opend, 16
    shl          maskd, 16
    or           opend, maskd

    POWER           m3, m1, m5
    pmullw          m2, m3
    paddw           m2, [pw_1]
    psllw           m3, m0, 15
    psraw           m3, 15
    pxor            m2, m3
    psubw           m2, m3
    paddw           m2, m10
    movu            m5, AT(value, 1, -1)
    pcmpeqw         m6, m0, [pw_4]
    pblendvb        m5, m5, AT(value, 0, -1), m6
    pcmpeqw         m6, m0, [pw_5]
    pblendvb        m5, m5, AT(value, -1, 0), m6
    pblendvb        m2, m5, m2, m4
    movu            m5, AT(hole, 0, 0)
    movu            m6, [sq + Step.fill]
    pblendvb        m6, m6, m10, m5
    pcmpeqw         m7, m0, [pw_1]
    pblendvb        m2, m2, m6, m7
    pcmpeqw         m8, m0, m11
    pblendvb        m2, m2, AT(value, 0, 0), m8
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
    pblendvb        m5, m5, m0, m4
    movu AT(size, 0, 0), m5
.next:
    add             sq, mmsize
    add          diagq, mmsize
    dec         countd
    jg .loop
    mov            eax, opend
    RET

cglobal di_lanes_learn, 5, 8, 5, s, costs, lanes, aided, dither, i, row, hit
    movd           xm2, ditherd
    vpbroadcastw    m2, xm2
    psllw           m2, 16 - DITHER_BITS
    mova            m3, [pw_dither]
    lea           hitq, [pw_hit + 30]
.loop:
    NEXT_LANE
    imul          rowd, id, 32
    movu            m0, [sq + rowq + Step.starts + 2]
    psubw           m0, [sq + rowq + Step.starts]
    psrlw           m0, 1
    movzx         rowd, word [sq + iq + Step.symbols]
    neg           rowq
    psubw           m0, [hitq + rowq * 2]
    paddw           m2, m3
    psrlw           m1, m2, 16 - DITHER_BITS
    paddw           m0, m1
    psraw           m0, DITHER_BITS
%assign table 0
%rep 6
%if table == 4
    test       aidedd, aidedd
    jz .next
%endif
    COSTS_OF       row, table
    paddsw          m1, m0, [costsq + rowq]
    movu [costsq + rowq], m1
%assign table table + 1
%endrep
.next:
    test        lanesd, lanesd
    jnz .loop
    RET

%endif
