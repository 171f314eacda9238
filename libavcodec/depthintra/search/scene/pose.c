/*
 * depthintra: finding how the camera has moved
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


/**
 * @file
 * Gauss-Newton steps lay one depth map onto the other, from coarse to fine. The move is
 * rigid at first, under the stream's focal length or a usual one. At the end all twelve
 * terms are free, which makes up for a wrong focal length or centre.
 */

#include <math.h>
#include <string.h>

#include "libavcodec/depthintra/line/common/lsq.h"
#include "search.h"

/* Every operation here has one result under IEEE 754, unless two are fused. GCC leaves that in standard C. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

#define FINEST_AREA   (1 << 17)     ///< no layer is larger,
#define COARSEST_SIDE 48            ///< and the last is about so wide
#define POINTS        3000          ///< that a step looks at, roughly
#define STEPS         5             ///< in each layer
#define USUAL_FOCUS   0.85          ///< as a share of the width

static void halve(const struct DIPyramidLayer *to, const struct DIPyramidLayer *from)
{
    for (int y = 0; y < to->height; y++) {
        for (int x = 0; x < to->width; x++) {
            float sum = 0;
            int count = 0;

            for (int i = 0; i < 4; i++) {
                const float value = from->values[(2 * y + i / 2) * from->width + 2 * x + i % 2];

                sum   += FFMAX(value, 0);
                count += value >= 0;
            }
            to->values[y * to->width + x] = count > 1 ? sum / count : -1;
        }
    }
}

static void fill_finest(const struct DIPyramidLayer *l, const DIPlane *levels, const DIMask *valid, int least, float unit)
{
    /* Four samples stand for a square. */
    const int near = l->side / 4, far = l->side - 1 - near;

    for (int y = 0; y < l->height; y++) {
        for (int x = 0; x < l->width; x++) {
            int sum = 0, count = 0;

            for (int i = 0; i < 4; i++) {
                const int column = x * l->side + (i & 1 ? far : near), row = y * l->side + (i & 2 ? far : near);
                const int level  = ((const uint16_t *)di_plane_row(levels, row))[column];
                const int counts = valid ? di_mask_get(valid, column, row) : level >= least;

                sum   += counts * level;
                count += counts;
            }
            l->values[y * l->width + x] = count > 1 ? unit * sum / count : -1;
        }
    }
}

int ff_di_pyramid_build(DIPyramid *p, const DIPlane *levels, const DIMask *valid, int shift, const DIBlockParams *params)
{
    struct DIPyramidLayer *l = p->layers;
    int side = 1;

    while ((levels->width / side) * (levels->height / side) > FINEST_AREA)
        side *= 2;
    av_fast_malloc(&p->store.data, &p->store.size, 2 * sizeof(float) * (levels->width / side) * (levels->height / side) + 1);
    if (!p->store.data)
        return AVERROR(ENOMEM);
    *l = (struct DIPyramidLayer){ (float *)p->store.data, levels->width / side, levels->height / side, side };
    fill_finest(l, levels, valid, params->least_level, 1.0F / (params->last_level << shift));
    for (p->count = 1; p->count < DI_PYRAMID_LAYERS && FFMAX(l->width, l->height) > COARSEST_SIDE; p->count++, l++) {
        l[1] = (struct DIPyramidLayer){ l->values + l->width * l->height, l->width / 2, l->height / 2, 2 * l->side };
        halve(l + 1, l);
    }
    return 0;
}

typedef struct Fit {
    const struct DIPyramidLayer *from, *to;
    double terms[3][4];     ///< M and t
    int    perspective;
    double focus;
    double unit;            ///< of u and v, in samples of the layer
    double centre[2];
    double noise;           ///< the usual residual
    double step;            ///< the quantizer's
} Fit;

typedef struct Match {
    double point[4];        ///< after the move, then the factor of t
    double residual;
    double slopes[2];       ///< of the other map there, for a sample
} Match;

static int match(Match *m, const Fit *f, int x, int y)
{
    const double value = f->from->values[y * f->from->width + x];
    const double u = (x - f->centre[0]) / f->unit, v = (y - f->centre[1]) / f->unit, along = f->perspective ? value : 1;
    const int width = f->to->width;
    double across, down, above, below;
    const float *p;

    m->point[3] = f->perspective ? 1 : value;
    for (int i = 0; i < 3; i++)
        m->point[i] = along * (f->terms[i][0] * u + f->terms[i][1] * v + f->terms[i][2]) + m->point[3] * f->terms[i][3];
    if (value < 0 || !(m->point[2] > 1e-5))
        return 0;
    across = m->point[0] / m->point[2] * f->unit + f->centre[0];
    down   = m->point[1] / m->point[2] * f->unit + f->centre[1];
    if (!(across >= 0 && across < width - 1 && down >= 0 && down < f->to->height - 1))
        return 0;
    p       = f->to->values + (ptrdiff_t)down * width + (int)across;
    across -= (int)across;
    down   -= (int)down;
    if (p[0] < 0 || p[1] < 0 || p[width] < 0 || p[width + 1] < 0)
        return 0;
    above        = p[0]     + across * (p[1]         - p[0]);
    below        = p[width] + across * (p[width + 1] - p[width]);
    m->residual  = above + down * (below - above) - (f->perspective ? m->point[2] : value / m->point[2]);
    m->slopes[0] = (1 - down) * (p[1] - p[0]) + down * (p[width + 1] - p[width]);
    m->slopes[1] = below - above;
    return 1;
}

