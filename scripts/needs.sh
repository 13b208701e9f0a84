# shellcheck shell=bash
# Sourced by the other scripts, from the repository's root. Installs only what is missing.

# need COMMAND DEBIAN-PACKAGE [COMMAND DEBIAN-PACKAGE]...
need() {
  local packages=() as_root=()
  while (($#)); do
    command -v "$1" >/dev/null || packages+=("$2")
    shift 2
  done
  ((${#packages[@]})) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "Install ${packages[*]} and try again." >&2
    return 1
  fi
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${packages[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
}

need_azurite() {
  local installed=scripts/azurite/node_modules/installed-lock.json
  cmp -s scripts/azurite/package-lock.json "$installed" && return 0
  need node nodejs npm npm
  echo "Installing Azurite" >&2
  npm ci --prefix scripts/azurite --prefer-offline >&2
  cp scripts/azurite/package-lock.json "$installed"
}
