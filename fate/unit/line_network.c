/*
 * depthintra: the trained weights of the network method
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/line/adaptive/network.h"

/* See DINetBytes. The flags of the second and the last view are 0 or 1, so any weights suit them. */
Test(line_network, every_half_fits_16_bits)
{
    static const int scaled_views[] = { 0, 2, 3 };

    for (int bank = 0; bank < 2 * DI_NET_BANKS; bank++) {
        const int8_t (*pairs)[DI_NET_UNITS][2] = (const void *)ff_di_net_priors[bank / DI_NET_BANKS].first[bank % DI_NET_BANKS];

        for (int half = 0; half < 3 * 2; half++) {
            const int first = scaled_views[half / 2] * DI_NET_WINDOW / 2 + half % 2;

            for (int unit = 0; unit < DI_NET_UNITS; unit++) {
                int most = 0;

                for (int pair = first; pair < first + DI_NET_WINDOW / 2; pair += 2)
                    most += DI_NET_LIMIT * (abs(pairs[pair][unit][0]) + abs(pairs[pair][unit][1]));
                cr_assert_leq(most, INT16_MAX);
            }
        }
    }
}
