/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/passage.h"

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

void passage_init(passage_t *passage)
{
    *passage = (passage_t){g_byte_array_sized_new(1), g_byte_array_new(), g_array_new(false, false, sizeof(unsigned)),
                           g_array_new(false, true, sizeof(sums_t))};
    passage_empty(passage);
}

void passage_empty(passage_t *passage)
{
    g_byte_array_set_size(passage->octets, 0);
    g_byte_array_set_size(passage->marks, 0);
    g_array_set_size(passage->lines, 0);
    g_array_set_size(passage->sums, 1);
}

void passage_free(passage_t *passage)
{
    g_byte_array_unref(passage->octets);
    g_byte_array_unref(passage->marks);
    g_array_unref(passage->lines);
    g_array_unref(passage->sums);
}

void passage_add_row(passage_t *passage, octets_t row, unsigned marks, unsigned line)
{
    if (row.size == 0)
        return;
    unsigned start = passage->octets->len;
    g_byte_array_append(passage->octets, row.data, (unsigned)row.size);
    g_byte_array_set_size(passage->marks, passage->octets->len);
    memset(passage->marks->data + start, 0, row.size);
    passage->marks->data[start] = (uint8_t)(marks | MARK_ROW | (start == 0 ? MARK_GAP : 0));
    g_array_append_val(passage->lines, line);

    g_array_set_size(passage->sums, passage->octets->len + 1);
    sums_t *sums = &g_array_index(passage->sums, sums_t, start);
    for (size_t i = 0; i < row.size; i++) {
        sums[i + 1].plain = (uint8_t)((sums[i].plain + row.data[i]) % FLETCHER_MODULUS);
        sums[i + 1].weighted =
            (uint8_t)((sums[i].weighted + (start + i) % FLETCHER_MODULUS * row.data[i]) % FLETCHER_MODULUS);
    }
}

void passage_drop_last(passage_t *passage)
{
    g_array_set_size(passage->sums, passage->octets->len);
    g_byte_array_set_size(passage->octets, passage->octets->len - 1);
    g_byte_array_set_size(passage->marks, passage->octets->len);
}

octets_t passage_from(const passage_t *passage, size_t offset)
{
    return octets_from((octets_t){passage->octets->data, passage->octets->len}, offset);
}

unsigned passage_marks(const passage_t *passage, size_t offset)
{
    if (offset == passage->marks->len)
        return MARK_ROW | MARK_GAP;
    return offset < passage->marks->len ? passage->marks->data[offset] : 0;
}

bool passage_has_fletcher_checksum(const passage_t *passage, size_t start, size_t end)
{
    if (start >= end || end > passage->octets->len)
        return false;
    const sums_t *before = &g_array_index(passage->sums, sums_t, start);
    const sums_t *after = &g_array_index(passage->sums, sums_t, end);
    return before->plain == after->plain && before->weighted == after->weighted;
}
