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

#ifndef TOOLS_TRAIN_REGRETS_H
#define TOOLS_TRAIN_REGRETS_H

#include "libavcodec/depthintra/search/block/gates.h"

/** A step that was taken. */
typedef struct Step {
    int16_t inputs[DI_GATE_INPUTS];
    DIGate  gate;
    float   weight;     ///< how many like it this one stands for
    float   seconds;
    float   regret;     ///< the bits that the tree would have lost without it
} Step;

typedef struct Steps {
    Step  *steps;
    int    count;
    double seconds;     ///< of the whole search
} Steps;

/**
 * Have a search note its steps, until the next call.
 * @param weigh gives the weight of a step that is to be taken, or 0
 */
Steps *regrets_watch(DISearch *e, float (*weigh)(DIGate gate, const int16_t *inputs));

#endif /* TOOLS_TRAIN_REGRETS_H */
