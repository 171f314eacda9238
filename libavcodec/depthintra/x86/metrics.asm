;******************************************************************************
;* depthintra: kernels of the colour's edge metrics
;*
;* This file is part of FFmpeg.
;*
;* FFmpeg is free software; you can redistribute it and/or
;* modify it under the terms of the GNU Lesser General Public License
;* as published by the Free Software Foundation; either
;* version 2.1 of the License, or (at your option) any later version.
;*
;* FFmpeg is distributed in the hope that it will be useful,
;* but WITHOUT ANY WARRANTY; without even the implied warranty of
;* MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
;* GNU Lesser General Public License for more details.
;*
;* You should have received a copy of the GNU Lesser General Public License
;* along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
;* 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
;******************************************************************************

; The kernels of texture/metrics_dsp.h, which gives their ranges.

%include "libavutil/x86/x86util.asm"

%if ARCH_X86_64 && HAVE_AVX2_EXTERNAL

%define DIRECTIONS  33
%define STRIP_ROW   (64 * 2)            ; bytes in a row of DIGradients.x
%define GRADIENT_Y  (4 * STRIP_ROW)     ; offset of DIGradients.y

struc Group
    .complexity:     resd 16
    .gradient_max:   resw 16
    .dominant_angle: resw 16
    .direction:      resb 16
endstruc

SECTION_RODATA 32

pw_columns:     dw 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
pd_interleave:  dd 0, 4, 1, 5, 2, 6, 3, 7
pb_split_words: times 2 db 0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15
pb_1:           times 32 db 1
pw_10:          times 16 dw 10
pw_16:          times 16 dw 16
pw_33:          times 16 dw 33
pw_37:          times 16 dw 37
pw_50:          times 16 dw 50
pw_63:          times 16 dw 63
pw_65:          times 16 dw 65
pw_2500:        times 16 dw 2500
pw_by_33:       times 16 dw 1986        ; pmulhuw divides exactly up to 256 * 33
pd_1:           times 8 dd 1
pd_33:          times 8 dd 33
pd_63:          times 8 dd 63
pd_65:          times 8 dd 65
ps_by_33:       times 8 dd 0.030303032  ; just above 1/33: the product truncates exactly up to 4096 * 33
pw_limits:      times 16 dw  2 << 10    ; those of edge_direction(), for pmulhuw
                times 16 dw  7 << 10
                times 16 dw 14 << 10
                times 16 dw 22 << 10
                times 16 dw 30 << 10
                times 16 dw 38 << 10
                times 16 dw 47 << 10
                times 16 dw 58 << 10

SECTION .text

INIT_YMM avx2

; The horizontal halves of the filters for 16 samples. Clobbers m0-m2.
%macro FILTER_ROW 3-4 ; address, difference, smoothed[, texture]
    pmovzxbw        m0, [%1 - 1]
    pmovzxbw        m1, [%1]
    pmovzxbw        m2, [%1 + 1]
    psubw           %2, m2, m0
    paddw           %3, m2, m0
    paddw           %3, m1
    paddw           %3, m1
%if %0 > 3
    psubw           m0, m1
    psubw           m2, m1
    pabsw           m0, m0
    pabsw           m2, m2
    paddw           %4, m0, m2
%endif
%endmacro

; One row of 16 gradients. m3-m5 hold the differences of the rows above, at and
; below it, m6-m8 the smoothed rows, m9 and m10 the texture at and below it.
; m11 sums the complexity, m12 and m13 keep the largest squares, m14 is the mask.
%macro SOBEL_ROW 2 ; row, address of the row below
%if %1 < 3
    FILTER_ROW      %2, m5, m8, m10
%else
    FILTER_ROW      %2, m5, m8
%endif
%if %1 > 0
    cmp             hd, %1
    jg %%inside
    pxor           m14, m14
%%inside:
%endif
    paddw           m3, m5
    paddw           m3, m4
    paddw           m3, m4
    psubw           m6, m8, m6
    pand            m3, m14
    pand            m6, m14
    pand            m9, m14
    mova  [gradq + xq * 2 + %1 * STRIP_ROW], m3
    mova  [gradq + xq * 2 + %1 * STRIP_ROW + GRADIENT_Y], m6
    punpcklwd       m0, m3, m6
    punpckhwd       m3, m6
    pmaddwd         m0, m0
    pmaddwd         m3, m3
    pmaddwd         m9, m9
%if %1 > 0
    paddd          m11, m9
    pmaxsd         m12, m0
    pmaxsd         m13, m3
