;******************************************************************************
;* depthintra network method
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

%define WINDOW 24
%define HIDDEN 64

struc Bytes
    .window: resb 5 * WINDOW * HIDDEN
    .start:  resd HIDDEN
    .extras: resw 16 * HIDDEN
    .second: resw HIDDEN * 32
    .halves: resw 2 * HIDDEN * 2
endstruc

struc Sample
    .centre: resd 1
    .shift:  resd 1
    .gain:   resd 1
    .limit:  resd 1
    .extras: resw 16
endstruc

SECTION_RODATA 32

pw_256:  times 16 dw 256
pw_2047: times 16 dw 2047
pd_hole: times  8 dd 0x80000000
pd_2047: dd 2047
pb_1:    times 4 db 1
pb_bias: times 4 db 64

SECTION .text

INIT_YMM avx2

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

; The stack of net_whole: for each view a vector of bytes and one of its factor; then the first layer's units.
%define VIEW_SIZE (2 * mmsize)
%define VIEW(n)   rsp + (n) * VIEW_SIZE
%define FACTOR(n) VIEW(n) + mmsize
%define UNITS     VIEW(5)

; m%1 = three vectors of dwords as bytes
%macro PACK_BYTES 3
    PACK_WINDOW     %1, %2, %3
    packsswb       m%1, m%3
%endmacro

%macro LIMIT_BYTES 3
    REPX {psrad x, xm9}, m%1, m%2, m%3
    PACK_BYTES      %1, %2, %3
    pminsb         m%1, m11
    pmaxsb         m%1, m12
%endmacro

; Add the products of every second view to m8..m15. Two words hold a unit's sum until its factor is due.
%macro ADD_VIEWS 3 ; first, last, whether they have a bias
    lea            inq, [VIEW(%1)]
    lea            atq, [weightsq + Bytes.window + %1 * WINDOW * HIDDEN]
%if %3
    lea          biasq, [weightsq + Bytes.halves]
%endif
    mov         countd, (%2 - %1) / 2
%%view:
    ; Packing has left the runs in another order than the weights have.
    vpbroadcastd    m2, [inq]
    vpbroadcastd    m3, [inq + 16]
    vpbroadcastd    m4, [inq + 4]
    vpbroadcastd    m5, [inq + 20]
    vpbroadcastd    m6, [inq + 8]
    vpbroadcastd    m7, [inq + 12]
%assign %%sum 8
%rep 8
    pmaddubsw       m0, m2, [atq + (%%sum - 8) * mmsize]
%if %3
    paddw           m0, [biasq + (%%sum - 8) * mmsize]
%endif
%assign %%run 3
%rep 5
    pmaddubsw       m1, m %+ %%run, [atq + (%%sum - 8) * mmsize + (%%run - 2) * 4 * HIDDEN]
    paddw           m0, m1
%assign %%run %%run + 1
%endrep
    pmaddwd         m0, [inq + mmsize]
    paddd  m %+ %%sum, m0
%assign %%sum %%sum + 1
%endrep
    add            inq, 2 * VIEW_SIZE
    add            atq, 2 * WINDOW * HIDDEN
%if %3
    add          biasq, 4 * HIDDEN
%endif
    dec         countd
    jge %%view
%endmacro

; Set %1 sums from m8 on to the products of the inputs at %2 with the weights at %3. Each round takes the pairs that follow.
%macro LAYER 5-* ; sums, inputs, weights, rounds, the places of a round's pairs
%assign %%sums %1
%assign %%pairs %0 - 4
%assign %%sum 8
%rep %%sums
    pxor  xm %+ %%sum, xm %+ %%sum
%assign %%sum %%sum + 1
%endrep
    lea            inq, [%2]
    lea            atq, [weightsq + %3]
    mov         countd, %4
%%round:
%assign %%at 0
%rep %%pairs
    vpbroadcastd    m0, [inq + 4 * %5]
%assign %%sum 8
%rep %%sums
    pmaddwd         m1, m0, [atq + %%at]
    paddd  m %+ %%sum, m1
%assign %%sum %%sum + 1
%assign %%at %%at + mmsize
%endrep
%rotate 1
%endrep
    add            inq, 4 * %%pairs
    add            atq, %%at
    dec         countd
    jg %%round
%endmacro

; m%1 = the activations of two vectors of sums, each half from four of the first and four of the second
%macro ACTIVATE_TWO 2
    psrad          m%1, 6
    psrad          m%2, 6
    packusdw       m%1, m%2
    pminuw         m%1, [pw_2047]
%endmacro

