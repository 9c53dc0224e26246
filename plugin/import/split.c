/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/split.h"

#include "import/lsa.h"

enum {
    STRAY_SIZE = 8, /* fewer octets than this may be a number, a time or a MAC address */
    FRAME_SIZE_LIMIT = 0x40000,
};

typedef struct {
    const hex_block_t *block;
    placement_t placement;
    units_t *units;
    messages_t *messages;
    size_t offset;
    size_t rows; /* that start before `offset` */
} splitter_t;

static guess_t guess(const splitter_t *splitter, size_t offset)
{
    return (splitter->placement.is_in_database ? guess_lsa_at : guess_at)(splitter->block, offset);
}

static unsigned marks_at(const splitter_t *splitter, size_t offset)
{
    return hex_block_marks(splitter->block, offset);
}

static size_t next_row(const splitter_t *splitter, size_t offset)
{
    do
        offset++;
    while (!(marks_at(splitter, offset) & MARK_ROW));
    return offset;
}

/* Whether a blank line falls within the first 20 octets. The dump is then double-spaced, and blank lines do not end a
 * unit. */
static bool is_double_spaced(const splitter_t *splitter)
{
    for (size_t i = 1; i < LSA_HEADER_SIZE; i++) {
        if (marks_at(splitter, splitter->offset + i) & MARK_GAP)
            return true;
    }
    return false;
}

static bool is_length_credible(const splitter_t *splitter, guess_t found)
{
    size_t end = splitter->offset + found.length;
    if (found.length < OSPFV3_HEADER_SIZE || end > splitter->block->octets->len)
        return false;
    unsigned marks = marks_at(splitter, end);
    if (end == splitter->block->octets->len || (marks & MARK_GAP && !is_double_spaced(splitter)))
        return true;
    guess_t next = guess(splitter, end);
    /* Some senders leave the header out of the length, and sum only as much as the length says. */
    size_t whole = end + LSA_HEADER_SIZE;
    bool length_omits_header = marks_at(splitter, whole) & MARK_GAP || guess(splitter, whole).score >= SCORE_CLEAR;
    if (marks & MARK_ROW)
        return next.score >= SCORE_LIKELY || (found.score == SCORE_PROVEN && !length_omits_header);
    /* Within a row, a body can look like a header, as that of an Intra-Area-Prefix-LSA does. More has to fit. */
    bool is_confirmed = found.score == SCORE_PROVEN || next.score > SCORE_CLEAR ||
                        guess(splitter, end + next.length).score >= SCORE_LIKELY;
    return next.score >= SCORE_LIKELY && is_confirmed;
}

/* Whether the row at `offset` starts something new. Within a packet's length, the LSAs that it holds do not. */
static bool starts_new_unit(const splitter_t *splitter, guess_t found, bool is_length_trusted, size_t offset,
                            bool is_one_per_line)
{
    unsigned marks = marks_at(splitter, offset);
    size_t size = next_row(splitter, offset) - offset;
    bool is_inside = offset < splitter->offset + found.length;
    guess_t next = guess(splitter, offset);
    bool may_be_held = is_inside && next.layer < found.layer;
    is_one_per_line &= size >= LSA_HEADER_SIZE;
    if (is_length_trusted) {
        bool is_number = marks & MARK_AMID_TEXT && size < STRAY_SIZE;
        return is_number ||
               (!may_be_held && next.score >= (marks & MARK_GAP || is_one_per_line ? SCORE_CLEAR : SCORE_PROVEN));
    }
    if (marks & MARK_GAP && is_double_spaced(splitter))
        return marks & MARK_AMID_TEXT || next.score >= SCORE_LIKELY;
    if (marks & MARK_GAP)
        return !is_inside || marks & MARK_AMID_TEXT || next.score >= SCORE_POSSIBLE;
    return !may_be_held && next.score >= (is_one_per_line ? SCORE_LIKELY : SCORE_CLEAR);
}

static size_t end_of_unit(const splitter_t *splitter, guess_t found)
{
    bool is_length_trusted = is_length_credible(splitter, found);
    size_t end = is_length_trusted ? splitter->offset + found.length : splitter->block->octets->len;
    if (is_length_trusted && found.score == SCORE_PROVEN)
        return end;
    for (size_t offset = splitter->offset + 1, row = splitter->offset; offset < end; offset++) {
        if (!(marks_at(splitter, offset) & MARK_ROW))
            continue;
        /* After a row that is longer than a header, the text may be a list with one packet or LSA on each line. */
        if (starts_new_unit(splitter, found, is_length_trusted, offset, offset - row > LSA_HEADER_SIZE))
            return offset;
        row = offset;
    }
    return end;
}

static size_t end_of_stray(const splitter_t *splitter)
{
    size_t offset = next_row(splitter, splitter->offset);
    while (!(marks_at(splitter, offset) & MARK_GAP) &&
           guess(splitter, offset).score < (offset - splitter->offset < STRAY_SIZE ? SCORE_LIKELY : SCORE_CLEAR))
        offset = next_row(splitter, offset);
    return offset;
}

