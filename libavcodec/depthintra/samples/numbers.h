/*
 * depthintra: adaptive codes for the numbers of a frame's mapping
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_NUMBERS_H
#define AVCODEC_DEPTHINTRA_SAMPLES_NUMBERS_H

#include "libavcodec/depthintra/format/logit.h"

#define DI_NUMBER_RATE 256

/** Of Exp-Golomb codes. Zero it first. */
typedef struct DINumberModel {
    DIWeight longer[32];
    DIWeight first[32];
} DINumberModel;

/** @param value below 2^32 - 1 */
static inline uint32_t di_number_code(DIArith *c, DIPass pass, DINumberModel *model, uint32_t value)
{
    const int wanted = av_log2(++value);
    int log = 0, first;

    while (log < 31 && DI_CODE_BIT(c, pass, DI_NUMBER_RATE, wanted > log, model->longer + log))
        log++;
    if (!log--)
        return 0;
    first = DI_CODE_BIT(c, pass, DI_NUMBER_RATE / 2, value >> log & 1, model->first + log);
    return ((2U + first) << log | di_arith_raw(c, pass, log, value)) - 1;
}

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_NUMBERS_H */
