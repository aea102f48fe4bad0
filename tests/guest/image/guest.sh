# Podman, and no service manager.
packages="$packages crun podman"
init="init=/opt/guest/init"
