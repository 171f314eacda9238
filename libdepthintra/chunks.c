/*
 * libdepthintra: the chunks of HDF5 and Zarr
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/* A chunk is the packets of its frames, each after its size in four bytes, lowest first. */

#include <stdlib.h>
#include <string.h>

#include <libavutil/eval.h>
#include <libavutil/intreadwrite.h>
#include <libavutil/mem.h>
#include <libavutil/opt.h>

#include "codec.h"
#include "report.h"

#define SIZE_BYTES 4

/**
 * A store changes part of a chunk by decoding it and encoding it again. The encoder places its bins anew for
 * each frame of integers, so errors would add up. Fixed bins, then exact coding, leave a sample where it is.
 * Floats have fixed bins already, if the encoder uses nothing else.
 */
typedef struct Bins {
    uint16_t *values;   ///< for each sample; NULL if there is nothing to do
    uint8_t  *samples;
} Bins;

/** Neither 0 nor the hole moves, and nothing moves onto them. */
static void set_bins(uint16_t *values, int most, double error, double share, double hole)
{
    int middle = 0;

    values[0] = 0;
    for (int value = 1; value <= most; value++) {
        const int tolerance = FFMIN(FFMAX(error, share * value), most);

        if (!middle || value - tolerance > middle)
            middle = FFMIN(value + tolerance, most);
        values[value] = value == hole || middle == hole ? value : middle;
    }
}

static int take_bound(Bins *b, AVCodecContext *encoder, const DepthintraFrame *like)
{
    uint8_t *holes = NULL;
    double error, share;
    int64_t qp;

    av_opt_get_int(encoder->priv_data, "qp", 0, &qp);
    av_opt_get_double(encoder->priv_data, "max_error", 0, &error);
    av_opt_get_double(encoder->priv_data, "max_relative_error", 0, &share);
    if (qp >= 0 || encoder->bit_rate)
        return report(DEPTHINTRA_INVALID, "qp and b would add errors each time that a chunk is changed. Use max_error.");
    if (like->type == DEPTHINTRA_FLOAT32 && (error > 0 || share > 0))
        av_opt_set_int(encoder->priv_data, "only_bins", 1, 0);
    /* The encoder refuses a share that is too large. */
    if (like->type == DEPTHINTRA_FLOAT32 || !(error >= 1 || share > 0) || !(share < 1))
        return 0;
    if (av_opt_get(encoder->priv_data, "holes", 0, &holes) < 0 || !(b->values = av_malloc(sizeof(*b->values) << 16)) ||
        !(b->samples = av_malloc((size_t)like->width * like->height * like->type))) {
        av_free(holes);
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    set_bins(b->values, like->type == DEPTHINTRA_UINT16 ? UINT16_MAX : UINT8_MAX, error, share, av_strtod((char *)holes, NULL));
    av_free(holes);
    av_opt_set_double(encoder->priv_data, "max_error", 0, 0);
    av_opt_set_double(encoder->priv_data, "max_relative_error", 0, 0);
    return 0;
}

static DepthintraFrame put_in_bins(const Bins *b, const DepthintraFrame *frame)
{
    const DepthintraFrame out = { b->samples, frame->width, frame->height, frame->type };

    for (int y = 0; y < frame->height; y++) {
        const uint8_t *src = frame_row(frame, y);
        uint8_t *dst = frame_row(&out, y);

        for (ptrdiff_t x = 0; x < frame->width; x++) {
            if (frame->type == DEPTHINTRA_UINT16)
                AV_WN16(dst + 2 * x, b->values[AV_RN16(src + 2 * x)]);
            else
                dst[x] = b->values[src[x]];
        }
    }
    return out;
}

static DepthintraFrame frame_at(const DepthintraFrame *first, size_t index)
{
    DepthintraFrame frame = *first;

    frame.data = frame_row(first, index * first->height);
    return frame;
}

static int append(uint8_t **data, size_t *size, size_t *room, const AVPacket *packet)
{
    const size_t needed = *size + SIZE_BYTES + packet->size;

    if (!*data || needed > *room) {
        uint8_t *larger = realloc(*data, *room = FFMAX(needed, 2 * *room));

        if (!larger)
            return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
        *data = larger;
    }
    AV_WL32(*data + *size, packet->size);
    memcpy(*data + *size + SIZE_BYTES, packet->data, packet->size);
    *size = needed;
    return 0;
}

int depthintra_encode_chunk(const DepthintraFrame *first, size_t count, const char *const *options,
                            uint8_t **data, size_t *size)
{
    AVCodecContext *encoder = NULL;
    AVPacket *packet = av_packet_alloc();
    Bins bins = { 0 };
    size_t room = 0;
    int ret;

    report_start();
    *data = NULL;
    *size = 0;
    if (!packet)
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    if ((ret = frame_check(first)) >= 0 && (ret = encoder_create(&encoder, options, NULL)) >= 0 &&
        (ret = take_bound(&bins, encoder, first)) >= 0)
        ret = encoder_open(encoder, first);
    for (size_t i = 0; i < count && ret >= 0; i++) {
        DepthintraFrame frame = frame_at(first, i);

        if (bins.values)
            frame = put_in_bins(&bins, &frame);
        if ((ret = encoder_run(encoder, packet, &frame, i, 1)) >= 0)
            ret = append(data, size, &room, packet);
    }
    if (ret < 0) {
        free(*data);
        *data = NULL;
    }
    av_free(bins.values);
    av_free(bins.samples);
    avcodec_free_context(&encoder);
    av_packet_free(&packet);
    return ret;
}

static int decode_next(Decoder *d, const uint8_t **data, size_t *left, DepthintraFrame frame)
{
    const size_t size = *left < SIZE_BYTES ? SIZE_MAX : AV_RL32(*data);
    int ret;

    if (size == SIZE_MAX || size > *left - SIZE_BYTES)
        return report(DEPTHINTRA_DAMAGED, "The chunk is cut short.");
    if ((ret = decoder_run_bytes(d, *data + SIZE_BYTES, size)) < 0)
        return ret;
    *data += SIZE_BYTES + size;
    *left -= SIZE_BYTES + size;
    return decoder_give(d, &frame) < 0 ? report_where(DEPTHINTRA_DAMAGED, "A frame does not fit its chunk. ") : 0;
}

int depthintra_decode_chunk(const void *data, size_t size, const DepthintraFrame *first, size_t count)
{
    const uint8_t *next = data;
    Decoder *d = NULL;
    int ret;

    report_start();
    if ((ret = frame_check(first)) >= 0)
        ret = decoder_borrow(&d);
    for (size_t i = 0; i < count && ret >= 0; i++)
        ret = decode_next(d, &next, &size, frame_at(first, i));
    decoder_return(d, ret);
    return ret >= 0 && size ? report(DEPTHINTRA_DAMAGED, "The chunk has more than its %zu frames.", count) : ret;
}
