/*
 * depthintra block search: how much each sample's error counts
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

/**
 * @file
 * View synthesis optimization, from section 3 of "Fast Mode Decision for Depth
 * Video Coding Using H.264/MVC". An error of d levels moves a sample by shift * d
 * pixels, and changes the view by that times the colour's slope (equation 4).
 * Weights are scaled to a mean of one, so that a QP gives about the same rate
 * with and without them.
 */

#include "passes.h"

#define VSO_UNIT   4096     ///< leaves room for weights of eight times the mean
#define BLOCK_LOG2 4        ///< the paper's macroblock

/** The mean of the complexity of vertical texture, for one sample, over the frame. */
static int mean_complexity(const DIHints *h)
{
    int64_t sum = 0;

    for (int y = 0; y < h->luma->height; y += DI_CTU)
        for (int x = 0; x < h->luma->width; x += DI_CTU)
            sum += ff_di_metrics_at(h->metrics, 6, x, y).complexity;
    return sum / ((int64_t)h->luma->width * h->luma->height) + 1;
}

static int sample_complexity(const DILuma *luma, int x, int y)
{
    const uint8_t *row = luma->data + y * luma->stride;
    const int sum = FFABS(row[x] - row[FFMAX(x - 1, 0)]) + FFABS(row[x] - row[FFMIN(x + 1, luma->width - 1)]);

    return sum * sum;
}

static int view_weight(const DIHints *h, int x, int y, int mean)
{
    const int complexity = h->vso == DI_VSO_PIXEL ? sample_complexity(h->luma, x, y) :
                           ff_di_metrics_at(h->metrics, BLOCK_LOG2, x, y).complexity >> 2 * BLOCK_LOG2;

    /* Equation 8 drops the rate from the cost of a textured block. The greatest weight comes nearest to that. */
    if (h->vso == DI_VSO_SWITCH)
        return complexity >= 2 * mean ? DI_FULL_WEIGHT : VSO_UNIT;
    /* Where the colour is flat a sample can still land on texture, so no weight is near 0. */
    return FFMIN(VSO_UNIT * 6 / 16 + (int64_t)VSO_UNIT * complexity / mean, DI_FULL_WEIGHT);
}

static void set_view_weights(DISearch *e)
{
    const DISlice *s = &e->slice;
    const int mean = mean_complexity(&e->hints), shift = e->hints.vso_shift;

    e->unit_weight = VSO_UNIT;
    /* Beyond a pixel or so of movement, the change of the view no longer grows with the error. */
    e->error_limit = av_clip64(((int64_t)12 << (14 + s->params.shift)) / FFABS(e->hints.vso_shift), 1, INT16_MAX);
    for (int y = 0; y < s->height; y++) {
        int16_t *weights = e->weights + y * s->stride;
        const uint16_t *source = e->source + y * s->stride;
        int64_t front = INT64_MAX / 2;

        /* Going against the movement, a sample is hidden if one before it has passed it. */
        for (int i = 0; i < s->width; i++) {
            const int x = shift > 0 ? s->width - 1 - i : i;
            const int64_t place = -((int64_t)i << (16 + s->params.shift)) - (int64_t)FFABS(shift) * source[x];
            const int hidden = place > front + ((int64_t)1 << (16 + s->params.shift)) / 2;

            if (!weights[x])
                continue;
            front      = FFMIN(front, place);
            weights[x] = hidden ? VSO_UNIT / 4 : view_weight(&e->hints, x, s->aids.top + y, mean);
        }
    }
}

void ff_di_set_weights(DISearch *e)
{
    const DISlice *s = &e->slice;
    int16_t patterns[16][4];

    for (int i = 0; i < 64; i++)
        patterns[i / 4][i % 4] = i / 4 >> i % 4 & 1 ? DI_FULL_WEIGHT : 0;
    for (int y = 0; y < FFALIGN(s->height, DI_CTU); y++) {
        int16_t *weights = e->weights + y * s->stride;

        for (int x = 0; x < s->width; x += 64) {
            const uint64_t valid = di_mask_bits(&s->valid, x, y, 64);

            if (y && valid == di_mask_bits(&s->valid, x, y - 1, 64))
                memcpy(weights + x, weights + x - s->stride, 64 * sizeof(*weights));
            else
                for (int i = 0; i < 64; i += 4)
                    memcpy(weights + x + i, patterns[valid >> i & 15], sizeof(*patterns));
        }
    }
    e->unit_weight = DI_FULL_WEIGHT;
    e->error_limit = INT16_MAX;
    if (e->hints.vso)
        set_view_weights(e);
}

int ff_di_weights_qp_offset(const DISearch *e)
{
    const DISlice *s = &e->slice;
    int sum = 0, count = 0;

    for (int y = 0; y < DI_CTU && e->hints.vso; y++) {
        const int16_t *weights = e->weights + (s->tree_y + y) * s->stride + s->tree_x;

        for (int x = 0; x < DI_CTU; x++) {
            sum   += weights[x];
            count += !!weights[x];
        }
    }
    /* Four times the weight calls for half the step. Offsets come in threes, which are cheaper to code. */
    return count ? 3 * ROUNDED_DIV(ff_di_log2(VSO_UNIT) - ff_di_log2(sum / count), DI_BIT) : 0;
}
