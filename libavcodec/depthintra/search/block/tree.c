/*
 * depthintra block search: choice of the partition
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

#include "libavcodec/depthintra/block/recon.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"
#include "tree.h"

static uint8_t *move_bytes(uint8_t *at, void *part, size_t size, int restore)
{
    memcpy(restore ? part : at, restore ? at : part, size);
    return at + size;
}

/** Keep the parts of a block that are in use among the decisions, or put them back. @return their end */
static uint8_t *move_block(uint8_t *at, DIBlock *b, const DIRect *r, int restore)
{
    const int levels = FFMIN(r->width, DI_MAX_COEFS) * FFMIN(r->height, DI_MAX_COEFS);

    /* The head tells which other parts there are. */
    at = move_bytes(at, b, offsetof(DIBlock, masks), restore);
    for (int i = 0; i < di_mask_count(b); i++)
        at = move_bytes(at, b->masks[i], r->height * sizeof(**b->masks), restore);
    return b->residual ? move_bytes(at, b->levels, levels * sizeof(*b->levels), restore) : at;
}

/** Keep the reconstruction of a rectangle in a node, or put it back. */
static void move_area(DISlice *s, DINode *node, int restore)
{
    const DIRect *r = &node->site.rect;
    uint16_t *samples = s->samples + r->y * s->stride + r->x;
    const int units = r->width / 4;

    if (restore)
        di_copy_block(samples, s->stride, node->samples, r->width, r->width, r->height);
    else
        di_copy_block(node->samples, r->width, samples, s->stride, r->width, r->height);
    for (int y = 0; y < r->height / 4; y++) {
        DIUnit *here = di_unit(s, r->x, r->y + 4 * y), *kept = node->units + y * units;
        memcpy(restore ? here : kept, restore ? kept : here, units * sizeof(*here));
    }
}

static int64_t split_cost(const DISearch *e, const DISite *site, unsigned allowed, int split)
{
    DIArith counter = { 0 };

    di_code_split(&counter, DI_COUNT, site, allowed, split);
    return e->lambda * counter.cost;
}

/** The modes that could give the same block again. */
static unsigned tries_of(const DIBlock *b)
{
    const unsigned residual = b->residual ? DI_TRY_RESIDUAL | DI_TRY_PLANE | DI_TRY_FEW_DIRECTIONS : 0;

    if (b->copy)
        return DI_TRY_COPIES | DI_TRY_PLANE;
    return DI_TRY_COPIES | residual | (b->kind == DI_BLOCK_INTER ? DI_TRY_MOTION : b->kind == DI_BLOCK_DIRECTION ?
                                       DI_TRY_DIRECTIONS : b->nb_regions > 1 ? DI_TRY_REGIONS : DI_TRY_PLANE);
}

/** The costs of a node so far. */
typedef struct Trials {
    int64_t costs[DI_SPLITS];
    int     best;
    int     along;      ///< as in DIGuide
    int     still;      ///< as in DITarget
} Trials;

/** Whether a split is worth trying after those before it. */
static int is_promising(const DISearch *e, const Trials *t, int split, int mtt_depth)
{
    const DIBlockEffort *effort = &e->effort;
    const int64_t best = t->costs[t->best], whole = t->costs[DI_SPLIT_NONE], quadrants = t->costs[DI_SPLIT_QUAD];

    if (split >= DI_SPLIT_THREE_ROWS) {
        const int64_t halves = t->costs[split - 2], other = t->costs[(split - 2) ^ 1];
        const int margin = FFMAX(effort->thirds_margin, effort->fast & DI_FAST_BAYES ? BAYES_THIRDS_MARGIN : 1);

        return halves <= best + best / margin && (!(effort->thirds_one_way || effort->fast & DI_FAST_BAYES) || halves <= other);
    }
    if (t->along && t->best == t->along && best + best / ALONG_MARGIN < FFMIN(whole, quadrants))
        return 0;
    if (split == DI_SPLIT_QUAD || mtt_depth || quadrants == DI_NO_COST)
        return 1;
    if ((t->still || effort->clean_halves) && quadrants > whole + whole / (t->still ? STILL_MARGIN : CLEAN_HALVES_MARGIN))
        return 0;
    /* Where quadrants do much better than the whole, halves are too large as well. */
    return whole < quadrants * effort->halves_ratio;
}

