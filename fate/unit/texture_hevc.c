/*
 * The nested HEVC encoder and decoder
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

#include "config_components.h"

#include "libavutil/lfg.h"
#include "libavutil/mem.h"
#include "libavcodec/bsf.h"
#include "libavcodec/depthintra/texture/hevc_decode.h"
#include "libavcodec/depthintra/texture/hevc_encode.h"
#include "libavcodec/depthintra/texture/nal.h"
#include "libavcodec/hevc/hevc.h"

#include "texture_log.h"

static AVCodecContext  *parent;
static DIColourEncoder *encoder;
static DIColourDecoder *decoder;
static AVPacket        *pkt;
static uint8_t         *buffer;
static DITexture        texture;

static void finish(void)
{
    ff_di_colour_encoder_close(&encoder);
    ff_di_colour_decoder_close(&decoder);
    avcodec_free_context(&parent);
    av_packet_free(&pkt);
    av_freep(&buffer);
}

TestSuite(texture_hevc, .fini = finish);

static int open_encoder(int width, int height, const char *text, int views)
{
    AVDictionary *params = NULL;
    int ret;

    finish();
    start_log();
    parent = avcodec_alloc_context3(NULL);
    pkt    = av_packet_alloc();
    buffer = av_mallocz(ff_di_texture_layout(&texture, NULL, width, height));
    cr_assert(parent && pkt && buffer);
    parent->width  = width;
    parent->height = height;
    ff_di_texture_layout(&texture, buffer, width, height);
    *texture.header = (DITextureHeader) { DI_TEXTURE_TAG, width, height, AVCOL_RANGE_JPEG,
                                          AVCOL_SPC_BT709, AVCOL_PRI_EBU3213, AVCOL_TRC_BT709 };

    cr_assert_eq(av_dict_parse_string(&params, text, "=", ":", 0), 0);
    ret = ff_di_colour_encoder_open(&encoder, parent, 22, params, 8, views);
    av_dict_free(&params);
    return ret;
}

#if !CONFIG_LIBX265_ENCODER

Test(texture_hevc, missing_libx265_is_named)
{
    expect_error(open_encoder(64, 64, "", 1), "--enable-libx265");
}

#elif CONFIG_HEVC_DECODER

#include <x265.h>

static void start(int width, int height, const char *params, int views)
{
    cr_assert_eq(open_encoder(width, height, params, views), 0, "%s", logged);
    cr_assert_eq(ff_di_colour_decoder_open(&decoder, parent, parent->extradata, parent->extradata_size), 0);
}

/* Tiles of stripes in many directions, and a flat corner. */
static int scene(int x, int y)
{
    const unsigned tile = (x / 37 * 7 + y / 29 * 13 + 1) * 2654435761U >> 16;
    const int phase = (x * (int)(tile % 9) + y * ((int)(tile / 9 % 17) - 8)) & 127;

    return x > 160 && y > 64 ? 90 : 40 + tile % 40 + 2 * FFABS(phase - 64);
}

static void draw(int left, int top)
{
    for (int y = 0; y < parent->height; y++) {
        for (int x = 0; x < parent->width; x++) {
            texture.data[0][y     * texture.linesize[0] + x]     = scene(left + x, top + y);
            texture.data[1][y / 2 * texture.linesize[1] + x / 2] = 100;
            texture.data[2][y / 2 * texture.linesize[2] + x / 2] = 150;
        }
    }
}

static DIColour decode(void)
{
    DIColour c;

    cr_assert_eq(ff_di_colour_decode(decoder, pkt), 0, "%s", logged);
    cr_assert_eq(ff_di_colour_get(decoder, &c, parent->width, parent->height), 0, "%s", logged);
    cr_assert_str_empty(logged);
    return c;
}

static DIColour code(const DITexture *t, int key)
{
    cr_assert_eq(ff_di_colour_encode(encoder, t, key, pkt), 0, "%s", logged);
    return decode();
}

