;******************************************************************************
;* depthintra: the colour's edge metrics of a patch, with AVX-512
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

; The stages of DIMetricsDSP.patch, which metrics_init.c puts together.
;
; A row of a strip's gradients is four registers of words: x and y of the even samples, then of the odd ones.
; A sample's rank is 63 less its bin, so that the lowest bin is the greatest; it is 0 if the sample is no edge.

%include "libavutil/x86/x86util.asm"

%if ARCH_X86_64 && HAVE_AVX512ICL_EXTERNAL

%define ROW_GRADIENTS   (4 * 64)
%define STRIP_GRADIENTS (4 * ROW_GRADIENTS)
%define STRIP_RANKS     (4 * 64)

struc Group
    .complexity:     resd 16
    .gradient_max:   resw 16
    .dominant_angle: resw 16
    .direction:      resb 16
endstruc

; A table whose entries are an expression in i
%macro TABLE 3 ; db or dw, entries, expression
%assign i 0
%rep %2
    %1 %3
%assign i i + 1
%endrep
%undef i
%endmacro

; 1 if a > b, else 0. NASM before 2.15 compares only in conditions.
%define ABOVE(a, b) (((b) - (a)) >> 63)

; A table of reciprocals gives an estimate e, which is about 21 * minor / major. Whatever gives one e lies on either side of
; one limit of edge_direction() and reaches no other, so one exact comparison settles the direction.
%define RECIPROCAL(i)   ((21 * 256 + 4 * (i) + 2) / (8 * (i) + 4))
%define LIMITS_BELOW(e) (ABOVE(e, 0) + ABOVE(e, 2) + ABOVE(e, 5) + ABOVE(e, 7) + ABOVE(e, 10) + ABOVE(e, 13) + ABOVE(e, 16))
%define LIMIT(n)        ((0x3A2F261E160E0702 >> 8 * (n)) & 255)
%define STEPS(code)     (LIMITS_BELOW((code) >> 2) + ((code) >> 1 & 1))
%define AT_MOST_255(x)  (((x) | -ABOVE(x, 255)) & 255)

SECTION_RODATA 64

pw_even_columns: TABLE dw,  32, 2 * i
pb_reciprocals:  TABLE db, 128, AT_MOST_255(RECIPROCAL(i))          ; by major / 8
pw_limits:       TABLE dw,  32, LIMIT(LIMITS_BELOW(i)) << 10        ; by e, for pmulhuw
pb_ranks:        TABLE db, 128, 55 + STEPS(i) - (i & 1) * (16 + 2 * STEPS(i))   ; by code, where x * y >= 0
pb_mirrored:     TABLE db,  64, ABOVE(i, 30) * (78 - i) + 32 * ABOVE(i, 46)     ; by that rank, where x * y < 0
pb_least_minors:                                                    ; of an edge sample, by major
%assign major 0
%rep 64
%assign minor 0
%rep 51
%assign minor minor + 1 - ABOVE(major * major + minor * minor, 50 * 50)
%endrep
    db minor
%assign major major + 1
%endrep
pb_interleave:   TABLE db,  64, (i >> 1 & 7) + 8 * (i & 1)
pb_columns:      TABLE db, 128, (i >> 4 & 1) * 64 + (i & 15) * 4 + (i >> 5)
pb_one_hot:      TABLE db, 5 * 64, (1 << (63 - (i & 63)) >> 8 * (i >> 6)) & 255
pb_by_bin:       TABLE db, 4 * 64, (i >> 1 & 15) * 8 + (i >> 5)
pq_bits:         dq 0x8040201008040201
pd_2500:         dd 2500
pw_1:            times 2 dw 1
pw_33:           times 2 dw 33
pw_65:           times 2 dw 65
pw_255:          times 2 dw 255
pw_by_33:        times 2 dw 1986
pb_1:            times 4 db 1
pb_16:           times 4 db 16
pb_63:           times 4 db 63

SECTION .text

INIT_ZMM avx512icl

