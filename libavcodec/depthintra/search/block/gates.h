/*
 * depthintra block search: deciding what is not worth trying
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_GATES_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_GATES_H

/**
 * @file
 * With DI_FAST_GATES, each costly step of the search is behind a small network. From what is known of the block so far,
 * it gives the logarithm of the bits that the step is likely to save for its time. Quadrants have none: the thresholds
 * and DI_FAST_BAYES leave few that are safe to skip.
 */

#include "search.h"

#define DI_GATE_INPUTS 32
#define DI_GATE_ONE    (64 * DI_NET_ONE)    ///< 1.0 as the output of a network

/** Each with the meaning of the two costs and the count in its question. */
typedef enum DIGate {
    DI_GATE_REGIONS,        ///< any divided surface
    DI_GATE_WEDGE,          ///< the distortion of two regions, and their outline
    DI_GATE_FREE,           ///< the same, and how many there are
    DI_GATE_MORE,           ///< than that
    DI_GATE_COPIES,         ///< along a direction
    DI_GATE_DIRECTIONS,
    DI_GATE_BENDS,
    DI_GATE_GUESS,          ///< a candidate's distortion and bits, and a kind of residual
    DI_GATE_LEVELS,         ///< the guesses for this residual and for the first, and its rank; no further ones if shut
    DI_GATE_HALVES,         ///< the costs of the best split and of the quadrants, and this split
    DI_GATES,
} DIGate;

typedef struct DIQuestion {
    DIGate         gate;
    int64_t        costs[2];
    int            count;
    const DIBlock *block;   ///< that would get a residual, or NULL
} DIQuestion;

/** What is known of a node. Costs are logarithms here. */
typedef struct DIFacts {
    int16_t inputs[DI_GATE_INPUTS];
    const struct DIFacts *parent;   ///< or NULL
    int64_t budget;
    int64_t guessed;                ///< the least cost that a residual is guessed to give, or DI_NO_COST
    int     first;                  ///< the candidate that was best at the first question, or -1 before that
    int64_t first_guess;            ///< for its cosine transform
    int64_t described[2];           ///< the best cost and the guess that the inputs are of
    int     one_bit, start, bar;    ///< the cost of a bit; what was to be beaten at first, and is now
} DIFacts;

/** As DILineDSP.net_layer and net_dot take them. */
typedef struct DIGateNet {
    int16_t layer[DI_GATE_INPUTS * DI_NET_UNITS];
    int16_t output[DI_NET_UNITS];
} DIGateNet;

extern const DIGateNet ff_di_gate_nets[DI_GATES];

/** The trainer's view of a search. */
typedef struct DITutor {
    int (*answer)(DISearch *e, const DIQuestion *q, const int16_t *inputs);
    void (*leaf)(DISearch *e);                      ///< a node's modes have been tried,
    void (*split)(int split);                       ///< one of its splits,
    void (*node)(const int64_t *costs, int best);   ///< and all of them
} DITutor;

/** Start the facts of a node, which become those that questions are about. */
void ff_di_facts_start(DISearch *e, DIFacts *f, const DIFacts *parent, int64_t budget);

/** Bring them up to date with the target. A question does so too, and the node's parts need it. */
void ff_di_facts_update(DISearch *e);

/** Whether a step is worth its time. The search has facts. */
int ff_di_gate_opens(DISearch *e, const DIQuestion *q);

/** The arguments after the search are those of a DIQuestion. */
#define DI_WORTH_TRYING(e, ...) (!(e)->facts || ff_di_gate_opens(e, &(const DIQuestion){ __VA_ARGS__ }))

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_GATES_H */
