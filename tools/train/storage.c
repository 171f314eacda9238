/*
 * depthintra training: writable tables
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

/* The linker takes these in place of the library's constant tables, which lets
 * the real coder run on weights that change. */

#define ff_di_lane_priors  constant_lane_priors
#define ff_di_block_priors constant_block_priors
#define ff_di_smooth_priors constant_smooth_priors
#define ff_di_lane_missed_priors constant_missed_priors
#define ff_di_guess_priors constant_guess_priors
#define ff_di_guess_missed_priors constant_guess_missed_priors
#define ff_di_summed_priors constant_summed_priors
#define ff_di_direct_priors constant_direct_priors
#define ff_di_outline_priors constant_outline_priors
#define ff_di_outline_run_priors constant_outline_run_priors
#define ff_di_trace_nets   constant_trace_nets
#define ff_di_trace_priors constant_trace_priors
#include "libavcodec/depthintra/block/model.h"
#include "libavcodec/depthintra/line/lanes/lanes.h"
#include "libavcodec/depthintra/line/lockstep/lockstep.h"
#undef ff_di_lane_priors
#undef ff_di_block_priors
#undef ff_di_smooth_priors
#undef ff_di_lane_missed_priors
#undef ff_di_guess_priors
#undef ff_di_guess_missed_priors
#undef ff_di_summed_priors
#undef ff_di_direct_priors
#undef ff_di_outline_priors
#undef ff_di_outline_run_priors
#undef ff_di_trace_nets
#undef ff_di_trace_priors

int8_t ff_di_lane_priors[2][DI_LANE_ROWS * DI_LANE_SYMBOLS];
int8_t ff_di_lane_missed_priors[DI_LANE_ROWS];
int8_t ff_di_guess_priors[2][DI_ROW_COUNT * DI_LANE_SYMBOLS];
int8_t ff_di_guess_missed_priors[DI_ROW_COUNT];
int8_t ff_di_summed_priors[2][DI_ROW_USUAL * DI_LANE_SYMBOLS];
int8_t ff_di_direct_priors[2][DI_DIRECT_ROWS * DI_LANE_SYMBOLS];
int8_t ff_di_block_priors[DI_BLOCK_WEIGHTS];
int8_t ff_di_smooth_priors[DI_SMOOTH_WEIGHTS];
int8_t ff_di_outline_priors[DI_OUTLINE_WEIGHTS];
int8_t ff_di_outline_run_priors[DI_OUTLINE_RUN_WEIGHTS];
int8_t ff_di_trace_priors[DI_TRACE_WEIGHTS];
DITraceNet ff_di_trace_nets[DI_TRACE_KINDS];

DITraceNet *const writable_trace_nets = ff_di_trace_nets;
