/*
 * libdepthintra: files that replace others only when they are whole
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
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <libavutil/avstring.h>
#include <libavutil/error.h>
#include <libavutil/macros.h>
#include <libavutil/mem.h>

#include "place.h"
#include "report.h"

#define CREATE    (O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC)
#define MOST_STEM 200   ///< bytes of a name that leave room for a longer ending

int place_create_beside(Place *p, const char *other)
{
    const char *name = strrchr(other, '/') + 1, *dot = strrchr(name, '.');
    const char *ending = dot && strlen(dot) <= 4 ? dot : name + strlen(name);
    struct stat status;

    *p = (Place){ NULL, -1 };
    for (int number = 1; p->fd < 0; number++) {
        av_free(p->path);
        if (!(p->path = av_asprintf("%.*s.part%d%s", (int)(name - other + FFMIN(ending - name, MOST_STEM)), other, number, ending)))
            return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
        if ((p->fd = open(p->path, CREATE, 0666)) < 0 && errno != EEXIST)
            return report_system(p->path);
    }
    /* Some file systems have no permissions to set. */
    if (!stat(other, &status))
        fchmod(p->fd, status.st_mode & 0777);
    return 0;
}

int place_create(Place *p, char **target, const char *path)
{
    struct stat status;
    char *real;

    *p      = (Place){ NULL, open(path, CREATE, 0666) };
    *target = NULL;
    if (p->fd < 0 && (errno != EEXIST || stat(path, &status) < 0 || access(path, W_OK) < 0))
        return report_system(path);
    if (p->fd < 0 && !S_ISREG(status.st_mode)) {
        errno = S_ISDIR(status.st_mode) ? EISDIR : ESPIPE;
        return report_system(path);
    }
    /* A link stays one, and the file that it names is replaced. */
    if (!(real = realpath(path, NULL)))
        return report_system(path);
    *target = av_strdup(real);
    free(real);
    if (!*target || (p->fd >= 0 && !(p->path = av_strdup(*target))))
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    return p->fd >= 0 ? 0 : place_create_beside(p, *target);
}

int place_holds(const Place *p)
{
    struct stat open_one, named;

    return p->path && !fstat(p->fd, &open_one) && !stat(p->path, &named) &&
           open_one.st_dev == named.st_dev && open_one.st_ino == named.st_ino;
}

void place_close(Place *p, int remove)
{
    const int number = errno;

    if (p->fd >= 0) {
        if (remove && place_holds(p))
            unlink(p->path);
        close(p->fd);
    }
    av_freep(&p->path);
    p->fd = -1;
    errno = number;
}
