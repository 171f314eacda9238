/*
 * depthintra: the choice of the colour metrics' NEON kernels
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

#include <stddef.h>

#include "libavutil/aarch64/cpu.h"
#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavcodec/depthintra/texture/metrics_dsp.h"

#include "layout.h"

SAME(GROUP_GRADIENT_MAX,   offsetof(DIMetricsGroup, gradient_max));
SAME(GROUP_DOMINANT_ANGLE, offsetof(DIMetricsGroup, dominant_angle));
SAME(GROUP_DIRECTION,      offsetof(DIMetricsGroup, direction));

int  ff_di_metrics_sobel_neon(DIMetricsGroup *group, DIGradients *gradients,
                              const uint8_t *src, ptrdiff_t stride, int w, int h);
void ff_di_metrics_histograms_neon(DIHistograms *dst, const DIGradients *gradients);
void ff_di_metrics_merge_neon(DIHistograms *dst, const DIHistograms *const src[4]);
void ff_di_metrics_merge_blocks_neon(DIMetricsGroup *dst, const DIMetricsGroup *const src[4]);
void ff_di_metrics_peaks_neon(DIMetricsGroup *group, const DIHistograms *histograms);
void ff_di_metrics_wide_peaks_neon(DIMetricsGroup *group, const DIHistograms *histograms);
void ff_di_metrics_sad_neon(uint16_t *dst, const uint8_t *a, const uint8_t *b, ptrdiff_t stride,
                            int blocks, int h);

av_cold void ff_di_metrics_dsp_init_aarch64(DIMetricsDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->sobel        = ff_di_metrics_sobel_neon;
        dsp->histograms   = ff_di_metrics_histograms_neon;
        dsp->merge        = ff_di_metrics_merge_neon;
        dsp->merge_blocks = ff_di_metrics_merge_blocks_neon;
        dsp->peaks        = ff_di_metrics_peaks_neon;
        dsp->wide_peaks   = ff_di_metrics_wide_peaks_neon;
        dsp->sad          = ff_di_metrics_sad_neon;
    }
}
