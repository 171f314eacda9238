/*
 * libdepthintra: what the writer vouches for
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include <stdio.h>

#include <libavutil/avutil.h>
#include <libavutil/crc.h>
#include <libavutil/intfloat.h>
#include <libavutil/intreadwrite.h>

#include "seal.h"

#define TAIL 8      ///< bytes at a packet's end, which hold its last CRC

static uint32_t add(uint32_t crc, const uint8_t *bytes, size_t size)
{
    return av_crc(av_crc_get_table(AV_CRC_32_IEEE_LE), crc, bytes, size);
}

int seal_make(char *seal, const Index *index, AVRational time_base)
{
    uint32_t crc = UINT32_MAX;

    for (int64_t i = 0; i < index->nb_entries; i++) {
        const Entry *e = index->entries + i;
        uint8_t bytes[14] = { [12] = e->key, e->hidden }, tail[TAIL];
        int ret;

        AV_WL64(bytes, av_double2int(index_seconds(av_rescale_q(e->time, index->time_base, time_base), time_base)));
        AV_WL32(bytes + 8, e->size);
        crc = add(crc, bytes, sizeof(bytes));

        /* Frames of one size could all be moved by a whole frame, but not the first and the last. */
        if (i && i < index->nb_entries - 1)
            continue;
        if ((ret = index_read(index, tail, FFMIN(TAIL, e->size), av_sat_add64(e->offset, FFMAX(e->size - TAIL, 0)))) < 0)
            return ret;
        crc = add(crc, tail, FFMIN(TAIL, e->size));
    }
    snprintf(seal, SEAL_SIZE, SEAL_CLOSED "%"PRId64", check=%08"PRIx32, index->nb_entries, crc);
    return 0;
}
