# A whole machine under systemd.
packages="$packages crun mount python3 systemd"
init="init=/lib/systemd/systemd systemd.unit=checks.service systemd.show_status=0"
# One check needs a boot that takes seconds, however quick the host is.
init="$init rootdelay=3"
