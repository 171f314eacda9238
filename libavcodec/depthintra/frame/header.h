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

#ifndef AVCODEC_DEPTHINTRA_FRAME_HEADER_H
#define AVCODEC_DEPTHINTRA_FRAME_HEADER_H

#include "libavcodec/depthintra/block/params.h"
#include "libavcodec/depthintra/format/packet.h"
#include "libavcodec/depthintra/format/stream.h"
#include "libavcodec/depthintra/samples/export.h"
#include "libavcodec/depthintra/samples/forecast.h"
#include "libavcodec/depthintra/samples/mapping.h"
#include "scene.h"

#define DI_LINE_SLICE_ALIGN 8   ///< slices of the line engine start at multiples of this

/** Zero it first. */
typedef struct DIHeader {
    DIStream      stream;       ///< coded in key frames, and kept by the others
    int           blocks;       ///< the block engine codes the frame, not the line engine
    int           colour;       ///< the frame depends on its embedded colour
    uint32_t      colour_checksum;  ///< in every frame of an embedded stream
    int           nb_refs;      ///< 0..2; see ff_di_references_list()
    int           tops[DI_MAX_SLICES + 1];  ///< the first row of each slice, then the height
    DIBlockParams params;       ///< for the block engine
    DISceneParams scene;        ///< for the same
    DIField       field;        ///< for the line engine with references
    DIMapping     mapping;
} DIHeader;

void ff_di_header_uninit(DIHeader *h);

/** The most bytes that ff_di_header_code() writes. */
size_t ff_di_header_max_size(const DIHeader *h);

/**
 * Code all but the stream's part, which in key frames comes first.
 * @param pass DI_READ or DI_WRITE @param packet gives key and nb_slices
 */
int ff_di_header_code(DIArith *c, DIPass pass, DIHeader *h, const DIPacket *packet);

/** Prepare to turn the frame's levels into samples. */
static inline void di_header_export_init(DIExport *e, const DIHeader *h)
{
    if (h->blocks && !h->mapping.warped)
        ff_di_export_init_snapping(e, &h->mapping, h->params.last_level);
    else
        ff_di_export_init(e, &h->mapping);
}

static inline DIPlane di_slice_rows(const DIPlane *p, const DIHeader *h, int slice)
{
    return di_plane_rows(p, h->tops[slice], h->tops[slice + 1] - h->tops[slice]);
}

#endif /* AVCODEC_DEPTHINTRA_FRAME_HEADER_H */
