/*
 * depthintra: from AVFrames to samples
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

#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/depth_compat.h"
#include "libavcodec/depthintra/format/stream.h"

#include "components.h"
#include "dsp.h"
#include "import.h"

#define F(name)    AV_PIX_FMT_ ## name
#define BOTH(name) AV_PIX_FMT_ ## name ## LE, AV_PIX_FMT_ ## name ## BE
#define YUV(bits)  BOTH(YUV420P ## bits), BOTH(YUV422P ## bits), BOTH(YUV444P ## bits)
#define YUVA(bits) BOTH(YUVA420P ## bits), BOTH(YUVA422P ## bits), BOTH(YUVA444P ## bits)
#define SEMI(bits) BOTH(P0 ## bits), BOTH(P2 ## bits), BOTH(P4 ## bits)

/* FFmpeg converts a format that is missing here without a word, and that changes depth. */
const enum AVPixelFormat ff_di_input_formats[] = {
    BOTH(GRAY16), F(GRAY8), BOTH(GRAY9), BOTH(GRAY10), BOTH(GRAY12), BOTH(GRAY14), BOTH(GRAYF32),
    F(YA8), BOTH(YA16), F(MONOBLACK), F(MONOWHITE),
    F(YUV420P),  F(YUV422P),  F(YUV444P),  F(YUV440P),  F(YUV411P), F(YUV410P),
    F(YUVJ420P), F(YUVJ422P), F(YUVJ444P), F(YUVJ440P), F(YUVJ411P),
    YUV(9), YUV(10), YUV(12), YUV(14), YUV(16), BOTH(YUV440P10), BOTH(YUV440P12),
    F(YUVA420P), F(YUVA422P), F(YUVA444P), YUVA(9), YUVA(10), YUVA(16), BOTH(YUVA422P12), BOTH(YUVA444P12),
    F(NV12), F(NV21), F(NV16), F(NV24), F(NV42), BOTH(NV20), SEMI(10), SEMI(12), SEMI(16),
    F(YUYV422), F(UYVY422), F(YVYU422), F(UYYVYY411), BOTH(Y210), BOTH(Y212),
    F(VUYA), F(VUYX), BOTH(XV30), BOTH(XV36), BOTH(AYUV64),
    F(PAL8), F(RGB24), F(BGR24), F(RGBA), F(BGRA), F(ARGB), F(ABGR),
    F(RGB0), F(BGR0), F(0RGB), F(0BGR),
    BOTH(RGB48), BOTH(BGR48), BOTH(RGBA64), BOTH(BGRA64), BOTH(X2RGB10), BOTH(X2BGR10),
    BOTH(RGBF32), BOTH(RGBAF32), BOTH(RGBAF16),
    F(GBRP), BOTH(GBRP9), BOTH(GBRP10), BOTH(GBRP12), BOTH(GBRP14), BOTH(GBRP16), BOTH(GBRPF32),
    F(GBRAP), BOTH(GBRAP10), BOTH(GBRAP12), BOTH(GBRAP14), BOTH(GBRAP16), BOTH(GBRAPF32),
    DEPTH_SINCE_8(BOTH(GRAYF16), BOTH(YAF16), BOTH(YAF32), BOTH(RGBF16), BOTH(GBRPF16), BOTH(GBRAPF16),
                  F(AYUV), F(UYVA), F(VYU444), BOTH(V30X), BOTH(Y216), BOTH(XV48),
                  BOTH(YUV444P10MSB), BOTH(YUV444P12MSB), BOTH(GBRP10MSB), BOTH(GBRP12MSB),
                  BOTH(GRAY32),)    /* to be refused */
    AV_PIX_FMT_NONE,
};

#define CHUNK 256   ///< pixels that are converted at a time

static int is_yuv(const AVPixFmtDescriptor *d)
{
    return d->nb_components >= 3 && !(d->flags & AV_PIX_FMT_FLAG_RGB);
}

int ff_di_can_import(enum AVPixelFormat format)
{
    for (const enum AVPixelFormat *f = ff_di_input_formats; *f != AV_PIX_FMT_NONE; f++)
        if (*f == format)
            return 1;
    return 0;
}

enum AVPixelFormat ff_di_stream_format(enum AVPixelFormat input)
{
    const AVPixFmtDescriptor *in = av_pix_fmt_desc_get(input);

    for (int i = 0; i < ff_di_stream_format_count; i++)
        if (ff_di_stream_formats[i] == input)
            return input;
    for (int i = 0; i < ff_di_stream_format_count; i++) {
        const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(ff_di_stream_formats[i]);

        if (is_yuv(d) == is_yuv(in) && d->comp[0].depth == FFMAX(di_number_bits(in), 8) &&
            d->log2_chroma_w == in->log2_chroma_w && d->log2_chroma_h == in->log2_chroma_h &&
            !((d->flags ^ in->flags) & AV_PIX_FMT_FLAG_BE))
            return ff_di_stream_formats[i];
    }
    return AV_PIX_FMT_NONE;
}

