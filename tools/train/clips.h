/*
 * depthintra training: input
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

#ifndef TOOLS_TRAIN_CLIPS_H
#define TOOLS_TRAIN_CLIPS_H

#include <stdint.h>

#include "libavutil/frame.h"
#include "libavutil/lfg.h"

#define CLIP_FRAMES 12

typedef struct Clip {
    int      count;
    AVFrame *depth[CLIP_FRAMES];
    AVFrame *colour[CLIP_FRAMES];   ///< yuv420p of the depth's size, or NULL
} Clip;

typedef struct Corpus {
    int   count;
    Clip *clips;
    AVLFG random;
} Corpus;

/** End the program if ret is an error. @return ret */
int check(int ret, const char *what);

/** End the program if memory is NULL. @return memory */
void *present(void *memory);

/** End the program if there is no memory. */
void *allocate(size_t size);

/** Read depth_000.png or .pfm and on, and color_000.png or .jpg and on, of each folder. */
void corpus_read(Corpus *corpus, char **folders, int count);

/** A number from 0 to n - 1. */
int corpus_random(Corpus *corpus, int n);

/** A part of a frame, maybe mirrored and transposed, as a new frame. All of x, y, width and height are even. */
typedef struct Crop {
    int x, y, width, height;
    int mirror_x, mirror_y;
    int transpose;
} Crop;

Crop     crop_choose(Corpus *corpus, const AVFrame *frame, int most_samples);
AVFrame *crop_take(const Crop *crop, const AVFrame *frame);

/** A frame of another size, which takes the place of the one given. @param method an SWS_* flag */
AVFrame *frame_scale(AVFrame *frame, enum AVPixelFormat format, int width, int height, int method);

#endif /* TOOLS_TRAIN_CLIPS_H */
