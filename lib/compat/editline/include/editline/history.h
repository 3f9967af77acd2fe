/* In libedit, one header declares both readline and its history. MIT licence. */

#include <editline/readline.h>
