/*
 * depthintra tests: the candidate sets of predicted frames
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/search/block/modes.h"

/* Both from "Fast Mode Decision for Depth Video Coding Using H.264/MVC", section 2.2. */

Test(search_skip, the_threshold_is_the_papers)
{
    static const int wanted[][2] = { { 22, 10 }, { 27, 15 }, { 32, 20 }, { 37, 25 }, { 43, 31 }, { 44, 25 } };

    for (int i = 0; i < FF_ARRAY_ELEMS(wanted); i++)
        cr_expect_eq(ff_di_variance_threshold(wanted[i][0]), wanted[i][1], "QP %d", wanted[i][0]);
}

Test(search_skip, the_sets_are_the_papers)
{
    /* By whether the colour's block was skipped, the upper block was, and the variance is small. */
    static const int wanted[2][2][2] = {
        { { DI_SET_ALL,        DI_SET_NO_SMALL_OR_OBLIQUE }, { DI_SET_ALL,      DI_SET_NO_SMALL_OR_OBLIQUE } },
        { { DI_SET_NO_OBLIQUE, DI_SET_NO_OBLIQUE          }, { DI_SET_NO_SMALL, DI_SET_WHOLE_INTER         } },
    };

    for (int i = 0; i < 8; i++)
        cr_expect_eq(ff_di_candidate_set(i >> 2, i >> 1 & 1, i & 1), wanted[i >> 2][i >> 1 & 1][i & 1], "case %d", i);
}
