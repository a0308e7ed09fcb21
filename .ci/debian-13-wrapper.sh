#!/bin/bash
# Runs the program of Debian 13 that has this file's name. debian-13.sh installs it as `ruby` and `php`.
#
# In a private mount namespace, Debian 13's /usr and /etc stand in for the machine's. Every other path stays what it
# was. Each step is an exec, so the caller's process id, streams and signals are the program's own.
set -eu
root=${0%/*}/../root

if [[ /usr -ef $root/usr ]]; then exec "/usr/bin/${0##*/}" "$@"; fi
if [[ ${1:-} != --in-namespace ]]; then exec /usr/bin/unshare --mount "$0" --in-namespace "$@"; fi
shift

# A checkout or a temp folder may lie under /usr, as /usr/src/app does. That branch comes along.
for folder in "$PWD" "${TMPDIR:-}"; do
  if [[ -d $folder && ! $folder =~ ^/usr/(s?bin|lib|share)(/|$) && $folder =~ ^/usr/[^/]+ ]]; then
    branch=${BASH_REMATCH[0]}
    /usr/bin/mkdir -p "$root$branch"
    /usr/bin/mount --no-mtab --rbind "$branch" "$root$branch"
  fi
done
/usr/bin/mount --no-mtab --rbind "$root/usr" /usr
/usr/bin/mount --no-mtab --bind "$root/etc" /etc
exec "/usr/bin/${0##*/}" "$@"
