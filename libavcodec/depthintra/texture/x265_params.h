/*
 * depthintra: the options of the nested libx265
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/**
 * @file
 * The options of the nested libx265: those that embedding fixes, and the user's.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_X265_PARAMS_H
#define AVCODEC_DEPTHINTRA_TEXTURE_X265_PARAMS_H

#include "libavutil/dict.h"

/**
 * Check the user's parameters and make the options that open libx265. That
 * encoder alone would only warn of a parameter that x265 does not take.
 *
 * @param options receives them; to be freed by the caller even on failure
 * @param refs    reference pictures, unless the user says otherwise
 * @return 0, or an error, which is logged
 */
int ff_di_x265_options(AVDictionary **options, const AVDictionary *params,
                       int qp, int refs, void *log);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_X265_PARAMS_H */
