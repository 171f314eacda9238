;******************************************************************************
;* depthintra lanes method: kernels for rows and symbols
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

%include "libavcodec/depthintra/x86/lanes_common.asm"

%if ARCH_X86_64 && HAVE_AVX2_EXTERNAL

%define LOGIT_RANGE 704

struc Reader
    .states: resq 3
    .next:   resq 1
    .end:    resq 1
endstruc

SECTION_RODATA 32

WORDS 317, 12288
pw_iota:     dw 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
pw_hit:      times 15 dw 0
             dw 16376
             times 16 dw 0
pb_powers:   times 2 db 128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0
pb_halves:   times 16 db -5, 3
pb_last:     times 16 db 14, 15
pb_first:    times 16 db 0, 1
pb_middle:   times 8 db -1
             times 4 db 6, 7
ps_scale:    dd 268304384.0         ; 32752 << 13

cextern di_logit_prob

SECTION .text

INIT_YMM avx2

cglobal di_lanes_gather, 5, 6, 9, dst, step, src, stride, count, row
    add          stepq, stepq
    add        strideq, strideq
.loop:
    mov           rowq, srcq
%assign n 0
%rep 8
    movu       xm %+ n, [rowq]
    vinserti128 m %+ n, m %+ n, [rowq + 8 * strideq], 1
    add           rowq, strideq
%assign n n + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%assign n 0
%rep 8
    movu        [dstq], m %+ n
    add           dstq, stepq
%assign n n + 1
%endrep
    add           srcq, 16
    sub         countd, 8
    jg .loop
    RET

cglobal di_lanes_scatter, 4, 5, 9, dst, stride, diag, count, row
    add        strideq, strideq
.loop:
    mov           rowq, dstq
%assign half 0
%rep 2
%assign n 0
%rep 8
    movu        m %+ n, AT(hole, n, 0)
    pandn       m %+ n, AT(value, n, 0)
%assign n n + 1
%endrep
    TRANSPOSE8x8W    0, 1, 2, 3, 4, 5, 6, 7, 8
%assign n 0
%rep 8
    movu        [rowq], xm %+ n
    vextracti128 [rowq + 8 * strideq], m %+ n, 1
    add           rowq, strideq
%assign n n + 1
%endrep
    lea           rowq, [rowq + 8 * strideq]
    add          diagq, mmsize + half * (8 * Diagonal_size - 2 * mmsize)
%assign half 1
%endrep
    add           dstq, 16
    sub         countd, 8
    jg .loop
    RET

cglobal di_lanes_load, 3, 3, 1, costs, priors, count
.loop:
    pmovzxbw        m0, [priorsq]
    psllw           m0, 8
    movu      [costsq], m0
    add        priorsq, mmsize / 2
    add         costsq, mmsize
    dec         countd
    jg .loop
    RET

; iq = twice the next lane, which is taken from lanesd
%macro NEXT_LANE 0
    tzcnt           id, lanesd
    add             id, id
    blsr        lanesd, lanesd
%endmacro

%macro COSTS_OF 2 ; register, table
    movzx         %1d, word [sq + iq + ROW(%2)]
    shl           %1d, 5
%endmacro

; Two lanes that are on their way through di_lanes_model, one in each half of a register.
struc Pair
    .low:     resw 16       ; symbols 0 to 7
    .high:    resw 16
    .common:  resw 16       ; the least cost, and later the total weight
    .offsets: resd 8        ; of the two in Step.starts
endstruc

; Takes the next lane, or the first again if there is none.
%macro SUM_COSTS 2 ; register, offset
    tzcnt           id, lanesd
    cmovc           id, firstd
    add             id, id
    blsr        lanesd, lanesd
    COSTS_OF       row, 0
    movu            %1, [costsq + rowq]
%assign table 1
%rep 8
%if table >= 4
    cmp        tablesd, table
    je %%summed
%endif
    COSTS_OF       row, table
    paddsw          %1, [costsq + rowq]
%assign table table + 1
%endrep
%%summed:
    shl             id, 5
    mov [endq + Pair.offsets + %2], id
%endmacro

%macro WEIGH 3 ; weights, their running sums, field
    mova            %1, [pairq + Pair.%3]
    psubw           %1, [pairq + Pair.common]
    pminuw          %1, m8
    psllw           %2, %1, 6
    psrlw           %2, 1
    pxor            %2, m9
    psrlw           %1, 10
    pmullw          %1, m10
    paddb           %1, m11
    pshufb          %1, m12, %1             ; 4096 >> whole bits
    pmulhuw         %1, %2
    psllq           %2, %1, 16
    paddw           %2, %1
    psllq           m5, %2, 32
    paddw           %2, m5
    pshufb          m5, %2, m15
    paddw           %2, m5
