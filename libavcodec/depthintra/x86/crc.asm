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

%if ARCH_X86_64 && HAVE_AVX512ICL_EXTERNAL

SECTION_RODATA

; x^(512 + 32) and x^(512 - 32) modulo the polynomial, with their 33 bits reversed
pq_512_bits_on: dq 0x154442BD4, 0x1C6E41596

SECTION .text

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
