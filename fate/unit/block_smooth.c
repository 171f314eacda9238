/*
 * depthintra tests: bent blocks, and the trained loop filter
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

#include <math.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/block/bend.h"
#include "libavcodec/depthintra/block/polish.h"
#include "libavcodec/depthintra/block/recon.h"
#include "libavcodec/depthintra/block/slice.h"

#define SIDE 128
#define QP   40     ///< a step of 64

static DISlice slice = { .tools = DI_TOOLS_ALL, .params = { .qp = QP, .last_level = UINT16_MAX } };

static void start(void)
{
    DISliceSpace space;

    ff_di_slice_init(&slice);
    cr_assert_eq(ff_di_slice_start(&slice, &space, SIDE, SIDE), 0);
    for (int i = 0; i < SIDE * SIDE / 16; i++)
        slice.units[i].kind = DI_BLOCK_SURFACE;
}

static void end(void)
{
    ff_di_slice_uninit(&slice);
}

TestSuite(block_smooth, .init = start, .fini = end);

static void paint(int (*depth)(int x, int y))
{
    for (int i = 0; i < SIDE * SIDE; i++)
        slice.samples[i / SIDE * slice.stride + i % SIDE] = depth(i % SIDE, i / SIDE);
    ff_di_extend_samples(&slice);
}

static int at(int x, int y)
{
    return slice.samples[y * slice.stride + x];
}

static int slope(int x, int y) { return 5000 + 3 * x - 2 * y; }
static int seam(int x, int y)  { return 5000 + (x < 64 ? 0 : 16); }
static int edge(int x, int y)  { return 5000 + (x < 64 ? 0 : 3000); }

/** Bend the slope, less an offset, in a block of 16x16. @return what is added at a place */
static int bend(const DIRect *r, int offset, int x, int y)
{
    uint16_t block[DI_AREA + DI_SLACK];
    DISite site;

    paint(slope);
    ff_di_tree_start(&slice, 0, 0);
    ff_di_site_init(&site, &slice, r, 0);
    for (int i = 0; i < 256; i++)
        block[i] = slope(r->x + i % 16, r->y + i / 16) - offset;
    ff_di_bend(block, block, &slice, &site);
    return block[16 * y + x] - (slope(r->x + x, r->y + y) - offset);
}

Test(block_smooth, a_plane_that_meets_its_neighbours_is_not_bent)
{
    for (int i = 0; i < 256; i++)
        cr_assert_eq(bend(&(DIRect){ 16, 16, 16, 16 }, 0, i % 16, i / 16), 0);
}

Test(block_smooth, a_gap_fades_from_both_sides_and_counts_once_in_the_corner)
{
    for (int i = 0; i < 256; i++) {
        const int x = i % 16, y = i / 16;
        const double down = pow(17.0 / 18, y + 1), across = pow(17.0 / 18, x + 1);

        cr_assert_float_eq(bend(&(DIRect){ 0, 16, 16, 16 }, 100, x, y), 100 * down, 1);
        cr_assert_float_eq(bend(&(DIRect){ 16, 16, 16, 16 }, 100, x, y), 100 * (1 - (1 - down) * (1 - across)), 1.5);
    }
}

Test(block_smooth, an_edge_bends_by_four_steps_at_most)
{
    cr_assert_float_eq(bend(&(DIRect){ 0, 16, 16, 16 }, 3000, 5, 0), 4 * 64 * 17.0 / 18, 1);
}

Test(block_smooth, polishing_softens_a_seam)
{
    paint(seam);
    ff_di_polish(&slice, DI_POLISH_USUAL);
    cr_assert_lt(at(64, 30) - at(63, 30), 16 * 7 / 8);
    cr_assert_gt(at(64, 30) - at(63, 30), 0);
    cr_assert(at(50, 30) == 5000 && at(80, 30) == 5016);
}

Test(block_smooth, polishing_keeps_edges_and_planes)
{
    for (int kind = 0; kind < 2; kind++) {
        paint(kind ? edge : slope);
        ff_di_polish(&slice, DI_POLISH_USUAL);
        for (int x = 8; x < SIDE - 8; x++)
            cr_assert_leq(abs(at(x, 70) - (kind ? edge : slope)(x, 70)), 64 / 8, "%d at %d", kind, x);
    }
}

Test(block_smooth, a_tree_that_is_only_copied_is_not_polished_again)
{
    for (int i = 0; i < SIDE * SIDE / 32; i++)
        slice.units[i] = (DIUnit){ .kind = DI_BLOCK_INTER };
    paint(seam);
    ff_di_polish(&slice, DI_POLISH_USUAL);
    cr_assert_eq(at(64, 63) - at(63, 63), 16);
    cr_assert_lt(at(64, 64) - at(63, 64), 16);
}
