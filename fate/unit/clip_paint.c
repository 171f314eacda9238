/*
 * The pictures of a clip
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

#include <string.h>

#include "libavcodec/depthintra/samples/components.h"
#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavutil/intfloat.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"

#include "clip.h"

#define HOLE (-1)

/** 0 for the background, 1 for the box, 2 for the disc. */
static int object_at(const Clip *c, int x, int y, int t)
{
    const int dx = x - 2 * c->width / 3 + t % 16, dy = y - c->height / 2;
    const int u  = x - c->width / 4 - 2 * (t % 16), v = y - c->height / 3;

    if (dx * dx + dy * dy < c->height * c->height / 12)
        return 2;
    return abs(3 * u + v) < c->width / 2 && abs(3 * v - u) < 2 * c->height / 3;
}

/** @return HOLE, or a level that the caller clips */
static int level_at(const Clip *c, uint32_t *state, int x, int y, int t, int most)
{
    const int object = object_at(c, x, y, t), unit = most > 4095 ? 8 : 1;
    const int ends[] = { 0, 1, 2, most / 2, most / 2 + 1, most - 1, most };
    uint32_t cell = c->seed * 977 + (x + t + y / 3) / 11 * 131 + y / 7, fixed = c->seed;

    switch (c->content) {
    case CONTENT_SCENE:
        if (!draw(state, 0, 60) || (!object && object_at(c, x + 2, y, t)))
            return HOLE;
        return unit * (object == 2 ? 40 : object ? 80 + y / 2 : 130) + (object ? 0 : unit * (x + 2 * y) / 3) +
               draw(state, 0, unit);
    case CONTENT_PLANES:
        fixed += object;
        return 1 + most / 4 + draw(&fixed, 0, most / 2) + unit * (draw(&fixed, -8, 8) * x / 16) + unit * y / (object + 2);
    case CONTENT_STEPS:    return DRAW_FROM(&cell, ends);
    case CONTENT_SPARSE:   return draw(state, 0, 19) ? HOLE : draw(state, 0, most);
    case CONTENT_CONSTANT: return DRAW_FROM(&fixed, ends);
    case CONTENT_HOLES:    return HOLE;
    case CONTENT_EVERY:    return ((y * c->width + x) * 40503U + t) & most;
    default:               return draw(state, 0, most);
    }
}

static uint32_t odd_float(uint32_t *state)
{
    static const uint32_t magnitudes[] = {
        0, 1, 0x007FFFFF, 0x00800000, 0x3F7FFFFF, 0x3F800000, 0x3F800001, 0x4B800000,
        0x7F7FFFFF, 0x7F800000, 0x7F800001, 0x7FC00000, 0x7FC12345, 0x7FFFFFFF,
    };
    const uint32_t sign = draw_bits(state) & 0x80000000;

    return sign | DRAW_FROM(state, magnitudes);
}

/** @param bits of a float that is 0, or a half's normal number above 0 */
static uint32_t as_half(uint32_t bits)
{
    return bits ? (bits >> 13) - ((127 - 15) << 10) : 0;
}

void clip_paint(Clip *c)
{
    const int halves = di_has_halves(av_pix_fmt_desc_get(c->format));
    const int bits = halves ? 11 : av_pix_fmt_desc_get(c->format)->comp[0].depth, most = (1 << FFMIN(bits, 16)) - 1;
    uint32_t state = c->seed, *sample;

    av_assert0(c->count <= CLIP_FRAMES);
    sample = c->samples = av_malloc_array((size_t)c->count * c->width * c->height, sizeof(*sample));
    av_assert0(sample);
    for (int t = 0; t < c->count; t++) {
        for (int i = 0; i < c->width * c->height; i++) {
            const int level = level_at(c, &state, i % c->width, i / c->width, t, most);

            if (bits == 32 && c->content == CONTENT_NOISE)
                *sample++ = draw_bits(&state);
            else if (bits == 32 && c->content == CONTENT_EVERY)
                *sample++ = odd_float(&state);
            else if (halves)
                *sample++ = av_float2int(av_clip(level, 0, most) / 64.0f);
            else
                *sample++ = level == HOLE ? c->hole : bits == 32 ? av_float2int(level / 1000.0f) : av_clip(level, 0, most);
        }
    }
}

