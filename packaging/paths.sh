# shellcheck shell=sh
# Arithmetic on paths that need not exist, without GNU's realpath.

# Prints the path $1 with a leading ~ or ~USER expanded. zsh and dash leave it in `make NAME=~/folder`.
expand_tilde() {
    case $1 in \~*) ;; *) printf '%s\n' "$1" && return ;; esac
    tilde=${1%%/*} home=
    case ${tilde#?} in [!A-Za-z_]* | *[!A-Za-z0-9._-]*) ;; *) eval "home=$tilde" ;; esac
    case $home in '' | \~*) echo "$1: there is no home folder $tilde" >&2 && return 1 ;; esac
    printf '%s\n' "$home${1#"$tilde"}"
}

# Prints the path $2, taken from the folder $1, as an absolute one without ".", ".." or a final slash.
absolute() {
    rest=$(expand_tilde "$2") || return
    case $rest in [A-Za-z]:[/\\]*) ! command -v cygpath >/dev/null || rest=$(cygpath -u "$rest") ;; esac
    case $rest in /*) rest=$rest/ ;; *) rest=$1/$rest/ ;; esac
    path=
    while [ -n "$rest" ]; do
        part=${rest%%/*} rest=${rest#*/}
        case $part in '' | .) ;; ..) path=${path%/*} ;; *) path=$path/$part ;; esac
    done
    printf '%s\n' "$path"
}

# Prints the way from the folder $1 to the folder $2.
relative() {
    from=$1 way=.
    until case $2/ in "$from"/*) true ;; *) false ;; esac; do
        from=${from%/*} way=$way/..
    done
    printf '%s\n' "${way#./}${2#"$from"}"
}
