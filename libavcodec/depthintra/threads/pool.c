/*
 * depthintra: threads that work on frames, which come back in their order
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

#include "config.h"

#include "libavutil/cpu.h"
#include "libavutil/mem.h"
#include "libavutil/thread.h"
#include "libavcodec/pthread_internal.h"

#include "pool.h"

#define MOST_THREADS       256
#define MOST_AUTO_SAMPLES  (1 << 27)    ///< in the frames that threads are at, unless their number is given
#define JOBS_FOR_A_THREAD  2            ///< so that none waits while an older frame takes longer

typedef struct Thread {
    DIPool        *pool;
    AVCodecContext avctx;
    void          *state;
#if HAVE_THREADS
    pthread_t      id;
#endif
} Thread;

struct DIPool {
    const DIPoolWork *work;
    Thread  *threads;
    int      nb_threads;
    uint8_t *jobs;
    int      room;

    int      has_lock;
    AVMutex  lock;
    AVCond   job_waits, jobs_done;

    /* Under the lock, from here on. Jobs are counted from the first; only the caller changes taken and submitted. */
    int64_t  taken, finished, started, submitted;
    int64_t  awaited;       ///< the caller sleeps until so many are finished
    int      sleepers;      ///< threads that wait for a job
    int      waking;        ///< one of them has been signalled
    int      closing;
    uint8_t  done[JOBS_FOR_A_THREAD * MOST_THREADS];    ///< of those that are started, but follow one that is not finished
};

av_cold int ff_di_threads_init(AVCodecContext *avctx)
{
#if HAVE_THREADS
    if (avctx->thread_type == FF_THREAD_FRAME && avctx->thread_count != 1) {
        const int64_t area = FFMAX((int64_t)avctx->width * avctx->height, 1);
        const int threads  = avctx->thread_count ? avctx->thread_count : FFMIN(av_cpu_count(), MOST_AUTO_SAMPLES / area);
        int ret;

        avctx->active_thread_type = FF_THREAD_SLICE;
        if ((ret = ff_slice_thread_init(avctx)) < 0)
            return ret;
        return threads > 1 && !(avctx->flags & AV_CODEC_FLAG_LOW_DELAY) ? FFMIN(threads, MOST_THREADS) : 0;
    }
#endif
    if (!avctx->active_thread_type)
        avctx->thread_count = 1;
    return 0;
}

static void *job_at(const DIPool *p, int64_t number)
{
    return p->jobs + number % p->room * p->work->job_size;
}

static void mark_done(DIPool *p, int64_t number)
{
    p->done[number % p->room] = 1;
    while (p->finished < p->started && p->done[p->finished % p->room])
        p->done[p->finished++ % p->room] = 0;
}

static int job_can_start(const DIPool *p)
{
    return p->started < p->submitted && ff_di_pool_count(p) > 1;
}

/** Waking a thread takes long. So it is not done under the lock, and each that wakes up wakes the next. */
static void unlock_and_wake(DIPool *p)
{
    const int wake = p->sleepers && !p->waking && job_can_start(p);

    p->waking |= wake;
    ff_mutex_unlock(&p->lock);
    if (wake)
        ff_cond_signal(&p->job_waits);
}

#if HAVE_THREADS
/** @return its number, or -1 if the pool closes */
static int64_t start_job(DIPool *p)
{
    int64_t number;

    ff_mutex_lock(&p->lock);
    while (!p->closing && !job_can_start(p)) {
        p->sleepers++;
        ff_cond_wait(&p->job_waits, &p->lock);
        p->sleepers--;
        p->waking = 0;
    }
    number = p->closing ? -1 : p->started++;
    unlock_and_wake(p);
    return number;
}

static void finish_job(DIPool *p, int64_t number)
{
    int wake;

    ff_mutex_lock(&p->lock);
    mark_done(p, number);
    if ((wake = p->awaited && p->finished >= p->awaited))
        p->awaited = 0;
    ff_mutex_unlock(&p->lock);
    if (wake)
        ff_cond_signal(&p->jobs_done);
}

static void *run_jobs(void *arg)
{
    Thread *t = arg;

    for (int64_t number; (number = start_job(t->pool)) >= 0; finish_job(t->pool, number))
        t->pool->work->run(&t->avctx, &t->state, job_at(t->pool, number));
    return NULL;
}
#endif