/** @return the percentage of the picture's units with this motion */
static int share(const DIColour *c, int back, int mv_x, int mv_y, int must_skip)
{
    int count = 0;

    for (int y = 0; y < c->luma.height / 4; y++) {
        for (int x = 0; x < c->luma.width / 4; x++) {
            const DIColourUnit *u = &c->units[y * c->unit_stride + x];

            count += u->mode == DI_COLOUR_INTER && u->back == back && u->skipped >= must_skip &&
                     u->mv[0] == mv_x && u->mv[1] == mv_y;
        }
    }
    return 100 * count / (c->luma.width / 4 * (c->luma.height / 4));
}

static void expect_scene(const DIColour *c)
{
    const int width = c->luma.width, height = c->luma.height;
    int wrong = 0;

    for (int y = -8; y < FFALIGN(height, 64) + 8; y++)
        for (int x = -8; x < FFALIGN(width, 64) + 8; x++)
            wrong += c->luma.data[y * c->luma.stride + x] !=
                     scene(av_clip(x, 0, width - 1), av_clip(y, 0, height - 1));
    for (int y = 0; y < FFALIGN(height, 64) / 4; y++) {
        for (int x = 0; x < FFALIGN(width, 64) / 4; x++) {
            const DIColourUnit *u = &c->units[y * c->unit_stride + x];

            wrong += u->log_size < 2 || u->log_size > 6 ||
                     (u->mode == DI_COLOUR_INTER ? u->back != 1 : u->mode > 34 || u->back);
        }
    }
    cr_assert_eq(wrong, 0, "%dx%d", width, height);
}

Test(texture_hevc, any_size_comes_back)
{
    static const int sizes[][2] = { { 1, 1 }, { 2, 70 }, { 131, 3 }, { 17, 17 }, { 37, 33 },
                                    { 64, 64 }, { 65, 127 }, { 4500, 1 } };

    for (int i = 0; i < FF_ARRAY_ELEMS(sizes); i++) {
        const int width = sizes[i][0], height = sizes[i][1];
        AVFrame *f = av_frame_alloc();
        DIColour c;

        start(width, height, "lossless=1", 1);
        draw(0, 0);
        for (int key = 1; key >= 0; key--) {
            c = code(&texture, key);
            expect_scene(&c);
        }

        cr_assert_not_null(f);
        f->format = AV_PIX_FMT_YUV420P;
        f->width  = width;
        f->height = height;
        cr_assert(!av_frame_get_buffer(f, 0) && !ff_di_colour_frame(decoder, f));
        cr_assert(f->color_range == AVCOL_RANGE_JPEG && f->colorspace == AVCOL_SPC_BT709);
        cr_assert_eq(f->data[0][(height - 1) * f->linesize[0] + width - 1], scene(width - 1, height - 1));
        cr_assert_eq(f->data[2][(height - 1) / 2 * f->linesize[2] + (width - 1) / 2], 150);
        av_frame_free(&f);
        expect_error(ff_di_colour_get(decoder, &c, width + 32, height), "does not fit");
    }
}

Test(texture_hevc, key_pictures_come_when_told_and_only_then)
{
    start(64, 48, "preset=ultrafast", 1);
    for (int i = 0; i < 300; i++) {
        const int key = i < 2 || i == 4;
        DINal nal = { 0 };
        uint64_t types = 0;

        draw(i * 97 % 100, i * 31 % 50);
        code(&texture, key);
        while (ff_di_nal_next(&nal, pkt->data, pkt->size, 0, NULL) > 0)
            types |= 1ULL << (nal.type == HEVC_NAL_IDR_W_RADL ? HEVC_NAL_IDR_N_LP : nal.type);
        cr_assert_eq(types, key ? 7ULL << HEVC_NAL_VPS | 1 << HEVC_NAL_IDR_N_LP
                                : 1 << HEVC_NAL_TRAIL_R, "picture %d: %"PRIx64, i, types);
    }
}

Test(texture_hevc, motion_and_skips_are_reported)
{
    DIColour c;

    start(128, 128, "", 1);
    c = code(NULL, 1);
    cr_assert(c.luma.data[0] == 128 && c.luma.data[127 * c.luma.stride + 127] == 128);

    draw(8, 8);
    code(&texture, 1);
    c = code(NULL, 0);
    cr_assert_geq(share(&c, 1, 0, 0, 1), 90);
    draw(11, 6);
    c = code(&texture, 0);
    cr_assert_geq(share(&c, 1, 12, -8, 0), 70);
}

