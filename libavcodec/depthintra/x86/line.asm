;******************************************************************************
;* depthintra line engine kernels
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

pb_classes:   times  2 db 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 0, 0, 0
pb_limits:    times 16 db 6
              times 16 db 1
pd_unpack:    dd 0, 4, 1, 5, 2, 6, 3, 7

SECTION .text

INIT_YMM avx2

; The low lane gets the 16 dwords of m%1 and m%2 as bytes, the high lane those of m%3 and m%4.
%macro PACK_FACTS 4
    packssdw       m%1, m%2
    packssdw       m%3, m%4
    packsswb       m%1, m%3
    vpermd         m%1, m7, m%1
%endmacro

cglobal di_describe, 5, 8, 9, facts, values, levels, stride, width, changes, up, mask
    lea       changesq, [strideq * 3]
    add       changesq, factsq
    imul           upq, strideq, -4
    mova            m7, [pd_unpack]
    mova            m6, [pb_limits]
    pxor            m8, m8
    psubb           m5, m8, m6
    mova            m4, [pb_classes]
.loop:
    movu            m2, [valuesq]
    movu            m3, [valuesq + mmsize]
    psubd           m0, m2, [valuesq - 4]
    psubd           m1, m3, [valuesq + mmsize - 4]
    psubd           m2, [valuesq + upq]
    psubd           m3, [valuesq + upq + mmsize]
    PACK_FACTS       0, 1, 2, 3
    pminsb          m0, m6
    pmaxsb          m0, m5
    paddb           m0, m6
    vextracti128 [factsq + strideq], m0, 1
    pshufb         xm0, xm4, xm0
    movu      [factsq], xm0

    movu            m2, [levelsq]
    movu            m3, [levelsq + mmsize]
    pcmpeqd         m0, m2, [levelsq - 4]
    pcmpeqd         m1, m3, [levelsq + mmsize - 4]
    pcmpeqd         m2, m8
    pcmpeqd         m3, m8
    PACK_FACTS       0, 1, 2, 3
    pmovmskb     maskd, xm0
    not          maskd
    mov     [changesq], maskw
    pabsb           m0, m0
    vextracti128 [factsq + strideq * 2], m0, 1

    add        valuesq, 2 * mmsize
    add        levelsq, 2 * mmsize
    add         factsq, 16
    add       changesq, 2
    sub         widthd, 16
    jg .loop
    RET

cglobal di_weigh, 5, 7, 4, dst, rows, taps, count, width, i, offset
.loop:
    pxor            m0, m0
    pxor            m1, m1
    mov             id, countd
.tap:
    movsxd     offsetq, dword [tapsq + iq * 8 - 8]
    vpbroadcastd    m2, [tapsq + iq * 8 - 4]
    pmulld          m3, m2, [rowsq + offsetq * 4 + mmsize]
    pmulld          m2, [rowsq + offsetq * 4]
    paddd           m0, m2
    paddd           m1, m3
    dec             id
    jg .tap
    movu        [dstq], m0
    movu [dstq + mmsize], m1
    add          rowsq, 2 * mmsize
    add           dstq, 2 * mmsize
    sub         widthd, 16
    jg .loop
    RET

%endif
