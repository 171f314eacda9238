/*
 * Frames in parallel give what one thread gives, in the same order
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

#include "config_components.h"

#include <criterion/criterion.h>

#include "libavcodec/bsf.h"
#include "libavcodec/depthintra/format/stream.h"
#include "libavutil/adler32.h"
#include "libavutil/bprint.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"

#include "clip.h"

#define FRAMES 20
#define FLUSH  ((AVPacket *)&record)    ///< in a list of packets

/** All that a caller can see of a run: messages, errors, packets and frames. */
static AVBPrint record;
static int      most_held;  ///< frames that had gone in and not come out

/* The colour's decoder may remark on damage that does no harm, but not in a thread. */
static void record_log(void *context, int level, const char *format, va_list args)
{
    if (level <= AV_LOG_INFO && !(context && !strcmp((*(const AVClass **)context)->item_name(context), "hevc")))
        av_vbprintf(&record, format, args);
}

static void start_record(void)
{
    av_log_set_callback(record_log);
    av_bprint_init(&record, 0, AV_BPRINT_SIZE_UNLIMITED);
    most_held = 0;
}

static char *end_record(void)
{
    char *text;

    av_log_set_callback(NULL);
    cr_assert_geq(av_bprint_finalize(&record, &text), 0);
    return text;
}

static void record_frame(const AVFrame *f)
{
    AVAdler sum = 1;

    for (int y = 0; y < f->height; y++)
        sum = av_adler32_update(sum, f->data[0] + y * f->linesize[0], av_image_get_linesize(f->format, f->width, 0));
    av_bprintf(&record, "frame %dx%d %d range %d at %"PRId64" %"PRId64" for %"PRId64" type %d flags %x %x opaque %p: %x\n",
               f->width, f->height, f->format, f->color_range, f->pts, f->pkt_dts, f->duration, f->pict_type, f->flags,
               f->decode_error_flags, f->opaque, (unsigned)sum);
    for (int i = 0; i < f->nb_side_data; i++)
        av_bprintf(&record, "side data %d: %x\n", f->side_data[i]->type,
                   (unsigned)av_adler32_update(1, f->side_data[i]->data, f->side_data[i]->size));
    for (const AVDictionaryEntry *e = NULL; (e = av_dict_iterate(f->metadata, e)); )
        av_bprintf(&record, "%s=%s\n", e->key, e->value);
}

/** @return 1 for an error, which takes the place of a result */
static int record_error(int ret)
{
    if (ret < 0)
        av_bprintf(&record, "error %s\n", av_err2str(ret));
    return ret < 0;
}

static char *encode(AVFrame *const *frames, int count, const char *options)
{
    AVCodecContext *encoder;
    AVPacket *p = av_packet_alloc();
    AVFrame *recon = av_frame_alloc();
    int out = 0, ret;

    cr_assert(p && recon);
    start_record();
    encoder = clip_open_encoder(&(Clip){ frames[0]->format, frames[0]->width, frames[0]->height }, options);
    for (int i = 0; i <= count; i++) {
        out += record_error(avcodec_send_frame(encoder, i < count ? frames[i] : NULL));
        for (; (ret = avcodec_receive_packet(encoder, p)) != AVERROR(EAGAIN) && ret != AVERROR_EOF; out++) {
            if (record_error(ret))
                continue;
            av_bprintf(&record, "packet at %"PRId64" %"PRId64" flags %x opaque %p: %d bytes %x, side data %d\n", p->pts, p->dts,
                       p->flags, p->opaque, p->size, (unsigned)av_adler32_update(1, p->data, p->size), p->side_data_elems);
            cr_assert_geq(avcodec_receive_frame(encoder, recon), 0);
            record_frame(recon);
        }
        most_held = FFMAX(most_held, FFMIN(i + 1, count) - out);
    }
    cr_assert_eq(out, count, "%s", options);
    cr_assert_eq(most_held, encoder->delay, "%s", options);
    avcodec_free_context(&encoder);
    av_packet_free(&p);
    av_frame_free(&recon);
    return end_record();
}

