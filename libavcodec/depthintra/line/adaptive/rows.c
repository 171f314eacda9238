/*
 * depthintra adaptive methods: the rows around a sample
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

#include "libavutil/mem.h"

#include "rows.h"

#define MARGIN  32      ///< samples on both sides of a row
#define HISTORY 3       ///< rows above that are read
#define WINDOW  12      ///< rows kept in memory

#define LEARNED offsetof(DILineRows, dsp)   ///< bytes of the model and the network

/** Hand out rows of the scratch memory. */
static void *take_rows(uint8_t **next, ptrdiff_t stride, int rows, int element)
{
    uint8_t *start = *next;

    *next += rows * stride * element;
    return start + MARGIN * element;
}

/* The coefficients apply to differences from W. Multiplied out, the rows above
 * can be summed ahead, and W takes minus the sum of the rest. */
static void split_taps(DILineRows *r)
{
    r->nb_taps = 0;
    memset(r->left_coef, 0, sizeof(r->left_coef));
    for (int i = 0; i < r->params.taps; i++) {
        const int8_t *tap = ff_di_line_taps[i];

        r->left_coef[0] -= r->params.coef[i];
        if (tap[1]) {
            r->taps[r->nb_taps][0]   = tap[1] * r->stride + tap[0];
            r->taps[r->nb_taps++][1] = r->params.coef[i];
        } else {
            r->left_coef[-tap[0] - 1] = r->params.coef[i];
        }
    }
}

DILineRows *ff_di_rows_start_slice(const DILineDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                                   int width, const DILineAids *aids)
{
    const ptrdiff_t stride = FFALIGN(width, 16) + 2 * MARGIN;
    const int network = params->method == DI_LINE_NETWORK, smooth = !!params->taps;
    const int guesses = !smooth ? 0 : network ? DI_GUESSES : 2, previous = !!aids->previous.data;
    const int windows = 2 + network + smooth + guesses + 2 * previous;
    const size_t size = stride * (4 * (WINDOW * windows + guesses + 2) + 3 * DI_FACTS + 1);
    DILineRows *r;
    uint8_t *next;

    av_fast_malloc(&scratch->data, &scratch->size, sizeof(*r) + size);
    if (!(r = (void *)scratch->data))
        return NULL;
    next = memset(r + 1, 0, size);

    r->dsp        = dsp;
    r->params     = *params;
    r->rate       = 16 << params->rate >> 1;
    r->net_rate   = 4 << params->rate >> 1;
    r->dither     = 0;
    r->width      = width;
    r->stride     = stride;
    r->nb_guesses = guesses;
    split_taps(r);
    if (!di_memory_recall(r, LEARNED, aids->learned, di_line_memory_kind(params))) {
        memset(&r->model, 0, sizeof(r->model));
        if (network)
            ff_di_net_load(&r->net, dsp, &ff_di_net_priors[smooth]);
    }

    r->levels          = take_rows(&next, stride, WINDOW, 4);
    r->values          = take_rows(&next, stride, WINDOW, 4);
    r->errors          = network  ? take_rows(&next, stride, WINDOW, 4) : NULL;
    r->previous        = previous ? take_rows(&next, stride, WINDOW, 4) : NULL;
    r->previous_levels = previous ? take_rows(&next, stride, WINDOW, 4) : NULL;
    r->linear          = take_rows(&next, stride, 1, 4);
    for (int i = 0; i <= guesses && smooth; i++) {
        r->sizes[i]     = take_rows(&next, stride, WINDOW, 4);
        r->size_sums[i] = take_rows(&next, stride, 1, 4);
    }
    for (int i = 0; i < 3; i++)
        r->facts[i] = take_rows(&next, stride, DI_FACTS, 1);
    r->octaves = take_rows(&next, stride, 1, 1);
    return r;
}

int ff_di_rows_end_slice(const DILineRows *r, const DILineAids *aids)
{
    return di_memory_keep(aids->learning, di_line_memory_kind(&r->params), r, LEARNED);
}

/** Step a window to row y. When it is full, the last rows move to its start. */
static uint32_t *step_window(uint32_t *row, ptrdiff_t stride, int y)
{
    uint32_t *next = row + (y ? 1 : HISTORY) * stride;

    if (y && y % (WINDOW - HISTORY) == 0) {
        uint32_t *start = next - WINDOW * stride - MARGIN;

        memcpy(start, start + (WINDOW - HISTORY) * stride, HISTORY * stride * sizeof(*row));
        next -= (WINDOW - HISTORY) * stride;
    }
    return next;
}

