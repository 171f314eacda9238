/*
 * depthintra encoder: a frame, from the input to its packet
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

#include "libavutil/pixdesc.h"
#include "libavcodec/depth_compat.h"
#include "libavcodec/encode.h"
#include "libavcodec/packet_internal.h"
#include "libavcodec/depthintra/frame/camera.h"
#include "libavcodec/depthintra/search/thresholds.h"
#include "libavcodec/depthintra/source/still.h"
#include "libavcodec/depthintra/source/survey.h"
#include "libavcodec/depthintra/texture/hevc_decode.h"
#include "libavcodec/depthintra/texture/hevc_encode.h"
#include "libavcodec/depthintra/texture/nal.h"
#include "engines.h"
#include "frame.h"
#include "hints.h"
#include "markers.h"
#include "rate.h"

/* The last three stand for flags that are kept elsewhere. */
enum { WARNED_OF_INTRINSICS = 1, WARNED_OF_RATE = 2, WARNED_OF_CHROMA = 4, WARNED_OF_ALPHA = 8, WARNED_OF_MARKERS = 16 };

struct DIEncoder {
    AVCodecContext *avctx;
    DIOptions options;
    DIStream  stream;
    DICamera  given_camera;     ///< by the options
    int       warned;           ///< WARNED_* flags
    int       watch_markers;    ///< until one has been warned of

    DIInput     input;
    DITexture   texture;
    DIHintStore hint_store;

    int64_t  frames;
    int      since_key;
    int      exact_frames;      ///< that may still skip the block engine
    uint32_t chain;
    DIRate   rate;

    DIPlaneStore bundle;        ///< the packets of hidden frames, as the next header starts
    size_t       bundle_size;
    struct Coded { int qp, type; } coded[DI_MAX_AHEAD + 1];     ///< of the frames that are yet to be shown

    DIColourEncoder *colour_encoder;
    DIColourDecoder *colour_decoder;
    AVPacket        *colour_packet;
    DIPlaneStore     packet_store;

    DILineEncoder  *lines;
    DIBlockEncoder *blocks;     ///< NULL unless di_uses_blocks()
    DIStill        *still;      ///< NULL unless frames may be held
    DIReferences    references;
    DISource        source;
    DIPreview       preview;
};

static int first_warning(DIEncoder *e, int kind)
{
    const int first = !(e->warned & kind);

    e->warned |= kind;
    return first;
}

/** What the options leave unknown is taken from the input, if that was decoded from depthintra. */
static void set_camera(DIEncoder *e, const AVFrameSideData *side_data)
{
    e->stream.camera = e->given_camera;
    if (ff_di_camera_complete(&e->stream.camera, side_data, e->stream.width, e->stream.height) &&
        !e->options.no_intrinsics && first_warning(e, WARNED_OF_INTRINSICS))
        av_log(e->avctx, AV_LOG_WARNING, "The input's intrinsics are for another picture size, and are "
               "dropped. Give new ones with -intrinsics.\n");
    if (e->options.no_intrinsics)
        e->stream.camera.has_intrinsics = 0;
}

static const AVFrameSideData *global_camera(const AVCodecContext *avctx)
{
    return av_frame_side_data_get(avctx->decoded_side_data, avctx->nb_decoded_side_data, AV_FRAME_DATA_DEPTH_CAMERA);
}

static av_cold int open_colour(DIEncoder *e)
{
    const DIOptions *o = &e->options;
    int ret;

    if (!(e->colour_packet = av_packet_alloc()))
        return AVERROR(ENOMEM);
    if ((ret = ff_di_colour_encoder_open(&e->colour_encoder, e->avctx, o->texture_qp, o->texture_params,
                                         o->gop, FFMAX(e->stream.views, 1))) < 0)
        return ret;
    return ff_di_colour_decoder_open(&e->colour_decoder, e->avctx, NULL, 0);
}

