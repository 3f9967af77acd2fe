/* Names for keys, and tests on them. MIT licence. */

#ifndef HSH_READLINE_CHARDEFS_H
#define HSH_READLINE_CHARDEFS_H

#include <ctype.h>
#include <string.h>

#define control_character_threshold 0x20
#define control_character_mask 0x1f
#define control_character_bit 0x40
#define meta_character_threshold 0x7f
#define meta_character_bit 0x80
#define largest_char 255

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

#define NON_NEGATIVE(key) ((unsigned)(key) <= 0xff)
#define IN_CTYPE_DOMAIN(key) ((unsigned)(key) <= 0x7f)
#undef ISPRINT
#define ISALNUM(key) (IN_CTYPE_DOMAIN(key) && isalnum(key) != 0)
#define ISALPHA(key) (IN_CTYPE_DOMAIN(key) && isalpha(key) != 0)
#define ISDIGIT(key) (IN_CTYPE_DOMAIN(key) && isdigit(key) != 0)
#define ISLOWER(key) (IN_CTYPE_DOMAIN(key) && islower(key) != 0)
#define ISPRINT(key) (IN_CTYPE_DOMAIN(key) && isprint(key) != 0)
#define ISUPPER(key) (IN_CTYPE_DOMAIN(key) && isupper(key) != 0)
#define ISXDIGIT(key) (IN_CTYPE_DOMAIN(key) && isxdigit(key) != 0)
#ifndef ISOCTAL
#define ISOCTAL(key) ((key) >= '0' && (key) < '8')
#endif
#define OCTVALUE(key) (-'0' + (key))
#define HEXVALUE(key) (ISALPHA(key) ? (0x1f & (key)) + 9 : -'0' + (key))

/* NOLINTBEGIN(bugprone-reserved-identifier): the interface has these names. */
#define _rl_lowercase_p(key) ((unsigned)(key) <= 0xff && islower(key) != 0)
#define _rl_uppercase_p(key) ((unsigned)(key) <= 0xff && isupper(key) != 0)
#define _rl_alphabetic_p(key) (NON_NEGATIVE(key) && isalnum(key) != 0)
#define _rl_pure_alphabetic(key) (NON_NEGATIVE(key) && isalpha(key) != 0)
#define _rl_isident(key) (ISALNUM(key) || (key) == '_')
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
