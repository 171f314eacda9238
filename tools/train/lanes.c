/*
 * depthintra training: the lanes method's starting costs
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

#include <stdio.h>

#include "libavcodec/depthintra/line/lanes/lanes.h"

#include "train.h"

#define COSTS (DI_LANE_ROWS * DI_LANE_SYMBOLS)

static void learn(const DILineEncoder *e, double progress)
{
    static float exact[2][COSTS], exact_missed[DI_LANE_ROWS], adapted[COSTS];
    const DIAttempt *a = &e->attempt;
    const DIChunk *slice = a->packet.slices;
    const DILaneModel *model = (const DILaneModel *)e->lines[0].scratch.data;
    const int rows = a->header.nb_refs || a->header.colour ? DI_LANE_ROWS : DI_LANE_PREVIOUS;
    DILineParams params = { slice->data[0] };
    DIArith c;
    int smooth;

    if (params.method != DI_LINE_LANES)
        return;
    ff_di_arith_init_reader(&c, slice->data + 5, slice->size - 5);
    ff_di_line_params_code(&c, DI_READ, &params, 0);
    smooth = !!params.taps;

    for (int row = 0; row < rows; row++)
        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            adapted[row * DI_LANE_SYMBOLS + k] = model->costs[row][k] / (float)(1 << DI_LANE_PRIOR_SHIFT);
    priors_update((int8_t *)ff_di_lane_priors[smooth], exact[smooth], adapted, rows * DI_LANE_SYMBOLS, progress);
    if (!smooth)
        weights_update((int8_t *)ff_di_lane_missed_priors, exact_missed, model->missed, rows, progress);
}

void train_lane_priors(Corpus *corpus, int rounds)
{
    for (int round = 0; round < rounds; round++) {
        Example x;

        example_choose(&x, corpus, 640 * 2 * DI_LANES, round % 3 == 2 ? example_aids(corpus) : 0);
        example_open(&x, "max_error=%g", example_error(&x));
        while (example_encode(&x))
            learn(x.lines, (double)round / rounds);
        example_close(&x);
    }

    print_preamble("lanes method: starting costs", "lanes", "line/lanes/lanes.h");
    printf("const int8_t ff_di_lane_priors[2][DI_LANE_ROWS * DI_LANE_SYMBOLS] = { ");
    for (int smooth = 0; smooth < 2; smooth++) {
        print_array(ff_di_lane_priors[smooth], COSTS, 0);
        printf(smooth ? " };\n" : ", ");
    }
    printf("\nconst int8_t ff_di_lane_missed_priors[DI_LANE_ROWS] = ");
    print_array(ff_di_lane_missed_priors, DI_LANE_ROWS, 0);
    printf(";\n");
}
