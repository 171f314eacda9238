;******************************************************************************
;* depthintra packed method: lists of tokens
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

SECTION_RODATA 64

; By the symbol above, up to 63: the code of an escape, less the first.
pb_escape_codes: db 0, 1, 1, 1
                 times  6 db 2
                 times 30 db 3
                 times 24 db 4
; By the count of bits in the group above.
pd_quad_codes:   dd 0x200, 0x200, 0x300, 0x300, 0x300
                 times 11 dd 0x400
pd_3:            dd 3
pd_16:           dd 16
pd_29:           dd 29
pd_63:           dd 63
pd_256:          dd 256
pd_first_escape: dd 0x500
pd_low_word:     dd 0xFFFF
pd_9:            dd 9
pd_39:           dd 39
pd_one_log:      dd 4 * 127
pd_top_bits:     dd 0xFFE00000
pb_15:           times 4 db 15

align 32
pd_even:         dd 0, 2, 4, 6, 0, 0, 0, 0
pb_bit_counts:   db 0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4
pb_quad_codes:   db 2, 2, 3, 3, 3
                 times 11 db 4

; For each set of eight words, a shuffle that brings them to the front.
pb_chosen:
%assign set 0
%rep 256
%assign left 8
%assign n 0
%rep 8
%if set >> n & 1
    db 2 * n, 2 * n + 1
%assign left left - 1
%endif
%assign n n + 1
%endrep
    times left dw 0
%assign set set + 1
%endrep

SECTION .text

INIT_YMM avx2

; Take eight bits from sets: xm3 = their shuffle, and count = how many are set.
%macro NEXT_SET 0
    movzx       countd, setsb
    shr          setsd, 8
    add         countd, countd
    mova           xm3, [chosenq + countq * 8]
    popcnt      countd, countd
%endmacro

%macro APPEND_GROUPS 1
    NEXT_SET
    pshufb         xm3, %1, xm3
    pmovzxwd        m3, xm3
    movu     [tokensq], m3
    lea        tokensq, [tokensq + countq * 4]
%endmacro

cglobal di_packed_groups, 4, 7, 8, tokens, quads, above, spans, sets, count, chosen
    pxor            m4, m4
    vpbroadcastd   xm5, [pd_256]
    mova            m6, [pd_even]
    mov         spansd, spansd
    xor         countd, countd
.masks:
    pcmpeqb         m0, m4, [quadsq + countq * 8]
    pcmpeqq         m1, m4, [aboveq + countq * 8]
    pmovmskb     setsd, m0
    not          setsd
    movd           xm0, setsd
    pmovzxbd       xm0, xm0
    vpermd          m1, m6, m1
    pandn          xm1, xm5
    por            xm0, xm1
    movu [tokensq + countq * 4], xm0
    add         countd, 4
    cmp         countd, spansd
    jl .masks

    lea        tokensq, [tokensq + spansq * 4]
    lea        chosenq, [pb_chosen]
    vpbroadcastd    m5, [pb_15]
    vbroadcasti128  m6, [pb_bit_counts]
    vbroadcasti128  m7, [pb_quad_codes]
.groups:
    movu            m0, [quadsq]
    pcmpeqb         m1, m0, m4
    pmovmskb     setsd, m1
    xor          setsd, -1
    jz .next
    movu            m1, [aboveq]
    psrlw           m2, m1, 4
    pand            m1, m5
    pand            m2, m5
    pshufb          m1, m6, m1
    pshufb          m2, m6, m2
    paddb           m1, m2
    pshufb          m1, m7, m1
    SBUTTERFLY      bw, 0, 1, 2
    APPEND_GROUPS  xm0
    APPEND_GROUPS  xm1
    vextracti128   xm0, m0, 1
    vextracti128   xm1, m1, 1
    APPEND_GROUPS  xm0
    APPEND_GROUPS  xm1
.next:
    add         quadsq, mmsize
    add         aboveq, mmsize
    sub         spansd, 4
    jg .groups
    mov            rax, tokensq
    RET

; The escapes are first listed as their symbol and the one above, so that the rest works on full vectors.
cglobal di_packed_escapes, 5, 9, 14, tokens, symbols, above, escapes, spans, first, count, sets, chosen
    mov         firstq, tokensq
    lea        chosenq, [pb_chosen]
    pxor            m4, m4
.list:
    mov          setsd, [escapesq]
    test         setsd, setsd
    jz .next
    pmaxuw          m4, [symbolsq]
    pmaxuw          m4, [symbolsq + mmsize]
%assign at 0
%rep 4
    NEXT_SET
    movu           xm0, [symbolsq + at]
    movu           xm1, [aboveq + at]
    pshufb         xm0, xm3
    pshufb         xm1, xm3
    punpckhwd      xm2, xm0, xm1
    punpcklwd      xm0, xm1
    movu     [tokensq], xm0
    movu [tokensq + 16], xm2
    lea        tokensq, [tokensq + countq * 4]
