/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/hex_block.h"

#include <string.h>

enum {
    FLETCHER_MODULUS = 255,
};

/* The checksum weighs each octet by its distance from the end. Where the plain sum is zero, weights that count from any
 * other point give the same result, so the sums of one pass serve every stretch. */
typedef struct {
    uint8_t plain;
    uint8_t weighted;
} sums_t;

void hex_block_init(hex_block_t *block)
{
    *block = (hex_block_t){g_byte_array_sized_new(1), g_byte_array_new(), g_array_new(false, false, sizeof(unsigned)),
                           g_array_new(false, true, sizeof(sums_t))};
    hex_block_empty(block);
}

void hex_block_empty(hex_block_t *block)
{
    g_byte_array_set_size(block->octets, 0);
    g_byte_array_set_size(block->marks, 0);
    g_array_set_size(block->lines, 0);
    g_array_set_size(block->sums, 1);
}

void hex_block_free(hex_block_t *block)
{
    g_byte_array_unref(block->octets);
    g_byte_array_unref(block->marks);
    g_array_unref(block->lines);
    g_array_unref(block->sums);
}

void hex_block_add_row(hex_block_t *block, octets_t row, unsigned marks, unsigned line)
{
    if (row.size == 0)
        return;
    unsigned start = block->octets->len;
    g_byte_array_append(block->octets, row.data, (unsigned)row.size);
    g_byte_array_set_size(block->marks, block->octets->len);
    memset(block->marks->data + start, 0, row.size);
    block->marks->data[start] = (uint8_t)(marks | MARK_ROW | (start == 0 ? MARK_GAP : 0));
    g_array_append_val(block->lines, line);

    g_array_set_size(block->sums, block->octets->len + 1);
    sums_t *sums = &g_array_index(block->sums, sums_t, start);
    for (size_t i = 0; i < row.size; i++) {
        sums[i + 1].plain = (uint8_t)((sums[i].plain + row.data[i]) % FLETCHER_MODULUS);
        sums[i + 1].weighted =
            (uint8_t)((sums[i].weighted + (start + i) % FLETCHER_MODULUS * row.data[i]) % FLETCHER_MODULUS);
    }
}

void hex_block_drop_last(hex_block_t *block)
{
    g_array_set_size(block->sums, block->octets->len);
    g_byte_array_set_size(block->octets, block->octets->len - 1);
    g_byte_array_set_size(block->marks, block->octets->len);
}

octets_t hex_block_from(const hex_block_t *block, size_t offset)
{
    return octets_from((octets_t){block->octets->data, block->octets->len}, offset);
}

unsigned hex_block_marks(const hex_block_t *block, size_t offset)
{
    if (offset == block->marks->len)
        return MARK_ROW | MARK_GAP;
    return offset < block->marks->len ? block->marks->data[offset] : 0;
}

bool hex_block_has_fletcher_checksum(const hex_block_t *block, size_t start, size_t end)
{
    if (start >= end || end > block->octets->len)
        return false;
    const sums_t *before = &g_array_index(block->sums, sums_t, start);
    const sums_t *after = &g_array_index(block->sums, sums_t, end);
    return before->plain == after->plain && before->weighted == after->weighted;
}
