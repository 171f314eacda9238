/*
 * depthintra stream parameters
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

#include "libavutil/error.h"
#include "libavutil/intfloat.h"
#include "libavutil/log.h"
#include "libavutil/pixdesc.h"

#include "packet.h"
#include "stream.h"

#define BOTH(name) AV_PIX_FMT_ ## name ## LE, AV_PIX_FMT_ ## name ## BE
#define YUV(bits)  BOTH(YUV420P ## bits), BOTH(YUV422P ## bits), BOTH(YUV444P ## bits)

const enum AVPixelFormat ff_di_stream_formats[] = {
    AV_PIX_FMT_GRAY8, BOTH(GRAY16), BOTH(GRAYF32),
    BOTH(GRAY9), BOTH(GRAY10), BOTH(GRAY12), BOTH(GRAY14),
    AV_PIX_FMT_YUV420P,  AV_PIX_FMT_YUV422P,  AV_PIX_FMT_YUV444P,  AV_PIX_FMT_YUV440P,
    AV_PIX_FMT_YUV411P,  AV_PIX_FMT_YUV410P,
    AV_PIX_FMT_YUVJ420P, AV_PIX_FMT_YUVJ422P, AV_PIX_FMT_YUVJ444P, AV_PIX_FMT_YUVJ440P,
    AV_PIX_FMT_YUVJ411P,
    YUV(9), YUV(10), YUV(12), YUV(14), YUV(16), BOTH(YUV440P10), BOTH(YUV440P12),
};
const int ff_di_stream_format_count = FF_ARRAY_ELEMS(ff_di_stream_formats);

static int flag(DIArith *c, DIPass pass, int value)
{
    return di_arith_uniform(c, pass, 2, !!value);
}

static float code_float(DIArith *c, DIPass pass, float value)
{
    return av_int2float(di_arith_raw(c, pass, 31, av_float2int(value)));
}

static void code_rational(DIArith *c, DIPass pass, AVRational *q)
{
    const int negative = flag(c, pass, q->num < 0);
    const uint32_t num = di_arith_golomb(c, pass, 8, FFABS(q->num));
    const uint32_t den = di_arith_golomb(c, pass, 4, q->den - 1U);

    q->num = (int)FFMIN(num, INT_MAX) * (1 - 2 * negative);
    q->den = FFMIN(den, INT_MAX - 1) + 1;
}

static void code_camera(DIArith *c, DIPass pass, DICamera *camera)
{
    if (flag(c, pass, camera->unit.num))
        code_rational(c, pass, &camera->unit);
    else
        camera->unit = (AVRational){ 0, 1 };
    camera->kind           = di_arith_uniform(c, pass, DI_KINDS, camera->kind);
    camera->has_intrinsics = flag(c, pass, camera->has_intrinsics);
    for (int i = 0; i < 4 * camera->has_intrinsics; i++)
        code_rational(c, pass, camera->intrinsics + i);
}

static int check_values(const DIStream *s, void *log)
{
    const int depth = av_pix_fmt_desc_get(s->pix_fmt)->comp[0].depth;

    if (!isfinite(s->bound.error) || !(s->bound.share < 1)) {
        av_log(log, AV_LOG_ERROR, "The stream's error bound is out of range.\n");
        return AVERROR_INVALIDDATA;
    }
    if (depth < 32 ? s->hole_value >> depth : !isfinite(av_int2float(s->hole_value))) {
        av_log(log, AV_LOG_ERROR, "The stream's hole value does not fit its pixel format.\n");
        return AVERROR_INVALIDDATA;
    }
    return 0;
}

int ff_di_stream_code(DIArith *c, DIPass pass, DIStream *s, void *log)
{
    const int bounded = s->mode == DI_MODE_BOUNDED || s->mode == DI_MODE_LOSSY_BOUNDED;
    unsigned format = 0, width, height;

    s->tools = di_arith_golomb(c, pass, 0, s->tools ^ DI_TOOLS_LEVEL_1) ^ DI_TOOLS_LEVEL_1;
    if (s->tools & ~DI_TOOLS_ALL) {
        av_log(log, AV_LOG_ERROR, "The stream uses coding tool %d, which this decoder does not "
               "know. A newer FFmpeg is needed.\n", av_log2(s->tools));
        return AVERROR_PATCHWELCOME;
    }
    while (pass == DI_WRITE && ff_di_stream_formats[format] != s->pix_fmt)
        format++;
    format = di_arith_golomb(c, pass, 1, format);
    if (format >= ff_di_stream_format_count) {
        av_log(log, AV_LOG_ERROR, "The stream uses pixel format %u, which this decoder does not "
               "know. A newer FFmpeg is needed.\n", format);
        return AVERROR_PATCHWELCOME;
    }
    s->pix_fmt = ff_di_stream_formats[format];

    width  = di_arith_golomb(c, pass, 10, s->width  - 1) + 1;
    height = di_arith_golomb(c, pass, 10, s->height - 1) + 1;
    if (width > DI_MAX_SIZE || height > DI_MAX_SIZE) {
        av_log(log, AV_LOG_ERROR, "The stream claims a size of %ux%u; the limit is %dx%d.\n",
               width, height, DI_MAX_SIZE, DI_MAX_SIZE);
        return AVERROR_INVALIDDATA;
    }
    s->camera.width  = s->width  = width;
    s->camera.height = s->height = height;

    s->color_range    = di_arith_uniform(c, pass, 3, s->color_range);
    s->bound.error    = bounded ? code_float(c, pass, s->bound.error) : 0;
    s->bound.share    = bounded && s->tools & DI_TOOL_RELATIVE ? code_float(c, pass, s->bound.share) : 0;
    s->has_hole_value = flag(c, pass, s->has_hole_value);
    s->hole_value     = s->has_hole_value && flag(c, pass, s->hole_value) ?
                        di_arith_raw(c, pass, 32, s->hole_value) : 0;
    s->views          = flag(c, pass, s->views) ? di_arith_uniform(c, pass, DI_MAX_VIEWS, s->views - 1) + 1 : 0;
    s->embedded       = flag(c, pass, s->embedded);
    if (s->tools & DI_TOOL_OUTLINE && s->embedded && s->tools & DI_TOOL_COLOUR) {
        av_log(log, AV_LOG_ERROR, "The stream claims the tool outline, which is for masks without colour.\n");
        return AVERROR_INVALIDDATA;
    }
    s->ahead          = s->tools & DI_TOOL_VIDEO && s->views == 1 && !s->embedded && flag(c, pass, s->ahead);
    code_camera(c, pass, &s->camera);
    return check_values(s, log);
}

#define EXTRADATA_HEAD 4    ///< the version, the whole size in two bytes, and the mode

int ff_di_extradata_write(uint8_t *buf, const DIStream *stream)
{
    DIStream s = *stream;
    DIArith c;
    int size;

    ff_di_arith_init_writer(&c, buf + EXTRADATA_HEAD, DI_EXTRADATA_MAX - EXTRADATA_HEAD - DI_CRC_SIZE);
    ff_di_stream_code(&c, DI_WRITE, &s, NULL);
    size   = EXTRADATA_HEAD + ff_di_arith_finish(&c);
    buf[0] = DI_VERSION;
    AV_WL16(buf + 1, size + DI_CRC_SIZE);
    buf[3] = s.mode;
    AV_WL32(buf + size, ff_di_crc(DI_CRC_START, buf, size));
    return size + DI_CRC_SIZE;
}

int ff_di_extradata_read(DIStream *s, const uint8_t *buf, int size, void *log)
{
    DIArith c;
    int ret;

    /* Containers may pad it. */
    size = size < EXTRADATA_HEAD || AV_RL16(buf + 1) > size ? 0 : AV_RL16(buf + 1);
    if (size < EXTRADATA_HEAD + DI_CRC_SIZE || ff_di_crc(DI_CRC_START, buf, size))
        return AVERROR_INVALIDDATA;
    if ((ret = ff_di_check_version(buf[0], log)) < 0)
        return ret;
    if ((s->mode = buf[3]) >= DI_MODES)
        return AVERROR_INVALIDDATA;
    ff_di_arith_init_reader(&c, buf + EXTRADATA_HEAD, size - EXTRADATA_HEAD - DI_CRC_SIZE);
    return ff_di_stream_code(&c, DI_READ, s, log);
}
