/*
 * depthintra encoder: -max_error as a cap on lossy coding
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

#ifndef AVCODEC_DEPTHINTRA_FRAME_CAP_H
#define AVCODEC_DEPTHINTRA_FRAME_CAP_H

#include "attempt.h"

/**
 * Bring a frame of the block engine within the stream's bound.
 *
 * The frame was coded as if there were no bound. If it keeps the bound, it stands. If not, the smallest
 * frame that does, and has no more squared error, takes its place: a cap only ever lowers errors.
 */
int ff_di_apply_cap(DIEncoder *e, const DIAttempt **chosen);

#endif /* AVCODEC_DEPTHINTRA_FRAME_CAP_H */