static av_cold int start_thread(Thread *t, DIPool *p, const AVCodecContext *avctx)
{
    t->pool                     = p;
    t->avctx                    = *avctx;
    t->avctx.internal           = NULL;
    t->avctx.extradata          = NULL;
    t->avctx.extradata_size     = 0;
    t->avctx.thread_count       = 1;
    t->avctx.active_thread_type = 0;
    t->avctx.execute2           = avcodec_default_execute2;
    t->avctx.log_level_offset   = AV_LOG_TRACE;
#if HAVE_THREADS
    return AVERROR(pthread_create(&t->id, NULL, run_jobs, t));
#else
    return AVERROR(ENOSYS);
#endif
}

static av_cold int init_lock(DIPool *p)
{
    int error = ff_mutex_init(&p->lock, NULL);

    if (error)
        return AVERROR(error);
    if (!(error = ff_cond_init(&p->job_waits, NULL))) {
        if (!(error = ff_cond_init(&p->jobs_done, NULL))) {
            p->has_lock = 1;
            return 0;
        }
        ff_cond_destroy(&p->job_waits);
    }
    ff_mutex_destroy(&p->lock);
    return AVERROR(error);
}

av_cold int ff_di_pool_create(DIPool **pp, const AVCodecContext *avctx, int threads, const DIPoolWork *work)
{
    DIPool *p = *pp = av_mallocz(sizeof(*p));
    int ret;

    if (!p)
        return AVERROR(ENOMEM);
    p->work    = work;
    p->room    = JOBS_FOR_A_THREAD * threads;
    p->jobs    = av_calloc(p->room, work->job_size);
    p->threads = av_calloc(threads, sizeof(*p->threads));
    ret        = p->jobs && p->threads ? init_lock(p) : AVERROR(ENOMEM);
    for (int i = 0; i < p->room && ret >= 0; i++)
        ret = work->init_job(job_at(p, i));
    while (ret >= 0 && p->nb_threads < threads && (ret = start_thread(p->threads + p->nb_threads, p, avctx)) >= 0)
        p->nb_threads++;
    if (ret < 0)
        ff_di_pool_free(pp);
    return ret;
}

av_cold void ff_di_pool_free(DIPool **pp)
{
    DIPool *p = *pp;

    if (!p)
        return;
    if (p->has_lock) {
        ff_mutex_lock(&p->lock);
        p->closing = 1;
        ff_mutex_unlock(&p->lock);
        ff_cond_broadcast(&p->job_waits);
        for (int i = 0; i < p->nb_threads; i++) {
#if HAVE_THREADS
            pthread_join(p->threads[i].id, NULL);
#endif
            p->work->free_state(p->threads[i].state);
        }
        ff_cond_destroy(&p->jobs_done);
        ff_cond_destroy(&p->job_waits);
        ff_mutex_destroy(&p->lock);
    }
    for (int i = 0; i < p->room && p->jobs; i++)
        p->work->uninit_job(job_at(p, i));
    av_free(p->jobs);
    av_free(p->threads);
    av_freep(pp);
}

int ff_di_pool_count(const DIPool *p)
{
    return p->submitted - p->taken;
}

int ff_di_pool_room(const DIPool *p)
{
    return p->room;
}

void *ff_di_pool_vacant(const DIPool *p)
{
    return job_at(p, p->submitted);
}

void ff_di_pool_submit(DIPool *p)
{
    ff_mutex_lock(&p->lock);
    p->submitted++;
    unlock_and_wake(p);
}

void *ff_di_pool_take(DIPool *p)
{
    ff_mutex_lock(&p->lock);
    if (ff_di_pool_count(p) == 1 && p->started == p->taken)
        mark_done(p, p->started++);
    /* Sleeping costs more than all else that the caller does for a frame, so it sleeps for several. */
    if (p->finished == p->taken)
        p->awaited = FFMIN(p->taken + (p->nb_threads + 1) / 2, p->submitted);
    while (p->awaited)
        ff_cond_wait(&p->jobs_done, &p->lock);
    p->taken++;
    ff_mutex_unlock(&p->lock);
    return job_at(p, p->taken - 1);
}

void ff_di_pool_cancel(DIPool *p)
{
    ff_mutex_lock(&p->lock);
    while (p->started < p->submitted)
        mark_done(p, p->started++);
    ff_mutex_unlock(&p->lock);
}
