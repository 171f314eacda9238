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

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "libavcodec/depthintra/line/adaptive/context.h"

#include "train.h"

#define HIDDEN  (DI_NET_BANKS * DI_NET_UNITS)
#define POOL    400000      ///< samples in memory, of each kind of slice
#define BATCH   256
#define LONGEST 14          ///< decisions kept of a sample

/** The inputs of a sample and the decisions that followed. */
typedef struct Record {
    int16_t inputs[DI_NET_INPUTS];
    uint8_t count;
    uint8_t decisions[LONGEST];     ///< 2 * output + bit
} Record;

typedef struct Weights {
    float first[DI_NET_INPUTS][HIDDEN];
    float second[HIDDEN][DI_NET_UNITS];
    float output[DI_NET_OUTPUTS][DI_NET_UNITS];
} Weights;

#define WEIGHTS (sizeof(Weights) / sizeof(float))

typedef struct Learner {
    Weights weights, gradient, mean, variance;
    Record  pool[POOL];
    int     filled;
} Learner;

/* The real coder makes the records: two of its kernels are replaced by these. */
static struct {
    Corpus  *corpus;
    const DILine *line;
    Learner *learners;
    Record  *record;
} tap;

static void record_inputs(int16_t *out, const int16_t *in, const int16_t *weights, int count)
{
    DILineRows *rows = (DILineRows *)tap.line->scratch.data;
    Learner *l = tap.learners + !!rows->params.taps;

    /* With nothing learned every decision is a surprise, and so reaches record_decision(). */
    rows->rate = 0;
    memset(out, 0, DI_NET_UNITS * sizeof(*out));
    if (weights != rows->net.second)
        return;
    tap.record = NULL;
    /* Sizes are judged by ratio, so pictures of many bits count for less. */
    if (corpus_random(tap.corpus, rows->net.inputs[DI_NET_INPUTS - 7] > 2 * DI_NET_ONE ? 8 : 2))
        return;
    tap.record = l->pool + (l->filled < POOL ? l->filled++ : corpus_random(tap.corpus, POOL));
    tap.record->count = 0;
    memcpy(tap.record->inputs, rows->net.inputs, sizeof(tap.record->inputs));
}

static void record_decision(int16_t *weights, const int16_t *units, int step)
{
    const DILineRows *rows = (DILineRows *)tap.line->scratch.data;

    if (tap.record && tap.record->count < LONGEST)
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
    line->dsp.net_layer = record_inputs;
    line->dsp.net_learn = record_decision;
    example_encode(&x);
    example_close(&x);
}

static inline void add_scaled(float *restrict dst, const float *restrict src, float scale, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] += scale * src[i];
}

static inline float dot(const float *a, const float *b)
{
    float sum = 0;

    for (int i = 0; i < DI_NET_UNITS; i++)
        sum += a[i] * b[i];
    return sum;
}

