/*
 * depthintra: kernels of the colour's edge metrics
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include "config.h"

#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavutil/x86/cpu.h"

#include "libavcodec/depthintra/texture/metrics_dsp.h"

int  ff_di_metrics_sobel_avx2(DIMetricsGroup *group, DIGradients *gradients,
                              const uint8_t *src, ptrdiff_t stride, int w, int h);
void ff_di_metrics_histograms_avx2(DIHistograms *dst, const DIGradients *gradients);
void ff_di_metrics_merge_avx2(DIHistograms *dst, const DIHistograms *const src[4]);
void ff_di_metrics_peaks_avx2(DIMetricsGroup *group, const DIHistograms *histograms);
void ff_di_metrics_sad_avx2(uint16_t *dst, const uint8_t *a, const uint8_t *b, ptrdiff_t stride,
                            int blocks, int h);

av_cold void ff_di_metrics_dsp_init_x86(DIMetricsDSP *dsp)
{
#if ARCH_X86_64 && HAVE_AVX2_EXTERNAL
    int cpu_flags = av_get_cpu_flags();

    if (EXTERNAL_AVX2_FAST(cpu_flags)) {
        dsp->sobel      = ff_di_metrics_sobel_avx2;
        dsp->histograms = ff_di_metrics_histograms_avx2;
        dsp->merge      = ff_di_metrics_merge_avx2;
        dsp->peaks      = ff_di_metrics_peaks_avx2;
        dsp->sad        = ff_di_metrics_sad_avx2;
    }
#endif
}
