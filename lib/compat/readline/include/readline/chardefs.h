/* Names for keys, and tests on them. MIT licence. */

#ifndef HSH_READLINE_CHARDEFS_H
#define HSH_READLINE_CHARDEFS_H

#include <ctype.h>
#include <string.h>

#undef CTRL /* <sys/ttydefaults.h> has one too. */
#define CTRL(key) (0x1f & (key))
#define META(key) (0x80 | (key))
#define UNMETA(key) (~0x80 & (key))
#define UNCTRL(key) _rl_to_upper(0x40 | (key))
#define CTRL_CHAR(key) ((key) < 0x20 && (0x80 & (key)) == 0)
#define META_CHAR(key) ((key) > 0x7f && (key) <= 0xff)

#ifndef whitespace
#define whitespace(key) ((key) == ' ' || (key) == '\t')
#endif

/* NOLINTBEGIN(bugprone-reserved-identifier): the interface has these names. */
#define _rl_lowercase_p(key) ((unsigned)(key) <= 0xff && islower(key) != 0)
#define _rl_uppercase_p(key) ((unsigned)(key) <= 0xff && isupper(key) != 0)
#define _rl_digit_p(key) ((key) >= '0' && (key) <= '9')
#define _rl_to_upper(key) (_rl_lowercase_p(key) ? toupper(key) : (key))
#define _rl_to_lower(key) (_rl_uppercase_p(key) ? tolower(key) : (key))
#define _rl_digit_value(key) (-'0' + (key))
/* NOLINTEND(bugprone-reserved-identifier) */

#ifndef ABORT_CHAR
#define ABORT_CHAR 0x07
#endif
#ifndef TAB
#define TAB '\t'
#endif
#ifndef NEWLINE
#define NEWLINE '\n'
#endif
#ifndef PAGE
#define PAGE '\f'
#endif
#ifndef RETURN
#define RETURN '\r'
#endif
#ifndef ESC
#define ESC 0x1b
#endif
#ifndef SPACE
#define SPACE ' '
#endif
#ifndef RUBOUT
#define RUBOUT 0x7f
#endif

#endif
