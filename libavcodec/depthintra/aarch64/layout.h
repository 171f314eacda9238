/*
 * depthintra: the sizes and offsets that the NEON kernels know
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

#ifndef AVCODEC_DEPTHINTRA_AARCH64_LAYOUT_H
#define AVCODEC_DEPTHINTRA_AARCH64_LAYOUT_H

/* The assembler reads this file, and the *_init.c files check it against the structures. All is in bytes. */

#ifndef __ASSEMBLER__
#include <assert.h>

#define SAME(ours, theirs) static_assert((ours) == (theirs), #ours " in layout.h is not " #theirs)
#endif

#define GROUP_GRADIENT_MAX   64
#define GROUP_DOMINANT_ANGLE 96
#define GROUP_DIRECTION      128

#define POLISH_UNITS        12
#define POLISH_SIZE         (POLISH_UNITS + 16 * 64)

#define PASS_COUNT          32
#define PASS_PICKS          36

#define RUN_DRIFTS          0
#define RUN_OLD_DRIFTS      16
#define RUN_LEVELS          32
#define RUN_FORECAST        48
#define RUN_WEIGHT          64

#define DIAGONAL_VALUE      0
#define DIAGONAL_HOLE       68
#define DIAGONAL_SIZE       136
#define DIAGONAL_TREND      204
#define DIAGONAL            272

#define GIVEN_FORECAST      0
#define GIVEN_DRIFT         68
#define GIVEN               136

#define TRAIL_ROW           68
#define TRAIL               272

#define STEP_WANTED         0
#define STEP_PREDICTION     64
#define STEP_FILL           128
#define STEP_SHIFT          192
#define STEP_LINEAR         256
#define STEP_MEDIAN         320
#define STEP_FRACTION       384
#define STEP_EXPECTED       448
#define STEP_ROWS           512
#define STEP_SYMBOLS        1088
#define STEP_CHANCES        1152
#define STEP_STARTS         1216
#define STEP_EVEN           3264
#define STEP_MISSES         3272
#define STEP_COEF           3276
#define STEP_TURN           3300
#define STEP_TRAILS         3304

#define CLASSES_BITS        16
#define CLASSES_OF_SIZE     32
#define CLASSES             48

#define READER_NEXT         24

#define SHARES_BOUNDS       0
#define SHARES_COUNT        128
#define SHARES_BITS         192
#define SHARES              256

#define BEAT_LOW            0
#define BEAT_HIGH           64
#define BEAT_START          128
#define BEAT_WIDTH          192
#define BEAT_TOTALS         256
#define BEAT_SCALE          1280

#define BYTES_EXTRAS        7936
#define BYTES_SECOND        9984

/* The first rows of the tables of costs, and the reach of ff_di_logit_prob. */
#define LANE_SHAPE          0
#define LANE_TREND          343
#define LANE_HOLES          1072
#define LANE_SIZE           1330
#define ROW_HOLES           0
#define ROW_FIRST           258
#define ROW_SECOND          846
#define ROW_THIRD           1575
#define ROW_FOURTH          2250
#define ROW_USUAL           2950
#define ROW_MOVED           3160
#define ROW_STEPS           3610
#define LOGIT_RANGE         704

/* The constants of the lockstep method. */
#define DIRECT_HOLES        16
#define DIRECT_RATE         6
#define SUM_SCALE           (65519 << 12)

#endif /* AVCODEC_DEPTHINTRA_AARCH64_LAYOUT_H */
