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
#include "libavcodec/depthintra/block/outline/dsp.h"
#include "libavcodec/depthintra/line/common/background.h"
#include "libavcodec/depthintra/line/common/dsp.h"
#include "libavcodec/depthintra/line/lockstep/dsp.h"
#include "libavcodec/depthintra/line/mixture/dsp.h"
#include "libavcodec/depthintra/samples/dsp.h"

void ff_di_widen_avx2(uint16_t *dst, const uint8_t *src, int count);
void ff_di_narrow_avx2(uint8_t *dst, const uint16_t *src, int count);
void ff_di_mark_avx512icl(uint8_t *used, const uint16_t *row, const uint16_t *above, int count);

void ff_di_samples_dsp_init_x86(DISamplesDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->widen  = ff_di_widen_avx2;
        dsp->narrow = ff_di_narrow_avx2;
    }
    if (EXTERNAL_AVX512ICL(av_get_cpu_flags()))
        dsp->mark = ff_di_mark_avx512icl;
#endif
}

void ff_di_fill_holes_avx2(uint16_t *filled, const uint16_t *levels, int width);
void ff_di_predict_avx2(uint16_t *symbols, const uint16_t *levels, const uint16_t *filled,
                        ptrdiff_t stride, int width);
void ff_di_classify_avx2(uint8_t *quads, uint32_t *escapes, const uint16_t *symbols, int width);
void ff_di_unpredict_avx2(uint16_t *band, ptrdiff_t stride, const uint16_t *top_filled, int width);
void ff_di_unpredict_avx512icl(uint16_t *band, ptrdiff_t stride, const uint16_t *top_filled, int width);
void ff_di_describe_avx2(uint8_t *facts, const uint32_t *values, const uint32_t *levels,
                         ptrdiff_t stride, int width);
void ff_di_weigh_avx2(uint32_t *dst, const uint32_t *rows, const int32_t *taps, int count, int width);
void ff_di_net_window_avx2(int16_t *inputs, const uint32_t *values, const int32_t *errors,
                           ptrdiff_t stride, const uint32_t *scale);
void ff_di_net_layer_avx2(int16_t *out, const int16_t *in, const int16_t *weights, int count);
void ff_di_net_whole_avx2(int16_t *units, const uint32_t *values, const int32_t *errors, ptrdiff_t stride,
                          const DINetSample *sample, const DINetBytes *weights);
void ff_di_net_whole_avx512icl(int16_t *units, const uint32_t *values, const int32_t *errors, ptrdiff_t stride,
                               const DINetSample *sample, const DINetBytes *weights);
int  ff_di_net_dot_avx2(const int16_t *units, const int16_t *weights);
void ff_di_net_learn_avx2(int16_t *weights, const int16_t *units, int step);

void ff_di_background_avx2(const DIBackgroundRun *run, int count);

void ff_di_background_init_x86(DIBackgroundKernel *kernel)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags()))
        *kernel = ff_di_background_avx2;
#endif
}

