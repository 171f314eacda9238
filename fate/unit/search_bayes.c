/*
 * The Bayesian stop against the crossing of two log-normal densities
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

#include <math.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/format/arith.h"
#include "libavcodec/depthintra/search/block/bayes.h"

#include "draw.h"

/** The normal distribution of log2 of a cost. */
typedef struct Outcome {
    double mean, deviation;
    int    count;
} Outcome;

/** Where the two weighted densities meet between their means: a root of a x^2 + b x + c. */
static double crossing(const Outcome *o)
{
    const double p = pow(o[0].deviation, -2), q = pow(o[1].deviation, -2);
    const double a = p - q, b = 2 * (q * o[1].mean - p * o[0].mean);
    const double c = p * o[0].mean * o[0].mean - q * o[1].mean * o[1].mean -
                     2 * log(o[0].count * o[1].deviation / (o[1].count * o[0].deviation));

    return -2 * c / (b + sqrt(b * b - 4 * a * c));
}

static void learn(DIBayes *b, int class, const Outcome *o)
{
    uint32_t state = 1;

    ff_di_bayes_start_frame(b);
    ff_di_bayes_start_tree(b);
    cr_assert(b->learning);
    for (int split = 0; split < 2; split++) {
        for (int i = 0; i < o[split].count; i++) {
            const double radius = sqrt(-2 * log(draw_fraction(&state)));
            const double normal = radius * cos(2 * M_PI * draw_fraction(&state));

            ff_di_bayes_learn(b, class, llrint(exp2(o[split].mean + o[split].deviation * normal)), split);
        }
    }
    cr_assert_not(ff_di_bayes_stops(b, class, 1), "a tree that learns tries everything");
    ff_di_bayes_start_tree(b);
}

/* Equation 5 adds an offset, which is a matter of tuning; the first case measures it. */
Test(search_bayes, the_threshold_follows_the_crossing)
{
    static const Outcome cases[][2] = {
        { { 7, 1,   20000 }, { 10, 1,   20000 } },
        { { 7, 1,   40000 }, { 10, 1,   5000  } },
        { { 7, 1,   5000  }, { 10, 1,   40000 } },
        { { 6, 0.7, 20000 }, { 11, 1.8, 20000 } },
        { { 8, 1.6, 20000 }, { 11, 0.8, 10000 } },
    };
    double offset = 0;

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        DIBayes b = { 0 };
        double first = 1;

        learn(&b, i, cases[i]);
        while (ff_di_bayes_stops(&b, i, first))
            first *= 1.01;
        if (!i)
            offset = log2(first) - crossing(cases[i]);
        cr_assert_float_eq(log2(first) - offset, crossing(cases[i]), 0.12, "case %d: 2^%g, not 2^%g", i,
                           log2(first) - offset, crossing(cases[i]));
        cr_assert_not(ff_di_bayes_stops(&b, i + 1, 2), "another class has learnt nothing");
    }
    cr_assert_lt(fabs(offset), 2);
}

Test(search_bayes, a_very_costly_block_is_always_tried_split)
{
    DIBayes b = { 0 };

    learn(&b, 0, (const Outcome[]){ { 26, 1, 100 }, { 30, 1, 100 } });
    cr_assert(ff_di_bayes_stops(&b, 0, DI_BIT));
    cr_assert_not(ff_di_bayes_stops(&b, 0, 1 << 24));
}
