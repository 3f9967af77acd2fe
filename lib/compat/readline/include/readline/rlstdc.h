/* Macros that programs written for GNU readline expect. MIT licence. */

#ifndef HSH_READLINE_RLSTDC_H
#define HSH_READLINE_RLSTDC_H

#ifndef PARAMS
#define PARAMS(parameters) parameters
#endif

#define PREFER_STDARG
#define USE_VARARGS
#ifndef __rl_attribute__
#define __rl_attribute__(list) __attribute__(list) /* NOLINT(bugprone-reserved-identifier) */
#endif

#endif
