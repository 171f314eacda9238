;******************************************************************************
;* depthintra lockstep method: the rANS states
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

SECTION_RODATA 64

WORDS 0x1010
pd_1:     times 16 dd 1
pd_32:    times 16 dd 32
pd_65535: times 16 dd 65535
pd_abs:   times 16 dd 0x7FFFFFFF
ps_2:     times 16 dd 2.0

; For each set of eight lanes: shuffles that hand out words to them, and that gather theirs at the end.
; For the second, lanes 0 to 3 are at the even words.
pb_expand:
%assign set 0
%rep 256
%assign taken 0
%assign lane 0
%rep 8
    db 2 * taken, 2 * taken + 1
%assign taken taken + (set >> lane & 1)
%assign lane lane + 1
%endrep
%assign set set + 1
%endrep

pb_compress:
%assign set 0
%rep 256
%assign lane 0
%rep 8
%if !(set >> lane & 1)
    dw 0
%endif
%assign lane lane + 1
%endrep
%assign lane 0
%rep 8
%if set >> lane & 1
    dw 0x0100 + 0x0202 * (2 * (lane & 3) + (lane >> 2))
%endif
%assign lane lane + 1
%endrep
%assign set set + 1
%endrep

SECTION .text

; m2 = the count of the bits that the symbols m3 leave open in the lanes m4; m12 = the classes' bits
%macro OPEN_BITS 1 ; offset
    movu            m3, [sq + Step.symbols + %1]
    pshufb          m2, m12, m3
    pand            m2, [pw_255]
    COMPARE     gt, m5, m13, m2
    pand            m5, m4
    paddw           m2, [sq + Step.shift + %1]
    pand            m2, m5
    EQUAL           m5, m3, [pw_2]
    ADD_LANE_BITS escapesd, 5, 6
%endmacro

%macro LOAD_BITS 0
    LOAD_CLASSES
    vbroadcasti128 m12, [classesq + 16]
    mova           m13, [pw_16]
    pxor           m11, m11
%endmacro

; The states with low halves %1 and high halves %2 take a word each where the latter are 0.
%macro REFILL 2
%if mmsize == 64
    vptestnmw       k1, %2, %2
    movu            m5, [nextq]
    kmovd        maskd, k1
    vmovdqu16  %2 {k1}, %1
    vpexpandw  %1 {k1}, m5
%else
    pcmpeqw         m7, %2, m11
    packsswb        m5, m7, m7
    pmovmskb     maskd, m5
    movzx     classesd, maskb
    shr          maskd, 24
    movu           xm5, [nextq]
    shl       classesd, 4
    shl          maskd, 4
    mova           xm6, [baseq + classesq]
    popcnt    classesd, classesd
    lea          nextq, [nextq + 2 * classesq]
    vinserti128     m5, [nextq], 1
    vinserti128     m6, [baseq + maskq], 1
    pshufb          m5, m6
    pblendvb        %2, %2, %1, m7
    pblendvb        %1, %1, m5, m7
%endif
    popcnt       maskd, maskd
    lea          nextq, [nextq + 2 * maskq]
%endmacro

%macro PULL_SHARES 4 ; low, high, lanes, offset
    mova            %1, [beatq + Beat.low + %4]
    mova            %2, [beatq + Beat.high + %4]
    mova            m2, [beatq + Beat.width + %4]
    psubw           m3, %1, [beatq + Beat.start + %4]
    pmullw          m4, m2, %2
    pmulhuw         m2, %2
    paddusw         m5, m4, m3
    paddw           m4, m3
    EQUAL           m5, m5, m4              ; no carry
    paddw           m2, [pw_1]
    paddw           m2, m5
    BLEND           %1, %1, m4, %3
    BLEND           %2, %2, m2, %3
    REFILL          %1, %2
%endmacro

%macro PULL_BITS 4
    mova            m4, %3
    OPEN_BITS       %4
    POWER           m4, m2, m5
    paddw           m4, [pw_m1]
    pand            m4, %1
    psllw           m3, 15
    psraw           m3, 15
    pxor            m4, m3
    psubw           m4, m3
    paddw           m4, [diagq + Diagonal.value + 4 + %4]
    movu [diagq + Diagonal.value + 4 + %4], m4
%if mmsize == 64
    vpshrdvw        %1, %2, m2
    vpsrlvw         %2, %2, m2
%else
    psubw           m3, m13, m2
    pcmpeqw         m2, m11
    POWER           m4, m3, m5
    pmulhuw         m3, %1, m4
    pmullw          m5, %2, m4
    pmulhuw         m4, %2
    por             m3, m5
    pblendvb        %1, m3, %1, m2
    pblendvb        %2, m4, %2, m2
%endif
    REFILL          %1, %2
    mova [beatq + Beat.low + %4], %1
    mova [beatq + Beat.high + %4], %2
%endmacro

