/*
 * depthintra mixture method: the network, which learns as it codes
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_LAYERS_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_LAYERS_H

#include "inputs.h"

#define DI_LAYERS      4
#define DI_OUTPUT_BITS 10   ///< fraction bits of an output
#define DI_DELTA_BITS  11   ///< and of a delta

/** The first layer keeps its trained weights. These are the others'. */
#define DI_LAYER_WEIGHTS ((2 * (DI_LAYERS - 2) + 1) * DI_LAYER_UNITS * DI_LAYER_UNITS / 2)

/** A row for each input of each layer, in units of 1/64. */
extern const int8_t ff_di_mixture_priors[DI_MIXTURE_INPUTS * DI_LAYER_UNITS + DI_LAYER_WEIGHTS];

/** A sample on its way through the layers. */
typedef struct DILayers {
    int16_t inputs[DI_MIXTURE_INPUTS];
    int16_t units[DI_LAYERS - 1][DI_LAYER_UNITS];
    int16_t outputs[DI_LAYER_UNITS];
    int16_t deltas[DI_LAYER_UNITS / 2];     ///< for each output, how much a rise would have saved
    int     count;                          ///< of the inputs
} DILayers;

void ff_di_layers_load(int16_t *weights);

/** From the inputs to the outputs. */
void ff_di_layers_run(DILayers *l, const DIMixtureDSP *dsp, const int16_t *weights);

/** One step of gradient descent, by the deltas. @param dither 0..255 */
void ff_di_layers_learn(const DILayers *l, const DIMixtureDSP *dsp, int16_t *weights, int dither);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_LAYERS_H */
