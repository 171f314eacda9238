/*
 * depthintra frame header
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

#include "libavcodec/depthintra/block/dsp.h"

#include "header.h"

void ff_di_header_uninit(DIHeader *h)
{
    ff_di_mapping_uninit(&h->mapping);
    av_freep(&h->field.vectors);
}

size_t ff_di_header_max_size(const DIHeader *h)
{
    return 2 * DI_EXTRADATA_MAX + 2 * sizeof(h->scene) + 2 * DI_MAX_SLICES + 12 * h->field.columns * h->field.rows +
           ff_di_mapping_max_size(&h->mapping);
}

static int code_slices(DIArith *c, DIPass pass, DIHeader *h, int count, int align)
{
    const int units = (h->stream.height + align - 1) / align;

    if (count > units)
        return AVERROR_INVALIDDATA;
    h->tops[0] = 0;
    for (int i = 1; i < count; i++) {
        const int least = h->tops[i - 1] / align + 1, most = units - (count - i);

        h->tops[i] = align * (least + di_arith_uniform(c, pass, most - least + 1,
                                                       h->tops[i] / align - least));
    }
    h->tops[count] = h->stream.height;
    return 0;
}

int ff_di_header_code(DIArith *c, DIPass pass, DIHeader *h, const DIPacket *packet)
{
    const DIStream *stream = &h->stream;
    int ret;

    h->colour_checksum = stream->embedded ? di_arith_raw(c, pass, 32, h->colour_checksum) : 0;
    h->colour          = stream->embedded && stream->tools & DI_TOOL_COLOUR && di_arith_uniform(c, pass, 2, h->colour);
    h->blocks          = di_arith_uniform(c, pass, 2, h->blocks);
    h->nb_refs         = packet->key ? 0 : di_arith_uniform(c, pass, 3, h->nb_refs);
    if ((ret = code_slices(c, pass, h, packet->nb_slices, h->blocks ? DI_CTU : DI_LINE_SLICE_ALIGN)) < 0)
        return ret;

    if (h->blocks) {
        ff_di_block_params_code(c, pass, &h->params, stream->tools, h->colour);
        ff_di_scene_params_code(c, pass, &h->scene, stream->tools & DI_TOOL_VIDEO ? h->nb_refs : 0);
    } else if (h->nb_refs) {
        if (pass == DI_READ && (ret = ff_di_field_reset(&h->field, stream->width, stream->height)) < 0)
            return ret;
        ff_di_field_code(c, pass, &h->field, h->nb_refs);
    }
    if (pass == DI_READ)
        ff_di_mapping_reset(&h->mapping, stream);
    if ((ret = ff_di_mapping_code(c, pass, &h->mapping, stream)) < 0)
        return ret;
    /* Valid samples of a block slice need a narrow level, and an entry of any table. */
    return h->blocks && (h->mapping.wide || (h->mapping.has_holes && h->mapping.count == 1)) ? AVERROR_INVALIDDATA : 0;
}
