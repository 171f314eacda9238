/*
 * depthintra: where a run of a mask ends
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

#include "runs.h"

#define RUN_RATE  40
#define HALF_RATE 32

static int hazard(const uint8_t *hazards, int first, int count)
{
    int sum = 0;

    if (!hazards)
        return count;
    for (int i = first; i < first + count; i++)
        sum += hazards[i];
    return sum;
}

/** Half octaves. */
static int grade(uint64_t sum)
{
    return di_floor_log2(sum * sum);
}

static av_always_inline int code_run(DIArith *c, DIPass pass, DIRunModel *m, const DIRun *r, const uint8_t *hazards, int same)
{
    const int gradients = !!hazards;
    int first = 0, count = r->count, sum = hazard(hazards, 0, count);

    if (!DI_CODE_BIT(c, pass, RUN_RATE, same < count, &m->by_length[r->value][r->seen][av_log2(count)],
                     &m->by_hazard[gradients][r->value][FFMIN(grade(sum), 39)], &m->by_place[r->class][r->start]))
        return count;
    while (count > 1) {
        const int half = count / 2, before = hazard(hazards, first, half);
        const int ratio = av_clip(grade(UINT64_C(64) * (sum - before) / before + 1) - 12, -8, 8);
        const int later = DI_CODE_BIT(c, pass, HALF_RATE, same >= first + half, &m->by_ratio[gradients][ratio + 8],
                                      &m->by_side[r->value][!first + 2 * (first + count == r->count)][FFMIN(av_log2(half), 7)]);

        first += later ? half : 0;
        count  = later ? count - half : half;
        sum    = later ? sum - before : before;
    }
    return first;
}

int ff_di_code_run(DIArith *c, DIPass pass, DIRunModel *m, const DIRun *run, const uint8_t *hazards, int same)
{
    return pass == DI_COUNT ? code_run(c, DI_COUNT, m, run, hazards, same) : code_run(c, pass, m, run, hazards, same);
}
