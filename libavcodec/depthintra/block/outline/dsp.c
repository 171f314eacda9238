/*
 * depthintra: the kernels of the network for masks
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

#include "config.h"

#include "libavutil/attributes.h"
#include "libavutil/common.h"
#include "dsp.h"

static int32_t predict_c(DIOutlinePass *p, const DIOutlineRow *rows, const int16_t *output)
{
    uint32_t product = 0;

    for (int i = 0; i < DI_OUTLINE_UNITS; i++) {
        int sum = 0;

        for (int k = 0; k < p->count; k++)
            sum = av_clip_int16(sum + rows[p->picks[k]][i]);
        p->units[i] = FFMAX(sum, 0);
        product    += p->units[i] * output[i];
    }
    return product;
}

static void learn_c(const DIOutlinePass *p, DIOutlineRow *rows, int16_t *output, int row_step, int output_step)
{
    for (int i = 0; i < DI_OUTLINE_UNITS; i++) {
        const int change = (output[i] * row_step + (1 << 14)) >> 15;

        for (int k = 0; k < p->count && p->units[i]; k++)
            rows[p->picks[k]][i] = av_clip_int16(rows[p->picks[k]][i] + change);
        output[i] = av_clip_int16(output[i] + ((p->units[i] * output_step + (1 << 14)) >> 15));
    }
}

av_cold void ff_di_outline_dsp_init(DIOutlineDSP *dsp)
{
    *dsp = (DIOutlineDSP){ predict_c, learn_c };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_outline_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_outline_dsp_init_aarch64(dsp);
#endif
}
