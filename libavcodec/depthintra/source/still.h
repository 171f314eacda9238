/*
 * depthintra encoder: holding the samples of a still camera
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

#ifndef AVCODEC_DEPTHINTRA_SOURCE_STILL_H
#define AVCODEC_DEPTHINTRA_SOURCE_STILL_H

/**
 * @file
 * With bins as wide as a bound allows, noise makes samples flicker across their borders. With narrower
 * ones, a sample can be held where it is until that breaks the bound. This pays only if most then do stay.
 */

#include "libavcodec/depthintra/format/plane.h"
#include "libavcodec/depthintra/format/stream.h"

typedef struct DIStill DIStill;

/** @param stream bounded, and with references */
DIStill *ff_di_still_alloc(const DIStream *stream, int gop);
void ff_di_still_free(DIStill **s);

/** Follow some samples of each frame of a camera. @return whether to hold this one */
int ff_di_still_watch(DIStill *s, int view, const DIPlane *samples);

/**
 * @param samples are replaced by ones within the stream's bound
 * @param rest    receives the bound to code those with, which then come out as they are
 * @param before  the camera's last frame as decoded, or NULL
 */
int ff_di_still_hold(DIStill *s, DIPlane *samples, DIBound *rest, const DIPlane *before);

#endif /* AVCODEC_DEPTHINTRA_SOURCE_STILL_H */
