#!/bin/sh
# Prints the flags that link the static library with its symbols hidden, so that they cannot
# clash with another package's copy of Rust's standard library.
case $(uname -s) in
Darwin) echo "-Wl,-exported_symbol,_R_init_indecomp -Wl,-dead_strip" ;;
# Rust may leave a destructor with R's thread, so nodelete keeps the code mapped after an unload.
*) echo "-Wl,--exclude-libs,ALL -Wl,--gc-sections -Wl,-z,nodelete -lpthread -ldl -lm" ;;
esac