av_cold int ff_di_encoder_create(DIEncoder **pe, AVCodecContext *avctx, const DIStream *stream,
                                 const DIOptions *options)
{
    DIEncoder *e = *pe = av_mallocz(sizeof(*e));

    if (!e)
        return AVERROR(ENOMEM);
    e->avctx        = avctx;
    e->options      = *options;
    e->stream       = *stream;
    e->given_camera = stream->camera;
    e->rate         = (DIRate){ avctx->bit_rate, avctx->rc_max_rate, avctx->rc_buffer_size };
    e->input        = (DIInput){ avctx, &e->options, &e->stream, &e->source, &e->references };
    /* At 8 bits, where there are no holes, 255 is the nearest depth. */
    e->watch_markers = stream->mode != DI_MODE_LOSSLESS && options->guessed_holes && stream->has_hole_value;
    set_camera(e, global_camera(avctx));

    if (!(e->lines = ff_di_lines_alloc(&e->input)) ||
        (di_uses_blocks(stream, options) && !(e->blocks = ff_di_blocks_alloc(&e->input))))
        return AVERROR(ENOMEM);
    if (stream->mode == DI_MODE_BOUNDED && stream->views && stream->tools & DI_TOOL_LUT && !options->only_bins &&
        !ff_di_line_efforts[options->preset].packed && !(e->still = ff_di_still_alloc(stream, options->gop)))
        return AVERROR(ENOMEM);
    return stream->embedded ? open_colour(e) : 0;
}

const DIStream *ff_di_encoder_stream(const DIEncoder *e)
{
    return &e->stream;
}

DIBlockParams ff_di_encoder_outlook(const DIEncoder *e)
{
    return (DIBlockParams){
        .qp          = e->options.qp >= 0 ? e->options.qp : ff_di_rate_qp(&e->rate),
        .least_level = e->stream.has_hole_value || av_pix_fmt_desc_get(e->stream.pix_fmt)->comp[0].depth == 32,
        .perspective = ff_di_has_distances(&e->stream),
    };
}

void ff_di_encoder_engines(const DIEncoder *e, DILineEncoder **lines, DIBlockEncoder **blocks)
{
    *lines  = e->lines;
    *blocks = e->blocks;
}

av_cold void ff_di_encoder_free(DIEncoder **pe)
{
    DIEncoder *e = *pe;

    if (!e)
        return;
    av_free(e->hint_store.skipped.data);
    av_free(e->hint_store.offsets.data);
    av_free(e->packet_store.data);
    av_free(e->bundle.data);
    av_free(e->preview.store.data);
    ff_di_still_free(&e->still);
    ff_di_lines_free(&e->lines);
    ff_di_blocks_free(&e->blocks);
    ff_di_colour_encoder_close(&e->colour_encoder);
    ff_di_colour_decoder_close(&e->colour_decoder);
    av_packet_free(&e->colour_packet);
    ff_di_references_uninit(&e->references);
    ff_di_source_uninit(&e->source);
    av_freep(pe);
}

static int find_texture(DIEncoder *e, const AVFrame *frame)
{
    const DIOptions *o = &e->options;
    const int ret = o->texture == DI_TEXTURE_OFF ? 0 : ff_di_texture_from_frame(&e->texture, frame, e->avctx);

    e->input.texture = ret > 0 ? &e->texture : NULL;
    /* The filter marks the frames that it has no colour for. */
    if (ret || e->frames || (o->texture <= DI_TEXTURE_OFF && !o->vso) ||
        av_dict_get(frame->metadata, DI_UNPAIRED_KEY, NULL, 0))
        return ret;
    av_log(e->avctx, AV_LOG_ERROR, "%s needs the colour, which the depthtexture filter attaches:\n"
           "  ffmpeg -i DEPTH -i COLOUR -filter_complex \"[0][1]depthtexture\" -c:v depthintra %s OUTPUT\n",
           o->texture > DI_TEXTURE_OFF ? "-texture" : "-vso",
           o->texture == DI_TEXTURE_EMBED ? "-texture embed" : "-texture guide");
    return AVERROR(EINVAL);
}

