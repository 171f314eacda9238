/*
 * depthintra: the options of the nested libx265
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

// config.h has this file built again when configure finds another x265.
#include "config.h"
#include "config_components.h"

#include <stddef.h>
#include <string.h>

#include "libavutil/attributes.h"
#include "libavutil/error.h"
#include "libavutil/log.h"
#include "libavutil/macros.h"

#include "x265_params.h"

#if CONFIG_LIBX265_ENCODER

#if defined(_MSC_VER)
#define X265_API_IMPORTS 1
#endif
#include <x265.h>

/* An endless key-frame interval leaves the key frames to us. It also keeps the
 * profile Main, where an interval of 1 would make it the rarer Main Intra. */
static const char defaults[] =
    "bframes=0:b-adapt=0:rc-lookahead=0:lookahead-slices=0:cutree=0:frame-threads=1:wpp=0:"
    "keyint=-1:scenecut=0:open-gop=0:repeat-headers=1:info=0:ipratio=1:log-level=error";

static const char delay[]   = "each picture must come out at once and in order";
static const char keys[]    = "the colour's key frames must be the depth's; use -g";
static const char framing[] = "each packet must be one Annex B access unit, "
                              "with parameter sets on key frames";
static const char source[]  = "the picture's format and range come with the colour";
static const char threads[] = "the bytes must not depend on the number of threads";
static const char files[]   = "the colour is coded in one pass, without side files";
static const char info[]    = "x265's settings would be repeated in every key frame";

#define FIXED(field, why) { offsetof(x265_param, field), sizeof(((x265_param *)0)->field), why }

/* Fields are watched rather than names, which x265 takes in many spellings. */
static const struct {
    size_t offset, size;
    const char *why;
} fixed[] = {
    FIXED(bframes,                       delay),
    FIXED(lookaheadDepth,                delay),
    FIXED(frameNumThreads,               delay),
    FIXED(rc.cuTree,                     delay),
    FIXED(keyframeMax,                   keys),
    FIXED(keyframeMin,                   keys),
    FIXED(scenecutThreshold,             keys),
    FIXED(bOpenGOP,                      keys),
    FIXED(bIntraRefresh,                 keys),
    FIXED(totalFrames,                   keys),
    FIXED(bAnnexB,                       framing),
    FIXED(bRepeatHeaders,                framing),
    FIXED(sourceWidth,                   source),
    FIXED(sourceHeight,                  source),
    FIXED(internalCsp,                   source),
    FIXED(interlaceMode,                 source),
    FIXED(vui.bEnableVideoFullRangeFlag, source),
    FIXED(vui.matrixCoeffs,              source),
    FIXED(lookaheadSlices,               threads),
    FIXED(bDistributeModeAnalysis,       threads),
    FIXED(bDistributeMotionEstimation,   threads),
    FIXED(rc.bStatRead,                  files),
    FIXED(rc.bStatWrite,                 files),
    FIXED(bEmitInfoSEI,                  info),
#if X265_BUILD >= 192
    FIXED(maxSlices,                     delay),
    FIXED(bEnableFrameDuplication,       delay),
    FIXED(chunkStart,                    delay),
    FIXED(chunkEnd,                      delay),
    FIXED(radl,                          keys),
    FIXED(bHistBasedSceneCut,            keys),
    FIXED(bEnableFades,                  keys),
    FIXED(bField,                        source),
    FIXED(analysisSave,                  files),
    FIXED(analysisLoad,                  files),
#endif
};

/** @return why the parameter cannot be used, or NULL once it is applied to p */
static av_cold const char *apply(const x265_api *api, x265_param *p, const AVDictionaryEntry *e)
{
    const x265_param before = *p;
    const int ret = api->param_parse(p, e->key, e->value);

    if (ret)
        return ret == X265_PARAM_BAD_NAME ? "x265 has no such parameter"
                                          : "x265 does not take that value";
    for (int i = 0; i < FF_ARRAY_ELEMS(fixed); i++)
        if (memcmp((const char *)p + fixed[i].offset,
                   (const char *)&before + fixed[i].offset, fixed[i].size))
            return fixed[i].why;
    if (p->bEnableWavefront && p->rc.vbvBufferSize)
        return "with both wpp and VBV, the bytes would depend on the timing of threads";
    return NULL;
}

/** @param list our parameters; the user's are added, or moved to the options */
static av_cold int add_user_params(AVDictionary **options, AVDictionary **list,
                                   const AVDictionary *params, const x265_api *api,
                                   x265_param *p, void *log)
{
    const AVDictionaryEntry *e = NULL;

    while ((e = av_dict_iterate(*list, e)))
        api->param_parse(p, e->key, e->value);
    /* The colour sets these later, so that any value must count as a change. */
    p->vui.bEnableVideoFullRangeFlag = p->vui.matrixCoeffs = -1;

    while ((e = av_dict_iterate(params, e))) {
        const int is_preset = !strcmp(e->key, "preset"), is_tune = !strcmp(e->key, "tune");
        const char *why = NULL;
        int ret;

        if (is_preset || is_tune) {
            x265_param scratch;

            if (api->param_default_preset(&scratch, is_preset ? e->value : NULL,
                                          is_tune ? e->value : NULL) < 0)
                why = "x265 does not take that value";
        } else {
            why = apply(api, p, e);
        }
        if (why) {
            av_log(log, AV_LOG_ERROR, "Cannot use %s=%s in -texture_params: %s\n",
                   e->key, e->value, why);
            return AVERROR(EINVAL);
        }
        if ((ret = av_dict_set(is_preset || is_tune ? options : list, e->key, e->value, 0)) < 0)
            return ret;
    }
    return 0;
}

av_cold int ff_di_x265_options(AVDictionary **options, const AVDictionary *params,
                               int qp, int refs, void *log)
{
    const x265_api *api = x265_api_get(8);
    AVDictionary *list = NULL;
    x265_param *p;
    char *text;
    int ret;

    if (!api) {
        av_log(log, AV_LOG_ERROR, "Embedded colour needs a libx265 that codes 8 bits\n");
        return AVERROR_ENCODER_NOT_FOUND;
    }
    if (!(p = api->param_alloc()))
        return AVERROR(ENOMEM);
    /* Until then it holds stray pointers, which param_free() would follow. */
    api->param_default(p);

    if ((ret = av_dict_parse_string(&list, defaults, "=", ":", 0)) >= 0 &&
        (ret = av_dict_set_int(options, "qp", qp, 0)) >= 0 &&
        (ret = av_dict_set_int(options, "refs", refs, 0)) >= 0 &&
        (ret = av_dict_set(options, "forced-idr", "1", 0)) >= 0 &&
        (ret = add_user_params(options, &list, params, api, p, log)) >= 0 &&
        (ret = av_dict_get_string(list, &text, '=', ':')) >= 0)
        ret = av_dict_set(options, "x265-params", text, AV_DICT_DONT_STRDUP_VAL);

    av_dict_free(&list);
    api->param_free(p);
    return ret;
}

#else

av_cold int ff_di_x265_options(AVDictionary **options, const AVDictionary *params,
                               int qp, int refs, void *log)
{
    av_log(log, AV_LOG_ERROR, "-texture embed needs the libx265 encoder, which this build lacks; "
           "configure it with --enable-gpl --enable-libx265, or use -texture guide\n");
    return AVERROR_ENCODER_NOT_FOUND;
}

#endif /* CONFIG_LIBX265_ENCODER */
