/*
 * A plug-in for qemu-user that counts executed instructions, by function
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

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Debian has no package with qemu's header, so these are the parts of its interface that are used. */
struct qemu_plugin_tb;
struct qemu_plugin_insn;

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*callback)(uint64_t, struct qemu_plugin_tb *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct qemu_plugin_tb *tb, void (*callback)(unsigned, void *), int flags, void *opaque);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*callback)(uint64_t, void *), void *opaque);
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *tb);
struct qemu_plugin_insn *qemu_plugin_tb_get_insn(const struct qemu_plugin_tb *tb, size_t index);
const char *qemu_plugin_insn_symbol(const struct qemu_plugin_insn *insn);
char *qemu_plugin_insn_disas(const struct qemu_plugin_insn *insn);
int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv);

/* From version 9 on, qemu wants at least 2. */
#ifndef INTERFACE
#define INTERFACE 1
#endif

const int qemu_plugin_version = INTERFACE;

typedef struct Block {
    atomic_uint_least64_t runs;
    size_t        length;
    const char   *function;
    struct Block *next;
} Block;

/* qemu-user translates one block at a time. */
static Block *blocks;

static void executed(unsigned cpu, void *opaque)
{
    atomic_fetch_add_explicit(&((Block *)opaque)->runs, 1, memory_order_relaxed);
}

static void translated(uint64_t id, struct qemu_plugin_tb *tb)
{
    const struct qemu_plugin_insn *first = qemu_plugin_tb_get_insn(tb, 0);
    char *text = qemu_plugin_insn_disas(first);
    const int repeated = text && !strncmp(text, "rep", 3);
    Block *block;

    free(text);
    /* Each further round of one of x86's string instructions is a block of its own. */
    if (repeated)
        return;
    if (!(block = calloc(1, sizeof(*block))))
        abort();
    block->length   = qemu_plugin_tb_n_insns(tb);
    block->function = qemu_plugin_insn_symbol(first);
    block->next     = blocks;
    blocks          = block;
    qemu_plugin_register_vcpu_tb_exec_cb(tb, executed, 0, block);
}

/* A line for each block, on the standard output. */
static void finished(uint64_t id, void *opaque)
{
    for (const Block *b = blocks; b; b = b->next)
        printf("%"PRIu64" %s\n", (uint64_t)(b->runs * b->length), b->function && *b->function ? b->function : "(no name)");
    fflush(stdout);
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
    qemu_plugin_register_vcpu_tb_trans_cb(id, translated);
    qemu_plugin_register_atexit_cb(id, finished, NULL);
    return 0;
}