static int is_key(DIEncoder *e, const AVFrame *frame, const DIPlan *plan)
{
    if (plan)
        return plan->key;
    if (!ff_di_references_list(&e->references) || e->since_key >= e->options.gop || frame->pict_type == AV_PICTURE_TYPE_I)
        return 1;
    /* HEVC says what its samples mean in key pictures only. */
    if (e->colour_encoder && e->input.texture && ff_di_colour_is_described_anew(e->colour_encoder, &e->texture))
        return 1;
    /* Only the first camera may start anew, and it is compared with itself. */
    return e->options.scene_cut && e->since_key % e->stream.views == 0 &&
           ff_di_is_scene_cut(&e->source.samples, e->references.sources[0]);
}

static int code_colour(DIEncoder *e)
{
    int ret;

    if ((ret = ff_di_colour_encode(e->colour_encoder, e->input.texture, e->input.key, e->colour_packet)) < 0 ||
        (ret = ff_di_colour_decode(e->colour_decoder, e->colour_packet)) < 0)
        return ret;
    return ff_di_colour_get(e->colour_decoder, &e->references.colour, e->stream.width, e->stream.height);
}

static int code_held(DIEncoder *e)
{
    const DIPlane samples = e->source.samples;
    DIBound rest;
    /* A camera's own frame comes first among the references, once it has one. */
    const DIPlane *before = e->since_key < e->stream.views ? NULL : e->references.sources[0];
    int ret = ff_di_still_hold(e->still, &e->source.samples, &rest, before);

    e->source.marked = 0;
    if (ret >= 0)
        ret = ff_di_lines_attempt(e->lines, rest, SIZE_MAX);
    e->source.samples = samples;
    e->source.marked  = 0;
    return ret;
}

/** The bound may be 0. */
static int code_bounded(DIEncoder *e, const DIAttempt **chosen)
{
    if (e->still && ff_di_still_watch(e->still, e->since_key % e->stream.views, &e->source.samples))
        return code_held(e);
    return e->blocks ? ff_di_code_bounded(chosen, e->blocks, e->lines, &e->preview) :
                       ff_di_lines_attempt(e->lines, e->stream.bound, SIZE_MAX);
}

/** A lossy frame is never larger than an exact one. */
static int code_lossy(DIEncoder *e, int qp, const DIAttempt **chosen)
{
    const int blocks = ff_di_blocks_attempt(e->blocks, qp, e->watch_markers);
    int lines;

    if (blocks < 0 && blocks != AVERROR_BUFFER_TOO_SMALL)
        return blocks;
    lines   = ff_di_lines_attempt(e->lines, DI_EXACT, blocks < 0 ? SIZE_MAX : e->blocks->attempt.size);
    *chosen = lines >= 0 ? &e->lines->attempt : &e->blocks->attempt;
    return lines == AVERROR_BUFFER_TOO_SMALL && blocks >= 0 ? 0 : lines;
}

static int apply_cap(DIEncoder *e, const DIAttempt **chosen)
{
    if (e->stream.mode != DI_MODE_LOSSY_BOUNDED || !(*chosen)->header.blocks)
        return 0;
    return ff_di_apply_cap(chosen, e->blocks, e->lines, &e->preview);
}

static int code_at_qp(DIEncoder *e, const DIAttempt **chosen)
{
    const int still = e->options.fast & DI_FAST_SKIP && e->blocks->hints.still_camera;
    int ret;

    /* The frames of a still camera are alike, and so is the engine that suits them. */
    if (still && e->exact_frames) {
        e->exact_frames--;
        return ff_di_lines_attempt(e->lines, DI_EXACT, SIZE_MAX);
    }
    ret             = code_lossy(e, e->options.qp, chosen);
    e->exact_frames = still && ret >= 0 && !(*chosen)->header.blocks ? STILL_EXACT_FRAMES : 0;
    return ret < 0 ? ret : apply_cap(e, chosen);
}

