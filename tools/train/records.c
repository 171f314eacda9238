/*
 * depthintra trainer: samples as the mixture method sees them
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

#include <math.h>
#include <stdio.h>

#include "libavcodec/depthintra/line/mixture/layers.h"
#include "libavcodec/depthintra/line/mixture/mixture.h"
#include "libavcodec/depthintra/search/line/search.h"

#include "train.h"

#define AREA (640 * 160)

/** mixture.py knows the layout. */
typedef struct Record {
    int16_t inputs[DI_MIXTURE_INPUTS];
    float   misses[DI_PEAKS];       ///< the level less each guess
    float   log_scale;              ///< log2, in levels
    float   hole;                   ///< 0 or 1; -1 where it cannot be one
} Record;

static int record_sample(DISurvey *s, int x, uint32_t level, int wanted)
{
    const double one = 1 << DI_FINE_BITS;
    Record r = { .hole = s->window.aids->tilted ? -1 : !level };
    int even;

    if (s->window.aids->tilted && !level) {
        ff_di_window_put(&s->window, x, 0);
        return 0;
    }
    if ((even = ff_di_survey_is_even(s, x)) && level == di_window_at(&s->window, DI_AT_LEVEL, x - 1, 0)) {
        ff_di_survey_skip(s, x);
        return 0;
    }
    ff_di_survey_inputs(s, r.inputs, x, even);
    for (int k = 0; k < DI_PEAKS; k++)
        r.misses[k] = level - (s->guesser.guesses[k] - s->guesser.tilt) / one;
    r.log_scale = (float)di_fine_log(s->guesser.scale) / DI_OCTAVE - DI_FINE_BITS;
    ff_di_survey_learn(s, x, level);
    if (wanted)
        check(fwrite(&r, sizeof(r), 1, stdout) ? 0 : AVERROR(EIO), "writing");
    return wanted;
}

static struct {
    Corpus *corpus;
    int     armed;      ///< the frame is the last of its example
    int     count;
} tap;

static void record_slice(const DIPlane *levels, const DILineAids *aids, int bytes)
{
    static DISurvey survey;
    const int area = levels->width * levels->height;
    /* Sizes are judged by ratio, so pictures of many bits count for less. */
    const int share = 1000 * pow(FFMAX(8.0 * bytes / area, 0.3), -0.6) * FFMIN(0.1 * AREA / area, 0.3);
    uint8_t *memory = allocate(ff_di_survey_size(levels->width, aids));

    ff_di_survey_init(&survey, memory, levels->width, aids);
    for (int y = 0; y < levels->height; y++, ff_di_survey_next_row(&survey))
        for (int x = 0; x < levels->width; x++)
            tap.count += record_sample(&survey, x, di_plane_get(levels, x, y), corpus_random(tap.corpus, 1000) < share);
    av_free(memory);
}

/* The linker puts these in place of the encoder's, which so gives the levels and aids that it really has. */
// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
__typeof__(ff_di_line_search)  __real_ff_di_line_search, __wrap_ff_di_line_search;
__typeof__(ff_di_mixture_code) __wrap_ff_di_mixture_code;

int __wrap_ff_di_line_search(DILine *line, const DILineEffort *effort, const DIPlane *levels, const DILineAids *aids,
                             uint8_t *buf, size_t size)
{
    const int ret = __real_ff_di_line_search(line, aids->lockstep ? effort : ff_di_line_efforts + DI_PRESET_FAST,
                                             levels, aids, buf, size);

    if (tap.armed)
        record_slice(levels, aids, check(ret, "coding"));
    return ret;
}

/** Only the block engine's corrections come here. */
int __wrap_ff_di_mixture_code(DIArith *c, DIPass pass, DIPlaneStore *scratch, DILineParams params, const DIPlane *levels,
                              const DILineAids *aids)
{
    record_slice(levels, aids, 2 * c->pos);
    return 0;
}
// NOLINTEND(bugprone-reserved-identifier)

static void record_lines(Example *x)
{
    example_open(x, "scene_cut=0:max_error=%g", example_error(x));
    for (int i = 0; i < x->count; i++) {
        tap.armed = i == x->count - 1;
        example_encode(x);
    }
    tap.armed = 0;
}

static void record_corrections(Example *x)
{
    const int error = 1 << corpus_random(x->corpus, x->bits == 8 ? 2 : 6);

    example_open(x, "preset=slow:max_error=%d:qp=%d", error,
                 (int)(6 * log2(2 * error + 1)) + 9 + corpus_random(x->corpus, 10));
    example_encode(x);
}

void write_records(Corpus *corpus, int count)
{
    tap.corpus = corpus;
    while (tap.count < count) {
        const int corrections = !corpus_random(corpus, 5);
        const unsigned aids = corrections || corpus_random(corpus, 3) ? 0 : corpus_random(corpus, 4) ? USE_PREVIOUS : example_aids(corpus);
        Example x;

        example_choose(&x, corpus, AREA, aids | example_variety(corpus));
        if (corrections && x.bits < 32)
            record_corrections(&x);
        else
            record_lines(&x);
        example_close(&x);
    }
}

void print_mixture(void)
{
    static int8_t weights[sizeof(ff_di_mixture_priors)];

    check(fread(weights, sizeof(weights), 1, stdin) && getchar() == EOF ? 0 : AVERROR_INVALIDDATA, "reading the weights");
    print_preamble("starting weights of the mixture method", "mixture", "line/mixture/layers.h");
    printf("const int8_t ff_di_mixture_priors[DI_MIXTURE_INPUTS * DI_LAYER_UNITS + DI_LAYER_WEIGHTS] = ");
    print_array(weights, sizeof(weights), 0);
    printf(";\n");
}
