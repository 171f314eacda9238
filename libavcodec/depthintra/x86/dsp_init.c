/*
 * depthintra: kernels that the encoder and decoder share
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
#include "libavcodec/depthintra/line/common/dsp.h"
#include "libavcodec/depthintra/line/lanes/dsp.h"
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

void ff_di_fill_holes_avx2(uint16_t *filled, const uint16_t *levels, int width);
void ff_di_predict_avx2(uint16_t *symbols, const uint16_t *levels, const uint16_t *filled,
                        ptrdiff_t stride, int width);
void ff_di_classify_avx2(uint8_t *quads, uint32_t *escapes, const uint16_t *symbols, int width);
void ff_di_unpredict_avx2(uint16_t *band, ptrdiff_t stride, const uint16_t *top_filled, int width);
void ff_di_describe_avx2(uint8_t *facts, const uint32_t *values, const uint32_t *levels,
                         ptrdiff_t stride, int width);
void ff_di_weigh_avx2(uint32_t *dst, const uint32_t *rows, const int32_t *taps, int count, int width);
void ff_di_net_window_avx2(int16_t *inputs, const uint32_t *values, const int32_t *errors,
                           ptrdiff_t stride, const uint32_t *scale);
void ff_di_net_layer_avx2(int16_t *out, const int16_t *in, const int16_t *weights, int count);
int  ff_di_net_dot_avx2(const int16_t *units, const int16_t *weights);
void ff_di_net_learn_avx2(int16_t *weights, const int16_t *units, int step);

void ff_di_lanes_repeat_avx2(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_smooth_avx2(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_model_avx2(DILaneStep *step, const DILaneCosts *costs, uint32_t lanes, int aided);
void ff_di_lanes_read_avx2(DILaneStep *step, DILaneReader *reader, uint32_t lanes);
void ff_di_lanes_choose_avx2(DILaneStep *step, const DIDiagonal *diagonal, int smooth, uint32_t misses);
uint32_t ff_di_lanes_settle_avx2(const DILaneStep *step, DIDiagonal *diagonal, int smooth);
void ff_di_lanes_learn_avx2(const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int aided,
                            int dither);

av_cold void ff_di_lanes_dsp_init_x86(DILanesDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->contexts[0] = ff_di_lanes_repeat_avx2;
        dsp->contexts[1] = ff_di_lanes_smooth_avx2;
        dsp->model       = ff_di_lanes_model_avx2;
        dsp->read        = ff_di_lanes_read_avx2;
        dsp->choose      = ff_di_lanes_choose_avx2;
        dsp->settle      = ff_di_lanes_settle_avx2;
        dsp->learn       = ff_di_lanes_learn_avx2;
    }
#endif
}

av_cold void ff_di_line_dsp_init_x86(DILineDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->fill_holes = ff_di_fill_holes_avx2;
        dsp->predict    = ff_di_predict_avx2;
        dsp->classify   = ff_di_classify_avx2;
        dsp->unpredict  = ff_di_unpredict_avx2;
        dsp->describe   = ff_di_describe_avx2;
        dsp->weigh      = ff_di_weigh_avx2;
        dsp->net_window = ff_di_net_window_avx2;
        dsp->net_layer  = ff_di_net_layer_avx2;
        dsp->net_dot    = ff_di_net_dot_avx2;
        dsp->net_learn  = ff_di_net_learn_avx2;
    }
#endif
}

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