static int64_t frame_duration(const AVCodecContext *avctx, const AVFrame *frame)
{
    if (frame->duration > 0)
        return av_clip64(av_rescale_q(frame->duration, avctx->time_base, AV_TIME_BASE_Q), 1, 3600LL * AV_TIME_BASE);
    return FFMAX(av_rescale_q(1, avctx->framerate.num > 0 ? av_inv_q(avctx->framerate) : avctx->time_base, AV_TIME_BASE_Q), 1);
}

/** Rate control does not see what a cap costs: a higher QP would pay for it with larger errors. */
static int code_at_rate(DIEncoder *e, const AVFrame *frame, const DIAttempt **chosen)
{
    DIRateTrial t = { e->input.key, e->options.gop, frame_duration(e->avctx, frame) };
    const int64_t colour = e->stream.embedded ? e->colour_packet->size + 5 : 0;
    int64_t bits;
    int ret;

    ff_di_rate_start(&e->rate, &t);
    do {
        if ((ret = code_lossy(e, t.qp, chosen)) < 0)
            return ret;
        bits = 8 * (colour + (*chosen)->size);
    } while (ff_di_rate_judge(&e->rate, &t, bits));

    if (ff_di_rate_is_beaten(&e->rate, &t) && first_warning(e, WARNED_OF_RATE))
        av_log(e->avctx, AV_LOG_WARNING, "The rate cannot be met: at the highest QP a frame still takes "
               "%"PRId64" bits, since holes are always exact%s.\n", bits,
               colour ? " and the colour follows -texture_qp" : "");
    if ((ret = apply_cap(e, chosen)) < 0)
        return ret;
    if (ff_di_rate_add_extra(&e->rate, &t, bits, 8 * (colour + (*chosen)->size) - bits) &&
        first_warning(e, WARNED_OF_RATE))
        av_log(e->avctx, AV_LOG_WARNING, "The rate cannot be met: the bound holds, and its bits come on top "
               "of -b:v.\n");
    return 0;
}

static int write_packet(DIEncoder *e, AVPacket *pkt, const DIPacket *p)
{
    const AVPacket *colour = e->colour_packet;
    const size_t size = ff_di_packet_size(p);
    int ret;

    if (!colour) {
        if ((ret = ff_get_encode_buffer(e->avctx, pkt, size, 0)) < 0)
            return ret;
        e->chain = ff_di_packet_write(pkt->data, p, e->chain);
        return 0;
    }
    av_fast_malloc(&e->packet_store.data, &e->packet_store.size, size);
    if (!e->packet_store.data)
        return AVERROR(ENOMEM);
    if ((ret = ff_get_encode_buffer(e->avctx, pkt, colour->size + ff_di_nal_bound(size), 0)) < 0)
        return ret;
    e->chain = ff_di_packet_write(e->packet_store.data, p, e->chain);
    memcpy(pkt->data, colour->data, colour->size);
    av_shrink_packet(pkt, colour->size + ff_di_nal_write(pkt->data + colour->size, e->packet_store.data, size));
    return 0;
}

/** Add a hidden frame to the bundle. If the frame is to be shown, add its header, and make the bundle that. */
static int add_to_bundle(DIEncoder *e, DIPacket *p, int hidden)
{
    const size_t size = hidden ? ff_di_packet_size(p) : p->header.size;
    uint8_t *end = av_fast_realloc(e->bundle.data, &e->bundle.size, e->bundle_size + DI_SIZE_BYTES + size);

    if (!end)
        return AVERROR(ENOMEM);
    e->bundle.data = end;
    end            = ff_di_put_size(end + e->bundle_size, hidden ? size : 0);
    e->bundle_size = hidden ? end + size - e->bundle.data : 0;
    if (hidden) {
        ff_di_packet_write(end, p, DI_CRC_START);
    } else {
        memcpy(end, p->header.data, size);
        p->header = (DIChunk){ e->bundle.data, end + size - e->bundle.data };
    }
    return 0;
}

