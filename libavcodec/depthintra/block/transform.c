/*
 * depthintra block engine: transforms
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

#include "libavutil/thread.h"

#include "transform.h"

/* The sizes 4 to 64 one after the other. */
static const uint16_t starts[6] = { 0, 16, 80, 336, 1360, 1360 + DI_CTU * DI_MAX_COEFS };
static int16_t matrices[2][2][1360 + DI_CTU * DI_MAX_COEFS];

/** sin(pi * num / den) with 30 fraction bits, from its series. */
static av_cold int sine(int num, int den)
{
    const int within = num % den;
    const int64_t x  = INT64_C(3373259426) * FFMIN(within, den - within) / den;
    int64_t term = x, sum = 0;

    for (int i = 1; term; i++) {
        sum += i & 1 ? term : -term;
        term = (term * x >> 30) * x / (2 * i * (2 * i + 1)) >> 30;
    }
    return num / den & 1 ? -sum : sum;
}

/** sqrt(num / den) with 16 fraction bits, rounded down; num is at most den. */
static av_cold int root(int num, int den)
{
    const uint64_t square = ((uint64_t)num << 32) / den;
    uint64_t r = 0;

    for (int bit = 1 << 16; bit; bit >>= 1)
        r += (r + bit) * (r + bit) <= square ? bit : 0;
    return r;
}

static av_cold void init_size(int is_sine, int log_size)
{
    const int size = 1 << log_size, kept = FFMIN(size, DI_MAX_COEFS);
    const int period = is_sine ? 4 * size + 2 : 4 * size;
    int16_t *by_frequency = matrices[is_sine][0] + starts[log_size - 2];
    int16_t *by_sample    = matrices[is_sine][1] + starts[log_size - 2];
    int sines[4 * DI_CTU];

    for (int i = 0; i < period; i++)
        sines[i] = sine(i, period / 2);
    for (int k = 0; k < kept; k++) {
        const int64_t gain = is_sine ? root(4, 2 * size + 1) : root(k ? 2 : 1, size);

        for (int i = 0; i < size; i++) {
            const int phase = is_sine ? (2 * k + 1) * (i + 1) : k * (2 * i + 1) + size;

            by_frequency[k * size + i] = by_sample[i * kept + k] =
                ROUNDED_DIV(gain * sines[phase % period], INT64_C(1) << (46 - DI_MATRIX_BITS));
        }
    }
}

static av_cold void init_matrices(void)
{
    for (int log_size = 2; 1 << log_size <= DI_CTU; log_size++)
        for (int is_sine = 0; is_sine <= (1 << log_size <= DI_MAX_FREE); is_sine++)
            init_size(is_sine, log_size);
}

av_cold void ff_di_transform_init(void)
{
    static AVOnce once = AV_ONCE_INIT;
    ff_thread_once(&once, init_matrices);
}

const int16_t *ff_di_matrix(int residual, int log_size, int by_sample)
{
    return matrices[residual == DI_RESIDUAL_DST][by_sample] + starts[log_size - 2];
}

/** level * step * 2^scale, rounded to a 16-bit integer. An encoder rounds levels down, which the tool smooth makes up for. */
static av_always_inline int dequantize(const DISlice *s, int level, int scale)
{
    const int64_t steps = (int64_t)FFABS(level) * s->step + (level && s->tools & DI_TOOL_SMOOTH ? s->step * 3 >> 5 : 0);
    const int size = FFMIN((steps << (scale + 12) >> (DI_STEP_BITS + 11)) + 1 >> 1, INT16_MAX);

    return level < 0 ? -size : size;
}

void ff_di_inverse_transform(int16_t *dst, const DISlice *s, const DIBlock *b, int width, int height)
{
    const int stride = FFMIN(width, DI_MAX_COEFS), reach = b->last[0] + b->last[1] + 1;
    const int columns = FFMIN(FFALIGN(reach, 2), stride);
    const int rows    = FFMIN3(FFALIGN(reach, 2), height, DI_MAX_COEFS);
    const uint64_t step = (s->step >> DI_STEP_BITS) + 1;
    int16_t coefs[DI_MAX_COEFS * DI_MAX_COEFS], across[DI_MAX_COEFS * DI_CTU];
    uint64_t energy = 0;
    int scale;

    if (b->residual == DI_RESIDUAL_SKIPPED) {
        for (int i = 0; i < width * height; i++)
            dst[i] = b->levels[i] ? dequantize(s, b->levels[i], 0) : 0;
        return;
    }
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            energy += b->levels[y * stride + x] * b->levels[y * stride + x];
    scale = di_transform_scale(FFMIN(energy, 1 << 30) * step * step);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            coefs[y * columns + x] = dequantize(s, b->levels[y * stride + x], scale);

    s->dsp.multiply(across, coefs, ff_di_matrix(b->residual, av_log2(width), 0),
                    (const int[]){ rows, columns, width, DI_MATRIX_BITS, columns });
    s->dsp.multiply(dst, ff_di_matrix(b->residual, av_log2(height), 1), across,
                    (const int[]){ height, rows, width, DI_MATRIX_BITS + scale, FFMIN(height, DI_MAX_COEFS) });
}
