/*
 * depthintra trainer: the gates of the block search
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

#include "libavcodec/depthintra/search/block/slice.h"

#include "mlp.h"
#include "regrets.h"
#include "train.h"

#define EXCHANGE  0.02      ///< a gate says 0 where a step saves this share of a picture's bits for all of its time
#define CURIOSITY 4         ///< one of so many steps behind a shut gate is taken anyway
#define LEAK      0.01F
#define MOST_UNIT (DI_NET_MAX / (float)DI_NET_ONE)
#define POOL      400000
#define OFFERS    400       ///< lessons that an example adds to a gate's pool, on average
#define MEMORY    100       ///< over about so many examples
#define BATCH     256
#define BATCHES   12        ///< after each example

typedef struct Net {
    float layer[DI_GATE_INPUTS][DI_NET_UNITS];
    float output[DI_NET_UNITS];
} Net;

typedef struct Lesson {
    int16_t inputs[DI_GATE_INPUTS];
    float   share;      ///< of what is at stake that is regret, and not time
    float   weight;
} Lesson;

typedef struct Pupil {
    Net    net, gradient, mean, variance;
    Lesson pool[POOL];
    int    filled;
    double worth;       ///< of the steps of a recent example
} Pupil;

static Corpus *dice;
static Pupil  *pupils;

static float uniform(void)
{
    return corpus_random(dice, 1 << 20) / (float)(1 << 20);
}

static float forward(float *restrict units, const Net *restrict net, const int16_t *inputs)
{
    float sum = 0;

    memset(units, 0, DI_NET_UNITS * sizeof(*units));
    for (int i = 0; i < DI_GATE_INPUTS; i++)
        for (int j = 0; j < DI_NET_UNITS; j++)
            units[j] += net->layer[i][j] * (inputs[i] / (float)DI_NET_ONE);
    for (int j = 0; j < DI_NET_UNITS; j++) {
        units[j] = av_clipf(units[j], 0, MOST_UNIT);
        sum     += units[j] * net->output[j];
    }
    return sum;
}

static float chance(float odds)
{
    return 1 / (1 + expf(-av_clipf(odds, -30, 30)));
}

static float weigh(DIGate gate, const int16_t *inputs)
{
    float units[DI_NET_UNITS];

    return forward(units, &pupils[gate].net, inputs) >= 0 ? 1 : corpus_random(dice, CURIOSITY) ? 0 : CURIOSITY;
}

static void learn(Pupil *p, double progress)
{
    for (int n = 0; n < BATCH; n++) {
        const Lesson *l = p->pool + corpus_random(dice, p->filled);
        float units[DI_NET_UNITS], back[DI_NET_UNITS];
        const float error = l->weight * (l->share - chance(forward(units, &p->net, l->inputs)));

        for (int j = 0; j < DI_NET_UNITS; j++) {
            p->gradient.output[j] += error * units[j];
            back[j]                = error * p->net.output[j] / DI_NET_ONE;
            /* A unit at either end only learns to come back, so that none is lost for good. */
            back[j]               *= units[j] <= 0 ? (back[j] > 0) * LEAK : units[j] >= MOST_UNIT ? (back[j] < 0) * LEAK : 1;
        }
        for (int i = 0; i < DI_GATE_INPUTS; i++)
            for (int j = 0; j < DI_NET_UNITS; j++)
                p->gradient.layer[i][j] += back[j] * l->inputs[i];
    }
    adam_step((float *)&p->net, (float *)&p->gradient, (float *)&p->mean, (float *)&p->variance, sizeof(Net) / sizeof(float),
              0.004 * pow(0.03, progress * progress), 127 / 64.0F);
}

/**
 * Where a network gives log(regret / time), the loss that is weighted by both is least. Most of what is at stake is in
 * steps that are clearly needed, so lessons are drawn by how much they have to teach.
 */
static void take_lessons(const Steps *all, double bits, int round)
{
    const double share = 1.0 / FFMIN(round + 1, MEMORY);

    for (int gate = 0; gate < DI_GATES; gate++)
        pupils[gate].worth *= 1 - share;
    for (int pass = 0; pass < 2; pass++) {
        for (const Step *s = all->steps; s < all->steps + all->count; s++) {
            const double regret = s->regret / bits;
            const double stake = regret + EXCHANGE * s->seconds / all->seconds + 1e-12;
            Pupil *p = pupils + s->gate;
            float units[DI_NET_UNITS];
            const double surprise = fabs(regret / stake - chance(forward(units, &p->net, s->inputs))) + 0.005;
            const double worth = s->weight * stake * surprise;

            p->worth += pass ? 0 : worth * share;
            for (int copies = pass ? worth * OFFERS / p->worth + uniform() : 0; copies > 0; copies--) {
                Lesson *l = p->pool + (p->filled < POOL ? p->filled++ : corpus_random(dice, POOL));

                *l = (Lesson){ .share = regret / stake, .weight = 1 / surprise };
                memcpy(l->inputs, s->inputs, sizeof(l->inputs));
            }
        }
    }
}

static void watch_example(int round)
{
    const Steps *steps;
    double bits = 1000;
    Example x;

    do {
        example_choose(&x, dice, 160000, (example_variety(dice) & ~USE_SEQUENCE) | (corpus_random(dice, 3) ? 0 : USE_PREVIOUS));
        /* A sensor's noise is often coded too. */
        example_open(&x, "qp=%d:preset=medium", av_clip(example_qp(&x) - (x.bits == 16) * 10, 0, DI_MAX_QP));
        x.blocks->searches[0] = present(ff_di_search_alloc());
        steps                 = regrets_watch(x.blocks->searches[0], weigh);
        while (example_encode(&x))
            bits += 8.0 * x.blocks->attempt.size;
        example_close(&x);
    } while (!steps->count);
    take_lessons(steps, bits, round);
}

static void print_net(const Net *net)
{
    int8_t layer[DI_GATE_INPUTS * DI_NET_UNITS], output[DI_NET_UNITS];

    for (int j = 0; j < DI_NET_UNITS; j++) {
        for (int i = 0; i < DI_GATE_INPUTS; i++)
            layer[layer_index(i, j)] = lrintf(64 * net->layer[i][j]);
        output[j] = lrintf(64 * net->output[j]);
    }
    printf("{ ");
    print_array(layer, sizeof(layer), 0);
    printf(", ");
    print_array(output, sizeof(output), 0);
    printf(" }");
}

void train_gates(Corpus *corpus, int rounds)
{
    dice   = corpus;
    pupils = memset(allocate(DI_GATES * sizeof(*pupils)), 0, DI_GATES * sizeof(*pupils));
    for (Pupil *p = pupils; p < pupils + DI_GATES; p++)
        for (int i = 0; i < DI_GATE_INPUTS * DI_NET_UNITS; i++)
            p->net.layer[i / DI_NET_UNITS][i % DI_NET_UNITS] = (uniform() - 0.5F) / 2;
    for (int round = 0; round < rounds; round++) {
        watch_example(round);
        for (Pupil *p = pupils; p < pupils + DI_GATES; p++)
            for (int i = 0; i < BATCHES && p->filled > 10 * OFFERS; i++)
                learn(p, (double)round / rounds);
    }
    print_preamble("block search: the gates' networks", "gates", "search/block/gates.h");
    printf("const DIGateNet ff_di_gate_nets[DI_GATES] = { ");
    for (int gate = 0; gate < DI_GATES; gate++) {
        print_net(&pupils[gate].net);
        printf(gate < DI_GATES - 1 ? ", " : " };\n");
    }
}
