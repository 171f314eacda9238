/*
 * depthintra: the unit, kind and intrinsics outside the stream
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

#ifndef AVCODEC_DEPTHINTRA_FRAME_CAMERA_H
#define AVCODEC_DEPTHINTRA_FRAME_CAMERA_H

#include "libavutil/frame.h"
#include "libavcodec/depthintra/format/stream.h"

extern const char *const ff_di_kind_names[DI_KINDS];

#define DI_INTRINSICS_LENGTH 96

/** Read "fx,fy,cx,cy". @return 0, or AVERROR(EINVAL) with the cause logged */
int ff_di_intrinsics_parse(DICamera *camera, const char *text, void *log);

/** @param text DI_INTRINSICS_LENGTH bytes */
void ff_di_intrinsics_print(char *text, const DICamera *camera);

/** Put what is known into a frame's metadata and side data. */
int ff_di_camera_attach(AVFrame *frame, const DICamera *camera);

/**
 * Fill in what is unknown from side data, if there is any.
 * @return whether intrinsics were passed over, because they are for another size
 */
int ff_di_camera_complete(DICamera *camera, const AVFrameSideData *side_data, int width, int height);

#endif /* AVCODEC_DEPTHINTRA_FRAME_CAMERA_H */
