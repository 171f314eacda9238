;******************************************************************************
;* depthintra block engine kernels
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

pd_0to7:   dd 0, 1, 2, 3, 4, 5, 6, 7
pw_bits:   dw 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768
pw_sign:   times 16 dw 0x8000
pd_128:    times  8 dd 128

pw_pairs_of_16: dw 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23
                dw 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31
pw_pairs_of_8:  dw 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15
pb_pairs_of_4:  db 0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15

SECTION .text

INIT_YMM avx2

; Narrow rows are written a whole vector at a time, each over the excess of the last.
cglobal di_angular, 6, 9, 9, dst, ref, width, height, angle, edge, position, row, x
    movsxdifnidn widthq, widthd
    movsxdifnidn angleq, angled
    movd           xm6, edged
    vpbroadcastw    m6, xm6
    movd           xm7, angled
    vpbroadcastw    m7, xm7
    psllw           m7, 11
    pxor            m8, m8                  ; the fraction, in the top five bits
    xor      positiond, positiond
.row:
    add      positionq, angleq
    paddw           m8, m7
    psrlw           m4, m8, 1
    psraw           m5, m8, 15
    mov           rowq, positionq
    sar           rowq, 5
    lea           rowq, [refq + rowq * 2]
    xor             xd, xd
.column:
    movu            m0, [rowq + xq * 2]
    movu            m1, [rowq + xq * 2 + 2]
    psubusw         m2, m0, m1
    psubusw         m3, m1, m0
    por             m2, m3
    pminuw          m3, m2, m6
    pcmpeqw         m2, m3                  ; not an edge
    psubw           m3, m1, m0
    pmulhrsw        m3, m4
    paddw           m3, m0
    pblendvb        m0, m0, m1, m5
    pblendvb        m0, m0, m3, m2
    movu [dstq + xq * 2], m0
    add             xd, 16
    cmp             xd, widthd
    jl .column
    lea           dstq, [dstq + widthq * 2]
    dec        heightd
    jg .row
    RET

; Eight columns at a time; the excess of a narrow row is written over by the next.
cglobal di_planar, 5, 9, 12, dst, top, left, width, height, x, y, out, tmp
    movsxdifnidn widthq, widthd
    movsxdifnidn heightq, heightd
    bsf           tmpd, widthd
    movd           xm8, tmpd
    bsf             yd, heightd
    movd           xm9, yd
    lea           tmpd, [tmpq + yq + 1]
    movd          xm10, tmpd
    movzx         tmpd, word [leftq + heightq * 2]
    movd           xm6, tmpd
    vpbroadcastd    m6, xm6                 ; bottom left
    movzx         tmpd, word [topq + widthq * 2]
    movd           xm7, tmpd
    vpbroadcastd    m7, xm7                 ; top right
    pcmpeqd        m11, m11
    xor             xd, xd
.columns:
    pmovzxwd        m0, [topq + xq * 2]
    psubd           m1, m6, m0
    pslld           m1, xm8                 ; from one row to the next
    psubd           m0, m11
    pslld           m0, xm8
    pslld           m0, xm9
    movd           xm2, xd
    vpbroadcastd    m2, xm2
    paddd           m2, [pd_0to7]
    psubd           m2, m11                 ; x + 1
    pmulld          m3, m2, m7
    pslld           m3, xm9
    paddd           m0, m3
    movd           xm3, widthd
    vpbroadcastd    m3, xm3
    psubd           m3, m2
    pslld           m3, xm9                 ; the weight of the left sample
    lea           outq, [dstq + xq * 2]
    xor             yd, yd
.row:
    vpbroadcastw    m4, [leftq + yq * 2]
    psrld           m4, 16
    pmulld          m4, m3
    paddd           m0, m1
    paddd           m4, m0
    psrld           m4, xm10
    vextracti128   xm5, m4, 1
    packusdw       xm4, xm5
    movu        [outq], xm4
    lea           outq, [outq + widthq * 2]
    inc             yd
    cmp             yd, heightd
    jl .row
    add             xd, 8
    cmp             xd, widthd
    jl .columns
    RET