static int64_t search_node(DISearch *e, const DIRect *r, int level, int mtt_depth, int64_t budget);

static int64_t search_split(DISearch *e, const DINode *node, unsigned allowed, int split, int mtt_depth,
                            int64_t budget)
{
    const int level = node - e->tree->nodes;
    int64_t cost = split_cost(e, &node->site, allowed, split);
    DIRect parts[4];

    *e->tree->end++ = split;
    di_set_done(&e->slice, &node->site.rect, 0);
    for (int i = 0, count = di_split_rect(parts, &node->site.rect, split); i < count; i++) {
        if (cost >= budget)
            return cost + cost / ABANDONED_SHARE + (count - i) * e->lambda * DI_BIT;
        cost += search_node(e, parts + i, level + 1, mtt_depth + (split != DI_SPLIT_QUAD), budget - cost);
    }
    return cost;
}

/** The splits that are worth trying at all. */
static unsigned worthwhile_splits(DISearch *e, const DISite *site, const DICandidate *leaf, const DIVisit *visit,
                                  unsigned allowed, int mtt_depth)
{
    const DIBlockEffort *effort = &e->effort;
    const int class = site->log_size[0] + site->log_size[1] - 4;

    if (FFMAX(site->rect.width, site->rect.height) <= effort->smallest ||
        leaf->cost <= e->lambda * effort->settled_cost * DI_BIT)
        return 0;
    if (di_worth_at_most(e, leaf->distortion, effort->settled_error) && leaf->bits < CHEAP_BLOCK_BITS * DI_BIT)
        return 0;
    if (effort->fast & DI_FAST_BAYES && ff_di_bayes_stops(e->tree->bayes, class, leaf->cost / e->lambda))
        return 0;
    allowed &= ff_di_guide_splits(e, leaf);
    if (effort->clean_halves)
        allowed &= (site->rect.width < effort->clean_halves ? 2 << DI_SPLIT_QUAD : 1 << DI_SPLIT_THREE_ROWS) - 1;
    if (visit->seen && visit->depth_left >= e->slice.params.mtt_depth - mtt_depth && mtt_depth)
        return allowed & (1 << visit->split);
    return allowed;
}

