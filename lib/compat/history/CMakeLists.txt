hsh_compat_objects(history hsh::history)
