# Real podman, and the kernel for physical machines, which has a GPU driver that needs no hardware.
packages="$packages crun mount podman"
init="init=/opt/guest/init"
flavour=generic
