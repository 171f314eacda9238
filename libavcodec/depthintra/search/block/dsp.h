/*
 * depthintra block search: kernels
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_DSP_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_DSP_H

#include <stdint.h>

#define DI_FULL_WEIGHT 32767

#define DI_GUESS_STEP 6     ///< fraction bits of a coefficient in steps
#define DI_GUESS_BIT  16    ///< one bit, in the unit of DIGuessScale

/** How DISearchDSP.guess_levels quantizes. The assembly knows the layout. */
typedef struct DIGuessScale {
    uint16_t shift;     ///< 0..15: a magnitude is shifted up so far, saturating,
    uint16_t inverse;   ///< and its product with this, >> 16, is in steps; below 32768
    uint16_t worth;     ///< bits times this, >> 16, is how far beyond half a step a magnitude must be to pay for them
} DIGuessScale;

/** Of the coefficients that are worth a level. */
typedef struct DILevelSums {
    uint64_t energy;
    uint32_t bits;
    uint32_t error;     ///< squared, in 1/65536 of a squared step
} DILevelSums;

/** The bits of a level: the entries for its size and for its size / 16, both up to 15. */
extern const uint8_t ff_di_level_bits[2][16];

/** Blocks are packed as for DIBlockDSP; count is a positive multiple of 16. Nothing needs alignment. */
typedef struct DISearchDSP {
    /**
     * The sum of e * (min(e, limit) * weight / 2^15, rounded), where e is at most 32767 and is the
     * distance of src from the sample of test once its low bits are rounded away.
     * @param weights 0..DI_FULL_WEIGHT
     * @param shift   0..4 such bits; rounding saturates
     * @param limit   1..32767
     */
    uint64_t (*sse)(const uint16_t *src, const uint16_t *test, const int16_t *weights, int count, int shift,
                    int limit);

    /** dst = src - prediction within -32767..32767, and 0 where the weight is. */
    void (*subtract)(int16_t *dst, const uint16_t *src, const uint16_t *prediction,
                     const int16_t *weights, int count);

    /** The sum of the magnitudes of 4x4 Hadamard transforms, of differences clipped to -2047..2047 after >> shift. */
    unsigned (*satd)(const int16_t *difference, int width, int height, int shift);

    /** A bit for each sample, first lowest: whether src is nearer to b than to a. */
    void (*nearer)(uint16_t *bits, const uint16_t *src, const uint16_t *a, const uint16_t *b, int count);

    /** Store the least and the greatest value. */
    void (*extremes)(int16_t *range, const int16_t *values, int count);

    /** A bit for each value, first lowest: whether its magnitude is above a threshold of 0..32767. */
    void (*above)(uint16_t *bits, const int16_t *values, int threshold, int count);

    /** @param places for each coefficient, 0..255: what its place adds to its bits @param count at most 1024 */
    void (*guess_levels)(DILevelSums *sums, const int16_t *values, const uint8_t *places, const DIGuessScale *scale, int count);
} DISearchDSP;

void ff_di_search_dsp_init(DISearchDSP *dsp);
void ff_di_search_dsp_init_x86(DISearchDSP *dsp);
void ff_di_search_dsp_init_aarch64(DISearchDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_DSP_H */
