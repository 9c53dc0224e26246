/* The -z options that print on standard output. */
#ifndef OSPFEXT_UI_REPORTS_H
#define OSPFEXT_UI_REPORTS_H

void reports_register(void);

#endif
