/*
 * depthintra adaptive probability model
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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_LOGIT_H
#define AVCODEC_DEPTHINTRA_FORMAT_LOGIT_H

/**
 * @file
 * The log-odds of a bit are a sum of weights, one from each of a few context
 * tables. After the bit, every weight moves by the same share of the error.
 * This is online logistic regression: it combines contexts almost as well as
 * a mixer, for one addition each.
 */

#include <stdint.h>

#include "arith.h"

/** Natural log-odds in units of 1/65536. Sums and updates wrap around. */
typedef uint32_t DIWeight;

#define DI_LOGIT_SHIFT 10       ///< from a sum of weights to a table index
#define DI_LOGIT_RANGE 704      ///< the tables span log-odds of -11..11
#define DI_PRIOR_SHIFT 13       ///< from a trained int8_t to a weight

extern uint16_t ff_di_logit_prob[2 * DI_LOGIT_RANGE + 1];
extern uint16_t ff_di_logit_cost[2 * DI_LOGIT_RANGE + 1];

/** Fill the tables above. Thread-safe. */
void ff_di_logit_init(void);

/** Set count weights to their trained starting values. */
void ff_di_logit_load(DIWeight *weights, const int8_t *priors, size_t count);

/** 0..2 * DI_LOGIT_RANGE */
static av_always_inline unsigned di_logit_index(DIWeight sum)
{
    const DIWeight moved = sum + (DI_LOGIT_RANGE << DI_LOGIT_SHIFT) + (1 << DI_LOGIT_SHIFT >> 1);

    if (moved >> DI_LOGIT_SHIFT > 2 * DI_LOGIT_RANGE)
        return ~(int32_t)sum >> 31 & 2 * DI_LOGIT_RANGE;
    return moved >> DI_LOGIT_SHIFT;
}

static av_always_inline unsigned di_logit_cost(DIWeight sum, int bit)
{
    const unsigned index = di_logit_index(sum);
    return ff_di_logit_cost[bit ? index : 2 * DI_LOGIT_RANGE - index];
}

/**
 * Code a bit at the given log-odds.
 * @param error the bit minus its probability, in units of 1/65536
 */
static av_always_inline int di_logit_code(DIArith *c, DIPass pass, DIWeight sum, int bit,
                                          int *error)
{
    const int p = ff_di_logit_prob[di_logit_index(sum)];

    bit    = di_arith_bit(c, pass, p, bit);
    *error = (bit << 16) - p;
    return bit;
}

/** @param rate the share of the error, in units of 1/1024 */
static av_always_inline int di_logit_step(int error, int rate)
{
    return (error * rate + 512) >> 10;
}

/** Code a bit under n weights, and adapt them. */
static av_always_inline int di_logit_bit(DIArith *c, DIPass pass, DIWeight *const *w, int n,
                                         int rate, int bit)
{
    DIWeight sum = *w[0] + (n > 1 ? *w[1] : 0) + (n > 2 ? *w[2] : 0) + (n > 3 ? *w[3] : 0);
    int error, step;

    if (pass == DI_COUNT) {
        c->cost += di_logit_cost(sum, bit);
        return bit;
    }
    bit  = di_logit_code(c, pass, sum, bit, &error);
    step = di_logit_step(error, rate);
    *w[0] += step;
    if (n > 1) *w[1] += step;
    if (n > 2) *w[2] += step;
    if (n > 3) *w[3] += step;
    return bit;
}

/** di_logit_bit() with one to four weights given as the last arguments. */
#define DI_CODE_BIT(c, pass, rate, bit, ...)                                    \
    di_logit_bit(c, pass, (DIWeight *const[4]){ __VA_ARGS__ },                  \
                 sizeof((DIWeight *[]){ __VA_ARGS__ }) / sizeof(DIWeight *), rate, bit)

#endif /* AVCODEC_DEPTHINTRA_FORMAT_LOGIT_H */
