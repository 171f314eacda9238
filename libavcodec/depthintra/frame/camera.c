/*
 * depthintra: the unit, kind and intrinsics outside the stream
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

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "libavutil/avstring.h"
#include "libavutil/log.h"
#include "libavcodec/depthintra/format/text.h"

#include "camera.h"

const char *const ff_di_kind_names[DI_KINDS] = { "unknown", "distance", "disparity" };

#define MOST_PIXELS 1e6

int ff_di_intrinsics_parse(DICamera *camera, const char *text, void *log)
{
    const char *next = text + strspn(text, " ");

    for (int i = 0; i < 4; i++) {
        const char *end = next + strcspn(next, " ,:");
        const size_t gap = strspn(end, " ,:");
        double value;

        if (!di_read_number(&value, next, end - next) ||
            !(fabs(value) <= MOST_PIXELS) || (i < 2 && !value) || (i < 3 ? !gap : end[gap])) {
            av_log(log, AV_LOG_ERROR, "-intrinsics needs fx,fy,cx,cy in pixels, such as 525,525,319.5,239.5; "
                   "'%s' is not that.\n", text);
            return AVERROR(EINVAL);
        }
        camera->intrinsics[i] = av_d2q(value, INT_MAX);
        next = end + gap;
    }
    camera->has_intrinsics = 1;
    return 0;
}

void ff_di_intrinsics_print(char *text, const DICamera *camera)
{
    *text = 0;
    for (int i = 0; i < 4; i++)
        av_strlcatf(text, DI_INTRINSICS_LENGTH, "%s%s", i ? "," : "",
                    di_print_digits(av_q2d(camera->intrinsics[i]), 12).text);
}

int ff_di_camera_attach(AVFrame *frame, const DICamera *camera)
{
    char text[DI_INTRINSICS_LENGTH];
    AVFrameSideData *side_data;
    int ret = 0;

    if (!camera->unit.num && !camera->kind && !camera->has_intrinsics)
        return 0;
    if (camera->unit.num) {
        snprintf(text, sizeof(text), "%d/%d", camera->unit.num, camera->unit.den);
        ret = av_dict_set(&frame->metadata, "depth_unit", text, 0);
    }
    if (camera->kind && ret >= 0)
        ret = av_dict_set(&frame->metadata, "depth_kind", ff_di_kind_names[camera->kind], 0);
    if (camera->has_intrinsics && ret >= 0) {
        ff_di_intrinsics_print(text, camera);
        ret = av_dict_set(&frame->metadata, "intrinsics", text, 0);
    }
    if (ret < 0)
        return ret;
    if (!(side_data = av_frame_new_side_data(frame, AV_FRAME_DATA_DEPTH_CAMERA, sizeof(*camera))))
        return AVERROR(ENOMEM);
    memcpy(side_data->data, camera, sizeof(*camera));
    return 0;
}

int ff_di_camera_complete(DICamera *camera, const AVFrameSideData *side_data, int width, int height)
{
    DICamera known;

    if (!side_data || side_data->size != sizeof(known))
        return 0;
    memcpy(&known, side_data->data, sizeof(known));
    if (!camera->unit.num && known.unit.num > 0 && known.unit.den > 0)
        camera->unit = known.unit;
    if (!camera->kind && (unsigned)known.kind < DI_KINDS)
        camera->kind = known.kind;
    if (camera->has_intrinsics || !known.has_intrinsics)
        return 0;
    if (known.width != width || known.height != height)
        return 1;
    camera->has_intrinsics = 1;
    memcpy(camera->intrinsics, known.intrinsics, sizeof(known.intrinsics));
    return 0;
}
