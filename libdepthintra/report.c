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

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include <libavcodec/avcodec.h>
#include <libavutil/avstring.h>

#include "report.h"

#define ROOM 2048

static _Thread_local char cause[ROOM], logged[ROOM], warnings[ROOM];

static void append(char *text, const char *format, va_list args)
{
    const size_t used = strlen(text);

    vsnprintf(text + used, ROOM - used, format, args);
}

/* The FFmpeg in this library is its own, so no other's log is touched. */
static void keep_log(void *context, int level, const char *format, va_list args)
{
    if (level <= AV_LOG_ERROR)
        append(logged, format, args);
    else if (level <= AV_LOG_WARNING && context && *(const AVClass **)context == avcodec_get_class())
        append(warnings, format, args);
}

static void take_log(void)
{
    av_log_set_callback(keep_log);
}

void report_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, take_log);
    logged[0] = warnings[0] = 0;
}

int report(DepthintraError error, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    vsnprintf(cause, ROOM, format, args);
    va_end(args);
    return error;
}

int report_system(const char *what)
{
    const int number = errno;

    report(DEPTHINTRA_SYSTEM, "%s: %s", what, av_err2str(AVERROR(number)));
    errno = number;
    return DEPTHINTRA_SYSTEM;
}

int report_ffmpeg(DepthintraError error, int code)
{
    if (code == AVERROR(ENOMEM) && !*logged)
        return report(DEPTHINTRA_MEMORY, "Out of memory.");
    for (char *end = logged; (end = strchr(end, '\n')); )
        *end = end[1] ? ' ' : 0;
    report(error, "%s", *logged ? logged : av_err2str(code));
    logged[0] = 0;
    return error;
}

int report_where(int error, const char *format, ...)
{
    const int number = errno;
    char text[ROOM] = "";
    va_list args;

    va_start(args, format);
    append(text, format, args);
    va_end(args);
    av_strlcat(text, cause, ROOM);
    av_strlcpy(cause, text, ROOM);
    errno = number;
    return error;
}

void report_warning(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    append(warnings, format, args);
    va_end(args);
}

const char *depthintra_error(void)
{
    return cause;
}

const char *depthintra_warnings(void)
{
    return warnings;
}
