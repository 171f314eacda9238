/*
 * depthintra adaptive probability model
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

#include "libavutil/thread.h"

#include "logit.h"

uint16_t ff_di_logit_prob[2 * DI_LOGIT_RANGE + 1];
uint16_t ff_di_logit_cost[2 * DI_LOGIT_RANGE + 1];

static av_cold void init_tables(void)
{
    const uint64_t one = UINT64_C(1) << 31, decay = 2114190000;     // exp(-1/64)
    uint64_t odds = one;

    for (int i = 0; i <= DI_LOGIT_RANGE; i++) {
        const int p = ((odds << 16) + (one + odds) / 2) / (one + odds);

        ff_di_logit_prob[DI_LOGIT_RANGE - i] = p;
        ff_di_logit_prob[DI_LOGIT_RANGE + i] = 65536 - p;
        odds = odds * decay >> 31;
    }
    for (int i = 0; i <= 2 * DI_LOGIT_RANGE; i++)
        ff_di_logit_cost[i] = 16 * DI_BIT - ff_di_log2(ff_di_logit_prob[i]);
}

av_cold void ff_di_logit_init(void)
{
    static AVOnce once = AV_ONCE_INIT;
    ff_thread_once(&once, init_tables);
}

void ff_di_logit_load(DIWeight *weights, const int8_t *priors, size_t count)
{
    for (size_t i = 0; i < count; i++)
        weights[i] = priors[i] * (1 << DI_PRIOR_SHIFT);
}