void ff_di_lanes_gather_avx2(uint16_t *diagonals, ptrdiff_t step, const uint16_t *rows, ptrdiff_t stride, int count);
void ff_di_lanes_scatter_avx2(uint16_t *rows, ptrdiff_t stride, const DIDiagonal *diagonals, int count);
void ff_di_lanes_load_avx2(DILaneCosts *costs, const int8_t *priors, int count);
uint32_t ff_di_lanes_aid_avx2(DILaneStep *step, const DIDiagonal *diagonal, const DILaneGiven *given);
void ff_di_lanes_repeat_avx2(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_smooth_avx2(DILaneStep *step, DIDiagonal *diagonal);
uint32_t ff_di_lanes_read_flags_avx2(DILaneStep *step, const DIWeight *weights, uint32_t lanes, int tables, DIArith *coder);
uint32_t ff_di_lanes_write_flags_avx2(DILaneStep *step, const DIWeight *weights, uint32_t lanes, int tables, DIArith *coder);
void ff_di_lanes_model_avx2(DILaneStep *step, const DILaneCosts *costs, uint32_t lanes, int tables);
void ff_di_lanes_read_avx2(DILaneStep *step, DILaneReader *reader, uint32_t lanes);
void ff_di_lanes_learn_avx2(const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int tables,
                            int dither, int shift);

/* These come in two widths. */
#define WIDE_LANES(cpu)                                                                                                 \
void ff_di_lanes_predict_repeat_  ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                       \
void ff_di_lanes_describe_repeat_ ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                       \
void ff_di_lanes_finish_repeat_   ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                       \
void ff_di_lanes_predict_smooth_  ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                       \
void ff_di_lanes_describe_smooth_ ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                       \
void ff_di_lanes_finish_smooth_   ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                       \
void ff_di_lanes_choose_          ## cpu(DILaneStep *step, const DIDiagonal *diagonal, int smooth, uint32_t misses);    \
uint32_t ff_di_lanes_settle_      ## cpu(const DILaneStep *step, DIDiagonal *diagonal, int smooth)

#define SET_WIDE_LANES(cpu) do {                                                                                        \
    dsp->guessing[0] = (DILaneGuessing){ ff_di_lanes_predict_repeat_ ## cpu, ff_di_lanes_describe_repeat_ ## cpu,       \
                                         ff_di_lanes_finish_repeat_ ## cpu };                                           \
    dsp->guessing[1] = (DILaneGuessing){ ff_di_lanes_predict_smooth_ ## cpu, ff_di_lanes_describe_smooth_ ## cpu,       \
                                         ff_di_lanes_finish_smooth_ ## cpu };                                           \
    dsp->choose      = ff_di_lanes_choose_ ## cpu;                                                                      \
    dsp->settle      = ff_di_lanes_settle_ ## cpu;                                                                      \
} while (0)

WIDE_LANES(avx2);
WIDE_LANES(avx512icl);

av_cold void ff_di_lanes_dsp_init_x86(DILanesDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->gather      = ff_di_lanes_gather_avx2;
        dsp->scatter     = ff_di_lanes_scatter_avx2;
        dsp->load        = ff_di_lanes_load_avx2;
        dsp->aid         = ff_di_lanes_aid_avx2;
        dsp->contexts[0] = ff_di_lanes_repeat_avx2;
        dsp->contexts[1] = ff_di_lanes_smooth_avx2;
        dsp->flags[0]    = ff_di_lanes_read_flags_avx2;
        dsp->flags[1]    = ff_di_lanes_write_flags_avx2;
        dsp->model       = ff_di_lanes_model_avx2;
        dsp->read        = ff_di_lanes_read_avx2;
        dsp->learn       = ff_di_lanes_learn_avx2;
        SET_WIDE_LANES(avx2);
    }
    if (EXTERNAL_AVX512ICL(av_get_cpu_flags()))
        SET_WIDE_LANES(avx512icl);
#endif
}

#define LOCKSTEP(cpu)                                                                                                   \
void ff_di_lockstep_predict_repeat_ ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                     \
void ff_di_lockstep_predict_smooth_ ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                     \
void ff_di_lockstep_finish_         ## cpu(DILaneStep *step, DIDiagonal *diagonal);                                     \
void ff_di_lockstep_read_direct_    ## cpu(DIBeat *beat, DILaneStep *step, const DIDirectRow *rows);                    \
void ff_di_lockstep_read_sum_       ## cpu(DIBeat *beat, DILaneStep *step, const DILaneCosts *costs);                   \
void ff_di_lockstep_write_sum_      ## cpu(DIBeat *beat, const DILaneStep *step, const DILaneCosts *costs,              \
                                           DIShares *shares);                                                           \
void ff_di_lockstep_learn_sum_      ## cpu(const DIBeat *beat, const DILaneStep *step, DILaneCosts *costs,              \
                                           uint32_t lanes, int dither);                                                 \
uint64_t ff_di_lockstep_pull_       ## cpu(DIBeat *beat, const DILaneStep *step, DIDiagonal *diagonal,                  \
                                           const uint16_t *words, uint32_t lanes, int smooth);                          \
uint32_t ff_di_lockstep_note_repeat_ ## cpu(DIShares *shares, DILaneStep *step, DIDiagonal *diagonal);                  \
uint32_t ff_di_lockstep_note_smooth_ ## cpu(DIShares *shares, DILaneStep *step, DIDiagonal *diagonal);                  \
uint16_t *ff_di_lockstep_push_      ## cpu(DIBeat *beat, const DIShares *shares, int count, uint16_t *words)

#define SET_LOCKSTEP(cpu) (*dsp = (DILockstepDSP){                                                                      \
    .predict      = { ff_di_lockstep_predict_repeat_ ## cpu, ff_di_lockstep_predict_smooth_ ## cpu },                   \
    .finish       = ff_di_lockstep_finish_ ## cpu,                                                                      \
    .read_direct  = ff_di_lockstep_read_direct_ ## cpu,                                                                 \
    .read_sum     = ff_di_lockstep_read_sum_ ## cpu,                                                                    \
    .write_direct = ff_di_lockstep_write_direct_avx2,                                                                   \
    .write_sum    = ff_di_lockstep_write_sum_ ## cpu,                                                                   \
    .learn_direct = ff_di_lockstep_learn_direct_avx2,                                                                   \
    .learn_sum    = ff_di_lockstep_learn_sum_ ## cpu,                                                                   \
    .pull         = ff_di_lockstep_pull_ ## cpu,                                                                        \
    .note         = { ff_di_lockstep_note_repeat_ ## cpu, ff_di_lockstep_note_smooth_ ## cpu },                         \
    .push         = ff_di_lockstep_push_ ## cpu,                                                                        \
})

LOCKSTEP(avx2);
LOCKSTEP(avx512icl);
void ff_di_lockstep_write_direct_avx2(DIShares *shares, const DILaneStep *step, const DIDirectRow *rows);
void ff_di_lockstep_learn_direct_avx2(const DILaneStep *step, DIDirectRow *rows, uint32_t lanes);

