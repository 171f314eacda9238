/*
 * Lets a test see what was logged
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

#ifndef TESTS_DEPTHINTRA_UNIT_TEXTURE_LOG_H
#define TESTS_DEPTHINTRA_UNIT_TEXTURE_LOG_H

#include <stdio.h>
#include <string.h>

#include <criterion/criterion.h>

#include "libavutil/log.h"

static char logged[4096];

static inline void keep_log(void *context, int level, const char *format, va_list args)
{
    const size_t used = strlen(logged);

    if (level <= AV_LOG_PANIC)
        vfprintf(stderr, format, args);
    else if (level <= AV_LOG_INFO)
        vsnprintf(logged + used, sizeof(logged) - used, format, args);
}

static inline void start_log(void)
{
    logged[0] = 0;
    av_log_set_callback(keep_log);
}

static inline void expect_error(int ret, const char *cause)
{
    cr_assert_lt(ret, 0, "no error for \"%s\"", cause);
    cr_assert(strstr(logged, cause), "\"%s\" is not in: %s", cause, logged);
    start_log();
}

#endif /* TESTS_DEPTHINTRA_UNIT_TEXTURE_LOG_H */
