/*
 * depthintra trainer: what the steps of the block search save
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
#include <time.h>

#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/block/modes.h"
#include "libavcodec/depthintra/search/block/tree.h"

#include "clips.h"
#include "regrets.h"

#define MOST_STEPS (1 << 22)
#define NODE_STEPS (DI_CANDIDATES * DI_RESIDUAL_SKIPPED + 32)

/** A step of a node that is not finished. */
typedef struct Open {
    int        step, running;
    DIQuestion question;
    int64_t    before;      ///< the least cost of the leaf when it was taken
} Open;

typedef struct Node {
    Open   open[NODE_STEPS];
    int    count;
    double bit;                 ///< its cost
    int    below[DI_SPLITS][2]; ///< the steps of each split's parts
    int    next;                ///< where those of the next split start
} Node;

static struct {
    float (*weigh)(DIGate gate, const int16_t *inputs);
    Steps  all;
    Node   nodes[DI_TREE_LEVELS + 1];
    int    depth;       ///< nodes that are trying their splits
    double left;        ///< when the search last got control back
} w;

static double now(void)
{
    struct timespec t;

    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec * 1e-9;
}

/** Give the search's time to the steps that are running. A long pause is other work. */
static void enter(void)
{
    const double seconds = fmin(now() - w.left, 1e-3);

    w.all.seconds += seconds;
    for (int level = 0; level <= w.depth; level++)
        for (const Open *o = w.nodes[level].open; o < w.nodes[level].open + w.nodes[level].count; o++)
            w.all.steps[o->step].seconds += o->running * seconds;
}

/** Whether a step goes on through a later question. */
static int includes(DIGate step, DIGate later)
{
    if (step == DI_GATE_REGIONS || step == DI_GATE_MORE)
        return later <= DI_GATE_MORE;
    return step == DI_GATE_LEVELS && later == step;
}

static int answer(DISearch *e, const DIQuestion *q, const int16_t *inputs)
{
    Node *n = w.nodes + w.depth - (q->gate == DI_GATE_HALVES);
    float weight;

    enter();
    for (int i = 0; i < n->count; i++)
        n->open[i].running &= includes(n->open[i].question.gate, q->gate);
    if ((weight = w.weigh(q->gate, inputs)) && w.all.count < MOST_STEPS) {
        Step *s = w.all.steps + w.all.count;

        *s = (Step){ .gate = q->gate, .weight = weight };
        memcpy(s->inputs, inputs, sizeof(s->inputs));
        n->open[n->count++] = (Open){ w.all.count++, 1, *q, q->gate == DI_GATE_HALVES ? 0 : e->target.best->cost };
    }
    n->next = w.all.count;
    w.left  = now();
    return !!weight;
}

/** Whether a block, with a kind of residual, is there because of a step. */
static int is_owed(const DIQuestion *q, const DIBlock *b, int residual)
{
    const int straight = b->direction == DI_PLANAR || b->direction == DI_VERTICAL || b->direction == DI_HORIZONTAL;

    switch (q->gate) {
    case DI_GATE_REGIONS:    return b->nb_regions > 1;
    case DI_GATE_WEDGE:      return b->shape == DI_SHAPE_WEDGE;
    case DI_GATE_FREE:       return b->shape == DI_SHAPE_FREE && b->nb_regions == q->count + 2;
    case DI_GATE_MORE:       return b->nb_regions > q->count + 2;
    case DI_GATE_COPIES:     return b->kind == DI_BLOCK_DIRECTION && straight;
    case DI_GATE_DIRECTIONS: return b->kind == DI_BLOCK_DIRECTION && !straight;
    case DI_GATE_BENDS:      return b->bent;
    default:
        /* A copy is spelled out when it gets a residual. */
        return residual == q->count && b->kind == q->block->kind &&
               !memcmp(&b->direction, &q->block->direction, offsetof(DIBlock, residual) - offsetof(DIBlock, direction));
    }
}