/** Whether the first plane is the depth and nothing else, and no other plane can hold an error. */
static int is_plain(const AVPixFmtDescriptor *d)
{
    return !(d->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_ALPHA | AV_PIX_FMT_FLAG_BITSTREAM)) &&
           d->comp[0].step == (d->comp[0].depth + 7) / 8 && !d->comp[0].shift && !di_has_halves(d);
}

int ff_di_import_in_place(DIPlane *samples, const AVFrame *frame)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const int step = d->comp[0].step;

    if (!is_plain(d) || step == 1 || !!(d->flags & AV_PIX_FMT_FLAG_BE) != AV_HAVE_BIGENDIAN ||
        ((uintptr_t)frame->data[0] | frame->linesize[0]) & (step - 1))
        return 0;
    *samples = (DIPlane){ frame->data[0], frame->linesize[0], frame->width, frame->height, step == 4 };
    return 1;
}

static void widen_bytes(const DISamplesDSP *dsp, uint16_t *dst, const uint8_t *src, int count)
{
    if (count >= 16)
        dsp->widen(dst, src, count & ~15);
    for (int x = count & ~15; x < count; x++)
        dst[x] = src[x];
}

static void import_plain(const DIPlane *samples, const AVFrame *frame, int top,
                         const AVPixFmtDescriptor *d)
{
    const int be = d->flags & AV_PIX_FMT_FLAG_BE, width = samples->width;
    DISamplesDSP dsp;

    ff_di_samples_dsp_init(&dsp);
    for (int y = 0; y < samples->height; y++) {
        const uint8_t *src = frame->data[0] + (ptrdiff_t)(top + y) * frame->linesize[0];
        uint16_t *narrow = di_plane_row(samples, y);
        uint32_t *wide   = di_plane_row(samples, y);

        if (d->comp[0].step == 1)
            widen_bytes(&dsp, narrow, src, width);
        else if (d->comp[0].step == 2)
            for (int x = 0; x < width; x++)
                narrow[x] = be ? AV_RB16(src + 2 * x) : AV_RL16(src + 2 * x);
        else
            for (int x = 0; x < width; x++)
                wide[x] = be ? AV_RB32(src + 4 * x) : AV_RL32(src + 4 * x);
    }
}

static int import_chunk(uint32_t *depth, const AVFrame *frame, const AVPixFmtDescriptor *d,
                        int x, int y, int count)
{
    const int bits = di_number_bits(d);
    const uint32_t opaque = bits == 32 ? 0x3F800000 : (1U << bits) - 1;
    uint32_t other[CHUNK];
    int found = 0;

    di_read_component(depth, frame, x, y, 0, count);
    for (int c = 1; c < 3 && di_is_rgb(d); c++) {
        di_read_component(other, frame, x, y, c, count);
        found |= memcmp(other, depth, count * sizeof(*depth)) ? DI_IMPORT_COLOUR : 0;
    }
    if (d->flags & AV_PIX_FMT_FLAG_ALPHA) {
        di_read_component(other, frame, x, y, di_alpha_component(d), count);
        for (int i = 0; i < count; i++)
            found |= other[i] != opaque && other[i] | depth[i] ? DI_IMPORT_ALPHA : 0;
    }
    return found;
}

int ff_di_import(const DIPlane *samples, const AVFrame *frame, int top)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const int to_floats = samples->wide && di_number_bits(d) < 32;
    int found = 0;

    if (is_plain(d) && !to_floats) {
        import_plain(samples, frame, top, d);
        return 0;
    }
    for (int y = 0; y < samples->height; y++) {
        for (int x = 0; x < samples->width; x += CHUNK) {
            const int count = FFMIN(samples->width - x, CHUNK);
            uint32_t depth[CHUNK];

            found |= import_chunk(depth, frame, d, x, top + y, count);
            for (int i = 0; i < count; i++)
                di_plane_set(samples, x + i, y, to_floats ? av_float2int(depth[i]) : depth[i]);
        }
    }
    return found;
}

int ff_di_import_has_chroma(const AVFrame *frame)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const int width  = AV_CEIL_RSHIFT(frame->width,  d->log2_chroma_w);
    const int height = AV_CEIL_RSHIFT(frame->height, d->log2_chroma_h);

    for (int c = 1; c < 3 && is_yuv(d); c++) {
        uint32_t first, chroma[CHUNK];

        di_read_component(&first, frame, 0, 0, c, 1);
        for (int y = 0; y < height; y += 16) {
            for (int x = 0; x < width; x += CHUNK) {
                const int count = FFMIN(width - x, CHUNK);

                di_read_component(chroma, frame, x, y, c, count);
                for (int i = 0; i < count; i++)
                    if (chroma[i] != first)
                        return 1;
            }
        }
    }
    return 0;
}