/** Places are visited by an odd stride, which spreads them well. */
static int point_stride(const Fit *f, int points)
{
    return f->from->width * f->from->height / points | 1;
}

/** The bits that the residual of a point takes, roughly. @param other only its matches count, unless it is NULL */
static double rate(const Fit *f, const Fit *other, int points, double scale)
{
    const int width = f->from->width;
    int64_t sum = 0;
    int count = 0, missed = 0;

    for (int i = 0; i < width * f->from->height; i += point_stride(f, points)) {
        Match m;

        if ((!other || match(&m, other, i % width, i / width)) && match(&m, f, i % width, i / width)) {
            sum += di_rough_log2(256 + 256 * FFMIN(m.residual * m.residual / (scale * scale), 1e6)) - 8 * DI_BIT;
            count++;
        } else {
            missed += f->from->values[i] >= 0;
        }
    }
    /* A point without a match counts as a poor one. */
    return count > missed / 2 ? (sum + missed * 0.25 * DI_BIT) / (2.0 * DI_BIT * count) : INFINITY;
}

/** How the residual changes with each term of a small further move: row i of that adds to coordinate i. */
static void derive(double *by_term, const Fit *f, const Match *m)
{
    const double *p = m->point, across = m->slopes[0] * f->unit / p[2], down = m->slopes[1] * f->unit / p[2];
    const double by_point[3] = { across, down, -(across * p[0] + down * p[1]) / p[2] - (f->perspective ? 1 : -p[3] / (p[2] * p[2])) };

    for (int i = 0; i < 12; i++)
        by_term[i] = by_point[i / 4] * p[i % 4];
}

/** @param sums normal equations, with the target first */
static void solve(double *result, double sums[][13], int count)
{
    DILsq lsq = { count };
    double norms[13];
    int shares[12];

    for (int i = 0; i <= count; i++)
        norms[i] = sqrt(sums[i][i]) + 1e-30;
    for (int i = 0; i < count; i++)
        for (int j = i; j <= count; j++)
            lsq.sum[i][j] = llrint((1 << 29) * (j < count ? sums[i + 1][j + 1] / norms[j + 1] : sums[0][i + 1] / norms[0]) / norms[i + 1]);
    ff_di_lsq_solve(&lsq, shares, 16, 1 << 26);
    for (int i = 0; i < count; i++)
        result[i] = shares[i] * norms[0] / (norms[i + 1] * (1 << 16));
}

static void improve(Fit *f, int rigid)
{
    /* Three turns and three shifts, each as two terms and their factors. */
    const struct { int terms[2]; double factors[2]; } moves[6] = {
        { { 1, 4 }, { -1, 1 } }, { { 2, 8 }, { f->focus, -1 / f->focus } }, { { 6, 9 }, { f->focus, -1 / f->focus } },
        { { 3 }, { 1 } }, { { 7 }, { 1 } }, { { 11 }, { 1 } },
    };
    const int count = rigid ? 6 : 12, width = f->from->width;
    double sums[13][13] = { 0 }, amounts[12], change[12] = { 0 }, before[3][4], weights = 0, sizes = 0;

    for (int at = 0; at < width * f->from->height; at += point_stride(f, POINTS)) {
        double by_term[12], row[13], weight;
        Match m;

        if (!match(&m, f, at % width, at / width))
            continue;
        derive(by_term, f, &m);
        row[0] = -m.residual;
        for (int i = 0; i < count; i++)
            row[i + 1] = !rigid ? by_term[i] : by_term[moves[i].terms[0]] * moves[i].factors[0] +
                                               by_term[moves[i].terms[1]] * moves[i].factors[1];
        /* What counts is the distance from the surface, and outliers count little. */
        weight   = 1 / (f->noise * f->noise + m.residual * m.residual +
                        (m.slopes[0] * m.slopes[0] + m.slopes[1] * m.slopes[1]) / 4);
        weights += weight;
        sizes   += weight * fabs(m.residual);
        for (int i = 0; i <= count; i++)
            for (int j = i; j <= count; j++)
                sums[i][j] += weight * row[i] * row[j];
    }
    if (!weights)
        return;
    /* A plane or two leave terms open, which would only cost bits. */
    for (int i = 1; i <= count; i++)
        sums[i][i] += weights * 1e-5;
    solve(amounts, sums, count);
    for (int i = 0; i < count; i++)
        for (int k = 0; k <= rigid; k++)
            change[rigid ? moves[i].terms[k] : i] += amounts[i] * (rigid ? moves[i].factors[k] : 1);
    memcpy(before, f->terms, sizeof(before));
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 4; j++)
            for (int k = 0; k < 3; k++)
                f->terms[i][j] += change[4 * i + k] * before[k][j];
        f->terms[i][3] += change[4 * i + 3];
    }
    f->noise = FFMAX(2 * sizes / weights, f->step / 64);
}

