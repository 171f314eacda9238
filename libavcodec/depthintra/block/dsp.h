/*
 * depthintra block engine kernels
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_DSP_H
#define AVCODEC_DEPTHINTRA_BLOCK_DSP_H

#include <stddef.h>
#include <stdint.h>

#define DI_CTU       64     ///< side of the largest block
#define DI_MIN_BLOCK 4
#define DI_AREA      (DI_CTU * DI_CTU)
#define DI_SLACK     32     ///< elements past the end of a block that kernels may touch

#define DI_PLANE_BITS 8     ///< fraction bits of a plane's values and slopes

#define DI_WIENER_TAPS   12     ///< pairs of samples opposite each other
#define DI_WIENER_REACH  3
#define DI_WIENER_BITS   8      ///< fraction bits of a coefficient

#define DI_POLISH_TAPS  12      ///< such pairs
#define DI_POLISH_REACH 7
#define DI_POLISH_UNITS 16

/* The x and y offset of one sample of each pair. */
extern const int8_t ff_di_wiener_taps[DI_WIENER_TAPS][2];
extern const int8_t ff_di_polish_taps[DI_POLISH_TAPS][2];

/** x86/polish.asm knows the layout. Each value stands twice, so that a load can spread it. */
typedef struct DIPolishKernel {
    int16_t most[2];        ///< of a difference, above 0
    int16_t gain[2];        ///< its product with most is at most 127 * 256
    int16_t strength[2];    ///< not negative
    struct DIPolishUnit {
        int8_t  weights[DI_POLISH_TAPS][2][2];  ///< -63..63: [..][twice][the tap, and its opposite]
        int16_t bias[2];                        ///< -128 times their sum
        int16_t limits[2][2];                   ///< a negative number, and a positive one
        int16_t share[2];
    } units[DI_POLISH_UNITS];
} DIPolishKernel;

/**
 * Blocks are packed: a row follows the one before with no gap. Their sides are
 * powers of two from 4 to 64. No pointer needs alignment.
 */
typedef struct DIBlockDSP {
    /**
     * Row y is ref moved by (y + 1) * angle / 32. Between two samples that differ
     * by more than edge, the nearer is taken instead of their mix.
     * @param angle -32..32; ref is read from -height to width + height + 16
     * @param edge  0..32767
     */
    void (*angular)(uint16_t *dst, const uint16_t *ref, int width, int height, int angle, int edge);

    /** @param top width + 1 samples, readable to 8 @param left height + 1 samples */
    void (*planar)(uint16_t *dst, const uint16_t *top, const uint16_t *left, int width, int height);

    /**
     * Where a row of mask has a bit, store (plane[0] + x * plane[1] + y * plane[2]) >> DI_PLANE_BITS,
     * clipped to 0..65535. The sum fits 32 bits; mask has no bits beyond the width.
     */
    void (*plane)(uint16_t *dst, const uint64_t *mask, int width, int height, const int32_t *plane);

    /**
     * dst = (a * b + rounding) >> shift, saturated; sums wrap around at 32 bits.
     * @param shape { rows, depth, columns, shift, a's stride }: a is rows x depth and b is
     *              depth x columns; depth is even, columns a block side, shift 1..31
     */
    void (*multiply)(int16_t *dst, const int16_t *a, const int16_t *b, const int *shape);

    /** dst = clip(src + residual, 0, 65535) @param count a positive multiple of 16 */
    void (*add)(uint16_t *dst, const uint16_t *src, const int16_t *residual, int count);

    /**
     * Give the values at a fraction of the way from the second to the third of four samples that lie step apart, by a
     * cubic. Where those two differ by much more than the others, and by more than edge, the nearer is taken.
     * @param shape { width, height, quarters, edge }: a multiple of 16, 1 or more, 1..3, 0..32767
     */
    void (*interpolate)(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, ptrdiff_t step, const int *shape);

    /** dst = the mean, rounded up; or a, where they differ by more than edge and an eighth of a. @param count as for add */
    void (*average)(uint16_t *dst, const uint16_t *a, const uint16_t *b, int count, int edge);

    /** Transpose a block of src_width x src_height. */
    void (*transpose)(uint16_t *dst, const uint16_t *src, int src_width, int src_height);

    /**
     * Add to each sample of a row the weighted differences from its neighbours, each clipped to
     * -limit..limit. The result is clipped to 0..65535.
     * @param filter DI_WIENER_TAPS coefficients of -255..255, then a limit of 0..16383
     * @param width  a positive multiple of 16
     */
    void (*wiener)(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width,
                   const int16_t *filter);

    /**
     * Add to each sample of a row what a small network makes of its differences from its neighbours; see polish.h.
     * @param width a positive multiple of 16
     */
    void (*polish)(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width, const DIPolishKernel *kernel);

    /**
     * dst = clip((src + rounding) >> shift, least, most) where valid has a bit, else 0.
     * The sum saturates at 65535.
     * @param range { shift, least, most } @param width a positive multiple of 16
     */
    void (*to_levels)(uint16_t *dst, const uint16_t *src, const uint64_t *valid, int width,
                      const int *range);
} DIBlockDSP;

void ff_di_block_dsp_init(DIBlockDSP *dsp);
void ff_di_block_dsp_init_x86(DIBlockDSP *dsp);
void ff_di_block_dsp_init_aarch64(DIBlockDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_DSP_H */
