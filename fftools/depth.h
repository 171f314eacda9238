/*
 * ffmpeg: keeping depth unchanged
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
 * ffmpeg adapts video to its output: it repeats and drops frames, and converts samples for the eye.
 * Depth is a measurement, so where depthintra encodes or decodes, and the user has not asked otherwise,
 * these hooks keep it as it is or say what changed. They leave all other streams alone.
 */

#ifndef FFTOOLS_DEPTH_H
#define FFTOOLS_DEPTH_H

#include <stdint.h>

#include "libavfilter/avfilter.h"
#include "libavformat/avformat.h"

struct FilterGraph;
struct InputFile;
struct InputFilter;
struct InputStream;
struct OptionsContext;
struct OutputFilter;
struct OutputStream;
struct StreamSpecifier;

/** Of an input file. */
typedef struct DepthFile {
    int     watched;        ///< depth is read from it
    int     failed;         ///< frames of it are lost
    int     lost_said, ended;
    int64_t reads;          ///< calls of av_read_frame()
    int64_t next_image;     ///< of a sequence, counted from its first
} DepthFile;

/** Of a filter graph's input. */
typedef struct DepthInput {
    uint64_t outputs;               ///< a bit for each output that its samples reach; see depth_output_bit()
    int      compared;              ///< they reach depthcompare
    int      is_colour;             ///< they go to depthtexture as its colour, and to no output
    int      to_encoder;            ///< they reach the depthintra encoder
    int      from_decoder;          ///< they are depth from the depthintra decoder
    const char *wider;              ///< the format that 8-bit images are to take, like others of their sequence
    int64_t  frames;                ///< so far
    struct OutputFilter *feeder;    ///< of another graph
    AVFilterContext     *source;    ///< in the graph that is running
} DepthInput;

/** Of a filter graph's output. */
typedef struct DepthOutput {
    int to_encoder, from_decoder;   ///< as above
    int keeps_times;
    struct OutputStream *stream;    ///< NULL if it feeds another graph

    /* What the user asked for. */
    int                asked_size;
    enum AVPixelFormat asked_format;
    enum AVColorRange  asked_range;
    enum AVColorSpace  asked_space;

    AVFilterContext *sink;          ///< in the graph that is running
    const char      *mover;         ///< a filter that the intrinsics do not survive
    int              mover_said;
    int64_t          frames;        ///< so far
    int64_t          last_pts;
} DepthOutput;

/** What the user and the muxer leave open, for an output stream. */
typedef struct DepthTiming {
    int any_sync, any_time_base;
} DepthTiming;

static inline uint64_t depth_output_bit(int index)
{
    return UINT64_C(1) << (index < 63 ? index : 63);
}

/* depth_pick.c */

/** @return the stream to map if there is no -map: the depth, or else ffmpeg's choice */
struct InputStream *depth_pick_for_output(const struct OptionsContext *o, struct InputStream *usual);

/**
 * @param wanted the input's label, or NULL if it has none
 * @return the stream of the same file to bind
 */
struct InputStream *depth_pick_for_filter(struct InputFilter *ifilter, struct InputStream *usual,
                                          const struct StreamSpecifier *wanted);

/* depth_graph.c */

/** Note which inputs of a parsed graph reach which outputs. */
int depth_trace(struct FilterGraph *fg, const AVFilterInOut *inputs, const AVFilterInOut *outputs);

/** Once all is bound, find the ways that depth takes, and prepare their decoders. */
int depth_setup(void);

/** Look at a graph that has been configured, and warn of each conversion that changes depth. */
int depth_inspect(struct FilterGraph *fg, const AVFilterGraph *graph);

/** Before a graph is built anew, let the depth that waits in it for its colour go on without. */
int depth_release_frames(struct FilterGraph *fg);

/* depth_output.c */

/**
 * @param options  the muxer's
 * @param sync     enum VideoSyncMethod, as the user gave it
 * @param has_rate the user gave -r or -fpsmax
 */
DepthTiming depth_timing(const AVOutputFormat *muxer, const AVDictionary *options, int sync, int has_rate);

/**
 * Before an output's first frame, choose to pass each frame once, at its own time.
 * @param sync         enum VideoSyncMethod
 * @param time_base    the encoder's; 0 if the user gave none
 * @param listed_rates the encoder takes only certain frame rates
 */
void depth_choose_timing(struct OutputFilter *ofilter, const AVFrame *frame, int *sync, AVRational *time_base,
                         int listed_rates);

/** For each frame that leaves a graph. */
int depth_output_frame(struct OutputFilter *ofilter, AVFrame *frame);

/* depth_input.c */

/** For each frame that enters a graph. */
int depth_input_frame(struct InputFilter *ifilter, AVFrame *frame);

/** For each result of av_read_frame(). @return the result to go on with */
int depth_file_read(struct InputFile *f, AVPacket *pkt, int result);

/** @return an error if frames were lost and -xerror is given */
int depth_file_result(const struct InputFile *f);

#endif /* FFTOOLS_DEPTH_H */
