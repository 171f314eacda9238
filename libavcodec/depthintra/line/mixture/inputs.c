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

#include <string.h>

#include "inputs.h"

#define RUN   8     ///< neighbours in a row that are taken together
#define ALWAYS 32767
#define EVEN_BEND 4     ///< with DI_FINE_BITS

/** The x and y of the first of each run. Planes that tell less give only the first few. */
static const int8_t runs[8][2] = {
    { -8, 0 }, { -3, -1 }, { -3, -2 }, { -3, -3 }, { 5, -1 }, { -11, -1 }, { -3, -4 }, { -3, -5 },
};

size_t ff_di_survey_size(int width, const DILineAids *aids)
{
    return ff_di_window_size(width) + ff_di_guesser_size(width, !!aids->previous.data) + (width + 2) * sizeof(DIHabits);
}

void ff_di_survey_init(DISurvey *s, uint8_t *memory, int width, const DILineAids *aids)
{
    memset(s, 0, sizeof(*s));
    memset(memory, 0, ff_di_survey_size(width, aids));
    ff_di_mixture_dsp_init(&s->dsp);
    ff_di_window_init(&s->window, memory, width, aids);
    memory += ff_di_window_size(width);
    ff_di_guesser_init(&s->guesser, memory, &s->window, aids->floats);
    ff_di_guesser_start_row(&s->guesser, &s->window);
    s->columns = (DIHabits *)(memory + ff_di_guesser_size(width, !!aids->previous.data)) + 1;
}

void ff_di_survey_next_row(DISurvey *s)
{
    ff_di_window_advance(&s->window);
    ff_di_guesser_start_row(&s->guesser, &s->window);
    s->row = (DIHabits){ 0 };
}

static int is_level_ground(const DIWindow *w, int x)
{
    const int64_t twice = 2 * di_window_forecast(w, x, 0);

    return FFABS(di_window_forecast(w, x - 1, 0) + di_window_forecast(w, x + 1, 0) - twice) +
           FFABS(di_window_forecast(w, x, -1)    + di_window_forecast(w, x, 1)     - twice) <= EVEN_BEND;
}

int ff_di_survey_is_even(const DISurvey *s, int x)
{
    static const uint8_t reach[DI_WINDOW_ROWS] = { 8, 4, 4, 4, 4 };
    const DIWindow *w = &s->window;
    const uint32_t level = di_window_at(w, DI_AT_LEVEL, x - 1, 0);

    if (di_window_at(w, DI_AT_RUN, x - 1, 0) < RUN - 1)
        return 0;
    for (int i = 0; i < FFMIN(w->y, DI_WINDOW_ROWS); i++)
        if (di_window_at(w, DI_AT_LEVEL, x + reach[i], -1 - i) != level ||
            di_window_at(w, DI_AT_RUN,   x + reach[i], -1 - i) < reach[i] + 3)
            return 0;
    if (w->aids->tilted)
        return level && is_level_ground(w, x);
    for (int i = 0; i < 4 && w->aids->previous.data; i++)
        if (di_window_forecast(w, x + (i & 1), i >> 1) != di_window_forecast(w, x - 1, 0))
            return 0;
    return 1;
}

void ff_di_survey_skip(DISurvey *s, int x)
{
    const uint32_t level = di_window_at(&s->window, DI_AT_LEVEL, x - 1, 0);

    ff_di_window_put(&s->window, x, level);
    if (level)
        memset(s->guesser.columns[x].misses, 0, sizeof(s->guesser.columns->misses));
}

static uint32_t *take_numbers(uint32_t *dst, const DIWindow *w, int plane, int x, int count)
{
    for (int i = 0; i < count; i++, dst += RUN)
        memcpy(dst, w->planes[plane] + runs[i][1] * w->stride + runs[i][0] + x, RUN * sizeof(*dst));
    return dst;
}

static int16_t *take_flags(int16_t *dst, const DIWindow *w, int flag, int x, int count)
{
    for (int i = 0; i < count; i++, dst += RUN)
        memcpy(dst, w->flags[flag] + runs[i][1] * w->stride + runs[i][0] + x, RUN * sizeof(*dst));
    return dst;
}

static int log_count(uint32_t count)
{
    return di_fine_log(count + 1) >> 1;
}

static int habit(const DIHabits *h, int slow, int k)
{
    return h->of[slow][k] >> (k < DI_WINDOW_FLAGS ? 6 : 4);
}

static int16_t *tell_habits(int16_t *in, const DISurvey *s, int x)
{
    static const uint8_t beside[] = { DI_IS_LEFT, DI_HABIT_SIZE, DI_HABIT_BEND };

    for (int k = 0; k < DI_HABITS; k++) {
        for (int slow = 0; slow < 2; slow++) {
            *in++ = habit(s->columns + x, slow, k);
            *in++ = habit(&s->row, slow, k);
        }
    }
    for (int i = 0; i < FF_ARRAY_ELEMS(beside); i++) {
        *in++ = habit(s->columns + x - 1, 1, beside[i]);
        *in++ = habit(s->columns + x + 1, 1, beside[i]);
    }
    *in++ = s->hits >> 6;
    return in;
}