%macro PULL 0
cglobal di_lockstep_pull, 6, 11, 16, beat, s, diag, words, lanes, smooth, escapes, classes, base, mask, next
    LOAD_BITS
    lea          baseq, [pb_expand]
    mov          nextq, wordsq
    SPREAD_LANES    14, lanesd
    PULL_SHARES     m0, m1, m14, 0
%if mmsize < 64
    rorx         maskd, lanesd, 16
    SPREAD_LANES    15, maskd
    PULL_SHARES     m8, m9, m15, mmsize
%endif
    PULL_BITS       m0, m1, m14, 0
%if mmsize < 64
    PULL_BITS       m8, m9, m15, mmsize
%endif
    and       escapesd, lanesd
    sub          nextq, wordsq
    shl          nextq, 31
    lea            rax, [escapesq + nextq]
    RET
%endmacro

; Conditions 1 to 5 are k2 to k6, or m11 to m15.
%macro IF_EQUAL 3
%if mmsize == 64
    %assign %%n %1 + 1
    vpcmpeqw  k %+ %%n, %2, %3
%else
    %assign %%n %1 + 10
    pcmpeqw   m %+ %%n, %2, %3
%endif
%endmacro

; %1 = condition %4 ? %3 : %2
%macro PICK 4
%if mmsize == 64
    %assign %%n %4 + 1
    vpblendmw %1 {k %+ %%n}, %2, %3
%else
    %assign %%n %4 + 10
    pblendvb        %1, %2, %3, m %+ %%n
%endif
%endmacro

; Where the level m0 equals a neighbour, the symbol m8 names it.
%macro REPEATS 3
    IF_EQUAL         1, m0, V(%1, %2)
    PICK            m8, m8, [pw_%3], 1
%endmacro

%macro NOTE 2 ; name, whether it is smooth
cglobal di_lockstep_note_%1, 3, 6, 16, shares, s, diag, escapes, mask, count
    mov         countd, LANES / 16
    pxor           m10, m10
.loop:
    movu            m0, [sq + Step.wanted]
    movu            m1, [sq + Step.prediction]
    movu            m2, [sq + Step.shift]
    movu            m3, AT(hole, 0, 0)
    IF_EQUAL         2, m0, m1
    IF_EQUAL         3, m0, m10
    ; A level of 0 that was predicted is no hole.
    mova            m5, [pw_m1]
    PICK            m5, m5, m3, 2
    PICK            m5, m10, m5, 3
    movu AT(hole, 0, 0), m5
    pand            m4, m5, [sq + Step.fill]
    por             m4, m0
    movu       V(0, 0), m4
    pxor            m3, m5
    psrlw           m3, 15                  ; the symbol, if the level is 0 or predicted

    psubusw         m4, m0, m1
    psubusw         m1, m0
    por             m4, m1
    pminuw          m1, [pw_1]              ; down
    psubw           m4, [pw_1]
%if mmsize == 64
    vpsrlvw         m5, m4, m2
%else
    mova            m6, [pw_16]
    psubw           m6, m2
    POWER           m5, m6, m7
    pmulhuw         m5, m4
    IF_EQUAL         1, m2, m10
    PICK            m5, m5, m4, 1
%endif
    pminuw          m6, m5, [pw_15]
    vbroadcasti128  m7, [di_error_classes + 48 * %2 + 32]
    pshufb          m7, m6
    pand            m7, [pw_255]
%if %2
    IF_EQUAL         4, m7, [pw_2]
    paddw           m7, m1
    mova            m8, [pw_2]
    REPEATS          1, -1, 3
    PICK            m7, m7, m8, 4
%else
    IF_EQUAL         4, m6, m5
    paddw           m7, m1
    mova            m8, [pw_2]
    PICK            m8, m8, m7, 4
    REPEATS          1, -1, 3
    REPEATS          0, -1, 4
    REPEATS         -1,  0, 5
    por             m5, m2
    IF_EQUAL         4, m5, m10
    PICK            m7, m8, m7, 4
%endif
    PICK            m7, m7, m3, 2
    PICK            m7, m7, m3, 3
    movu [sq + Step.symbols], m7
    EQUAL           m5, m7, [pw_2]
    ADD_LANE_BITS escapesd, 5, 6

    vbroadcasti128  m5, [di_error_classes + 48 * %2]
    vbroadcasti128  m6, [di_error_classes + 48 * %2 + 16]
    pshufb          m5, m7
    pshufb          m6, m7
    IF_EQUAL         1, m6, [pw_0x1010]     ; no class
    pand            m6, [pw_255]
    paddw           m6, m2
%if mmsize == 64
    vpsllvw         m5, m5, m2
%else
    POWER           m8, m2, m9
    pmullw          m5, m8
%endif
    psubw           m4, m5
    PICK            m6, m6, m10, 1
    PICK            m4, m4, m10, 1
    mova [sharesq + Shares.count], m6
    mova [sharesq + Shares.bits], m4
