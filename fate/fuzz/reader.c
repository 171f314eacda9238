/*
 * depthintra: the fuzz target for libdepthintra's reader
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

#include "libavutil/avassert.h"
#include "libavutil/mem.h"

#include "depthintra.h"
#include "fuzz.h"

#define MOST_FRAMES 4

static int64_t read_at(void *opaque, void *buffer, size_t size, int64_t offset)
{
    GetByteContext *file = opaque;
    const int64_t count = av_clip64(bytestream2_size(file) - offset, 0, FFMIN(size, INT_MAX));

    av_assert0(offset >= 0);
    if (count)
        memcpy(buffer, file->buffer_start + offset, count);
    return count;
}

/** Every failure has a cause, and is the file's. */
static int checked(int ret)
{
    av_assert0(ret >= 0 || (*depthintra_error() && ret != DEPTHINTRA_SYSTEM && ret != DEPTHINTRA_RANGE));
    return ret;
}

static int same_frames(const DepthintraFrame *a, const DepthintraFrame *b)
{
    return a->width == b->width && a->height == b->height && a->type == b->type &&
           !memcmp(a->data, b->data, (size_t)a->width * a->height * a->type);
}

/** The last frames, read backwards by one reader, are those that another reads all at once. */
static void read_frames(DepthintraReader *reader, DepthintraReader *other)
{
    const int64_t total = depthintra_reader_count(reader);
    const int count = FFMIN(total, MOST_FRAMES);
    DepthintraFrame alone[MOST_FRAMES] = { 0 }, together[MOST_FRAMES] = { 0 }, colour = { 0 };
    double *seconds = av_malloc_array(total + 1, sizeof(*seconds));
    int64_t numbers[MOST_FRAMES] = { 0 };
    DepthintraInfo info;
    int whole = 1;

    av_assert0(seconds);
    depthintra_reader_times(reader, seconds);
    av_free(seconds);
    for (int i = 0; i < count; i++) {
        numbers[i] = total - 1 - i;
        whole     &= checked(depthintra_read(reader, numbers[i], alone + i)) >= 0;
    }
    av_assert0(whole == (checked(depthintra_read_many(other, numbers, count, together, 2)) >= 0));
    for (int i = 0; i < count; i++) {
        av_assert0(!whole || same_frames(alone + i, together + i));
        depthintra_free(alone[i].data);
        depthintra_free(together[i].data);
    }
    if (count && checked(depthintra_describe(reader, 0, &info)) >= 0 && info.has_colour)
        checked(depthintra_read_colour(reader, 0, &colour));
    depthintra_free(colour.data);
}

void fuzz_reader(GetByteContext *input)
{
    DepthintraReadOptions options = { .read = read_at, .opaque = input, .size = bytestream2_size(input) };
    DepthintraReader *reader = NULL, *other = NULL;

    while (checked(depthintra_reader_open(&reader, "input", &options)) < 0)
        if (options.salvage++)
            return;
    av_assert0(depthintra_reader_clone(&other, reader) >= 0);
    read_frames(reader, other);
    depthintra_reader_close(other);
    depthintra_reader_close(reader);
}
