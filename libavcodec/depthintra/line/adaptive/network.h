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

#include "libavutil/mem_internal.h"

#include "libavcodec/depthintra/line/common/dsp.h"
#include "model.h"

#define DI_NET_EXTRAS 16    ///< inputs besides those of DILineDSP.net_window
#define DI_NET_INPUTS (DI_NET_VIEWS * DI_NET_WINDOW + DI_NET_EXTRAS)
#define DI_NET_BANKS  2     ///< the first layer has this many times DI_NET_UNITS outputs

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
} DINet;

/** By whether the slice is smooth. */
extern const DINetPriors ff_di_net_priors[2];

static inline void di_net_load(DINet *net, const DINetPriors *priors)
{
    for (int b = 0; b < DI_NET_BANKS; b++)
        for (int i = 0; i < DI_NET_INPUTS * DI_NET_UNITS; i++)
            net->first[b][i] = (int)priors->first[b][i];
    for (int i = 0; i < DI_NET_BANKS * DI_NET_UNITS * DI_NET_UNITS; i++)
        net->second[i] = (int)priors->second[i];
    for (int o = 0; o < DI_NET_OUTPUTS; o++)
        for (int i = 0; i < DI_NET_UNITS; i++)
            net->output[o][i] = priors->output[o][i] * (1 << DI_NET_OUTPUT_SHIFT);
}

/** From inputs to units. */
static inline void di_net_run(DINet *net, const DILineDSP *dsp)
{
    LOCAL_ALIGNED_32(int16_t, hidden, [DI_NET_BANKS * DI_NET_UNITS]);

    for (int b = 0; b < DI_NET_BANKS; b++)
        dsp->net_layer(hidden + b * DI_NET_UNITS, net->inputs, net->first[b], DI_NET_INPUTS);
    dsp->net_layer(net->units, hidden, net->second, DI_NET_BANKS * DI_NET_UNITS);
}

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_NETWORK_H */
