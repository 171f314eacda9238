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

#include "layers.h"

#define LAYER_SIZE (DI_LAYER_UNITS * DI_LAYER_UNITS)
#define LAST       (DI_LAYERS - 2)  ///< of those that learn

void ff_di_layers_load(int16_t *weights)
{
    for (int i = 0; i < DI_LAYER_WEIGHTS; i++)
        weights[i] = ff_di_mixture_priors[DI_MIXTURE_INPUTS * DI_LAYER_UNITS + i] * 256;
}

void ff_di_layers_run(DILayers *l, const DIMixtureDSP *dsp, const int16_t *weights)
{
    dsp->first(l->outputs, ff_di_mixture_priors, l->inputs, l->count);
    for (int k = 0; k <= LAST; k++) {
        dsp->activate(l->units[k], l->outputs);
        dsp->layers[k == LAST].forward(l->outputs, weights + k * LAYER_SIZE, l->units[k]);
    }
}

void ff_di_layers_learn(const DILayers *l, const DIMixtureDSP *dsp, int16_t *weights, int dither)
{
    int16_t back[DI_LAYERS - 1][DI_LAYER_UNITS];
    const int16_t *deltas = l->deltas;

    for (int k = LAST; k >= 0; deltas = back[k--]) {
        const DILayerDSP *layer = dsp->layers + (k == LAST);
        const int shift = k == LAST ? 7 : 4;

        if (k)
            layer->backward(back[k], weights + k * LAYER_SIZE, l->units[k], deltas);
        layer->learn(weights + k * LAYER_SIZE, l->units[k], deltas, dither >> (8 - shift), shift);
    }
}
