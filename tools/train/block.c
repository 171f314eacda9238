/*
 * depthintra training: the block engine's starting weights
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
#include <stdio.h>

#include "libavutil/intreadwrite.h"

#include "train.h"

/** Steps from 1/200 to 1/5 of the mean distance, or from 6 to 200 levels of 8 bits. */
static int choose_qp(const Example *x)
{
    const AVFrame *frame = x->frames[0];
    double sum = 1, count = 1;

    if (x->bits == 8)
        return 20 + corpus_random(x->corpus, 28);
    for (int y = 0; y < frame->height; y += 4) {
        for (int i = 0; i < frame->width; i += 4) {
            const int sample = AV_RB16(frame->data[0] + (ptrdiff_t)y * frame->linesize[0] + 2 * i);

            sum   += sample;
            count += !!sample;
        }
    }
    return FFMAX(lrint(4 + 6 * log2(sum / count / 200)), 0) + 4 + corpus_random(x->corpus, 28);
}

void train_block_priors(Corpus *corpus, int rounds)
{
    static float exact[DI_BLOCK_WEIGHTS];

    for (int round = 0; round < rounds; round++) {
        Example x;

        /* Half of the examples are of 8 bits, if there are any. */
        for (int tries = 0; ; tries++) {
            example_choose(&x, corpus, 640 * 2 * DI_CTU, round % 3 == 2);
            if (x.bits == 8 || (x.bits == 16 && round & 1) || tries > 100)
                break;
            example_close(&x);
        }
        example_open(&x, "preset=%s:qp=%d:inherit=%s", corpus_random(corpus, 3) ? "medium" : "slow",
                     x.bits == 32 ? 30 : choose_qp(&x), corpus_random(corpus, 4) ? "adaptive" : "dominantangle");
        while (example_encode(&x))
            weights_update((int8_t *)ff_di_block_priors, exact, (const DIWeight *)&x.blocks->searches[0]->slice.model,
                           DI_BLOCK_WEIGHTS, (double)round / rounds);
        example_close(&x);
    }

    print_preamble("block engine: starting weights", "block", "block/model.h");
    printf("const int8_t ff_di_block_priors[DI_BLOCK_WEIGHTS] = ");
    print_array(ff_di_block_priors, DI_BLOCK_WEIGHTS, 0);
    printf(";\n");
}
