/*
 * Depth in TIFF files: the samples of a page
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

#include "config.h"

#include <math.h>
#if CONFIG_ZLIB
#include <zlib.h>
#endif

#include "libavutil/imgutils.h"
#include "libavutil/intfloat.h"
#include "libavutil/mem.h"

#include "bytestream.h"
#include "decode.h"
#include "depth_images.h"
#include "depthintra/samples/components.h"
#include "depth_tiff.h"
#include "get_bits.h"
#include "mathops.h"
#include "thread.h"
#include "tiff.h"

enum { NO_PREDICTOR = 1, DIFFERENCES, FLOAT_PREDICTOR };

typedef struct Reader {
    AVCodecContext *avctx;
    AVFrame        *frame;
    LZWState       *lzw;
    DepthTiffPage   page;
    int             row_size;   ///< bytes of a tile's row
    uint8_t        *tile;
    uint64_t       *row;        ///< the bits of its samples
    int64_t         negative;   ///< a signed sample that an unsigned format has changed
} Reader;

#define REFUSE(r, ...) (av_log((r)->avctx, AV_LOG_ERROR, __VA_ARGS__), AVERROR_INVALIDDATA)

static int unpack_bits(uint8_t *dst, int wanted, const uint8_t *src, int size)
{
    GetByteContext in;
    PutByteContext out;

    bytestream2_init(&in, src, size);
    bytestream2_init_writer(&out, dst, wanted);
    while (bytestream2_get_bytes_left(&in) > 1) {
        const int code = sign_extend(bytestream2_get_byte(&in), 8);

        if (code >= 0)
            bytestream2_copy_buffer(&out, &in, code + 1);
        else if (code > INT8_MIN)
            bytestream2_set_buffer(&out, bytestream2_get_byte(&in), 1 - code);
    }
    return bytestream2_tell_p(&out);
}

static int can_unpack(const DepthTiffPage *p)
{
    return p->fill_order <= 1 &&
           (p->compression == TIFF_RAW || p->compression == TIFF_LZW || p->compression == TIFF_PACKBITS ||
            (CONFIG_ZLIB && (p->compression == TIFF_DEFLATE || p->compression == TIFF_ADOBE_DEFLATE)));
}

/** @return the bytes that it gave */
static int unpack(const Reader *r, int wanted, const uint8_t *src, int size)
{
    switch (r->page.compression) {
    case TIFF_RAW:
        memcpy(r->tile, src, FFMIN(size, wanted));
        return size;
    case TIFF_PACKBITS:
        return unpack_bits(r->tile, wanted, src, size);
    case TIFF_LZW:
        return ff_lzw_decode_init(r->lzw, 8, src, size, FF_LZW_TIFF) < 0 ? 0 : ff_lzw_decode(r->lzw, r->tile, wanted);
#if CONFIG_ZLIB
    default: {
        /* With room for a whole tile, zlib reaches its checksum even if the picture ends inside this one. */
        uLongf length = (uLongf)r->row_size * r->page.tile_height;

        return uncompress(r->tile, &length, src, size) == Z_OK ? length : 0;
    }
#endif
    }
    return 0;
}

/** Undo the predictors of TIFF 6.0, section 14, and of Adobe's Technical Note 3. */
static void read_row(const Reader *r, uint8_t *src)
{
    const DepthTiffPage *p = &r->page;
    const int bytes = p->bits / 8, width = p->tile_width;
    GetBitContext gb;

    if (p->predictor == FLOAT_PREDICTOR) {
        for (int i = 1; i < r->row_size; i++)
            src[i] += src[i - 1];
        memset(r->row, 0, width * sizeof(*r->row));
        for (int i = 0; i < bytes; i++)
            for (int x = 0; x < width; x++)
                r->row[x] = r->row[x] << 8 | src[i * width + x];
    } else if (p->bits % 8 == 0) {
        for (int x = 0; x < width; x++)
            r->row[x] = ff_tiff_integer(src + x * bytes, bytes, p->file.le);
    } else if (init_get_bits8(&gb, src, r->row_size) >= 0) {
        for (int x = 0; x < width; x++)
            r->row[x] = get_bits(&gb, p->bits);
    }
    for (int x = 1; x < width && p->predictor == DIFFERENCES; x++)
        r->row[x] = (r->row[x] + r->row[x - 1]) & UINT64_MAX >> (64 - p->bits);
}