%endmacro

%macro SCALE 3 ; starts, symbols, field
    pmullw          m5, m2, [pairq + Pair.%3]
    pmulhuw         %1, m2, [pairq + Pair.%3]
    psrlw           m5, 13
    psllw           %1, 3
    paddw           m5, %2
    paddw           %1, m5
%endmacro

%macro STORE_STARTS 2 ; register, offset
    mov             id, [pairq + Pair.offsets + %2]
    movu [sq + iq + Step.starts], %1
    mov word [sq + iq + Step.starts + mmsize], 32768
%endmacro

; A lane takes over a hundred cycles from end to end, and a CPU cannot keep enough of them waiting. Hence three loops.
cglobal di_lanes_model, 4, 9, 16, LANES / 2 * Pair_size, s, costs, lanes, tables, i, row, first, pair, end
    mova            m8, [pw_12288]
    pcmpeqw         m9, m9
    mova           m10, [pw_257]
    mova           m11, [pb_halves]
    mova           m12, [pb_powers]
    mova           m13, [pb_last]
    vbroadcastss   m14, [ps_scale]
    vbroadcasti128 m15, [pb_middle]
    vbroadcasti128  m6, [pw_iota]
    vbroadcasti128  m7, [pw_iota + 16]
    tzcnt       firstd, lanesd
    mov           endq, rsp
.sum:
    SUM_COSTS       m3, 0
    SUM_COSTS       m4, 4
    vinserti128     m0, m3, xm4, 1
    vperm2i128      m1, m3, m4, 0x31
    pminsw          m2, m0, m1
    pshufd          m3, m2, q1032
    pminsw          m2, m3
    pshufd          m3, m2, q2301
    pminsw          m2, m3
    palignr         m3, m2, m2, 2
    pminsw          m2, m3
    mova [endq + Pair.low], m0
    mova [endq + Pair.high], m1
    mova [endq + Pair.common], m2
    add           endq, Pair_size
    test        lanesd, lanesd
    jnz .sum

    mov          pairq, rsp
.weigh:
    WEIGH           m0, m3, low
    WEIGH           m1, m4, high
    pshufb          m2, m3, m13
    paddw           m4, m2
    psubw           m3, m0
    psubw           m1, m4, m1
    pshufb          m4, m13
    mova [pairq + Pair.low], m3
    mova [pairq + Pair.high], m1
    mova [pairq + Pair.common], m4
    add          pairq, Pair_size
    cmp          pairq, endq
    jb .weigh

    mov          pairq, rsp
    cvttps2dq       m8, m14
    mova            m9, [pb_first]
.scale:
    mova            m4, [pairq + Pair.common]
    psrld           m4, 16
    cvtdq2ps        m2, m4
    divps           m2, m14, m2
    cvttps2dq       m2, m2
    ; The quotient may have been rounded up to a whole number.
    pmulld          m4, m2
    pcmpgtd         m4, m8
    paddd           m2, m4
    pshufb          m2, m9
    SCALE           m0, m6, low
    SCALE           m1, m7, high
    vinserti128     m2, m0, xm1, 1
    vperm2i128      m3, m0, m1, 0x31
    STORE_STARTS    m2, 0
    STORE_STARTS    m3, 4
    add          pairq, Pair_size
    cmp          pairq, endq
    jb .scale
    RET

struc Arith
    .low:   resq 1
    .range: resq 1
endstruc

%macro FLAGS 1
cglobal di_lanes_%1_flags, 5, 14, 0, s, weights, lanes, tables, coder, i, row, sum, low, range, split, lane, misses, probs
    mov           lowq, [coderq + Arith.low]
    mov         rangeq, [coderq + Arith.range]
    mov        missesd, [sq + Step.misses]
    lea         probsq, [di_logit_prob]
.loop:
    tzcnt           id, lanesd
    blsi         laned, lanesd
    movzx         rowd, word [sq + 2 * iq + ROW(0)]
    mov           sumd, [weightsq + 4 * rowq]
%assign n 1
%rep 8
%if n >= 4
    cmp        tablesd, n
    je .summed
%endif
    movzx         rowd, word [sq + 2 * iq + ROW(n)]
    add           sumd, [weightsq + 4 * rowq]
%assign n n + 1
%endrep
.summed:
    lea           rowd, [sumq + (LOGIT_RANGE << 10) + 512]
    shr           rowd, 10
    cmp           rowd, 2 * LOGIT_RANGE
    ja .clip
.clipped:
    movzx         rowd, word [probsq + 2 * rowq]
    mov [sq + 2 * iq + Step.chances], roww
    mov         splitq, rangeq
    shr         splitq, 16
    imul        splitq, rowq
    sub         rangeq, splitq
