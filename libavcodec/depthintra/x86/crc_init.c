/*
 * depthintra CRCs on x86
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

#include "libavutil/cpu.h"
#include "libavutil/x86/cpu.h"
#include "libavcodec/depthintra/format/crc.h"

void ff_di_crc_fold_avx2(uint8_t *folded, const uint8_t *data, size_t size, uint32_t crc);
void ff_di_crc_fold_avx512icl(uint8_t *folded, const uint8_t *data, size_t size, uint32_t crc);

DICrcFold ff_di_crc_fold_x86(void)
{
#if ARCH_X86_64
    const int flags = av_get_cpu_flags();

    if (EXTERNAL_AVX512ICL(flags))
        return ff_di_crc_fold_avx512icl;
    /* FFmpeg 7.1 has no flag for carry-less products. They came with AES, and are switched off with it. */
    if (EXTERNAL_AVX2(flags) && flags & AV_CPU_FLAG_AESNI)
        return ff_di_crc_fold_avx2;
#endif
    return NULL;
}
