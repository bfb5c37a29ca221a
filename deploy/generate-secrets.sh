#!/bin/sh
# Prints new keys and passwords as NAME=value lines, for Compose's `.env` or for a Kubernetes Secret.
set -eu

# Hexadecimal, so that a password can stand in a URL as it is.
for name in ASSENT_SIGNING_KEYS ASSENT_ENCRYPTION_KEYS POSTGRES_PASSWORD NATS_PASSWORD; do
  echo "$name=$(od -An -N32 -tx1 -v /dev/urandom | tr -d ' \n')"
done
