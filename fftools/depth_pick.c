/*
 * ffmpeg: which of several video streams is the depth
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

#include <string.h>

#include "libavutil/avstring.h"
#include "libavutil/pixdesc.h"

#include "depth_internal.h"

enum Likeness { NO_VIDEO, COLOUR, GRAY, DEEP_GRAY, NAMED, CODED_AS_DEPTH = 2 * NAMED + DEEP_GRAY };

static int is_named_depth(const AVStream *st)
{
    const AVDictionaryEntry *title   = av_dict_get(st->metadata, "title", NULL, 0);
    const AVDictionaryEntry *handler = av_dict_get(st->metadata, "handler_name", NULL, 0);

    return (title && av_stristr(title->value, "depth")) || (handler && av_stristr(handler->value, "depth"));
}

/** A name counts for more than a format: a Kinect's infrared has 16 bits too. */
static int likeness(const InputStream *ist)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(ist->par->format);
    const int gray = d && d->nb_components <= 2 && !(d->flags & AV_PIX_FMT_FLAG_PAL);

    if (ist->par->codec_type != AVMEDIA_TYPE_VIDEO || ist->user_set_discard == AVDISCARD_ALL ||
        ist->st->disposition & AV_DISPOSITION_ATTACHED_PIC)
        return NO_VIDEO;
    return (ist->par->codec_id == AV_CODEC_ID_DEPTHINTRA ? CODED_AS_DEPTH : !gray ? COLOUR :
            d->comp[0].depth > 8 ? DEEP_GRAY : GRAY) + NAMED * is_named_depth(ist->st);
}

typedef struct Choice {
    InputStream *best, *rival;  ///< the rival is as likely
} Choice;

static void consider(Choice *c, InputStream *ist)
{
    const int lead = likeness(ist) - likeness(c->best);

    if (lead > 0)
        *c = (Choice){ ist };
    else if (!lead && ist != c->best && !c->rival && likeness(ist))
        c->rival = ist;
}

InputStream *depth_pick_for_output(const OptionsContext *o, InputStream *usual)
{
    const char *codec = NULL;
    Choice c = { usual };
    int encodes;

    /* The stream is not made yet, so this goes by the specifiers that fit a file's first video. */
    for (int i = 0; i < o->codec_names.nb_opt; i++) {
        const SpecifierOpt *given = o->codec_names.opt + i;

        if (!*given->specifier || av_match_name(given->specifier, "v,v:0,0"))
            codec = (const char *)given->u.str;
    }
    if (codec && !strcmp(codec, "copy"))
        return usual;
    encodes = codec && !strcmp(codec, "depthintra");

    for (InputStream *ist = ist_iter(NULL); ist; ist = ist_iter(ist))
        if (encodes || (ist->file == usual->file && ist->par->codec_id == AV_CODEC_ID_DEPTHINTRA))
            consider(&c, ist);
    if (c.rival)
        av_log(c.best, AV_LOG_WARNING, "Stream %d:%d is taken as the depth, but %d:%d may be too. To take that one, "
               "add -map %d:%d\n", c.best->file->index, c.best->index, c.rival->file->index, c.rival->index,
               c.rival->file->index, c.rival->index);
    return c.best;
}

InputStream *depth_pick_for_filter(InputFilter *ifilter, InputStream *usual, const StreamSpecifier *wanted)
{
    const InputFile *f = usual->file;
    Choice c = { usual };

    if (!likeness(usual) || !depth_feeds_encoder(ifilter))
        return usual;
    for (int i = 0; i < f->nb_streams; i++) {
        InputStream *ist = f->streams[i];

        if (wanted ? stream_specifier_match(wanted, f->ctx, ist->st, ifilter->graph) : !depth_is_used(ist))
            consider(&c, ist);
    }
    return c.best;
}
