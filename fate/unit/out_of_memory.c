/*
 * depthintra tests: every allocation fails in turn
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

/*
 * A failure gives an error, never a wrong frame, and the codec recovers from it.
 * The sanitizer build finds what leaks.
 */

#include "config_components.h"

#include <errno.h>
#include <stdatomic.h>

#include <criterion/criterion.h>

#include "libavcodec/bsf.h"
#include "libavfilter/avfilter.h"
#include "libavfilter/buffersink.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(out_of_memory, .init = start_log);

static atomic_int watching;     ///< allocations are counted
static atomic_int countdown;    ///< to the one that fails
static int        lasting;      ///< all after it fail too

/* The linker sends libavutil's calls here; see ffbuild/tree.mak. */
// NOLINTBEGIN(bugprone-reserved-identifier)
int   __real_posix_memalign(void **memory, size_t alignment, size_t size);
int   __wrap_posix_memalign(void **memory, size_t alignment, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_realloc(void *memory, size_t size);

static int fails(void)
{
    const int left = watching ? --countdown : 1;

    return !left || (left < 0 && lasting);
}

int __wrap_posix_memalign(void **memory, size_t alignment, size_t size)
{
    return fails() ? ENOMEM : __real_posix_memalign(memory, alignment, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails() ? NULL : __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static void start_watching(void)
{
    watching = 1;
}

static int stop_watching(int result)
{
    watching = 0;
    return result;
}

#define WATCHED(call) (start_watching(), stop_watching(call))

/** Run a job with its first allocation failing, then its second, and so on. It returns whether all went well. */
static void fail_each(int (*job)(const void *), const void *argument, const char *about)
{
    for (lasting = 0; lasting < 2; lasting++) {
        int failures = 0, well;

        for (int n = 1; ; n++) {
            countdown = n;
            well      = job(argument);
            if (countdown > 0)
                break;
            failures += !well;
        }
        cr_assert(well && failures, "%s", about);
    }
}

static int encode_frame(AVCodecContext *encoder, const AVFrame *frame, AVPacket *packet)
{
    const int ret = avcodec_send_frame(encoder, frame);

    return ret < 0 ? ret : avcodec_receive_packet(encoder, packet);
}

static int open_with(AVCodecContext *avctx, const char *options)
{
    AVDictionary *dict = NULL;
    int ret;

    cr_assert(avctx && av_dict_parse_string(&dict, options, "=", ":", 0) >= 0);
    ret = WATCHED(avcodec_open2(avctx, NULL, &dict));
    av_dict_free(&dict);
    return ret;
}

/* A frame that fails is sent again. Whatever comes out must decode. */
static int encode(const void *clip)
{
    const Clip *c = clip;
    AVCodecContext *encoder = clip_alloc_encoder(c), *decoder = clip_open_decoder(c, "");
    const int opened = open_with(encoder, c->options) >= 0;
    int well = opened, error;

    for (int i = 0; i < c->count && opened; i++) {
        AVFrame *frame = clip_frame(c, i), *recon = av_frame_alloc();
        AVPacket *packet = av_packet_alloc();

        cr_assert(recon && packet);
        if ((error = WATCHED(encode_frame(encoder, frame, packet))) < 0) {
            /* The nested codecs take some failures for bad options or data. */
            cr_assert(error == AVERROR(ENOMEM) || strstr(c->options, "embed"),
                      "%s: %s\n%s", c->about, av_err2str(error), logged);
            cr_assert_eq(encode_frame(encoder, frame, packet), 0, "%s: no recovery\n%s", c->about, logged);
            well = 0;
        }
        av_frame_free(&frame);
        frame = clip_decode_packet(decoder, packet, &error);
        cr_assert(avcodec_receive_frame(encoder, recon) >= 0 && frame && frames_equal(frame, recon),
                  "%s: frame %d\n%s", c->about, i, logged);
        av_frame_free(&frame);
        av_frame_free(&recon);
        av_packet_free(&packet);
    }
    avcodec_free_context(&encoder);
    avcodec_free_context(&decoder);
    start_log();
    return well;
}

static const char *decoder_options;

/* The clip is decoded twice; the second time, nothing fails. */
static int decode(const void *clip)
{
    const Clip *c = clip;
    AVCodecContext *decoder = clip_alloc_decoder(c);
    AVFrame *frame = av_frame_alloc();
    const int opened = open_with(decoder, decoder_options) >= 0;
    int well = opened;

    cr_assert_not_null(frame);
    for (int i = 0; i < 2 * c->count && opened; i++) {
        int good;

        watching = i < c->count;
        good = stop_watching(avcodec_send_packet(decoder, c->packets[i % c->count]) >= 0 &&
                             avcodec_receive_frame(decoder, frame) >= 0 && !(frame->flags & AV_FRAME_FLAG_CORRUPT));
        cr_assert(good ? frames_equal(frame, c->decoded[i % c->count]) : i < c->count,
                  "%s: packet %d\n%s", c->about, i, logged);
        well &= good;
    }
    av_frame_free(&frame);
    avcodec_free_context(&decoder);
    start_log();
    return well;
}

static void try_codec(enum AVPixelFormat format, int content, const char *encoding, const char *decoding)
{
    static const AVRegionOfInterest region = { sizeof(region), 0, 8, 0, 8, { -1, 4 } };
    Clip c = { format, 21, 18, 2, content, COLOUR_MATCHING, .region = &region };

    clip_encode(&c, "%s", encoding);
    clip_decode(&c, decoder_options = decoding);
    fail_each(decode, &c, c.about);
    if (!strstr(decoding, "layer"))
        fail_each(encode, &c, c.about);
    clip_free(&c);
}

Test(out_of_memory, exact)
{
    try_codec(AV_PIX_FMT_GRAY8, CONTENT_SCENE, "preset=ultrafast:depth_unit=1/1000:intrinsics=1,2,3,4:depth_kind=1", "");
    try_codec(AV_PIX_FMT_GRAY16BE, CONTENT_SCENE, "g=2:max_error=1:holes=9:slices=2", "syntax_stats=1");
    try_codec(AV_PIX_FMT_GRAYF32, CONTENT_EVERY, "g=2:preset=slow", "");
    try_codec(AV_PIX_FMT_GRAYF32, CONTENT_SCENE, "g=2:tools=-lut", "");
}

Test(out_of_memory, lossy)
{
    try_codec(AV_PIX_FMT_GRAYF32, CONTENT_SCENE, "g=2:qp=50:max_error=0.1:preset=ultrafast", "");
    try_codec(AV_PIX_FMT_GRAY16, CONTENT_SCENE, "g=2:b=10k:preset=fast:fast=+had", "draw=1");
}

/* With delay, the frame that fails is an earlier one, and is lost. Whatever comes out must decode. */
static int encode_ahead(const void *clip)
{
    const Clip *c = clip;
    AVCodecContext *encoder = clip_alloc_encoder(c), *decoder = clip_open_decoder(c, "");
    const int opened = open_with(encoder, c->options) >= 0;
    AVPacket *packet = av_packet_alloc();
    AVFrame *recon = av_frame_alloc();
    int coded = 0, failures = 0, error;

    cr_assert(packet && recon);
    for (int i = 0; i <= c->count && opened; i++) {
        AVFrame *frame = i < c->count ? clip_frame(c, i) : NULL;

        failures += WATCHED(avcodec_send_frame(encoder, frame)) < 0;
        av_frame_free(&frame);
        while ((error = WATCHED(avcodec_receive_packet(encoder, packet))) != AVERROR(EAGAIN) && error != AVERROR_EOF) {
            if (error < 0) {
                failures++;
                continue;
            }
            frame = clip_decode_packet(decoder, packet, &error);
            cr_assert(avcodec_receive_frame(encoder, recon) >= 0 && frame && frames_equal(frame, recon), "%s\n%s", c->about, logged);
            av_frame_free(&frame);
            coded++;
        }
    }
    cr_assert(!opened || failures || coded == c->count, "a frame is lost silently");
    av_frame_free(&recon);
    av_packet_free(&packet);
    avcodec_free_context(&encoder);
    avcodec_free_context(&decoder);
    start_log();
    return coded == c->count;
}

Test(out_of_memory, b_frames)
{
    Clip c = { AV_PIX_FMT_GRAY16, 21, 18, 6 };

    clip_encode(&c, "g=9:bf=2:qp=50:scene_cut=0");
    clip_decode(&c, decoder_options = "syntax_stats=1");
    fail_each(decode, &c, c.about);
    fail_each(encode_ahead, &c, c.about);
    clip_free(&c);
}

#define PARALLEL "thread_type=frame:threads=2"

static int receive_right_packet(const Clip *c, AVCodecContext *encoder, AVPacket *packet)
{
    const int ret = avcodec_receive_packet(encoder, packet);

    cr_assert(ret < 0 || (packet->size == c->packets[packet->pts]->size &&
                          !memcmp(packet->data, c->packets[packet->pts]->data, packet->size)), "%s", c->about);
    return ret;
}

static int receive_right_frame(const Clip *c, AVCodecContext *decoder, AVFrame *frame)
{
    const int ret = avcodec_receive_frame(decoder, frame);

    cr_assert(ret < 0 || frames_equal(frame, c->decoded[frame->pts]), "%s", c->about);
    return ret;
}

static int tries_encoder;

/* Threads allocate at any time, so the whole run is watched. Each frame gives the right result or an error. */
static int code_in_parallel(const void *clip)
{
    const Clip *c = clip;
    AVCodecContext *avctx = tries_encoder ? clip_alloc_encoder(c) : clip_alloc_decoder(c);
    const int opened = open_with(avctx, tries_encoder ? PARALLEL ":qp=50:preset=ultrafast" : PARALLEL) >= 0;
    AVFrame *frames[CLIP_FRAMES] = { NULL }, *frame = av_frame_alloc();
    AVPacket *packet = av_packet_alloc();
    int results = 0, errors = 0, ret;

    cr_assert(frame && packet);
    for (int i = 0; i < c->count; i++)
        frames[i] = clip_frame(c, i);
    watching = 1;
    for (int i = 0; i <= c->count && opened; i++) {
        errors += (tries_encoder ? avcodec_send_frame(avctx, frames[i]) : avcodec_send_packet(avctx, c->packets[i])) < 0;
        while ((ret = tries_encoder ? receive_right_packet(c, avctx, packet) : receive_right_frame(c, avctx, frame)) != AVERROR(EAGAIN) &&
               ret != AVERROR_EOF)
            ++*(ret < 0 ? &errors : &results);
    }
    watching = 0;
    cr_assert(!opened || results + errors == c->count, "%d results and %d errors\n%s", results, errors, logged);
    avcodec_free_context(&avctx);
    for (int i = 0; i < c->count; i++)
        av_frame_free(frames + i);
    av_frame_free(&frame);
    av_packet_free(&packet);
    start_log();
    return results == c->count;
}

Test(out_of_memory, frame_threads)
{
    Clip c = { AV_PIX_FMT_GRAY16, 21, 18, 7 };

    clip_encode(&c, "qp=50:preset=ultrafast");
    clip_decode(&c, "");
    for (tries_encoder = 0; tries_encoder < 2; tries_encoder++)
        fail_each(code_in_parallel, &c, c.about);
    clip_free(&c);
}

#if CONFIG_LIBX265_ENCODER
Test(out_of_memory, embedded)
{
    try_codec(AV_PIX_FMT_GRAY8, CONTENT_SCENE, "g=2:qp=40:preset=fast:texture=embed:texture_params=pools=none", "");
}

Test(out_of_memory, colour_layer)
{
    try_codec(AV_PIX_FMT_GRAY8, CONTENT_SCENE, "g=2:texture=embed", "layer=texture");
}

static int filter_packet(const void *clip)
{
    const Clip *c = clip;
    AVPacket *packet = av_packet_clone(c->packets[0]);
    AVBSFContext *bsf;
    int well;

    cr_assert(packet && !av_bsf_alloc(av_bsf_get_by_name("depthintra_texture"), &bsf) &&
              !avcodec_parameters_copy(bsf->par_in, c->parameters));
    well = WATCHED(av_bsf_init(bsf) >= 0 && av_bsf_send_packet(bsf, packet) >= 0 && av_bsf_receive_packet(bsf, packet) >= 0);
    av_bsf_free(&bsf);
    av_packet_free(&packet);
    return well;
}

Test(out_of_memory, bitstream_filter)
{
    Clip c = { AV_PIX_FMT_GRAY8, 21, 18, 1, .colour = COLOUR_MATCHING };

    clip_encode(&c, "qp=40:texture=embed");
    fail_each(filter_packet, &c, c.about);
    clip_free(&c);
}
#endif

static int run_graph(const void *text)
{
    AVFilterGraph *graph = avfilter_graph_alloc();
    AVFrame *frame = av_frame_alloc();
    int ret, frames = 0;

    cr_assert(graph && frame);
    graph->nb_threads = 1;
    cr_assert_geq(avfilter_graph_parse_ptr(graph, text, NULL, NULL, NULL), 0, "%s", logged);
    ret = WATCHED(avfilter_graph_config(graph, NULL));
    for (; ret >= 0; frames += ret >= 0) {
        av_frame_unref(frame);
        ret = WATCHED(av_buffersink_get_frame(avfilter_graph_get_filter(graph, "buffersink@end"), frame));
    }
    av_frame_free(&frame);
    avfilter_graph_free(&graph);
    return frames == 2;
}

Test(out_of_memory, filters)
{
#define SCENE "depthscene=s=16x12:r=2:d=1"
    static const char *const graphs[] = {
        SCENE ":output=both,depthtexture,buffersink@end",
        SCENE ":output=color,depthtexture=inputs=1:draw=change,buffersink@end",
        SCENE ":output=both,depthsynth=shift=0.001,buffersink@end",
        SCENE ",depthformat=grayf32,buffersink@end",
        SCENE "[a];" SCENE "[b];[a][b]depthcompare,buffersink@end",
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(graphs); i++)
        fail_each(run_graph, graphs[i], graphs[i]);
}
