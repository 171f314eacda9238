/*
 * When the colour may narrow the block search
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/encode/hints.h"
#include "libavcodec/depthintra/search/block/modes.h"
#include "libavutil/mem.h"

#define SIDE 64

Test(search_guide, nothing_is_pruned_without_free_shapes)
{
    static DISearch search = { .slice = { .width = SIDE, .height = SIDE }, .effort.guided = 1 };
    const DIRect whole = { 0, 0, SIDE, SIDE };
    DIMetricsDSP dsp;
    DITexture t;
    uint8_t *black = av_mallocz(ff_di_texture_layout(&t, NULL, SIDE, SIDE));

    cr_assert(black);
    ff_di_texture_layout(&t, black, SIDE, SIDE);
    ff_di_metrics_dsp_init(&dsp);
    ff_di_metrics_picture(&dsp, &t.metrics, &t.luma, 0, SIDE);
    search.hints.metrics = &t.metrics;

    search.slice.tools = DI_TOOLS_ALL;
    cr_expect(ff_di_guide(&search, &whole).plain);
    search.slice.tools = DI_TOOLS_ALL & ~DI_TOOL_PALETTE;
    cr_expect(!ff_di_guide(&search, &whole).plain);
    search.hints.metrics = NULL;
    av_free(black);
}
