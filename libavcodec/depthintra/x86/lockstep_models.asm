;******************************************************************************
;* depthintra lockstep method: from contexts to shares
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

%include "libavcodec/depthintra/x86/lockstep_common.asm"

%if ARCH_X86_64 && HAVE_AVX2_EXTERNAL

%define SUM_SCALE (65519 << 12)
%define TABLES    4

SECTION_RODATA 64

WORDS 0x7FE, 0x801, 0x801F, 16379
pw_dither:
%assign n 0
%rep LANES
             dw 317 * n
%assign n n + 1
%endrep
pq_lower:    dq 0, 1, 8, 9, 2, 3, 10, 11
pq_upper:    dq 4, 5, 12, 13, 6, 7, 14, 15
pw_iota:     dw 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
pw_beyond:   times 16 dw 0
             times 16 dw 32752
pb_powers:   times 2 db 0, 1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0
pb_too_rare: times 16 db 63 - 13, 63 - 5     ; 63 - the fewest whole bits that leave nothing of 4096 in each byte
ps_scale:    dd 268365824.0
pd_scale:    dd SUM_SCALE

SECTION .text

; The kernels work on a vector for each symbol, with a word for each lane. AVX-512 has these in m16 to m31.
; AVX2 takes 16 lanes at a time, and has them where totalsq points.
%macro NAME_SYMBOLS 0
%assign k 0
%rep 16
%if mmsize == 64
%assign n 16 + k
    CAT_XDEFINE S, k, m %+ n
%else
    CAT_XDEFINE S, k, [totalsq + k * 2 * LANES]
%endif
%assign k k + 1
%endrep
%endmacro

; Put each lane's rows on the stack, in units of 8 bytes.
%macro LIST_ROWS 1 ; tables
%assign table 0
%rep %1
%if table == 2
    movu            m1, [sq + ROW(2)]
    pxor            m0, m0
    EQUAL           m0, m0, m1
    pand            m0, [sq + ROW(3)]
    por             m0, m1
%else
    movu            m0, [sq + ROW(table + table / 3)]
%endif
    psllw           m0, 2
    mova [rsp + table * mmsize], m0
%assign table table + 1
%endrep
%endmacro

%macro SUM_ROWS 3 ; register, lane, tables
%assign table 0
%rep %3
    movzx         rowd, word [rsp + table * mmsize + 2 * (%2)]
%if table
    paddsw          %1, [costsq + 8 * rowq]
%else
    mova            %1, [costsq + 8 * rowq]
%endif
%assign table table + 1
%endrep
%endmacro

%if HAVE_AVX512ICL_EXTERNAL
; Registers from number %1 on = symbols k and k + 8 of 16 lanes from %2 on, by eights
%macro GATHER_SIXTEEN 3
%assign lane 0
%rep 8
%assign n %1 + lane
    SUM_ROWS   ym %+ n, %2 + lane, %3
%if %3 > 1
    SUM_ROWS       ym8, %2 + lane + 8, %3
    vinserti32x8 m %+ n, m %+ n, ym8, 1
%else
    movzx         rowd, word [rsp + 2 * (%2 + lane + 8)]
    vinserti32x8 m %+ n, m %+ n, [costsq + 8 * rowq], 1
%endif
%assign lane lane + 1
%endrep
%endmacro
%endif

; Set the symbols' vectors to the sums of the lanes' rows. For WEIGH, AVX2 leaves the first eight in m0 to m7,
; and the least of the others in m9.
%macro GATHER 1 ; tables
    LIST_ROWS       %1
%if mmsize == 64
    GATHER_SIXTEEN  16, 0, %1
    TRANSPOSE8x8W   16, 17, 18, 19, 20, 21, 22, 23, 8
    GATHER_SIXTEEN   0, 16, %1
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%assign k 0
%rep 8
%assign n 16 + k
%assign upper 24 + k
    vshufi32x4 m %+ upper, m %+ n, m %+ k, q3131
    vshufi32x4 m %+ n, m %+ n, m %+ k, q2020
%assign k k + 1
%endrep
    NAME_SYMBOLS
%else
    NAME_SYMBOLS
%assign lane 0
%rep 8
    SUM_ROWS        m8, lane, %1
    SUM_ROWS        m9, lane + 8, %1
    vperm2i128 m %+ lane, m8, m9, 0x31
    vinserti128     m8, m8, xm9, 1
    mova     S %+ lane, m8
%assign lane lane + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%if %1 > 1
    LEAST            9
%endif
%assign k 0
%rep 8
%assign upper 8 + k
    mova    S %+ upper, m %+ k
    mova        m %+ k, S %+ k
