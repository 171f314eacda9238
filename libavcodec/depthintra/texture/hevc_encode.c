/*
 * depthintra: encoding the embedded colour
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

#include "libavutil/common.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavcodec/codec_internal.h"

#include "colour.h"
#include "extend.h"
#include "hevc_encode.h"
#include "x265_params.h"

#define MAX_QP   51
#define MAX_REFS 8      ///< the most that a profile of HEVC allows

struct DIColourEncoder {
    AVCodecContext *parent;
    AVCodecContext *x265;
    AVDictionary   *options;
    AVFrame        *picture;    ///< the last colour, at the coded size, with its description
};

/** Open libx265, anew if it is open, for the description of e->picture. */
static int open_x265(DIColourEncoder *e)
{
    const AVCodec *codec = avcodec_find_encoder_by_name("libx265");
    const AVFrame *p = e->picture;
    AVDictionary *options = NULL;
    AVCodecContext *x265;
    int ret = 0;

    avcodec_free_context(&e->x265);
    /* Given the codec, this would abort if memory ran out while it set the codec's defaults. */
    if (!(e->x265 = x265 = avcodec_alloc_context3(NULL)))
        return AVERROR(ENOMEM);
    for (const FFCodecDefault *d = ffcodec(codec)->defaults; d->key && ret >= 0; d++)
        ret = av_opt_set(x265, d->key, d->value, 0);

    x265->pix_fmt             = p->format;
    x265->width               = p->width;
    x265->height              = p->height;
    x265->color_range         = p->color_range;
    x265->colorspace          = p->colorspace;
    x265->color_primaries     = p->color_primaries;
    x265->color_trc           = p->color_trc;
    x265->sample_aspect_ratio = e->parent->sample_aspect_ratio;
    x265->framerate           = e->parent->framerate;
    if (x265->framerate.num <= 0 || x265->framerate.den <= 0)
        x265->framerate = (AVRational) { 25, 1 };
    x265->time_base           = av_inv_q(x265->framerate);

    if (ret >= 0 && (ret = av_dict_copy(&options, e->options, 0)) >= 0 &&
        (ret = avcodec_open2(x265, codec, &options)) < 0 && ret != AVERROR(ENOMEM))
        av_log(e->parent, AV_LOG_ERROR, "libx265 cannot code %dx%d colour with these "
               "-texture_params\n", p->width, p->height);
    av_dict_free(&options);
    if (ret < 0)
        avcodec_free_context(&e->x265);
    return ret;
}

static av_cold int make_grey(AVFrame *p, int width, int height)
{
    int ret;

    p->format      = AV_PIX_FMT_YUV420P;
    p->width       = ff_di_colour_size(width);
    p->height      = ff_di_colour_size(height);
    p->color_range = AVCOL_RANGE_MPEG;
    p->pts         = 0;
    if ((ret = av_frame_get_buffer(p, 0)) < 0)
        return ret;
    for (int i = 0; i < 3; i++)
        memset(p->data[i], 128, (size_t)p->linesize[i] * (p->height >> (i > 0)));
    return 0;
}

av_cold int ff_di_colour_encoder_open(DIColourEncoder **encoder, AVCodecContext *parent, int qp,
                                      const AVDictionary *params, int gop, int views)
{
    /* Enough to reach the same camera's last picture. */
    const int refs = gop == 1 ? 1 : av_clip(views, 1, MAX_REFS);
    DIColourEncoder *e;
    int ret;

    *encoder = NULL;
    if (qp < 0 || qp > MAX_QP) {
        av_log(parent, AV_LOG_ERROR, "-texture_qp is %d, but must be from 0 to %d\n", qp, MAX_QP);
        return AVERROR(EINVAL);
    }
    if (!(*encoder = e = av_mallocz(sizeof(*e))))
        return AVERROR(ENOMEM);

    e->parent  = parent;
    e->picture = av_frame_alloc();
    ret = e->picture ? ff_di_x265_options(&e->options, params, qp, refs, parent) : AVERROR(ENOMEM);
    if (ret >= 0)
        ret = make_grey(e->picture, parent->width, parent->height);
    if (ret >= 0)
        ret = open_x265(e);
    if (ret < 0)
        ff_di_colour_encoder_close(encoder);
    return ret;
}

