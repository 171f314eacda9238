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

#include "libavutil/common.h"

#include "depth_tiff.h"
#include "tiff.h"

#define SAMPLE_FORMAT_TAG 339
#define PREVIEW_OR_MASK   5         ///< bits of TIFF_SUBFILE

static uint64_t integer_at(const DepthTiffFile *f, uint64_t position, int bytes)
{
    return position < f->size && bytes <= f->size - position ? ff_tiff_integer(f->data + position, bytes, f->le) : 0;
}

uint64_t ff_tiff_list_entry(const DepthTiffFile *file, const DepthTiffList *list, uint64_t index)
{
    return index < list->count ? integer_at(file, list->position + index * list->step, list->step) : 0;
}

static DepthTiffList read_list(const DepthTiffFile *f, uint64_t entry)
{
    enum { BYTE = 1, SHORT = 3, LONG = 4, LONG8 = 16 };
    const int type = integer_at(f, entry + 2, 2);
    DepthTiffList list = { entry + 4 + f->word, integer_at(f, entry + 4, f->word),
                           type == BYTE ? 1 : type == SHORT ? 2 : type == LONG ? 4 : type == LONG8 ? 8 : 0 };

    if (!list.step || list.count > f->size)
        return (DepthTiffList){ 0 };
    if (list.count * list.step > f->word)
        list.position = integer_at(f, list.position, f->word);
    return list.position <= f->size && list.count * list.step <= f->size - list.position ? list : (DepthTiffList){ 0 };
}

/** @return whether the entry marks its directory as no page of its own */
static int read_entry(DepthTiffPage *p, uint64_t entry)
{
    const DepthTiffList list = read_list(&p->file, entry);
    const uint32_t value = FFMIN(ff_tiff_list_entry(&p->file, &list, 0), UINT32_MAX);
    const int tag = integer_at(&p->file, entry, 2);

    p->tiled |= tag == TIFF_TILE_OFFSETS;
    switch (tag) {
    case TIFF_SUBFILE:           return value & PREVIEW_OR_MASK;
    case TIFF_WIDTH:             p->width         = value; break;
    case TIFF_HEIGHT:            p->height        = value; break;
    case TIFF_BPP:               p->bits          = value; break;
    case TIFF_COMPR:             p->compression   = value; break;
    case TIFF_PHOTOMETRIC:       p->photometric   = value; break;
    case TIFF_FILL_ORDER:        p->fill_order    = value; break;
    case TIFF_SAMPLES_PER_PIXEL: p->channels      = value; break;
    case TIFF_PREDICTOR:         p->predictor     = value; break;
    case SAMPLE_FORMAT_TAG:      p->sample_format = value; break;
    case TIFF_TILE_WIDTH:        p->tile_width    = value; break;
    case TIFF_TILE_LENGTH:
    case TIFF_ROWSPERSTRIP:      p->tile_height   = value; break;
    case TIFF_TILE_OFFSETS:
    case TIFF_STRIP_OFFS:        p->offsets       = list;  break;
    case TIFF_TILE_BYTE_COUNTS:
    case TIFF_STRIP_SIZE:        p->sizes         = list;  break;
    case DNG_VERSION:            p->raw_photo     = 1;     break;
    }
    return 0;
}

/** @return whether the directory is a whole one, of a page; moves *position to the next, or to 0 */
static int read_directory(DepthTiffPage *p, const DepthTiffFile *f, uint64_t *position, int64_t *entries_left)
{
    const int count_size = f->word == 4 ? 2 : 8, entry_size = 4 + 2 * f->word;
    const uint64_t count = integer_at(f, *position, count_size), first = *position + count_size;
    int other = 0;

    *position = 0;
    if (!count || count > *entries_left || count * entry_size > f->size - first)
        return 0;
    *entries_left -= count;
    *p = (DepthTiffPage){ .file = *f, .channels = 1, .bits = 1, .sample_format = DEPTH_TIFF_UNSIGNED,
                          .compression = TIFF_RAW, .predictor = 1, .photometric = TIFF_PHOTOMETRIC_BLACK_IS_ZERO };
    for (uint64_t i = 0; i < count; i++)
        other |= read_entry(p, first + i * entry_size);
    if (!p->tiled) {
        p->tile_width  = p->width;
        p->tile_height = p->tile_height ? FFMIN(p->tile_height, p->height) : p->height;
    }
    *position = integer_at(f, first + count * entry_size, f->word);
    return !other;
}

int ff_tiff_find_page(DepthTiffPage *page, const uint8_t *data, int size, int number)
{
    enum { CLASSIC = 42, BIG = 43 };
    DepthTiffFile f = { data, size, size && data[0] == 'I' };
    const int version = size >= 8 && data[0] == data[1] && (f.le || data[0] == 'M') ? integer_at(&f, 2, 2) : 0;
    /* Directories that do not overlap have no more entries than this, so the work is bounded by the file's size. */
    int64_t entries_left = size / 12;
    uint64_t position;
    int pages = 0;

    f.word   = version == BIG ? 8 : 4;
    position = version == CLASSIC || version == BIG ? integer_at(&f, f.word, f.word) : 0;
    while (position) {
        DepthTiffPage next;

        if (read_directory(&next, &f, &position, &entries_left) && ++pages == number)
            *page = next;
    }
    page->pages = pages;
    return pages >= number;
}
