/* SPDX-License-Identifier: GPL-2.0-or-later */
/* libFuzzer target for the importer. An input is one octet of options, then text, which a form feed parts into two
 * files.
 *
 * A failure must come with its message, and a success with a capture whose blocks and packets have true lengths. */
#include <stdlib.h>
#include <string.h>

#include "import/import.h"

enum {
    DATABASE = 0x04,
    OTHER_AREA = 0x08,
    INSTANCE = 0x10,
    PACKET_BLOCK = 6,
    PACKET_BLOCK_OVERHEAD = 32,
};

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

static void expect(bool holds)
{
    if (!holds)
        abort();
}

static void check_capture(octets_t capture, const units_t *units)
{
    unsigned count = 0;
    for (size_t size; capture.size; capture = octets_from(capture, size)) {
        size = octets_u32(capture, 4);
        expect(size >= 12 && size % 4 == 0 && size <= capture.size && octets_u32(capture, size - 4) == size);
        if (octets_u32(capture, 0) != PACKET_BLOCK)
            continue;
        size_t length = octets_u32(capture, 20);
        expect((length + 3) / 4 * 4 + PACKET_BLOCK_OVERHEAD == size && count < units->all->len);
        const unit_t *unit = units_get(units, count++);
        octets_t frame = {capture.data + 28, length};
        expect(unit->size <= length);
        if (unit->layer < LAYER_IP)
            expect(length ==
                   (unit->placement.version == 2 ? octets_u16(frame, 2) : IPV6_HEADER_SIZE + octets_u16(frame, 4)));
        expect(memcmp(frame.data + length - unit->size, units_octets(units, unit).data, unit->size) == 0);
    }
    expect(count > 0 && count == units->all->len);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size)
{
    if (size == 0)
        return 0;
    import_t import;
    import_start(&import, (import_options_t){.version = input[0] & 2 ? input[0] & 3 : 0,
                                             .area = input[0] & OTHER_AREA,
                                             .instance = input[0] & INSTANCE ? 64 : -1,
                                             .is_database = input[0] & DATABASE});
    octets_t text = {input + 1, size - 1};
    const uint8_t *form_feed = memchr(text.data, '\f', text.size);
    size_t first_size = form_feed ? (size_t)(form_feed - text.data) : text.size;
    bool is_read = import_read(&import, "first", (octets_t){text.data, first_size}) &&
                   (!form_feed || import_read(&import, "second", octets_from(text, first_size + 1)));
    expect(is_read == !strstr(import.messages.text->str, ": error: "));
    if (is_read) {
        char *capture = NULL;
        size_t capture_size = 0;
        FILE *file = open_memstream(&capture, &capture_size);
        expect(file && import_write(&import, file) && fclose(file) == 0);
        check_capture((octets_t){(const uint8_t *)capture, capture_size}, &import.units);
        free(capture);
    }
    import_end(&import);
    return 0;
}
