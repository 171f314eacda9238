/*
 * libdepthintra: a muxer on a file descriptor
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
#include <libavutil/opt.h>

#include "muxer.h"
#include "report.h"
#include "seal.h"

#define BUFFER_SIZE (1 << 18)

const AVOutputFormat *muxer_format(const char *path)
{
    static const char *const formats[][2] = {
        { "mkv", "matroska" }, { "mp4", "mp4" }, { "mov", "mov" }, { "nut", "nut" }, { "avi", "avi" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(formats); i++)
        if (av_match_ext(path, formats[i][0]))
            return av_guess_format(formats[i][1], NULL, NULL);
    return NULL;
}

static int write_for_ffmpeg(void *opaque, const uint8_t *buffer, int size)
{
    Muxer *m = opaque;

    for (int done = 0; done < size; ) {
        const ssize_t written = write(m->fd, buffer + done, size - done);

        if (written < 0 && errno != EINTR)
            return AVERROR(m->error = errno);
        done += FFMAX(written, 0);
    }
    return size;
}

static int64_t seek_for_ffmpeg(void *opaque, int64_t offset, int whence)
{
    const Muxer *m = opaque;
    return whence == AVSEEK_SIZE ? AVERROR(ENOSYS) : lseek(m->fd, offset, whence);
}

static int check(const Muxer *m, int code)
{
    if (m->error) {
        errno = m->error;
        return report_system("Writing");
    }
    return code < 0 ? report_ffmpeg(DEPTHINTRA_INVALID, code) : 0;
}

static int is_mp4(const Muxer *m)
{
    return av_match_name(m->file->oformat->name, "mp4,mov");
}

/** Room for an MP4's index in front of its frames, where a cut does not reach it. */
static int64_t index_room(const Index *whole)
{
    enum { FIXED = 1536, A_FRAME = 16, A_CHUNK = 20, HALF_A_CHUNK = 1 << 19 };
    int64_t bytes = 0;

    for (int64_t i = 0; i < whole->nb_entries; i++)
        bytes += whole->entries[i].size;
    return FIXED + A_FRAME * whole->nb_entries + A_CHUNK * FFMIN(whole->nb_entries, 2 + bytes / HALF_A_CHUNK);
}

static int set_mp4_options(const Muxer *m, const Index *whole)
{
    void *options = m->file->priv_data;
    /* The first frame's time is in the movie's scale, which is otherwise milliseconds. */
    int ret = av_opt_set_int(options, "movie_timescale", AV_TIME_BASE, 0);

    if (ret < 0 || (m->file->metadata && (ret = av_opt_set(options, "movflags", "use_metadata_tags", 0)) < 0))
        return ret;
    return whole ? av_opt_set_int(options, "moov_size", index_room(whole), 0) :
                   av_opt_set(options, "movflags", "+frag_custom+empty_moov+frag_discont", 0);
}

static int prepare(Muxer *m, const Header *header, const Index *whole)
{
    AVStream *stream;
    uint8_t *buffer;
    int ret = avformat_alloc_output_context2(&m->file, header->format, NULL, NULL);

    if (ret < 0 || (ret = av_dict_copy(&m->file->metadata, header->tags, 0)) < 0)
        return ret;
    if (!(stream = avformat_new_stream(m->file, NULL)) || !(buffer = av_malloc(BUFFER_SIZE)))
        return AVERROR(ENOMEM);
    if (!(m->file->pb = avio_alloc_context(buffer, BUFFER_SIZE, 1, m, NULL, write_for_ffmpeg, seek_for_ffmpeg))) {
        av_free(buffer);
        return AVERROR(ENOMEM);
    }
    if ((ret = avcodec_parameters_copy(stream->codecpar, header->parameters)) < 0 || (is_mp4(m) && (ret = set_mp4_options(m, whole)) < 0))
        return ret;
    stream->time_base          = m->time_base;
    stream->avg_frame_rate     = av_cmp_q(m->time_base, AV_TIME_BASE_Q) ? av_inv_q(m->time_base) : (AVRational){ 0, 1 };
    m->file->flags            |= AVFMT_FLAG_BITEXACT;
    m->file->flush_packets     = 0;
    m->file->avoid_negative_ts = AVFMT_AVOID_NEG_TS_DISABLED;
    return avformat_init_output(m->file, NULL);
}

int muxer_open(Muxer *m, int fd, const Header *header, const Index *whole)
{
    /* The MP4 muxer has its own name for the tag, unless it is told to write tags of any name. */
    const char *seal_tag = strcmp(header->format->name, "mp4") || header->tags ? SEAL_TAG : "encoding_tool";
    char seal[SEAL_SIZE] = SEAL_RECORDING;
    int ret;

    *m = (Muxer){ .fd = fd, .recording = !whole, .time_base = header->time_base };
    /* The muxer sets the tag and its time base when it is prepared, so the seal comes after that. */
    if ((ret = check(m, prepare(m, header, whole))) < 0 ||
        (whole && (ret = seal_make(seal, whole, m->file->streams[0]->time_base)) < 0))
        return ret;
    if ((ret = av_dict_set(&m->file->metadata, seal_tag, seal, 0)) >= 0)
        ret = avformat_write_header(m->file, NULL);
    return check(m, ret);
}

int muxer_write(Muxer *m, AVPacket *packet)
{
    int ret = 0;

    av_packet_rescale_ts(packet, m->time_base, m->file->streams[0]->time_base);
    /* When a fragment is written, the time of the next is not known. */
    if (m->recording && is_mp4(m))
        ret = av_opt_set(m->file->priv_data, "movflags", "+frag_discont", 0);
    if (ret >= 0 && (ret = av_write_frame(m->file, packet)) >= 0 && m->recording) {
        ret = av_write_frame(m->file, NULL);
        avio_flush(m->file->pb);
    }
    return check(m, ret);
}

int muxer_finish(Muxer *m)
{
    const int ret = av_write_trailer(m->file);

    avio_flush(m->file->pb);
    if (!m->error && fsync(m->fd) < 0 && errno != EINVAL)
        m->error = errno;
    return check(m, ret);
}

void muxer_free(Muxer *m)
{
    if (m->file && m->file->pb) {
        av_free(m->file->pb->buffer);
        avio_context_free(&m->file->pb);
    }
    avformat_free_context(m->file);
    m->file = NULL;
}
