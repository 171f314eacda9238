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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_DSP_H
#define AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_DSP_H

#include <stdint.h>

#define DI_OUTLINE_UNITS 16

typedef int16_t DIOutlineRow[DI_OUTLINE_UNITS];

/** One decision of the network. x86/outline.asm knows the layout. */
typedef struct DIOutlinePass {
    DIOutlineRow units;
    int32_t      count;         ///< at least 1
    uint16_t     picks[24];     ///< that many different rows
} DIOutlinePass;

/** No pointer needs alignment. */
typedef struct DIOutlineDSP {
    /** Set the units to the saturating sum of the rows, or 0 if that is less. @return their product with output, wrapped */
    int32_t (*predict)(DIOutlinePass *p, const DIOutlineRow *rows, const int16_t *output);

    /**
     * Add output * row_step to each row, where a unit is above 0; then add the units * output_step to output.
     * Products are divided by 2^15 and rounded, and sums saturate. The steps are -32767..32767.
     */
    void (*learn)(const DIOutlinePass *p, DIOutlineRow *rows, int16_t *output, int row_step, int output_step);
} DIOutlineDSP;

void ff_di_outline_dsp_init(DIOutlineDSP *dsp);
void ff_di_outline_dsp_init_x86(DIOutlineDSP *dsp);
void ff_di_outline_dsp_init_aarch64(DIOutlineDSP *dsp);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_DSP_H */
