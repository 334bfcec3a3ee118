#!/usr/bin/env bash
# Builds the image with buildah on a base made by debootstrap, and runs it as a lab would:
# as its own user, with no network and a read-only root. Needs root, but no Docker or registry.
set -euo pipefail
cd "$(dirname "$0")/.."
work=${1:-$(mktemp -d)}  # name a folder to keep the base between runs
buildah=(buildah --root "$work/storage" --runroot "$work/run" --storage-driver vfs)
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker

if ! "${buildah[@]}" inspect --type image epiphase-base >/dev/null 2>&1; then
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | sed -n 1p)
    debootstrap --variant=minbase --include=python3,python3-venv,ca-certificates \
        bookworm "$work/base" "$mirror" >"$work/debootstrap.log"
    rm -rf "$work"/base/var/cache/apt/archives/*.deb
    base=$("${buildah[@]}" from scratch)
    "${buildah[@]}" add --quiet "$base" "$work/base" /
    "${buildah[@]}" config --env PATH=/usr/local/bin:/usr/bin:/bin "$base"
    "${buildah[@]}" commit --quiet --rm "$base" epiphase-base
fi

# pip inside the build finds packages the way pip does on this machine.
shared=()
for file in /etc/pip.conf /etc/ssl/certs/ca-certificates.crt; do
    [ -f "$file" ] && shared+=(--volume "$file:$file:ro")
done
"${buildah[@]}" build "${shared[@]}" --build-arg BASE=localhost/epiphase-base --tag epiphase .
"${buildah[@]}" images

container=$("${buildah[@]}" from epiphase)
trap '"${buildah[@]}" rm "$container" >/dev/null' EXIT
"${buildah[@]}" inspect --type image epiphase >"$work/image.json"
unshare --mount --net python3 deploy/run_image.py "$("${buildah[@]}" mount "$container")" "$work/image.json"