static void describe(AVFrame *p, const DITextureHeader *h)
{
    /* x265 refuses to open with a reserved value, or one newer than itself. */
    p->color_range     = h->color_range;
    p->colorspace      = h->colorspace == AVCOL_SPC_RESERVED || h->colorspace > AVCOL_SPC_ICTCP ?
                         AVCOL_SPC_UNSPECIFIED : h->colorspace;
    p->color_primaries = h->color_primaries == AVCOL_PRI_RESERVED ||
                         h->color_primaries > AVCOL_PRI_SMPTE432 ?
                         AVCOL_PRI_UNSPECIFIED : h->color_primaries;
    p->color_trc       = h->color_trc == AVCOL_TRC_RESERVED ? AVCOL_TRC_UNSPECIFIED : h->color_trc;
}

static int take_colour(DIColourEncoder *e, const DITexture *t)
{
    const DITextureHeader *h = t->header;
    AVFrame *p = e->picture;
    int ret;

    if (ff_di_colour_size(h->width) != p->width || ff_di_colour_size(h->height) != p->height) {
        av_log(e->parent, AV_LOG_ERROR, "The colour is %dx%d, but the stream is %dx%d\n",
               (int)h->width, (int)h->height, e->parent->width, e->parent->height);
        return AVERROR(EINVAL);
    }
    if ((ret = av_frame_make_writable(p)) < 0)
        return ret;

    for (int i = 0; i < 3; i++) {
        const int shift = i > 0;
        const DILuma plane = { t->data[i], t->linesize[i],
                               AV_CEIL_RSHIFT(h->width, shift), AV_CEIL_RSHIFT(h->height, shift) };

        ff_di_extend_plane(p->data[i], p->linesize[i], p->width >> shift, p->height >> shift,
                           &plane, 0);
    }
    describe(p, h);
    return 0;
}

static int description_changed(const AVCodecContext *x265, const AVFrame *p)
{
    return x265->color_range     != p->color_range     || x265->colorspace != p->colorspace ||
           x265->color_primaries != p->color_primaries || x265->color_trc  != p->color_trc;
}

int ff_di_colour_is_described_anew(const DIColourEncoder *e, const DITexture *t)
{
    AVFrame described;

    describe(&described, t->header);
    return !e->x265 || description_changed(e->x265, &described);
}

int ff_di_colour_encode(DIColourEncoder *e, const DITexture *t, int key, AVPacket *out)
{
    int ret;

    if (t && (ret = take_colour(e, t)) < 0)
        return ret;
    if (key && (!e->x265 || description_changed(e->x265, e->picture)) && (ret = open_x265(e)) < 0)
        return ret;

    e->picture->pict_type = key ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_P;
    ret = e->x265 ? avcodec_send_frame(e->x265, e->picture) : AVERROR(EINVAL);
    if (ret >= 0)
        ret = avcodec_receive_packet(e->x265, out);
    e->picture->pts++;

    if (ret == AVERROR(EAGAIN)) {
        av_log(e->parent, AV_LOG_ERROR, "libx265 held a picture back; check -texture_params\n");
        return AVERROR_EXTERNAL;
    }
    if (ret < 0) {
        av_log(e->parent, AV_LOG_ERROR, "libx265 failed on the colour: %s\n", av_err2str(ret));
        return ret;
    }
    if (!(out->flags & AV_PKT_FLAG_KEY) != !key) {
        av_log(e->parent, AV_LOG_ERROR, "libx265 did not make a %s picture as it was told\n",
               key ? "key" : "predicted");
        av_packet_unref(out);
        return AVERROR_EXTERNAL;
    }
    return 0;
}

av_cold void ff_di_colour_encoder_close(DIColourEncoder **encoder)
{
    DIColourEncoder *e = *encoder;

    if (!e)
        return;
    avcodec_free_context(&e->x265);
    av_dict_free(&e->options);
    av_frame_free(&e->picture);
    av_freep(encoder);
}