static unsigned current_line(const splitter_t *splitter)
{
    bool starts_row = marks_at(splitter, splitter->offset) & MARK_ROW;
    return g_array_index(splitter->block->lines, unsigned, splitter->rows - !starts_row);
}

/* Where the digits matter, a flaw in them stops the import: every later octet might be shifted. */
static void advance(splitter_t *splitter, size_t end, bool do_digits_matter)
{
    for (; splitter->offset < end; splitter->offset++) {
        unsigned marks = marks_at(splitter, splitter->offset);
        if (do_digits_matter && marks & MARK_MISTYPED)
            messages_fail(splitter->messages, current_line(splitter), "a character amid the hex is no hex digit");
        else if (do_digits_matter && marks & MARK_ODD)
            messages_fail(splitter->messages, current_line(splitter), "an odd number of hex digits");
        splitter->rows += marks & MARK_ROW;
    }
}

static void skip(splitter_t *splitter, guess_t found)
{
    size_t end = end_of_stray(splitter);
    size_t size = end - splitter->offset;
    unsigned line = current_line(splitter);
    unsigned marks = marks_at(splitter, splitter->offset);
    bool is_left_over = !(marks & MARK_GAP) && marks_at(splitter, end) & MARK_GAP;
    bool looks_like_data = marks & MARK_AMID_TEXT ? found.score >= SCORE_POSSIBLE && size >= LSA_HEADER_SIZE
                                                  : size >= STRAY_SIZE || is_left_over;
    advance(splitter, end, looks_like_data);
    if (looks_like_data)
        messages_warn(splitter->messages, line, "skipped %u octets that fit no packet or LSA%s", (unsigned)size,
                      size >= LSA_HEADER_SIZE ? "; with --version they are taken for an LSA" : "");
}

static uint8_t version_of(const splitter_t *splitter, layer_t layer, octets_t octets)
{
    const units_t *units = splitter->units;
    if (layer != LAYER_LSA)
        return layer == LAYER_OSPF ? octets.data[0] : 0;
    if (splitter->placement.version)
        return splitter->placement.version;
    bool follows_ospfv2 = units->all->len && units_get(units, units->all->len - 1)->placement.version == 2;
    return (uint8_t)lsa_likely_version(octets, follows_ospfv2 ? 2 : 3);
}

/* The largest size of a unit: with the headers that capture.c adds, it must fit IP's 16-bit length. */
static size_t size_limit(const unit_t *unit)
{
    if (unit->layer >= LAYER_IP)
        return FRAME_SIZE_LIMIT;
    size_t limit = UINT16_MAX - (unit->placement.version == 2 ? IPV4_HEADER_SIZE : 0);
    return unit->layer == LAYER_OSPF ? limit : limit - ospf_header_size(unit->placement.version) - LSA_COUNT_SIZE;
}

static void add_unit(splitter_t *splitter, guess_t found, size_t end)
{
    units_t *units = splitter->units;
    octets_t octets = {hex_block_from(splitter->block, splitter->offset).data, end - splitter->offset};
    unit_t unit = {splitter->placement,      found.layer,        (uint16_t)found.link_type,
                   (uint8_t)found.ip_offset, units->octets->len, (uint32_t)octets.size};
    unit.placement.version = version_of(splitter, found.layer, octets);
    unsigned line = current_line(splitter);
    advance(splitter, end, true);

    const char *name = found.layer == LAYER_LSA ? "LSA" : "packet";
    if (octets.size > size_limit(&unit))
        messages_fail(splitter->messages, line, "this %s has %u octets, which no IP packet can hold", name, unit.size);
    else if (found.layer == LAYER_LSA && octets.size < LSA_HEADER_SIZE)
        messages_warn(splitter->messages, line, "this LSA ends within its header, after %u octets", unit.size);
    else if (found.layer == LAYER_LSA ? octets.size != found.length : octets.size < found.length)
        messages_warn(splitter->messages, line, "this %s has %u octets, but its length says %u", name, unit.size,
                      (unsigned)found.length);
    g_byte_array_append(units->octets, octets.data, unit.size);
    g_array_append_val(units->all, unit);
}

static unsigned score_needed(const splitter_t *splitter)
{
    bool is_amid_text = marks_at(splitter, splitter->offset) & MARK_AMID_TEXT;
    if (splitter->placement.version)
        return is_amid_text ? SCORE_POSSIBLE : 0;
    return is_amid_text ? SCORE_LIKELY : SCORE_POSSIBLE;
}

void split_block(const hex_block_t *block, placement_t placement, units_t *units, messages_t *messages)
{
    splitter_t splitter = {.block = block, .placement = placement, .units = units, .messages = messages};
    while (splitter.offset < block->octets->len && !messages->has_failed) {
        guess_t found = guess(&splitter, splitter.offset);
        size_t end = found.score >= score_needed(&splitter) ? end_of_unit(&splitter, found) : splitter.offset;
        if (end - splitter.offset >= (found.score >= SCORE_LIKELY ? OSPFV3_HEADER_SIZE : LSA_HEADER_SIZE))
            add_unit(&splitter, found, end);
        else
            skip(&splitter, found);
    }
}
