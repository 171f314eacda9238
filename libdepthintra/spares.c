/*
 * libdepthintra: decoders that wait between calls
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

/* A new decoder's memory costs a tenth of a frame's time in page faults. There is no lock for a fork to catch. */

#include <stdatomic.h>
#include <stdlib.h>

#include "codec.h"
#include "report.h"

#define MOST_SAMPLES (1 << 22)  ///< a decoder of larger frames holds too much memory to be kept

static _Atomic(Decoder *) spares[8];

int decoder_borrow(Decoder **d)
{
    for (int i = 0; i < FF_ARRAY_ELEMS(spares); i++)
        if ((*d = atomic_exchange(spares + i, NULL)))
            return 0;
    return (*d = malloc(sizeof(**d))) ? decoder_open(*d, NULL, 0, 1) : report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
}

int decoder_return(Decoder *d, int result)
{
    if (result >= 0 && (int64_t)d->context->width * d->context->height <= MOST_SAMPLES) {
        avcodec_flush_buffers(d->context);
        av_frame_unref(d->frame);
        for (int i = 0; i < FF_ARRAY_ELEMS(spares); i++)
            if (atomic_compare_exchange_strong(spares + i, &(Decoder *){ NULL }, d))
                return result;
    }
    if (d)
        decoder_close(d);
    free(d);
    return result;
}