cglobal di_net_whole, 6, 8, 16, 5 * 64 + 2 * HIDDEN, units, values, errors, stride, sample, weights, stride3
    shl        strideq, 2
    neg        strideq
    lea       stride3q, [strideq * 3]
    movd           xm9, [sampleq + Sample.shift]
    vpbroadcastw   m10, [sampleq + Sample.gain]
    vpbroadcastb   m11, [sampleq + Sample.limit]
    pxor           m13, m13
    psubb          m12, m13, m11
    vpbroadcastd   m14, [pb_bias]
    vpbroadcastd   m15, [pb_1]
    mova            m0, [pw_256]
    REPX {mova [FACTOR(x)], m10}, 0, 2, 3
    REPX {mova [FACTOR(x)], m0}, 1, 4

    LOAD_WINDOW      0, 1, 2, valuesq
    vpbroadcastd    m8, [sampleq + Sample.centre]
    REPX {psubd x, m8}, m0, m1, m2
    mova            m3, m0
    mova            m4, m1
    mova            m5, m2
    PACK_BYTES       3, 4, 5
    pminub          m3, m15
    mova     [VIEW(1)], m3
    LIMIT_BYTES      0, 1, 2
    paddb           m0, m14
    mova     [VIEW(0)], m0

    LOAD_WINDOW      0, 1, 2, errorsq
    mova            m8, [pd_hole]
    pcmpeqd         m3, m0, m8
    pcmpeqd         m4, m1, m8
    pcmpeqd         m5, m2, m8
    PACK_BYTES       3, 4, 5
    pmovmskb  stride3d, m3
    LIMIT_BYTES      0, 1, 2
    pandn           m0, m3, m0
    pand            m3, m15
    pabsb           m1, m0
    paddb           m0, m14
    mova     [VIEW(2)], m0
    mova     [VIEW(3)], m1
    mova     [VIEW(4)], m3

    ; Loops, since all of this unrolled would crowd the caller out of the cache of decoded instructions.
    DEFINE_ARGS units, in, at, bias, sample, weights, holes, count
    LAYER            8, sampleq + Sample.extras, Bytes.extras, 4, 0, 1
    test        holesd, holesd
    jz .no_holes
    ADD_VIEWS        4, 4, 0
.no_holes:
    ADD_VIEWS        0, 2, 1
    ADD_VIEWS        1, 3, 0
    ACTIVATE_TWO     8, 9
    ACTIVATE_TWO    10, 11
    ACTIVATE_TWO    12, 13
    ACTIVATE_TWO    14, 15
    mova       [UNITS], m8
    mova  [UNITS + 32], m10
    mova  [UNITS + 64], m12
    mova  [UNITS + 96], m14

    LAYER            4, UNITS, Bytes.second, 4, 0, 1, 4, 5, 2, 3, 6, 7
    ACTIVATE_TWO     8, 9
    ACTIVATE_TWO    10, 11
    REPX {vpermq x, x, q3120}, m8, m10
    movu      [unitsq], m8
    movu [unitsq + mmsize], m10
    RET

%if HAVE_AVX512ICL_EXTERNAL
INIT_ZMM avx512icl

; The window's runs of four in the order of DINetBytes: m%1 has the two rows above, ym%2 the rest.
%macro LOAD_RUNS 3
    movu          ym%1, [%3 + strideq - 12]
    vinserti32x8   m%1, m%1, [%3 + strideq * 2 - 12], 1
    movu          xm%2, [%3 - 16]
    vinserti32x4  ym%2, ym%2, [%3 + stride3q - 4], 1
%endmacro

; ym%1 = m%1 and ym%2 as bytes within the limit
%macro NARROW 2
    vpmovsdb      xm%1, m%1
    vpmovsdb      xm%2, ym%2
    vinserti32x4  ym%1, ym%1, xm%2, 1
    pminsb        ym%1, ym5
    pmaxsb        ym%1, ym6
%endmacro

; Add to the four sums from m%2 on, with the dword at %3 times the weights at %4.
%macro WEIGH 4
    vpbroadcastd    m0, [%3]
%assign %%i 0
%rep 4
%assign %%sum %2 + %%i
    %1      m %+ %%sum, m0, [weightsq + %4 + %%i * mmsize]
%assign %%i %%i + 1
%endrep
%endmacro

%macro WEIGH_RUN 3 ; first sum, view, run
    WEIGH     vpdpbusd, %1, rsp + %2 * 32 + %3 * 4, Bytes.window + (%2 * WINDOW + %3 * 4) * HIDDEN
%endmacro

%macro WEIGH_VIEW 2
%assign %%run 0
%rep WINDOW / 4
    WEIGH_RUN       %1, %2, %%run
%assign %%run %%run + 1
%endrep
%endmacro

