/*
 * depthintra: the predictions of an HEVC picture, gathered as it is decoded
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

#include <string.h>

#include "libavutil/common.h"
#include "libavutil/mem.h"
#include "libavcodec/hevc/hevcdec.h"

#include "hevc_units.h"

#define UNIT_ALIGN (DI_COLOUR_ALIGN / 4)

/** @param x, y in samples from the coding unit's corner */
static DIColourUnit intra_unit(const HEVCLocalContext *lc, int log_size, int x, int y)
{
    const int log_pu = log_size - lc->cu.intra_split_flag;

    return (DIColourUnit) {
        .mode     = lc->pu.intra_pred_mode[2 * (y >> log_pu) + (x >> log_pu)],
        .log_size = log_pu,
    };
}

static DIColourUnit inter_unit(const HEVCLocalContext *lc, int log_size, int x, int y)
{
    const HEVCFrame *frame = lc->parent->cur_frame;
    const HEVCSPS   *sps   = frame->pps->sps;
    const MvField   *field = frame->tab_mvf + ((lc->cu.x + x) >> sps->log2_min_pu_size) +
                             ((lc->cu.y + y) >> sps->log2_min_pu_size) * sps->min_pu_width;
    const int list    = field->pred_flag == PF_L1;
    const int ref     = av_clip(field->ref_idx[list], 0, HEVC_MAX_REFS - 1);
    const int ref_poc = frame->refPicList[list].list[ref];

    return (DIColourUnit) {
        .mode     = DI_COLOUR_INTER,
        .log_size = log_size,
        .skipped  = lc->cu.pred_mode == MODE_SKIP,
        .back     = av_clip64((int64_t)frame->poc - ref_poc, 1, UINT8_MAX),
        .mv       = { field->mv[list].x, field->mv[list].y },
    };
}

static void store_coding_unit(const HEVCLocalContext *lc, int log_size)
{
    const DIUnitMap *map = lc->parent->avctx->opaque;
    DIColourUnit *row = map->units + lc->cu.y / 4 * map->stride + lc->cu.x / 4;

    for (int y = 0; y < 1 << log_size; y += 4, row += map->stride)
        for (int x = 0; x < 1 << log_size; x += 4)
            row[x / 4] = lc->cu.pred_mode == MODE_INTRA ? intra_unit(lc, log_size, x, y)
                                                        : inter_unit(lc, log_size, x, y);
}

void ff_di_units_attach(AVCodecContext *hevc)
{
    HEVCContext *s = hevc->priv_data;

    s->cu_callback = store_coding_unit;
}

int ff_di_units_start(DIUnitMap *map, int width, int height)
{
    size_t size;

    map->width  = width  / 4;
    map->height = height / 4;
    map->stride = FFALIGN(map->width, UNIT_ALIGN);

    size = sizeof(*map->units) * map->stride * FFALIGN(map->height, UNIT_ALIGN);
    av_fast_malloc(&map->units, &map->allocated, size);
    if (!map->units)
        return AVERROR(ENOMEM);
    memset(map->units, 0, size);
    return 0;
}

int ff_di_units_finish(DIUnitMap *map)
{
    DIColourUnit *row = map->units;

    for (int y = 0; y < map->height; y++, row += map->stride) {
        for (int x = 0; x < map->width; x++)
            if (!row[x].log_size)
                return AVERROR_INVALIDDATA;
        for (int x = map->width; x < map->stride; x++)
            row[x] = row[x - 1];
    }
    for (int y = map->height; y % UNIT_ALIGN; y++, row += map->stride)
        memcpy(row, row - map->stride, sizeof(*row) * map->stride);
    return 0;
}
