/*
 * depthintra block search: motion search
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

#include "libavcodec/depthintra/block/motion.h"
#include "libavcodec/depthintra/block/nudge.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"
#include "surface.h"

void ff_di_try_merges(DISearch *e)
{
    DISite *site = e->target.site;
    DIMotion list[DI_MERGES];
    const int count = ff_di_merge_candidates(list, &e->slice, &site->rect);

    for (int i = 0; i < count; i++) {
        for (int flat = 0; flat < 2; flat++) {
            DICandidate *c = di_candidate(e, DI_BLOCK_INTER);

            c->block.copy            = !!(e->slice.tools & DI_TOOL_COPY);
            c->block.merge           = i + 1;
            c->block.motion          = list[i];
            c->block.regions[0].flat = flat;
            ff_di_predict_motion(c->samples, &e->slice, &site->rect, list[i], flat);
            ff_di_consider(e, c);
        }
    }
}

typedef struct Found {
    DIMotion motion, from;
    int64_t  cost;
} Found;

/** An offset is cheap, so the error is taken about the mean of a few differences. */
static int probe(Found *best, DISearch *e, int x, int y)
{
    const DITarget *t = &e->target;
    const DIMotion motion = { av_clip(x, -DI_MAX_MOTION, DI_MAX_MOTION), av_clip(y, -DI_MAX_MOTION, DI_MAX_MOTION),
                              best->from.ref };
    const int unit = di_is_fine(motion) ? 1 : DI_WHOLE;
    const int bits = 2 * (av_log2(2 * FFABS(motion.x - best->from.x) / unit + 1) + av_log2(2 * FFABS(motion.y - best->from.y) / unit + 1));
    const int stride = t->count / 16 + (t->count > 64 ? t->site->rect.width / 4 + 1 : 0);
    uint16_t samples[DI_AREA + DI_SLACK];
    int64_t cost;
    int sum = 0, count = 0;

    ff_di_fetch(samples, &e->slice, &t->site->rect, motion);
    for (int k = 0, i = 0; k < 16; k++, i = (i + stride) & (t->count - 1)) {
        const int difference = t->source[i] - samples[i];

        if (t->weights[i] && FFABS(difference - e->drift) <= 8 * e->slice.edge) {
            sum += difference;
            count++;
        }
    }
    ff_di_add_offset(samples, &e->slice, t->count, count ? sum / count : e->drift);
    cost = di_cost(e, di_distortion(e, samples), bits * DI_BIT);
    if (cost >= best->cost)
        return 0;
    best->motion = motion;
    best->cost   = cost;
    return 1;
}

static void search_reference(Found *best, DISearch *e, int ref)
{
    static const int8_t around[8][2] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 }, { -1, -1 }, { 1, 1 }, { 1, -1 }, { -1, 1 } };
    const DIRect *r = &e->target.site->rect;
    const int large = r->width * r->height >= LARGE_AREA;
    const int finest = e->slice.tools & DI_TOOL_VIDEO ? 1 : DI_WHOLE;
    DIMotion list[DI_MERGES], *last = &e->last_motion[ref];
    const int count = ff_di_merge_candidates(list, &e->slice, r);

    *best = (Found){ .from = ff_di_motion_predictor(&e->slice, r, ref), .cost = DI_NO_COST };
    e->drift = ff_di_border_offset(&e->slice, r, best->from);
    probe(best, e, last->x, last->y);
    for (int i = 0; i < count; i++)
        if (list[i].ref == ref)
            probe(best, e, list[i].x, list[i].y);
    /* Cameras side by side see a surface moved along the rows, and often far. */
    for (int x = -VIEW_REACH; x <= VIEW_REACH && large && ref == e->hints.other_view; x += VIEW_STEP)
        probe(best, e, x * DI_WHOLE, 0);

    /* The scene has moved with the camera already. */
    for (int step = DI_WHOLE << (ref == DI_REF_SCENE ? 0 : large ? e->effort.motion_range : e->effort.motion_range / 3);
         step >= finest; step /= 2) {
        for (int round = 0, moved = 1; moved && round < (step < DI_WHOLE ? 1 : MOTION_ROUNDS); round++) {
            const DIMotion centre = step < DI_WHOLE ? best->motion :
                                    (DIMotion){ di_whole_motion(best->motion.x), di_whole_motion(best->motion.y) };

            moved = 0;
            for (int i = 0; i < (e->effort.diagonals || step == DI_WHOLE ? 8 : 4); i++)
                moved |= probe(best, e, centre.x + step * around[i][0], centre.y + step * around[i][1]);
        }
    }
    *last = best->motion;
}

