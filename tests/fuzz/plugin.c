/* SPDX-License-Identifier: GPL-2.0-or-later */
/* libFuzzer target: runs the plugin in-process through libwireshark 4.0.
 *
 * An input is one octet of settings, then packets. Each packet is an octet of handling bits, 16 bits of pause and
 * length, and the OSPF packet. All are dissected without a visible tree, then the same without the shortcut
 * for known bodies, then in reverse with a visible tree. The three passes must agree. */
#include "dissect/base/compat.h"

#include <stdio.h>
#include <stdlib.h>

#include <epan/column-info.h>
#include <epan/column.h>
#include <epan/epan_dissect.h>
#include <epan/etypes.h>
#include <epan/in_cksum.h>
#include <epan/prefs.h>
#include <epan/print.h>
#include <epan/stats_tree_priv.h>
#include <epan/tap.h>
#include <wiretap/wtap.h>
#include <wsutil/filesystem.h>
#include <wsutil/privileges.h>
#include <wsutil/report_message.h>
#include <wsutil/wslog.h>

#include "dissect/base/field.h"
#include "dissect/base/preferences.h"
#include "dissect/lsa/checksum.h"
#include "dissect/lsa/header.h"
#include "dissect/packet/family.h"
#include "report/ui/listener.h"
#include "track/track.h"

enum {
    PACKET_LIMIT = 32,
    NO_ANALYSIS = 0x10, /* this and the next three are in the settings */
    FILTERED = 0x20,    /* the reports keep a network of their own */
    STRICT = 0x40,
    ACCEPTING = 0x80,
    IPV4_HEADER_SIZE = 20,
    IPV6_HEADER_SIZE = 40,
    ICMP_HEADER_SIZE = 8,
    IP_PROTOCOL_OF_ICMP = 1,
    IP_PROTOCOL_OF_ICMPV6 = 58,
    IP_PROTOCOL_OF_OSPF = 89,
    CUT_MASK = 0x1F, /* octets that the snapshot length takes off */
    REPAIR = 0x20,   /* correct the checksums, which no mutation would, so that the analysis is reached */
    QUOTE = 0x40,    /* wrap it in an ICMP error */
    WAIT = 0x80,     /* let 1000 seconds pass first */
    UNICAST = 0x80,  /* this and the next two are in the packet's type */
    IMPORTED = 0x40,
    TAGGED = 0x20,
    LENGTH_MASK = 0x0FFF,
    PAUSE_SHIFT = 12, /* the rest of the length is the square root of further seconds to let pass */
};

typedef struct {
    GByteArray *octets;
    wtap_rec record;
    frame_data data;
    uint32_t digest;
    unsigned occurrences;
} frame_t;

void plugin_register(void);
int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

static frame_t frames[PACKET_LIMIT];
static epan_t *session;
static column_info columns;
static collection_t collection;
static bool is_collecting;
static uint32_t digest;
static unsigned occurrences; /* of the filtered field */
static print_stream_t *printer;
static GArray *field_ids;
static int filtered_field; /* or 0 for no filter */

static void discard(void *target _U_, const char *text, size_t length)
{
    if (memchr(text, '\0', length))
        abort();
}

static void print_streamed_reports(const packet_t *packet)
{
    sink_t sink = sink_open(discard, NULL, 0);
    for (const report_row_t *row = report_table; row->title; row++) {
        if (row->formats[0].write_packet)
            row->formats[0].write_packet(&sink, packet);
    }
    sink_close(&sink);
}

static tap_packet_status observe(void *unused, packet_info *pinfo, epan_dissect_t *dissection, const void *data,
                                 tap_flags_t flags)
{
    (void)unused;
    (void)dissection;
    (void)flags;
    const packet_t *packet = data;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next)
        digest = digest * 31 + lsa->verdict + 4 * lsa->checksum_status + 1;
    for (const finding_record_t *finding = packet->findings; finding; finding = finding->next)
        digest = digest * 31 + g_str_hash(finding->message) + (uint32_t)finding->offset;
    if (is_collecting) {
        collection_add(&collection, packet);
        collection_add_frame(&collection, pinfo);
        print_streamed_reports(packet);
    }
    return TAP_PACKET_DONT_REDRAW;
}

static const nstime_t *frame_time(struct packet_provider_data *provider, uint32_t frame)
{
    (void)provider;
    return frame >= 1 && frame <= PACKET_LIMIT ? &frames[frame - 1].record.ts : NULL;
}

static void fail(const char *format, va_list arguments)
{
    (void)vfprintf(stderr, format, arguments);
    abort();
}