static void enter_layer(Fit *f, const DISceneSearch *s, const DIStream *stream, int index)
{
    f->from      = s->from.layers + index;
    f->to        = s->to.layers + index;
    f->unit      = (1 << av_ceil_log2(FFMAX(stream->width, stream->height))) / (2.0 * f->from->side);
    f->centre[0] = (double)stream->width  / (2 * f->from->side) - 0.5;
    f->centre[1] = (double)stream->height / (2 * f->from->side) - 0.5;
}

static void set_turn(Fit *f, int x, int y)
{
    f->terms[0][2] = x / f->unit;
    f->terms[1][2] = y / f->unit;
    f->terms[2][0] = -f->terms[0][2] / (f->focus * f->focus);
    f->terms[2][1] = -f->terms[1][2] / (f->focus * f->focus);
}

/** A fast turn is beyond the reach of small steps. */
static void find_turn(Fit *f)
{
    const int reach = FFMAX(f->from->width, f->from->height) / 8 * 2;
    double least = INFINITY;
    int best[2] = { 0 };

    for (int y = -reach; y <= reach; y += 2) {
        for (int x = -reach; x <= reach; x += 2) {
            double bits;

            set_turn(f, x, y);
            if ((bits = rate(f, NULL, 150, f->noise) * (x || y ? 1.1 : 1)) < least) {
                least   = bits;
                best[0] = x;
                best[1] = y;
            }
        }
    }
    set_turn(f, best[0], best[1]);
}

/** @return the bits that it takes */
static int quantize(DIPose *pose, Fit *f, int bits)
{
    DIArith counter = { 0 };

    pose->bits = av_clip(bits, DI_POSE_LEAST_BITS, DI_POSE_MOST_BITS);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 4; j++) {
            const double term = f->terms[i][j] - (i == j);

            pose->terms[i][j] = fabs(term) < 2 ? lrint(term * (1 << pose->bits)) : 0;
            f->terms[i][j]    = (double)pose->terms[i][j] / (1 << pose->bits) + (i == j);
        }
    }
    ff_di_pose_code(&counter, DI_COUNT, pose);
    return counter.cost / DI_BIT;
}

void ff_di_search_pose(DIPose *pose, const DISceneSearch *s, const DIStream *stream, const DIBlockParams *params)
{
    const int log_side = av_ceil_log2(FFMAX(stream->width, stream->height)), step = ff_di_step(params->qp, 0);
    const double focus = stream->camera.has_intrinsics ? fabs(av_q2d(stream->camera.intrinsics[0])) : 0;
    Fit f = {
        .terms       = { { 1 }, { 0, 1 }, { 0, 0, 1 } },
        .perspective = params->perspective,
        .focus       = (focus >= 1 ? focus : USUAL_FOCUS * stream->width) * 2 / (1 << log_side),
        .noise       = 0.01,
        .step        = (double)step / (params->last_level << DI_STEP_BITS),
    };
    double still, moved;
    Fit start;
    int bits;

    enter_layer(&f, s, stream, 0);
    start = f;
    for (int layer = s->from.count - 1; layer >= 0; layer--) {
        enter_layer(&f, s, stream, layer);
        if (layer == s->from.count - 1)
            find_turn(&f);
        for (int i = 0; i < STEPS; i++)
            improve(&f, layer > 1 || (layer && i < 2));
    }
    bits  = quantize(pose, &f, FFMAX(log_side + 1, av_log2(((int64_t)params->last_level << DI_STEP_BITS) / step) + 4));
    /* On the same points, or a move would gain by pushing what has changed out of the picture. */
    still = rate(&start, &f, POINTS, f.step / 8);
    moved = rate(&f, &start, POINTS, f.step / 8);
    /* The rate overstates what noisy samples save. */
    if (!(moved < still * 0.9 && (still - moved) * stream->width * stream->height > 100 * bits))
        pose->bits = 0;
}
