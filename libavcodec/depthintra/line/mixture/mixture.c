/*
 * depthintra line engine: the mixture method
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

#include "config_components.h"

#include "libavutil/mem_internal.h"
#include "libavcodec/depthintra/format/logit.h"

#include "layers.h"
#include "mixture.h"
#include "peaks.h"

typedef struct Model {
    DECLARE_ALIGNED(64, int16_t, weights)[DI_LAYER_WEIGHTS];
    /* Whether an even area ends. The first index is whether it is of holes. */
    DIWeight by_runs[2][12][12];
    DIWeight by_habits[2][8][8];
    DIWeight by_place[2][2][3];
    DIWeight by_past[2][9];
} Model;

typedef struct Coder {
    Model        model;
    DILayers     layers;
    DISurvey     survey;
    DILineParams params;
    int          owed;      ///< surprises that were not learned from
    uint8_t      dither;
} Coder;

#define EVEN_ODDS (-7 * 65536)  ///< that it ends, before anything is learned

static int run_class(const DIWindow *w, int x, int dy)
{
    return FFMIN(av_log2(di_window_at(w, DI_AT_RUN, x, dy) + 1), 11);
}

static int code_even(DIArith *c, DIPass pass, Coder *m, int x, int ends)
{
    const DISurvey *s = &m->survey;
    const DIWindow *w = &s->window;
    const DIBackground *b = &w->aids->background;
    const int holes = !di_window_at(w, DI_AT_LEVEL, x - 1, 0);
    const int column = s->columns[x].of[1][holes ? DI_IS_HOLE : DI_IS_LEFT] >> 12;
    const int past = b->frames ? 1 + (di_often(b, holes ? DI_OFTEN_HOLE : DI_OFTEN_LEFT, w->y)[x] >> 5) : 0;
    DIWeight base = EVEN_ODDS;
    DIWeight *weights[4] = {
        &m->model.by_runs[holes][run_class(w, x - 1, 0)][run_class(w, x + DI_WINDOW_SIDE - 1, -1)],
        &m->model.by_habits[holes][column][s->row.of[0][holes ? DI_IS_HOLE : DI_IS_ABOVE] >> 12],
        &m->model.by_place[holes][!w->y][!x ? 1 : 2 * (x == w->width - 1)],
        &m->model.by_past[holes][past],
    };
    int error;

    for (int i = 0; i < 4; i++)
        base += *weights[i];
    ends = di_logit_code(c, pass, base, ends, &error);
    for (int i = 0; i < 4; i++)
        *weights[i] += di_logit_step(error, 96);
    return ends;
}

/**
 * A sample that was foreseen teaches little, so the network learns only once the surprises add up to a quota.
 * The one that fills it stands for them all.
 * @param peaks      NULL for a hole
 * @param hole_error as di_logit_code() gave it, or 0
 */
static void learn(Coder *m, const DIPeaks *peaks, int hole_error)
{
    const int quota = 12288 >> m->params.rate;
    const int size  = (FFABS(hole_error) >> (16 - DI_DELTA_BITS)) + (peaks ? peaks->surprise : 0);
    int16_t *deltas = m->layers.deltas;

    if ((m->owed += FFMIN(size, quota)) < quota)
        return;
    m->owed -= quota;
    memset(m->layers.deltas, 0, sizeof(m->layers.deltas));
    if (peaks)
        ff_di_peaks_deltas(deltas, peaks);
    deltas[DI_OUT_HOLE] = hole_error / (1 << (16 - DI_DELTA_BITS));
    for (int i = 0, gain = (quota << 8) / size; i <= DI_OUT_HOLE && size < quota; i++)
        deltas[i] = av_clip64((int64_t)deltas[i] * gain / 256, -DI_DELTA_MOST, DI_DELTA_MOST);
    m->dither += 157;
    ff_di_layers_learn(&m->layers, &m->survey.dsp, m->model.weights, m->dither);
}

