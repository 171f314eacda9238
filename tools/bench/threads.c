/*
 * What more threads gain with frames in memory, and what stays serial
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

/* Usage: bench-threads GRAPH ROUNDS. See doc/benchmark.md. */

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "libavcodec/avcodec.h"
#include "libavfilter/avfilter.h"
#include "libavfilter/buffersink.h"
#include "libavutil/avassert.h"
#include "libavutil/avstring.h"
#include "libavutil/mem.h"

#define MOST_FRAMES  32     ///< that are held; a run goes round them
#define LEAST_FRAMES 32     ///< in a run
#define SECONDS      2      ///< that a run takes at least, with one thread
#define CORES        16

typedef struct Clip {
    AVFrame  *frames[MOST_FRAMES];
    AVPacket *packets[MOST_FRAMES];
    int       count;
    AVCodecParameters *parameters;
} Clip;

typedef struct Times {
    double wall, cpu, serial;
} Times;

static int64_t nanoseconds(clockid_t clock)
{
    struct timespec t;

    clock_gettime(clock, &t);
    return t.tv_sec * INT64_C(1000000000) + t.tv_nsec;
}

static int timing_locks;
static atomic_int_least64_t locked;     ///< CPU time of the threads but the caller's, while they hold a lock
static _Thread_local int is_caller;
static _Thread_local int64_t since;

static void count_lock(int taken)
{
    if (!timing_locks || is_caller)
        return;
    if (taken)
        since = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
    else
        locked += nanoseconds(CLOCK_THREAD_CPUTIME_ID) - since;
}

/* The linker sends the libraries' calls here; see ffbuild/tree.mak. */
// NOLINTBEGIN(bugprone-reserved-identifier)
int __real_pthread_mutex_lock(pthread_mutex_t *lock);
int __wrap_pthread_mutex_lock(pthread_mutex_t *lock);
int __real_pthread_mutex_unlock(pthread_mutex_t *lock);
int __wrap_pthread_mutex_unlock(pthread_mutex_t *lock);
int __real_pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *lock);
int __wrap_pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *lock);

int __wrap_pthread_mutex_lock(pthread_mutex_t *lock)
{
    const int ret = __real_pthread_mutex_lock(lock);

    count_lock(1);
    return ret;
}

int __wrap_pthread_mutex_unlock(pthread_mutex_t *lock)
{
    count_lock(0);
    return __real_pthread_mutex_unlock(lock);
}

int __wrap_pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *lock)
{
    int ret;

    count_lock(0);
    ret = __real_pthread_cond_wait(condition, lock);
    count_lock(1);
    return ret;
}
// NOLINTEND(bugprone-reserved-identifier)

static int load_frames(Clip *c, const char *source)
{
    AVFilterGraph *graph = avfilter_graph_alloc();
    char *text = av_asprintf("%s,buffersink@end", source);
    int ret;

    av_assert0(graph && text);
    if ((ret = avfilter_graph_parse_ptr(graph, text, NULL, NULL, NULL)) >= 0)
        ret = avfilter_graph_config(graph, NULL);
    for (; ret >= 0 && c->count < MOST_FRAMES; c->count += ret >= 0) {
        c->frames[c->count]  = av_frame_alloc();
        c->packets[c->count] = av_packet_alloc();
        av_assert0(c->frames[c->count] && c->packets[c->count]);
        ret = av_buffersink_get_frame(avfilter_graph_get_filter(graph, "buffersink@end"), c->frames[c->count]);
    }
    avfilter_graph_free(&graph);
    av_free(text);
    return c->count;
}

/** @param options NULL for the decoder */
static AVCodecContext *open_codec(const Clip *c, const char *options, int type, int threads)
{
    AVCodecContext *avctx = avcodec_alloc_context3((options ? avcodec_find_encoder_by_name : avcodec_find_decoder_by_name)("depthintra"));
    AVDictionary *dict = NULL;

    av_assert0(avctx && av_dict_parse_string(&dict, options, "=", ":", 0) >= 0);
    av_assert0(options || avcodec_parameters_to_context(avctx, c->parameters) >= 0);
    avctx->width        = c->frames[0]->width;
    avctx->height       = c->frames[0]->height;
    avctx->pix_fmt      = c->frames[0]->format;
    avctx->time_base    = (AVRational){ 1, 30 };
    avctx->thread_type  = type;
    avctx->thread_count = threads;
    if (avcodec_open2(avctx, NULL, &dict) < 0)
        exit(1);
    av_dict_free(&dict);
    return avctx;
}

