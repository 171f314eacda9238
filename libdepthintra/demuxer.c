/*
 * libdepthintra: a demuxer on the source of an index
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
#include <string.h>
#include <unistd.h>

#include <libavutil/avstring.h>
#include <libavutil/mem.h>

#include "demuxer.h"
#include "report.h"
#include "seal.h"

#define BUFFER_SIZE 32768

/** @return the bytes that were read, or -1 with errno set */
static int64_t read_some(const Index *index, void *buffer, size_t size, int64_t offset)
{
    const DepthintraReadOptions *s = &index->source;
    int64_t got;

    if (offset < 0 || offset >= s->size)
        return 0;
    size = FFMIN(size, s->size - offset);
    do {
        errno = EIO;
        got   = s->read ? s->read(s->opaque, buffer, size, offset) : pread(index->fd, buffer, size, offset);
    } while (got < 0 && errno == EINTR);
    return got;
}

int index_read(const Index *index, void *buffer, size_t size, int64_t offset)
{
    for (size_t done = 0; done < size; ) {
        const int64_t got = read_some(index, (uint8_t *)buffer + done, size - done, offset + done);

        if (got <= 0)
            return got ? report_system("Reading") : report(DEPTHINTRA_DAMAGED, "The file is cut short.");
        done += got;
    }
    return 0;
}

static int read_for_ffmpeg(void *opaque, uint8_t *buffer, int size)
{
    Demuxer *d = opaque;
    const int64_t got = read_some(d->index, buffer, size, d->position);

    if (got < 0)
        d->error = errno ? errno : EIO;
    else
        d->position += got;
    return got > 0 ? got : got ? AVERROR(EIO) : AVERROR_EOF;
}

static int64_t seek_for_ffmpeg(void *opaque, int64_t offset, int whence)
{
    Demuxer *d = opaque;

    if (whence == AVSEEK_SIZE)
        return d->index->source.size;
    return whence != SEEK_SET || offset < 0 ? AVERROR(EINVAL) : (d->position = offset);
}

static AVStream *find_stream(const AVFormatContext *file, enum AVCodecID codec, int wanted)
{
    for (unsigned i = 0; i < file->nb_streams; i++)
        if (file->streams[i]->codecpar->codec_id == codec && !wanted--)
            return file->streams[i];
    return NULL;
}

static int choose_stream(Demuxer *d)
{
    const int wanted = d->index->source.stream;
    const AVStream *other = NULL;

    /* An HEVC track can carry depth beside its colour. */
    d->stream = find_stream(d->file, find_stream(d->file, AV_CODEC_ID_DEPTHINTRA, 0) ? AV_CODEC_ID_DEPTHINTRA : AV_CODEC_ID_HEVC, wanted);
    for (unsigned i = 0; i < d->file->nb_streams; i++) {
        AVStream *st = d->file->streams[i];

        st->discard = st == d->stream ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
        if (!other && st->codecpar->codec_id != AV_CODEC_ID_NONE)
            other = st;
    }
    if (d->stream)
        return 0;
    if (wanted)
        return report(DEPTHINTRA_INVALID, "The file has no depth stream number %d.", wanted);
    if (other && !av_strstart(d->seal, SEAL_CLOSED, NULL))
        return report(DEPTHINTRA_INVALID, "The file holds %s, and no depthintra stream.", avcodec_get_name(other->codecpar->codec_id));
    return report(DEPTHINTRA_DAMAGED, "The file has no depthintra stream.");
}

int demuxer_open(Demuxer *d, const Index *index, int seekable)
{
    uint8_t *buffer = av_malloc(BUFFER_SIZE);
    const AVDictionaryEntry *tag;
    int ret;

    *d = (Demuxer){ .index = index, .packet = av_packet_alloc() };
    if (buffer && !(d->io = avio_alloc_context(buffer, BUFFER_SIZE, 0, d, read_for_ffmpeg, NULL, seek_for_ffmpeg)))
        av_free(buffer);
    if (!d->io || !d->packet || !(d->file = avformat_alloc_context()))
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    d->io->seekable = seekable ? AVIO_SEEKABLE_NORMAL : 0;
    d->file->pb     = d->io;
    if ((ret = avformat_open_input(&d->file, NULL, NULL, NULL)) < 0) {
        /* A damaged size can ask for any amount of memory, so that is no sign of a lack of it. */
        report_ffmpeg(DEPTHINTRA_DAMAGED, ret);
        return report_where(DEPTHINTRA_DAMAGED, "The file is damaged, or is no Matroska, MP4, MOV, NUT or AVI file: ");
    }
    /* The AVI demuxer has its own name for the tag. */
    if ((tag = av_dict_get(d->file->metadata, strcmp(d->file->iformat->name, "avi") ? SEAL_TAG : "software", NULL, 0)))
        av_strlcpy(d->seal, tag->value, sizeof(d->seal));
    return choose_stream(d);
}

void demuxer_close(Demuxer *d)
{
    avformat_close_input(&d->file);
    if (d->io)
        av_free(d->io->buffer);
    avio_context_free(&d->io);
    av_packet_free(&d->packet);
}

int demuxer_next(Demuxer *d)
{
    int ret;

    /* AVI has an empty packet for each tick without a frame. */
    do {
        av_packet_unref(d->packet);
    } while ((ret = av_read_frame(d->file, d->packet)) >= 0 && (d->packet->stream_index != d->stream->index || !d->packet->size));
    return ret;
}