static int receive_frames(AVCodecContext *decoder, AVFrame *frame)
{
    int count = 0, ret;

    for (; (ret = avcodec_receive_frame(decoder, frame)) != AVERROR(EAGAIN) && ret != AVERROR_EOF; count++) {
        char *exported;

        if (record_error(ret))
            continue;
        record_frame(frame);
        cr_assert_geq(av_opt_serialize(decoder->priv_data, AV_OPT_FLAG_EXPORT, 0, &exported, '=', ' '), 0);
        av_bprintf(&record, "context %dx%d %d profile %d: %s\n", decoder->width, decoder->height, decoder->pix_fmt,
                   decoder->profile, exported);
        av_free(exported);
    }
    return count;
}

/** Only what follows the last FLUSH is recorded. */
static char *decode(const Clip *c, AVPacket *const *packets, int count, const char *options)
{
    AVCodecContext *decoder;
    AVFrame *frame = av_frame_alloc();
    int held = 0;

    cr_assert_not_null(frame);
    start_record();
    decoder = clip_open_decoder(c, options);
    for (int i = 0; i <= count; i++) {
        if (i < count && packets[i] == FLUSH) {
            avcodec_flush_buffers(decoder);
            av_bprint_clear(&record);
            held = 0;
            continue;
        }
        held     += 1 - record_error(avcodec_send_packet(decoder, i < count ? packets[i] : NULL));
        held     -= receive_frames(decoder, frame);
        most_held = FFMAX(most_held, i < count ? held : 0);
    }
    avcodec_free_context(&decoder);
    av_frame_free(&frame);
    return end_record();
}

static void expect_same(char *one, char *many, const char *options, const char *sign)
{
    size_t same = 0;

    while (one[same] && one[same] == many[same])
        same++;
    cr_assert_eq(one[same], many[same], "%s: one thread gives\n%.400s\nand more give\n%.400s", options,
                 one + same - FFMIN(same, 100), many + same - FFMIN(same, 100));
    cr_assert(strstr(one, sign), "%s: no '%s' in %.2000s", options, sign, one);
    av_free(one);
    av_free(many);
}

static const char *with_threads(const char *options, int threads)
{
    static char text[CLIP_OPTIONS];

    snprintf(text, sizeof(text), "thread_type=frame:threads=%d:%s", threads, options);
    return text;
}

/** @param sign a text that the record must have. @return the most frames that three threads held back */
static int compare_encoders(AVFrame **frames, const char *options, const char *sign)
{
    char *one;

    for (int i = 0; i < FRAMES; i++) {
        frames[i]->pts    = 3 * i;
        frames[i]->opaque = frames + i;
    }
    one = encode(frames, FRAMES, with_threads(options, 1));
    expect_same(one, encode(frames, FRAMES, with_threads(options, 3)), options, sign);
    for (int i = 0; i < FRAMES; i++)
        av_frame_free(frames + i);
    return most_held;
}

static int compare_decoders(const Clip *c, AVPacket *const *packets, int count, const char *options, const char *sign)
{
    char *one = decode(c, packets, count, with_threads(options, 1));

    expect_same(one, decode(c, packets, count, with_threads(options, 3)), options, sign);
    return most_held;
}

/** Put frames of a clip in place of those from first to last. */
static void paint_frames(AVFrame **frames, int first, int last, Clip c)
{
    c.count = FRAMES;
    clip_paint(&c);
    for (int i = first; i <= last; i++) {
        av_frame_free(frames + i);
        frames[i] = clip_frame(&c, i);
    }
    clip_free(&c);
}

