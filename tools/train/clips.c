/*
 * depthintra training: input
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

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libavcodec/avcodec.h"
#include "libavformat/avformat.h"
#include "libavutil/avstring.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libswscale/swscale.h"

#include "clips.h"

int check(int ret, const char *what)
{
    if (ret < 0) {
        av_log(NULL, AV_LOG_FATAL, "%s: %s\n", what, av_err2str(ret));
        exit(1);
    }
    return ret;
}

void *present(void *memory)
{
    check(memory ? 0 : AVERROR(ENOMEM), "allocation");
    return memory;
}

void *allocate(size_t size)
{
    return present(av_mallocz(size));
}

static AVFrame *new_frame(int format, int width, int height)
{
    AVFrame *frame = present(av_frame_alloc());

    frame->format = format;
    frame->width  = width;
    frame->height = height;
    check(av_frame_get_buffer(frame, 0), "frame");
    return frame;
}

/** @return NULL if there is no such file */
static AVFrame *read_picture(const char *folder, const char *name, int index, const char *type)
{
    char *path = present(av_asprintf("file:%s/%s_%03d.%s", folder, name, index, type));
    AVFormatContext *input = NULL;
    AVFrame *frame = NULL;

    if (avformat_open_input(&input, path, NULL, NULL) >= 0) {
        const AVCodec *codec = avcodec_find_decoder(input->streams[0]->codecpar->codec_id);
        AVCodecContext *decoder = present(avcodec_alloc_context3(codec));
        AVPacket *packet = present(av_packet_alloc());

        frame = present(av_frame_alloc());
        check(avcodec_open2(decoder, codec, NULL), path);
        check(av_read_frame(input, packet), path);
        check(avcodec_send_packet(decoder, packet), path);
        check(avcodec_receive_frame(decoder, frame), path);
        av_packet_free(&packet);
        avcodec_free_context(&decoder);
        avformat_close_input(&input);
    }
    av_free(path);
    return frame;
}

AVFrame *frame_scale(AVFrame *frame, enum AVPixelFormat format, int width, int height, int method)
{
    AVFrame *scaled = new_frame(format, width, height);
    struct SwsContext *sws = present(sws_getContext(frame->width, frame->height, frame->format, width, height, format,
                                                    method | SWS_BITEXACT, NULL, NULL, NULL));

    check(sws_scale_frame(sws, scaled, frame), "scaling");
    sws_freeContext(sws);
    av_frame_free(&frame);
    return scaled;
}

static AVFrame *read_colour(const char *folder, int index, const AVFrame *depth)
{
    AVFrame *picture = read_picture(folder, "color", index, "png");

    if (!picture && !(picture = read_picture(folder, "color", index, "jpg")))
        return NULL;
    return frame_scale(picture, AV_PIX_FMT_YUV420P, depth->width, depth->height, SWS_BICUBIC);
}

void corpus_read(Corpus *corpus, char **folders, int count)
{
    corpus->count = count;
    corpus->clips = allocate(count * sizeof(*corpus->clips));
    av_lfg_init(&corpus->random, 1);
    for (int i = 0; i < count; i++) {
        Clip *clip = corpus->clips + i;

        for (; clip->count < CLIP_FRAMES; clip->count++) {
            AVFrame *depth = read_picture(folders[i], "depth", clip->count, "png");

            if (!depth && !(depth = read_picture(folders[i], "depth", clip->count, "pfm")))
                break;
            clip->depth[clip->count]  = depth;
            clip->colour[clip->count] = read_colour(folders[i], clip->count, depth);
        }
        check(clip->count ? 0 : AVERROR(ENOENT), folders[i]);
    }
}

int corpus_random(Corpus *corpus, int n)
{
    return av_lfg_get(&corpus->random) % n;
}

Crop crop_choose(Corpus *corpus, const AVFrame *frame, int most_samples)
{
    Crop crop = { .width = FFMIN(frame->width, 640) & ~1 };

    crop.height   = FFMIN(frame->height, most_samples / crop.width) & ~1;
    crop.x        = corpus_random(corpus, frame->width  - crop.width  + 1) & ~1;
    crop.y        = corpus_random(corpus, frame->height - crop.height + 1) & ~1;
    crop.mirror_x = !corpus_random(corpus, 3);
    crop.mirror_y = !corpus_random(corpus, 3);
    return crop;
}

AVFrame *crop_take(const Crop *crop, const AVFrame *frame)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const int step = d->comp[0].step;
    AVFrame *part = new_frame(frame->format, crop->transpose ? crop->height : crop->width,
                              crop->transpose ? crop->width : crop->height);

    for (int plane = 0; plane < av_pix_fmt_count_planes(frame->format); plane++) {
        const int shift = plane ? d->log2_chroma_w : 0;
        const int width = crop->width >> shift, height = crop->height >> shift;
        const ptrdiff_t linesize = part->linesize[plane];

        for (int y = 0; y < height; y++) {
            const ptrdiff_t row = (crop->y >> shift) + (crop->mirror_y ? height - 1 - y : y);
            const uint8_t *src = frame->data[plane] + row * frame->linesize[plane];
            uint8_t *dst = part->data[plane] + y * (crop->transpose ? step : linesize);

            for (int x = 0; x < width; x++)
                memcpy(dst + x * (crop->transpose ? linesize : step),
                       src + ((crop->x >> shift) + (crop->mirror_x ? width - 1 - x : x)) * step, step);
        }
    }
    return part;
}
