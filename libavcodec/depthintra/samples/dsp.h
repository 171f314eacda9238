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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_DSP_H
#define AVCODEC_DEPTHINTRA_SAMPLES_DSP_H

#include <stdint.h>

/** Counts are positive multiples of 16. */
typedef struct DISamplesDSP {
    void (*widen)(uint16_t *dst, const uint8_t *src, int count);

    /** Keep the low byte of each sample. */
    void (*narrow)(uint8_t *dst, const uint16_t *src, int count);

    /**
     * Set used[code] to 1 for each code of a row.
     * @param above as many codes that are marked already
     */
    void (*mark)(uint8_t *used, const uint16_t *row, const uint16_t *above, int count);
} DISamplesDSP;

void ff_di_samples_dsp_init(DISamplesDSP *dsp);
void ff_di_samples_dsp_init_x86(DISamplesDSP *dsp);
void ff_di_samples_dsp_init_aarch64(DISamplesDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_DSP_H */