static void compare(Clip c, const char *options, int encoder_delay, int decoder_delay)
{
    AVFrame *frames[FRAMES] = { NULL };

    c.count = FRAMES;
    paint_frames(frames, 0, FRAMES - 1, c);
    cr_expect_eq(compare_encoders(frames, options, "packet at 57 57"), encoder_delay, "%s", options);
    clip_encode(&c, "%s", options);
    cr_expect_eq(compare_decoders(&c, c.packets, FRAMES, "syntax_stats=1", "at 19 19"), decoder_delay, "%s", options);
    clip_free(&c);
}

Test(codec_frame_threads, key_frames_are_coded_in_parallel)
{
    static const AVRegionOfInterest region = { sizeof(region), 0, 20, 0, 20, { -1, 4 } };

    compare((Clip){ AV_PIX_FMT_GRAY16, 75, 50 }, "preset=ultrafast:flags=+copy_opaque:depth_unit=1/1000", 5, 5);
    compare((Clip){ AV_PIX_FMT_GRAY16BE, 40, 70 }, "max_error=2:slices=2:intrinsics=1,2,3,4", 5, 5);
    compare((Clip){ AV_PIX_FMT_GRAYF32, 40, 30 }, "max_relative_error=0.01", 5, 5);
    compare((Clip){ AV_PIX_FMT_GRAY16, 24, 20 }, "max_error=9:preset=slow", 5, 5);
    compare((Clip){ AV_PIX_FMT_GRAY16, 40, 30, .region = &region }, "qp=40:max_error=50", 5, 5);
    compare((Clip){ AV_PIX_FMT_YUV420P, 50, 40, .colour = COLOUR_GAPS }, "qp=30:vso=pixel:vso_shift=0.3", 5, 5);
}

Test(codec_frame_threads, what_the_search_learns_does_not_reach_the_next_frame)
{
    compare((Clip){ AV_PIX_FMT_GRAY16, 200, 130 }, "qp=46:preset=fast", 5, 5);
}

Test(codec_frame_threads, frames_that_depend_on_each_other_have_no_further_delay)
{
    const Clip c = { AV_PIX_FMT_GRAY16, 40, 30, .colour = COLOUR_MATCHING };

    compare(c, "g=4", 0, 0);
    compare(c, "g=6:views=2:qp=40", 0, 0);
    compare(c, "g=9:bf=2:qp=50", 3, 0);
    compare(c, "b=50k", 0, 5);
    if (CONFIG_LIBX265_ENCODER)
        compare(c, "texture=embed:qp=40", 0, 5);
}

Test(codec_frame_threads, there_is_no_delay_unless_frames_alone_are_asked_for)
{
    static const char *const options[] = {
        "threads=3", "threads=3:thread_type=frame+slice", "threads=3:thread_type=frame:flags=+low_delay",
    };
    Clip c = { AV_PIX_FMT_GRAY16, 40, 30, 3 };

    for (int i = 0; i < FF_ARRAY_ELEMS(options); i++) {
        /* These two assert that each frame and each packet is answered at once. */
        clip_encode(&c, "%s", options[i]);
        clip_decode(&c, options[i]);
    }
    clip_free(&c);
}

Test(codec_frame_threads, a_context_that_was_made_without_the_codec_has_no_delay)
{
    Clip c = { AV_PIX_FMT_GRAY16, 40, 30, 1 };
    AVCodecContext *decoder = avcodec_alloc_context3(NULL);
    AVFrame *frame;
    int error;

    clip_encode(&c, "g=1");
    cr_assert(decoder && avcodec_parameters_to_context(decoder, c.parameters) >= 0);
    decoder->thread_count = 3;
    cr_assert_geq(avcodec_open2(decoder, avcodec_find_decoder_by_name("depthintra"), NULL), 0);
    cr_assert_not_null(frame = clip_decode_packet(decoder, c.packets[0], &error));
    av_frame_free(&frame);
    avcodec_free_context(&decoder);
    clip_free(&c);
}