static void attach_colour(const Clip *c, AVFrame *frame, int index)
{
    uint32_t state = c->seed + index;
    AVFrameSideData *side_data;
    DIMetricsDSP dsp;
    DITexture t;

    if (c->colour == COLOUR_MISSING || (c->colour == COLOUR_GAPS && index % 3 != 1)) {
        av_assert0(av_dict_set(&frame->metadata, DI_UNPAIRED_KEY, "1", 0) >= 0);
        return;
    }
    side_data = av_frame_new_side_data(frame, AV_FRAME_DATA_DEPTH_TEXTURE,
                                       ff_di_texture_layout(&t, NULL, c->width, c->height));
    av_assert0(side_data);
    memset(side_data->data, 128, side_data->size);
    ff_di_texture_layout(&t, side_data->data, c->width, c->height);
    *t.header = (DITextureHeader){ DI_TEXTURE_TAG, c->width, c->height, AVCOL_RANGE_MPEG, AVCOL_SPC_BT709,
                                   AVCOL_PRI_BT709, AVCOL_TRC_BT709 };
    for (int y = 0; y < c->height; y++)
        for (int x = 0; x < c->width; x++)
            t.data[0][y * t.linesize[0] + x] = c->colour == COLOUR_BLACK ? 16 :
                                               c->colour == COLOUR_NOISY ? draw(&state, 0, 255) :
                                               50 + 70 * object_at(c, x, y, index) + draw(&state, 0, 2);
    for (int i = 0; i < t.change_stride * AV_CEIL_RSHIFT(c->height, DI_CHANGE_LOG2); i++)
        t.change[i] = !index ? DI_CHANGE_UNKNOWN : (c->colour == COLOUR_NOISY ? 5 : draw(&state, 0, 8)) * DI_CHANGE_ONE;
    ff_di_metrics_dsp_init(&dsp);
    ff_di_metrics_picture(&dsp, &t.metrics, &t.luma, 0, c->height);
}

static void alloc_planes(const Clip *c, AVFrame *frame, const AVPixFmtDescriptor *d)
{
    for (int i = 0; i < av_pix_fmt_count_planes(c->format); i++) {
        const int rows = AV_CEIL_RSHIFT(c->height, i == 1 || i == 2 ? d->log2_chroma_h : 0);
        const int used = av_image_get_linesize(c->format, c->width, i), linesize = used + c->padding;

        av_assert0((frame->buf[i] = av_buffer_alloc((rows - 1) * linesize + used)));
        memset(frame->buf[i]->data, 0xA5, frame->buf[i]->size);
        for (int y = 0; y < rows; y++)
            memset(frame->buf[i]->data + y * linesize, 0, used);
        frame->data[i]     = frame->buf[i]->data + (c->upside_down ? (rows - 1) * linesize : 0);
        frame->linesize[i] = c->upside_down ? -linesize : linesize;
    }
    /* An index is the complement of its gray. */
    if (d->flags & AV_PIX_FMT_FLAG_PAL) {
        av_assert0((frame->buf[1] = av_buffer_alloc(AVPALETTE_SIZE)));
        frame->data[1] = frame->buf[1]->data;
        for (int i = 0; i < AVPALETTE_COUNT; i++)
            AV_WN32(frame->data[1] + 4 * i, UINT32_MAX - i * 0x10101);
    }
}

AVFrame *clip_frame(const Clip *c, int index)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(c->format);
    const int palette = !!(d->flags & AV_PIX_FMT_FLAG_PAL), bits = d->comp[0].depth;
    const uint32_t opaque = bits == 32 ? av_float2int(1) : di_has_halves(d) ? 0x3C00 : (1U << bits) - 1;
    AVFrame *frame = av_frame_alloc();

    av_assert0(frame);
    frame->format    = c->format;
    frame->width     = c->width;
    frame->height    = c->height;
    frame->pts       = index;
    frame->pict_type = index < 64 && c->forced_keys >> index & 1 ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_NONE;
    alloc_planes(c, frame, d);
    for (int i = 0; i < c->width * c->height; i++) {
        const uint32_t sample = di_has_halves(d) ? as_half(clip_samples(c, index)[i]) : clip_samples(c, index)[i] ^ palette * 255;
        const int x = i % c->width, y = i / c->width;

        if (d->flags & AV_PIX_FMT_FLAG_BITSTREAM && d->comp[0].step == 32) {
            AV_WB32(frame->data[0] + y * frame->linesize[0] + 4 * x, sample << d->comp[0].offset);
            continue;
        }
        if (c->format == AV_PIX_FMT_UYYVYY411) {
            frame->data[0][y * frame->linesize[0] + x / 4 * 6 + (const int[]){ 1, 2, 4, 5 }[x % 4]] = sample;
            continue;
        }
        for (int k = 0; k < (d->flags & AV_PIX_FMT_FLAG_RGB ? 3 : 1); k++)
            av_write_image_line2(&sample, frame->data, frame->linesize, d, x, y, k, 1, sizeof(sample));
        if (d->flags & AV_PIX_FMT_FLAG_ALPHA && !palette)
            av_write_image_line2(&opaque, frame->data, frame->linesize, d, x, y, d->nb_components - 1, 1, sizeof(opaque));
    }
    if (c->colour)
        attach_colour(c, frame, index);
    if (c->region) {
        AVFrameSideData *list = av_frame_new_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST, sizeof(*c->region));

        av_assert0(list);
        memcpy(list->data, c->region, sizeof(*c->region));
    }
    return frame;
}
