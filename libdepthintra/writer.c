/*
 * libdepthintra: writing a file a frame at a time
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

/**
 * @file
 * Frames go into a recording, which is readable after each. A seal needs all frames and must stand in the
 * header, so closing copies the packets into a second file, which then takes the first one's place.
 */

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <libavutil/avstring.h>
#include <libavutil/mem.h>
#include <libavutil/opt.h>

#include "codec.h"
#include "muxer.h"
#include "place.h"
#include "reader.h"
#include "report.h"

#define MOST_SECONDS 1e11

struct DepthintraWriter {
    Header             header;
    char              *target;
    Place              recording;
    Muxer              muxer;
    AVCodecContext    *settings;    ///< an encoder that is never opened
    AVCodecContext    *encoder;     ///< from the first frame on
    AVPacket          *packet;
    DepthintraFrame    first;       ///< for its size and type
    int                timed;       ///< the caller gives the times
    int                appended;    ///< the frames come from other files
    int                drained;     ///< there is no encoder any more
    int                failed;      ///< errno of a write after which the file takes no more
    int64_t            count, last_time;    ///< of the frames that were taken
    int64_t            stored;      ///< those that the encoder does not hold back
};

static void free_writer(DepthintraWriter *w, int remove)
{
    const int number = errno;

    muxer_free(&w->muxer);
    place_close(&w->recording, remove);
    avcodec_free_context(&w->settings);
    avcodec_free_context(&w->encoder);
    avcodec_parameters_free(&w->header.parameters);
    av_dict_free(&w->header.tags);
    av_packet_free(&w->packet);
    av_free(w->target);
    free(w);
    errno = number;
}

/** An encoder that has failed to open cannot be tried again, so each try gets a copy of the settings. */
static int open_encoder(DepthintraWriter *w, const DepthintraFrame *like, enum AVPixelFormat format)
{
    int ret;

    avcodec_free_context(&w->encoder);
    if ((ret = encoder_create(&w->encoder, NULL, NULL)) < 0)
        return ret;
    if ((ret = av_opt_copy(w->encoder, w->settings)) < 0 || (ret = av_opt_copy(w->encoder->priv_data, w->settings->priv_data)) < 0)
        return report_ffmpeg(DEPTHINTRA_MEMORY, ret);
    w->encoder->framerate = w->settings->framerate;
    w->encoder->time_base = w->header.time_base;
    w->encoder->pix_fmt   = format;
    return encoder_open(w->encoder, like);
}

int depthintra_writer_open(DepthintraWriter **writer, const char *path, const char *const *options)
{
    /* Floats allow every value of every option. */
    const DepthintraFrame trial = { .width = 1, .height = 1, .type = DEPTHINTRA_FLOAT32 };
    DepthintraWriter *w = calloc(1, sizeof(*w));
    int ret;

    report_start();
    *writer = NULL;
    if (!w)
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    w->recording.fd      = -1;
    w->header.time_base  = AV_TIME_BASE_Q;
    w->header.parameters = avcodec_parameters_alloc();
    w->packet            = av_packet_alloc();
    if (!w->header.parameters || !w->packet)
        ret = report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    else if (!path || !(w->header.format = muxer_format(path)))
        ret = report(DEPTHINTRA_INVALID, "The file's name must end in .mkv, .mp4, .mov, .nut or .avi.");
    else if ((ret = encoder_create(&w->settings, options, &w->header.tags)) >= 0 && (ret = open_encoder(w, &trial, AV_PIX_FMT_NONE)) >= 0)
        ret = place_create(&w->recording, &w->target, path);
    if (ret < 0) {
        free_writer(w, 1);
        return ret;
    }
    /* The trial's warnings come again with the first frame. */
    report_start();
    *writer = w;
    return 0;
}

static int is_format(const DepthintraWriter *w, const char *names)
{
    return av_match_name(w->header.format->name, names);
}

/** @param time receives it in the encoder's time base */
static int check_time(const DepthintraWriter *w, double seconds, int64_t *time)
{
    const int timed = seconds != DEPTHINTRA_NO_TIME;

    *time = w->count;
    if (w->count && timed != w->timed)
        return report(DEPTHINTRA_INVALID, "Give a time for every frame, or for none.");
    if (!timed)
        return 0;
    if (!(seconds >= 0 && seconds < MOST_SECONDS))
        return report(DEPTHINTRA_INVALID, "A time is in seconds, from 0 to 1e11; %g is not.", seconds);
    if (is_format(w, "avi"))
        return report(DEPTHINTRA_INVALID, "AVI has a rate and no times. Give only fps, or use MP4, Matroska or NUT.");
    *time = llrint(seconds * AV_TIME_BASE);
    if (w->count && *time <= w->last_time)
        return report(DEPTHINTRA_INVALID, "Times must rise, by a microsecond or more: %.6f follows %.6f.", seconds,
                      (double)w->last_time / AV_TIME_BASE);
    if (w->count && is_format(w, "matroska") && av_rescale(*time, 1, 1000) == av_rescale(w->last_time, 1, 1000))
        return report(DEPTHINTRA_INVALID, "Matroska counts milliseconds, and %.6f falls into that of the frame before. "
                      "Use MP4 or NUT.", seconds);
    if (w->count && *time - w->last_time >= INT32_MAX && is_format(w, "mp4,mov"))
        return report(DEPTHINTRA_INVALID, "MP4 cannot hold a pause of over 35 minutes. Use Matroska or NUT.");
    return 0;
}

