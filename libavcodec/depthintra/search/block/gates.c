/*
 * depthintra block search: deciding what is not worth trying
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

#include "libavcodec/depthintra/search/thresholds.h"

#include "gates.h"
#include "modes.h"

enum {
    /* Known at the first question. */
    IN_ONE, IN_AREA, IN_HALF, IN_COVER, IN_DEEP, IN_CLUSTERS, IN_SIZES_AROUND, IN_BUSY_AROUND, IN_PREDICTED,
    IN_ERROR, IN_TRANSFORMED, IN_PEAK, IN_PARENT, IN_PARENT_REGIONS, IN_PARENT_RESIDUAL,
    /* Of the best so far. */
    IN_BUDGET, IN_BAR, IN_PROGRESS, IN_COST, IN_DISTORTION, IN_BITS, IN_REGIONS, IN_RESIDUAL, IN_COPY, IN_KIND,
    /* Of the question. */
    IN_COSTS, IN_COUNT = IN_COSTS + 2, IN_BLOCK_BENT, IN_BLOCK_KIND, IN_BLOCK_REGIONS, IN_BLOCK_COPY,
};

#define OCTAVE DI_BIT
#define HALF   (DI_NET_ONE / 2)

static int log_cost(const DISearch *e, int64_t cost)
{
    return di_rough_log2(FFMAX(cost, 0) + e->lambda * DI_BIT) - e->facts->one_bit;
}

static int log_distortion(const DISearch *e, int64_t distortion)
{
    return log_cost(e, di_cost(e, distortion, 0));
}

static int bounded(int input)
{
    return av_clip(input, -4 * DI_NET_ONE, 4 * DI_NET_ONE);
}

static int kind_input(const DIBlock *b)
{
    return ((b->kind == DI_BLOCK_DIRECTION) - (b->kind == DI_BLOCK_INTER)) * DI_NET_ONE;
}

void ff_di_facts_start(DISearch *e, DIFacts *f, const DIFacts *parent, int64_t budget)
{
    f->parent       = parent;
    f->budget       = budget;
    f->guessed      = DI_NO_COST;
    f->first        = -1;
    f->described[0] = -1;
    f->one_bit      = di_rough_log2(e->lambda * DI_BIT);
    e->facts        = f;
}

static void describe_place(int16_t *in, const DISearch *e)
{
    const DISite *site = e->target.site;
    const DIRect *r = &site->rect;
    const DIUnit *around[2] = { di_neighbour(&e->slice, r->x - 1, r->y), di_neighbour(&e->slice, r->x, r->y - 1) };
    const int log_area = site->log_size[0] + site->log_size[1];

    in[IN_ONE]       = DI_NET_ONE;
    in[IN_AREA]      = (log_area - 8) * DI_NET_ONE / 4;
    in[IN_HALF]      = (r->width != r->height) * DI_NET_ONE;
    in[IN_COVER]     = bounded((di_rough_log2(site->count) - log_area * OCTAVE) / 2);
    in[IN_DEEP]      = e->slice.params.edge_scale ? HALF : -HALF;
    in[IN_CLUSTERS]  = FFMAX(site->nb_clusters, 0) * HALF;
    in[IN_PREDICTED] = !!e->slice.aids.nb_refs * DI_NET_ONE;
    in[IN_SIZES_AROUND] = in[IN_BUSY_AROUND] = 0;
    for (int i = 0; i < 2; i++) {
        if (!around[i] || around[i]->kind == DI_BLOCK_EMPTY)
            continue;
        in[IN_SIZES_AROUND] += (around[i]->log_size[0] + around[i]->log_size[1] - log_area) * DI_NET_ONE / 8;
        in[IN_BUSY_AROUND]  += (around[i]->busy - 1) * HALF;
    }
}

