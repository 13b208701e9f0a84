#!/usr/bin/env bash
# Makes a private authority, and a certificate that a cluster's silos and clients can all use for mutual TLS.
# Run on the same folder again, it keeps the authority and renews the certificate.
set -euo pipefail

fail() {
  echo "make-certificates.sh: $1" >&2
  exit 2
}

folder=${1:-} days=${2:-365}
if (($# > 2)) || [[ -z $folder || $folder == -* || ! $days =~ ^[1-9][0-9]{0,3}$ ]]; then
  fail "usage: scripts/make-certificates.sh DIR [DAYS]   (the certificate lasts 365 days by default, the authority 10 years)"
fi
command -v openssl >/dev/null || fail "install openssl and try again"

umask 077
mkdir -p "$folder"
cd "$folder"
if [[ -e ca.crt && ! -e ca.key || -e ca.key && ! -e ca.crt ]]; then
  fail "$folder holds only one of ca.crt and ca.key. Bring the other back, or name a new folder."
fi

# Nothing in the folder changes until all is made and checked.
work=$(mktemp -d .new.XXXXXX)
trap 'rm -r "$work"' EXIT

quietly() {
  openssl "$@" >"$work/log" 2>&1 || fail "openssl $1 failed in $folder: $(<"$work/log")"
}

new_key() {
  quietly genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:named_curve -out "$1"
}

# The system's own settings would add extensions of their own.
cat >"$work/settings" <<'TEXT'
[req]
distinguished_name = subject
[subject]
[authority]
basicConstraints = critical, CA:true, pathlen:0
keyUsage = critical, keyCertSign
subjectKeyIdentifier = hash
[member]
basicConstraints = critical, CA:false
keyUsage = critical, digitalSignature
extendedKeyUsage = serverAuth, clientAuth
subjectAltName = DNS:windsweep
authorityKeyIdentifier = keyid
TEXT

authority=.
if [[ ! -e ca.crt ]]; then
  authority=$work
  new_key "$work/ca.key"
  quietly req -new -x509 -sha256 -config "$work/settings" -extensions authority -days 3650 \
    -subj "/CN=WindSweep authority $(openssl rand -hex 4)" -key "$work/ca.key" -out "$work/ca.crt"
fi

new_key "$work/tls.key"
quietly req -new -config "$work/settings" -subj /CN=windsweep -key "$work/tls.key" -out "$work/request"
quietly x509 -req -sha256 -in "$work/request" -extfile "$work/settings" -extensions member -days "$days" \
  -CA "$authority/ca.crt" -CAkey "$authority/ca.key" -set_serial "0x$(openssl rand -hex 16)" -out "$work/tls.crt"
quietly verify -CAfile "$authority/ca.crt" "$work/tls.crt"

if [[ $authority == . ]]; then
  echo "Kept the authority in $folder."
else
  # With noclobber a file is created or the write fails, even if another run got there meanwhile.
  (set -o noclobber && cat "$work/ca.key" >ca.key && cat "$work/ca.crt" >ca.crt) || fail "cannot store the authority in $folder"
  echo "Made an authority in $folder. Whoever has ca.key can join the cluster; no silo or client needs it."
fi
mv "$work/tls.key" "$work/tls.crt" .
chmod a+r tls.crt ca.crt
echo "Made a certificate for $days days: --tls-cert $folder/tls.crt --tls-key $folder/tls.key --tls-ca $folder/ca.crt"
