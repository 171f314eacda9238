/*
 * depthintra lanes method: kernels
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_DSP_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_DSP_H

#include "step.h"

/** What takes the place of DILanesDSP.contexts with the tool guesses. The eight diagonals before are read. */
typedef struct DILaneGuessing {
    /** Predict a diagonal, fill it with the most likely samples and set rows[2]. */
    void (*predict)(DILaneStep *step, DIDiagonal *diagonal);
    /** Set the rest of the first five rows. */
    void (*describe)(DILaneStep *step, DIDiagonal *diagonal);
    /** Once its samples are known, complete the diagonal and its trail. */
    void (*finish)(DILaneStep *step, DIDiagonal *diagonal);
} DILaneGuessing;

/** Nothing needs alignment. Lanes are visited from the lowest bit of a mask. */
typedef struct DILanesDSP {
    /** Transpose DI_GATHERED_ROWS rows. Strides count samples, and count is a positive multiple of 8. */
    void (*gather)(uint16_t *diagonals, ptrdiff_t step, const uint16_t *rows, ptrdiff_t stride, int count);

    /** The reverse, for the levels of all lanes. */
    void (*scatter)(uint16_t *rows, ptrdiff_t stride, const DIDiagonal *diagonals, int count);

    /** Set a positive count of rows to their trained costs. */
    void (*load)(DILaneCosts *costs, const int8_t *priors, int count);

    /**
     * Predict a diagonal, fill it with the most likely samples and set up their contexts.
     * The eight diagonals before it are read. The second version, for smooth slices,
     * first completes the one just before from what the last call left in step.
     */
    void (*contexts[2])(DILaneStep *step, DIDiagonal *diagonal);

    DILaneGuessing guessing[2];     ///< by whether the slice is smooth

    /**
     * After DILaneGuessing.predict, set rows 5 to 7. The three given before and after are read.
     * @return the lanes whose most likely sample is their forecast
     */
    uint32_t (*aid)(DILaneStep *step, const DIDiagonal *diagonal, const DILaneGiven *given);

    /**
     * By DI_READ or DI_WRITE, code a flag for each lane under the weights of its rows, and set chances. Reading adds
     * to misses. This stops where the coder needs di_arith_renorm(), and touches only its low and range.
     * @param lanes not 0
     * @return the lanes that are left
     */
    uint32_t (*flags[2])(DILaneStep *step, const DIWeight *weights, uint32_t lanes, int tables, DIArith *coder);
    /** Set starts from the sum of the lanes' rows of costs. @param lanes not 0 */
    void (*model)(DILaneStep *step, const DILaneCosts *costs, uint32_t lanes, int tables);

    /** Set symbols; 0 in other lanes. @param lanes not 0 */
    void (*read)(DILaneStep *step, DILaneReader *reader, uint32_t lanes);

    /** Set symbols to those of the wanted levels in lanes that miss; 0 in the others. */
    void (*choose)(DILaneStep *step, const DIDiagonal *diagonal, int smooth, uint32_t misses);

    /**
     * Put in the diagonal what the symbols say, with any bits that they leave open as 0.
     * @return the lanes that have such bits, or an escape
     */
    uint32_t (*settle)(const DILaneStep *step, DIDiagonal *diagonal, int smooth);

    /**
     * Move the lanes' rows of costs toward their symbols.
     * @param lanes  not 0
     * @param dither any number that changes from call to call; it makes rounding fair
     * @param shift  7..9: a step is the error over 2^this
     */
    void (*learn)(const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int tables, int dither, int shift);
} DILanesDSP;

void ff_di_lanes_dsp_init(DILanesDSP *dsp);
void ff_di_lanes_contexts_init(DILanesDSP *dsp);
void ff_di_lanes_guesses_init(DILanesDSP *dsp);
void ff_di_lanes_dsp_init_x86(DILanesDSP *dsp);
void ff_di_lanes_dsp_init_aarch64(DILanesDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_DSP_H */