static int keep(DIEncoder *e, const DIAttempt *a)
{
    DIPlane samples;
    int ret;

    if ((ret = ff_di_references_current(&e->references, &samples, &e->stream, e->source.samples.wide)) < 0 ||
        (ret = ff_di_attempt_samples(&samples, &e->preview, a)) < 0)
        return ret;
    ff_di_references_keep(&e->references, a->header.blocks);
    return 0;
}

/** Write the packet of the frame that was coded last of those not yet shown. */
static int show(DIEncoder *e, AVPacket *pkt, const DIPacket *p, AVFrame *recon)
{
    const DIPlane *samples = e->references.nb_ahead ? ff_di_references_show(&e->references) : NULL;
    const struct Coded *coded = e->coded + e->references.nb_ahead;
    const int ret = write_packet(e, pkt, p);

    if (ret < 0)
        return ret;
    if (recon) {
        ff_di_export_store(recon, samples, 0);
        ff_di_export_chroma(recon);
    }
    if (p->key)
        pkt->flags |= AV_PKT_FLAG_KEY;
    return di_mode_is_lossy(e->stream.mode) ? DEPTH_ADD_ENCODER_STATS(pkt, coded->qp * FF_QP2LAMBDA, NULL, 0, coded->type) : 0;
}

static int deliver(DIEncoder *e, AVPacket *pkt, const DIAttempt *a, int hidden, AVFrame *recon)
{
    const int ahead = e->references.nb_ahead;
    DIPacket p = a->packet;
    int ret;

    e->coded[ahead] = (struct Coded){ a->header.blocks ? a->header.params.qp : 0,
                                      p.key ? AV_PICTURE_TYPE_I : ahead ? AV_PICTURE_TYPE_B : AV_PICTURE_TYPE_P };
    if (((e->stream.views || recon) && (ret = keep(e, a)) < 0) ||
        (e->stream.ahead && !p.key && (ret = add_to_bundle(e, &p, hidden)) < 0))
        return ret;
    return hidden ? 0 : show(e, pkt, &p, recon);
}

static int encode_frame(DIEncoder *e, AVPacket *pkt, const AVFrame *frame, const DIPlan *plan, AVFrame *recon)
{
    const AVFrameSideData *camera = av_frame_get_side_data(frame, AV_FRAME_DATA_DEPTH_CAMERA);
    const int floats = av_pix_fmt_desc_get(e->stream.pix_fmt)->comp[0].depth == 32;
    const DIAttempt *chosen = &e->lines->attempt;
    int ret;

    if ((ret = ff_di_source_read(&e->source, e->avctx, frame, e->input.number, floats)) < 0 || (ret = find_texture(e, frame)) < 0)
        return ret;
    if ((e->input.key = is_key(e, frame, plan))) {
        e->since_key = e->bundle_size = 0;
        ff_di_references_reset(&e->references, e->stream.views);
        set_camera(e, camera ? camera : global_camera(e->avctx));
        /* Where all are key frames, none learns from another, so that threads can take them in any order. */
        if (e->blocks && e->options.gop == 1)
            memset(e->blocks->bayes, 0, sizeof(e->blocks->bayes));
    }
    /* The frame just before comes last among the references. */
    e->input.other_view = e->stream.views > 1 ? ff_di_references_list(&e->references) - 1 : -1;
    if ((e->stream.embedded && (ret = code_colour(e)) < 0) ||
        (e->blocks && (ret = ff_di_set_hints(&e->blocks->hints, &e->hint_store, &e->input, frame)) < 0))
        return ret;
    if (plan) {
        if ((ret = ff_di_hint_aims(&e->blocks->hints, &e->hint_store, plan->aims)) < 0)
            return ret;
        e->blocks->boost = ret - plan->qp_rise;
    }

    ret = !di_mode_is_lossy(e->stream.mode) || !e->blocks ? code_bounded(e, &chosen) :
          e->options.qp >= 0 ? code_at_qp(e, &chosen) : code_at_rate(e, frame, &chosen);
    if (ret >= 0 && e->watch_markers && (ret = ff_di_check_markers(chosen, &e->preview)) > 0)
        e->watch_markers = 0;
    if (ret < 0 || (ret = deliver(e, pkt, chosen, plan && plan->hidden, recon)) < 0)
        return ret;
    e->frames++;
    e->since_key++;
    return 0;
}

