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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_RATE_H
#define AVCODEC_DEPTHINTRA_ENCODE_RATE_H

#include <stdint.h>

/** Set the first three, zero the rest. Sizes are in bits. */
typedef struct DIRate {
    int64_t bit_rate;
    int64_t max_rate;       ///< 0 if there is no buffer
    int64_t buffer_size;

    int64_t debt;           ///< spent beyond bit_rate so far
    int64_t backlog;        ///< in the buffer
    int     frames;
    int     qp;             ///< in 1/256
    int64_t sizes[2];       ///< a running estimate for predicted and key frames at that QP

    int64_t booked, extra;  ///< so far; see ff_di_rate_add_extra()
    int64_t whole_backlog;  ///< in the buffer, with the extra bits
} DIRate;

/** One frame's search for its QP. */
typedef struct DIRateTrial {
    int     key, gop;
    int64_t duration;       ///< microseconds
    int     qp;
    int     attempts;
    int     limited;        ///< the buffer has raised the QP
} DIRateTrial;

/** About the QP of the next frame. */
int ff_di_rate_qp(const DIRate *r);

/** Set the first QP to try. The caller has set key, gop and duration. */
void ff_di_rate_start(DIRate *r, DIRateTrial *t);

/** @return whether to code the frame again, at the trial's new QP; if not, it is booked */
int ff_di_rate_judge(DIRate *r, DIRateTrial *t, int64_t size);

/** Whether even the highest QP leaves the rate exceeded. */
int ff_di_rate_is_beaten(const DIRate *r, const DIRateTrial *t);

/**
 * Note that a frame was booked, and then grew by bits that must not raise the QP.
 * @return whether such bits break the rate by more than 5 %, or overflow the buffer
 */
int ff_di_rate_add_extra(DIRate *r, const DIRateTrial *t, int64_t booked, int64_t extra);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_RATE_H */
