/*
 * depthintra encoder settings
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_OPTIONS_H
#define AVCODEC_DEPTHINTRA_SEARCH_OPTIONS_H

#include "libavutil/dict.h"
#include "libavcodec/depthintra/block/params.h"
#include "libavcodec/depthintra/format/stream.h"

#define DI_MAX_B_FRAMES 16

enum DIPreset {
    DI_PRESET_ULTRAFAST,
    DI_PRESET_FAST,
    DI_PRESET_MEDIUM,
    DI_PRESET_SLOW,
    DI_PRESET_PLACEBO,
    DI_PRESETS,
};

enum {
    DI_FAST_HAD   = 1 << 0,
    DI_FAST_BAYES = 1 << 1,
    DI_FAST_SKIP  = 1 << 2,
    DI_FAST_GATES = 1 << 3,
};

enum DITextureUse { DI_TEXTURE_AUTO, DI_TEXTURE_OFF, DI_TEXTURE_GUIDE, DI_TEXTURE_EMBED };

enum DIVso { DI_VSO_OFF, DI_VSO_PIXEL, DI_VSO_BLOCK, DI_VSO_SWITCH };

/** The choices that the stream does not record. */
typedef struct DIOptions {
    int preset;         ///< enum DIPreset
    int slices;         ///< 0: by the size of the picture
    int qp;             ///< negative: the line engine, or rate control
    int fast;           ///< DI_FAST_* flags
    int only_bins;      ///< a bound is kept by the frame's mapping alone
    int gop;
    int b_frames;       ///< the most in a row
    int scene_cut;      ///< whether a new scene starts with a key frame
    int guessed_holes;  ///< -holes is auto
    int no_intrinsics;  ///< the input's are not wanted

    int texture;        ///< enum DITextureUse
    int texture_qp;
    AVDictionary *texture_params;
    int inherit;        ///< enum DIInherit
    int thresholds[DI_INHERIT_SIZES];
    int vso;            ///< enum DIVso
    int vso_shift;      ///< pixels for a level, with 16 fraction bits
} DIOptions;

#endif /* AVCODEC_DEPTHINTRA_SEARCH_OPTIONS_H */