%if !%2
    movu            m5, AT(size, 0, 0)
    pand            m7, [pw_14]
    paddw           m2, m2
    psubw           m2, [pw_6]
    paddw           m7, m2
    psllw           m7, 4
    pmullw          m6, m5, [pw_3]
    paddw           m7, m6
    psrlw           m7, 2
    PICK            m7, m7, m5, 1
    movu AT(size, 0, 0), m7
%endif
    REPEAT_FOR      sq, diagq, sharesq
    mov            eax, escapesd
    RET
%endmacro

; The states %1 give their low halves where %2 is above %3.
%macro SPILL 3
%if mmsize == 64
    vpcmpgtd        k1, %2, %3
    kmovw        maskd, k1
    vpcompressd m6 {k1}{z}, %1
    vpsrld     %1 {k1}, %1, 16
    popcnt       maskd, maskd
    bzhi          keptd, shufflesd, maskd
    sub         wordsq, maskq
    sub         wordsq, maskq
    kmovw           k2, keptd
    vpmovdw        ym6, m6
    vmovdqu16 [wordsq] {k2}, ym6
%else
    pcmpgtd         m7, %2, %3
    movmskps     maskd, m7
    vextracti128   xm6, %1, 1
    pslld          xm6, 16
    pblendw        xm6, xmm%1, xm6, 0xAA
    shl          maskd, 4
    pshufb         xm6, [shufflesq + maskq]
    movu [wordsq - 16], xm6
    popcnt       maskd, maskd
    sub         wordsq, maskq
    sub         wordsq, maskq
    psrld           m6, %1, 16
    blendvps        %1, %1, m6, m7
%endif
%endmacro

%macro PUSH_BITS 2 ; states, offset
    pmovzxwd        m4, [sharesq + Shares.count + %2]
    psubd           m5, m10, m4
    vpsrlvd         m5, %1, m5
    SPILL           %1, m5, m11
    pmovzxwd        m5, [sharesq + Shares.bits + %2]
    vpsllvd         %1, %1, m4
    por             %1, m5
%endmacro

; The quotient comes from floats, and is right or one too large.
%macro PUSH_SHARES 2
    mova           m14, [sharesq + Shares.bounds + 2 * %2]
    psrld           m4, m14, 16
    psubd           m4, m14
    psubd           m4, m9
    pand            m4, m12                 ; the width less 1
    pand           m14, m12
    psrld           m5, %1, 16
    SPILL           %1, m5, m4
    pxor            m7, m4, m12             ; 65536 - the width
    paddd           m4, m9
    cvtdq2ps        m6, m4
    divps           m6, m13, m6
    psrld           m5, %1, 1
    psubd           m5, %1, m5
    cvtdq2ps        m5, m5
    pand            m5, m8
    mulps           m5, m6
    cvtps2dq        m5, m5
    pmulld          m4, m5
    pslld           m5, 16
    paddd           m5, m14
    psubd           %1, m4
    psrad           m4, %1, 31
    paddd           %1, m5
    pand            m4, m7
    psubd           %1, m4
%endmacro

; Run a macro on each register of states and its offset, from the last lanes on.
%macro EACH_STATE 1
%assign n 4 * LANES / mmsize
%rep n
%assign n n - 1
    %1          m %+ n, n * mmsize / 2
%endrep
%endmacro

%macro LOAD_STATES 2
    pmovzxwd        %1, [beatq + Beat.high + %2]
    pmovzxwd        m4, [beatq + Beat.low + %2]
    pslld           %1, 16
    por             %1, m4
%endmacro

%macro STORE_STATES 2
    psrld           m4, %1, 16
%if mmsize == 64
    vpmovdw [beatq + Beat.low + %2], %1
    vpmovdw [beatq + Beat.high + %2], m4
%else
    pand            %1, m12
    packusdw        %1, m4
    vpermq          m4, %1, q3120
    mova [beatq + Beat.low + %2], xm4
    vextracti128 [beatq + Beat.high + %2], m4, 1
%endif
%endmacro

%macro PUSH_ALL 0
cglobal di_lockstep_push, 4, 7, 15, beat, shares, count, words, mask, kept, shuffles
%if mmsize == 64
    mov         shufflesd, -1
%else
    lea         shufflesq, [pb_compress]
%endif
    mova            m8, [pd_abs]
    mova            m9, [pd_1]
    mova           m10, [pd_32]
    pxor           m11, m11
    mova           m12, [pd_65535]
    mova           m13, [ps_2]
    EACH_STATE LOAD_STATES
    mov          maskd, countd
    imul         maskq, Shares_size
    add        sharesq, maskq
.loop:
    sub        sharesq, Shares_size
    EACH_STATE PUSH_BITS
    EACH_STATE PUSH_SHARES
    dec         countd
    jg .loop
    EACH_STATE STORE_STATES
    mov            rax, wordsq
    RET
%endmacro

BOTH_WIDTHS PULL
BOTH_WIDTHS NOTE repeat, 0
BOTH_WIDTHS NOTE smooth, 1
BOTH_WIDTHS PUSH_ALL

%endif