cglobal di_plane, 5, 7, 9, dst, mask, width, height, plane, x, bits
    movsxdifnidn widthq, widthd
    vpbroadcastd    m0, [planeq]
    vpbroadcastd    m1, [planeq + 4]
    vpbroadcastd    m2, [planeq + 8]
    pmulld          m3, m1, [pd_0to7]
    paddd           m0, m3
    pslld           m1, 3
    cmp         widthd, 8
    jle .narrow
    mova            m8, [pw_bits]
.row:
    mova            m3, m0
    xor             xd, xd
    mov          bitsq, maskq
.column:
    psrad           m4, m3, 8
    paddd           m3, m1
    psrad           m5, m3, 8
    paddd           m3, m1
    packusdw        m4, m5
    vpermq          m4, m4, q3120
    vpbroadcastw    m5, [bitsq]
    pand            m5, m8
    pcmpeqw         m5, m8
    movu            m6, [dstq + xq * 2]
    pblendvb        m6, m6, m4, m5
    movu [dstq + xq * 2], m6
    add          bitsq, 2
    add             xd, 16
    cmp             xd, widthd
    jl .column
    paddd           m0, m2
    add          maskq, 8
    lea           dstq, [dstq + widthq * 2]
    dec        heightd
    jg .row
    RET

%macro PLANE_NARROW 2 ; move, bytes
%%row:
    psrad           m4, m0, 8
    vextracti128   xm5, m4, 1
    packusdw       xm4, xm5
    vpbroadcastw   xm5, [maskq]
    pand           xm5, xm8
    pcmpeqw        xm5, xm8
    %1             xm6, [dstq]
    pblendvb       xm6, xm6, xm4, xm5
    %1          [dstq], xm6
    paddd           m0, m2
    add          maskq, 8
    add           dstq, %2
    dec        heightd
    jg %%row
    RET
%endmacro

.narrow:
    mova           xm8, [pw_bits]
    jl .four
    PLANE_NARROW  movu, 16
.four:
    PLANE_NARROW  movq, 8

; Two rows of dst at a time, %1 columns wide; an odd last row is computed twice.
%macro MULTIPLY 2 ; columns, move
%%rows:
    lea          nextq, [aq + strideq * 2]
    lea          out2q, [dstq + columnsq * 2]
    cmp          rowsd, 1
    cmove        nextq, aq
    cmove        out2q, dstq
    xor             xd, xd
%%columns:
    REPX {mova x, m9}, m0, m1, m2, m3
    lea            srcq, [bq + xq * 2]
    xor             id, id
%%depth:
    %2              m4, [srcq]
    %2              m5, [srcq + columnsq * 2]
    vpbroadcastd    m6, [aq + iq * 2]
    vpbroadcastd    m7, [nextq + iq * 2]
%if %1 > 4
    punpckhwd      m10, m4, m5
    pmaddwd        m11, m10, m6
    pmaddwd        m10, m7
    paddd           m1, m11
    paddd           m3, m10
%endif
    punpcklwd       m4, m5
    pmaddwd         m6, m4
    pmaddwd         m7, m4
    paddd           m0, m6
    paddd           m2, m7
    lea           srcq, [srcq + columnsq * 4]
    add             id, 2
    cmp             id, depthd
    jl %%depth
    REPX {psrad x, xm8}, m0, m1, m2, m3
    packssdw        m0, m1
    packssdw        m2, m3
    %2 [dstq + xq * 2], m0
    %2 [out2q + xq * 2], m2
%if %1 == 16
    add             xd, 16
    cmp             xd, columnsd
    jl %%columns
%endif
    lea             aq, [aq + strideq * 4]
    lea           dstq, [dstq + columnsq * 4]
    sub          rowsd, 2
    jg %%rows
%endmacro

; Add a row's products with the pairs in m10, and for 16 columns those in m11 too.
%macro ADD_ROW 3 ; columns, sum, where a's pair is
    vpbroadcastd   m12, [%3]
%if %1 == 16
    pmaddwd        m13, m12, m11
%assign %%second %2 + 4
    paddd m %+ %%second, m13
%endif
    pmaddwd        m12, m10
    paddd          m%2, m12
