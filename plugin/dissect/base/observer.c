/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/observer.h"

observer_t observer;