%ifidn %1, read
    xor             id, id
    mov           rowq, lowq
    sub           rowq, splitq
    cmovb       rangeq, splitq
    cmovae        lowq, rowq
    cmovb           id, laned
    or         missesd, id
%else
    lea           rowq, [lowq + splitq]
    test         laned, missesd
    cmovnz      rangeq, splitq
    cmovz         lowq, rowq
%endif
    xor         lanesd, laned
    jz .done
    cmp         rangeq, 1 << 24
    jae .loop
.done:
    mov [coderq + Arith.low], lowq
    mov [coderq + Arith.range], rangeq
    mov [sq + Step.misses], missesd
    mov            eax, lanesd
    RET
.clip:
    not           sumd
    sar           sumd, 31
    mov           rowd, 2 * LOGIT_RANGE
    and           rowd, sumd
    jmp .clipped
%endmacro

FLAGS read
FLAGS write

cglobal di_lanes_read, 3, 13, 2, s, reader, lanes, i, first, second, third, next, slot, symbol, start, width, end
    mov           endq, [readerq + Reader.end]
    mov             firstq, [readerq + Reader.states]
    mov             secondq, [readerq + Reader.states + 8]
    mov             thirdq, [readerq + Reader.states + 16]
    mov          nextq, [readerq + Reader.next]
    pxor            m1, m1
    movu [sq + Step.symbols], m1
    movu [sq + Step.symbols + mmsize], m1
.loop:
    NEXT_LANE
    mov          slotd, firstd
    and          slotd, 32767
    movd           xm0, slotd
    vpbroadcastw    m0, xm0
    imul        startd, id, 32
    add         startq, sq
    movu            m1, [startq + Step.starts]
    pcmpgtw         m1, m0
    pmovmskb   symbold, m1
    tzcnt      symbold, symbold             ; twice the symbol, plus two
    movzx       widthd, word [startq + symbolq + Step.starts]
    movzx       startd, word [startq + symbolq + Step.starts - 2]
    sub         widthd, startd
    sub          slotd, startd
    shr             firstq, 15
    imul        widthq, firstq
    mov             firstq, secondq
    mov             secondq, thirdq
    lea             thirdq, [widthq + slotq]
    shr        symbold, 1
    dec        symbold
    mov [sq + iq + Step.symbols], symbolw
    ; A branch here would be guessed wrong at each word.
    mov         widthq, thirdq
    mov          slotd, [nextq]
    shl         widthq, 32
    lea         startq, [nextq + 4]
    or          widthq, slotq
    cmp         startq, endq
    cmova       startq, endq
    cmp         thirdq, 1 << 23
    cmovb       thirdq, widthq
    cmovb        nextq, startq
    test        lanesd, lanesd
    jnz .loop
    mov [readerq + Reader.states], firstq
    mov [readerq + Reader.states + 8], secondq
    mov [readerq + Reader.states + 16], thirdq
    mov [readerq + Reader.next], nextq
    RET

cglobal di_lanes_learn, 6, 10, 7, s, costs, lanes, tables, dither, shift, i, row, hit, held
    movd           xm2, ditherd
    vpbroadcastw    m2, xm2
    movd           xm5, shiftd
    pcmpeqw         m6, m6
    psllw           m6, xm5
    mova            m3, [pw_317]
    lea           hitq, [pw_hit + 30]
    ; Most lanes share their row of holes, and would each wait for it to go through memory.
    tzcnt           id, lanesd
    add             id, id
    COSTS_OF      held, 2
    movu            m4, [costsq + heldq]
.loop:
    NEXT_LANE
    imul          rowd, id, 32
    movu            m0, [sq + rowq + Step.starts + 2]
    psubw           m0, [sq + rowq + Step.starts]
    psrlw           m0, 1
    movzx         rowd, word [sq + iq + Step.symbols]
    neg           rowq
    psubw           m0, [hitq + rowq * 2]
    paddw           m2, m3
    pandn           m1, m6, m2
    paddw           m0, m1
    psraw           m0, xm5
%assign table 0
%rep 9
%if table >= 4
    cmp        tablesd, table
    je .next
%endif
    COSTS_OF       row, table
%if table == 2
    cmp           rowd, heldd
    jne .exchange
.exchanged:
    paddsw          m4, m0
%else
    paddsw          m1, m0, [costsq + rowq]
    movu [costsq + rowq], m1
%endif
%assign table table + 1
%endrep
.next:
    test        lanesd, lanesd
    jnz .loop
    movu [costsq + heldq], m4
    RET
.exchange:
    movu [costsq + heldq], m4
    movu            m4, [costsq + rowq]
    mov          heldd, rowd
    jmp .exchanged

%endif
