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

const DIEffort ff_di_efforts[DI_PRESETS] = {
    [DI_PRESET_ULTRAFAST] = {
        .top_down = 1, .smallest = 8, .prune = 2, .regions = 3, .fits = 1, .motion_range = 2,
    },
    [DI_PRESET_FAST] = {
        .fast = ALL_FAST, .smallest = 8, .settled = 24, .prune = 2,
        .regions = 3, .fits = 1, .shape_passes = 1, .residuals = 1, .motion_range = 3,
        .wiener_filters = 1, .wiener_step = 16,
    },
    [DI_PRESET_MEDIUM] = {
        .fast = ALL_FAST, .smallest = 8, .settled = 14, .prune = 2,
        .regions = 4, .fits = 1, .wedge_steps = 1, .shape_passes = 1, .directions = 1, .residuals = 1,
        .motion_range = 4, .wiener_filters = 1, .wiener_step = 8,
    },
    [DI_PRESET_SLOW] = {
        .fast = ALL_FAST, .mtt_depth = 2, .smallest = 4, .settled = 10, .prune = 1,
        .regions = 4, .fits = 2, .wedge_steps = 2, .shape_passes = 1, .directions = 1, .residuals = 2,
        .transforms = 1, .motion_range = 5, .deblock_trials = 3, .wiener_filters = 2, .wiener_step = 2,
    },
    [DI_PRESET_PLACEBO] = {
        .mtt_depth = 3, .smallest = 4, .settled = 5,
        .regions = 4, .fits = 2, .wedge_steps = 4, .shape_passes = 2, .directions = 2, .residuals = 4,
        .transforms = 2, .motion_range = 6, .deblock_trials = 7, .wiener_filters = 3, .wiener_step = 1,
    },
};
