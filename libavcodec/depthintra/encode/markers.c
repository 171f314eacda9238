/*
 * depthintra encoder: values that look like marks for "no depth"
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

#include <float.h>
#include <math.h>

#include "libavutil/pixdesc.h"
#include "libavcodec/depthintra/format/text.h"

#include "markers.h"

/** A mark stands alone: no other sample is within this share of it. */
#define CLEARANCE (1.0 / 16)

/** Integers have one usual mark, their highest value. */
static uint32_t highest_sample(const DIInput *in)
{
    return (1U << av_pix_fmt_desc_get(in->stream->pix_fmt)->comp[0].depth) - 1;
}

static int is_float_marker(float value)
{
    /* 65504 is the highest half float, and 1e10 is Blender's background. */
    return value == -1 || value == -9999 || value == 65504 || value == 65535 || value == 1e10f ||
           fabsf(value) == FLT_MAX;
}

int ff_di_markers_possible(const DIInput *in)
{
    return in->source->samples.wide || in->source->used[0][highest_sample(in)];
}

static int stands_alone(const DIPlane *samples, double marker)
{
    for (int y = 0; y < samples->height; y++) {
        for (int x = 0; x < samples->width; x++) {
            const double distance = fabs(di_sample_value(samples, di_plane_get(samples, x, y)) - marker);

            if (distance > 0 && distance < CLEARANCE * fabs(marker))
                return 0;
        }
    }
    return 1;
}

int ff_di_check_markers(const DIAttempt *a, DIPreview *preview)
{
    const DIInput *in = a->input;
    const DIPlane *source = &in->source->samples;
    DIPlane decoded = { NULL };
    uint32_t highest, cleared = 0;
    int ret;

    if (!ff_di_markers_possible(in))
        return 0;
    highest = source->wide ? 0 : highest_sample(in);
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x++) {
            const uint32_t before = di_plane_get(source, x, y);

            if (before == cleared || (source->wide ? !is_float_marker(av_int2float(before)) : before != highest))
                continue;
            if (!decoded.data && (ret = ff_di_attempt_samples(&decoded, preview, a)) < 0)
                return ret;
            if (di_plane_get(&decoded, x, y) == before) {
                /* The line engine gives all samples of one value the same level. */
                if (!a->header.blocks && !source->wide)
                    return 0;
                continue;
            }
            if (stands_alone(source, di_sample_value(source, before))) {
                const DIText marker = di_print_sample(di_sample_value(source, before));

                av_log(in->avctx, AV_LOG_WARNING, "Frame %"PRId64": %s looks like a mark for \"no depth\", but is coded "
                       "as depth and becomes %s. To keep it, in place of 0, add -holes %s\n", in->number,
                       marker.text, di_print_sample(di_sample_value(source, di_plane_get(&decoded, x, y))).text,
                       marker.text);
                return 1;
            }
            /* Each such look reads the whole frame, so a frame gets two. */
            if (cleared)
                return 0;
            cleared = before;
        }
    }
    return 0;
}