%else
    SWAP            11, 9
    SWAP            12, 0
    SWAP            13, 3
%endif
    SWAP             3, 4, 5
    SWAP             6, 7, 8
    SWAP             9, 10
%endmacro

; Square root, rounded up. Below 2^22 a float's root truncates to the exact
; integer one. Clobbers m2 and m3.
%macro CEIL_SQRT 1
    cvtdq2ps        m2, %1
    sqrtps          m2, m2
    cvttps2dq       m2, m2
    pmaddwd         m3, m2, m2
    pcmpgtd         %1, m3
    psubd           %1, m2, %1
%endmacro

cglobal di_metrics_sobel, 6, 9, 16, 64, group, grad, src, stride, w, h, x, up, down
    movd          xm15, wd
    vpbroadcastw   m15, xm15
    psubw          m15, [pw_columns]        ; positive in the columns that count
    mov            upq, srcq
    sub            upq, strideq
    lea          downq, [srcq + strideq * 2]
    xor             xd, xd
.loop:
    pxor            m0, m0
    pcmpgtw        m14, m15, m0
    psubw          m15, [pw_16]
    FILTER_ROW     upq, m3, m6
    FILTER_ROW    srcq, m4, m7, m9
    SOBEL_ROW        0, srcq + strideq
    SOBEL_ROW        1, downq
    SOBEL_ROW        2, downq + strideq
    SOBEL_ROW        3, downq + strideq * 2

    vextracti128   xm0, m11, 1
    phaddd        xm11, xm0
    movu  [groupq + Group.complexity + xq], xm11
    shufps          m0, m12, m13, q2020
    shufps         m12, m13, q3131
    pmaxsd          m0, m12
    vextracti128   xm1, m0, 1
    shufps         xm2, xm0, xm1, q2020
    shufps         xm0, xm1, q3131
    pmaxsd         xm0, xm2
    mova    [rsp + xq], xm0
    RESET_MM_PERMUTATION                    ; m15 alone lives on, and was not swapped
    add            upq, 16
    add           srcq, 16
    add          downq, 16
    add             xd, 16
    cmp             xd, 64
    jl .loop

    mova           xm0, [rsp]
    mova           xm1, [rsp + 16]
    vinserti128     m0, m0, [rsp + 32], 1
    vinserti128     m1, m1, [rsp + 48], 1
    CEIL_SQRT       m0
    CEIL_SQRT       m1
    packssdw        m0, m1
    movu  [groupq + Group.gradient_max], m0
    pcmpgtw         m0, [pw_50]
    pmovmskb       eax, m0
    RET

; The modes of 16 gradients as words, 0 for those that are no edge. Clobbers m0-m6.
%macro DIRECTION 2 ; dst, offset
    mova            m0, [gradq + %2]
    mova            m1, [gradq + %2 + GRADIENT_Y]
    pabsw           m2, m0
    pabsw           m3, m1
    pcmpgtw         m4, m2, m3              ; nearer vertical than horizontal
    pminsw          m5, m2, m3
    pmaxsw          m2, m3
    pmulhuw         m3, m2, [pw_limits]
    pcmpgtw         m6, m5, m3
%assign %%i 1
%rep 7
    pmulhuw         m3, m2, [pw_limits + %%i * mmsize]
    pcmpgtw         m3, m5, m3
    paddw           m6, m3
%assign %%i %%i + 1
%endrep
    psignw          m6, m0
    psignw          m6, m1                  ; -steps
    paddw           m6, [pw_10]
    pxor            m6, m4
    pand            m4, [pw_37]
    paddw           m6, m4                  ; ~(10 - steps) + 37 = 26 + steps
    pminsw          m2, [pw_63]             ; still above the threshold, and no overflow
    pminsw          m5, m2
    pmullw          m2, m2
    pmullw          m5, m5
    paddw           m2, m5
    pcmpgtw         m2, [pw_2500]
    pand            %1, m6, m2
%endmacro

cglobal di_metrics_histograms, 2, 3, 16, 8 * mmsize, dst, grad, n
    mova           m14, [pb_split_words]
    mova           m15, [pd_interleave]
    xor             nd, nd
