/*
 * depthintra packed method: Huffman codes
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

#include <string.h>

#include "libavutil/common.h"
#include "libavutil/error.h"
#include "libavutil/reverse.h"

#include "huffman.h"

#define RANKS (8 * 30)

/** Eight to each doubling. Counts of one rank are too close for their order to matter. */
static unsigned rank_of(uint32_t count)
{
    const unsigned shift = av_log2(count >> 3 | 1);

    return 8 * shift + (count >> shift);
}

/** A counting sort, since comparisons would mostly be mispredicted. */
static void sort_leaves(uint64_t *sorted, const uint64_t *leaves, int count)
{
    uint16_t starts[RANKS + 1] = { 0 };
    uint8_t ranks[DI_HUFF_SYMBOLS];
    unsigned last = 0;

    for (int i = 0; i < count; i++) {
        ranks[i] = rank_of(leaves[i] >> 8);
        last     = FFMAX(last, ranks[i]);
        starts[ranks[i] + 1]++;
    }
    for (unsigned i = 0, sum = 0; i <= last; i++)
        starts[i] = sum += starts[i];
    for (int i = 0; i < count; i++)
        sorted[starts[ranks[i]]++] = leaves[i];
}

/** @param leaves count << 8 | symbol, about ascending; at least two @return the longest length */
static int tree_depths(uint8_t *lengths, const uint64_t *leaves, int count, uint64_t floor)
{
    uint64_t weight[2 * DI_HUFF_SYMBOLS + 1];   // the leaves, a stop, and the nodes
    uint16_t parent[2 * DI_HUFF_SYMBOLS];
    uint8_t  depth[2 * DI_HUFF_SYMBOLS];
    const int root = 2 * count - 1;
    int leaf = 0, node = count + 1, longest = 0;

    for (int i = 0; i < count; i++)
        weight[i] = FFMAX(leaves[i] >> 8, floor);
    weight[count] = UINT64_MAX;
    for (int next = count + 1; next <= root; next++) {
        uint64_t sum = 0;

        weight[next] = UINT64_MAX;
        for (int i = 0; i < 2; i++) {
            const int is_leaf = weight[leaf] <= weight[node];

            /* The one that is not taken gets its own parent later. */
            sum         += FFMIN(weight[leaf], weight[node]);
            parent[leaf] = parent[node] = next;
            leaf        += is_leaf;
            node        += !is_leaf;
        }
        weight[next] = sum;
    }
    depth[root] = 0;
    for (int i = root - 1; i > count; i--)
        depth[i] = depth[parent[i]] + 1;
    for (int i = 0; i < count; i++) {
        lengths[leaves[i] & 0xFF] = depth[parent[i]] + 1;
        longest = FFMAX(longest, depth[parent[i]] + 1);
    }
    return longest;
}

void ff_di_huff_lengths(uint8_t *lengths, const uint32_t *counts, int symbols)
{
    uint64_t used[DI_HUFF_SYMBOLS], leaves[DI_HUFF_SYMBOLS] = { 0 }, floor = 0;
    int count = 0;

    memset(lengths, 0, symbols);
    for (int i = 0; i < symbols; i++) {
        used[count] = (uint64_t)counts[i] << 8 | i;
        count += !!counts[i];
        floor += counts[i];
    }
    if (count < 2) {
        if (count)
            lengths[used[0] & 0xFF] = 1;
        return;
    }
    sort_leaves(leaves, used, count);

    /* Raising the rarest counts shortens the longest codes. */
    floor = (floor >> DI_HUFF_BITS) + 1;
    while (tree_depths(lengths, leaves, count, floor) > DI_HUFF_BITS)
        floor += floor / 2 + 1;
}

int ff_di_huff_codes(uint16_t *codes, const uint8_t *lengths, int symbols)
{
    unsigned next[DI_HUFF_BITS + 2] = { 0 };    // left-aligned to DI_HUFF_BITS

    for (int i = 0; i < symbols; i++)
        next[lengths[i] + 1] += 1 << DI_HUFF_BITS >> lengths[i];
    next[1] = 0;
    for (int i = 1; i <= DI_HUFF_BITS; i++)
        next[i + 1] += next[i];
    if (next[DI_HUFF_BITS + 1] > 1 << DI_HUFF_BITS)
        return AVERROR_INVALIDDATA;

    for (int i = 0; i < symbols; i++) {
        const uint16_t code = next[lengths[i]] << (16 - DI_HUFF_BITS);

        codes[i] = ff_reverse[code >> 8] | ff_reverse[code & 0xFF] << 8;
        next[lengths[i]] += 1 << DI_HUFF_BITS >> lengths[i];
    }
    return 0;
}

int ff_di_huff_table(uint16_t *table, const uint8_t *lengths, const uint8_t *plain, int symbols)
{
    uint8_t by_length[DI_HUFF_BITS + 1][DI_HUFF_SYMBOLS] = { 0 };
    uint16_t codes[DI_HUFF_SYMBOLS], counts[DI_HUFF_BITS + 1] = { 0 };
    const int ret = ff_di_huff_codes(codes, lengths, symbols);

    if (ret < 0)
        return ret;
    for (int i = 0; i < symbols; i++)
        by_length[lengths[i]][counts[lengths[i]]++] = i;
    /* The table for one more bit is the last one twice, and the codes of that length. */
    table[0] = 0;
    for (int length = 1; length <= DI_HUFF_BITS; length++) {
        memcpy(table + (1 << length >> 1), table, sizeof(*table) << length >> 1);
        for (int i = 0; i < counts[length]; i++) {
            const int symbol = by_length[length][i];

            table[codes[symbol]] = symbol << 8 | (length + (plain ? plain[symbol] : 0));
        }
    }
    return 0;
}
