/*
 * depthintra line engine: a slice by any method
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

#include "libavcodec/depthintra/line/adaptive/adaptive.h"
#include "libavcodec/depthintra/line/lanes/lanes.h"
#include "libavcodec/depthintra/line/mixture/mixture.h"
#include "libavcodec/depthintra/line/packed/packed.h"
#include "line.h"

av_cold void ff_di_line_init(DILine *line)
{
    ff_di_logit_init();
    ff_di_line_dsp_init(&line->dsp);
    ff_di_lanes_dsp_init(&line->lanes);
    ff_di_lockstep_dsp_init(&line->lockstep.dsp);
    line->lockstep.lanes   = &line->lanes;
    line->lockstep.scratch = &line->scratch;
}

av_cold void ff_di_line_uninit(DILine *line)
{
    av_freep(&line->scratch.data);
    line->scratch.size = 0;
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
                      const DILineAids *aids, uint8_t *buf, size_t size)
{
    int ret;

    if (!size--)
        return AVERROR_BUFFER_TOO_SMALL;
    if (aids->learning)
        aids->learning->kind = 0;
    *buf++ = params->method;
    switch (params->method) {
    case DI_LINE_RAW:
        ret = write_raw(levels, buf, size);
        break;
    case DI_LINE_REPEAT:
        ret = equals_forecast(levels, &aids->previous) ? 0 : AVERROR(ERANGE);
        break;
    case DI_LINE_PACKED:
        ret = levels->wide ? AVERROR(ERANGE) : ff_di_packed_encode(&line->dsp, &line->scratch, levels, buf, size);
        break;
    case DI_LINE_LANES:
        ret = levels->wide ? AVERROR(ERANGE) :
                             ff_di_lanes_encode(&line->lanes, &line->scratch, params, levels, aids, buf, size);
        break;
    case DI_LINE_SUMMED:
    case DI_LINE_DIRECT:
        ret = levels->wide ? AVERROR(ERANGE) : ff_di_lockstep_encode(&line->lockstep, params, levels, buf, size);
        break;
    case DI_LINE_MIXTURE:
        ret = ff_di_mixture_encode(&line->scratch, params, levels, aids, buf, size);
        break;
    default:
        ret = ff_di_adaptive_encode(&line->dsp, &line->scratch, params, levels, aids, buf, size);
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

int ff_di_line_decode(DILine *line, const DIPlane *levels, const DILineAids *aids,
                      const uint8_t *buf, size_t size)
{
    if (!size)
        return AVERROR_INVALIDDATA;
    switch (buf[0]) {
    case DI_LINE_RAW:
        return read_raw(levels, buf + 1, size - 1);
    case DI_LINE_REPEAT:
        if (!aids->previous.data)
            return AVERROR_INVALIDDATA;
        av_image_copy_plane(levels->data, levels->linesize, aids->previous.data, aids->previous.linesize,
                            levels->width << (1 + levels->wide), levels->height);
        return 0;
    case DI_LINE_PACKED:
        return levels->wide ? AVERROR_INVALIDDATA :
                              ff_di_packed_decode(&line->dsp, &line->scratch, levels, buf + 1, size - 1);
    case DI_LINE_LANES:
        return levels->wide ? AVERROR_INVALIDDATA :
                              ff_di_lanes_decode(&line->lanes, &line->scratch, levels, aids, buf + 1, size - 1);
    case DI_LINE_SUMMED:
    case DI_LINE_DIRECT:
        return levels->wide || !aids->lockstep ? AVERROR_INVALIDDATA :
                                                 ff_di_lockstep_decode(&line->lockstep, buf[0], levels, buf + 1, size - 1);
    case DI_LINE_TABLES:
    case DI_LINE_NETWORK:
        return ff_di_adaptive_decode(&line->dsp, &line->scratch, buf[0], levels, aids, buf + 1, size - 1);
    case DI_LINE_MIXTURE:
        return aids->guesses ? ff_di_mixture_decode(&line->scratch, levels, aids, buf + 1, size - 1) : AVERROR_INVALIDDATA;
    }
    return AVERROR_INVALIDDATA;
}
#endif
