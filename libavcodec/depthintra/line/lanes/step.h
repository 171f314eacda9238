/*
 * depthintra lanes method: a diagonal, and what is worked out for it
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_STEP_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_STEP_H

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/depthintra/format/logit.h"
#include "libavcodec/depthintra/line/common/params.h"

#define DI_LANES        32      ///< rows that are coded side by side
#define DI_LANE_LAG     3       ///< columns by which each row trails the one above
#define DI_LANE_ABOVE   2       ///< rows above them that are read
#define DI_LANE_SYMBOLS 16
#define DI_LANE_TABLES  9       ///< the most context tables that are summed; the least is 4
#define DI_LANE_TRAILS  4
#define DI_GATHERED_ROWS 16
#define DI_LANE_PRIOR_SHIFT 8   ///< from a trained int8_t to a cost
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

/** The same with the tool guesses. */
enum {
    DI_ROW_HOLES  = 0,
    DI_ROW_BROKEN = DI_ROW_HOLES + 256,
    DI_ROW_FIRST  = DI_ROW_BROKEN + 2,
    DI_ROW_SECOND = DI_ROW_FIRST + 588,
    DI_ROW_THIRD  = DI_ROW_SECOND + 729,
    DI_ROW_FOURTH = DI_ROW_THIRD + 675,
    DI_ROW_USUAL  = DI_ROW_FOURTH + 700,    ///< the first that needs aids
    DI_ROW_MOVED  = DI_ROW_USUAL + 210,
    DI_ROW_STEPS  = DI_ROW_MOVED + 450,
    DI_ROW_COLOUR = DI_ROW_STEPS + 729,
    DI_ROW_COUNT  = DI_ROW_COLOUR + 243,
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

/* x86/lanes_common.asm knows the layout of the next structures, and the rows above. */

/** One sample of each row. Lane 0 is at index DI_LANE_ABOVE. */
typedef struct DIDiagonal {
    uint16_t value[DI_LANE_ABOVE + DI_LANES];   ///< the level; for a hole, a neighbour's
    uint16_t hole[DI_LANE_ABOVE + DI_LANES];    ///< 0 or 0xFFFF
    /** Smooth: the size of the error. Else a running average of 8 * di_log() of the misses. */
    uint16_t size[DI_LANE_ABOVE + DI_LANES];
    /**
     * Smooth: how much better the linear predictor did, signed. Else the share of misses, of 1024.
     * With the tool guesses: how many samples above have the same value.
     */
    uint16_t trend[DI_LANE_ABOVE + DI_LANES];
} DIDiagonal;

/** The aids of a diagonal, with a row above and a row below. */
typedef struct DILaneGiven {
    uint16_t forecast[DI_LANES + 2];
    int16_t  drift[DI_LANES + 2];
} DILaneGiven;

/**
 * What a diagonal leaves to the next four. Lane 0 is at index 1. It is 0 above the band and beside the slice.
 * Smooth: four times the running error of each predictor, up to 16380. Else how many samples on the left have
 * the same value, and the error.
 */
typedef struct DILaneTrail {
    uint16_t of[DI_LANE_TRAILS][DI_LANES + 2];
} DILaneTrail;

typedef struct DILaneStep {
    uint16_t wanted[DI_LANES];          ///< in: the levels, when writing
    uint16_t prediction[DI_LANES];      ///< for a valid sample
    uint16_t fill[DI_LANES];            ///< the value of a hole
    uint16_t shift[DI_LANES];           ///< 0..11: low bits of an error that are not modelled
    uint16_t linear[DI_LANES], median[DI_LANES];    ///< two smooth predictors
    uint16_t fraction[DI_LANES];        ///< eighths of the linear one, or 8 if another predicts
    uint16_t expected[DI_LANES];        ///< di_log() of the error
    uint16_t rows[DI_LANE_TABLES][DI_LANES];        ///< of costs; [2] is by the holes around
    uint16_t symbols[DI_LANES];
    uint16_t chances[DI_LANES];         ///< of a miss, as its flag was coded
    /** Where each symbol's share of 2^DI_LANE_PRECISION starts, and the last one's ends. */
    uint16_t starts[DI_LANES][2 * DI_LANE_SYMBOLS];
    uint32_t even[2];                   ///< a bit a lane: all around is one level; all holes
    uint32_t misses;                    ///< wanted is not what the diagonal now holds
    int16_t  coef[DI_LANE_TAPS + 1];    ///< in: of ff_di_line_taps[]; the last is 0
    uint32_t turn;                      ///< in: 0..3, this diagonal's trail
    DILaneTrail trails[4];
} DILaneStep;

/** Interleaved rANS; the states take turns. */
typedef struct DILaneReader {
    uint64_t       states[DI_LANE_STATES];
    const uint8_t *next, *end;          ///< four bytes from end on are readable; next stops there
} DILaneReader;

typedef int16_t DILaneCosts[DI_LANE_SYMBOLS];

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_STEP_H */
