/*
 * depthintra_texture: the embedded colour as plain HEVC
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

/**
 * @file
 * depthintra_texture: the embedded colour as a plain HEVC stream.
 *
 * The parameter sets come with the first packet, but Matroska wants extradata
 * before that. So the default output is length-prefixed, under an hvcC that
 * leaves the parameter sets in the stream.
 */

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavcodec/bsf.h"
#include "libavcodec/bsf_internal.h"
#include "libavcodec/bytestream.h"
#include "libavcodec/h265_profile_level.h"
#include "libavcodec/hevc/hevc.h"

#include "format/stream.h"
#include "texture/colour.h"
#include "texture/nal.h"

#define PREFIX_SIZE 4   ///< of a start code or a length

typedef struct TextureContext {
    const AVClass *class;
    int keep_depth;
    int annexb;
    int length_size;    ///< of the input
    int level;          ///< that the hvcC states; 0 without one, or once it was found too low
} TextureContext;

/**
 * The hvcC may state a higher level than the parameter sets, but not a lower one. x265 chooses by the
 * frame rate, which a bitstream filter does not learn, so this allows for fast cameras and for -views.
 */
static av_cold int ample_level(int width, int height)
{
    enum { LEAST_LEVEL = 123 /* 4.1 */, FRAME_RATE = 120, PICTURES = 9, BITS_A_UNIT = 1100 };
    const H265LevelDescriptor *level;
    int64_t bit_rate = 0;

    /* A bit rate above one level's leads to the next. */
    while ((level = ff_h265_guess_level(NULL, bit_rate, FFALIGN(width, 64), FFALIGN(height, 64), 0, 0, 0, PICTURES))) {
        if (level->level_idc >= LEAST_LEVEL && (int64_t)width * height * FRAME_RATE <= level->max_luma_sr)
            return level->level_idc;
        bit_rate = (int64_t)BITS_A_UNIT * level->max_br_main + 1;
    }
    return 255;
}

static void check_level(AVBSFContext *ctx, const DINal *sps)
{
    /* After the NAL header: a byte of layers, one of tier and profile, ten of flags, and the level. */
    enum { TIER = 3, LEVEL = 14 };
    TextureContext *s = ctx->priv_data;
    int at = LEVEL;

    for (int i = 2; i <= at && at < sps->size; i++)
        at += sps->data[i] == 3 && !sps->data[i - 1] && !sps->data[i - 2];
    if (at >= sps->size || (sps->data[at] <= s->level && !(sps->data[TIER] & 0x20)))
        return;
    av_log(ctx, AV_LOG_WARNING, "The colour has a higher level or tier than the track's header says, which a player "
           "may refuse. Write MP4 with -bsf:v depthintra_texture=annexb=1 instead.\n");
    s->level = 0;
}

/* ISO/IEC 14496-15, 8.3.3.1 */
static av_cold int make_hvcc(AVCodecParameters *par, int level)
{
    uint8_t *p = av_mallocz(DI_HVCC_SIZE + AV_INPUT_BUFFER_PADDING_SIZE);

    if (!p)
        return AVERROR(ENOMEM);
    par->extradata      = p;
    par->extradata_size = DI_HVCC_SIZE;

    bytestream_put_byte(&p, 1);                         // version
    bytestream_put_byte(&p, AV_PROFILE_HEVC_MAIN);
    bytestream_put_be32(&p, 0x60000000);                // compatible with Main and Main 10
    bytestream_put_be16(&p, 0x9000);                    // progressive frames
    bytestream_put_be32(&p, 0);                         // no further constraints
    bytestream_put_byte(&p, level);
    bytestream_put_be24(&p, 0xF000FC);                  // segmentation and parallelism unknown
    bytestream_put_be24(&p, 0xFDF8F8);                  // 4:2:0, 8 bits
    bytestream_put_be16(&p, 0);                         // frame rate unknown
    bytestream_put_byte(&p, PREFIX_SIZE - 1);           // temporal layers unknown
    bytestream_put_byte(&p, 0);                         // no parameter sets
    return 0;
}

