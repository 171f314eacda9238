/*
 * depthintra trainer: the loop filter of the tool smooth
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

#include "libavcodec/depthintra/block/polish.h"
#include "mlp.h"
#include "train.h"

#define INPUTS   (2 * DI_POLISH_TAPS)
#define EXAMPLES 1500
#define SHARE    2000   ///< records of each
#define BATCH    2048

/** All in units of the clipping limit. */
typedef struct Sample {
    float inputs[INPUTS];
    float error;
    float weight;   ///< makes the mean squared error of its example 1
} Sample;

/** A unit's limit is 1. */
typedef struct Unit {
    float weights[INPUTS], share;
} Unit;

static void record_sample(Sample *r, const DISearch *e, ptrdiff_t at, int most)
{
    const uint16_t *p = e->slice.samples + at;

    for (int i = 0; i < INPUTS; i++) {
        const ptrdiff_t to = ff_di_polish_taps[i / 2][1] * e->slice.stride + ff_di_polish_taps[i / 2][0];
        r->inputs[i] = av_clipf((float)(p[i & 1 ? -to : to] - p[0]) / most, -1, 1);
    }
    r->error = (float)(e->source[at] - p[0]) / most;
}

/** The search leaves the deblocked samples of its slice. @return the number of records */
static int record_example(Sample *records, Corpus *corpus)
{
    const DISearch *e;
    DIPolishKernel kernel;
    double squares = 0;
    int count = 0;
    Example x;

    example_choose(&x, corpus, 640 * 2 * DI_CTU, example_variety(corpus));
    example_open(&x, "qp=%d:tools=-smooth", example_qp(&x));
    example_encode(&x);
    e = x.blocks->searches[0];
    ff_di_polish_kernel(&kernel, &e->slice, 0);
    for (int i = 0; i < SHARE; i++) {
        const ptrdiff_t at = corpus_random(corpus, e->slice.height) * e->slice.stride + corpus_random(corpus, e->slice.width);

        if (e->weights[at]) {
            record_sample(records + count, e, at, kernel.most[0]);
            squares += pow(records[count++].error, 2);
        }
    }
    for (int i = 0; i < count; i++)
        records[i].weight = 1 / (squares / count + 0.003);
    example_close(&x);
    return count;
}

static void add_gradient(Unit *gradient, const Unit *units, const Sample *r)
{
    float sums[DI_POLISH_UNITS] = { 0 }, miss = r->error;

    for (int k = 0; k < DI_POLISH_UNITS; k++) {
        for (int i = 0; i < INPUTS; i++)
            sums[k] += units[k].weights[i] * r->inputs[i];
        miss -= units[k].share * av_clipf(sums[k], -1, 1);
    }
    miss *= r->weight;
    for (int k = 0; k < DI_POLISH_UNITS; k++) {
        gradient[k].share += miss * av_clipf(sums[k], -1, 1);
        for (int i = 0; i < INPUTS && fabsf(sums[k]) < 1; i++)
            gradient[k].weights[i] += miss * units[k].share * r->inputs[i];
    }
}

/** The largest limit that leaves the weights in their range, and no sum too large for 16 bits. */
static void store_unit(int8_t *row, const Unit *u)
{
    float largest = 1e-3f, sum = 0;
    int limit;

    for (int i = 0; i < INPUTS; i++) {
        largest = FFMAX(largest, fabsf(u->weights[i]));
        sum    += fabsf(u->weights[i]);
    }
    limit = av_clip(FFMIN(63 / largest, (258 - INPUTS / 2.0f) / sum) * 127 / DI_POLISH_LIMIT, 1, 127);
    for (int i = 0; i < INPUTS; i++)
        row[i] = lrintf(u->weights[i] * limit * DI_POLISH_LIMIT / 127);
    row[INPUTS]     = limit;
    row[INPUTS + 1] = av_clip(lrintf(u->share * DI_POLISH_ONE * DI_POLISH_SHARE / (limit * DI_POLISH_LIMIT)), -127, 127);
}

void train_polish(Corpus *corpus, int rounds)
{
    static Unit units[DI_POLISH_UNITS], gradient[DI_POLISH_UNITS], mean[DI_POLISH_UNITS], variance[DI_POLISH_UNITS];
    Sample *pool = allocate(sizeof(*pool) * EXAMPLES * SHARE);
    int8_t table[DI_POLISH_UNITS][DI_POLISH_ROW];
    int count = 0;

    for (int i = 0; i < EXAMPLES; i++)
        count += record_example(pool + count, corpus);
    for (int i = 0; i < DI_POLISH_UNITS * INPUTS; i++)
        units[i / INPUTS].weights[i % INPUTS] = (corpus_random(corpus, 201) - 100) / 300.0f;
    for (int round = 0; round < rounds && count; round++) {
        const float rate = 0.02f * FFMIN(round / 100.0f, 1 - (float)round / rounds);

        for (int i = 0; i < BATCH; i++)
            add_gradient(gradient, units, pool + corpus_random(corpus, count));
        for (int k = 0; k < DI_POLISH_UNITS; k++) {
            adam_step(units[k].weights, gradient[k].weights, mean[k].weights, variance[k].weights, INPUTS, rate, 8);
            adam_step(&units[k].share, &gradient[k].share, &mean[k].share, &variance[k].share, 1, rate / 16, 0.25f);
        }
    }
    for (int k = 0; k < DI_POLISH_UNITS; k++)
        store_unit(table[k], units + k);
    print_preamble("the loop filter of the tool smooth", "polish", "block/polish.h");
    printf("const int8_t ff_di_polish_priors[DI_POLISH_UNITS * DI_POLISH_ROW] = ");
    print_array(table[0], sizeof(table), 0);
    printf(";\n");
    av_free(pool);
}
