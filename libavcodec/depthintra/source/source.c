/*
 * depthintra encoder: from a frame to levels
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

#include "libavutil/intfloat.h"
#include "libavutil/intmath.h"
#include "libavcodec/depthintra/samples/components.h"
#include "libavcodec/depthintra/samples/dsp.h"
#include "libavcodec/depthintra/samples/import.h"

#include "source.h"
#include "survey.h"

typedef struct Job {
    DISource      *source;
    const AVFrame *frame;
    int            count;
    int            found[DI_SOURCE_JOBS];
} Job;

void ff_di_source_uninit(DISource *s)
{
    av_freep(&s->sample_store.data);
    av_freep(&s->code_store.data);
    av_freep(&s->float_store.data);
    av_freep(&s->hash);
}

/** Waking threads takes as long as a pass over some 50,000 samples. */
static int job_count(const AVCodecContext *avctx)
{
    return av_clip(avctx->width * avctx->height >> 16, 1,
                   av_clip(avctx->thread_count, 1, DI_SOURCE_JOBS));
}

static void run_jobs(AVCodecContext *avctx, int (*func)(AVCodecContext *, void *, int, int), Job *job)
{
    job->count = job_count(avctx);
    if (job->count > 1)
        avctx->execute2(avctx, func, job, NULL, job->count);
    else
        func(avctx, job, 0, 0);
}

static DIPlane job_rows(const DIPlane *p, const Job *job, int index, int *top)
{
    *top = p->height * index / job->count;
    return di_plane_rows(p, *top, p->height * (index + 1) / job->count - *top);
}

static int import_job(AVCodecContext *avctx, void *arg, int index, int thread)
{
    Job *job = arg;
    int top;
    const DIPlane rows = job_rows(&job->source->samples, job, index, &top);

    job->found[index] = ff_di_import(&rows, job->frame, top);
    return 0;
}

int ff_di_source_read(DISource *s, AVCodecContext *avctx, const AVFrame *frame, int64_t number, int floats)
{
    Job job = { s, frame };
    int found = 0, ret;

    s->marked = 0;
    if (!s->warned_of_chroma && ff_di_import_has_chroma(frame)) {
        av_log(avctx, AV_LOG_WARNING, "Frame %"PRId64": the chroma planes hold a picture. Only Y is coded, as "
               "depth; chroma will decode as neutral.\n", number);
        s->warned_of_chroma = 1;
    }
    if (ff_di_import_in_place(&s->samples, frame) && s->samples.wide == floats)
        return 0;
    if ((ret = di_plane_alloc(&s->samples, &s->sample_store, frame->width, frame->height, floats)) < 0)
        return ret;
    run_jobs(avctx, import_job, &job);
    for (int i = 0; i < job.count; i++)
        found |= job.found[i];

    if (found & DI_IMPORT_COLOUR)
        return di_refuse_colour(avctx, number, frame->format);
    if (found && !s->warned_of_alpha) {
        av_log(avctx, AV_LOG_WARNING, "Frame %"PRId64" is not opaque. Its values are kept, but not its alpha, "
               "so transparent samples will count as depth.\n", number);
        s->warned_of_alpha = 1;
    }
    return 0;
}

static void mark_rows(uint8_t *used, const DIPlane *rows, int step)
{
    const int whole = rows->width & ~15;
    DISamplesDSP dsp;

    memset(used, 0, DI_LEVELS);
    ff_di_samples_dsp_init(&dsp);
    for (int y = 0; y < rows->height; y += step) {
        const uint16_t *row = di_plane_row(rows, y);

        if (y && whole)
            dsp.mark(used, row, di_plane_row(rows, y - step), whole);
        for (int x = y ? whole : 0; x < rows->width; x++)
            used[row[x]] = 1;
    }
}

static int mark_job(AVCodecContext *avctx, void *arg, int index, int thread)
{
    const Job *job = arg;
    int top;
    const DIPlane rows = job_rows(&job->source->codes, job, index, &top);

    mark_rows(job->source->used[index], &rows, 1);
    return 0;
}

void ff_di_source_mark_some(DISource *s, int step)
{
    s->marked = 0;
    mark_rows(s->used[0], &s->codes, step);
}

