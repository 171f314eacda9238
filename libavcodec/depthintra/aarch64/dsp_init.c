/*
 * depthintra: the choice of NEON kernels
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

#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavutil/aarch64/cpu.h"
#include "libavcodec/depthintra/block/dsp.h"
#include "libavcodec/depthintra/block/outline/dsp.h"
#include "libavcodec/depthintra/line/common/background.h"
#include "libavcodec/depthintra/line/common/dsp.h"
#include "libavcodec/depthintra/line/lanes/dsp.h"
#include "libavcodec/depthintra/line/lockstep/dsp.h"
#include "libavcodec/depthintra/line/mixture/dsp.h"
#include "libavcodec/depthintra/samples/dsp.h"

#include "layout.h"

SAME(POLISH_UNITS,     offsetof(DIPolishKernel, units));
SAME(POLISH_SIZE,      sizeof(DIPolishKernel));
SAME(PASS_COUNT,       offsetof(DIOutlinePass, count));
SAME(PASS_PICKS,       offsetof(DIOutlinePass, picks));
SAME(RUN_DRIFTS,       offsetof(DIBackgroundRun, drifts));
SAME(RUN_OLD_DRIFTS,   offsetof(DIBackgroundRun, old_drifts));
SAME(RUN_LEVELS,       offsetof(DIBackgroundRun, levels));
SAME(RUN_FORECAST,     offsetof(DIBackgroundRun, forecast));
SAME(RUN_WEIGHT,       offsetof(DIBackgroundRun, weight));

SAME(DIAGONAL_VALUE,   offsetof(DIDiagonal, value));
SAME(DIAGONAL_HOLE,    offsetof(DIDiagonal, hole));
SAME(DIAGONAL_SIZE,    offsetof(DIDiagonal, size));
SAME(DIAGONAL_TREND,   offsetof(DIDiagonal, trend));
SAME(DIAGONAL,         sizeof(DIDiagonal));
SAME(GIVEN_FORECAST,   offsetof(DILaneGiven, forecast));
SAME(GIVEN_DRIFT,      offsetof(DILaneGiven, drift));
SAME(GIVEN,            sizeof(DILaneGiven));
SAME(TRAIL_ROW,        offsetof(DILaneTrail, of[1]));
SAME(TRAIL,            sizeof(DILaneTrail));
SAME(STEP_WANTED,      offsetof(DILaneStep, wanted));
SAME(STEP_PREDICTION,  offsetof(DILaneStep, prediction));
SAME(STEP_FILL,        offsetof(DILaneStep, fill));
SAME(STEP_SHIFT,       offsetof(DILaneStep, shift));
SAME(STEP_LINEAR,      offsetof(DILaneStep, linear));
SAME(STEP_MEDIAN,      offsetof(DILaneStep, median));
SAME(STEP_FRACTION,    offsetof(DILaneStep, fraction));
SAME(STEP_EXPECTED,    offsetof(DILaneStep, expected));
SAME(STEP_ROWS,        offsetof(DILaneStep, rows));
SAME(STEP_SYMBOLS,     offsetof(DILaneStep, symbols));
SAME(STEP_CHANCES,     offsetof(DILaneStep, chances));
SAME(STEP_STARTS,      offsetof(DILaneStep, starts));
SAME(STEP_EVEN,        offsetof(DILaneStep, even));
SAME(STEP_MISSES,      offsetof(DILaneStep, misses));
SAME(STEP_COEF,        offsetof(DILaneStep, coef));
SAME(STEP_TURN,        offsetof(DILaneStep, turn));
SAME(STEP_TRAILS,      offsetof(DILaneStep, trails));
SAME(CLASSES_BITS,     offsetof(DIErrorClasses, bits));
SAME(CLASSES_OF_SIZE,  offsetof(DIErrorClasses, of_size));
SAME(CLASSES,          sizeof(DIErrorClasses));
SAME(READER_NEXT,      offsetof(DILaneReader, next));
SAME(SHARES_BOUNDS,    offsetof(DIShares, bounds));
SAME(SHARES_COUNT,     offsetof(DIShares, count));
SAME(SHARES_BITS,      offsetof(DIShares, bits));
SAME(SHARES,           sizeof(DIShares));
SAME(BEAT_LOW,         offsetof(DIBeat, low));
SAME(BEAT_HIGH,        offsetof(DIBeat, high));
SAME(BEAT_START,       offsetof(DIBeat, start));
SAME(BEAT_WIDTH,       offsetof(DIBeat, width));
SAME(BEAT_TOTALS,      offsetof(DIBeat, totals));
SAME(BEAT_SCALE,       offsetof(DIBeat, scale));
SAME(BYTES_EXTRAS,     offsetof(DINetBytes, extras));
SAME(BYTES_SECOND,     offsetof(DINetBytes, second));

SAME(LANE_SHAPE,       DI_LANE_SHAPE);
SAME(LANE_TREND,       DI_LANE_TREND);
SAME(LANE_HOLES,       DI_LANE_HOLES);
SAME(LANE_SIZE,        DI_LANE_SIZE);
SAME(ROW_HOLES,        DI_ROW_HOLES);
SAME(ROW_FIRST,        DI_ROW_FIRST);
SAME(ROW_SECOND,       DI_ROW_SECOND);
SAME(ROW_THIRD,        DI_ROW_THIRD);
SAME(ROW_FOURTH,       DI_ROW_FOURTH);
SAME(ROW_USUAL,        DI_ROW_USUAL);
SAME(ROW_MOVED,        DI_ROW_MOVED);
SAME(ROW_STEPS,        DI_ROW_STEPS);
SAME(LOGIT_RANGE,      DI_LOGIT_RANGE);
SAME(DIRECT_HOLES,     DI_DIRECT_HOLES);
SAME(DIRECT_RATE,      DI_DIRECT_RATE);
SAME(SUM_SCALE,        DI_SUM_SCALE);
static_assert(DI_SUM_RATE == 8 && DI_SUM_TABLES == 4, "lockstep_models.S is written for these");
static_assert(DI_DIRECT_TAPS == 4, "lockstep_contexts.S is written for this");

void ff_di_widen_neon(uint16_t *dst, const uint8_t *src, int count);
void ff_di_narrow_neon(uint8_t *dst, const uint16_t *src, int count);

void ff_di_samples_dsp_init_aarch64(DISamplesDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->widen  = ff_di_widen_neon;
        dsp->narrow = ff_di_narrow_neon;
    }
}

void ff_di_fill_holes_neon(uint16_t *filled, const uint16_t *levels, int width);
void ff_di_predict_neon(uint16_t *symbols, const uint16_t *levels, const uint16_t *filled,
                        ptrdiff_t stride, int width);
void ff_di_classify_neon(uint8_t *quads, uint32_t *escapes, const uint16_t *symbols, int width);
void ff_di_unpredict_neon(uint16_t *band, ptrdiff_t stride, const uint16_t *top_filled, int width);
void ff_di_describe_neon(uint8_t *facts, const uint32_t *values, const uint32_t *levels,
                         ptrdiff_t stride, int width);
void ff_di_weigh_neon(uint32_t *dst, const uint32_t *rows, const int32_t *taps, int count, int width);
void ff_di_net_window_neon(int16_t *inputs, const uint32_t *values, const int32_t *errors,
                           ptrdiff_t stride, const uint32_t *scale);
void ff_di_net_layer_neon(int16_t *out, const int16_t *in, const int16_t *weights, int count);
void ff_di_net_whole_neon(int16_t *units, const uint32_t *values, const int32_t *errors, ptrdiff_t stride,
                          const DINetSample *sample, const DINetBytes *weights);
int  ff_di_net_dot_neon(const int16_t *units, const int16_t *weights);
void ff_di_net_learn_neon(int16_t *weights, const int16_t *units, int step);

void ff_di_background_neon(const DIBackgroundRun *run, int count);

void ff_di_background_init_aarch64(DIBackgroundKernel *kernel)
{
    if (have_neon(av_get_cpu_flags()))
        *kernel = ff_di_background_neon;
}

void ff_di_lanes_gather_neon(uint16_t *diagonals, ptrdiff_t step, const uint16_t *rows, ptrdiff_t stride, int count);
void ff_di_lanes_scatter_neon(uint16_t *rows, ptrdiff_t stride, const DIDiagonal *diagonals, int count);
void ff_di_lanes_load_neon(DILaneCosts *costs, const int8_t *priors, int count);
void ff_di_lanes_predict_repeat_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_describe_repeat_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_finish_repeat_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_predict_smooth_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_describe_smooth_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_finish_smooth_neon(DILaneStep *step, DIDiagonal *diagonal);
uint32_t ff_di_lanes_aid_neon(DILaneStep *step, const DIDiagonal *diagonal, const DILaneGiven *given);
void ff_di_lanes_repeat_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lanes_smooth_neon(DILaneStep *step, DIDiagonal *diagonal);
uint32_t ff_di_lanes_read_flags_neon(DILaneStep *step, const DIWeight *weights, uint32_t lanes, int tables, DIArith *coder);
uint32_t ff_di_lanes_write_flags_neon(DILaneStep *step, const DIWeight *weights, uint32_t lanes, int tables, DIArith *coder);
void ff_di_lanes_model_neon(DILaneStep *step, const DILaneCosts *costs, uint32_t lanes, int tables);
void ff_di_lanes_read_neon(DILaneStep *step, DILaneReader *reader, uint32_t lanes);
void ff_di_lanes_choose_neon(DILaneStep *step, const DIDiagonal *diagonal, int smooth, uint32_t misses);
uint32_t ff_di_lanes_settle_neon(const DILaneStep *step, DIDiagonal *diagonal, int smooth);
void ff_di_lanes_learn_neon(const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int tables,
                            int dither, int shift);

av_cold void ff_di_lanes_dsp_init_aarch64(DILanesDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->gather      = ff_di_lanes_gather_neon;
        dsp->scatter     = ff_di_lanes_scatter_neon;
        dsp->load        = ff_di_lanes_load_neon;
        dsp->guessing[0] = (DILaneGuessing){ ff_di_lanes_predict_repeat_neon, ff_di_lanes_describe_repeat_neon,
                                             ff_di_lanes_finish_repeat_neon };
        dsp->guessing[1] = (DILaneGuessing){ ff_di_lanes_predict_smooth_neon, ff_di_lanes_describe_smooth_neon,
                                             ff_di_lanes_finish_smooth_neon };
        dsp->aid         = ff_di_lanes_aid_neon;
        dsp->contexts[0] = ff_di_lanes_repeat_neon;
        dsp->contexts[1] = ff_di_lanes_smooth_neon;
        dsp->flags[0]    = ff_di_lanes_read_flags_neon;
        dsp->flags[1]    = ff_di_lanes_write_flags_neon;
        dsp->model       = ff_di_lanes_model_neon;
        dsp->read        = ff_di_lanes_read_neon;
        dsp->choose      = ff_di_lanes_choose_neon;
        dsp->settle      = ff_di_lanes_settle_neon;
        dsp->learn       = ff_di_lanes_learn_neon;
    }
}

void ff_di_lockstep_predict_repeat_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lockstep_predict_smooth_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lockstep_finish_neon(DILaneStep *step, DIDiagonal *diagonal);
void ff_di_lockstep_read_direct_neon(DIBeat *beat, DILaneStep *step, const DIDirectRow *rows);
void ff_di_lockstep_read_sum_neon(DIBeat *beat, DILaneStep *step, const DILaneCosts *costs);
void ff_di_lockstep_write_direct_neon(DIShares *shares, const DILaneStep *step, const DIDirectRow *rows);
void ff_di_lockstep_write_sum_neon(DIBeat *beat, const DILaneStep *step, const DILaneCosts *costs, DIShares *shares);
void ff_di_lockstep_learn_direct_neon(const DILaneStep *step, DIDirectRow *rows, uint32_t lanes);
void ff_di_lockstep_learn_sum_neon(const DIBeat *beat, const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int dither);
uint64_t ff_di_lockstep_pull_neon(DIBeat *beat, const DILaneStep *step, DIDiagonal *diagonal, const uint16_t *words,
                                  uint32_t lanes, int smooth);
uint32_t ff_di_lockstep_note_repeat_neon(DIShares *shares, DILaneStep *step, DIDiagonal *diagonal);
uint32_t ff_di_lockstep_note_smooth_neon(DIShares *shares, DILaneStep *step, DIDiagonal *diagonal);
uint16_t *ff_di_lockstep_push_neon(DIBeat *beat, const DIShares *shares, int count, uint16_t *words);

av_cold void ff_di_lockstep_dsp_init_aarch64(DILockstepDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->predict[0]   = ff_di_lockstep_predict_repeat_neon;
        dsp->predict[1]   = ff_di_lockstep_predict_smooth_neon;
        dsp->finish       = ff_di_lockstep_finish_neon;
        dsp->read_direct  = ff_di_lockstep_read_direct_neon;
        dsp->read_sum     = ff_di_lockstep_read_sum_neon;
        dsp->write_direct = ff_di_lockstep_write_direct_neon;
        dsp->write_sum    = ff_di_lockstep_write_sum_neon;
        dsp->learn_direct = ff_di_lockstep_learn_direct_neon;
        dsp->learn_sum    = ff_di_lockstep_learn_sum_neon;
        dsp->pull         = ff_di_lockstep_pull_neon;
        dsp->note[0]      = ff_di_lockstep_note_repeat_neon;
        dsp->note[1]      = ff_di_lockstep_note_smooth_neon;
        dsp->push         = ff_di_lockstep_push_neon;
    }
}

av_cold void ff_di_line_dsp_init_aarch64(DILineDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->fill_holes = ff_di_fill_holes_neon;
        dsp->predict    = ff_di_predict_neon;
        dsp->classify   = ff_di_classify_neon;
        dsp->unpredict  = ff_di_unpredict_neon;
        dsp->describe   = ff_di_describe_neon;
        dsp->weigh      = ff_di_weigh_neon;
        dsp->net_window = ff_di_net_window_neon;
        dsp->net_layer  = ff_di_net_layer_neon;
        dsp->net_whole  = ff_di_net_whole_neon;
        dsp->net_dot    = ff_di_net_dot_neon;
        dsp->net_learn  = ff_di_net_learn_neon;
    }
}

void ff_di_mixture_compand_neon(int16_t *dst, const uint32_t *src, const DIScale *scale, int count);
void ff_di_mixture_first_neon(int16_t *sums, const int8_t *rows, const int16_t *inputs, int count);
void ff_di_mixture_activate_neon(int16_t *units, const int16_t *sums);
void ff_di_mixture_correlate_neon(int64_t *sums, const int32_t *v, int taps);

#define LAYER(width)                                                                                                        \
void ff_di_mixture_forward_ ## width ## _neon(int16_t *sums, const int16_t *rows, const int16_t *units);                    \
void ff_di_mixture_backward_ ## width ## _neon(int16_t *back, const int16_t *rows, const int16_t *units,                    \
                                               const int16_t *deltas);                                                      \
void ff_di_mixture_learn_ ## width ## _neon(int16_t *rows, const int16_t *units, const int16_t *deltas, int dither, int shift)

LAYER(128);
LAYER(64);

av_cold void ff_di_mixture_dsp_init_aarch64(DIMixtureDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->compand   = ff_di_mixture_compand_neon;
        dsp->first     = ff_di_mixture_first_neon;
        dsp->activate  = ff_di_mixture_activate_neon;
        dsp->layers[0] = (DILayerDSP){ ff_di_mixture_forward_128_neon, ff_di_mixture_backward_128_neon,
                                       ff_di_mixture_learn_128_neon };
        dsp->layers[1] = (DILayerDSP){ ff_di_mixture_forward_64_neon, ff_di_mixture_backward_64_neon,
                                       ff_di_mixture_learn_64_neon };
        dsp->correlate = ff_di_mixture_correlate_neon;
    }
}

void ff_di_angular_neon(uint16_t *dst, const uint16_t *ref, int width, int height, int angle, int edge);
void ff_di_planar_neon(uint16_t *dst, const uint16_t *top, const uint16_t *left, int width, int height);
void ff_di_plane_neon(uint16_t *dst, const uint64_t *mask, int width, int height, const int32_t *plane);
void ff_di_multiply_neon(int16_t *dst, const int16_t *a, const int16_t *b, const int *shape);
void ff_di_add_neon(uint16_t *dst, const uint16_t *src, const int16_t *residual, int count);
void ff_di_interpolate_neon(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, ptrdiff_t step, const int *shape);
void ff_di_average_neon(uint16_t *dst, const uint16_t *a, const uint16_t *b, int count, int edge);
void ff_di_transpose_neon(uint16_t *dst, const uint16_t *src, int src_width, int src_height);
void ff_di_polish_neon(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width, const DIPolishKernel *kernel);
void ff_di_wiener_neon(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width,
                       const int16_t *filter);
void ff_di_to_levels_neon(uint16_t *dst, const uint16_t *src, const uint64_t *valid, int width,
                          const int *range);

av_cold void ff_di_block_dsp_init_aarch64(DIBlockDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->angular     = ff_di_angular_neon;
        dsp->planar      = ff_di_planar_neon;
        dsp->plane       = ff_di_plane_neon;
        dsp->multiply    = ff_di_multiply_neon;
        dsp->add         = ff_di_add_neon;
        dsp->interpolate = ff_di_interpolate_neon;
        dsp->average     = ff_di_average_neon;
        dsp->transpose   = ff_di_transpose_neon;
        dsp->wiener      = ff_di_wiener_neon;
        dsp->polish      = ff_di_polish_neon;
        dsp->to_levels   = ff_di_to_levels_neon;
    }
}

int32_t ff_di_outline_predict_neon(DIOutlinePass *p, const DIOutlineRow *rows, const int16_t *output);
void ff_di_outline_learn_neon(const DIOutlinePass *p, DIOutlineRow *rows, int16_t *output, int row_step, int output_step);

av_cold void ff_di_outline_dsp_init_aarch64(DIOutlineDSP *dsp)
{
    if (have_neon(av_get_cpu_flags()))
        *dsp = (DIOutlineDSP){ ff_di_outline_predict_neon, ff_di_outline_learn_neon };
}
