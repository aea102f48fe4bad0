# Podman under systemd, and the kernel for physical machines, which has a GPU driver that needs no
# hardware.
packages="$packages catatonit crun dbus mount podman systemd"
init="systemd.unit=checks.service systemd.show_status=0"
flavour=generic
