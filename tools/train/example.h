/*
 * depthintra training: a run of the real encoder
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

#ifndef TOOLS_TRAIN_EXAMPLE_H
#define TOOLS_TRAIN_EXAMPLE_H

#include "libavcodec/depthintra/encode/engines.h"

#include "clips.h"

/** A random part of one or two frames, coded as one slice. */
typedef struct Example {
    Corpus         *corpus;
    int             bits;       ///< of a sample
    int             count;      ///< frames
    int             embed;
    AVFrame        *frames[2];
    AVCodecContext *avctx;
    DILineEncoder  *lines;
    DIBlockEncoder *blocks;
} Example;

enum { USE_PREVIOUS = 1, USE_COLOUR = 2, USE_TRANSPOSED = 4 };

/** @param use USE_* flags; the first two count if the clip allows */
void example_choose(Example *x, Corpus *corpus, int most_samples, unsigned use);

/** The frame before, the colour or both. */
static inline unsigned example_aids(Corpus *corpus)
{
    return 1 + corpus_random(corpus, 3);
}

/** A -qp for it. */
int example_qp(const Example *x);

/** A -max_error for it: mostly 0. */
double example_error(const Example *x);

void example_open(Example *x, const char *options, ...) av_printf_format(2, 3);

/** Code the next frame, leaving in the encoder what it learned. @return 0 if none is left */
int example_encode(Example *x);

void example_close(Example *x);

#endif /* TOOLS_TRAIN_EXAMPLE_H */
