/*
 * depthintra kernels for pixel formats
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with FFmpeg; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include "config.h"

#include "libavutil/cpu.h"
#include "libavutil/x86/cpu.h"
#include "libavcodec/depthintra/samples/dsp.h"

void ff_di_widen_avx2(uint16_t *dst, const uint8_t *src, int count);
void ff_di_narrow_avx2(uint8_t *dst, const uint16_t *src, int count);

void ff_di_samples_dsp_init_x86(DISamplesDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->widen  = ff_di_widen_avx2;
        dsp->narrow = ff_di_narrow_avx2;
    }
#endif
}
