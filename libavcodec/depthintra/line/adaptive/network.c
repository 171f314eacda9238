/*
 * depthintra network method: loading its weights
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

#include <string.h>

#include "network.h"

static int first_weight(const DINetPriors *priors, int input, int unit)
{
    return priors->first[unit / DI_NET_UNITS][(input / 2 * DI_NET_UNITS + unit % DI_NET_UNITS) * 2 + input % 2];
}

static void load_bytes(DINetBytes *bytes, const DINetPriors *priors)
{
    /* The runs of DILineDSP.net_window, as they lie in the rows. */
    static const uint8_t runs[DI_NET_WINDOW / 4] = { 0, 2, 1, 3, 4, 5 };

    memset(bytes->start, 0, sizeof(bytes->start));
    memset(bytes->halves, 0, sizeof(bytes->halves));
    for (int i = 0; i < DI_NET_VIEWS * DI_NET_WINDOW; i++) {
        const int view = i / DI_NET_WINDOW, input = view * DI_NET_WINDOW + 4 * runs[i % DI_NET_WINDOW / 4] + i % 4;

        for (int unit = 0; unit < DI_NET_HIDDEN; unit++) {
            const int weight = first_weight(priors, input, unit);

            bytes->window[i / 4][unit][i % 4] = weight;
            if (view == 0 || view == 2) {
                bytes->start[unit]                       -= DI_NET_BIAS * weight;
                bytes->halves[view / 2][unit][i % 4 / 2] -= DI_NET_BIAS * weight;
            }
        }
    }
    for (int i = 0; i < DI_NET_EXTRAS; i++)
        for (int unit = 0; unit < DI_NET_HIDDEN; unit++)
            bytes->extras[i / 2][unit][i % 2] = first_weight(priors, DI_NET_VIEWS * DI_NET_WINDOW + i, unit);
}

void ff_di_net_load(DINet *net, const DILineDSP *dsp, const DINetPriors *priors)
{
    int16_t *second = dsp->net_whole ? net->bytes.second : net->second;

    if (dsp->net_whole)
        load_bytes(&net->bytes, priors);
    for (int b = 0; b < DI_NET_BANKS && !dsp->net_whole; b++)
        for (int i = 0; i < DI_NET_INPUTS * DI_NET_UNITS; i++)
            net->first[b][i] = (int)priors->first[b][i];
    for (int i = 0; i < DI_NET_HIDDEN * DI_NET_UNITS; i++)
        second[i] = (int)priors->second[i];
    for (int o = 0; o < DI_NET_OUTPUTS; o++)
        for (int i = 0; i < DI_NET_UNITS; i++)
            net->output[o][i] = priors->output[o][i] * (1 << DI_NET_OUTPUT_SHIFT);
}