/** The least cost that the leaf would have had without a step. */
static int64_t cost_without(DISearch *e, const DIQuestion *q)
{
    DITarget *t = &e->target;
    DICandidate *const best = t->best, *other = NULL, *from = NULL;
    const int count = t->nb_candidates;
    int64_t guessed = DI_NO_COST, cost;
    int residual = 0;

    for (DICandidate *c = t->candidates; c < t->candidates + count; c++) {
        if (!is_owed(q, &c->block, c->block.residual) && (!other || c->cost < other->cost))
            other = c;
        for (int kind = DI_RESIDUAL_DCT; kind <= DI_RESIDUAL_DST && !c->block.residual; kind++) {
            if (ff_di_allowed_residuals(&e->slice, &t->site->rect) >> kind & 1 && !is_owed(q, &c->block, kind) &&
                (cost = ff_di_guess_residual(e, c, kind)) < guessed) {
                guessed  = cost;
                from     = c;
                residual = kind;
            }
        }
    }
    if (!other || count >= DI_CANDIDATES - 2)
        return best->cost;
    t->best = other;
    if (from)
        ff_di_try_residual(e, from, residual);
    cost             = t->best->cost;
    t->best          = best;
    t->nb_candidates = count;
    return cost;
}

static void leaf(DISearch *e)
{
    const DICandidate *best = e->target.best;
    Node *n = w.nodes + w.depth;

    enter();
    n->bit = (double)e->lambda * DI_BIT;
    for (Open *o = n->open; o < n->open + n->count; o++) {
        const int64_t without = o->question.gate == DI_GATE_LEVELS ? o->before :
                                is_owed(&o->question, &best->block, best->block.residual) ? cost_without(e, &o->question) : 0;

        w.all.steps[o->step].regret = FFMAX(without - best->cost, 0) / n->bit;
        o->running = 0;
    }
    memset(n->below, 0, sizeof(n->below));
    n->next = w.all.count;
    w.nodes[++w.depth].count = 0;
    w.left = now();
}

static void split(int which)
{
    Node *n = w.nodes + w.depth - 1;

    enter();
    n->below[which][0] = n->next;
    n->below[which][1] = n->next = w.all.count;
    for (int i = 0; i < n->count; i++)
        n->open[i].running = 0;
    w.left = now();
}

/** What is lost within one way to code a node is at most its lead over the others. */
static void node(const int64_t *costs, int best)
{
    Node *n = w.nodes + w.depth - 1;
    int64_t second = DI_NO_COST;
    float lead;

    enter();
    for (int i = 0; i < DI_SPLITS; i++)
        second = i == best ? second : FFMIN(second, costs[i]);
    lead = FFMAX(second - costs[best], 0) / n->bit;
    for (int i = 0; i < DI_SPLITS; i++)
        for (Step *s = w.all.steps + n->below[i][0]; s < w.all.steps + n->below[i][1]; s++)
            s->regret = i == best ? FFMIN(s->regret, lead) : 0;
    for (const Open *o = n->open; o < n->open + n->count; o++) {
        Step *s = w.all.steps + o->step;

        if (s->gate == DI_GATE_HALVES)
            s->regret = best == DI_SPLIT_ROWS + o->question.count ? lead : 0;
        else
            s->regret = best == DI_SPLIT_NONE ? FFMIN(s->regret, lead) : 0;
    }
    w.nodes[--w.depth].count = 0;
    w.left = now();
}

Steps *regrets_watch(DISearch *e, float (*weigh)(DIGate gate, const int16_t *inputs))
{
    static const DITutor tutor = { answer, leaf, split, node };

    w.all    = (Steps){ w.all.steps ? w.all.steps : allocate(MOST_STEPS * sizeof(Step)) };
    w.weigh  = weigh;
    w.left   = now();
    e->tutor = &tutor;
    return &w.all;
}