%assign at at + 16
%endrep
.next:
    add       symbolsq, 2 * mmsize
    add         aboveq, 2 * mmsize
    add       escapesq, 4
    dec         spansd
    jg .list

    pcmpeqw         m0, m0
    pcmpeqw         m4, m0
    pxor            m5, m5
    vpbroadcastd    m6, [pd_3]
    vpbroadcastd    m7, [pd_9]
    vpbroadcastd    m8, [pd_39]
    vpbroadcastd    m9, [pd_first_escape]
    vpbroadcastd   m10, [pd_16]
    vpbroadcastd   m11, [pd_one_log]
    vpbroadcastd   m12, [pd_top_bits]
.spell:
    movu            m0, [firstq]
    psrld           m1, m0, 16
    pblendw         m0, m5, 0xAA
    psubd           m0, m6                  ; value
    pcmpgtd         m2, m1, m5
    pcmpgtd         m3, m1, m6
    pcmpgtd        m13, m1, m7
    pcmpgtd         m1, m8
    paddd           m2, m3
    paddd           m1, m13
    paddd           m1, m2
    pslld           m1, 8
    psubd           m1, m9, m1              ; the code
    ; As a float, a value of 16 or more starts with its symbol, and goes on with the plain bits.
    pmaxsd          m2, m0, m10
    cvtdq2ps        m3, m2
    pand           m13, m3, m12
    psrld           m3, 21
    cvttps2dq      m13, m13
    psubd           m3, m11
    psubd           m2, m13
    pminsd          m0, m3
    pslld           m2, 16
    por             m0, m1
    por             m0, m2
    movu      [firstq], m0
    add         firstq, mmsize
    cmp         firstq, tokensq
    jb .spell

    ptest           m4, m4
    mov            eax, 0
    cmovz          rax, tokensq
    RET

%if HAVE_AVX512ICL_EXTERNAL
INIT_ZMM avx512icl

; Append the dwords of m0 that k1 chooses.
%macro APPEND 0
    vpcompressd m0{k1}{z}, m0
    kmovw       countd, k1
    popcnt      countd, countd
    movu     [tokensq], m0
    lea        tokensq, [tokensq + countq * 4]
%endmacro

cglobal di_packed_groups, 4, 6, 4, tokens, quads, above, spans, i, count
    mova            m2, [pd_quad_codes]
    vpbroadcastd   ym3, [pd_256]
    mov         spansd, spansd
    xor             id, id
.masks:
    movu            m0, [quadsq + iq * 8]
    movu            m1, [aboveq + iq * 8]
    vptestmb        k1, m0, m0
    vptestmq        k2, m1, m1
    kmovq       countq, k1
    movq           xm0, countq
    pmovzxbd       ym0, xm0
    vpord      ym0{k2}, ym0, ym3
    movu [tokensq + iq * 4], ym0
    add             id, 8
    cmp             id, spansd
    jl .masks

    lea        tokensq, [tokensq + spansq * 4]
.groups:
    pmovzxbd        m0, [quadsq]
    pmovzxbd        m1, [aboveq]
    vptestmd        k1, m0, m0
    vpopcntd        m1, m1
    vpermd          m1, m1, m2
    por             m0, m1
    APPEND
    add         quadsq, 16
    add         aboveq, 16
    sub         spansd, 2
    jg .groups
    mov            rax, tokensq
    RET

cglobal di_packed_escapes, 5, 7, 12, tokens, symbols, above, escapes, spans, first, count
    mov         firstq, tokensq
    pxor            m2, m2
.list:
    pmaxuw          m2, [symbolsq]
%assign half 0
%rep 2
    pmovzxwd        m0, [symbolsq + half * 32]
    pmovzxwd        m1, [aboveq + half * 32]
    kmovw           k1, [escapesq + half * 2]
    pslld           m1, 16
    por             m0, m1
    APPEND
%assign half half + 1
%endrep
    add       symbolsq, mmsize
    add         aboveq, mmsize
    add       escapesq, 4
    dec         spansd
    jg .list

    vpternlogd      m3, m3, m3, 0xFF
    vpcmpeqw        k1, m2, m3
    mova            m4, [pb_escape_codes]
    vpbroadcastd    m5, [pd_3]
    vpbroadcastd    m6, [pd_16]
    vpbroadcastd    m7, [pd_29]
    vpbroadcastd    m8, [pd_63]
    vpbroadcastd    m9, [pd_first_escape]
    vpbroadcastd   m10, [pd_low_word]
.spell:
    movu            m0, [firstq]
    psrld           m1, m0, 16
    pand            m0, m10
    psubd           m0, m5                  ; value
    pminud          m1, m8
    vpermb          m1, m1, m4
    pslld           m1, 8
    paddd           m1, m9
    vpcmpud         k2, m0, m6, 5
    vplzcntd        m2, m0
    vpsubd  m2{k2}{z}, m7, m2               ; the count of plain bits
    vpsrlvd        m11, m0, m2
    paddd           m1, m11
    vpsllvd        m11, m11, m2
    psubd           m0, m11
    psubd           m2, m3
    vpslld  m2{k2}{z}, m2, 2
    pslld           m0, 16
    paddd           m1, m2
    por             m0, m1
    movu      [firstq], m0
    add         firstq, mmsize
    cmp         firstq, tokensq
    jb .spell

    xor            eax, eax
    kortestd        k1, k1
    cmovz          rax, tokensq
    RET
%endif

%endif
