/*
 * depthintra line engine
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

#include "config_components.h"

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavcodec/bytestream.h"
#include "libavcodec/depthintra/format/logit.h"

#include "adaptive.h"
#include "lanes.h"
#include "line.h"
#include "packed.h"

const int8_t ff_di_line_taps[DI_LINE_MAX_TAPS][2] = {
    {  0, -1 }, { -1, -1 }, {  1, -1 }, { -2,  0 }, {  0, -2 }, { -2, -1 }, { -1, -2 }, {  1, -2 },
    {  2, -1 }, { -2, -2 }, {  2, -2 }, { -3,  0 }, {  0, -3 }, { -3, -1 }, { -1, -3 }, {  1, -3 },
    {  3, -1 }, { -3, -2 }, { -2, -3 }, {  2, -3 }, {  3, -2 },
};

const int8_t ff_di_line_previous_taps[DI_LINE_PREVIOUS_TAPS][2] = {
    { 0, 0 }, { 0, -1 }, { -1, -1 }, { 1, -1 }, { 1, 0 }, { 0, 1 },
};

/* Each of the four symbols weighs 0, 1, 1 or 2. */
#define CODE(w)    (DI_PACKED_QUAD + ((w) >= 2) + ((w) >= 5))
#define QUAD1(w)   CODE(w),  CODE((w) + 1),  CODE((w) + 1),  CODE((w) + 2)
#define QUAD2(w)   QUAD1(w), QUAD1((w) + 1), QUAD1((w) + 1), QUAD1((w) + 2)
#define QUAD3(w)   QUAD2(w), QUAD2((w) + 1), QUAD2((w) + 1), QUAD2((w) + 2)
const uint8_t ff_di_packed_quad_code[256] = { QUAD3(0), QUAD3(1), QUAD3(1), QUAD3(2) };

av_cold void ff_di_line_init(DILine *line)
{
    ff_di_logit_init();
    ff_di_line_dsp_init(&line->dsp);
    ff_di_lanes_dsp_init(&line->lanes);
}

av_cold void ff_di_line_uninit(DILine *line)
{
    av_freep(&line->scratch);
    line->scratch_size = 0;
}

void ff_di_line_params_code(DIArith *c, DIPass pass, DILineParams *p, int previous)
{
    const int lanes = p->method == DI_LINE_LANES;
    int count;

    if (!lanes)
        p->has_holes = di_arith_uniform(c, pass, 2, p->has_holes);
    p->rate = di_arith_uniform(c, pass, DI_LINE_RATES, p->rate);
    p->taps = di_arith_uniform(c, pass, (lanes ? DI_LANE_TAPS : DI_LINE_MAX_TAPS) + 1, p->taps);
    count   = p->taps + (p->taps && previous && !lanes ? DI_LINE_PREVIOUS_TAPS : 0);
    for (int i = 0; i < count; i++) {
        int *coef = i < p->taps ? &p->coef[i] : &p->previous_coef[i - p->taps];
        const unsigned size = di_arith_golomb(c, pass, 6, FFABS(*coef));

        *coef = FFMIN(size, DI_LINE_COEF_MAX) * (1 - 2 * (int)di_arith_uniform(c, pass, 2, *coef < 0));
    }
}

#if CONFIG_DEPTHINTRA_ENCODER
static int write_raw(const DIPlane *levels, uint8_t *buf, size_t size)
{
    if (size < di_line_raw_size(levels) - 1)
        return AVERROR_BUFFER_TOO_SMALL;
    for (int y = 0; y < levels->height; y++) {
        for (int x = 0; x < levels->width; x++) {
            if (levels->wide)
                bytestream_put_le32(&buf, di_plane_get(levels, x, y));
            else
                bytestream_put_le16(&buf, di_plane_get(levels, x, y));
        }
    }
    return di_line_raw_size(levels) - 1;
}

static int equals_forecast(const DIPlane *levels, const DIPlane *forecast)
{
    for (int y = 0; y < levels->height && forecast->data; y++)
        if (memcmp(di_plane_row(levels, y), di_plane_row(forecast, y), (size_t)levels->width << (1 + levels->wide)))
            return 0;
    return !!forecast->data;
}

int ff_di_line_encode(DILine *line, const DILineParams *params, const DIPlane *levels,
                      const DILineGuide *guide, uint8_t *buf, size_t size)
{
    int ret;

    if (!size--)
        return AVERROR_BUFFER_TOO_SMALL;
    if (guide->learning)
        guide->learning->kind = 0;
    *buf++ = params->method;
    switch (params->method) {
    case DI_LINE_RAW:
        ret = write_raw(levels, buf, size);
        break;
    case DI_LINE_REPEAT:
        ret = equals_forecast(levels, &guide->previous) ? 0 : AVERROR(ERANGE);
        break;
    case DI_LINE_PACKED:
        ret = levels->wide ? AVERROR(ERANGE) : ff_di_packed_encode(line, levels, buf, size);
        break;
    case DI_LINE_LANES:
        ret = levels->wide ? AVERROR(ERANGE) : ff_di_lanes_encode(line, params, levels, guide, buf, size);
        break;
    default:
        ret = ff_di_adaptive_encode(line, params, levels, guide, buf, size);
    }
    return ret < 0 ? ret : ret + 1;
}
#endif

#if CONFIG_DEPTHINTRA_DECODER
static int read_raw(const DIPlane *levels, const uint8_t *buf, size_t size)
{
    if (size != di_line_raw_size(levels) - 1)
        return AVERROR_INVALIDDATA;
    for (int y = 0; y < levels->height; y++)
        for (int x = 0; x < levels->width; x++)
            di_plane_set(levels, x, y, levels->wide ? bytestream_get_le32(&buf) :
                                                      bytestream_get_le16(&buf));
    return 0;
}

int ff_di_line_decode(DILine *line, const DIPlane *levels, const DILineGuide *guide,
                      const uint8_t *buf, size_t size)
{
    if (!size)
        return AVERROR_INVALIDDATA;
    switch (buf[0]) {
    case DI_LINE_RAW:
        return read_raw(levels, buf + 1, size - 1);
    case DI_LINE_REPEAT:
        if (!guide->previous.data)
            return AVERROR_INVALIDDATA;
        av_image_copy_plane(levels->data, levels->linesize, guide->previous.data, guide->previous.linesize,
                            levels->width << (1 + levels->wide), levels->height);
        return 0;
    case DI_LINE_PACKED:
        return levels->wide ? AVERROR_INVALIDDATA :
                              ff_di_packed_decode(line, levels, buf + 1, size - 1);
    case DI_LINE_LANES:
        return levels->wide ? AVERROR_INVALIDDATA :
                              ff_di_lanes_decode(line, levels, guide, buf + 1, size - 1);
    case DI_LINE_TABLES:
    case DI_LINE_NETWORK:
        return ff_di_adaptive_decode(line, buf[0], levels, guide, buf + 1, size - 1);
    }
    return AVERROR_INVALIDDATA;
}
#endif
