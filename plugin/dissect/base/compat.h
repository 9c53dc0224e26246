/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Everything that differs between the supported Wireshark versions. */
#ifndef OSPFEXT_DISSECT_BASE_COMPAT_H
#define OSPFEXT_DISSECT_BASE_COMPAT_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include <ws_version.h>

#include <epan/packet.h>
#include <epan/tfs.h>
#include <epan/unit_strings.h>
#include <wsutil/pint.h>
#include <wsutil/str_util.h>

#define WIRESHARK_SINCE(major, minor) (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR >= (major)*100 + (minor))

#if !WIRESHARK_SINCE(4, 0)
#error "ospfext needs Wireshark 4.0 or later"
#endif

/* IP protocol numbers. After 4.6, Wireshark no longer installs epan/ipproto.h, which has them. */
enum {
    IP_PROTOCOL_ESP = 50,
    IP_PROTOCOL_AH = 51,
    IP_PROTOCOL_OSPF = 89,
};

#if WIRESHARK_SINCE(4, 2)
typedef bool uat_bool_t;
typedef bool wmem_callback_result_t;
typedef char text_octet_t;
#else
typedef gboolean uat_bool_t;
typedef gboolean wmem_callback_result_t;
typedef guchar text_octet_t;
#endif

#if WIRESHARK_SINCE(4, 4)
#include <wsutil/plugins.h>
#define PLUGIN_DESCRIPTION (WS_PLUGIN_DESC_DISSECTOR | WS_PLUGIN_DESC_TAP_LISTENER)
typedef bool preference_bool_t;
typedef bool funnel_result_t;
#define UINT32_TO_TEXT uint32_to_str_buf
#else
#define PLUGIN_DESCRIPTION 0
typedef gboolean preference_bool_t;
typedef gboolean funnel_result_t;
#define UINT32_TO_TEXT guint32_to_str_buf
#endif

#if WIRESHARK_SINCE(4, 6)
#define READ_U16 pntohu16
#define READ_U32 pntohu32
#else
#define READ_U16 pntoh16
#define READ_U32 pntoh32
#endif

/* Whether the time since the frame before is zero for the first frame, as against not defined. */
#define FIRST_FRAME_HAS_DELTA (!WIRESHARK_SINCE(4, 6))

/* The decimals of a TS_PREC_ value, or a negative number for automatic. */
#if WIRESHARK_SINCE(4, 2)
#define DECIMALS_OF(precision) (precision)
#else
#define DECIMALS_OF(precision) ((precision) <= TS_PREC_FIXED_MSEC ? (precision)-1 : 3 * ((precision)-3))
#endif

/* From 4.6 on, the callback of a -z option says whether it succeeded. Before, it had to exit. */
#if WIRESHARK_SINCE(4, 6)
typedef bool report_start_t;
#define REPORT_STARTED return true
#define REPORT_FAILED return false
#else
typedef void report_start_t;
#define REPORT_STARTED (void)0
#define REPORT_FAILED exit(EXIT_FAILURE)
#endif

/* GCC takes a function that only prefetches for one without effect, and drops its calls. The empty asm counts as one.
 */
#ifdef __GNUC__
#define PREFETCH(address)                                                                                              \
    do {                                                                                                               \
        __builtin_prefetch(address);                                                                                   \
        __asm__ volatile("");                                                                                          \
    } while (0)
#else
#define PREFETCH(address) (void)(address)
#endif

#endif
