/*
 * Depth in TIFF files: the directory of a page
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

#ifndef AVCODEC_DEPTH_TIFF_H
#define AVCODEC_DEPTH_TIFF_H

#include <stdint.h>

enum { DEPTH_TIFF_UNSIGNED = 1, DEPTH_TIFF_SIGNED, DEPTH_TIFF_FLOAT };

typedef struct DepthTiffFile {
    const uint8_t *data;
    uint64_t       size;
    int            le;
    int            word;    ///< bytes of an offset: 4, or 8 in BigTIFF
} DepthTiffFile;

/** The numbers of a tag, all inside the file. */
typedef struct DepthTiffList {
    uint64_t position, count;
    int      step;
} DepthTiffList;

/** A strip is taken as a tile of the picture's width. */
typedef struct DepthTiffPage {
    DepthTiffFile file;
    int      pages;         ///< in the file, without its previews
    int      raw_photo;     ///< a DNG
    int      tiled;
    uint32_t width, height, tile_width, tile_height;
    uint32_t channels, bits, sample_format;
    uint32_t compression, predictor, photometric, fill_order;
    DepthTiffList offsets, sizes;
} DepthTiffPage;

/** Read an integer of 1 to 8 bytes. */
static inline uint64_t ff_tiff_integer(const uint8_t *p, int bytes, int le)
{
    uint64_t value = 0;

    for (int i = 0; i < bytes; i++)
        value = value << 8 | p[le ? bytes - 1 - i : i];
    return value;
}

/** @return an entry of a list, or 0 after its end */
uint64_t ff_tiff_list_entry(const DepthTiffFile *file, const DepthTiffList *list, uint64_t index);

/**
 * @param number from 1
 * @return whether there is such a page; pages is set in any case
 */
int ff_tiff_find_page(DepthTiffPage *page, const uint8_t *data, int size, int number);

#endif /* AVCODEC_DEPTH_TIFF_H */