static void set_preference(const char *name, const char *value)
{
    char *option = g_strconcat(name, value, NULL);
    char *error = NULL;
    if (prefs_set_pref(option, &error) != PREFS_SET_OK)
        abort();
    g_free(option);
}

static void list_fields(int protocol)
{
    void *cookie = NULL;
    for (const header_field_info *info = proto_get_first_protocol_field(protocol, &cookie); info;
         info = proto_get_next_protocol_field(protocol, &cookie))
        g_array_append_vals(field_ids, &info->id, 1);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer's signature */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    static const struct report_message_routines reporters = {.vreport_failure = fail};
    (void)argc;
    /* Lets the sanitizers see each wmem allocation. */
    g_setenv("WIRESHARK_DEBUG_WMEM_OVERRIDE", "simple", true);
    g_setenv("WIRESHARK_ABORT_ON_DISSECTOR_BUG", "1", true);
    g_setenv("WIRESHARK_CONFIG_DIR", "/nonexistent", true);
    ws_log_init("fuzz", NULL);
    init_process_policies();
    g_free(configuration_init((*argv)[0], NULL));
    init_report_message("fuzz", &reporters);
    wtap_init(false);
    plugin_register();
    if (!epan_init(NULL, NULL, false) || !freopen("/dev/null", "w", stdout))
        abort();
    epan_load_settings();
    set_preference("uat:ospfext_keys:", "\"1\",\"example-key\"");
    set_preference("uat:ospfext_keys:",
                   "\"\",\"example-key-example-key-example-key-example-key-example-key-example-key-\"");
    set_preference("uat:ospfext_keys:", "\"none\",\"0x6578616d706c65\"");
    prefs_apply_all();
    build_column_format_array(&columns, prefs.num_cols, true);
    field_ids = g_array_new(false, false, sizeof(int));
    list_fields(proto_ospfext);
    list_fields(proto_get_id_by_filter_name("ospf"));
    if (register_tap_listener(OSPFEXT_TAP, &digest, NULL, TL_REQUIRES_ERROR_PACKETS, NULL, observe, NULL, NULL))
        abort();
    static const struct packet_provider_funcs provider = {.get_frame_ts = frame_time};
    session = epan_new(NULL, &provider);
    printer = print_stream_text_stdio_new(stdout);
    return 0;
}

static void repair_lsa_checksums(uint8_t *packet, int size)
{
    int offset = size > 0 && packet[0] == 2 ? 28 : 20;
    while (offset + LSA_HEADER_SIZE <= size) {
        int length = READ_U16(packet + offset + LSA_LENGTH_OFFSET);
        if (length < LSA_HEADER_SIZE || offset + length > size)
            return;
        uint16_t checksum = lsa_checksum_of(packet + offset, length);
        phton16(packet + offset + LSA_CHECKSUM_OFFSET, checksum);
        offset += length;
    }
}

/* The last octets of the addresses. A destination of 0 is AllSPFRouters. */
typedef struct {
    bool is_ipv4;
    bool is_imported;
    uint8_t source;
    uint8_t destination;
} envelope_t;

static void prepend_ipv4(GByteArray *octets, envelope_t envelope, uint8_t protocol)
{
    uint8_t header[IPV4_HEADER_SIZE] = {0x45, [8] = 1, protocol, [12] = 198, 51, 100, envelope.source, 224, 0, 0, 5};
    phton16(header + 2, (uint16_t)(sizeof header + octets->len));
    if (envelope.destination) {
        memcpy(header + 16, header + 12, 3);
        header[19] = envelope.destination;
    }
    if (envelope.is_imported)
        memset(header + 12, 0, 8);
    g_byte_array_prepend(octets, header, sizeof header);
}

static void prepend_ipv6(GByteArray *octets, envelope_t envelope, uint8_t protocol)
{
    uint8_t header[IPV6_HEADER_SIZE] = {0x60, [6] = protocol, 1, 0xFE, 0x80, [23] = envelope.source, 0xFF, 2, [39] = 5};
    phton16(header + 4, (uint16_t)octets->len);
    if (envelope.destination) {
        memcpy(header + 24, header + 8, 15);
        header[39] = envelope.destination;
    }
    if (envelope.is_imported)
        memset(header + 8, 0, 32);
    g_byte_array_prepend(octets, header, sizeof header);
}