static void make_packets(Clip *c, const char *options)
{
    AVCodecContext *encoder = open_codec(c, options, FF_THREAD_SLICE, 1);

    for (int i = 0; i < c->count; i++)
        if (avcodec_send_frame(encoder, c->frames[i]) < 0 || avcodec_receive_packet(encoder, c->packets[i]) < 0)
            exit(1);
    av_assert0(avcodec_parameters_from_context(c->parameters, encoder) >= 0);
    avcodec_free_context(&encoder);
}

/** From the first frame that is sent to the last that comes out. */
static Times run(const Clip *c, const char *options, int type, int threads, int count)
{
    AVCodecContext *avctx = open_codec(c, options, type, threads);
    AVPacket *packet = av_packet_alloc();
    AVFrame *frame = av_frame_alloc();
    const int64_t wall = nanoseconds(CLOCK_MONOTONIC), cpu = nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
    const int64_t serial = nanoseconds(CLOCK_THREAD_CPUTIME_ID) + locked;
    Times t;
    int done = 0;

    av_assert0(packet && frame && c->count > 0);
    for (int i = 0; i <= count; i++) {
        if (options) {
            av_assert0(avcodec_send_frame(avctx, i < count ? c->frames[i % c->count] : NULL) >= 0);
            while (avcodec_receive_packet(avctx, packet) >= 0)
                av_assert0(packet->size == c->packets[done++ % c->count]->size);
        } else {
            av_assert0(avcodec_send_packet(avctx, i < count ? c->packets[i % c->count] : NULL) >= 0);
            while (avcodec_receive_frame(avctx, frame) >= 0)
                done += !(frame->flags & AV_FRAME_FLAG_CORRUPT);
        }
    }
    t = (Times){ 1e-9 * (nanoseconds(CLOCK_MONOTONIC) - wall), 1e-9 * (nanoseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu),
                 1e-9 * (nanoseconds(CLOCK_THREAD_CPUTIME_ID) + locked - serial) };
    av_assert0(done == count);
    avcodec_free_context(&avctx);
    av_packet_free(&packet);
    av_frame_free(&frame);
    return t;
}

static void measure(const Clip *c, const char *name, const char *options, int rounds)
{
    static const struct { int type, threads; } ways[] = {
        { FF_THREAD_SLICE, 1 }, { FF_THREAD_SLICE, 2 }, { FF_THREAD_FRAME, 2 }, { FF_THREAD_FRAME, CORES },
    };
    enum { ONE, SLICES, FRAMES, MANY, WAYS };
    const int enough = SECONDS * c->count / run(c, options, FF_THREAD_SLICE, 1, c->count).cpu;
    const int count  = FFMAX(enough, LEAST_FRAMES);
    Times best[WAYS] = { { 0 } };
    double share;

    for (int i = 0; i < rounds * WAYS; i++) {
        const int way = i % WAYS;
        Times t;

        timing_locks = way == MANY;
        t            = run(c, options, ways[way].type, ways[way].threads, count);
        if (i < WAYS || t.wall < best[way].wall)
            best[way] = t;
    }
    timing_locks = 0;
    share        = best[MANY].serial / best[MANY].cpu;
    printf("| %s | %s | %.2f | %.2f | %.2f | %.2f | %.1f | %.2f | %.1f |\n", name, options ? "encoder" : "decoder",
           1e3 * best[ONE].wall / count, best[ONE].wall / best[SLICES].wall, best[ONE].wall / best[FRAMES].wall,
           best[FRAMES].cpu / best[ONE].cpu, 1e6 * best[MANY].serial / count, 100 * share, 1 / (share + (1 - share) / CORES));
    fflush(stdout);
}

int main(int argc, char **argv)
{
    static const char *const modes[][2] = {
        { "exact, `ultrafast`", "preset=ultrafast" }, { "exact", "preset=medium" }, { "`-qp 40`", "qp=40" },
    };
    static Clip c;
    const long rounds = argc == 3 ? strtol(argv[2], NULL, 10) : 0;

    is_caller = 1;
    if (rounds < 1 || rounds > 100 || !load_frames(&c, argv[1]) || !(c.parameters = avcodec_parameters_alloc())) {
        fprintf(stderr, "SOURCE is a filter graph that gives depth frames, and ROUNDS a number from 1 to 100.\n");
        return 1;
    }
    printf("%d frames of %dx%d\n\n", c.count, c.frames[0]->width, c.frames[0]->height);
    printf("| coding | side | ms a frame, one thread | two threads by slices | two threads by frames | their CPU time / one's "
           "| serial µs a frame | serial %% | %d cores |\n|---|---|---|---|---|---|---|---|---|\n", CORES);
    for (int i = 0; i < FF_ARRAY_ELEMS(modes); i++) {
        make_packets(&c, modes[i][1]);
        measure(&c, modes[i][0], modes[i][1], rounds);
        measure(&c, modes[i][0], NULL, rounds);
    }
    return 0;
}
