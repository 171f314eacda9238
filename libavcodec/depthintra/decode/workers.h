/*
 * depthintra decoder: its state, and the threads that decode the slices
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

#ifndef AVCODEC_DEPTHINTRA_DECODE_WORKERS_H
#define AVCODEC_DEPTHINTRA_DECODE_WORKERS_H

#include "libavcodec/depthintra/frame/references.h"
#include "libavcodec/depthintra/texture/hevc_decode.h"

#include "options.h"

typedef struct DIDecoder {
    AVCodecContext        *avctx;
    const DIDecodeOptions *options;
    int       has_stream;
    int       length_size;      ///< of NAL units in a plain HEVC track, or 0
    uint8_t  *extradata;        ///< the latest
    int       extradata_size;
    int       extradata_waits;  ///< the colour decoder gets it at the next key frame
    int       warned_of_drawing;
    uint32_t  chain;
    DIPacket  packet;
    int       results[DI_MAX_SLICES];
    AVFrame  *frame;
    AVFrame  *hidden[DI_MAX_AHEAD];     ///< those of the references' that are ahead
    DIPlane   kept;             ///< receives the samples, if later frames need them

    DIColourDecoder *colour;
    uint8_t  *unescaped;
    unsigned  unescaped_size;

    struct DIWorker **workers;  ///< each is made when its thread first needs it
    int       nb_workers;

    DIReferences references;
    DIHeader     header;
    DIExport     export;
} DIDecoder;

void ff_di_workers_free(DIDecoder *d);

/** Decode those of the packet's slices whose results are 0 so far. */
void ff_di_workers_run(DIDecoder *d, AVFrame *frame);

/** Attach what the last run has counted. @param size of the packet */
int ff_di_workers_report(const DIDecoder *d, AVFrame *frame, size_t size);

#endif /* AVCODEC_DEPTHINTRA_DECODE_WORKERS_H */
