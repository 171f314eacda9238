/*
 * depthintra encoder: rate control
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

/**
 * @file
 * The QP follows the logarithm of how far recent frames are from their share,
 * with the debt so far to be paid off in about a second. How much a QP step
 * saves varies widely, since exact holes cost the same at any; the loop only
 * needs a step to save no more than it assumes.
 */

#include "libavutil/mathematics.h"
#include "libavcodec/depthintra/block/params.h"

#include "rate.h"

#define QP_PER_OCTAVE 7
#define FIRST_QP      40
#define FIRST_TRIALS  5
#define SECOND        1000000

static int64_t share(int64_t rate, const DIRateTrial *t)
{
    return FFMAX(av_rescale(rate, t->duration, SECOND), 1);
}

/** In 1/256 of a QP. */
static int correction(int64_t size, int64_t wanted)
{
    return QP_PER_OCTAVE * (ff_di_log2(FFMAX(size, 1)) - ff_di_log2(FFMAX(wanted, 1)));
}

/** The mean size of the frames between key frames; until one is predicted, a third of a key frame stands in. */
static int64_t mean_size(const DIRate *r, const DIRateTrial *t)
{
    return (r->sizes[1] + (t->gop - 1) * (r->sizes[0] ? r->sizes[0] : r->sizes[1] / 3)) / t->gop;
}

int ff_di_rate_qp(const DIRate *r)
{
    return r->frames ? r->qp >> 8 : FIRST_QP;
}

void ff_di_rate_start(DIRate *r, DIRateTrial *t)
{
    if (!r->frames)
        r->qp = FIRST_QP << 8;
    t->qp       = (r->qp + (r->frames * 157 & 255)) >> 8;
    t->attempts = t->limited = 0;
}

int ff_di_rate_judge(DIRate *r, DIRateTrial *t, int64_t size)
{
    const int64_t due = share(r->bit_rate, t), room = r->buffer_size - r->backlog;
    int64_t wanted;
    int change;

    if (r->max_rate && size > room && t->qp < DI_MAX_QP) {
        const int rise = (correction(size, room) >> 8) + (2 << av_clip(t->attempts, 0, 5));

        t->attempts++;
        t->qp      = FFMIN(t->qp + rise, DI_MAX_QP);
        t->limited = 1;
        return 1;
    }
    r->sizes[t->key] = r->sizes[t->key] && r->frames ? (r->sizes[t->key] + size) / 2 : size;
    if (!r->frames && !t->limited && t->attempts++ < FIRST_TRIALS) {
        const int qp = av_clip(t->qp + 3 * correction(mean_size(r, t), due) / 512, 0, DI_MAX_QP);

        r->qp = t->qp << 8;
        if (FFABS(qp - t->qp) > 1) {
            t->qp = qp;
            return 1;
        }
    }

    /* What a scene did not need long ago is not kept for later. */
    r->debt    = FFMAX(r->debt + size - due, -2 * r->bit_rate);
    r->backlog = r->max_rate ? FFMAX(r->backlog + size - share(r->max_rate, t), 0) : 0;
    wanted     = av_clip64(due - av_rescale(r->debt, t->duration, SECOND + t->duration), due / 4, 2 * due);
    change     = av_clip(correction(mean_size(r, t), wanted) / 2, -(4 << 8), 4 << 8);
    change     = av_clip(r->qp + change, 0, DI_MAX_QP << 8) - r->qp;
    r->qp     += change;
    /* The kind of frame that was not coded is expected to follow, at half the assumed rate. */
    r->sizes[!t->key] -= r->sizes[!t->key] * change / (256 * 3 * QP_PER_OCTAVE);
    r->frames++;
    return 0;
}

int ff_di_rate_is_beaten(const DIRate *r, const DIRateTrial *t)
{
    return t->qp >= DI_MAX_QP - 1 && (r->debt > 0 || r->backlog > r->buffer_size) &&
           mean_size(r, t) > share(r->bit_rate, t);
}

int ff_di_rate_add_extra(DIRate *r, const DIRateTrial *t, int64_t booked, int64_t extra)
{
    const int64_t backlog = r->whole_backlog + booked + extra;

    r->booked       += booked;
    r->extra        += extra;
    r->whole_backlog = r->max_rate ? FFMAX(backlog - share(r->max_rate, t), 0) : 0;
    return extra > 0 && ((r->extra + r->debt > r->booked / 20 && r->extra > r->booked / 20) ||
                         (r->max_rate && backlog > r->buffer_size));
}
