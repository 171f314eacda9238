/*
 * depthintra fuzz targets: encoding and decoding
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

/*
 * An input is a byte each for the kind of options and the content, two that
 * seed the options, and then strokes that paint over the pictures.
 */

#include "config_components.h"

#include "libavutil/cpu.h"
#include "libavutil/pixdesc.h"

#include "../unit/clip.h"
#include "fuzz.h"

#define LARGER      0x40    ///< several trees each way
#define PLAIN_C     0x80
#define STROKE_SIZE 16

/** Paint a rectangle with a ramp and noise, in one frame or moving through all. */
static void paint_stroke(const Clip *c, const uint8_t *stroke)
{
    const int bits  = av_pix_fmt_desc_get(c->format)->comp[0].depth;
    const int moves = stroke[0] & 1, first = moves ? 0 : stroke[0] / 2 % c->count;
    const int width = 1 + stroke[3] % c->width, height = 1 + stroke[4] % c->height;
    const uint32_t value = AV_RL32(stroke + 5), noise = (1U << stroke[9] % 32) - 1, gain = 1U << stroke[10] % 32;
    uint32_t state = stroke[15];

    for (int t = first; t < (moves ? c->count : first + 1); t++) {
        for (int i = 0; i < width * height; i++) {
            const int dx = i % width, dy = i / width;
            const int x = (stroke[1] + dx + t * stroke[13]) % c->width, y = (stroke[2] + dy + t * stroke[14]) % c->height;
            const int ramp = ((int8_t)stroke[11] * dx + (int8_t)stroke[12] * dy) / 16;

            clip_samples(c, t)[y * c->width + x] = (value + ramp * gain + (draw_bits(&state) & noise)) &
                                                   UINT32_MAX >> (32 - bits);
        }
    }
}

void fuzz_round_trip(GetByteContext *input)
{
    const int kind = bytestream2_get_byte(input), content = bytestream2_get_byte(input);
    const int drawn = (kind & (CONFIG_LIBX265_ENCODER ? RELATIVE - 1 : EMBEDDED - 1)) | (content >> 7) * RELATIVE;
    const uint32_t seed = bytestream2_get_le16(input);
    Clip c = { .content = content % CONTENTS, .seed = content };
    uint8_t stroke[STROKE_SIZE];
    char options[CLIP_OPTIONS];

    av_force_cpu_flags(kind & PLAIN_C ? 0 : -1);
    clip_draw(&c, options, seed, drawn);
    if (kind & LARGER) {
        c.width  = 65 + c.width  % 32;
        c.height = 65 + c.height % 32;
        c.count  = FFMIN(c.count, 2);
    }
    clip_paint(&c);
    while (bytestream2_get_buffer(input, stroke, sizeof(stroke)) == sizeof(stroke))
        paint_stroke(&c, stroke);
    clip_round_trip(&c, "%s", options);
}
