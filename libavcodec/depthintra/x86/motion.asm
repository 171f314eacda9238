;******************************************************************************
;* depthintra: motion between samples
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

SECTION_RODATA 32

pw_sign: times 16 dw 0x8000
pw_4095: times 16 dw 4095
; By the quarters: the factor of the rise, that of the curve, and whether the later sample is nearer.
factors: dw 1 << 13, 3 << 9, 0, 0
         dw 2 << 13, 4 << 9, 0, 0
         dw 3 << 13, 3 << 9, -1, 0

SECTION .text

INIT_YMM avx2

cglobal di_interpolate, 5, 9, 14, dst, src, stride, step, shape, height, x, at, step3
    add          stepq, stepq
    lea         step3q, [stepq * 3]
    mov             xd, [shapeq + 8]
    lea            atq, [factors]
    vpbroadcastw    m8, [atq + xq * 8 - 8]
    vpbroadcastw    m9, [atq + xq * 8 - 6]
    vpbroadcastw   m10, [atq + xq * 8 - 4]
    vpbroadcastw   m11, [shapeq + 12]
    mova           m12, [pw_sign]
    pxor           m13, m13
    mov        heightd, [shapeq + 4]
.row:
    mov             xd, [shapeq]
    mov            atq, srcq
.column:
    pxor            m0, m12, [atq]
    pxor            m1, m12, [atq + stepq]
    pxor            m2, m12, [atq + stepq * 2]
    pxor            m3, m12, [atq + step3q]
    psubsw          m0, m1, m0              ; before
    psubsw          m3, m2                  ; after
    psubsw          m4, m2, m1              ; the rise
    pblendvb        m2, m1, m2, m10         ; the nearer sample
    pabsw           m5, m0
    pabsw           m6, m3
    paddusw         m5, m6
    pabsw           m6, m4
    psubusw         m7, m6, m11
    psrlw           m7, 3
    psubusw         m7, m5
    pcmpeqw         m7, m13                 ; not an edge
    pminuw          m6, [pw_4095]
    psllw           m6, 2
    psubw           m5, m13, m6
    CLIPW           m0, m5, m6
    CLIPW           m3, m5, m6
    psubw           m0, m3
    pmulhrsw        m4, m8
    pmulhrsw        m0, m9
    paddw           m0, m4
    paddsw          m1, m0
    pblendvb        m2, m2, m1, m7
    pxor            m2, m12
    movu        [dstq], m2
    add           dstq, mmsize
    add            atq, mmsize
    sub             xd, 16
    jg .column
    lea           srcq, [srcq + strideq * 2]
    dec        heightd
    jg .row
    RET

cglobal di_average, 5, 5, 6, dst, a, b, count, edge
    movd           xm5, edged
    vpbroadcastw    m5, xm5
    movsxdifnidn countq, countd
.next:
    movu            m0, [aq + countq * 2 - mmsize]
    movu            m1, [bq + countq * 2 - mmsize]
    psubusw         m2, m0, m1
    psubusw         m3, m1, m0
    por             m2, m3
    psrlw           m3, m0, 3
    paddw           m3, m5
    pminuw          m3, m2
    pcmpeqw         m2, m3                  ; near each other
    pavgw           m1, m0
    pblendvb        m0, m0, m1, m2
    movu [dstq + countq * 2 - mmsize], m0
    sub         countq, 16
    jg .next
    RET

%endif
