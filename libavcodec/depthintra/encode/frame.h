/*
 * depthintra encoder: a frame, from the input to its packet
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_FRAME_H
#define AVCODEC_DEPTHINTRA_ENCODE_FRAME_H

#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/search/scene/aims.h"
#include "engines.h"

typedef struct DIEncoder DIEncoder;

int  ff_di_encoder_create(DIEncoder **e, AVCodecContext *avctx, const DIStream *stream,
                          const DIOptions *options);
void ff_di_encoder_free(DIEncoder **e);

const DIStream *ff_di_encoder_stream(const DIEncoder *e);

/** What the next frames will about be coded with: qp, least_level and perspective. */
DIBlockParams ff_di_encoder_outlook(const DIEncoder *e);

/** For the trainer, which reads what they have learned. */
void ff_di_encoder_engines(const DIEncoder *e, DILineEncoder **lines, DIBlockEncoder **blocks);

/** What is settled for a frame before it is coded. */
typedef struct DIPlan {
    int key;
    int hidden;                 ///< a later packet shows it
    int qp_rise;                ///< makes up for the finer references, so that a QP gives its usual error
    const DIAims *aims;         ///< NULL if no frame refers to it
} DIPlan;

/** Give a packet its frame's times, and recon, unless it is NULL, its memory. */
int ff_di_encoder_start_output(const DIEncoder *e, AVPacket *pkt, const AVFrame *frame, AVFrame *recon);

/**
 * @param number in the input, for messages
 * @param plan   or NULL, if later frames are not known
 * @param pkt    is left empty by a hidden frame, which goes into the next packet
 * @param recon  if not NULL, an allocated frame that receives what a decoder will give for the packet
 */
int ff_di_encode_frame(DIEncoder *e, AVPacket *pkt, const AVFrame *frame, int64_t number, const DIPlan *plan, AVFrame *recon);

/** Make the packet that shows the last hidden frame. */
int ff_di_encode_shown(DIEncoder *e, AVPacket *pkt, AVFrame *recon);

/** What another encoder needs to code a frame in this one's place. */
typedef struct DIErrand {
    DIStream  stream;
    DIOptions options;
    int64_t   frames;   ///< that have been coded
    int       warned;   ///< the warnings that have been given; afterwards also those that the frame calls for
} DIErrand;

/** Whether a frame's bytes depend on no other frame. */
int  ff_di_encoder_can_delegate(const DIEncoder *e);
void ff_di_encoder_delegate(const DIEncoder *e, DIErrand *errand);

/** Start the output and code the frame. @param e is made, or made anew, as the errand needs it */
int ff_di_encode_errand(DIEncoder **e, AVCodecContext *avctx, DIErrand *errand, AVPacket *pkt, const AVFrame *frame, AVFrame *recon);

/** Count a finished errand's frame as the next, unless the stream has changed or a warning is due. @return whether it counts */
int ff_di_encoder_adopt(DIEncoder *e, const DIErrand *errand);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_FRAME_H */