Test(codec_frame_threads, slice_threads_stand_in)
{
    Clip c = { AV_PIX_FMT_GRAY16, 40, 30, 1 };
    AVCodecContext *contexts[2];

    clip_encode(&c, "g=4");
    contexts[0] = clip_open_encoder(&c, with_threads("g=4", 3));
    contexts[1] = clip_open_decoder(&c, with_threads("", 3));
    for (int i = 0; i < 2; i++) {
        cr_expect(contexts[i]->active_thread_type == FF_THREAD_SLICE && contexts[i]->thread_count == 3);
        cr_expect_neq(contexts[i]->execute2, avcodec_default_execute2);
        avcodec_free_context(contexts + i);
    }
    clip_free(&c);
}

Test(codec_frame_threads, the_format_may_change_and_frames_may_be_refused)
{
    AVFrame *frames[FRAMES] = { NULL };

    paint_frames(frames, 0, FRAMES - 1, (Clip){ AV_PIX_FMT_GRAY8, 40, 24 });
    paint_frames(frames, 2, 2, (Clip){ AV_PIX_FMT_GRAY8, 41, 24 });
    paint_frames(frames, 4, 5, (Clip){ AV_PIX_FMT_GRAY16, 40, 24 });
    paint_frames(frames, 15, 15, (Clip){ AV_PIX_FMT_GRAYF32, 40, 24 });
    paint_frames(frames, 17, 18, (Clip){ AV_PIX_FMT_RGB24, 40, 24 });
    frames[17]->data[0][0] ^= 1;
    cr_expect_eq(compare_encoders(frames, "", "Frame 16 is a colour picture"), 5);

    paint_frames(frames, 0, FRAMES - 1, (Clip){ AV_PIX_FMT_GRAY8, 40, 24 });
    paint_frames(frames, 2, 2, (Clip){ AV_PIX_FMT_GRAY8, 40, 24, .colour = COLOUR_MATCHING });
    compare_encoders(frames, "qp=30:texture=guide", "-texture needs the colour");
}

Test(codec_frame_threads, a_warning_comes_once_and_for_the_first_frame_that_calls_for_it)
{
    const DICamera camera = { { 1, 1000 }, 0, 1, { { 1, 1 }, { 2, 1 }, { 3, 1 }, { 4, 1 } }, 80, 48 };
    AVFrame *frames[FRAMES] = { NULL };

    paint_frames(frames, 0, FRAMES - 1, (Clip){ AV_PIX_FMT_YUVA420P, 40, 24 });
    for (int i = 0; i < FRAMES; i++) {
        AVFrameSideData *side_data = i > 8 && i % 4 ? av_frame_new_side_data(frames[i], AV_FRAME_DATA_DEPTH_CAMERA, sizeof(camera)) : NULL;

        if (side_data)
            memcpy(side_data->data, &camera, sizeof(camera));
        frames[i]->data[0][0] = 9;
        frames[i]->data[3][0] = i > 6 ? 100 : 255;
        for (int y = 0; y < 12 && i > 2; y++)
            memset(frames[i]->data[1] + y * frames[i]->linesize[1], 20 * y, 20);
    }
    compare_encoders(frames, "", "Frame 7 is not opaque");

    paint_frames(frames, 0, FRAMES - 1, (Clip){ AV_PIX_FMT_GRAY16, 40, 24, .content = CONTENT_CONSTANT });
    for (int i = 0; i < FRAMES; i++)
        for (int y = 0; y < 24; y++)
            memset(frames[i]->data[0] + y * frames[i]->linesize[0], i > 4 && y == 5 ? 255 : 9, 80);
    compare_encoders(frames, "max_error=100:tools=-lut", "Frame 5: 65535 looks like a mark");
}

