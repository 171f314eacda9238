/*
 * libdepthintra: where the frames of a file are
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
#include <stdlib.h>
#include <string.h>

#include <libavutil/avstring.h>

#include "demuxer.h"
#include "report.h"
#include "seal.h"

#define WAY_OUT   " The option salvage gives what is left."
#define PREDICTED 0x80      ///< in a packet's first byte; see doc/format.md

static int add_entry(Index *index, Entry entry)
{
    if (index->nb_entries == index->room) {
        Entry *larger = realloc(index->entries, (2 * index->room + 64) * sizeof(*larger));

        if (!larger)
            return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
        index->entries = larger;
        index->room    = 2 * index->room + 64;
    }
    index->entries[index->nb_entries++] = entry;
    return 0;
}

static int has_lost(const Demuxer *d)
{
    return !!(d->file->event_flags & AVFMT_EVENT_FLAG_DATA_LOST);
}

static int is_mp4(const Demuxer *d)
{
    return av_match_name("mp4", d->file->iformat->name);
}

/** Whether the file's own index lists every packet with its time, as a plain MP4's does. */
static int lists_all(Demuxer *d)
{
    const int count = avformat_index_get_entries_count(d->stream);
    int64_t last;

    if (!is_mp4(d) || !count || count != d->stream->nb_frames || has_lost(d))
        return 0;
    if (av_strstart(d->seal, SEAL_CLOSED, NULL))
        return 1;
    /* Fragments may follow that it has not seen yet. */
    last = avformat_index_get_entry(d->stream, count - 1)->timestamp;
    return av_seek_frame(d->file, d->stream->index, last, AVSEEK_FLAG_ANY) >= 0 && demuxer_next(d) >= 0 &&
           d->packet->pts == last && demuxer_next(d) == AVERROR_EOF && !has_lost(d);
}

static int copy_list(Index *index, const Demuxer *d)
{
    int ret = 0;

    for (int i = 0; i < avformat_index_get_entries_count(d->stream) && ret >= 0; i++) {
        const AVIndexEntry *e = avformat_index_get_entry(d->stream, i);

        ret = add_entry(index, (Entry){ e->pos, e->timestamp, FFMAX(e->size, 0), !!(e->flags & AVINDEX_KEYFRAME),
                                        !!(e->flags & AVINDEX_DISCARD_FRAME) });
    }
    return ret;
}

/** A packet's position is that of its bytes, or of a short header before them. */
static int find_bytes(int64_t *offset, const Index *index, const AVPacket *packet)
{
    enum { HEADER = 16, SAMPLE = 24 };
    const int length = FFMIN(packet->size, SAMPLE), size = av_clip64(index->source.size - packet->pos, 0, HEADER + length);
    uint8_t bytes[HEADER + SAMPLE];
    const int ret = index_read(index, bytes, size, packet->pos);

    for (int i = 0; i + length <= size && ret >= 0; i++) {
        if (!memcmp(bytes + i, packet->data, length)) {
            *offset = packet->pos + i;
            return 0;
        }
    }
    return ret < 0 ? ret : report(DEPTHINTRA_DAMAGED, "The file is damaged, or its container has compressed the frames.");
}

/** @return 1 if frames may be missing, or else 0; or an error */
static int scan(Index *index, Demuxer *d)
{
    const AVPacket *p = d->packet;
    int lost_within = 0, lost_at_end = 0, ret;

    while ((ret = demuxer_next(d)) >= 0) {
        /* An AVI that has no index calls every frame a key frame. */
        Entry entry = { 0, p->pts != AV_NOPTS_VALUE ? p->pts : p->dts, p->size,
                        p->flags & AV_PKT_FLAG_KEY && !(p->data[0] & PREDICTED), !!(p->flags & AV_PKT_FLAG_DISCARD) };

        /* NUT gives a packet that the end has cut, without saying so. */
        if (p->flags & AV_PKT_FLAG_CORRUPT || (avio_feof(d->io) && !strcmp(d->file->iformat->name, "nut"))) {
            lost_at_end = 1;
            continue;
        }
        /* MP4 knows of a cut from the start. */
        lost_within |= lost_at_end || (has_lost(d) && !is_mp4(d));
        if ((ret = find_bytes(&entry.offset, index, p)) == DEPTHINTRA_DAMAGED && index->source.salvage)
            continue;
        if (ret < 0 || (ret = add_entry(index, entry)) < 0)
            return ret;
    }
    lost_at_end |= ret != AVERROR_EOF || has_lost(d);
    return lost_within || (lost_at_end && strcmp(d->seal, SEAL_RECORDING));
}