; The horizontal halves of the filters for a row. k1-k4 mark the samples that exist at the left of the even ones, at
; them, at the odd ones and at the right of those. m4-m6 get the three differences between these. Clobbers m0-m3.
%macro FILTER_ROW 5 ; address; difference and smoothed for the even samples, and for the odd ones
    vmovdqu8        m1{k2}{z}, [%1]
    mova            m0, m1
    mova            m2, m1
    vmovdqu8        m0{k1}, [%1 - 1]
    vmovdqu8        m2{k3}, [%1 + 1]
    mova            m3, m2
    vmovdqu8        m3{k4}, [%1 + 2]
    psubw           m4, m1, m0
    psubw           m5, m2, m1
    psubw           m6, m3, m2
    paddw           %2, m4, m5
    paddw           %4, m5, m6
    paddw           m0, m1
    paddw           m3, m2
    paddw           m1, m2
    paddw           %3, m0, m1
    paddw           %5, m3, m1
%endmacro

; The vertical halves for the even or odd samples. m26 and m27 keep the largest squares.
%macro GRADIENTS 7 ; offset, mask; differences above plus here, here and below; smoothed above and below
    paddw           %4, %5
    vpaddw          m0{%2}{z}, %3, %4
    vpsubw          m1{%2}{z}, %7, %6
    mova  [gradq + %1], m0
    mova  [gradq + %1 + mmsize], m1
    punpcklwd       m2, m0, m1
    punpckhwd       m0, m1
    pmaddwd         m2, m2
    pmaddwd         m0, m0
    pmaxsd         m26, m2
    pmaxsd         m27, m0
%endmacro

; One row. k5 and k6 mark the even and odd samples that count, and m25 sums the complexity.
; The registers of a kind trade places, so they are back in theirs after four rows.
%macro SOBEL_ROW 1
    cmp             hd, 1
    jg %%inside
    mov        strided, 0
    je %%inside
    kxord           k5, k5, k5
    kxord           k6, k6, k6
%%inside:
    dec             hd
    add           srcq, strideq
    pabsw           m4, m4
    pabsw           m5, m5
    pabsw           m6, m6
    vpaddw          m4{k5}{z}, m4, m5
    vpaddw          m6{k6}{z}, m6, m5
    vpdpwssd       m25, m4, m4
    vpdpwssd       m25, m6, m6
    FILTER_ROW    srcq, m10, m14, m18, m22
    GRADIENTS       %1 * ROW_GRADIENTS,              k5,  m8,  m9, m10, m12, m14
    GRADIENTS       %1 * ROW_GRADIENTS + 2 * mmsize, k6, m16, m17, m18, m20, m22
    SWAP             8,  9, 10, 11
    SWAP            12, 13, 14, 15
    SWAP            16, 17, 18, 19
    SWAP            20, 21, 22, 23
%endmacro

; Filter up to four strips below each other. Their groups are set as if they had no edge sample.
; w is 1..65, h the rows from src to the picture's end, and first is 1 at the picture's left side, else 0.
; Returns a bit for each strip that has an edge sample.
cglobal di_metrics_column, 9, 10, 28, group, group_stride, grad, src, stride, above, w, h, first, bit
    vpbroadcastw    m0, wd
    vpbroadcastd    m1, [pw_1]
    pxor           m24, m24
    psubw           m0, [pw_even_columns]
    vpcmpgtb        k2, m0, m24
    vpcmpgtw        k5, m0, m24
    psubw           m0, m1
    vpcmpgtb        k3, m0, m24
    vpcmpgtw        k6, m0, m24
    psubw           m0, m1
    vpcmpgtb        k4, m0, m24
    kmovd           k1, firstd
    kandnq          k1, k1, k2
    FILTER_ROW  aboveq, m8, m12, m16, m20
    FILTER_ROW    srcq, m9, m13, m17, m21
    paddw           m8, m9
    paddw          m16, m17
    DEFINE_ARGS group, group_stride, grad, src, stride, above, found, h, first, bit
    xor         foundd, foundd
    mov           bitd, 1