static av_cold int texture_init(AVBSFContext *ctx)
{
    TextureContext *s = ctx->priv_data;
    AVCodecParameters *par = ctx->par_out;
    DIStream stream = { 0 };

    if (ff_di_extradata_read(&stream, par->extradata, par->extradata_size, ctx) >= 0 && !stream.embedded) {
        av_log(ctx, AV_LOG_ERROR, "The stream holds no colour: it was not encoded with -texture embed.\n");
        return AVERROR(EINVAL);
    }
    s->length_size = ff_di_nal_length_size(par->extradata, par->extradata_size);
    av_freep(&par->extradata);
    par->extradata_size = 0;

    /* What was said of the depth is not true of the colour. */
    par->codec_id              = AV_CODEC_ID_HEVC;
    par->codec_tag             = 0;
    par->format                = AV_PIX_FMT_YUV420P;
    par->profile               = AV_PROFILE_HEVC_MAIN;
    par->level                 = AV_LEVEL_UNKNOWN;
    par->width                 = ff_di_colour_size(par->width);
    par->height                = ff_di_colour_size(par->height);
    par->bit_rate              = 0;
    par->bits_per_coded_sample = 0;
    par->bits_per_raw_sample   = 0;
    par->color_range           = AVCOL_RANGE_UNSPECIFIED;
    par->color_space           = AVCOL_SPC_UNSPECIFIED;
    par->color_primaries       = AVCOL_PRI_UNSPECIFIED;
    par->color_trc             = AVCOL_TRC_UNSPECIFIED;
    par->chroma_location       = AVCHROMA_LOC_UNSPECIFIED;

    if (s->annexb)
        return 0;
    s->level = ample_level(par->width, par->height);
    return make_hvcc(par, s->level);
}

/**
 * @param out NULL to learn the size only
 * @return the bytes of the output, or an error
 */
static int64_t copy_units(AVBSFContext *ctx, uint8_t *out, const AVPacket *in)
{
    const TextureContext *s = ctx->priv_data;
    DINal nal = { 0 };
    int64_t size = 0;
    int ret;

    while ((ret = ff_di_nal_next(&nal, in->data, in->size, s->length_size, ctx)) > 0) {
        if (nal.type == DI_NAL_DEPTH && !s->keep_depth)
            continue;
        if (out) {
            if (nal.type == HEVC_NAL_SPS && s->level)
                check_level(ctx, &nal);
            AV_WB32(out + size, s->annexb ? 1 : nal.size);
            memcpy(out + size + PREFIX_SIZE, nal.data, nal.size);
        }
        size += PREFIX_SIZE + nal.size;
    }
    return ret < 0 ? ret : size;
}

static int convert(AVBSFContext *ctx, AVPacket *out, const AVPacket *in)
{
    TextureContext *s = ctx->priv_data;
    size_t extradata_size;
    const uint8_t *extradata = av_packet_get_side_data(in, AV_PKT_DATA_NEW_EXTRADATA, &extradata_size);
    int64_t size = 0;
    int ret;

    if (extradata)
        s->length_size = ff_di_nal_length_size(extradata, FFMIN(extradata_size, INT_MAX));
    if (ff_di_packet_is_hevc(in->data, in->size, s->length_size))
        size = copy_units(ctx, NULL, in);
    if (!size) {
        av_log(ctx, AV_LOG_ERROR, "The packet holds no colour; only a stream encoded "
               "with -texture embed does\n");
        return AVERROR_INVALIDDATA;
    }
    if (size < 0 || size > INT_MAX)
        return size < 0 ? size : AVERROR(ERANGE);

    if ((ret = av_new_packet(out, size)) < 0 || (ret = av_packet_copy_props(out, in)) < 0)
        return ret;
    av_packet_side_data_remove(out->side_data, &out->side_data_elems, AV_PKT_DATA_NEW_EXTRADATA);
    copy_units(ctx, out->data, in);
    return 0;
}

static int texture_filter(AVBSFContext *ctx, AVPacket *out)
{
    AVPacket *in;
    int ret = ff_bsf_get_packet(ctx, &in);

    if (ret < 0)
        return ret;
    if ((ret = convert(ctx, out, in)) < 0)
        av_packet_unref(out);
    av_packet_free(&in);
    return ret;
}

#define OFFSET(x) offsetof(TextureContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_BSF_PARAM)
static const AVOption texture_options[] = {
    { "keep_depth", "leave the depth in the stream, for -c:v depthintra to decode",
      OFFSET(keep_depth), AV_OPT_TYPE_BOOL, { .i64 = 0 }, 0, 1, FLAGS },
    { "annexb", "write start codes and no extradata; not for Matroska",
      OFFSET(annexb), AV_OPT_TYPE_BOOL, { .i64 = 0 }, 0, 1, FLAGS },
    { NULL },
};

static const AVClass texture_class = {
    .class_name = "depthintra_texture",
    .item_name  = av_default_item_name,
    .option     = texture_options,
    .version    = LIBAVUTIL_VERSION_INT,
};

const FFBitStreamFilter ff_depthintra_texture_bsf = {
    .p.name         = "depthintra_texture",
    .p.codec_ids    = (const enum AVCodecID[]) { AV_CODEC_ID_DEPTHINTRA, AV_CODEC_ID_NONE },
    .p.priv_class   = &texture_class,
    .priv_data_size = sizeof(TextureContext),
    .init           = texture_init,
    .filter         = texture_filter,
};
