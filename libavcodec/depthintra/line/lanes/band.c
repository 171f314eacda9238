/*
 * depthintra lanes method: between rows and diagonals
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

#include "band.h"

#define ROWS (DI_LANES + 2)

static int count_diagonals(int width)
{
    return FFALIGN(width, 8) + DI_LANE_SLANT + 2 * DI_BAND_LEAD;
}

size_t ff_di_band_size(int width, const DILineAids *aids)
{
    const size_t given = aids->guesses && aids->previous.data ? sizeof(DILaneGiven) : 0;

    return count_diagonals(width) * ((ROWS + DI_LANES) * sizeof(uint16_t) + given);
}

void ff_di_band_init(DIBand *b, uint8_t *memory, const DILanesDSP *dsp, const DIPlane *levels)
{
    const int count = count_diagonals(levels->width);

    *b = (DIBand){ dsp, levels, .count = count };
    b->wanted = (uint16_t (*)[DI_LANES])memory + DI_BAND_LEAD;
    b->rows   = (uint16_t *)memory + count * DI_LANES;
    b->given  = (DILaneGiven *)(b->rows + count * ROWS) + DI_BAND_LEAD;
}

int ff_di_band_next(DIBand *b)
{
    b->top   += b->height;
    b->height = FFMIN(b->levels->height - b->top, DI_LANES);
    return b->height;
}

/** Column 0 of a lane from -1 to DI_LANES. */
static uint16_t *lane_row(const DIBand *b, int lane)
{
    return b->rows + (lane + 1) * b->count + DI_BAND_LEAD + DI_LANE_LAG * lane;
}

void ff_di_band_read(const DIBand *b)
{
    for (int i = 0; i < b->height; i++)
        memcpy(lane_row(b, i), di_plane_row(b->levels, b->top + i), b->levels->width * sizeof(*b->rows));
    for (int i = 0; i < b->height; i += DI_GATHERED_ROWS)
        b->dsp->gather(b->wanted[-DI_BAND_LEAD] + i, DI_LANES, b->rows + (i + 1) * b->count, b->count, b->count);
}

static void read_aid(const DIBand *b, uint16_t *given, const uint8_t *data, ptrdiff_t linesize)
{
    const int width = b->levels->width;

    for (int i = -1; i <= b->height; i++) {
        uint16_t *row = lane_row(b, i);

        memcpy(row, data + av_clip(b->top + i, 0, b->levels->height - 1) * linesize, width * sizeof(*row));
        row[-1]    = row[0];
        row[width] = row[width - 1];
    }
    for (int i = 0; i < b->height + 2; i += DI_GATHERED_ROWS) {
        const int first = FFMIN(i, ROWS - DI_GATHERED_ROWS);

        b->dsp->gather(given + first, sizeof(DILaneGiven) / sizeof(*given), b->rows + first * b->count, b->count, b->count);
    }
}

void ff_di_band_read_aids(const DIBand *b, const DILineAids *aids)
{
    const DIBackground *background = &aids->background;
    DILaneGiven *first = b->given - DI_BAND_LEAD;

    read_aid(b, first->forecast, aids->previous.data, aids->previous.linesize);
    if (background->frames)
        read_aid(b, (uint16_t *)first->drift, background->data, di_background_row(background, 1) - background->data);
}

void ff_di_band_write(const DIBand *b, const DIDiagonal *diagonals)
{
    b->dsp->scatter(b->rows + b->count, b->count, diagonals - DI_BAND_LEAD, b->count);
    for (int i = 0; i < b->height; i++)
        memcpy(di_plane_row(b->levels, b->top + i), lane_row(b, i), b->levels->width * sizeof(*b->rows));
}