%assign k k + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%assign k 0
%rep 8 * (%1 == 1)
    mova        S %+ k, m %+ k
%assign k k + 1
%endrep
%endif
%endmacro

; m%1 = the least of m0 to m7
%macro LEAST 1
    pminsw         m%1, m0, m1
    pminsw          m8, m2, m3
    pminsw         m11, m4, m5
    pminsw         m12, m6, m7
    pminsw         m%1, m8
    pminsw         m11, m12
    pminsw         m%1, m11
%endmacro

; From the costs, the weights up to and with each symbol's; m14 = the scale
%macro WEIGH 0
%if mmsize == 64
    mova            m0, S0
    mova            m1, S1
    mova            m2, S2
    mova            m3, S3
%assign k 4
%rep 12
%assign n k & 3
    pminsw      m %+ n, S %+ k
%assign k k + 1
%endrep
    pminsw          m0, m1
    pminsw          m2, m3
    pminsw          m0, m2
    mova            m4, [pw_0x7FE]
    mova            m5, [pw_0x801]
%else
    LEAST           10
    pminsw          m9, m10
    paddw           m9, [pw_m1]
    mova           m11, [pw_0x801F]
    mova           m12, [pw_257]
    mova           m13, [pb_too_rare]
    mova           m14, [pb_powers]
%endif
%assign k 0
%rep 16
%if mmsize == 64
    psubw           m1, S %+ k, m0
    paddw           m2, m1, m1
    psrlw           m1, 10
    vpternlogd      m2, m4, m5, 0xAE        ; ~m2 & m4 | m5
%if k
%assign n k - 1
    vpsrlvw         m2, m2, m1
    paddw       S %+ k, S %+ n, m2
%else
    vpsrlvw         S0, m2, m1
%endif
    mova [totalsq + k * 2 * LANES], S %+ k
%else
%if k < 8
    psubw           m0, m9, m %+ k          ; ~cost
%else
    psubw           m0, m9, S %+ k
%endif
    psllw           m8, m0, 5
    psrlw           m0, 10
    pmullw          m0, m12
    por             m8, m11
    psubusb         m0, m13
    pshufb          m0, m14, m0             ; 4096 >> whole bits
%if k
    pmulhuw         m0, m8
    paddw          m15, m0
%else
    pmulhuw        m15, m0, m8
%endif
    mova        S %+ k, m15
%endif
%assign k k + 1
%endrep

    pxor            m0, m0
    vbroadcastss    m4, [ps_scale]
%if mmsize == 64
    punpckhwd       m1, S15, m0
    punpcklwd       m0, S15, m0
    cvtdq2ps        m0, m0
    cvtdq2ps        m1, m1
    vdivps          m0, m4, m0, {rz-sae}
    vdivps          m1, m4, m1, {rz-sae}
    cvttps2dq       m0, m0
    cvttps2dq       m1, m1
%else
    vpbroadcastd    m5, [pd_scale]
    punpcklwd       m2, m15, m0
    punpckhwd       m3, m15, m0
    DIVIDE          m0, m2
    DIVIDE          m1, m3
%endif
    packusdw       m14, m0, m1
    mova [beatq + Beat.scale], m14
%endmacro

; %1 = m4 / %2, with m5 = m4 as integers. The quotient may have been rounded up to a whole number.
%macro DIVIDE 2
    cvtdq2ps        %1, %2
    divps           %1, m4, %1
    cvttps2dq       %1, %1
    pmulld          %2, %1
    pcmpgtd         %2, m5
    paddd           %1, %2
%endmacro

; %1 = %3 where the comparison held, else %2
%macro TAKE 3
%if mmsize == 64
    vpblendmw  %1 {k1}, %2, %3
%elifid %2
    pblendvb        %1, %2, %3, m9
%else
    mova            %1, %2
    pblendvb        %1, %1, %3, m9
%endif
%endmacro

; %1 = %2 * m14 >> 12; m9 is spoiled
%macro SCALE 2
    pmullw          m9, m14, %2
    pmulhuw         %1, m14, %2
%if mmsize == 64
    vpshldw         %1, %1, m9, 4
%else
    psrlw           m9, 12
    psllw           %1, 4
    por             %1, m9
%endif
%endmacro

; Halve the symbols that a lane may have. P1 and on name the starts of those after the first, or their totals.
; m10 = the first, m11 = its start, m12 = the end of the last, m13 = what is sought
%macro HALVE 3 ; pass, model, half
%ifidn %2, sum
    SCALE           m8, P%3
    paddw          m15, m10, [pw_%3]
    paddw           m8, m15
%else
    mova            m8, P%3
    paddw           m8, m8
    paddw          m15, m10, [pw_%3]