/** @return the candidate with the nudges that pay, or from if it is no better */
static const DICandidate *try_nudges(DISearch *e, const DICandidate *from)
{
    const DITarget *t = &e->target;
    const DIRect *r = &t->site->rect;
    const int kept = t->nb_candidates;
    DICandidate *c = ff_di_candidate_copy(e, from);
    uint64_t *mask = c->block.masks[0], any = 0;
    int bits = 0;
    DINudges n;

    ff_di_nudges_init(&n, &e->slice, t->site, from->block.motion);
    for (int y = 0; y < r->height; y++) {
        mask[y] = 0;
        for (uint64_t left = n.rows[y]; left; left &= left - 1) {
            const int x = ff_ctzll(left), i = y * r->width + x, error = t->source[i] - from->samples[i];
            DIWeight *w[3];
            const int sides = di_nudge_weights(w, &e->slice.model.motion, &n, mask, x, y);
            const int costs[2] = { di_logit_cost(*w[0] + *w[1] + *w[2], 0), di_logit_cost(*w[0] + *w[1] + *w[2], 1) };
            const int bit = di_error_cost(e, error, i) - di_error_cost(e, error - di_nudge_change(&n, x, y), i) >
                            e->lambda * (costs[1] - costs[0]);

            any          |= mask[y] |= (uint64_t)bit << x;
            bits         += costs[bit];
            n.last[sides] = 1 + bit;
        }
    }
    if (!any || e->lambda * bits >= t->best->cost)
        return from;
    c->block.copy   = 0;
    c->block.nudged = 1;
    memcpy(c->samples, from->samples, t->count * sizeof(*c->samples));
    ff_di_nudge(c->samples, &n, r, mask);
    ff_di_consider(e, c);
    return t->nb_candidates > kept && c->cost < from->cost ? c : from;
}

void ff_di_try_motion(DISearch *e)
{
    DITarget *t = &e->target;
    const DICandidate *best = NULL;

    for (unsigned refs = e->slice.aids.choices; refs && (!t->still || t->count >= LARGE_AREA); refs &= refs - 1) {
        Found found;

        search_reference(&found, e, ff_ctz(refs));
        for (int flat = 0; flat < 2; flat++) {
            DICandidate *c = di_candidate(e, DI_BLOCK_INTER);

            c->block.motion          = found.motion;
            c->block.regions[0].flat = flat;
            ff_di_predict_motion(c->samples, &e->slice, &t->site->rect, found.motion, flat);
            ff_di_consider(e, c);
        }
    }
    for (int merged = 0; merged < 2; merged++, best = NULL) {
        for (const DICandidate *c = t->candidates; c < t->candidates + t->nb_candidates; c++)
            if (c->block.kind == DI_BLOCK_INTER && !!c->block.merge == merged && !c->block.nudged &&
                !c->block.regions[0].offset &&
                !c->block.regions[0].slope[0] && !c->block.regions[0].slope[1] && (!best || c->cost < best->cost))
                best = c;
        if (best && e->slice.tools & DI_TOOL_NUDGE && !di_worth_at_most(e, best->distortion, GOOD_FOR_NUDGES_BITS))
            best = try_nudges(e, best);
        if (best && !di_worth_at_most(e, best->distortion, GOOD_FOR_OFFSET_BITS))
            ff_di_try_adjusted(e, best);
    }
}
