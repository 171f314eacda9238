/*
 * libdepthintra: errors and warnings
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

#ifndef DEPTHINTRA_REPORT_H
#define DEPTHINTRA_REPORT_H

#include <libavutil/attributes.h>

#include "depthintra.h"

/** Start a public call: forget what this thread was told before. */
void report_start(void);

/** Set the cause. @return the error */
int report(DepthintraError error, const char *format, ...) av_printf_format(2, 3);

/** Set the cause from errno, which is kept. @return DEPTHINTRA_SYSTEM */
int report_system(const char *what);

/** Set the cause from what FFmpeg has logged, or else from its code. @return the error, unless memory ran out */
int report_ffmpeg(DepthintraError error, int code);

/** Put words in front of the cause. @return the error */
int report_where(int error, const char *format, ...) av_printf_format(2, 3);

void report_warning(const char *format, ...) av_printf_format(1, 2);

#endif /* DEPTHINTRA_REPORT_H */
