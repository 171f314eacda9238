/*
 * depthintra encoder: from options to settings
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_SETTINGS_H
#define AVCODEC_DEPTHINTRA_ENCODE_SETTINGS_H

#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/search/options.h"

/** The options as the user gave them. Where one is not given it is negative, or NULL. */
typedef struct DIUserOptions {
    double     max_error;
    double     max_relative_error;
    int        only_bins;
    int        qp;
    int        preset;
    char      *holes;
    int        tools;
    char      *fast;
    int        texture;
    int        texture_qp;
    AVDictionary *texture_params;
    int        inherit;
    char      *thresholds;
    int        vso;
    double     vso_shift;
    int        views;
    int        scene_cut;
    AVRational unit;
    int        kind;
    char      *intrinsics;
} DIUserOptions;

/** Refuse options that are wrong or conflict, and warn of those that do nothing. */
int ff_di_settings(DIStream *stream, DIOptions *options, AVCodecContext *avctx, const DIUserOptions *user,
                   enum AVPixelFormat input);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_SETTINGS_H */
