/*
 * Section III of "Depth video coding based on intra mode inheritance from texture"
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/block/inherit.h"
#include "libavcodec/depthintra/block/site.h"

static DIColourUnit   colour_units[DI_UNITS * DI_UNITS];
static DIUnit         units[DI_UNITS * DI_UNITS];
static DIMetricsGroup groups[DI_UNITS * DI_UNITS];
static DIMetricsMap   metrics;
static DIColour       colour = { .units = colour_units, .unit_stride = DI_UNITS };
static DISlice        slice;

/** Give all the colour one mode and size, and the blocks of that size alone these metrics. */
static void set_up(int criterion, int mode, int log_size, int gradient_max, int dominant_angle)
{
    DIMetricsGroup *group;

    slice = (DISlice){ .params.inherit = criterion, .aids = { &colour, &metrics }, .tools = DI_TOOLS_ALL,
                       .width = DI_CTU, .height = DI_CTU, .units = units, .unit_stride = DI_UNITS };
    ff_di_default_thresholds(slice.params.thresholds, criterion);
    memset(groups, 0, sizeof(groups));
    cr_assert_leq(ff_di_metrics_map_init(&metrics, groups, DI_CTU, DI_CTU), sizeof(groups));
    for (int i = 0; i < DI_UNITS * DI_UNITS; i++)
        colour_units[i] = (DIColourUnit){ mode, log_size };
    group = metrics.level[log_size - 2];
    group->gradient_max[0]   = gradient_max;
    group->dominant_angle[0] = dominant_angle;
    group->direction[0]      = 7;
}

static int inherited(int size)
{
    int context;
    return ff_di_inherited_direction(&slice, &(DIRect){ 0, 0, size, size }, &context);
}

Test(block_inherit, gradientmax_must_be_above_50)
{
    for (int i = 0; i < 2 * 25; i++) {
        set_up(DI_INHERIT_GRADIENTMAX, 26, 2 + i % 5, 50 + i / 25, 4096);
        cr_assert_eq(inherited(4 << i / 5 % 5), i / 25 ? DI_VERTICAL : -1, "case %d", i);
    }
}

Test(block_inherit, dominantangle_must_be_above_15_at_64x64_alone)
{
    set_up(DI_INHERIT_DOMINANTANGLE, 10, 6, 1000, 15);
    cr_assert_eq(inherited(64), -1);
    set_up(DI_INHERIT_DOMINANTANGLE, 10, 6, 0, 16);
    cr_assert_eq(inherited(64), DI_HORIZONTAL);
    for (int log_size = 2; log_size < 6; log_size++) {
        set_up(DI_INHERIT_DOMINANTANGLE, 10, log_size, 0, 0);
        cr_assert_eq(inherited(1 << log_size), DI_HORIZONTAL);
    }
}

Test(block_inherit, the_top_left_unit_gives_the_mode)
{
    for (int mode = 0; mode <= 34; mode++) {
        set_up(DI_INHERIT_ALWAYS, 5, 2, 0, 0);
        colour_units[0].mode = mode;
        cr_assert_eq(inherited(32), mode < 2 ? mode : 2 * mode - 2);
    }
    set_up(DI_INHERIT_ALWAYS, DI_COLOUR_INTER, 4, 0, 0);
    cr_assert_eq(inherited(16), 12);
    set_up(DI_INHERIT_OFF, 5, 4, 1000, 1000);
    cr_assert_eq(inherited(16), -1);
}

/** Planar always leads the list; the paper's two candidates follow it. */
static void expect_candidates(int criterion, int left, int top, int mode, int first, int second)
{
    DISite site = { .rect = { 8, 8, 8, 8 } };

    set_up(criterion, mode, 3, 0, 0);
    memset(slice.done, 0xFF, sizeof(slice.done));
    di_unit(&slice, 7, 15)->direction = left;
    di_unit(&slice, 15, 7)->direction = top;
    ff_di_site_find_directions(&site, &slice);
    cr_assert(site.probable[0] == DI_PLANAR && site.probable[1] == first && site.probable[2] == second,
              "%d, %d and mode %d give %d, %d", left, top, mode, site.probable[1], site.probable[2]);
    for (int i = 1; i < DI_MPMS; i++)
        cr_assert(site.probable[i] < DI_DIRECTION_COUNT && !memchr(site.probable, site.probable[i], i));
}

Test(block_inherit, the_mode_joins_one_candidate_or_replaces_the_second)
{
    expect_candidates(DI_INHERIT_OFF,         40, 30, 11, 40, 30);
    expect_candidates(DI_INHERIT_GRADIENTMAX, 40, 30, 11, 40, 30);
    expect_candidates(DI_INHERIT_ALWAYS,      40, 30, 11, 20, 40);
    expect_candidates(DI_INHERIT_ALWAYS,      40, 30, 31, 40, 60);
    expect_candidates(DI_INHERIT_ALWAYS,      40, 40, 11, 20, 40);
    expect_candidates(DI_INHERIT_ALWAYS,      DI_PLANAR, 30, 31, 30, 60);
}

Test(block_inherit, a_contour_parts_the_colour_at_its_mean)
{
    static const uint8_t luma[16] = { 10, 10, 90, 90,  10, 50, 90, 90,  10, 10, 51, 90,  10, 10, 89, 90 };
    static const uint64_t want[4] = { 12, 12, 12, 12 };
    uint64_t mask[4];

    set_up(DI_INHERIT_OFF, 0, 2, 0, 0);
    colour.luma = (DILuma){ luma, 4, 4, 4 };
    ff_di_contour_mask(mask, &slice, &(DIRect){ 0, 0, 4, 4 });
    cr_assert_arr_eq(mask, want, sizeof(want));
}
