/*
 * ffmpeg: sequences of depth images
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

#include "config.h"

#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for GLOB_BRACE, which image2 uses

#include <stdlib.h>
#include <string.h>
#if HAVE_GLOB
#include <glob.h>
#endif

#include "libavutil/avstring.h"
#include "libavutil/bprint.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "depth_internal.h"

#define DIGITS "0123456789"

static int64_t option(const AVFormatContext *s, const char *name)
{
    int64_t value = 0;

    av_opt_get_int(s->priv_data, name, 0, &value);
    return value;
}

static int has_pattern(const AVFormatContext *s, const char *type)
{
    const AVOption *o = strcmp(s->iformat->name, "image2") ? NULL : av_opt_find(s->priv_data, type, "pattern_type", 0, 0);

    return o && o->default_val.i64 == option(s, "pattern_type");
}

static int is_numbered(const AVFormatContext *s)
{
    return (has_pattern(s, "sequence") || has_pattern(s, "glob_sequence")) && av_filename_number_test(s->url);
}

static int bits_of(enum AVPixelFormat format)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(format);
    return d ? d->comp[0].depth : 0;
}

static int open_again(AVFormatContext **copy, const AVFormatContext *s)
{
    static const char *const names[] = { "pattern_type", "start_number", "start_number_range" };
    AVDictionary *options = NULL;
    int ret = 0;

    for (int i = 0; i < FF_ARRAY_ELEMS(names) && ret >= 0; i++)
        ret = av_dict_set_int(&options, names[i], option(s, names[i]), 0);
    if (ret >= 0)
        ret = avformat_open_input(copy, s->url, s->iformat, &options);
    av_dict_free(&options);
    return ret;
}

/* PNG optimizers store a frame of holes in 8 bits or fewer, and the encoder is opened for the first frame. */
int depth_images_find_wider(const InputStream *ist, enum AVPixelFormat *format)
{
    const AVFormatContext *s = ist->file->ctx;
    const int first = bits_of(ist->par->format);
    AVFormatContext *copy = NULL;
    AVCodecContext *decoder;
    AVPacket *pkt;
    AVFrame *frame;
    int bits = 0, ret;

    *format = AV_PIX_FMT_NONE;
    if (!first || first > 8 || !(is_numbered(s) || has_pattern(s, "glob")) ||
        !av_match_name(avcodec_get_name(ist->par->codec_id), "png,pgm,pbm,pam,tiff,jpegls"))
        return 0;
    decoder = avcodec_alloc_context3(ist->dec);
    pkt     = av_packet_alloc();
    frame   = av_frame_alloc();
    if ((ret = decoder && pkt && frame ? open_again(&copy, s) : AVERROR(ENOMEM)) >= 0) {
        /* Headers are enough, and any damage is reported when the frame's turn comes. */
        decoder->skip_frame       = AVDISCARD_ALL;
        decoder->log_level_offset = AV_LOG_MAX_OFFSET;
        ret = avcodec_open2(decoder, ist->dec, NULL);
    }
    while (ret >= 0 && bits <= 8 && av_read_frame(copy, pkt) >= 0) {
        if (avcodec_send_packet(decoder, pkt) >= 0)
            while (avcodec_receive_frame(decoder, frame) >= 0)
                ;
        av_packet_unref(pkt);
        bits = bits_of(decoder->pix_fmt);
    }
    if (bits > 8)
        *format = av_pix_fmt_desc_get(decoder->pix_fmt)->nb_components == 1 ? decoder->pix_fmt : AV_PIX_FMT_GRAY16;
    avformat_close_input(&copy);
    avcodec_free_context(&decoder);
    av_packet_free(&pkt);
    av_frame_free(&frame);
    return ret;
}

#if HAVE_GLOB
#ifndef GLOB_BRACE
#define GLOB_BRACE 0
#endif

/** Whether the first numbers in which two names differ are whole ones, and the first name's is the larger. */
static int is_later(const char *a, const char *b)
{
    size_t at = 0;

    while (a[at] && a[at] == b[at])
        at++;
    while (at && av_isdigit(a[at - 1]))
        at--;
    if (!av_isdigit(a[at]) || !av_isdigit(b[at]) || (at > 1 && a[at - 1] == '.' && av_isdigit(a[at - 2])))
        return 0;
    return strtoull(a + at, NULL, 10) > strtoull(b + at, NULL, 10);
}