%endmacro

; Four rows of dst at a time, which share the pairing of b's rows.
%macro MULTIPLY_FOURS 1 ; columns
%%rows:
    xor             xd, xd
%%columns:
    REPX {mova x, m9}, m0, m1, m2, m3
%if %1 == 16
    REPX {mova x, m9}, m4, m5, m6, m7
%endif
    lea           srcq, [bq + xq * 2]
    mov          nextq, aq
    mov             id, depthd
%%depth:
%if %1 == 16
    movu           m10, [srcq]
    movu           m12, [srcq + columnsq * 2]
    punpckhwd      m11, m10, m12
    punpcklwd      m10, m12
%elif %1 == 8
    vpermq         m10, [srcq], q3120
    pshufb         m10, m4
%else
    movu           m10, [srcq]
    pshufb         m10, m4
%endif
    ADD_ROW         %1, 0, nextq
    ADD_ROW         %1, 1, nextq + strideq
    ADD_ROW         %1, 2, nextq + strideq * 2
    ADD_ROW         %1, 3, nextq + out2q
    lea           srcq, [srcq + columnsq * 4]
    add          nextq, 4
    sub             id, 2
    jg %%depth
    REPX {psrad x, xm8}, m0, m1, m2, m3
%if %1 == 16
    REPX {psrad x, xm8}, m4, m5, m6, m7
    packssdw        m0, m4
    packssdw        m1, m5
    packssdw        m2, m6
    packssdw        m3, m7
    lea           srcq, [dstq + xq * 2]
    movu        [srcq], m0
    movu [srcq + columnsq * 2], m1
    lea           srcq, [srcq + columnsq * 4]
    movu        [srcq], m2
    movu [srcq + columnsq * 2], m3
    add             xd, 16
    cmp             xd, columnsd
    jl %%columns
%else
    packssdw        m0, m1
    packssdw        m2, m3
%if %1 == 8
    REPX {vpermq x, x, q3120}, m0, m2
%endif
    movu        [dstq], m0
    movu [dstq + mmsize], m2
%endif
    lea             aq, [aq + strideq * 4]
    lea           dstq, [dstq + columnsq * 8]
    sub          rowsd, 4
    jg %%rows
%endmacro

cglobal di_multiply, 4, 12, 14, dst, a, b, rows, depth, columns, stride, next, out2, x, i, src
    mov         depthd, [rowsq + 4]
    mov       columnsd, [rowsq + 8]
    movd           xm8, [rowsq + 12]
    mov        strided, [rowsq + 16]
    mov          rowsd, [rowsq]
    pcmpeqd         m9, m9
    psrld           m9, 31
    pslld           m9, xm8
    psrld           m9, 1
    test         rowsd, 3
    jnz .twos
    add        strided, strided
    lea          out2d, [strideq * 3]
    vbroadcasti128  m4, [pb_pairs_of_4]
    cmp       columnsd, 8
    je .eight_by_four
    jl .four_by_four
    MULTIPLY_FOURS  16
    RET
.eight_by_four:
    MULTIPLY_FOURS   8
    RET
.four_by_four:
    vzeroupper
INIT_XMM cpuname
    MULTIPLY_FOURS   4
    RET
INIT_YMM cpuname
.twos:
    cmp       columnsd, 8
    jle .narrow
    MULTIPLY        16, movu
    RET
.narrow:
    vzeroupper
INIT_XMM cpuname
    jl .four
    MULTIPLY         8, movu
    RET
.four:
    MULTIPLY         4, movq
    RET

%if HAVE_AVX512ICL_EXTERNAL
%macro ROW_PRODUCT 2
%if mmsize == 64
    vpdpwssd       m%1, m8, [%2]{1to16}
%else
    vpdpwssd       m%1, m8, [%2]{1to8}
%endif
%endmacro

%macro STORE_PRODUCT 1
    vpsravd        m%1, m%1, m10
    vpmovsdw    [srcq], m%1
    lea           srcq, [srcq + columnsq * 2]
%endmacro

; Eight rows of dst at a time, a vector of dwords wide.
%macro MULTIPLY_EIGHTS 0
%%rows:
    xor             xd, xd