static void prepend_ethernet(GByteArray *octets, envelope_t envelope, bool is_tagged)
{
    static const uint8_t tag[] = {0x81, 0, 0, 5};
    const uint8_t addresses[12] = {envelope.destination ? 2 : 1, [5] = envelope.destination, 2, [11] = envelope.source};
    uint8_t type[2];
    phton16(type, envelope.is_ipv4 ? ETHERTYPE_IP : ETHERTYPE_IPv6);
    g_byte_array_prepend(octets, type, sizeof type);
    g_byte_array_prepend(octets, tag, is_tagged ? sizeof tag : 0);
    g_byte_array_prepend(octets, addresses, sizeof addresses);
}

/* A packet whose checksum is wrong changes no state. One of zero is left, since that goes with authentication. */
static void repair_packet_checksum(GByteArray *octets, bool is_ipv4)
{
    int header_size = is_ipv4 ? IPV4_HEADER_SIZE : IPV6_HEADER_SIZE;
    uint8_t *packet = octets->data + header_size;
    int size = (int)octets->len - header_size;
    int length = size >= 24 ? READ_U16(packet + 2) : 0;
    if (length < 24 || length > size || READ_U16(packet + 12) == 0)
        return;
    phton16(packet + 12, 0);
    const uint8_t pseudo_header[] = {(uint8_t)(length >> 8), (uint8_t)length, 0, IP_PROTOCOL_OF_OSPF};
    const vec_t ospfv2[] = {{packet, 16}, {packet + 24, length - 24}};
    const vec_t ospfv3[] = {{octets->data + 8, 32}, {pseudo_header, sizeof pseudo_header}, {packet, length}};
    phton16(packet + 12, g_ntohs((uint16_t)(is_ipv4 ? in_cksum(ospfv2, 2) : in_cksum(ospfv3, 3))));
}

static void make_frame(frame_t *frame, uint32_t number, time_t seconds, uint8_t handling, const uint8_t *packet,
                       unsigned size)
{
    static const uint8_t icmp_error[ICMP_HEADER_SIZE] = {3};
    frame->octets = g_byte_array_append(g_byte_array_new(), packet, size);
    envelope_t envelope = {.source = 1};
    /* Each router ID gets a source address of its own. */
    if (size >= 8) {
        envelope =
            (envelope_t){packet[0] == 2, packet[1] & IMPORTED, packet[7], packet[1] & UNICAST ? packet[7] ^ 3 : 0};
        frame->octets->data[1] &= TAGGED - 1;
    }
    void (*prepend)(GByteArray *, envelope_t, uint8_t) = envelope.is_ipv4 ? prepend_ipv4 : prepend_ipv6;
    if (handling & REPAIR)
        repair_lsa_checksums(frame->octets->data, (int)size);
    prepend(frame->octets, envelope, IP_PROTOCOL_OF_OSPF);
    if (handling & REPAIR)
        repair_packet_checksum(frame->octets, envelope.is_ipv4);
    unsigned cut = MIN(handling & CUT_MASK, size);
    if (handling & QUOTE) {
        g_byte_array_set_size(frame->octets, frame->octets->len - cut);
        cut = 0;
        g_byte_array_prepend(frame->octets, icmp_error, sizeof icmp_error);
        prepend(frame->octets, envelope, envelope.is_ipv4 ? IP_PROTOCOL_OF_ICMP : IP_PROTOCOL_OF_ICMPV6);
    }
    prepend_ethernet(frame->octets, envelope, size >= 8 && packet[1] & TAGGED);
    frame->record =
        (wtap_rec){.rec_type = REC_TYPE_PACKET, .presence_flags = WTAP_HAS_TS | WTAP_HAS_CAP_LEN, .ts = {seconds, 0}};
    frame->record.rec_header.packet_header = (wtap_packet_header){
        .caplen = frame->octets->len - cut, .len = frame->octets->len, .pkt_encap = WTAP_ENCAP_ETHERNET};
    frame_data_init(&frame->data, number, &frame->record, 0, 0);
}

static uint32_t dissect(frame_t *frame, bool with_tree)
{
    const wtap_packet_header *header = &frame->record.rec_header.packet_header;
    /* An exact copy, so that a read past the captured octets is caught. */
    uint8_t *octets = g_memdup2(frame->octets->data, header->caplen);
    epan_dissect_t *dissection = epan_dissect_new(session, with_tree || filtered_field, with_tree);
    if (filtered_field)
        epan_dissect_prime_with_hfid(dissection, filtered_field);
    digest = 0;
    epan_dissect_run_with_taps(dissection, WTAP_FILE_TYPE_SUBTYPE_UNKNOWN, &frame->record,
                               tvb_new_real_data(octets, header->caplen, (int)header->len), &frame->data,
                               with_tree ? &columns : NULL);
    const GPtrArray *found = filtered_field ? proto_get_finfo_ptr_array(dissection->tree, filtered_field) : NULL;
    occurrences = found ? found->len : 0;
    if (with_tree)
        proto_tree_print(print_dissections_expanded, false, dissection, NULL, printer);
    epan_dissect_free(dissection);
    g_free(octets);
    return digest;
}