static void set_timing(DepthintraWriter *w, int timed)
{
    w->timed            = timed;
    w->header.time_base = timed ? AV_TIME_BASE_Q : av_inv_q(w->settings->framerate);
}

static int start(DepthintraWriter *w, const DepthintraFrame *frame, int timed)
{
    int ret;

    set_timing(w, timed);
    w->first = *frame;
    if ((ret = open_encoder(w, frame, w->settings->pix_fmt)) >= 0 &&
        (ret = avcodec_parameters_from_context(w->header.parameters, w->encoder)) < 0)
        return report_ffmpeg(DEPTHINTRA_MEMORY, ret);
    return ret;
}

static int64_t usual_duration(const DepthintraWriter *w)
{
    return av_rescale_q(1, av_inv_q(w->settings->framerate), w->header.time_base);
}

static int store(DepthintraWriter *w)
{
    int ret = w->stored ? 0 : muxer_open(&w->muxer, w->recording.fd, &w->header, NULL);

    w->packet->dts = w->packet->pts;
    /* The next time is not known, and must not fall inside this frame. */
    w->packet->duration = 1;
    if (ret < 0 || (ret = muxer_write(&w->muxer, w->packet)) < 0) {
        w->failed = ret == DEPTHINTRA_SYSTEM ? errno : EIO;
        return report_where(ret, "%s: ", w->recording.path);
    }
    w->stored++;
    return 0;
}

static int store_coded(DepthintraWriter *w)
{
    int ret;

    while ((ret = encoder_receive(w->encoder, w->packet)) > 0 && (ret = store(w)) >= 0)
        ;
    return ret;
}

static void taken(DepthintraWriter *w, int64_t time)
{
    w->count++;
    w->last_time = time;
}

static int begin(DepthintraWriter *w, int appended)
{
    report_start();
    if (w->failed) {
        errno = w->failed;
        return report_system("An earlier frame could not be written");
    }
    if (w->drained)
        return report(DEPTHINTRA_INVALID, "The writer has been drained, and can only be closed.");
    if (w->count && appended != w->appended)
        return report(DEPTHINTRA_INVALID, "A file's frames are either all written or all appended.");
    w->appended = appended;
    return 0;
}

static int write_frame(DepthintraWriter *w, const DepthintraFrame *frame, int lent, double seconds)
{
    DepthintraFrame same = w->first;
    int64_t time;
    int ret;

    if ((ret = begin(w, 0)) < 0 || (ret = frame_check(frame)) < 0 || (ret = check_time(w, seconds, &time)) < 0)
        return ret;
    if (w->count && frame_prepare(&same, frame->width, frame->height, frame->type) < 0)
        return report_where(DEPTHINTRA_INVALID, "Frame %"PRId64" differs from the first. ", w->count);
    if ((!w->count && (ret = start(w, frame, seconds != DEPTHINTRA_NO_TIME)) < 0) ||
        (ret = encoder_send(w->encoder, frame, lent, time, w->count ? time - w->last_time : usual_duration(w))) < 0 ||
        (ret = store_coded(w)) < 0) {
        /* The fault may be that of an earlier frame, and those after it would take its place. */
        if (w->stored < w->count && !w->failed)
            w->failed = EINVAL;
        return ret;
    }
    taken(w, time);
    return 0;
}

int depthintra_write(DepthintraWriter *w, const DepthintraFrame *frame, double seconds)
{
    return write_frame(w, frame, 0, seconds);
}

int depthintra_write_lent(DepthintraWriter *w, const DepthintraFrame *frame, double seconds)
{
    return write_frame(w, frame, 1, seconds);
}

static int load_packet(AVPacket *packet, const Index *index, const Entry *e)
{
    av_packet_unref(packet);
    if (e->size > index->source.size)
        return report(DEPTHINTRA_DAMAGED, "The file is cut short.");
    if (av_new_packet(packet, e->size) < 0)
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    packet->flags = e->key ? AV_PKT_FLAG_KEY : 0;
    return index_read(index, packet->data, e->size, e->offset);
}

static int check_fit(const DepthintraWriter *w, const Index *index)
{
    const AVCodecParameters *ours = w->header.parameters, *theirs = index->parameters;

    if (theirs->codec_id != AV_CODEC_ID_DEPTHINTRA || !theirs->extradata_size ||
        index->nb_frames != index->nb_entries || !index->entries[0].key)
        return report(DEPTHINTRA_INVALID, "Only a depthintra stream that starts at a key frame can be appended.");
    if (w->count && (ours->extradata_size != theirs->extradata_size || memcmp(ours->extradata, theirs->extradata, ours->extradata_size)))
        return report(DEPTHINTRA_INVALID, "The size, pixel format, options or camera change at frame %"PRId64".", w->count);
    return 0;
}