.row:
    DIRECTION       m7, 0 * mmsize
    DIRECTION       m8, 1 * mmsize
    DIRECTION       m9, 2 * mmsize
    DIRECTION      m10, 3 * mmsize
    ; Transpose, so that word i of each register holds two modes of block i.
    packuswb        m7, m8
    packuswb        m9, m10
    pshufb          m7, m14
    pshufb          m9, m14
    punpckhqdq      m8, m7, m9
    punpcklqdq      m7, m9
    vpermd          m7, m15, m7
    vpermd          m8, m15, m8
    mova    [rsp + nq], m7
    mova    [rsp + nq + mmsize], m8
    add          gradq, STRIP_ROW
    add             nd, 2 * mmsize
    cmp             nd, 8 * mmsize
    jl .row

%assign i 8
%rep 8
    mova        m %+ i, [rsp + (i - 8) * mmsize]
%assign i i + 1
%endrep
    mova            m7, [pb_1]
    paddb           m6, m7, m7              ; the first mode
    mov             nd, DIRECTIONS
.bin:
    pcmpeqb         m0, m6, m8
%assign i 9
%rep 7
    pcmpeqb         m1, m6, m %+ i
    paddb           m0, m1
%assign i i + 1
%endrep
    pmaddubsw       m0, m7, m0
    pabsw           m0, m0
    mova        [dstq], m0
    paddb           m6, m7
    add           dstq, mmsize
    dec             nd
    jg .bin
    RET

cglobal di_metrics_merge, 2, 6, 2, dst, n, tl, tr, bl, br
    mov            tlq, [nq]
    mov            trq, [nq + 8]
    mov            blq, [nq + 16]
    mov            brq, [nq + 24]
    mov             nd, (DIRECTIONS - 1) * mmsize
.bin:
    mova            m0, [tlq + nq]
    mova            m1, [trq + nq]
    paddw           m0, [blq + nq]
    paddw           m1, [brq + nq]
    phaddw          m0, m1
    vpermq          m0, m0, q3120
    mova   [dstq + nq], m0
    sub             nd, mmsize
    jge .bin
    RET

cglobal di_metrics_merge_blocks, 2, 6, 4, dst, src, tl, tr, bl, br
    mov            tlq, [srcq]
    mov            trq, [srcq + 8]
    mov            blq, [srcq + 16]
    mov            brq, [srcq + 24]
%macro SUM_COMPLEXITY 3 ; half of dst, top, bottom
    movu            m0, [%2 + Group.complexity]
    movu            m1, [%2 + Group.complexity + mmsize]
    paddd           m0, [%3 + Group.complexity]
    paddd           m1, [%3 + Group.complexity + mmsize]
    phaddd          m0, m1
    vpermq          m0, m0, q3120
    movu  [dstq + Group.complexity + %1 * mmsize], m0
%endmacro
    SUM_COMPLEXITY   0, tlq, blq
    SUM_COMPLEXITY   1, trq, brq
    movu            m0, [tlq + Group.gradient_max]
    movu            m1, [trq + Group.gradient_max]
    pmaxuw          m0, [blq + Group.gradient_max]
    pmaxuw          m1, [brq + Group.gradient_max]
    pshufb          m0, [pb_split_words]
    pshufb          m1, [pb_split_words]
    punpckhqdq      m2, m0, m1
    punpcklqdq      m0, m1
    pmaxuw          m0, m2
    vpermq          m0, m0, q3120
    movu  [dstq + Group.gradient_max], m0
    RET

; Step m4 to the next key on the stack, and clear m9 where there is none. m8 is 0. Clobbers m0-m3.
; The keys below the last wrap round to the top, in their order.
%macro NEXT_KEY 1 ; w or d
    mova            m0, [rsp]
    psub%1          m0, m4
    pxor            m1, m1
%assign %%i 1
%rep DIRECTIONS / 2
    mova            m2, [rsp + %%i * mmsize]
    mova            m3, [rsp + (%%i + 1) * mmsize]
    psub%1          m2, m4
    psub%1          m3, m4
    pmaxu%1         m0, m2
    pmaxu%1         m1, m3
%assign %%i %%i + 2
%endrep
    pmaxu%1         m0, m1
    padd%1          m4, m0
    pcmpgt%1        m0, m8, m0
    pand            m9, m0
%endmacro

; Keys are those of ff_di_dominant_angle(). All lanes go through its loop together,
; until the last has stopped.
cglobal di_metrics_peaks, 2, 2, 10, DIRECTIONS * mmsize, group, hist
    mova            m7, [pw_63]
    pcmpeqw         m1, m1
    pxor            m8, m8
    mova            m2, m7
    pxor            m4, m4
