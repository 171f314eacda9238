/*
 * depthintra: value tables that are even in 1/z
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_LATTICE_H
#define AVCODEC_DEPTHINTRA_SAMPLES_LATTICE_H

/**
 * @file
 * A renderer's z-buffer and a stereo matcher's disparity count 1/z in whole steps. Floats that were made
 * from them lie on a lattice, so an entry is a count of steps from the one before and a rounding error.
 */

#include "mapping.h"

/** Code the entries of a float frame's table, whose count and lattice are known. */
int ff_di_lattice_code(DIArith *c, DIPass pass, DIMapping *m);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_LATTICE_H */
