/*
 * depthintra: the depth's packet as a NAL unit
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

#include "libavutil/error.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/log.h"
#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/format/packet.h"
#include "libavcodec/startcode.h"

#include "nal.h"

#define HEADER_SIZE 2
#define ESCAPE      0x03
#define STOP        0x80

static int is_hvcc(const uint8_t *p, int size)
{
    /* Ours begins with 1 too, but ends in its CRC. If it is damaged, the
     * reserved bits still keep it from passing for an hvcC. */
    return size >= DI_HVCC_SIZE && p[0] == 1 &&
           p[13] >= 0xF0 && p[15] >= 0xFC && p[16] >= 0xFC &&
           ff_di_crc(DI_CRC_START, p, size);
}

int ff_di_extradata_is_hevc(const uint8_t *extradata, int size)
{
    return is_hvcc(extradata, size) ||
           (size > 4 && (AV_RB24(extradata) == 1 || AV_RB32(extradata) == 1));
}

int ff_di_nal_length_size(const uint8_t *extradata, int size)
{
    return is_hvcc(extradata, size) ? (extradata[21] & 3) + 1 : 0;
}

size_t ff_di_nal_write(uint8_t *dst, const uint8_t *depth, size_t size)
{
    uint8_t *p = dst + 3 + HEADER_SIZE;

    AV_WB24(dst, 1);
    AV_WB16(dst + 3, DI_NAL_DEPTH << 9 | 1);
    for (size_t i = 0; i < size; i++) {
        if (depth[i] <= ESCAPE && !p[-1] && !p[-2])
            *p++ = ESCAPE;
        *p++ = depth[i];
    }
    if (!p[-1] || p[-1] == STOP)
        *p++ = STOP;
    return p - dst;
}

/** @return the byte after the next start code, or NULL if there is no such byte */
static const uint8_t *after_start_code(const uint8_t *p, const uint8_t *end)
{
    uint32_t state = UINT32_MAX;

    p = avpriv_find_start_code(p, end, &state);
    return state >> 8 == 1 ? p - 1 : NULL;
}

int ff_di_nal_next(DINal *nal, const uint8_t *data, int size, int length_size, void *log)
{
    const uint8_t *p = data + nal->end, *end = data + size;

    if (p == end)
        return 0;

    nal->start = nal->end;
    if (length_size) {
        uint32_t length = 0;

        for (int i = 0; i < length_size && p < end; i++)
            length = length << 8 | *p++;
        if (length > end - p) {
            av_log(log, AV_LOG_ERROR, "A NAL unit is longer than its packet\n");
            return AVERROR_INVALIDDATA;
        }
        end = p + length;
    } else {
        const uint8_t *next;

        if (!(p = after_start_code(p, end)))
            return 0;
        if ((next = after_start_code(p, end)))
            end = next - 3;
    }
    nal->end = end - data;

    /* Zeros after a unit belong to the byte stream. */
    while (end > p && !end[-1])
        end--;
    if (end - p < HEADER_SIZE) {
        av_log(log, AV_LOG_ERROR, "A NAL unit is shorter than its header\n");
        return AVERROR_INVALIDDATA;
    }
    nal->data = p;
    nal->size = end - p;
    nal->type = p[0] >> 1 & 0x3F;
    nal->count++;
    return 1;
}

int ff_di_nal_find(DINal *nal, const uint8_t *data, int size, int length_size, void *log)
{
    int ret;

    *nal = (DINal) { 0 };
    do {
        ret = ff_di_nal_next(nal, data, size, length_size, log);
    } while (ret > 0 && nal->type != DI_NAL_DEPTH);
    return ret;
}

int ff_di_nal_read(uint8_t **buf, unsigned *buf_size,
                   const uint8_t *data, int size, int length_size, void *log)
{
    DINal nal;
    uint8_t *out;
    int ret = ff_di_nal_find(&nal, data, size, length_size, log);

    if (ret < 0)
        return ret;
    if (!ret) {
        av_log(log, AV_LOG_ERROR, "The packet is HEVC without depth: "
               "it has no NAL unit of type %d\n", DI_NAL_DEPTH);
        return AVERROR_INVALIDDATA;
    }
    if (nal.data[nal.size - 1] == STOP)
        nal.size--;

    av_fast_padded_malloc(buf, buf_size, nal.size);
    if (!(out = *buf))
        return AVERROR(ENOMEM);
    for (int i = HEADER_SIZE; i < nal.size; i++)
        if (nal.data[i] != ESCAPE || nal.data[i - 1] || nal.data[i - 2])
            *out++ = nal.data[i];
    memset(out, 0, AV_INPUT_BUFFER_PADDING_SIZE);
    return out - *buf;
}
