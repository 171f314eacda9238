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

/** Half of the examples are of 8 bits, if there are any. */
static void choose(Example *x, Corpus *corpus, int round, unsigned use)
{
    for (int tries = 0; ; tries++) {
        example_choose(x, corpus, 640 * 2 * DI_CTU, use);
        if (x->bits == 8 || (x->bits == 16 && round & 1) || tries > 100)
            return;
        example_close(x);
    }
}

/** The same for the later tools. Of the other half, most are sequences, and half of those have B-frames. */
static void choose_later(Example *x, Corpus *corpus, int round, int colour)
{
    if (round & 1)
        for (int tries = 0, moving = round % 8 > 2; ; tries++) {
            example_choose(x, corpus, 320 * 3 * DI_CTU, example_variety(corpus) | moving * USE_PREVIOUS | colour * USE_COLOUR);
            if ((x->bits == 16 && (!moving || x->count > 1)) || tries > 100)
                break;
            example_close(x);
        }
    else
        choose(x, corpus, round, colour * USE_COLOUR);
    x->b_frames = corpus_random(corpus, 2) * 7;
}

static void train(int8_t *priors, size_t count, Corpus *corpus, int rounds, int later)
{
    static float exact[FFMAX(DI_BLOCK_WEIGHTS, DI_SMOOTH_WEIGHTS)];

    for (int round = 0; round < rounds; round++) {
        Example x;

        if (later)
            choose_later(&x, corpus, round, round % 5 == 4);
        else
            choose(&x, corpus, round, round % 3 == 2 ? example_aids(corpus) : 0);
        example_open(&x, "preset=%s:qp=%d:inherit=%s:tools=%s", corpus_random(corpus, 3 + 2 * later) ? "medium" : "slow", example_qp(&x),
                     corpus_random(corpus, 4) ? "adaptive" : "dominantangle", later ? "+smooth" : "-smooth-video-outline");
        /* A long sequence counts as one example. */
        for (int frames = 1; example_encode(&x); frames++)
            if (!later || frames == x.count)
                weights_update(priors, exact, (const DIWeight *)&x.blocks->searches[0]->slice.model + !later * DI_WEIGHTS_BEFORE(tree),
                               count, (double)round / rounds);
        example_close(&x);
    }
}

/** Units that start alike would stay so. */
static void seed_outline(int8_t *priors, float *exact, Corpus *corpus)
{
    const size_t outputs = offsetof(DIOutlineNet, outputs) / sizeof(int16_t), holes = (size_t)DI_OUTLINE_SHAPE_ROWS * DI_OUTLINE_UNITS;

    for (size_t i = 0; i < DI_OUTLINE_WEIGHTS; i++)
        exact[i] = priors[i] = i >= outputs ? i & 1 ? 20 : -20 : i % holes < 4096 && i < 2 * holes ? corpus_random(corpus, 32) - 10 : 0;
}

void train_outline(Corpus *corpus, int rounds)
{
    static float exact[DI_OUTLINE_WEIGHTS], adapted[DI_OUTLINE_WEIGHTS], exact_runs[DI_OUTLINE_RUN_WEIGHTS];

    seed_outline((int8_t *)ff_di_outline_priors, exact, corpus);
    for (int round = 0; round < rounds; round++) {
        const DIOutlineModel *m;
        Example x;

        choose_later(&x, corpus, round, 0);
        example_open(&x, "preset=%s:qp=%d", x.count > 1 ? "fast" : "medium", example_qp(&x) + 6 * (x.count > 1));
        while (example_encode(&x))
            ;
        m = &x.blocks->searches[0]->slice.model.outline;
        for (size_t i = 0; i < DI_OUTLINE_WEIGHTS; i++)
            adapted[i] = ((const int16_t *)&m->net)[i] / (float)(1 << DI_OUTLINE_PRIOR_SHIFT);
        priors_update((int8_t *)ff_di_outline_priors, exact, adapted, DI_OUTLINE_WEIGHTS, 0.8 * round / rounds);
        weights_update((int8_t *)ff_di_outline_run_priors, exact_runs, (const DIWeight *)m->runs, DI_OUTLINE_RUN_WEIGHTS,
                       (double)round / rounds);
        example_close(&x);
    }
    print_preamble("block engine: the start of the network for masks", "outline", "block/outline/outline.h");
    printf("const int8_t ff_di_outline_priors[DI_OUTLINE_WEIGHTS] = ");
    print_array(ff_di_outline_priors, DI_OUTLINE_WEIGHTS, 0);
    printf(";\n\nconst int8_t ff_di_outline_run_priors[DI_OUTLINE_RUN_WEIGHTS] = ");
    print_array(ff_di_outline_run_priors, DI_OUTLINE_RUN_WEIGHTS, 0);
    printf(";\n");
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
