/*
 * Synthetic clips, and their way through the encoder and decoder by the public API
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#ifndef TESTS_DEPTHINTRA_UNIT_CLIP_H
#define TESTS_DEPTHINTRA_UNIT_CLIP_H

#include <stdint.h>

#include "libavcodec/avcodec.h"
#include "libavcodec/codec_par.h"
#include "libavutil/attributes.h"
#include "libavutil/avassert.h"

#include "draw.h"

#define CLIP_FRAMES  256
#define CLIP_RATE    25
#define CLIP_OPTIONS 512

enum Content {
    CONTENT_SCENE,      ///< a noisy slope, a moving box and disc, and holes
    CONTENT_NOISE,      ///< for floats, any bits
    CONTENT_PLANES,
    CONTENT_STEPS,      ///< between the ends and the middle of the range
    CONTENT_SPARSE,
    CONTENT_CONSTANT,
    CONTENT_HOLES,
    CONTENT_EVERY,      ///< no value twice while others are left; for floats, the odd ones
    CONTENTS,
};

enum Colour { COLOUR_NONE, COLOUR_MATCHING, COLOUR_BLACK, COLOUR_NOISY, COLOUR_GAPS, COLOUR_MISSING, COLOURS };

/** What clip_draw() is to draw options for. */
enum { BOUNDED = 1, LOSSY = 2, FLOATS = 4, PREDICTED = 8, GUIDED = 16, EMBEDDED = 32, RELATIVE = 64 };

extern const char *const clip_presets[5];

/** A test sets the first group of fields; zero is a fine default for all but the first four. */
typedef struct Clip {
    enum AVPixelFormat format;
    int      width, height, count;
    int      content, colour;
    uint32_t seed;
    uint32_t hole;              ///< the sample that is painted for a hole
    int      padding;           ///< bytes after each row
    int      upside_down;       ///< line sizes are negative
    uint64_t forced_keys;       ///< a bit a frame
    const AVRegionOfInterest *region;

    uint32_t *samples;          ///< all frames; the bits of floats
    char      options[CLIP_OPTIONS];
    char      about[2 * CLIP_OPTIONS];      ///< for the messages of failures
    AVCodecParameters *parameters;
    AVPacket *packets[CLIP_FRAMES];
    AVFrame  *recons[CLIP_FRAMES], *decoded[CLIP_FRAMES];
} Clip;

static inline uint32_t *clip_samples(const Clip *c, int frame)
{
    return c->samples + (size_t)frame * c->width * c->height;
}

/** Print and abort. The fuzzer shares these files, so they do without Criterion. */
_Noreturn void clip_fail(const char *format, ...) av_printf_format(1, 2);

#define CLIP_CHECK(condition, ...) ((condition) ? (void)0 : clip_fail(__VA_ARGS__))

/** @return the name of a coding tool, or NULL after the last */
const char *clip_tool_name(int index);

/** Draw all of a clip but its content and seed, and CLIP_OPTIONS bytes of options. */
void clip_draw(Clip *c, char *options, uint32_t state, int kind);

/** Make the samples. Encoding does so if the test has not. */
void clip_paint(Clip *c);

/** A frame for the encoder, with no byte to spare after its planes. */
AVFrame *clip_frame(const Clip *c, int index);

/* The two contexts, not yet open. */
AVCodecContext *clip_alloc_encoder(const Clip *c);
AVCodecContext *clip_alloc_decoder(const Clip *c);

/** @param options key=value:key=value, all of which must be known */
AVCodecContext *clip_open_encoder(const Clip *c, const char *options);

/** @param c gives the extradata; may be NULL */
AVCodecContext *clip_open_decoder(const Clip *c, const char *options);

/** Encode, and assert that each frame gives its packet at once, or after the stated delay of B-frames. */
void clip_encode(Clip *c, const char *options, ...) av_printf_format(2, 3);

/** @return the frame that the packet gives at once, or NULL with an error code in *error */
AVFrame *clip_decode_packet(AVCodecContext *decoder, const AVPacket *packet, int *error);

/** Decode, and assert that no frame is flagged corrupt. */
void clip_decode(Clip *c, const char *options);

/** Decode, and assert all that the encoder's options promise, and that its pictures are the same. */
void clip_verify(Clip *c);

/** Encode, verify and free. */
#define clip_round_trip(c, ...) (clip_encode(c, __VA_ARGS__), clip_verify(c), clip_free(c))

int64_t clip_bytes(const Clip *c);

/** The root of the mean squared error of a part of all decoded frames. */
double clip_error(const Clip *c, int x, int y, int width, int height);

/** The number in a decoded frame's lavc.depthintra.KEY, which must be there. */
double clip_statistic(const Clip *c, int frame, const char *key);

void clip_free(Clip *c);

uint32_t frame_sample(const AVFrame *frame, int x, int y);
int      frames_equal(const AVFrame *a, const AVFrame *b);

#endif /* TESTS_DEPTHINTRA_UNIT_CLIP_H */