/** The row above is continued to the right, and the new row starts with its first sample. */
static uint32_t *step_extended(uint32_t *row, const DILineRows *r, int y)
{
    row = step_window(row, r->stride, y);
    for (int x = r->width; x < FFALIGN(r->width, 16) + 16; x++)
        row[x - r->stride] = row[r->width - 1 - r->stride];
    for (int x = -4; x < 0; x++)
        row[x] = row[-r->stride];
    return row;
}

void ff_di_rows_load(uint32_t *row, const DIPlane *plane, int y)
{
    const uint16_t *narrow = di_plane_row(plane, y);
    const int width = plane->width;
    int x = 0;

    if (plane->wide) {
        memcpy(row, narrow, width * sizeof(*row));
        return;
    }
    for (; x + 4 <= width; x += 4) {
        row[x]     = narrow[x];
        row[x + 1] = narrow[x + 1];
        row[x + 2] = narrow[x + 2];
        row[x + 3] = narrow[x + 3];
    }
    for (; x < width; x++)
        row[x] = narrow[x];
}

/** Load row y of the forecast as the one below the current row. */
static void push_previous(DILineRows *r, const DIPlane *plane, int y)
{
    uint32_t *levels = step_window(r->previous_levels + (y ? r->stride : 0), r->stride, y);
    uint32_t *values = step_window(r->previous        + (y ? r->stride : 0), r->stride, y);
    uint32_t last = 0;

    ff_di_rows_load(levels, plane, FFMIN(y, plane->height - 1));
    levels[-1]       = levels[0];
    levels[r->width] = levels[r->width - 1];
    for (int x = -1; x <= r->width; x++)
        values[x] = last = levels[x] ? levels[x] : last;
    r->previous_levels = levels - r->stride;
    r->previous        = values - r->stride;
}

static void start_smooth_row(DILineRows *r, int y)
{
    const int width = FFALIGN(r->width, 16), stride = r->stride;
    const int32_t around[4][2] = { { -stride - 1, 1 }, { -stride, 2 }, { -stride + 1, 1 }, { -2 * stride, 1 } };

    r->dsp->weigh(r->linear, r->values, r->taps[0], r->nb_taps, width);
    if (r->previous) {
        int32_t taps[DI_LINE_PREVIOUS_TAPS + 2][2] = { { r->linear - r->previous, 1 }, { -1, 0 } };

        for (int i = 0; i < DI_LINE_PREVIOUS_TAPS; i++) {
            taps[i + 2][0] = ff_di_line_previous_taps[i][1] * stride + ff_di_line_previous_taps[i][0];
            taps[i + 2][1] = r->params.previous_coef[i];
            taps[1][1]    -= r->params.previous_coef[i];
        }
        r->dsp->weigh(r->linear, r->previous, taps[0], FF_ARRAY_ELEMS(taps), width);
    }
    for (int i = 0; i <= r->nb_guesses; i++) {
        r->sizes[i] = step_extended(r->sizes[i], r, y);
        r->dsp->weigh(r->size_sums[i], r->sizes[i], around[0], 4, width);
    }
}

void ff_di_rows_start_row(DILineRows *r, const DILineAids *aids, int y)
{
    r->levels = step_extended(r->levels, r, y);
    r->values = step_extended(r->values, r, y);
    if (r->errors)
        r->errors = (int32_t *)step_window((uint32_t *)r->errors, r->stride, y);

    FFSWAP(uint8_t *, r->facts[2], r->facts[1]);
    FFSWAP(uint8_t *, r->facts[1], r->facts[0]);
    r->dsp->describe(r->facts[0], r->values - r->stride, r->levels - r->stride, r->stride,
                     FFALIGN(r->width, 16) + 16);

    if (r->previous)
        for (int ahead = y ? y + 1 : 0; ahead <= y + 1; ahead++)
            push_previous(r, &aids->previous, ahead);
    r->luma          = aids->luma ? aids->luma + y * aids->luma_linesize : NULL;
    r->luma_linesize = aids->luma_linesize;
    if (r->params.taps)
        start_smooth_row(r, y);
}