%endif
%ifidn %1, read
    %xdefine %%bound m8
%else
    %xdefine %%bound m15
%endif
%if mmsize == 64
    vpcmpuw         k1, m13, %%bound, 5
%else
    pmaxuw          m9, m13, %%bound
    pcmpeqw         m9, m13
%endif
%assign k 1
%rep %3 - 1
%assign n k + %3
    TAKE        m %+ k, P %+ k, P %+ n
    CAT_XDEFINE P, k, m %+ k
%assign k k + 1
%endrep
    TAKE           m10, m10, m15
    TAKE           m11, m11, m8
    TAKE           m12, m8, m12
%endmacro

; What HALVE leaves in m11 and m12. The bits of a known symbol are the masks, so only the last two totals are scaled.
%macro PICK 0
    movu           m10, [sq + Step.symbols]
    pmullw          m9, m10, [pw_257]
    psllw           m9, 4
    pxor            m0, m0
    TAKE            m0, m0, S7
%assign k 1
%rep 8
%assign n k + 7
    TAKE        m %+ k, P %+ k, S %+ n
%assign k k + 1
%endrep
%assign half 4
%rep 3
    paddb           m9, m9
%assign k 0
%rep half + 1
%assign n k + half
    TAKE        m %+ k, m %+ k, m %+ n
%assign k k + 1
%endrep
%assign half half / 2
%endrep
    SCALE          m11, m0
    SCALE           m8, m1
    paddw          m11, m10
    paddw           m8, m10
    paddw           m8, [pw_1]
    pcmpeqw        m12, m10, [pw_15]
    pandn          m12, m8
%endmacro

%macro SHARES 2 ; pass, model
%ifidn %1, write
    %assign WRITES 1
%else
    %assign WRITES 0
%endif
cglobal di_lockstep_%1_%2, 3 + WRITES, 7, 16 + 16 * (mmsize == 64), TABLES * mmsize, beat, s, costs, shares, row, totals, count
    lea        totalsq, [beatq + Beat.totals]
    mov         countd, LANES / 16
.loop:
%ifidn %2, sum
    GATHER      TABLES
    WEIGH
%if mmsize < 2 * LANES
    ; All lanes are weighed first, so that each long chain of steps has other work beside it.
    REPEAT_FOR   beatq, sq, totalsq
    REPX {sub x, 2 * LANES}, beatq, sq, totalsq
    mov         countd, LANES / 16
.choose:
    mova           m14, [beatq + Beat.scale]
%endif
    %assign before 1
%else
    GATHER           1
    %assign before 0
%endif
%assign k 1
%rep 15
%assign n k - before
    CAT_XDEFINE P, k, S %+ n
%assign k k + 1
%endrep
%if WRITES && mmsize == 32
    PICK
%else
    REPX {pxor x, x}, m10, m11, m12
%ifidn %1, read
    mova           m13, [beatq + Beat.low]
%else
    movu           m13, [sq + Step.symbols]
%endif
    HALVE           %1, %2, 8
    HALVE           %1, %2, 4
    HALVE           %1, %2, 2
    HALVE           %1, %2, 1
%endif
%ifidn %1, read
    psubw          m12, m11
    movu [sq + Step.symbols], m10
    mova [beatq + Beat.start], m11
    mova [beatq + Beat.width], m12
%else
    SBUTTERFLY      wd, 11, 12, 0
%if mmsize == 64
    mova            m0, [pq_lower]
    mova            m1, [pq_upper]
    vpermi2q        m0, m11, m12
    vpermi2q        m1, m11, m12
%else
    vinserti128     m0, m11, xm12, 1
    vperm2i128      m1, m11, m12, 0x31
%endif
    mova [sharesq + Shares.bounds], m0
    mova [sharesq + Shares.bounds + mmsize], m1
    add        sharesq, 2 * mmsize
%endif
%if before && mmsize < 2 * LANES
    REPX {add x, mmsize}, beatq, sq, totalsq
    dec         countd
    jg .choose
%else
    REPEAT_FOR   beatq, sq, totalsq
%endif
    RET
%endmacro

BOTH_WIDTHS SHARES read,  sum
BOTH_WIDTHS SHARES write, sum
BOTH_WIDTHS SHARES read,  direct

cglobal di_lockstep_write_direct, 3, 4, 1, 2 * LANES, shares, s, rows, at
%assign half 0
%rep 2
    movu            m0, [sq + ROW(0) + half]
    psllw           m0, 4
    paddw           m0, [sq + Step.symbols + half]
    mova  [rsp + half], m0
