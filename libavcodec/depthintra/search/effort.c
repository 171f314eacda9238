/*
 * depthintra encoder: what each preset tries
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

#include "effort.h"

#define ALL_FAST (DI_FAST_HAD | DI_FAST_BAYES | DI_FAST_SKIP)
#define PRUNED   .halves_ratio = 2, .thirds_margin = 32, .thirds_one_way = 1, .guided = 1

const DILineEffort ff_di_line_efforts[DI_PRESETS] = {
    [DI_PRESET_ULTRAFAST] = { { 1 << 15, 19 }, .packed = 1, .taps = 3, .fit_samples = 300 },
    [DI_PRESET_FAST]      = { { 1 << 15, 19 }, .lockstep = DI_LINE_DIRECT, .taps = 3, .fit_samples = 150, .probes = 32, .reach = 8 },
    [DI_PRESET_MEDIUM]    = { { 1 << 15, 19 }, .lockstep = DI_LINE_SUMMED, .taps = 11, .fit_samples = 250, .rates = { 1, 3 },
                              .probes = 64, .reach = 8 },
    [DI_PRESET_SLOW]      = { { 1 << 15, 19 }, .network = 1, .least_gain = 64, .mixture = { 0, 4 }, .taps = 21,
                              .fit_samples = 20000, .probes = 256, .reach = 16, .diagonals = 1 },
    [DI_PRESET_PLACEBO]   = { { 1 << 20, 21 }, .network = 1, .mixture = { 3, 3 }, .taps = 21, .fit_samples = 100000,
                              .trials = 1, .probes = 512, .reach = 16, .diagonals = 1 },
};

/* The faster presets take more slices, since small ones stay in the cache. */
const DIBlockEffort ff_di_block_efforts[DI_PRESETS] = {
    [DI_PRESET_ULTRAFAST] = {
        { 1 << 17, 19, 1 << 17 }, .top_down = 1, .smallest = 8, .regions = 3, .fits = 1, .motion_range = 2,
    },
    [DI_PRESET_FAST] = {
        { 1 << 17, 20 }, ALL_FAST | DI_FAST_GATES, .snap = 1, .smallest = 8, .settled_cost = 24, .settled_error = 6, PRUNED,
        .mode_slack = 4, .regions = 3, .fits = 1, .shape_passes = 1, .residuals = 1, .motion_range = 3, .scene = 1,
        .wiener_filters = 1, .wiener_step = 16,
    },
    [DI_PRESET_MEDIUM] = {
        { 1 << 17, 20 }, ALL_FAST | DI_FAST_GATES, .snap = 1, .clean_halves = 16, .smallest = 4, .settled_cost = 14, .settled_error = 6, PRUNED,
        .mode_slack = 4, .regions = 4, .fits = 1, .wedge_steps = 1, .shape_passes = 1, .directions = 1, .residuals = 3,
        .motion_range = 4, .scene = 2, .wiener_filters = 1, .wiener_step = 8,
    },
    [DI_PRESET_SLOW] = {
        { 1 << 17, 21 }, ALL_FAST, .snap = 1, .bound_trials = 1,
        .mtt_depth = 2, .smallest = 4, .settled_cost = 28, .settled_error = 3, PRUNED,
        .mode_slack = 2, .regions = 4, .fits = 2, .wedge_steps = 2, .shape_passes = 1, .directions = 1, .residuals = 3,
        .transforms = 1, .motion_range = 5, .scene = 2, .diagonals = 1, .deblock_trials = 3, .wiener_filters = 2, .wiener_step = 8,
    },
    [DI_PRESET_PLACEBO] = {
        { 1 << 20, 21 }, .snap = 1, .bound_trials = 3,
        .mtt_depth = 3, .smallest = 4, .settled_cost = 16, .halves_ratio = 10, .thirds_margin = 8,
        .regions = 4, .fits = 2, .wedge_steps = 4, .shape_passes = 2, .directions = 2, .residuals = 6,
        .transforms = 2, .motion_range = 6, .scene = 2, .diagonals = 1, .deblock_trials = 7, .wiener_filters = 3, .wiener_step = 4,
    },
};
