/*
 * depthintra block search: early end of splitting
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_BAYES_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_BAYES_H

/**
 * @file
 * "Fast Depth Video Coding with Intra Prediction on VVC", section 4.4:
 * the cost of a block is log-normal both among those that end up split and
 * among those that do not. Below the cost where the two are equally likely,
 * no split is tried.
 */

#include <stdint.h>

#define DI_BAYES_CLASSES 9      ///< by log2 of the area

typedef struct DIBayesClass {
    int64_t count[2], sum[2], squares[2];   ///< of the log of the cost, by whether it was split
    int     threshold;
} DIBayesClass;

/** One for each slice of a frame, so that threads do not matter. Zero it first. */
typedef struct DIBayes {
    DIBayesClass classes[DI_BAYES_CLASSES];
    unsigned     frames, trees;
    int          learning;
} DIBayes;

/** Frames that learn alternate with fast ones. */
void ff_di_bayes_start_frame(DIBayes *b);

/** Within a frame that learns, so do trees, so that a single picture gains too. */
void ff_di_bayes_start_tree(DIBayes *b);

/** @param cost of the block unsplit, in 1/DI_BIT of a bit */
void ff_di_bayes_learn(DIBayes *b, int class, int64_t cost, int split);
int  ff_di_bayes_stops(const DIBayes *b, int class, int64_t cost);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_BAYES_H */
