/*
 * libdepthintra: a frame in the pixel format that a stream declares
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#ifndef DEPTHINTRA_LAYOUT_H
#define DEPTHINTRA_LAYOUT_H

#include <libavutil/frame.h>

#include "depthintra.h"

/** The format that a frame of this type has as it is. */
enum AVPixelFormat layout_of(DepthintraType type);

/** @return the type of a format's depth, or 0 unless it is gray or planar YUV */
int layout_type(enum AVPixelFormat format);

/**
 * Give the samples to a frame whose format is set.
 * @param may_borrow they are only lent, if the format is their own
 * @return 0, or an error that has been reported
 */
int layout_fill(AVFrame *f, const DepthintraFrame *frame, int may_borrow);

#endif /* DEPTHINTRA_LAYOUT_H */
