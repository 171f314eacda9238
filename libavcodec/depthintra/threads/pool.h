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

#ifndef AVCODEC_DEPTHINTRA_THREADS_POOL_H
#define AVCODEC_DEPTHINTRA_THREADS_POOL_H

/**
 * @file
 * Threads only try a frame, as if it stood alone, and say nothing. If that fails or there is something to say,
 * the caller's thread does the frame again in its turn, as it would without them. So results, errors and messages
 * are those of one thread.
 *
 * libavcodec's frame threads would be on by default, and leave no slice threads for frames that depend on each other.
 */

#include "libavcodec/avcodec.h"

/**
 * Call it first in FFCodec.init, with FF_CODEC_CAP_AUTO_THREADS. If the caller has asked for frame threads and no
 * others, this starts slice threads, which libavcodec has then left out.
 *
 * @return the threads for a pool, 0 if there is to be none, or an error
 */
int ff_di_threads_init(AVCodecContext *avctx);

typedef struct DIPoolWork {
    size_t job_size;
    /** Fill in a job of zeros. uninit_job() follows even if this fails. */
    int  (*init_job)(void *job);
    void (*uninit_job)(void *job);
    /**
     * @param avctx the thread's copy of the context as it was, with one thread, no extradata and no log
     * @param state the thread's own; NULL at first
     */
    void (*run)(AVCodecContext *avctx, void **state, void *job);
    void (*free_state)(void *state);
} DIPoolWork;

typedef struct DIPool DIPool;

int  ff_di_pool_create(DIPool **p, const AVCodecContext *avctx, int threads, const DIPoolWork *work);
void ff_di_pool_free(DIPool **p);

/** The jobs that have been submitted and not taken, and the most that there can be. */
int ff_di_pool_count(const DIPool *p);
int ff_di_pool_room(const DIPool *p);

/** The job to fill in and submit next. The pool must not be full. */
void *ff_di_pool_vacant(const DIPool *p);
void  ff_di_pool_submit(DIPool *p);

/**
 * Wait for the oldest job. It is the caller's until the next is submitted.
 * A job that is alone in the pool may not have been run: slice threads serve it better.
 */
void *ff_di_pool_take(DIPool *p);

/** Run none of the jobs that have yet to start. They must still be taken. */
void ff_di_pool_cancel(DIPool *p);

#endif /* AVCODEC_DEPTHINTRA_THREADS_POOL_H */
