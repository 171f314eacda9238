/*
 * depthintra adaptive methods: neural network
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

#ifndef AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_NETWORK_H
#define AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_NETWORK_H

/**
 * @file
 * Two fixed layers turn the neighbourhood of a sample into DI_NET_UNITS
 * features. Each decision about the sample adds their dot product with its own
 * weights to its log-odds; these last weights keep learning.
 */

#include <stdint.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/mem_internal.h"

#include "libavcodec/depthintra/line/common/dsp.h"
#include "model.h"

#define DI_NET_INPUTS (DI_NET_VIEWS * DI_NET_WINDOW + DI_NET_EXTRAS)

enum {
    DI_NET_SHAPE,
    DI_NET_SIZE    = DI_NET_SHAPE + DI_SHAPE_BINS,
    DI_NET_ACROSS  = DI_NET_SIZE + DI_SIZE_BINS,    ///< the first four shape bins, across an edge
    DI_NET_HOLE    = DI_NET_ACROSS + DI_BIN_REPEAT, ///< 2: first decision, or after a miss
    DI_NET_OUTPUTS = DI_NET_HOLE + 2,
};

#define DI_NET_LAYOUT(type)                                             \
    type first[DI_NET_BANKS][DI_NET_INPUTS * DI_NET_UNITS];             \
    type second[DI_NET_BANKS * DI_NET_UNITS * DI_NET_UNITS];            \
    type output[DI_NET_OUTPUTS][DI_NET_UNITS]

/** Trained weights: the layers in units of 1/64, the outputs of 1/32. */
typedef struct DINetPriors {
    DI_NET_LAYOUT(int8_t);
} DINetPriors;

typedef struct DINet {
    DECLARE_ALIGNED(32, int16_t, units)[DI_NET_UNITS];
    DI_NET_LAYOUT(int16_t);
    int16_t inputs[DI_NET_INPUTS];
    DECLARE_ALIGNED(64, DINetBytes, bytes);     ///< with DILineDSP.net_whole, in place of the first two layers
} DINet;

/** By whether the slice is smooth. */
extern const DINetPriors ff_di_net_priors[2];

void ff_di_net_load(DINet *net, const DILineDSP *dsp, const DINetPriors *priors);

/** Set the units for a sample. The other arguments are those of DILineDSP.net_window. */
static inline void di_net_run(DINet *net, const DILineDSP *dsp, const uint32_t *values, const int32_t *errors, ptrdiff_t stride,
                              const DINetSample *sample)
{
    LOCAL_ALIGNED_32(int16_t, hidden, [DI_NET_HIDDEN]);

    if (dsp->net_whole) {
        dsp->net_whole(net->units, values, errors, stride, sample, &net->bytes);
        return;
    }
    dsp->net_window(net->inputs, values, errors, stride, sample->scale);
    for (int i = 0; i < DI_NET_EXTRAS; i += 2)
        AV_COPY32U(net->inputs + DI_NET_VIEWS * DI_NET_WINDOW + i, sample->extras + i);
    for (int b = 0; b < DI_NET_BANKS; b++)
        dsp->net_layer(hidden + b * DI_NET_UNITS, net->inputs, net->first[b], DI_NET_INPUTS);
    dsp->net_layer(net->units, hidden, net->second, DI_NET_HIDDEN);
}

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_NETWORK_H */
