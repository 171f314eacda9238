/*
 * Numbers as frame metadata, for the depth filters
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

#ifndef AVFILTER_DEPTH_METADATA_H
#define AVFILTER_DEPTH_METADATA_H

#include <stdio.h>

#include "libavcodec/depthintra/format/text.h"
#include "libavutil/dict.h"

typedef struct DepthFigure {
    const char *name;
    double      value;
} DepthFigure;

/** Set lavfi.<filter>.<name> for each figure. Nine digits show any count of samples exactly. */
static inline int ff_depth_set_metadata(AVDictionary **metadata, const char *filter,
                                        const DepthFigure *figures, int nb_figures)
{
    int ret = 0;

    for (int i = 0; i < nb_figures && ret >= 0; i++) {
        char key[64];

        snprintf(key, sizeof(key), "lavfi.%s.%s", filter, figures[i].name);
        ret = av_dict_set(metadata, key, di_print_sample(figures[i].value).text, 0);
    }
    return ret;
}

#endif /* AVFILTER_DEPTH_METADATA_H */
