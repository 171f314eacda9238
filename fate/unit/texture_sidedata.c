/*
 * What depthtexture attaches to a frame, and what the accessor refuses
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

#include <stdio.h>
#include <string.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavfilter/avfilter.h"
#include "libavfilter/buffersink.h"

static AVFrame *frame;

static void free_frame(void)
{
    av_frame_free(&frame);
}

TestSuite(texture_sidedata, .fini = free_frame);

/* Leave in frame the n-th output, from 0, of the filter on 37x21 depth and the given colour. */
static DITexture filter(const char *color, int n)
{
    AVFilterGraph *graph = avfilter_graph_alloc();
    DITexture texture;
    char text[512];

    av_log_set_level(AV_LOG_QUIET);
    av_frame_free(&frame);
    frame = av_frame_alloc();
    cr_assert(graph && frame);
    snprintf(text, sizeof(text), "depthscene=s=37x21:r=25[d];%s[c];[d][c]depthtexture,buffersink@out", color);
    cr_assert_geq(avfilter_graph_parse_ptr(graph, text, NULL, NULL, NULL), 0);
    cr_assert_geq(avfilter_graph_config(graph, NULL), 0);
    for (int i = 0; i <= n; i++) {
        av_frame_unref(frame);
        cr_assert_geq(av_buffersink_get_frame(avfilter_graph_get_filter(graph, "buffersink@out"), frame), 0);
    }
    avfilter_graph_free(&graph);
    cr_assert_eq(ff_di_texture_from_frame(&texture, frame, NULL), 1);
    return texture;
}

static void expect_color(DITexture t, int y, int cb, int cr, enum AVColorRange range)
{
    const int want[3] = { y, cb, cr };

    cr_assert_eq(t.header->color_range, range);
    for (int i = 0; i < 3; i++) {
        cr_assert_eq(t.data[i][0], want[i], "plane %d: %d", i, t.data[i][0]);
        cr_assert_eq(t.data[i][i ? 10 * t.linesize[i] + 18 : 20 * t.linesize[i] + 36], want[i]);
    }
}

Test(texture_sidedata, rgb_becomes_bt709)
{
    const DITexture t = filter("color=red:s=100x80,format=rgb24", 0);

    /* 16 + 219 * 0.2126, 128 - 112 * 0.2126 / 0.9278, 128 + 112 */
    expect_color(t, 63, 102, 240, AVCOL_RANGE_MPEG);
    cr_assert_eq(t.header->colorspace, AVCOL_SPC_BT709);
}

Test(texture_sidedata, yuv_and_gray_keep_their_range)
{
    expect_color(filter("nullsrc=s=37x21,format=yuv420p,geq=5:60:250", 0), 5, 60, 250, AVCOL_RANGE_MPEG);
    expect_color(filter("nullsrc=s=64x64,format=yuv444p,geq=5:60:250,setparams=range=full", 0),
                 5, 60, 250, AVCOL_RANGE_JPEG);
    expect_color(filter("nullsrc=s=37x21,format=gray,geq=250", 0), 250, 128, 128, AVCOL_RANGE_JPEG);
    expect_color(filter("nullsrc=s=50x50,format=gray,geq=250", 0), 250, 128, 128, AVCOL_RANGE_JPEG);
}

Test(texture_sidedata, change)
{
    /* From frame to frame, columns 0 to 7 rise by 6, and the last sample by 1. */
    const char *color = "nullsrc=s=37x21,format=gray,geq='N*(6*lt(X,8)+eq(X,36)*eq(Y,20))'";
    const uint16_t want[] = { 3 * DI_CHANGE_ONE, 0, 0, 3 * DI_CHANGE_ONE, 0, 11 /* 256 / (5 * 5) */ };
    DITexture t = filter(color, 2);

    cr_assert_eq(t.change_stride, 3);
    cr_assert_arr_eq(t.change, want, sizeof(want));

    t = filter(color, 0);
    for (int i = 0; i < 6; i++)
        cr_assert_eq(t.change[i], DI_CHANGE_UNKNOWN);
    cr_assert_eq(filter("color=r=5", 1).change[0], DI_CHANGE_UNKNOWN);
}

Test(texture_sidedata, bad_buffers_are_refused)
{
    DITexture t = filter("testsrc2", 0), unused;
    AVFrameSideData *sd = av_frame_get_side_data(frame, AV_FRAME_DATA_DEPTH_TEXTURE);
    const DITextureHeader good = *t.header;
    const size_t size = sd->size;

    frame->width++;
    cr_assert_eq(ff_di_texture_from_frame(&unused, frame, NULL), AVERROR(EINVAL));
    frame->width--;

    for (int i = 0; i < sizeof(good) / sizeof(int32_t); i++) {
        memset(sd->data + i * sizeof(int32_t), 0xFF, sizeof(int32_t));
        cr_assert_lt(ff_di_texture_from_frame(&unused, frame, NULL), 0, "field %d", i);
        *t.header = good;
    }
    for (sd->size = 0; sd->size < size; sd->size += sd->size < 64 ? 1 : size - 65)
        cr_assert_eq(ff_di_texture_from_frame(&unused, frame, NULL), AVERROR_INVALIDDATA);
    sd->size = size;

    memset(t.metrics.level[0], 0xFF, sizeof(DIMetricsGroup));
    cr_assert_eq(ff_di_metrics_at(&t.metrics, 2, 0, 0).direction, DI_NO_DIRECTION);

    av_frame_remove_side_data(frame, AV_FRAME_DATA_DEPTH_TEXTURE);
    cr_assert_eq(ff_di_texture_from_frame(&unused, frame, NULL), 0);
}
