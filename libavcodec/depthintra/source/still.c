/*
 * depthintra encoder: holding the samples of a still camera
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

#include <float.h>
#include <math.h>

#include "libavutil/intfloat.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/depthintra/samples/mapping.h"
#include "still.h"

#define NARROW        0.8   ///< the share of the bound that bins take
#define SIDE          48    ///< probes along each side
#define START_PERCENT 70    ///< holding pays where it leaves less than this of the changes,
#define STOP_PERCENT  80
#define KEY_PERCENT   3     ///< and a group saves this many changes in a hundred samples, for its finer key frame
#define QUIET_PERCENT 80    ///< of the probes, in a frame whose noise seems to be within the bound

typedef struct Watch {
    uint32_t held[SIDE * SIDE];     ///< what each probe would be if all frames were held,
    uint32_t bins[SIDE * SIDE];     ///< and its bin if none were; 0 until it has been valid
    int      moves, flickers;       ///< fading counts of the changes in each
    int      probes;                ///< and of those that could have changed
    int      holding;
} Watch;

struct DIStill {
    DIMapping    mapping;           ///< with the narrow grid
    DIGrid       wide_grid;
    DIBound      bound, narrow;
    int          period;            ///< a camera's frames in a group
    int          most;              ///< of an integer sample
    uint16_t     centres[DI_LEVELS];
    DIPlaneStore store;
    Watch        watches[];
};

static double value(const DIStill *s, uint32_t sample)
{
    return di_sample_value(&(DIPlane){ .wide = s->mapping.is_float }, sample);
}

static int is_hole(const DIStill *s, uint32_t sample)
{
    const DIMapping *m = &s->mapping;

    return m->is_float ? di_float_is_hole(m, sample) : m->has_hole_value && sample == m->hole_value;
}

static int may_replace(const DIStill *s, uint32_t sample, uint32_t other)
{
    return !is_hole(s, other) && fabs(value(s, other) - value(s, sample)) <= di_tolerance(s->bound, value(s, sample));
}

/** The middle of the narrow bin of a valid sample. */
static uint32_t centre(const DIStill *s, uint32_t sample)
{
    return s->mapping.is_float ? di_mapping_value(&s->mapping, di_grid_code(&s->mapping.grid, sample)) : s->centres[sample];
}

av_cold DIStill *ff_di_still_alloc(const DIStream *stream, int gop)
{
    DIStill *s = av_mallocz(sizeof(*s) + stream->views * sizeof(*s->watches));

    if (!s)
        return NULL;
    s->bound  = stream->bound;
    s->narrow = (DIBound){ NARROW * s->bound.error, NARROW * s->bound.share };
    s->period = FFMIN(gop / stream->views, 1000);
    ff_di_mapping_reset(&s->mapping, stream);
    if (!s->mapping.is_float)
        s->narrow.error = rintf(2 * s->narrow.error) / 2;
    else if (s->narrow.error < 4 * FLT_MIN)
        s->narrow.error = 0;
    ff_di_grid_init(&s->mapping.grid, ff_di_grid_shape(s->narrow));
    ff_di_grid_init(&s->wide_grid, ff_di_grid_shape(s->bound));
    if (!s->mapping.is_float)
        s->most = (1 << av_pix_fmt_desc_get(stream->pix_fmt)->comp[0].depth) - 1;
    for (int sample = 0; sample < DI_LEVELS && s->most; sample++) {
        const DIGrid *g = &s->mapping.grid;
        const int middle = lrintf(FFMIN(av_int2float(ff_di_grid_value(g, di_grid_code(g, av_float2int(sample)))), s->most));

        s->centres[sample] = may_replace(s, sample, middle) ? middle : sample;
    }
    return s;
}

av_cold void ff_di_still_free(DIStill **s)
{
    if (*s)
        av_free((*s)->store.data);
    av_freep(s);
}

/** What a valid sample becomes, if it was before. */
static uint32_t hold(const DIStill *s, uint32_t sample, uint32_t before)
{
    const double here = value(s, sample), slack = (1 - NARROW) * di_tolerance(s->bound, here);
    double aim;
    uint32_t moved;

    if (is_hole(s, before))
        return centre(s, sample);
    if (may_replace(s, sample, centre(s, before)))
        return centre(s, before);
    /* Noise will probably take it back. */
    aim   = av_clipd(value(s, before), here - slack, here + slack);
    moved = centre(s, s->mapping.is_float ? av_float2int(aim) : lrint(aim));
    return may_replace(s, sample, moved) ? moved : centre(s, sample);
}

/** Whether a sample lies within the bound of the line between two near it. */
static int is_quiet(const DIStill *s, const DIPlane *p, int x, int y)
{
    const double here = value(s, di_plane_get(p, x, y));
    const double ends = value(s, di_plane_get(p, FFMAX(x - 2, 0), y)) + value(s, di_plane_get(p, FFMIN(x + 2, p->width - 1), y));

    return fabs(2 * here - ends) <= di_tolerance(s->bound, here);
}

int ff_di_still_watch(DIStill *s, int view, const DIPlane *samples)
{
    Watch *w = s->watches + view;
    int valid = 0, quiet = 0;

    w->moves    -= w->moves    / 8;
    w->flickers -= w->flickers / 8;
    w->probes   -= w->probes   / 8;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = (2 * (i % SIDE) + 1) * samples->width  / (2 * SIDE);
        const int y = (2 * (i / SIDE) + 1) * samples->height / (2 * SIDE);
        const uint32_t sample = di_plane_get(samples, x, y);
        uint32_t bin, held;

        if (is_hole(s, sample))
            continue;
        bin  = di_grid_code(&s->wide_grid, av_float2int(value(s, sample)));
        held = w->bins[i] ? hold(s, sample, w->held[i]) : centre(s, sample);
        if (w->bins[i]) {
            w->moves    += held != w->held[i];
            w->flickers += bin  != w->bins[i];
            w->probes++;
        }
        w->held[i] = held;
        w->bins[i] = bin;
        quiet     += is_quiet(s, samples, x, y);
        valid++;
    }
    /* To start late costs most of a key frame, and to start in vain a small part of one. So a quiet first frame is held. */
    if (!w->probes)
        return w->holding = s->period > 4 && 100 * quiet > QUIET_PERCENT * valid;
    return w->holding = ((w->holding ? STOP_PERCENT : START_PERCENT) * w->flickers - 100 * w->moves) * (s->period - 1LL) >
                        KEY_PERCENT * w->probes;
}

int ff_di_still_hold(DIStill *s, DIPlane *samples, DIBound *rest, const DIPlane *before)
{
    DIPlane held;
    const int ret = di_plane_alloc(&held, &s->store, samples->width, samples->height, samples->wide);

    if (ret < 0)
        return ret;
    for (int y = 0; y < held.height; y++) {
        for (int x = 0; x < held.width; x++) {
            const uint32_t sample = di_plane_get(samples, x, y);

            di_plane_set(&held, x, y, is_hole(s, sample) ? sample :
                                      before ? hold(s, sample, di_plane_get(before, x, y)) : centre(s, sample));
        }
    }
    *samples = held;
    /* A table numbers the integers in use. */
    *rest = held.wide ? s->narrow : (DIBound){ 0 };
    return 0;
}
