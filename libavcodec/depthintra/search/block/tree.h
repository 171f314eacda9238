/*
 * depthintra block search: choice of the partition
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_TREE_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_TREE_H

#include "libavcodec/depthintra/block/tree.h"

#include "bayes.h"
#include "gates.h"

/** Four quad splits and four others, and the root. */
#define DI_TREE_LEVELS 9

/** The best of a node while other splits of it are tried. */
typedef struct DINode {
    DISite   site;
    DIFacts  facts;
    unsigned tries;         ///< the DI_TRY_* that gave its best block
    uint16_t samples[DI_AREA];
    DIUnit   units[DI_UNITS * DI_UNITS];
} DINode;

/** What the search last found for a rectangle of this tree. */
typedef struct DIVisit {
    uint8_t seen;
    uint8_t tries;          ///< the DI_TRY_* that gave its best block
    uint8_t split;
    uint8_t depth_left;
} DIVisit;

typedef struct DITreeSearch {
    DIBayes *bayes;
    DINode   nodes[DI_TREE_LEVELS];
    DIVisit  visits[5][5][DI_UNITS][DI_UNITS];
    DIBlock  block;
    uint8_t *end;
    /** Decisions in coding order. Each level holds those of two trials, of at most 256 small blocks. */
    uint8_t  decisions[DI_TREE_LEVELS * 2 * DI_UNITS * DI_UNITS * (offsetof(DIBlock, masks) + 512)];
} DITreeSearch;

/** Decide the current tree, then write it, which leaves it reconstructed. */
void ff_di_encode_tree(DISearch *e, DIArith *c);

/** Decide and write the current tree in one pass, without counting any bits. */
void ff_di_encode_tree_quickly(DISearch *e, DIArith *c);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_TREE_H */
