/*
 * depthintra encoder: decisions from a quick look at the source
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

#include "libavutil/common.h"
#include "libavcodec/depthintra/format/stream.h"
#include "libavcodec/depthintra/samples/grid.h"

#include "survey.h"

#define PROBE_ROWS 8    ///< one row of these is looked at, at every 16th sample

#define CUT_PROBES    48    ///< along the longer side; also how far the scene may move
#define CUT_NEARNESS  16    ///< a value within 1/this of another is the same surface
#define CUT_PERCENT   60    ///< of changed samples; less gives more key frames
#define MARK_APART    (2 << 23) ///< the bits of floats differ by this if one is four times the other
#define LEAST_JUMPS   16
#define LEAST_APART   16    ///< levels between 0 and its neighbours, below which a mask never pays

/** Even areas take a small part of the time that others do. */
static int probe_work(const DIPlane *p, int y)
{
    int work = 0;

    for (int x = y / PROBE_ROWS % 16; x < p->width; x += 16) {
        const uint32_t code = di_plane_get(p, x, y);
        const uint32_t left = di_plane_get(p, FFMAX(x - 4, 0), y);
        const uint32_t top  = di_plane_get(p, x, FFMAX(y - 1, 0));

        work += 1 + 4 * (code != left || code != top) + 3 * (code && code != top);
    }
    return work + 1;
}

/** With a quantizer, the time goes to bends that are larger than its step, and holes take none. */
static int probe_lossy_work(const DIPlane *p, int y, int step)
{
    const uint16_t *row = di_plane_row(p, y);
    int work = 1;

    for (int x = 4 + y / PROBE_ROWS % 4; x < p->width - 4; x += 4) {
        const int bend = FFABS(2 * row[x] - row[x - 4] - row[x + 4]);

        if (row[x])
            work += 1 + (row[x - 4] && row[x + 4] ? FFMIN(16 * bend / step, 12) : 2);
    }
    return work;
}

int ff_di_divide(int *tops, const DIPlane *codes, int count, int align, int step)
{
    const int probes = (codes->height + PROBE_ROWS - 1) / PROBE_ROWS;
    int sums[DI_MAX_SIZE / PROBE_ROWS + 1] = { 0 }, slices = 1, at = 0;

    tops[0] = 0;
    for (int i = 0; i < probes && count > 1; i++) {
        const int y = FFMIN(i * PROBE_ROWS + 4, codes->height - 1);

        sums[i + 1] = sums[i] + (step ? probe_lossy_work(codes, y, step) : probe_work(codes, y));
    }
    for (int i = 1; i < count; i++) {
        const int share = (int64_t)sums[probes] * i / count;
        int top;

        while (sums[at + 1] <= share)
            at++;
        top = at * PROBE_ROWS + (share - sums[at]) * PROBE_ROWS / FFMAX(sums[at + 1] - sums[at], 1);
        top = FFMAX((top + align / 2) / align * align, tops[slices - 1] + align);
        if (top < codes->height)
            tops[slices++] = top;
    }
    tops[slices] = codes->height;
    return slices;
}

static uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

int ff_di_is_scene_cut(const DIPlane *samples, const DIPlane *before)
{
    const int step = FFMAX(samples->width, samples->height) / CUT_PROBES + 1;
    int changed = 0, count = 0;

    /* A sample has changed if nothing within a step of it had a value near it. */
    for (int y = step; y < samples->height - step; y += step) {
        for (int x = step; x < samples->width - step; x += step) {
            const uint32_t here = di_plane_get(samples, x, y);
            uint32_t nearest = UINT32_MAX;

            if (!here || (samples->wide && !di_float_is_finite(here)))
                continue;
            for (int k = 0; k < 9; k++) {
                const uint32_t other = di_plane_get(before, x + (k % 3 - 1) * step, y + (k / 3 - 1) * step);
                nearest = FFMIN(nearest, distance(here, other));
            }
            changed += nearest > (samples->wide ? (1 << 23) / CUT_NEARNESS : here / CUT_NEARNESS + 1);
            count++;
        }
    }
    return 100 * changed > CUT_PERCENT * count;
}

/** @return how many large jumps have the mark on one side; with elect, it becomes the only float that can be at most of them */
static int count_jumps(uint32_t *mark, int *jumps, const DIPlane *samples, int elect)
{
    int votes = 0;

    for (int y = 1; y < samples->height; y += PROBE_ROWS - 1) {
        const uint32_t *row = di_plane_row(samples, y), *above = di_plane_row(samples, y - 1);

        for (int x = 0; x < samples->width; x++) {
            if (distance(row[x], above[x]) < MARK_APART)
                continue;
            if (elect && votes <= 0)
                *mark = *jumps & 1 ? row[x] : above[x];
            votes += row[x] == *mark || above[x] == *mark ? 1 : -elect;
            ++*jumps;
        }
    }
    return votes;
}

int ff_di_find_mark(uint32_t *mark, const DIPlane *samples)
{
    int jumps = 0;

    *mark = 0;
    if (!count_jumps(mark, &jumps, samples, 1) || jumps < LEAST_JUMPS)
        return 0;
    jumps = 0;
    return 2 * count_jumps(mark, &jumps, samples, 0) > jumps;
}

int ff_di_zeros_are_apart(const DIPlane *samples, int64_t step)
{
    int64_t energy = 0, borders = 0;

    for (int y = 0; y < samples->height; y += 16) {
        const uint16_t *row = di_plane_row(samples, y);

        for (int x = 1; x < samples->width; x++) {
            if (!row[x] != !row[x - 1]) {
                energy += (int64_t)(row[x] + row[x - 1]) * (row[x] + row[x - 1]);
                borders++;
            }
        }
    }
    return energy > borders * FFMAX(step * step, LEAST_APART * LEAST_APART);
}
