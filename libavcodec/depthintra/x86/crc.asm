;******************************************************************************
;* depthintra CRCs by carry-less products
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

SECTION_RODATA 16

; x^(512 + 32) and x^(512 - 32) modulo the polynomial, with their 33 bits reversed
pq_512_bits_on: dq 0x154442BD4, 0x1C6E41596

SECTION .text

INIT_XMM avx2

cglobal di_crc_fold, 4, 4, 6, folded, data, size, crc
    mova            m4, [pq_512_bits_on]
    movd            m0, crcd
    pxor            m0, [dataq]
    movu            m1, [dataq + 16]
    movu            m2, [dataq + 32]
    movu            m3, [dataq + 48]
    jmp .next
.loop:
%assign n 0
%rep 4
    vpclmulqdq      m5, m %+ n, m4, 0x00
    vpclmulqdq m %+ n, m %+ n, m4, 0x11
    pxor            m5, [dataq + 16 * n]
    pxor       m %+ n, m5
%assign n n + 1
%endrep
.next:
    add          dataq, 64
    sub          sizeq, 64
    jnz .loop
    movu [foldedq],      m0
    movu [foldedq + 16], m1
    movu [foldedq + 32], m2
    movu [foldedq + 48], m3
    RET

%if HAVE_AVX512ICL_EXTERNAL
INIT_ZMM avx512icl

cglobal di_crc_fold, 4, 4, 3, folded, data, size, crc
    vbroadcasti32x4 m2, [pq_512_bits_on]
    movd           xm0, crcd
    pxor            m0, [dataq]
    jmp .next
.loop:
    vpclmulqdq      m1, m0, m2, 0x00
    vpclmulqdq      m0, m0, m2, 0x11
    vpternlogd      m0, m1, [dataq], 0x96
.next:
    add          dataq, mmsize
    sub          sizeq, mmsize
    jnz .loop
    movu     [foldedq], m0
    RET
%endif

%endif
