/*
 * A depthintra encoder and its file, for the examples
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

#include <libavutil/opt.h>

#include "writer.h"

int writer_open(Writer *w, const char *path, enum AVPixelFormat format, int width, int height,
                int rate, const char *options)
{
    const AVCodec *codec = avcodec_find_encoder_by_name("depthintra");
    AVStream *stream;
    int ret;

    if (!codec)
        return AVERROR_ENCODER_NOT_FOUND;
    if ((ret = avformat_alloc_output_context2(&w->file, NULL, NULL, path)) < 0)
        return ret;
    w->encoder = avcodec_alloc_context3(codec);
    w->packet  = av_packet_alloc();
    stream     = avformat_new_stream(w->file, NULL);
    if (!w->encoder || !w->packet || !stream)
        return AVERROR(ENOMEM);

    w->encoder->pix_fmt   = format;
    w->encoder->width     = width;
    w->encoder->height    = height;
    w->encoder->framerate = stream->avg_frame_rate = (AVRational){ rate, 1 };
    w->encoder->time_base = stream->time_base      = (AVRational){ 1, rate };

    if ((ret = av_set_options_string(w->encoder->priv_data, options, "=", " ")) < 0 ||
        (ret = avcodec_open2(w->encoder, codec, NULL)) < 0 ||
        (ret = avcodec_parameters_from_context(stream->codecpar, w->encoder)) < 0 ||
        (ret = avio_open(&w->file->pb, path, AVIO_FLAG_WRITE)) < 0)
        return ret;
    return avformat_write_header(w->file, NULL);
}

int writer_put(Writer *w, const AVFrame *frame)
{
    int ret = avcodec_send_frame(w->encoder, frame);

    while (ret >= 0) {
        ret = avcodec_receive_packet(w->encoder, w->packet);
        if (ret == AVERROR(EAGAIN) || ret == AVERROR_EOF)
            return 0;
        if (ret >= 0) {
            av_packet_rescale_ts(w->packet, w->encoder->time_base, w->file->streams[0]->time_base);
            ret = av_interleaved_write_frame(w->file, w->packet);
        }
    }
    return ret;
}

int writer_finish(Writer *w)
{
    int ret;

    if ((ret = writer_put(w, NULL)) < 0 || (ret = av_write_trailer(w->file)) < 0)
        return ret;
    return avio_closep(&w->file->pb);
}

void writer_free(Writer *w)
{
    if (w->file)
        avio_closep(&w->file->pb);
    avformat_free_context(w->file);
    avcodec_free_context(&w->encoder);
    av_packet_free(&w->packet);
    w->file = NULL;
}
