/*
 * depthintra tests: files that are cut at any byte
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

#include <stdio.h>
#include <string.h>

#include <criterion/criterion.h>

#include "libavformat/avformat.h"
#include "libavutil/mem.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(cut_files, .init = start_log);

/** A file in memory. */
typedef struct File {
    uint8_t bytes[1 << 14];
    int     size, position;
} File;

static int read_file(void *opaque, uint8_t *buf, int size)
{
    File *f = opaque;

    if ((size = FFMIN(size, f->size - f->position)) <= 0)
        return AVERROR_EOF;
    memcpy(buf, f->bytes + f->position, size);
    f->position += size;
    return size;
}

static int write_file(void *opaque, const uint8_t *buf, int size)
{
    File *f = opaque;

    cr_assert_leq(f->position + size, sizeof(f->bytes));
    memcpy(f->bytes + f->position, buf, size);
    f->position += size;
    f->size      = FFMAX(f->size, f->position);
    return size;
}

static int64_t seek_file(void *opaque, int64_t offset, int whence)
{
    File *f = opaque;

    if (whence == AVSEEK_SIZE)
        return f->size;
    offset += whence == SEEK_END ? f->size : whence == SEEK_CUR ? f->position : 0;
    return offset < 0 || offset > INT_MAX ? AVERROR(EINVAL) : (f->position = offset);
}

static AVIOContext *open_file(File *f, int writing)
{
    AVIOContext *io = avio_alloc_context(av_malloc(4096), 4096, writing, f, read_file, write_file, seek_file);

    cr_assert(io && io->buffer);
    f->position = 0;
    return io;
}

static void close_file(AVIOContext *io)
{
    av_free(io->buffer);
    avio_context_free(&io);
}

static void mux(File *f, const Clip *c, const char *format, const char *flags)
{
    AVDictionary *options = NULL;
    AVFormatContext *s;
    AVStream *stream;

    cr_assert_geq(avformat_alloc_output_context2(&s, NULL, format, NULL), 0);
    cr_assert((stream = avformat_new_stream(s, NULL)) && !avcodec_parameters_copy(stream->codecpar, c->parameters));
    s->pb             = open_file(f, 1);
    stream->time_base = (AVRational){ 1, CLIP_RATE };
    av_dict_set(&options, "movflags", flags, 0);
    cr_assert_geq(avformat_write_header(s, &options), 0, "%s", logged);
    for (int i = 0; i < c->count; i++) {
        AVPacket *packet = av_packet_clone(c->packets[i]);

        cr_assert_not_null(packet);
        packet->duration = 1;
        av_packet_rescale_ts(packet, (AVRational){ 1, CLIP_RATE }, stream->time_base);
        cr_assert_geq(av_write_frame(s, packet), 0, "%s", logged);
        av_packet_free(&packet);
    }
    cr_assert_geq(av_write_trailer(s), 0);
    av_dict_free(&options);
    close_file(s->pb);
    avformat_free_context(s);
}

/**
 * @param told receives whether the reader can know that something is wrong
 * @return how many frames come out as good; they must be the clip's first
 */
static int count_good_frames(File *f, const Clip *c, const char *demuxer, AVCodecContext *decoder, int *told)
{
    AVFormatContext *s = avformat_alloc_context();
    AVPacket *packet = av_packet_alloc();
    AVIOContext *io = open_file(f, 0);
    int count = 0, error;

    cr_assert(s && packet);
    s->pb = io;
    /* Where it can seek, FFmpeg reads the headers of all fragments first, and a cut one stops it. */
    if (!strcmp(demuxer, "mov"))
        io->seekable = 0;
    avcodec_flush_buffers(decoder);
    if (!(*told = avformat_open_input(&s, NULL, av_find_input_format(demuxer), NULL) < 0)) {
        for (; av_read_frame(s, packet) >= 0; av_packet_unref(packet)) {
            AVFrame *frame = packet->size ? clip_decode_packet(decoder, packet, &error) : NULL;

            if (frame && !(frame->flags & AV_FRAME_FLAG_CORRUPT))
                CLIP_CHECK(count < c->count && frames_equal(frame, c->recons[count++]), "%s cut at %d", demuxer, f->size);
            else
                *told = 1;
            av_frame_free(&frame);
        }
        *told |= !s->nb_streams || s->event_flags & AVFMT_EVENT_FLAG_DATA_LOST;
    }
    avformat_close_input(&s);
    av_packet_free(&packet);
    close_file(io);
    return count;
}

static void cut_everywhere(const char *muxer, const char *demuxer, const char *flags)
{
    Clip c = { AV_PIX_FMT_GRAY16, 9, 5, 5 };
    AVCodecContext *decoder;
    static File f;
    int ends[5];

    clip_encode(&c, "g=3:scene_cut=0:preset=ultrafast");
    decoder = clip_open_decoder(&c, "");
    mux(&f, &c, muxer, flags);
    for (int i = 0, at = 0; i < c.count; i++) {
        while (memcmp(f.bytes + at, c.packets[i]->data, c.packets[i]->size))
            cr_assert_leq(++at + c.packets[i]->size, f.size);
        ends[i] = at += c.packets[i]->size;
    }
    for (int whole = c.count, size = f.size, told; f.size; f.size--) {
        const int got = count_good_frames(&f, &c, demuxer, decoder, &told);

        whole -= whole && f.size < ends[whole - 1];
        CLIP_CHECK(got == whole, "%s cut at %d gives %d frames of %d", muxer, f.size, got, whole);
        CLIP_CHECK(f.size < size || !told, "a whole %s is taken for a cut one", muxer);
        /* Nothing in a fragmented MP4 says that another fragment is to come. */
        CLIP_CHECK(told || !got || got == c.count || flags, "%s cut at %d passes as whole", muxer, f.size);
    }
    avcodec_free_context(&decoder);
    clip_free(&c);
}

Test(cut_files, matroska)       { cut_everywhere("matroska", "matroska", NULL); }
Test(cut_files, nut)            { cut_everywhere("nut", "nut", NULL); }
Test(cut_files, avi)            { cut_everywhere("avi", "avi", NULL); }
Test(cut_files, fragmented_mp4) { cut_everywhere("mp4", "mov", "frag_keyframe+empty_moov"); }