static int16_t *tell_place(int16_t *in, const DISurvey *s, int x, uint32_t level)
{
    const DIWindow *w = &s->window;
    const int here = log_count(s->counts[level % DI_COUNTED_LEVELS]);

    *in++ = here >> 1;
    for (int i = -2; i <= 2; i++)
        if (i)
            *in++ = 2 * (log_count(s->counts[(level + i) % DI_COUNTED_LEVELS]) - here);
    *in++ = log_count(di_window_at(w, DI_AT_AGE, x - 1, 0));
    *in++ = log_count(di_window_at(w, DI_AT_AGE, x, -1));
    *in++ = log_count(di_window_at(w, DI_AT_RUN, x - 1, 0));
    *in++ = log_count(di_window_at(w, DI_AT_RUN, x, -1));
    *in++ = DI_FLAG * !x;
    *in++ = DI_FLAG * (x == w->width - 1);
    *in++ = DI_FLAG * !w->y;
    return in;
}

/** 48 inputs. */
static void tell_forecast(int16_t *in, const DISurvey *s, int x, const DIScale *scale, uint32_t centre)
{
    const DIWindow *w = &s->window;
    const DIBackground *b = &w->aids->background;
    const uint32_t here = di_window_forecast(w, x, 0);
    uint32_t numbers[32], *n = numbers;
    int16_t *flag = in + 32;

    for (int i = 0; i < 9; i++) {
        const uint32_t p = di_window_forecast(w, x + i % 3 - 1, i / 3 - 1);

        *n++    = !p ? 0 : p - (here && i != 4 ? here : centre);
        *flag++ = p ? DI_FLAG / 2 : -DI_FLAG / 2;
    }
    *n++ = di_window_drift(w, x);
    *n++ = di_window_drift(w, FFMAX(x - 1, 0));
    *n++ = di_window_drift(w, FFMIN(x + 1, w->width - 1));
    for (int plane = DI_AT_CHANGE; plane <= DI_AT_SURPRISE; plane++) {
        *n++ = di_window_at(w, plane, x - 1, 0);
        for (int i = 0; i < 9; i++)
            *n++ = di_window_at(w, plane, x + ff_di_line_taps[i][0], ff_di_line_taps[i][1]);
    }
    s->dsp.compand(in, numbers, scale, 32);

    *flag++ = w->aids->tilted ? -2 * DI_FLAG : b->frames * DI_FLAG / 4;
    for (int k = 0; k < 2 * DI_OFTENS && b->frames; k++) {
        const int at = FFMAX(x - k / DI_OFTENS, 0);
        *flag++ = 2 * di_often(b, k % DI_OFTENS, w->y)[at];
    }
}

/** 16 inputs. */
static void tell_colour(int16_t *in, const DIWindow *w, int x)
{
    const ptrdiff_t stride = w->aids->luma_linesize;
    const uint8_t *luma = w->aids->luma + w->y * stride + x;

    for (int i = 0; i < 9; i++) {
        const int step = luma[(i / 3 - 1) * stride + i % 3 - 1] - luma[0];
        *in++ = i == 4 ? DI_FLAG : FFSIGN(step) * log_count(FFABS(step));
    }
    *in++ = log_count(FFABS(luma[0] - luma[-1]));
    *in++ = log_count(FFABS(luma[0] - luma[-stride]));
    *in++ = log_count(FFABS(luma[0] - luma[1 - stride]));
    *in++ = log_count(FFABS(luma[0] - luma[1]));
    *in++ = log_count(FFABS(luma[0] - luma[stride]));
    *in++ = log_count(FFABS(luma[-stride] - luma[-stride - 1]));
    *in++ = log_count(FFABS(luma[-1] - luma[-stride - 1]));
}

/** 16 inputs, in place of the colour's. */
static void tell_ground(int16_t *in, const DISurvey *s, int x, const DIScale *scale, uint32_t centre)
{
    static const int8_t places[16][2] = {
        {  0, -3 }, { -1, -2 }, {  0, -2 }, {  1, -2 }, { -2, -1 }, {  2, -1 }, { -3,  0 }, { -2,  0 },
        {  2,  0 }, {  3,  0 }, { -2,  1 }, {  2,  1 }, { -1,  2 }, {  0,  2 }, {  1,  2 }, {  0,  3 },
    };
    uint32_t numbers[16];

    for (int i = 0; i < 16; i++) {
        const uint32_t ground = di_window_forecast(&s->window, x + places[i][0], places[i][1]);
        numbers[i] = ground ? ground - centre : 0;
    }
    s->dsp.compand(in, numbers, scale, 16);
}

