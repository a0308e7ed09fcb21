#!/usr/bin/env bash
# Installs Debian 13's Rails 7.2 and Laravel 10 in a folder of their own, and prints the folder to put first on PATH.
# It needs root and debootstrap, and can be run again at any time.
set -euo pipefail

home=$(realpath -m "${1:-/opt/routes-macro/debian-13}")
root=$home/root
packages=(
  ruby-rails ruby-sqlite3 ruby-bootsnap ruby-webrick puma git
  php-cli php-laravel-framework php-mbstring php-xml
)

case $home in
  /usr/* | /etc/*) echo "$home would be hidden by Debian 13's own /usr and /etc. Choose another folder." >&2 && exit 1 ;;
esac

mirror() {
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p | grep . ||
    { echo 'apt knows no Debian mirror. Run apt-get update first.' >&2 && return 1; }
}

# What this mounts ends with its namespace, so even a killed run leaves nothing mounted in a root that is then removed.
isolated() { unshare --mount --pid --fork --kill-child "$@"; }

install_root() {
  local uri proxy
  uri=$(mirror)
  eval "$(apt-config shell proxy Acquire::http::Proxy)"
  if [[ ${proxy:-} ]]; then export http_proxy=$proxy; fi

  rm -rf --one-file-system "$home/installed" "$root"
  isolated debootstrap --variant=minbase --include=ca-certificates trixie "$root" "$uri"
  cp /etc/hosts "$root/etc/hosts"
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
  isolated --mount-proc="$root/proc" chroot "$root" env -u TMPDIR DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 sh -ec '
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends -o Dpkg::Options::=--force-unsafe-io "$@"
    apt-get clean' - "${packages[@]}"
  echo "${packages[*]}" >"$home/installed"
}

mkdir -p "$home/bin"
exec 9>"$home/lock"
flock 9

# The list is written last, so a run that was cut short starts afresh.
if [[ ! -f $home/installed || $(<"$home/installed") != "${packages[*]}" ]]; then install_root >&2; fi

install "$(dirname "$0")/debian-13-wrapper.sh" "$home/wrapper.new"
mv "$home/wrapper.new" "$home/wrapper"
for program in ruby php; do ln -sf ../wrapper "$home/bin/$program"; done
echo "$home/bin"
