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
#include "libavutil/common.h"
#include "libavutil/cpu.h"
#include "libavutil/intmath.h"
#include "libavutil/mem_internal.h"
#include "libavutil/x86/cpu.h"

#include "libavcodec/depthintra/texture/metrics_dsp.h"

int  ff_di_metrics_sobel_avx2(DIMetricsGroup *group, DIGradients *gradients,
                              const uint8_t *src, ptrdiff_t stride, int w, int h);
void ff_di_metrics_histograms_avx2(DIHistograms *dst, const DIGradients *gradients);
void ff_di_metrics_merge_avx2(DIHistograms *dst, const DIHistograms *const src[4]);
void ff_di_metrics_peaks_avx2(DIMetricsGroup *group, const DIHistograms *histograms);
void ff_di_metrics_merge_blocks_avx2(DIMetricsGroup *dst, const DIMetricsGroup *const src[4]);
void ff_di_metrics_wide_peaks_avx2(DIMetricsGroup *group, const DIHistograms *histograms);
void ff_di_metrics_sad_avx2(uint16_t *dst, const uint8_t *a, const uint8_t *b, ptrdiff_t stride,
                            int blocks, int h);

#if ARCH_X86_64 && HAVE_AVX512ICL_EXTERNAL
/* The stages of a patch. metrics_patch.asm describes them, and what they hand on. */
typedef struct StripGradients { DECLARE_ALIGNED(64, int16_t, parts)[DI_STRIP_HEIGHT][4][DI_STRIP_WIDTH / 2]; } StripGradients;
typedef struct StripBins      { DECLARE_ALIGNED(64, uint8_t, rank)[DI_STRIP_HEIGHT][DI_STRIP_WIDTH]; } StripBins;

int  ff_di_metrics_column_avx512icl(DIMetricsGroup *groups, ptrdiff_t group_stride, StripGradients *gradients,
                                    const uint8_t *src, ptrdiff_t stride, const uint8_t *above, int w, int h, int first);
void ff_di_metrics_bins_avx512icl(StripBins *bins, const StripGradients *gradients, int strips);
void ff_di_metrics_small_peaks_avx512icl(DIMetricsGroup *const groups[4], const StripBins *const bins[4]);
void ff_di_metrics_count_avx512icl(DIHistograms *dst, const StripBins *left, const StripBins *right);

static int patch_avx512icl(const DIMetricsDSP *dsp, DIMetricsGroup *groups, ptrdiff_t stride,
                           DIHistograms *quarters, const DILuma *luma, int x, int y)
{
    enum { STRIPS = DI_PATCH_STRIPS * DI_PATCH_STRIPS };
    StripGradients gradients[DI_PATCH_STRIPS];
    StripBins bins[STRIPS];     // column by column
    DIMetricsGroup *edge_groups[STRIPS + 3];
    const StripBins *edge_bins[STRIPS + 3];
    int edge_strips = 0, count = 0, edges = 0;

    for (int column = 0; column < DI_PATCH_STRIPS; column++, x += DI_STRIP_WIDTH) {
        int found = 0;

        if (x < luma->width) {
            const uint8_t *src = luma->data + y * luma->stride + x;

            found = ff_di_metrics_column_avx512icl(groups + column, stride * sizeof(*groups), gradients, src,
                                                   luma->stride, y ? src - luma->stride : src,
                                                   FFMIN(luma->width - x, DI_STRIP_WIDTH + 1), luma->height - y, !x);
        }
        ff_di_metrics_bins_avx512icl(bins + column * DI_PATCH_STRIPS, gradients, found);
        edge_strips |= found << column * DI_PATCH_STRIPS;
    }

    for (int rest = edge_strips; rest; rest &= rest - 1, count++) {
        const unsigned strip = ff_ctz(rest);

        edge_groups[count] = groups + strip % DI_PATCH_STRIPS * stride + strip / DI_PATCH_STRIPS;
        edge_bins[count]   = bins + strip;
    }
    for (; count % 4; count++) {
        edge_groups[count] = edge_groups[0];
        edge_bins[count]   = edge_bins[0];
    }
    for (int i = 0; i < count; i += 4)
        ff_di_metrics_small_peaks_avx512icl(edge_groups + i, edge_bins + i);

    for (int i = 0; i < 4; i++) {
        const int first = 2 * DI_PATCH_STRIPS * (i & 1) + (i & 2);

        if (edge_strips >> first & (3 | 3 << DI_PATCH_STRIPS)) {
            ff_di_metrics_count_avx512icl(&quarters[i], bins + first, bins + first + DI_PATCH_STRIPS);
            edges |= 1 << i;
        }
    }
    return edges;
}
#endif

av_cold void ff_di_metrics_dsp_init_x86(DIMetricsDSP *dsp)
{
#if ARCH_X86_64 && HAVE_AVX2_EXTERNAL
    int cpu_flags = av_get_cpu_flags();

    if (EXTERNAL_AVX2_FAST(cpu_flags)) {
        dsp->sobel        = ff_di_metrics_sobel_avx2;
        dsp->histograms   = ff_di_metrics_histograms_avx2;
        dsp->merge        = ff_di_metrics_merge_avx2;
        dsp->merge_blocks = ff_di_metrics_merge_blocks_avx2;
        dsp->peaks        = ff_di_metrics_peaks_avx2;
        dsp->wide_peaks   = ff_di_metrics_wide_peaks_avx2;
        dsp->sad          = ff_di_metrics_sad_avx2;
    }
#if HAVE_AVX512ICL_EXTERNAL
    if (EXTERNAL_AVX512ICL(cpu_flags))
        dsp->patch = patch_avx512icl;
#endif
#endif
}
