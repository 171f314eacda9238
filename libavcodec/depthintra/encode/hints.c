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

#define ROI_RANGE    51     ///< the change of QP at an offset of 1, as in other encoders
#define STILL_CHANGE 4      ///< of the luma, which noise alone can give; more is faster, and misses slow motion

/** The first region in the list wins where several touch a tree. */
static int set_qp_offsets(DIHints *hints, DIHintStore *store, const DIInput *in, const AVFrame *frame)
{
    const AVFrameSideData *list = av_frame_get_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST);
    const int columns = di_trees(frame->width), rows = di_trees(frame->height);
    size_t stride;

    if (!list)
        return 0;
    stride = list->size >= sizeof(AVRegionOfInterest) ? ((const AVRegionOfInterest *)list->data)->self_size : 0;
    if (stride < sizeof(AVRegionOfInterest) || stride % sizeof(int) || list->size % stride) {
        av_log(in->avctx, AV_LOG_ERROR, "The regions of interest have an invalid self_size.\n");
        return AVERROR(EINVAL);
    }
    av_fast_malloc(&store->offsets.data, &store->offsets.size, (size_t)columns * rows);
    if (!store->offsets.data)
        return AVERROR(ENOMEM);
    hints->qp_offsets = memset(store->offsets.data, 0, (size_t)columns * rows);

    for (size_t at = list->size; at; at -= stride) {
        const AVRegionOfInterest *roi = (const AVRegionOfInterest *)(list->data + at - stride);
        const int left = av_clip(roi->left, 0, frame->width) / DI_CTU, right = di_trees(av_clip(roi->right, 0, frame->width));
        const int offset = roi->qoffset.den ? av_clip64((int64_t)ROI_RANGE * roi->qoffset.num / roi->qoffset.den,
                                                        -ROI_RANGE, ROI_RANGE) : 0;

        for (int y = FFMAX(roi->top, 0) / DI_CTU; y < di_trees(av_clip(roi->bottom, 0, frame->height)); y++)
            memset(store->offsets.data + y * columns + left, offset, FFMAX(right - left, 0));
    }
    return 0;
}

/** A 16x16 block counts as skipped if HEVC skipped its middle, or else if it changed no more than noise does. */
static int set_skipped(DIHints *hints, DIHintStore *store, const DIInput *in)
{
    const int columns = AV_CEIL_RSHIFT(in->stream->width, 4), rows = AV_CEIL_RSHIFT(in->stream->height, 4);
    const DIColour *colour = &in->references->colour;

    av_fast_malloc(&store->skipped.data, &store->skipped.size, (size_t)columns * rows);
    if (!store->skipped.data)
        return AVERROR(ENOMEM);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            store->skipped.data[y * columns + x] = in->stream->embedded ?
                colour->units[(4 * y + 2) * colour->unit_stride + 4 * x + 2].skipped :
                in->texture->change[y * in->texture->change_stride + x] <= STILL_CHANGE * DI_CHANGE_ONE;
    hints->skipped        = store->skipped.data;
    hints->skipped_stride = columns;
    return 0;
}

int ff_di_set_hints(DIHints *hints, DIHintStore *store, const DIInput *in, const AVFrame *frame)
{
    int ret;

    *hints = (DIHints){ .other_view = in->other_view };
    if (in->texture) {
        hints->metrics   = &in->texture->metrics;
        hints->luma      = in->stream->embedded ? &in->references->colour.luma : &in->texture->luma;
        hints->vso       = in->options->vso;
        hints->vso_shift = in->options->vso_shift;
        if (!in->key && (ret = set_skipped(hints, store, in)) < 0)
            return ret;
    }
    return set_qp_offsets(hints, store, in, frame);
}
