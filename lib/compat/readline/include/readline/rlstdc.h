/* Macros that programs written for GNU readline expect. MIT licence. */

#ifndef HSH_READLINE_RLSTDC_H
#define HSH_READLINE_RLSTDC_H

#ifndef PARAMS
#define PARAMS(parameters) parameters
#endif

#endif
