/*
 * libdepthintra: reading a file by frame number
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <libavutil/buffer.h>

#include "codec.h"
#include "colour.h"
#include "reader.h"
#include "report.h"

typedef struct Cursor {
    Decoder decoder;    ///< opened when it is first needed
    int64_t next;       ///< the entry after the one whose frame it holds; 0 if it holds none
} Cursor;

struct DepthintraReader {
    AVBufferRef *shared;    ///< holds the index
    const Index *index;
    Cursor       cursors[2];    ///< for depth and colour
    int          threads;       ///< of a decoder, for slices
};

static void free_index(void *opaque, uint8_t *data)
{
    Index *index = (Index *)data;

    index_clear(index);
    if (index->fd >= 0)
        close(index->fd);
    free(index);
}

static int open_file(Index *index, const char *path)
{
    struct stat status;

    /* Without O_NONBLOCK, a named pipe would wait for its writer. */
    if ((index->fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK)) < 0 || fstat(index->fd, &status) < 0)
        return report_system(path);
    if (!S_ISREG(status.st_mode)) {
        errno = S_ISDIR(status.st_mode) ? EISDIR : ESPIPE;
        return report_system(path);
    }
    index->source.size = status.st_size;
    return 0;
}

/** @param shared is taken over; NULL counts as a failed allocation */
static int make_reader(DepthintraReader **reader, AVBufferRef *shared)
{
    if (!shared || !(*reader = calloc(1, sizeof(**reader)))) {
        av_buffer_unref(&shared);
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    (*reader)->shared  = shared;
    (*reader)->index   = (const Index *)shared->data;
    (*reader)->threads = 1;
    return 0;
}

int depthintra_reader_open(DepthintraReader **reader, const char *path, const DepthintraReadOptions *options)
{
    Index *index = calloc(1, sizeof(*index));
    AVBufferRef *shared = index ? av_buffer_create((uint8_t *)index, sizeof(*index), free_index, NULL, 0) : NULL;
    int ret = 0, number;

    report_start();
    *reader = NULL;
    if (!shared) {
        free(index);
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    index->fd = -1;
    if (options)
        index->source = *options;
    if (!index->source.read)
        ret = path ? open_file(index, path) : report(DEPTHINTRA_INVALID, "There is neither a path nor a function to read.");
    if (ret >= 0 && (ret = index_make(index)) >= 0)
        return make_reader(reader, shared);
    number = errno;
    av_buffer_unref(&shared);
    errno = number;
    return ret;
}

int depthintra_reader_clone(DepthintraReader **copy, const DepthintraReader *reader)
{
    report_start();
    *copy = NULL;
    return make_reader(copy, av_buffer_ref(reader->shared));
}

void depthintra_reader_close(DepthintraReader *reader)
{
    if (!reader)
        return;
    for (int i = 0; i < FF_ARRAY_ELEMS(reader->cursors); i++)
        decoder_close(&reader->cursors[i].decoder);
    av_buffer_unref(&reader->shared);
    free(reader);
}

const Index *reader_index(const DepthintraReader *reader)
{
    return reader->index;
}

void reader_set_threads(DepthintraReader *reader, int threads)
{
    reader->threads = threads;
}

void reader_swap_places(DepthintraReader *a, DepthintraReader *b)
{
    FFSWAP(Cursor, a->cursors[0], b->cursors[0]);
}

int64_t depthintra_reader_count(const DepthintraReader *reader)
{
    return reader->index->nb_frames;
}

void depthintra_reader_times(const DepthintraReader *reader, double *seconds)
{
    const Index *index = reader->index;

    for (int64_t i = 0; i < index->nb_frames; i++)
        seconds[i] = index_seconds(index->entries[index->frames[i]].time, index->time_base);
}

static int load_packet(Decoder *d, const Index *index, int64_t entry)
{
    const Entry *e = index->entries + entry;
    int ret;

    if (e->offset < 0 || e->size > index->source.size - e->offset)
        return report(DEPTHINTRA_DAMAGED, "The file is cut short.");
    if ((ret = decoder_make_packet(d, e->size)) < 0)
        return ret;
    d->packet->flags = e->key ? AV_PKT_FLAG_KEY : 0;
    return index_read(index, d->packet->data, e->size, e->offset);
}

/** @return the entry to start from for a frame: its key frame, or the cursor's next if that is nearer */
static int64_t first_needed(const Index *index, int64_t number, int64_t next)
{
    int64_t entry = index->frames[number];

    while (entry && entry != next && !index->entries[entry].key)
        entry--;
    return entry;
}

int reader_is_on_the_way(const DepthintraReader *reader, int64_t number)
{
    return !reader->index->entries[first_needed(reader->index, number, reader->cursors[0].next)].key;
}

int reader_check_number(const Index *index, int64_t number)
{
    report_start();
    if (number < 0 || number >= index->nb_frames)
        return report(DEPTHINTRA_RANGE, "There is no frame %"PRId64": the file has %"PRId64".", number, index->nb_frames);
    return 0;
}

static int name_frame(int ret, int64_t number)
{
    return ret < 0 ? report_where(ret, "Frame %"PRId64": ", number) : 0;
}

int depthintra_describe(DepthintraReader *reader, int64_t number, DepthintraInfo *info)
{
    const Index *index = reader->index;
    Decoder d;
    int ret = reader_check_number(index, number);

    if (ret < 0)
        return ret;
    if ((ret = decoder_open(&d, index->parameters, 0, 1)) >= 0 && (ret = load_packet(&d, index, first_needed(index, number, 0))) >= 0)
        ret = decoder_describe(&d, info);
    decoder_close(&d);
    return name_frame(ret, number);
}

static int decode(DepthintraReader *reader, int64_t number, int colour)
{
    const Index *index = reader->index;
    const int64_t wanted = index->frames[number];
    Cursor *c = reader->cursors + colour;
    int ret = c->decoder.context ? 0 : decoder_open(&c->decoder, index->parameters, colour, reader->threads);

    /* Each packet's CRC covers the one that it is predicted from, so a wrong start cannot give a wrong frame. */
    for (int64_t i = c->next == wanted + 1 ? c->next : first_needed(index, number, c->next); i <= wanted && ret >= 0; i++)
        if ((ret = load_packet(&c->decoder, index, i)) >= 0)
            ret = decoder_run(&c->decoder);
    c->next = ret < 0 ? 0 : wanted + 1;
    return ret;
}

int depthintra_read(DepthintraReader *reader, int64_t number, DepthintraFrame *frame)
{
    int ret = reader_check_number(reader->index, number);

    if (ret < 0)
        return ret;
    if ((ret = decode(reader, number, 0)) >= 0)
        ret = decoder_give(&reader->cursors[0].decoder, frame);
    return name_frame(ret, number);
}

int depthintra_read_colour(DepthintraReader *reader, int64_t number, DepthintraFrame *frame)
{
    DepthintraInfo info = { 0 };
    int ret = depthintra_describe(reader, number, &info);

    if (ret < 0)
        return ret;
    if (!info.has_colour)
        return report(DEPTHINTRA_INVALID, "The stream holds no colour. It was not encoded with -texture embed.");
    if ((ret = decode(reader, number, 1)) >= 0)
        ret = colour_give(reader->cursors[1].decoder.frame, frame);
    return name_frame(ret, number);
}