/** Four parts that differ in size, format, camera and prediction. */
static int join_parts(Clip *parts, AVPacket **packets)
{
    static const char *const options[] = { "depth_unit=1/10", "depth_unit=1/20:qp=30", "g=4", "max_error=2" };
    int count = 0;

    for (int i = 0; i < 4; i++) {
        parts[i] = (Clip){ i < 3 ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAY8, i < 2 ? 40 : 24, 24, FRAMES };
        clip_encode(&parts[i], "%s", options[i]);
        for (int k = 0; k < FRAMES; k++, count++) {
            packets[count]           = parts[i].packets[k];
            packets[count]->pts      = 2 * count;
            packets[count]->dts      = 2 * count - 1;
            packets[count]->duration = 2;
            packets[count]->opaque   = packets + count;
        }
    }
    return count;
}

Test(codec_frame_threads, joined_damaged_and_skipped_packets)
{
    Clip parts[4];
    AVPacket *packets[4 * FRAMES];
    const int count = join_parts(parts, packets);
    uint8_t *data;

    cr_expect_eq(compare_decoders(parts, packets, count, "flags=+copy_opaque", "depth_unit=1/20"), 5);
    compare_decoders(NULL, packets, count, "", "mode=bounded");
    compare_decoders(parts, packets, count, "skip_frame=nokey", "at 88 87");
    cr_expect_eq(compare_decoders(parts, packets, count, "draw=1", "-draw gives black for frame 0"), 0);

    /* The first frame of a part is lost, so its extradata alone says what the holes look like. */
    data = av_packet_new_side_data(parts[3].packets[0], AV_PKT_DATA_NEW_EXTRADATA, parts[3].parameters->extradata_size);
    cr_assert_not_null(data);
    memcpy(data, parts[3].parameters->extradata, parts[3].parameters->extradata_size);
    for (int i = 4; i < count; i += 7)
        packets[i]->data[i % 3 ? packets[i]->size / 2 : 5] ^= 16;
    packets[count - 1]->size /= 2;
    packets[2]->data[0]      ^= 2;
    packets[7]->flags        |= AV_PKT_FLAG_DISCARD;
    compare_decoders(parts, packets, count, "flags=+copy_opaque", "CRC mismatch");
    compare_decoders(parts, packets, count, "err_detect=+explode", "error Invalid data");
    compare_decoders(parts, packets, count, "check_crc=0", "Format version");

    packets[9] = packets[30] = FLUSH;
    compare_decoders(parts, packets, count, "", "at 62 61");
    for (int i = 0; i < 4; i++)
        clip_free(&parts[i]);
}

#if CONFIG_LIBX265_ENCODER
Test(codec_frame_threads, embedded_colour)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 32, FRAMES, .colour = COLOUR_MATCHING };
    AVBSFContext *bsf;

    clip_encode(&c, "texture=embed");
    cr_expect_eq(compare_decoders(&c, c.packets, FRAMES, "layer=texture", "at 19 19"), 0);
    for (int i = 3; i < FRAMES; i += 2)
        c.packets[i]->data[7 * i] ^= 4;
    compare_decoders(&c, c.packets, FRAMES, "", "the frame is lost");

    clip_encode(&c, "texture=embed");
    cr_assert(av_bsf_list_parse_str("depthintra_texture=keep_depth=1", &bsf) >= 0 &&
              avcodec_parameters_copy(bsf->par_in, c.parameters) >= 0 && av_bsf_init(bsf) >= 0);
    for (int i = 0; i < FRAMES; i++)
        cr_assert(av_bsf_send_packet(bsf, c.packets[i]) >= 0 && av_bsf_receive_packet(bsf, c.packets[i]) >= 0);
    cr_assert_geq(avcodec_parameters_copy(c.parameters, bsf->par_out), 0);
    c.parameters->codec_id = AV_CODEC_ID_DEPTHINTRA;
    compare_decoders(&c, c.packets, FRAMES, "", "at 19 19");
    av_bsf_free(&bsf);
    clip_free(&c);
}
#endif
