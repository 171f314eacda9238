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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_CRC_H
#define AVCODEC_DEPTHINTRA_FORMAT_CRC_H

#include <stddef.h>
#include <stdint.h>

#define DI_CRC_FOLDED 64

/**
 * Make DI_CRC_FOLDED bytes whose CRC from 0 is that of data from crc.
 * @param size a positive multiple of DI_CRC_FOLDED
 */
typedef void (*DICrcFold)(uint8_t *folded, const uint8_t *data, size_t size, uint32_t crc);

/** @return NULL if this CPU has none; av_crc() then does it all */
DICrcFold ff_di_crc_fold_x86(void);

uint32_t ff_di_crc(uint32_t crc, const uint8_t *data, size_t size);

#endif /* AVCODEC_DEPTHINTRA_FORMAT_CRC_H */
