/*
 * depthintra kernels for pixel formats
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

#include "libavutil/intreadwrite.h"

#include "dsp.h"

static void widen_c(uint16_t *dst, const uint8_t *src, int count)
{
    for (int x = 0; x < count; x++)
        dst[x] = src[x];
}

static void narrow_c(uint8_t *dst, const uint16_t *src, int count)
{
    for (int x = 0; x < count; x++)
        dst[x] = src[x];
}

static av_always_inline void mark_four(uint8_t *used, const uint16_t *codes)
{
    used[codes[0]] = 1;
    used[codes[1]] = 1;
    used[codes[2]] = 1;
    used[codes[3]] = 1;
}

static void mark_c(uint8_t *used, const uint16_t *row, const uint16_t *above, int count)
{
    for (const uint16_t *end = row + count; row < end; row += 16, above += 16) {
        if (!((AV_RN64(row)     ^ AV_RN64(above))     | (AV_RN64(row + 4)  ^ AV_RN64(above + 4)) |
              (AV_RN64(row + 8) ^ AV_RN64(above + 8)) | (AV_RN64(row + 12) ^ AV_RN64(above + 12))))
            continue;
        mark_four(used, row);
        mark_four(used, row + 4);
        mark_four(used, row + 8);
        mark_four(used, row + 12);
    }
}

void ff_di_samples_dsp_init(DISamplesDSP *dsp)
{
    dsp->widen  = widen_c;
    dsp->narrow = narrow_c;
    dsp->mark   = mark_c;
#if ARCH_X86 && HAVE_X86ASM
    ff_di_samples_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_samples_dsp_init_aarch64(dsp);
#endif
}
