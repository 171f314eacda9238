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

/** The tables of a stream with the tool guesses, or without. */
typedef struct Tables {
    const char   *name, *title, *prefix, *count;    ///< for the source
    int           rows, unaided_rows;
    const int8_t *costs[2], *missed;
} Tables;

static void learn(const Tables *t, const DILineEncoder *e, double progress)
{
    static float exact[2][DI_ROW_COUNT * DI_LANE_SYMBOLS], exact_missed[DI_ROW_COUNT], adapted[FF_ARRAY_ELEMS(*exact)];
    const DIAttempt *a = &e->attempt;
    const DIChunk *slice = a->packet.slices;
    const DILaneModel *model = (const DILaneModel *)e->lines[0].scratch.data;
    const int rows = a->header.nb_refs || a->header.colour ? t->rows : t->unaided_rows;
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
    priors_update((int8_t *)t->costs[smooth], exact[smooth], adapted, rows * DI_LANE_SYMBOLS, progress);
    if (!smooth)
        weights_update((int8_t *)t->missed, exact_missed, model->missed, rows, progress);
}

static void print_tables(const Tables *t)
{
    print_preamble(t->title, t->name, "line/lanes/lanes.h");
    printf("const int8_t %s_priors[2][%s * DI_LANE_SYMBOLS] = { ", t->prefix, t->count);
    for (int smooth = 0; smooth < 2; smooth++) {
        print_array(t->costs[smooth], t->rows * DI_LANE_SYMBOLS, 0);
        printf(smooth ? " };\n" : ", ");
    }
    printf("\nconst int8_t %s_missed_priors[%s] = ", t->prefix, t->count);
    print_array(t->missed, t->rows, 0);
    printf(";\n");
}

static void train(const Tables *t, Corpus *corpus, int rounds, int guesses)
{
    for (int round = 0; round < rounds; round++) {
        unsigned use = round % 3 == 2 ? example_aids(corpus) : 0;
        Example x;

        if (guesses)
            use = (use && corpus_random(corpus, 4) ? USE_PREVIOUS : use) | example_variety(corpus);
        example_choose(&x, corpus, 640 * 2 * DI_LANES, use);
        example_open(&x, "max_error=%g:tools=%cguesses", example_error(&x), guesses ? '+' : '-');
        for (int i = 0; example_encode(&x); i++)
            if (!i || i == x.count - 1)
                learn(t, x.lines, (double)round / rounds);
        example_close(&x);
    }
    print_tables(t);
}

void train_lane_priors(Corpus *corpus, int rounds)
{
    train(&(Tables){ "lanes", "lanes method: starting costs", "ff_di_lane", "DI_LANE_ROWS", DI_LANE_ROWS, DI_LANE_PREVIOUS,
                     { ff_di_lane_priors[0], ff_di_lane_priors[1] }, ff_di_lane_missed_priors }, corpus, rounds, 0);
}

void train_guess_priors(Corpus *corpus, int rounds)
{
    train(&(Tables){ "guesses", "lanes method: starting costs with the tool guesses", "ff_di_guess", "DI_ROW_COUNT",
                     DI_ROW_COUNT, DI_ROW_USUAL, { ff_di_guess_priors[0], ff_di_guess_priors[1] }, ff_di_guess_missed_priors },
          corpus, rounds, 1);
}
