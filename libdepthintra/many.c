/*
 * libdepthintra: reading many frames, on several threads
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

/*
 * Causes belong to threads. So a thread that fails only stops them all,
 * and the caller's then reads what is left in order, which meets the error again.
 */

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include <libavutil/common.h>
#include <libavutil/cpu.h>

#include "reader.h"
#include "report.h"

#define MOST_THREADS       256
#define MOST_SLICE_THREADS 16

typedef struct Request {
    int64_t          number;
    DepthintraFrame *frame;
    int              done;
} Request;

/** A group is the requests that depend on one key frame. */
typedef struct Batch {
    Request      *requests;     ///< by number
    size_t       *starts;       ///< of each group, and then the end of the last
    size_t        nb_groups;
    atomic_size_t next_group;
    atomic_int    failed;
} Batch;

typedef struct Helper {
    Batch            *batch;
    DepthintraReader *reader;
    size_t            group;    ///< the last that it took
    pthread_t         thread;
} Helper;

static int by_number(const void *a, const void *b)
{
    return FFDIFFSIGN(((const Request *)a)->number, ((const Request *)b)->number);
}

/** Whether there is a key frame after one entry, up to another. The file's end counts as one. */
static int key_follows(const Index *index, int64_t entry, int64_t last)
{
    while (++entry <= last)
        if (entry == index->nb_entries || index->entries[entry].key)
            return 1;
    return 0;
}

static void find_groups(Batch *b, const Index *index, size_t count)
{
    qsort(b->requests, count, sizeof(*b->requests), by_number);
    for (size_t i = 0; i < count; i++)
        if (!i || key_follows(index, index->frames[b->requests[i - 1].number], index->frames[b->requests[i].number]))
            b->starts[b->nb_groups++] = i;
    b->starts[b->nb_groups] = count;
}

static void *read_groups(void *arg)
{
    Helper *h = arg;
    Batch *b = h->batch;

    for (size_t group = h->group; group < b->nb_groups && !b->failed; group = b->next_group++) {
        h->group = group;
        for (Request *r = b->requests + b->starts[group]; r < b->requests + b->starts[group + 1] && !b->failed; r++)
            if (!(r->done = depthintra_read(h->reader, r->number, r->frame) >= 0))
                b->failed = 1;
    }
    return NULL;
}

/**
 * Threads that get no group share slices. Their decoders end with the call,
 * so that is left alone where the reader's own is on the way, or a later call could go on with it.
 */
static int slice_threads(const Batch *b, const DepthintraReader *reader, int threads)
{
    const Index *index = reader_index(reader);
    const size_t count = b->starts[b->nb_groups];
    const int64_t last = index->frames[b->requests[count - 1].number];

    if (count == b->nb_groups || reader_is_on_the_way(reader, b->requests[0].number) || !key_follows(index, last, last + 1))
        return 1;
    return av_clip64(threads / b->nb_groups, 1, MOST_SLICE_THREADS);
}

/** The caller's thread is the first helper. Whatever cannot be started leaves its first group undone. */
static void share_out(Batch *b, DepthintraReader *reader, int threads)
{
    const int wanted = FFMIN((size_t)threads, b->nb_groups), slices = slice_threads(b, reader, threads);
    Helper helpers[MOST_THREADS];
    int started = 0;

    b->next_group = wanted;
    for (; started < wanted; started++) {
        Helper *h = helpers + started;

        *h = (Helper){ b, reader, started };
        if (!started && slices == 1)
            continue;
        if (depthintra_reader_clone(&h->reader, reader) < 0)
            break;
        reader_set_threads(h->reader, slices);
        if (started && pthread_create(&h->thread, NULL, read_groups, h)) {
            depthintra_reader_close(h->reader);
            break;
        }
    }
    if (started)
        read_groups(helpers);
    for (int i = 0; i < started; i++) {
        if (i)
            pthread_join(helpers[i].thread, NULL);
        if (helpers[i].reader == reader)
            continue;
        if (slices == 1 && helpers[i].group == b->nb_groups - 1)
            reader_swap_places(reader, helpers[i].reader);
        depthintra_reader_close(helpers[i].reader);
    }
}

static int read_batch(Batch *b, DepthintraReader *reader, size_t count, int threads)
{
    int ret = 0;

    find_groups(b, reader_index(reader), count);
    if (threads > 1)
        share_out(b, reader, threads);
    for (Request *r = b->requests; r < b->requests + count && ret >= 0; r++)
        if (!r->done)
            ret = depthintra_read(reader, r->number, r->frame);
    return ret;
}

int depthintra_read_many(DepthintraReader *reader, const int64_t *numbers, size_t count, DepthintraFrame *frames, int threads)
{
    Batch b = { NULL };
    int ret = 0;

    report_start();
    if (threads < 0)
        return report(DEPTHINTRA_INVALID, "threads is a number from 1 on, or 0 for one a core; not %d.", threads);
    for (size_t i = 0; i < count && ret >= 0; i++)
        ret = reader_check_number(reader_index(reader), numbers[i]);
    if (ret < 0 || !count)
        return ret;

    b.requests = calloc(count, sizeof(*b.requests));
    b.starts   = calloc(count + 1, sizeof(*b.starts));
    if (b.requests && b.starts) {
        for (size_t i = 0; i < count; i++)
            b.requests[i] = (Request){ numbers[i], frames + i };
        ret = read_batch(&b, reader, count, FFMIN(threads ? threads : av_cpu_count(), MOST_THREADS));
    } else {
        ret = report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    free(b.requests);
    free(b.starts);
    return ret;
}
