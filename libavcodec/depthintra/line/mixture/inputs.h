/*
 * depthintra mixture method: what the network is told of a sample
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_INPUTS_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_INPUTS_H

#include "dsp.h"
#include "guesses.h"

#define DI_PLAIN_INPUTS 256     ///< those of a slice without aids
#define DI_MIXTURE_INPUTS 320
#define DI_COUNTED_LEVELS 4096

enum {
    /* The first are the window's flags, of 2^15. The others are errors, of which 2^13 is the scale. */
    DI_HABIT_ERROR = DI_WINDOW_FLAGS,   ///< of the blend
    DI_HABIT_SIZE,                      ///< its magnitude, less half the scale
    DI_HABIT_BEND,                      ///< of the straight line that crosses the column or row
    DI_HABITS,
};

/** Running means along a column or a row, over few samples and over many. */
typedef struct DIHabits {
    int16_t of[2][DI_HABITS];
} DIHabits;

/** All that both sides know of a slice before its next sample. */
typedef struct DISurvey {
    DIMixtureDSP dsp;
    DIWindow  window;
    DIGuesser guesser;
    DIHabits *columns;          ///< with one more on each side
    DIHabits  row;
    int       hits;             ///< of 2^15: how often the blend rounds to the level
    uint16_t  counts[DI_COUNTED_LEVELS];    ///< of the levels so far, by their low bits
} DISurvey;

size_t ff_di_survey_size(int width, const DILineAids *aids);

/** @param memory of that size, aligned for 64-bit numbers */
void ff_di_survey_init(DISurvey *s, uint8_t *memory, int width, const DILineAids *aids);

void ff_di_survey_next_row(DISurvey *s);

/** Whether all around a sample has the level on its left, so that the network has nothing to see. */
int ff_di_survey_is_even(const DISurvey *s, int x);

/** Enter a sample of an even area that has that level too. */
void ff_di_survey_skip(DISurvey *s, int x);

/**
 * Make the guesses for a sample, and the network's inputs.
 * @param broken it is in an even area, and known to differ
 * @return the number of inputs
 */
int ff_di_survey_inputs(DISurvey *s, int16_t *inputs, int x, int broken);

/** Enter that sample. */
void ff_di_survey_learn(DISurvey *s, int x, uint32_t level);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_INPUTS_H */
