/*
 * depthintra training: the tracing networks and weights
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

#include "libavcodec/depthintra/search/block/slice.h"

#include "mlp.h"
#include "train.h"

#define POOL              1000000   ///< records in memory, of each kind of mask
#define FULL_SHARE        1250      ///< records of a kind that an example adds before they are thinned out
#define ROUNDS_AN_EXAMPLE 50

/** ff_di_trace_nets, from storage.c. A compiler may drop stores through that name. */
extern DITraceNet *const writable_trace_nets;

/* The real coder makes the records: three of its kernels pass through these. */
static struct {
    Corpus    *corpus;
    DILineDSP  dsp;
    Learner   *learners[DI_TRACE_KINDS];
    int        counts[DI_TRACE_KINDS];      ///< decisions in this example
    int16_t    inputs[DI_TRACE_INPUTS];
    int        kind, dot;
} tap;

static void record_inputs(int16_t *out, const int16_t *in, const int16_t *weights, int count)
{
    if (count == DI_TRACE_INPUTS) {
        tap.kind = weights == ff_di_trace_nets[DI_TRACE_HOLES].first ? DI_TRACE_HOLES : DI_TRACE_SHAPES;
        memcpy(tap.inputs, in, sizeof(tap.inputs));
    }
    tap.dsp.net_layer(out, in, weights, count);
}

static int record_odds(const int16_t *units, const int16_t *weights)
{
    return tap.dot = tap.dsp.net_dot(units, weights);
}

static void record_decision(int16_t *weights, const int16_t *units, int step)
{
    /* Sizes are judged by ratio, so pictures of many bits count for less. */
    if (corpus_random(tap.corpus, ++tap.counts[tap.kind]) < FULL_SHARE) {
        Record *r = learner_record(tap.learners[tap.kind], tap.inputs);

        /* Only a bit that was expected moves nothing. */
        r->decisions[r->count++] = step ? step > 0 : tap.dot > 0;
    }
    tap.dsp.net_learn(weights, units, step);
}

static void store_nets(void)
{
    for (int kind = 0; kind < DI_TRACE_KINDS; kind++) {
        DITraceNet *net = writable_trace_nets + kind;
        const Weights *w = &tap.learners[kind]->weights;

        for (int unit = 0; unit < DI_NET_UNITS; unit++) {
            for (int i = 0; i < DI_TRACE_INPUTS; i++)
                net->first[layer_index(i, unit)] = lrintf(64 * w->first[i][unit]);
            for (int i = 0; i < DI_NET_UNITS; i++)
                net->second[layer_index(i, unit)] = lrintf(64 * w->second[i][unit]);
            net->output[unit] = lrintf(32 * w->output[0][unit]);
        }
    }
}

static void collect(double progress)
{
    static float exact[DI_TRACE_WEIGHTS];
    Corpus *corpus = tap.corpus;
    const int bits = corpus_random(corpus, 5) < 3 ? 8 : 0;
    DISlice *slice;
    Example x;

    /* Most examples are of 8 bits, if there are any. */
    for (int tries = 0; ; tries++) {
        example_choose(&x, corpus, 640 * 3 * DI_CTU, USE_COLOUR | (corpus_random(corpus, 3) ? 0 : USE_TRANSPOSED) |
                                                     (corpus_random(corpus, 2) ? 0 : USE_PREVIOUS));
        if (x.embed && ((x.bits == 8) == (bits == 8) || tries > 100))
            break;
        check(tries > 1000 ? AVERROR(ENOENT) : 0, "colour");
        example_close(&x);
    }
    store_nets();
    example_open(&x, "preset=%s:qp=%d:inherit=%s", corpus_random(corpus, 4) ? "medium" : "slow", example_qp(&x),
                 corpus_random(corpus, 6) ? "adaptive" : "off");
    slice = &(x.blocks->searches[0] = present(ff_di_search_alloc()))->slice;
    slice->tracer.dsp.net_layer = record_inputs;
    slice->tracer.dsp.net_dot   = record_odds;
    slice->tracer.dsp.net_learn = record_decision;
    memset(tap.counts, 0, sizeof(tap.counts));
    while (example_encode(&x))
        if (slice->tracer.model)
            weights_update((int8_t *)ff_di_trace_priors, exact, (const DIWeight *)slice->model.trace.masks,
                           DI_TRACE_WEIGHTS, progress);
    example_close(&x);
}

static void print_layer(const char *name, const int16_t *weights, size_t count)
{
    int8_t narrow[DI_TRACE_INPUTS * DI_NET_UNITS];

    for (size_t i = 0; i < count; i++)
        narrow[i] = weights[i];
    printf("    .%s = ", name);
    print_array(narrow, count, 4);
    printf(",\n");
}

void train_trace(Corpus *corpus, int rounds)
{
    tap.corpus = corpus;
    ff_di_line_dsp_init(&tap.dsp);
    for (int kind = 0; kind < DI_TRACE_KINDS; kind++)
        tap.learners[kind] = learner_new(corpus, DI_TRACE_INPUTS, DI_NET_UNITS, POOL);
    for (int i = 0; i < 40; i++)
        collect(0);

    for (int round = 0; round < rounds; round++) {
        if (round % ROUNDS_AN_EXAMPLE == 0)
            collect((double)round / rounds);
        for (int kind = 0; kind < DI_TRACE_KINDS; kind++)
            learner_step(tap.learners[kind], round, rounds);
    }
    store_nets();

    print_preamble("tracing: the networks, and starting weights", "trace", "block/trace/model.h");
    printf("const DITraceNet ff_di_trace_nets[DI_TRACE_KINDS] = { ");
    for (int kind = 0; kind < DI_TRACE_KINDS; kind++) {
        const DITraceNet *net = ff_di_trace_nets + kind;

        printf("{\n");
        print_layer("first",  net->first,  FF_ARRAY_ELEMS(net->first));
        print_layer("second", net->second, FF_ARRAY_ELEMS(net->second));
        print_layer("output", net->output, FF_ARRAY_ELEMS(net->output));
        printf(kind + 1 < DI_TRACE_KINDS ? "}, " : "} };\n\n");
        av_free(tap.learners[kind]);
    }
    printf("const int8_t ff_di_trace_priors[DI_TRACE_WEIGHTS] = ");
    print_array(ff_di_trace_priors, DI_TRACE_WEIGHTS, 0);
    printf(";\n");
}
