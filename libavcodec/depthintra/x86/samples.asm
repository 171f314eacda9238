;******************************************************************************
;* depthintra kernels for pixel formats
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

SECTION .text

INIT_YMM avx2

cglobal di_widen, 3, 3, 1, dst, src, count
.loop:
    pmovzxbw        m0, [srcq]
    movu        [dstq], m0
    add           srcq, 16
    add           dstq, 32
    sub         countd, 16
    jg .loop
    RET

cglobal di_narrow, 3, 3, 3, dst, src, count
    pcmpeqw         m2, m2
    psrlw           m2, 8
.loop:
    pand            m0, m2, [srcq]
    vextracti128   xm1, m0, 1
    packuswb       xm0, xm1
    movu        [dstq], xm0
    add           srcq, 32
    add           dstq, 16
    sub         countd, 16
    jg .loop
    RET

%endif
