/*
 * depthintra: decoding the embedded colour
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

#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavcodec/depthintra/format/packet.h"

#include "extend.h"
#include "hevc_decode.h"
#include "hevc_units.h"
#include "nal.h"

#define MAX_NAL_UNITS 64    ///< of an access unit; each may cost as much as the picture

struct DIColourDecoder {
    DIUnitMap       map;            ///< first, so that hevc->opaque serves for both
    AVCodecContext *parent;
    AVCodecContext *hevc;
    AVPacket       *packet;
    AVFrame        *picture;        ///< uncropped; blank unless the last packet was good
    int             length_size;
    int             buffers;        ///< pictures that the current packet has asked for
    const char     *fault;          ///< what is wrong with the current packet, if known
    uint8_t        *luma;
    unsigned        luma_allocated;
};

static int get_buffer(AVCodecContext *hevc, AVFrame *frame, int flags)
{
    DIColourDecoder *d = hevc->opaque;
    int ret;

    /* The hevc decoder makes up a missing reference without a word; asking for
     * a buffer is the only sign of it. */
    if (d->buffers++)
        d->fault = "it refers to a picture that is missing";
    else if (frame->format != AV_PIX_FMT_YUV420P && frame->format != AV_PIX_FMT_YUVJ420P)
        d->fault = "it is not 8-bit 4:2:0";
    else if (hevc->has_b_frames)
        d->fault = "its pictures are reordered";
    if (d->fault)
        return AVERROR_INVALIDDATA;

    if ((ret = ff_di_units_start(&d->map, hevc->coded_width, hevc->coded_height)) < 0)
        return ret;
    return avcodec_default_get_buffer2(hevc, frame, flags);
}

/** A parameter set may claim no more than whole trees over the depth need. */
static void limit_size(const DIColourDecoder *d)
{
    d->hevc->max_pixels = (int64_t)FFALIGN(d->parent->width,  DI_COLOUR_ALIGN) *
                                   FFALIGN(d->parent->height, DI_COLOUR_ALIGN);
}

static av_cold int open_hevc(DIColourDecoder *d, const AVCodec *codec, const uint8_t *extradata, int size)
{
    const AVCodecContext *parent = d->parent;
    AVCodecContext *hevc = d->hevc;
    int ret;

    hevc->opaque           = d;
    hevc->get_buffer2      = get_buffer;
    hevc->thread_count     = 1;
    hevc->apply_cropping   = 0;
    hevc->log_level_offset = parent->log_level_offset;
    /* Exported grain is not applied; the depth depends on the exact samples. */
    hevc->export_side_data = AV_CODEC_EXPORT_DATA_FILM_GRAIN;

    if (ff_di_extradata_is_hevc(extradata, size)) {
        hevc->extradata = av_mallocz(size + AV_INPUT_BUFFER_PADDING_SIZE);
        if (!hevc->extradata)
            return AVERROR(ENOMEM);
        memcpy(hevc->extradata, extradata, size);
        hevc->extradata_size = size;
        d->length_size = ff_di_nal_length_size(hevc->extradata, hevc->extradata_size);
    }

    limit_size(d);
    if ((ret = avcodec_open2(hevc, codec, NULL)) < 0) {
        av_log(d->parent, AV_LOG_ERROR, "Cannot open the hevc decoder for the colour: %s\n",
               av_err2str(ret));
        return ret;
    }
    /* Only now: parameter sets in the packets can stand in for unusable extradata. */
    hevc->err_recognition = AV_EF_EXPLODE | (parent->err_recognition & AV_EF_CRCCHECK);
    ff_di_units_attach(hevc);
    return 0;
}

