/* -z ospfext,codes: the TLV tables as tab-separated text, from which the docs and the corpus are checked. */
#ifndef OSPFEXT_REPORT_CODES_H
#define OSPFEXT_REPORT_CODES_H

void print_codes(void);

#endif
