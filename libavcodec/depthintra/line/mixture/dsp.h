/*
 * depthintra mixture method: kernels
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_DSP_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_DSP_H

#include <stdint.h>

#include "libavutil/intmath.h"

#define DI_COMPAND_BITS 12      ///< fraction bits of a distance in units of the scale
#define DI_COMPAND_MOST 16384   ///< of a shifted distance
#define DI_OCTAVE       128     ///< of di_fine_log()

#define DI_LAYER_UNITS  128     ///< outputs of a layer; the last has half as many
#define DI_UNIT_MOST    2047    ///< of an input's magnitude; 256 is 1
#define DI_DELTA_MOST   8191    ///< of a delta's; 2048 is 1

/** x86/mixture.asm knows the layout. */
typedef struct DIScale {
    uint32_t centre;
    uint32_t shift;     ///< 0..31
    uint32_t gain;      ///< 1..512
} DIScale;

/** DI_OCTAVE * log2(v), with straight lines between the powers of two; v is above 0. */
static av_always_inline int di_fine_log(uint32_t v)
{
    const int log = av_log2(v);
    return (log - 1) * DI_OCTAVE + (v << (31 - log) >> 24);
}

/**
 * A layer that learns. It has a row of weights, of which 2^14 is 1, for each of DI_LAYER_UNITS units.
 * x * w is (8 * x * w + 2^14) >> 15.
 */
typedef struct DILayerDSP {
    /** sums = the sum of each unit * its row, modulo 2^16. */
    void (*forward)(int16_t *sums, const int16_t *rows, const int16_t *units);
    /**
     * For each unit, the dot product of its row and the deltas, modulo 2^32, in units of 2^14, rounded and
     * within the deltas' range. It is 0 for a unit at either end of its range.
     */
    void (*backward)(int16_t *back, const int16_t *rows, const int16_t *units, const int16_t *deltas);
    /**
     * Each unit's row += (the unit * the deltas + dither) >> shift, and saturates.
     * @param dither below 2^shift, which is at most 2^8. Plain rounding would drop the many small steps that
     *               balance a large one.
     */
    void (*learn)(int16_t *rows, const int16_t *units, const int16_t *deltas, int dither, int shift);
} DILayerDSP;

/** No pointer needs alignment. */
typedef struct DIMixtureDSP {
    /**
     * The signed logarithm of 1 + each distance from the centre, in units of the scale. Distances wrap around.
     * @param count a positive multiple of 16
     */
    void (*compand)(int16_t *dst, const uint32_t *src, const DIScale *scale, int count);
    /** DILayerDSP.forward with weights of which 2^6 is 1. @param count of the inputs, a positive multiple of 64 */
    void (*first)(int16_t *sums, const int8_t *rows, const int16_t *inputs, int count);
    /** units = sums >> 2, within 0..DI_UNIT_MOST. */
    void (*activate)(int16_t *units, const int16_t *sums);
    DILayerDSP layers[2];   ///< by whether it is the last
    /**
     * For each i below taps, add v[i] * v[i..taps] to a row of sums. Rows are padded to a multiple of 4.
     * @param v is followed by 3 zeros
     */
    void (*correlate)(int64_t *sums, const int32_t *v, int taps);
} DIMixtureDSP;

void ff_di_mixture_dsp_init(DIMixtureDSP *dsp);
void ff_di_mixture_dsp_init_x86(DIMixtureDSP *dsp);
void ff_di_mixture_dsp_init_aarch64(DIMixtureDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_DSP_H */
