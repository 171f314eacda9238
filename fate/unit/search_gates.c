/*
 * depthintra tests: what the block search guesses in place of trying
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

#include "libavcodec/depthintra/search/block/dsp.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(search_gates, .init = start_log);

Test(search_gates, levels_worked_on_paper)
{
    /* A step is 128, and a bit is worth 1/16 of a squared one, so each needs 4 more than half a step. */
    const DIGuessScale scale = { 1, 1 << 14, 1 << 13 };
    const int16_t values[16] = { -288, 76, 90, 90, 64 };
    const uint8_t places[16] = { 0, DI_GUESS_BIT, DI_GUESS_BIT, 5 * DI_GUESS_BIT };
    DISearchDSP dsp;
    DILevelSums sums;

    ff_di_search_dsp_init(&dsp);
    dsp.guess_levels(&sums, values, places, &scale, 16);
    /* A level of 2 takes 4 bits, and one of 1 takes 2.5 and its place. That needs 78 at the next two places, and 94 at the fourth. */
    cr_expect_eq(sums.energy, 288 * 288 + 90 * 90);
    cr_expect_eq(sums.bits, 7.5 * DI_GUESS_BIT);
    cr_expect_eq(sums.error, 4 * (32 * 32 + 38 * 38));
}

/** At these rates, twice the error is worth about half the bytes. */
Test(search_gates, they_lose_little)
{
    static const int contents[] = { CONTENT_SCENE, CONTENT_PLANES, CONTENT_SPARSE };
    double loss = 0;

    for (int i = 0; i < 12; i++) {
        Clip c = { i & 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAY16, 160, 128, 1, contents[i % 3], .seed = i };
        const int qp = (i & 1 ? 22 : 40) + i;
        double costs[2];

        for (int gates = 0; gates < 2; gates++) {
            clip_encode(&c, "qp=%d:fast=%cgates", qp, gates ? '+' : '-');
            clip_verify(&c);
            costs[gates] = log(clip_bytes(&c) * (clip_error(&c, 0, 0, c.width, c.height) + exp2((qp - 4) / 6.0) / 20));
        }
        cr_expect_lt(costs[1] - costs[0], 0.15, "%s: %g", c.about, costs[1] - costs[0]);
        loss += (costs[1] - costs[0]) / 12;
        clip_free(&c);
    }
    cr_expect_lt(loss, 0.04, "%g", loss);
}
