/*
 * depthintra: the choice of the search's NEON kernels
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

#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavutil/aarch64/cpu.h"
#include "libavcodec/depthintra/line/packed/lists.h"
#include "libavcodec/depthintra/search/block/dsp.h"

DIToken *ff_di_packed_groups_neon(DIToken *tokens, const uint8_t *quads, const uint8_t *above, int spans);
DIToken *ff_di_packed_escapes_neon(DIToken *tokens, const uint16_t *symbols, const uint16_t *above, const uint32_t *escapes, int spans);

void ff_di_packed_lists_init_aarch64(DIPackedLists *lists)
{
    if (have_neon(av_get_cpu_flags()))
        *lists = (DIPackedLists){ ff_di_packed_groups_neon, ff_di_packed_escapes_neon };
}

uint64_t ff_di_sse_neon(const uint16_t *src, const uint16_t *test, const int16_t *weights, int count, int shift,
                        int limit);
void ff_di_subtract_neon(int16_t *dst, const uint16_t *src, const uint16_t *prediction,
                         const int16_t *weights, int count);
unsigned ff_di_satd_neon(const int16_t *difference, int width, int height, int shift);
void ff_di_nearer_neon(uint16_t *bits, const uint16_t *src, const uint16_t *a, const uint16_t *b, int count);
void ff_di_extremes_neon(int16_t *range, const int16_t *values, int count);
void ff_di_above_neon(uint16_t *bits, const int16_t *values, int threshold, int count);
void ff_di_guess_levels_neon(DILevelSums *sums, const int16_t *values, const uint8_t *places, const DIGuessScale *scale, int count);

av_cold void ff_di_search_dsp_init_aarch64(DISearchDSP *dsp)
{
    if (have_neon(av_get_cpu_flags())) {
        dsp->sse          = ff_di_sse_neon;
        dsp->subtract     = ff_di_subtract_neon;
        dsp->satd         = ff_di_satd_neon;
        dsp->nearer       = ff_di_nearer_neon;
        dsp->extremes     = ff_di_extremes_neon;
        dsp->above        = ff_di_above_neon;
        dsp->guess_levels = ff_di_guess_levels_neon;
    }
}
