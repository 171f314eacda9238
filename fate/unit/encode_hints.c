/*
 * Telling a still camera from a moving one, by the colour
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

#include <math.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/encode/hints.h"
#include "libavutil/mem.h"

#include "draw.h"

#define SIDE 128

/** Waves that grow from left to right, moved by some of a sample. */
static int paint(uint32_t *state, int x, int y, double height, double moved, int noise)
{
    return 128 + lrint(x * height * sin((x + moved) / 2) * cos(y / 3.0)) + draw(state, -noise, noise);
}

static int stands_still(double height, double moved, int noise)
{
    const DIStream stream = { .width = SIDE, .height = SIDE, .views = 1 };
    const DIOptions options = { 0 };
    static DIReferences references;
    DIHintStore store = { 0 };
    DIMetricsDSP dsp;
    DITexture t;
    DIHints hints;
    uint8_t *buffer = av_mallocz(ff_di_texture_layout(&t, NULL, SIDE, SIDE));
    uint32_t state = 1;

    if (!buffer)
        abort();
    ff_di_texture_layout(&t, buffer, SIDE, SIDE);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const int now = t.data[0][y * t.linesize[0] + x] = paint(&state, x, y, height, moved, noise);

            /* A block has DI_CHANGE_ONE samples. */
            t.change[y / 16 * t.change_stride + x / 16] += abs(now - paint(&state, x, y, height, 0, noise));
        }
    }
    ff_di_metrics_dsp_init(&dsp);
    ff_di_metrics_picture(&dsp, &t.metrics, &t.luma, 0, SIDE);
    cr_assert_eq(ff_di_set_hints(&hints, &store, &(DIInput){ .options = &options, .stream = &stream, .texture = &t,
                                                             .references = &references }, &(AVFrame){ 0 }), 0);
    av_free(store.skipped.data);
    av_free(buffer);
    return hints.still_camera;
}

Test(encode_hints, noise_is_no_motion)
{
    for (int noise = 0; noise <= 12; noise += 4)
        cr_expect(stands_still(0.7, 0, noise), "noise of %d", noise);
}

Test(encode_hints, half_a_sample_is_motion)
{
    for (int halves = 1; halves <= 16; halves *= 2)
        cr_expect(!stands_still(0.7, halves / 2.0, 1), "a move of %d halves", halves);
}

Test(encode_hints, a_picture_without_edges_proves_nothing)
{
    cr_expect(!stands_still(0, 0, 0) && !stands_still(0, 0, 2));
}