%assign i 0
%rep DIRECTIONS
    mova            m0, [histq + i * mmsize]
    psllw           m0, 6
    por             m0, m2
    paddw           m2, m1
    pmaxuw          m4, m0                  ; the key taken last
    mova  [rsp + i * mmsize], m0
%assign i i + 1
%endrep
    psrlw           m5, m4, 6               ; the metric
    pand            m6, m4, m7              ; 63 - the peak's bin
    mova            m0, [pw_65]
    psubw           m0, m6
    pcmpgtw         m9, m5, m8              ; lanes still at work
    pand            m0, m9
    vextracti128   xm1, m0, 1
    packuswb       xm0, xm1
    movu  [groupq + Group.direction], xm0

.rival:
    NEXT_KEY         w
    psrlw           m0, m4, 6
    psllw           m0, 2
    paddw           m1, m5, m5
    paddw           m1, m5
    pcmpgtw         m1, m0                  ; 3 * metric > 4 * rival
    pandn           m9, m1, m9

    pand            m0, m4, m7
    psubw           m0, m6
    pabsw           m0, m0
    pand            m0, m9                  ; a distance of 0 changes nothing
    mova            m1, [pw_33]
    psubw           m1, m0
    pmullw          m5, m1
    pmulhuw         m5, [pw_by_33]
    pcmpgtw         m0, m5, m8
    pand            m9, m0
    ptest           m9, m9
    jnz .rival

    movu  [groupq + Group.dominant_angle], m5
    RET

; The same in doublewords, for one half of the group at a time.
cglobal di_metrics_wide_peaks, 2, 3, 10, DIRECTIONS * mmsize, group, hist, half
    mova            m7, [pd_63]
    pxor            m8, m8
    xor          halfd, halfd
.half:
    mova            m2, m7
    pxor            m4, m4
%assign i 0
%rep DIRECTIONS
    pmovzxwd        m0, [histq + i * mmsize + halfq * 2]
    pslld           m0, 6
    por             m0, m2
    psubd           m2, [pd_1]
    pmaxud          m4, m0
    mova  [rsp + i * mmsize], m0
%assign i i + 1
%endrep
    psrld           m5, m4, 6
    pand            m6, m4, m7
    mova            m0, [pd_65]
    psubd           m0, m6
    pcmpgtd         m9, m5, m8
    pand            m0, m9
    vextracti128   xm1, m0, 1
    packusdw       xm0, xm1
    packuswb       xm0, xm0
    movq  [groupq + Group.direction + halfq], xm0

.rival:
    NEXT_KEY         d
    psrld           m0, m4, 6
    pslld           m0, 2
    paddd           m1, m5, m5
    paddd           m1, m5
    pcmpgtd         m1, m0
    pandn           m9, m1, m9

    pand            m0, m4, m7
    psubd           m0, m6
    pabsd           m0, m0
    pand            m0, m9
    mova            m1, [pd_33]
    psubd           m1, m0
    pmaddwd         m5, m1
    cvtdq2ps        m5, m5
    mulps           m5, [ps_by_33]
    cvttps2dq       m5, m5
    pcmpgtd         m0, m5, m8
    pand            m9, m0
    ptest           m9, m9
    jnz .rival

    vextracti128   xm1, m5, 1
    packusdw       xm5, xm1
    movu  [groupq + Group.dominant_angle + halfq * 2], xm5
    xor          halfd, 8
    jnz .half
    RET

; One block with xm registers, or two with m, into the low words of their lanes.
%macro SAD_BLOCKS 1 ; register prefix
    pxor           xm0, xm0
    xor        offsetd, offsetd
    mov             yd, hd
%%row:
    movu          %{1}1, [aq + offsetq]
    psadbw        %{1}1, [bq + offsetq]
    paddw         %{1}0, %{1}1
    add        offsetq, strideq
    dec             yd
    jg %%row
    pshufd        %{1}1, %{1}0, q1032
    paddw         %{1}0, %{1}1
    pextrw      [dstq], xm0, 0
%endmacro

cglobal di_metrics_sad, 6, 8, 2, dst, a, b, stride, blocks, h, offset, y
    sub        blocksd, 2
    jl .last
.pair:
    SAD_BLOCKS       m
    vextracti128   xm0, m0, 1
    pextrw  [dstq + 2], xm0, 0
    add             aq, 32
    add             bq, 32
    add           dstq, 4
    sub        blocksd, 2
    jge .pair
.last:
    test       blocksd, 1
    jz .end
    SAD_BLOCKS      xm
.end:
    RET

%endif