static int store_row(Reader *r, uint8_t *dst, int left, int count)
{
    const DepthTiffPage *p = &r->page;
    const int is_signed = p->sample_format == DEPTH_TIFF_SIGNED, is_float = p->sample_format == DEPTH_TIFF_FLOAT;

    for (int i = 0, x = left; i < count; i++, x++) {
        const uint64_t bits = r->row[i];
        const int64_t integer = is_signed ? sign_extend(bits, p->bits) : (int64_t)bits;

        if (r->frame->format != AV_PIX_FMT_GRAYF32) {
            r->negative = FFMIN(r->negative, integer);
            if (r->frame->format == AV_PIX_FMT_GRAY8)
                dst[x] = bits;
            else
                AV_WL16(dst + 2 * x, r->frame->format == AV_PIX_FMT_GRAY16BE ||
                                     r->frame->format == AV_PIX_FMT_GRAY12BE ? av_bswap16(bits) : bits);
        } else if (is_float && p->bits <= 32) {
            AV_WN32(dst + 4 * x, p->bits == 16 ? di_half_to_float(bits) : bits);
        } else {
            const double value = is_float ? av_int2double(bits) : integer;

            if ((float)value != value && !isnan(value))
                return REFUSE(r, "The TIFF has %d-bit %s, and no pixel format holds all of their values.\n",
                              (int)p->bits, is_float ? "floats" : "integers");
            AV_WN32(dst + 4 * x, av_float2int(value));
        }
    }
    return 0;
}

static int read_tile(Reader *r, uint64_t index, int left, int top)
{
    const DepthTiffPage *p = &r->page;
    const int width = FFMIN(p->tile_width, p->width - left), height = FFMIN(p->tile_height, p->height - top);
    const uint64_t offset = ff_tiff_list_entry(&p->file, &p->offsets, index);
    const uint64_t size   = p->sizes.count ? ff_tiff_list_entry(&p->file, &p->sizes, index) : p->file.size - offset;
    int ret = 0;

    if (!offset || offset >= p->file.size || size > p->file.size - offset ||
        unpack(r, height * r->row_size, p->file.data + offset, size) < height * r->row_size)
        return REFUSE(r, "The TIFF is cut or damaged: its samples at %d,%d cannot be read.\n", left, top);
    for (int y = 0; y < height && ret >= 0; y++) {
        read_row(r, r->tile + y * r->row_size);
        ret = store_row(r, r->frame->data[0] + (ptrdiff_t)(top + y) * r->frame->linesize[0], left, width);
    }
    return ret;
}

static int read_picture(Reader *r)
{
    const DepthTiffPage *p = &r->page;
    uint64_t index = 0;
    int ret = av_image_check_size2(p->tile_width, p->tile_height, r->avctx->max_pixels, AV_PIX_FMT_NONE, 0, r->avctx);

    if (ret < 0 || (ret = ff_thread_get_buffer(r->avctx, r->frame, 0)) < 0)
        return ret;
    r->row_size = ((int64_t)p->tile_width * p->bits + 7) / 8;
    r->tile     = av_mallocz((size_t)r->row_size * p->tile_height + AV_INPUT_BUFFER_PADDING_SIZE);
    r->row      = av_calloc(p->tile_width, sizeof(*r->row));
    if (!r->tile || !r->row)
        ret = AVERROR(ENOMEM);
    for (int top = 0; top < p->height && ret >= 0; top += p->tile_height)
        for (int left = 0; left < p->width && ret >= 0; left += p->tile_width)
            ret = read_tile(r, index++, left, top);
    av_free(r->tile);
    av_free(r->row);
    if (ret >= 0 && r->negative)
        av_log(r->avctx, AV_LOG_WARNING, "The TIFF has signed samples, which no pixel format has: %"PRId64" is read "
               "as %"PRId64".\n", r->negative, r->negative + (1 << FFMIN(p->bits, 16)));
    return ret;
}