Test(texture_hevc, a_view_refers_to_its_own_last_picture)
{
    DIColour c;

    start(128, 128, "", 2);
    for (int i = 0; i < 3; i++) {
        draw(0, 500 * (i & 1));
        c = code(&texture, !i);
    }
    cr_assert_geq(share(&c, 2, 0, 0, 0), 90);
}

Test(texture_hevc, threads_do_not_change_the_picture)
{
    uint32_t sums[2][3];

    for (int run = 0; run < 2; run++) {
        start(256, 256, run ? "wpp=1:pools=4" : "wpp=1:pools=1", 1);
        for (int i = 0; i < 3; i++) {
            draw(3 * i, i);
            sums[run][i] = code(&texture, !i).checksum;
        }
    }
    cr_assert_arr_eq(sums[0], sums[1], sizeof(sums[0]));
    cr_assert_neq(sums[0][1], sums[0][2]);
}

Test(texture_hevc, unusable_parameters_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        { "bframes=2",   "at once"  }, { "rc_lookahead=5", "at once" }, { "frame-threads=2", "at once" },
        { "keyint=5",    "use -g"   }, { "no-open-gop=0",  "use -g"  }, { "annexb=0",        "Annex B" },
        { "range=limited", "range"  }, { "pmode=1",        "threads" }, { "pass=1",          "one pass" },
        { "colour=red",  "no such"  }, { "rd=many",        "value"   }, { "preset=quick",    "value" },
        { "wpp=1:vbv-bufsize=100", "timing" }, { "rd=99", "cannot code" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        expect_error(open_encoder(64, 64, cases[i][0], 1), cases[i][1]);
        cr_assert_null(encoder);
    }
    expect_error(ff_di_colour_encoder_open(&encoder, parent, 52, NULL, 1, 1), "-texture_qp");

    start(64, 64, "preset=slow:tune=psnr:crf=30:bframes=0", 16);
    draw(0, 0);
    code(&texture, 1);
    code(&texture, 0);
}

Test(texture_hevc, a_lost_picture_fails_until_the_next_key)
{
    // From FFmpeg 8 on, the HEVC decoder refuses such a picture itself.
    const char *lost = LIBAVCODEC_VERSION_MAJOR < 62 ? "missing" : "Could not find ref";
    DIColour c;

    start(64, 64, "", 1);
    draw(0, 0);
    code(&texture, 1);
    cr_assert_eq(ff_di_colour_encode(encoder, &texture, 0, pkt), 0);
    for (int i = 0; i < 2; i++) {
        cr_assert_eq(ff_di_colour_encode(encoder, &texture, 0, pkt), 0);
        expect_error(ff_di_colour_decode(decoder, pkt), lost);
        expect_error(ff_di_colour_get(decoder, &c, 64, 64), "No colour");
    }
    code(&texture, 1);
    code(&texture, 0);

    ff_di_colour_decoder_flush(decoder);
    cr_assert_eq(ff_di_colour_encode(encoder, &texture, 0, pkt), 0);
    expect_error(ff_di_colour_decode(decoder, pkt), lost);
    pkt->size = 0;
    expect_error(ff_di_colour_decode(decoder, pkt), "no picture");
}

Test(texture_hevc, damage_leaves_no_trace_after_a_key)
{
    AVPacket *good[2];
    uint32_t checksum;
    int failures = 0;
    AVLFG lfg;

    start(130, 70, "rect=1:amp=1", 1);
    for (int i = 0; i < 2; i++) {
        draw(5 * i, i);
        checksum = code(&texture, !i).checksum;
        cr_assert(good[i] = av_packet_clone(pkt));
    }

    av_lfg_init(&lfg, 1);
    for (int run = 0; run < 400; run++) {
        for (int i = 0; i < 2; i++) {
            av_packet_unref(pkt);
            cr_assert(!av_packet_ref(pkt, good[i]) && !av_packet_make_writable(pkt));
            if (run % 3 == i)
                pkt->data[av_lfg_get(&lfg) % (run & 1 ? pkt->size : FFMIN(pkt->size, 100))] ^= 1 << run % 8;
            if (run % 3 < 2)
                failures += ff_di_colour_decode(decoder, pkt) < 0;
            else
                cr_assert_eq(decode().checksum == checksum, i, "run %d", run);
            start_log();
        }
    }
    cr_assert_gt(failures, 0);
    av_packet_free(&good[0]);
    av_packet_free(&good[1]);
}

