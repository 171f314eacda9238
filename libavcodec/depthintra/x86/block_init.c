/*
 * depthintra block engine kernels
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

#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavutil/x86/cpu.h"
#include "libavcodec/depthintra/block/dsp.h"

void ff_di_angular_avx2(uint16_t *dst, const uint16_t *ref, int width, int height, int angle, int edge);
void ff_di_planar_avx2(uint16_t *dst, const uint16_t *top, const uint16_t *left, int width, int height);
void ff_di_plane_avx2(uint16_t *dst, const uint64_t *mask, int width, int height, const int32_t *plane);
void ff_di_multiply_avx2(int16_t *dst, const int16_t *a, const int16_t *b, const int *shape);
void ff_di_add_avx2(uint16_t *dst, const uint16_t *src, const int16_t *residual, int count);
void ff_di_transpose_avx2(uint16_t *dst, const uint16_t *src, int src_width, int src_height);
void ff_di_wiener_avx2(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width,
                       const int16_t *filter);
void ff_di_to_levels_avx2(uint16_t *dst, const uint16_t *src, const uint64_t *valid, int width,
                          const int *range);

av_cold void ff_di_block_dsp_init_x86(DIBlockDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->angular   = ff_di_angular_avx2;
        dsp->planar    = ff_di_planar_avx2;
        dsp->plane     = ff_di_plane_avx2;
        dsp->multiply  = ff_di_multiply_avx2;
        dsp->add       = ff_di_add_avx2;
        dsp->transpose = ff_di_transpose_avx2;
        dsp->wiener    = ff_di_wiener_avx2;
        dsp->to_levels = ff_di_to_levels_avx2;
    }
#endif
}