/** The TIFF decoder's, for the kinds that it reads too. */
static enum AVPixelFormat pixel_format(const DepthTiffPage *p)
{
    if (p->sample_format == DEPTH_TIFF_FLOAT)
        return p->bits == 16 || p->bits == 32 || p->bits == 64 ? AV_PIX_FMT_GRAYF32 : AV_PIX_FMT_NONE;
    if (p->bits == 24 || p->bits == 32)
        return AV_PIX_FMT_GRAYF32;
    return !p->bits || p->bits > 16 ? AV_PIX_FMT_NONE : p->bits <= 8 ? AV_PIX_FMT_GRAY8 : p->bits == 12 ? AV_PIX_FMT_GRAY12 :
           p->file.le ? AV_PIX_FMT_GRAY16LE : AV_PIX_FMT_GRAY16BE;
}

/** @return NULL, or what keeps this file from reading the page */
static const char *obstacle(const DepthTiffPage *p)
{
    if (p->channels != 1 || p->photometric > TIFF_PHOTOMETRIC_BLACK_IS_ZERO)
        return "more than one gray channel";
    if (!can_unpack(p))
        return "a compression other than LZW, Deflate and PackBits";
    if (pixel_format(p) == AV_PIX_FMT_NONE || p->sample_format > DEPTH_TIFF_FLOAT)
        return "an unknown type of sample";
    return p->predictor > FLOAT_PREDICTOR || (p->predictor == FLOAT_PREDICTOR && p->bits % 8) ? "an unknown predictor" : NULL;
}

/** @return NULL, or what the TIFF decoder would fail on or misread */
static const char *rarity(const DepthTiffPage *p)
{
    if (p->tiled)
        return "tiles";
    if (p->file.word == 8)
        return "64-bit offsets";
    return p->channels == 1 && p->bits > 16 ? "samples of over 16 bits" : NULL;
}

int ff_tiff_decode_depth(AVCodecContext *avctx, AVFrame *frame, int *got_frame, const AVPacket *pkt,
                         int page, LZWState *lzw)
{
    const int stored = avctx->flags2 & AV_CODEC_FLAG2_STORED_VALUES;
    Reader r = { avctx, frame, lzw };
    const DepthTiffPage *p = &r.page;
    const char *unread;
    int ret;

    if (!ff_tiff_find_page(&r.page, pkt->data, pkt->size, FFMAX(page, 1)))
        return stored && p->pages ? REFUSE(&r, "The TIFF has only %d pages.\n", p->pages) : 0;
    if (p->raw_photo)
        return 0;
    if (stored && !page && p->pages > 1)
        av_log(avctx, AV_LOG_WARNING, "The TIFF has %d pages, and only the first is read. For the second, put "
               "-page 2 before -i.\n", p->pages);

    if (obstacle(p)) {
        unread = p->sample_format == DEPTH_TIFF_SIGNED                ? "signed samples" :
                 p->sample_format == DEPTH_TIFF_FLOAT && p->bits < 32 ? "half floats"    :
                 p->photometric == TIFF_PHOTOMETRIC_WHITE_IS_ZERO     ? "white at zero"  : rarity(p);
        return stored && unread ? REFUSE(&r, "Cannot read a TIFF that has %s and %s.\n", unread, obstacle(p)) : 0;
    }
    /* Probing comes before anyone can set the flag, and the TIFF decoder finds only pages that bear a number. */
    if (!stored && !(page > 1 && avctx->skip_frame >= AVDISCARD_ALL) &&
        (!rarity(p) || p->photometric == TIFF_PHOTOMETRIC_WHITE_IS_ZERO))
        return 0;

    avctx->pix_fmt = pixel_format(p);
    if ((ret = ff_set_dimensions(avctx, p->width, p->height)) < 0)
        return ret;
    if (avctx->skip_frame >= AVDISCARD_ALL)
        return pkt->size;
    if ((ret = read_picture(&r)) < 0)
        return ret;
    frame->pict_type = AV_PICTURE_TYPE_I;
    frame->flags    |= AV_FRAME_FLAG_KEY;
    *got_frame       = 1;
    return pkt->size;
}
