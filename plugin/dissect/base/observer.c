#include "dissect/base/observer.h"

observer_t observer;