static int64_t search_node(DISearch *e, const DIRect *r, int level, int mtt_depth, int64_t budget)
{
    DITreeSearch *tree = e->tree;
    DISlice *s = &e->slice;
    DINode *node = tree->nodes + level;
    DISite *site = &node->site;
    const unsigned allowed = di_allowed_splits(s, r, mtt_depth);
    uint8_t *const start = tree->end;
    unsigned tries = DI_TRY_ALL, splits = allowed;
    const DICandidate *leaf;
    DIVisit *visit;
    Trials t = { .best = DI_SPLIT_NONE };
    int in_place = 1;

    ff_di_site_init(site, s, r, mtt_depth);
    if (!site->count) {
        ff_di_reconstruct_empty(s, site);
        return 0;
    }
    visit = &tree->visits[site->log_size[0] - 2][site->log_size[1] - 2][r->y % DI_CTU / 4][r->x % DI_CTU / 4];
    /* Where other splits reach a block again, other kinds of mode than the one that won gain nothing. */
    if (visit->seen)
        tries = visit->tries;
    if (s->aids.nb_refs && e->effort.fast & DI_FAST_SKIP)
        t.still = ff_di_skip_limit(e, r, &tries, &splits);
    /* A half or third of a still block has an edge only if the whole had one. */
    if (t.still && mtt_depth)
        tries &= node[-1].tries | ~(DI_TRY_REGIONS | DI_TRY_DIRECTIONS);

    if (e->facts)
        ff_di_facts_start(e, &node->facts, level ? &node[-1].facts : NULL, budget);
    leaf        = ff_di_search_leaf(e, site, tries, t.still);
    if (e->tutor)
        e->tutor->leaf(e);
    node->tries = tries_of(&leaf->block);
    *tree->end++ = DI_SPLIT_NONE;
    tree->end    = move_block(tree->end, (DIBlock *)&leaf->block, r, 0);
    ff_di_store_block(s, r, &leaf->block, leaf->samples);
    for (int i = 0; i < DI_SPLITS; i++)
        t.costs[i] = i ? DI_NO_COST : leaf->cost + split_cost(e, site, allowed, DI_SPLIT_NONE);
    t.along = e->target.guide.along;
    splits  = worthwhile_splits(e, site, leaf, visit, splits, mtt_depth) & ~(1 << DI_SPLIT_NONE);
    if (splits && e->facts)
        ff_di_facts_update(e);
    if (!visit->seen)
        visit->tries = node->tries;

    for (int i = DI_SPLIT_QUAD; i < DI_SPLITS; i++) {
        /* The likelier way comes first, and leaves the other less to spend. */
        const int split = i ^ (i > DI_SPLIT_QUAD && t.along == DI_SPLIT_COLUMNS);
        uint8_t *const trial = tree->end;

        if (!(splits >> split & 1) || !is_promising(e, &t, split, mtt_depth) ||
            (split != DI_SPLIT_QUAD && !DI_WORTH_TRYING(e, DI_GATE_HALVES, { t.costs[t.best], t.costs[DI_SPLIT_QUAD] }, split - DI_SPLIT_ROWS)))
            continue;
        if (in_place)
            move_area(s, node, 0);
        t.costs[split] = search_split(e, node, allowed, split, mtt_depth, FFMIN(budget, t.costs[t.best]));
        in_place       = t.costs[split] < FFMIN(budget, t.costs[t.best]);
        if (e->facts)
            e->facts = &node->facts;
        if (e->tutor)
            e->tutor->split(split);
        if (in_place) {
            t.best = split;
            memmove(start, trial, tree->end - trial);
        }
        tree->end = in_place ? start + (tree->end - trial) : trial;
    }
    if (!in_place) {
        move_area(s, node, 1);
        di_set_done(s, r, 1);
    }
    if (t.costs[t.best] < budget && (!visit->seen || splits)) {
        if (splits && e->effort.fast & DI_FAST_BAYES && !visit->seen)
            ff_di_bayes_learn(tree->bayes, site->log_size[0] + site->log_size[1] - 4,
                              t.costs[DI_SPLIT_NONE] / e->lambda, t.best != DI_SPLIT_NONE);
        visit->split      = t.best;
        visit->depth_left = s->params.mtt_depth - mtt_depth;
    }
    visit->seen = 1;
    if (e->tutor)
        e->tutor->node(t.costs, t.best);
    return t.costs[t.best];
}

static uint8_t *write_node(DISearch *e, DIArith *c, uint8_t *at, const DIRect *r, int mtt_depth)
{
    DISlice *s = &e->slice;
    DISite *site = &e->tree->nodes[0].site;
    DIRect parts[4];
    int split;

    ff_di_site_init(site, s, r, mtt_depth);
    if (!site->count) {
        ff_di_reconstruct_empty(s, site);
        return at;
    }
    split = di_code_split(c, DI_WRITE, site, di_allowed_splits(s, r, mtt_depth), *at++);
    if (split == DI_SPLIT_NONE) {
        at = move_block(at, &e->tree->block, r, 1);
        ff_di_block_code(c, DI_WRITE, s, site, &e->tree->block);
        ff_di_reconstruct(s, site, &e->tree->block);
        return at;
    }
    for (int i = 0, count = di_split_rect(parts, r, split); i < count; i++)
        at = write_node(e, c, at, parts + i, mtt_depth + (split != DI_SPLIT_QUAD));
    return at;
}

void ff_di_encode_tree(DISearch *e, DIArith *c)
{
    const DIRect root = { e->slice.tree_x, e->slice.tree_y, DI_CTU, DI_CTU };
    DITreeSearch *tree = e->tree;

    if (e->slice.params.mtt_depth)
        memset(tree->visits, 0, sizeof(tree->visits));
    else
        for (int i = 0; i < 5; i++)
            memset(tree->visits[i][i], 0, sizeof(tree->visits[i][i]));
    if (e->effort.fast & DI_FAST_BAYES)
        ff_di_bayes_start_tree(tree->bayes);
    /* The gates have not learned what the embedded colour adds. */
    e->facts    = e->effort.fast & DI_FAST_GATES && !e->slice.aids.colour ? &tree->nodes->facts : NULL;
    e->has_sums = 0;
    tree->end   = tree->decisions;
    search_node(e, &root, 0, 0, DI_NO_COST);
    di_set_done(&e->slice, &root, 0);
    write_node(e, c, tree->decisions, &root, 0);
}