/** How well a transform takes the simplest prediction's error, and whether that has a peak, tell edges from noise and curves. */
static void describe_error(DIFacts *f, const DISearch *e)
{
    const DITarget *t = &e->target;
    const int error = log_distortion(e, t->best->distortion);
    int16_t difference[DI_AREA], range[2], *in = f->inputs;
    int64_t peak;

    e->dsp.subtract(difference, t->source, t->best->samples, t->weights, t->count);
    e->dsp.extremes(range, difference, t->count);
    peak       = FFMAX(-range[0], range[1]);
    f->first   = t->best - t->candidates;
    f->guessed = f->first_guess = ff_di_guess_residual(e, t->best, DI_RESIDUAL_DCT);
    f->start   = log_cost(e, FFMIN(f->guessed, t->best->cost));

    in[IN_ERROR]           = bounded((error - 6 * OCTAVE) / 2);
    in[IN_TRANSFORMED]     = bounded((f->start - error) / 2);
    in[IN_PEAK]            = bounded((log_distortion(e, peak * peak * t->mean_weight / DI_FULL_WEIGHT) - error +
                                      di_rough_log2(t->site->count)) / 2 - 2 * OCTAVE);
    in[IN_PARENT]          = f->parent ? bounded(f->parent->bar - f->start - 2 * (f->parent->inputs[IN_AREA] - in[IN_AREA])) : 0;
    in[IN_PARENT_REGIONS]  = f->parent ? f->parent->inputs[IN_REGIONS]  : 0;
    in[IN_PARENT_RESIDUAL] = f->parent ? f->parent->inputs[IN_RESIDUAL] : 0;
}

static void describe_best(DIFacts *f, const DISearch *e)
{
    const DICandidate *best = e->target.best;
    const int cost = log_cost(e, best->cost);
    int16_t *in = f->inputs;

    f->described[0] = best->cost;
    f->described[1] = f->guessed;
    f->bar          = f->guessed < best->cost ? log_cost(e, f->guessed) : cost;

    in[IN_BUDGET]     = av_clip(log_cost(e, f->budget) - f->bar, -2 * OCTAVE, 3 * OCTAVE);
    in[IN_BAR]        = bounded((f->bar - 5 * OCTAVE) / 2);
    in[IN_PROGRESS]   = bounded(2 * (f->start - f->bar));
    in[IN_COST]       = bounded(cost - f->bar);
    in[IN_DISTORTION] = bounded(log_distortion(e, best->distortion) - cost + OCTAVE);
    in[IN_BITS]       = bounded(log_cost(e, e->lambda * best->bits) - cost + OCTAVE);
    in[IN_REGIONS]    = (best->block.nb_regions - 1) * HALF;
    in[IN_RESIDUAL]   = !!best->block.residual * DI_NET_ONE;
    in[IN_COPY]       = best->block.copy * DI_NET_ONE;
    in[IN_KIND]       = kind_input(&best->block);
}

static void describe_question(DIFacts *f, const DISearch *e, const DIQuestion *q)
{
    /* These two ask about costs that are near the bar. */
    const int gain = q->gate == DI_GATE_LEVELS || q->gate == DI_GATE_HALVES ? 8 : 1;
    int16_t *in = f->inputs;

    for (int i = 0; i < 2; i++)
        in[IN_COSTS + i] = q->costs[i] ? bounded(gain * (log_cost(e, q->costs[i]) - f->bar)) : 0;
    in[IN_COUNT]         = q->count * HALF;
    in[IN_BLOCK_BENT]    = q->block ? q->block->bent * DI_NET_ONE : 0;
    in[IN_BLOCK_KIND]    = q->block ? kind_input(q->block) : 0;
    in[IN_BLOCK_REGIONS] = q->block ? (q->block->nb_regions - 1) * HALF : 0;
    in[IN_BLOCK_COPY]    = q->block ? q->block->copy * DI_NET_ONE : 0;
}

void ff_di_facts_update(DISearch *e)
{
    DIFacts *f = e->facts;

    if (f->first < 0) {
        describe_place(f->inputs, e);
        describe_error(f, e);
    }
    if (f->described[0] != e->target.best->cost || f->described[1] != f->guessed)
        describe_best(f, e);
}

int ff_di_gate_opens(DISearch *e, const DIQuestion *q)
{
    const DIGateNet *net = ff_di_gate_nets + q->gate;
    int16_t units[DI_NET_UNITS];

    /* By the time of the halves, the target has been a smaller block. */
    if (q->gate != DI_GATE_HALVES)
        ff_di_facts_update(e);
    describe_question(e->facts, e, q);
    if (e->tutor)
        return e->tutor->answer(e, q, e->facts->inputs);
    e->net_dsp.net_layer(units, e->facts->inputs, net->layer, DI_GATE_INPUTS);
    return e->net_dsp.net_dot(units, net->output) >= (e->slice.aids.learning ? VIDEO_GATE_QUARTERS : GATE_QUARTERS) * DI_GATE_ONE / 4;
}
