/*
 * depthintra training: a run of the real encoder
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
#include <stdarg.h>
#include <stdio.h>

#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/opt.h"
#include "libavcodec/depthintra/encoder.h"
#include "libswscale/swscale.h"

#include "example.h"

/** Do what the depthtexture filter does. */
static void attach_colour(AVFrame *depth, AVFrame *colour)
{
    DITexture t;
    DIMetricsDSP dsp;
    const size_t size = ff_di_texture_layout(&t, NULL, depth->width, depth->height);
    AVFrameSideData *side_data = present(av_frame_new_side_data(depth, AV_FRAME_DATA_DEPTH_TEXTURE, size));

    ff_di_texture_layout(&t, memset(side_data->data, 0, size), depth->width, depth->height);
    *t.header = (DITextureHeader){ DI_TEXTURE_TAG, depth->width, depth->height, AVCOL_RANGE_MPEG,
                                   AVCOL_SPC_UNSPECIFIED, AVCOL_PRI_UNSPECIFIED, AVCOL_TRC_UNSPECIFIED };
    av_image_copy2(t.data, t.linesize, colour->data, colour->linesize, colour->format, colour->width, colour->height);
    ff_di_metrics_dsp_init(&dsp);
    ff_di_metrics_picture(&dsp, &t.metrics, &t.luma, 0, depth->height);
    av_frame_free(&colour);
}

void example_choose(Example *x, Corpus *corpus, int most_samples, unsigned use)
{
    const Clip *clip = corpus->clips + corpus_random(corpus, corpus->count);
    const int first = corpus_random(corpus, use & USE_SEQUENCE ? (clip->count + 2) / 3 : clip->count);
    Crop crop = crop_choose(corpus, clip->depth[first], most_samples);
    int percent = 0, method = 0;

    crop.transpose = use & USE_TRANSPOSED;
    *x = (Example){
        .corpus = corpus,
        .bits   = av_pix_fmt_desc_get(clip->depth[first]->format)->comp[0].depth,
        .count  = use & USE_PREVIOUS && first + 1 < clip->count ? 2 : 1,
        .embed  = use & USE_COLOUR && clip->colour[first] && clip->colour[clip->count - 1],
    };
    if (use & USE_SEQUENCE && x->count > 1)
        x->count += corpus_random(corpus, clip->count - first - 1);
    if (use & USE_SCALED && x->bits < 32 && !x->embed) {
        percent = 40 + corpus_random(corpus, 170);
        method  = percent < 100 || corpus_random(corpus, 2) ? SWS_POINT : SWS_BILINEAR;
    }
    for (int i = 0; i < x->count; i++) {
        AVFrame *part = crop_take(&crop, clip->depth[first + i]);

        x->frames[i] = !percent ? part : frame_scale(part, part->format, part->width * percent / 100,
                                                     part->height * percent / 100, method);
        x->frames[i]->pts = i;
        if (x->embed)
            attach_colour(x->frames[i], crop_take(&crop, clip->colour[first + i]));
    }
}

double example_error(const Example *x)
{
    static const uint8_t errors[8] = { 0, 0, 0, 0, 0, 1, 3, 10 };
    return errors[corpus_random(x->corpus, x->bits == 8 ? 6 : 8)] * (x->bits == 32 ? 0.001 : 1);
}

/** Steps from 1/200 to 1/5 of the mean distance, or from 6 to 200 levels of 8 bits. */
int example_qp(const Example *x)
{
    const AVFrame *frame = x->frames[0];
    double sum = 1, count = 1;

    if (x->bits == 32)
        return 30;
    if (x->bits == 8)
        return 20 + corpus_random(x->corpus, 28);
    for (int y = 0; y < frame->height; y += 4) {
        for (int i = 0; i < frame->width; i += 4) {
            const int sample = AV_RB16(frame->data[0] + (ptrdiff_t)y * frame->linesize[0] + 2 * i);

            sum   += sample;
            count += !!sample;
        }
    }
    return FFMAX(lrint(4 + 6 * log2(sum / count / 200)), 0) + 4 + corpus_random(x->corpus, 28);
}

void example_open(Example *x, const char *options, ...)
{
    AVCodecContext *avctx = x->avctx = present(avcodec_alloc_context3(avcodec_find_encoder(AV_CODEC_ID_DEPTHINTRA)));
    char text[256];
    va_list args;

    va_start(args, options);
    vsnprintf(text, sizeof(text), options, args);
    va_end(args);
    avctx->width     = x->frames[0]->width;
    avctx->height    = x->frames[0]->height;
    avctx->pix_fmt   = x->frames[0]->format;
    avctx->time_base = (AVRational){ 1, 30 };
    avctx->gop_size  = x->count;
    avctx->slices    = 1;
    avctx->max_b_frames          = x->b_frames;
    avctx->strict_std_compliance = FF_COMPLIANCE_EXPERIMENTAL;
    /* The other tables are those of methods that this tool replaces. */
    check(av_opt_set(avctx->priv_data, "tools", "-lockstep", 0), "tools");
    check(av_set_options_string(avctx->priv_data, text, "=", ":"), text);
    if (x->embed) {
        check(av_set_options_string(avctx->priv_data, "texture=embed,texture_params=preset=veryfast", "=", ","), "colour");
        check(av_opt_set_int(avctx->priv_data, "texture_qp", 18 + corpus_random(x->corpus, 22), 0), "colour");
    }
    check(avcodec_open2(avctx, NULL, NULL), "encoder");
    ff_di_encoder_engines(((DepthIntraEncContext *)avctx->priv_data)->encoder, &x->lines, &x->blocks);
}

int example_encode(Example *x)
{
    AVPacket *packet = present(av_packet_alloc());
    int ret;

    for (; (ret = avcodec_receive_packet(x->avctx, packet)) == AVERROR(EAGAIN); x->sent++)
        check(avcodec_send_frame(x->avctx, x->sent < x->count ? x->frames[x->sent] : NULL), "encoding");
    av_packet_free(&packet);
    return ret != AVERROR_EOF && check(ret, "encoding") >= 0;
}

void example_close(Example *x)
{
    avcodec_free_context(&x->avctx);
    for (int i = 0; i < x->count; i++)
        av_frame_free(x->frames + i);
}
