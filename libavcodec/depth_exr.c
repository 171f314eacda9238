/*
 * Depth in OpenEXR files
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
#include "libavutil/bprint.h"
#include "libavutil/intfloat.h"
#include "libavutil/pixdesc.h"

#include "depth_images.h"

#define AFTER_NAME 16   ///< bytes of a channel's type and sampling

/** The channels that fit one description. */
typedef struct Matches {
    int count, last;
} Matches;

typedef struct Survey {
    Matches  named;         ///< by the layer option, in full
    Matches  in_layer;
    Matches  depth;         ///< in the layer, and called Z or depth
    Matches  deeper;        ///< the same in the layers below it
    Matches  luma;
    unsigned letters;       ///< a bit for each channel of the layer whose name is one letter
    AVBPrint names;
} Survey;

#define LETTER(c) (1U << ((c) - 'A'))
#define HAS(s, a, b, c) (!(~(s)->letters & (LETTER(a) | LETTER(b) | LETTER(c))))

static void add(Matches *m, int fits, int index)
{
    if (fits)
        *m = (Matches){ m->count + 1, index };
}

/** @return the rest of the name, or NULL if it is in another layer */
static const char *name_in_layer(const char *name, const char *layer)
{
    const char *rest;

    if (!*layer)
        return name;
    if (!av_strstart(name, layer, &rest))
        return NULL;
    return rest[-1] == '.' ? rest : *rest == '.' ? rest + 1 : NULL;
}

static void survey_channel(Survey *s, const char *name, int index, const char *layer)
{
    const char *own = name_in_layer(name, layer), *dot = own ? strrchr(own, '.') : NULL;

    av_bprintf(&s->names, "%s%s", index ? ", " : "", name);
    add(&s->named, !strcmp(name, layer), index);
    if (!own)
        return;
    add(&s->in_layer, 1, index);
    if (dot) {
        /* Blender has ViewLayer.Depth.Z, but also ViewLayer.Normal.Z. */
        add(&s->deeper, av_stristr(own, "depth") && av_match_name(dot + 1, "z,v,y,depth"), index);
        return;
    }
    add(&s->depth, av_match_name(own, "z,depth"), index);
    add(&s->luma, av_match_name(own, "y"), index);
    if (av_toupper(*own) >= 'A' && av_toupper(*own) <= 'Z' && !own[1])
        s->letters |= LETTER(av_toupper(*own));
}

static int choose(const Survey *s, AVCodecContext *avctx, int *channel)
{
    const int vector = HAS(s, 'X', 'Y', 'Z') || HAS(s, 'Y', 'U', 'V');
    const int picture = vector || HAS(s, 'R', 'G', 'B') || s->luma.count;
    /* Probing comes before anyone can set the flag, and must not fail on what would be read with it. */
    const int stored = avctx->flags2 & AV_CODEC_FLAG2_STORED_VALUES || (avctx->skip_frame >= AVDISCARD_ALL && !picture);

    *channel = s->named.count    == 1 ? s->named.last :
               s->in_layer.count == 1 ? s->in_layer.last :
               !stored                ? -1 :
               s->depth.count == 1 && !vector ? s->depth.last :
               s->deeper.count   == 1 ? s->deeper.last :
               s->luma.count == 1 && !vector && !HAS(s, 'R', 'G', 'B') ? s->luma.last : -1;
    if (*channel >= 0 || picture || !stored)
        return 0;
    av_log(avctx, AV_LOG_ERROR, "It is not clear which channel is the depth. Put -layer NAME before -i, "
           "with one of: %s\n", s->names.str);
    return AVERROR(EINVAL);
}

int ff_exr_choose_channel(AVCodecContext *avctx, int *channel, const uint8_t *list, int size, const char *layer)
{
    Survey s = { 0 };
    const uint8_t *end;

    av_bprint_init(&s.names, 0, AV_BPRINT_SIZE_AUTOMATIC);
    for (int i = 0; size > AFTER_NAME && *list && (end = memchr(list, 0, size - AFTER_NAME)); i++) {
        survey_channel(&s, (const char *)list, i, layer);
        size -= end + 1 + AFTER_NAME - list;
        list  = end + 1 + AFTER_NAME;
    }
    return choose(&s, avctx, channel);
}

int ff_exr_integers_to_floats(AVCodecContext *avctx, AVFrame *frame)
{
    const int count = frame->width * av_pix_fmt_desc_get(frame->format)->comp[0].step / (int)sizeof(uint32_t);

    for (int plane = 0; plane < av_pix_fmt_count_planes(frame->format); plane++) {
        for (int y = 0; y < frame->height; y++) {
            uint32_t *row = (uint32_t *)(frame->data[plane] + (ptrdiff_t)y * frame->linesize[plane]);

            for (int x = 0; x < count; x++) {
                const float value = row[x];

                if ((double)value != row[x]) {
                    av_log(avctx, AV_LOG_ERROR, "The image has 32-bit integers, and no pixel format holds its "
                           "value %"PRIu32".\n", row[x]);
                    return AVERROR(ERANGE);
                }
                row[x] = av_float2int(value);
            }
        }
    }
    return 0;
}