%assign half mmsize
%endrep
%assign lane 0
%rep LANES
    movzx          atd, word [rsp + 2 * lane]
    mov            atd, [rowsq + 2 * atq]
    add            atd, atd
    mov [sharesq + Shares.bounds + 4 * lane], atd
%assign lane lane + 1
%endrep
    RET

cglobal di_lockstep_learn_direct, 3, 7, 3, s, rows, lanes, i, row, symbol, beyond
    lea        beyondq, [pw_beyond + 30]
    mova            m2, [pw_iota]
.loop:
    tzcnt           id, lanesd
    movzx         rowd, word [sq + 2 * iq + ROW(0)]
    movzx      symbold, word [sq + 2 * iq + Step.symbols]
    shl           rowd, 5
    neg        symbolq
    paddw           m1, m2, [beyondq + 2 * symbolq]
    mova            m0, [rowsq + rowq]
    psubw           m1, m0, m1
    psraw           m1, 6
    psubw           m0, m1
    mova [rowsq + rowq], m0
    blsr        lanesd, lanesd
    jnz .loop
    RET

%define STEPS TABLES * mmsize      ; on the stack, after the rows

; %1 = the step of symbol %2, with m9 = the total before it, m10 = the symbols, m11 = the scale,
; m12 = the rounding and m13 = what a hit takes from it
%macro STEP 2
    mova            m8, [beatq + Beat.totals + (%2) * 2 * LANES]
    psubw           %1, m8, m9
    SWAP             8, 9
    psllw           %1, 2
    pmulhuw         %1, m11
    paddw           %1, m12
%if mmsize == 64
    vptestnmw       k1, m10, m10
    vpsubw     %1 {k1}, %1, m13
%else
    pcmpeqw         m8, m10, m15
    pand            m8, m13
    psubw           %1, m8
%endif
    psubw          m10, m14
    psraw           %1, 8
%endmacro

%macro LEARN_SUM 0
cglobal di_lockstep_learn_sum, 5, 7, 16 + 16 * (mmsize == 64), STEPS + 8 * mmsize, beat, s, costs, lanes, dither, row, count
    mov         countd, LANES / 16
.loop:
    LIST_ROWS   TABLES
    ; The other lanes take steps of 0.
    SPREAD_LANES    13, lanesd
    movd          xm12, ditherd
    vpbroadcastw   m12, xm12
    paddw          m12, [pw_dither]
    pand           m12, [pw_255]
    pand           m11, m13, [beatq + Beat.scale]
    pand           m13, [pw_16379]
    movu           m10, [sq + Step.symbols]
    mova           m14, [pw_1]
    pxor           m15, m15
    pxor            m9, m9
%if mmsize == 64
%assign k 0
%rep 16
%assign n 16 + k
    STEP        m %+ n, k
%assign k k + 1
%endrep
    mova           m10, [pq_lower]
    mova           m11, [pq_upper]
%assign k 0
%rep 8
%assign n 16 + k
%assign upper 24 + k
    mova        m %+ k, m %+ n
    vpermt2q    m %+ k, m10, m %+ upper
    vpermt2q    m %+ n, m11, m %+ upper
%assign k k + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
    TRANSPOSE8x8W   16, 17, 18, 19, 20, 21, 22, 23, 8
%assign lane 0
%rep 32
%assign n (lane & 16) + (lane & 7)
%if lane & 8
    vextracti32x8 ym %+ n, m %+ n, 1
%endif
    ADD_STEPS  ym %+ n, ym8, lane
%assign lane lane + 1
%endrep
%else
%assign half 0
%rep 2
%assign n 0
%rep 8
    STEP        m %+ n, 8 * half + n
%assign n n + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%assign n 0
%rep 8
%if half
    mova            m8, [rsp + STEPS + n * mmsize]
    vinserti128     m9, m8, xm %+ n, 1
    vperm2i128  m %+ n, m8, m %+ n, 0x31
    ADD_STEPS       m9, m8, n
%else
    mova [rsp + STEPS + n * mmsize], m %+ n
%endif
%assign n n + 1
%endrep
%assign half 1
%endrep
%assign n 0
%rep 8
    ADD_STEPS   m %+ n, m8, 8 + n
%assign n n + 1
%endrep
    shr         lanesd, 16
    add        ditherd, 317 * 16
%endif
    REPEAT_FOR   beatq, sq
    RET
%endmacro

%macro ADD_STEPS 3 ; steps, a spare register, lane
%assign table 0
%rep TABLES
    movzx         rowd, word [rsp + table * mmsize + 2 * (%3)]
    paddsw          %2, %1, [costsq + 8 * rowq]
    mova [costsq + 8 * rowq], %2
%assign table table + 1
%endrep
%endmacro

BOTH_WIDTHS LEARN_SUM

%endif