av_cold void ff_di_lockstep_dsp_init_x86(DILockstepDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags()))
        SET_LOCKSTEP(avx2);
    if (EXTERNAL_AVX512ICL(av_get_cpu_flags()))
        SET_LOCKSTEP(avx512icl);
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
        dsp->net_whole  = ff_di_net_whole_avx2;
        dsp->net_dot    = ff_di_net_dot_avx2;
        dsp->net_learn  = ff_di_net_learn_avx2;
    }
    if (EXTERNAL_AVX512ICL(av_get_cpu_flags())) {
        dsp->unpredict = ff_di_unpredict_avx512icl;
        dsp->band_rows = 2 * DI_BAND_ROWS;
        dsp->net_whole = ff_di_net_whole_avx512icl;
    }
#endif
}

void ff_di_mixture_compand_avx2(int16_t *dst, const uint32_t *src, const DIScale *scale, int count);
void ff_di_mixture_first_avx2(int16_t *sums, const int8_t *rows, const int16_t *inputs, int count);
void ff_di_mixture_activate_avx2(int16_t *units, const int16_t *sums);
void ff_di_mixture_correlate_avx2(int64_t *sums, const int32_t *v, int taps);

#define LAYER(width)                                                                                                        \
void ff_di_mixture_forward_ ## width ## _avx2(int16_t *sums, const int16_t *rows, const int16_t *units);                    \
void ff_di_mixture_backward_ ## width ## _avx2(int16_t *back, const int16_t *rows, const int16_t *units,                    \
                                               const int16_t *deltas);                                                      \
void ff_di_mixture_learn_ ## width ## _avx2(int16_t *rows, const int16_t *units, const int16_t *deltas, int dither, int shift)

LAYER(128);
LAYER(64);

av_cold void ff_di_mixture_dsp_init_x86(DIMixtureDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->compand   = ff_di_mixture_compand_avx2;
        dsp->first     = ff_di_mixture_first_avx2;
        dsp->activate  = ff_di_mixture_activate_avx2;
        dsp->layers[0] = (DILayerDSP){ ff_di_mixture_forward_128_avx2, ff_di_mixture_backward_128_avx2,
                                       ff_di_mixture_learn_128_avx2 };
        dsp->layers[1] = (DILayerDSP){ ff_di_mixture_forward_64_avx2, ff_di_mixture_backward_64_avx2,
                                       ff_di_mixture_learn_64_avx2 };
        dsp->correlate = ff_di_mixture_correlate_avx2;
    }
#endif
}

void ff_di_angular_avx2(uint16_t *dst, const uint16_t *ref, int width, int height, int angle, int edge);
void ff_di_planar_avx2(uint16_t *dst, const uint16_t *top, const uint16_t *left, int width, int height);
void ff_di_plane_avx2(uint16_t *dst, const uint64_t *mask, int width, int height, const int32_t *plane);
void ff_di_multiply_avx2(int16_t *dst, const int16_t *a, const int16_t *b, const int *shape);
void ff_di_multiply_avx512icl(int16_t *dst, const int16_t *a, const int16_t *b, const int *shape);
void ff_di_add_avx2(uint16_t *dst, const uint16_t *src, const int16_t *residual, int count);
void ff_di_interpolate_avx2(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, ptrdiff_t step, const int *shape);
void ff_di_average_avx2(uint16_t *dst, const uint16_t *a, const uint16_t *b, int count, int edge);
void ff_di_transpose_avx2(uint16_t *dst, const uint16_t *src, int src_width, int src_height);
void ff_di_polish_avx2(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width, const DIPolishKernel *kernel);
void ff_di_wiener_avx2(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width,
                       const int16_t *filter);
void ff_di_to_levels_avx2(uint16_t *dst, const uint16_t *src, const uint64_t *valid, int width,
                          const int *range);

av_cold void ff_di_block_dsp_init_x86(DIBlockDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags())) {
        dsp->angular     = ff_di_angular_avx2;
        dsp->planar      = ff_di_planar_avx2;
        dsp->plane       = ff_di_plane_avx2;
        dsp->multiply    = ff_di_multiply_avx2;
        dsp->add         = ff_di_add_avx2;
        dsp->interpolate = ff_di_interpolate_avx2;
        dsp->average     = ff_di_average_avx2;
        dsp->transpose   = ff_di_transpose_avx2;
        dsp->wiener      = ff_di_wiener_avx2;
        dsp->polish      = ff_di_polish_avx2;
        dsp->to_levels   = ff_di_to_levels_avx2;
    }
    if (EXTERNAL_AVX512ICL(av_get_cpu_flags()))
        dsp->multiply = ff_di_multiply_avx512icl;
#endif
}

int32_t ff_di_outline_predict_avx2(DIOutlinePass *p, const DIOutlineRow *rows, const int16_t *output);
void ff_di_outline_learn_avx2(const DIOutlinePass *p, DIOutlineRow *rows, int16_t *output, int row_step, int output_step);

av_cold void ff_di_outline_dsp_init_x86(DIOutlineDSP *dsp)
{
#if ARCH_X86_64
    if (EXTERNAL_AVX2_FAST(av_get_cpu_flags()))
        *dsp = (DIOutlineDSP){ ff_di_outline_predict_avx2, ff_di_outline_learn_avx2 };
#endif
}
