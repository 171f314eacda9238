/*
 * depthintra training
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

#ifndef TOOLS_TRAIN_TRAIN_H
#define TOOLS_TRAIN_TRAIN_H

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/depthintra/format/logit.h"

#include "example.h"

/* Each of these prints the C source of a table. */
void train_lane_priors(Corpus *corpus, int rounds);
void train_guess_priors(Corpus *corpus, int rounds);
void train_lockstep(Corpus *corpus, int rounds);
void train_network(Corpus *corpus, int rounds);
void train_block_priors(Corpus *corpus, int rounds);
void train_smooth_priors(Corpus *corpus, int rounds);
void train_polish(Corpus *corpus, int rounds);
void train_outline(Corpus *corpus, int rounds);
void train_trace(Corpus *corpus, int rounds);
void train_gates(Corpus *corpus, int rounds);

/** Write so many samples for mixture.py to learn from. */
void write_records(Corpus *corpus, int count);

/** Print the C source of what mixture.py wrote, which is on the standard input. */
void print_mixture(void);

/**
 * Starting weights are learned by coding an example and moving them some way to where
 * the coder left them.
 * @param exact    the priors before rounding
 * @param adapted  in the unit of the priors
 * @param progress 0 at the start of training and 1 at its end
 */
void priors_update(int8_t *priors, float *exact, const float *adapted, size_t count, double progress);

/** The same for the weights of format/logit.h. */
void weights_update(int8_t *priors, float *exact, const DIWeight *adapted, size_t count, double progress);

/** Print the start of a generated source. */
void print_preamble(const char *title, const char *command, const char *header);

/** Print the initializer of an array, without long runs of zeros. */
void print_array(const int8_t *values, size_t count, int indent);

#endif /* TOOLS_TRAIN_TRAIN_H */
