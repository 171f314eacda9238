/*
 * depthintra training: a network of two layers and their outputs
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

#ifndef TOOLS_TRAIN_MLP_H
#define TOOLS_TRAIN_MLP_H

#include "libavcodec/depthintra/line/common/dsp.h"

#include "clips.h"

#define MLP_INPUTS  136     ///< the most of each
#define MLP_HIDDEN  (2 * DI_NET_UNITS)
#define MLP_OUTPUTS 64
#define MLP_LONGEST 14      ///< decisions kept of a sample

/** The inputs of a sample and the decisions that followed. */
typedef struct Record {
    int16_t inputs[MLP_INPUTS];
    uint8_t count;
    uint8_t decisions[MLP_LONGEST];     ///< 2 * output + bit
} Record;

typedef struct Weights {
    float first[MLP_INPUTS][MLP_HIDDEN];
    float second[MLP_HIDDEN][DI_NET_UNITS];
    float output[MLP_OUTPUTS][DI_NET_UNITS];
} Weights;

typedef struct Learner {
    Corpus *corpus;
    int     inputs, hidden;
    Weights weights, gradient, mean, variance;
    int     filled, room;
    Record  pool[];
} Learner;

/** With random weights. @param room the records that it keeps */
Learner *learner_new(Corpus *corpus, int inputs, int hidden, int room);

/** Add a record without decisions, in place of any other if the pool is full. */
Record *learner_record(Learner *l, const int16_t *inputs);

/** Move weights along a gradient, within -most..most, and clear it. m and v are its running mean and variance. */
void adam_step(float *w, float *g, float *m, float *v, size_t count, float rate, float most);

/** Learn from a batch of records, if there are any. */
void learner_step(Learner *l, int round, int rounds);

/** The place of a weight in a layer of DILineDSP.net_layer. */
static inline int layer_index(int input, int unit)
{
    return (input / 2 * DI_NET_UNITS + unit) * 2 + input % 2;
}

#endif /* TOOLS_TRAIN_MLP_H */
