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

%if HAVE_AVX512ICL_EXTERNAL
INIT_ZMM avx512icl

%define LISTED 512

; The codes that are new beside the one above and the one on the left are listed first, so that marking needs few branches.
cglobal di_mark, 4, 7, 3, 2 * LISTED + 2 * mmsize, used, row, above, count, listed, bits, code
.part:
    xor        listedd, listedd
.list:
    mov          bitsd, -1
    mov          coded, 0xFFFF
    cmp         countd, 16
    cmove        bitsd, coded
    kmovd           k1, bitsd
    vmovdqu16 m0{k1}{z}, [rowq]
    vmovdqu16 m1{k1}{z}, [aboveq]
    vpcmpw          k1, m0, m1, 4
    pslldq          m1, m0, 2
    vpcmpw      k2{k1}, m0, m1, 4
    vptestnmw   k3{k1}, m0, m0              ; 0 is also what was shifted in
    kord            k1, k2, k3
    vpcompressw m0{k1}{z}, m0
    movu [rsp + listedq * 2], m0
    kmovd        bitsd, k1
    popcnt       bitsd, bitsd
    add        listedd, bitsd
    add           rowq, mmsize
    add         aboveq, mmsize
    sub         countd, 32
    jle .listed
    cmp        listedd, LISTED
    jb .list
.listed:
    test       listedd, listedd
    jz .done
    vpbroadcastw   xm0, [rsp]
    movu [rsp + listedq * 2], xm0
    xor          bitsd, bitsd
.mark:
%assign n 0
%rep 8
    movzx        coded, word [rsp + bitsq * 2 + n * 2]
    mov byte [usedq + codeq], 1
%assign n n + 1
%endrep
    add          bitsd, 8
    cmp          bitsd, listedd
    jb .mark
    test        countd, countd
    jg .part
.done:
    RET
%endif

%endif
