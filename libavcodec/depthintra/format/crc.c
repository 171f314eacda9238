/*
 * depthintra CRCs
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

#include "libavutil/crc.h"

#include "crc.h"

uint32_t ff_di_crc(uint32_t crc, const uint8_t *data, size_t size)
{
    const AVCRC *table = av_crc_get_table(AV_CRC_32_IEEE_LE);
#if ARCH_X86 && HAVE_X86ASM
    const DICrcFold fold = ff_di_crc_fold_x86();
    const size_t whole = size - size % DI_CRC_FOLDED;

    if (fold && whole) {
        uint8_t folded[DI_CRC_FOLDED];

        fold(folded, data, whole, crc);
        return av_crc(table, av_crc(table, 0, folded, sizeof(folded)), data + whole, size - whole);
    }
#endif
    return av_crc(table, crc, data, size);
}
