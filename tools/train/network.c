/*
 * depthintra training: the line engine's neural network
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

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "libavcodec/depthintra/line/adaptive/context.h"

#include "mlp.h"
#include "train.h"

#define HIDDEN  (DI_NET_BANKS * DI_NET_UNITS)
#define POOL    400000      ///< samples in memory, of each kind of slice

// NOLINTNEXTLINE(misc-redundant-expression): the learner is just as wide
static_assert(DI_NET_INPUTS <= MLP_INPUTS && HIDDEN <= MLP_HIDDEN && DI_NET_OUTPUTS <= MLP_OUTPUTS, "a learner is too small");

/* The real coder makes the records: two of its kernels are replaced by these. */
static struct {
    Corpus  *corpus;
    const DILine *line;
    Learner *learners[2];
    Record  *record;
} tap;

static void record_inputs(int16_t *out, const int16_t *in, const int16_t *weights, int count)
{
    DILineRows *rows = (DILineRows *)tap.line->scratch.data;

    /* With nothing learned every decision is a surprise, and so reaches record_decision(). */
    rows->rate = 0;
    memset(out, 0, DI_NET_UNITS * sizeof(*out));
    if (weights != rows->net.second)
        return;
    tap.record = NULL;
    /* Sizes are judged by ratio, so pictures of many bits count for less. */
    if (corpus_random(tap.corpus, rows->net.inputs[DI_NET_INPUTS - 7] > 2 * DI_NET_ONE ? 8 : 2))
        return;
    tap.record = learner_record(tap.learners[!!rows->params.taps], rows->net.inputs);
}

static void record_decision(int16_t *weights, const int16_t *units, int step)
{
    const DILineRows *rows = (DILineRows *)tap.line->scratch.data;

    if (tap.record && tap.record->count < MLP_LONGEST)
        tap.record->decisions[tap.record->count++] =
            (weights - rows->net.output[0]) / DI_NET_UNITS * 2 + (step >= 0);
}

static void collect(void)
{
    Example x;
    DILine *line;

    example_choose(&x, tap.corpus, 16000, 0);
    example_open(&x, "preset=slow:max_error=%g", example_error(&x));
    tap.line = line     = x.lines->lines;
    line->dsp.net_whole = NULL;
    line->dsp.net_layer = record_inputs;
    line->dsp.net_learn = record_decision;
    example_encode(&x);
    example_close(&x);
}

static void print_learner(const Weights *w)
{
    static DINetPriors p;

    for (int i = 0; i < DI_NET_INPUTS; i++)
        for (int j = 0; j < HIDDEN; j++)
            p.first[j / DI_NET_UNITS][layer_index(i, j % DI_NET_UNITS)] = lrintf(64 * w->first[i][j]);
    for (int i = 0; i < HIDDEN; i++)
        for (int j = 0; j < DI_NET_UNITS; j++)
            p.second[layer_index(i, j)] = lrintf(64 * w->second[i][j]);
    for (int i = 0; i < DI_NET_OUTPUTS; i++)
        for (int j = 0; j < DI_NET_UNITS; j++)
            p.output[i][j] = lrintf(32 * w->output[i][j]);

    printf("{\n    .first = { ");
    for (int b = 0; b < DI_NET_BANKS; b++) {
        print_array(p.first[b], sizeof(p.first[b]), 4);
        printf(b + 1 < DI_NET_BANKS ? ", " : " },\n    .second = ");
    }
    print_array(p.second, sizeof(p.second), 4);
    printf(",\n    .output = { ");
    for (int i = 0; i < DI_NET_OUTPUTS; i++) {
        print_array(p.output[i], sizeof(p.output[i]), 4);
        printf(i + 1 < DI_NET_OUTPUTS ? ", " : " },\n}");
    }
}

void train_network(Corpus *corpus, int rounds)
{
    tap.corpus = corpus;
    for (int smooth = 0; smooth < 2; smooth++)
        tap.learners[smooth] = learner_new(corpus, DI_NET_INPUTS, HIDDEN, POOL);
    for (int i = 0; i < 300; i++)
        collect();

    for (int round = 0; round < rounds; round++) {
        if (round % 24 == 0)
            collect();
        for (int smooth = 0; smooth < 2; smooth++)
            learner_step(tap.learners[smooth], round, rounds);
    }

    print_preamble("adaptive methods: the network's weights", "network", "line/adaptive/network.h");
    printf("const DINetPriors ff_di_net_priors[2] = { ");
    for (int smooth = 0; smooth < 2; smooth++) {
        print_learner(&tap.learners[smooth]->weights);
        printf(smooth ? " };\n" : ", ");
        av_free(tap.learners[smooth]);
    }
}
