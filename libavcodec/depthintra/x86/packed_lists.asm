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

%if ARCH_X86_64 && HAVE_AVX512ICL_EXTERNAL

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

SECTION .text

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

; The escapes are first listed as their symbol and the one above, so that the rest works on full vectors.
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
