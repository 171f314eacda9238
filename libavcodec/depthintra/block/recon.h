/*
 * depthintra block engine: reconstruction of a block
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_RECON_H
#define AVCODEC_DEPTHINTRA_BLOCK_RECON_H

#include "site.h"

/* Blocks here are packed, with room for DI_SLACK more samples. */

void ff_di_predict(uint16_t *dst, const DISlice *s, DISite *site, const DIBlock *b);

/** Put a block's samples into the slice, and note it for the blocks after it. */
void ff_di_store_block(DISlice *s, const DIRect *r, const DIBlock *b, const uint16_t *samples);

/** All three. */
void ff_di_reconstruct(DISlice *s, DISite *site, const DIBlock *b);

/** The same for a rectangle without valid samples. */
void ff_di_reconstruct_empty(DISlice *s, const DISite *site);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_RECON_H */