.strip:
    pxor           m25, m25
    pxor           m26, m26
    pxor           m27, m27
    SOBEL_ROW        0
    SOBEL_ROW        1
    SOBEL_ROW        2
    SOBEL_ROW        3
    shufps          m0, m26, m27, q2020
    shufps          m1, m26, m27, q3131
    pmaxsd          m0, m1
    vpcmpgtd        k7, m0, [pd_2500]{1to16}
    cvtdq2ps        m0, m0
    vsqrtps         m0, m0, {ru-sae}
    vcvtps2dq       m0, m0, {ru-sae}
    vpmovdw        ym0, m0
    movu  [groupq + Group.complexity], m25
    movu  [groupq + Group.gradient_max], m0     ; and dominant_angle, which is 0
    movu  [groupq + Group.direction], xm24
    lea         firstd, [foundq + bitq]
    kortestw        k7, k7
    cmovnz      foundd, firstd
    add         groupq, group_strideq
    add          gradq, STRIP_GRADIENTS
    add           bitd, bitd
    test            hd, hd
    jle .end
    cmp           bitd, 1 << 4
    jl .strip
.end:
    mov            eax, foundd
    RET

; For 32 gradients: e, whether the slope is above e's limit, and whether the edge is nearer vertical, in 5 + 1 + 1 bits.
; Clobbers m0-m2.
%macro SLOPE_CODES 5 ; offset; codes, major, minor, x ^ y
    mova            m0, [srcq + %1]
    mova            m1, [srcq + %1 + mmsize]
    pxor            %5, m0, m1
    pabsw           m0, m0
    pabsw           m1, m1
    pmaxsw          %3, m0, m1
    pminsw          %4, m0, m1
    psubw           m1, m0
    psllw           %2, %3, 5
    vpermi2b        %2{k1}{z}, m16, m17
    pmulhuw         %2, %4
    vpermw          m2, %2, m18
    pmulhuw         m2, %3
    psubw           m2, %4
    vpshldw         %2, %2, m2, 1
    vpshldw         %2, %2, m1, 1
%endmacro

; The ranks of four strips. Only those that have a bit in strips are read; the others have no edge sample.
cglobal di_metrics_bins, 3, 6, 26, ranks, grad, strips, n, src, dst
    pxor            m0, m0
%assign i 0
%rep 4 * STRIP_RANKS / mmsize
    mova  [ranksq + i * mmsize], m0
%assign i i + 1
%endrep
    test       stripsd, stripsd
    jz .end
    mov             nq, 0xAAAAAAAAAAAAAAAA
    kmovq           k1, nq
    mova           m16, [pb_reciprocals]
    mova           m17, [pb_reciprocals + mmsize]
    mova           m18, [pw_limits]
    mova           m19, [pb_ranks]
    mova           m20, [pb_ranks + mmsize]
    mova           m21, [pb_mirrored]
    mova           m22, [pb_least_minors]
    mova           m23, [pb_interleave]
    vpbroadcastd   m24, [pb_63]
.strip:
    tzcnt           nd, stripsd
    imul            nd, STRIP_RANKS
    lea           dstq, [ranksq + nq]
    lea           srcq, [gradq + nq * (STRIP_GRADIENTS / STRIP_RANKS)]
%assign i 0
%rep 4
    SLOPE_CODES     i * ROW_GRADIENTS,              m3, m4, m5, m6
    SLOPE_CODES     i * ROW_GRADIENTS + 2 * mmsize, m7, m8, m9, m10
    packuswb        m3, m7
    packuswb        m4, m8
    packuswb        m5, m9
    packsswb        m6, m10
    pminub          m4, m24
    vpermb          m4, m4, m22
    vpcmpub         k2, m4, m5, 2           ; at most
    vpmovb2m        k3, m6
    vpermi2b        m3{k2}{z}, m19, m20
    vpermb          m3{k3}, m3, m21
    pshufb          m3, m23
    mova  [dstq + i * mmsize], m3
%assign i i + 1
%endrep
    blsr       stripsd, stripsd
    jnz .strip
.end:
    RET

; Order pairs of registers, the greater first. Clobbers m31.
%macro ORDER 3-* ; b or w, numbers
%define %%max pmaxu%1
%define %%min pminu%1
%rep %0 / 2
    %%min          m31, m%2, m%3
    %%max          m%2, m%3
    SWAP            31, %3
%rotate 2
%endrep
%endmacro

; Batcher's odd-even merges
%macro SORT4 5
    ORDER           %1, %2, %3, %4, %5, %2, %4, %3, %5, %3, %4
%endmacro

%macro MERGE8 8
    ORDER            b, %1, %5, %3, %7, %3, %5, %2, %6, %4, %8, %4, %6, %2, %3, %4, %5, %6, %7