Test(texture_hevc, a_picture_larger_than_the_depth_is_refused_unallocated)
{
    start(2048, 2048, "preset=ultrafast", 1);
    cr_assert_eq(ff_di_colour_encode(encoder, NULL, 1, pkt), 0);
    parent->width = parent->height = 64;
    av_max_alloc(1 << 17);
    expect_error(ff_di_colour_decode(decoder, pkt), "does not fit the depth's");
}

Test(texture_hevc, an_access_unit_has_at_most_64_nal_units)
{
    static const uint8_t filler[] = { 0, 0, 1, HEVC_NAL_FD_NUT << 1, 1, 0x80 };

    start(64, 64, "", 1);
    code(NULL, 1);
    /* Three parameter sets and a slice are there. */
    for (int count = 5; count <= 65; count++) {
        cr_assert_eq(av_grow_packet(pkt, sizeof(filler)), 0);
        memcpy(pkt->data + pkt->size - sizeof(filler), filler, sizeof(filler));
        if (count == 64)
            decode();
    }
    expect_error(ff_di_colour_decode(decoder, pkt), "more than 64 NAL units");
    /* The depth's unit does not count. */
    pkt->data[pkt->size - 3] = DI_NAL_DEPTH << 1;
    decode();
}

Test(texture_hevc, a_plain_track_with_the_depth_riding_along_decodes_alike)
{
    static const uint8_t depth[] = { 1, 0, 0, 0 };
    AVBSFContext *bsf;
    uint32_t checksum;
    int size;

    start(70, 50, "", 1);
    draw(0, 0);
    checksum = code(&texture, 1).checksum;
    size     = pkt->size;
    cr_assert_eq(av_grow_packet(pkt, ff_di_nal_bound(sizeof(depth))), 0);
    av_shrink_packet(pkt, size + ff_di_nal_write(pkt->data + size, depth, sizeof(depth)));
    pkt->flags |= AV_PKT_FLAG_DISCARD;
    cr_assert_eq(decode().checksum, checksum);

    cr_assert_eq(av_bsf_list_parse_str("depthintra_texture=keep_depth=1", &bsf), 0);
    bsf->par_in->codec_id = AV_CODEC_ID_DEPTHINTRA;
    bsf->par_in->width    = 70;
    bsf->par_in->height   = 50;
    cr_assert(!av_bsf_init(bsf) && !av_bsf_send_packet(bsf, pkt) && !av_bsf_receive_packet(bsf, pkt));
    cr_assert_eq(avcodec_parameters_to_context(parent, bsf->par_out), 0);
    av_bsf_free(&bsf);

    ff_di_colour_decoder_close(&decoder);
    cr_assert_eq(ff_di_colour_decoder_open(&decoder, parent, parent->extradata, parent->extradata_size), 0);
    cr_assert_eq(decode().checksum, checksum);
}

#if X265_BUILD >= 192 && (X265_BUILD < 210 || X265_BUILD >= 213)

/* x265 keeps these to itself. */
enum { X265_INTRA = 2, X265_SKIP = 5, X265_NXN = 3 };

static int even_bits(int z)
{
    return (z & 1) | (z >> 1 & 2) | (z >> 2 & 4) | (z >> 3 & 8);
}

