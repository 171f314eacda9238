/*
 * depthintra mixture method: what is known around a sample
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_WINDOW_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_WINDOW_H

#include "libavutil/common.h"
#include "libavcodec/depthintra/line/common/params.h"

#define DI_FINE_BITS    4       ///< fraction bits of a guess or an error
#define DI_WINDOW_ROWS  5       ///< above the current one
#define DI_WINDOW_SIDE  16      ///< columns beyond the slice, on each side
#define DI_GROUND       (1 << 17)   ///< in a tilted slice, the level of a sample that equals its forecast
#define DI_OLDEST       255
#define DI_FLAG         256     ///< a fact that holds, as an input of the network

/** The planes of a window. Those that count levels with a fraction wrap around. */
enum {
    DI_AT_LEVEL,
    DI_AT_VALUE,        ///< the level; for a hole, that of a valid sample nearby
    DI_AT_TILT,         ///< what the ground under that sample adds to it, with DI_FINE_BITS; 0 unless the slice is tilted
    DI_AT_FINE,         ///< the sum of those two
    DI_AT_AGE,          ///< steps to that sample, up to DI_OLDEST
    DI_AT_RUN,          ///< how many samples on the left have the same level
    DI_AT_ERROR,        ///< of the blended guess; 0 for holes and in even areas
    DI_AT_FIT_ERROR,    ///< the same of the broad fit,
    DI_AT_COLUMN_ERROR, ///< and of that with its column's correction
    DI_AT_CHANGE,       ///< the fine value less the forecast; 0 where either is a hole
    DI_AT_SURPRISE,     ///< the same against the background
    DI_WINDOW_PLANES,
};

enum { DI_IS_HOLE, DI_IS_LEFT, DI_IS_ABOVE, DI_WINDOW_FLAGS };

/** Each pointer is to column 0 of the current row. */
typedef struct DIWindow {
    int       width, y;
    ptrdiff_t stride;
    uint32_t *planes[DI_WINDOW_PLANES];
    int16_t  *flags[DI_WINDOW_FLAGS];   ///< 0 or DI_FLAG: the level is 0, the one on the left, the one above
    const DILineAids *aids;
} DIWindow;

size_t ff_di_window_size(int width);

/** @param memory zeroed */
void ff_di_window_init(DIWindow *w, uint8_t *memory, int width, const DILineAids *aids);

/** Move on to the next row. */
void ff_di_window_advance(DIWindow *w);

/** Enter a sample, with errors of 0. */
void ff_di_window_put(const DIWindow *w, int x, uint32_t level);

static av_always_inline uint32_t di_window_at(const DIWindow *w, int plane, int x, int dy)
{
    return w->planes[plane][dy * w->stride + x];
}

/** DI_AT_FINE, without wrapping around. */
static av_always_inline int64_t di_window_value(const DIWindow *w, int x, int dy)
{
    return ((int64_t)di_window_at(w, DI_AT_VALUE, x, dy) << DI_FINE_BITS) + di_window_at(w, DI_AT_TILT, x, dy);
}

/** The forecast with DI_FINE_BITS, which must exist. It repeats its nearest sample outside the slice. */
static inline int64_t di_window_forecast(const DIWindow *w, int x, int dy)
{
    const DIPlane *p = &w->aids->previous;
    const int64_t level = di_plane_get(p, av_clip(x, 0, p->width - 1), av_clip(w->y + dy, 0, p->height - 1));

    return w->aids->tilted ? level : level << DI_FINE_BITS;
}

/** The tilt of the current sample, which is no hole. */
static inline uint32_t di_window_tilt(const DIWindow *w, int x)
{
    return w->aids->tilted ? di_window_forecast(w, x, 0) - (DI_GROUND << DI_FINE_BITS) : 0;
}

/** The background less the forecast, with DI_FINE_BITS. */
static inline int di_window_drift(const DIWindow *w, int x)
{
    const DIBackground *b = &w->aids->background;
    return b->frames ? di_drifts(b, w->y)[x] : 0;
}

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_WINDOW_H */
