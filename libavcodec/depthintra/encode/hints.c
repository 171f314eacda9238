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

#include "libavcodec/mathops.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "hints.h"

#define CHANGE_BIN_LOG2 5
#define ROI_RANGE       51  ///< the change of QP at an offset of 1, as in other encoders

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

/** The change that a quarter of the blocks stay below. It is that of noise, if the camera stands still. */
static int usual_change(const DITexture *t, int blocks)
{
    int counts[256] = { 0 }, bin = 0;

    for (int i = 0; i < blocks; i++)
        counts[FFMIN(t->change[i] >> CHANGE_BIN_LOG2, 255)]++;
    for (int below = counts[0]; 4 * below < blocks; below += counts[bin])
        bin++;
    return (bin + 1) << CHANGE_BIN_LOG2;
}

/** Whether a 16x16 block of the colour changed no more than noise does, and less than a move by one sample would. */
static int is_still(int change, int complexity, int usual)
{
    /* The root of the complexity is 16 times the steps to both sides of a sample. */
    return change <= STILL_CHANGE * DI_CHANGE_ONE + FFMIN((int)ff_sqrt(complexity) * STILL_TEXTURE_16THS, usual * STILL_USUAL_16THS / 16);
}

/** A block counts as skipped if it is still, or if HEVC skipped its middle. */
static int set_skipped(DIHints *hints, DIHintStore *store, const DIInput *in)
{
    const int columns = AV_CEIL_RSHIFT(in->stream->width, 4), rows = AV_CEIL_RSHIFT(in->stream->height, 4);
    const DIColour *colour = &in->references->colour;
    const DITexture *t = in->texture;
    const int blocks = columns * rows, usual = usual_change(t, blocks);
    int moved = 0, witnesses = 0;

    av_fast_malloc(&store->skipped.data, &store->skipped.size, blocks);
    if (!store->skipped.data)
        return AVERROR(ENOMEM);
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
            const DIBlockMetrics m = ff_di_metrics_at(&t->metrics, DI_CHANGE_LOG2, x << DI_CHANGE_LOG2, y << DI_CHANGE_LOG2);
            const int still = is_still(t->change[y * t->change_stride + x], m.complexity, usual);

            moved     += !still;
            witnesses += still && m.direction;
            store->skipped.data[y * columns + x] = still || (in->stream->embedded &&
                                                             colour->units[(4 * y + 2) * colour->unit_stride + 4 * x + 2].skipped);
        }
    }
    hints->skipped        = store->skipped.data;
    hints->skipped_stride = columns;
    hints->still_camera   = moved * MOVED_SHARE < blocks && witnesses * WITNESS_SHARE > blocks && in->stream->views == 1;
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

int ff_di_hint_aims(DIHints *hints, DIHintStore *store, const DIAims *aims)
{
    int columns, trees, usual, varies = 0;

    if (!aims)
        return 0;
    columns = di_trees(aims->spots.width);
    trees   = columns * di_trees(aims->spots.height);
    av_fast_malloc(&store->offsets.data, &store->offsets.size, trees);
    if (!store->offsets.data)
        return AVERROR(ENOMEM);
    if (!hints->qp_offsets)
        memset(store->offsets.data, 0, trees);
    usual = ROUNDED_DIV(ff_di_aims_usual_boost(aims), DI_BIT);
    for (int i = 0; i < trees; i++) {
        const int boost = ff_di_aims_boost(aims, i % columns * DI_CTU, i / columns * DI_CTU);
        const int change = boost < 0 ? 0 : (usual * DI_BIT - boost) / (AIM_QP_STEP * DI_BIT) * AIM_QP_STEP;

        store->offsets.data[i] += change;
        varies                 |= change;
    }
    if (varies)
        hints->qp_offsets = (const int8_t *)store->offsets.data;
    hints->aims = &aims->spots;
    return usual;
}
