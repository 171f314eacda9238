/*
 * depthintra: the network for masks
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


#include "outline.h"

#define DOT_SHIFT   9       ///< from DIOutlineDSP.predict to a DIWeight
#define LEAST_ERROR 4096    ///< the step for a smaller one would be rounded away
#define ROW_RATE    16
#define OUTPUT_RATE 3

void ff_di_outline_model_init(DIOutlineModel *m)
{
    int16_t *weights = (int16_t *)&m->net;

    for (size_t i = 0; i < DI_OUTLINE_WEIGHTS; i++)
        weights[i] = ff_di_outline_priors[i] * (1 << DI_OUTLINE_PRIOR_SHIFT);
    ff_di_logit_load((DIWeight *)m->runs, ff_di_outline_run_priors, DI_OUTLINE_RUN_WEIGHTS);
    m->owed[DI_OUTLINE_SHAPES] = m->owed[DI_OUTLINE_HOLES] = 0;
}

int ff_di_outline_change(DIArith *c, DIPass pass, const DIOutliner *o, int kind, DIPatches *p, int output, int change)
{
    DIOutlineModel *m = o->model;
    int16_t *weights = m->net.outputs[kind][output];
    int error;

    change = di_logit_code(c, pass, o->dsp.predict(&p->pass, m->net.rows, weights) >> DOT_SHIFT, change, &error);
    /* Small errors add up, and the one that fills the sum stands for them all. */
    if (FFABS(error) < LEAST_ERROR) {
        if ((m->owed[kind] += FFABS(error)) < LEAST_ERROR)
            return change;
        m->owed[kind] -= LEAST_ERROR;
        error          = change ? LEAST_ERROR : -LEAST_ERROR;
    }
    o->dsp.learn(&p->pass, m->net.rows, weights, di_logit_step(error, ROW_RATE), di_logit_step(error, OUTPUT_RATE));
    return change;
}