/** What x265 says of one of the 4x4 partitions of a coding unit. */
static DIColourUnit analysed(const x265_analysis_data *a, int cu, int partition)
{
    const x265_analysis_intra_data *intra = a->intraData;
    const x265_analysis_inter_data *inter = a->interData;

    if (!a->poc)
        return (DIColourUnit) { intra->modes[partition],
                                6 - intra->depth[cu] - (intra->partSizes[cu] == X265_NXN) };
    if (inter->modes[cu] == X265_INTRA)
        return (DIColourUnit) { intra->modes[partition],
                                6 - inter->depth[cu] - (inter->partSize[cu] == X265_NXN) };
    return (DIColourUnit) { DI_COLOUR_INTER, 6 - inter->depth[cu], inter->modes[cu] == X265_SKIP,
                            inter->refIdx[0][cu] + 1, { inter->mv[0][cu].x, inter->mv[0][cu].y } };
}

/** @param seen counts units by mode, by log_size from 256, and by skipped from 264 */
static void compare(const x265_analysis_data *a, const DIColour *c, int *seen)
{
    const uint8_t *depth = a->poc ? a->interData->depth : a->intraData->depth;
    const int columns = c->luma.width / 64;

    /* Coding units and partitions are listed in z-order, 256 partitions to a CTU. */
    for (int cu = 0, z = 0; z < 256 * a->numCUsInFrame; cu++) {
        for (int end = z + (256 >> 2 * depth[cu]); z < end; z++) {
            const int x = z / 256 % columns * 16 + even_bits(z);
            const int y = z / 256 / columns * 16 + even_bits(z >> 1);
            const DIColourUnit want = analysed(a, cu, z), *u = &c->units[y * c->unit_stride + x];

            cr_assert_arr_eq(u, &want, sizeof(want), "picture %d, unit %d,%d", (int)a->poc, x, y);
            seen[u->mode]++;
            seen[256 + u->log_size]++;
            seen[264 + u->skipped]++;
        }
    }
}

Test(texture_hevc, units_are_what_x265_decided)
{
    static const char *const settings[][2] = {
        { "qp", "25" }, { "fps", "25" }, { "input-res", "256x192" }, { "frame-threads", "1" },
        { "wpp", "0" }, { "lookahead-slices", "0" }, { "repeat-headers", "1" }, { "log-level", "error" },
        { "analysis-save", "unused" }, { "analysis-save-reuse-level", "10" },
    };
    const x265_api *api = x265_api_get(8);
    x265_param *param = api->param_alloc();
    x265_encoder *x265;
    x265_picture in, out;
    x265_nal *nals;
    uint32_t count;
    int seen[266] = { 0 }, modes = 0;

    start(256, 192, "", 1);
    cr_assert(param && !api->param_default_preset(param, "medium", "zerolatency"));
    for (int i = 0; i < FF_ARRAY_ELEMS(settings); i++)
        cr_assert_eq(api->param_parse(param, settings[i][0], settings[i][1]), 0);
    param->bUseAnalysisFile = 0;
    cr_assert(x265 = api->encoder_open(param));

    for (int n = 0; n < 4; n++) {
        DIColour c;

        draw(5 * n * n, 3 * n);
        api->picture_init(param, &in);
        api->picture_init(param, &out);
        in.pts       = n;
        in.sliceType = n ? X265_TYPE_P : X265_TYPE_IDR;
        for (int i = 0; i < 3; i++) {
            in.planes[i] = texture.data[i];
            in.stride[i] = texture.linesize[i];
        }
        cr_assert_eq(api->encoder_encode(x265, &nals, &count, &in, &out), 1);

        /* The payloads follow each other in memory. */
        pkt->data = nals[0].payload;
        pkt->size = nals[count - 1].payload + nals[count - 1].sizeBytes - pkt->data;
        c = decode();
        compare(&out.analysisData, &c, seen);
    }
    cr_assert_eq(api->encoder_encode(x265, &nals, &count, NULL, &out), 0);
    api->encoder_close(x265);
    api->param_free(param);

    for (int mode = 0; mode <= 34; mode++)
        modes += seen[mode] > 0;
    cr_assert_geq(modes, 30);
    for (int log_size = 2; log_size <= 6; log_size++)
        cr_assert_gt(seen[256 + log_size], 0);
    cr_assert(seen[265] > 0 && seen[DI_COLOUR_INTER] > seen[265]);
}

#endif /* X265_BUILD */
#endif /* CONFIG_LIBX265_ENCODER */
