/*
 * depthintra line engine: kernels of the packed and adaptive methods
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

#ifndef AVCODEC_DEPTHINTRA_LINE_COMMON_DSP_H
#define AVCODEC_DEPTHINTRA_LINE_COMMON_DSP_H

#include <stddef.h>
#include <stdint.h>

#define DI_BAND_ROWS 16     ///< the least rows that unpredict() restores side by side
#define DI_BAND_PAD  32     ///< samples of margin on both sides of a packed row

#define DI_NET_WINDOW 24    ///< neighbours that the network sees
#define DI_NET_VIEWS  5     ///< inputs for each of them
#define DI_NET_UNITS  32    ///< outputs of one layer() call
#define DI_NET_EXTRAS 16    ///< inputs besides those of net_window()
#define DI_NET_BANKS  2     ///< the first layer has this many times DI_NET_UNITS outputs
#define DI_NET_ONE    256   ///< 1.0 as an input or an activation
#define DI_NET_MAX    2047  ///< the largest activation

#define DI_NET_OUTPUT_SHIFT 8   ///< from a trained output weight to a learning one
#define DI_NET_DOT_SHIFT    5   ///< from DILineDSP.net_dot to a DIWeight

/** In a row of prediction errors, marks a hole. */
#define DI_ERROR_HOLE INT32_MIN

#define DI_NET_HIDDEN (DI_NET_BANKS * DI_NET_UNITS)
#define DI_NET_BIAS   64
#define DI_NET_LIMIT  51    ///< the largest of DINetSample's

/**
 * The layers again, for products of bytes. The inputs of the window are small numbers times one gain, or 0 and DI_NET_ONE,
 * so both factors can wait until they are summed. The assembly knows the layout.
 *
 * A half is a unit's products with the first two inputs of each four in a view, or with the other two. The trained weights
 * keep it within 16 bits for inputs up to DI_NET_LIMIT, and the kernels rely on that.
 */
typedef struct DINetBytes {
    int8_t  window[DI_NET_VIEWS * DI_NET_WINDOW / 4][DI_NET_HIDDEN][4];
    int32_t start[DI_NET_HIDDEN];       ///< undoes DI_NET_BIAS on the two views that have a sign
    int16_t extras[DI_NET_EXTRAS / 2][DI_NET_HIDDEN][2];
    int16_t second[DI_NET_HIDDEN * DI_NET_UNITS];
    uint16_t halves[2][DI_NET_HIDDEN][2];   ///< start, for each half of those two views, modulo 2^16
} DINetBytes;

/** What the network is given besides the rows. */
typedef struct DINetSample {
    uint32_t scale[4];                  ///< as for net_window()
    int16_t  extras[DI_NET_EXTRAS];
} DINetSample;

/** No pointer needs alignment. Strides are in elements. */
typedef struct DILineDSP {
    /**
     * Replace each 0 by the last other value to its left, or 0 if there is none.
     * @param width a positive multiple of 16
     */
    void (*fill_holes)(uint16_t *filled, const uint16_t *levels, int width);

    /**
     * Turn a row into the symbols of the packed method. 65535 marks a residual
     * that has no symbol.
     * @param levels the row; the one above is at -stride, and both have a column -1
     * @param filled the same two rows after fill_holes()
     * @param width  a positive multiple of 16
     */
    void (*predict)(uint16_t *symbols, const uint16_t *levels, const uint16_t *filled,
                    ptrdiff_t stride, int width);

    /**
     * Summarize symbols. For each four: a byte of their values, capped at 3 and
     * the first lowest. For each 32: a bit for every symbol of 3 or more.
     * @param width a positive multiple of 32
     */
    void (*classify)(uint8_t *quads, uint32_t *escapes, const uint16_t *symbols, int width);

    /**
     * Turn band_rows rows of symbols back into levels, in place. The left
     * margins must be 0 and stay so; the right margins are overwritten.
     * @param band       the row of levels above is at -stride
     * @param top_filled that row after fill_holes()
     * @param width      a positive multiple of 16
     */
    void (*unpredict)(uint16_t *band, ptrdiff_t stride, const uint16_t *top_filled, int width);
    int band_rows;      ///< DI_BAND_ROWS, or twice that

    /**
     * Describe a finished row for the contexts of the rows below.
     * @param facts  four rows of stride bytes. A byte a sample: the class 0..6 of its step from
     *               the value on the left (beyond -5, -5..-2, -1, 0, and so on up); 1 + the sign
     *               of its step from the value above; whether its level is 0. Then a bit a
     *               sample, first lowest: whether its level differs from the one on the left.
     * @param values with a column -1 and a row at -stride
     * @param levels with a column -1
     * @param width  a positive multiple of 16
     */
    void (*describe)(uint8_t *facts, const uint32_t *values, const uint32_t *levels,
                     ptrdiff_t stride, int width);

    /**
     * dst[x] = the sum of weight * rows[x + offset], modulo 2^32.
     * @param taps  count pairs of offset and weight; count is at least 1
     * @param width a positive multiple of 16
     */
    void (*weigh)(uint32_t *dst, const uint32_t *rows, const int32_t *taps, int count, int width);

    /**
     * Compute DI_NET_VIEWS * DI_NET_WINDOW network inputs around a sample.
     * @param values, errors the sample's place; 3 rows above and 4 columns to each side are read
     * @param scale  { centre, shift 0..31, gain, limit }; gain * limit is 1..32767
     */
    void (*net_window)(int16_t *inputs, const uint32_t *values, const int32_t *errors,
                       ptrdiff_t stride, const uint32_t *scale);

    /**
     * out = clip(weights * in >> 6, 0, DI_NET_MAX) for DI_NET_UNITS outputs.
     * @param weights [count / 2][DI_NET_UNITS][2], each -128..127
     * @param count   a positive multiple of 4, at most 256
     */
    void (*net_layer)(int16_t *out, const int16_t *in, const int16_t *weights, int count);

    /** net_window() and both layers at once, with the same result. NULL unless it is quicker than they are. */
    void (*net_whole)(int16_t *units, const uint32_t *values, const int32_t *errors, ptrdiff_t stride,
                      const DINetSample *sample, const DINetBytes *weights);

    /** The dot product of DI_NET_UNITS activations and weights. */
    int (*net_dot)(const int16_t *units, const int16_t *weights);

    /** weights += (16 * units * step + 2^14) >> 15, saturating; step is -32767..32767. */
    void (*net_learn)(int16_t *weights, const int16_t *units, int step);
} DILineDSP;

void ff_di_line_dsp_init(DILineDSP *dsp);
void ff_di_line_dsp_init_x86(DILineDSP *dsp);
void ff_di_line_dsp_init_aarch64(DILineDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_LINE_COMMON_DSP_H */
