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

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/depthintra/line/common/params.h"

#define DI_LANES        32      ///< rows that are coded side by side
#define DI_LANE_LAG     3       ///< columns by which each row trails the one above
#define DI_LANE_ABOVE   2       ///< rows above them that are read
#define DI_LANE_SYMBOLS 16
#define DI_LANE_TABLES  4       ///< context tables that are summed; with aids, two more
#define DI_LANE_COST    10      ///< fraction bits of a cost
#define DI_LANE_PRECISION 15    ///< bits of a probability
#define DI_LANE_STATES  3
#define DI_LANE_LOW     (UINT64_C(1) << 23)     ///< the least state between symbols

/** Where each table starts among the rows of costs. */
enum {
    DI_LANE_SHAPE    = 0,
    DI_LANE_TREND    = DI_LANE_SHAPE + 343,
    DI_LANE_HOLES    = DI_LANE_TREND + 729,
    DI_LANE_BROKEN   = DI_LANE_HOLES + 256,     ///< 2: even areas, and holes, that are known to end
    DI_LANE_SIZE     = DI_LANE_BROKEN + 2,
    DI_LANE_PREVIOUS = DI_LANE_SIZE + 16 * 8,
    DI_LANE_STEPS    = DI_LANE_PREVIOUS + 3 * 125 + 16 + 1,     ///< of the forecast; colour takes their place
    DI_LANE_COLOUR   = DI_LANE_STEPS + 3 * 243,
    DI_LANE_ROWS     = DI_LANE_COLOUR + 243,
};

enum {
    DI_SYMBOL_GUESS,        ///< what DILanesDSP.contexts put in the diagonal
    DI_SYMBOL_OTHER,        ///< a hole; if that was the guess, the prediction
    DI_SYMBOL_ESCAPE,       ///< spelled out in the arithmetic stream
    DI_SYMBOL_NE,           ///< repeats that neighbour
    DI_SYMBOL_N,            ///< these two only where the slice is not smooth
    DI_SYMBOL_W,
    /* The rest, in pairs of up and down, are classes of (|error| - 1) >> shift. */
};

/** x86/lanes.asm knows the layout. Each array is by symbol, but the last. */
typedef struct DIErrorClasses {
    uint8_t start[16];      ///< the least size of a class
    uint8_t bits[16];       ///< that tell its sizes apart; 16 where the symbol is no class
    uint8_t of_size[16];    ///< the symbol that goes up by so much, or DI_SYMBOL_ESCAPE
} DIErrorClasses;

/** By whether the slice is smooth. Sizes of 16 or more always escape. */
extern const DIErrorClasses ff_di_error_classes[2];

/* x86/lanes.asm knows the layout of the next three structures. */

/** One sample of each row. Lane 0 is at index DI_LANE_ABOVE. */
typedef struct DIDiagonal {
    uint16_t value[DI_LANE_ABOVE + DI_LANES];   ///< the level; for a hole, a neighbour's
    uint16_t hole[DI_LANE_ABOVE + DI_LANES];    ///< 0 or 0xFFFF
    /** Smooth: the size of the error. Else a running average of 8 * di_log() of the misses. */
    uint16_t size[DI_LANE_ABOVE + DI_LANES];
    /** Smooth: how much better the linear predictor did, signed. Else the share of misses, of 1024. */
    uint16_t trend[DI_LANE_ABOVE + DI_LANES];
} DIDiagonal;

typedef struct DILaneStep {
    uint16_t wanted[DI_LANES];          ///< in: the levels, when writing
    uint16_t prediction[DI_LANES];      ///< for a valid sample
    uint16_t fill[DI_LANES];            ///< the value of a hole
    uint16_t shift[DI_LANES];           ///< 0..11: low bits of an error that are not modelled
    uint16_t linear[DI_LANES], median[DI_LANES];    ///< the two smooth predictors
    uint16_t rows[DI_LANE_TABLES + 2][DI_LANES];    ///< of costs
    uint16_t symbols[DI_LANES];
    /** Where each symbol's share of 2^DI_LANE_PRECISION starts, and the last one's ends. */
    uint16_t starts[DI_LANES][2 * DI_LANE_SYMBOLS];
    uint32_t even[2];                   ///< a bit a lane: all around is one level; all holes
    uint32_t misses;                    ///< wanted is not what the diagonal now holds
    int16_t  coef[DI_LANE_TAPS + 1];    ///< in: of ff_di_line_taps[]; the last is 0
} DILaneStep;

/** Interleaved rANS; the states take turns. */
typedef struct DILaneReader {
    uint64_t       states[DI_LANE_STATES];
    const uint8_t *next, *end;          ///< four bytes from end on are readable; next stops there
} DILaneReader;

typedef int16_t DILaneCosts[DI_LANE_SYMBOLS];

/** Nothing needs alignment. Lanes are visited from the lowest bit of a mask. */
typedef struct DILanesDSP {
    /**
     * Predict a diagonal, fill it with the most likely samples and set up their contexts.
     * The eight diagonals before it are read. The second version, for smooth slices,
     * first completes the one just before from what the last call left in step.
     */
    void (*contexts[2])(DILaneStep *step, DIDiagonal *diagonal);

    /** Set starts from the sum of the lanes' rows of costs. @param lanes not 0 */
    void (*model)(DILaneStep *step, const DILaneCosts *costs, uint32_t lanes, int aided);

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
     */
    void (*learn)(const DILaneStep *step, DILaneCosts *costs, uint32_t lanes, int aided, int dither);
} DILanesDSP;

void ff_di_lanes_dsp_init(DILanesDSP *dsp);
void ff_di_lanes_dsp_init_x86(DILanesDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_DSP_H */
