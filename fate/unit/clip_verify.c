/*
 * What the documented options promise of a decoded clip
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

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/intfloat.h"
#include "libavutil/pixdesc.h"

#include "clip.h"

typedef struct Promise {
    int    bits;
    double bound, share;
    double hole;    ///< NaN if no value is one
} Promise;

uint32_t frame_sample(const AVFrame *frame, int x, int y)
{
    uint32_t sample;

    av_read_image_line2(&sample, (const uint8_t **)frame->data, frame->linesize,
                        av_pix_fmt_desc_get(frame->format), x, y, 0, 1, 0, sizeof(sample));
    return sample;
}

int frames_equal(const AVFrame *a, const AVFrame *b)
{
    if (a->format != b->format || a->width != b->width || a->height != b->height)
        return 0;
    for (int i = 0; i < av_pix_fmt_count_planes(a->format); i++)
        for (int y = 0; y < AV_CEIL_RSHIFT(a->height, i ? av_pix_fmt_desc_get(a->format)->log2_chroma_h : 0); y++)
            if (memcmp(a->data[i] + y * a->linesize[i], b->data[i] + y * b->linesize[i],
                       av_image_get_linesize(a->format, a->width, i)))
                return 0;
    return 1;
}

static double value_of(uint32_t sample, int bits)
{
    return bits == 32 ? (double)av_int2float(sample) : sample;
}

static Promise read_promise(const Clip *c)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(c->format);
    Promise p = { d->flags & AV_PIX_FMT_FLAG_FLOAT ? 32 : FFMAX(d->comp[0].depth, 8) };
    const AVDictionaryEntry *e;
    AVDictionary *options = NULL;

    av_assert0(av_dict_parse_string(&options, c->options, "=", ":", 0) >= 0);
    if ((e = av_dict_get(options, "max_relative_error", NULL, 0)))
        p.share = strtod(e->value, NULL);
    if ((e = av_dict_get(options, "max_error", NULL, 0)))
        p.bound = strtod(e->value, NULL);
    else if (!p.share && (av_dict_get(options, "qp", NULL, 0) || av_dict_get(options, "b", NULL, 0)))
        p.bound = INFINITY;
    if (!(e = av_dict_get(options, "holes", NULL, 0)) || !strcmp(e->value, "auto"))
        p.hole = p.bits > 8 ? 0 : NAN;
    else
        p.hole = strcmp(e->value, "none") ? strtof(e->value, NULL) : NAN;
    av_dict_free(&options);
    return p;
}

/** @return NULL, or what is wrong */
static const char *judge(const Promise *p, uint32_t in, uint32_t out)
{
    const double before = value_of(in, p->bits), after = value_of(out, p->bits);

    if (in == out)
        return NULL;
    if (!p->bound && !p->share)
        return "a sample changed";
    if (!isfinite(before) || before == p->hole)
        return "a hole changed";
    if (!isfinite(after) || after == p->hole)
        return "a valid sample became a hole";
    return fabs(after - before) > FFMAX(p->bound, p->share * fabs(before)) ? "the bound is exceeded" : NULL;
}

/** The whole sample, with any bits above the format's depth. */
static uint32_t stored_sample(const AVFrame *frame, int x, int y)
{
    AVFrame whole = *frame;
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);

    if (d->comp[0].step == 2)
        whole.format = d->flags & AV_PIX_FMT_FLAG_BE ? AV_PIX_FMT_GRAY16BE : AV_PIX_FMT_GRAY16LE;
    return frame_sample(&whole, x, y);
}

void clip_verify(Clip *c)
{
    const Promise p = read_promise(c);

    clip_decode(c, "");
    for (int t = 0; t < c->count; t++) {
        const AVFrame *frame = c->decoded[t];

        CLIP_CHECK(frame->width == c->width && frame->height == c->height && frame->pts == t &&
                   av_pix_fmt_desc_get(frame->format)->comp[0].depth == p.bits &&
                   !(frame->flags & AV_FRAME_FLAG_KEY) == !(c->packets[t]->flags & AV_PKT_FLAG_KEY),
                   "%s: the properties of frame %d", c->about, t);
        for (int i = 0; i < c->width * c->height; i++) {
            const uint32_t in = clip_samples(c, t)[i], out = stored_sample(frame, i % c->width, i / c->width);
            const char *fault = p.bits < 32 && out >> p.bits ? "a sample is out of range" : judge(&p, in, out);

            if (fault)
                clip_fail("%s: %s in frame %d at %d,%d: 0x%X became 0x%X", c->about, fault, t,
                          i % c->width, i / c->width, (unsigned)in, (unsigned)out);
        }
        CLIP_CHECK(frames_equal(frame, c->recons[t]), "%s: the encoder has another frame %d", c->about, t);
    }
}

double clip_error(const Clip *c, int x, int y, int width, int height)
{
    const int bits = av_pix_fmt_desc_get(c->format)->comp[0].depth;
    double sum = 0;

    for (int t = 0; t < c->count; t++) {
        for (int row = y; row < y + height; row++) {
            for (int column = x; column < x + width; column++) {
                const uint32_t in = clip_samples(c, t)[row * c->width + column];
                const uint32_t out = frame_sample(c->decoded[t], column, row);

                sum += in == out ? 0 : pow(value_of(in, bits) - value_of(out, bits), 2);
            }
        }
    }
    return sqrt(sum / c->count / width / height);
}

double clip_statistic(const Clip *c, int frame, const char *key)
{
    const AVDictionaryEntry *e;
    char name[64];

    snprintf(name, sizeof(name), "lavc.depthintra.%s", key);
    e = av_dict_get(c->decoded[frame]->metadata, name, NULL, 0);
    CLIP_CHECK(e, "%s: frame %d has no %s", c->about, frame, name);
    return strtod(e->value, NULL);
}