int ff_di_next_used(const uint8_t *used, int code)
{
    /* The rest of a word, then whole ones. */
    for (uint64_t keep = UINT64_MAX << 8 * (code & 7); code < DI_LEVELS; code = (code | 7) + 1, keep = UINT64_MAX) {
        const uint64_t word = AV_RL64(used + (code & ~7)) & keep;

        if (word)
            return (code & ~7) + ff_ctzll(word) / 8;
    }
    return DI_LEVELS;
}

void ff_di_source_mark_used(DISource *s, AVCodecContext *avctx)
{
    Job job = { s };

    /* The codes of integers are the same for both engines. */
    if (s->marked && !s->samples.wide)
        return;
    s->marked = 1;
    run_jobs(avctx, mark_job, &job);
    for (int i = 1; i < job.count; i++)
        for (int code = 0; code < DI_LEVELS; code += 8)
            AV_WN64(s->used[0] + code, AV_RN64(s->used[0] + code) | AV_RN64(s->used[i] + code));
}

static int code_integers(DISource *s, const DIMapping *m)
{
    const unsigned hole = m->hole_value;
    int ret;

    s->codes = s->samples;
    if (!hole)
        return 0;
    if ((ret = di_plane_alloc(&s->codes, &s->code_store, s->codes.width, s->codes.height, 0)) < 0)
        return ret;
    for (int y = 0; y < s->codes.height; y++) {
        const uint16_t *src = di_plane_row(&s->samples, y);
        uint16_t       *dst = di_plane_row(&s->codes, y);

        for (int x = 0; x < s->codes.width; x++)
            dst[x] = src[x] == hole ? 0 : src[x] + (src[x] < hole);
    }
    return 0;
}

/** Note which bits the holes have. */
static int list_hole_runs(const DISource *s, DIMapping *m)
{
    int ret;

    m->nb_runs = 0;
    for (int y = 0; y < s->samples.height; y++) {
        const uint32_t *row = di_plane_row(&s->samples, y);

        for (int x = 0; x < s->samples.width; x++)
            if (di_float_is_hole(m, row[x]) && (!m->nb_runs || m->runs[m->nb_runs - 1].bits != row[x]) &&
                (ret = ff_di_mapping_add_run(m, m->nb_runs ? y * s->samples.width + x : 0, row[x])) < 0)
                return ret;
    }
    return 0;
}

/**
 * Put floats on the mapping's grid. The codes stay wide only if their range needs it.
 * @param from_zero let them count from 0.0 if they can, which keeps distances in proportion
 */
static int code_floats(DISource *s, DIMapping *m, int from_zero)
{
    const int width = s->samples.width, height = s->samples.height;
    uint32_t low = UINT32_MAX, high = 0;
    DIPlane wide;
    int ret;

    if ((ret = di_plane_alloc(&wide, &s->float_store, width, height, 1)) < 0 ||
        (ret = di_plane_alloc(&s->codes, &s->code_store, width, height, 0)) < 0)
        return ret;
    for (int y = 0; y < height; y++) {
        const uint32_t *src = di_plane_row(&s->samples, y);
        uint32_t       *dst = di_plane_row(&wide, y);

        for (int x = 0; x < width; x++) {
            dst[x] = di_float_has_no_code(m, src[x]) ? 0 : di_grid_code(&m->grid, src[x]);
            low    = FFMIN(low, dst[x] - 1);
            high   = FFMAX(high, dst[x]);
        }
    }
    if (from_zero && low >= INT32_MAX && high - INT32_MAX < DI_LEVELS)
        low = INT32_MAX;
    m->wide = high && high - low >= DI_LEVELS;
    m->base = m->wide || !high ? 0 : low;
    if (m->wide) {
        s->codes = wide;
        return 0;
    }
    for (int y = 0; y < height; y++) {
        const uint32_t *src = di_plane_row(&wide, y);
        uint16_t       *dst = di_plane_row(&s->codes, y);

        for (int x = 0; x < width; x++)
            dst[x] = src[x] ? src[x] - low : 0;
    }
    return 0;
}

