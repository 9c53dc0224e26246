/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/cause.h"

/* FNV-1a, with a zero after each part. */
static uint32_t mix(uint32_t hash, const char *text, size_t length)
{
    for (size_t i = 0; i <= length; i++)
        hash = (hash ^ (i < length ? (uint8_t)text[i] : 0)) * 16777619U;
    return hash;
}

/* Hashes the longest run of the format without a conversion, so that variants of one message are one cause. Saved
 * filters hold cause numbers: do not reword that run in a released message. */
static uint32_t mix_wording(uint32_t hash, const char *format)
{
    const char *best = "";
    size_t best_length = 0;
    while (*format) {
        size_t length = strcspn(format, "%");
        if (length > best_length) {
            best = format;
            best_length = length;
        }
        format += length;
        if (*format == '%')
            format += 1 + strcspn(format + 1, "%cdfgsuxX");
        format += *format != '\0';
    }
    return mix(hash, best, best_length);
}

uint32_t cause_number(const char *finding, const char *format, const char *message, const char *tlv)
{
    uint32_t hash = mix_wording(mix(2166136261U, finding, strlen(finding)), format);
    return tlv && strstr(message, tlv) ? mix(hash, tlv, strlen(tlv)) : hash;
}