void depth_images_check_order(InputFile *f)
{
    glob_t files;

    if (!has_pattern(f->ctx, "glob") || glob(f->ctx->url, GLOB_BRACE, NULL, &files))
        return;
    for (size_t i = 1; i < files.gl_pathc; i++) {
        if (is_later(files.gl_pathv[i - 1], files.gl_pathv[i])) {
            av_log(f, AV_LOG_WARNING, "A glob pattern sorts names as text, so %s comes before %s. "
                   "depthintra-dataset sorts them by number.\n", files.gl_pathv[i - 1], files.gl_pathv[i]);
            break;
        }
    }
    globfree(&files);
}

/** Turn the number of a pattern such as "%04d.png" into a wildcard. @return its place in the names */
static int make_wildcard(AVBPrint *wildcard, const char *pattern)
{
    int place = -1;

    for (int length = 0; *pattern; pattern++, length++) {
        if (*pattern == '%' && *++pattern != '%') {
            pattern += strspn(pattern, DIGITS);
            place    = length;
            av_bprintf(wildcard, "[0-9]*");
        } else {
            av_bprintf(wildcard, "%s%c", strchr("*?[\\", *pattern) ? "\\" : "", *pattern);
        }
    }
    return place;
}

/** @return the number for which the pattern gives this name, or -1 */
static int number_of(const char *name, const char *pattern, int place)
{
    char made[1024];

    /* The digits after the number may belong to the pattern. */
    for (long number = FFMIN(strtoll(name + place, NULL, 10), INT_MAX); ; number /= 10) {
        if (av_get_frame_filename(made, sizeof(made), pattern, number) >= 0 && !strcmp(made, name))
            return number;
        if (!number)
            return -1;
    }
}

/** The files that come after the last that was read. */
typedef struct Rest {
    size_t count;
    char   next[1024];  ///< the name that the demuxer wanted
    int    exists;
} Rest;

static void find_numbered_rest(Rest *rest, const InputFile *f)
{
    const int64_t start = option(f->ctx, "start_number");
    const char *pattern = f->ctx->url;
    int64_t first = INT_MAX, next;
    AVBPrint wildcard;
    glob_t files;
    int place;

    av_strstart(pattern, "file:", &pattern);
    av_bprint_init(&wildcard, 0, AV_BPRINT_SIZE_UNLIMITED);
    place = make_wildcard(&wildcard, pattern);
    if (start >= 0 && av_bprint_is_complete(&wildcard) && !glob(wildcard.str, GLOB_NOSORT, NULL, &files)) {
        for (size_t i = 0; i < files.gl_pathc; i++) {
            const int number = number_of(files.gl_pathv[i], pattern, place);

            if (number >= start)
                first = FFMIN(first, number);
        }
        next = first + f->depth.next_image;
        for (size_t i = 0; i < files.gl_pathc; i++) {
            const int number = number_of(files.gl_pathv[i], pattern, place);

            rest->count  += number >= next;
            rest->exists |= number == next;
        }
        av_get_frame_filename(rest->next, sizeof(rest->next), pattern, FFMIN(next, INT_MAX));
        globfree(&files);
    }
    av_bprint_finalize(&wildcard, NULL);
}

static void find_globbed_rest(Rest *rest, const InputFile *f)
{
    glob_t files;

    if (glob(f->ctx->url, GLOB_BRACE, NULL, &files))
        return;
    if (f->depth.next_image < files.gl_pathc) {
        *rest = (Rest){ files.gl_pathc - f->depth.next_image, .exists = 1 };
        av_strlcpy(rest->next, files.gl_pathv[f->depth.next_image], sizeof(rest->next));
    }
    globfree(&files);
}

int depth_images_check_end(InputFile *f)
{
    Rest rest = { 0 };

    if (has_pattern(f->ctx, "glob"))
        find_globbed_rest(&rest, f);
    else if (is_numbered(f->ctx))
        find_numbered_rest(&rest, f);

    if (rest.exists)
        av_log(f, AV_LOG_ERROR, "The sequence ends at %s, which is empty or cannot be read. Files left out: %zu.\n",
               rest.next, rest.count);
    else if (rest.count)
        av_log(f, AV_LOG_WARNING, "The sequence ends at a gap: there is no %s. Later files left out: %zu. "
               "depthintra-dataset takes a folder whatever its numbers.\n", rest.next, rest.count);
    return rest.exists;
}
#else
void depth_images_check_order(InputFile *f)
{
}

int depth_images_check_end(InputFile *f)
{
    return 0;
}
#endif