av_cold int ff_di_colour_decoder_open(DIColourDecoder **decoder, AVCodecContext *parent,
                                      const uint8_t *extradata, int size)
{
    const AVCodec *codec = avcodec_find_decoder_by_name("hevc");
    DIColourDecoder *d;
    int ret;

    *decoder = NULL;
    if (!codec) {
        av_log(parent, AV_LOG_ERROR, "Embedded colour needs the hevc decoder, which this "
               "build lacks; configure it with --enable-decoder=hevc\n");
        return AVERROR_DECODER_NOT_FOUND;
    }
    if (!(*decoder = d = av_mallocz(sizeof(*d))))
        return AVERROR(ENOMEM);

    d->parent  = parent;
    d->hevc    = avcodec_alloc_context3(codec);
    d->packet  = av_packet_alloc();
    d->picture = av_frame_alloc();
    ret = d->hevc && d->packet && d->picture ? open_hevc(d, codec, extradata, size) : AVERROR(ENOMEM);
    if (ret < 0)
        ff_di_colour_decoder_close(decoder);
    return ret;
}

/** @return AVERROR(EAGAIN) if there is nothing to send */
static int send_access_unit(DIColourDecoder *d, const AVPacket *pkt)
{
    DINal nal;
    int ret = ff_di_nal_find(&nal, pkt->data, pkt->size, d->length_size, d->parent), size;

    /* The depth's unit is no part of the access unit. */
    if (nal.count - (ret > 0) > MAX_NAL_UNITS)
        d->fault = "it has more than " AV_STRINGIFY(MAX_NAL_UNITS) " NAL units";
    if (ret < 0 || d->fault)
        return AVERROR_INVALIDDATA;
    size = ret ? nal.start : pkt->size;
    if (!size)
        return AVERROR(EAGAIN);

    /* Only the bytes are passed on. The side data is the parent's, and a packet
     * marked for discarding is needed all the same. */
    if ((ret = av_new_packet(d->packet, size)) < 0)
        return ret;
    memcpy(d->packet->data, pkt->data, size);
    ret = avcodec_send_packet(d->hevc, d->packet);
    av_packet_unref(d->packet);
    return ret;
}

int ff_di_colour_decode(DIColourDecoder *d, const AVPacket *pkt)
{
    AVCodecContext *hevc = d->hevc;
    int ret;

    av_frame_unref(d->picture);
    d->buffers = 0;
    d->fault   = NULL;

    limit_size(d);
    ret = send_access_unit(d, pkt);
    if (ret >= 0)
        ret = avcodec_receive_frame(hevc, d->picture);

    if (ret == AVERROR(EAGAIN))
        d->fault = "the packet holds no picture";
    else if (ret >= 0 && ff_di_units_finish(&d->map) < 0)
        d->fault = "a part of the picture is missing";
    else if (ret == AVERROR(EINVAL) && !d->buffers)
        d->fault = "its size does not fit the depth's";
    if (ret >= 0 && !d->fault)
        return 0;

    av_log(d->parent, AV_LOG_ERROR, "Cannot decode the embedded colour: %s\n",
           d->fault ? d->fault : av_err2str(ret));
    /* Later pictures must not be predicted from a bad one. */
    ff_di_colour_decoder_flush(d);
    return d->fault ? AVERROR_INVALIDDATA : ret;
}

static int check_picture(const DIColourDecoder *d, int width, int height)
{
    const AVFrame *p = d->picture;
    const int shown_width  = p->width  - p->crop_right;
    const int shown_height = p->height - p->crop_bottom;

    if (!p->buf[0]) {
        av_log(d->parent, AV_LOG_ERROR, "No colour has been decoded for this frame\n");
        return AVERROR_INVALIDDATA;
    }
    if (p->crop_left || p->crop_top) {
        av_log(d->parent, AV_LOG_ERROR, "The colour is cropped at the left or the top\n");
        return AVERROR_INVALIDDATA;
    }
    if (width < 1 || shown_width != ff_di_colour_size(width) ||
        height < 1 || shown_height != ff_di_colour_size(height)) {
        av_log(d->parent, AV_LOG_ERROR, "The colour is %dx%d, which does not fit depth of %dx%d\n",
               shown_width, shown_height, width, height);
        return AVERROR_INVALIDDATA;
    }
    return 0;
}

