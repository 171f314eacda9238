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

/** A random part of some frames, coded as one slice. */
typedef struct Example {
    Corpus         *corpus;
    int             bits;       ///< of a sample
    int             count;      ///< frames
    int             embed;
    int             b_frames;   ///< set it before example_open()
    int             sent;
    AVFrame        *frames[CLIP_FRAMES];
    AVCodecContext *avctx;
    DILineEncoder  *lines;
    DIBlockEncoder *blocks;
} Example;

enum {
    USE_PREVIOUS   = 1,
    USE_COLOUR     = 2,
    USE_TRANSPOSED = 4,
    USE_SEQUENCE   = 8,     ///< with USE_PREVIOUS, any number of frames
    USE_SCALED     = 16,    ///< integers without colour are scaled, as people do with depth
};

/** @param use USE_* flags; they count if the clip allows */
void example_choose(Example *x, Corpus *corpus, int most_samples, unsigned use);

/** The frame before, the colour or both. */
static inline unsigned example_aids(Corpus *corpus)
{
    return 1 + corpus_random(corpus, 3);
}

/** What makes examples differ more than the corpus does. */
static inline unsigned example_variety(Corpus *corpus)
{
    const unsigned transposed = corpus_random(corpus, 5) ? 0 : USE_TRANSPOSED;

    return USE_SEQUENCE | transposed | (corpus_random(corpus, 6) ? 0 : USE_SCALED);
}

/** A -qp for it. */
int example_qp(const Example *x);

/** A -max_error for it: mostly 0. */
double example_error(const Example *x);

void example_open(Example *x, const char *options, ...) av_printf_format(2, 3);

/** Code the next packet, leaving in the encoder what it learned. @return 0 if none is left */
int example_encode(Example *x);

void example_close(Example *x);

#endif /* TOOLS_TRAIN_EXAMPLE_H */
