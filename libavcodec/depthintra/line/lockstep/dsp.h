/*
 * depthintra lockstep method: kernels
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_DSP_H
#define AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_DSP_H

#include "libavcodec/depthintra/line/lanes/dsp.h"

#define DI_SUM_TABLES   4       ///< of the first five DILaneStep.rows
#define DI_SUM_RATE     8
#define DI_SUM_SCALE    (65519 << 12)
#define DI_DIRECT_HOLES 16      ///< the rows for samples beside holes, which come first
#define DI_DIRECT_ROWS  (DI_DIRECT_HOLES + 1125)
#define DI_DIRECT_RATE  6

/** Where the share of each symbol starts, of 32768: 0, and rising. A row of 0 follows the last. */
typedef int16_t DIDirectRow[DI_LANE_SYMBOLS];

/* The assembly knows the layout of the next structures. */

/** What each lane puts into its rANS state on one diagonal. All 0 leaves the state as it is. */
typedef struct DIShares {
    uint16_t bounds[DI_LANES][2];   ///< the start and the end of a share of 65536; an end of 65536 is 0
    uint16_t count[DI_LANES];       ///< of plain bits, 0..14
    uint16_t bits[DI_LANES];
} DIShares;

/** All of this is aligned to 64 bytes. */
typedef struct DIBeat {
    uint16_t low[DI_LANES], high[DI_LANES];     ///< the states; high is never 0
    uint16_t start[DI_LANES], width[DI_LANES];  ///< of the shares of the symbols that were read
    /** Left by a sum of costs: for each symbol, the weights up to and with its own. read_direct spoils them. */
    uint16_t totals[DI_LANE_SYMBOLS][DI_LANES];
    uint16_t scale[DI_LANES];                   ///< DI_SUM_SCALE / the last of them
} DIBeat;

/** Steps and diagonals need no alignment; all else is aligned to 64 bytes. Every lane's rows must exist. */
typedef struct DILockstepDSP {
    /**
     * The direct model's DILaneGuessing.predict, by whether the slice is smooth. It sets rows[0], and no other.
     * Smooth slices use DI_DIRECT_TAPS coefficients.
     */
    void (*predict[2])(DILaneStep *step, DIDiagonal *diagonal);
    /** Set the sizes of a smooth diagonal, once its samples are known. */
    void (*finish)(DILaneStep *step, DIDiagonal *diagonal);

    /** Set symbols to those whose shares hold the low halves of the states, and set start and width. */
    void (*read_direct)(DIBeat *beat, DILaneStep *step, const DIDirectRow *rows);
    void (*read_sum)(DIBeat *beat, DILaneStep *step, const DILaneCosts *costs);
    /** Set the bounds of the symbols. */
    void (*write_direct)(DIShares *shares, const DILaneStep *step, const DIDirectRow *rows);
    void (*write_sum)(DIBeat *beat, const DILaneStep *step, const DILaneCosts *costs, DIShares *shares);

    /** Move the rows of some lanes toward their symbols, one lane after another. @param lanes not 0 */
    void (*learn_direct)(const DILaneStep *step, DIDirectRow *rows, uint32_t lanes);
    /**
     * The same for costs, after they were summed. The four rows of a lane differ.
     * @param dither any number that changes from call to call; it makes rounding fair
     */
    void (*learn_sum)(const DIBeat *beat, const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int dither);

    /**
     * After DILanesDSP.settle, take the lanes' shares and bits from their states, and complete their values.
     * @param words the next ones; 2 * DI_LANES are readable, and need no alignment
     * @return the lanes that escape, and above them the count of words that were used
     */
    uint64_t (*pull)(DIBeat *beat, const DILaneStep *step, DIDiagonal *diagonal, const uint16_t *words, uint32_t lanes, int smooth);
    /**
     * By whether the slice is smooth: put the wanted levels in a predicted diagonal, and set their symbols, count and bits.
     * @return the lanes that escape
     */
    uint32_t (*note[2])(DIShares *shares, DILaneStep *step, DIDiagonal *diagonal);
    /**
     * Put a positive count of diagonals into the states, the last one first.
     * @param words the first that is written so far; it needs no alignment. Up to DI_LANES before the new first are spoiled.
     * @return the new first
     */
    uint16_t *(*push)(DIBeat *beat, const DIShares *shares, int count, uint16_t *words);
} DILockstepDSP;

void ff_di_lockstep_dsp_init(DILockstepDSP *dsp);
void ff_di_lockstep_direct_init(DILockstepDSP *dsp);
void ff_di_lockstep_sum_init(DILockstepDSP *dsp);
void ff_di_lockstep_dsp_init_x86(DILockstepDSP *dsp);
void ff_di_lockstep_dsp_init_aarch64(DILockstepDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_DSP_H */
