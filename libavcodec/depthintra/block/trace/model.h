/*
 * depthintra tracing: weights and state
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_TRACE_MODEL_H
#define AVCODEC_DEPTHINTRA_BLOCK_TRACE_MODEL_H

/**
 * @file
 * With DI_TOOL_TRACE, the bits of the hole mask and of free shapes are predicted by a
 * network that sees the colour around them, and runs end where the colour has edges.
 */

#include "libavcodec/depthintra/line/common/dsp.h"
#include "runs.h"

enum { DI_TRACE_SHAPES, DI_TRACE_HOLES, DI_TRACE_KINDS };

#define DI_TRACE_INPUTS 112

/** The fixed layers, as DILineDSP.net_layer takes them, and the start of the learning one. */
typedef struct DITraceNet {
    int16_t first[DI_TRACE_INPUTS * DI_NET_UNITS];
    int16_t second[DI_NET_UNITS * DI_NET_UNITS];
    int16_t output[DI_NET_UNITS];
} DITraceNet;

extern const DITraceNet ff_di_trace_nets[DI_TRACE_KINDS];

/** Nothing but weights, so that it can be handled as one array. */
typedef struct DITraceMaskModel {
    DIWeight   near[2048];
    DIRunModel runs;
} DITraceMaskModel;

#define DI_TRACE_WEIGHTS (DI_TRACE_KINDS * sizeof(DITraceMaskModel) / sizeof(DIWeight))

extern const int8_t ff_di_trace_priors[DI_TRACE_WEIGHTS];

typedef struct DITraceModel {
    DITraceMaskModel masks[DI_TRACE_KINDS];
    int16_t          output[DI_TRACE_KINDS][DI_NET_UNITS];
} DITraceModel;

#endif /* AVCODEC_DEPTHINTRA_BLOCK_TRACE_MODEL_H */
