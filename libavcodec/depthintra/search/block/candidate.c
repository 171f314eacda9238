/*
 * depthintra block search: rating of candidates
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

#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "search.h"

DICandidate *ff_di_candidate_copy(DISearch *e, const DICandidate *from)
{
    DICandidate *c = e->target.candidates + e->target.nb_candidates;

    memcpy(&c->block, &from->block, offsetof(DIBlock, masks));
    for (int i = 0; i < di_mask_count(&from->block); i++)
        memcpy(c->block.masks[i], from->block.masks[i], e->target.site->rect.height * sizeof(uint64_t));
    return c;
}

void ff_di_consider_bits(DISearch *e, DICandidate *c, int bits)
{
    DITarget *t = &e->target;

    c->bits       = bits;
    c->distortion = di_distortion(e, c->samples);
    c->cost       = di_cost(e, c->distortion, bits);
    /* One candidate stays free to work in. */
    if (t->nb_candidates == DI_CANDIDATES - 1) {
        if (c->cost < t->best->cost)
            *t->best = *c;
    } else if (!t->best || c->cost < t->best->cost) {
        t->best = c;
        t->nb_candidates++;
    } else {
        t->nb_candidates += !c->block.residual && e->lambda * bits < t->best->cost;
    }
}

void ff_di_consider(DISearch *e, DICandidate *c)
{
    ff_di_consider_bits(e, c, ff_di_block_cost(&e->slice, e->target.site, &c->block));
}

int64_t ff_di_rough_cost(const DISearch *e, const uint16_t *source, const int16_t *weights,
                         const uint16_t *samples, int transposed, int bits)
{
    const DITarget *t = &e->target;
    const int step = e->slice.step >> DI_STEP_BITS, shift = FFMAX(av_log2(step) - 7, 0);
    int16_t difference[DI_AREA];
    int64_t satd;

    e->dsp.subtract(difference, source, samples, weights, t->count);
    satd = e->dsp.satd(difference, 1 << t->site->log_size[transposed], 1 << t->site->log_size[!transposed], shift);
    /* In 1/DI_BIT of a sample's unit, with DI_STEP_BITS. The transform's gain of 4 is taken out. */
    return (satd << (shift + DI_STEP_BITS + 6)) + (int64_t)e->slice.step * bits * ROUGH_BIT_32NDS / 32;
}
