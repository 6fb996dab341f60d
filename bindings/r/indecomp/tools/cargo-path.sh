# shellcheck shell=sh
# R is often started without the folder into which rustup installs. On Windows, R's HOME is not the profile.
PATH="$PATH:$HOME/.cargo/bin"
if [ -n "${USERPROFILE:-}" ] && command -v cygpath >/dev/null; then
    PATH="$PATH:$(cygpath -u "$USERPROFILE")/.cargo/bin"
fi
