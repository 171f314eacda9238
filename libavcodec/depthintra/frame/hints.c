/*
 * depthintra encoder: what steers the search of a frame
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

#include "libavcodec/depthintra/block/filter.h"

#include "hints.h"

#define ROI_RANGE 51    ///< the change of QP at an offset of 1, as in other encoders

/** The first region in the list wins where several touch a tree. */
static int set_qp_offsets(DIEncoder *e, const AVFrame *frame)
{
    const AVFrameSideData *list = av_frame_get_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST);
    const int columns = di_trees(frame->width), rows = di_trees(frame->height);
    size_t stride;

    if (!list)
        return 0;
    stride = list->size >= sizeof(AVRegionOfInterest) ? ((const AVRegionOfInterest *)list->data)->self_size : 0;
    if (stride < sizeof(AVRegionOfInterest) || stride % sizeof(int) || list->size % stride) {
        av_log(e->avctx, AV_LOG_ERROR, "The regions of interest have an invalid self_size.\n");
        return AVERROR(EINVAL);
    }
    av_fast_malloc(&e->offset_store.data, &e->offset_store.size, (size_t)columns * rows);
    if (!e->offset_store.data)
        return AVERROR(ENOMEM);
    e->hints.qp_offsets = memset(e->offset_store.data, 0, (size_t)columns * rows);

    for (size_t at = list->size; at; at -= stride) {
        const AVRegionOfInterest *roi = (const AVRegionOfInterest *)(list->data + at - stride);
        const int left = av_clip(roi->left, 0, frame->width) / DI_CTU, right = di_trees(av_clip(roi->right, 0, frame->width));
        const int offset = roi->qoffset.den ? av_clip64((int64_t)ROI_RANGE * roi->qoffset.num / roi->qoffset.den,
                                                        -ROI_RANGE, ROI_RANGE) : 0;

        for (int y = FFMAX(roi->top, 0) / DI_CTU; y < di_trees(av_clip(roi->bottom, 0, frame->height)); y++)
            memset(e->offset_store.data + y * columns + left, offset, FFMAX(right - left, 0));
    }
    return 0;
}

/** A 16x16 block counts as skipped if HEVC skipped its middle, or else if it changed no more than noise does. */
static int set_skipped(DIEncoder *e)
{
    const int columns = AV_CEIL_RSHIFT(e->stream.width, 4), rows = AV_CEIL_RSHIFT(e->stream.height, 4);
    const DIColour *colour = &e->guides.colour;

    av_fast_malloc(&e->skipped_store.data, &e->skipped_store.size, (size_t)columns * rows);
    if (!e->skipped_store.data)
        return AVERROR(ENOMEM);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            e->skipped_store.data[y * columns + x] = e->stream.embedded ?
                colour->units[(4 * y + 2) * colour->unit_stride + 4 * x + 2].skipped :
                e->texture.change[y * e->texture.change_stride + x] <= 4 * DI_CHANGE_ONE;
    e->hints.skipped        = e->skipped_store.data;
    e->hints.skipped_stride = columns;
    return 0;
}

int ff_di_set_hints(DIEncoder *e, const AVFrame *frame)
{
    int ret;

    /* The frame just before comes last among the references. */
    e->hints = (DIHints){ .other_view = e->stream.views > 1 ? ff_di_guides_list(&e->guides) - 1 : -1 };
    if (!di_mode_is_lossy(e->stream.mode))
        return 0;
    if (e->has_texture) {
        e->hints.metrics   = &e->texture.metrics;
        e->hints.luma      = e->stream.embedded ? &e->guides.colour.luma : &e->texture.luma;
        e->hints.vso       = e->options.vso;
        e->hints.vso_shift = e->options.vso_shift;
        if (!e->key && (ret = set_skipped(e)) < 0)
            return ret;
    }
    return set_qp_offsets(e, frame);
}