static int check_seal(const Index *index, const Demuxer *d)
{
    char seal[SEAL_SIZE];
    int ret;

    /* Damage that hides an AVI's tag also makes its demuxer take a part of the header for a frame. */
    if (!*d->seal && !strcmp(d->file->iformat->name, "avi") && index->nb_entries && index->entries[0].time)
        return report(DEPTHINTRA_DAMAGED, "The file's header is damaged." WAY_OUT);
    if (!av_strstart(d->seal, SEAL_CLOSED, NULL))
        return 0;
    /* The writer's MP4 has no gaps, so the sizes that the seal covers fix every offset. */
    for (int64_t i = 1; i < index->nb_entries && is_mp4(d); i++)
        if (index->entries[i].offset != av_sat_add64(index->entries[i - 1].offset, index->entries[i - 1].size))
            return report(DEPTHINTRA_DAMAGED, "The file's index is damaged at frame %"PRId64"." WAY_OUT, i);
    if ((ret = seal_make(seal, index, index->time_base)) < 0 || !strcmp(seal, d->seal))
        return ret;
    return report(DEPTHINTRA_DAMAGED, "The file is damaged: its %"PRId64" frames and their times are not those that "
                  "were written." WAY_OUT, index->nb_entries);
}

static int list_entries(Index *index, Demuxer *d)
{
    int ret = demuxer_open(d, index, 1);

    if (ret >= 0 && lists_all(d))
        return copy_list(index, d);
    /* An MP4 is read as from a pipe if its last fragment is cut; else it has only been searched in. */
    if (ret == DEPTHINTRA_DAMAGED || (ret >= 0 && is_mp4(d))) {
        const int seekable = ret >= 0;

        demuxer_close(d);
        if ((ret = demuxer_open(d, index, seekable)) >= 0 && !seekable && !index->source.salvage && strcmp(d->seal, SEAL_RECORDING))
            return 1;
    }
    return ret < 0 ? ret : scan(index, d);
}

static int number_frames(Index *index, const Demuxer *d)
{
    index->parameters = avcodec_parameters_alloc();
    index->frames     = malloc((index->nb_entries + 1) * sizeof(*index->frames));
    if (!index->parameters || !index->frames || avcodec_parameters_copy(index->parameters, d->stream->codecpar) < 0)
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    for (int64_t i = 0; i < index->nb_entries; i++)
        if (!index->entries[i].hidden)
            index->frames[index->nb_frames++] = i;
    return index->nb_frames ? 0 : report(DEPTHINTRA_DAMAGED, "The file has no frames.");
}

int index_make(Index *index)
{
    Demuxer d;
    int ret = list_entries(index, &d);

    if (ret >= 0)
        index->time_base = d.stream->time_base;
    if (ret >= 0 && !index->source.salvage)
        ret = ret ? report(DEPTHINTRA_DAMAGED, "The file is cut short or damaged, and frames of it may be missing." WAY_OUT) :
                    check_seal(index, &d);
    if (ret >= 0)
        ret = number_frames(index, &d);
    demuxer_close(&d);
    if (d.error) {
        errno = d.error;
        ret   = report_system("Reading");
    }
    return ret;
}

void index_clear(Index *index)
{
    avcodec_parameters_free(&index->parameters);
    free(index->entries);
    free(index->frames);
    *index = (Index){ index->source, index->fd };
}
