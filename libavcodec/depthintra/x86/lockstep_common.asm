;******************************************************************************
;* depthintra lockstep method: what its kernels share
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

struc Shares
    .bounds: resd LANES
    .count:  resw LANES
    .bits:   resw LANES
endstruc

struc Beat
    .low:    resw LANES
    .high:   resw LANES
    .start:  resw LANES
    .width:  resw LANES
    .totals: resw 16 * LANES
    .scale:  resw LANES
endstruc

%endif