int ff_di_encode_shown(DIEncoder *e, AVPacket *pkt, AVFrame *recon)
{
    const DIChunk empty = { (const uint8_t *)"", 0 };

    return show(e, pkt, &(DIPacket){ .mode = e->stream.mode, .header = empty, .nb_slices = 1, .slices = { empty } }, recon);
}

int ff_di_encode_frame(DIEncoder *e, AVPacket *pkt, const AVFrame *frame, int64_t number, const DIPlan *plan, AVFrame *recon)
{
    int ret;

    e->input.number = number;
    /* No later frame may refer to one that was not written. */
    if ((ret = encode_frame(e, pkt, frame, plan, recon)) < 0)
        e->references.kept = 0;
    return ret;
}

int ff_di_encoder_start_output(const DIEncoder *e, AVPacket *pkt, const AVFrame *frame, AVFrame *recon)
{
    int ret;

    if (recon) {
        av_frame_unref(recon);
        recon->format = e->stream.pix_fmt;
        recon->width  = frame->width;
        recon->height = frame->height;
        recon->pts    = frame->pts;
        if ((ret = av_frame_get_buffer(recon, 0)) < 0)
            return ret;
    }
    pkt->pts      = pkt->dts = frame->pts;
    pkt->duration = frame->duration;
    return ff_encode_reordered_opaque(e->avctx, pkt, frame);
}

int ff_di_encoder_can_delegate(const DIEncoder *e)
{
    return !e->stream.views && !e->stream.embedded && (!di_mode_is_lossy(e->stream.mode) || e->options.qp >= 0);
}

static int given_warnings(const DIEncoder *e)
{
    return e->warned | e->source.warned_of_chroma * WARNED_OF_CHROMA | e->source.warned_of_alpha * WARNED_OF_ALPHA |
           !e->watch_markers * WARNED_OF_MARKERS;
}

void ff_di_encoder_delegate(const DIEncoder *e, DIErrand *errand)
{
    *errand = (DIErrand){ e->stream, e->options, e->frames, given_warnings(e) };
    errand->stream.camera = e->given_camera;
}

int ff_di_encode_errand(DIEncoder **pe, AVCodecContext *avctx, DIErrand *errand, AVPacket *pkt, const AVFrame *frame, AVFrame *recon)
{
    DIEncoder *e;
    int ret;

    if (*pe && (*pe)->stream.pix_fmt != errand->stream.pix_fmt)
        ff_di_encoder_free(pe);
    if (!*pe && (ret = ff_di_encoder_create(pe, avctx, &errand->stream, &errand->options)) < 0) {
        ff_di_encoder_free(pe);
        return ret;
    }
    e                          = *pe;
    e->frames                  = errand->frames;
    e->warned                  = errand->warned;
    e->watch_markers           = !(errand->warned & WARNED_OF_MARKERS);
    e->source.warned_of_chroma = !!(errand->warned & WARNED_OF_CHROMA);
    e->source.warned_of_alpha  = !!(errand->warned & WARNED_OF_ALPHA);
    if ((ret = ff_di_encoder_start_output(e, pkt, frame, recon)) >= 0)
        ret = ff_di_encode_frame(e, pkt, frame, 0, NULL, recon);
    errand->warned = given_warnings(e);
    return ret;
}

int ff_di_encoder_adopt(DIEncoder *e, const DIErrand *errand)
{
    const int stands = errand->stream.pix_fmt == e->stream.pix_fmt && !(errand->warned & ~given_warnings(e));

    e->frames += stands;
    return stands;
}