%endmacro

; Row %1 of four strips, as a register for each of a block's columns
%macro LOAD_ROW 5 ; row, numbers
    mova           m16, [s0q + %1 * mmsize]
    mova           m18, [s2q + %1 * mmsize]
    mova           m17, m16
    mova           m19, m18
    vpermt2b       m16, m20, [s1q + %1 * mmsize]
    vpermt2b       m17, m21, [s1q + %1 * mmsize]
    vpermt2b       m18, m20, [s3q + %1 * mmsize]
    vpermt2b       m19, m21, [s3q + %1 * mmsize]
    vshufi32x4     m%2, m16, m18, q1010
    vshufi32x4     m%3, m16, m18, q3232
    vshufi32x4     m%4, m17, m19, q1010
    vshufi32x4     m%5, m17, m19, q3232
    SORT4            b, %2, %3, %4, %5
%endmacro

; Replace the second of two sorted ranks by the count of the first, or by 0 if that goes on or is no edge.
; m16 counts the rank that is under way, up to the first. m17 is 1, and m18 loses the samples that are no edge.
%macro COUNT_PAIR 2-3 ; numbers[, that of the next rank]
    vpcmpeqb        k1, m%1, m%2
    vptestmb        k2, m%1, m%1
    vpaddb         m16{k1}, m16, m17
%if %0 > 2
    vpcmpeqb        k3, m%2, m%3
    vpcmpb          k2{k2}, m%1, m%3, 4     ; not equal
    vmovdqu8       m%2{k2}{z}, m16
    vpblendmb      m19{k1}, m17, m16
    mova           m16, m17
    vpaddb         m16{k3}, m19, m17
%else
    vptestnmb       k3, m%2, m%2
    vmovdqu8       m%2{k2}{z}, m16
    vpblendmb      m19{k1}, m17, m16
    vpsubb         m18{k3}, m18, m19
%endif
%endmacro

; A step of equation 3 on the metric in m25, which also takes the rival off the edge samples in m24.
%macro RIVAL 1 ; its key
    psrlw          m20, %1, 8
    psllw          m21, m20, 2
    paddw          m22, m25, m25
    paddw          m22, m25
    vpcmpw          k1, m22, m21, 2         ; at most
    vpsubw         m24{k1}, m24, m20
    pand            %1, m27
    psubw           %1, m16
    pabsw           %1, %1
    psubw           %1, m28, %1
    pmullw          %1, m25
    vpmulhuw       m25{k1}, %1, m29
%endmacro

; The metric and the direction of half the blocks, from the pairs in m0-m15.
;
; In 16 samples, at most three rivals meet a metric above 1. One of 1 falls to 0 at any rival, so it is enough to know
; if samples are left. That also covers the ranks that COUNT_PAIR has dropped, which all have one sample.
%macro HALF_PEAKS 3 ; l or h, dst for the metric and the direction
    punpck%1bw     m24, m30, [rsp]
    punpck%1bw     m16, m0, m1
    punpck%1bw     m17, m2, m3
    punpck%1bw     m18, m4, m5
    punpck%1bw     m19, m6, m7
    punpck%1bw     m20, m8, m9
    punpck%1bw     m21, m10, m11
    punpck%1bw     m22, m12, m13
    punpck%1bw     m23, m14, m15
    SORT4            w, 16, 17, 18, 19
    SORT4            w, 20, 21, 22, 23
    pmaxuw         m16, m23
    pmaxuw         m17, m22
    pmaxuw         m18, m21
    pmaxuw         m19, m20
    ORDER            w, 16, 18, 17, 19, 16, 17, 18, 19
    psrlw          m25, m16, 8
    pand           m16, m27
    vptestmw        k2, m25, m25
    psubw          m24, m25
    RIVAL          m17
    RIVAL          m18
    RIVAL          m19
    vpbroadcastd   m17, [pw_1]
    vpbroadcastd   m18, [pw_65]
    vpcmpeqw        k1, m25, m17
    vptestmw        k1{k1}, m24, m24
    vpsubw         m25{k1}, m25, m17
    vpsubw          %3{k2}{z}, m18, m16
    mova            %2, m25
%endmacro