static uint32_t checksum(const DIColour *c, const AVFrame *picture)
{
    uint32_t crc = DI_CRC_START;

    for (int i = 0; i < 3; i++)
        for (int y = 0; y < AV_CEIL_RSHIFT(c->luma.height, !!i); y++)
            crc = ff_di_crc(crc, picture->data[i] + (ptrdiff_t)y * picture->linesize[i],
                            AV_CEIL_RSHIFT(c->luma.width, !!i));

    for (int y = 0; y < FFALIGN(c->luma.height, DI_COLOUR_ALIGN) / 4; y++) {
        for (int x = 0; x < FFALIGN(c->luma.width, DI_COLOUR_ALIGN) / 4; x++) {
            const DIColourUnit *u = &c->units[y * c->unit_stride + x];
            uint8_t bytes[8] = { u->mode, u->log_size, u->back };

            AV_WL16(bytes + 4, u->mv[0]);
            AV_WL16(bytes + 6, u->mv[1]);
            crc = ff_di_crc(crc, bytes, sizeof(bytes));
        }
    }
    return crc;
}

int ff_di_colour_get(DIColourDecoder *d, DIColour *colour, int width, int height)
{
    const DILuma source = { d->picture->data[0], d->picture->linesize[0], width, height };
    const int stride = FFALIGN(width,  DI_COLOUR_ALIGN) + 2 * DI_COLOUR_MARGIN;
    const int rows   = FFALIGN(height, DI_COLOUR_ALIGN) + 2 * DI_COLOUR_MARGIN;
    const int ret    = check_picture(d, width, height);

    if (ret < 0)
        return ret;
    av_fast_malloc(&d->luma, &d->luma_allocated, (size_t)stride * rows);
    if (!d->luma)
        return AVERROR(ENOMEM);
    ff_di_extend_plane(d->luma, stride, stride, rows, &source, DI_COLOUR_MARGIN);

    colour->luma = (DILuma) { d->luma + DI_COLOUR_MARGIN * (stride + 1), stride, width, height };
    for (int i = 0; i < 2; i++)
        colour->chroma[i] = (DILuma) { d->picture->data[1 + i], d->picture->linesize[1 + i],
                                       AV_CEIL_RSHIFT(width, 1), AV_CEIL_RSHIFT(height, 1) };
    colour->units       = d->map.units;
    colour->unit_stride = d->map.stride;
    colour->checksum    = checksum(colour, d->picture);
    return 0;
}

int ff_di_colour_frame(DIColourDecoder *d, AVFrame *frame)
{
    const AVFrame *p = d->picture;
    const int ret = check_picture(d, frame->width, frame->height);

    if (ret < 0)
        return ret;
    av_image_copy2(frame->data, frame->linesize, p->data, p->linesize,
                   AV_PIX_FMT_YUV420P, frame->width, frame->height);
    frame->color_range     = p->color_range;
    frame->colorspace      = p->colorspace;
    frame->color_primaries = p->color_primaries;
    frame->color_trc       = p->color_trc;
    frame->chroma_location = p->chroma_location;
    return 0;
}

void ff_di_colour_decoder_flush(DIColourDecoder *d)
{
    if (!d)
        return;
    /* A flush leaves the hevc decoder's queue of finished pictures as it is. */
    while (avcodec_receive_frame(d->hevc, d->picture) >= 0)
        ;
    avcodec_flush_buffers(d->hevc);
}

av_cold void ff_di_colour_decoder_close(DIColourDecoder **decoder)
{
    DIColourDecoder *d = *decoder;

    if (!d)
        return;
    avcodec_free_context(&d->hevc);
    av_packet_free(&d->packet);
    av_frame_free(&d->picture);
    av_freep(&d->map.units);
    av_freep(&d->luma);
    av_freep(decoder);
}
