/*
 * Read one frame of a depth file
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

/**
 * @file
 * Write the samples of frame N, counted from 0, to standard output, and
 * describe them on standard error.
 *
 * Usage: read_frame INPUT N >frame.raw
 */

#include <stdio.h>
#include <stdlib.h>

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>

typedef struct Reader {
    AVFormatContext *file;
    AVStream        *stream;
    AVCodecContext  *decoder;
    AVPacket        *packet;
    AVFrame         *frame;
} Reader;

/* avformat_find_stream_info() is not needed, and would decode a frame more. */
static int open_reader(Reader *r, const char *path)
{
    const AVCodec *codec = avcodec_find_decoder_by_name("depthintra");
    int ret;

    if (!codec)
        return AVERROR_DECODER_NOT_FOUND;
    if (!(r->file = avformat_alloc_context()))
        return AVERROR(ENOMEM);
    /* A demuxer passes over damage, after which frames would have the wrong numbers. */
    r->file->flags |= AVFMT_FLAG_FAIL_ON_LOSS;
    if ((ret = avformat_open_input(&r->file, path, NULL, NULL)) < 0)
        return ret;
    for (int i = 0; i < r->file->nb_streams && !r->stream; i++)
        if (r->file->streams[i]->codecpar->codec_id == codec->id)
            r->stream = r->file->streams[i];
    if (!r->stream)
        return AVERROR_STREAM_NOT_FOUND;

    r->decoder = avcodec_alloc_context3(codec);
    r->packet  = av_packet_alloc();
    r->frame   = av_frame_alloc();
    if (!r->decoder || !r->packet || !r->frame)
        return AVERROR(ENOMEM);
    if ((ret = avcodec_parameters_to_context(r->decoder, r->stream->codecpar)) < 0)
        return ret;
    return avcodec_open2(r->decoder, codec, NULL);
}

/**
 * MP4 indexes every frame, so the search starts at the key frame before the one
 * wanted, however uneven the times. Other files are read from their start.
 *
 * @return the number of the next frame to be read, or an error
 */
static int seek(Reader *r, long wanted)
{
    const int count = avformat_index_get_entries_count(r->stream);
    int key, ret;

    if (!count || count != r->stream->nb_frames)
        return 0;
    if (wanted >= count)
        return AVERROR_EOF;
    for (key = wanted; key && !(avformat_index_get_entry(r->stream, key)->flags & AVINDEX_KEYFRAME); key--)
        ;
    ret = av_seek_frame(r->file, r->stream->index, avformat_index_get_entry(r->stream, key)->timestamp,
                        AVSEEK_FLAG_BACKWARD);
    return ret < 0 ? ret : key;
}

/* Each packet gives its frame at once: the decoder has no delay. */
static int read_frame(Reader *r, long wanted)
{
    int ret = seek(r, wanted);

    for (long next = ret; ret >= 0 && next <= wanted; av_packet_unref(r->packet)) {
        if ((ret = av_read_frame(r->file, r->packet)) < 0 || r->packet->stream_index != r->stream->index)
            continue;
        if ((ret = avcodec_send_packet(r->decoder, r->packet)) >= 0)
            ret = avcodec_receive_frame(r->decoder, r->frame);
        next++;
    }
    /* A damaged frame is given too, with holes where the damage is. */
    return ret >= 0 && r->frame->flags & AV_FRAME_FLAG_CORRUPT ? AVERROR_INVALIDDATA : ret;
}

static int print_frame(const AVFrame *frame)
{
    const int row_size = av_image_get_linesize(frame->format, frame->width, 0);
    const AVDictionaryEntry *entry = NULL;

    fprintf(stderr, "%dx%d %s\n", frame->width, frame->height, av_get_pix_fmt_name(frame->format));
    while ((entry = av_dict_iterate(frame->metadata, entry)))
        fprintf(stderr, "%s=%s\n", entry->key, entry->value);
    for (int y = 0; y < frame->height; y++)
        if (fwrite(frame->data[0] + (ptrdiff_t)y * frame->linesize[0], row_size, 1, stdout) != 1)
            return AVERROR(EIO);
    return fflush(stdout) ? AVERROR(EIO) : 0;
}

int main(int argc, char **argv)
{
    Reader r = { 0 };
    char *end = NULL;
    const long wanted = argc == 3 ? strtol(argv[2], &end, 10) : -1;
    int ret;

    if (wanted < 0 || end == argv[2] || *end) {
        fprintf(stderr, "Usage: %s INPUT N >frame.raw\n", argv[0]);
        return 2;
    }
    if ((ret = open_reader(&r, argv[1])) >= 0 && (ret = read_frame(&r, wanted)) >= 0)
        ret = print_frame(r.frame);
    if (ret < 0)
        fprintf(stderr, "%s, frame %ld: %s\n", argv[1], wanted, av_err2str(ret));
    av_frame_free(&r.frame);
    av_packet_free(&r.packet);
    avcodec_free_context(&r.decoder);
    avformat_close_input(&r.file);
    return ret < 0;
}
