/*
 * depthintra trainer: the starting values of the lockstep methods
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
#include <stdio.h>

#include "libavcodec/depthintra/line/lockstep/lockstep.h"

#include "train.h"

#define SUMMED_COUNT (DI_ROW_USUAL   * DI_LANE_SYMBOLS)
#define DIRECT_COUNT (DI_DIRECT_ROWS * DI_LANE_SYMBOLS)

static void learn_summed(const DILockstepModel *model, int smooth, double progress)
{
    static float exact[2][SUMMED_COUNT], adapted[SUMMED_COUNT];

    /* Rounding moves all costs of a row down together, which would use up their range. */
    for (int row = 0; row < DI_ROW_USUAL; row++) {
        float mean = 0;

        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            mean += model->costs[row][k] / (float)DI_LANE_SYMBOLS;
        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            adapted[row * DI_LANE_SYMBOLS + k] = (model->costs[row][k] - mean) / (1 << DI_LANE_PRIOR_SHIFT);
    }
    priors_update((int8_t *)ff_di_summed_priors[smooth], exact[smooth], adapted, SUMMED_COUNT, progress);
}

/** Of the symbols in each direct row: in this example, and in all by whether they were smooth. */
static float seen[DI_DIRECT_ROWS][DI_LANE_SYMBOLS], counts[2][DI_DIRECT_ROWS][DI_LANE_SYMBOLS];

static void count_symbols(const DILaneStep *s, DIDirectRow *rows, uint32_t lanes)
{
    for (int i = 0; i < DI_LANES; i++)
        seen[s->rows[0][i]][s->symbols[i]] += lanes >> i & 1;
}

/** An example that uses a row much has time to adapt it, so it weighs less than its symbols. */
static void add_counts(int smooth)
{
    for (int row = 0; row < DI_DIRECT_ROWS; row++) {
        float total = 0;

        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            total += seen[row][k];
        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            counts[smooth][row][k] += seen[row][k] / sqrtf(1 + total / 16);
            seen[row][k]            = 0;
        }
    }
}

static void costs_of(int8_t *costs, const float *count)
{
    float most = 0;

    for (int k = 0; k < DI_LANE_SYMBOLS; k++)
        most = FFMAX(most, count[k]);
    for (int k = 0; k < DI_LANE_SYMBOLS; k++)
        costs[k] = FFMIN(lrintf(4 * log2f((most + 0.5F) / (count[k] + 0.5F))), 63);
}

static void learn(const DILineEncoder *e, double progress)
{
    const DIChunk *slice = e->attempt.packet.slices;
    DILineParams params = { slice->data[0] };
    DIArith c;

    if (params.method < DI_LINE_SUMMED)
        return;
    ff_di_arith_init_reader(&c, slice->data + 5, slice->size - 5);
    ff_di_line_params_code(&c, DI_READ, &params, 0);
    if (params.method == DI_LINE_SUMMED)
        learn_summed(di_lockstep_model(&e->lines[0].lockstep), !!params.taps, progress);
    else
        add_counts(!!params.taps);
}

static void print_table(const char *declaration, const int8_t *values, int count)
{
    printf("const int8_t %s * DI_LANE_SYMBOLS] = { ", declaration);
    for (int smooth = 0; smooth < 2; smooth++) {
        print_array(values + smooth * count, count, 0);
        printf(smooth ? " };\n" : ", ");
    }
}

void train_lockstep(Corpus *corpus, int rounds)
{
    static int8_t direct[2][DI_DIRECT_ROWS][DI_LANE_SYMBOLS];

    for (int round = 0; round < rounds; round++) {
        Example x;

        example_choose(&x, corpus, 640 * 2 * DI_LANES, example_variety(corpus));
        example_open(&x, "max_error=%g:preset=%s:tools=+lockstep", example_error(&x), round % 3 ? "medium" : "fast");
        x.lines->lines[0].lockstep.dsp.learn_direct = count_symbols;
        while (example_encode(&x))
            learn(x.lines, (double)round / rounds);
        example_close(&x);
    }
    for (int i = 0; i < 2 * DI_DIRECT_ROWS; i++)
        costs_of(direct[i & 1][i / 2], counts[i & 1][i / 2]);
    print_preamble("lockstep methods: starting costs", "lockstep", "line/lockstep/lockstep.h");
    print_table("ff_di_summed_priors[2][DI_ROW_USUAL", (const int8_t *)ff_di_summed_priors, SUMMED_COUNT);
    printf("\n");
    print_table("ff_di_direct_priors[2][DI_DIRECT_ROWS", (const int8_t *)direct, DIRECT_COUNT);
}