/** The level that the inputs count from. */
static int64_t middle_level(const DISurvey *s)
{
    return s->window.aids->tilted ? DI_GROUND : (s->guesser.guesses[DI_GUESS_BLEND] + (1 << DI_FINE_BITS >> 1)) >> DI_FINE_BITS;
}

int ff_di_survey_inputs(DISurvey *s, int16_t *inputs, int x, int broken)
{
    const DIWindow *w = &s->window;
    const DIGuesser *g = &s->guesser;
    const int16_t *misses = g->around.misses;
    uint32_t numbers[64 + DI_PEAKS], *n, centre;
    int16_t *in = inputs + 64 + DI_PEAKS + 32;
    DIScale scale;
    int64_t level;

    ff_di_guess(&s->guesser, w, x);
    level        = middle_level(s);
    scale.centre = centre = ((uint32_t)level << DI_FINE_BITS) + di_window_tilt(w, x);
    scale.shift  = FFMAX(av_log2(g->scale) - 5, 0);
    scale.gain   = (1 << DI_COMPAND_BITS) / (g->scale >> scale.shift);

    n = take_numbers(numbers, w, DI_AT_FINE, x, 8);
    for (int k = 0; k < DI_PEAKS; k++)
        n[k] = g->guesses[k];
    s->dsp.compand(inputs, numbers, &scale, 64 + DI_PEAKS);
    scale.centre = 0;
    take_numbers(numbers, w, DI_AT_ERROR, x, 4);
    s->dsp.compand(inputs + 64 + DI_PEAKS, numbers, &scale, 32);

    in = take_flags(in, w, DI_IS_HOLE,  x, 5);
    in = take_flags(in, w, DI_IS_LEFT,  x, 3);
    in = take_flags(in, w, DI_IS_ABOVE, x, 2);
    for (int k = 0; k < DI_PEAKS; k++)
        *in++ = av_clip_intp2(2 * ((k ? misses[k] : g->around.slow_miss) - misses[0]), 11);
    in    = tell_habits(in, s, x);
    in    = tell_place(in, s, x, level);
    *in++ = DI_FLAG;
    *in++ = 2 * DI_FLAG * broken;
    *in++ = FFMIN(4 * misses[0], 2 * DI_FLAG);
    *in++ = FFMIN(misses[0], 2 * DI_FLAG);
    *in++ = misses[0] >> 2;

    if (!w->aids->previous.data && !w->aids->luma)
        return DI_PLAIN_INPUTS;
    memset(in, 0, (DI_MIXTURE_INPUTS - DI_PLAIN_INPUTS) * sizeof(*in));
    if (w->aids->previous.data)
        tell_forecast(in, s, x, &scale, centre);
    if (w->aids->luma)
        tell_colour(in + 48, w, x);
    if (w->aids->tilted)
        tell_ground(in + 48, s, x, &scale, centre);
    return DI_MIXTURE_INPUTS;
}

static int scaled_error(const DISurvey *s, int x, int guess)
{
    const int64_t error = di_guess_error(&s->guesser, guess, di_window_value(&s->window, x, 0));
    return av_clip64(error * 8192 / s->guesser.scale, -3 * 8192, 3 * 8192);
}

static void learn_habits(DIHabits *h, const int *facts, int count)
{
    for (int k = 0; k < count; k++) {
        h->of[0][k] += (facts[k] - h->of[0][k]) >> 3;
        h->of[1][k] += (facts[k] - h->of[1][k]) >> 5;
    }
}

void ff_di_survey_learn(DISurvey *s, int x, uint32_t level)
{
    uint16_t *count = s->counts + level % DI_COUNTED_LEVELS;
    int facts[DI_HABITS];

    ff_di_window_put(&s->window, x, level);
    ff_di_guesser_learn(&s->guesser, &s->dsp, &s->window, x);
    for (int k = 0; k < DI_WINDOW_FLAGS; k++)
        facts[k] = s->window.flags[k][x] ? ALWAYS : 0;
    if (!level) {
        learn_habits(s->columns + x, facts, 1);
        learn_habits(&s->row, facts, 1);
        return;
    }
    facts[DI_HABIT_ERROR] = scaled_error(s, x, DI_GUESS_BLEND);
    facts[DI_HABIT_SIZE]  = FFABS(facts[DI_HABIT_ERROR]) - 4096;
    facts[DI_HABIT_BEND]  = scaled_error(s, x, DI_GUESS_ALONG);
    learn_habits(s->columns + x, facts, DI_HABITS);
    facts[DI_HABIT_BEND]  = scaled_error(s, x, DI_GUESS_DOWN);
    learn_habits(&s->row, facts, DI_HABITS);
    s->hits += ((level == middle_level(s) ? ALWAYS : 0) - s->hits) >> 9;
    *count  += *count < UINT16_MAX;
}