int depthintra_append(DepthintraWriter *w, const DepthintraReader *reader, const double *seconds)
{
    const Index *index = reader_index(reader);
    int ret;

    if ((ret = begin(w, 1)) < 0 || (ret = check_fit(w, index)) < 0)
        return ret;
    if (!w->count) {
        set_timing(w, !!seconds);
        if ((ret = avcodec_parameters_copy(w->header.parameters, index->parameters)) < 0)
            return report_ffmpeg(DEPTHINTRA_MEMORY, ret);
        w->header.parameters->codec_tag = 0;
    }
    for (int64_t i = 0; i < index->nb_entries && ret >= 0; i++) {
        int64_t time;

        if ((ret = check_time(w, seconds ? seconds[i] : DEPTHINTRA_NO_TIME, &time)) < 0 ||
            (ret = load_packet(w->packet, index, index->entries + i)) < 0)
            return ret;
        w->packet->pts = time;
        if ((ret = store(w)) >= 0)
            taken(w, time);
    }
    return ret;
}

static int copy_packets(DepthintraWriter *w, Muxer *m, const Index *index)
{
    int64_t duration = av_rescale_q(usual_duration(w), w->header.time_base, m->time_base);
    int ret = 0;

    for (int64_t i = 0; i < index->nb_entries && ret >= 0; i++) {
        const Entry *e = index->entries + i;

        if ((ret = load_packet(w->packet, index, e)) < 0)
            return ret;
        if (i + 1 < index->nb_entries)
            duration = e[1].time - e->time;
        w->packet->pts      = w->packet->dts = e->time;
        w->packet->duration = duration;
        ret = muxer_write(m, w->packet);
    }
    return ret < 0 ? ret : muxer_finish(m);
}

/** Put a sealed copy of the recording at a path. @param path NULL for a new one beside the target */
static int seal(DepthintraWriter *w, const char *path)
{
    Index index = { .source.size = lseek(w->recording.fd, 0, SEEK_END), .fd = w->recording.fd };
    Place copy = { NULL, -1 };
    Muxer m = { 0 };
    int ret = index_make(&index);

    if (ret >= 0 && index.nb_entries < w->stored)
        ret = report(DEPTHINTRA_DAMAGED, "Only %"PRId64" of %"PRId64" frames can be read back.", index.nb_entries, w->stored);
    if (ret >= 0) {
        /* Matroska has rounded the times of a rate, and must state that rate again. */
        index.nb_entries = w->stored;
        for (int64_t i = 0; i < w->stored; i++)
            index.entries[i].time = w->timed ? av_rescale_q(index.entries[i].time, index.time_base, AV_TIME_BASE_Q) : i;
        index.time_base = w->header.time_base;
    }
    if (ret >= 0 && (ret = place_create_beside(&copy, w->target)) >= 0 &&
        (ret = muxer_open(&m, copy.fd, &w->header, &index)) >= 0 &&
        (ret = copy_packets(w, &m, &index)) >= 0 && path && rename(copy.path, path) < 0)
        ret = report_system(path);
    if (ret >= 0 && (!path || strcmp(path, w->target)))
        report_warning("%s is as it was. The new frames are in %s.\n", w->target, path ? path : copy.path);
    muxer_free(&m);
    place_close(&copy, ret < 0);
    index_clear(&index);
    return ret;
}

int depthintra_writer_drain(DepthintraWriter *w)
{
    int ret = 0, number;

    report_start();
    if (!w->failed && w->stored < w->count) {
        ret = avcodec_send_frame(w->encoder, NULL);
        ret = ret < 0 ? report_ffmpeg(DEPTHINTRA_INVALID, ret) : store_coded(w);
        if (ret < 0 && !w->failed)
            w->failed = EINVAL;
    }
    /* After an error, threads may still be reading frames that were lent. */
    number = errno;
    avcodec_free_context(&w->encoder);
    errno      = number;
    w->drained = 1;
    return ret;
}

int depthintra_writer_close(DepthintraWriter *w, DepthintraEnding ending)
{
    const char *path;
    int ret, drained;

    report_start();
    if (!w)
        return 0;
    drained = ending == DEPTHINTRA_DISCARD ? 0 : depthintra_writer_drain(w);
    if (ending == DEPTHINTRA_DISCARD || !w->stored) {
        if (ending == DEPTHINTRA_FINISH)
            report_warning("No frame was written, so %s stays as it was, or absent.\n", w->target);
        free_writer(w, 1);
        return drained;
    }
    path = ending == DEPTHINTRA_FINISH && !w->failed ? w->target : place_holds(&w->recording) ? w->recording.path : NULL;
    if ((ret = seal(w, path)) < 0)
        report_where(ret, "The frames are in %s, which could not be closed. ", w->recording.path);
    free_writer(w, ret >= 0);
    return ret < 0 ? ret : drained;
}