%%columns:
    REPX {mova x, m9}, m0, m1, m2, m3, m4, m5, m6, m7
    lea           srcq, [bq + xq * 2]
    mov           topq, aq
    lea        bottomq, [aq + strideq * 4]
    mov             id, depthd
%%depth:
%if mmsize == 64
    movu           ym8, [srcq]
    vinserti32x8    m8, m8, [srcq + columnsq * 2], 1
    vpermw          m8, m11, m8
%else
    vpermw          m8, m11, [srcq]
%endif
    ROW_PRODUCT      0, topq
    ROW_PRODUCT      1, topq + strideq
    ROW_PRODUCT      2, topq + strideq * 2
    ROW_PRODUCT      3, topq + stride3q
    ROW_PRODUCT      4, bottomq
    ROW_PRODUCT      5, bottomq + strideq
    ROW_PRODUCT      6, bottomq + strideq * 2
    ROW_PRODUCT      7, bottomq + stride3q
    lea           srcq, [srcq + columnsq * 4]
    add           topq, 4
    add        bottomq, 4
    sub             id, 2
    jg %%depth
    lea           srcq, [dstq + xq * 2]
    REPX {STORE_PRODUCT x}, 0, 1, 2, 3, 4, 5, 6, 7
    add             xd, mmsize / 4
    cmp             xd, columnsd
    jl %%columns
    lea             aq, [aq + strideq * 8]
    lea           dstq, [dstq + columnsq * 8]
    lea           dstq, [dstq + columnsq * 8]
    sub          rowsd, 8
    jg %%rows
%endmacro

INIT_ZMM avx512icl

cglobal di_multiply, 4, 4, 0, dst, a, b, shape
    test dword [shapeq], 7
    jnz mangle(private_prefix %+ _di_multiply_avx2)
    cmp  dword [shapeq + 8], 8
    jl mangle(private_prefix %+ _di_multiply_avx2)
    jmp mangle(private_prefix %+ _di_multiply_eights_avx512icl)

cglobal di_multiply_eights, 4, 13, 12, dst, a, b, rows, depth, columns, stride, stride3, top, bottom, x, i, src
    mov         depthd, [rowsq + 4]
    mov       columnsd, [rowsq + 8]
    vpbroadcastd   m10, [rowsq + 12]
    mov        strided, [rowsq + 16]
    mov          rowsd, [rowsq]
    add        strided, strided
    lea       stride3d, [strideq * 3]
    vpternlogd      m9, m9, m9, 0xFF
    psrld           m9, 31
    vpsllvd         m9, m9, m10
    psrld           m9, 1
    cmp       columnsd, 8
    je .narrow
    movu           m11, [pw_pairs_of_16]
    MULTIPLY_EIGHTS
    RET
.narrow:
INIT_YMM cpuname
    movu           m11, [pw_pairs_of_8]
    MULTIPLY_EIGHTS
    RET
%endif

INIT_YMM avx2

cglobal di_add, 4, 4, 2, dst, src, residual, count
    mova            m1, [pw_sign]
    movsxdifnidn countq, countd
.loop:
    pxor            m0, m1, [srcq + countq * 2 - mmsize]
    paddsw          m0, [residualq + countq * 2 - mmsize]
    pxor            m0, m1
    movu [dstq + countq * 2 - mmsize], m0
    sub         countq, 16
    jg .loop
    RET

; %1 = the clipped differences of the pair at %2 and %3
%macro WIENER_PAIR 3
    pxor            %1, m13, [%2]
    pxor            m5, m13, [%3]
    psubsw          %1, m0
    psubsw          m5, m0
    CLIPW           %1, m15, m14
    CLIPW           m5, m15, m14
    paddw           %1, m5
%endmacro

%macro WIENER_ADD 1
    SBUTTERFLY      wd, 3, 4, 5
    pmaddwd         m3, %1
    pmaddwd         m4, %1
    paddd           m1, m3
    paddd           m2, m4
%endmacro