static void add_gradient(Learner *l, const Record *r)
{
    const float top = (float)DI_NET_MAX / DI_NET_ONE;
    const Weights *w = &l->weights;
    float hidden[HIDDEN] = { 0 }, units[DI_NET_UNITS] = { 0 };
    float d_hidden[HIDDEN] = { 0 }, d_units[DI_NET_UNITS] = { 0 };
    int active[DI_NET_INPUTS], nb_active = 0, alive[HIDDEN], nb_alive = 0;

    for (int i = 0; i < DI_NET_INPUTS; i++) {
        active[nb_active] = i;
        nb_active += !!r->inputs[i];
    }
    for (int k = 0; k < nb_active; k++)
        add_scaled(hidden, w->first[active[k]], r->inputs[active[k]] * (1.0f / DI_NET_ONE), HIDDEN);
    for (int i = 0; i < HIDDEN; i++) {
        hidden[i] = FFMIN(hidden[i], top);
        alive[nb_alive] = i;
        nb_alive += hidden[i] > 0;
    }
    for (int k = 0; k < nb_alive; k++)
        add_scaled(units, w->second[alive[k]], hidden[alive[k]], DI_NET_UNITS);
    for (int i = 0; i < DI_NET_UNITS; i++)
        units[i] = FFMIN(FFMAX(units[i], 0), top);

    for (int k = 0; k < r->count; k++) {
        const int output = r->decisions[k] / 2, bit = r->decisions[k] & 1;
        const float error = bit - 1 / (1 + expf(-dot(units, w->output[output])));

        add_scaled(d_units, w->output[output], error, DI_NET_UNITS);
        add_scaled(l->gradient.output[output], units, error, DI_NET_UNITS);
    }
    for (int i = 0; i < DI_NET_UNITS; i++)
        d_units[i] *= (units[i] > 0) & (units[i] < top);
    for (int k = 0; k < nb_alive; k++) {
        d_hidden[alive[k]] = (hidden[alive[k]] < top) * dot(d_units, w->second[alive[k]]);
        add_scaled(l->gradient.second[alive[k]], d_units, hidden[alive[k]], DI_NET_UNITS);
    }
    for (int k = 0; k < nb_active; k++)
        add_scaled(l->gradient.first[active[k]], d_hidden, r->inputs[active[k]] * (1.0f / DI_NET_ONE), HIDDEN);
}

/** One step of Adam with weight decay. */
static void learn(Learner *l, float rate)
{
    float *w = (float *)&l->weights, *g = (float *)&l->gradient;
    float *m = (float *)&l->mean,    *v = (float *)&l->variance;

    for (int i = 0; i < BATCH; i++)
        add_gradient(l, l->pool + corpus_random(tap.corpus, l->filled));
    for (size_t i = 0; i < WEIGHTS; i++) {
        m[i] += 0.1f   * (g[i] - m[i]);
        v[i] += 0.002f * (g[i] * g[i] - v[i]);
        w[i] += rate * (m[i] / sqrtf(v[i] + 1e-4f) - 0.01f * w[i]);
        w[i]  = FFMIN(FFMAX(w[i], -127 / 64.0f), 127 / 64.0f);
        g[i]  = 0;
    }
}

static void print_learner(const Weights *w)
{
    static DINetPriors p;

    for (int i = 0; i < DI_NET_INPUTS; i++)
        for (int j = 0; j < HIDDEN; j++)
            p.first[j / DI_NET_UNITS][(i / 2 * DI_NET_UNITS + j % DI_NET_UNITS) * 2 + i % 2] =
                lrintf(64 * w->first[i][j]);
    for (int i = 0; i < HIDDEN; i++)
        for (int j = 0; j < DI_NET_UNITS; j++)
            p.second[(i / 2 * DI_NET_UNITS + j) * 2 + i % 2] = lrintf(64 * w->second[i][j]);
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
    Learner *learners = allocate(2 * sizeof(*learners));

    tap.corpus   = corpus;
    tap.learners = learners;
    for (int smooth = 0; smooth < 2; smooth++)
        for (size_t i = 0; i < WEIGHTS; i++)
            ((float *)&learners[smooth].weights)[i] = (corpus_random(corpus, 2001) - 1000) / 5000.0f;
    for (int i = 0; i < 300; i++)
        collect();

    for (int round = 0; round < rounds; round++) {
        const float rate = 0.004f * FFMIN(round / 500.0f, 1 - (float)round / rounds);

        if (round % 24 == 0)
            collect();
        for (int smooth = 0; smooth < 2; smooth++)
            if (learners[smooth].filled)
                learn(learners + smooth, rate);
    }

    print_preamble("adaptive methods: the network's weights", "network", "line/adaptive/network.h");
    printf("const DINetPriors ff_di_net_priors[2] = { ");
    for (int smooth = 0; smooth < 2; smooth++) {
        print_learner(&learners[smooth].weights);
        printf(smooth ? " };\n" : ", ");
    }
    av_free(learners);
}