cglobal di_net_whole, 6, 7, 32, 5 * 32 + 2 * HIDDEN, units, values, errors, stride, sample, weights, stride3
    shl        strideq, 2
    neg        strideq
    lea       stride3q, [strideq * 3]
    vpbroadcastd    m4, [sampleq + Sample.shift]
    vpbroadcastb   ym5, [sampleq + Sample.limit]
    pxor           xm6, xm6
    psubb          ym6, ym5
    vpbroadcastd   ym7, [pb_bias]
    vpbroadcastd   ym8, [pb_1]

    LOAD_RUNS      2, 3, errorsq
    vpbroadcastd    m9, [pd_hole]
    vpcmpd          k1, m2, m9, 4
    vpcmpd          k2, ym3, ym9, 4
    vpsravd  m2{k1}{z}, m2, m4
    vpsravd ym3{k2}{z}, ym3, ym4
    kunpckwd        k1, k2, k1
    knotd           k3, k1
    vmovdqu8 ym9{k3}{z}, ym8
    mova [rsp + 4 * 32], ym9
    NARROW           2, 3
    pabsb          ym3, ym2
    paddb          ym2, ym7
    mova [rsp + 2 * 32], ym2
    mova [rsp + 3 * 32], ym3

    LOAD_RUNS      0, 1, valuesq
    vpbroadcastd    m9, [sampleq + Sample.centre]
    psubd           m0, m9
    psubd          ym1, ym9
    vptestmd        k1, m0, m0
    vptestmd        k2, ym1, ym1
    vpsravd         m0, m0, m4
    vpsravd        ym1, ym1, ym4
    kunpckwd        k1, k2, k1
    vmovdqu8 ym9{k1}{z}, ym8
    mova [rsp + 1 * 32], ym9
    NARROW           0, 1
    paddb          ym0, ym7
    mova         [rsp], ym0

    ; Four sums each: the extras, the flags, and three for what takes the gain.
    REPX {pxor x, x}, xm12, xm13, xm14, xm15, xm16, xm17, xm18, xm19, xm24, xm25, xm26, xm27, xm28, xm29, xm30, xm31
%assign n 0
%rep 4
%assign sum 20 + n
    movu      m %+ sum, [weightsq + Bytes.start + n * mmsize]
%assign n n + 1
%endrep
%assign n 0
%rep 8
    WEIGH     vpdpwssd, 12, sampleq + Sample.extras + n * 4, Bytes.extras + n * 4 * HIDDEN
%assign n n + 1
%endrep
    kmovd     stride3d, k3
    test      stride3d, (1 << WINDOW) - 1
    jz .no_holes
    WEIGH_VIEW      16, 4
.no_holes:
%assign n 0
%rep WINDOW / 4
    WEIGH_RUN       20, 2, n
    WEIGH_RUN       24, 3, n
    WEIGH_RUN       16, 1, n
    WEIGH_RUN       28, 0, n
%assign n n + 1
%endrep

    vpbroadcastd    m4, [sampleq + Sample.gain]
    vpbroadcastd    m5, [pd_2047]
    pxor           xm6, xm6
%macro ACTIVATE 2
    psrad          m%1, 6
    pmaxsd         m%1, m6
    pminsd         m%1, m5
    vpmovdw       ym%1, m%1
    movu          [%2], ym%1
%endmacro
%macro COMBINE 6
    paddd          m%3, m%4
    paddd          m%3, m%5
    pmulld         m%3, m4
    pslld          m%2, 8
    paddd          m%1, m%2
    paddd          m%1, m%3
    ACTIVATE        %1, rsp + 5 * 32 + %6 * 32
%endmacro
    COMBINE         12, 16, 20, 24, 28, 0
    COMBINE         13, 17, 21, 25, 29, 1
    COMBINE         14, 18, 22, 26, 30, 2
    COMBINE         15, 19, 23, 27, 31, 3

%assign n 0
%rep HIDDEN / 2
%assign low  16 + n % 4 * 2
%assign high low + 1
    vpbroadcastd    m0, [rsp + 5 * 32 + n * 4]
%if n < 4
    pmaddwd   m %+ low, m0, [weightsq + Bytes.second + n * 2 * mmsize]
    pmaddwd  m %+ high, m0, [weightsq + Bytes.second + n * 2 * mmsize + mmsize]
%else
    vpdpwssd  m %+ low, m0, [weightsq + Bytes.second + n * 2 * mmsize]
    vpdpwssd m %+ high, m0, [weightsq + Bytes.second + n * 2 * mmsize + mmsize]
%endif
%assign n n + 1
%endrep
    paddd          m16, m18
    paddd          m17, m19
    paddd          m20, m22
    paddd          m21, m23
    paddd          m16, m20
    paddd          m17, m21
    ACTIVATE        16, unitsq
    ACTIVATE        17, unitsq + 32
    RET
%endif

%endif
