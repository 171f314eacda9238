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

#include <stdio.h>

#include "train.h"

static void train(int8_t *priors, size_t count, Corpus *corpus, int rounds, int smooth)
{
    static float exact[DI_SMOOTH_WEIGHTS];

    for (int round = 0; round < rounds; round++) {
        Example x;

        /* Half of the examples are of 8 bits, if there are any; a quarter with the tool smooth. */
        for (int tries = 0; ; tries++) {
            example_choose(&x, corpus, 640 * 2 * DI_CTU, (round % 3 == 2 ? example_aids(corpus) : 0) |
                                                         (smooth ? example_variety(corpus) : 0));
            if (x.bits == 8 || (x.bits == 16 && round & (1 + 2 * smooth)) || tries > 100)
                break;
            example_close(&x);
        }
        example_open(&x, "preset=%s:qp=%d:inherit=%s:tools=%csmooth", corpus_random(corpus, 3) ? "medium" : "slow",
                     example_qp(&x), corpus_random(corpus, 4) ? "adaptive" : "dominantangle", smooth ? '+' : '-');
        while (example_encode(&x))
            weights_update(priors, exact, (const DIWeight *)&x.blocks->searches[0]->slice.model, count, (double)round / rounds);
        example_close(&x);
    }
}

void train_block_priors(Corpus *corpus, int rounds)
{
    train((int8_t *)ff_di_block_priors, DI_BLOCK_WEIGHTS, corpus, rounds, 0);
    print_preamble("block engine: starting weights", "block", "block/model.h");
    printf("const int8_t ff_di_block_priors[DI_BLOCK_WEIGHTS] = ");
    print_array(ff_di_block_priors, DI_BLOCK_WEIGHTS, 0);
    printf(";\n");
}

void train_smooth_priors(Corpus *corpus, int rounds)
{
    train((int8_t *)ff_di_smooth_priors, DI_SMOOTH_WEIGHTS, corpus, rounds, 1);
    print_preamble("block engine: starting weights with the tool smooth", "smooth", "block/model.h");
    printf("const int8_t ff_di_smooth_priors[DI_SMOOTH_WEIGHTS] = ");
    print_array(ff_di_smooth_priors, DI_SMOOTH_WEIGHTS, 0);
    printf(";\n");
}