static uint32_t code_sample(DIArith *c, DIPass pass, Coder *m, int x, uint32_t last, uint32_t level)
{
    DISurvey *s = &m->survey;
    DILayers *l = &m->layers;
    const uint32_t left = di_window_at(&s->window, DI_AT_LEVEL, x - 1, 0);
    int even, hole = 0, error = 0;
    DIPeaks peaks;

    if (s->window.aids->tilted && !di_window_forecast(&s->window, x, 0)) {
        ff_di_window_put(&s->window, x, 0);
        return 0;
    }
    if ((even = ff_di_survey_is_even(s, x)) && !code_even(c, pass, m, x, level != left)) {
        ff_di_survey_skip(s, x);
        return left;
    }
    l->count = ff_di_survey_inputs(s, l->inputs, x, even);
    ff_di_layers_run(l, &s->dsp, m->model.weights);
    if (m->params.has_holes && (left || !even))
        hole = di_logit_code(c, pass, l->outputs[DI_OUT_HOLE] * (2 << (16 - DI_OUTPUT_BITS)), !level, &error);
    level = hole ? 0 : ff_di_peaks_code(c, pass, &peaks, &s->guesser, l->outputs, last, level);
    ff_di_survey_learn(s, x, level);
    learn(m, hole ? NULL : &peaks, error);
    return level;
}

int ff_di_mixture_code(DIArith *c, DIPass pass, DIPlaneStore *scratch, DILineParams params, const DIPlane *levels,
                       const DILineAids *aids)
{
    Coder *m;

    av_fast_malloc(&scratch->data, &scratch->size, sizeof(*m) + ff_di_survey_size(levels->width, aids));
    if (!(m = (Coder *)scratch->data))
        return AVERROR(ENOMEM);
    ff_di_peaks_init();
    m->params = params;
    m->owed   = m->dither = 0;
    if (!di_memory_recall(&m->model, sizeof(m->model), aids->learned, di_line_memory_kind(&params))) {
        memset(&m->model, 0, sizeof(m->model));
        ff_di_layers_load(m->model.weights);
    }
    ff_di_survey_init(&m->survey, (uint8_t *)(m + 1), levels->width, aids);

    for (int y = 0; y < levels->height && !(pass == DI_WRITE && di_arith_full(c)); y++) {
        for (int x = 0; x < levels->width; x++) {
            const uint32_t level = code_sample(c, pass, m, x, levels->wide ? UINT32_MAX : UINT16_MAX,
                                               pass == DI_WRITE ? di_plane_get(levels, x, y) : 0);
            if (pass == DI_READ)
                di_plane_set(levels, x, y, level);
        }
        ff_di_survey_next_row(&m->survey);
    }
    return di_memory_keep(aids->learning, di_line_memory_kind(&params), &m->model, sizeof(m->model));
}

#if CONFIG_DEPTHINTRA_ENCODER
int ff_di_mixture_encode(DIPlaneStore *scratch, const DILineParams *params, const DIPlane *levels,
                         const DILineAids *aids, uint8_t *buf, size_t size)
{
    DILineParams p = *params;
    DIArith c;
    int ret;

    ff_di_arith_init_writer(&c, buf, size);
    ff_di_line_params_code(&c, DI_WRITE, &p, 0);
    ret = ff_di_mixture_code(&c, DI_WRITE, scratch, p, levels, aids);
    return ret < 0 ? ret : ff_di_arith_finish(&c);
}
#endif

#if CONFIG_DEPTHINTRA_DECODER
int ff_di_mixture_decode(DIPlaneStore *scratch, const DIPlane *levels, const DILineAids *aids,
                         const uint8_t *buf, size_t size)
{
    DILineParams p = { DI_LINE_MIXTURE };
    DIArith c;

    ff_di_arith_init_reader(&c, buf, size);
    ff_di_line_params_code(&c, DI_READ, &p, 0);
    return ff_di_mixture_code(&c, DI_READ, scratch, p, levels, aids);
}
#endif
