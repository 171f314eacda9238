/*
 * depthintra training: a network of two layers and their outputs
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
#include <string.h>

#include "libavutil/macros.h"

#include "mlp.h"

#define BATCH   256
#define WEIGHTS (sizeof(Weights) / sizeof(float))

Learner *learner_new(Corpus *corpus, int inputs, int hidden, int room)
{
    Learner *l = allocate(sizeof(*l) + room * sizeof(*l->pool));

    l->corpus = corpus;
    l->inputs = inputs;
    l->hidden = hidden;
    l->room   = room;
    for (size_t i = 0; i < WEIGHTS; i++)
        ((float *)&l->weights)[i] = (corpus_random(corpus, 2001) - 1000) / 5000.0f;
    return l;
}

Record *learner_record(Learner *l, const int16_t *inputs)
{
    Record *r = l->pool + (l->filled < l->room ? l->filled++ : corpus_random(l->corpus, l->room));

    r->count = 0;
    memcpy(r->inputs, inputs, l->inputs * sizeof(*inputs));
    return r;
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
    float hidden[MLP_HIDDEN] = { 0 }, units[DI_NET_UNITS] = { 0 };
    float d_hidden[MLP_HIDDEN] = { 0 }, d_units[DI_NET_UNITS] = { 0 };
    int active[MLP_INPUTS] = { 0 }, nb_active = 0, alive[MLP_HIDDEN] = { 0 }, nb_alive = 0;

    for (int i = 0; i < l->inputs; i++) {
        active[nb_active] = i;
        nb_active += !!r->inputs[i];
    }
    for (int k = 0; k < nb_active; k++)
        add_scaled(hidden, w->first[active[k]], r->inputs[active[k]] * (1.0f / DI_NET_ONE), l->hidden);
    for (int i = 0; i < l->hidden; i++) {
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
        add_scaled(l->gradient.first[active[k]], d_hidden, r->inputs[active[k]] * (1.0f / DI_NET_ONE), l->hidden);
}

/** One step of Adam with weight decay. */
void adam_step(float *w, float *g, float *m, float *v, size_t count, float rate, float most)
{
    for (size_t i = 0; i < count; i++) {
        m[i] += 0.1f   * (g[i] - m[i]);
        v[i] += 0.002f * (g[i] * g[i] - v[i]);
        w[i] += rate * (m[i] / sqrtf(v[i] + 1e-4f) - 0.01f * w[i]);
        w[i]  = FFMIN(FFMAX(w[i], -most), most);
        g[i]  = 0;
    }
}

void learner_step(Learner *l, int round, int rounds)
{
    const float rate = 0.004f * FFMIN(round / 500.0f, 1 - (float)round / rounds);

    if (!l->filled)
        return;
    for (int i = 0; i < BATCH; i++)
        add_gradient(l, l->pool + corpus_random(l->corpus, l->filled));
    adam_step((float *)&l->weights, (float *)&l->gradient, (float *)&l->mean, (float *)&l->variance, WEIGHTS, rate, 127 / 64.0f);
}