cglobal di_wiener, 5, 8, 16, dst, src, down, width, filter, up, down3, up3
    add          downq, downq
    mov            upq, downq
    neg            upq
    lea         down3q, [downq * 3]
    lea           up3q, [upq * 3]
%assign k 0
%rep 6
%assign n k + 6
    vpbroadcastd m %+ n, [filterq + 4 * k]
%assign k k + 1
%endrep
    vpbroadcastw   m14, [filterq + 24]
    pxor           m15, m15
    psubw          m15, m14
    mova           m13, [pw_sign]
.loop:
    pxor            m0, m13, [srcq]
    mova            m1, [pd_128]
    mova            m2, m1
    WIENER_PAIR     m3, srcq + 2,                 srcq - 2
    WIENER_PAIR     m4, srcq + downq,             srcq + upq
    WIENER_ADD      m6
    WIENER_PAIR     m3, srcq + downq + 2,         srcq + upq - 2
    WIENER_PAIR     m4, srcq + downq - 2,         srcq + upq + 2
    WIENER_ADD      m7
    WIENER_PAIR     m3, srcq + 4,                 srcq - 4
    WIENER_PAIR     m4, srcq + downq * 2,         srcq + upq * 2
    WIENER_ADD      m8
    WIENER_PAIR     m3, srcq + downq + 4,         srcq + upq - 4
    WIENER_PAIR     m4, srcq + downq - 4,         srcq + upq + 4
    WIENER_ADD      m9
    WIENER_PAIR     m3, srcq + downq * 2 + 2,     srcq + upq * 2 - 2
    WIENER_PAIR     m4, srcq + downq * 2 - 2,     srcq + upq * 2 + 2
    WIENER_ADD     m10
    WIENER_PAIR     m3, srcq + 6,                 srcq - 6
    WIENER_PAIR     m4, srcq + down3q,            srcq + up3q
    WIENER_ADD     m11
    psrad           m1, 8
    psrad           m2, 8
    packssdw        m1, m2
    paddsw          m0, m1
    pxor            m0, m13
    movu        [dstq], m0
    add           srcq, mmsize
    add           dstq, mmsize
    sub         widthd, 16
    jg .loop
    RET

cglobal di_to_levels, 5, 5, 7, dst, src, valid, width, range
    movd           xm2, [rangeq]
    vpbroadcastw    m3, [rangeq + 4]
    vpbroadcastw    m4, [rangeq + 8]
    pcmpeqw         m5, m5
    psrlw           m5, 15
    psllw           m5, xm2
    psrlw           m5, 1
    mova            m6, [pw_bits]
.loop:
    paddusw         m0, m5, [srcq]
    psrlw           m0, xm2
    pmaxuw          m0, m3
    pminuw          m0, m4
    vpbroadcastw    m1, [validq]
    pand            m1, m6
    pcmpeqw         m1, m6
    pand            m0, m1
    movu        [dstq], m0
    add           srcq, mmsize
    add           dstq, mmsize
    add         validq, 2
    sub         widthd, 16
    jg .loop
    RET

INIT_XMM avx2

cglobal di_transpose, 4, 8, 4, dst, src, width, height, x, y, in, out
    movsxdifnidn widthq, widthd
    movsxdifnidn heightq, heightd
    xor             yd, yd
.rows:
    lea           outq, [dstq + yq * 2]
    xor             xd, xd
.columns:
    lea            inq, [srcq + xq * 2]
    movq            m0, [inq]
    movq            m1, [inq + widthq * 2]
    lea            inq, [inq + widthq * 4]
    movq            m2, [inq]
    movq            m3, [inq + widthq * 2]
    punpcklwd       m0, m1
    punpcklwd       m2, m3
    SBUTTERFLY      dq, 0, 2, 1
    movq        [outq], m0
    movhps [outq + heightq * 2], m0
    lea           outq, [outq + heightq * 4]
    movq        [outq], m2
    movhps [outq + heightq * 2], m2
    lea           outq, [outq + heightq * 4]
    add             xd, 4
    cmp             xd, widthd
    jl .columns
    lea           srcq, [srcq + widthq * 8]
    add             yd, 4
    cmp             yd, heightd
    jl .rows
    RET

%endif