/* A report that ignores packets is printed for an input without any. */
static void print_reports(bool is_empty)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    sink_t sink = sink_open(discard, NULL, preferences.analyze ? 0 : 60);
    static const char *const destinations[] = {"2001:db8:5::9", "2001:db8:5::9@128", "10.0.5.9", "10.0.5.9@128"};
    const char *arguments[ARGUMENT_LIMIT] = {"192.0.2.1"};
    report_t report = {&sink, pool, &collection, arguments};
    for (const report_row_t *row = report_table; row->title; row++) {
        for (size_t i = 0; i < FORMAT_LIMIT && row->formats[i].write && (is_empty || !row->ignores_packets); i++) {
            for (size_t asked = 0; asked < (row->arguments[1].name ? G_N_ELEMENTS(destinations) : 1); asked++) {
                arguments[1] = destinations[asked];
                row->formats[i].write(&report);
            }
        }
    }
    sink_close(&sink);
    wmem_destroy_allocator(pool);
}

static void expect(bool holds, uint32_t index, const char *pass)
{
    if (holds)
        return;
    (void)fprintf(stderr, "Packet %u has other verdicts, findings or fields %s\n", index + 1, pass);
    abort();
}

/* A new session would start every dissector over, which takes a hundred times as long as an input. */
static void start_file_over(void)
{
    wmem_free_all(wmem_file_scope());
    track_start_file();
    family_start_file();
}

static stats_tree *start_statistics(void)
{
    stats_tree_cfg *kind = stats_tree_get_cfg_by_abbr("ospfext");
    stats_tree *tree = stats_tree_new(kind, NULL, NULL);
    if (register_tap_listener(kind->tapname, tree, NULL, kind->flags, NULL, stats_tree_packet, NULL, NULL))
        abort();
    kind->init(tree);
    return tree;
}

static void compare_passes(uint32_t count)
{
    is_collecting = true;
    for (uint32_t i = 0; i < count; i++) {
        frames[i].digest = dissect(&frames[i], false);
        frames[i].occurrences = occurrences;
        frame_data_reset(&frames[i].data);
    }
    is_collecting = false;
    start_file_over();
    /* For the statistics tree, every body is decoded. */
    stats_tree *statistics = start_statistics();
    for (uint32_t i = 0; i < count; i++)
        expect(dissect(&frames[i], false) == frames[i].digest && occurrences == frames[i].occurrences, i,
               "without the shortcut");
    remove_tap_listener(statistics);
    /* libwireshark 4.0 forgets these two. */
    g_free(statistics->root.name);
    g_free(statistics->root.bh);
    stats_tree_free(statistics);
    for (uint32_t i = count; i-- > 0;)
        expect(dissect(&frames[i], true) == frames[i].digest, i, "on the second pass");
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size)
{
    if (size == 0)
        return 0;
    preferences.dialect = (input[0] & 3) % 3;
    preferences.family = (input[0] >> 2 & 3) % 3;
    preferences.analyze = !(input[0] & NO_ANALYSIS);
    preferences.strict = (input[0] & STRICT) != 0;
    set_preference("ospfext.accept:", input[0] & ACCEPTING ? "ospfext.violation.value, one_way_link" : "");

    uint32_t count = 0;
    time_t seconds = 0;
    for (size_t offset = 1; offset + 3 <= size && count < PACKET_LIMIT; count++) {
        unsigned length = (unsigned)MIN(READ_U16(input + offset + 1) & LENGTH_MASK, size - offset - 3);
        time_t pause = READ_U16(input + offset + 1) >> PAUSE_SHIFT;
        seconds += pause * pause + (input[offset] & WAIT ? 1000 : 0);
        make_frame(&frames[count], count + 1, seconds, input[offset], input + offset + 3, length);
        offset += 3 + length;
    }

    collection_start(&collection, input[0] & FILTERED ? "ospf" : NULL);
    unsigned choice = size >= 2 ? (unsigned)size * 251 + READ_U16(input + size - 2) : 0;
    filtered_field = choice % 4 ? g_array_index(field_ids, int, choice / 4 % field_ids->len) : 0;
    compare_passes(count);
    for (uint32_t i = 0; i < count; i++) {
        frame_data_destroy(&frames[i].data);
        g_byte_array_free(frames[i].octets, true);
    }
    print_reports(count == 0);
    collection_end(&collection);
    start_file_over();
    return 0;
}