; Set dominant_angle and direction of four strips, one block to a byte. Sorting a block's ranks brings equals together.
cglobal di_metrics_small_peaks, 2, 6, 32, 2 * mmsize, groups, strips, s0, s1, s2, s3
    mov            s0q, [stripsq]
    mov            s1q, [stripsq + 8]
    mov            s2q, [stripsq + 16]
    mov            s3q, [stripsq + 24]
    mova           m20, [pb_columns]
    mova           m21, [pb_columns + mmsize]
    LOAD_ROW         0,  0,  1,  2,  3
    LOAD_ROW         1,  4,  5,  6,  7
    LOAD_ROW         2,  8,  9, 10, 11
    LOAD_ROW         3, 12, 13, 14, 15
    MERGE8           0,  1,  2,  3,  4,  5,  6,  7
    MERGE8           8,  9, 10, 11, 12, 13, 14, 15
    MERGE8           0,  2,  4,  6,  8, 10, 12, 14
    MERGE8           1,  3,  5,  7,  9, 11, 13, 15
    ORDER            b,  1,  2,  3,  4,  5,  6,  7,  8,  9, 10, 11, 12, 13, 14

    vpbroadcastd   m17, [pb_1]
    vpbroadcastd   m18, [pb_16]
    mova           m16, m17
    COUNT_PAIR       0,  1,  2
    COUNT_PAIR       2,  3,  4
    COUNT_PAIR       4,  5,  6
    COUNT_PAIR       6,  7,  8
    COUNT_PAIR       8,  9, 10
    COUNT_PAIR      10, 11, 12
    COUNT_PAIR      12, 13, 14
    COUNT_PAIR      14, 15
    SWAP            18, 30

    pxor           m26, m26
    mova         [rsp], m26
    vpbroadcastd   m27, [pw_255]
    vpbroadcastd   m28, [pw_33]
    vpbroadcastd   m29, [pw_by_33]
    HALF_PEAKS       l, [rsp + mmsize], m26
    HALF_PEAKS       h, m0, m1
    packuswb       m26, m1
    mova            m1, [rsp + mmsize]
    packuswb        m1, m0
%assign i 0
%rep 4
    mov            s0q, [groupsq + 8 * i]
    vextracti32x4  xm0, m1, i
    pmovzxbw       ym0, xm0
    movu  [s0q + Group.dominant_angle], ym0
    vextracti32x4 [s0q + Group.direction], m26, i
%assign i i + 1
%endrep
    RET

; Eight bins of the 8x8 blocks in eight rows, a block to a quadword. A sample sets the bit of its bin by the table in m16,
; and the bits of a block's row are transposed, so that a byte has those of one bin. Bin 32 is alone, and is just added up.
%macro COUNT_BINS 3 ; dst, number of the first row's register, first bin
%assign %%row %2
%rep 8
    vpermb         m17, m %+ %%row, m16
%if %3 < 32
    gf2p8affineqb  m17, m20, m17, 0
    vpopcntb       m17, m17
%endif
%if %%row == %2
    mova            %1, m17
%else
    paddb           %1, m17
%endif
%assign %%row %%row + 1
%endrep
%endmacro

; The histograms of 8x8 blocks, from two pairs of strips below each other.
cglobal di_metrics_count, 3, 4, 22, dst, left, right, mask
%assign i 0
%rep 8
%assign j i + 8
    mova        m %+ i, [leftq + i * mmsize]
    mova        m %+ j, [rightq + i * mmsize]
%assign i i + 1
%endrep
    vpbroadcastq   m20, [pq_bits]
    mov          maskq, 0x5555555555555555
    kmovq           k1, maskq
%assign bin 0
%rep 5
    mova           m16, [pb_one_hot + bin * 8]
    COUNT_BINS     m18, 0, bin
    COUNT_BINS     m19, 8, bin
%if bin < 32
%assign i 0
%rep 4
    mova           m17, [pb_by_bin + i * mmsize]
    vpermi2b       m17{k1}{z}, m18, m19
    movu  [dstq + bin * 32 + i * mmsize], m17
%assign i i + 1
%endrep
%endif
%assign bin bin + 8
%endrep
    pxor           m17, m17
    psadbw         m18, m17
    psadbw         m19, m17
    vpmovqw [dstq + 32 * 32], m18
    vpmovqw [dstq + 32 * 32 + 16], m19
    RET

%endif