static int map_floats(DISource *s, DIMapping *m, DIBound bound, int from_zero)
{
    int ret = list_hole_runs(s, m);
    uint32_t mark;

    /* Holes come back with their bits, so any one float can be coded as theirs. */
    if (ret >= 0 && !m->nb_runs && m->guesses && ff_di_find_mark(&mark, &s->samples))
        ret = ff_di_mapping_add_run(m, 0, mark);
    ff_di_grid_init(&m->grid, ff_di_grid_shape(bound));
    return ret < 0 ? ret : code_floats(s, m, from_zero);
}

int ff_di_source_map_exact(DISource *s, DIMapping *m, DIBound bound)
{
    s->mapped = 0;
    if (!m->is_float)
        return code_integers(s, m);
    return map_floats(s, m, bound, 0);
}

/* A sample of a lossy float frame is 1/1024 of its unit. Where that takes more
 * than 16 bits, large values become coarser first. */
static int map_lossy_floats(DISource *s, DIMapping *m)
{
    int precision = DI_GRID_EXACT, ret;

    if ((ret = list_hole_runs(s, m)) < 0)
        return ret;
    /* With one bin to a power of two, any floats fit. */
    do {
        ff_di_grid_init(&m->grid, (DIGridShape){ av_float2int(DI_LOSSY_FLOAT_ERROR), precision });
        precision = FFMIN(precision - 1, 14);
    } while ((ret = code_floats(s, m, 1)) >= 0 && m->wide);
    return ret;
}

static void find_range(DISource *s, AVCodecContext *avctx, int *range)
{
    s->mapped = 0;
    ff_di_source_mark_used(s, avctx);
    range[0] = ff_di_next_used(s->used[0], 0);
    for (range[1] = DI_LEVELS; !AV_RN64(s->used[0] + range[1] - 8); range[1] -= 8)
        ;
    while (!s->used[0][--range[1]])
        ;
}

int ff_di_source_map_lossy(DISource *s, AVCodecContext *avctx, DIMapping *m, int *range)
{
    const int ret = m->is_float ? map_lossy_floats(s, m) : code_integers(s, m);

    if (ret >= 0)
        find_range(s, avctx, range);
    return ret;
}

static int warp_integers(DISource *s, DIMapping *m, DIBound bound, int *range)
{
    DIPlane levels;
    int ret;

    ff_di_mapping_warp(m, bound, s->map);
    if (m->table[m->count - 1] < FFMIN(range[1] + 1, m->last_code))
        return AVERROR_BUFFER_TOO_SMALL;
    if ((ret = di_plane_alloc(&levels, &s->float_store, s->codes.width, s->codes.height, 0)) < 0)
        return ret;
    s->mapped = 1;
    s->codes  = ff_di_source_levels(s, &levels, 0, levels.height);
    s->mapped = 0;
    for (int i = 0; i < 2; i++)
        range[i] = s->map[range[i]];
    return DI_WARP_REACH;
}

int ff_di_source_map_bounded(DISource *s, AVCodecContext *avctx, DIMapping *m, DIBound bound, int *range)
{
    /* Bins grow on the way up from a sample. */
    const DIBound fine = { bound.error / (2 * DI_WARP_REACH + 1.001), bound.share / (1 + bound.share) / (2 * DI_WARP_REACH + 1) };
    const int ret = m->is_float ? map_floats(s, m, fine, !bound.share) : code_integers(s, m);

    if (ret < 0 || m->wide)
        return ret < 0 ? ret : AVERROR_BUFFER_TOO_SMALL;
    find_range(s, avctx, range);
    if (m->is_float)
        return DI_WARP_REACH;
    /* Codes on the two sides of the hole's value are one further apart than they look. */
    return bound.share ? warp_integers(s, m, bound, range) : (int)bound.error - (m->hole_value && m->hole_value < range[1]);
}

DIPlane ff_di_source_levels(const DISource *s, const DIPlane *space, int top, int height)
{
    const uint16_t *map = s->map;
    const int width = s->codes.width;

    if (!s->mapped)
        return di_plane_rows(&s->codes, top, height);
    for (int y = top; y < top + height; y++) {
        const uint16_t *src = di_plane_row(&s->codes, y);
        uint16_t       *dst = di_plane_row(space, y);
        int x = 0;

        for (; x + 8 <= width; x += 8)
            for (int i = x; i < x + 8; i++)
                dst[i] = map[src[i]];
        for (; x < width; x++)
            dst[x] = map[src[x]];
    }
    return di_plane_rows(space, top, height);
}
